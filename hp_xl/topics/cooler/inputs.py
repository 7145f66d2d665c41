"""A cooler's inputs, and the job that they describe."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from hp_core.common.constants import ATMOSPHERE
from hp_core.common.words import Words
from hp_core.cooler.base import Base
from hp_core.cooler.cooler import USUAL_CONTACT, USUAL_INTERFACE, USUAL_JOINT, Job
from hp_core.cooler.fins import FinStack
from hp_core.properties.materials import Material
from hp_core.properties.streams.stream import state_of
from hp_core.wicked.shape import Shape
from hp_xl import units
from hp_xl.calls.inputs import BUILT, LESS, MORE, PROCESS, Input
from hp_xl.topics.container import inputs as p
from hp_xl.topics.fluids.inputs import FLUID
from hp_xl.topics.streams.substance_text import read_substance
from hp_xl.topics.wicked import inputs as w

_SMALL, _THIN, _CONTACT = (5e-4, 1.0), (2e-5, 0.05), (0, 0.01)

POWER = Input(
    "power",
    units.POWER,
    "The heat that the source gives off",
    aliases=("duty", "heat load", "TDP"),
    worse=MORE,
    sheet=PROCESS,
    threshold="max_power",
)
SOURCE_WIDTH = Input(
    "source_width",
    units.SIZE,
    "The source's size across the pipes",
    plausible=_SMALL,
    aliases=("source size",),
    sheet=PROCESS,
)
SOURCE_LENGTH = Input("source_length", units.SIZE, "Along the pipes", plausible=_SMALL, sheet=PROCESS)
AMBIENT = Input(
    "ambient_temperature",
    units.TEMPERATURE,
    "The temperature of the air as it reaches the fins",
    aliases=("ambient",),
    sheet=PROCESS,
)
MAX_SOURCE = Input(
    "max_source_temperature",
    units.TEMPERATURE,
    "The highest temperature that the source's face may reach",
    None,
    worse=LESS,
    met_by="source_temperature",
)
INTERFACE = Input(
    "interface_resistance",
    units.AREA_RESISTANCE,
    "Between the source and the base; the default is typical of grease",
    USUAL_INTERFACE,
    _CONTACT,
    worse=MORE,
    sheet=PROCESS,
    might_be=3e-5,
)
JOINT = Input(
    "joint_resistance",
    units.AREA_RESISTANCE,
    "Of the joint at each end of a pipe; the default is typical of solder",
    USUAL_JOINT,
    _CONTACT,
    sheet=BUILT,
)
BASE_THICKNESS = Input("base_thickness", units.SIZE, "Between the source and the pipes", 0.002, _THIN, sheet=BUILT)
BASE_MATERIAL = p.MATERIAL.named("base_material").optional("copper", "What the base is made of")
BASE_WIDTH = Input("base_width", units.SIZE, "The room for the pipes, side by side", None, _SMALL, sheet=BUILT)
BASE_LENGTH = Input(
    "base_length",
    units.SIZE,
    "The base's size along the pipes; if blank, as much as the source can heat",
    None,
    _SMALL,
    sheet=BUILT,
)
PIPES = Input(
    "pipes",
    units.COUNT,
    "How many pipes lie side by side; leave it blank to have it chosen",
    aliases=("number of pipes", "pipe count"),
    sheet=BUILT,
)
LEGS = Input(
    "legs",
    units.COUNT,
    "1, or 2 for a U with fins on both ends; lengths and bends are then one leg's",
    1.0,
    sheet=BUILT,
)
DIAMETER = replace(p.OUTER_DIAMETER, help="Before flattening: 3, 4, 5, 6, 8, 10 or 12 mm")
DISTANCE = replace(
    p.ADIABATIC_LENGTH, type=units.SIZE, help="Along a pipe, from the base to the fins", plausible=(0, 3.0)
)
FINNED_LENGTH = replace(
    p.CONDENSER_LENGTH, type=units.SIZE, help="The length of each pipe that lies in the fins", plausible=(0, 3.0)
)
HEATED = w.HEATED_FRACTION.optional(
    USUAL_CONTACT, "The share of a pipe's perimeter that is joined to the base; the default is typical"
)
SINK_RESISTANCE = Input(
    "sink_resistance", units.RESISTANCE, "From the pipes' outside to ambient, for all the fins", sheet=PROCESS
)
FIN_WIDTH = Input(
    "fin_width", units.SIZE, "Across the air; the pipes stand in a row along it", plausible=_SMALL, sheet=BUILT
)
FIN_DEPTH = Input("fin_depth", units.SIZE, "In the direction of the air", plausible=_SMALL, sheet=BUILT)
AIR_FLOW = Input(
    "air_flow", units.VOLUME_FLOW, "Through the fins; less than the fan's free flow", plausible=(0, 2), sheet=PROCESS
)
FIN_PITCH = Input("fin_pitch", units.SIZE, "From fin to fin", 0.002, _THIN, sheet=BUILT)
FIN_THICKNESS = Input("fin_thickness", units.SIZE, "The thickness of one fin", 0.0004, _THIN, sheet=BUILT)
FIN_MATERIAL = p.MATERIAL.named("fin_material").optional("aluminium", "What the fins are made of")
FINS = (FIN_WIDTH, FIN_DEPTH, AIR_FLOW, FIN_PITCH, FIN_THICKNESS, FIN_MATERIAL)
PIPE_FLUID = FLUID.optional("water")
PIPE_MATERIAL = p.MATERIAL.optional("copper", "What the pipes are made of")
ALLOWED_DROP = replace(
    p.ALLOWED_DROP,
    help=Words("Along the busiest pipe, wall to wall; if blank, a design aims for {drop}", drop=(10, "dK")),
)


def fin_stack(
    ambient_temperature: float,
    condenser_length: float,
    fin_width: float,
    fin_depth: float,
    air_flow: float,
    fin_pitch: float,
    fin_thickness: float,
    fin_material: Material,
) -> FinStack:
    air = state_of(read_substance("air"), ambient_temperature, ATMOSPHERE)
    conductivity = fin_material.conductivity(ambient_temperature)
    return FinStack(fin_width, fin_depth, condenser_length, fin_pitch, fin_thickness, conductivity, air, air_flow)


def job_of(given: Callable[[str], Any], shape: Shape, sink: float | FinStack) -> Job:
    """`given` reads an input by its name."""
    ambient, width = given("ambient_temperature"), given("source_width")
    length = width if given("source_length") is None else given("source_length")
    same = ("fluid", "material", "power", "adiabatic_length", "condenser_length", "base_length", "adverse_tilt", "legs")
    same_too = ("gravity", "max_source_temperature", "max_temperature", "min_temperature")
    return Job(
        ambient=ambient,
        base=Base(width, length, given("base_thickness"), float(given("base_material").conductivity(ambient))),
        sink=sink,
        shape=shape,
        interface=given("interface_resistance"),
        joint=given("joint_resistance"),
        margin=given("design_margin"),
        allowed_drop=given("allowed_temperature_drop"),
        **{name: given(name) for name in (*same, *same_too)},
    )
