"""The container's rules against equations of state, plate theory and the codes' own figures."""

import math

import numpy as np
import pytest
from iapws import IAPWS95
from pytest import approx

from hp_core import InputError
from hp_xl import functions as f

from ..saturated import saturated
from ..support import results, said, solve

AIR, KSI = 101325.0, 6.894757e6
SYPHON = {"fluid": "water", "material": "stainless 316", "duty": 500, "vapour_temperature": 100}
SYPHON |= {"evaporator_length": 0.5, "adiabatic_length": 0.5, "condenser_length": 1.0, "outer_diameter": 0.025}
WICKED = {name: value for name, value in SYPHON.items() if name != "vapour_temperature"}
WICKED |= {"temperature": 100, "duty": 50, "wick": f.HP_WICK(5e-5, 2e-10, 5e-4, 0.6, 2.0, "stainless 316")}
BUNDLE = {name: value for name, value in SYPHON.items() if name not in ("duty", "vapour_temperature")}
BUNDLE |= {"hot_stream": "air", "hot_inlet_temperature": 200, "hot_mass_flow": 0.5, "rows": 3, "pipes_per_row": 8}
BUNDLE |= {"cold_stream": "air", "cold_inlet_temperature": 20, "cold_mass_flow": 0.5}
KINDS = {"wickless": SYPHON, "wicked": WICKED, "exchanger": BUNDLE}
EVERY_KIND = pytest.mark.parametrize("kind", KINDS)


def case(kind, **changes):
    return results(kind, False, **KINDS[kind] | changes)


def steam_pressure(celsius, density):
    return IAPWS95(T=celsius + 273.15, rho=density).P * 1e6


def steel(allowable):
    return f"carbon steel (allowable stress {allowable} Pa)"


def test_a_light_charge_of_water_at_500_c_has_11_mpa_and_not_55():
    assert round(f.HP_STALLPRESSURE("water", 500, 35) / 1e6) == 11
    assert f.HP_STALLPRESSURE("water", 500) == approx(55e6, rel=0.05)


def test_stall_pressure_follows_iapws_whether_wet_dry_or_supercritical():
    random = np.random.default_rng(5)
    for celsius, density in zip(random.uniform(150, 700, 25), np.geomspace(1, 450, 25), strict=True):
        assert f.HP_STALLPRESSURE("water", celsius, density) == approx(steam_pressure(celsius, density), rel=2e-3)


def test_stall_pressure_has_no_step_where_the_last_liquid_goes_or_at_the_critical_point():
    for celsius, density in ((250, saturated("water", 250).rv), (373.946, 200), (373.946, 322)):
        below, above = (f.HP_STALLPRESSURE("water", celsius + step, density) for step in (-0.3, 0.3))
        assert below < above < 1.01 * below


@pytest.mark.parametrize(("fluid", "celsius", "density"), [("CO2", 50, 170), ("CO2", 60, 600), ("R134a", 150, 200)])
def test_other_fluids_follow_their_own_equations(fluid, celsius, density):
    from CoolProp.CoolProp import PropsSI

    pressure = f.HP_STALLPRESSURE(fluid, celsius, density)
    assert PropsSI("D", "T", celsius + 273.15, "P", pressure, fluid) == approx(density, rel=1e-4)


def test_a_charge_that_fills_the_pipe_has_no_vapour_pressure_to_give():
    full = saturated("water", 300).rl
    assert f.HP_STALLPRESSURE("water", 300, 0.99 * full) == approx(saturated("water", 300).p, rel=1e-3)
    with pytest.raises(InputError, match="fill the pipe"):
        f.HP_STALLPRESSURE("water", 300, 1.01 * full)


@EVERY_KIND
@pytest.mark.parametrize("hottest", [250, 365, 450])
def test_a_case_stalls_at_the_pressure_of_its_own_charge(kind, hottest):
    outcome = solve(kind, False, **KINDS[kind], max_temperature=hottest)
    found = outcome.results()
    bore = found["inner_diameter"]
    room = math.pi / 4 * bore**2 - (0.4 * math.pi * (bore - 5e-4) * 5e-4 if kind == "wicked" else 0)
    if kind == "exchanger":
        charge = max(row["charge"] for row in outcome.rows(outcome.kind.table["rows"]))
    else:
        charge = outcome.solution.values["charge"]
    assert found["max_pressure"] == approx(steam_pressure(hottest, charge / (2.0 * room)), rel=2e-3)
    assert found["wall_thickness"] >= found["min_wall_thickness"] or found["status"] == "FAIL"


def test_ug_34_gives_a_38_mm_tube_a_cap_of_4_8_mm():
    outside = f.HP_STALLPRESSURE("water", 280) - 6.316e6
    cap = ("water", 280, 0.038, steel(92.4e6), "flat", outside, 0.0015)
    assert f.HP_MINCAP(*cap) == approx(4.8e-3, abs=0.05e-3)
    assert f.HP_MINCAP(*cap, 0, 0, "chi") == approx(0.038 * (6.316 / 92.4 / 8) ** 0.5)


@pytest.mark.parametrize("seed", range(20))
def test_a_flat_cap_lies_between_a_clamped_and_a_simply_supported_plate(seed):
    random = np.random.default_rng(seed)
    celsius, outer, allowable = random.uniform(180, 300), random.uniform(0.01, 0.1), random.uniform(60e6, 130e6)
    load = (saturated("water", celsius).p - AIR) / allowable
    least = f.HP_MINWALL("water", celsius, outer, steel(allowable))
    for wall in (least, least * random.uniform(1, 1.6), 2.5 * least):
        bore = outer - 2 * wall
        cap = f.HP_MINCAP("water", celsius, outer, steel(allowable), "flat", AIR, wall)
        # Timoshenko: 3Pa²/4t² at a clamped edge, and 3(3 + ν)Pa²/8t² at the centre of a supported plate.
        clamped, supported = (bore / 2 * (factor * load) ** 0.5 for factor in (3 / 4, 3 * 3.3 / 8))
        assert clamped < cap < 1.04 * supported
        required = bore / 2 * load / (1 - 0.6 * load)  # UG-27
        assert cap == approx(bore * (max(0.33 * required / wall, 0.2) * load) ** 0.5, rel=1e-3)
    assert cap == approx(bore * (0.2 * load) ** 0.5, rel=1e-3)


@pytest.mark.parametrize(("allowance", "tolerance"), [(0, 0), (1e-3, 0), (0, 0.125), (1.5e-3, 0.1)])
def test_the_ordered_wall_has_the_allowance_and_the_tolerance(allowance, tolerance):
    for_pressure = (saturated("water", 250).p - AIR) * 0.025 / (2 * 80e6)
    ordered = (for_pressure + allowance) / (1 - tolerance)
    assert f.HP_MINWALL("water", 250, 0.025, steel(80e6), AIR, allowance, tolerance) == approx(ordered, rel=1e-3)
    rules = {"max_temperature": 250, "allowable_stress": (80, "MPa")}
    rules |= {"corrosion_allowance": allowance, "mill_tolerance": tolerance}
    for kind in KINDS:
        designed = case(kind, **rules)
        assert designed["min_wall_thickness"] == approx(ordered, rel=1e-3)
        assert designed["wall_thickness"] >= ordered
        assert designed["cap_thickness"] - allowance >= designed["inner_diameter"] * (0.2 * 3.87 / 80) ** 0.5
        assert "too thin" in said(case(kind, **rules, wall_thickness=0.99 * ordered).outcome)
        assert "too thin" not in said(case(kind, **rules, wall_thickness=1.01 * ordered).outcome)


@EVERY_KIND
def test_scheduled_pipe_may_be_an_eighth_thin(kind):
    pipe = {"outer_diameter": (1.315, "in"), "wall_thickness": (0.133, "in"), "max_temperature": 250}
    usual, exact = (case(kind, **pipe, mill_tolerance=given)["min_wall_thickness"] for given in (None, 0))
    assert usual == approx(exact / 0.875)


CODES = {  # °F: ksi
    "copper": {100: 6, 150: 5.1, 250: 4.8, 350: 4, 400: 3},
    "carbon steel": {500: 13.4, 700: 12.4, 800: 9, 900: 5, 1000: 1.5},
    "stainless 304": {300: 20, 800: 15.2, 1100: 9.8, 1300: 3.7, 1500: 1.4},
    "stainless 316": {300: 20, 800: 15.9, 1100: 12.4, 1300: 4.1, 1500: 1.3},
    "titanium": {100: 14.3, 300: 10.3, 600: 6.5},
    "Inconel 600": {800: 23.3, 900: 10.6, 1000: 4.5, 1150: 2},
    "aluminium": {200: 3.3, 300: 2.4, 400: 1.4},
    "aluminium 6063": {200: 5.7, 350: 3, 400: 2},
    "nickel": {100: 8, 800: 7.2, 1000: 3, 1200: 1.2},
}


@pytest.mark.parametrize("material", CODES)
def test_the_allowable_stress_is_the_lesser_of_the_codes_and_a_quarter_of_the_ultimate(material):
    for fahrenheit, ksi in CODES[material].items():
        quarter = f.HP_MATPROP(material, "ultimate_strength", f"{fahrenheit} °F") / 4
        assert f.HP_MATPROP(material, "allowable_stress", f"{fahrenheit} °F") == approx(min(ksi * KSI, quarter), 1e-3)
    past = f"{max(CODES[material]) + 2} °F"
    with pytest.raises(InputError, match="allowable"):
        f.HP_MATPROP(material, "allowable_stress", past)
    with pytest.raises(InputError, match="allowable"):
        f.HP_MINWALL("water", past, 0.02, material, AIR, 0, 0, "full", 1.0)


@EVERY_KIND
def test_past_the_tables_end_only_an_allowable_stress_of_ones_own_passes(kind):
    copper = {"material": "copper", "wall_thickness": 0.003}
    at_the_end, past = (case(kind, **copper, max_temperature=(hottest, "°F")) for hottest in (400, 402))
    assert at_the_end["status"] == "PASS" and at_the_end["allowable_stress"] == approx(3 * KSI, rel=1e-4)
    assert past["status"] == "FAIL" and "the code allows copper only up to" in said(past.outcome)
    own = case(kind, **copper, max_temperature=(402, "°F"), allowable_stress=(18, "MPa"))
    assert own["status"] == "PASS" and own["allowable_stress"] == approx(18e6)
