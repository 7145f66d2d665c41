"""A stream's inputs, in a function's arguments and in a case's rows."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from hp_core.common.errors import InputError, require_positive
from hp_core.common.names import options
from hp_core.properties.streams.fuels import fired
from hp_core.properties.streams.medium import Constant, Overridden
from hp_core.properties.streams.psychrometry import altitude_pressure
from hp_core.properties.streams.stream import Stream
from hp_xl import units
from hp_xl.calls.inputs import MORE, PROCESS, Input, Text, one_of
from hp_xl.cases.case import Case
from hp_xl.topics.streams.air_text import placed
from hp_xl.topics.streams.substance_text import PROPERTY_INPUTS, SUBSTANCE_CHOICES, read_substance

STREAM = Input(
    "stream",
    Text(read_substance, SUBSTANCE_CHOICES),
    'Such as water, air, "ethylene glycol 30%" or "gas: N2 79%; O2 21%"',
    sheet=PROCESS,
)
PRESSURE = Input("pressure", units.PRESSURE, "Absolute, at the inlet", 101325.0, (500, 2e8), sheet=PROCESS)
MASS_FLOW = Input("mass_flow", units.MASS_FLOW, "Give one of the three flows", sheet=PROCESS)
VOLUME_FLOW = Input(
    "volume_flow",
    units.VOLUME_FLOW,
    "The actual volume flow, at the inlet's temperature and pressure",
    plausible=(0, 3000),
    sheet=PROCESS,
)
NORMAL_FLOW = Input(
    "normal_flow",
    units.NORMAL_FLOW,
    "A gas's volume flow as it would be at 0 °C and 1 atm",
    plausible=(0, 3000),
    sheet=PROCESS,
)
FOULING = Input("fouling", units.FOULING, "Fouling resistance on this side", 0.0, (0, 0.1), worse=MORE, sheet=PROCESS)
FILM_COEFFICIENT = Input("film_coefficient", units.FILM_COEFFICIENT, "Calculated if blank", None)
FLOWS = (MASS_FLOW, VOLUME_FLOW, NORMAL_FLOW)
FIRING_RATE = Input(
    "firing_rate", units.PLANT_POWER, "Instead of a flow, for flue gas that names its fuel", None, sheet=PROCESS
)
HEATING_VALUE_BASIS = Input(
    "heating_value_basis",
    one_of(
        options(
            "basis", "lower", "higher", aliases={"LHV": "lower", "net": "lower", "HHV": "higher", "gross": "higher"}
        )
    ),
    "Whether the firing rate and the efficiency are on the lower or the higher heating value",
    "lower",
)


def prefixed(side: str, *items: Input) -> tuple[Input, ...]:
    return tuple(
        replace(item, name=f"{side}_{item.name}", aliases=tuple(f"{side} {alias}" for alias in item.aliases))
        for item in items
    )


def stream_rows(side: str) -> tuple[Input, ...]:
    return prefixed(
        side,
        replace(STREAM.optional(), aliases=("fluid",)),
        Input(
            "inlet_temperature",
            units.TEMPERATURE,
            "The stream's temperature as it enters",
            aliases=("inlet", "in"),
            sheet=PROCESS,
        ),
        PRESSURE,
        *(flow.optional() for flow in FLOWS),
    )


def firing_rows(side: str) -> tuple[Input, ...]:
    """For a kind whose stream may be a flue gas."""
    return (*prefixed(side, FIRING_RATE), HEATING_VALUE_BASIS)


def property_rows(side: str) -> tuple[Input, ...]:
    return prefixed(side, *(item.optional() for item in PROPERTY_INPUTS))


def stream_needs(values: Mapping[str, Any], *sides: str) -> list[str]:
    needs = []
    for side in sides:
        if values[f"{side}_heat_capacity"] is None:
            needs.append(f"{side}_stream")
        if all(values.get(f"{side}_{flow.name}") is None for flow in (*FLOWS, FIRING_RATE)):
            needs.append(f"{side}_mass_flow")
    return needs


def read_stream(case: Case, side: str) -> Stream:
    """Properties that the case gives are held constant, in place of the named stream's."""
    try:
        return _stream(case, side)
    except InputError as error:
        about = " ".join(f"{side}_{name}" for name in ("stream", *error.about.split()))
        raise error.led_by(f"the {side.replace('_', ' ')} stream: ", about) from None


def _stream(case: Case, side: str) -> Stream:
    given = {item.name: value for item in PROPERTY_INPUTS if (value := case[f"{side}_{item.name}"]) is not None}
    substance, temperature, pressure = case.pick(f"{side}_stream", f"{side}_inlet_temperature", f"{side}_pressure")
    if substance is None:
        substance = Constant(**given)
    else:
        if "altitude" in case.values and f"{side}_pressure" not in case.given and case["altitude"] is not None:
            pressure = float(altitude_pressure(case["altitude"]))
            text = case.as_given(f"{side}_stream")
            substance = read_substance(text, pressure) if text else substance
        substance = placed(substance, temperature, pressure)
        substance = Overridden(substance, tuple(given.items())) if given else substance
    offered = [flow for flow in (*FLOWS, FIRING_RATE) if f"{side}_{flow.name}" in case.values]
    flows = {flow: value for flow in offered if (value := case[f"{side}_{flow.name}"]) is not None}
    if len(flows) > 1:
        raise InputError(f"give one flow, not both a {' and a '.join(flow.label for flow in flows)}")
    flow, value = flows.popitem()
    require_positive(flow.name, value)
    if flow is FIRING_RATE:
        if (gas := fired(substance)) is None:
            raise InputError('a firing rate needs the fuel, as in "flue gas: fuel natural gas; excess air 15%"')
        value = gas.mass_flow(value, case[HEATING_VALUE_BASIS.name] == "higher")
    stream = Stream(substance, value, temperature, pressure)
    stream.medium  # noqa: B018 - refuses a stream that is not the phase that its name promises
    if flow in (MASS_FLOW, FIRING_RATE):
        return stream
    return stream.with_volume_flow(value) if flow is VOLUME_FLOW else stream.with_normal_flow(value)


def stream_source(stream: Stream) -> str:
    medium = stream.medium
    given = f"; given: {', '.join(medium.given).replace('_', ' ')}" if medium.given and medium.curves else ""
    return f"{medium.name}, as a {medium.phase}: {medium.source}{given}"
