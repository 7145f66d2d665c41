"""Sizing by LMTD and rating by effectiveness, for any two streams."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from hp_core.common.cautions import assessment, caution, silenced
from hp_core.common.errors import require, require_not_negative, require_positive
from hp_core.common.findings import Finding, Remedy, doubt, fault
from hp_core.common.numerics import Real, find_root, maximum, minimum, where
from hp_core.properties.streams.stream import Stream, greatest_duty
from hp_core.two_stream.mean_difference import arrangement_for, correction_factor, lmtd

_LOW_F = 0.75


class Exchange(NamedTuple):
    duty: float
    hot_outlet: float
    cold_outlet: float
    ua: float
    ntu: float
    capacity_ratio: float
    effectiveness: float


def _exchange(hot: Stream, cold: Stream, duty: float, ua: Callable[[float, float], Real]) -> tuple[Exchange, bool]:
    """At this duty, and whether the hot stream has the smaller capacity rate."""
    outlets = hot.outlet(-duty), cold.outlet(duty)
    hot_rate, cold_rate = float(hot.capacity_rate(outlets[0])), float(cold.capacity_rate(outlets[1]))
    least, most = sorted((hot_rate, cold_rate))
    conductance = float(ua(*outlets))
    effectiveness = duty / (least * (hot.temperature - cold.temperature))
    return Exchange(
        duty, *outlets, conductance, conductance / least, least / most, effectiveness
    ), hot_rate <= cold_rate


def size(hot: Stream, cold: Stream, duty: float, layout: str) -> tuple[Exchange, float, float]:
    """The exchange that passes `duty`, with its counterflow LMTD and F."""

    def ua(hot_out: float, cold_out: float) -> Real:
        return duty / lmtd(hot.temperature, hot_out, cold.temperature, cold_out, layout)

    exchange = _exchange(hot, cold, duty, ua)[0]
    ends = hot.temperature, exchange.hot_outlet, cold.temperature, exchange.cold_outlet
    factor = float(correction_factor(*ends, layout))
    text = "F is {f}; under 0.75 the area is very sensitive to the temperatures"
    caution(factor < _LOW_F and layout != "parallel", text, "low-f", f=(factor, ""))
    return exchange, float(lmtd(*ends)), factor


def rate(hot: Stream, cold: Stream, ua: Callable[[float, float], Real], layout: str) -> Exchange:
    """`ua` takes the two outlet temperatures, because film coefficients follow the streams' means."""
    require_positive("the hot mass flow", hot.mass_flow, "kg/s")
    require_positive("the cold mass flow", cold.mass_flow, "kg/s")
    require(hot.temperature > cold.temperature, "the hot inlet must be above the cold inlet")

    def shortfall(duty: Real) -> Real:
        exchange, hot_is_cmin = _exchange(hot, cold, float(duty), ua)
        return (
            arrangement_for(layout, hot_is_cmin).effectiveness(exchange.ntu, exchange.capacity_ratio)
            - exchange.effectiveness
        )

    with silenced():
        duty = find_root(shortfall, 0.0, greatest_duty(hot, cold))
    return _exchange(hot, cold, float(duty), ua)[0]


@assessment
def assess(
    hot: Stream, cold: Stream, sized: Exchange | None, rated: Exchange | None, wall_changes: Iterable[str] = ()
) -> Iterator[Finding]:
    """Of the exchange that a target asks for, and the one that a given area gives."""
    if sized and rated and rated.duty < sized.duty * (1 - 1e-9):
        text = "the area is too small: it passes {duty} of the {asked} asked for"
        larger = Remedy("more area", more="area tube_length tubes_per_pass rows")
        yield fault("duty-missed", True, text, larger, duty=(rated.duty / 1e3, "kW"), asked=(sized.duty / 1e3, "kW"))
    for name, stream in (("hot", hot), ("cold", cold)):
        outlets = [getattr(exchange, f"{name}_outlet") for exchange in (sized, rated) if exchange]
        farthest = max(outlets, key=lambda outlet: abs(outlet - stream.temperature))
        yield from stream.on_reaching(name, farthest)
        yield from stream.on_acid()
        stream.check_mean_capacity(name, farthest)
    pressed = Remedy("a higher pressure", more="cold_pressure")
    yield from (doubt("wall-changes-phase", True, change, pressed) for change in wall_changes)


def duty_for(ua: Real, hot_rate: Real, cold_rate: Real, hot_in: Real, cold_in: Real, layout: str) -> Real:
    """ε Cmin (Th − Tc), for constant capacity rates."""
    require_not_negative("ua", ua, "W/K")
    require_positive("hot_rate", hot_rate, "W/K")
    require_positive("cold_rate", cold_rate, "W/K")
    require_positive("hot_in", hot_in, "K")
    require_positive("cold_in", cold_in, "K")
    least, most = minimum(hot_rate, cold_rate), maximum(hot_rate, cold_rate)
    either = (
        arrangement_for(layout, hot_is_cmin).effectiveness(ua / least, least / most) for hot_is_cmin in (True, False)
    )
    return where(hot_rate <= cold_rate, *either) * least * (hot_in - cold_in)
