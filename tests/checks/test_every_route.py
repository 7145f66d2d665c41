"""Each check fires just past its threshold and not just short of it, by every route on which it can arise."""

import math
import re

import pytest
from scipy.optimize import brentq

from hp_core import InputError
from hp_xl import functions as f

from ..saturated import G, saturated
from ..support import solve
from .routes import BUNDLES, CASES, KELVIN, WICKED, WICKLESS, assert_threshold, by, heard, wick

AIR = 101325.0
STRONG = {"allowable_stress": (400, "MPa")}
FINS = {"hot_fin_height": 0.01, "hot_fin_thickness": 5e-4, "hot_fin_density": 300}


def running_at(route, celsius, spread=20):
    """The changes that put the vapour near another temperature."""
    if CASES[route][0] != "exchanger":
        return {"temperature" if route == "wicked" else "vapour_temperature": celsius}
    inlets = {"hot_inlet_temperature": celsius + spread, "cold_inlet_temperature": celsius - spread}
    outlets = {"hot_outlet_temperature": celsius + spread - 2, "cold_outlet_temperature": celsius - spread + 2}
    return inlets | (outlets if route == "thesis" else {})


@by(CASES)
def test_the_sound_pipe_passes(route):
    assert heard(route).status == "PASS"


@by(CASES)
def test_a_wall_above_its_temperature_limit(route):
    past, short = (heard(route, material="copper", **STRONG, max_temperature=t) for t in (401, 399))
    assert_threshold("the wall can reach", "FAIL", past, short)


@by(WICKED)
def test_a_wick_above_its_temperature_limit(route):
    past, short = (heard(route, wick=wick("copper"), **STRONG, max_temperature=t) for t in (401, 399))
    assert_threshold("the wick can reach", "FAIL", past, short)


@by(BUNDLES)
def test_fins_above_their_temperature_limit(route):
    finned = FINS | STRONG | {"fin_material": "aluminium"}
    past, short = (heard(route, **finned, hot_inlet_temperature=t) for t in (401, 399))
    assert_threshold("the fins can reach", "FAIL", past, short)


@by(CASES)
def test_an_incompatible_wall(route):
    past, short = (heard(route, fluid="ammonia", material=m, **running_at(route, 30)) for m in ("copper", "nickel"))
    assert_threshold("ammonia and copper are incompatible", "FAIL", past, short)
    assert "incompatible" not in short.verdict


@by(WICKED)
def test_an_incompatible_wick(route):
    past, short = (heard(route, wick=wick(material)) for material in ("aluminium", "copper"))
    assert_threshold("incompatible", "FAIL", past, short)


@by(CASES)
def test_a_wall_too_thin_for_a_stall(route):
    stress = (saturated("water", 200).p - AIR) * 0.025 / (2 * 0.002)
    past, short = (heard(route, max_temperature=200, allowable_stress=stress * share) for share in (0.99, 1.01))
    assert_threshold("too thin for the pressure in a stall", "FAIL", past, short)
    assert short.status == "PASS"


@by(CASES)
def test_a_wall_that_a_vacuum_would_crush(route):
    wall = 0.025 * (3 * AIR * (1 - 0.3**2) / (2 * 190e9)) ** (1 / 3)
    past, short = (heard(route, elastic_modulus=190e9, wall_thickness=wall * share) for share in (0.98, 1.02))
    assert_threshold("too thin", "FAIL", past, short)


@by(CASES)
def test_a_wall_past_the_end_of_the_codes_table(route):
    past, short = (heard(route, material="copper", max_temperature=t) for t in (205, 204))
    assert_threshold("the code allows copper only up to", "FAIL", past, short)


@by(["wicked", "wickless"])
def test_caps_too_thin(route):
    cap = 0.021 * (0.2 * (saturated("water", 200).p - AIR) / 100e6) ** 0.5
    given = {"max_temperature": 200, "allowable_stress": 100e6}
    past, short = (heard(route, **given, cap_thickness=cap * share) for share in (0.99, 1.01))
    assert_threshold("the caps are too thin", "FAIL", past, short)


def test_the_example_bundle_is_not_built_for_air_at_350_c():
    model = solve("exchanger").solution.model
    flows = model.hot.mass_flow, model.cold.mass_flow
    assert not model.rate(flows[0], model.hot.temperature, flows[1], model.cold.temperature).faults
    rating = model.rate(flows[0], 623.0, flows[1], 500.0)
    assert "the wall is too thin" in " ".join(rating.faults) and "the caps are too thin" in " ".join(rating.faults)
    assert set(rating.faults) <= set(rating.warnings)


def test_a_wall_that_holds_only_by_the_textbook():
    wall = (saturated("water", 204).p - AIR) * 0.025 / (2 * 3.016 * 6.894757e6)
    given = {"method": "chi", "material": "copper", "max_temperature": 204}
    past, short = (heard("wicked", **given, wall_thickness=wall * share) for share in (0.99, 1.01))
    assert_threshold("holds by the textbook", "MARGINAL", past, short)


def test_caps_that_hold_only_by_the_textbook():
    cap = 0.021 * (0.2 * (saturated("water", 200).p - AIR) / 100e6) ** 0.5
    given = {"method": "chi", "max_temperature": 200, "allowable_stress": 100e6}
    past, short = (heard("wicked", **given, cap_thickness=cap * share) for share in (0.99, 1.01))
    assert "UG-34 asks for" in past.warnings and "UG-34" not in short.warnings


@by(CASES)
def test_carbon_steel_with_no_corrosion_allowance(route):
    blank, none = (heard(route, material="carbon steel", corrosion_allowance=given) for given in (None, 0))
    assert blank.status == "PASS" and "no corrosion allowance" in blank.warnings
    assert "corrosion allowance" not in none.warnings


def hard_driven(route):
    """The changes, and the evaporator's wall in °C as reported, which must be at least the metal's drop up."""
    alone = CASES[route][0] != "exchanger"
    given = running_at(route, 170, 60) | {"wall_thickness": 0.0022}  # at which the stock cap has some to spare
    given |= {"duty": 1200} if alone else {"hot_film_coefficient": 800, "cold_film_coefficient": 800}
    values = heard(route, **given).values
    vapour = values.get("vapour_temperature", 170 + KELVIN) - KELVIN
    verdict = heard(route, **given, max_temperature=vapour + 0.1).verdict
    wall = float(re.search(r"wall runs at ([\d.]+) °C", verdict)[1])
    duty = 1200 if alone else values["duty_per_pipe"]
    in_metal = duty * math.log(25 / 20.6) / (2 * math.pi * 0.5 * values["wall_conductivity"])
    assert in_metal < wall - vapour < 4 * in_metal
    return given, wall


@by(CASES)
def test_an_evaporator_wall_hotter_than_is_checked(route):
    given, wall = hard_driven(route)
    past, short = (heard(route, **given, max_temperature=wall - below) for below in (5.1, 4.9))
    assert_threshold("wall runs at", "MARGINAL", past, short)
    stress = (saturated("water", wall).p - AIR) * 0.025 / (2 * 0.0022)
    past, short = (heard(route, **given, max_temperature=wall - 5.1, allowable_stress=stress * x) for x in (0.99, 1.01))
    assert_threshold("would not hold there", "FAIL", past, short)


@by([*BUNDLES, "thesis"])
def test_vapour_hotter_than_is_checked(route):
    vapour = heard(route).values["vapour_temperature"] - KELVIN
    past, short = (heard(route, max_temperature=vapour + step) for step in (-0.1, 0.1))
    assert_threshold("but the vapour reaches", "FAIL", past, short)


@by(CASES)
def test_a_charge_that_swells_to_fill_the_pipe(route):
    full = {"wick": wick(thickness=0.007)} if route in WICKED else {"fill_ratio": 1, "evaporator_length": 2.0}
    full |= STRONG | {"support_spacing": 0.5} if route in BUNDLES else STRONG
    density = heard(route, **full).values["charge_density"]
    # The wick's pores or the pool, as a share of all the room.
    share = 0.6 * (21**2 - 7**2) / (0.6 * (21**2 - 7**2) + 7**2) if route in WICKED else 2 / 2.6
    assert density == pytest.approx(share * saturated("water", 110).rl, rel=0.03)
    bursts = brentq(lambda celsius: saturated("water", celsius).rl - density, 100, 370)
    past, short = (heard(route, **full, max_temperature=bursts + step) for step in (1, -1))
    assert_threshold("would fill the pipe", "FAIL", past, short)


def test_the_thesis_method_refuses_a_condenser_that_freezes():
    with pytest.raises(InputError, match="frozen"):
        heard("thesis", **running_at("thesis", 0.0))
    assert heard("thesis", **running_at("thesis", 3), min_temperature=5).status != "FAIL"


@by(["wicked", "wickless", *BUNDLES])
def test_a_condenser_that_freezes_in_running(route):
    """The vapour is above the freezing point in both, but in one the condensate is not."""
    if route == "wicked":
        drop = 20 * math.log(21 / 19) / (2 * math.pi * 0.5 * 0.5)
        given = {"wick": f.HP_WICK(5e-5, 1e-9, 1e-3, 0.6, 0.5), "duty": 20}
        past, short = (heard(route, **given, temperature=0.01 + drop * share) for share in (0.9, 1.1))
    elif route == "wickless":
        past, short = (heard(route, vapour_temperature=celsius, min_temperature=5) for celsius in (0.05, 1))
    else:
        given = {"min_temperature": 5, "hot_film_coefficient": 60, "cold_film_coefficient": 60}
        given |= {"wick": f.HP_WICK(5e-5, 1e-9, 1e-3, 0.6, 0.5)} if route in WICKED else {}
        past, short = (heard(route, **given, **running_at(route, celsius)) for celsius in (0.0, 3))
    assert_threshold("freez", "FAIL", past, short)


@by(WICKLESS)
def test_a_pool_of_water_that_freezes_when_idle(route):
    past, short = (heard(route, min_temperature=coldest) for coldest in (-0.5, 0))
    assert_threshold("can burst the pipe", "MARGINAL", past, short)
    assert "freeze" not in heard(route, fluid="methanol", min_temperature=-30).warnings


@by(WICKED)
def test_water_in_a_wick_that_freezes_when_idle_is_only_warned_of(route):
    past, short = (heard(route, min_temperature=coldest) for coldest in (-0.5, 0))
    assert past.status == "PASS" and "will freeze" in past.warnings and "freeze" not in short.warnings


@by(["rows", "off design", "thesis"])
def test_the_cold_inlet_is_the_idle_temperature_unless_one_is_given(route):
    past, short = (heard(route, cold_inlet_temperature=coldest) for coldest in (-0.5, 0.5))
    assert_threshold("can burst the pipe", "MARGINAL", past, short)
    assert heard(route, cold_inlet_temperature=-20, min_temperature=5).status == "PASS"


def at_bond(route, bond):
    """Lightly loaded, so that only the bore is in question."""
    light = {"duty": 10} if route == "wickless" else running_at(route, 100, 8)
    light |= {"support_spacing": 0.1} if route in BUNDLES else {}
    s = saturated("water", 100)
    bore = bond * (s.sigma / (G * s.dr)) ** 0.5
    return heard(route, **light, outer_diameter=bore + 0.002, wall_thickness=0.001)


@by(WICKLESS)
def test_a_bore_that_liquid_plugs(route):
    assert_threshold("plug", "FAIL", at_bond(route, 1.98), at_bond(route, 2.02))


@by(WICKLESS)
def test_a_bond_number_under_4_is_never_a_plain_pass(route):
    wide = at_bond(route, 4.04)
    assert wide.status == "PASS"
    for bond in (2.02, 3, 3.96):
        assert_threshold("bond number is under 4", "MARGINAL", at_bond(route, bond), wide)


@by(WICKLESS)
def test_a_very_low_fill(route):
    wetting = 0.001 * 0.021 * 1.1 / (math.pi / 4 * 0.021**2 * 0.5)  # ESDU's V > 0.001 D L
    past, short = (heard(route, fill_ratio=wetting * share) for share in (0.99, 1.01))
    assert_threshold("fill ratio is only", "MARGINAL", past, short)
    wide = {"outer_diameter": 0.05}
    assert_threshold("fill ratio is only", "MARGINAL", *(heard(route, **wide, fill_ratio=x) for x in (0.099, 0.101)))


@by(WICKED)
def test_grooves_that_may_boil(route):
    from CoolProp.CoolProp import PropsSI

    grooved = {"wick": f.HP_GROOVES(5e-4, 1e-3, 1e-3, "copper")}
    values = heard(route, **grooved).values
    celsius = values.get("vapour_temperature", 100 + KELVIN) - KELVIN
    duty, s = 100 if route == "wicked" else values["duty"] / 8, saturated("water", celsius)
    conductance = 2 * math.pi * 0.5 * f.HP_WICKCOND("water", celsius, grooved["wick"]) / math.log(21 / 19)
    excess = PropsSI("P", "T", s.t + duty / conductance, "Q", 0, "water") - s.p
    nucleus = 1 / (excess / (2 * s.sigma) + 1 / 5e-4)
    past, short = (heard(route, **grooved, nucleation_radius=nucleus * share) for share in (1.03, 0.97))
    assert_threshold("may start to boil", "MARGINAL", past, short)


def test_a_duty_that_only_the_textbook_carries():
    pipe = {"method": "chi", "temperature": 40, "wick": f.HP_GROOVES(5e-4, 5e-4, 1e-3), "outer_diameter": 0.012407}
    pipe |= {"evaporator_length": 0.1, "adiabatic_length": 0.3, "condenser_length": 0.2}
    past, short = (heard("wicked", **pipe, duty=duty) for duty in (64.5, 63))
    assert_threshold("by the default method the pipe carries only", "MARGINAL", past, short)


@by(BUNDLES)
@pytest.mark.parametrize("duct", ["hot", "cold"])
def test_pipes_that_vibrate(route, duct):
    given = {"evaporator_length": 2.0, "condenser_length": 2.0, "transverse_pitch": 0.05, "elastic_modulus": 190e9}
    given |= {f"{duct}_mass_flow": 20.0}
    outlet = 150 if duct == "hot" else heard(route, **given).values["cold_outlet_temperature"] - KELVIN
    density = AIR / (287.05 * (outlet + KELVIN))
    speed = 20 / (density * 8 * 0.025 * 2.0)

    def spare_speed(span):
        """Connors: U = 3 f (m δ/ρ)^½, with the first mode of a simply supported beam."""
        mass = 8000 * math.pi / 4 * (0.025**2 - 0.021**2)
        frequency = math.pi / (2 * span**2) * (190e9 * math.pi / 64 * (0.025**4 - 0.021**4) / mass) ** 0.5
        return 3 * frequency * (mass * 0.03 / density) ** 0.5 - speed

    span = brentq(spare_speed, 0.1, 2)
    past, short = (heard(route, **given, support_spacing=span * share) for share in (1.02, 0.98))
    assert_threshold(f"in the {duct} duct, the pipes risk vibration", "MARGINAL", past, short)


def air_flow_at(reynolds, celsius, outer_diameter, gaps):
    from CoolProp.CoolProp import PropsSI

    return reynolds * PropsSI("V", "T", celsius + KELVIN, "P", AIR, "Air") * gaps / outer_diameter


@by(BUNDLES)
@pytest.mark.parametrize("fins", [{}, FINS], ids=["bare", "finned"])
def test_a_slow_in_line_bundle_is_never_a_plain_pass(route, fins):
    gaps = 8 * 0.5 * (0.025 - 2 * 0.01 * 5e-4 * 300 * bool(fins))
    given = fins | {"layout": "in line", "transverse_pitch": 0.05, "cold_mass_flow": 1.0}
    slow, fast = (air_flow_at(reynolds, 148, 0.025, gaps) for reynolds in (4800, 5200))
    past, short = (heard(route, **given, hot_mass_flow=flow) for flow in (slow, fast))
    assert_threshold("under 5000", "MARGINAL", past, short)
    assert short.status == heard(route, **given | {"layout": "staggered"}, hot_mass_flow=slow).status == "PASS"
    assert heard(route, **given, hot_mass_flow=slow, hot_film_coefficient=30).status == "PASS"


@pytest.mark.parametrize("finned", [False, True])
@pytest.mark.parametrize("target", [None, 179], ids=["rated", "sized"])
def test_a_slow_in_line_bank_of_tubes_is_never_a_plain_pass(finned, target):
    given = {"layout": "in line", "transverse_pitch": 0.045, "rows": 1, "hot_outlet_temperature": target}
    given |= {} if finned else {"fin_height": None, "fin_thickness": None, "fin_density": None}
    gaps = 12 * 0.9 * (0.026 - 2 * 0.01 * 4e-4 * 350 * finned)
    slow, fast = (
        solve("exchanger-lmtd", **given, hot_mass_flow=air_flow_at(reynolds, 175, 0.019, gaps))
        for reynolds in (4800, 5200)
    )
    assert slow.solution.status == "MARGINAL" and "under 5000" in slow.findings[0].words
    assert fast.solution.status == "PASS"


OVERLOADED = {"fluid": "R134a", "material": "copper", "temperature": 20, "duty": 1690, "outer_diameter": 0.025}
OVERLOADED |= {"wick": f.HP_SCREEN(100, "0.114 mm", 8), "evaporator_length": 0.05, "condenser_length": 0.1}


def test_a_pipe_far_past_its_limit_fails_and_is_not_refused_when_its_caps_are_given():
    found = heard("wicked", **OVERLOADED, cap_thickness=0.004)
    assert found.status == "FAIL" and "the capillary limit is 0" in found.verdict


@by([*BUNDLES, "thesis"])
def test_fins_known_only_by_their_area(route):
    finned = STRONG | {"fin_material": "aluminium", "hot_area_per_pipe": 0.1, "hot_film_coefficient": 20}
    finned |= {"cold_film_coefficient": 100}
    past, short = (heard(route, **finned, hot_inlet_temperature=t) for t in (401, 399))
    assert_threshold("the fins can reach", "FAIL", past, short)


def test_the_thesis_method_does_not_pass_a_fluid_that_is_past_its_critical_point_at_the_hot_end():
    # With equal ends the first pipes sit midway between 150 and 110 °C, and R134a is critical at 101 °C.
    streams = {"hot_outlet_temperature": 50, "cold_inlet_temperature": 10, "cold_outlet_temperature": 110}
    assert heard("thesis", fluid="R134a", **streams, hot_film_coefficient=20, cold_film_coefficient=20).status != "PASS"


def test_carbon_steel_is_called_brittle_only_in_deep_cold():
    steel = {"fluid": "ammonia", "material": "carbon steel", "vapour_temperature": 10}
    past, short = (heard("wickless", **steel, min_temperature=celsius) for celsius in (-30, -28))
    assert "brittle" in str(past) and "brittle" not in str(short)


@by(["wicked", "wickless", *BUNDLES, "thesis"])
def test_an_ultimate_strength_typed_as_the_allowable_stress(route):
    past, short = (heard(route, ultimate_strength=100e6, allowable_stress=stress) for stress in (51e6, 49e6))
    assert_threshold("over half of the metal's ultimate strength", "FAIL", past, short)
