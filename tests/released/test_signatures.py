"""Every released function, class and method takes its arguments as it did."""

import warnings
from functools import reduce
from importlib import import_module

import pytest

from .listing import arguments
from .test_promises import RELEASES, recorded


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
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            try:
                found = reduce(getattr, name.split("."), import_module(module))
            except AttributeError:
                broken[what] = "gone"
                continue
        if then != ["."] and breaks(then, arguments(found)):
            broken[what] = f"{' '.join(then)} -> {' '.join(arguments(found))}"
    assert broken == {}
