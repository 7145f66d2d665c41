"""A bundle judged in every state that it is given, and against what is asked of it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from hp_core.common.cautions import silenced
from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.errors import InputError, require_not_negative
from hp_core.common.findings import DESIGN, Finding, Remedy, fault, note, ranked, warning
from hp_core.exchanger.bundle import Bundle, Wickless
from hp_core.exchanger.frost import FROST_MARGIN, Frost, FrostSearch, on_frost_margin, rejoined
from hp_core.exchanger.passages import LEAST_FLOW
from hp_core.exchanger.performance import Rating, row_states
from hp_core.exchanger.rating import Exchanger, rate
from hp_core.exchanger.sizing import Goal
from hp_core.properties.streams.moisture import gas_of
from hp_core.properties.streams.stream import Stream
from hp_core.wickless.level import NEARLY_LEVEL
from hp_core.wickless.limits import tilt_tolerance

_MOST_UNEVEN = 50  # one stream's mass flow over the other's, past which a slip is likelier than a design
_WIDEST = 4.0  # evaporator lengths
_PREHEAT = Remedy("preheat in place of the bypass", sets=(("frost_control", "preheat"),))


@dataclass(frozen=True)
class State:
    """Conditions in which the bundle must work. With an `inclination`, its pipes are tilted to that for this state."""

    name: str
    hot: Stream
    cold: Stream
    inclination: float | None = None

    def placed(self, bundle: Bundle) -> Bundle:
        if self.inclination is None:
            return bundle
        if not isinstance(bundle.interior, Wickless):
            raise InputError(f"{self.name}_inclination is for wickless pipes", about=f"{self.name}_inclination")
        return replace(bundle, interior=replace(bundle.interior, inclination=self.inclination))


@dataclass(frozen=True)
class Assessment:
    """`full` is the design state at full flow, as a coil is rated, and `running` is that with its frost control.

    The pipes then meet the stream `through`, and `at_pipes` is their rating before any bypass rejoins it.
    `others` has the other states' ratings by name, and `placed` their bundles, each at its own tilt.
    """

    exchanger: Exchanger
    full: Rating
    running: Rating
    at_pipes: Rating
    through: Stream
    frost: Frost
    others: dict[str, Rating]
    placed: dict[str, Bundle]
    findings: list[Finding]

    @cached_property
    def level_tolerance(self) -> float | None:
        """The least over the states."""
        tolerances = [level_tolerance(self.exchanger.bundle, self.running)]
        tolerances += (level_tolerance(self.placed[name], rating) for name, rating in self.others.items())
        return min((each for each in tolerances if each is not None), default=None)


def assess(
    bundle: Bundle,
    states: Sequence[State],
    goal: Goal | None = None,
    frost_control: str = "none",
    frost_margin: float = FROST_MARGIN,
) -> Assessment:
    """The first state is the design's, for which the `goal` and the frost control are set.

    Each state's rating checks a stall and idling too.
    """
    require_not_negative("frost_margin", frost_margin, "dK")
    design, *rest = states
    if goal is not None:
        bundle = replace(bundle, casing=replace(bundle.casing, margin=goal.margin))
    running = full = rate(bundle, design.hot, design.cold)
    hot, cold = (_with_its_flow(*each) for each in zip((design.hot, design.cold), full.leaving, strict=True))
    exchanger = Exchanger(bundle, hot, cold)
    frost = FrostSearch(exchanger, full, frost_margin)
    through = frost.through_bundle(cold, frost_control)
    if through is not cold:
        running = rate(bundle, hot, through)
    at_pipes, found = running, [*running.findings]
    if through.mass_flow < cold.mass_flow:  # A bypass loads the coldest row most.
        running = rejoined(exchanger, running, full)
        found = [replace(each, remedies=(_PREHEAT, *each.remedies)) if each.state == DESIGN else each for each in found]
    # The pressure drops that are checked are those that are shown.
    shown = replace(full, hot_pressure_drop=running.hot_pressure_drop, cold_pressure_drop=running.cold_pressure_drop)
    found += (goal or Goal()).findings(shown)
    stopped = running.duty == 0 and not any(each.code == "uphill" for each in found)
    found.append(fault("no-duty", stopped, "no heat passes from the hot stream to the cold"))
    found += on_frost_margin(frost, frost_control, full)
    found = [*_on_plant(exchanger, full, running, goal), *found]
    others, placed = {}, {state.name: state.placed(bundle) for state in rest}
    for state in rest:
        rating = others[state.name] = rate(placed[state.name], state.hot, state.cold)
        # That the heat turns round is what another season is for.
        found += (each.during(state.name) for each in rating.findings if each.code != "backward")
    return Assessment(exchanger, full, running, at_pipes, through, frost, others, placed, ranked(found))


def _with_its_flow(stream: Stream, leaving: Stream) -> Stream:
    """A vessel's is known only now. It stays above 0, which would mean that the vessel is dry."""
    return replace(stream, mass_flow=max(leaving.mass_flow, LEAST_FLOW)) if stream.vessel else stream


def _on_plant(exchanger: Exchanger, full: Rating, running: Rating, goal: Goal | None) -> Iterator[Finding]:
    bundle = exchanger.bundle
    yield from on_flows(exchanger, full)
    yield from on_supply(exchanger.cold, running)
    gases = all(stream.medium.phase in ("gas", "fluid") for stream in (exchanger.hot, exchanger.cold))
    text = "the sensible effectiveness is over 100% because AHRI's definition credits it with the latent heat"
    yield note("effectiveness-over-one", gases and bool(full.wet_rows) and full.sensible_effectiveness > 1, text)
    wanted = (goal and goal.duty) or math.inf
    text = "the bundle recovers more than twice the {wanted} wanted: is the target's unit right?"
    yield warning("far-over-target", running.duty > 2 * wanted, text, wanted=(wanted, "W"))
    text = "the bundle is {width} wide for its evaporator's length; longer or wider pipes would give a squarer duct"
    width = bundle.banks[0].width
    yield warning("wide-bundle", width > _WIDEST * bundle.hot.length, text, width=(width, "m"))


def on_flows(exchanger: Exchanger, rating: Rating) -> Iterator[Finding]:
    hot, cold = exchanger.hot, exchanger.cold
    for stream, change in zip((hot, cold), rating.changes, strict=True):
        if stream.vessel or (change.flows.any() and gas_of(stream.substance) is None):
            return  # a flow that boils or condenses is rightly small
    for name, flow, other in (("hot", hot.mass_flow, cold.mass_flow), ("cold", cold.mass_flow, hot.mass_flow)):
        if flow > _MOST_UNEVEN * other > 0:
            text = (
                f"the {name} stream's mass flow is {{ratio}} times the other's: are each flow's number and unit right?"
            )
            yield warning("uneven-flows", True, text, ratio=(round(flow / other), ""))


def on_supply(cold: Stream, rating: Rating) -> Iterator[Finding]:
    icy = cold.medium.name in ("air", "moist air") and rating.cold_outlet < ZERO_CELSIUS
    text = (
        "the supply air leaves at {outlet}, so ice can split a water or steam coil that comes next: protect that coil"
    )
    yield warning("icy-supply", icy, text, outlet=(rating.cold_outlet, "K"))


def level_tolerance(bundle: Bundle, rating: Rating) -> float | None:
    """How far the heated end may be above level before the tightest row is at its limit; None unless nearly level."""
    interior, row = bundle.interior, rating.tightest_row
    if not isinstance(interior, Wickless) or abs(interior.inclination) >= NEARLY_LEVEL or not rating.duty:
        return None
    state = row_states(bundle, rating)[row.row - 1]
    if state is None or row.margin <= -1:
        return 0.0
    with silenced():
        pipe = replace(interior, inclination=0.0).pipe(bundle, rating.duty < 0)
        return tilt_tolerance(state, pipe, row.limit / (1 + row.margin))
