"""The rows of a gas-loaded case: its inputs, results, table, hand calculation and examples."""

from dataclasses import replace
from typing import Any

from hp_core.common.words import Words
from hp_core.container.stress import STORAGE_TEMPERATURE
from hp_xl import units
from hp_xl.calls.inputs import BUILT
from hp_xl.cases.kind import Chart, Example, Result, ResultTable, Step
from hp_xl.topics.container import inputs as p
from hp_xl.topics.fluids.inputs import FLUID
from hp_xl.topics.gas import inputs as g
from hp_xl.topics.gas.functions import OTHER_LENGTH

POINTS = 21

SECTIONS = {
    "Pipe and duty": (
        FLUID,
        p.DUTY.named("duty", "Heat that the pipe carries; the greatest, if it varies"),
        g.VAPOUR_DIAMETER,
        p.CONDENSER_LENGTH,
        g.CONDUCTANCE,
        g.SINK,
        g.COLDEST_SINK.optional(None, "The coldest sink; the sink temperature if blank"),
    ),
    "Gas: a blank amount is sized for the band": (
        g.GAS.optional(),
        g.RESERVOIR.optional(
            None, "If this and the gas amount are both blank, both are sized; if only this is, there is no reservoir"
        ),
        g.HELD,
        g.LOW.optional(),
        g.HIGH.optional(),
    ),
    "Stall: give the tube to have its wall checked": (
        p.MAX_TEMPERATURE.optional(),
        replace(OTHER_LENGTH, sheet=BUILT),
        p.MATERIAL.optional(),
        p.OUTER_DIAMETER.optional(),
        p.WALL_THICKNESS.optional(),
        p.CORROSION_ALLOWANCE,
        p.MILL_TOLERANCE,
    ),
}

GROUPS = {
    "At the duty, over the warmest sink": (
        Result("vapour_temperature", units.TEMPERATURE, "Where U′ (Lc − Lblocked)(Tv − Ts) is the duty"),
        Result("clean_temperature", units.TEMPERATURE, "Ts + Q/U′Lc", "Vapour temperature with no gas"),
        Result("temperature_rise", units.TEMPERATURE_DIFFERENCE, "What the gas costs at a fixed duty"),
        Result("duty_lost", units.FRACTION, "What it costs if the vapour can get no warmer than with no gas"),
        Result("blocked_length", units.SIZE, "(nR/Ψ − Vreservoir)/Av, with Ψ = (p(Tv) − p(Ts))/Ts"),
        Result("blocked_share", units.FRACTION, "Of the condenser"),
        Result("active_length", units.SIZE, "The rest of the condenser"),
    ),
    "Gas and reservoir": (
        Result("gas_amount", units.AMOUNT, "Just shuts the condenser at the band's bottom, over the coldest sink"),
        Result("max_gas_amount", units.AMOUNT, "With more, the vapour passes the max vapour temperature"),
        Result("reservoir_volume", units.VOLUME, "If sized, Ψcold/(Ψhot − Ψcold) times the condenser's vapour space"),
        Result("volume_ratio", units.NUMBER, "The reservoir over the condenser's vapour space"),
        Result("shut_temperature", units.TEMPERATURE, "Where the gas fills the condenser, over the coldest sink"),
    ),
    "Stall": (
        Result(
            "max_temperature",
            units.TEMPERATURE,
            Words("Not given, so the highest in running, or {hot} if more", hot=(STORAGE_TEMPERATURE, "K")),
        ),
        Result("gas_pressure", units.PRESSURE, "nRT/V, in the reservoir, the condenser and the other length"),
        Result("max_pressure", units.PRESSURE, "The vapour's and the gas's together"),
        Result("min_wall_thickness", units.SIZE, "For bursting or collapse, with the allowances"),
        Result("wall_margin", units.FRACTION, "Against bursting or collapse, beyond the safety factors"),
    ),
}

CURVE = ResultTable(
    "curve",
    "Vapour temperature against duty",
    (
        Result("duty", units.POWER),
        Result("warmest_sink", units.TEMPERATURE),
        Result("coldest_sink", units.TEMPERATURE),
        Result("no_gas", units.TEMPERATURE),
    ),
    POINTS,
    (
        Chart(
            "Vapour temperature against duty",
            "duty",
            ("warmest_sink", "coldest_sink", "no_gas"),
            "Vapour temperature",
            guides=("no_gas",),
            colours=("hot", "cold", ""),
            mark=("This case", "duty", "vapour_temperature"),
        ),
    ),
    note="The line with no gas is over the warmest sink. A real pipe leaks some heat when shut, so it falls away "
    "near no duty.",
)

_CONDENSER = "{sink_temperature},{vapour_diameter},{condenser_length}"
_HELD = "IF(ISNUMBER({reservoir_temperature}),{reservoir_temperature},{sink_temperature})"
_GAS = "{gas_amount},{reservoir_volume}," + _HELD
STEPS = (
    Step(
        "clean_temperature",
        f"HP_GASTEMP({{fluid}},{{duty}},{_CONDENSER},{{conductance_per_length}},0)",
        "°C",
        "1. With no gas",
    ),
    Step(
        "vapour_temperature",
        f"HP_GASTEMP({{fluid}},{{duty}},{_CONDENSER},{{conductance_per_length}},{_GAS})",
        "°C",
        "2. With the gas",
    ),
    Step("blocked_length", f"HP_GASLENGTH({{fluid}},{{vapour_temperature}},{_CONDENSER},{_GAS})", "m"),
    Step(
        "heat_rejected",
        "{conductance_per_length}*({condenser_length}-{blocked_length})*({vapour_temperature}-{sink_temperature})",
        "W",
        "3. The open length rejects the duty",
    ),
    Step(
        "max_pressure",
        "HP_GASPRESSURE({fluid},{max_temperature},{vapour_diameter},{condenser_length},{gas_amount},"
        "{reservoir_volume},{other_length})",
        "Pa",
        "4. In a stall",
    ),
)

AGEING: dict[str, Any] = {
    "fluid": "water",
    "duty": 500,
    "vapour_diameter": (22, "mm"),
    "condenser_length": 0.8,
    "conductance_per_length": 30,
    "sink_temperature": 20,
    "min_sink_temperature": 10,
    "gas_amount": (0.1, "mmol"),
    "max_vapour_temperature": 50,
    "max_temperature": 150,
}
RESERVOIR: dict[str, Any] = {
    "fluid": "ammonia",
    "duty": 100,
    "vapour_diameter": (8, "mm"),
    "condenser_length": 0.5,
    "conductance_per_length": 4.5,
    "sink_temperature": -20,
    "min_sink_temperature": -40,
    "min_vapour_temperature": 20,
    "max_vapour_temperature": 30,
    "max_temperature": 60,
}
EXAMPLES = (
    Example("ageing", "A water thermosyphon that has gathered some gas.", AGEING),
    Example(
        "reservoir",
        "An ammonia pipe whose reservoir and gas are sized to hold 20 to 30 °C.",
        RESERVOIR,
        ("gas_amount", "reservoir_volume", "reservoir_temperature", "material", "outer_diameter", "wall_thickness"),
    ),
)
