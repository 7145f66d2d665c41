"""A wrap-around: heat pipes that precool the air before a cooling coil, and reheat it after."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from hp_core.common.errors import InputError, require, require_positive
from hp_core.exchanger.rows import solving_once
from hp_core.exchanger.wrap_around import WrapAround, assess, off_coil
from hp_core.properties.accuracy_streams import MOIST_AIR
from hp_core.properties.streams.gases import moist_air
from hp_core.properties.streams.psychrometry import Air, altitude_pressure
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Columns, Example, Kind, Solution, columns_of
from hp_xl.topics.container.rows import SCREENING, material_sources
from hp_xl.topics.exchanger.models_used import bundle_models
from hp_xl.topics.exchanger.results import LazyValues
from hp_xl.topics.streams import air_text
from hp_xl.topics.streams.inputs import FLOWS, MASS_FLOW, VOLUME_FLOW
from hp_xl.topics.wrap_around.pipes import NEEDED, OWN_NAMES, pipe_values, rated_bundle
from hp_xl.topics.wrap_around.rows import CHART_TABLE, CURVES, GROUPS, MEASURES, SECTIONS, STATES, STATES_TABLE

_CHART_ROOM = 2.0  # K beyond the states


def _needs(values: Mapping[str, Any]) -> list[str]:
    needs = ["entering_wet_bulb"] * all(values[item.name] is None for item in MEASURES)
    needs += ["air_volume_flow"] * all(values[f"air_{flow.name}"] is None for flow in FLOWS)
    if values["effectiveness"] is not None:
        return needs
    return [*needs, *NEEDED, *["rows"] * (values["supply_temperature"] is None)]


def _entering(case: Case) -> Air:
    temperature = case["entering_temperature"]
    if case["altitude"] is None:
        pressure = case["pressure"]
    else:
        require("pressure" not in case.given, "give the altitude or the pressure, not both")
        pressure = float(altitude_pressure(case["altitude"]))
    measure = air_text.only_measure(**{item.name: case[f"entering_{item.name}"] for item in air_text.MEASURES})
    return Air.of(air_text.air_at(temperature, pressure, *measure), temperature, pressure)


def _dry_flow(case: Case, entering: Air) -> float:
    flows = {flow: value for flow in FLOWS if (value := case[f"air_{flow.name}"]) is not None}
    if len(flows) > 1:
        raise InputError(f"give one air flow, not both a {' and a '.join(flow.label for flow in flows)}")
    flow, value = flows.popitem()
    require_positive(f"air_{flow.name}", value)
    if flow is not MASS_FLOW:
        stream = entering.stream(1.0)
        value = (stream.with_volume_flow if flow is VOLUME_FLOW else stream.with_normal_flow)(value).mass_flow
    return value / (1 + entering.humidity_ratio)


@solving_once()
def _solve(case: Case) -> Solution:
    entering = _entering(case)
    cooled = off_coil(entering, *case.pick("off_coil_temperature", "off_coil_humidity"))
    flow, wanted = _dry_flow(case, entering), case["supply_temperature"]
    require(
        wanted is None or cooled.temperature < wanted < entering.temperature,
        "supply_temperature must lie between the off-coil temperature and the entering air's",
        about="supply_temperature",
    )
    answer = (
        "the pipes precool the air by {precool} and reheat it by {reheat}, to {supply_temperature}, which takes "
        "{load_saved} off the coil"
    )
    if case["effectiveness"] is not None:
        unit = WrapAround.of_effectiveness(entering, cooled, flow, case["effectiveness"])
        answer += ". The effectiveness is given, so no pipe is checked"
        return Solution.assessed(assess(unit, wanted), answer, _values(unit), _tables(unit), models_used=[MOIST_AIR])
    streams = entering.stream(flow), cooled.stream(flow)
    bundle, envelope, rating = rated_bundle(case, *streams)
    unit = WrapAround.of_rating(entering, cooled, flow, rating)
    count = "{rows} rows of {pipes_per_row} pipes have" if bundle.rows > 1 else "one row of {pipes_per_row} pipes has"
    return Solution.assessed(
        assess(unit, wanted, bundle, rating),
        f"{answer}; {count} a margin of {{margin}} on the {{governing_limit}} limit",
        LazyValues(pipe_values(bundle, envelope, rating, *streams) | _values(unit)),
        _tables(unit),
        material_sources(bundle.material, fluid=bundle.fluid),
        models_used=[*bundle_models(bundle, streams, rating, envelope), MOIST_AIR],
    )


def _values(unit: WrapAround) -> dict[str, Any]:
    return {
        "precool": unit.entering.temperature - unit.precooled.temperature,
        "reheat": unit.supplied.temperature - unit.off_coil.temperature,
        "load_saved": unit.duty,
        "load_saved_share": unit.duty / unit.unaided_load,
        "coil_load": unit.coil_load,
        "unaided_coil_load": unit.unaided_load,
        "water_removed": unit.water_removed,
        "precool_condensate": unit.precool_condensate,
        "effectiveness": unit.effectiveness,
        "dry_air_flow": unit.dry_flow,
        **{
            f"{state}_{name}": getattr(air, name)
            for state, air in zip(STATES, unit.states, strict=True)
            for name in ("temperature", "humidity", "humidity_ratio")
        },
    }


def _tables(unit: WrapAround) -> dict[str, Any]:
    def states() -> Columns:
        rows = (
            (title, *(getattr(air, column.name) for column in STATES_TABLE.columns[1:]))
            for title, air in zip(STATES.values(), unit.states, strict=True)
        )
        return columns_of(STATES_TABLE.columns, rows)

    def chart() -> Columns:
        first, last = unit.off_coil.temperature - _CHART_ROOM, unit.entering.temperature + _CHART_ROOM
        rows = (
            (dry_bulb, *(_ratio(dry_bulb, humidity, unit.entering.pressure) for humidity in CURVES.values()))
            for dry_bulb in np.linspace(first, last, CHART_TABLE.rows).tolist()
        )
        return columns_of(CHART_TABLE.columns, rows)

    return {"states": states, "chart": chart}


def _ratio(temperature: float, humidity: float, pressure: float) -> float | None:
    try:
        return moist_air(temperature, humidity, pressure).humidity_ratio
    except InputError:  # past the boiling point, where the curve has left the chart
        return None


_AIR = {
    "result_units": "US",
    "entering_temperature": (95, "°F"),
    "entering_wet_bulb": (78, "°F"),
    "air_volume_flow": (5000, "cfm"),
    "off_coil_temperature": (52, "°F"),
}
_IN_VIEW = ("entering_humidity", "altitude", "off_coil_humidity", "supply_temperature")
EXAMPLES = (
    Example(
        "outdoor air",
        "The example is a two-row wrap-around on a humid summer day.",
        _AIR
        | {
            "rows": 2,
            "pipes_per_row": 32,
            "finned_length": (30, "in"),
            "adiabatic_length": (18, "in"),
            "fluid": "R513A",
            "material": "copper",
            "outer_diameter": (0.625, "in"),
            "wall_thickness": (0.025, "in"),
            "inner_surface": "grooved",
            "fill_ratio": 0.75,
            "fin_type": "wavy",
            "transverse_pitch": (1.5, "in"),
            "fin_density": (12, "1/in"),
            "fin_thickness": (0.006, "in"),
            "fin_material": "aluminium",
        },
        (*_IN_VIEW, "inclination"),
    ),
    Example(
        "known effectiveness",
        "The example takes a maker's effectiveness, and describes no pipes.",
        _AIR | {"effectiveness": 0.3},
        _IN_VIEW,
    ),
)

KIND = Kind(
    "wrap-around",
    "Wrap-around heat pipes",
    "Describe the pipes, or give a maker's effectiveness. Blank rows are sized for the supply temperature.",
    SECTIONS,
    GROUPS,
    _solve,
    EXAMPLES[0].entries,
    (STATES_TABLE, CHART_TABLE),
    needs=_needs,
    limits="The cooling coil is taken to hold its leaving state, and fan heat is left out. "
    f"Each pipe is one closed tube with level bends; a looped circuit carries more. {SCREENING}",
    example_note=EXAMPLES[0].summary,
    aliases=("wraparound heat pipe", "dehumidifier heat pipe"),
    examples=EXAMPLES,
    own_names=OWN_NAMES,
    key_results=(
        "precool",
        "supply_temperature",
        "supply_humidity",
        "load_saved",
        "water_removed",
        "margin",
        "effectiveness",
    ),
)
