"""A heat-pipe exchanger, rated or sized."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from hp_core.common.cautions import caution, collect_cautions
from hp_core.common.errors import require_not_negative
from hp_core.container.compatibility import BEST_FIRST, UNKNOWN, check_compatibility
from hp_core.exchanger.advice import relief
from hp_core.exchanger.bundle import Wicked
from hp_core.exchanger.frost import frost_of, rejoined
from hp_core.exchanger.passages import LEAST_FLOW
from hp_core.exchanger.rating import Exchanger, rate
from hp_core.exchanger.sizing import Goal, wanted_duty
from hp_core.properties.streams.acid import acid_dew_point_of
from hp_core.properties.streams.stream import ACID_DOUBT, Stream
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Kind, Solution, judged
from hp_xl.topics.container import rows as envelope_rows
from hp_xl.topics.exchanger import plant, plant_rows, results
from hp_xl.topics.exchanger.bundle import sized_bundle
from hp_xl.topics.exchanger.examples import AIR_PREHEATER, EXAMPLES
from hp_xl.topics.exchanger.models_used import bundle_models
from hp_xl.topics.exchanger.plant_rows import SIDES
from hp_xl.topics.exchanger.rows import GROUPS, ROWS_TABLE, SECTIONS
from hp_xl.topics.exchanger.streams import exchanger_streams, streams_needs
from hp_xl.topics.exchanger.thesis import solve_by_thesis, thesis_needs
from hp_xl.topics.streams.inputs import read_stream, stream_needs
from hp_xl.topics.two_stream.inputs import TARGETS

_WIDEST = 4.0  # evaporator lengths
_FLOWS = ("mass_flow", "volume_flow", "normal_flow")


def _needs(values: Mapping[str, Any]) -> list[str]:
    if values["method"] == "thesis":
        return [*stream_needs(values, *SIDES), *(f"{side}_inlet_temperature" for side in SIDES), *thesis_needs(values)]
    return [*streams_needs(values), "material"]


def _solve(case: Case) -> Solution:
    if case["method"] == "thesis":
        return solve_by_thesis(case, *(read_stream(case, side) for side in SIDES))
    # A template shows only the first warning, so those about the plant go before those about the methods.
    foremost: list[str] = []
    with collect_cautions() as others:
        solution = _solve_by_rows(case, foremost)
    for warning in (*foremost, *others):
        caution(True, warning)
    return solution


def _solve_by_rows(case: Case, foremost: list[str]) -> Solution:
    hot, cold = exchanger_streams(case)
    goal = Goal(
        wanted_duty(hot, cold, *case.pick(*(target.name for target in (*TARGETS, *plant_rows.TARGETS)))),
        *case.pick(
            "allowed_hot_pressure_drop", "allowed_cold_pressure_drop", "design_margin", "hot_outlet_temperature"
        ),
    )
    bundle, envelope = sized_bundle(case, hot, cold, goal, plant.minimum_wall(case, hot))
    # The targets are judged at full flow, as a coil is rated; all else with the frost control at work.
    rating = full = rate(bundle, hot, cold)
    hot, cold = (_with_its_flow(*each) for each in zip((hot, cold), full.leaving, strict=True))
    exchanger = Exchanger(bundle, hot, cold)
    require_not_negative("frost_margin", case["frost_margin"], "dK")
    frost = frost_of(exchanger, full, case["frost_margin"])
    through = frost.through_bundle(cold, case["frost_control"])
    if through is not cold:
        rating = rate(bundle, hot, through)
    stream_values = results.stream_values(bundle, (hot, through), rating)
    if through.mass_flow < cold.mass_flow:
        rating = rejoined(exchanger, rating, full)
        face = bundle.banks[1].face_velocity(cold.volume_flow)
        stream_values |= {"cold_mass_flow": cold.mass_flow, "cold_face_velocity": face}
    # The pressure drops that are checked are those that are shown.
    full = replace(full, hot_pressure_drop=rating.hot_pressure_drop, cold_pressure_drop=rating.cold_pressure_drop)
    for warning in rating.warnings:  # where the acid dew point is known, the case does check the walls against it
        caution(warning != ACID_DOUBT or acid_dew_point_of(hot.substance, hot.pressure) is None, warning)
    said = plant.Remarks(summary=["the heat flows from the cold duct to the hot"] * (rating.duty < 0))
    plant.on_air(exchanger, full, said)
    with collect_cautions() as of_the_plant:
        plant.on_flows(exchanger, full)
        plant.on_ducts(exchanger, full, rating)
        plant.on_water(case, exchanger, rating, said)
    foremost += of_the_plant
    plant.on_frost(frost, case["frost_control"], full, said)
    plant.on_steam(exchanger, rating, said)
    plant.on_boiler(case, hot, rating, said)
    both_ways, cure = plant.works_both_ways(case, hot, cold), plant.preheat_cure(case, exchanger, frost, goal.margin)
    plant.on_seasons(case, bundle, rating, goal.margin, said, both_ways, cure)
    wetted = [bundle.material, *([bundle.interior.wick.material] if isinstance(bundle.interior, Wicked) else [])]
    ratings = [check_compatibility(fluid, *wetted) for fluid in dict.fromkeys(bundle.fluids)]
    compatibility = max(ratings, key=BEST_FIRST.index)
    minimum = hot.dew_point if bundle.minimum_wall is None else bundle.minimum_wall
    values = {
        **envelope_rows.envelope_values(
            envelope, (hot.temperature + cold.temperature) / 2, max(bundle.casing.densities)
        ),
        **results.bundle_values(bundle, rating),
        **stream_values,
        **results.running_cost(case, bundle, (hot, cold), rating),
        "compatibility": compatibility,
        "dew_point": hot.dew_point,
        "wall_temperature_margin": None if minimum is None else rating.coldest_wall - minimum,
        **said.values,
    }
    faults = [*rating.faults, *goal.shortfalls(full), *said.faults]
    faults += ["no heat passes from the hot stream to the cold"] * (rating.duty == 0)
    doubts = ["the margin is under the {design_margin} asked for"] * (0 <= rating.least_margin < goal.margin)
    doubts += [*rating.doubts, *said.doubts]
    summary = (
        "{rows} rows of {pipes_per_row} pipes recover {duty}"
        if bundle.rows > 1
        else "one row of {pipes_per_row} recovers {duty}"
    )
    caution(
        rating.duty > 2 * (goal.duty or math.inf),
        "the bundle recovers more than twice the {wanted} wanted: is the target's unit right?",
        wanted=(goal.duty or 0.0, "W"),
    )
    caution(
        bundle.banks[0].width > _WIDEST * bundle.hot.length,
        "the bundle is {width} wide for its evaporator's length; longer or wider pipes would give a squarer duct",
        width=(bundle.banks[0].width, "m"),
    )
    if math.isfinite(rating.least_margin):
        summary += "; the least margin is {margin}, on the {governing_limit} limit in row {governing_row}"
    if rating.least_margin < goal.margin:
        summary += f". To raise it: {cure or relief(bundle, rating, goal.margin, both_ways)}"
    summary += "".join(f". {sentence[0].upper()}{sentence[1:]}" for sentence in said.summary)
    if compatibility == UNKNOWN:
        summary += ". The compatibility of fluid and material is unknown"
    methods = envelope_rows.material_sources(bundle.material, fluid=bundle.fluid) | results.stream_methods(
        bundle, (hot, cold)
    )
    tables = {"rows": lambda: results.rows_table(bundle, rating, minimum, goal.margin, hot.dew_point)}
    models = [*bundle_models(bundle, (hot, cold), rating, envelope), *said.models]
    return Solution(*judged(summary, faults, doubts), values, tables, methods, exchanger, models)


def _with_its_flow(stream: Stream, leaving: Stream) -> Stream:
    """A vessel's is known only now. It stays above 0, which would mean that the vessel is dry."""
    return replace(stream, mass_flow=max(leaving.mass_flow, LEAST_FLOW)) if stream.vessel else stream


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
