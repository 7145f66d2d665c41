"""Wick structures. Any size may be an array; none depends on the tube that the wick lines."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, fields, replace
from typing import ClassVar, Self

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.errors import require, require_positive, require_whole
from hp_core.common.numerics import Real, exp, maximum, minimum, polynomial
from hp_core.container.section import Section
from hp_core.properties.materials import Material
from hp_core.wicked import wet_conductivity

TYPICAL_SCREEN_POROSITY = 0.6
_COARSEST_USUAL_POWDER = 150e-6  # m
_THIN_GAP_FRE = 24.0  # within 1% for any annulus whose inner radius is over half its outer
_RECTANGLE_FRE = (24.0, -32.5272, 46.7208, -40.8288, 22.9536, -6.0888)  # Shah and London, by aspect ratio


def _require_porosity(name: str, porosity: Real) -> None:
    require(
        (porosity > 0) & (porosity < 1),
        f"{name} is {{value}}; it must be between 0 and 1",
        about=f"{name}",
        value=(porosity, ""),
    )


def _ring_area(outer_diameter: Real, thickness: Real) -> Real:
    return math.pi * (outer_diameter - thickness) * thickness


def _flow_by_shear(width: Real, depth: Real) -> Real:
    """Gτ = (8/w) Σ (1 − sech kδ)/k⁴ over k = nπ/w with n odd: a groove's flow, times μ, for a unit of surface shear."""
    total: Real = math.pi**4 / 96  # Σ 1/n⁴
    for n in range(1, 16, 2):
        fade = exp(-n * math.pi * depth / width)
        total = total - 2 * fade / (1 + fade * fade) / n**4
    return 8 * width**3 / math.pi**4 * maximum(total, 0.0)


class Wick(ABC):
    """A lining of the bore. A subclass sets these attributes from its own sizes."""

    material: Material
    thickness: Real
    porosity: Real
    capillary_radius: Real
    surface_pore_radius: Real
    permeability: Real
    # Whether the liquid is joined around the wall, so that the wick must also lift it across the bore.
    connected: ClassVar[bool] = True
    # The size that sets how deep the lining is, which is where a manufacturing tolerance falls.
    depth_size: ClassVar[str] = "thickness"
    # Whether a bubble can leave it freely.
    vents: ClassVar[bool] = False
    # The most that makers quote with water, in W/m² (Columbia-Staver).
    water_flux: ClassVar[float] = 40e4
    # The liquid's added pressure gradient for each pascal of the vapour's shear on it, in 1/m.
    drag: Real = 0.0

    @abstractmethod
    def conductivity(self, liquid: Real, temperature: Real) -> Real:
        """Of the wet wick in the evaporator, given the liquid's conductivity."""

    def condenser_conductivity(self, liquid: Real, temperature: Real) -> Real:
        return self.conductivity(liquid, temperature)

    def conductivity_in(self, section: str, liquid: Real, temperature: Real, textbook: bool = False) -> Real:
        """In the "evaporator" or the "condenser". Only for sintered powder does the textbook differ."""
        return (self.conductivity if section == "evaporator" else self.condenser_conductivity)(liquid, temperature)

    def flow_area(self, inner_diameter: Real) -> Real:
        """The area to which the permeability refers."""
        return _ring_area(inner_diameter, self.thickness)

    def liquid_area(self, inner_diameter: Real) -> Real:
        return self.porosity * _ring_area(inner_diameter, self.thickness)

    def solid_area(self, inner_diameter: Real) -> Real:
        return (1 - self.porosity) * _ring_area(inner_diameter, self.thickness)

    def fill(self, inner_diameter: Real) -> Real:
        """How much of the bore's width the wick takes up; at 1 it no longer fits."""
        return 2 * self.thickness / inner_diameter

    def vapour_core(self, inner_diameter: Real, flat: Real = 0.0) -> tuple[Real, Real]:
        """Its area and its hydraulic radius. A flattened bore gives its height, and the width of a flat face."""
        core = Section(inner_diameter - 2 * self.thickness, flat)
        area = core.area
        return area, 2 * area / core.perimeter

    @property
    def variants(self) -> int:
        """How many wicks this is, where its sizes are arrays."""
        return np.size(self.thickness)

    def select(self, which: int | np.ndarray) -> Self:
        """Some elements of a wick whose sizes are arrays."""
        sizes = {field.name: getattr(self, field.name) for field in fields(self)}  # type: ignore[arg-type]
        chosen = {name: size[which] for name, size in sizes.items() if isinstance(size, np.ndarray)}
        return self.resized(**{name: size if np.ndim(size) else float(size) for name, size in chosen.items()})

    def resized(self, **sizes: Real) -> Self:
        return replace(self, **sizes)  # type: ignore[type-var]


@dataclass(eq=False)
class Screen(Wick):
    """Woven screen wrapped in layers, each two wires thick."""

    mesh: Real  # wires per metre
    wire_diameter: Real
    layers: Real
    material: Material
    packing: Real = 1.0  # actual over nominal thickness
    depth_size = "packing"

    def __post_init__(self) -> None:
        require_positive("mesh", self.mesh, "1/m")
        require_positive("wire_diameter", self.wire_diameter, "m")
        require_whole("layers", self.layers)
        require(
            self.mesh * self.wire_diameter < 1,
            "wire_diameter is {wire}; at a mesh of {mesh} it must be under the wires' pitch, {pitch}",
            about="wire_diameter",
            wire=(self.wire_diameter, "m"),
            mesh=(self.mesh, "1/m"),
            pitch=(1 / self.mesh, "m"),
        )
        self.thickness = 2 * self.wire_diameter * self.layers * self.packing
        self.porosity = 1 - 1.05 * math.pi * self.mesh * self.wire_diameter / 4
        self.capillary_radius = 1 / (2 * self.mesh)
        self.surface_pore_radius = (1 / self.mesh - self.wire_diameter) / 2
        self.permeability = self.wire_diameter**2 * self.porosity**3 / (122 * (1 - self.porosity) ** 2)

    def conductivity(self, liquid: Real, temperature: Real) -> Real:
        return wet_conductivity.screen(liquid, self.material.conductivity(temperature), self.porosity)


@dataclass(eq=False)
class Packed(Wick):
    """Loose spheres held against the wall."""

    particle_diameter: Real
    porosity: Real
    thickness: Real
    material: Material

    def __post_init__(self) -> None:
        require_positive("particle_diameter", self.particle_diameter, "m")
        _require_porosity("porosity", self.porosity)
        require(
            self.thickness > self.particle_diameter / 2,
            "thickness is {thickness}, too thin to hold a particle_diameter of {particle}",
            about="particle_diameter",
            thickness=(self.thickness, "m"),
            particle=(self.particle_diameter, "m"),
        )
        radius = self.particle_diameter / 2
        self.capillary_radius = self.surface_pore_radius = 0.41 * radius
        self.permeability = radius**2 * self.porosity**3 / (37.5 * (1 - self.porosity) ** 2)

    def conductivity(self, liquid: Real, temperature: Real) -> Real:
        return wet_conductivity.packed(liquid, self.material.conductivity(temperature), self.porosity)


class Sintered(Packed):
    """Powder fused to the wall."""

    water_flux = 250e4

    def conductivity(self, liquid: Real, temperature: Real) -> Real:
        caution(
            self.particle_diameter > _COARSEST_USUAL_POWDER * (1 + 1e-9),
            "powder coarser than {size} is seldom sintered, and its permeability may be several times too high; "
            "use a measured wick if the capillary limit matters",
            "coarse-powder",
            size=(1e6 * _COARSEST_USUAL_POWDER, "µm"),
        )
        return wet_conductivity.alexander(liquid, self.material.conductivity(temperature), self.porosity)

    def conductivity_in(self, section: str, liquid: Real, temperature: Real, textbook: bool = False) -> Real:
        if not textbook:
            return self.conductivity(liquid, temperature)
        caution(
            True,
            "the textbook's conductivity for sintered powder is about three times the default method's with water, "
            "so the boiling limit and the temperature drop are optimistic",
            "textbook-conductivity",
        )
        return wet_conductivity.sintered(liquid, self.material.conductivity(temperature), self.porosity)


@dataclass(eq=False)
class Grooves(Wick):
    """Open rectangular grooves. The bore is measured at their roots, and the pitch at half depth."""

    width: Real
    depth: Real
    pitch: Real
    material: Material
    connected = False
    vents = True
    depth_size = "depth"

    def __post_init__(self) -> None:
        require_positive("width", self.width, "m")
        require_positive("depth", self.depth, "m")
        require(
            self.pitch > self.width,
            "pitch is {pitch}; it must be more than the grooves' width, {width}",
            pitch=(self.pitch, "m"),
            width=(self.width, "m"),
        )
        self.thickness = self.depth
        self.porosity = self.width / self.pitch
        self.capillary_radius = self.surface_pore_radius = self.width
        # The free surface carries no shear, so a groove is half of a duct twice as deep.
        aspect = minimum(self.width, 2 * self.depth) / maximum(self.width, 2 * self.depth)
        hydraulic_radius = 2 * self.width * self.depth / (self.width + 2 * self.depth)
        self.permeability = 2 * self.porosity * hydraulic_radius**2 / polynomial(_RECTANGLE_FRE, aspect)
        self.drag = _flow_by_shear(self.width, self.depth) / (self.permeability * self.pitch * self.depth)

    def fill(self, inner_diameter: Real) -> Real:
        # The fins narrow toward the axis, and vanish at their tips before the core does.
        return (2 - self.porosity) * self.depth / ((1 - self.porosity) * inner_diameter)

    def conductivity(self, liquid: Real, temperature: Real) -> Real:
        solid = self.material.conductivity(temperature)
        return wet_conductivity.grooves(liquid, solid, self.width, self.pitch - self.width, self.depth)

    def condenser_conductivity(self, liquid: Real, temperature: Real) -> Real:
        return wet_conductivity.parallel(liquid, self.material.conductivity(temperature), self.porosity)


@dataclass(eq=False)
class Annular(Wick):
    """A ring of free liquid between the wall and a tube of fine screen."""

    gap: Real
    screen_thickness: Real
    pore_radius: Real
    material: Material
    screen_porosity: Real = TYPICAL_SCREEN_POROSITY
    depth_size = "gap"

    def __post_init__(self) -> None:
        require_positive("gap", self.gap, "m")
        require_positive("screen_thickness", self.screen_thickness, "m")
        require_positive("pore_radius", self.pore_radius, "m")
        _require_porosity("screen_porosity", self.screen_porosity)
        self.thickness = self.gap + self.screen_thickness
        self.porosity = (self.gap + self.screen_porosity * self.screen_thickness) / self.thickness
        self.capillary_radius = self.surface_pore_radius = self.pore_radius
        self.permeability = 2 * self.gap**2 / _THIN_GAP_FRE

    def flow_area(self, inner_diameter: Real) -> Real:
        return _ring_area(inner_diameter, self.gap)

    def conductivity(self, liquid: Real, temperature: Real) -> Real:
        screen = wet_conductivity.screen(liquid, self.material.conductivity(temperature), self.screen_porosity)
        return wet_conductivity.series(liquid, screen, self.gap / self.thickness)


@dataclass(eq=False)
class Artery(Wick):
    """Round liquid passages lying on a lining of screen. With no pore radius, the artery's own pumps."""

    artery_diameter: Real
    arteries: Real
    screen_thickness: Real
    pore_radius: Real | None
    material: Material
    screen_porosity: Real = TYPICAL_SCREEN_POROSITY
    depth_size = "artery_diameter"

    def __post_init__(self) -> None:
        require_positive("artery_diameter", self.artery_diameter, "m")
        require_whole("arteries", self.arteries)
        require_positive("screen_thickness", self.screen_thickness, "m")
        _require_porosity("screen_porosity", self.screen_porosity)
        radius = self.artery_diameter / 2
        self.capillary_radius = self.surface_pore_radius = radius if self.pore_radius is None else self.pore_radius
        require_positive("pore_radius", self.capillary_radius, "m")
        self.thickness = self.screen_thickness
        self.porosity = self.screen_porosity
        self.permeability = radius**2 / 8

    def flow_area(self, inner_diameter: Real) -> Real:
        return self.arteries * math.pi * self.artery_diameter**2 / 4

    def liquid_area(self, inner_diameter: Real) -> Real:
        return super().liquid_area(inner_diameter) + self.flow_area(inner_diameter)

    def fill(self, inner_diameter: Real) -> Real:
        # n circles fit around the inside of a circle 1 + 1/sin(π/n) times as wide.
        across = 1 + (self.arteries > 1) / np.sin(math.pi / maximum(self.arteries, 2.0))
        return (2 * self.thickness + across * self.artery_diameter) / inner_diameter

    def vapour_core(self, inner_diameter: Real, flat: Real = 0.0) -> tuple[Real, Real]:
        lined = Section(inner_diameter - 2 * self.thickness, flat)
        area = lined.area - self.flow_area(inner_diameter)
        return area, 2 * area / (lined.perimeter + math.pi * self.arteries * self.artery_diameter)

    def conductivity(self, liquid: Real, temperature: Real) -> Real:
        return wet_conductivity.screen(liquid, self.material.conductivity(temperature), self.porosity)


@dataclass(eq=False)
class Measured(Wick):
    """A wick known from tests. With no measured conductivity, the series bound stands in."""

    pore_radius: Real
    permeability: Real
    thickness: Real
    porosity: Real
    wet_conductivity: Real | None
    material: Material
    water_flux = Sintered.water_flux

    def __post_init__(self) -> None:
        require_positive("pore_radius", self.pore_radius, "m")
        require_positive("permeability", self.permeability, "m²")
        require_positive("thickness", self.thickness, "m")
        _require_porosity("porosity", self.porosity)
        if self.wet_conductivity is not None:
            require_positive("wet_conductivity", self.wet_conductivity, "W/m K")
        self.capillary_radius = self.surface_pore_radius = self.pore_radius

    def conductivity(self, liquid: Real, temperature: Real) -> Real:
        if self.wet_conductivity is not None:
            return self.wet_conductivity
        return wet_conductivity.series(liquid, self.material.conductivity(temperature), self.porosity)
