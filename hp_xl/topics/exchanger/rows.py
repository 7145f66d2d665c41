"""The rows of a heat-pipe exchanger case: its inputs, results and tables."""

import re
from dataclasses import replace

from hp_core.common.errors import InputError
from hp_core.common.names import options, quoted
from hp_core.common.words import Words
from hp_core.container.stress import STORAGE_TEMPERATURE
from hp_core.exchanger.bundle import MOST_ROWS
from hp_core.properties.fluid import Fluid
from hp_core.properties.fluids import get_fluid
from hp_core.surfaces.fins import FIN_TYPES
from hp_xl import units
from hp_xl.calls.inputs import BUILT, LESS, MORE, TEXT, Input, Text, one_of
from hp_xl.cases.kind import Chart, Result, ResultTable
from hp_xl.topics.container import inputs as p
from hp_xl.topics.container.rows import ENVELOPE_RESULTS, MATERIAL_INPUTS
from hp_xl.topics.exchanger import plant_rows
from hp_xl.topics.exchanger.plant_rows import SIDES
from hp_xl.topics.fluids.inputs import FLUID
from hp_xl.topics.streams.air_text import ALTITUDE
from hp_xl.topics.streams.inputs import FILM_COEFFICIENT, FOULING, firing_rows, prefixed, property_rows, stream_rows
from hp_xl.topics.two_stream import inputs as b
from hp_xl.topics.wicked import inputs as w
from hp_xl.topics.wickless import inputs as t

_METHODS = options("method", "rows", "thesis", aliases={"row by row": "rows"})
_FLOWS = options("arrangement", "counterflow", "parallel", aliases={"parallel flow": "parallel"})


def read_row_fluids(text: str) -> dict[int, Fluid]:
    fluids: dict[int, Fluid] = {}
    for part in re.split(r";\s*(?=rows?\s*\d)", text.strip("; "), flags=re.I):
        match = re.fullmatch(r"rows?\s*(\d{1,3})(?:\s*(?:-|–|to)\s*(\d{1,3}))?\s*:(.+)", part.strip(), re.I | re.S)
        rows = range(int(match[1]), int(match[2] or match[1]) + 1) if match else range(0)
        if not match or not rows or rows[0] < 1 or rows[-1] > MOST_ROWS or fluids.keys() & rows:
            raise InputError(f'{quoted(part)} must be like "rows 1-3: Thermex; row 4: toluene", with each row once')
        fluids |= dict.fromkeys(rows, get_fluid(match[3].strip()))
    return fluids


def _outside(side: str) -> tuple[Input, ...]:
    area = Input(
        "area_per_pipe",
        units.AREA,
        "The area that your own film coefficient acts on; the fins' efficiency is not applied again",
        None,
    )
    return prefixed(side, *b.FIN_SIZES, FOULING, FILM_COEFFICIENT, area)


def _stream_rows(side: str) -> tuple[Input, ...]:
    words = {
        f"{side}_inlet_temperature": "The stream's temperature as it enters",
        f"{side}_mass_flow": "Give one of the flows; or give an outlet vapour fraction, and the flow is found",
    }
    rows = (item.optional(None, words[item.name]) if item.name in words else item for item in stream_rows(side))
    rows = (
        replace(item, threshold="frost_threshold") if item.name == "cold_inlet_temperature" else item for item in rows
    )
    return *rows, *(firing_rows(side) if side == "hot" else ()), *plant_rows.phase_rows(side)


SECTIONS = {
    "Hot stream": _stream_rows("hot"),
    "Cold stream": (*_stream_rows("cold"), ALTITUDE),
    "The same bundle in summer": plant_rows.SUMMER_INPUTS,
    "Wanted": (
        *b.TARGETS,
        *plant_rows.TARGETS,
        *(
            Input(
                f"allowed_{side}_pressure_drop",
                units.AIR_PRESSURE_DROP,
                "The most pressure that this stream may lose across the bundle",
                None,
                worse=LESS,
                met_by=f"{side}_pressure_drop",
            )
            for side in SIDES
        ),
        Input(
            "minimum_wall_temperature",
            units.TEMPERATURE,
            "The coldest that a wall may be; if blank, a gas with sulphur must stay above its acid dew point",
            None,
            aliases=("acid dew point",),
            worse=MORE,
            met_by="coldest_wall",
        ),
        p.DESIGN_MARGIN,
        *plant_rows.WET_INPUTS,
    ),
    "Bundle: blank rows, pipes per row and wall are sized": (
        b.ROWS.optional(None, "How many rows the streams cross; if blank, the fewest that deliver the duty"),
        Input(
            "pipes_per_row",
            units.COUNT,
            "How many pipes are in a row; if blank, the fewest that keep to the allowed pressure drops",
            None,
            aliases=("tubes per row",),
            sheet=BUILT,
        ),
        Input("arrangement", one_of(_FLOWS), "counterflow or parallel", "counterflow", sheet=BUILT),
        b.BANK_LAYOUT,
        b.TRANSVERSE_PITCH.optional(
            None, "From pipe to pipe within a row; if blank, 2 diameters or 1.1 times the width across the fins"
        ),
        b.LONGITUDINAL_PITCH.optional(
            None, "From row to row; if blank, the pipes stand in equilateral triangles, or in squares if in line"
        ),
    ),
    "Pipes": (
        FLUID,
        Input(
            "row_fluids",
            Text(read_row_fluids),
            'Another fluid for some rows, counted from the hot inlet, as in "rows 1-3: Thermex"',
            None,
        ),
        p.MATERIAL.optional(),
        p.OUTER_DIAMETER,
        p.WALL_THICKNESS.optional(
            None, "If blank, the thinnest stock wall that holds the pressure when the cold stream stops"
        ),
        p.INNER_DIAMETER.optional(None, "The bore, which you may give instead of the wall thickness"),
        p.CORROSION_ALLOWANCE,
        p.MILL_TOLERANCE,
        Input(
            "support_spacing",
            units.LENGTH,
            "The distance between the plates that support the pipes against vibration; none if blank",
            None,
            worse=MORE,
            sheet=BUILT,
        ),
        p.EVAPORATOR_LENGTH.named("evaporator_length", "The length of each pipe that is in the hot duct"),
        p.ADIABATIC_LENGTH.optional(0.0),
        p.CONDENSER_LENGTH.named("condenser_length", "The length of each pipe that is in the cold duct"),
        t.INCLINATION.named(
            "inclination",
            "For wickless pipes, the angle from horizontal with the hot duct below; at 0 they work both ways",
        ),
        t.FILL_RATIO,
        t.INNER_SURFACE,
        t.GROOVE_AREA,
        w.WICK.optional(None, "From HP_SCREEN or its like; blank for wickless pipes"),
        w.ADVERSE_TILT.named(
            "adverse_tilt", "For wicked pipes, the angle from horizontal; it is positive with the hot duct above"
        ),
    ),
    "Fins": (
        Input(
            "fin_type",
            one_of(FIN_TYPES),
            "round, plate or wavy; for plate or wavy fins, give both pitches and no fin height",
            "round",
            sheet=BUILT,
        ),
        Input("fin_wave_angle", units.ANGLE, "The slope of wavy fins; if blank, a typical 14°", None, sheet=BUILT),
        p.MATERIAL.named("fin_material").optional(None, "What the fins are made of; if blank, the same as the wall"),
        Input(
            "fin_contact_resistance",
            units.FOULING,
            "Between the fins and the tube; if blank, 0 for round fins and a typical value for plates",
            None,
        ),
    ),
    "Outside, in the hot duct": _outside("hot"),
    "Outside, in the cold duct": _outside("cold"),
    "Running cost: prices in any one currency": (
        Input("hours_per_year", units.NUMBER, "How many hours a year the exchanger runs", 8000.0, might_be=4000.0),
        Input("heat_price", units.NUMBER, "The price of a kWh of the heat that is saved", None),
        Input(
            "electricity_price",
            units.NUMBER,
            "The price of a kWh for the fans; if blank, the same as the heat price",
            None,
        ),
        Input("capital_cost", units.NUMBER, "The installed cost of everything but the pipes", None),
        Input("cost_per_pipe", units.NUMBER, "Added to the capital cost", None),
        b.FAN_EFFICIENCY,
    ),
    "Constant stream properties: in place of the stream's own": (*property_rows("hot"), *property_rows("cold")),
    "Methods and overrides": (
        Input(
            "method",
            one_of(_METHODS),
            "rows works row by row; thesis makes a quick count from one pipe between the mean temperatures",
            "rows",
        ),
        Input(
            "pool_height",
            units.LENGTH,
            "The depth of the still pool, which you may give instead of the fill ratio",
            None,
        ),
        t.INSIDE_METHOD.named("inside_method"),
        t.BOILING_CONSTANT,
        t.BOILING_EXPONENT,
        t.FLOODING_METHOD,
        w.NUCLEATION_RADIUS,
        w.MAX_HEAT_FLUX,
        replace(p.MAX_TEMPERATURE, might_be=None).optional(
            None, "The hottest that the pipes get when the cold stream stops; if blank, the hot inlet's temperature"
        ),
        p.MIN_TEMPERATURE.optional(
            None, "The coldest that the pipes get when idle, to check for freezing; if blank, the cold inlet's"
        ),
        b.FIN_CONDUCTIVITY.named(
            "fin_conductivity", "The fins' thermal conductivity; if blank, that of their material"
        ),
        p.TUBE_SERIES,
        *MATERIAL_INPUTS,
    ),
}

_BY_ROWS = "Row by row, with one vapour temperature in each"
_ENVELOPE = {result.name: result for result in ENVELOPE_RESULTS}


def _stream_results(side: str) -> tuple[Result, ...]:
    return (
        Result(f"{side}_mass_flow", units.MASS_FLOW, "From the volume flow"),
        Result(f"{side}_heat_capacity", units.HEAT_CAPACITY, title=f"{side.capitalize()} mean heat capacity"),
        Result(f"{side}_face_velocity", units.VELOCITY, "Inlet volume flow over width times length"),
        Result(f"{side}_film_coefficient", units.FILM_COEFFICIENT),
        Result(f"{side}_fin_efficiency", units.FRACTION, "Dry; Bessel functions, or Schmidt's for plates; mean"),
        Result(f"{side}_area_per_pipe", units.AREA, "Fins and tube"),
    )


GROUPS = {
    "Performance": (
        Result("duty", units.PLANT_POWER, _BY_ROWS),
        Result("hot_outlet_temperature", units.TEMPERATURE, _BY_ROWS),
        Result("cold_outlet_temperature", units.TEMPERATURE, _BY_ROWS),
        Result("effectiveness", units.FRACTION, "Q/Qmax"),
        Result("rows", units.COUNT, "The fewest that deliver the duty"),
        Result("pipes_per_row", units.COUNT, "The fewest that keep the pressure drops and the margin"),
        Result("pipes", units.COUNT, "Rows times pipes per row"),
        *(Result(f"{side}_pressure_drop", units.AIR_PRESSURE_DROP) for side in SIDES),
    ),
    **plant_rows.GROUPS,
    "Will the pipes survive?": (
        Result("margin", units.FRACTION, "Limit / duty asked of a pipe − 1, in the tightest row", "Least margin"),
        Result("governing_limit", TEXT, "In the tightest row"),
        Result("governing_row", units.COUNT, "Counted from the hot inlet"),
        Result("duty_per_pipe", units.POWER, "The mean; the table of rows has each"),
        Result("vapour_temperature", units.TEMPERATURE, "The mean of the rows"),
        Result("coldest_wall", units.TEMPERATURE, "Outside the pipe in the hot duct; the fins are warmer"),
        Result("dew_point", units.TEMPERATURE, "Of the hot stream's water"),
        Result(
            "wall_temperature_margin", units.TEMPERATURE_DIFFERENCE, "Coldest wall less the minimum, or the dew point"
        ),
        _ENVELOPE["compatibility"],
    ),
    "With the cold stream stopped": (
        Result(
            "max_temperature",
            units.TEMPERATURE,
            Words("The hot inlet, and at least {hot} for storage", hot=(STORAGE_TEMPERATURE, "K")),
        ),
        *(result for name, result in _ENVELOPE.items() if name not in ("max_temperature", "compatibility")),
    ),
    "Bundle": (
        Result("ua", units.CONDUCTANCE, "Duty / LMTD", "UA"),
        Result("transverse_pitch", units.SIZE, "2 diameters, or 1.1 times the fins' width"),
        Result("longitudinal_pitch", units.SIZE, "Equilateral if staggered, else square"),
        Result("width", units.LENGTH, "Pipes per row times the transverse pitch; the drawing has the overall size"),
        Result("depth", units.LENGTH, "Rows times the longitudinal pitch"),
        Result("charge_per_pipe", units.CHARGE, "In the first row; the table of rows has each"),
    ),
    "Streams": (*_stream_results("hot"), *_stream_results("cold")),
    "Running cost": (
        Result(
            "fan_power", units.FAN_POWER, "Both streams: inlet volume flow times pressure drop, over the efficiency"
        ),
        Result("energy_per_year", units.ENERGY, "Duty times hours", "Energy recovered a year"),
        Result("saving_per_year", units.NUMBER, "Heat saved less the fans' electricity", "Saving a year"),
        Result("payback_years", units.NUMBER, "Capital and pipes / saving a year", "Simple payback, years"),
    ),
    "Thesis method": (
        Result("pipes_exact", units.NUMBER, "The hot stream's duty / duty per pipe"),
        Result("cold_duty", units.PLANT_POWER, "From the cold stream's own temperatures"),
        Result("lmtd", units.TEMPERATURE_DIFFERENCE, "Counterflow", "LMTD"),
        Result("pool_coefficient", units.FILM_COEFFICIENT, "Rohsenow, with the whole duty on the pool's wall"),
        Result("film_coefficient", units.FILM_COEFFICIENT, "Nusselt, on the wall above the pool"),
        Result("condenser_coefficient", units.FILM_COEFFICIENT, "Nusselt"),
    ),
}

_TEMPERATURES = ("hot_in", "hot_out", "vapour_temperature", "cold_out", "cold_in")
ROWS_TABLE = ResultTable(
    "rows",
    "Row by row",
    (
        Result("row", units.COUNT),
        Result("fluid", TEXT),
        *(Result(name, units.TEMPERATURE, title="Vapour" if "vapour" in name else "") for name in _TEMPERATURES),
        Result("wall_temperature", units.TEMPERATURE, title="Wall"),
        Result("wall_temperature_margin", units.TEMPERATURE_DIFFERENCE, title="Wall above minimum"),
        Result("duty_per_pipe", units.POWER),
        Result("pressure", units.PRESSURE),
        Result("charge", units.CHARGE),
        Result("limit", units.POWER),
        Result("governing_limit", TEXT),
        Result("margin", units.FRACTION),
        Result("design_margin", units.FRACTION, title="Margin asked for"),
        Result("flag", TEXT),
        Result("surface", TEXT),
        Result("condensate", units.WATER_FLOW),
        Result("dew_point", units.TEMPERATURE, title="Dew point at inlet"),
        Result("minimum_wall_temperature", units.TEMPERATURE, title="Minimum wall"),
    ),
    40,
    (
        Chart(
            "Temperature profile",
            "row",
            (*_TEMPERATURES, "wall_temperature", "dew_point", "minimum_wall_temperature"),
            "Temperature",
            guides=("dew_point", "minimum_wall_temperature"),
            colours=("hot", "hot", "", "cold", "cold", "wall", "dew", "wall"),
        ),
        Chart("Margin by row", "row", ("margin", "design_margin"), "Margin", guides=("design_margin",)),
    ),
    "Rows count from the hot inlet. A row past its limit carries only the limit; its vapour temperature is then "
    "the one that it would have unhindered.",
)
