"""The core's words in the reader's units."""

from hp_core.common.words import Words, in_si
from hp_xl.units import table
from hp_xl.units.dimension import Dimension

_DIMENSIONS: dict[str, Dimension] = {
    spelling: dimension
    for dimension, spellings in (
        (table.TEMPERATURE, "K"),
        (table.TEMPERATURE_DIFFERENCE, "dK"),
        (table.LENGTH, "m"),
        (table.SIZE, "mm"),
        (table.FINE_SIZE, "µm"),
        (table.AREA, "m²"),
        (table.SECTION, "mm²"),
        (table.VOLUME, "mL|L"),
        (table.MASS, "kg"),
        (table.CHARGE, "g"),
        (table.SPECIFIC_ENERGY, "J/kg"),
        (table.VELOCITY, "m/s"),
        (table.PRESSURE_DIFFERENCE, "Pa|kPa|MPa|bar"),
        (table.POWER, "W|kW|MW"),
        (table.HEAT_FLUX, "W/m²|kW/m²|W/cm²"),
        (table.CONDUCTIVITY, "W/m K"),
        (table.FILM_COEFFICIENT, "W/m² K"),
        (table.CONDUCTANCE, "W/K"),
        (table.RESISTANCE, "K/W"),
        (table.DENSITY, "kg/m³"),
        (table.VISCOSITY, "Pa s"),
        (table.MASS_FLOW, "kg/s|kg/h"),
    )
    for spelling in spellings.split("|")
}
_MOST_DRAUGHT = 10e3  # Pa, past which a loss of pressure is no fan's
_LEAST_FEET = 0.3  # m


def in_system(text: str, system: str) -> str:
    """`system` is "si" or "us". Only the quantities of `Words` are converted; plain text stays as it is.

    >>> in_system(Words("the 22 mm tube is at {wall}, {over} too hot", wall=(373.15, "K"), over=(10, "dK")), "us")
    'the 22 mm tube is at 212 °F, 18 Δ°F too hot'
    """
    return text.said(_in_us_units) if system == "us" and isinstance(text, Words) else str(text)


def _in_us_units(value: float, unit: str) -> tuple[float, str]:
    dimension = _DIMENSIONS.get(unit)
    if unit == "dPa":
        dimension, unit = table.AIR_PRESSURE_DROP if value < _MOST_DRAUGHT else table.PRESSURE_DIFFERENCE, "Pa"
    elif unit == "m" and abs(value) < _LEAST_FEET:
        dimension = table.SIZE
    if dimension is None:
        return in_si(value, unit)
    wanted = dimension.shown("us")
    return float(wanted.from_core(dimension.unit(unit).to_core(value))), wanted.name
