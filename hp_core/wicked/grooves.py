"""Extruded grooves that are not rectangles: trapezoidal and re-entrant. Their flow is solved from their outline."""

import math
from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, reduce

import numpy as np

from hp_core.common.errors import require, require_not_negative, require_positive
from hp_core.common.numerics import Array, Real, maximum, minimum
from hp_core.properties.materials import Material
from hp_core.wicked import wet_conductivity
from hp_core.wicked.groove_flow import groove_flow
from hp_core.wicked.wicks import Wick

_STEPS = 32  # along each part of an outline


@lru_cache(maxsize=4096)
def _trapezoid_flow(depth: float, root_width: float) -> tuple[float, float]:
    """For an opening of 1."""
    share = (1 - np.cos(np.linspace(0, math.pi, _STEPS + 1))) / 2
    return groove_flow(depth * share, (root_width + (1 - root_width) * share) / 2)


@lru_cache(maxsize=4096)
def _reentrant_flow(depth: float, diameter: float) -> tuple[float, float]:
    """For an opening of 1."""
    # The points crowd toward the corner where the slot begins.
    angles = (math.pi - math.asin(1 / diameter)) * np.sin(np.linspace(0, math.pi / 2, _STEPS + 1))
    heights, half_widths = diameter / 2 * (1 - np.cos(angles)), diameter / 2 * np.sin(angles)
    slot = heights[-1] + (depth - heights[-1]) * np.linspace(0, 1, _STEPS // 2 + 1)[1:] ** 2
    return groove_flow(np.append(heights, slot), np.append(half_widths, 0 * slot + 0.5))


class ShapedGrooves(Wick):
    """`width` is the opening. The bore is measured at the roots, and the pitch at half depth.

    `scale` is the actual over the nominal size. A tolerance falls on it, so that every sample has the same outline.
    """

    width: Real
    depth: Real
    pitch: Real
    scale: Real
    connected = False
    vents = True
    depth_size = "scale"

    def _set_flow(self, flow: Callable[[float, float], tuple[float, float]], other_width: Real, area: Real) -> None:
        ratios: Array = np.round(np.broadcast_arrays(self.depth / self.width, other_width / self.width), 10)
        flows = np.array([flow(*pair) for pair in ratios.reshape(2, -1).T.tolist()]).T.reshape(ratios.shape)
        by_pressure, by_shear = flows if flows.ndim > 1 else flows.tolist()
        opening = self.width * self.scale
        self.thickness = self.depth * self.scale
        self.porosity = area * self.scale**2 / (self.pitch * self.thickness)
        self.capillary_radius = self.surface_pore_radius = opening
        self.permeability = by_pressure * opening**4 / (self.pitch * self.thickness)
        self.drag = by_shear / (by_pressure * opening)

    def _require_fins(self, widest: Real) -> None:
        require_positive("width", self.width, "m")
        require_positive("depth", self.depth, "m")
        require(
            self.pitch > widest,
            "pitch is {pitch}; it must be more than the grooves' greatest width, {widest}",
            pitch=(self.pitch, "m"),
            widest=(widest, "m"),
        )

    @abstractmethod
    def _narrows(self) -> list[tuple[Real, Real]]:
        """The heights above the root at which a fin may be thinnest, each with the groove's width there."""

    def fill(self, inner_diameter: Real) -> Real:
        # The fins narrow toward the axis, and vanish before the core does.
        bores = ((2 * height * self.pitch - self.depth * w) / (self.pitch - w) for height, w in self._narrows())
        return reduce(maximum, bores) * self.scale / inner_diameter

    def conductivity(self, liquid: Real, temperature: Real) -> Real:
        solid = self.material.conductivity(temperature)
        tips = wet_conductivity.grooves(liquid, solid, self.width, self.pitch - self.width, self.depth)
        return minimum(tips, self.condenser_conductivity(liquid, temperature))

    def condenser_conductivity(self, liquid: Real, temperature: Real) -> Real:
        """As if each fin were all as thin as its neck."""
        widest = reduce(maximum, (width for _, width in self._narrows()))
        return wet_conductivity.parallel(liquid, self.material.conductivity(temperature), widest / self.pitch)


@dataclass(eq=False)
class Trapezoidal(ShapedGrooves):
    """Straight walls from the opening to the root, which is the wider in a spacecraft's pipe. A root of 0 is a V."""

    width: Real
    root_width: Real
    depth: Real
    pitch: Real
    material: Material
    scale: Real = 1.0

    def __post_init__(self) -> None:
        require_not_negative("root_width", self.root_width, "m")
        self._require_fins(maximum(self.width, self.root_width))
        self._set_flow(_trapezoid_flow, self.root_width, (self.width + self.root_width) / 2 * self.depth)
        # Walls that lean apart meet the meniscus before it is a half circle.
        lean = maximum(self.width - self.root_width, 0.0) / (2 * self.depth)
        self.capillary_radius = self.capillary_radius * (1 + lean * lean) ** 0.5

    def _narrows(self) -> list[tuple[Real, Real]]:
        return [(self.depth, self.width), (0.0, self.root_width)]


@dataclass(eq=False)
class Reentrant(ShapedGrooves):
    """A round channel that opens to the vapour through a narrow slot. The depth is that of both together."""

    width: Real
    channel_diameter: Real
    depth: Real
    pitch: Real
    material: Material
    scale: Real = 1.0

    def __post_init__(self) -> None:
        sizes = {"channel": (self.channel_diameter, "m"), "width": (self.width, "m"), "depth": (self.depth, "m")}
        self._require_fins(self.channel_diameter)
        require(
            self.channel_diameter > self.width,
            "channel_diameter is {channel}; it must be more than the slot's width, {width}",
            about="channel_diameter",
            **sizes,
        )
        require(
            self.depth >= self.channel_diameter * (1 - 1e-9),
            "depth is {depth}; it counts the slot and the channel, so it must be at least {channel}",
            **sizes,
        )
        radius, half = self.channel_diameter / 2, self.width / 2
        rise = (radius * radius - half * half) ** 0.5
        channel = radius * radius * (math.pi - np.arcsin(half / radius)) + half * rise
        self._set_flow(_reentrant_flow, self.channel_diameter, channel + self.width * (self.depth - radius - rise))

    def _narrows(self) -> list[tuple[Real, Real]]:
        size = self.channel_diameter
        return [(self.depth, self.width), *((size * (1 + math.sin(a)) / 2, size * math.cos(a)) for a in (0, 0.2, 0.4))]
