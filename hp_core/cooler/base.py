"""The base: how it spreads the source's heat, and how it shares that among the pipes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hp_core.common.errors import require, require_positive
from hp_core.common.numerics import Array, Real

_STRIPS = 96
_FAINTEST = 1e-9  # of the conductance between strips; below it round-off takes over
_REACH = 2.0  # thicknesses past each end of the source; (kt/α)^½ is about this for copper on sintered pipes


def spreading_resistance(
    source_area: Real, base_area: Real, thickness: Real, conductivity: Real, film_coefficient: Real
) -> Real:
    """From the source's centre to the mean of the cooled face, in K/W (Lee, Song, Au and Moran).

    >>> round(float(spreading_resistance(0.02**2, 0.08**2, 0.003, 390, 1000)), 3)
    0.151
    """
    require_positive("base_thickness", thickness, "m")
    require_positive("conductivity", conductivity, "W/m K")
    require_positive("film_coefficient", film_coefficient, "W/m² K")
    source, base = (source_area / math.pi) ** 0.5, (base_area / math.pi) ** 0.5
    ratio, depth, biot = source / base, thickness / base, film_coefficient * base / conductivity
    root = math.pi + 1 / (ratio * math.pi**0.5)
    tanh = np.tanh(root * depth)
    phi = (tanh + root / biot) / (1 + root / biot * tanh)
    return (ratio * depth + (1 - ratio) * phi) / (math.pi * conductivity * source)


def covered_area(name: str, source: tuple[Real, Real], base: tuple[Real, Real]) -> tuple[Real, Real]:
    """The areas of a source and of a base that covers it, each given as a width and a length."""
    for side, of_source, of_base in zip(("width", "length"), source, base, strict=True):
        require_positive(f"source_{side}", of_source, "m")
        message = f"{name}_{side} is {{base}}; it must be at least the source_{side}, {{source}}"
        about = f"{name}_{side} source_{side}"
        require(of_base >= of_source * (1 - 1e-9), message, about, base=(of_base, "m"), source=(of_source, "m"))
    return source[0] * source[1], base[0] * base[1]


class Sharing(NamedTuple):
    shares: Array  # of the power, for each pipe across the base
    resistance: float  # from the source's centre to the far side of the pipes


@dataclass(frozen=True)
class Base:
    """The width runs across the pipes, which lie side by side and centred on the source."""

    source_width: float
    source_length: float
    thickness: float
    conductivity: float

    def __post_init__(self) -> None:
        require_positive("source_width", self.source_width, "m")
        require_positive("source_length", self.source_length, "m")
        require_positive("base_thickness", self.thickness, "m")

    @property
    def reach(self) -> float:
        """The length of pipe that the source heats; a longer base adds little."""
        return self.source_length + 2 * _REACH * self.thickness

    def sharing(self, pipe_width: float, length: float, conductances: Sequence[float]) -> Sharing:
        """Each pipe has its own conductance to one sink; a lost pipe's is 0.

        Lee's formula takes the cooling as even. What its unevenness adds is found from strips across the base.
        """
        count, total = len(conductances), sum(conductances)
        width = max(count * pipe_width, self.source_width)
        areas = covered_area("evaporator", (self.source_width, self.source_length), (width, length))
        edges = np.linspace(-width / 2, width / 2, _STRIPS + 1)
        starts = (np.arange(count)[:, None] - count / 2) * pipe_width
        drains = _overlap(edges, starts, pipe_width) * np.array(conductances)[:, None]
        heat = _overlap(edges, -self.source_width / 2, self.source_width)
        link = self.conductivity * self.thickness * length * _STRIPS / width
        require(
            total > _FAINTEST * link,
            "the pipes conduct only {total}, next to nothing beside the base; check their lengths and the joints",
            total=(total, "W/K"),
        )
        rise, even = _strips(link, drains.sum(axis=0), heat), _strips(link, np.full(_STRIPS, total / _STRIPS), heat)
        spread = spreading_resistance(*areas, self.thickness, self.conductivity, total / areas[1])
        by_lee = float(spread + 1 / total + max(rise.max() - even.max(), 0.0))
        # Equal-area discs flatter a base that is much wider than it is long.
        by_strips = float(rise.max() + self.thickness / (self.conductivity * areas[1]))
        return Sharing(drains @ rise, max(by_lee, by_strips))


def _overlap(edges: Array, start: Real, width: float) -> Array:
    """The share of a band that lies on each strip."""
    return np.diff(np.clip(edges, start, start + width)) / width


def _strips(link: float, drains: Array, heat: Array) -> Array:
    """Each strip's rise over the sink, where `link` joins neighbours."""
    steps = np.diff(np.eye(len(heat)), axis=0)
    return np.linalg.solve(link * steps.T @ steps + np.diag(drains), heat)
