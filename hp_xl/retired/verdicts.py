"""The pieces from which a kind's verdict was put together as text."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from hp_core.common.accuracy import Model
from hp_core.common.cautions import report
from hp_core.common.errors import show
from hp_core.common.findings import DOUBT, FAIL, FAULT, MARGINAL, PASS, SUMMER, Finding, ranked, worded
from hp_core.container.envelope import Envelope, on_unknown_stall
from hp_core.exchanger import assessment
from hp_core.exchanger.bundle import Bundle
from hp_core.exchanger.casing import Casing
from hp_core.exchanger.face_flow import on_faces
from hp_core.exchanger.frost import Frost, on_frost_margin
from hp_core.exchanger.rating import Exchanger, Rating, rate
from hp_core.exchanger.walls import acid_minimum, on_walls
from hp_core.properties.streams.stream import Stream
from hp_core.wickless.assessment import Requirement, on_outside
from hp_xl.cases.case import Case
from hp_xl.topics.container.rows import PIPE_ANSWER, material_sources
from hp_xl.topics.exchanger import plant
from hp_xl.topics.exchanger.models_used import bundle_models
from hp_xl.topics.exchanger.plant_rows import ACCEPTED
from hp_xl.topics.exchanger.results import LazyValues
from hp_xl.topics.exchanger.streams import summer_streams
from hp_xl.topics.wrap_around.pipes import pipe_values, rated_bundle


def judged(summary: str, faults: Sequence[str], doubts: Sequence[str]) -> tuple[str, str]:
    """A status and its verdict: any fault fails, and any doubt makes it marginal. What is wrong comes first."""
    first, *others = [*faults, *doubts, summary]
    words = ". ".join([first, *(sentence[0].upper() + sentence[1:] for sentence in others)])
    return (FAIL if faults else MARGINAL if doubts else PASS), f"{words}."


def pipe_verdict(
    margin: float,
    wanted: float,
    relief: str,
    faults: Sequence[str],
    compatibility: str,
    designed: bool,
    doubts: Sequence[str] = (),
) -> tuple[str, str]:
    short = [f"the {{governing_limit}} limit is too low. To raise it: {relief}"] if margin < wanted - 1e-9 else []
    return judged(PIPE_ANSWER, [*short, *faults] if margin < 0 else faults, doubts if margin < 0 else [*short, *doubts])


def caution_no_max_temperature(case: Case, envelope: Envelope) -> None:
    report(on_unknown_stall(case["max_temperature"], envelope.loading.temperature))


def outside_words(need: Requirement) -> list[str]:
    return [f"{each.words[0].upper()}{each.words[1:]}." for each in ranked(on_outside(need))]


def unchecked_heat(case: Case, vapour_temperature: float) -> list[str]:
    if case.get("max_temperature", vapour_temperature) >= vapour_temperature:
        return []
    return [f"the wall is checked at {{max_temperature}}, but the vapour reaches {show(vapour_temperature, 'K')}"]


@dataclass
class Pipes:
    rating: Rating
    values: dict[str, Any]
    methods: dict[str, str]
    models: list[Model]
    faults: list[str]
    doubts: list[str]
    summary: str = ""


def rated_pipes(case: Case, entering: Stream, off_coil: Stream) -> Pipes:
    bundle, envelope, rating = rated_bundle(case, entering, off_coil)
    report(rating.findings)
    short = (
        ["the supply air is colder than wanted"]
        if rating.cold_outlet < case.get("supply_temperature", 0.0) - 1e-6
        else []
    )
    values, methods = (
        dict(LazyValues(pipe_values(bundle, envelope, rating, entering, off_coil))),
        material_sources(bundle.material, fluid=bundle.fluid),
    )
    models, summary = bundle_models(bundle, (entering, off_coil), rating, envelope), "the margin is {margin}"
    return Pipes(rating, values, methods, models, [*rating.faults, *short], [*rating.doubts], summary)


@dataclass
class Remarks:
    values: dict[str, Any] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    summary: list[str] = field(default_factory=list)
    models: list[Model] = field(default_factory=list)

    def take(self, values: dict[str, Any], findings: Iterable[Finding] = ()) -> None:
        found = ranked(findings)
        self.values |= values
        self.faults += worded(found, FAULT)
        self.doubts += worded(found, DOUBT)
        report(each for each in found if not each.bars_pass)


def minimum_wall(case: Case, hot: Stream) -> float | None:
    casing = Casing(condensing=case["condensation"] == ACCEPTED, acid_margin=case["acid_margin"])
    return case["minimum_wall_temperature"] or acid_minimum(casing, hot)


def on_air(exchanger: Exchanger, full: Rating, said: Remarks) -> None:
    said.take(plant.air_values(exchanger, full))


def on_flows(exchanger: Exchanger, rating: Rating) -> None:
    report(assessment.on_flows(exchanger, rating))


def on_ducts(exchanger: Exchanger, full: Rating, rating: Rating) -> None:
    report(
        [
            *on_faces(exchanger.bundle, exchanger.hot, exchanger.cold, full),
            *assessment.on_supply(exchanger.cold, rating),
        ]
    )


def on_water(case: Case, exchanger: Exchanger, rating: Rating, said: Remarks) -> None:
    said.take(plant.water_values(exchanger, rating), on_walls(exchanger.bundle, exchanger.hot, exchanger.cold, rating))


def on_frost(frost: Frost, control: str, uncontrolled: Rating, said: Remarks) -> None:
    values = {name: find() for name, find in plant.frost_values(frost, uncontrolled).items()}
    said.take(values, on_frost_margin(frost, control, uncontrolled))


def on_steam(exchanger: Exchanger, rating: Rating, said: Remarks) -> None:
    said.take(plant.steam_values(exchanger, rating))


def on_boiler(case: Case, hot: Stream, rating: Rating, said: Remarks) -> None:
    said.take(plant.boiler_values(case, hot, rating))


def on_seasons(
    case: Case, bundle: Bundle, winter: Rating, margin: float, said: Remarks, both_ways: bool = False, cure: str = ""
) -> None:
    said.take({"level_tolerance": assessment.level_tolerance(bundle, winter)})
    if streams := summer_streams(case):
        summer = rate(assessment.State(SUMMER, *streams, case["summer_inclination"]).placed(bundle), *streams)
        said.take(plant.summer_values(summer), (each.during(SUMMER) for each in summer.findings))


def preheat_cure(case: Case, exchanger: Exchanger, frost: Frost, margin: float) -> str:
    if case["frost_control"] != "bypass" or not (frost.bypass and frost.preheat):
        return ""
    rating = rate(exchanger.bundle, exchanger.hot, frost.through_bundle(exchanger.cold, "preheat"))
    mended = rating.least_margin >= margin and not (rating.faults or rating.doubts)
    return f"set frost control to preheat, which gives a margin of {rating.least_margin:.0%}" if mended else ""


def works_both_ways(case: Case, hot: Stream, cold: Stream) -> bool:
    summer = summer_streams(case)
    if summer is None or case["summer_inclination"] is not None:
        return False
    return (summer[0].temperature - summer[1].temperature) * (hot.temperature - cold.temperature) < 0
