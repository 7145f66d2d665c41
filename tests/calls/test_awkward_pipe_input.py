"""Whatever number goes into a pipe's function or case, a finite answer or an InputError comes out."""

import math
from contextlib import suppress

import numpy as np
import pytest

from hp_core import InputError
from hp_core.properties.fluid_facts import FLUID_FACTS
from hp_xl.functions import CATALOGUE
from hp_xl.kinds import KINDS
from hp_xl.units.dimension import Dimension

from ..support import solve

TOPICS = {"materials", "wicks", "wicked", "exploring", "wickless", "kutateladze", "selection", "fitting"}
FUNCTIONS = [function for function in CATALOGUE.values() if function.topic in TOPICS]
AWKWARD = (0, -1, 1e-300, 1e300, math.nan)
NEVER_NEGATIVE = ("diameter", "_length", "thickness", "duty", "radius")


def numeric_places(function):
    return [place for place, item in enumerate(function.inputs) if isinstance(item.type, Dimension)]


def call(function, place, value):
    arguments = [*function.example, *[None] * (len(function.inputs) - len(function.example))]
    arguments[place] = value
    return function(*arguments)


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.name)
def test_a_function_answers_or_refuses(function):
    for place in numeric_places(function):
        for value in AWKWARD:
            with suppress(InputError):
                answer = call(function, place, value)
                assert "nan" not in str(answer).replace("nanofluid", "").replace("Charoensawan", "")
                name = function.inputs[place].name
                assert not (value == -1 and name.endswith(NEVER_NEGATIVE) and function.inputs[place].required), name


@pytest.mark.parametrize(
    "function", [each for each in FUNCTIONS if isinstance(each.returns, Dimension)], ids=lambda function: function.name
)
def test_one_bad_element_spoils_only_its_own_cell(function):
    whole = function(*function.example)
    for place in numeric_places(function):
        if place < len(function.example):
            good = function.example[place]
            try:
                call(function, place, -300)
            except InputError:
                first, bad, last = call(function, place, [[good], [-300], [good]])
                assert np.isnan(bad).all()
                assert np.ravel([first, last]) == pytest.approx(np.ravel([whole, whole]))


def assert_sound(outcome, causes):
    """A verdict searches for remedies, which is slow, so it is read once for each of the `causes` met so far."""
    numbers = [value for value in outcome.solution.values.values() if not isinstance(value, str | None)]
    assert all(map(math.isfinite, numbers))
    assert not [finding.words for finding in outcome.findings if "{" in finding.words]
    cause = next((finding.code for finding in outcome.findings if finding.bars_pass), None)
    if cause is None or cause not in causes:
        causes.add(cause)
        assert "{" not in outcome.verdict()


@pytest.mark.parametrize("kind", ["wicked", "wickless", "selection", "kutateladze", "rig"])
def test_a_case_answers_or_refuses(kind):
    fixed = {"outer_diameter": 0.022} if kind == "wickless" else {}
    causes = set()
    for name, item in KINDS[kind].inputs.items():
        for value in AWKWARD if isinstance(item.type, Dimension) else ():
            with suppress(InputError):
                assert_sound(solve(kind, **fixed | {name: value}), causes)


@pytest.mark.parametrize("kind", ["wicked", "wickless"])
@pytest.mark.parametrize(
    "fluid", ["helium", "methane", "CO2", "acetone", "Thermex", "mercury", "caesium", "lithium", "silver"]
)
def test_unusual_fluids_give_a_whole_case(kind, fluid):
    facts = FLUID_FACTS[fluid]
    case = {
        "fluid": fluid,
        "material": "stainless 304 (ultimate strength 500 MPa)",
        "duty": 0.1 if fluid == "helium" else 10,
    }
    case |= {"temperature": ((facts.useful_low + facts.useful_high) / 2, "K"), "outer_diameter": 0.016}
    outcome = solve(kind, False, **case, evaporator_length=0.3, condenser_length=0.4)
    assert_sound(outcome, set())
    limits = [list(row.values()) for row in outcome.rows(outcome.kind.table["limits"])]
    assert len(limits) > 10 and np.all(np.array(limits) >= 0)
