"""Gas in a pipe"""

from typing import Any

from hp_core.common.errors import require, require_not_negative
from hp_core.common.numerics import Real
from hp_core.gas.front import GasSpace
from hp_core.gas.reservoir import Band
from hp_core.properties.fluid import Fluid
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.inputs import Input
from hp_xl.topics.container.inputs import CONDENSER_LENGTH, DUTY, MAX_TEMPERATURE
from hp_xl.topics.fluids.inputs import FLUID, TEMPERATURE
from hp_xl.topics.gas import inputs as g

_CONDENSER = (g.VAPOUR_DIAMETER, CONDENSER_LENGTH)
_RESERVOIR = (g.RESERVOIR, g.HELD)
_BAND = (FLUID, g.LOW, g.HIGH, g.COLDEST_SINK, g.SINK, *_CONDENSER)
_PIPE = ("22 mm", 0.8)
_BLOCKED = Input("blocked_length", units.LENGTH, "The cold length at the condenser's far end", plausible=(0, 400))
OTHER_LENGTH = Input(
    "other_length", units.LENGTH, "The rest of the pipe that the gas can spread into, above any pool", 0.0, (0, 400)
)


@cell_function(
    FLUID,
    DUTY,
    g.SINK,
    *_CONDENSER,
    g.CONDUCTANCE,
    g.GAS,
    *_RESERVOIR,
    returns=units.TEMPERATURE,
    example=("water", 500, 20, *_PIPE, 30, "0.1 mmol"),
)
def HP_GASTEMP(
    duty: Real, sink_temperature: Real, conductance_per_length: Real, gas_amount: Real, **space: Any
) -> Real:
    """The vapour temperature at which a condenser with gas in it rejects the duty."""
    return GasSpace(**space).temperature(gas_amount, conductance_per_length, duty, sink_temperature)


@cell_function(
    FLUID,
    TEMPERATURE,
    g.SINK,
    *_CONDENSER,
    g.CONDUCTANCE,
    g.GAS,
    *_RESERVOIR,
    returns=units.POWER,
    example=("water", 45, 20, *_PIPE, 30, "0.1 mmol"),
)
def HP_GASDUTY(
    temperature: Real, sink_temperature: Real, conductance_per_length: Real, gas_amount: Real, **space: Any
) -> Real:
    """The heat that a condenser with gas in it rejects at a vapour temperature. It does not check the limits."""
    return GasSpace(**space).duty(gas_amount, conductance_per_length, temperature, sink_temperature)


@cell_function(
    FLUID,
    TEMPERATURE,
    g.SINK,
    *_CONDENSER,
    g.GAS,
    *_RESERVOIR,
    returns=units.LENGTH,
    example=("water", 45, 20, *_PIPE, "0.1 mmol"),
)
def HP_GASLENGTH(temperature: Real, sink_temperature: Real, gas_amount: Real, **space: Any) -> Real:
    """The length of condenser that an amount of gas blocks."""
    return GasSpace(**space).blocked_length(gas_amount, temperature, sink_temperature)


@cell_function(
    FLUID,
    TEMPERATURE,
    g.SINK,
    *_CONDENSER,
    _BLOCKED,
    *_RESERVOIR,
    returns=units.AMOUNT,
    example=("water", 45, 20, *_PIPE, "90 mm"),
)
def HP_GASAMOUNT(temperature: Real, sink_temperature: Real, blocked_length: Real, **sizes: Any) -> Real:
    """The moles of gas in a pipe, from the cold length that is measured on its condenser."""
    space = GasSpace(**sizes)
    require_not_negative("blocked_length", blocked_length, "m")
    require(
        blocked_length <= space.condenser_length,
        "blocked_length is {blocked}; it must be at most the condenser_length, {length}",
        blocked=(blocked_length, "m"),
        length=(space.condenser_length, "m"),
    )
    require(
        temperature > sink_temperature,
        "temperature is {vapour}; it must be above the sink_temperature, {sink}",
        vapour=(temperature, "K"),
        sink=(sink_temperature, "K"),
    )
    return space.amount(temperature, sink_temperature, blocked_length)


def _sized(
    fluid: Fluid, vapour_diameter: Real, condenser_length: Real, reservoir_temperature: Real | None, **ends: Real
) -> tuple[Band, GasSpace]:
    low, high, coldest, warmest = (ends[item.name] for item in (g.LOW, g.HIGH, g.COLDEST_SINK, g.SINK))
    band = Band(fluid, low, high, coldest, warmest, reservoir_temperature)
    return band, band.sized(GasSpace(fluid, vapour_diameter, condenser_length, 0.0, reservoir_temperature))


@cell_function(*_BAND, g.HELD, returns=units.VOLUME, example=("ammonia", 20, 30, -40, -20, "8 mm", 0.5))
def HP_RESERVOIR(**given: Any) -> Real:
    """The volume of gas reservoir that holds the vapour in a band, from a shut condenser to an open one."""
    return _sized(**given)[1].reservoir_volume


@cell_function(*_BAND, g.HELD, returns=units.AMOUNT, example=("ammonia", 20, 30, -40, -20, "8 mm", 0.5))
def HP_GASCHARGE(**given: Any) -> Real:
    """The moles of gas to charge, with the reservoir that HP_RESERVOIR gives."""
    band, space = _sized(**given)
    return band.charge(space)


@cell_function(
    FLUID,
    MAX_TEMPERATURE,
    *_CONDENSER,
    g.GAS,
    g.RESERVOIR,
    OTHER_LENGTH,
    returns=units.PRESSURE,
    example=("ammonia", 60, "8 mm", 0.5, "80 mmol", "173 mL"),
)
def HP_GASPRESSURE(max_temperature: Real, gas_amount: Real, other_length: Real, **space: Any) -> Real:
    """The pressure in a stalled pipe with gas in it: the vapour's and the gas's together."""
    return sum(GasSpace(**space).stall_pressures(gas_amount, max_temperature, other_length))
