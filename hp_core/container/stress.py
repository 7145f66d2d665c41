"""Stress in the tube and its caps (Chi), and the wall and caps that a pipe needs.

This is screening, not a pressure-vessel code calculation.

`pressure` is the inside pressure less the outside one, unless a name says otherwise.
"""

from dataclasses import dataclass, replace

from hp_core.common.cautions import caution, silenced
from hp_core.common.constants import ATMOSPHERE, ZERO_CELSIUS
from hp_core.common.errors import require, require_between, require_not_negative, require_positive
from hp_core.common.findings import NOTE
from hp_core.common.names import options
from hp_core.common.numerics import Mask, Real, anywhere, clip, find_root, maximum, minimum, where
from hp_core.container.section import Section
from hp_core.properties.fluid import Fluid
from hp_core.properties.isochore import single_phase_pressure
from hp_core.properties.material import STRENGTH_FACTOR as STRENGTH_FACTOR
from hp_core.properties.materials import Material
from hp_core.properties.operating_range import liquid_range
from hp_core.surfaces.tube_flow import wall_resistance as wall_resistance

BENDING_FACTOR = 1.5  # on the allowable stress, where bending is counted
COLLAPSE_FACTOR = 3.0  # elastic collapse pressure over the outside pressure
PIPE_MILL_TOLERANCE = 0.125  # by which a scheduled pipe's wall may fall short; a typical value
THIN_WALL = 0.1  # t/do below which the membrane formulas apply
ROOM_TEMPERATURE = ZERO_CELSIUS + 20
STORAGE_TEMPERATURE = ZERO_CELSIUS + 50  # a hot store or lorry: any pipe may see it, however cold it runs
OVERFILLED = "at the max temperature the liquid would fill the pipe and burst it"
_SPHERE_KNOCKDOWN = 0.2  # a real shell's buckling pressure over a perfect one's; a typical value
CAPS = options("cap", "flat", "hemispherical", aliases={"hemisphere": "hemispherical", "domed": "hemispherical"})


def bore(outer_diameter: Real, wall_thickness: Real) -> Real:
    require_positive("outer_diameter", outer_diameter, "m")
    require_positive("wall_thickness", wall_thickness, "m")
    require(
        2 * wall_thickness < outer_diameter,
        "wall_thickness is {wall}; it must be under half of the outer_diameter, {outer}",
        about="wall_thickness outer_diameter",
        wall=(wall_thickness, "m"),
        outer=(outer_diameter, "m"),
    )
    return outer_diameter - 2 * wall_thickness


def tube_stress(pressure: Real, outer_diameter: Real, wall_thickness: Real) -> Real:
    """Hoop stress: P do / 2t for a thin wall, Lamé's P (do² + di²) / (do² − di²) for a thick one.

    >>> round(tube_stress(1.91e6, 0.020, 0.003) / 1e6, 1)
    5.6
    """
    ratio = bore(outer_diameter, wall_thickness) / outer_diameter
    thin = outer_diameter / (2 * wall_thickness)
    thick = (1 + ratio**2) / (1 - ratio**2)
    return pressure * where(wall_thickness < THIN_WALL * outer_diameter, thin, thick)


def flattened_stress(pressure: Real, outer_diameter: Real, wall_thickness: Real, flattened_thickness: Real) -> Real:
    """What is held against the allowable stress in a flattened tube, whose faces bend as plates.

    It is the membrane stress, or that with bending over 1.5, and never less than the round tube's.
    """
    membrane, bent = Section.of(outer_diameter, flattened_thickness).wall_stresses(wall_thickness)
    hoop = tube_stress(1.0, outer_diameter, wall_thickness)
    return pressure * maximum(maximum(membrane, bent / BENDING_FACTOR), hoop)


def cap_stress(pressure: Real, outer_diameter: Real, thickness: Real, cap: str = "flat") -> Real:
    """Flat: P do² / 8t². Hemispherical: P do / 4t, or P (do³ + 2di³) / 2(do³ − di³) when thick."""
    if CAPS[cap] == "flat":
        require_positive("outer_diameter", outer_diameter, "m")
        require_positive("thickness", thickness, "m")
        return pressure * outer_diameter**2 / (8 * thickness**2)
    ratio = bore(outer_diameter, thickness) / outer_diameter
    thin = outer_diameter / (4 * thickness)
    thick = (1 + 2 * ratio**3) / (2 * (1 - ratio**3))
    return pressure * where(thickness < THIN_WALL * outer_diameter, thin, thick)


def collapse_pressure(outer_diameter: Real, wall_thickness: Real, material: Material, temperature: Real) -> Real:
    """The outside pressure that buckles a long round tube: 2E (t/do)³ / (1 − ν²), with no safety factor."""
    bore(outer_diameter, wall_thickness)
    return _buckling_modulus(material, temperature) * (wall_thickness / outer_diameter) ** 3


def _buckling_modulus(material: Material, temperature: Real) -> Real:
    return 2 * material.elastic_modulus(temperature) / (1 - material.poisson_ratio**2)


def greatest_mean_density(fluid: Fluid, max_temperature: float) -> float:
    """The charge per volume past which the pipe runs full of liquid, and its pressure is no longer the vapour's."""
    with silenced():
        state = fluid.saturation(min(max_temperature, liquid_range(fluid)[1]))
        if max_temperature < fluid.critical_temperature:
            return float(state.liquid_density)
        return float(state.liquid_density + state.vapour_density) / 2  # the critical density


def require_room(fluid: Fluid, temperature: float, density: float | None) -> None:
    """Refuse a charge whose pressure cannot be told, because the liquid fills the pipe."""
    if density is None:
        return
    require_positive("charge_density", density, "kg/m³")
    known = temperature >= fluid.critical_temperature and fluid.coolprop_name is not None
    if not known:
        fluid.require_liquid(min(temperature, liquid_range(fluid)[1]), "max_temperature")
        roomy = density <= greatest_mean_density(fluid, temperature)
        require(roomy, f"charge_density is {{density}}, so {OVERFILLED}", density=(density, "kg/m³"))


def stall_pressure(fluid: Fluid, temperature: Real, density: float | None = None) -> Real:
    """The vapour pressure while liquid remains; after that, the pressure of a charge of this mean density.

    Past the critical point with no density, or no equation of state, the vapour-pressure curve is continued
    straight. That is the isochore of the critical density, and a lighter charge stays below it.
    """
    if density is not None and (pressure := single_phase_pressure(fluid, density, float(temperature))):
        state = "above its critical point" if temperature >= fluid.critical_temperature else "all vapour"
        caution(
            True,
            f"at {{hot}} the {fluid.name} is {state}, so the pressure is that of this charge, {{density}} of the "
            "pipe's volume; weigh it with care, because a heavier one would exceed it",
            "stall-pressure-by-charge",
            hot=(temperature, "K"),
            density=(density, "kg/m³"),
        )
        return pressure
    beyond = temperature >= fluid.critical_temperature
    if not anywhere(beyond) or fluid.too_hot != Fluid.too_hot:
        return fluid.saturation(temperature, "max_temperature").pressure
    near, nearer = (fluid.saturation(share * fluid.critical_temperature) for share in (0.998, 0.999))
    slope = (nearer.pressure - near.pressure) / (nearer.temperature - near.temperature)
    caution(
        beyond,
        f"at {{hot}} {fluid.name} is above its critical point; the pressure is estimated for a charge of "
        "the critical density (about a third of the pipe full of liquid), and a fuller pipe would exceed it",
        "stall-pressure-estimated",
        hot=(temperature, "K"),
    )
    last = fluid.saturation(where(beyond, nearer.temperature, temperature), "max_temperature")
    return last.pressure + slope * (temperature - last.temperature)


@dataclass(frozen=True)
class WallRules:
    """How a wall is sized. The `textbook` takes a quarter of the ultimate strength, and Chi's flat caps.

    With no mill tolerance given, pipe has 12.5% and a tube's wall is taken to be its least.
    """

    corrosion_allowance: Real | None = None
    mill_tolerance: Real | None = None
    textbook: bool = False

    def __post_init__(self) -> None:
        if self.corrosion_allowance is not None:
            require_not_negative("corrosion_allowance", self.corrosion_allowance, "m")
        if self.mill_tolerance is not None:
            require_between("mill_tolerance", self.mill_tolerance, 0, 0.5)


USUAL_RULES = WallRules()


@dataclass(frozen=True)
class Loading:
    """What a sealed pipe must hold: its vapour at the highest temperature it can see, and a vacuum.

    Every pipe is evacuated before it is charged, so the vacuum applies to a pressurised one too.
    """

    material: Material
    temperature: Real
    vapour_pressure: Real
    outside_pressure: Real = ATMOSPHERE
    fluid: str = ""
    rules: WallRules = USUAL_RULES
    scheduled_pipe: bool = False
    substance: Fluid | None = None  # the fluid itself, from which another charge's pressure can be found
    flattened_thickness: Real | None = None  # of the tube, whose faces then carry the pressure as plates

    @classmethod
    def of(
        cls,
        fluid: Fluid,
        material: Material,
        max_temperature: Real,
        outside_pressure: Real = ATMOSPHERE,
        rules: WallRules = USUAL_RULES,
    ) -> "Loading":
        require_not_negative("outside_pressure", outside_pressure, "Pa")
        pressure = fluid.saturation(max_temperature, "max_temperature").pressure
        return cls(material, max_temperature, pressure, outside_pressure, fluid.name, rules, substance=fluid)

    @classmethod
    def sealed(
        cls,
        fluid: Fluid,
        material: Material,
        max_temperature: Real,
        outside_pressure: Real = ATMOSPHERE,
        rules: WallRules = USUAL_RULES,
        density: float | None = None,
    ) -> "Loading":
        """As `of`, but a stalled pipe may boil dry or pass its critical point. `density` is its charge's."""
        require_not_negative("outside_pressure", outside_pressure, "Pa")
        pressure = stall_pressure(fluid, max_temperature, density)
        return cls(material, max_temperature, pressure, outside_pressure, fluid.name, rules, substance=fluid)

    def charged(self, density: float, temperature: float | None = None) -> "Loading":
        """With a charge of this mean density, and at another temperature if one is given."""
        if self.substance is None:
            return self
        hottest = self.temperature if temperature is None else temperature
        return replace(self, temperature=hottest, vapour_pressure=stall_pressure(self.substance, hottest, density))

    @property
    def pressure(self) -> Real:
        """Negative below the boiling point."""
        return self.vapour_pressure - self.outside_pressure

    @property
    def crushing_pressure(self) -> Real:
        return maximum(self.outside_pressure, ATMOSPHERE)

    @property
    def design_pressure(self) -> Real:
        """The larger pressure difference, outward or inward."""
        return maximum(self.pressure, self.crushing_pressure)

    @property
    def past_code(self) -> Mask:
        """Whether the metal is too hot for the code's table, with no allowable stress of the user's own."""
        given = "allowable_stress" in self.material.overrides
        return False if given else self.temperature > self.material.code_limit + 1e-6

    @property
    def allowable_stress(self) -> Real:
        """Past the code's table, its last value stands in so that a failing case still has figures."""
        if self.rules.textbook or not anywhere(self.past_code):
            return self.material.allowable_stress(self.temperature, self.rules.textbook)
        caution(
            True,
            f"{self.material.name} is past the end of the code's table, so its allowable stress is too high",
            "past-code-table",
        )
        with silenced():
            quarter = self.material.allowable_stress(self.temperature, textbook=True)
        return minimum(quarter, self.material.allowable_stress(minimum(self.temperature, self.material.code_limit)))

    def within_code(self) -> "Loading":
        """For a caller that has no verdict in which to say that the metal is too hot."""
        self.material.allowable_stress(self.temperature, self.rules.textbook)
        return self

    @property
    def corrosion_allowance(self) -> Real:
        return 0.0 if self.rules.corrosion_allowance is None else self.rules.corrosion_allowance

    @property
    def mill_tolerance(self) -> Real:
        usual = PIPE_MILL_TOLERANCE * (self.scheduled_pipe and not self.rules.textbook)
        return usual if self.rules.mill_tolerance is None else self.rules.mill_tolerance

    def remaining_wall(self, wall_thickness: Real) -> Real:
        """What is sure to be left of a wall as it is ordered. One that is eaten through keeps a sliver."""
        return maximum(wall_thickness * (1 - self.mill_tolerance) - self.corrosion_allowance, 1e-6 * wall_thickness)

    def least_wall(self, outer_diameter: Real) -> Real:
        """The thinnest wall to order, so that what remains of it neither bursts nor collapses."""
        require_positive("outer_diameter", outer_diameter, "m")
        load = self._load(1.0, "tube wall")
        thick = (1 - ((1 - load) / (1 + load)) ** 0.5) / 2
        bursting = where(load / 2 < THIN_WALL, load / 2, maximum(thick, THIN_WALL))
        crushing = COLLAPSE_FACTOR * self.crushing_pressure
        collapsing = (crushing / _buckling_modulus(self.material, self.temperature)) ** (1 / 3)
        least = outer_diameter * maximum(bursting, collapsing)
        if self.flattened_thickness is not None:
            allowed, solid = self.allowable_stress, 0.499 * minimum(self.flattened_thickness, outer_diameter)
            require(
                self.wall_stress(outer_diameter, solid) <= allowed,
                f"no wall of {self.material.name} holds {{pressure}} once it is flattened so far",
                pressure=(self.design_pressure, "Pa"),
            )
            plate = find_root(lambda wall: allowed / self.wall_stress(outer_diameter, wall) - 1, 1e-6 * solid, solid)
            least = maximum(least, plate)
        return (least + self.corrosion_allowance) / (1 - self.mill_tolerance)

    def wall_stress(self, outer_diameter: Real, remaining_wall: Real) -> Real:
        if self.flattened_thickness is None:
            return tube_stress(self.design_pressure, outer_diameter, remaining_wall)
        return flattened_stress(self.design_pressure, outer_diameter, remaining_wall, self.flattened_thickness)

    def least_cap(self, outer_diameter: Real, cap: str = "flat", wall_thickness: Real | None = None) -> Real:
        """A flat cap depends on the wall that it is welded to, which is the least if it is not given."""
        require_positive("outer_diameter", outer_diameter, "m")
        if CAPS[cap] == "flat":
            return self._flat_cap(outer_diameter, wall_thickness) + self.corrosion_allowance
        load = self._load(2.0, "hemispherical cap")
        thick = (1 - ((2 - load) / (2 + 2 * load)) ** (1 / 3)) / 2
        bursting = where(load / 4 < THIN_WALL, load / 4, maximum(thick, THIN_WALL))
        return outer_diameter * maximum(bursting, self._dome_collapsing_ratio) + self.corrosion_allowance

    def cap_margin(
        self, outer_diameter: Real, thickness: Real, cap: str = "flat", wall_thickness: Real | None = None
    ) -> Real:
        """The spare fraction against bursting or, for a dome, collapse. Negative fails."""
        require_positive("thickness", thickness, "m")
        thickness = maximum(thickness - self.corrosion_allowance, 1e-6 * thickness)
        if CAPS[cap] == "flat":
            return (thickness / self._flat_cap(outer_diameter, wall_thickness)) ** 2 - 1
        strength = self.allowable_stress / cap_stress(self.design_pressure, outer_diameter, thickness, cap)
        return minimum(strength, (thickness / outer_diameter / self._dome_collapsing_ratio) ** 2) - 1

    def _flat_cap(self, outer_diameter: Real, wall_thickness: Real | None) -> Real:
        """ASME VIII UG-34: t = di (C P/S)^½, with C = 0.33 (required wall / actual wall) and at least 0.20.

        The required wall is UG-27's. Chi's do (P/8S)^½ is thinner than even a clamped plate needs.
        """
        load = self.design_pressure / self.allowable_stress
        if self.rules.textbook:
            chi = outer_diameter * (load / 8) ** 0.5
            with silenced():
                coded = replace(self, rules=replace(self.rules, textbook=False))
                wall = outer_diameter / 100 if wall_thickness is None else wall_thickness
                thicker = coded._flat_cap(outer_diameter, wall) > chi
            caution(
                thicker,
                "the textbook's flat cap is thinner than the default method's, which follows UG-34",
                "textbook-cap",
                NOTE,
            )
            return chi
        wall = self.least_wall(outer_diameter) if wall_thickness is None else wall_thickness
        inner = bore(outer_diameter, wall)
        required = inner / 2 * load / maximum(1 - 0.6 * load, 0.1)
        return inner * (clip(0.33 * required / self.remaining_wall(wall), 0.2, 0.33) * load) ** 0.5

    @property
    def _dome_collapsing_ratio(self) -> Real:
        """The least t/do of a sphere, which if perfect buckles at 8E (t/do)² / [3(1 − ν²)]^½."""
        modulus = 8 * self.material.elastic_modulus(self.temperature) / (3 - 3 * self.material.poisson_ratio**2) ** 0.5
        return (COLLAPSE_FACTOR * self.crushing_pressure / (_SPHERE_KNOCKDOWN * modulus)) ** 0.5

    def wall_margin(self, outer_diameter: Real, wall_thickness: Real) -> Real:
        """The spare fraction against bursting or collapse, whichever is less. Negative fails."""
        bore(outer_diameter, wall_thickness)
        wall_thickness = self.remaining_wall(wall_thickness)
        bursting = self.allowable_stress / self.wall_stress(outer_diameter, wall_thickness)
        collapse = collapse_pressure(outer_diameter, wall_thickness, self.material, self.temperature)
        return minimum(bursting, collapse / (COLLAPSE_FACTOR * self.crushing_pressure)) - 1

    def _load(self, most: float, part: str) -> Real:
        load = self.design_pressure / self.allowable_stress
        require(
            load < most,
            f"no {part} of {self.material.name} holds {{pressure}} with an allowable stress of {{stress}}; "
            "lower the max_temperature or choose a stronger material",
            about="max_temperature",
            pressure=(self.design_pressure, "Pa"),
            stress=(self.allowable_stress, "Pa"),
        )
        return load
