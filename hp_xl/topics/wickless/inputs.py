"""The inputs of a thermosyphon."""

from dataclasses import replace

from hp_core.common.names import options
from hp_core.wickless.inside import METHODS, TYPICAL_GROOVE_AREA
from hp_core.wickless.limits import FLOODING_METHODS
from hp_core.wickless.thermosyphon import USUAL_FILL
from hp_xl import units
from hp_xl.calls.inputs import BUILT, CHARGED, PROCESS, Input, one_of
from hp_xl.topics.container import inputs as container

INCLINATION = Input(
    "inclination", units.ANGLE, "Degrees from horizontal, with the evaporator below; 0 is level", 90.0, sheet=BUILT
)
GRAVITY = replace(container.GRAVITY, help='In m/s², or as "0.38 g"; a thermosyphon needs some')
FILL_RATIO = Input(
    "fill_ratio",
    units.FRACTION,
    "The fraction of the evaporator that the still pool covers",
    USUAL_FILL,
    (0, 5),
    ("fill",),
    sheet=CHARGED,
)
INNER_SURFACE = Input(
    "inner_surface",
    one_of(options("inner surface", "smooth", "grooved", aliases={"plain": "smooth", "inner-grooved": "grooved"})),
    "smooth, or grooved to wet a level tube all round",
    "smooth",
    sheet=BUILT,
)
GROOVE_AREA = Input(
    "groove_area_ratio", units.NUMBER, "A grooved bore's area over a smooth one's; a typical value", TYPICAL_GROOVE_AREA
)
FLOODING_METHOD = Input(
    "flooding_method",
    one_of(FLOODING_METHODS),
    "faghri, esdu or esdu-inclined; only the last lets a slope raise the flooding limit",
    "faghri",
)
INSIDE_METHOD = Input(
    "method", one_of(METHODS), "esdu, imura or rohsenow; esdu unless a boiling constant is given", None
)
BOILING_CONSTANT = Input(
    "boiling_constant", units.NUMBER, "Rohsenow's Csf, as a rig fit gives it; typically 0.013", None, (0, 1), ("Csf",)
)
BOILING_EXPONENT = Input("boiling_exponent", units.NUMBER, "Rohsenow's r; typically 0.33", None)
INSIDE = (INSIDE_METHOD, BOILING_CONSTANT, BOILING_EXPONENT)

SOURCE_TEMPERATURE = Input(
    "source_temperature", units.TEMPERATURE, "The temperature of what heats the evaporator", sheet=PROCESS
)
SINK_TEMPERATURE = Input(
    "sink_temperature", units.TEMPERATURE, "The temperature of what cools the condenser", sheet=PROCESS
)
SOURCE_COEFFICIENT = Input(
    "source_film_coefficient",
    units.FILM_COEFFICIENT,
    "If this and the surroundings are both blank, that end's temperature is taken as the wall's own",
    None,
    sheet=PROCESS,
)
SINK_COEFFICIENT = Input(
    "sink_film_coefficient",
    units.FILM_COEFFICIENT,
    "If this and the surroundings are both blank, that end's temperature is taken as the wall's own",
    None,
    sheet=PROCESS,
)
TOTAL_DUTY = Input("total_duty", units.POWER, "For all the tubes together", sheet=PROCESS)
