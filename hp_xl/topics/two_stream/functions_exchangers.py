"""LMTD and effectiveness"""

from typing import Any

from hp_core.common.numerics import Real
from hp_core.exchanger import economics
from hp_core.two_stream import mean_difference
from hp_core.two_stream import rating as two_stream
from hp_core.two_stream.effectiveness import ARRANGEMENTS, Arrangement
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.inputs import Input, one_of
from hp_xl.topics.streams.inputs import VOLUME_FLOW
from hp_xl.topics.two_stream.inputs import ARRANGEMENT, FAN_EFFICIENCY

HOT_IN, _, COLD_IN, _ = _ENDS = tuple(
    Input(f"{side}_{end}", units.TEMPERATURE, f"The {side} stream's {end}let")
    for side in ("hot", "cold")
    for end in ("in", "out")
)
HOT_RATE = Input("hot_rate", units.CONDUCTANCE, "Mass flow times heat capacity")
_RATIO = Input("capacity_ratio", units.NUMBER, "Cmin/Cmax, from 0 to 1")
_BY_RATES = Input(
    "arrangement",
    one_of(ARRANGEMENTS),
    "counterflow, parallel, crossflow, crossflow cmin mixed, crossflow cmax mixed, "
    "crossflow both mixed, shell-and-tube, shell-and-tube 2 ...",
    "counterflow",
)


@cell_function(*_ENDS, ARRANGEMENT, returns=units.TEMPERATURE_DIFFERENCE, example=(150, 90, 25, 60))
def HP_LMTD(arrangement: str, **ends: Real) -> Real:
    """The mean temperature difference for Q = UA ΔT: the log mean, already times F for crossflow and shells."""
    return mean_difference.lmtd(**ends, layout=arrangement)


@cell_function(
    *_ENDS, ARRANGEMENT.optional("shell-and-tube"), returns=units.NUMBER, example=(150, 90, 25, 60, "crossflow")
)
def HP_LMTDF(arrangement: str, **ends: Real) -> Real:
    """The factor F on the counterflow LMTD."""
    return mean_difference.correction_factor(**ends, layout=arrangement)


@cell_function(
    Input("ntu", units.NUMBER, "UA/Cmin"), _RATIO, _BY_RATES, returns=units.FRACTION, example=(2, 0.6, "crossflow")
)
def HP_EFFECTIVENESS(ntu: Real, capacity_ratio: Real, arrangement: Arrangement) -> Real:
    """An exchanger's effectiveness from its NTU."""
    return arrangement.effectiveness(ntu, capacity_ratio)


@cell_function(
    Input("effectiveness", units.FRACTION, "Q/Qmax", plausible=(0, 1)),
    _RATIO,
    _BY_RATES,
    returns=units.NUMBER,
    example=(0.7, 0.6),
)
def HP_NTU(effectiveness: Real, capacity_ratio: Real, arrangement: Arrangement) -> Real:
    """The NTU that an effectiveness needs. One that the arrangement cannot reach is refused."""
    return arrangement.ntu(effectiveness, capacity_ratio)


@cell_function(
    Input("ua", units.CONDUCTANCE, "Overall coefficient times area"),
    HOT_RATE,
    HOT_RATE.named("cold_rate"),
    HOT_IN,
    COLD_IN,
    ARRANGEMENT,
    returns=units.POWER,
    example=(30, 300, 300, 90, 0),
)
def HP_DUTY(arrangement: str, **exchanger: Any) -> Real:
    """The duty of an exchanger of known UA, by effectiveness."""
    return two_stream.duty_for(**exchanger, layout=arrangement)


@cell_function(
    VOLUME_FLOW,
    Input("pressure_drop", units.PRESSURE_DIFFERENCE, "That the fan must make up"),
    FAN_EFFICIENCY,
    returns=units.POWER,
    example=("12000 m3/h", 300),
)
def HP_FANPOWER(volume_flow: Real, pressure_drop: Real, fan_efficiency: Real) -> Real:
    """The electric power of a fan or pump."""
    return economics.fan_power(volume_flow, pressure_drop, fan_efficiency)
