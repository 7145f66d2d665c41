"""A Chulalongkorn University thesis's count of thermosyphons: one pipe between the streams' mean temperatures.

The printed program has the wrong sign in the cold inside wall, never sets the film's length, and divides
by zero for balanced streams. The first two overstate the pipes by 15 to 33%. All three are repaired here.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from hp_core.common.cautions import assessment, caution, silenced
from hp_core.common.errors import require, require_positive
from hp_core.common.findings import MORE_TUBES, Finding, fault, warning
from hp_core.common.numerics import Real, clip, find_root
from hp_core.common.words import Words
from hp_core.container.stress import wall_resistance
from hp_core.pipe.checks import PipeInUse, on_margin
from hp_core.properties.fluid import Fluid, Saturation
from hp_core.properties.operating_range import liquid_range, on_useful
from hp_core.properties.streams.stream import Stream
from hp_core.two_stream.mean_difference import lmtd
from hp_core.wickless import rohsenow
from hp_core.wickless.checks import examine, for_limit
from hp_core.wickless.limits import all_limits
from hp_core.wickless.thermosyphon import Thermosyphon


class End(NamedTuple):
    """One stream and its end of the pipe. `outside_resistance` is 1/αA."""

    inlet: float
    outlet: float
    length: float
    outside_resistance: float


@dataclass(frozen=True)
class ThesisPipe:
    fluid: Fluid
    outer_diameter: float
    inner_diameter: float
    wall_conductivity: float
    pool_height: float
    surface: rohsenow.Surface


class ThesisResult(NamedTuple):
    duty: Real
    state: Saturation
    pool_coefficient: Real
    film_coefficient: Real | None  # None where the pool fills the evaporator
    condenser_coefficient: Real
    ua: Real
    lmtd: Real
    walls: tuple[Real, Real] = (math.nan, math.nan)  # the evaporator's outside and the condenser's inside


def solve_thesis(pipe: ThesisPipe, hot: End, cold: End) -> ThesisResult:
    """One pipe's duty, from Q = UA(Q) · LMTD in counterflow."""
    require_positive("evaporator_length", hot.length, "m")
    require_positive("condenser_length", cold.length, "m")
    require(
        0 < pipe.pool_height <= hot.length,
        "pool_height is {pool}; it must be above 0 and at most the evaporator_length, {length}",
        about="pool_height evaporator_length",
        pool=(pipe.pool_height, "m"),
        length=(hot.length, "m"),
    )
    difference = lmtd(hot.inlet, hot.outlet, cold.inlet, cold.outlet)
    bore, dry_length = math.pi * pipe.inner_diameter, hot.length - pipe.pool_height
    to_hot, to_cold = (
        end.outside_resistance
        + wall_resistance(pipe.outer_diameter, pipe.inner_diameter, end.length, pipe.wall_conductivity)
        for end in (hot, cold)
    )

    def cold_wall(duty: Real) -> Real:
        return (cold.inlet + cold.outlet) / 2 + duty * to_cold

    def at(duty: Real) -> ThesisResult:
        wall = Saturation(pipe.fluid, clip(cold_wall(duty), *liquid_range(pipe.fluid)))
        state = rohsenow.vapour_state(wall, duty, pipe.inner_diameter, cold.length, rohsenow.THESIS_CONSTANT)
        condenser = rohsenow.film_coefficient(
            state, rohsenow.film_state(state, wall.temperature), duty, pipe.inner_diameter
        )
        heated = rohsenow.film_state(state, (hot.inlet + hot.outlet) / 2 - duty * to_hot)
        pool = rohsenow.boiling_coefficient(state, heated, duty / (bore * pipe.pool_height), pipe.surface)
        film = (
            rohsenow.film_coefficient(state, heated, duty * dry_length / hot.length, pipe.inner_diameter)
            if dry_length
            else None
        )
        evaporator = bore * (pool * pipe.pool_height + (0.0 if film is None else film * dry_length))
        ua = 1 / (to_hot + 1 / evaporator + 1 / (condenser * bore * cold.length) + to_cold)
        walls = (hot.inlet + hot.outlet) / 2 - duty * hot.outside_resistance, cold_wall(duty)
        return ThesisResult(duty, state, pool, film, condenser, ua, difference, walls)

    most = difference / (to_hot + to_cold)
    with silenced():
        duty = find_root(lambda trial: at(trial).ua * difference - trial, most * 1e-12, most)
    pipe.fluid.saturation(cold_wall(duty), "the condenser's inside wall")
    result = at(duty)
    require(
        result.state.temperature < liquid_range(pipe.fluid)[1],
        f"{pipe.fluid.name} in the pipe would be {pipe.fluid.too_hot}",
    )
    return result


def end_pipe_faults(result: ThesisResult, hot: End, cold: End) -> list[str]:
    """The mean pipe can run where those at the ends cannot. Their vapour is taken as far between the streams."""
    fluid, hot_mean, cold_mean = result.state.fluid, (hot.inlet + hot.outlet) / 2, (cold.inlet + cold.outlet) / 2
    share = float(result.state.temperature - cold_mean) / (hot_mean - cold_mean)
    first, last = (low + share * (high - low) for high, low in ((hot.inlet, cold.outlet), (hot.outlet, cold.inlet)))
    coldest, hottest = liquid_range(fluid)
    return [
        Words(f"at the {end} end the {fluid.name} would be {state}, at about {{vapour}}", vapour=(temperature, "K"))
        for end, temperature, state, beyond in (
            ("hot", first, fluid.too_hot, first > hottest),
            ("cold", last, fluid.too_cold, last < coldest),
        )
        if beyond
    ]


@assessment
def assess(
    use: PipeInUse[Thermosyphon], result: ThesisResult, streams: Sequence[Stream], ends: Sequence[End], margin: float
) -> Iterator[Finding]:
    """`use` is the mean pipe, and `margin` the one that is asked for."""
    limits = all_limits(use.state, use.pipe, use.flooding_method)
    remedies = [each for each in for_limit(limits.governing, use.pipe) if each is not MORE_TUBES]
    yield from on_margin(limits.governing, float(limits.least), float(use.duty), margin, *remedies)
    yield from examine(use)
    yield from (fault("end-pipes", True, words, use.other_fluids()) for words in end_pipe_faults(result, *ends))
    for name, stream, end in zip(("hot", "cold"), streams, ends, strict=True):
        yield from (*stream.on_reaching(name, end.outlet), *stream.on_acid())
    text = "no material is given, so neither the wall's strength nor compatibility is checked"
    yield warning("no-wall-material", use.loading is None, text).assuming("a sound wall")
    yield from on_useful(use.state.fluid, use.state.temperature)


def stream_duties(hot: Stream, cold: Stream, hot_end: End, cold_end: End) -> tuple[float, float]:
    """What each stream's own temperatures say. The method takes all four as given, so they can disagree."""
    given, taken = -float(hot.heat_to(hot_end.outlet)), float(cold.heat_to(cold_end.outlet))
    require(given > 0, "hot_outlet_temperature must be below the hot inlet", about="hot_outlet_temperature")
    caution(
        abs(taken - given) > 0.01 * given,
        "the streams' duties disagree: the hot gives {given} and the cold takes {taken}; the hot stream's is used",
        "duties-disagree",
        given=(given, "W"),
        taken=(taken, "W"),
    )
    return given, taken
