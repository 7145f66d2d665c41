import psychrolib
import pytest

from hp_core.common.errors import InputError
from hp_xl import functions as f

from ..support import results

psychrolib.SetUnitSystem(psychrolib.SI)


@pytest.mark.parametrize(
    "text",
    [
        "air: wet bulb 25",
        "moist air: wet bulb 77 °F; dry bulb 95 °F",
        "Air: dew point {dew}",
        "air: humidity {humidity}",
        "air: humidity ratio {ratio}",
    ],
)
def test_each_way_of_giving_the_same_air(text):
    ratio, dew, humidity, _, enthalpy, *_ = psychrolib.CalcPsychrometricsFromTWetBulb(35, 25, 101325)
    air = text.format(dew=dew, humidity=humidity, ratio=ratio)
    expected = {"humidity_ratio": ratio, "dew point": dew, "humidity": humidity, "enthalpy": enthalpy, "wet bulb": 25}
    assert {name: f.HP_AIRPROP(air, name, 35) for name in expected} == pytest.approx(expected, rel=5e-4)


@pytest.mark.parametrize("text", ["air: humidity 40%", "air: humidity 40%; temperature 22"])
def test_altitude_thins_the_air_and_its_humidity_holds_there(text):
    pressure = psychrolib.GetStandardAtmPressure(1609.344)
    case = results(
        "exchanger", hot_stream=text, hot_inlet_temperature=22, hot_mass_flow=None, hot_volume_flow=(5000, "cfm"),
        hot_outlet_temperature=None, cold_inlet_temperature=12, rows=2, pipes_per_row=20, altitude=(5280, "ft"),
    )  # fmt: skip
    density = psychrolib.GetMoistAirDensity(22, psychrolib.GetHumRatioFromRelHum(22, 0.4, pressure), pressure)
    assert case["hot_mass_flow"] == pytest.approx(2.359737 * density, rel=1e-4)
    assert case["dew_point"] == pytest.approx(psychrolib.GetTDewPointFromRelHum(22, 0.4), abs=0.01)
    assert f.HP_AIRPRESSURE("5280 ft") == pytest.approx(pressure)


def test_standard_air_is_three_quarters_of_a_pound_in_ten_cubic_feet():
    assert f.HP_CONVERT(f.HP_NORMALTOMASS("air", "1000 scfm70"), "kg/s", "lb/min") == pytest.approx(75, rel=0.002)


@pytest.mark.parametrize(
    "text",
    [
        "flue gas: fuel methane; excess air 15%",
        "Flue Gas: excess_air 0.15; fuel CH4 100%",
        "flue gas: fuel (methane 100%; N2 0%); stack O2 3.007%",
        "flue gas: fuel (C 74.869%, H 25.131%); LHV 50.03 MJ/kg; excess air 15%",
    ],
)
def test_each_way_of_giving_the_same_flue_gas(text):
    assert f.HP_FLUEFLOW(text, "2 MW") == pytest.approx(0.8324, rel=5e-4)
    assert f.HP_DEWPOINT(text) == pytest.approx(56.5, abs=0.1)


def test_the_higher_heating_value_as_the_basis():
    gas, ratio = f.HP_FLUEGAS("methane", 0.15), 802.6 / 890.6
    assert f.HP_HEATINGVALUE("methane") / f.HP_HEATINGVALUE("methane", "HHV") == pytest.approx(ratio, rel=1e-4)
    assert f.HP_FLUEFLOW(gas, 1e6, "higher") / f.HP_FLUEFLOW(gas, 1e6) == pytest.approx(ratio, rel=1e-4)
    assert f.HP_BOILEREFF(gas, 220, "higher") / f.HP_BOILEREFF(gas, 220) == pytest.approx(ratio, rel=1e-4)


def test_the_acid_dew_point_in_cells():
    assert f.HP_ACIDDEWPOINT(93.44 / 760, 0.0024917 / 760) == pytest.approx(129, abs=0.5)
    written = f.HP_FLUEGAS("C 86%, H 13%, S 1%", 0.15, None, None, 0.02)
    assert f.HP_FLUEACIDDEW(written) == pytest.approx(f.HP_FLUEACIDDEW("flue gas: fuel oil; sulfur 1%"), abs=0.3)


@pytest.mark.parametrize(
    ("function", "arguments", "words"),
    [
        (f.HP_AIRPROP, ("air: humidity 40%; wet bulb 12", "humidity", 20), "just one of"),
        (f.HP_AIRPROP, ("air: dew point 25", "humidity", 20), "above its temperature"),
        (f.HP_AIRPROP, ("water", "humidity", 20), "air or moist air"),
        (f.HP_AIRPROP, ("air", "dew point", 20), "no dew point"),
        (f.HP_DEWPOINT, ("air: humidity 40%",), "needs its temperature"),
        (f.HP_FLUEFLOW, ("flue gas", 1e6), "names its fuel"),
        (f.HP_FLUEFLOW, ("flue gas: fuel natral gas", 1e6), 'did you mean "natural gas"'),
        (f.HP_FLUEFLOW, ("flue gas: excess air 15%", 1e6), "fuel is blank"),
        (f.HP_FLUEFLOW, ("flue gas: fuel coal; excess air 15", 1e6), 'Did you mean "15 %"'),
        (f.HP_BOILEREFF, ("flue gas: fuel methane", 40), "condense"),
        (f.HP_FLUEACIDDEW, ("flue gas: fuel methane",), "forms no acid"),
    ],
)
def test_refusals(function, arguments, words):
    with pytest.raises(InputError, match=words):
        function(*arguments)
