"""Streams' properties against CoolProp, chemicals and the data sheets."""

import pytest
from chemicals import Wilke
from CoolProp.CoolProp import HAPropsSI, PropsSI
from pytest import approx
from scipy.integrate import quad

from hp_core import InputError
from hp_xl.functions import (
    HP_CONSTSTREAM,
    HP_DEWPOINT,
    HP_GAS,
    HP_GLYCOL,
    HP_MASSFLOW,
    HP_MIXTURE,
    HP_MIXTUREFLOW,
    HP_MOISTAIR,
    HP_NORMALTOMASS,
    HP_STREAMPROP,
)

from ..exchanger.helpers import KELVIN, stream, warnings_of

KEYS = {"heat_capacity": "C", "density": "D", "viscosity": "V", "conductivity": "L"}
FLUE = {"Nitrogen": 0.72, "Water": 0.17, "CarbonDioxide": 0.09, "Oxygen": 0.02}
FLUE_TEXT = "gas: N2 72%; H2O 17%; CO2 9%; O2 2%"


@pytest.mark.parametrize(
    ("text", "name", "celsius", "pressure", "tolerance"),
    [
        ("water", "Water", 63, 101325, 3e-4),
        ("water", "Water", 170, 10e5, 3e-4),
        ("steam", "Water", 133, 101325, 3e-4),
        ("CO2", "CO2", 34.3, 80e5, 1e-3),  # at the peak of its heat capacity
        ("R134a", "R134a", 20, 10e5, 3e-4),
        ("ethylene glycol 30%", "INCOMP::MEG[0.3]", -5, 101325, 3e-4),
        (HP_GLYCOL(0.4, "propylene glycol"), "INCOMP::MPG[0.4]", 55, 101325, 3e-4),
        ("Therminol 66", "INCOMP::T66", 210, 3e5, 3e-4),
        ("air", "Air", 20, 101325, 2e-3),  # ideal against real
        ("air", "Air", 650, 3e5, 2e-3),
    ],
)
def test_properties_match_coolprop(text, name, celsius, pressure, tolerance):
    for quantity, key in KEYS.items():
        expected = PropsSI(key, "T", celsius + KELVIN, "P", pressure, name)
        assert HP_STREAMPROP(text, quantity, celsius, pressure) == approx(expected, rel=tolerance)


def test_flue_gas_is_mixed_by_wilkes_rule():
    shares = list(FLUE.values())
    masses, viscosities, capacities = (
        [PropsSI(key, "T", 500, "P", 1, name) for name in FLUE] for key in ("M", "V", "Cp0molar")
    )
    mass = sum(x * m for x, m in zip(shares, masses, strict=True))
    capacity = sum(x * c for x, c in zip(shares, capacities, strict=True)) / mass
    found = {name: HP_STREAMPROP(FLUE_TEXT, name, "500 K") for name in KEYS}
    assert found["viscosity"] == approx(Wilke(shares, viscosities, masses), rel=1e-5)
    assert found["heat_capacity"] == approx(capacity, rel=1e-5)
    assert found["density"] == approx(101325 * mass / (8.314462618 * 500))
    by_moles = sum(x * PropsSI("L", "T", 500, "P", 1, name) for name, x in FLUE.items())
    assert found["conductivity"] == approx(by_moles, rel=0.03)  # gases this alike mix nearly linearly


def test_a_composition_by_mass_is_the_same_gas():
    by_mass = HP_GAS([["nitrogen", 0.79 * 28.01348 / 28.85040], ["O2", 0.21 * 31.9988 / 28.85040]], "mass")
    assert HP_STREAMPROP(by_mass, "density", 20) == approx(HP_STREAMPROP("gas: N2 79; O2 21", "density", 20))


def test_a_gas_goes_on_expanding_beyond_its_table():
    expected = PropsSI("D", "T", 173.15, "P", 101325, "Air")
    assert HP_STREAMPROP("air", "density", -100) == approx(expected, rel=0.005)
    assert "are known from" in warnings_of(HP_STREAMPROP, "air", "viscosity", -100)


@pytest.mark.parametrize(("humidity", "celsius"), [(0.6, 25), (1, 40), (0.2, 10), (0.8, -15)])
def test_moist_air_and_its_dew_or_frost_point(humidity, celsius):
    air, state = HP_MOISTAIR(humidity, celsius), ("T", celsius + KELVIN, "P", 101325, "R", humidity)
    assert HP_DEWPOINT(air) == approx(HAPropsSI("D", *state) - KELVIN, abs=0.02)
    assert HP_STREAMPROP(air, "density", celsius) == approx(1 / HAPropsSI("Vha", *state), rel=1.5e-3)


def test_flue_gas_dew_point_and_the_acid_warning():
    assert HP_DEWPOINT(FLUE_TEXT) == approx(PropsSI("T", "P", 0.17 * 101325, "Q", 0, "Water") - KELVIN, abs=1e-3)
    assert "acid" in warnings_of(HP_DEWPOINT, "gas: N2 85%; H2O 14.9%; SO2 0.1%")


@pytest.mark.parametrize(("celsius", "centistokes"), [(0, 229), (40, 24.6), (100, 4.65), (200, 1.18), (300, 0.57)])
def test_thermia_b_passes_through_its_data_sheet(celsius, centistokes):
    viscosity, density = (HP_STREAMPROP("Thermia B", name, celsius) for name in ("viscosity", "density"))
    assert viscosity / density * 1e6 == approx(centistokes)


def test_the_oils_follow_cragoe_in_his_own_units_and_say_so():
    gravity, fahrenheit = 868 / 999.1, 302
    capacity = (0.388 + 0.00045 * fahrenheit) / gravity**0.5 * 4186.8
    conductivity = 0.813 * (1 - 0.0003 * (fahrenheit - 32)) / gravity * 0.144228
    assert HP_STREAMPROP("Thermia B", "heat_capacity", 150) == approx(capacity, rel=1e-4)
    assert HP_STREAMPROP("Thermia B", "conductivity", 150) == approx(conductivity, rel=1e-3)
    assert HP_STREAMPROP("Thermia B", "density", 15) == approx(868)
    oil = "fuel oil A: viscosity 15"
    assert HP_STREAMPROP(oil, "viscosity", 50) / HP_STREAMPROP(oil, "density", 50) == approx(15e-6)
    assert HP_STREAMPROP(oil, "heat_capacity", 80) == approx(1884)
    for text in (oil, "Thermia B"):
        assert "estimates" in warnings_of(HP_STREAMPROP, text, "density", 50)


def test_enthalpy_is_the_integral_of_the_heat_capacity():
    gas, water = stream(FLUE_TEXT, 2, 100), stream("water", 2, 20, 5e5)
    assert gas.heat_to(900) == approx(2 * quad(lambda t: gas.medium.at(t).heat_capacity, 373.15, 900)[0])
    rise = PropsSI("H", "T", 410, "P", 5e5, "Water") - PropsSI("H", "T", 293.15, "P", 5e5, "Water")
    assert water.outlet(2 * rise) == approx(410, abs=1e-4)


def test_volume_flows():
    assert HP_MASSFLOW("water", "3.6 m3/h", 60) == approx(PropsSI("D", "T", 333.15, "P", 101325, "Water") / 1000)
    assert HP_NORMALTOMASS("nitrogen", "22.414 Nm3/s") == approx(28.0135, rel=1e-5)
    assert HP_MASSFLOW(HP_CONSTSTREAM(2000, 850), 0.01, 20) == approx(8.5)


def test_a_simulators_compounds():
    names = [["Water"], ["Ethylene glycol"], ["Nitrogen"], ["Unobtainium"]]
    assert HP_MIXTURE(names, [[5], [0], [0], [0]], 60) == "water"
    assert HP_MIXTURE(names, [[5], [0], [0], [0]], 160) == "steam"
    assert HP_MIXTURE(names, [[5], [0], [1e-4], [0]], 60) == "water"
    glycol = [[700 / 18.015268], [300 / 62.068], [None], [0]]
    assert HP_MIXTURE(names, glycol, 60) == "ethylene glycol 30%"
    assert HP_MIXTUREFLOW(names, glycol) == approx(1)
    assert "Unobtainium" in warnings_of(HP_MIXTURE, names, [[1], [0], [9], [1e-3]], 160)
    with pytest.raises(InputError, match='"Unobtainium" is not known'):
        HP_MIXTURE(names, [[1], [0], [9], [0.1]], 160)


@pytest.mark.parametrize(
    ("text", "celsius", "reason"),
    [
        ("water", 120, "boils at 100 °C"),
        ("water", -5, "would freeze"),
        ("steam", 80, "condenses at"),
        ("R407C", -40, "not one phase"),
        ("ethylene glycol 30%", -25, "would freeze"),
        ("ethylene glycol", 20, "needs its share"),
        ("ethylene glycol 90%", 20, "from 0 to 0.6"),
        ("Thermia B", -25, "stop pouring"),
        (FLUE_TEXT, 40, "condense water"),
        ("gas: N2 99.5%; H2O 0.5%", -20, "condense water"),
        ("gas: N2 70%; O2 21%", 20, "adds up to"),
        ("gas: N2 50%; nitrogen 50%", 20, "twice"),
        ("gas: N2 110%; O2 -10%", 20, "share of O2"),
        ("wter", 20, 'did you mean "water"'),
        ("air", -300, "above -273.15"),
    ],
)
def test_refusals(text, celsius, reason):
    with pytest.raises(InputError, match=reason):
        HP_STREAMPROP(text, "density", celsius)
