"""A wrap-around's pipes: the exchanger's bundle, between the entering air and the air off the coil."""

from dataclasses import replace
from typing import Any

from hp_core.container.compatibility import compatibility
from hp_core.container.envelope import Envelope
from hp_core.exchanger.assessment import level_tolerance
from hp_core.exchanger.bundle import Bundle
from hp_core.exchanger.rating import Rating, rate
from hp_core.exchanger.sizing import Goal
from hp_core.properties.streams.stream import Stream
from hp_xl.cases.case import Case
from hp_xl.moves import keep_old_paths
from hp_xl.topics.container.rows import envelope_values
from hp_xl.topics.exchanger.bundle import sized_bundle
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
OWN_NAMES = {"evaporator_length": "finned_length", "condenser_length": "finned_length"} | {
    f"{side}_{name}": name for side in ("hot", "cold") for name in ("fin_density", "fin_thickness")
}
_SHARED_RESULTS = "rows", "pipes", "margin", "governing_limit", "duty_per_pipe", "charge_per_pipe"


class _AsExchanger(Case):
    """The case as the exchanger's bundle reads it, with its defaults for the rows that this kind does without."""

    def __init__(self, case: Case):
        defaults = {name: None if item.required else item.read(None) for name, item in EXCHANGER_INPUTS.items()}
        renamed = {theirs: case.values[ours] for theirs, ours in OWN_NAMES.items()}
        super().__init__(defaults | case.values | renamed, case.given, case.used)

    def __getitem__(self, name: str) -> Any:
        self.used.add(OWN_NAMES.get(name, name))
        return self.values[name]


def rated_bundle(case: Case, entering: Stream, off_coil: Stream) -> tuple[Bundle, Envelope, Rating]:
    wanted = case["supply_temperature"]
    goal = Goal(None if wanted is None else float(off_coil.heat_to(wanted)), margin=case["design_margin"])
    bundle, envelope = sized_bundle(_AsExchanger(case), entering, off_coil, goal)
    bundle = replace(bundle, duct_names=("precool coil", "reheat coil"))
    return bundle, envelope, rate(bundle, entering, off_coil)


def pipe_values(
    bundle: Bundle, envelope: Envelope, rating: Rating, entering: Stream, off_coil: Stream
) -> dict[str, Any]:
    shared = bundle_values(bundle, rating)
    return {
        **envelope_values(envelope, (entering.temperature + off_coil.temperature) / 2, max(bundle.casing.densities)),
        "compatibility": compatibility(bundle.fluid, bundle.material),
        **{name: shared[name] for name in _SHARED_RESULTS},
        "coil_height": shared["width"],
        "face_velocity": bundle.banks[0].face_velocity(entering.volume_flow),
        "pressure_drop": rating.hot_pressure_drop + rating.cold_pressure_drop,
        "level_tolerance": lambda: level_tolerance(bundle, rating),
    }


keep_old_paths(__name__)
