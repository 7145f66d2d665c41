"""The rows of a wickless case: its inputs, results, tables and hand calculation."""

from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.words import Words
from hp_core.container.stress import STORAGE_TEMPERATURE
from hp_core.wickless.limits import Limits
from hp_xl import units
from hp_xl.calls.inputs import PROCESS, TEXT, Input
from hp_xl.cases.kind import Chart, Result, ResultTable, Step
from hp_xl.topics.container import inputs as p
from hp_xl.topics.container.rows import ENVELOPE_RESULTS, MATERIAL_INPUTS, TUBE_INPUTS
from hp_xl.topics.fluids.inputs import FLUID
from hp_xl.topics.fluids.rows import STATE_RESULTS, limits_table
from hp_xl.topics.wickless import inputs as t
from hp_xl.topics.wickless import outside_rows
from hp_xl.topics.wickless.build_sheet import BUILD_SHEET

_AREA = "One pipe's outside area at this end, with the fins' area times their efficiency; the bare tube's if blank"
SECTIONS = {
    "Pipe": (
        FLUID,
        p.MATERIAL,
        p.EVAPORATOR_LENGTH,
        p.ADIABATIC_LENGTH.optional(0.0),
        p.CONDENSER_LENGTH,
        t.INCLINATION,
        t.INNER_SURFACE,
        t.GRAVITY,
    ),
    "Service: source and sink, or a duty with one temperature": (
        t.SOURCE_TEMPERATURE.optional(),
        t.SINK_TEMPERATURE.optional(),
        p.DUTY.optional(
            None, "The heat that one pipe carries; if you give both temperatures, the least that it must deliver"
        ),
        Input(
            "vapour_temperature",
            units.TEMPERATURE,
            "Give this with a duty, instead of the source's and the sink's temperatures",
            None,
            aliases=("temperature",),
            sheet=PROCESS,
        ),
        t.SOURCE_COEFFICIENT,
        t.SINK_COEFFICIENT,
        Input("source_area", units.AREA, _AREA, None),
        Input("sink_area", units.AREA, _AREA, None),
        t.TOTAL_DUTY.optional(),
        p.DESIGN_MARGIN,
        p.MAX_TEMPERATURE.optional(
            None,
            Words(
                "The hottest that the pipe gets with its cooling stopped; if blank, the source's, and at least {hot}",
                hot=(STORAGE_TEMPERATURE, "K"),
            ),
        ),
        p.MIN_TEMPERATURE.optional(
            None, "The coldest that the pipe gets when idle, to check for freezing; if blank, the sink's"
        ),
        p.ALLOWED_DROP,
    ),
    **outside_rows.SECTIONS,
    "Tube and charge": (
        *TUBE_INPUTS,
        t.FILL_RATIO.optional(
            None, "The share of the evaporator that the still pool covers; if blank, 0.5 unless more or less is needed"
        ),
        Input(
            "charge", units.CHARGE, "The mass of fluid in one pipe, which you may give instead of the fill ratio", None
        ),
        p.MAX_SLENDERNESS,
    ),
    "Methods and overrides": (*t.INSIDE, t.FLOODING_METHOD, t.GROOVE_AREA, p.OUTSIDE_PRESSURE, *MATERIAL_INPUTS),
}

# In the order of the network's own resistances.
RESISTANCES = (
    Result("z1", units.RESISTANCE, "1/αA", "Z1 source film"),
    Result("z2", units.RESISTANCE, "ln(do/di)/2πkLe", "Z2 evaporator wall"),
    Result("z3", units.RESISTANCE, "ESDU 81038's pool and film, with the pool's own head", "Z3 boiling"),
    Result("z4", units.RESISTANCE, "Kinetic theory", "Z4 interface"),
    Result("z5", units.RESISTANCE, "Vapour friction, by Clausius-Clapeyron", "Z5 vapour flow"),
    Result("z6", units.RESISTANCE, "Kinetic theory", "Z6 interface"),
    Result("z7", units.RESISTANCE, "ESDU 81038's film, turbulent above Re 1300", "Z7 condensation"),
    Result("z8", units.RESISTANCE, "ln(do/di)/2πkLc", "Z8 condenser wall"),
    Result("z9", units.RESISTANCE, "1/αA", "Z9 sink film"),
    Result("z10", units.RESISTANCE, "Leff/kA, in parallel with Z2 to Z8", "Z10 along the wall"),
)
_NETWORK = "From the network of ten resistances"
GROUPS = {
    "Operation": (
        Result("duty", units.POWER, "ΔT/Z; a pipe past a limit cannot deliver it"),
        Result("vapour_temperature", units.TEMPERATURE, _NETWORK),
        Result("source_temperature", units.TEMPERATURE, _NETWORK),
        Result("sink_temperature", units.TEMPERATURE, _NETWORK),
        Result("max_power", units.POWER, "The least of the five limits"),
        Result("governing_limit", TEXT, "The least of the five limits"),
        Result("margin", units.FRACTION, "Max power / duty − 1"),
        Result("tubes", units.COUNT, "Total duty / duty of one (or its limit, if less), rounded up"),
    ),
    "Outside the pipe": outside_rows.RESULTS,
    "Limits": (
        Result(
            "flooding_limit", units.POWER, "By the flooding method, lowered at a shallow angle and in a narrow bore"
        ),
        Result("flooding_faghri", units.POWER, "Faghri's correlation", "Flooding by Faghri"),
        Result("flooding_esdu", units.POWER, "ESDU 81038: f1 f2 f3 Av h ρv^½ (gσΔρ)^¼", "Flooding by ESDU"),
        Result("boiling_limit", units.POWER, "0.12 π D Le h ρv^½ (gσΔρ)^¼"),
        Result("sonic_limit", units.POWER, "Levy: Av ρv h [γRT/2(γ+1)]^½"),
        Result("viscous_limit", units.POWER, "Busse: Av rv² h ρv p/(16 μv Leff)"),
        Result("dryout_limit", units.POWER, "Nusselt's film holds the whole pool", "Dry-out limit"),
        Result("level_tolerance", units.ANGLE, "By which a level tube's heated end may be high, with no margin left"),
        Result("bond_number", units.NUMBER, "D (gΔρ/σ)^½"),
    ),
    "Resistances": (
        *RESISTANCES,
        Result("thermal_resistance", units.RESISTANCE, "Z = Z1 + [1/(Z2 + … + Z8) + 1/Z10]⁻¹ + Z9"),
        Result("wall_temperature_drop", units.TEMPERATURE_DIFFERENCE, "Across Z2 to Z8", "Drop from wall to wall"),
        Result("film_reynolds", units.NUMBER, "4Q/(h μl π D)", "Film Reynolds number"),
    ),
    "The same pipe by each method": (
        Result("duty_esdu", units.POWER, "ESDU 81038", "Duty by ESDU"),
        Result("duty_rohsenow", units.POWER, "Rohsenow with Nusselt", "Duty by Rohsenow"),
        Result("resistance_esdu", units.RESISTANCE, "ESDU 81038", "Resistance by ESDU"),
        Result("resistance_rohsenow", units.RESISTANCE, "Rohsenow with Nusselt", "Resistance by Rohsenow"),
    ),
    "Charge": (
        Result(
            "fill_ratio", units.FRACTION, "0.5; more against dry-out, less for a deep pool or a high stall pressure"
        ),
        Result("charge", units.CHARGE, "The pool and the vapour above it"),
        Result(
            "charge_volume",
            units.VOLUME,
            Words("As liquid at {hot}, or at the vapour temperature if not liquid there", hot=(ZERO_CELSIUS + 20, "K")),
        ),
        Result("length", units.LENGTH, "Of the three sections"),
        Result("mass", units.MASS, "Tube, caps and fluid"),
    ),
    "Container": ENVELOPE_RESULTS,
    "Fluid at the vapour temperature": STATE_RESULTS,
}

DROPS = ResultTable(
    "drops",
    "Where the temperature drop goes",
    (
        Result("part", TEXT, title="Resistance"),
        Result("resistance", units.RESISTANCE, title="Size"),
        Result("temperature_drop", units.TEMPERATURE_DIFFERENCE),
        Result("share", units.FRACTION),
    ),
    len(RESISTANCES) - 1,
    (Chart("Where the temperature drop goes", "part", ("temperature_drop",), "Temperature drop", "bars"),),
    "The nine resistances in series from source to sink. Z10 lies beside Z2 to Z8.",
)
TABLES = (limits_table(Limits._fields, "vapour_temperature"), DROPS, *outside_rows.TABLES, BUILD_SHEET)

_AT = "{fluid},{vapour_temperature}"
_PIPE = _AT + ",{inner_diameter},{evaporator_length},{adiabatic_length},{condenser_length}"
# With its unit, since LibreOffice cannot tell an optional 0 from a blank.
_SLOPE = '{inclination}&" deg"'
_LENGTHS = "{evaporator_length},{adiabatic_length},{condenser_length}"
STEPS = (
    Step("vapour_pressure", 'HP_PROP({fluid},"pressure",{vapour_temperature})', "Pa", "1. The fluid and the material"),
    Step("merit_number", f'HP_MERIT({_AT},"wickless")', "SI"),
    Step("pairing", "HP_COMPATIBLE({fluid},{material})"),
    Step(
        "pool_resistance",
        f"HP_ZPOOL({_AT},{{duty}},{{inner_diameter}},{{evaporator_length}},{{gravity}})",
        "K/W",
        "2. ESDU's inside resistances",
    ),
    Step("film_resistance", f"HP_ZFILM({_AT},{{duty}},{{inner_diameter}},{{evaporator_length}},{{gravity}})", "K/W"),
    Step(
        "condensing_resistance",
        f"HP_ZCONDENSE({_AT},{{duty}},{{inner_diameter}},{{condenser_length}},{{gravity}})",
        "K/W",
    ),
    Step(
        "flooding_limit",
        f"HP_FLOODLIMIT({_AT},{{inner_diameter}},{_SLOPE},{{flooding_method}},{_LENGTHS},{{fill_ratio}},{{gravity}})",
        "W",
        "3. The limits",
    ),
    Step("boiling_limit", f"HP_TSBOILLIMIT({_PIPE},{_SLOPE},{{fill_ratio}},{{inner_surface}},{{gravity}})", "W"),
    Step("sonic_limit", f"HP_TSSONICLIMIT({_PIPE})", "W"),
    Step("viscous_limit", f"HP_TSVISCLIMIT({_PIPE})", "W"),
    Step("dryout_limit", f"HP_DRYOUTLIMIT({_PIPE},{_SLOPE},{{fill_ratio}},{{gravity}})", "W"),
    Step(
        "max_power",
        f"HP_TSQMAX({_PIPE},{_SLOPE},{{fill_ratio}},{{flooding_method}},{{inner_surface}},{{gravity}})",
        "W",
    ),
    Step("charge", f"HP_TSCHARGE({_PIPE},{{fill_ratio}})", "kg", "4. The charge"),
)
