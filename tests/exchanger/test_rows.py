"""The row model against closed forms, the two laws, and a pipe worked out alone."""

import math
import random
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import fixed_quad

from hp_core.exchanger.bundle import Inside, Side, Wickless
from hp_core.exchanger.rating import rate
from hp_core.properties.fluids import get_fluid
from hp_core.wickless.limits import Limits
from hp_xl.functions import HP_BANKDP, HP_BANKFILM, HP_FLOODLIMIT, HP_OFFDESIGN, HP_PROP, HP_QMAX, HP_SCREEN

from ..support import case_rows, results
from .helpers import KELVIN, RATED, bundle, finding, preheater, rated, stream

UNIT = "constant: heat capacity 1000"
WICK = HP_SCREEN(100, "0.1 mm", 3)
PLAIN = {"hot": Side(1.0, None, 80, 1.5, 0.001), "cold": Side(1.0, None, 120, 0.8)}


@dataclass(frozen=True)
class Fixed(Wickless):
    """An inside with constant resistances and one constant limit."""

    limit: float = 1e12

    def inside(self, bundle, state, duty, backward):
        return Inside(0.002, 0.003, Limits(self.limit, *[1e13] * 4))


@cache
def wicked():
    return rated(wick=WICK, adverse_tilt=-10).solution.model


@pytest.mark.parametrize("counterflow", [True, False])
@pytest.mark.parametrize("rows", [1, 2, 7, 60])
@pytest.mark.parametrize(("hot_flow", "cold_flow"), [(1, 2.5), (3, 1), (2, 2)])
def test_constant_resistances_give_the_closed_form(counterflow, rows, hot_flow, cold_flow):
    pipes = bundle(rows=rows, pipes_per_row=10, counterflow=counterflow, interior=Fixed(), **PLAIN)
    rating = rate(pipes, stream(UNIT, hot_flow, 200), stream(UNIT, cold_flow, 20))
    rates, resistances = (1000 * hot_flow, 1000 * cold_flow), ((1 / 80 + 0.001) / 1.5 + 0.002, 1 / 120 / 0.8 + 0.003)
    sides = [c * (1 - math.exp(-10 / (r * c))) for c, r in zip(rates, resistances, strict=True)]
    one, ratio = 1 / (1 / sides[0] + 1 / sides[1]) / min(rates), min(rates) / max(rates)
    if not counterflow:
        whole = (1 - (1 - one * (1 + ratio)) ** rows) / (1 + ratio)
    elif ratio == 1:
        whole = rows * one / (1 + (rows - 1) * one)
    else:
        x = ((1 - ratio * one) / (1 - one)) ** rows
        whole = (x - 1) / (x - ratio)
    assert rating.effectiveness == approx(whole, rel=1e-11)
    assert rating.duty == approx(whole * min(rates) * 180, rel=1e-11)
    first = rating.rows[0]
    assert first.vapour_temperature == approx(first.hot_in - 10 * first.duty_per_pipe / sides[0])
    assert first.wall_temperature == approx(first.vapour_temperature + 0.002 * first.duty_per_pipe)


def test_rows_past_a_limit_carry_just_the_limit():
    pipes = bundle(rows=8, pipes_per_row=10, counterflow=False, interior=Fixed(limit=3000), **PLAIN)
    rating = rate(pipes, stream(UNIT, 2, 200), stream(UNIT, 2, 20))
    past = [row for row in rating.rows if row.margin < 0]
    assert 1 < len(past) < 8
    assert [row.duty_per_pipe for row in past] == approx([3000] * len(past))
    assert past[-1].hot_out == approx(200 + KELVIN - len(past) * 10 * 3000 / 2000)
    assert all(row.duty_per_pipe < 3000 for row in rating.rows[len(past) :])
    assert f"rows 1 to {len(past)}, the flooding limit is only 3000 W" in finding(rating, "past-limit").words


def entropy_rise(flow, outlet):
    return flow.mass_flow * fixed_quad(lambda t: flow.medium.at(t).heat_capacity / t, flow.temperature, outlet, n=30)[0]


FLUID_NAMES = ["water", "R134a", "toluene", "ammonia"]
FLUIDS = st.sampled_from(FLUID_NAMES)


@pytest.mark.parametrize("seed", range(40))
def test_both_laws_hold_in_every_row(seed):
    """Fixed draws, because a rare one on the edge of freezing or of the critical point takes seconds to solve."""
    draw = random.Random(seed)
    fluids, width = draw.choices(FLUID_NAMES, k=draw.randint(1, 14)), draw.choice([1, 6, 40])
    hot, cold = ((0.02 * 1500 ** draw.random(), draw.uniform(*span)) for span in ((-30, 600), (-45, 120)))
    assert_both_laws(seed % 2, seed % 4 < 2, fluids, width, hot, cold)


@pytest.mark.slow
@settings(max_examples=150)
@given(
    st.booleans(),
    st.booleans(),
    st.lists(FLUIDS, min_size=1, max_size=14),
    st.sampled_from([1, 6, 40]),
    st.tuples(st.floats(0.02, 30), st.floats(-30, 600)),
    st.tuples(st.floats(0.02, 30), st.floats(-45, 120)),
)
def test_both_laws_hold_in_a_wider_search(has_wick, counterflow, fluids, width, hot, cold):
    assert_both_laws(has_wick, counterflow, fluids, width, hot, cold)


def assert_both_laws(has_wick, counterflow, fluids, width, hot, cold):
    """The ranges take in frozen, supercritical and overloaded rows, and reversed inlets."""
    pipes = replace(
        (wicked() if has_wick else preheater()).bundle,
        rows=len(fluids),
        pipes_per_row=width,
        counterflow=counterflow,
        row_fluids=dict(enumerate(map(get_fluid, fluids), 1)),
    )
    hot, cold = stream("gas: N2 80%; CO2 15%; O2 5%", *hot), stream("air", *cold)
    rating = rate(pipes, hot, cold)
    # A temperature is held to about 1e-13 of itself, which bounds how small a duty can be balanced.
    balance = {"rel": 1e-9, "abs": 1e-10 * 1000 * max(hot.mass_flow, cold.mass_flow)}
    assert -hot.heat_to(rating.hot_outlet) == approx(rating.duty, **balance)
    assert cold.heat_to(rating.cold_outlet) == approx(rating.duty, **balance)
    assert entropy_rise(hot, rating.hot_outlet) + entropy_rise(cold, rating.cold_outlet) > -1e-7
    sign = math.copysign(1, hot.temperature - cold.temperature)
    for row in rating.rows:
        assert hot.heat_to(row.hot_in) - hot.heat_to(row.hot_out) == approx(width * row.duty_per_pipe, **balance)
        assert cold.heat_to(row.cold_out) - cold.heat_to(row.cold_in) == approx(width * row.duty_per_pipe, **balance)
        downhill = [row.hot_in, row.hot_out, row.vapour_temperature, row.cold_out, row.cold_in]
        assert (sign * np.diff(downhill) < 1e-7).all()
        assert abs(row.duty_per_pipe) <= row.limit * (1 + 1e-9) + 1e-7


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"hot_inlet_temperature": 12, "hot_stream": "air", "cold_inlet_temperature": -30}, "freezing"),
        ({"fluid": "R134a", "hot_inlet_temperature": 300}, "critical point"),
    ],
)
def test_frozen_and_supercritical_rows_carry_nothing_and_fail(changes, limit):
    outcome = rated(**changes)
    dead = [row for row in outcome.rows(outcome.kind.table["rows"]) if row["pressure"] is None]
    assert {(row["governing_limit"], row["duty_per_pipe"], row["flag"]) for row in dead} == {
        (limit, 0, "past its limit")
    }
    assert outcome.solution.status == "FAIL" and f"the {limit} limit" in finding(outcome, "past-limit").words


@pytest.mark.parametrize("model", [preheater, wicked])
@pytest.mark.parametrize("varied", range(4))
def test_the_rating_is_smooth_to_a_part_in_a_hundred_million(model, varied):
    steps, figures = np.linspace(-1, 1, 9), []
    for step in steps:
        inlets = [4.0, 513.15, 3.7, 293.15]
        inlets[varied] *= 1 + 1e-5 * step
        rating = model().rate(*inlets)
        figures.append([rating.duty, rating.hot_pressure_drop, rating.cold_pressure_drop])
    for values in np.array(figures).T:
        assert np.abs(values / np.polyval(np.polyfit(steps, values, 2), steps) - 1).max() < 1e-8
        assert np.ptp(values) > 0


def test_the_rating_is_pure():
    first = preheater().rate(4, 500, 3, 300)
    preheater().rate(1, 700, 9, 280)
    assert preheater().rate(4, 500, 3, 300).rows == first.rows


def test_equal_inlets_pass_nothing():
    rating = preheater().rate(4, 350, 3, 350)
    assert (rating.duty, rating.hot_outlet, rating.cold_outlet, rating.effectiveness) == (0, 350, 350, 0)
    assert rating.hot_pressure_drop > 0 and "one temperature" in " ".join(rating.warnings)
    assert HP_OFFDESIGN(case_rows("exchanger", **RATED), 4, 80, 3, 80)[:3] == approx([0, 80, 80])


def test_a_thermosyphon_is_a_diode():
    rating = preheater().rate(4, 340, 3, 400)
    assert (rating.duty, rating.hot_outlet, rating.cold_outlet) == approx((0, 340, 400))
    assert "colder than the cold inlet" in " ".join(rating.warnings)


def test_a_level_wicked_bundle_is_the_same_both_ways():
    level = replace(
        wicked().bundle, interior=replace(wicked().bundle.interior, adverse_tilt=0.0), hot=Side(0.3), cold=Side(0.3)
    )
    warm, cool = stream("air", 0.3, 70), stream("air", 0.2, 60)
    forward, backward = rate(level, warm, cool), rate(level, cool, warm)
    assert forward.least_margin > 0
    assert backward.duty == approx(-forward.duty, rel=1e-9)


def test_with_the_cold_stream_stopped_the_pipes_reach_the_hot_inlet():
    rating = preheater().rate(4, 513.15, 0, 293.15)
    assert (rating.duty, rating.cold_pressure_drop, rating.ua) == (0, 0, 0)
    assert [row.vapour_temperature for row in rating.rows] == approx([513.15] * 10)
    assert rating.rows[-1].pressure == approx(HP_PROP("water", "pressure", 240))
    assert preheater().rate(0, 513.15, 0, 293.15).duty == 0


@pytest.mark.parametrize("has_wick", [False, True])
def test_each_rows_limit_is_a_lone_pipes(has_wick):
    for row in (wicked() if has_wick else preheater()).rate(4, 513.15, 3.7, 293.15).rows:
        state = "water", row.vapour_temperature - KELVIN, 0.027
        assert row.limit == approx(HP_QMAX(*state, WICK, 1.5, 0.1, 1.2, -10) if has_wick else HP_FLOODLIMIT(*state))


def test_a_row_between_great_streams_is_a_lone_thermosyphon():
    pipe = {"fluid": "water", "material": "copper", "outer_diameter": 0.025, "wall_thickness": 0.001}
    pipe |= {"evaporator_length": 1, "adiabatic_length": 0.1, "condenser_length": 0.8}
    ends = {"hot_film_coefficient": 300, "cold_film_coefficient": 500}
    streams = {
        f"{side}_{name}": value
        for side in ("hot", "cold")
        for name, value in (("heat_capacity", 1e3), ("mass_flow", 1e6))
    }
    row = results("exchanger", False, rows=1, pipes_per_row=1, hot_inlet=120, cold_inlet=30, **pipe, **ends, **streams)
    alone = results(
        "wickless",
        False,
        source_temperature=120,
        sink_temperature=30,
        source_film_coefficient=300,
        sink_film_coefficient=500,
        **pipe,
    )
    assert row["duty"] == approx(alone["duty"], rel=2e-3)  # alone, the wall conducts a little along its length


def test_films_and_pressure_drops_are_the_banks():
    air = "constant: heat capacity 1010; density 1.1; viscosity 2e-5; conductivity 0.028"
    found = rated(hot_stream=air, fin_conductivity=45).results()
    bank = air, 50, 4, 0.032, 1.5, 17, 10, 0.064, 0.032 * 3**0.5, "staggered", 0.0125, 0.0008, 250, 45
    between = math.pi * 0.032 * 1.5 * (1 - 250 * 0.0008)
    effective = between + found["hot_fin_efficiency"] * (found["hot_area_per_pipe"] - between)
    assert found["hot_film_coefficient"] * effective == approx(HP_BANKFILM(*bank) * math.pi * 0.032 * 1.5)
    assert found["hot_pressure_drop"] == approx(HP_BANKDP(*bank))
