"""The interpolants against CoolProp, and the filled gaps against sources that did not fill them.

A test named `guard` had its tolerance set from the difference seen, so it only catches a later slip.
"""

import numpy as np
import pytest

from hp_core.common.errors import InputError
from hp_core.properties.fluid import PROPERTIES
from hp_core.properties.fluids import LISTED_FLUIDS, get_fluid
from hp_core.properties.models import interpolant
from hp_core.properties.models.fitted import FittedFluid
from hp_core.properties.models.gaps import WRONG_VISCOSITY
from hp_core.properties.models.metals import METALS
from hp_core.properties.models.organics import ORGANICS

from .helpers import coolprop, from_thermo, useful_range, value, warnings_of

FITTED = [name for name in LISTED_FLUIDS if name not in {"water", *METALS, *ORGANICS}]


@pytest.mark.parametrize("fluid", [*FITTED, "Benzene", "n-Butane", "HeavyWater", "Argon", "Hydrogen"])
def test_within_a_hundredth_of_a_percent_of_coolprop(fluid):
    model = get_fluid(fluid)
    assert isinstance(model, FittedFluid)
    low, critical = model.freezing_temperature, model.critical_temperature
    spread = np.random.default_rng(1).uniform(low, critical, 150)
    temperatures = np.array([low, *spread, *(critical * (1 - np.geomspace(1e-7, 1e-2, 15)))])
    compared = 0
    for name in PROPERTIES:
        source = model.source(name)
        if source.text.startswith("CoolProp"):
            expected = coolprop(model.coolprop_name, name, temperatures)
            known = (
                np.isfinite(expected) & (expected > 0) & (temperatures >= source.low) & (temperatures <= source.high)
            )
            assert value(fluid, name, temperatures[known]) == pytest.approx(expected[known], rel=1e-4, abs=0), name
            compared += known.sum()
    assert compared > 6 * 150


def test_a_piece_that_misses_the_tolerance_is_marked():
    temperatures = interpolant.sample_temperatures(200.0, 400.0)
    _, missed = interpolant.fit(np.exp(temperatures / 50) * np.where(temperatures > 300, 1.001, 1))
    step = int(interpolant.position(300.0, 200.0, 400.0))
    assert step in missed
    assert set(missed) <= set(range(step - 2, step + 3))


@pytest.mark.parametrize("fluid", ["water-iapws", "helium", "R141b"])
def test_no_step_at_any_joint(fluid):
    """Helium has pieces that CoolProp itself answers, so this covers that hand-over too."""
    model = get_fluid(fluid)
    joints = interpolant.sample_temperatures(model.freezing_temperature, model.critical_temperature)[::3][:-1]
    joints = joints[joints < 0.99 * model.critical_temperature]
    for name in PROPERTIES:
        below, above = (value(fluid, name, joints * (1 + side)) for side in (-1e-13, 1e-13))
        assert above == pytest.approx(below, rel=1e-9, abs=0), name


def test_small_inputs_that_trip_other_tools():
    assert value("acetone", "liquid_viscosity", 298.15) == pytest.approx(3.1e-4, rel=0.03)
    assert value("pentane", "liquid_viscosity", 298.15) == pytest.approx(2.2e-4, rel=0.03)
    assert 9e-6 < value("R141b", "vapour_viscosity", 320.0) < 11e-6


@pytest.mark.parametrize(
    ("fluid", "cas_number"), [("acetone", "67-64-1"), ("R113", "76-13-1"), ("pentane", "109-66-0")]
)
@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("liquid_viscosity", "ViscosityLiquid"),
        ("vapour_viscosity", "ViscosityGas"),
        ("liquid_conductivity", "ThermalConductivityLiquid"),
    ],
)
def test_guard_filled_gaps_against_the_vdi_heat_atlas(fluid, cas_number, name, kind):
    temperatures = useful_range(fluid, 7)
    expected = from_thermo(kind, cas_number, "VDI_PPDS", temperatures)
    assert value(fluid, name, temperatures) == pytest.approx(expected, rel=0.1)


@pytest.mark.parametrize("fluid", ["R1233zd(E)", "R1336mzz(Z)", "Novec 649"])
def test_guard_filled_surface_tensions_against_corresponding_states(fluid):
    from chemicals.interface import Pitzer_sigma
    from CoolProp.CoolProp import PropsSI

    constants = [PropsSI(key, fluid.replace(" ", "")) for key in ("Tcrit", "pcrit", "acentric")]
    assert value(fluid, "surface_tension", 300.0) == pytest.approx(Pitzer_sigma(300.0, *constants), rel=0.1)


def test_guard_filled_transport_of_r1336mzz_against_general_methods():
    from chemicals.thermal_conductivity import Sato_Riedel
    from chemicals.viscosity import Letsou_Stiel

    fluid = "R1336mzz(Z)"
    assert value(fluid, "liquid_viscosity", 350.0) == pytest.approx(
        Letsou_Stiel(350.0, 164.056, 444.5, 2.903e6, 0.386), rel=0.2
    )
    assert value(fluid, "liquid_conductivity", 300.0) == pytest.approx(
        Sato_Riedel(300.0, 164.056, 306.6, 444.5), rel=0.25
    )


@pytest.mark.parametrize("fluid", WRONG_VISCOSITY)
def test_a_viscosity_is_replaced_only_where_two_sources_reject_it(fluid):
    from CoolProp.CoolProp import get_fluid_param_string

    temperatures = np.linspace(0.55, 0.85, 7) * get_fluid(fluid).critical_temperature
    cas_number = get_fluid_param_string(fluid, "CAS")
    others = [
        from_thermo("ViscosityLiquid", cas_number, method, temperatures) for method in ("REFPROP_FIT", "VDI_PPDS")
    ]
    assert np.any(coolprop(fluid, "liquid_viscosity", temperatures) < 0.85 * np.minimum(*others))
    assert value(fluid, "liquid_viscosity", temperatures) == pytest.approx(others[0], rel=1e-4)


def test_surface_tension_reaches_the_critical_point_with_a_warning():
    near = get_fluid("ethanol").critical_temperature - 0.3  # where CoolProp's has ended
    assert 0 < value("ethanol", "surface_tension", near) < value("ethanol", "surface_tension", near - 3) < 1e-3
    assert "extrapolated" in warnings_of(value, "ethanol", "surface_tension", near)[0]


def test_a_gap_in_an_unlisted_fluid_is_filled_with_a_warning():
    assert "is an estimate" in warnings_of(value, "neon", "liquid_viscosity", 27.0)[0]
    expected = from_thermo("ViscosityLiquid", "7440-01-9", "DIPPR_PERRY_8E", [27.0])[0]
    assert value("neon", "liquid_viscosity", 27.0) == pytest.approx(expected, rel=0.1)


def test_a_blend_warns_of_its_glide():
    (warning,) = warnings_of(value, "r407c", "pressure", 280.0)
    assert "blend (its glide is about 6." in warning
    with pytest.raises(InputError, match="surface tension of Air"):
        value("air", "surface_tension", 80.0)


@pytest.mark.parametrize("fluid", ["R141b", "R11", "R1234yf"])
def test_a_patched_vapour_viscosity_rises_all_the_way(fluid):
    model = get_fluid(fluid)
    temperatures = np.linspace(model.freezing_temperature, 0.99 * model.critical_temperature, 500)
    assert np.all(np.diff(value(fluid, "vapour_viscosity", temperatures)) > 0)


@pytest.mark.parametrize("fluid", ["R141b", "R32", "R1234yf"])
def test_above_its_patch_a_vapour_conductivity_is_coolprops(fluid):
    temperatures = np.linspace(0.85, 0.99, 20) * get_fluid(fluid).critical_temperature
    expected = coolprop(fluid, "vapour_conductivity", temperatures)
    assert value(fluid, "vapour_conductivity", temperatures) == pytest.approx(expected, rel=1e-4)
