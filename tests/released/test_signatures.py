"""Every released function, class and method takes its arguments as it did."""

import warnings
from functools import reduce
from importlib import import_module

import pytest

from hp_core.properties.fluids import get_fluid
from hp_core.properties.materials import MATERIALS
from hp_core.wicked.wicks import Screen
from hp_xl.hosts.xlwings_functions import xlwings_functions

from .listing import arguments
from .test_promises import RELEASES, recorded

# The two releases disagree on these, so each takes both orders; the last two tests call them both ways.
TAKE_EITHER_RELEASES_ORDER = (
    "hp_xl.functions.wicked state_and_pipe",
    "hp_xl.hosts.xlwings_functions xlwings_functions",
)


def breaks(then, now):
    """Whether a call that suited the arguments `then` could be refused, or misread, by those `now`."""

    def by_place(names):
        return [name for name in names if name[0] not in "*="]

    old, new = by_place(then), by_place(now)
    reordered = [name.rstrip("?") for name in new[: len(old)]] != [name.rstrip("?") for name in old]
    kept = {name.strip("=?"): name.endswith("?") for name in now}
    was = {name.strip("=?"): name.endswith("?") for name in then}
    newly_required = [
        name for name, optional in kept.items() if not (optional or name[0] == "*") and was.get(name, True)
    ]
    return reordered or bool(newly_required) or not set(was) <= set(kept)


@pytest.mark.parametrize(
    ("then", "now", "broken"),
    [
        ("a b?", "a b? c? =d?", False),
        ("a =b", "a? b?", False),
        ("a b", "b a", True),
        ("a b?", "a c? b?", True),
        ("a b?", "a b", True),
        ("a", "a b", True),
        ("a b", "a =b", True),
        ("a **more", "a", True),
    ],
)
def test_what_counts_as_a_break(then, now, broken):
    assert breaks(then.split(), now.split()) == broken


@pytest.mark.parametrize("release", RELEASES)
def test_released_signatures_keep_their_order(release):
    broken = {}
    for what, then in recorded(release, "signatures.txt").items():
        module, name = what.split()
        if what in TAKE_EITHER_RELEASES_ORDER:
            continue
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            try:
                found = reduce(getattr, name.split("."), import_module(module))
            except AttributeError:
                broken[what] = "gone"
                continue
        if then != ["."] and breaks(then, arguments(found)):
            broken[what] = f"{' '.join(then)} -> {' '.join(arguments(found))}"
    assert broken == {}


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_state_and_pipe_takes_its_sizes_together_by_name_or_in_order():
    state_and_pipe = import_module("hp_xl.functions.wicked").state_and_pipe
    water, wick = get_fluid("water"), Screen(7874.0, 5e-5, 4, MATERIALS["copper"])
    sizes = {
        "inner_diameter": 0.01,
        "wick": wick,
        "evaporator_length": 0.1,
        "adiabatic_length": 0.2,
        "condenser_length": 0.3,
    }
    for state, pipe in (
        state_and_pipe(water, 350.0, sizes),
        state_and_pipe(water, 350.0, **sizes),
        state_and_pipe(water, 350.0, *sizes.values()),
    ):
        assert (state.temperature, pipe.inner_diameter, pipe.lengths) == (350.0, 0.01, (0.1, 0.2, 0.3))


def test_xlwings_functions_takes_a_conversion_or_a_calculation_in_fourth_place(monkeypatch):
    asked = []
    monkeypatch.setattr("xlwings.arg", lambda name, doc, **options: asked.append(options) or (lambda call: call))
    for declared in (xlwings_functions("m", str, list, {"ndim": 2}), xlwings_functions("m", str, list, ndim=2)):
        assert declared["HP_CONVERT"]("1", "m", "mm") == [[1000.0]]
    assert asked and all(options == {"ndim": 2} for options in asked)
    assert xlwings_functions("m", str, list, lambda *_: [["own"]], ndim=2)["HP_CONVERT"](1, "m", "mm") == [["own"]]
