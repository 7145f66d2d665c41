"""Cases on which the textbook gives a verdict that nobody should buy on."""

import math

from pytest import approx

from ..saturated import G, saturated
from ..support import Results, solve
from ..wicked.test_direct_solutions import DirectPipe

AIR, KSI = 101325.0, 6.894757e6
SCREEN = "screen: mesh 100 1/in; wire diameter 0.114 mm; layers 2; material copper"
COPPER_WATER = {"fluid": "water", "material": "copper"}
FINNED = {"fluid": "water", "material": "carbon steel", "outer_diameter": 0.038, "hot_stream": "air"}
FINNED |= {"cold_stream": "air", "hot_mass_flow": 10, "cold_mass_flow": 9}
FINNED |= {
    f"{side}_fin_{name}": size
    for side in ("hot", "cold")
    for name, size in (("height", 0.015), ("thickness", 0.0012), ("density", 160))
}


def case(kind, lengths, **entries):
    names = ("evaporator_length", "adiabatic_length", "condenser_length")
    outcome = solve(kind, False, **dict(zip(names, lengths, strict=True)), **entries)
    worst = [f"{outcome.solution.status}: {each.words}" for each in outcome.findings[:1]]
    cells = Results(outcome)
    return {name: cells[name] for name in cells if name != "verdict"} | {
        "cause": "".join(worst),
        "warnings": " | ".join(outcome.warnings),
    }


def hoop_stress(found, pressure):
    outer, inner = found["outer_diameter"], found["inner_diameter"]
    return (pressure - AIR) * (outer**2 + inner**2) / (outer**2 - inner**2)


def test_an_upright_wick_gets_less_from_gravity_than_its_whole_length():
    pipe = {"outer_diameter": 0.024, "wall_thickness": 0.001, "wick": SCREEN, "adverse_tilt": -90}
    found = case("wicked", (1, 0, 1), **COPPER_WATER, **pipe, temperature=80, duty=560)
    assert (found["status"], found["governing_limit"]) == ("FAIL", "capillary")
    assert found["max_power"] == approx(498, rel=2e-3) and "the capillary limit is only" in found["cause"]


def test_cool_water_boils_in_a_short_evaporator():
    pipe = {"outer_diameter": 0.008, "wall_thickness": 0.0003, "wick": SCREEN, "allowed_temperature_drop": 200}
    found = case("wicked", (0.01, 0.02, 0.04), **COPPER_WATER, **pipe, temperature=60, duty=100)
    assert (found["status"], found["governing_limit"]) == ("FAIL", "boiling")
    assert found["max_power"] == approx(64.2, rel=2e-3) and "the boiling limit is only" in found["cause"]


def test_a_grooved_design_carries_its_duty_against_the_vapours_drag():
    found = case("wicked", (0.1, 0.3, 0.2), **COPPER_WATER, wick="grooves", temperature=40, duty=100)
    grooves = tuple(found[f"groove_{size}"] for size in ("width", "depth", "pitch"))
    assert found["status"] == "PASS" and found["inner_diameter"] > 0.008407
    assert DirectPipe("water", 40, found["inner_diameter"], (0.1, 0.3, 0.2), grooves).limit(0) > 130


def test_a_hot_spot_gets_a_tube_whose_real_drop_is_allowed():
    service = {"temperature": 60, "duty": 150, "wick": "sintered", "allowed_temperature_drop": 10}
    found = case("wicked", (0.005, 0.03, 0.06), **COPPER_WATER, **service)
    outer, bore, liquid = found["outer_diameter"], found["inner_diameter"], saturated("water", 60).kl
    wick = liquid * (found["wall_conductivity"] / liquid) ** ((1 - found["porosity"]) ** 0.59)
    radial = math.log(outer / bore) / found["wall_conductivity"]
    radial += math.log(bore / (bore - 2 * found["wick_thickness"])) / wick
    drop = 150 * radial / (2 * math.pi) * (1 / 0.005 + 1 / 0.06)
    assert found["status"] == "PASS" and drop < 10
    assert found["temperature_drop"] == approx(drop, rel=0.01)
    assert 150 / (math.pi * bore * 0.005) < 250e4 / 1.3


def test_copper_at_204_c_gets_a_wall_for_the_codes_stress():
    service = {"duty": 1000, "vapour_temperature": 150, "outer_diameter": "1 in", "max_temperature": 204}
    found = case("wickless", (0.5, 0.1, 0.5), **COPPER_WATER, **service)
    assert found["status"] == "PASS" and hoop_stress(found, saturated("water", 204).p) < 3.016 * KSI


def test_stainless_in_creep_gets_a_wall_for_the_codes_stress():
    service = {"duty": 3000, "vapour_temperature": 600, "outer_diameter": 0.025, "max_temperature": 700}
    found = case("wickless", (0.5, 0.2, 0.5), fluid="mercury", material="stainless 304", **service)
    allowable = (4.7 - (1292 - 1250) / 50) * KSI
    assert found["allowable_stress"] == approx(allowable, rel=1e-3) and found["max_pressure"] > 5e6
    assert found["status"] != "FAIL" and hoop_stress(found, found["max_pressure"]) < allowable


def test_an_aluminium_wick_melts_in_a_sodium_pipe():
    pipe = {"fluid": "sodium", "material": "stainless 304", "wick_material": "aluminium"}
    found = case("wicked", (0.3, 0.2, 0.5), **pipe, temperature=800, duty=1000)
    assert found["cause"].startswith("FAIL: the wick can reach 80") and "melts" in found["cause"]


def test_liquid_plugs_a_bundle_of_3_mm_bores():
    streams = {"hot_stream": "air", "cold_stream": "air", "hot_mass_flow": 0.02, "cold_mass_flow": 0.02}
    streams |= {"hot_inlet_temperature": 80, "cold_inlet_temperature": 30}
    pipes = {"outer_diameter": 0.004, "wall_thickness": 0.0005, "rows": 6, "pipes_per_row": 16}
    found = case("exchanger", (0.1, None, 0.1), **COPPER_WATER, **streams, **pipes)
    s = saturated("water", 55)
    assert 0.003 * (G * s.dr / s.sigma) ** 0.5 < 2
    assert found["cause"].startswith("FAIL: liquid would plug")


def test_a_steel_bundle_gets_caps_by_ug_34_and_a_word_on_corrosion():
    inlets = {"hot_inlet_temperature": 280, "cold_inlet_temperature": 20}
    found = case("exchanger", (2, 0.1, 2), **FINNED, **inlets, rows=4, pipes_per_row=24)
    load, bore = (saturated("water", 280).p - AIR) / found["allowable_stress"], found["inner_diameter"]
    factor = max(0.2, 0.33 * bore / 2 * load / (1 - 0.6 * load) / found["wall_thickness"])
    assert found["min_cap_thickness"] == approx(bore * (factor * load) ** 0.5, rel=1e-3)
    assert found["cap_thickness"] >= found["min_cap_thickness"] >= 0.0048
    assert "no corrosion allowance" in found["warnings"]


def test_water_pipes_can_burst_in_winter_air():
    service = {"hot_inlet_temperature": 150, "hot_outlet_temperature": 80, "cold_inlet_temperature": -30}
    found = case("exchanger", (2, 0.1, 2), **FINNED, **service, allowed_hot_pressure_drop=500)
    assert found["cause"].startswith("MARGINAL: idle at -30 °C the water will freeze, and can burst")


def test_long_pipes_vibrate_in_fast_gas():
    streams = {"hot_stream": "gas: N2 72%; CO2 9%; H2O 16%; O2 3%", "cold_stream": "air"}
    streams |= {"hot_mass_flow": 20, "cold_mass_flow": 20, "hot_inlet_temperature": 250, "cold_inlet_temperature": 20}
    pipes = {"fluid": "water", "material": "carbon steel", "outer_diameter": 0.025, "rows": 10, "pipes_per_row": 8}
    found = case("exchanger", (3, 0.1, 3), **streams, **pipes)
    assert found["cause"].startswith("MARGINAL: in the hot duct, the pipes risk vibration")
    assert "at 51" in found["cause"]


def test_a_deep_co2_probe_is_lightly_filled():
    found = case("wickless", (90, 5, 5), fluid="CO2", material="stainless 304", duty=4000, vapour_temperature=0)
    assert found["status"] == "PASS" and found["fill_ratio"] == approx(0.1, abs=0.05)


def test_a_spacecrafts_grooved_pipe_is_not_failed_for_boiling():
    pipe = {"fluid": "ammonia", "material": "aluminium", "inner_diameter": 0.0107, "wall_thickness": 0.001}
    pipe |= {"wick": "grooves", "groove_width": 0.00064, "groove_depth": 0.00108, "groove_pitch": 0.00112}
    found = case("wicked", (0.15, 0.7, 0.15), **pipe, temperature=20, duty=100, max_temperature=60)
    assert found["cause"].startswith("MARGINAL: the grooves may start to boil")
    assert found["governing_limit"] == "capillary" and found["margin"] > 0.3
