"""What must hold for every listed fluid, whatever model lies behind it."""

import numpy as np
import pytest

from hp_core.common.errors import InputError
from hp_core.properties.boiling import boiling_temperature, saturation_temperature
from hp_core.properties.fluid import PROPERTIES
from hp_core.properties.fluids import LISTED_FLUIDS, get_fluid

from .helpers import useful_range, value, warnings_of

REFUSED = {
    **dict.fromkeys(
        ("sodium", "potassium", "lithium", "caesium", "silver"), ("vapour_conductivity", "vapour_heat_capacity")
    ),
    "Thermex": ("vapour_heat_capacity",),
}


def supplied(fluid):
    return [name for name in PROPERTIES if name not in REFUSED.get(fluid, ())]


@pytest.mark.parametrize("fluid", LISTED_FLUIDS)
def test_the_useful_range_is_finite_positive_and_smooth(fluid):
    state = get_fluid(fluid).saturation(useful_range(fluid, 4001))
    for name in supplied(fluid):
        values = getattr(state, name)
        assert np.all(np.isfinite(values) & (values > 0)), name
        # A step of 0.01% anywhere would show as a second difference of 1e-4.
        # CoolProp's own vapour conductivity of helium has one of 0.05%, which we must follow.
        most = 1e-3 if (fluid, name) == ("helium", "vapour_conductivity") else 5e-5
        assert abs(np.diff(np.log(values), 2)).max() < most, name
    assert np.all(np.diff(state.pressure) > 0)
    assert np.all(np.diff(state.surface_tension) < 0)
    assert np.all(state.density_difference > 0)


@pytest.mark.parametrize("fluid", LISTED_FLUIDS)
def test_a_float_gives_a_float_equal_to_the_arrays_element(fluid):
    temperatures = useful_range(fluid, 12)
    for name in supplied(fluid):
        singly = [value(fluid, name, temperature) for temperature in temperatures.tolist()]
        assert {type(one) for one in singly} == {float}
        assert value(fluid, name, temperatures.reshape(3, 4)).ravel() == pytest.approx(singly, rel=1e-12)
        assert value(fluid, name, temperatures[:0]).shape == (0,)


@pytest.mark.parametrize("fluid", LISTED_FLUIDS)
def test_clausius_clapeyron_holds(fluid):
    temperatures = useful_range(fluid, 9)[1:-1]
    rise = value(fluid, "pressure", temperatures + 1e-3) - value(fluid, "pressure", temperatures - 1e-3)
    # Water's polynomials and potassium's table are each good to about 1%.
    assert value(fluid, "temperature_per_pressure", temperatures) == pytest.approx(2e-3 / rise, rel=0.012)


@pytest.mark.parametrize("fluid", LISTED_FLUIDS)
def test_the_whole_liquid_range_answers(fluid):
    model = get_fluid(fluid)
    # The metals' critical points lie far beyond any data or container.
    top = model.critical_temperature * (0.9 if model.atoms == 1 and fluid != "helium" else 0.9995)
    if fluid == "silver":
        top = 4000.0
    state = model.saturation(np.linspace(model.freezing_temperature, top, 300))
    for name in supplied(fluid):
        assert np.all(np.isfinite(getattr(state, name)) & (getattr(state, name) > 0)), name
    assert np.all(state.density_difference > 0)
    assert np.all(np.diff(state.pressure) > 0)


@pytest.mark.parametrize("fluid", LISTED_FLUIDS)
def test_warnings_follow_the_source(fluid):
    for name in supplied(fluid):
        source = get_fluid(fluid).source(name)
        for temperature in [*useful_range(fluid, 3).tolist(), useful_range(fluid, 3)]:
            heard = " ".join(warnings_of(value, fluid, name, temperature))
            assert ("is an estimate" in heard) == source.estimated
            outside = np.any((temperature < source.low - 1e-6) | (temperature > source.high + 1e-6))
            assert ("is extrapolated" in heard) == outside


@pytest.mark.parametrize(("fluid", "name"), [(fluid, name) for fluid in REFUSED for name in REFUSED[fluid]])
def test_a_property_without_data_is_refused_by_name(fluid, name):
    with pytest.raises(InputError, match=f"{name.replace('_', ' ')} of {fluid}"):
        value(fluid, name, useful_range(fluid, 3))


def test_an_extrapolation_that_goes_negative_is_refused():
    with pytest.raises(InputError, match="surface tension of potassium cannot be extrapolated"):
        value("potassium", "surface_tension", 2200.0)


@pytest.mark.parametrize(
    ("fluid", "celsius", "reason"),
    [
        ("water", -23, "frozen"),
        ("water", 400, "above its critical point"),
        ("sodium", 90, "frozen"),
        ("CO2", 35, "above its critical point"),
        ("helium", -271.5, "superfluid"),
        ("R114", -20, "below the range of its model"),
    ],
)
def test_states_that_are_not_liquid_are_refused(fluid, celsius, reason):
    with pytest.raises(InputError, match=reason):
        get_fluid(fluid).saturation(celsius + 273.15)
    with pytest.raises(InputError, match=reason):
        get_fluid(fluid).evaluate("pressure", np.array([celsius + 273.15]))


# The CRC Handbook's through chemicals, and for the trade names the customary handbook figure.
@pytest.mark.parametrize(
    ("fluid", "kelvin", "within"),
    [
        ("water", 373.124, 0.1),
        ("mercury", 629.77, 0.3),
        ("caesium", 944.15, 2),
        ("potassium", 1032.15, 3),
        ("sodium", 1156.09, 2),
        ("lithium", 1615.15, 6),
        ("Thermex", 530.15, 0.5),
        ("Flutec PP2", 349.15, 1),
        ("Flutec PP9", 433.15, 1),
    ],
)
def test_guard_normal_boiling_points(fluid, kelvin, within):
    assert boiling_temperature(get_fluid(fluid)) == pytest.approx(kelvin, abs=within)


def test_carbon_dioxide_has_no_boiling_point():
    assert boiling_temperature(get_fluid("CO2")) is None


@pytest.mark.parametrize("fluid", LISTED_FLUIDS)
def test_saturation_temperature_inverts_pressure(fluid):
    temperatures = useful_range(fluid, 7)
    found = saturation_temperature(get_fluid(fluid), value(fluid, "pressure", temperatures))
    assert found == pytest.approx(temperatures, rel=1e-9)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        *[(alias, "water") for alias in ("WATER", " h2o ", "R-718", "steam", "7732-18-5")],
        ("Water IAPWS", "water-iapws"),
        ("nh3", "ammonia"),
        ("R717", "ammonia"),
        ("r-134A", "R134a"),
        ("Freon-113", "R113"),
        ("n-Pentane", "pentane"),
        ("R600a", "isobutane"),
        ("carbon dioxide", "CO2"),
        ("NOVEC1230", "Novec 649"),
        ("Cesium", "caesium"),
        ("dowtherm a", "Thermex"),
        ("heavy water", "HeavyWater"),
        *[(name.upper(), name) for name in LISTED_FLUIDS],
    ],
)
def test_aliases(typed, name):
    assert get_fluid(typed) is get_fluid(name)
    assert get_fluid(typed).name == name


def test_a_misspelt_name_gets_a_suggestion():
    with pytest.raises(InputError, match='did you mean "potassium"'):
        get_fluid("potasium")


@pytest.mark.parametrize(
    ("fluid", "atoms"),
    [("helium", 1), ("nitrogen", 2), ("Chlorine", 2), ("ParaHydrogen", 2), ("CO2", 3), ("R1233zd(E)", 9)],
)
def test_atoms(fluid, atoms):
    assert get_fluid(fluid).atoms == atoms
