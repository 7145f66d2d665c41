"""The rows of a cooler's case: its inputs, results, tables, hand calculation and example."""

from typing import Any

from hp_core.common.words import Words
from hp_core.container.stress import STORAGE_TEMPERATURE
from hp_xl import units
from hp_xl.calls.inputs import TEXT
from hp_xl.cases.kind import Chart, Result, ResultTable, Step
from hp_xl.topics.container import inputs as p
from hp_xl.topics.cooler import inputs as c
from hp_xl.topics.wicked import inputs as w

TILTS, THICKNESSES = 19, 21

SECTIONS = {
    "Source": (
        c.POWER,
        c.SOURCE_WIDTH,
        c.SOURCE_LENGTH.optional(None, "The source's size along the pipes; if blank, it is square"),
        c.MAX_SOURCE,
        c.AMBIENT,
        c.INTERFACE,
    ),
    "Pipes: a blank number or diameter is chosen": (
        c.PIPES.optional(),
        c.DIAMETER.optional(),
        w.FLATTENED_THICKNESS,
        w.BEND_ANGLE,
        w.BEND_RADIUS,
        c.DISTANCE,
        c.FINNED_LENGTH,
        c.LEGS,
        w.ADVERSE_TILT,
        p.DESIGN_MARGIN,
    ),
    "Base": (c.BASE_THICKNESS, c.BASE_MATERIAL, c.BASE_WIDTH, c.BASE_LENGTH),
    "Sink: give its resistance, or the fins and their air": (
        c.SINK_RESISTANCE.optional(),
        *(item.optional() if item.required else item for item in c.FINS),
    ),
    "Checks and overrides": (
        p.MAX_TEMPERATURE.optional(),
        p.MIN_TEMPERATURE.optional(None, "The coldest ambient; the limits are checked there too"),
        c.ALLOWED_DROP,
        c.JOINT,
        c.HEATED,
        w.COOLED_FRACTION,
        p.WALL_THICKNESS.optional(None, "The thickness of a pipe's wall; if blank, a typical value"),
        w.WICK.optional(None, "From HP_SINTERED, HP_WICK or their like; a typical sintered wick if blank"),
        c.PIPE_FLUID,
        c.PIPE_MATERIAL,
        p.GRAVITY,
    ),
}

_DROP = units.TEMPERATURE_DIFFERENCE
GROUPS = {
    "Answer": (
        Result("source_temperature", units.TEMPERATURE, "At the centre of its face: ambient and the five drops"),
        Result("thermal_resistance", units.RESISTANCE, "From the source to ambient"),
        Result("pipes", units.COUNT, "The fewest that meet the margin and the checks"),
        Result("outer_diameter", units.SIZE, "The smallest stock pipe with which that many will do"),
        Result("max_power", units.POWER, "At which the busiest pipe reaches a limit, at this vapour temperature"),
        Result("governing_limit", TEXT, "The least of the busiest pipe's five limits"),
        Result("margin", units.FRACTION, "Max power / power − 1"),
    ),
    "The drop across each part": (
        Result("interface_drop", _DROP, "Its resistance over the source's area"),
        Result("base_drop", _DROP, "Spreading by Lee, Song, Au and Moran, and conduction across to the pipes"),
        Result("joints_drop", _DROP, "At both ends of the busiest pipe"),
        Result("pipe_drop", _DROP, "The busiest pipe, from wall to wall"),
        Result("sink_drop", _DROP, "From the pipes' outside to ambient"),
        Result("sink_resistance", units.RESISTANCE, "Stephan's film and Schmidt's fin, with the air's warming"),
        Result("fin_efficiency", units.FRACTION, "Of the round fin that equals one pipe's share"),
    ),
    "Worst orientation, and one pipe lost": (
        Result("worst_max_power", units.POWER, "With the source a whole pipe's length above the fins' far end"),
        Result("worst_margin", units.FRACTION, "Bends make the real height less, so it is on the safe side"),
        Result("one_lost_margin", units.FRACTION, "As mounted, without the busiest pipe", "Margin with one lost"),
        Result("one_lost_temperature", units.TEMPERATURE, "Blank if the rest fail", "Source with one lost"),
    ),
    "Solid copper in place of the pipes": (
        Result("copper_temperature", units.TEMPERATURE, "With bars of the pipes' outside size", "Source with copper"),
        Result("copper_mass", units.CHARGE, "Of those bars"),
        Result("pipes_mass", units.CHARGE, "Tubes, caps, wicks and fluid"),
        Result("effective_conductivity", units.CONDUCTIVITY, "That a solid bar would need to match a pipe"),
    ),
    "The busiest pipe": (
        Result("vapour_temperature", units.TEMPERATURE, "Solved, from the sink and the condenser"),
        Result("pipe_duty", units.POWER, "Its share, by conduction across the base; of one leg"),
        Result("pipe_limit", units.POWER, "The least of the five limits; of one leg"),
        Result("evaporator_length", units.SIZE, "The source's length and four base thicknesses, within the base"),
        Result("unheated_length", units.SIZE, "The adiabatic length, and any base that the source does not reach"),
        Result("pipe_width", units.SIZE, "After flattening"),
        Result("pipes_width", units.SIZE, "All of them, side by side", "Width of all the pipes"),
        Result("wall_thickness", units.SIZE, "A typical value"),
        Result("wick", TEXT, "A typical one, unless it is given"),
        Result(
            "max_temperature",
            units.TEMPERATURE,
            Words("Not given, so the source's highest, or {hot} if more", hot=(STORAGE_TEMPERATURE, "K")),
        ),
        Result("wall_margin", units.FRACTION, "At the max temperature, beyond the safety factors"),
    ),
}


def _against(name: str, x: Result, points: int, note: str) -> ResultTable:
    title = f"Max power against {x.label.lower()}"
    columns = (x, Result("max_power", units.POWER), Result("power", units.POWER, title="The source"))
    chart = Chart(title, x.name, ("max_power", "power"), "Power", guides=("power",))
    return ResultTable(name, title, columns, points, (chart,), note)


TABLES = (
    ResultTable(
        "drops",
        "The drop across each part",
        (Result("part", TEXT), Result("drop", _DROP)),
        5,
        (Chart("The drop across each part", "part", ("drop",), "Temperature drop", "bars"),),
    ),
    _against(
        "tilt",
        Result("adverse_tilt", units.ANGLE),
        TILTS,
        "At this case's vapour temperature. At 90° the source is straight above the fins.",
    ),
    _against(
        "flattening",
        Result("flattened_thickness", units.SIZE),
        THICKNESSES,
        "The same number of pipes as mounted, flattened from end to end. The wall is not checked at each thickness.",
    ),
    ResultTable(
        "shares",
        "Each pipe's share",
        (Result("pipe", units.COUNT), Result("duty", units.POWER), Result("share", units.FRACTION)),
        0,
        note="In order across the base.",
    ),
)

STEPS = (
    Step(
        "source_area", "{source_width}*IF(ISNUMBER({source_length}),{source_length},{source_width})", "m²", "1. Source"
    ),
    Step("interface_drop", "{power}*{interface_resistance}/{source_area}", "K"),
    Step("sink_drop", "{power}*{sink_resistance}", "K", "2. Sink"),
    Step(
        "source_temperature",
        "{ambient_temperature}+{sink_drop}+{pipe_drop}+{joints_drop}+{base_drop}+{interface_drop}",
        "°C",
        "3. The drops in series",
    ),
    Step("inner_diameter", "{outer_diameter}-2*{wall_thickness}", "m", "4. The busiest pipe sets the limit"),
    Step("thickness", "IF(ISNUMBER({flattened_thickness}),{flattened_thickness},{outer_diameter})", "m"),
    Step(
        "pipe_limit",
        "HP_QMAX({fluid},{vapour_temperature},{inner_diameter},{wick},{evaporator_length},{unheated_length},"
        # LibreOffice would take a gravity of 0 for a blank.
        "{condenser_length},{adverse_tilt},,,,,MAX({gravity},0.000000000001),{thickness},{wall_thickness},{bend_angle},,"
        "{heated_fraction})",
        "W",
    ),
    Step("max_power", "{power}*{pipe_limit}/{pipe_duty}", "W"),
)

PROCESSOR: dict[str, Any] = {
    "power": 65,
    "source_width": (30, "mm"),
    "max_source_temperature": 85,
    "ambient_temperature": 35,
    "outer_diameter": (6, "mm"),
    "flattened_thickness": (3, "mm"),
    "bend_angle": 180,
    "adiabatic_length": (150, "mm"),
    "condenser_length": (60, "mm"),
    "fin_width": (60, "mm"),
    "fin_depth": (40, "mm"),
    "air_flow": (20.39, "m³/h"),
    "max_temperature": 100,
}
