"""Units and messages"""

from hp_core.common.numerics import Real
from hp_xl.calls import journal
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.cells import Grid
from hp_xl.calls.inputs import TABLE, TEXT, Input
from hp_xl.units import NUMBER
from hp_xl.units.quantities import dimension_of


@cell_function(
    Input("value", NUMBER, "The number to convert"),
    Input("from_unit", TEXT, 'Its unit, such as "psig"'),
    Input("to_unit", TEXT, 'The unit wanted, such as "kPa"'),
    returns=NUMBER,
    example=(100, "Btu/h", "W"),
)
def HP_CONVERT(value: Real, from_unit: str, to_unit: str) -> Real:
    """A value in another unit.

    K, °C and °F are temperatures; for a difference write dK, dC or dF.
    """
    dimension = dimension_of(from_unit, to_unit)
    return dimension.unit(to_unit).from_core(dimension.unit(from_unit).to_core(value))


@cell_function(returns=TABLE, example=(), volatile=True)
def HP_ERRORS() -> Grid:
    """Why recent HP_* calls failed, newest first: the reason and the call."""
    return journal.ERRORS.table()


@cell_function(returns=TABLE, example=(), volatile=True)
def HP_WARNINGS() -> Grid:
    """Warnings from recent HP_* calls, newest first: a correlation out of range, an estimated property."""
    return journal.WARNINGS.table()
