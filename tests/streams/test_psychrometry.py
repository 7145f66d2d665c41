import pytest
from chemicals import iapws11_Psub
from CoolProp.HumidAirProp import HAPropsSI

from hp_core.common.errors import InputError
from hp_core.properties.streams import psychrometry
from hp_core.properties.streams.gases import water_pressure


@pytest.mark.parametrize("pressure", [101325.0, 84000.0])
@pytest.mark.parametrize(("dry", "wet"), [(35, 25.6), (22, 14), (11, 11), (-10, -11), (150, 55)])
def test_against_coolprops_real_moist_air(dry, wet, pressure):
    """Ideal gases leave out the enhancement factor, which is about 0.5%."""
    dry, wet = dry + 273.15, wet + 273.15
    air = psychrometry.air_of_wet_bulb(dry, wet, pressure)
    ratio, dew_point, enthalpy = (HAPropsSI(name, "T", dry, "B", wet, "P", pressure) for name in "WDH")
    assert air.humidity_ratio == pytest.approx(ratio, rel=0.012)
    assert air.dew_point(pressure) == pytest.approx(dew_point, abs=0.1)
    assert psychrometry.air_enthalpy(dry, air.humidity_ratio) == pytest.approx(enthalpy, rel=0.01, abs=100)
    assert psychrometry.wet_bulb(dry, air.humidity_ratio, pressure) == pytest.approx(wet, abs=1e-8)
    same = psychrometry.air_of_dew_point(air.dew_point(pressure), pressure)
    assert same.humidity_ratio == pytest.approx(air.humidity_ratio)


def test_altitude_against_the_standard_atmosphere():
    from fluids import ATMOSPHERE_1976

    assert psychrometry.altitude_pressure(1609.0) == pytest.approx(ATMOSPHERE_1976(1609.0).P, rel=1e-4)


@pytest.mark.parametrize(("wet", "words"), [(310.0, "above the dry bulb"), (275.0, "perfectly dry air")])
def test_a_wet_bulb_that_cannot_be(wet, words):
    with pytest.raises(InputError, match=words):
        psychrometry.air_of_wet_bulb(308.15, wet)


def test_the_pressure_over_ice_is_that_of_a_second_library():
    for kelvin in (50.0, 150.0, 230.0, 273.15):
        assert water_pressure(kelvin) == pytest.approx(iapws11_Psub(kelvin), rel=1e-11, abs=0)
