"""The rows for what is outside a thermosyphon: soil, wind, still air or a stream, and fins."""

from dataclasses import replace

from hp_core.common.errors import InputError
from hp_core.common.names import nearest, unknown_name
from hp_core.properties.streams.medium import Substance
from hp_core.surfaces.soil import SOIL_NAMES
from hp_xl import units
from hp_xl.calls.inputs import PROCESS, Input, Text
from hp_xl.cases.kind import Chart, Result, ResultTable
from hp_xl.topics.container.inputs import MATERIAL
from hp_xl.topics.streams.inputs import PRESSURE, prefixed
from hp_xl.topics.streams.substance_text import read_substance
from hp_xl.topics.two_stream.inputs import FIN_CONDUCTIVITY, FIN_SIZES

ENDS = ("source", "sink")
SWEEP_POINTS = 13
_CHOICES = ("air", "water", "ethylene glycol 30%", *SOIL_NAMES.items)


def _read_surroundings(text: str) -> str | Substance:
    """A soil's name, or a stream."""
    try:
        return SOIL_NAMES.get(text) or read_substance(text)
    except InputError:
        if ":" in text or "%" in text or nearest(text, ["ethylene glycol", "propylene glycol"]):
            raise
        raise unknown_name("the soil or stream", text, _CHOICES) from None


SURROUNDINGS = Input(
    "surroundings",
    Text(_read_surroundings, _CHOICES),
    "A soil, air or a stream, in place of a film coefficient",
    None,
    sheet=PROCESS,
)
VELOCITY = Input(
    "velocity",
    units.VELOCITY,
    "The speed of the wind or stream across the tube; leave it blank if that is still",
    0.0,
    (0, 150),
    sheet=PROCESS,
)
RUNNING_TIME = Input(
    "running_time", units.DURATION, "The time since the pipe began to work on undisturbed soil", None, (600, 1e10)
)
SOIL_CONDUCTIVITY = Input(
    "soil_conductivity",
    units.CONDUCTIVITY,
    "The soil's conductivity at your site; if blank, a typical value",
    None,
    (0.02, 20),
    might_be=1.0,
)
SOIL_HEAT_CAPACITY = Input(
    "soil_heat_capacity",
    units.VOLUMETRIC_HEAT_CAPACITY,
    "The soil's heat capacity by volume at your site; if blank, a typical value",
    None,
    (1e5, 1e8),
)
EMISSIVITY = Input("emissivity", units.NUMBER, "Typically 0.9 painted and 0.1 bright; blank for no radiation", None)
FIN_MATERIAL = MATERIAL.named("fin_material").optional(
    None, "What the fins are made of; if blank, the same as the wall"
)
OUTSIDE_PRESSURE = replace(PRESSURE, help="Absolute, of the air or stream")

SECTIONS = {
    "Surroundings, in place of film coefficients": (
        *prefixed("source", SURROUNDINGS),
        *prefixed("sink", SURROUNDINGS),
        *prefixed("source", VELOCITY),
        replace(*prefixed("sink", VELOCITY), aliases=("wind speed", "wind")),
        RUNNING_TIME,
        SOIL_CONDUCTIVITY,
        SOIL_HEAT_CAPACITY,
        *prefixed("source", OUTSIDE_PRESSURE),
        *prefixed("sink", OUTSIDE_PRESSURE),
        EMISSIVITY,
    ),
    "Round fins, in place of areas": (
        *prefixed("source", *FIN_SIZES),
        *prefixed("sink", *FIN_SIZES),
        FIN_MATERIAL,
        FIN_CONDUCTIVITY.named("fin_conductivity", "The fins' thermal conductivity; if blank, that of their material"),
    ),
}

RESULTS = (
    Result("evaporator_wall_temperature", units.TEMPERATURE, "Its outside: the source's, less the drop across Z1"),
    Result("condenser_wall_temperature", units.TEMPERATURE, "Its outside: the sink's, plus the drop across Z9"),
    Result("pipe_conductance", units.CONDUCTANCE, "From the evaporator's wall to the sink, as makers quote it"),
    Result("heat_carried", units.ENERGY, "The duty summed over the running time"),
    Result("soil_reach", units.LENGTH, "2 (αt)^½; pipes nearer than twice this share their soil"),
    Result("soil_conductivity", units.CONDUCTIVITY),
    Result("soil_heat_capacity", units.VOLUMETRIC_HEAT_CAPACITY),
    *(
        result
        for end in ENDS
        for result in (
            Result(f"{end}_film_coefficient", units.FILM_COEFFICIENT),
            Result(f"{end}_fin_efficiency", units.FRACTION, "The Bessel-function solution for round fins"),
            Result(f"{end}_area", units.AREA, "The tube's, with any fins' times their efficiency"),
        )
    ),
)

_COLUMNS = (Result("duty", units.POWER), Result("evaporator_wall_temperature", units.TEMPERATURE))
_HELD = "The same pipe between the same two temperatures. No duty is shown above the pipe's limit."
SEASON = ResultTable(
    "season",
    "Duty against running time",
    (Result("running_time", units.DURATION), *_COLUMNS),
    SWEEP_POINTS,
    (
        Chart(
            "Duty against running time", "running_time", ("duty",), "Duty", mark=("This case", "running_time", "duty")
        ),
    ),
    _HELD,
    only_if_filled=True,
)
WIND = ResultTable(
    "wind",
    "Duty against wind",
    (Result("velocity", units.VELOCITY, title="Speed past the condenser"), *_COLUMNS, RESULTS[2]),
    SWEEP_POINTS,
    (Chart("Duty against wind", "velocity", ("duty",), "Duty", mark=("This case", "sink_velocity", "duty")),),
    _HELD,
    only_if_filled=True,
)
TABLES = (SEASON, WIND)
