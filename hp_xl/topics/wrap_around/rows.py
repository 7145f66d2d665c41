"""The rows of a wrap-around case: its inputs, results and tables."""

from dataclasses import replace

from hp_core.common.names import options
from hp_core.common.words import Words
from hp_core.container.stress import STORAGE_TEMPERATURE
from hp_core.exchanger.wrap_around import TYPICAL_COIL_HUMIDITY
from hp_xl import units
from hp_xl.calls.inputs import BUILT, MORE, PROCESS, TEXT, Input, one_of
from hp_xl.cases.kind import Chart, Result, ResultTable
from hp_xl.topics.container import inputs as p
from hp_xl.topics.container.rows import ENVELOPE_RESULTS, MATERIAL_INPUTS
from hp_xl.topics.exchanger import rows as exchanger
from hp_xl.topics.streams import air_text
from hp_xl.topics.streams.inputs import FLOWS, PRESSURE, prefixed
from hp_xl.topics.two_stream.inputs import FIN_DENSITY, FIN_THICKNESS

EXCHANGER_INPUTS = {item.name: item for items in exchanger.SECTIONS.values() for item in items}
_EXCHANGER_RESULTS = {result.name: result for results in exchanger.GROUPS.values() for result in results}

_FIN_TYPES = options("fin type", "plate", "wavy", aliases={"plain": "plate", "corrugated": "wavy"})

ENTERING = Input(
    "entering_temperature", units.TEMPERATURE, "The dry bulb", aliases=("entering dry bulb",), sheet=PROCESS
)
MEASURES = prefixed("entering", *air_text.MEASURES)
OFF_COIL = Input(
    "off_coil_temperature",
    units.TEMPERATURE,
    "As the air leaves the cooling coil",
    aliases=("off coil dry bulb",),
    sheet=PROCESS,
)
OFF_COIL_HUMIDITY = Input(
    "off_coil_humidity",
    units.FRACTION,
    "The relative humidity as the air leaves the cooling coil; the default is typical",
    TYPICAL_COIL_HUMIDITY,
    (0, 1),
    might_be=0.9,
)
EFFECTIVENESS = Input(
    "effectiveness",
    units.FRACTION,
    "A maker's figure, instead of the pipes: precool / (entering − off coil)",
    None,
    (0, 1),
)


def _shared(name: str, help: str | None = None) -> Input:
    """One of the exchanger's. None is required, since an effectiveness may stand for all the pipes."""
    item = EXCHANGER_INPUTS[name]
    return item.optional(None if item.required else item.default, help)


def _length(name: str, help: str) -> Input:
    return replace(_shared("evaporator_length", help), name=name)


SECTIONS = {
    "Entering air": (
        ENTERING,
        *MEASURES,
        *prefixed("air", *(flow.optional() for flow in FLOWS)),
        air_text.ALTITUDE.optional(None, "Above sea level; instead of the pressure"),
        PRESSURE,
    ),
    "Cooling coil": (OFF_COIL, OFF_COIL_HUMIDITY),
    "Wanted": (
        Input(
            "supply_temperature",
            units.TEMPERATURE,
            "The temperature that you want after the reheat; if the rows are blank, they are sized for it",
            None,
            worse=MORE,
            met_by="supply_temperature",
        ),
        EFFECTIVENESS,
        _shared("design_margin"),
    ),
    "Pipes": (
        _shared("rows", "In each of the two coils; sized for the supply temperature if blank"),
        _shared("pipes_per_row", "How many pipes are in a row, counted up the face of the coil"),
        _length("finned_length", "The length of a pipe across the duct, in each of the two coils"),
        replace(
            _shared("adiabatic_length", "The length of each pipe that runs round the side of the cooling coil"),
            default=None,
        ),
        _shared("fluid"),
        _shared("material"),
        _shared("outer_diameter"),
        _shared("wall_thickness", "If blank, from stock to hold the pressure at the max temperature"),
        _shared("inner_surface", "smooth, or grooved to wet a level tube all round"),
        _shared("inclination").optional(0.0, "From horizontal, with the precool coil's end lower"),
        _shared("fill_ratio"),
    ),
    "Plate fins": (
        Input("fin_type", one_of(_FIN_TYPES), "plate if they are plain, or wavy", "plate", sheet=BUILT),
        _shared("transverse_pitch", "Between the pipes of one row"),
        _shared("longitudinal_pitch", "From row to row; if blank, the pipes stand in equilateral triangles"),
        FIN_DENSITY,
        FIN_THICKNESS,
        _shared("fin_material"),
        _shared("fin_contact_resistance", "Between the fins and the tube; if blank, a typical value"),
    ),
    "Methods and overrides": (
        p.MAX_TEMPERATURE.optional(
            None,
            Words(
                "The hottest that the pipes get, in storage or with the cooling off; {hot} if blank",
                hot=(STORAGE_TEMPERATURE, "K"),
            ),
        ),
        _shared(
            "min_temperature",
            "The coldest that the pipes get when idle, to check for freezing; if blank, the off-coil air's",
        ),
        *map(
            _shared,
            (
                "layout",
                "inside_method",
                "flooding_method",
                "fin_conductivity",
                "fin_wave_angle",
                "groove_area_ratio",
                "tube_series",
            ),
        ),
        *MATERIAL_INPUTS,
    ),
}

STATES = {"entering": "1 Entering", "precooled": "2 Precooled", "off_coil": "3 Off coil", "supply": "4 Supply"}
_PSYCHROMETRY = "Moist air as ideal gases"
_STATE_METHODS = {"precooled": "The entering air, less the duty", "supply": "The off-coil air, with the duty"}

GROUPS = {
    "What the pipes do": (
        Result("precool", units.TEMPERATURE_DIFFERENCE, "Entering less precooled"),
        Result("reheat", units.TEMPERATURE_DIFFERENCE, "Supply less off coil"),
        Result("load_saved", units.PLANT_POWER, "Off the cooling coil; as much reheat again comes free"),
        Result("load_saved_share", units.FRACTION, "Of the coil's load without the pipes"),
        Result("coil_load", units.PLANT_POWER, "With the pipes"),
        Result("unaided_coil_load", units.PLANT_POWER, "The air's fall in enthalpy, from entering to off coil"),
        Result("water_removed", units.WATER_FLOW, "By the cooling coil and the precool coil together"),
        Result("precool_condensate", units.WATER_FLOW, "The part of it that forms on the pipes"),
        Result("effectiveness", units.FRACTION, "Duty / the most that dry precooling could take"),
    ),
    "The air's four states": (
        *(
            result
            for state in STATES
            for result in (
                Result(f"{state}_temperature", units.TEMPERATURE, _STATE_METHODS.get(state, "")),
                Result(f"{state}_humidity", units.FRACTION, _PSYCHROMETRY),
                Result(f"{state}_humidity_ratio", units.HUMIDITY_RATIO, _PSYCHROMETRY),
            )
        ),
        Result("dry_air_flow", units.MASS_FLOW, "The same through all three coils"),
    ),
    "The pipes": (
        Result("rows", units.COUNT, "The fewest that reach the supply temperature"),
        _EXCHANGER_RESULTS["pipes"],
        Result("coil_height", units.LENGTH, "Pipes per row times the transverse pitch"),
        Result("face_velocity", units.FACE_VELOCITY, "Of the entering air"),
        Result("pressure_drop", units.AIR_PRESSURE_DROP, "Of both heat-pipe coils, dry; without the cooling coil"),
        *(_EXCHANGER_RESULTS[name] for name in ("margin", "governing_limit", "level_tolerance")),
        Result("duty_per_pipe", units.POWER, "The mean of the rows"),
        Result("charge_per_pipe", units.CHARGE, "In the outermost row"),
    ),
    "The tube": ENVELOPE_RESULTS,
}

STATES_TABLE = ResultTable(
    "states",
    "The air's four states",
    (
        Result("state", TEXT),
        Result("temperature", units.TEMPERATURE, title="Dry bulb"),
        Result("wet_bulb", units.TEMPERATURE),
        Result("dew_point", units.TEMPERATURE),
        Result("humidity", units.FRACTION),
        Result("humidity_ratio", units.HUMIDITY_RATIO),
        Result("enthalpy", units.SPECIFIC_ENERGY),
    ),
    len(STATES),
    note="The enthalpy is for the dry air's mass, and counts from dry air and liquid water at 0 °C in any unit.",
)
CURVES = {"saturated": 1.0, "half_saturated": 0.5}
CHART_TABLE = ResultTable(
    "chart",
    "Psychrometric chart",
    (
        Result("dry_bulb", units.TEMPERATURE),
        Result("saturated", units.HUMIDITY_RATIO),
        Result("half_saturated", units.HUMIDITY_RATIO, title="50% humidity"),
    ),
    21,
    (
        Chart(
            "Psychrometric chart",
            "dry_bulb",
            tuple(CURVES),
            "Humidity ratio",
            guides=("half_saturated",),
            path=tuple((title, f"{state}_temperature", f"{state}_humidity_ratio") for state, title in STATES.items()),
        ),
    ),
    "The table holds the chart's two curves. The cooling coil is drawn as a straight line from state 2 to state 3.",
)
