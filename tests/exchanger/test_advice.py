"""Verdicts that must not be a quiet PASS, and advice that must work when it is followed."""

import psychrolib
import pytest
from pytest import approx

from hp_core.common.errors import InputError
from hp_core.exchanger import assessment
from hp_core.exchanger.rows import RowModel
from hp_xl.cases.outcome import range_block, solve_block

from ..support import solve
from .helpers import KELVIN, figures, finding, job, job_rows
from .test_plant_cases import AIR_HANDLER, BOILER, ECONOMISER, MILD, OIL, WINTER_ONLY


def followed(name, **changes):
    """Each remedy's entries, once typing them into the case has given the status and margin that were promised."""
    remedies = job(name, **changes).remedies
    for remedy in remedies:
        typed = job(name, **changes | {label.replace(" ", "_"): cell for label, cell in remedy.entries.items()})
        assert (typed.solution.status, figures(typed)["margin"]) == (
            remedy.status,
            approx(remedy.solution.values["margin"]),
        )
    return [remedy.entries for remedy in remedies]


@pytest.mark.parametrize("changes", [{}, {"material": "carbon steel"}, {"minimum_wall_temperature": 20}])
def test_a_wall_under_the_acid_dew_point_is_never_a_plain_pass(changes):
    outcome = job(ECONOMISER, hot_stream=OIL, rows=3, **changes)
    acid = finding(outcome, "acid")
    assert outcome.solution.status == "MARGINAL" and "sulphuric acid eats even stainless" in acid.words
    assert "material" not in {name for each in outcome.findings for remedy in each.remedies for name, _ in remedy.sets}
    assert not finding(outcome, "acid-unchecked")


def test_fewer_rows_are_not_advised_where_even_one_is_too_cold():
    advised = followed(
        ECONOMISER, hot_stream=OIL, condensation=None, rows=2, cold_pressure=12e5, cold_inlet_temperature=110
    )
    assert all(list(entries) != ["rows"] for entries in advised)
    assert ["condenser length"] in map(list, advised)  # which draws the wall towards the gas


def test_fewer_rows_are_advised_where_they_would_do():
    rated = {"rows": 10, "pipes_per_row": 17, "hot_outlet_temperature": None, "minimum_wall_temperature": 110}
    assert any(entries.get("rows", 10) < 10 for entries in followed("air preheater", **rated))


def test_fuel_is_saved_only_by_a_boiler():
    gas = {"hot_stream": "flue gas: fuel natural gas; stack O2 3%", "hot_firing_rate": None, "hot_mass_flow": 0.8}
    assert "of the fuel" not in job(ECONOMISER, **gas).solution.verdict
    assert "of the fuel" in job(ECONOMISER, **gas, boiler_efficiency=0.8).solution.verdict


@pytest.mark.parametrize(("control", "most"), [(None, 1), ("preheat", 8), ("bypass", 12)])
def test_a_status_costs_only_the_search_that_its_frost_control_needs(control, most, monkeypatch):
    """A remedy's trial reads no more than this. The other figures are there when they are asked for."""
    solved, solve_rows, tolerances = [], RowModel._shares, []
    monkeypatch.setattr(RowModel, "_shares", lambda model: solved.append(model.cold) or solve_rows(model))
    monkeypatch.setattr(assessment, "tilt_tolerance", lambda *_: tolerances.append(0.01) or 0.01)
    rows = job_rows(AIR_HANDLER, **WINTER_ONLY, cold_inlet_temperature=-32, frost_control=control)
    values = solve_block(range_block(rows)).solution.values
    assert len(solved) <= most and not tolerances
    assert len({each.temperature if control == "bypass" else each.mass_flow for each in solved}) <= 1 + (
        control == "bypass"
    )
    assert (
        values["frost_threshold"] > KELVIN - 32 and 0 < values["frost_bypass"] < 1 and values["level_tolerance"] == 0.01
    )


def test_the_frost_margin_is_a_doubt_until_a_control_keeps_it():
    near = WINTER_ONLY | {"cold_inlet_temperature": (-3, "°F"), "cold_volume_flow": None, "cold_mass_flow": 3.3}
    free = job(AIR_HANDLER, **near, frost_control=None)
    assert free.solution.status == "MARGINAL" and finding(free, "near-frost").values["margin"] == (3, "dK")
    assert finding(free, "icy-supply")
    found, inlet = figures(free), (-3 - 32) / 1.8
    assert found["frost_preheat"] == approx(3.3 * 1006 * (found["frost_threshold"] + 3 - inlet), rel=5e-3)
    bypassed = job(AIR_HANDLER, **near | {"cold_mass_flow": 3.3 * (1 - found["frost_bypass"])}, frost_control=None)
    assert figures(bypassed)["frost_threshold"] == approx(inlet - 3, abs=0.02)
    for step, doubted in ((-0.05, True), (0.05, False)):
        edge = near | {"cold_inlet_temperature": found["frost_threshold"] + 3 + step, "cold_stream": "air"}
        assert bool(finding(job(AIR_HANDLER, **edge, frost_control=None), "near-frost")) == doubted
    with pytest.raises(InputError, match="frost_margin"):
        job(AIR_HANDLER, **near, frost_margin=-1)


def test_a_bypass_flatters_neither_the_effectiveness_nor_the_fan():
    arctic = WINTER_ONLY | {"cold_inlet_temperature": -40, "allowed_cold_pressure_drop": 100}
    outcome, shut = job(AIR_HANDLER, **arctic), figures(job(AIR_HANDLER, **arctic, frost_control=None))
    found = figures(outcome)
    for name in ("cold_pressure_drop", "cold_face_velocity", "fan_power"):
        assert found[name] == approx(shut[name])
    assert finding(outcome, "pressure-drop").values["drop"] == (approx(found["cold_pressure_drop"]), "dPa")
    exhaust = (72 - 32) / 1.8
    water = psychrolib.GetHumRatioFromRelHum(exhaust, 0.4, 101325)
    dry = found["hot_mass_flow"] / (1 + water)
    left = psychrolib.GetMoistAirEnthalpy(-40, water - found["condensate"] / dry)
    most = dry * (psychrolib.GetMoistAirEnthalpy(exhaust, water) - left)
    assert found["effectiveness"] == approx(found["duty"] / most, rel=0.01)


@pytest.mark.slow
def test_a_bypass_that_overloads_the_coldest_row_is_changed_for_preheat():
    assert {"frost control": "preheat"} in followed(AIR_HANDLER, **WINTER_ONLY, cold_inlet_temperature=-40)


@pytest.mark.parametrize("changes", [{"inclination": 1}, {"evaporator_length": 2.5, "condenser_length": 2.5}])
def test_a_coil_that_works_both_ways_is_given_no_fixed_tilt(changes):
    changes = changes | {"cold_inlet_temperature": 0, "hot_stream": "air", "pipes_per_row": 18}
    assert job(AIR_HANDLER, **changes).solution.status != "PASS"
    for remedy in job(AIR_HANDLER, **changes).remedies:
        entries, values = remedy.entries, remedy.case.values
        assert remedy.solution.values["summer_margin"] >= 0
        assert "inclination" not in entries or values["inclination"] == 0 or "summer inclination" in entries


def test_a_dry_drum_is_told_of_the_damper():
    remedies = job(BOILER, max_temperature=None, rows=3).remedies
    assert any("max temperature" in each.entries and "a bypass damper" in each.change for each in remedies)


def test_a_fast_wet_face_carries_water_over():
    narrow = MILD | {"pipes_per_row": 30, "cold_inlet_temperature": -8}
    assert not finding(job(AIR_HANDLER, **narrow), "carry-over")
    wet = finding(job(AIR_HANDLER, **narrow | {"hot_stream": "air: humidity 60%"}), "carry-over")
    assert wet.values["speed"] == (approx(3.39, abs=0.005), "m/s")
    assert finding(solve("wrap-around", pipes_per_row=12), "carry-over")
    assert not finding(solve("wrap-around", pipes_per_row=12, entering_wet_bulb=(63, "°F")), "carry-over")


def test_slow_water_is_warned_of_buoyancy():
    assert finding(job(ECONOMISER, rows=3, cold_mass_flow=3, condenser_length=0.4), "stratified-stream")
    assert not finding(job(ECONOMISER), "stratified-stream")


def test_an_idle_wall_is_at_its_streams_temperature():
    found = figures(job(AIR_HANDLER, **MILD, inclination=-0.3))
    assert found["duty"] == 0 and found["coldest_wall"] == approx((72 - 32) / 1.8)
