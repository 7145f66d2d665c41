"""Three-fluid exchangers"""

from typing import Any

from hp_core.common.errors import InputError
from hp_core.common.numerics import Array
from hp_core.three_fluid import rating as three_fluid
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.inputs import Input, one_of

_SIDES = ("hot", "cold1", "cold2")
_INLETS, _OUTLETS = (
    tuple(Input(f"{side}_{end}", units.TEMPERATURE, f"That stream's {end}let") for side in _SIDES)
    for end in ("in", "out")
)
_RATES = tuple(Input(f"{side}_rate", units.CONDUCTANCE, "Mass flow times heat capacity") for side in _SIDES)
_UA = tuple(Input(f"ua{n}", units.CONDUCTANCE, f"Between the hot stream and cold stream {n}") for n in (1, 2))
_FLOW = (
    Input("layout", one_of(three_fluid.LAYOUTS), "series (1), concentric (2) or shell (3)", "concentric"),
    *(
        Input(
            f"direction{n}",
            one_of(three_fluid.DIRECTIONS),
            f"Of cold stream {n}: counterflow or parallel",
            "counterflow",
        )
        for n in (1, 2)
    ),
)
_EXAMPLE = (90, 20, 25, 800, 500, 400, 600, 450)


def _values(given: dict[str, Any], items: tuple[Input, ...]) -> list[Any]:
    return [given[item.name] for item in items]


def _outlets(given: dict[str, Any], scale: float = 1.0) -> Array:
    layout, *directions = _values(given, _FLOW)
    against = [direction == "counterflow" for direction in directions]
    ua = [scale * value for value in _values(given, _UA)]
    profile = three_fluid.temperature_profile(_values(given, _INLETS), _values(given, _RATES), ua, layout, against)
    return three_fluid.outlets_of(profile, layout, against)


@cell_function(
    *_INLETS,
    *_RATES,
    *_UA,
    *_FLOW,
    returns=units.TEMPERATURE,
    columns=[item.name for item in _OUTLETS],
    vectorised=False,
    example=_EXAMPLE,
)
def HP_THREEFLUID(**given: Any) -> tuple[float, ...]:
    """The three outlet temperatures in a row, for one hot stream and two cold."""
    return tuple(_outlets(given))


@cell_function(
    Input("duty", units.POWER, "The heat that you want from the hot stream"),
    *_INLETS,
    *_RATES,
    *_UA,
    *_FLOW,
    returns=units.CONDUCTANCE,
    columns=("ua1", "ua2"),
    vectorised=False,
    example=("40 kW", *_EXAMPLE),
)
def HP_THREESIZE(duty: float, **given: Any) -> tuple[float, ...]:
    """The two UAs that give a duty, in the same proportion as the two given."""
    scale = three_fluid.scale_for_duty(
        lambda trial: given["hot_rate"] * (given["hot_in"] - _outlets(given, trial)[0]), duty
    )
    if scale is None:
        raise InputError("duty cannot be reached with any size in this layout: the temperatures would cross")
    return tuple(scale * value for value in _values(given, _UA))


@cell_function(
    *_INLETS,
    *_OUTLETS,
    *_RATES,
    returns=units.NUMBER,
    columns=three_fluid.Performance._fields,
    vectorised=False,
    example=(90, 20, 25, 50, 55, 58, 800, 500, 400),
)
def HP_THREEPERF(**given: Any) -> three_fluid.Performance:
    """R, effectiveness, efficiency and Q/Qmax in a row, from measured or calculated temperatures."""
    return three_fluid.performance(*(_values(given, items) for items in (_INLETS, _OUTLETS, _RATES)))
