"""Materials, stock sizes and container stress"""

from dataclasses import replace
from typing import Any

from hp_core.common.errors import require_positive
from hp_core.common.names import options
from hp_core.common.numerics import Real
from hp_core.container import stress as container
from hp_core.container.stress import Loading, WallRules
from hp_core.properties import stock
from hp_core.properties.fluid import Fluid
from hp_core.properties.materials import Material
from hp_core.wicked.capillary import METHODS
from hp_core.wicked.shape import Shape
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.cells import Grid
from hp_xl.calls.inputs import TABLE, TEXT, Input, one_of
from hp_xl.topics.container.inputs import (
    CAP,
    CORROSION_ALLOWANCE,
    FLATTENED_THICKNESS,
    MATERIAL,
    MAX_TEMPERATURE,
    MESH,
    MILL_TOLERANCE,
    OUTER_DIAMETER,
    OUTSIDE_PRESSURE,
    OVERRIDES,
    TUBE_SERIES,
    WALL_THICKNESS,
    describe_material,
)
from hp_xl.topics.fluids.inputs import FLUID

_PROPERTIES = options("property", *(item.name for item in OVERRIDES), aliases={"strength": "ultimate_strength"})
_PROPERTY = Input(
    "property", one_of(_PROPERTIES), "conductivity, ultimate_strength, elastic_modulus, density or allowable_stress"
)
_TEMPERATURE = Input("temperature", units.TEMPERATURE, "Of the material")
_PRESSURE = Input("pressure", units.PRESSURE_DIFFERENCE, "Inside less outside")
_AT_LEAST = (
    OUTER_DIAMETER.named("outer_diameter", "The least outer diameter"),
    WALL_THICKNESS.optional(0.0, "The least wall"),
    TUBE_SERIES,
)


@cell_function(MATERIAL, *OVERRIDES, returns=TEXT, example=("copper", 380, "124 MPa"))
def HP_MATERIAL(material: Material, **overrides: float | None) -> str:
    """A material with your own figures in place of the typical ones, as text for any material argument."""
    return describe_material(material.overridden(**overrides))


@cell_function(MATERIAL, _PROPERTY, _TEMPERATURE, returns=units.NUMBER, example=("stainless 304", "conductivity", 300))
def HP_MATPROP(material: Material, property: str, temperature: Real) -> Real:
    """A material's conductivity, ultimate strength, elastic modulus, density or allowable stress, in SI units."""
    require_positive("temperature", temperature, "K")
    return getattr(material, property)(temperature)


@cell_function(MATERIAL, _PROPERTY, returns=TEXT, example=("Pyrex", "ultimate_strength"))
def HP_MATSOURCE(material: Material, property: str) -> str:
    """Where a material's figure comes from."""
    return material.source(property)


@cell_function(*_AT_LEAST, returns=TEXT, example=("1.315 in", "3 mm"))
def HP_STOCKTUBE(outer_diameter: float, wall_thickness: float, tube_series: str) -> str:
    """The name of the smallest stock tube with at least this outer diameter and wall."""
    return stock.next_tube(outer_diameter, wall_thickness, tube_series).name


@cell_function(
    *_AT_LEAST,
    returns=units.SIZE,
    columns=("outer_diameter", "wall_thickness", "inner_diameter"),
    vectorised=False,
    example=("3/4 in", "1 mm", "inch"),
)
def HP_TUBESIZE(outer_diameter: float, wall_thickness: float, tube_series: str) -> tuple[float, ...]:
    """The outer diameter, wall and bore of the smallest stock tube with at least these sizes."""
    tube = stock.next_tube(outer_diameter, wall_thickness, tube_series)
    return tube.outer_diameter, tube.wall_thickness, tube.inner_diameter


@cell_function(TUBE_SERIES, returns=TABLE, example=("pipe",))
def HP_TUBES(tube_series: str) -> Grid:
    """The stock tubes: name, outer diameter and wall."""
    return [[tube.name, tube.outer_diameter, tube.wall_thickness] for tube in stock.stock_tubes(tube_series)]


@cell_function(returns=TABLE, example=())
def HP_MESHES() -> Grid:
    """The stock screens: mesh per inch and wire diameter."""
    per_inch = units.MESH.cell_unit
    return [[float(round(float(per_inch.from_core(m.wires_per_metre)))), m.wire_diameter] for m in stock.MESHES]


@cell_function(MESH, returns=units.SIZE, vectorised=False, example=(250,))
def HP_STOCKWIRE(mesh: float) -> float:
    """The wire diameter of the stock screen with this mesh."""
    return stock.stock_wire(mesh)


@cell_function(_PRESSURE, OUTER_DIAMETER, WALL_THICKNESS, returns=units.STRESS, example=("1.91 MPa", 0.02, 0.003))
def HP_TUBESTRESS(**sizes: Real) -> Real:
    """Hoop stress in a tube, by the thin or the thick formula as the wall requires."""
    return container.tube_stress(**sizes)


@cell_function(
    _PRESSURE,
    OUTER_DIAMETER,
    WALL_THICKNESS.named("thickness", "Of the cap"),
    CAP,
    returns=units.STRESS,
    example=("16 bar", "3/4 in", "2 mm"),
)
def HP_CAPSTRESS(**sizes: Any) -> Real:
    """Stress in a flat or hemispherical end cap, by the textbook's formulas. To size a cap, use HP_MINCAP."""
    return container.cap_stress(**sizes)


@cell_function(
    OUTER_DIAMETER,
    WALL_THICKNESS,
    MATERIAL,
    _TEMPERATURE,
    returns=units.PRESSURE_DIFFERENCE,
    example=(0.025, 0.0005, "copper", 20),
)
def HP_COLLAPSE(**tube: Any) -> Real:
    """The outside pressure that buckles a long tube, with no safety factor."""
    return container.collapse_pressure(**tube)


_LOADED = (FLUID, MAX_TEMPERATURE, OUTER_DIAMETER, MATERIAL)
_CHARGE_DENSITY = Input(
    "charge_density",
    units.DENSITY,
    "The charge over the pipe's volume; it sets the pressure once no liquid is left",
    None,
)
_RULES = (
    CORROSION_ALLOWANCE.optional(0.0, "Added to the thickness"),
    MILL_TOLERANCE.optional(0.0, "By how much the tube's wall may fall short; 12.5% is usual for pipe"),
    Input("method", one_of(METHODS), "full (code stresses and caps) or chi (the textbook's)", "full"),
    _CHARGE_DENSITY,
)
_LOADED_EXAMPLE = ("water", "400 °F", "3/4 in", "copper")


def _loading(
    corrosion_allowance: float, mill_tolerance: float, method: str, charge_density: float | None, **given: Any
) -> Loading:
    container.require_room(given["fluid"], given["max_temperature"], charge_density)
    rules = WallRules(corrosion_allowance, mill_tolerance, method == "chi")
    return Loading.sealed(**given, rules=rules, density=charge_density).within_code()


@cell_function(
    *_LOADED,
    OUTSIDE_PRESSURE,
    *_RULES,
    FLATTENED_THICKNESS,
    returns=units.SIZE,
    vectorised=False,
    example=_LOADED_EXAMPLE,
)
def HP_MINWALL(outer_diameter: float, flattened_thickness: float | None, **given: Any) -> Real:
    """The thinnest wall to order, so that it neither bursts nor collapses. Screening, not a code calculation."""
    Shape(flattened_thickness).require_formable(outer_diameter, 0.0)
    return replace(_loading(**given), flattened_thickness=flattened_thickness).least_wall(outer_diameter)


@cell_function(
    *_LOADED,
    CAP,
    OUTSIDE_PRESSURE,
    WALL_THICKNESS.optional(None, "Of the tube, on which a flat cap depends; the least if left out"),
    *_RULES,
    returns=units.SIZE,
    vectorised=False,
    example=_LOADED_EXAMPLE,
)
def HP_MINCAP(outer_diameter: float, cap: str, wall_thickness: float | None, **given: Any) -> Real:
    """The thinnest end cap that holds the pressure or the vacuum. Screening, not a code calculation."""
    return _loading(**given).least_cap(outer_diameter, cap, wall_thickness)


@cell_function(
    FLUID, MAX_TEMPERATURE, _CHARGE_DENSITY, returns=units.PRESSURE, vectorised=False, example=("water", 500, 35)
)
def HP_STALLPRESSURE(fluid: Fluid, max_temperature: float, charge_density: float | None) -> Real:
    """The pressure in a sealed pipe whose cooling has stopped, below or above the fluid's critical point."""
    container.require_room(fluid, max_temperature, charge_density)
    return container.stall_pressure(fluid, max_temperature, charge_density)
