"""The duty that a design's targets ask for, and why a target cannot be met."""

import math

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.errors import InputError, require, require_between, require_positive
from hp_core.common.numerics import find_root
from hp_core.common.words import Words, joined
from hp_core.properties.streams.moisture import Moisture
from hp_core.properties.streams.phase_change import phase_change
from hp_core.properties.streams.stream import Stream

_AGREEMENT = 0.02
_PINCH_POINTS = 40


def heat_to_reach(stream: Stream, temperature: float) -> float:
    """As `Stream.heat_to`, with a pure fluid's latent heat if it passes saturation."""
    change = phase_change(stream.substance, stream.pressure)
    if change is None:
        return float(stream.heat_to(temperature))
    entering = change.enthalpy(stream.temperature, stream.vapour_fraction)
    return stream.mass_flow * (change.enthalpy(temperature) - entering)


def _most_heat(stream: Stream, temperature: float) -> float:
    """That it can give or take on its way to this temperature, with all the water that a gas can drop."""
    if stream.vessel:
        return math.inf if temperature != stream.acting_temperature else 0.0
    if temperature < min(stream.temperature, stream.dew_point or 0.0) and (moisture := Moisture.of(stream)):
        return float(moisture.heat_given(temperature))
    return abs(heat_to_reach(stream, temperature))


def greatest_recovery(hot: Stream, cold: Stream) -> float:
    """What an endless counterflow bundle would pass: the least over the temperatures at which the two could pinch."""
    low, high = cold.acting_temperature, hot.acting_temperature
    if high <= low:
        return 0.0
    changes = [phase_change(stream.substance, stream.pressure) for stream in (hot, cold)]
    corners = [change.temperature + side for change in changes if change for side in (-1e-6, 1e-6)]
    trials = [*np.linspace(low, high, _PINCH_POINTS).tolist(), *corners, hot.dew_point or low]
    return min(_most_heat(hot, t) + _most_heat(cold, t) for t in trials if low <= t <= high)


def nearest_outlet(stream: Stream, heat: float, toward: float) -> float:
    """Its temperature after giving or taking this much heat, with the most help from a change of phase."""
    if stream.vessel:
        return stream.acting_temperature
    return float(find_root(lambda trial: _most_heat(stream, float(trial)) - heat, stream.temperature, toward, 1e-9))


def duty_to_cool(hot: Stream, outlet: float) -> float:
    """Water that condenses from a gas adds to it, by as much as the bundle drains."""
    require(
        outlet < hot.temperature,
        "hot_outlet_temperature is {out}; it must be below the hot inlet",
        about="hot_outlet_temperature",
        out=(outlet, "K"),
    )
    return -heat_to_reach(hot, outlet)


def _asked(
    hot: Stream, cold: Stream, duty: float | None, hot_out: float | None, cold_out: float | None
) -> dict[str, float]:
    asked = {}
    if duty is not None:
        require_positive("duty", duty, "W")
        asked["the duty"] = duty
    for name, stream, outlet in (("hot", hot, hot_out), ("cold", cold, cold_out)):
        require(
            outlet is None or not stream.vessel,
            f"with no {name} flow the {name} stream leaves saturated, so leave {name}_outlet_temperature blank",
            about=f"{name}_outlet_temperature",
        )
        if stream.outlet_vapour_fraction is not None and not stream.vessel and outlet is None:
            asked[f"the {name} outlet vapour fraction"] = stream.mass_flow * abs(stream.enthalpy_rise)
    if hot_out is not None:
        asked["the hot outlet"] = duty_to_cool(hot, hot_out)
    if cold_out is not None:
        require(
            cold_out > cold.temperature,
            "cold_outlet_temperature is {out}; it must be above the cold inlet",
            about="cold_outlet_temperature",
            out=(cold_out, "K"),
        )
        asked["the cold outlet"] = heat_to_reach(cold, cold_out)
    return asked


def wanted_duty(
    hot: Stream,
    cold: Stream,
    duty: float | None,
    hot_out: float | None,
    cold_out: float | None,
    sensible_effectiveness: float | None = None,
    steam_flow: float | None = None,
) -> float | None:
    """The greatest duty that the targets ask for, or None if there is no target."""
    asked = _asked(hot, cold, duty, hot_out, cold_out)
    if sensible_effectiveness is not None:
        require_between("sensible_effectiveness", sensible_effectiveness, 0.01, 0.99)
        asked["the sensible effectiveness"] = _sensible_duty(hot, cold, sensible_effectiveness)
    if steam_flow is not None:
        require_positive("steam_flow", steam_flow, "kg/s")
        raised = (cold.outlet_vapour_fraction or 0.0) - (cold.vapour_fraction or 0.0)
        require(
            cold.vessel and raised > 0,
            "a steam_flow needs cold_outlet_vapour_fraction, and the cold flow blank",
            about="steam_flow cold_outlet_vapour_fraction",
        )
        asked["the steam flow"] = steam_flow / raised * cold.enthalpy_rise
    if not asked:
        return None
    wanted = max(asked.values())
    _require_possible(hot, cold, wanted, hot_out)
    figures = joined(", ", (Words(f"{name} {{duty}}", duty=(value, "W")) for name, value in asked.items()))
    text = "the targets disagree ({figures}); the greatest is used"
    caution(min(asked.values()) < (1 - _AGREEMENT) * wanted, text, "targets-disagree", figures=figures)
    return wanted


def _sensible_duty(hot: Stream, cold: Stream, effectiveness: float) -> float:
    span = hot.temperature - cold.temperature
    rates = (float(stream.capacity_rate(cold.temperature + effectiveness * span)) for stream in (hot, cold))
    return effectiveness * min(rates) * abs(span)


def _require_possible(hot: Stream, cold: Stream, wanted: float, hot_out: float | None) -> None:
    greatest = greatest_recovery(hot, cold)
    if hot_out is not None and hot_out <= cold.acting_temperature:
        wanted = max(wanted, _most_heat(hot, hot_out))
    if wanted < greatest:
        return
    needs, most = "the target needs {wanted}, but", "no exchanger passes more than {most} between these streams"
    duties = {"wanted": (wanted, "W"), "most": (greatest, "W")}
    for name, stream, other, does in (("cold", cold, hot, "boil"), ("hot", hot, cold, "condense")):
        change = phase_change(stream.substance, stream.pressure)
        if change is None:
            continue
        at, figures = f"the {name} stream would {does} at {{change}}", duties | {"change": (change.temperature, "K")}
        require(
            not stream.vessel, f"{needs} {at}, and the other stream cannot pass that temperature: {most}", **figures
        )
        between = (stream.temperature - change.temperature) * (other.temperature - change.temperature) < 0
        if between and abs(float(stream.heat_to(change.temperature))) < greatest:
            unmeant = f". If it is meant to {does}, set {name}_outlet_vapour_fraction and leave its flow blank"
            raise InputError(
                Words(f"{needs} {at}: {most}{unmeant * (stream.outlet_vapour_fraction is None)}", **figures)
            )
    reversed_inlets = "; the hot inlet is no hotter than the cold" * (hot.temperature <= cold.temperature)
    raise InputError(Words(f"{needs} the temperatures would cross: {most}{reversed_inlets}", **duties))
