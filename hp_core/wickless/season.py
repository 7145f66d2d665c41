"""A designed thermosyphon at other times and in other winds, between the same two temperatures."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.numerics import Real
from hp_core.surfaces.convection import Flow
from hp_core.surfaces.soil import Ground
from hp_core.wickless.network import Operation
from hp_core.wickless.outside import Outside, Surrounded

if TYPE_CHECKING:
    from hp_core.wickless.assessment import Design

DAY = 86400.0


def between_temperatures(design: "Design") -> bool:
    return None not in (design.requirement.source.temperature, design.requirement.sink.temperature)


def ground_of(design: "Design") -> Ground | None:
    grounds = (end.outside.surroundings for end in design.ends)
    return next((ground for ground in grounds if isinstance(ground, Ground)), None)


def _changed(outside: Outside, kind: type[Ground | Flow], **change: Any) -> Outside:
    around = outside.surroundings
    return replace(outside, surroundings=replace(around, **change)) if isinstance(around, kind) else outside


def after(design: "Design", running_time: float) -> Operation:
    need = design.requirement
    source, sink = (_changed(end, Ground, running_time=running_time) for end in (need.source, need.sink))
    return Surrounded(design.network, source, sink).operate()


def in_wind(design: "Design", velocity: float) -> Operation:
    """With another speed past the condenser."""
    need = design.requirement
    return Surrounded(design.network, need.source, _changed(need.sink, Flow, velocity=velocity)).operate()


def _driven(design: "Design", running_time: Real) -> Real:
    """The duty at an earlier time, with every resistance but the soil's as it is at the end."""
    at = design.operation
    resistance = at.resistances.total
    for end in design.ends:
        if isinstance(ground := end.outside.surroundings, Ground):
            sizes = end.tube.outer_diameter, end.tube.length
            resistance += Ground(ground.soil, running_time).resistance(*sizes) - ground.resistance(*sizes)
    return (at.source_temperature - at.sink_temperature) / resistance


def heat_carried(design: "Design") -> float | None:
    """Over the running time, never faster than the pipe's limit. None with no soil."""
    if (ground := ground_of(design)) is None:
        return None
    points, weights = np.polynomial.legendre.leggauss(16)
    root = (points + 1) / 2  # of the time, as a share of the whole
    duty = _driven(design, ground.running_time * root**2) if between_temperatures(design) else design.operation.duty
    return float(ground.running_time * np.sum(weights * root * np.minimum(duty, design.limits.least)))


def caution_first_day(design: "Design") -> None:
    ground = ground_of(design)
    if ground is not None and ground.running_time > DAY and between_temperatures(design):
        duty = _driven(design, DAY)
        caution(
            duty > design.limits.least >= design.operation.duty,
            f"after one day the fresh soil would drive about {{duty}}, which is past the {design.limits.governing} "
            "limit; the pipe will run at that limit until the soil has cooled",
            "first-day",
            duty=(duty, "W"),
        )
