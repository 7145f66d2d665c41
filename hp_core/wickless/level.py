"""Level and nearly level wickless tubes, and how they join the correlations for inclined ones.

Those correlations give nothing at 0°, where a real tube works well. A slope that helps can only add to what a
level tube carries, so the level limit is a floor under them until they pass it.
"""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from hp_core.common.cautions import caution, silenced
from hp_core.common.errors import InputError
from hp_core.common.findings import NOTE
from hp_core.common.numerics import (
    Array,
    Mask,
    Real,
    anywhere,
    clip,
    everywhere,
    magnitude,
    maximum,
    minimum,
    sin,
    smooth_step,
)
from hp_core.common.splines import Spline
from hp_core.properties.fluid import Fluid, Saturation
from hp_core.properties.operating_range import liquid_range
from hp_core.wickless.stratified import DRY_DEPTH, LevelLimits, level_limits, still_depth
from hp_core.wickless.thermosyphon import Thermosyphon

NEARLY_LEVEL = math.radians(5)  # ESDU's resistances are stated from here up
STEEP = math.radians(30)  # from here up, nothing of the level tube is left
SHALLOW = math.radians(10)
_TABLE_POINTS = 97


def is_nearly_level(pipe: Thermosyphon) -> Mask:
    return magnitude(pipe.inclination) < NEARLY_LEVEL - 1e-9


def with_level_floor(
    state: Saturation,
    pipe: Thermosyphon,
    inclined: Callable[[Real], LevelLimits],
    peak: float = STEEP,
    tabulated: bool = False,
    ceiling: Callable[[], Real] = lambda: math.inf,
) -> LevelLimits:
    """The two limits at the pipe's inclination, from `inclined`, which rises with the angle until `peak`.

    The level tube's flooding limit is held to `ceiling`.
    """
    own = inclined(pipe.inclination)
    shallow = pipe.inclination < peak
    if not anywhere(shallow):
        return own
    with silenced():
        highest, most = inclined(peak), ceiling()
    level = _from_table(state, pipe) if tabulated else level_limits(state, pipe)
    level = level._replace(flooding=minimum(level.flooding, most))
    caution(
        is_nearly_level(pipe),
        "the limits of a nearly level tube come from a model of stratified flow that has not been compared with "
        "measurement",
        "level-model",
        NOTE,
    )
    # Where the level limit is above the correlation's best, it comes down to that without passing under it.
    kept = 1 - smooth_step(pipe.inclination, SHALLOW, STEEP)
    return LevelLimits(
        *(
            maximum(limit, shallow * (minimum(floor, top) + kept * maximum(floor - top, 0.0)))
            for limit, floor, top in zip(own, level, highest, strict=True)
        )
    )


def _from_table(state: Saturation, pipe: Thermosyphon) -> LevelLimits:
    sizes = pipe.inner_diameter, *pipe.lengths, min(float(pipe.inclination), 0.0), pipe.fill_ratio, pipe.gravity
    table = _table(state.fluid, *map(float, sizes))
    if table is None:
        return level_limits(state, pipe)
    flooding, dryout = np.maximum(table(_position(state.fluid, state.temperature)), 0.0)
    return LevelLimits(flooding, dryout)


def _position(fluid: Fluid, temperature: Real) -> Real:
    """0 to 1, spread out near the critical point."""
    coldest, hottest = liquid_range(fluid)
    return clip((hottest - temperature) / (hottest - coldest), 0.0, 1.0) ** 0.5


@lru_cache(maxsize=256)
def _table(
    fluid: Fluid,
    bore: float,
    heated: float,
    between: float,
    cooled: float,
    inclination: float,
    fill_ratio: float,
    gravity: float,
) -> Callable[[Real], Array] | None:
    """The limits against temperature; None for a fluid whose properties have gaps."""
    coldest, hottest = liquid_range(fluid)
    places = np.linspace(0, 1, _TABLE_POINTS)
    pipe = Thermosyphon(bore, heated, between, cooled, inclination, gravity=gravity).altered(fill_ratio=fill_ratio)
    try:
        with silenced():
            limits = np.array(level_limits(Saturation(fluid, hottest - (hottest - coldest) * places**2), pipe))
    except InputError:
        return None
    working = limits.all(axis=1)
    spline = Spline.through(places, np.log(np.maximum(limits, 1e-300)))
    return lambda place: (np.exp(spline(place)).T * working).T


def greatest_adverse_tilt(state: Saturation, pipe: Thermosyphon, duty: float) -> float:
    """How far the heated end may be raised before the limit falls to `duty`; 0 if it is short even when level."""
    low, high = 0.0, math.asin(min(float(pipe.inner_diameter / pipe.length) * 2, 1.0))
    for _ in range(3):
        tilts = np.linspace(low, high, 17)
        spare = np.minimum(*level_limits(state, pipe.altered(inclination=-tilts))) - duty
        if spare[0] <= 0 or spare[-1] > 0:
            return low if spare[0] <= 0 else high
        first_short = int(np.argmax(spare <= 0))
        low, high = float(tilts[first_short - 1]), float(tilts[first_short])
    return low


def joined(pipe: Thermosyphon, inclined: Real, level: Callable[[], Real]) -> Real:
    """A level tube's value, giving way to an inclined one's as the slope grows.

    ESDU's method is for smooth tubes, so a grooved one keeps its own values to a steeper angle.
    """
    share = smooth_step(pipe.inclination, *((SHALLOW, STEEP) if pipe.grooved else (0.0, NEARLY_LEVEL)))
    return inclined if everywhere(share == 1) else share * inclined + (1 - share) * level()


def wetted_share(pipe: Thermosyphon) -> Real:
    """Of a level evaporator's wall: all of it if grooved, else the arc under the still pool at its middle."""
    if pipe.grooved:
        return 1.0
    raised = maximum(-sin(pipe.inclination), 0.0) * (pipe.length - pipe.evaporator_length) / 2
    depth = maximum(still_depth(pipe.liquid_share) - raised / pipe.inner_diameter, DRY_DEPTH)
    return np.arccos(1 - 2 * depth) / math.pi


def condensing_resistance(state: Saturation, pipe: Thermosyphon, duty: Real, area_ratio: float = 1.0) -> Real:
    """Nusselt's film round a level tube, less the floor under the pool (Jaster and Kosky; Chato's 0.555 at 30%).

    α = 0.728 (1 − liquid share)^¾ [g ρl Δρ kl³ h/(μl D ΔT)]^¼
    """
    drainage = pipe.gravity * state.liquid_density * state.density_difference * state.liquid_conductivity**3
    group = (drainage * state.latent_heat / (state.liquid_viscosity * pipe.inner_diameter)) ** 0.25
    exposed = math.pi * pipe.inner_diameter * pipe.condenser_length * maximum(1 - pipe.liquid_share, 0.01) ** 0.75
    return (duty / (0.728 * group * exposed * area_ratio) ** 4) ** (1 / 3)
