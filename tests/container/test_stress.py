import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hp_core import InputError
from hp_core.container.stress import Loading
from hp_core.properties.fluids import get_fluid
from hp_core.properties.materials import MATERIALS
from hp_xl.functions import HP_CAPSTRESS, HP_COLLAPSE, HP_MINCAP, HP_MINWALL, HP_TUBESTRESS

from ..saturated import near, saturated, warnings_of
from ..support import findings, results, solve

STEEL = "stainless 304 (ultimate strength 400 MPa; elastic modulus 200 GPa)"
COLD = {"material": "stainless 304", "duty": 2, "evaporator_length": 0.2, "condenser_length": 0.2}


def test_thin_walls_and_the_flat_cap():
    assert HP_TUBESTRESS(2e6, 0.02, 0.001) == pytest.approx(20e6)
    assert HP_CAPSTRESS(2e6, 0.02, 0.001, "hemispherical") == pytest.approx(10e6)
    assert HP_CAPSTRESS(2e6, 0.02, 0.002) == pytest.approx(25e6)


@pytest.mark.parametrize("dimensions", [2, 3])
def test_thick_walls_are_lames_and_not_the_misprint(dimensions):
    # Radial stress A − B/rⁿ is −P at the bore and 0 outside; the hoop stress is then A + B/((n − 1) rⁿ).
    pressure, outer, inner = 1e7, 0.010, 0.005
    a, b = np.linalg.solve([[1, -(inner**-dimensions)], [1, -(outer**-dimensions)]], [-pressure, 0])
    sizes = pressure, 2 * outer, outer - inner
    stress = HP_TUBESTRESS(*sizes) if dimensions == 2 else HP_CAPSTRESS(*sizes, "hemispherical")
    assert stress == pytest.approx(a + b / (dimensions - 1) / inner**dimensions)
    assert stress != pytest.approx(pressure * (outer**2 + 2 * inner**2) / (2 * (outer**2 - inner**2)), rel=0.1)


def test_the_wall_holds_the_gauge_pressure_at_a_quarter_of_the_strength():
    pressure = saturated("ammonia", 60).p - 101325
    assert HP_MINWALL("ammonia", 60, 0.02, STEEL) == near(pressure * 0.02 / (2 * 100e6))
    assert HP_MINCAP("ammonia", 60, 0.02, STEEL, method="chi") == near(0.02 * (pressure / 8 / 100e6) ** 0.5)


def test_below_the_boiling_point_collapse_sets_the_wall_and_it_is_never_zero():
    assert HP_COLLAPSE(0.05, 0.0005, STEEL, 20) == pytest.approx(2 * 200e9 * 1e-6 / (1 - 0.29**2))
    for temperature in (20, 99.97, 101):
        wall = HP_MINWALL("water", temperature, 0.05, STEEL)
        assert HP_COLLAPSE(0.05, wall, STEEL, temperature) == pytest.approx(3 * 101325)


def test_a_dome_under_vacuum_is_sized_against_buckling():
    thickness = HP_MINCAP("water", 40, 0.05, STEEL, "hemispherical")
    classical = 2 * 200e9 * (thickness / 0.025) ** 2 / (3 * (1 - 0.29**2)) ** 0.5
    assert 0.2 * classical == pytest.approx(3 * 101325)


@given(st.floats(3, 7.6), st.sampled_from(["flat", "hemispherical"]))
def test_the_least_wall_and_cap_hold_and_thinner_ones_do_not(log_pressure, cap):
    loading = Loading(MATERIALS["copper"], 293.15, 10**log_pressure)
    wall, thickness = loading.least_wall(0.02), loading.least_cap(0.02, cap)
    assert loading.wall_margin(0.02, wall * 1.0001) > 0 > loading.wall_margin(0.02, wall * 0.999)
    assert loading.cap_margin(0.02, thickness * 1.0001, cap) > 0 > loading.cap_margin(0.02, thickness * 0.999, cap)


def test_a_pressure_that_no_wall_holds_is_refused():
    with pytest.raises(InputError, match="no tube wall of Pyrex holds"):
        HP_MINWALL("ammonia", 100, 0.02, "Pyrex")


@pytest.mark.parametrize(
    ("name", "kelvin"), [("water", 723), ("CO2", 333), ("R134a", 423), ("nitrogen", 293), ("helium", 293)]
)
def test_past_the_critical_point_the_pressure_is_near_the_critical_isochores(name, kelvin):
    from CoolProp.CoolProp import PropsSI

    arguments = get_fluid(name), MATERIALS["stainless 304"], float(kelvin)
    isochore = PropsSI("P", "T", kelvin, "D", PropsSI("rhocrit", name), name)
    assert Loading.sealed(*arguments).vapour_pressure == pytest.approx(isochore, rel=0.1)
    assert "above its critical point" in warnings_of(Loading.sealed, *arguments)


def test_a_range_of_temperatures_may_cross_the_critical_point():
    each = [HP_MINWALL("CO2", temperature, 0.02, STEEL) for temperature in (0, 30, 32, 60)]
    assert HP_MINWALL("CO2", [0, 30, 32, 60], 0.02, STEEL) == pytest.approx(each)
    assert each == sorted(each)


@pytest.mark.parametrize("kind", ["wicked", "wickless"])
def test_a_cold_pipe_must_hold_its_pressure_in_a_hot_store(kind):
    case = {"fluid": "ammonia", "temperature": -40, **COLD}
    assert results(kind, False, **case)["max_pressure"] == near(saturated("ammonia", 50).p)
    kept_cold = solve(kind, False, **case, max_temperature=-20)
    assert kept_cold.results()["max_pressure"] == near(saturated("ammonia", -20).p)
    assert any("never be stored" in warning for warning in kept_cold.warnings)


@pytest.mark.parametrize(
    ("kind", "filling"),
    [
        ("wicked", {"wick": "annular: gap 2 mm; screen thickness 0.3 mm; pore radius 30 µm"}),
        ("wickless", {"fill_ratio": 1}),
    ],
)
def test_a_charge_that_would_fill_the_warm_pipe_fails(kind, filling):
    tube = {"outer_diameter": 0.016, "wall_thickness": 0.003}
    case = {"fluid": "CO2", "temperature": -30, **COLD, **tube, **filling}
    assert "overfilled" not in findings(results(kind, False, **case, max_temperature=0).outcome)
    warm = results(kind, False, **case, max_temperature=40)
    assert warm["status"] == "FAIL" and "overfilled" in findings(warm.outcome, "fault")


@pytest.mark.parametrize(("part", "size"), [("wall", "wall_thickness"), ("caps", "cap_thickness")])
def test_a_thin_part_fails_and_the_verdict_says_what_it_needs(part, size):
    found = results("wicked", **{size: 0.0003})
    assert found["status"] == "FAIL"
    assert f"the {part}" in found["verdict"] and f"{found[f'min_{size}'] * 1000:.4g} mm" in found["verdict"]
