"""Process streams"""

from typing import Any

from hp_core.common.cautions import caution
from hp_core.common.errors import InputError, require_not_negative
from hp_core.common.names import options
from hp_core.common.numerics import Real
from hp_core.properties.streams.composition import GLYCOL_NAMES
from hp_core.properties.streams.gases import GasMixture, moist_air
from hp_core.properties.streams.medium import Constant, Properties, Substance
from hp_core.properties.streams.real_fluids import glycol
from hp_core.properties.streams.stream import ACID_DOUBT, Stream, state_of
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.cells import Grid
from hp_xl.calls.descriptions import describe
from hp_xl.calls.inputs import TABLE, TEXT, Input, one_of
from hp_xl.topics.streams.air_text import AirAtInlet
from hp_xl.topics.streams.compositions import read_composition
from hp_xl.topics.streams.inputs import NORMAL_FLOW, PRESSURE, STREAM, VOLUME_FLOW
from hp_xl.topics.streams.substance_text import MOIST_AIR_INPUTS, PROPERTY_INPUTS, describe_constant, describe_gas

TEMPERATURE = Input("temperature", units.TEMPERATURE, "Of the stream")
BASIS = Input(
    "basis",
    one_of(options("basis", "moles", "mass", aliases={"volume": "moles", "mole": "moles"})),
    "moles or mass",
    "moles",
)
_PROPERTIES = options("property", *Properties._fields, "prandtl", aliases={"specific heat": "heat_capacity"})


@cell_function(
    STREAM,
    Input("property", one_of(_PROPERTIES), ", ".join(_PROPERTIES.items)),
    TEMPERATURE,
    PRESSURE,
    returns=units.NUMBER,
    vectorised=False,
    example=("ethylene glycol 30%", "heat_capacity", 40),
)
def HP_STREAMPROP(stream: Substance, property: str, temperature: float, pressure: float) -> Real:
    """A property of a single-phase stream, in SI units."""
    needed = ("viscosity", "conductivity") if property == "prandtl" else (property,)
    return getattr(state_of(stream, temperature, pressure, *needed), property)


@cell_function(
    Input("composition", TABLE, "Two columns: compounds, and their fractions or percentages"),
    BASIS,
    returns=TEXT,
    example=([["N2", 72], ["H2O", 17], ["CO2", 9], ["O2", 2]],),
)
def HP_GAS(composition: Grid, basis: str) -> str:
    """Flue gas or another ideal-gas mixture, as text for any stream argument."""
    return describe_gas(GasMixture.of(read_composition(composition), basis == "mass").fractions)


@cell_function(*MOIST_AIR_INPUTS, returns=TEXT, example=(0.6, 25))
def HP_MOISTAIR(**air: float) -> str:
    """Air with the water that it holds at this humidity and temperature, as text for any stream argument."""
    moist_air(**air)
    return describe("moist air", MOIST_AIR_INPUTS, air)


@cell_function(
    Input("fraction", units.FRACTION, "Glycol in water, by mass: 0.3 is 30%", plausible=(0, 0.6)),
    Input("glycol_name", one_of(GLYCOL_NAMES), "ethylene glycol or propylene glycol", "ethylene glycol"),
    returns=TEXT,
    example=(0.3,),
)
def HP_GLYCOL(fraction: float, glycol_name: str) -> str:
    """A glycol mixture, as text for any stream argument."""
    return glycol(glycol_name, fraction).name


@cell_function(*PROPERTY_INPUTS, returns=TEXT, example=(1010, 0.9, 2.3e-5, 0.034))
def HP_CONSTSTREAM(**properties: Any) -> str:
    """A stream with your own constant properties, as text for any stream argument."""
    Constant(**properties).medium(1.0, 1.0)
    return describe_constant(**properties)


def _require_placed(stream: Substance) -> None:
    if isinstance(stream, AirAtInlet):
        raise InputError('this air needs its temperature, as in "air: humidity 40%; temperature 22 °C"')


@cell_function(
    STREAM, PRESSURE, returns=units.TEMPERATURE, vectorised=False, example=("gas: N2 72%; H2O 17%; CO2 9%; O2 2%",)
)
def HP_DEWPOINT(stream: Substance, pressure: float) -> float:
    """The water dew point, or frost point, of moist air or flue gas. With sulphur, acid condenses far above it."""
    _require_placed(stream)
    dew_point = stream.dew_point(pressure) if isinstance(stream, GasMixture) else None
    if dew_point is None:
        raise InputError(f"a dew point is for moist air or a gas mixture that holds water, not {stream.name}")
    caution(stream.medium(pressure, dew_point).sour, ACID_DOUBT, "acid-unchecked")
    return dew_point


@cell_function(
    STREAM,
    VOLUME_FLOW,
    TEMPERATURE,
    PRESSURE,
    returns=units.MASS_FLOW,
    vectorised=False,
    example=("air", "5000 m3/h", 20),
)
def HP_MASSFLOW(stream: Substance, volume_flow: float, temperature: float, pressure: float) -> Real:
    """The mass flow of an actual volume flow."""
    require_not_negative("volume_flow", volume_flow, "m³/s")
    return volume_flow * state_of(stream, temperature, pressure, "density").density


@cell_function(STREAM, NORMAL_FLOW, returns=units.MASS_FLOW, vectorised=False, example=("air", "5000 Nm3/h"))
def HP_NORMALTOMASS(stream: Substance, normal_flow: float) -> float:
    """The mass flow of a gas's normal volume flow, at 0 °C and 1 atm."""
    require_not_negative("normal_flow", normal_flow, "Nm³/s")
    _require_placed(stream)
    return Stream(stream, 0.0, 400.0).with_normal_flow(normal_flow).mass_flow
