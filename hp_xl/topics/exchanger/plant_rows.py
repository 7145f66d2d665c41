"""The inputs and results of an exchanger that runs wet, frosts, boils, serves a boiler or has a second season."""

from dataclasses import replace

from hp_core.common.names import options
from hp_core.exchanger.frost import FROST_CONTROLS, FROST_MARGIN
from hp_core.properties.streams.acid import ACID_MARGIN
from hp_xl import units
from hp_xl.calls.inputs import MORE, PROCESS, TEXT, Input, one_of
from hp_xl.cases.kind import Result
from hp_xl.topics.streams.inputs import STREAM

SIDES = ("hot", "cold")
ACCEPTED = "accepted"
_CONDENSATION = options(
    "condensation",
    "avoided",
    ACCEPTED,
    aliases=dict.fromkeys(("yes", "accept", "allowed"), ACCEPTED) | dict.fromkeys(("no", "avoid"), "avoided"),
)
BOILER_EFFICIENCY = Input(
    "boiler_efficiency",
    units.FRACTION,
    "The boiler's efficiency without the exchanger; if blank, it is found from the stack loss",
    None,
    (0.2, 1.2),
)


def phase_rows(side: str) -> tuple[Input, ...]:
    does = "1 and leave the flow blank to find the steam raised" if side == "cold" else "0 to condense all of it"
    return tuple(
        Input(
            f"{side}_{end}_vapour_fraction",
            units.FRACTION,
            words,
            None,
            (0, 1),
            (f"{side} {end} quality",),
            sheet=PROCESS,
        )
        for end, words in (
            ("inlet", "For a stream that enters saturated, give this in place of its temperature; 1 is all vapour"),
            ("outlet", f"The share that leaves as vapour; type {does}"),
        )
    )


TARGETS = (
    Input(
        "sensible_effectiveness",
        units.FRACTION,
        "The sensible effectiveness that you want, as AHRI 1060 defines it",
        None,
        (0, 1),
        worse=MORE,
        met_by="sensible_effectiveness",
    ),
    Input(
        "steam_flow", units.WATER_FLOW, "The steam that you want a drum to raise", None, worse=MORE, met_by="steam_flow"
    ),
)
WET_INPUTS = (
    Input(
        "condensation",
        one_of(_CONDENSATION),
        "Choose accepted if the exchanger is built for flue gas to condense in it",
        "avoided",
    ),
    Input(
        "acid_margin",
        units.TEMPERATURE_DIFFERENCE,
        "How far the wall must stay above the acid dew point; the default is typical",
        ACID_MARGIN,
        worse=MORE,
    ),
    Input(
        "frost_control",
        one_of(FROST_CONTROLS),
        "How frost is prevented: none, a bypass for the cold stream, or preheat of it",
        "none",
    ),
    Input(
        "frost_margin",
        units.TEMPERATURE_DIFFERENCE,
        "How far the cold inlet must stay above the point where frost starts; the default is typical",
        FROST_MARGIN,
        worse=MORE,
    ),
    BOILER_EFFICIENCY,
)
SUMMER_INPUTS = (
    *(
        item
        for side in SIDES
        for item in (
            replace(STREAM, sheet="")
            .named(f"summer_{side}_stream")
            .optional(None, f"In the {side} duct in summer; if blank, as in winter"),
            Input(
                f"summer_{side}_inlet_temperature",
                units.TEMPERATURE,
                f"In the {side} duct in summer; if blank, as in winter",
                None,
            ),
        )
    ),
    Input(
        "summer_inclination",
        units.ANGLE,
        "Give this if the coil is tilted back for the summer; if blank, the same as in winter",
        None,
    ),
)

_AHRI = "AHRI 1060: C (T1 − T2)/Cmin (T1 − T3) of the cold duct's stream, at full flow"
GROUPS = {
    "Water, frost and steam": (
        Result("sensible_effectiveness", units.FRACTION, _AHRI),
        Result("condensate", units.WATER_FLOW, "Colburn and Hougen's balance, row by row"),
        Result("latent_duty", units.PLANT_POWER, "The condensate's latent heat; a part of the duty"),
        Result("wet_rows", TEXT, "Where the surface is under the dew point"),
        Result("frost_threshold", units.TEMPERATURE, "The cold inlet under which frost forms, with no control"),
        Result("frost_bypass", units.FRACTION, "Of the cold stream, round the bundle", "Bypass to prevent frost"),
        Result("frost_preheat", units.PLANT_POWER, "To the threshold and its margin", "Or preheat to prevent it"),
        Result("steam_flow", units.WATER_FLOW, "Vapour raised, or in a steam chest condensed"),
        Result("saturation_temperature", units.TEMPERATURE, "Of the stream that boils or condenses"),
        Result("pinch", units.TEMPERATURE_DIFFERENCE, "The streams' closest approach"),
    ),
    "Boiler and fuel": (
        Result("acid_dew_point", units.TEMPERATURE, "Verhoff and Banchero"),
        Result("minimum_wall_temperature", units.TEMPERATURE, "The acid dew point and its margin"),
        Result("boiler_efficiency", units.FRACTION, "100% less the stack loss, on the heating value basis"),
        Result("efficiency_gain", units.FRACTION, "Duty / firing rate, on the same basis"),
        Result("fuel_saved", units.FRACTION, "By a boiler at the same load: gain / (efficiency + gain)"),
        Result("fuel_flow_saved", units.WATER_FLOW, "That share of the fuel burnt"),
    ),
    "Summer, and level tubes": (
        Result("summer_duty", units.PLANT_POWER, "Negative from the cold duct to the hot"),
        *(Result(f"summer_{side}_outlet_temperature", units.TEMPERATURE, "Row by row") for side in SIDES),
        Result("summer_sensible_effectiveness", units.FRACTION, _AHRI),
        Result("summer_condensate", units.WATER_FLOW, "From the warmer stream"),
        Result("summer_margin", units.FRACTION, "In the tightest row", "Summer least margin"),
        Result("level_tolerance", units.ANGLE, "By which the heated end may be high, with no margin left"),
        Result("level_tolerance_height", units.SIZE, "The same, from end to end"),
    ),
}
