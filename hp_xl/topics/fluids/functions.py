"""Working fluids"""

from hp_core.common.constants import MOLAR_GAS_CONSTANT, ZERO_CELSIUS
from hp_core.common.errors import InputError
from hp_core.common.names import options
from hp_core.common.numerics import Real
from hp_core.properties.boiling import boiling_temperature, saturation_temperature
from hp_core.properties.fluid import PROPERTIES, Fluid, Source, label
from hp_core.properties.fluid_facts import FLUID_FACTS
from hp_core.properties.fluids import LISTED_FLUIDS, get_fluid
from hp_core.properties.models.tabulated import TabulatedFluid
from hp_core.properties.own_fluid import describe_fluid
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.cells import Grid
from hp_xl.calls.inputs import TABLE, TEXT, Input, Text, one_of
from hp_xl.topics.fluids.fluid_table import PROPERTY_ALIASES, read_table
from hp_xl.topics.fluids.inputs import FLUID, TEMPERATURE
from hp_xl.units.dimension import Dimension

# Each derived property, and the properties that it is worked out from.
_DERIVED = {
    "liquid_prandtl": ("liquid_viscosity", "liquid_heat_capacity", "liquid_conductivity"),
    "vapour_prandtl": ("vapour_viscosity", "vapour_heat_capacity", "vapour_conductivity"),
    "sound_speed": (),
    "merit_number": ("surface_tension", "liquid_density", "latent_heat", "liquid_viscosity"),
}
_NAMES = options("property", *PROPERTIES, *_DERIVED, aliases=PROPERTY_ALIASES | {"merit": "merit_number"})
PROPERTY = Input("property", one_of(_NAMES), 'Its name, such as "pressure", "latent_heat" or "liquid_viscosity"')

_CONSTANTS = options(
    "constant",
    "molar_mass",
    "freezing_temperature",
    "boiling_temperature",
    "critical_temperature",
    "critical_pressure",
    "useful_low",
    "useful_high",
    aliases={
        "molecular weight": "molar_mass",
        "freezing point": "freezing_temperature",
        "melting point": "freezing_temperature",
        "boiling point": "boiling_temperature",
        "normal boiling point": "boiling_temperature",
    },
)
_MOLAR_MASS = Dimension("molar mass", {"kg/mol": 1, "g/mol|kg/kmol|lb/lbmol": 1e-3})


@cell_function(FLUID, PROPERTY, TEMPERATURE, returns=units.NUMBER, example=("water", "pressure", 60))
def HP_PROP(fluid: Fluid, property: str, temperature: Real) -> Real:
    """A property of the saturated fluid, in SI units."""
    return getattr(fluid.saturation(temperature), property)


@cell_function(
    FLUID,
    PROPERTY.optional(help="Its name; leave it out for a table of them all"),
    returns=TABLE,
    example=("potassium", "surface_tension"),
)
def HP_PROPSOURCE(fluid: Fluid, property: str | None) -> str | Grid:
    """Where a fluid's property comes from, the temperatures at which it holds, and whether it is an estimate."""
    if property in PROPERTIES:
        return _in_words(fluid.source(property))
    if property == "sound_speed":
        return f"the ideal-gas value √(γRT), with γ = {fluid.heat_capacity_ratio:.4g}"
    if property:
        return " | ".join(f"{label(name)}: {_in_words(fluid.source(name))}" for name in _DERIVED[property])
    table: Grid = [["property", "unit", "from [°C]", "to [°C]", "standing", "source"]]
    for name, unit in PROPERTIES.items():
        try:
            source = fluid.source(name)
        except InputError as error:
            table.append([name, unit, "", "", "refused", str(error)])
        else:
            standing = "estimate" if source.estimated else "data"
            table.append([name, unit, _celsius(source.low), _celsius(source.high), standing, source.text])
    return table


@cell_function(
    FLUID,
    Input("pressure", units.PRESSURE, "Absolute pressure"),
    returns=units.TEMPERATURE,
    example=("water", "1 atm"),
)
def HP_TSAT(fluid: Fluid, pressure: Real) -> Real:
    """The temperature at which the fluid boils under this pressure."""
    return saturation_temperature(fluid, pressure)


@cell_function(
    FLUID,
    Input("constant", one_of(_CONSTANTS), 'Its name, such as "critical_temperature" or "molar_mass"'),
    returns=units.NUMBER,
    example=("water", "critical_temperature"),
)
def HP_FLUIDCONST(fluid: Fluid, constant: str) -> Real:
    """A constant of the fluid: a temperature in °C, the critical pressure in Pa or the molar mass in kg/mol."""
    if constant == "molar_mass":
        return MOLAR_GAS_CONSTANT / fluid.gas_constant  # which warns if it is an estimate
    if constant == "boiling_temperature":
        boiling = boiling_temperature(fluid)
        if boiling is None:
            raise InputError(f"{fluid.name} has no liquid at one atmosphere in the range of its data")
        return boiling - ZERO_CELSIUS
    if isinstance(fluid, TabulatedFluid):
        if fluid.base is None:
            raise InputError(f"the table of {fluid.name} does not tell its {label(constant)}")
        fluid = fluid.base
    if constant == "critical_pressure":
        return fluid.evaluate("pressure", fluid.critical_temperature * (1 - 1e-12))
    if not constant.startswith("useful"):
        return _celsius(getattr(fluid, constant))
    if fluid.name not in FLUID_FACTS:
        raise InputError(f"{fluid.name} has no listed useful range; HP_FLUIDS shows the fluids that have")
    return _celsius(getattr(FLUID_FACTS[fluid.name], constant))


@cell_function(returns=TABLE, example=())
def HP_FLUIDS() -> Grid:
    """The listed working fluids, with typical useful ranges and hazards. Other CoolProp fluids work by name too."""
    table: Grid = [
        ["fluid", "useful from [°C]", "useful to [°C]", "flammability", "toxicity", "regulation", "note", "range from"]
    ]
    for name, facts in FLUID_FACTS.items():
        useful = (_celsius(facts.useful_low), _celsius(facts.useful_high))
        table.append(
            [name, *useful, facts.flammability, facts.toxicity, facts.regulation, facts.note, facts.range_source]
        )
    return table


@cell_function(
    Input("name", TEXT, "What to call the fluid in messages and reports"),
    Input("table", TABLE, 'Saturation properties against temperature, under headers such as "pressure [kPa]"'),
    Input("base", Text(get_fluid, LISTED_FLUIDS), "A named fluid that supplies whatever the table leaves out", None),
    Input(
        "molar_mass", _MOLAR_MASS, 'Such as "46 g/mol"; blank takes the base fluid\'s, or infers it', None, (0.001, 2.0)
    ),
    Input(
        "atoms", units.COUNT, "Atoms in a molecule of the vapour; blank takes the base fluid's, or more than two", None
    ),
    returns=TEXT,
    example=("soapy water", [["temperature", "surface tension [mN/m]"], [20, 35], [100, 28]], "water"),
)
def HP_FLUID(name: str, table: Grid, base: Fluid | None, molar_mass: float | None, atoms: float | None) -> str:
    """Your own fluid, as one line of text that serves wherever a fluid's name does."""
    line = describe_fluid(name, *read_table(table), molar_mass, atoms, base)
    get_fluid(line)  # so that a bad table is refused in this cell, not in those that use it
    return line


def _celsius(temperature: float) -> float:
    return round(temperature - ZERO_CELSIUS, 9)


def _in_words(source: Source) -> str:
    return f"{'estimate: ' if source.estimated else ''}{source.text}; valid {source.span}"
