"""What fails a single pipe must fail a bundle too."""

import pytest
from CoolProp.CoolProp import PropsSI

from hp_xl.functions import HP_BANKNU, HP_FLUID, HP_SCREEN, HP_STREAMPROP

from ..support import results, solve
from .helpers import figures, finding

AIR = {
    "hot_stream": "air",
    "cold_stream": "air",
    "hot_mass_flow": 1,
    "cold_mass_flow": 1,
    "rows": 4,
    "pipes_per_row": 10,
    "outer_diameter": 0.025,
    "evaporator_length": 1,
}


@pytest.mark.parametrize(("fill", "bursts"), [(1.0, True), (0.5, False)])
def test_a_charge_that_would_fill_the_pipe_in_a_stall(fill, bursts):
    pipes = {"fluid": "R134a", "material": "stainless 304", "condenser_length": 0.3, "fill_ratio": fill}
    outcome = solve("exchanger", False, **AIR, **pipes, hot_in=70, cold_in=10, max_temperature=95)
    found = figures(outcome)
    volume = 3.14159 / 4 * found["inner_diameter"] ** 2 * 1.3
    assert (found["charge_per_pipe"] / volume > PropsSI("D", "T", 368.15, "Q", 0, "R134a")) == bursts
    assert bool(finding(outcome, "overfilled")) == bursts


def test_a_wicks_metal_is_not_room_for_the_charge():
    pipe = {"fluid": "nitrogen", "material": "stainless 304", "temperature": -193, "duty": 1, "inner_diameter": 0.008}
    wick = {"wick": "sintered", "wick_thickness": 0.002, "porosity": 0.5, "particle_diameter": 1e-4}
    outcome = solve("wicked", False, **pipe, **wick, evaporator_length=0.1, condenser_length=0.1)
    found = outcome.results()
    void = 3.14159 / 4 * (0.004**2 + 0.5 * (0.008**2 - 0.004**2)) * 0.2
    pressure = PropsSI("P", "T", 323.15, "D", found["charge"] / void, "Nitrogen")
    assert found["max_pressure"] == pytest.approx(pressure, rel=1e-4)
    assert found["status"] == "FAIL" and [each.code for each in outcome.findings[:2]] == ["thin-wall", "overfilled"]
    # Only the second finding names the wick, which is the cause of both.
    assert any(list(each.entries) == ["wick thickness"] and each.status == "PASS" for each in outcome.remedies)


def test_a_condenser_below_freezing_and_a_wick_that_gravity_helps():
    pipes = {"fluid": "water", "material": "copper", "wick": HP_SCREEN(100, "0.0045 in", 16), "adverse_tilt": -90}
    films = {"hot_film_coefficient": 60, "cold_film_coefficient": 600, "condenser_length": 1}
    outcome = solve("exchanger", False, **AIR, **pipes, **films, hot_in=130, cold_in=-25)
    assert figures(outcome)["vapour_temperature"] > 2
    assert outcome.solution.status == "FAIL" and finding(outcome, "freezes").severity == "fault"
    assert any("gravity helps" in warning for warning in outcome.warnings)


def test_overriding_a_property_does_not_hide_an_incompatibility():
    fluid = HP_FLUID("ours", [["temperature", "surface tension"], [0, 0.026], [20, 0.021], [60, 0.013]], "ammonia")
    assert results("wicked", fluid=fluid, temperature=20)["compatibility"] == "incompatible"


def test_oil_cooled_on_bare_tubes_has_the_walls_prandtl_number():
    oil = {"hot_stream": "Thermia B", "hot_inlet_temperature": 160, "hot_outlet_temperature": 130, "hot_mass_flow": 4}
    bare = dict.fromkeys(("fin_height", "fin_thickness", "fin_density", "cold_fouling"))
    found = results("exchanger-lmtd", **oil, **bare)
    mean, cold = (160 + found["hot_outlet"]) / 2, (30 + found["cold_outlet"]) / 2
    wall = mean - found["overall_coefficient"] / found["outside_film"] * (mean - cold)
    viscosity, conductivity, prandtl = HP_STREAMPROP("Thermia B", ["viscosity", "conductivity", "prandtl"], mean)
    reynolds = 4 / (12 * 0.9 * 0.019) * 0.019 / viscosity
    nusselt = HP_BANKNU(reynolds, prandtl, "staggered", 6, 2 / 3**0.5, HP_STREAMPROP("Thermia B", "prandtl", wall))
    assert found["outside_film"] == pytest.approx(nusselt * conductivity / 0.019, rel=1e-3)
