"""The two limits of a level tube, whose liquid runs back along the floor under its own depth y.

    Δρ g (dy/dx + sin θ) = τl Sl/Al + τv Sv/Av + τi Si (1/Al + 1/Av)

x runs from the evaporator's end, and depths are in bores. The whole profile is improved at once, and the duty
with it, because marching along it inside two root searches would take a hundred times as long.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from hp_core.common.numerics import Array, Real
from hp_core.properties.fluid import Saturation
from hp_core.wickless.thermosyphon import Thermosyphon

DRY_DEPTH = 0.1
_CLOSING_DEPTH = 0.8  # a pool as deep as this is taken to bridge the bore, even where the vapour is slow
_FULL_DEPTH = 0.98  # keeps a trial profile's vapour space open
_BRIDGING = 0.5  # of (Δρ g (D − y)/ρv)^½, the speed between the phases at which waves reach the roof
_NODES = 13  # in each of the three sections
_PASSES = 36  # a fixed number keeps the result smooth


class LevelLimits(NamedTuple):
    flooding: Real  # waves bridge the bore
    dryout: Real  # the evaporator's end runs dry


def liquid_share(depth: Real) -> Real:
    """Of the bore's area, under a flat surface."""
    angle = np.arccos(1 - 2 * depth)
    return (angle - np.sin(2 * angle) / 2) / math.pi


_DEPTHS = (1 - np.cos(np.linspace(0, math.pi, 2001))) / 2
_SHARES = liquid_share(_DEPTHS)


def still_depth(share: Real) -> Real:
    """Of a flat pool that fills this share of the tube."""
    return np.interp(share, _SHARES, _DEPTHS)


@cache
def _quadrature() -> tuple[Array, Array]:
    """Chebyshev's points from 0 to 1, and the matrix that integrates values there from 0 to each."""
    points = -np.cos(np.linspace(0, math.pi, _NODES))
    series = np.linalg.inv(chebyshev.chebvander(points, _NODES - 1))
    return (points + 1) / 2, chebyshev.chebval(points, chebyshev.chebint(series, lbnd=-1)) / 2


class _Tube:
    """Arrays end in two more axes than the inputs have: the section, and the point along it."""

    def __init__(self, state: Saturation, pipe: Thermosyphon):
        def spread(value: Real) -> Array:
            return np.asarray(value, float)[..., None, None]

        points, self._integrate = _quadrature()
        bore = spread(pipe.inner_diameter)
        self._lengths = np.stack(np.broadcast_arrays(*pipe.lengths), axis=-1)[..., None] / bore
        self._weights = self._lengths * self._integrate[:, -1] / self._lengths.sum(axis=-2, keepdims=True)
        self._carried = np.array([points, np.ones(_NODES), 1 - points]) + 1e-12
        self.share, self.slope = spread(pipe.liquid_share), spread(np.maximum(-np.sin(pipe.inclination), 0.0))
        # The unit of flow is Wallis's, A (ρv Δρ g D)^½.
        flux = np.sqrt(spread(state.vapour_density * state.density_difference) * spread(pipe.gravity) * bore)
        self.unit_duty = flux * spread(state.latent_heat * pipe.area)
        self._density_ratio = spread(state.vapour_density / state.liquid_density)
        self._liquid_reynolds = flux * bore * math.pi / spread(state.liquid_viscosity)
        self._vapour_reynolds = flux * bore * math.pi / spread(state.vapour_viscosity)

    def along(self, gradient: Array) -> Array:
        """The integral from the evaporator's end."""
        within = gradient @ self._integrate * self._lengths
        ends = within[..., -1:]
        return within + ends.cumsum(axis=-2) - ends

    def mean(self, values: Array) -> Array:
        return (values * self._weights).sum(axis=(-2, -1), keepdims=True)

    def friction(self, depth: Array, duty: Array) -> Array:
        """The slope of the surface that it takes to return the liquid."""
        floor, surface, liquid = _section(depth)
        roof, vapour, flow = math.pi - floor, 1 - liquid, duty * self._carried
        liquid_drag = _fanning(flow * self._liquid_reynolds / floor) * self._density_ratio * floor / liquid**3
        between = 1 / vapour + self._density_ratio / liquid
        vapour_drag = _fanning(flow * self._vapour_reynolds / (roof + surface)) * (
            roof / vapour**3 + between**2 * surface / (liquid * vapour)
        )
        return 2 / math.pi * flow**2 * (liquid_drag + vapour_drag)

    def closeness(self, base: Array, rise: Array, duty: Array) -> Array:
        """1 where the bore is just bridged. The depth cubed is `base` and the `rise` that friction adds."""
        depth = _depth(base + rise)
        liquid = _section(depth)[2]
        speed = self._carried * (1 / (1 - liquid) + self._density_ratio / liquid)
        waves = duty * (speed / np.sqrt(1 - depth)).max(axis=(-2, -1), keepdims=True) / _BRIDGING
        return np.maximum(waves, _far(rise) / np.maximum(_CLOSING_DEPTH**3 - _far(base), 1e-9))

    def shortfall(self, depth: Array) -> tuple[Array, Array]:
        """The share of the charge that this profile leaves over, and how each point's grows with its depth cubed."""
        _, surface, liquid = _section(depth)
        return self.share - self.mean(liquid), 4 / (3 * math.pi) * surface / depth**2


def _section(depth: Array) -> tuple[Array, Array, Array]:
    """The wetted floor and the surface's width, in bores, and the liquid's share of the area."""
    cosine, surface = 1 - 2 * depth, 2 * np.sqrt(depth * (1 - depth))
    floor = np.arccos(cosine)
    return floor, surface, (floor - surface * cosine) / math.pi


def _far(values: Array) -> Array:
    return values[..., -1:, -1:]


def _fanning(reynolds: Array) -> Array:
    return np.maximum(16 / reynolds, 0.046 * reynolds**-0.2)


def _depth(cube: Array) -> Array:
    return np.cbrt(np.clip(cube, 0.5 * DRY_DEPTH**3, _FULL_DEPTH**3))


def level_limits(state: Saturation, pipe: Thermosyphon) -> LevelLimits:
    """Of a tube that is level or has its heated end raised. No credit is taken here for a slope that helps."""
    tube = _Tube(state, pipe)
    fall = tube.slope * tube.along(np.ones((3, _NODES)))
    just_wet = np.minimum(DRY_DEPTH + fall, _FULL_DEPTH)
    dry_duty, closeness = _running_dry(tube, just_wet)
    # A tube that runs dry first never has a deeper profile than it has then.
    flooding = np.where(closeness < 1, dry_duty / closeness, _bridging(tube, fall))
    # Nothing is carried if the pool at rest lies clear of the heated end, or stands against the roof at the other.
    dryout = np.where(tube.shortfall(just_wet)[0] > 0, dry_duty, 0.0)
    brimming = np.maximum(_CLOSING_DEPTH + fall - _far(fall), DRY_DEPTH)
    flooding = np.where((tube.shortfall(brimming)[0] < 0) & (_far(just_wet) < _CLOSING_DEPTH), flooding, 0.0)
    return LevelLimits(*((duty * tube.unit_duty)[..., 0, 0][()] for duty in (flooding, dryout)))


def _running_dry(tube: _Tube, depth: Array) -> tuple[Array, Array]:
    """The duty at which the charge just keeps the end wet. The cube of the depth is nearly straight in x."""
    duty = 0.05 + 0 * tube.unit_duty * tube.share
    for _ in range(_PASSES):
        friction, weight = tube.friction(depth, duty), 3 * depth**2
        rise, base = tube.along(friction * weight), DRY_DEPTH**3 + tube.along(tube.slope * weight)
        scale = np.ones_like(duty)
        for _ in range(2):
            left, growth = tube.shortfall(_depth(base + scale * rise))
            scale = np.clip(scale + left / tube.mean(growth * rise), scale / 3, scale * 3)
        depth, duty = _depth(base + scale * rise), duty * scale**0.6
    return duty, tube.closeness(base, scale * rise, duty)


def _bridging(tube: _Tube, fall: Array) -> Array:
    """The duty at which waves reach the roof somewhere, with the end's depth set by the charge."""
    depth = np.clip(still_depth(tube.share) + fall - tube.mean(fall), DRY_DEPTH, _FULL_DEPTH) + 0 * tube.unit_duty
    end = depth[..., :1, :1] ** 3
    duty = 0.01 / tube.closeness(depth**3, 0 * depth, np.ones_like(end))
    for _ in range(_PASSES):
        weight = 3 * depth**2
        rise, base = tube.along(tube.friction(depth, duty) * weight), tube.along(tube.slope * weight)
        # Newton's step on the duty, with the deepening that it brings; a profile that overshoots does not recover.
        closeness = tube.closeness(end + base, rise, duty)
        nudged = tube.closeness(end + base, 1.02 * rise, 1.01 * duty)
        step = np.clip(closeness ** (-0.006 / np.maximum(np.log(nudged / closeness), 0.01)), 0.3, 2.0)
        duty, rise = duty * step, base + rise * step**1.5
        for _ in range(2):
            left, growth = tube.shortfall(_depth(end + rise))
            end = np.maximum(end + left / tube.mean(growth), np.maximum(end / 3, DRY_DEPTH**3))
        depth = np.minimum(_depth(end + rise), 0.2 + 0.8 * depth)
    return duty
