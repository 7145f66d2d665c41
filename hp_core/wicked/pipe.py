"""The inside of a wicked pipe."""

import math

from hp_core.common.constants import GRAVITY
from hp_core.common.errors import InputError, require, require_between, require_not_negative, require_positive
from hp_core.common.numerics import Mask, Real, anywhere, minimum
from hp_core.container.section import ROUND_FRE, Section
from hp_core.container.stress import greatest_mean_density
from hp_core.pipe.vapour import VapourFriction, effective_length
from hp_core.properties.fluid import Saturation
from hp_core.wicked.shape import STRAIGHT, Shape, least_thickness
from hp_core.wicked.wicks import Wick

_USABLE_CORE = 0.001  # m of height, under which the vapour's friction soon takes most of the capillary limit


class Pipe:
    """A bore, its wick and its three lengths. `adverse_tilt` is positive with the evaporator on top.

    `inner_diameter` is the bore while it is round. Flattening keeps its perimeter, and so the wick's area.
    """

    friction_number: Real = ROUND_FRE
    bend_factor: Real = 1.0
    heated_fraction: Real = 1.0
    cooled_fraction: Real = 1.0

    def __init__(
        self,
        inner_diameter: Real,
        wick: Wick,
        evaporator_length: Real,
        adiabatic_length: Real,
        condenser_length: Real,
        adverse_tilt: Real = 0.0,
        gravity: Real = GRAVITY,
        shape: Shape = STRAIGHT,
        wall_thickness: Real | None = None,
    ):
        require_positive("inner_diameter", inner_diameter, "m")
        require_between("adverse_tilt", adverse_tilt, -math.pi / 2, math.pi / 2, "rad")
        require_not_negative("gravity", gravity, "m/s²")
        fill = wick.fill(inner_diameter)
        require(
            fill < 1,
            "inner_diameter is {bore}; this wick needs more than {least}",
            about="inner_diameter",
            bore=(inner_diameter, "m"),
            least=(fill * inner_diameter, "m"),
        )
        self.inner_diameter = inner_diameter
        self.wick = wick
        self.evaporator_length = evaporator_length
        self.adiabatic_length = adiabatic_length
        self.condenser_length = condenser_length
        self.adverse_tilt = adverse_tilt
        self.effective_length = effective_length(evaporator_length, adiabatic_length, condenser_length)
        self.length = evaporator_length + adiabatic_length + condenser_length
        self.gravity = gravity
        self.shape = shape
        self.wall_thickness = wall_thickness
        if shape is STRAIGHT:
            self.bore = Section(inner_diameter)
        else:
            self.bore = self._formed()
            self.friction_number = self.bore.inset(wick.thickness).friction_number
            self.bend_factor = shape.bend_factor
            self.heated_fraction = self.bore.contact(shape.heated_fraction) / self.bore.perimeter
            self.cooled_fraction = self.bore.contact(shape.cooled_fraction) / self.bore.perimeter
        self.core_diameter = self.bore.height - 2 * wick.thickness  # across the flat faces, if it has any
        self.vapour_area, self.vapour_radius = wick.vapour_core(*self.bore)

    def _formed(self) -> Section:
        thickness, wall = self.shape.flattened_thickness, self.wall_thickness
        if wall is not None:
            require_positive("wall_thickness", wall, "m")
        elif thickness is not None:
            raise InputError("wall_thickness is blank; a flattened pipe needs it", about="wall_thickness")
        elif self.shape.bend_radius is not None and anywhere(self.shape.bend_angle > 0):
            raise InputError(
                "wall_thickness is blank; it is needed to check the bend_radius", about="wall_thickness bend_radius"
            )
        self.shape.require_formable(self.inner_diameter + 2 * (0.0 if wall is None else wall), self.length)
        if thickness is None or wall is None:
            return Section(self.inner_diameter)
        least = least_thickness(self.wick, self.inner_diameter, wall)
        require(
            thickness > least * (1 + 1e-9),
            "flattened_thickness is {thickness}, which crushes the pipe shut; it takes more than {least} to leave the "
            "vapour any room at all, and {usable} to leave it a usable core",
            about="flattened_thickness",
            thickness=(1000 * thickness, "mm"),
            least=(1000 * least, "mm"),
            usable=(1000 * minimum(least + _USABLE_CORE, self.inner_diameter + 2 * wall), "mm"),
        )
        return Section.of(self.inner_diameter, thickness - 2 * wall)

    def placed(self, adverse_tilt: Real, gravity: Real) -> "Pipe":
        """The same pipe somewhere else."""
        sizes = self.inner_diameter, self.wick, *self.lengths
        return Pipe(*sizes, adverse_tilt, gravity, self.shape, self.wall_thickness)

    @property
    def outside(self) -> Section:
        """The bore's own section if the wall is not known."""
        return self.bore if self.wall_thickness is None else self.bore.inset(-self.wall_thickness)

    @property
    def fill(self) -> Real:
        """How much of the bore's least width the wick takes up."""
        return self.wick.fill(self.bore.height)

    def vapour_friction(self, state: Saturation) -> VapourFriction:
        return VapourFriction(state, self.vapour_area, self.vapour_radius, self.friction_number)

    @property
    def lengths(self) -> tuple[Real, Real, Real]:
        return self.evaporator_length, self.adiabatic_length, self.condenser_length

    @property
    def heated_area(self) -> Real:
        """Of the bore, in the evaporator."""
        return self.heated_fraction * self.bore.perimeter * self.evaporator_length

    def charge(self, state: Saturation) -> Real:
        """The mass of fluid that just soaks the wick and fills the core with vapour."""
        liquid = self.wick.liquid_area(self.inner_diameter) * state.liquid_density
        return self.length * (liquid + self.vapour_area * state.vapour_density)

    def mean_density(self, state: Saturation) -> Real:
        """The charge over the room that it has."""
        return self.charge(state) / (self.length * (self.vapour_area + self.wick.liquid_area(self.inner_diameter)))

    def overfilled(self, state: Saturation, hottest: float) -> Mask:
        """Whether the charge for this state would swell to fill the pipe at `hottest`."""
        return self.mean_density(state) > greatest_mean_density(state.fluid, hottest)

    @property
    def wick_mass(self) -> Real:
        return self.length * self.wick.solid_area(self.inner_diameter) * self.wick.material.density()
