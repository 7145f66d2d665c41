"""Wicks"""

from typing import Any

from hp_core.common.names import options
from hp_core.common.numerics import Real
from hp_core.properties.fluid import Fluid
from hp_core.wicked import grooves, wicks
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.inputs import TEXT, Input, one_of
from hp_xl.topics.fluids.inputs import FLUID, TEMPERATURE
from hp_xl.topics.wicked import inputs as w
from hp_xl.topics.wicked.inputs import WICK, WICK_MATERIAL, describe_wick

_POWDER = (w.PARTICLE_DIAMETER, w.POROSITY, w.THICKNESS, WICK_MATERIAL)
_PROPERTIES = options(
    "property",
    "capillary_radius",
    "surface_pore_radius",
    "porosity",
    "permeability",
    "thickness",
    aliases={"pore radius": "capillary_radius"},
)
_SECTIONS = options("section", "evaporator", "condenser")
EXAMPLE_WICK = "screen: mesh 250; wire diameter 0.0016 in; layers 24"


@cell_function(w.MESH, w.WIRE_DIAMETER, w.LAYERS, WICK_MATERIAL, returns=TEXT, example=(250, "0.0016 in", 24))
def HP_SCREEN(**sizes: Any) -> str:
    """A wick of wrapped screen, as text for any wick argument."""
    return describe_wick(wicks.Screen(**sizes))


@cell_function(*_POWDER, returns=TEXT, example=("100 µm", 0.5, "1 mm"))
def HP_SINTERED(**sizes: Any) -> str:
    """A wick of sintered powder, as text for any wick argument."""
    return describe_wick(wicks.Sintered(**sizes))


@cell_function(*_POWDER, returns=TEXT, example=("200 µm", 0.38, "1.5 mm", "stainless 304"))
def HP_PACKED(**sizes: Any) -> str:
    """A wick of loose spheres, as text for any wick argument."""
    return describe_wick(wicks.Packed(**sizes))


@cell_function(w.WIDTH, w.DEPTH, w.PITCH, WICK_MATERIAL, returns=TEXT, example=("0.5 mm", "1 mm", "1 mm", "aluminium"))
def HP_GROOVES(**sizes: Any) -> str:
    """Open rectangular grooves, as text for any wick argument."""
    return describe_wick(wicks.Grooves(**sizes))


@cell_function(
    w.OPENING,
    w.ROOT_WIDTH,
    w.DEPTH,
    w.PITCH,
    WICK_MATERIAL,
    returns=TEXT,
    example=("0.5 mm", "0.8 mm", "1.2 mm", "1.1 mm", "aluminium 6063"),
)
def HP_TRAPEZOIDAL(**sizes: Any) -> str:
    """Open grooves with sloping walls, as text for any wick argument."""
    return describe_wick(grooves.Trapezoidal(**sizes))


@cell_function(
    w.OPENING,
    w.CHANNEL_DIAMETER,
    w.DEPTH,
    w.PITCH,
    WICK_MATERIAL,
    returns=TEXT,
    example=("0.3 mm", "1.1 mm", "1.5 mm", "1.45 mm", "aluminium 6063"),
)
def HP_REENTRANT(**sizes: Any) -> str:
    """Round channels behind narrow slots, as text for any wick argument. The depth counts both."""
    return describe_wick(grooves.Reentrant(**sizes))


@cell_function(
    w.GAP,
    w.SCREEN_THICKNESS,
    w.PORE_RADIUS,
    WICK_MATERIAL,
    w.SCREEN_POROSITY,
    returns=TEXT,
    example=(0.001, 0.001, "40 µm"),
)
def HP_ANNULAR(**sizes: Any) -> str:
    """A ring of liquid behind a screen, as text for any wick argument."""
    return describe_wick(wicks.Annular(**sizes))


@cell_function(
    w.ARTERY_DIAMETER,
    w.ARTERIES,
    w.SCREEN_THICKNESS,
    w.ARTERY_PORES,
    WICK_MATERIAL,
    w.SCREEN_POROSITY,
    returns=TEXT,
    example=("1 mm", 2, "0.2 mm", "60 µm"),
)
def HP_ARTERY(**sizes: Any) -> str:
    """Round arteries on a lining of screen, as text for any wick argument."""
    return describe_wick(wicks.Artery(**sizes))


@cell_function(
    w.PORE_RADIUS,
    w.PERMEABILITY,
    w.THICKNESS,
    w.POROSITY,
    w.WET_CONDUCTIVITY,
    WICK_MATERIAL,
    returns=TEXT,
    example=("30 µm", 2e-11, "0.8 mm", 0.55, 20),
)
def HP_WICK(**sizes: Any) -> str:
    """A wick known from measurements, as text for any wick argument."""
    return describe_wick(wicks.Measured(**sizes))


@cell_function(
    WICK,
    Input("property", one_of(_PROPERTIES), ", ".join(_PROPERTIES.items)),
    returns=units.NUMBER,
    example=(EXAMPLE_WICK, "permeability"),
)
def HP_WICKPROP(wick: wicks.Wick, property: str) -> Real:
    """A wick's pore radius, porosity, permeability or thickness, in SI units."""
    return getattr(wick, property)


@cell_function(
    FLUID,
    TEMPERATURE,
    WICK,
    Input("section", one_of(_SECTIONS), "evaporator or condenser; they differ only for grooves", "evaporator"),
    w.METHOD,
    returns=units.CONDUCTIVITY,
    example=("water", 80, EXAMPLE_WICK),
)
def HP_WICKCOND(fluid: Fluid, temperature: Real, wick: wicks.Wick, section: str, method: str) -> Real:
    """Thermal conductivity of the soaked wick."""
    liquid = fluid.saturation(temperature).liquid_conductivity
    return wick.conductivity_in(section, liquid, temperature, method == "chi")
