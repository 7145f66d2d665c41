"""Wicks as cells hold them: each structure's sizes, and the line of text that describes one in full."""

from functools import lru_cache
from typing import Any, NamedTuple

from hp_core.common.errors import InputError
from hp_core.common.names import Names
from hp_core.common.words import Words
from hp_core.pipe.bounds import USUAL_LAYERS
from hp_core.pipe.vapour import SONIC_METHODS
from hp_core.wicked import grooves, wicks
from hp_core.wicked.capillary import METHODS
from hp_core.wicked.limits import NUCLEATION_RADIUS as USUAL_NUCLEATION_RADIUS
from hp_core.wicked.uncertainty import Tolerances
from hp_xl import units
from hp_xl.calls.descriptions import describe, read_description
from hp_xl.calls.inputs import BUILT, LESS, MORE, PROCESS, Input, Text, one_of
from hp_xl.topics.container.inputs import FLATTENED_THICKNESS as FLATTENED_THICKNESS
from hp_xl.topics.container.inputs import MATERIAL, MESH, describe_material

_FINE, _COARSE, _VOIDS = (1e-8, 5e-3), (1e-6, 0.03), (0.0, 1.0)

WIRE_DIAMETER = Input("wire_diameter", units.SIZE, "Of the screen's wire", plausible=_FINE)
LAYERS = Input("layers", units.COUNT, "Wraps of screen")
PARTICLE_DIAMETER = Input("particle_diameter", units.FINE_SIZE, "Of the powder", plausible=_FINE)
POROSITY = Input("porosity", units.FRACTION, "The fraction of the wick that is void", plausible=_VOIDS)
THICKNESS = Input("thickness", units.SIZE, "Of the wick", plausible=_COARSE)
WIDTH = Input("width", units.SIZE, "Of a groove", plausible=_COARSE)
DEPTH = Input("depth", units.SIZE, "Of a groove; the bore is measured at the grooves' roots", plausible=_COARSE)
PITCH = Input("pitch", units.SIZE, "From groove to groove, at half depth", plausible=_COARSE)
OPENING = WIDTH.named("width", "Of a groove where it opens to the vapour")
ROOT_WIDTH = Input("root_width", units.SIZE, "Of a groove at its root; 0 makes a V", plausible=_COARSE)
CHANNEL_DIAMETER = Input("channel_diameter", units.SIZE, "Of the round channel behind the slot", plausible=_COARSE)
GAP = Input("gap", units.SIZE, "Between the wall and the screen", plausible=_COARSE)
SCREEN_THICKNESS = Input("screen_thickness", units.SIZE, "Of the screen tube or lining", plausible=_COARSE)
PORE_RADIUS = Input("pore_radius", units.FINE_SIZE, "Effective capillary radius", plausible=_FINE)
SCREEN_POROSITY = Input(
    "screen_porosity", units.FRACTION, "Of that screen; a typical value", wicks.TYPICAL_SCREEN_POROSITY, _VOIDS
)
ARTERY_DIAMETER = Input("artery_diameter", units.SIZE, "Inside one artery", plausible=_COARSE)
ARTERIES = Input("arteries", units.COUNT, "How many arteries")
PERMEABILITY = Input("permeability", units.PERMEABILITY, "Measured permeability", plausible=(0, 1e-5))
WET_CONDUCTIVITY = Input(
    "wet_conductivity", units.CONDUCTIVITY, "Measured, of the soaked wick; the lower bound if left out", None
)
WICK_MATERIAL = MATERIAL.optional("copper", "What the wick is made of")
ARTERY_PORES = PORE_RADIUS.optional(None, "Of the screen that covers the arteries; their own radius if left out")


class Structure(NamedTuple):
    name: str
    build: type[wicks.Wick]
    sizes: tuple[Input, ...]


STRUCTURES = Names(
    "wick",
    {
        structure.name: structure
        for structure in (
            Structure("screen", wicks.Screen, (MESH, WIRE_DIAMETER, LAYERS)),
            Structure("sintered", wicks.Sintered, (PARTICLE_DIAMETER, POROSITY, THICKNESS)),
            Structure("packed", wicks.Packed, (PARTICLE_DIAMETER, POROSITY, THICKNESS)),
            Structure("grooves", wicks.Grooves, (WIDTH, DEPTH, PITCH)),
            Structure("trapezoidal", grooves.Trapezoidal, (OPENING, ROOT_WIDTH, DEPTH, PITCH)),
            Structure("re-entrant", grooves.Reentrant, (OPENING, CHANNEL_DIAMETER, DEPTH, PITCH)),
            Structure("annular", wicks.Annular, (GAP, SCREEN_THICKNESS, PORE_RADIUS, SCREEN_POROSITY)),
            Structure(
                "artery", wicks.Artery, (ARTERY_DIAMETER, ARTERIES, SCREEN_THICKNESS, ARTERY_PORES, SCREEN_POROSITY)
            ),
            Structure("measured", wicks.Measured, (PORE_RADIUS, PERMEABILITY, THICKNESS, POROSITY, WET_CONDUCTIVITY)),
        )
    },
    {
        "mesh": "screen",
        "grooved": "grooves",
        "groove": "grooves",
        "annulus": "annular",
        "arteries": "artery",
        "trapezoidal grooves": "trapezoidal",
        "re-entrant grooves": "re-entrant",
        "omega": "re-entrant",
    },
)


def structure_of(wick: wicks.Wick) -> Structure:
    return next(structure for structure in STRUCTURES.items.values() if structure.build is type(wick))


def describe_wick(wick: wicks.Wick) -> str:
    structure = structure_of(wick)
    values: dict[str, Any] = {size.name: getattr(wick, size.name) for size in structure.sizes}
    values["material"] = describe_material(wick.material)
    return describe(structure.name, (*structure.sizes, WICK_MATERIAL), values)


@lru_cache(maxsize=1024)
def read_wick(text: str) -> wicks.Wick:
    head, colon, body = text.partition(":")
    if not colon:
        raise InputError(
            "wick must be a whole description, as HP_SCREEN, HP_SINTERED and their like return", about="wick"
        )
    structure = STRUCTURES[head]
    return structure.build(**read_description(body, (*structure.sizes, WICK_MATERIAL)))


WICK = Input("wick", Text(read_wick), "A wick, from HP_SCREEN, HP_SINTERED, HP_GROOVES or their like", sheet=BUILT)
ADVERSE_TILT = Input(
    "adverse_tilt",
    units.ANGLE,
    "Degrees from level; positive with the evaporator above the condenser",
    0.0,
    aliases=("tilt",),
    worse=MORE,
    sheet=PROCESS,
    threshold="max_adverse_tilt",
)
ADVERSE_HEIGHT = Input(
    "adverse_height",
    units.SIZE,
    "Instead of the tilt: how far the evaporator's end is above the condenser's",
    None,
    aliases=("elevation", "adverse elevation"),
    worse=MORE,
)
BEND_ANGLE = Input(
    "bend_angle", units.ANGLE, "All the bends added up: two right angles are 180", 0.0, worse=MORE, sheet=BUILT
)
BEND_RADIUS = Input(
    "bend_radius",
    units.SIZE,
    "Measured to the pipe's axis; if blank, the least that is allowed, which is 3 diameters",
    None,
    (1e-4, 5),
    sheet=BUILT,
)
_CONTACT = "The share of the perimeter that is {}; if blank, all but the far face of a flattened pipe"
HEATED_FRACTION = Input("heated_fraction", units.FRACTION, _CONTACT.format("heated"), None, (0, 1), sheet=BUILT)
COOLED_FRACTION = Input("cooled_fraction", units.FRACTION, _CONTACT.format("cooled"), None, (0, 1), sheet=BUILT)
SHAPE = (FLATTENED_THICKNESS, BEND_ANGLE, BEND_RADIUS, HEATED_FRACTION, COOLED_FRACTION)
METHOD = Input("method", one_of(METHODS), "full (corrected for real pipes) or chi (the textbook as printed)", "full")
SONIC_METHOD = Input(
    "sonic_method", one_of(SONIC_METHODS), "Whose equation gives the sonic limit: levy or busse", "levy"
)
NUCLEATION_RADIUS = Input(
    "nucleation_radius",
    units.FINE_SIZE,
    Words("Sets where boiling starts; {size} is usual, and a larger one starts it sooner", size=(0.254, "µm")),
    USUAL_NUCLEATION_RADIUS,
    (1e-9, 1e-3),
    worse=MORE,
)
MAX_HEAT_FLUX = Input(
    "max_heat_flux",
    units.HEAT_FLUX,
    Words(
        "On the evaporator's bore; if blank, with water {flux} for sintered wicks and {others} for others",
        flux=(250, "W/cm²"),
        others=(40, "W/cm²"),
    ),
    None,
    (100, 1e9),
    aliases=("maximum heat flux",),
    worse=LESS,
)
MAX_LAYERS = Input(
    "max_layers", units.COUNT, "The most wraps of screen that a design may use", USUAL_LAYERS, aliases=("max wraps",)
)
TOLERANCES = tuple(
    Input(
        f"{name}_tolerance",
        units.FRACTION,
        f"How far a real pipe's {name.replace('_', ' ')} may stray: 0.2 means that 95% of pipes lie between "
        "the nominal value divided by 1.2 and multiplied by 1.2",
        typical,
        (0, 0.3 if name == "dimensions" else 9.99),
    )
    for name, typical in Tolerances()._asdict().items()
)
SEED = Input("seed", units.COUNT, "A number that starts the random samples; the same seed gives the same band", 0.0)
