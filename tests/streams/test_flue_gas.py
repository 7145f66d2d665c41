import pytest
from chemicals import combustion, reaction

from hp_core.common.cautions import collect_cautions
from hp_core.common.errors import InputError
from hp_core.properties.streams.acid import acid_dew_point, acid_dew_point_of
from hp_core.properties.streams.fuels import FUELS, Fuel, flue_gas, fuel_saved, get_fuel
from hp_core.properties.streams.gases import GasMixture, water_pressure

ATMOSPHERE = 101325.0


def test_methane_with_excess_air():
    gas = flue_gas(get_fuel("methane"), 0.15)
    water, flow = dict(gas.fractions)["H2O"], gas.mass_flow(2e6)
    assert water == pytest.approx(0.167, abs=5e-4)
    assert gas.dew_point(ATMOSPHERE) - 273.15 == pytest.approx(56.5, abs=0.1)
    # 802.6 kJ/mol, and 2.3 mol of oxygen in real air. Air taken as nitrogen and oxygen alone gives 0.828.
    assert flow == pytest.approx(2e6 / 802.6e3 * (0.016043 + 2.3 / 0.2095 * 0.028965), rel=2e-4)
    assert gas.firing_rate(flow) == pytest.approx(2e6)
    left = water_pressure(318.15) / ATMOSPHERE
    assert flow / gas.molar_mass * (water - left) / (1 - left) * 0.018015 == pytest.approx(0.043, abs=5e-4)


@pytest.mark.parametrize(
    ("formula", "number"),
    [
        ("CH4", "74-82-8"),
        ("C2H6", "74-84-0"),
        ("C3H8", "74-98-6"),
        ("C4H10", "106-97-8"),
        ("H2", "1333-74-0"),
        ("CO", "630-08-0"),
        ("H2S", "7783-06-4"),
    ],
)
def test_gases_burn_as_the_chemicals_package_says(formula, number):
    fuel, theirs = Fuel.of_gases({formula: 1}), combustion.combustion_data(formula, Hf=reaction.Hfg(number))
    mass = theirs.MW / 1e3
    assert fuel.higher_heating_value * mass == pytest.approx(-theirs.HHV, rel=2e-4)
    assert fuel.lower_heating_value * mass == pytest.approx(-theirs.LHV, rel=2e-4)
    ours = {"O2": -fuel.oxygen_needed} | fuel.products
    assert {name: ours[name] * mass for name in theirs.stoichiometry} == pytest.approx(theirs.stoichiometry, rel=1e-4)


@pytest.mark.parametrize("name", FUELS.items)
def test_mass_is_kept_and_stack_oxygen_gives_the_same_gas(name):
    fuel = get_fuel(name)
    gas = flue_gas(fuel, 0.3)
    air = 1.3 * fuel.oxygen_needed / 0.2095 * 0.028965
    assert sum(share for _, share in fuel.analysis) == pytest.approx(1)
    assert gas.per_fuel == pytest.approx(1 - fuel.share("ash") + air, rel=1e-4)
    assert flue_gas(fuel, stack_oxygen=gas.stack_oxygen).excess_air == pytest.approx(0.3)


@pytest.mark.parametrize("name", ["light oil", "heavy oil", "coal", "wood"])
def test_typical_heating_values_agree_with_their_analyses(name):
    fuel = get_fuel(name)
    assert Fuel.of_analysis(dict(fuel.analysis)).higher_heating_value == pytest.approx(
        fuel.higher_heating_value, rel=0.02
    )


def test_the_stack_loss_is_near_siegerts():
    gas = flue_gas(get_fuel("natural gas"), stack_oxygen=0.03)
    assert 1 - gas.efficiency(493.15) == pytest.approx(195 * (0.66 / (21 - 3) + 0.009) / 100, rel=0.04)
    assert fuel_saved(0.1, 0.9) == pytest.approx(0.1)


def test_moisture_dilutes_a_fuel():
    dry, wet = (get_fuel("wood").with_share("moisture", share) for share in (0, 0.5))
    assert wet.lower_heating_value == pytest.approx(dry.lower_heating_value / 2 - 0.5 * 2.442e6, rel=1e-3)
    assert wet.with_heating_value(8e6).lower_heating_value == pytest.approx(8e6)


def test_acid_dew_point():
    assert acid_dew_point(93.44 / 760, 0.0024917 / 760) - 273.15 == pytest.approx(129, abs=0.5)
    oil = get_fuel("oil").with_share("sulphur", 0.01)
    with collect_cautions() as heard:
        typical = acid_dew_point_of(flue_gas(oil, 0.15), ATMOSPHERE)
    low, high = (acid_dew_point_of(flue_gas(oil, 0.15, so3_share=share), ATMOSPHERE) for share in (0.01, 0.05))
    assert (round(typical - low), round(high - typical)) == (7, 9)
    assert "about 7 K" in heard[0]
    assert acid_dew_point_of(flue_gas(get_fuel("natural gas"), 0.15), ATMOSPHERE) is None
    assert acid_dew_point_of(GasMixture.of({"N2": 0.8995, "H2O": 0.1, "SO2": 5e-4}), ATMOSPHERE) == pytest.approx(
        acid_dew_point(0.1, 1e-5)
    )


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: flue_gas(get_fuel("gas"), 15), "written 15%"),
        (lambda: flue_gas(get_fuel("gas"), 0.1, 0.03), "not both"),
        (lambda: flue_gas(get_fuel("gas"), stack_oxygen=0.21), "stack oxygen"),
        (lambda: Fuel.of_gases({"N2": 1}), "nothing in it that burns"),
        (lambda: Fuel.of_analysis({"C": 0.5}), "adds up"),
        (lambda: acid_dew_point(0.1, 10), "10 ppm is"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(InputError, match=words):
        call()
