"""An exchanger's performance over ranges of flow and inlet temperature, for a simulator's own block."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from hp_bridge.outlets import outlet_figures
from hp_core.common.errors import InputError, require
from hp_core.common.progress import tracked
from hp_core.exchanger.rating import Exchanger, rate

MOST_POINTS = 20_000
_LATENT = "a stream changes phase, so the UA does not give this duty in a plain exchanger: use the duty and the outlets"


class Axes(NamedTuple):
    hot_mass_flow: Sequence[float]
    cold_mass_flow: Sequence[float]
    hot_inlet_temperature: Sequence[float]
    cold_inlet_temperature: Sequence[float]


class Point(NamedTuple):
    """`status` is ok, warning, fault (past a limit, frost, unmeant boiling, a cold wall) or error (no figures).

    The figures after the notes are those of `outlet_figures`.
    """

    hot_mass_flow: float
    cold_mass_flow: float
    hot_inlet_temperature: float
    cold_inlet_temperature: float
    status: str
    duty: float | None = None
    ua: float | None = None
    effectiveness: float | None = None
    hot_outlet_temperature: float | None = None
    cold_outlet_temperature: float | None = None
    hot_pressure_drop: float | None = None
    cold_pressure_drop: float | None = None
    margin: float | None = None
    coldest_wall: float | None = None
    notes: str = ""
    condensate: float | None = None
    condensate_temperature: float | None = None
    latent_duty: float | None = None
    steam_flow: float | None = None
    hot_outlet_mass_flow: float | None = None
    hot_outlet_water_fraction: float | None = None
    hot_outlet_vapour_fraction: float | None = None
    cold_outlet_mass_flow: float | None = None
    cold_outlet_water_fraction: float | None = None
    cold_outlet_vapour_fraction: float | None = None


def usual_axes(exchanger: Exchanger) -> Axes:
    """Half to one and a quarter of each flow, and each inlet a tenth of their difference either way.

    A vessel's flow follows the duty, and its inlet changes little; a saturated inlet has one temperature.
    """
    hot, cold = exchanger.hot, exchanger.cold
    step = 0.1 * (hot.temperature - cold.temperature)
    flows = ([share * s.mass_flow for share in ((1.0,) if s.vessel else (0.5, 0.75, 1.0, 1.25))] for s in (hot, cold))
    inlets = (
        [
            s.temperature + change
            for change in ((0.0,) if s.vessel or s.vapour_fraction is not None else (-step, 0.0, step))
        ]
        for s in (hot, cold)
    )
    return Axes(*flows, *inlets)


def map_points(exchanger: Exchanger, axes: Axes) -> Iterator[Point]:
    count = math.prod(map(len, axes))
    require(count <= MOST_POINTS, f"the map would have {count:,} points; the most is {MOST_POINTS:,}")
    return (_point(exchanger, *inlets) for inlets in tracked(product(*axes), "Map points", count))


def _point(exchanger: Exchanger, hot_flow: float, cold_flow: float, hot_inlet: float, cold_inlet: float) -> Point:
    inlets = hot_flow, cold_flow, hot_inlet, cold_inlet
    try:
        streams = exchanger.hot.at(hot_flow, hot_inlet), exchanger.cold.at(cold_flow, cold_inlet)
        rating = rate(exchanger.bundle, *streams)
    except InputError as error:
        return Point(*inlets, "error", notes=str(error))
    notes = [*rating.warnings, *[_LATENT] * bool(rating.condensate or rating.steam_flow)]
    return Point(
        *inlets,
        "fault" if rating.faults else "warning" if notes else "ok",
        rating.duty,
        rating.ua,
        rating.effectiveness,
        rating.hot_outlet,
        rating.cold_outlet,
        rating.hot_pressure_drop,
        rating.cold_pressure_drop,
        rating.least_margin,
        rating.coldest_wall,
        " | ".join(notes),
        **outlet_figures(rating, *streams),
    )
