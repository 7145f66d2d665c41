"""Moist air, fuels and flue gas"""

from typing import Any

from hp_core.common.errors import InputError
from hp_core.common.names import options
from hp_core.common.numerics import Real
from hp_core.properties.streams import acid, psychrometry
from hp_core.properties.streams.fuels import FlueGas, Fuel, fired
from hp_core.properties.streams.gases import GasMixture
from hp_core.properties.streams.medium import Substance
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.descriptions import describe
from hp_xl.calls.inputs import REQUIRED, TEXT, Input, one_of
from hp_xl.topics.streams.air_text import ALTITUDE, placed
from hp_xl.topics.streams.fuel_text import FLUE_GAS_INPUTS, FUEL, burnt, read_fuel
from hp_xl.topics.streams.inputs import FIRING_RATE, HEATING_VALUE_BASIS, PRESSURE, STREAM

_AIR_PROPERTIES = options(
    "property",
    "humidity",
    "wet_bulb",
    "dew_point",
    "humidity_ratio",
    "enthalpy",
    aliases={"relative humidity": "humidity", "RH": "humidity"},
)
_BOILER = "flue gas: fuel natural gas; excess air 15%"
_FIRED = STREAM.named("stream", f'Flue gas with its fuel, such as "{_BOILER}"')
_BASIS = HEATING_VALUE_BASIS.named("basis")


@cell_function(
    STREAM.named("stream", 'Moist air, such as "air: wet bulb 78 °F" or "air: humidity 40%"'),
    Input("property", one_of(_AIR_PROPERTIES), ", ".join(_AIR_PROPERTIES.items)),
    Input("temperature", units.TEMPERATURE, "The dry bulb"),
    PRESSURE,
    returns=units.NUMBER,
    vectorised=False,
    example=("air: wet bulb 78 °F", "humidity", "95 °F"),
)
def HP_AIRPROP(stream: Substance, property: str, temperature: float, pressure: float) -> Real:
    """Moist air's humidity, wet bulb or dew point (°C), or its humidity ratio or enthalpy for a kg of dry air."""
    gas = placed(stream, temperature, pressure)
    if not isinstance(gas, GasMixture) or dict(gas.fractions).keys() - {"air", "H2O"}:
        raise InputError(f"this is for air or moist air, not {stream.name}")
    value = getattr(psychrometry.Air.of(gas, temperature, pressure), property)
    if value is None:
        raise InputError("dry air has no dew point")
    return units.TEMPERATURE.cell_unit.from_core(value) if property in ("wet_bulb", "dew_point") else value


@cell_function(ALTITUDE.optional(REQUIRED, "Above sea level"), returns=units.PRESSURE, example=("5280 ft",))
def HP_AIRPRESSURE(altitude: Real) -> Real:
    """The pressure of the standard atmosphere at an altitude."""
    return psychrometry.altitude_pressure(altitude)


@cell_function(
    Input("fuel", TEXT, FUEL.help), *FLUE_GAS_INPUTS[1:], returns=TEXT, example=("heavy oil", 0.2, None, 0.01)
)
def HP_FLUEGAS(fuel: str, **given: Any) -> str:
    """The flue gas from a fuel, as text for any stream argument."""
    burnt(read_fuel(fuel), **given)
    named = f"({fuel.strip('() ')})" if "," in fuel or ";" in fuel else fuel
    return describe("flue gas", FLUE_GAS_INPUTS, {"fuel": named, **given})


@cell_function(FUEL, _BASIS, returns=units.SPECIFIC_ENERGY, vectorised=False, example=("methane",))
def HP_HEATINGVALUE(fuel: Fuel, basis: str) -> float:
    """A fuel's lower or higher heating value, as fired. Those of oils, coal and wood are typical values."""
    return fuel.heating_value(basis == "higher")


def _with_fuel(stream: Substance) -> FlueGas:
    if (gas := fired(stream)) is None:
        raise InputError(f'this needs a flue gas that names its fuel, such as "{_BOILER}"')
    return gas


@cell_function(
    _FIRED,
    FIRING_RATE.optional(REQUIRED, "The fuel's heat"),
    _BASIS,
    returns=units.MASS_FLOW,
    vectorised=False,
    example=(_BOILER, "2 MW"),
)
def HP_FLUEFLOW(stream: Substance, firing_rate: float, basis: str) -> float:
    """The mass flow of flue gas at a firing rate."""
    return _with_fuel(stream).mass_flow(firing_rate, basis == "higher")


@cell_function(
    _FIRED,
    Input("stack_temperature", units.TEMPERATURE, "Of the gas as it leaves, above its dew point"),
    _BASIS,
    returns=units.FRACTION,
    vectorised=False,
    example=(_BOILER, 220),
)
def HP_BOILEREFF(stream: Substance, stack_temperature: float, basis: str) -> float:
    """The combustion efficiency: all but the stack's loss, with air and fuel at 25 °C."""
    gas = _with_fuel(stream)
    if changes := gas.medium(PRESSURE.read(None), stack_temperature).phase_changes(
        "the stack", stack_temperature, "is at"
    ):
        raise InputError(f"{changes[0]}; the exchanger kind rates a condensing economiser")
    return gas.efficiency(stack_temperature, basis == "higher")


@cell_function(
    Input("water_fraction", units.FRACTION, "Of the gas, by volume: 0.12 is 12%", plausible=(0, 1)),
    Input(
        "so3_fraction", units.FRACTION, 'By volume, such as "10 ppm"; typically 1 to 5% of the SO2', plausible=(0, 0.01)
    ),
    PRESSURE,
    returns=units.TEMPERATURE,
    example=(0.12, "10 ppm"),
)
def HP_ACIDDEWPOINT(water_fraction: Real, so3_fraction: Real, pressure: Real) -> Real:
    """The temperature at which sulphuric acid condenses from a flue gas, by Verhoff and Banchero."""
    return acid.acid_dew_point(water_fraction, so3_fraction, pressure)


@cell_function(
    STREAM.named("stream", "Flue gas from a fuel with sulphur, or a gas with SO2 and water"),
    PRESSURE,
    returns=units.TEMPERATURE,
    vectorised=False,
    example=("flue gas: fuel oil; sulphur 1%; excess air 15%; SO3 2%",),
)
def HP_FLUEACIDDEW(stream: Substance, pressure: float) -> float:
    """The acid dew point of a flue gas, from its own sulphur and water."""
    if (dew_point := acid.acid_dew_point_of(stream, pressure)) is None:
        raise InputError(f"{stream.name} forms no acid: that needs both sulphur and water in it")
    return dew_point
