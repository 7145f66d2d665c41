"""A thermosyphon solved, and set against what is asked of it."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

from hp_core.common.cautions import assessment, listening, report, silenced
from hp_core.common.constants import GRAVITY
from hp_core.common.errors import InputError, require, require_not_negative, require_positive
from hp_core.common.findings import (
    DOUBT,
    FAULT,
    MORE_TUBES,
    NOTE,
    STALL,
    WARNING,
    WIDER_BORE,
    Finding,
    Remedy,
    advice,
    fault,
    note,
    warning,
    worded,
)
from hp_core.container.compatibility import another_fluid
from hp_core.container.envelope import Envelope, on_unknown_stall
from hp_core.container.stress import ROOM_TEMPERATURE, Loading, greatest_mean_density
from hp_core.pipe.bounds import USUAL_BOUNDS, Bounds, on_drop, usual_drop
from hp_core.pipe.checks import LONGER_ENDS, PRINTED, PipeInUse, on_margin, on_storage
from hp_core.properties.fluid import Fluid
from hp_core.properties.operating_range import liquid_range, on_useful
from hp_core.surfaces.soil import NO_FREEZING, Ground
from hp_core.wickless import level
from hp_core.wickless.checks import examine, for_limit
from hp_core.wickless.inside import InsideMethod
from hp_core.wickless.limits import (
    Limits,
    all_limits,
    caution_level_credit,
    return_limits,
    tilt_tolerance,
    tubes_needed,
    upright_flooding,
)
from hp_core.wickless.network import Network, Operation
from hp_core.wickless.outside import End, Outside, Surrounded
from hp_core.wickless.season import caution_first_day
from hp_core.wickless.thermosyphon import UPRIGHT, USUAL_FILL, Thermosyphon, require_gravity


@dataclass(frozen=True)
class Requirement:
    """Two of duty, source, sink and vapour temperature fix the operation.

    With source and sink both given, a duty is what the pipe must deliver at least.
    """

    fluid: Fluid
    lengths: tuple[float, float, float]
    source: Outside = field(default_factory=Outside)
    sink: Outside = field(default_factory=Outside)
    duty: float | None = None
    vapour_temperature: float | None = None
    inclination: float = UPRIGHT
    margin: float = 0.3
    fill_ratio: float | None = None
    charge: float | None = None
    method: InsideMethod = field(default_factory=InsideMethod)
    flooding_method: str = "faghri"
    allowed_drop: float | None = None  # from wall to wall
    min_temperature: float | None = None  # when idle; the sink's if not given
    bounds: Bounds = USUAL_BOUNDS
    grooved: bool = False
    gravity: float = GRAVITY
    max_temperature: float | None = None  # as it was given; the envelope's loading has the one that is checked

    def __post_init__(self) -> None:
        ends = [end.temperature is not None for end in (self.source, self.sink)]
        fixed = (
            self.duty is not None and not any(ends)
            if self.vapour_temperature is not None
            else sum(ends) + (self.duty is not None) >= 2
        )
        require(
            fixed,
            "give the source and the sink temperature, or a duty with just one of the source, "
            "the sink and the vapour temperature",
        )
        require(
            self.fill_ratio is None or self.charge is None,
            "give the fill_ratio or the charge, not both",
            about="fill_ratio",
        )
        require(
            self.inclination > -level.NEARLY_LEVEL,
            "inclination is {angle}; a wickless pipe must be level, or have its evaporator below its condenser",
            about="inclination",
            angle=(self.inclination, "rad"),
        )
        require_gravity(self.gravity)
        require_not_negative("design_margin", self.margin)
        for name, value, unit in (
            ("duty", self.duty, "W"),
            ("charge", self.charge, "kg"),
            ("allowed_temperature_drop", self.allowed_drop, "dK"),
        ):
            if value is not None:
                require_positive(name, value, unit)

    def operate(self, network: Network) -> Operation:
        return Surrounded(network, self.source, self.sink).operate(self.duty, self.vapour_temperature)


class Design:
    """One envelope and fill, solved against a requirement. A blank wall is chosen for the real charge.

    `chosen` names the sizes that were left blank, in the words of `Remedy`.
    """

    def __init__(
        self, requirement: Requirement, envelope: Envelope, fill_ratio: float, chosen: frozenset[str] = frozenset()
    ):
        self.requirement, self.chosen = requirement, chosen
        with silenced():
            self.envelope = envelope.settled(lambda tube: (None, self._fill(tube, fill_ratio)))[1]
        if listening():  # Solve again with warnings on.
            self.envelope = self.envelope.under(self._loading(), self.envelope.tube.wall_thickness)

    def _fill(self, envelope: Envelope, fill_ratio: float) -> Loading:
        need, self.envelope = self.requirement, envelope
        bore = envelope.tube.inner_diameter
        self.pipe = Thermosyphon(bore, *need.lengths, need.inclination, fill_ratio, need.grooved, need.gravity)
        if need.charge is not None:
            for _ in range(4):  # the fill depends a little on the temperature, and that on the fill
                self.pipe = self._holding(need.charge, self._operate())
        return self._loading()

    def _loading(self) -> Loading:
        self.operation = self._operate()
        return self.envelope.loading.charged(float(self.pipe.mean_density(self.operation.state)))

    @property
    def network(self) -> Network:
        """From wall to wall."""
        need, envelope = self.requirement, self.envelope
        return Network(need.fluid, self.pipe, envelope.tube.outer_diameter, envelope.loading.material, need.method)

    @property
    def ends(self) -> tuple[End, End]:
        around = Surrounded(self.network, self.requirement.source, self.requirement.sink)
        return around.source, around.sink

    def _operate(self) -> Operation:
        return self.requirement.operate(self.network)

    def _holding(self, charge: float, operation: Operation) -> Thermosyphon:
        fill = self.pipe.fill_ratio_of(charge, operation.state)
        require(
            fill > 0,
            "charge is {charge}, which all evaporates and leaves no pool",
            about="charge",
            charge=(charge, "kg"),
        )
        require(
            fill * self.pipe.evaporator_length <= self.pipe.length - self.pipe.condenser_length,
            "charge is {charge}, which would flood the condenser",
            about="charge",
            charge=(charge, "kg"),
        )
        return self.pipe.filled(fill)

    @cached_property
    def limits(self) -> Limits:
        return all_limits(self.operation.state, self.pipe, self.requirement.flooding_method)

    @property
    def margin(self) -> float:
        return float(self.limits.least / self.operation.duty - 1)

    @property
    def charge(self) -> float:
        return self.requirement.charge or float(self.pipe.charge(self.operation.state))

    @property
    def mass(self) -> float:
        return self.envelope.mass(float(self.pipe.length)) + self.charge

    @property
    def filling_temperature(self) -> float:
        """20 °C if the fluid is liquid there, else its running temperature."""
        low, high = liquid_range(self.requirement.fluid)
        return ROOM_TEMPERATURE if low <= ROOM_TEMPERATURE <= high else float(self.operation.state.temperature)

    @property
    def charge_volume(self) -> float:
        with silenced():
            return self.charge / float(self.requirement.fluid.saturation(self.filling_temperature).liquid_density)

    @property
    def delivery(self) -> float:
        """The duty over the one asked for."""
        return float(self.operation.duty / (self.requirement.duty or self.operation.duty))

    @property
    def adequacy(self) -> float:
        """1 or more if it meets the requirement."""
        need = self.requirement
        cool = math.inf if need.allowed_drop is None else float(need.allowed_drop / self.operation.wall_drop)
        return min((1 + self.margin) / (1 + need.margin), self.delivery + 1e-9, cool)

    @property
    def remedies(self) -> list[Remedy]:
        """For the governing limit. Between a given source and sink the duty is a result, which a shorter end lowers."""
        need, found = self.requirement, for_limit(self.limits.governing, self.pipe)
        if self.limits.governing in ("sonic", "viscous"):
            found.append(another_fluid(self.envelope.loading.material, float(self.operation.state.temperature)))
        if None in (need.source.temperature, need.sink.temperature):
            return found
        less = Remedy("less heat driven through each tube", less="condenser_length evaporator_length", concedes=True)
        return [less if remedy is MORE_TUBES else remedy for remedy in found]

    @property
    def relief(self) -> str:
        return advice(self.remedies, self.chosen)

    @cached_property
    def level_tolerance(self) -> float | None:
        """How far the evaporator may be above level before the pipe is at its limit; None unless nearly level."""
        if not level.is_nearly_level(self.pipe):
            return None
        return tilt_tolerance(self.operation.state, self.pipe, float(self.operation.duty))

    @cached_property
    def by_method(self) -> dict[str, Operation]:
        """The same pipe by ESDU's method and by Rohsenow's, where they keep the vapour in its range."""
        found = {}
        for name in ("esdu", "rohsenow"):
            need = replace(self.requirement, method=replace(self.requirement.method, name=name))
            with suppress(InputError), silenced():
                found[name] = Design(need, self.envelope, float(self.pipe.fill_ratio)).operation
        return found

    def tubes_for(self, total_duty: float) -> int:
        """Each tube is counted at its duty, or at its limit if that is less."""
        return int(tubes_needed(total_duty, min(float(self.operation.duty), self.limits.least)))

    @property
    def modest_drop(self) -> float:
        """Between a given source and sink the drop is theirs to set, and a tube that is given is only checked."""
        need = self.requirement
        bounded = "bore" in self.chosen and None in (need.source.temperature, need.sink.temperature)
        return float(usual_drop(self.operation.state.temperature, wickless=True)) if bounded else math.inf

    @cached_property
    def checks(self) -> list[Finding]:
        """What the list of checks for every pipe finds."""
        need, at = self.requirement, self.operation
        coldest = float(at.sink_temperature) if need.min_temperature is None else need.min_temperature
        loading = self.envelope.loading
        # With the cooling stopped, the source's fins reach its temperature and the sink's reach the pipe's.
        hottest = max(float(at.source_temperature), float(loading.temperature)), float(loading.temperature)
        fins = [
            (end.fin_material, temperature)
            for end, temperature in zip((need.source, need.sink), hottest, strict=True)
            if end.fin_material is not None
        ]
        use = PipeInUse(at.state, self.pipe, at.duty, *at.walls, loading, self.envelope, coldest, fins=fins)
        return examine(replace(use, flooding_method=need.flooding_method, sink=float(at.sink_temperature)))

    @cached_property
    def findings(self) -> list[Finding]:
        """What is wrong besides the limits."""
        bounds = self.requirement.bounds.on_tube(
            self.envelope.tube.outer_diameter, float(self.pipe.length), self.chosen
        )
        return [finding for finding in (*self.checks, *self._on_service(), *bounds) if finding.where]

    def _on_service(self) -> Iterator[Finding]:
        need = self.requirement
        if self.delivery < 1 - 1e-9:
            share, place, remedies = self._largest_resistance()
            text = "these temperatures drive only {duty} of the {asked} asked for, and {share} of the drop is " + place
            at = {"duty": (self.operation.duty, "W"), "asked": (need.duty or 0.0, "W"), "share": (share, "%")}
            yield fault("duty-missed", True, text, *remedies, MORE_TUBES, **at)
        lower = LONGER_ENDS, WIDER_BORE, MORE_TUBES
        yield from on_drop(self.operation.wall_drop, need.allowed_drop, self.modest_drop, *lower)

    def _largest_resistance(self) -> tuple[float, str, list[Remedy]]:
        """Its share of the whole drop, where it is, and what lowers it."""
        need, drops = self.requirement, [float(drop) for drop in self.operation.drops]
        parts = [(sum(drops[1:-1]), "in the pipe itself", [LONGER_ENDS, WIDER_BORE])]
        for drop, outside, end in ((drops[0], need.source, "evaporator"), (drops[-1], need.sink, "condenser")):
            longer = Remedy(f"a longer {end}", more=f"{end}_length")
            if isinstance(outside.surroundings, Ground):
                parts.append((drop, f"in the soil round the {end}", [longer]))
            else:
                side = "source" if end == "evaporator" else "sink"
                fins = Remedy("more fin area there", more=f"{side}_area {side}_fin_height {side}_fin_density")
                film = Remedy("a better film there", more=f"{side}_film_coefficient {side}_velocity")
                parts.append((drop, f"in the film outside the {end}", [fins, film, longer, WIDER_BORE]))
        drop, place, remedies = max(parts, key=lambda part: part[0])
        return drop / (sum(drops) or 1.0), place, remedies

    @property
    def greatest_charge(self) -> float | None:
        """That this wall and these caps hold in a stall. None unless they hold its own charge but not the usual."""
        state, loading = self.operation.state, self.envelope.loading

        def holds(density: float) -> bool:
            try:
                shell = replace(self.envelope, loading=loading.charged(density))
                roomy = density <= greatest_mean_density(state.fluid, float(loading.temperature))
                return bool(roomy and min(shell.wall_margin, shell.cap_margin) >= -1e-9)
            except InputError:  # past the fluid's figures, or any wall's
                return False

        own, high = (float(pipe.mean_density(state)) for pipe in (self.pipe, self.pipe.filled(USUAL_FILL)))
        low = own
        with silenced():
            if own >= high or not holds(own) or holds(high):
                return None
            for _ in range(14):
                middle = (low + high) / 2
                low, high = (middle, high) if holds(middle) else (low, middle)
        return self.charge * low / own

    def on_charge(self) -> Iterator[Finding]:
        if (most := self.greatest_charge) is not None:
            step = 10.0 ** (math.floor(math.log10(most)) - 3)
            most = math.floor(most / step) * step
            text = "it holds in a stall only at so low a fill ratio, {fill}: never charge it with more than {most}"
            at = {"fill": (self.pipe.fill_ratio, ""), "most": (most, "kg") if most >= 1 else (1000 * most, "g")}
            yield warning("charge-limit", True, text, **at).during(STALL).assuming("a charge of at most {most}")

    def provisos(self) -> list[str]:
        return worded(self.on_charge(), WARNING)

    def faults(self) -> list[str]:
        return worded(self.findings, FAULT, self.chosen)

    def doubts(self) -> list[str]:
        return worded(self.findings, DOUBT, self.chosen)

    def fluid_faults(self) -> list[str]:
        """What stops the fluid from running as the method takes it to."""
        shell = {each.code for each in self.envelope.findings()}
        return worded((each for each in self.checks if each.code not in shell), FAULT, self.chosen)

    def raise_cautions(self) -> None:
        report(each for each in assess(self) if each.severity != FAULT)


@assessment
def assess(design: Design) -> Iterator[Finding]:
    """All that there is to say of a thermosyphon: running, in a stall and idle."""
    need, pipe, limits = design.requirement, design.pipe, design.limits
    state, duty = design.operation.state, float(design.operation.duty)
    yield from (each for each in design.findings if each.code == "plugged-bore")  # first, since no limit then holds
    called = "a duty of {duty}" if abs(design.delivery - 1) < 1e-6 and need.duty else "the {duty} that it would draw"
    yield from on_margin(
        limits.governing, float(limits.least), duty, need.margin, *design.remedies, slack=PRINTED, against=called
    )
    yield from design.findings
    yield from design.on_charge()
    checked, source = design.envelope.loading.temperature, design.operation.source_temperature
    if need.source.temperature is None:
        yield from on_unknown_stall(need.max_temperature, checked)
    else:
        yield from on_storage(need.max_temperature, need.source.temperature)
    text = "the wall is checked at {checked}; with the cooling stopped it would reach the source's {source}"
    yield warning(
        "stall-above-max", source > checked + 1e-6, text, checked=(checked, "K"), source=(source, "K")
    ).during(STALL)
    yield from on_outside(need)
    caution_first_day(design)
    yield from on_useful(need.fluid, state.temperature)
    need.method.raise_cautions(state, pipe, design.operation.vapour_duty)
    for each in design.ends:
        each.raise_cautions(design.operation)
    if duty <= upright_flooding(state, pipe, need.flooding_method):  # or else a check says it
        caution_level_credit(state, pipe, limits.flooding, need.flooding_method, NOTE)
    other = "esdu" if need.flooding_method == "faghri" else "faghri"
    limit = return_limits(state, pipe, other).flooding
    text = f"by the other flooding method, {other}, the limit is {{limit}}, which is below the duty"
    yield warning("other-flooding-method", limit < duty <= limits.flooding, text, limit=(limit, "W"))
    for name, operation in design.by_method.items():
        text = f"by the other method, {name}, these temperatures drive only {{duty}}, which is under the duty asked for"
        short = operation.duty < (need.duty or 0) * (1 - 1e-6) <= duty
        yield warning("other-inside-method", short, text, duty=(operation.duty, "W"))


def on_outside(need: Requirement) -> Iterator[Finding]:
    ends = {"source": need.source, "sink": need.sink}
    walls = " and the ".join(name for name, end in ends.items() if end.is_wall and end.temperature is not None)
    yield warning(
        "no-film",
        bool(walls),
        f"the wall is taken to be at the temperature of the {walls}; in soil, air or a stream the pipe carries far "
        "less, so give the surroundings or a film coefficient",
    ).assuming(f"no film at the {walls}")
    yield note("soil-model", any(isinstance(end.surroundings, Ground) for end in ends.values()), NO_FREEZING)
