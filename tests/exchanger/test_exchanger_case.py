"""The exchanger case: sizing, verdicts and running cost."""

import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx

from hp_core import InputError

from ..support import results, solve
from .helpers import KELVIN, WATER_COOLED, finding, rated


@pytest.mark.parametrize(
    ("target", "value", "sign"),
    [("duty", 3e5, 1), ("hot_outlet_temperature", 110, -1), ("cold_outlet_temperature", 60, 1)],
)
@pytest.mark.parametrize("layout", ["staggered", "in line"])
def test_sizing_gives_the_fewest_rows(target, value, sign, layout):
    sized = rated(rows=None, layout=layout, **{target: value}).results()
    assert sign * sized[target] >= sign * value
    assert sign * rated(rows=sized["rows"] - 1, layout=layout).results()[target] < sign * value


def test_sizing_gives_the_narrowest_bundle_within_the_pressure_drops():
    sized = results("exchanger")
    assert sized["status"] == "PASS"
    assert max(sized["hot_pressure_drop"], sized["cold_pressure_drop"]) <= 250
    for width in range(sized["pipes_per_row"] - 4, sized["pipes_per_row"]):
        assert finding(solve("exchanger", pipes_per_row=width), "pressure-drop").severity == "fault"


def test_sizing_widens_the_bundle_for_the_margin():
    sized = results("exchanger", design_margin=2.5)
    assert sized["margin"] >= 2.5 > results("exchanger")["margin"]


def test_the_wall_holds_the_pressure_with_the_cold_stream_stopped():
    hot = {"hot_inlet_temperature": 320}
    thin = rated(wall_thickness=0.0016, **hot).results()
    assert thin["max_pressure"] == approx(PropsSI("P", "T", 320 + KELVIN, "Q", 0, "Water"), rel=1e-4)
    assert thin["verdict"].startswith("FAIL: the wall is too thin for the pressure in a stall")
    assert rated(hot_inlet_temperature=300, wall_thickness=None).results()["wall_margin"] >= 0


def test_rows_may_differ_in_fluid_and_the_worst_sets_the_pressure():
    outcome = rated(row_fluids="rows 1-3: toluene; row 10: methanol", hot_inlet_temperature=220)
    rows = outcome.rows(outcome.kind.table["rows"])
    assert [row["fluid"] for row in rows] == ["toluene"] * 3 + ["water"] * 6 + ["methanol"]
    assert rows[0]["pressure"] == approx(PropsSI("P", "T", rows[0]["vapour_temperature"], "Q", 0, "Toluene"), rel=1e-4)
    assert outcome.results()["max_pressure"] == approx(PropsSI("P", "T", 220 + KELVIN, "Q", 0, "Methanol"), rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "status", "code", "words"),
    [
        (WATER_COOLED | {"cold_mass_flow": 0.5}, "FAIL", "unmeant-phase-change", "boils, at 100 °C"),
        (WATER_COOLED, "MARGINAL", "wall-changes-phase", "a wall in the cold duct"),
        (WATER_COOLED | {"rows": 30, "cold_mass_flow": 30}, "MARGINAL", "acid-water", "below the dew point"),
        ({"hot_stream": "steam", "hot_mass_flow": 0.5}, "FAIL", "unmeant-phase-change", "of the hot stream condenses"),
        (
            {"hot_stream": "water", "hot_inlet_temperature": 6, "hot_mass_flow": 1, "hot_fin_height": 0}
            | {"cold_inlet_temperature": -30, "fluid": "ammonia"},
            "FAIL",
            "stream-changes-phase",
            "water would freeze",
        ),
        ({"hot_inlet_temperature": 130, "cold_inlet_temperature": 0}, "MARGINAL", "acid-water", "below the dew point"),
        (
            {"hot_inlet_temperature": 130, "cold_inlet_temperature": 0, "minimum_wall_temperature": 20},
            "MARGINAL",
            "acid-water",
            "dew",
        ),
        (
            {"minimum_wall_temperature": 110},
            "FAIL",
            "cold-wall",
            "rows 9 to 10, the wall falls to 92.9 °C, below the minimum of 110 °C",
        ),
        ({"design_margin": 3}, "MARGINAL", "low-margin", "under the 300% asked for"),
        ({"duty": 6e5}, "FAIL", "duty-missed", "of the 600 kW asked for"),
        ({"allowed_cold_pressure_drop": 100}, "FAIL", "pressure-drop", "100 Pa is allowed"),
        ({"max_temperature": 100}, "FAIL", "hotter-than-checked", "but the vapour reaches"),
        ({"material": "aluminium", "hot_inlet_temperature": 190}, "FAIL", "incompatible", "incompatible"),
        ({"inclination": -10}, "FAIL", "uphill", "no heat passes"),
    ],
)
def test_what_bars_a_pass(changes, status, code, words):
    outcome = rated(**changes)
    cause = finding(outcome, code)
    assert outcome.solution.status == status and cause.severity == {"FAIL": "fault", "MARGINAL": "doubt"}[status]
    assert words in cause.words


def test_running_cost():
    found = rated(hours_per_year=6000, fan_efficiency=0.5).results()
    volumes = (
        found[f"{side}_face_velocity"] * found["width"] * length for side, length in (("hot", 1.5), ("cold", 1.2))
    )
    hot, cold = volumes
    assert cold == approx(10500 / 3600 * 293.15 / 273.15)
    fans = (hot * found["hot_pressure_drop"] + cold * found["cold_pressure_drop"]) / 0.5
    saving = 6000 * (0.04 * found["duty"] - 0.12 * fans) / 1000
    assert found["fan_power"] == approx(fans)
    assert found["energy_per_year"] == approx(found["duty"] * 6000 * 3600)
    assert found["payback_years"] == approx((40000 + 170 * 180) / saving)
    never = rated(heat_price=0)
    assert "payback_years" not in never.results() and "never pays back" in " ".join(never.warnings)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"hot_outlet_temperature": 15}, "temperatures would cross"),
        ({"hot_outlet_temperature": 110, "arrangement": "parallel"}, "in parallel flow the temperatures would cross"),
        ({"hot_outlet_temperature": 250}, "below the hot inlet"),
        ({"hot_outlet_temperature": None}, "a duty or an outlet temperature is needed"),
        ({"allowed_hot_pressure_drop": None, "allowed_cold_pressure_drop": None}, "allowed pressure drop is needed"),
        ({"cold_mass_flow": 3}, "give one flow"),
        ({"cold_stream": "water"}, "normal volume flow is for a named gas"),
        ({"hot_mass_flow": 0}, "the hot stream: mass_flow is 0"),
        ({"rows": 2.5}, "whole number"),
        ({"rows": 1e6}, "at most 200"),
        ({"design_margin": -1}, "design_margin is -1"),
        ({"pool_height": 0}, "pool_height is 0"),
        ({"row_fluids": "rows 3-1: toluene"}, "each row once"),
        ({"transverse_pitch": 0.04}, "across their fins"),
        ({"hot_area_per_pipe": 1}, "needs a film coefficient"),
    ],
)
def test_refusals(changes, reason):
    with pytest.raises(InputError, match=reason):
        solve("exchanger", **changes)
