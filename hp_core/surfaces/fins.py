"""Fins of constant thickness: round ones on each tube, or plates that all the tubes pass through."""

import math
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from hp_core.common.bessel import scaled_bessels
from hp_core.common.errors import require, require_between, require_not_negative, require_positive
from hp_core.common.names import options
from hp_core.common.numerics import Real, exp
from hp_core.properties.materials import Material

FIN_TYPES = options(
    "fin type",
    "round",
    "plate",
    "wavy",
    aliases={"annular": "round", "circular": "round", "spiral": "round", "plain": "plate", "continuous": "plate"}
    | dict.fromkeys(("corrugated", "herringbone", "rippled"), "wavy"),
)
TYPICAL_WAVE = math.radians(14)  # a typical value, as of the coils that the correlation was made with
TYPICAL_CONTACT = 1e-4  # m² K/W: a typical value for a tube expanded into the collars of its fins


class _Spaced:
    """`metal` is what they are made of and the temperature at which it has that conductivity, unless it is fixed."""

    thickness: Real
    per_metre: Real
    conductivity: Real
    contact_resistance: Real

    def __post_init__(self) -> None:
        require_positive("fin_thickness", self.thickness, "m")
        require_positive("fin_density", self.per_metre)
        require_positive("fin_conductivity", self.conductivity, "W/m K")
        require_not_negative("contact_resistance", self.contact_resistance, "m² K/W")
        require(
            self.per_metre * self.thickness < 1,
            "fin_thickness is {thickness}, which leaves no gap at {count} fins a metre",
            about="fin_thickness",
            thickness=(self.thickness, "m"),
            count=(self.per_metre, ""),
        )

    @property
    def gap(self) -> Real:
        return 1 / self.per_metre - self.thickness


@dataclass(frozen=True)
class Fins(_Spaced):
    """Round fins. `contact_resistance` is on the tube's outside area."""

    height: Real
    thickness: Real
    per_metre: Real
    conductivity: Real
    contact_resistance: Real = 0.0
    metal: tuple[Material, float] | None = field(default=None, compare=False, repr=False)

    def __post_init__(self) -> None:
        require_positive("fin_height", self.height, "m")
        super().__post_init__()

    def areas(self, tube_diameter: Real) -> tuple[Real, Real]:
        """Of the fins, and of the tube between them, for each metre of tube."""
        tip = tube_diameter + 2 * self.height
        one = math.pi * ((tip**2 - tube_diameter**2) / 2 + tip * self.thickness)
        return self.per_metre * one, math.pi * tube_diameter * self.per_metre * self.gap


@dataclass(frozen=True)
class PlateFins(_Spaced):
    """Plates, with collars that cover the tube. The bank's pitches give each tube its share of them.

    `wave_angle` is the slope of their herringbone corrugations, and 0 if they are plain.
    """

    thickness: Real
    per_metre: Real
    conductivity: Real
    contact_resistance: Real = TYPICAL_CONTACT
    wave_angle: float = 0.0
    metal: tuple[Material, float] | None = field(default=None, compare=False, repr=False)
    height = 0.0  # they have no tips to keep apart

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.wave_angle:  # at gentler slopes the correlation gives less than plain fins do
            require_between("fin_wave_angle", self.wave_angle, math.radians(12), math.radians(18.5), "rad")

    def areas(self, collar_diameter: float, plate_area: float) -> tuple[Real, Real]:
        """Of the fins, and of the collars between them, for each metre of a tube that has this much plate."""
        faces = 2 * (plate_area - math.pi / 4 * collar_diameter**2) / math.cos(self.wave_angle)
        return self.per_metre * faces, math.pi * collar_diameter * self.per_metre * self.gap


AnyFins: TypeAlias = Fins | PlateFins


def schmidt_radius(transverse_pitch: float, longitudinal_pitch: float, staggered: bool) -> float:
    """Of the round fin that works as well as a tube's hexagon, or rectangle, of plate."""
    if staggered:
        across, along = transverse_pitch / 2, math.hypot(transverse_pitch / 2, longitudinal_pitch) / 2
        return 1.27 * across * math.sqrt(max(along / across - 0.3, 0.0))
    short, long = sorted((transverse_pitch / 2, longitudinal_pitch / 2))
    return 1.28 * short * math.sqrt(long / short - 0.2)


def plate_efficiency(film_coefficient: Real, collar_diameter: float, radius: float, fins: PlateFins) -> Real:
    """Schmidt's tanh(m r φ)/(m r φ), with φ = (R/r − 1)(1 + 0.35 ln R/r) and R his equivalent radius."""
    ratio = max(2 * radius / collar_diameter, 1.001)
    m = (2 * film_coefficient / (fins.conductivity * fins.thickness)) ** 0.5
    reach = m * collar_diameter / 2 * (ratio - 1) * (1 + 0.35 * math.log(ratio))
    return np.tanh(reach) / reach


def fin_efficiency(
    film_coefficient: Real, tube_diameter: Real, height: Real, thickness: Real, conductivity: Real
) -> Real:
    """The Bessel-function solution for an insulated tip. Unlike ht's, it takes arrays."""
    m = (2 * film_coefficient / (conductivity * thickness)) ** 0.5
    root, tip = m * tube_diameter / 2, m * (tube_diameter / 2 + height)
    fade = exp(2 * (root - tip))
    (i0, _), (i1, i1_tip), (k0, _), (k1, k1_tip) = scaled_bessels(np.array(np.broadcast_arrays(root, tip)))
    ratio = (k1 * i1_tip - fade * i1 * k1_tip) / (k0 * i1_tip + fade * i0 * k1_tip)
    return 2 * root / (tip**2 - root**2) * ratio
