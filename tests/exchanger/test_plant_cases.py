"""The air handler, the economiser and the waste-heat boiler as cases and in cells."""

import math

import psychrolib
import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx

from hp_core.common.errors import InputError
from hp_xl.functions import (
    HP_CONDENSATE,
    HP_FUELSAVED,
    HP_SENSIBLEEFFECTIVENESS,
    HP_STEAMRAISED,
    HP_STREAMPROP,
    HP_WETROW,
)

from .helpers import figures, finding, job, rated

psychrolib.SetUnitSystem(psychrolib.SI)
AIR_HANDLER, ECONOMISER, BOILER = "air handler", "economiser", "waste-heat boiler"
OIL = "flue gas: fuel oil; sulphur 1%; excess air 15%"
WINTER_ONLY = dict.fromkeys(
    f"summer_{side}_{row}" for side in ("hot", "cold") for row in ("stream", "inlet_temperature")
)
MILD = WINTER_ONLY | {"cold_inlet_temperature": 0, "hot_stream": "air"}
LONG = {"evaporator_length": 2.5, "condenser_length": 2.5, "pipes_per_row": 18}


def test_the_air_handlers_figures_agree_with_its_temperatures():
    found = figures(job(AIR_HANDLER, frost_control=None))
    outdoor, exhaust = (-10 - 32) / 1.8, (72 - 32) / 1.8
    ratio = (
        found["cold_mass_flow"] * found["cold_heat_capacity"] / (found["hot_mass_flow"] * found["hot_heat_capacity"])
    )
    by_cell = HP_SENSIBLEEFFECTIVENESS(outdoor, found["cold_outlet_temperature"], exhaust, ratio)
    assert found["sensible_effectiveness"] == approx(by_cell, rel=1e-3)
    water = psychrolib.GetHumRatioFromRelHum(exhaust, 0.4, 101325)
    dry = found["hot_mass_flow"] / (1 + water)
    leaving = psychrolib.GetMoistAirEnthalpy(found["hot_outlet_temperature"], water - found["condensate"] / dry)
    assert dry * (psychrolib.GetMoistAirEnthalpy(exhaust, water) - leaving) == approx(found["duty"], rel=3e-3)
    assert 0 < found["latent_duty"] < found["duty"] and found["wet_rows"].endswith("to 6")


def test_summer_is_the_same_coil_with_its_ducts_exchanged():
    found = job(AIR_HANDLER, fin_conductivity=200).results()
    turned = {"hot_stream": "air: wet bulb 78 °F", "hot_inlet_temperature": 35}
    turned |= {"cold_stream": "air: humidity 50%", "cold_inlet_temperature": (75, "°F")}
    forward = job(AIR_HANDLER, **WINTER_ONLY, **turned, fin_conductivity=200).results()
    assert found["summer_duty"] == approx(-forward["duty"], rel=1e-4) and forward["duty"] > 0
    assert found["summer_cold_outlet_temperature"] == approx(forward["hot_outlet_temperature"], abs=1e-3)


def test_frost_fails_until_it_is_controlled():
    cold = WINTER_ONLY | {"cold_inlet_temperature": -32}
    free, bypassed, preheated = (job(AIR_HANDLER, **cold, frost_control=how) for how in (None, "bypass", "preheat"))
    frost = finding(free, "frost")
    assert (frost.severity, frost.rows[-1]) == ("fault", 6)
    assert ("frost_control", "bypass") in frost.remedies[0].sets
    for outcome in (bypassed, preheated):
        assert not finding(outcome, "frost") and outcome.solution.values["duty"] < free.solution.values["duty"]
    found = figures(bypassed)
    rise = found["duty"] / (found["cold_mass_flow"] * found["cold_heat_capacity"])
    assert found["cold_outlet_temperature"] == approx(-32 + rise, abs=0.02)
    assert found["sensible_effectiveness"] == free.solution.values["sensible_effectiveness"]


def test_rows_are_sized_for_a_sensible_effectiveness():
    found = job(AIR_HANDLER, **MILD, rows=None, sensible_effectiveness=0.6).results()
    fewer = job(AIR_HANDLER, **MILD, rows=found["rows"] - 1).results()
    assert fewer["sensible_effectiveness"] < 0.6 <= found["sensible_effectiveness"]


def test_nothing_steps_as_the_tubes_leave_level():
    duties = [job(AIR_HANDLER, **MILD, inclination=angle).results()["duty"] for angle in (-1e-4, 0, 1e-4)]
    assert duties == approx([duties[1]] * 3, rel=1e-6)


def test_the_level_tolerance_is_where_the_margin_runs_out():
    tolerance = job(AIR_HANDLER, **MILD).results()["level_tolerance"]
    assert figures(job(AIR_HANDLER, **MILD, inclination=-tolerance))["margin"] == approx(0, abs=0.02)


def test_a_coil_that_lacks_tilt_is_told_by_how_much():
    level = job(AIR_HANDLER, **MILD | LONG)
    advised = next(each.entries["inclination"] for each in level.remedies if "inclination" in each.entries)
    assert figures(level)["margin"] < 0.3 <= figures(job(AIR_HANDLER, **MILD | LONG, inclination=advised))["margin"]


@pytest.mark.parametrize(
    ("name", "changes", "status", "code", "words"),
    [
        (AIR_HANDLER, {"inclination": 90}, "FAIL", "uphill", "in summer, no heat passes"),
        (AIR_HANDLER, MILD | {"inclination": -2}, "FAIL", "uphill", "heated ends are the higher"),
        (ECONOMISER, {"condensation": None}, "MARGINAL", "acid-water", "below the dew point"),
        (ECONOMISER, {"material": "carbon steel"}, "MARGINAL", "acid-water", "eats carbon steel"),
        (ECONOMISER, {"hot_stream": OIL, "condensation": None}, "FAIL", "acid", "an acid dew point of 138"),
        (
            ECONOMISER,
            {"cold_mass_flow": 0.1, "cold_pressure": None},
            "FAIL",
            "unmeant-phase-change",
            "of the cold stream boils, at 100 °C",
        ),
        (BOILER, {"max_temperature": None}, "FAIL", "thin-wall", "too thin"),
    ],
)
def test_what_bars_a_pass(name, changes, status, code, words):
    outcome = job(name, **changes)
    cause = finding(outcome, code)
    assert outcome.solution.status == status and cause.severity == {"FAIL": "fault", "MARGINAL": "doubt"}[status]
    assert words in cause.words


def test_heat_that_flows_backward_is_in_the_verdict():
    verdict = job(AIR_HANDLER, **MILD | {"cold_inlet_temperature": 35}).verdict()
    assert verdict.startswith("PASS") and "from the cold duct to the hot" in verdict


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        (AIR_HANDLER, {"fin_type": None}, "plates need fin_type"),
        (AIR_HANDLER, {"hot_fin_height": 0.01}, "no height"),
        (AIR_HANDLER, {"transverse_pitch": None}, "need the transverse_pitch"),
        (AIR_HANDLER, {"summer_cold_inlet_temperature": 10}, "in summer, the cold stream"),
        (BOILER, {"hot_inlet_temperature": 150}, "would boil at 184.1 °C, and the other enters at 150 °C"),
        (BOILER, {"cold_outlet_vapour_fraction": 0}, "nothing boils or condenses"),
        (BOILER, {"cold_stream": "air"}, "cannot be given a vapour fraction"),
        (BOILER, {"cold_inlet_temperature": 200}, "must leave with more vapour"),
        (BOILER, {"cold_inlet_vapour_fraction": 0}, "leave its inlet temperature blank"),
        (BOILER, {"cold_outlet_temperature": 150}, "leaves saturated"),
        (BOILER, {"cold_inlet_temperature": None}, "cold inlet temperature"),
        (ECONOMISER, {"steam_flow": 1}, "needs cold_outlet_vapour_fraction"),
    ],
)
def test_refusals(name, changes, words):
    with pytest.raises(InputError, match=words):
        job(name, **changes)


def test_the_acid_dew_point_is_the_minimum_wall_unless_another_is_given():
    hot_water = {"hot_stream": OIL, "condensation": None, "cold_pressure": 12e5, "rows": 6}
    safe = job(ECONOMISER, **hot_water, cold_inlet_temperature=150)
    found = figures(safe)
    assert found["minimum_wall_temperature"] == approx(found["acid_dew_point"] + 10)
    assert not finding(safe, "acid") and found["wall_temperature_margin"] > 0
    own = job(ECONOMISER, **hot_water, cold_inlet_temperature=90, minimum_wall_temperature=80)
    assert not finding(own, "cold-wall") and finding(own, "acid").severity == "doubt"


def test_a_wet_outlet_is_sized_for_its_temperature():
    found = job(ECONOMISER, rows=None, hot_outlet_temperature=58).results()
    assert found["hot_outlet_temperature"] <= 58 and found["condensate"] > 0
    fewer = job(ECONOMISER, rows=found["rows"] - 1, hot_outlet_temperature=58)
    assert "cools the hot stream only to" in finding(fewer, "duty-missed").words


@pytest.mark.parametrize("basis", ["lower", "higher"])
def test_the_fuel_saved_keeps_the_boilers_load(basis):
    found = job(ECONOMISER, heating_value_basis=basis, boiler_efficiency=0.85).results()
    assert found["efficiency_gain"] == approx(found["duty"] / 2e6)
    assert (1 - found["fuel_saved"]) * (0.85 * 2e6 + found["duty"]) == approx(0.85 * 2e6)
    assert HP_FUELSAVED(found["duty"], "2 MW", 0.85) == approx(found["fuel_saved"])


def test_the_drums_steam_takes_the_duty():
    found, pressure = job(BOILER).results(), 11.01325e5
    rise = PropsSI("H", "P", pressure, "Q", 1, "Water") - PropsSI("H", "P", pressure, "T", 378.15, "Water")
    assert found["steam_flow"] == found["cold_mass_flow"] == approx(found["duty"] / rise, rel=1e-5)
    assert found["pinch"] == approx(found["hot_outlet_temperature"] - 184.12, abs=0.01)
    sized = job(BOILER, rows=None, steam_flow=(1000, "kg/h")).results()
    assert job(BOILER, rows=sized["rows"] - 1).results()["steam_flow"] < 1 / 3.6 <= sized["steam_flow"]


def test_a_steam_chest_heats_air():
    steam = {"hot_stream": "steam", "hot_pressure": 5e5, "hot_inlet_temperature": None, "hot_mass_flow": None}
    found = rated(**steam, hot_inlet_vapour_fraction=1, hot_outlet_vapour_fraction=0, hot_fin_height=0).results()
    assert found["condensate"] == found["steam_flow"] == approx(found["duty"] / 2.108e6, rel=1e-3)


def test_the_worked_cases_in_cells():
    assert HP_STEAMRAISED("constant: heat capacity 1100", 5, 350, 12000, "10 bar", 105) == approx(
        [0.355, 830e3, 199.1, 19.2], rel=1e-3
    )
    duty, outlet, condensate, _ = HP_WETROW("moist air: humidity 50%; temperature 22", 2.5206, 22, 4, 900, 2000)
    assert (duty + condensate * 4186 * 9.5, outlet) == approx((11070, 18.29), rel=2e-3)
    dry = 2.5 * HP_STREAMPROP("air", "heat_capacity", 20)
    assert HP_WETROW("air", 2.5, 22, 4, 900)[0] == approx(18 * dry * -math.expm1(-900 / dry), rel=1e-5)
    methane = "flue gas: fuel methane; excess air 15%"
    assert HP_CONDENSATE(methane, 0.828, [45, 60]) == approx([0.043, 0], rel=0.02)
    assert list(HP_WETROW(methane, 0.828, 220, 45, 5e4)[1:3]) == [approx(45, abs=1e-3), approx(0.043, rel=0.02)]


def test_a_slip_in_a_flow_is_asked_about_first_and_the_advice_is_not_what_is_set():
    slip = job(AIR_HANDLER, hot_volume_flow=(5, "cfm"), **WINTER_ONLY)
    found, asked = figures(slip), next(each for each in slip.findings if each.severity == "warning")
    assert asked.code == "uneven-flows" and asked.words.startswith("the cold stream's mass flow is 1187 times")
    controls = [each.entries.get("frost control") for each in slip.remedies]
    assert "bypass" not in controls and "preheat" in controls
    # So small an exhaust is cooled all the way, and what it gives beyond that is latent.
    assert found["sensible_effectiveness"] == approx(found["duty"] / (found["duty"] - found["latent_duty"]), rel=2e-3)
    assert finding(slip, "effectiveness-over-one")


@pytest.mark.parametrize("name", [AIR_HANDLER, BOILER])
def test_ordinary_flows_are_not_asked_about(name):
    assert not finding(job(name), "uneven-flows") and not finding(job(name), "effectiveness-over-one")
