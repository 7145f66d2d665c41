"""Verdicts that must not be a quiet PASS, and advice that must work when it is followed."""

import re

import psychrolib
import pytest
from pytest import approx

from hp_core.common.errors import InputError

from ..support import solve
from .helpers import job
from .test_plant_cases import AIR_HANDLER, BOILER, ECONOMISER, MILD, OIL, WINTER_ONLY


def warned(outcome):
    return " | ".join(outcome.warnings)


@pytest.mark.parametrize("changes", [{}, {"material": "carbon steel"}, {"minimum_wall_temperature": 20}])
def test_a_wall_under_the_acid_dew_point_is_never_a_plain_pass(changes):
    outcome = job(ECONOMISER, hot_stream=OIL, rows=3, **changes)
    verdict = outcome.verdict()
    assert verdict.startswith("MARGINAL") and "sulphuric acid eats even stainless" in verdict
    assert "use a stainless" not in verdict and "no wall is checked" not in warned(outcome)


def test_the_inlet_that_is_advised_is_the_least_that_clears_the_acid():
    oil = {"hot_stream": OIL, "condensation": None, "rows": 2}
    verdict = job(ECONOMISER, **oil).verdict()
    assert "Even one row is too cold" in verdict and "ecover less" not in verdict
    inlet = float(re.search(r"a cold inlet of (\d+) °C", verdict)[1])
    under, over = (job(ECONOMISER, **oil, cold_pressure=12e5, cold_inlet_temperature=t) for t in (inlet - 1.1, inlet))
    assert under.results()["wall_temperature_margin"] < 0 <= over.results()["wall_temperature_margin"]


def test_fewer_rows_are_advised_where_they_would_do():
    assert "Recover less" in job("air preheater", rows=10, pipes_per_row=17, minimum_wall_temperature=110).verdict()


def test_fuel_is_saved_only_by_a_boiler():
    gas = {"hot_stream": "flue gas: fuel natural gas; stack O2 3%", "rows": 3}
    assert "of the fuel" not in job(BOILER, **gas).verdict()
    assert "a boiler that is 80% efficient" in job(BOILER, **gas, boiler_efficiency=0.8).verdict()


def test_the_frost_margin_is_a_doubt_until_a_control_keeps_it():
    near = WINTER_ONLY | {"cold_inlet_temperature": (-3, "°F"), "cold_volume_flow": None, "cold_mass_flow": 3.3}
    free = job(AIR_HANDLER, **near, frost_control=None)
    assert free.verdict().startswith("MARGINAL") and "within the frost margin, 3 K" in free.verdict("si")
    assert "ice can split a water or steam coil" in warned(free)
    found, inlet = free.results(), (-3 - 32) / 1.8
    assert found["frost_preheat"] == approx(3.3 * 1006 * (found["frost_threshold"] + 3 - inlet), rel=5e-3)
    bypassed = job(AIR_HANDLER, **near | {"cold_mass_flow": 3.3 * (1 - found["frost_bypass"])}, frost_control=None)
    assert bypassed.results()["frost_threshold"] == approx(inlet - 3, abs=0.02)
    with pytest.raises(InputError, match="frost_margin"):
        job(AIR_HANDLER, **near, frost_margin=-1)


def test_a_bypass_flatters_neither_the_effectiveness_nor_the_fan():
    arctic = WINTER_ONLY | {"cold_inlet_temperature": -40, "allowed_cold_pressure_drop": 100}
    outcome, shut = job(AIR_HANDLER, **arctic), job(AIR_HANDLER, **arctic, frost_control=None).results()
    found = outcome.results()
    for name in ("cold_pressure_drop", "cold_face_velocity", "fan_power"):
        assert found[name] == approx(shut[name])
    assert f"the cold pressure drop is {found['cold_pressure_drop']:.4g} Pa" in outcome.verdict("si")
    exhaust = (72 - 32) / 1.8
    water = psychrolib.GetHumRatioFromRelHum(exhaust, 0.4, 101325)
    dry = found["hot_mass_flow"] / (1 + water)
    left = psychrolib.GetMoistAirEnthalpy(-40, water - found["condensate"] / dry)
    most = dry * (psychrolib.GetMoistAirEnthalpy(exhaust, water) - left)
    assert found["effectiveness"] == approx(found["duty"] / most, rel=0.01)
    assert "set frost control to preheat" in outcome.verdict() and "less charge" not in outcome.verdict()


@pytest.mark.parametrize("changes", [{"inclination": 1}, {"evaporator_length": 2.5, "condenser_length": 2.5}])
def test_a_coil_that_works_both_ways_is_given_no_fixed_tilt(changes):
    verdict = job(AIR_HANDLER, cold_inlet_temperature=0, hot_stream="air", pipes_per_row=18, **changes).verdict()
    assert not verdict.startswith("PASS") and "end lower" not in verdict and "or tilt them." not in verdict


def test_a_dry_drum_is_told_of_the_damper():
    verdict = job(BOILER, max_temperature=None, rows=3).verdict()
    assert "which means a bypass damper" in verdict and "stronger" not in verdict


def test_a_fast_wet_face_carries_water_over():
    narrow = MILD | {"pipes_per_row": 30, "cold_inlet_temperature": -8}
    assert "carried over" not in warned(job(AIR_HANDLER, **narrow))
    assert "3.39 m/s" in warned(job(AIR_HANDLER, **narrow | {"hot_stream": "air: humidity 60%"}))
    assert "carried over" in solve("wrap-around", pipes_per_row=12).verdict()
    assert "carried over" not in solve("wrap-around", pipes_per_row=12, entering_wet_bulb=(63, "°F")).verdict()


def test_slow_water_is_warned_of_buoyancy():
    assert "baffles" in warned(job(ECONOMISER, rows=3, cold_mass_flow=3, condenser_length=0.4))
    assert "baffles" not in warned(job(ECONOMISER))


def test_an_idle_wall_is_at_its_streams_temperature():
    found = job(AIR_HANDLER, **MILD, inclination=-0.3).results()
    assert found["duty"] == 0 and found["coldest_wall"] == approx((72 - 32) / 1.8)
