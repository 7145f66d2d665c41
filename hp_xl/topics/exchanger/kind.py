"""A heat-pipe exchanger, rated or sized."""

import math
from collections.abc import Mapping
from typing import Any

from hp_core.common.findings import DESIGN, SUMMER
from hp_core.container.compatibility import BEST_FIRST, worst_compatibility
from hp_core.exchanger.accuracy_phases import FROST_ONSET, FUEL_SAVED
from hp_core.exchanger.assessment import Assessment, State, assess
from hp_core.exchanger.bundle import Wicked
from hp_core.exchanger.rows import solving_once
from hp_core.exchanger.sizing import Goal, wanted_duty
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Kind, Solution
from hp_xl.topics.container import rows as envelope_rows
from hp_xl.topics.exchanger import plant, plant_rows, results
from hp_xl.topics.exchanger.bundle import sized_bundle
from hp_xl.topics.exchanger.examples import AIR_PREHEATER, EXAMPLES
from hp_xl.topics.exchanger.models_used import bundle_models
from hp_xl.topics.exchanger.plant_rows import SIDES
from hp_xl.topics.exchanger.rows import GROUPS, ROWS_TABLE, SECTIONS
from hp_xl.topics.exchanger.streams import exchanger_streams, streams_needs, summer_streams
from hp_xl.topics.exchanger.thesis import solve_by_thesis, thesis_needs
from hp_xl.topics.streams.inputs import read_stream, stream_needs
from hp_xl.topics.two_stream.inputs import TARGETS

_PLANT_MODELS = {"frost_threshold": FROST_ONSET, "fuel_saved": FUEL_SAVED}
_FLOWS = ("mass_flow", "volume_flow", "normal_flow")


def _needs(values: Mapping[str, Any]) -> list[str]:
    if values["method"] == "thesis":
        return [*stream_needs(values, *SIDES), *(f"{side}_inlet_temperature" for side in SIDES), *thesis_needs(values)]
    return [*streams_needs(values), "material"]


@solving_once()
def _solve(case: Case) -> Solution:
    if case["method"] == "thesis":
        return solve_by_thesis(case, *(read_stream(case, side) for side in SIDES))
    hot, cold = exchanger_streams(case)
    goal = Goal(
        wanted_duty(hot, cold, *case.pick(*(target.name for target in (*TARGETS, *plant_rows.TARGETS)))),
        *case.pick(
            "allowed_hot_pressure_drop", "allowed_cold_pressure_drop", "design_margin", "hot_outlet_temperature"
        ),
    )
    bundle, envelope = sized_bundle(case, hot, cold, goal)
    states = [State(DESIGN, hot, cold)]
    if summer := summer_streams(case):
        states.append(State(SUMMER, *summer, case["summer_inclination"]))
    found = assess(bundle, states, goal, *case.pick("frost_control", "frost_margin"))
    exchanger, rating = found.exchanger, found.running
    hot, cold = exchanger.hot, exchanger.cold
    wetted = [bundle.material, *([bundle.interior.wick.material] if isinstance(bundle.interior, Wicked) else [])]
    minimum = hot.dew_point if bundle.minimum_wall is None else bundle.minimum_wall
    values = {
        **envelope_rows.envelope_values(
            envelope, (hot.temperature + cold.temperature) / 2, max(bundle.casing.densities)
        ),
        **results.bundle_values(bundle, rating),
        **results.stream_values(bundle, (hot, found.through), found.at_pipes),
        **results.running_cost(case, bundle, (hot, cold), rating),
        **plant.air_values(exchanger, found.full),
        **plant.water_values(exchanger, rating),
        **plant.frost_values(found.frost, found.full),
        **plant.steam_values(exchanger, rating),
        **plant.boiler_values(case, hot, rating),
        **(plant.summer_values(found.others[SUMMER]) if summer else {}),
        "compatibility": max((worst_compatibility(fluid, *wetted) for fluid in bundle.fluids), key=BEST_FIRST.index),
        "dew_point": hot.dew_point,
        "wall_temperature_margin": None if minimum is None else rating.coldest_wall - minimum,
        "level_tolerance": lambda: found.level_tolerance,
        "level_tolerance_height": lambda: found.level_tolerance and found.level_tolerance * sum(bundle.lengths),
    }
    if found.through.mass_flow < cold.mass_flow:
        values |= {
            "cold_mass_flow": cold.mass_flow,
            "cold_face_velocity": bundle.banks[1].face_velocity(cold.volume_flow),
        }
    methods = envelope_rows.material_sources(bundle.material, fluid=bundle.fluid)
    methods |= results.stream_methods(bundle, (hot, cold))
    tables = {"rows": lambda: results.rows_table(bundle, rating, minimum, goal.margin, hot.dew_point)}
    models = bundle_models(bundle, (hot, cold), rating, envelope)
    lazy = results.LazyValues(values)
    used = results.LazyModels(
        lambda: models + [each for name, each in _PLANT_MODELS.items() if lazy.get(name) is not None]
    )
    return Solution.assessed(found.findings, _answer(case, found, lazy), lazy, tables, methods, exchanger, used)


def _answer(case: Case, found: Assessment, values: Mapping[str, Any]) -> str:
    """The duty, the one figure that the job is about, and the margin."""
    exchanger, rating = found.exchanger, found.running
    answer = (
        "{rows} rows of {pipes_per_row} pipes recover" if values["rows"] > 1 else "one row of {pipes_per_row} recovers"
    )
    answer += " {duty}" + (", from the cold duct to the hot" if rating.duty < 0 else "")
    if found.through is not exchanger.cold:
        control = (
            "{frost_bypass} of the cold stream bypassed"
            if case["frost_control"] == "bypass"
            else "{frost_preheat} of preheat"
        )
        answer += f", with {control} against frost"
    if "steam_flow" in values:
        does = "raising" if rating.steam_flow else "condensing"
        answer += f", {does} {{steam_flow}} of vapour at {{saturation_temperature}}"
    elif "fuel_saved" in values and (
        case["hot_firing_rate"] or case["boiler_efficiency"]
    ):  # else it may be no boiler's
        answer += ", which is {fuel_saved} of the fuel if the boiler's load takes it all"
    elif "sensible_effectiveness" in values and "moist air" in (exchanger.hot.medium.name, exchanger.cold.medium.name):
        answer += "; at full flow the sensible effectiveness is {sensible_effectiveness}"
    if values.get("summer_margin", math.inf) < rating.least_margin:
        return answer + "; the least margin is {summer_margin}, in summer"
    if math.isfinite(rating.least_margin):
        return answer + "; the least margin is {margin}, on the {governing_limit} limit in row {governing_row}"
    return answer


KIND = Kind(
    "exchanger",
    "Heat-pipe exchanger",
    "Give the rows to rate a bundle, or leave them blank to size it.",
    SECTIONS,
    GROUPS,
    _solve,
    AIR_PREHEATER.entries,
    (ROWS_TABLE,),
    needs=_needs,
    example_note=AIR_PREHEATER.summary,
    limits=f"Streams are evenly spread, with no leakage or heat loss. {envelope_rows.SCREENING}",
    aliases=("heat pipe exchanger", "HPHE"),
    examples=EXAMPLES,
    key_results=(
        "duty",
        "steam_flow",
        "hot_outlet_temperature",
        "cold_outlet_temperature",
        "pipes",
        "hot_pressure_drop",
        "margin",
        "lmtd",
    ),
    main_inputs=(
        *(f"{side}_{name}" for side in SIDES for name in ("stream", "inlet_temperature", *_FLOWS)),
        "hot_firing_rate",
        "hot_outlet_temperature",
        "rows",
        "pipes_per_row",
        "fluid",
        "material",
        "outer_diameter",
        "evaporator_length",
        "condenser_length",
    ),
)
