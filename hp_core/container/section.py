"""The cross-section of a tube, round or flattened: two half circles joined by two flat faces."""

import math
from typing import NamedTuple

from hp_core.common.numerics import Real, anywhere, log, maximum, minimum, polynomial

ROUND_FRE = 16.0
# Fitted to finite-volume solutions, by height over width. It is exact for a circle and for a wide slit.
_FLATTENED_FRE = (24.0, -23.79, 23.64, -8.09, 0.46, -0.22)


class Section(NamedTuple):
    """`height` is across the flat faces, and `flat` is the width of one. A round section has none.

    >>> flattened = Section.of(6.0, 3.0)
    >>> round(flattened.width, 2), round(flattened.perimeter / math.pi, 9)
    (7.71, 6.0)
    """

    height: Real
    flat: Real = 0.0

    @classmethod
    def of(cls, diameter: Real, height: Real | None = None) -> "Section":
        """A circle pressed to this height. It keeps its perimeter."""
        if height is None:
            return cls(diameter)
        height = minimum(height, diameter)
        return cls(height, math.pi / 2 * (diameter - height))

    def inset(self, thickness: Real) -> "Section":
        """What is left inside a wall or a lining."""
        return Section(self.height - 2 * thickness, self.flat)

    @property
    def width(self) -> Real:
        return self.height + self.flat

    @property
    def perimeter(self) -> Real:
        return math.pi * self.height + 2 * self.flat

    @property
    def area(self) -> Real:
        return (math.pi / 4 * self.height + self.flat) * self.height

    @property
    def friction_number(self) -> Real:
        """fRe of laminar flow along it, on the hydraulic diameter."""
        return polynomial(_FLATTENED_FRE, self.height / self.width) if anywhere(self.flat > 0) else ROUND_FRE

    def contact(self, fraction: Real | None = None) -> Real:
        """The part of the perimeter that heat crosses. With no `fraction` it is all but the far flat face."""
        return math.pi * self.height + self.flat if fraction is None else fraction * self.perimeter

    def shape_factor(self, thickness: Real) -> Real:
        """Of a lining all round, for each metre of length: its conductance over its conductivity.

        The curved edges conduct as a cylinder and the flat faces as slabs.
        """
        return 2 * math.pi / log(self.height / (self.height - 2 * thickness)) + 2 * self.flat / thickness

    def wall_stresses(self, thickness: Real) -> tuple[Real, Real]:
        """The greatest membrane stress, and the greatest with bending, in a wall of this outside for each pascal.

        A strip of the wall is a closed frame, whose moment peaks in the middle of a face or at the tip of an edge.
        """
        radius, half = maximum(self.height - thickness, 0.0) / 2, self.flat / 2
        turning = 2 * half * half + 3 * math.pi * half * radius + 12 * radius * radius
        face = half * turning / (6 * (2 * half + math.pi * radius))
        edge = half * (half / 2 + radius) - face
        membrane = (radius + half) / thickness
        return membrane, maximum(radius / thickness + 6 * face / thickness**2, membrane + 6 * edge / thickness**2)
