"""What is done to a round, straight pipe to fit it in: flattening, bending, and how much of it touches."""

import math
from dataclasses import dataclass

import numpy as np

from hp_core.common.errors import InputError, require, require_between, require_positive
from hp_core.common.numerics import Mask, Real, anywhere, clip
from hp_core.wicked.wicks import Wick

# Celsia's rules for sintered pipes.
LOSS_PER_BEND, BEND = 0.025, math.pi / 4
LEAST_BEND_RADIUS = 3.0  # diameters
_MOST_BENDING = 4 * math.pi
_ROUND_OFF = 1e-9


@dataclass(frozen=True)
class Shape:
    """`flattened_thickness` is over the outside, `bend_angle` is the sum of all bends, and the radius is the axis's.

    A fraction is the share of the perimeter through which heat enters or leaves. None is all of it but the far
    flat face, as when the pipe is soldered into a groove.
    """

    flattened_thickness: Real | None = None
    bend_angle: Real = 0.0
    bend_radius: Real | None = None
    heated_fraction: Real | None = None
    cooled_fraction: Real | None = None

    def __post_init__(self) -> None:
        require_between("bend_angle", self.bend_angle, 0, _MOST_BENDING * (1 + _ROUND_OFF), "rad")
        for name in ("flattened_thickness", "bend_radius"):
            if (size := getattr(self, name)) is not None:
                require_positive(name, size, "m")
        for name in ("heated_fraction", "cooled_fraction"):
            if (share := getattr(self, name)) is not None:
                message = f"{name} is {{share}}; it must be above 0 and at most 1"
                require((share > 0) & (share <= 1), message, name, share=(share, ""))

    @property
    def bend_factor(self) -> Real:
        """The share of each limit that the bends leave."""
        return 1 - LOSS_PER_BEND * self.bend_angle / BEND

    def bore_height(self, inner_diameter: Real, wall_thickness: Real) -> Real:
        """The least width of the bore, which the wick must fit."""
        return inner_diameter if self.flattened_thickness is None else self.flattened_thickness - 2 * wall_thickness

    def bent_length(self, outer_diameter: Real) -> Real:
        """How much of the pipe the bends take up, at the least radius if none is given."""
        radius = LEAST_BEND_RADIUS * outer_diameter if self.bend_radius is None else self.bend_radius
        return self.bend_angle * radius

    def suits(self, outer_diameter: float, wall_thickness: float, length: float) -> bool:
        """Whether this tube can take the shape, whatever its wick."""
        try:
            self.require_formable(outer_diameter, length)
        except InputError:
            return False
        return bool(self.bore_height(outer_diameter, wall_thickness) > 0)

    def require_formable(self, outer_diameter: Real, length: Real) -> None:
        outer = {"outer": (1000 * outer_diameter, "mm")}
        if self.flattened_thickness is not None:
            require(
                self.flattened_thickness <= outer_diameter * (1 + _ROUND_OFF),
                "flattened_thickness is {thickness}; it must be at most the outer diameter, {outer}",
                about="flattened_thickness",
                thickness=(1000 * self.flattened_thickness, "mm"),
                **outer,
            )
        if self.bend_radius is not None:
            least = LEAST_BEND_RADIUS * outer_diameter
            gentle: Mask = (self.bend_radius >= least * (1 - _ROUND_OFF)) | (self.bend_angle == 0)
            require(
                gentle,
                "bend_radius is {radius}, which would kink a pipe of {outer}; by a maker's rule it must be at least "
                f"{LEAST_BEND_RADIUS:g} diameters, {{least}}",
                about="bend_radius",
                radius=(1000 * self.bend_radius, "mm"),
                least=(1000 * least, "mm"),
                **outer,
            )
        if anywhere(self.bend_angle > 0):
            require(
                self.bent_length(outer_diameter) <= length * (1 + _ROUND_OFF),
                "bend_angle is {angle}, for which a pipe of {outer} must be at least {bent} long; this one is {length}",
                about="bend_angle",
                angle=(self.bend_angle, "rad"),
                bent=(1000 * self.bent_length(outer_diameter), "mm"),
                length=(1000 * length, "mm"),
                **outer,
            )


STRAIGHT = Shape()


def least_thickness(wick: Wick, inner_diameter: Real, wall_thickness: Real) -> Real:
    """The flattened thickness at which the wick closes the vapour's way."""
    return wick.fill(inner_diameter) * inner_diameter + 2 * wall_thickness


def adverse_tilt_of(height: Real, length: Real) -> Real:
    """The tilt that puts the evaporator's end this far above the condenser's."""
    require(
        (height <= length * (1 + _ROUND_OFF)) & (-height <= length * (1 + _ROUND_OFF)),
        "adverse_height is {height}; it cannot be more than the pipe's length, {length}",
        about="adverse_height",
        height=(height, "m"),
        length=(length, "m"),
    )
    return np.arcsin(clip(height / length, -1.0, 1.0))
