"""The inside of a closed two-phase thermosyphon."""

import copy
import math

from hp_core.common.constants import GRAVITY
from hp_core.common.errors import require, require_between, require_positive
from hp_core.common.numerics import Mask, Real
from hp_core.container.stress import greatest_mean_density
from hp_core.pipe.vapour import effective_length
from hp_core.properties.fluid import Saturation

UPRIGHT = math.pi / 2
USUAL_FILL = 0.5


def require_inclination(inclination: Real) -> None:
    require_between("inclination", inclination, -UPRIGHT, UPRIGHT, "rad")


def require_gravity(gravity: Real) -> None:
    require(
        (gravity > 0) & (gravity < math.inf),
        "gravity is {gravity}; only its weight returns a thermosyphon's liquid, so with no gravity it carries "
        "nothing: use a wicked pipe",
        about="gravity",
        gravity=(gravity, "m/s²"),
    )


class Thermosyphon:
    """`fill_ratio` is the fraction of the evaporator that the still pool covers.

    `inclination` is from horizontal, with the evaporator below. Fine grooves round a `grooved` bore keep
    all of its wall wet.
    """

    def __init__(
        self,
        inner_diameter: Real,
        evaporator_length: Real,
        adiabatic_length: Real,
        condenser_length: Real,
        inclination: Real = UPRIGHT,
        fill_ratio: Real = USUAL_FILL,
        grooved: bool = False,
        gravity: Real = GRAVITY,
    ):
        require_positive("inner_diameter", inner_diameter, "m")
        require_inclination(inclination)
        require_gravity(gravity)
        self.effective_length = effective_length(evaporator_length, adiabatic_length, condenser_length)
        require(
            (fill_ratio > 0) & (fill_ratio <= 1 + adiabatic_length / evaporator_length + 1e-9),
            "fill_ratio is {value}; it must be above 0, and the pool must stay below the condenser",
            about="fill_ratio",
            value=(fill_ratio, ""),
        )
        self.inner_diameter = inner_diameter
        self.evaporator_length = evaporator_length
        self.adiabatic_length = adiabatic_length
        self.condenser_length = condenser_length
        self.inclination = inclination
        self.fill_ratio = fill_ratio
        self.grooved = grooved
        self.gravity = gravity
        self.length = evaporator_length + adiabatic_length + condenser_length
        self.area = math.pi / 4 * inner_diameter**2

    @property
    def lengths(self) -> tuple[Real, Real, Real]:
        return self.evaporator_length, self.adiabatic_length, self.condenser_length

    def filled(self, fill_ratio: Real) -> "Thermosyphon":
        return Thermosyphon(
            self.inner_diameter, *self.lengths, self.inclination, fill_ratio, self.grooved, self.gravity
        )

    @property
    def liquid_share(self) -> Real:
        """Of the whole tube."""
        return self.fill_ratio * self.evaporator_length / self.length

    def altered(self, **sizes: Real) -> "Thermosyphon":
        """With another inclination or fill, or its ends exchanged. These are not checked again."""
        other = copy.copy(self)
        vars(other).update(sizes)
        return other

    def reversed(self) -> "Thermosyphon":
        """The same pipe and charge, heated at its other end."""
        return self.altered(
            evaporator_length=self.condenser_length,
            condenser_length=self.evaporator_length,
            inclination=-self.inclination,
            fill_ratio=self.fill_ratio * self.evaporator_length / self.condenser_length,
        )

    def charge(self, state: Saturation) -> Real:
        """The mass of the pool and the vapour above it."""
        pool = self.fill_ratio * self.evaporator_length
        return self.area * (pool * state.density_difference + self.length * state.vapour_density)

    def mean_density(self, state: Saturation) -> Real:
        return self.charge(state) / (self.area * self.length)

    def overfilled(self, state: Saturation, hottest: float) -> Mask:
        """Whether the charge for this state would swell to fill the pipe at `hottest`."""
        return self.mean_density(state) > greatest_mean_density(state.fluid, hottest)

    def fill_ratio_of(self, charge: Real, state: Saturation) -> Real:
        """What a charge gives at this state; 0 or less once it has all evaporated."""
        pool = (charge / self.area - self.length * state.vapour_density) / state.density_difference
        return pool / self.evaporator_length
