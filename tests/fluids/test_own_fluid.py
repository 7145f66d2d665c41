import numpy as np
import pytest

from hp_core.common.errors import InputError
from hp_core.properties.fluid import PROPERTIES
from hp_xl.calls.cells import CellError
from hp_xl.functions import HP_FLUID, HP_FLUIDCONST, HP_PROP, HP_PROPSOURCE, HP_TSAT

from .helpers import coolprop, warnings_of

SMALL = [["temperature", "pressure", "vapour density"], [20, 2339, 0.01731], [60, 19946, 0.1304], [100, 101418, 0.5982]]


def methanol_table():
    celsius = np.linspace(10, 130, 7)
    columns = [celsius, *(coolprop("Methanol", name, celsius + 273.15) for name in PROPERTIES)]
    return [["temperature", *PROPERTIES], *np.column_stack(columns).tolist()]


def changed(table, row, column, cell):
    copy = [list(line) for line in table]
    copy[row][column] = cell
    return copy


@pytest.mark.parametrize("name", PROPERTIES)
def test_rows_20_kelvin_apart_reproduce_the_fluid_between_them(name):
    celsius = np.linspace(10, 130, 49)
    tolerance = 0.001 if name in ("pressure", "vapour_density") else 0.005
    found = HP_PROP(HP_FLUID("my methanol", methanol_table()), name, celsius)
    assert found == pytest.approx(coolprop("Methanol", name, celsius + 273.15), rel=tolerance)


def test_a_sound_table_raises_no_warning():
    assert warnings_of(HP_PROP, HP_FLUID("mine", methanol_table(), None, "32.04 g/mol"), "merit", 50) == []


def test_the_line_is_readable_and_can_be_typed():
    line = HP_FLUID("My water", SMALL, None, "18 g/mol", 3)
    assert line == (
        "own fluid: My water | molar mass [kg/mol]: 0.018 | atoms: 3 | temperature [°C]: 20 60 100"
        " | pressure [Pa]: 2339 19946 101418 | vapour density [kg/m³]: 0.01731 0.1304 0.5982"
    )
    typed = "Own Fluid: x | Molar mass [kg/mol]: 0.018 | temperature [C]: 20 60 | vapor density [kg/m3]: 1 2"
    assert HP_PROP(typed, "vapour density", 60) == pytest.approx(2)


def test_the_curve_passes_through_the_rows_with_a_continuous_slope():
    line = HP_FLUID("mine", SMALL)
    assert HP_PROP(line, "pressure", [20, 60, 100]) == pytest.approx([2339, 19946, 101418], rel=1e-12)
    below, at, above = (HP_PROP(line, "pressure", 60 + step) for step in (-1e-4, 0, 1e-4))
    assert above - at == pytest.approx(at - below, rel=1e-4)
    assert HP_TSAT(line, 19946) == pytest.approx(60)


def test_rough_data_is_not_overshot():
    table = [["T", "surface tension"], [0, 0.07], [10, 0.069], [11, 0.001], [50, 0.001], [60, 0.05]]
    found = HP_PROP(HP_FLUID("rough", table, None, 0.018), "surface tension", np.linspace(0, 60, 601))
    assert 0.001 - 1e-15 <= found.min() < found.max() <= 0.07 + 1e-15


@pytest.mark.parametrize(
    "table",
    [
        SMALL,
        [list(column) for column in zip(*SMALL, strict=True)],
        [SMALL[0], *SMALL[:0:-1]],
        [[None] * 4, *[[*row, None] for row in SMALL], ["", "", "", ""]],
        [["T (°F)", "Vapor pressure [kPa]", "ρv, g/cm3"], [68, 2.339, 1.731e-5], [140, 19.946, 1.304e-4]],
        [["Temp", "P", "rho_v"], ["K", "bar", None], [293.15, 0.02339, 0.01731], [333.15, 0.19946, 0.1304]],
        [["T/K", "pressure in kPa", "vapour_density"], ["20 °C", "2,339", "0,01731"], [333.15, "19,946", "0,1304"]],
    ],
)
def test_layouts_and_units(table):
    for fluid in (table, HP_FLUID("mine", table)):
        assert HP_PROP(fluid, "pressure", [20, 60]) == pytest.approx([2339, 19946])
        assert HP_PROP(fluid, "vapour density", 60) == pytest.approx(0.1304)


def test_a_range_of_names_is_not_taken_for_a_table():
    assert HP_PROP([["p-xylene", "water"], ["K", "Hg"]], "pressure", 100).shape == (2, 2)


def test_nothing_is_extrapolated():
    table = [*changed(SMALL, 3, 2, None)]
    with pytest.raises(InputError, match="outside its table; it must be from 20 °C to 100 °C"):
        HP_PROP(table, "pressure", 100.001)
    with pytest.raises(InputError, match="vapour density only from 20 °C to 60 °C"):
        HP_PROP(table, "vapour density", 61)
    with pytest.raises(InputError, match='no column "latent heat"'):
        HP_PROP(table, "latent heat", 50)
    assert np.isnan(HP_PROP(table, "pressure", [19, 20, 100, 101])).tolist() == [True, False, False, True]


def test_a_typical_value_is_overridden_and_the_rest_kept():
    line = HP_FLUID("measured", [["T", "surface tension [mN/m]"], [500, 50], [700, 40]], "Cs")
    assert HP_PROP(line, "surface tension", 600) == pytest.approx(0.045)
    assert warnings_of(HP_PROP, line, "surface tension", 600) == []
    assert HP_PROP(line, "sound speed", 800) == HP_PROP("caesium", "sound speed", 800)
    assert "is an estimate" in warnings_of(HP_PROP, line, "liquid viscosity", 600)[0]
    assert HP_PROPSOURCE(line, "surface tension") == "the user's own table; valid from 500 °C to 700 °C"
    assert HP_FLUIDCONST(line, "melting point") == 28.5
    with pytest.raises(InputError, match="only from 500 °C to 700 °C"):
        HP_PROP(line, "surface tension", 800)


def test_an_inferred_molar_mass_says_so():
    assert HP_FLUIDCONST(SMALL, "molar mass") == pytest.approx(0.018015, rel=0.005)
    assert "molar mass" in warnings_of(HP_PROP, SMALL, "sound speed", 50)[0]
    with pytest.raises(InputError, match="does not tell its critical temperature"):
        HP_FLUIDCONST(SMALL, "critical temperature")


def test_a_table_that_contradicts_itself_warns():
    table = changed(methanol_table(), 0, 1, "pressure [mbar]")
    assert "Clausius-Clapeyron" in warnings_of(HP_PROP, HP_FLUID("mine", table, None, 0.032), "pressure", 50)[0]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (changed(SMALL, 2, 1, "lots"), 'row 3, under "pressure": "lots" is not a number'),
        (changed(SMALL, 2, 1, True), 'row 3, under "pressure"'),
        (changed(SMALL, 2, 1, CellError("#N/A")), 'row 3, under "pressure", holds the error #N/A'),
        (changed(SMALL, 2, 0, None), 'row 3, under "temperature", is blank'),
        (changed(SMALL, 2, 0, 20), "two rows at 20 °C"),
        (changed(SMALL, 1, 0, -300), "impossible temperature -300 °C"),
        (changed(SMALL, 2, 2, -1), '"vapour density" is -1 kg/m³ in the row at 60 °C'),
        (changed(SMALL, 2, 1, 2000), "must rise with temperature, but does not in the row at 60 °C"),
        (changed(SMALL, 0, 1, "presure"), 'did you mean "pressure"'),
        (changed(SMALL, 0, 1, "pressure [kg]"), r'header "pressure \[kg\]"'),
        (changed(SMALL, 0, 1, "pressure [bar]"), "imply a molar mass"),
        (changed(SMALL, 0, 1, None), "column 2 has values but no header"),
        (changed(SMALL, 0, 2, "p"), 'gives "pressure" twice'),
        (changed(SMALL, 0, 2, "latent heat"), '"latent heat" reaches 0.5982 J/kg'),
        ([["T [K]", "p"], ["°C", "Pa"], [1, 2], [3, 4]], "has another unit"),
        (SMALL[:1], "two temperatures or more"),
        (SMALL[:2], "two temperatures or more"),
        (SMALL[1:], "needs headers"),
        ([row[1:] for row in SMALL], "needs headers"),
        ([row[:1] for row in SMALL], "no column but temperature"),
        ([row[:2] for row in SMALL], "molar_mass is blank"),
        ([["T", "p"], *([t / 7, 1 + t / 7] for t in range(2000))], "too many for one cell"),
    ],
)
def test_bad_tables(table, message):
    with pytest.raises(InputError, match=message):
        HP_FLUID("mine", table)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("a|b", SMALL), "name is"),
        (("mine", SMALL, None, 18), 'Did you mean "18 g/mol"'),
        (("mine", SMALL, None, None, 1.5), "atoms is 1.5"),
        (("mine", SMALL, "sodium"), "20 °C, where sodium is frozen"),
        (("mine", SMALL, "own fluid: x | base: Hg | temperature [C]: 1 2 | pressure [Pa]: 1 2"), "named fluid"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(InputError, match=message):
        HP_FLUID(*arguments)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("own fluid: x", "has no"),
        ("own fluid: x | temperature [K]: 300 400", "is not known"),
        ("own fluid: x | temperature [°C]: 1 2 | pressure [Pa]: 1", "has 1 values; it needs 2"),
        ("own fluid: x | temperature [°C]: 1 2 | pressure [Pa]: 1,5 2", "not a number"),
        ("own fluid: x | temperature [°C]: 1 2 | pressure [Pa]: 1 inf", "must be above 0"),
        ("own fluid: x | temperature [°C]: 1 - | pressure [Pa]: 1 2", "impossible temperature"),
    ],
)
def test_bad_lines(line, message):
    with pytest.raises(InputError, match=message):
        HP_PROP(line, "pressure", 1)
