"""A wrap-around's pipes: the exchanger's bundle, between the entering air and the air off the coil."""

from dataclasses import dataclass
from typing import Any

from hp_core.common.accuracy import Model
from hp_core.common.cautions import caution
from hp_core.container.compatibility import UNKNOWN, check_compatibility
from hp_core.exchanger.advice import level_tolerance, relief
from hp_core.exchanger.face_flow import carry_over
from hp_core.exchanger.rating import Rating, rate
from hp_core.exchanger.sizing import Goal
from hp_core.pipe.checks import LEVELLING
from hp_core.properties.streams.stream import Stream
from hp_xl.cases.case import Case
from hp_xl.topics.container.rows import envelope_values, material_sources
from hp_xl.topics.exchanger.bundle import sized_bundle
from hp_xl.topics.exchanger.models_used import bundle_models
from hp_xl.topics.exchanger.results import bundle_values
from hp_xl.topics.wrap_around.rows import EXCHANGER_INPUTS

NEEDED = (
    "pipes_per_row",
    "finned_length",
    "adiabatic_length",
    "fluid",
    "material",
    "outer_diameter",
    "transverse_pitch",
    "fin_density",
    "fin_thickness",
)
# The exchanger's name for an input, and ours.
_OWN_NAMES = {"evaporator_length": "finned_length", "condenser_length": "finned_length"} | {
    f"{side}_{name}": name for side in ("hot", "cold") for name in ("fin_density", "fin_thickness")
}
_SHARED_RESULTS = "rows", "pipes", "margin", "governing_limit", "duty_per_pipe", "charge_per_pipe"
_DUCTS = {"hot duct": "precool coil", "cold duct": "reheat coil", "hot inlet": "entering air"}


class _AsExchanger(Case):
    """The case as the exchanger's bundle reads it, with its defaults for the rows that this kind does without."""

    def __init__(self, case: Case):
        defaults = {name: None if item.required else item.read(None) for name, item in EXCHANGER_INPUTS.items()}
        renamed = {theirs: case.values[ours] for theirs, ours in _OWN_NAMES.items()}
        super().__init__(defaults | case.values | renamed, case.given, case.used)

    def __getitem__(self, name: str) -> Any:
        self.used.add(_OWN_NAMES.get(name, name))
        return self.values[name]


@dataclass
class Pipes:
    rating: Rating
    values: dict[str, Any]
    methods: dict[str, str]
    models: list[Model]
    faults: list[str]
    doubts: list[str]
    summary: str = ""


def _in_own_words(text: str) -> str:
    for duct, coil in _DUCTS.items():
        text = text.replace(duct, coil)
    return text


def rated_pipes(case: Case, entering: Stream, off_coil: Stream) -> Pipes:
    wanted = case["supply_temperature"]
    goal = Goal(None if wanted is None else float(off_coil.heat_to(wanted)), margin=case["design_margin"])
    bundle, envelope = sized_bundle(_AsExchanger(case), entering, off_coil, goal)
    rating = rate(bundle, entering, off_coil)
    for warning in rating.warnings:
        caution(True, _in_own_words(warning))
    shared, tolerance = bundle_values(bundle, rating), level_tolerance(bundle, rating)
    values = {
        **envelope_values(envelope, (entering.temperature + off_coil.temperature) / 2, max(bundle.casing.densities)),
        "compatibility": check_compatibility(bundle.fluid, bundle.material),
        **{name: shared[name] for name in _SHARED_RESULTS},
        "coil_height": shared["width"],
        "face_velocity": bundle.banks[0].face_velocity(entering.volume_flow),
        "pressure_drop": rating.hot_pressure_drop + rating.cold_pressure_drop,
        "level_tolerance": tolerance,
    }
    pipes = Pipes(
        rating,
        values,
        material_sources(bundle.material, fluid=bundle.fluid),
        bundle_models(bundle, (entering, off_coil), rating, envelope),
        [*map(_in_own_words, rating.faults)],
        [*map(_in_own_words, rating.doubts)],
    )
    if tolerance and (tolerance + case["inclination"]) * sum(bundle.lengths) < LEVELLING and rating.least_margin >= 0:
        pipes.doubts.append(
            f"it would fail if the precool coil's end were set only {LEVELLING * 1e3:g} mm too high: tilt it slightly"
        )
    if off_coil.mass_flow < entering.mass_flow * (1 - 1e-9):  # water is removed, and what is blown off evaporates again
        pipes.doubts += carry_over(
            "a cooling coil of the pipes' size", float(bundle.banks[0].face_velocity(entering.volume_flow))
        )
    if not goal.delivered(rating):
        pipes.faults.append("the supply air is colder than wanted: use more rows, more fins or a larger face")
    pipes.doubts += ["the margin is under the {design_margin} asked for"] * (0 <= rating.least_margin < goal.margin)
    count = "{rows} rows of {pipes_per_row} pipes have" if bundle.rows > 1 else "One row of {pipes_per_row} pipes has"
    pipes.summary = f"{count} a margin of {{margin}} on the {{governing_limit}} limit"
    if rating.least_margin < goal.margin:
        pipes.summary += f". To raise it: {_in_own_words(relief(bundle, rating, goal.margin))}"
    if values["compatibility"] == UNKNOWN:
        pipes.summary += ". The compatibility of fluid and material is unknown"
    return pipes
