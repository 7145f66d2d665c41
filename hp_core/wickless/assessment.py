"""A thermosyphon solved, and set against what is asked of it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from hp_core.common.cautions import caution, listening, silenced
from hp_core.common.constants import GRAVITY
from hp_core.common.errors import InputError, require, require_not_negative, require_positive
from hp_core.common.findings import DOUBT, FAULT, MORE_TUBES, WIDER_BORE, Finding, Remedy, advice, warn, worded
from hp_core.container.envelope import Envelope
from hp_core.container.stress import ROOM_TEMPERATURE, greatest_mean_density
from hp_core.pipe.bounds import USUAL_BOUNDS, Bounds, usual_drop
from hp_core.pipe.checks import LEVELLING, PipeInUse, examine
from hp_core.properties.fluid import Fluid
from hp_core.properties.operating_range import liquid_range
from hp_core.surfaces.soil import Ground
from hp_core.wickless import level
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
from hp_core.wickless.thermosyphon import UPRIGHT, USUAL_FILL, Thermosyphon, require_gravity

_LESS_DRIVE = Remedy("less heat driven through each tube (less fin area, or closer temperatures)")
_DENSER = (Remedy("a higher temperature"), Remedy("a fluid that boils lower"))
_RELIEF = {
    "flooding": (WIDER_BORE, MORE_TUBES),
    "boiling": (Remedy("a longer evaporator"), WIDER_BORE, MORE_TUBES),
    "sonic": (WIDER_BORE, *_DENSER),
    "viscous": (WIDER_BORE, Remedy("a shorter pipe"), *_DENSER),
    "dryout": (Remedy("a larger charge", "fill"), WIDER_BORE, Remedy("a shorter condenser")),
}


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
        require(self.fill_ratio is None or self.charge is None, "give the fill_ratio or the charge, not both")
        require(
            self.inclination > -level.NEARLY_LEVEL,
            "inclination is {angle}; a wickless pipe must be level, or have its evaporator below its condenser",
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
        self.requirement, self.envelope, self.chosen = requirement, envelope, chosen
        thinnest = 0.0
        with silenced():
            while True:  # ends, because after its first change the wall can only thicken
                self._fill(fill_ratio)
                tube, self.envelope = self.envelope.tube, self._charged(thinnest)
                if self.envelope.tube == tube:
                    break
                thinnest = self.envelope.tube.wall_thickness
        if listening():
            self.operation, self.envelope = self._operate(), self._charged(thinnest)

    def _fill(self, fill_ratio: float) -> None:
        need = self.requirement
        bore = self.envelope.tube.inner_diameter
        self.pipe = Thermosyphon(bore, *need.lengths, need.inclination, fill_ratio, need.grooved, need.gravity)
        if need.charge is not None:
            for _ in range(4):  # the fill depends a little on the temperature, and that on the fill
                self.pipe = self._holding(need.charge, self._operate())
        self.operation = self._operate()

    def _charged(self, thinnest: float) -> Envelope:
        density = float(self.pipe.mean_density(self.operation.state))
        return self.envelope.under(self.envelope.loading.charged(density), thinnest)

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
        require(fill > 0, "charge is {charge}, which all evaporates and leaves no pool", charge=(charge, "kg"))
        require(
            fill * self.pipe.evaporator_length <= self.pipe.length - self.pipe.condenser_length,
            "charge is {charge}, which would flood the condenser",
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
    def relief(self) -> str:
        governing, slope = self.limits.governing, self.pipe.inclination
        tilting = slope < math.radians(25) and governing == "flooding"
        tilting |= slope < level.NEARLY_LEVEL and governing == "dryout"
        tilt = Remedy("a steeper inclination" if slope > 0 else "a tilt, with the evaporator lower")
        less = [Remedy("a smaller charge", "fill")] * bool(slope < level.NEARLY_LEVEL and governing == "flooding")
        # Between a given source and sink the duty is a result, so asking for less changes nothing.
        driven = None not in (self.requirement.source.temperature, self.requirement.sink.temperature)
        cures = [_LESS_DRIVE if driven and remedy is MORE_TUBES else remedy for remedy in _RELIEF[governing]]
        return advice([*[tilt] * bool(tilting), *less, *cures], self.chosen)

    @cached_property
    def level_tolerance(self) -> float | None:
        """How far the evaporator may be above level before the pipe is at its limit; None unless nearly level."""
        if not level.is_nearly_level(self.pipe):
            return None
        return tilt_tolerance(self.operation.state, self.pipe, float(self.operation.duty))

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
        return examine(replace(use, flooding_method=need.flooding_method))

    @cached_property
    def findings(self) -> list[Finding]:
        """What is wrong besides the limits."""
        bounds = self.requirement.bounds.on_tube(
            self.envelope.tube.outer_diameter, float(self.pipe.length), self.chosen
        )
        return [finding for finding in (*self.checks, *self._on_service(), *bounds) if finding.where]

    def _on_service(self) -> Iterator[Finding]:
        need, drop = self.requirement, self.operation.wall_drop
        if self.delivery < 1 - 1e-9:
            share, place, remedies = self._largest_resistance()
            text = f"these temperatures drive only {self.delivery:.0%} of the duty asked for"
            yield Finding(
                FAULT, True, f"{text}, and {share:.0%} of the drop is {place}", (*remedies, Remedy("more tubes"))
            )
        if abs(float(self.pipe.inclination * self.pipe.length)) < LEVELLING and self.margin >= 0:
            raised = self.pipe.altered(inclination=self.pipe.inclination - LEVELLING / self.pipe.length)
            touchy = min(level.level_limits(self.operation.state, raised)) < self.operation.duty
            text = f"it would fail if its evaporator's end were set only {LEVELLING * 1e3:g} mm too high"
            yield Finding(DOUBT, touchy, text, (Remedy("a slight tilt"), Remedy("a larger charge", "fill"), WIDER_BORE))
        lower = (Remedy("longer ends"), WIDER_BORE, MORE_TUBES)
        most = need.allowed_drop or self.modest_drop
        at = {"drop": (drop, "dK"), "most": (round(most, 1), "dK")}
        if need.allowed_drop is not None:
            yield Finding(FAULT, drop > most, "the drop from wall to wall is {drop} and {most} is allowed", lower, at)
        else:
            accept = (*lower, Remedy("an allowed temperature drop that accepts it"))
            text = "the drop from wall to wall is {drop}, more than the usual {most}"
            yield Finding(DOUBT, drop > most, text, accept, at)

    def _largest_resistance(self) -> tuple[float, str, list[Remedy]]:
        """Its share of the whole drop, where it is, and what lowers it."""
        need, drops = self.requirement, [float(drop) for drop in self.operation.drops]
        parts = [(sum(drops[1:-1]), "in the pipe itself", [Remedy("longer ends"), WIDER_BORE])]
        for drop, outside, end in ((drops[0], need.source, "evaporator"), (drops[-1], need.sink, "condenser")):
            longer = Remedy(f"a longer {end}")
            if isinstance(outside.surroundings, Ground):
                parts.append((drop, f"in the soil round the {end}", [longer]))
            else:
                fins = "fins" if outside.fins is None and outside.area is None else "more fin area"
                parts.append((drop, f"in the film outside the {end}", [Remedy(f"{fins} there"), longer]))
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

    def provisos(self) -> list[str]:
        """Sentences that a verdict must carry, even a PASS."""
        if (most := self.greatest_charge) is None:
            return []
        step = 10.0 ** (math.floor(math.log10(most)) - 3)
        most = math.floor(most / step) * step
        mass = f"{most:.4g} kg" if most >= 1 else f"{1000 * most:.4g} g"
        how = "was cut to" if "fill" in self.chosen else "is"
        return [
            f"The pipe holds its pressure in a stall only because the fill ratio {how} {self.pipe.fill_ratio:.2g}, "
            f"under the usual {USUAL_FILL:g}: never charge it with more than {mass}."
        ]

    def faults(self) -> list[str]:
        return worded(self.findings, FAULT, self.chosen)

    def doubts(self) -> list[str]:
        return worded(self.findings, DOUBT, self.chosen)

    def fluid_faults(self) -> list[str]:
        """What stops the fluid from running as the method takes it to."""
        shell = self.envelope.faults()
        return [fault for fault in worded(self.checks, FAULT, self.chosen | self.envelope.chosen) if fault not in shell]

    def raise_cautions(self) -> None:
        state, duty = self.operation.state, self.operation.duty
        warn(self.findings, self.chosen)
        self.requirement.method.raise_cautions(state, self.pipe, self.operation.vapour_duty)
        for end in self.ends:
            end.raise_cautions(self.operation)
        if duty <= upright_flooding(state, self.pipe, self.requirement.flooding_method):  # or else a check says it
            caution_level_credit(state, self.pipe, self.limits.flooding, self.requirement.flooding_method)
        other = "esdu" if self.requirement.flooding_method == "faghri" else "faghri"
        limit = return_limits(state, self.pipe, other).flooding
        caution(
            limit < duty <= self.limits.flooding,
            f"by the other flooding method, {other}, the limit is {{limit}}, which is below the duty",
            limit=(limit, "W"),
        )
