"""A wicked pipe set against what is asked of it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hp_core.common.cautions import assessment, report
from hp_core.common.constants import GRAVITY
from hp_core.common.errors import InputError, require_not_negative, require_positive
from hp_core.common.findings import DOUBT, FAULT, Finding, Remedy, advice, doubt, fault, note, warning, worded
from hp_core.common.numerics import Mask, Real, anywhere, minimum
from hp_core.container.compatibility import another_fluid
from hp_core.container.envelope import Envelope, on_unknown_stall
from hp_core.container.stress import Loading
from hp_core.pipe import vapour
from hp_core.pipe.bounds import USUAL_BOUNDS, Bounds, on_drop, usual_drop
from hp_core.pipe.checks import LONGER_EVAPORATOR, NOTABLY_HOTTER, PRINTED, PipeInUse, on_margin
from hp_core.properties.fluid import Saturation
from hp_core.properties.operating_range import on_useful
from hp_core.wicked.capillary import Balance
from hp_core.wicked.checks import examine
from hp_core.wicked.limits import DEFAULT_METHODS, Limits, Methods, all_limits
from hp_core.wicked.pipe import Pipe
from hp_core.wicked.remedies import FOR_DROP, FOR_LIMIT, FOR_PINCHED
from hp_core.wicked.resistance import Resistances, resistances
from hp_core.wicked.shape import STRAIGHT, Shape
from hp_core.wicked.uncertainty import Band, Tolerances, limit_bands, rough_low
from hp_core.wicked.validity import check_validity
from hp_core.wicked.wicks import Screen, Wick

_FAR_DROP = 30.0  # K; beyond it the pipe is hardly a heat pipe, and properties at one temperature are rough
_FAR_SHORT = -0.7  # a margin that the usual steps of a remedy do not make up
FEW_LAYERS = 8  # makers seldom wrap more; a typical value


@dataclass(frozen=True)
class Requirement:
    """What the pipe must do. `margin` is the fraction by which every limit must exceed the duty."""

    state: Saturation
    duty: float
    lengths: tuple[float, float, float]  # evaporator, adiabatic, condenser
    adverse_tilt: float = 0.0
    margin: float = 0.3
    methods: Methods = DEFAULT_METHODS
    allowed_drop: float | None = None
    max_temperature: float | None = None  # which the evaporator's wall should not pass
    min_temperature: float | None = None  # when idle
    bounds: Bounds = USUAL_BOUNDS
    tolerances: Tolerances = Tolerances()  # noqa: RUF009
    seed: float = 0
    shape: Shape = STRAIGHT
    gravity: float = GRAVITY
    duty_name: str = "the duty"

    def __post_init__(self) -> None:
        require_positive("duty", self.duty, "W")
        require_not_negative("design_margin", self.margin)
        if self.allowed_drop is not None:
            require_positive("allowed_temperature_drop", self.allowed_drop, "dK")


@dataclass(frozen=True)
class Design:
    """One envelope with a wick (or an array of wicks) against a requirement.

    `chosen` names the sizes that were left blank, in the words of `Remedy`.
    """

    requirement: Requirement
    envelope: Envelope
    wick: Wick
    chosen: frozenset[str] = frozenset()

    def __post_init__(self) -> None:
        # So that no caller can have a flattened pipe's wall checked as a round one.
        object.__setattr__(self, "envelope", self.envelope.flattened(self.requirement.shape.flattened_thickness))

    @cached_property
    def pipe(self) -> Pipe:
        need, tube = self.requirement, self.envelope.tube
        place = need.adverse_tilt, need.gravity
        return Pipe(tube.inner_diameter, self.wick, *need.lengths, *place, need.shape, tube.wall_thickness)

    @property
    def bore_height(self) -> float:
        tube = self.envelope.tube
        return float(self.requirement.shape.bore_height(tube.inner_diameter, tube.wall_thickness))

    @cached_property
    def balance(self) -> Balance:
        return Balance(self.requirement.state, self.pipe, self.requirement.methods.capillary)

    @cached_property
    def limits(self) -> Limits:
        return all_limits(self.requirement.state, self.pipe, self.requirement.methods)

    @cached_property
    def bands(self) -> dict[str, Band]:
        need = self.requirement
        return limit_bands(need.state, self.pipe, need.methods, need.tolerances, need.seed)

    @cached_property
    def resistances(self) -> Resistances:
        need, shell = self.requirement, self.envelope
        wall = shell.tube.outer_diameter, shell.loading.material
        return resistances(need.state, self.pipe, *wall, need.duty, need.methods.textbook)

    @property
    def margin(self) -> Real:
        return self.limits.least / self.requirement.duty - 1

    @property
    def mach_number(self) -> Real:
        return vapour.mach_number(self.requirement.state, self.pipe.vapour_area, self.requirement.duty)

    @property
    def temperature_drop(self) -> Real:
        return self.resistances.total * self.requirement.duty

    @property
    def mass(self) -> Real:
        filling = self.pipe.wick_mass + self.pipe.charge(self.requirement.state)
        return self.envelope.mass(float(self.pipe.length)) + filling

    @property
    def adequacy(self) -> Real:
        """1 or more where the margin and the allowed temperature drop are both met."""
        need = self.requirement
        carried = (1 + self.margin) / (1 + need.margin)
        return carried if need.allowed_drop is None else np.minimum(carried, need.allowed_drop / self.temperature_drop)

    @property
    def overfilled(self) -> Mask:
        return self.pipe.overfilled(self.requirement.state, float(self.envelope.loading.temperature))

    @property
    def freezes(self) -> Mask:
        return self.resistances.freezes(self.requirement.state, self.requirement.duty)

    @property
    def walls(self) -> tuple[Real, Real]:
        """At the duty, or at the limit if that is less: past it the resistances mean nothing."""
        return self.resistances.walls(self.requirement.state, minimum(self.requirement.duty, self.limits.least))

    @property
    def evaporator_wall(self) -> Real:
        return self.walls[0]

    @property
    def runs_hot(self) -> Mask:
        return self.evaporator_wall > (self.requirement.max_temperature or np.inf) + NOTABLY_HOTTER

    @property
    def designed(self) -> bool:
        return bool(self.chosen & {"bore", "depth", "pores"})

    @property
    def chosen_layers(self) -> Real:
        """0 unless it is a screen whose wraps were left blank."""
        return self.wick.layers if isinstance(self.wick, Screen) and "depth" in self.chosen else 0.0

    @property
    def modest_drop(self) -> float:
        """A design aims lower than a given pipe is allowed to go."""
        aim = float(usual_drop(self.requirement.state.temperature))
        return aim if self.designed else max(aim, _FAR_DROP)

    @property
    def drops_far(self) -> Mask:
        """An allowed drop, where one is given, is the judge instead."""
        return self.temperature_drop > (self.modest_drop if self.requirement.allowed_drop is None else np.inf)

    @property
    def tried(self) -> frozenset[str]:
        """The remedies that are not worth naming: what the design chose, and what is so already."""
        need = self.requirement
        spent = {
            "tilt": need.gravity == 0,
            "flattening": need.shape.flattened_thickness is None,
            "bends": need.shape.bend_angle == 0,
        }
        return self.chosen | {name for name, is_spent in spent.items() if is_spent}

    @property
    def remedies(self) -> Sequence[Remedy]:
        """For the governing limit."""
        if self.limits.capillary == 0:
            return FOR_LIMIT["lift"]
        if self.limits.governing == "capillary" and self.requirement.shape.flattened_thickness is not None:
            budget = self.balance.budget(self.limits.capillary)
            if budget.vapour > budget.liquid:
                return FOR_PINCHED
        need, found = self.requirement, list(FOR_LIMIT[self.limits.governing])
        if self.limits.governing in ("sonic", "viscous"):
            found.append(another_fluid(self.envelope.loading.material, float(need.state.temperature)))
        if self.limits.governing == "boiling" and -1 < self.margin < _FAR_SHORT:
            enough = 1.05 * need.lengths[0] * (1 + need.margin) / (1 + float(self.margin))
            # A design then chooses another wick, so its limit grows more slowly than the length.
            lengths = tuple(("evaporator_length", times * enough) for times in (1, 3))
            found[0] = LONGER_EVAPORATOR._replace(more="", sets=lengths)
        if self.chosen_layers >= need.bounds.layers:
            found.append(Remedy("a higher max layers", more="max_layers"))
        return found

    @property
    def relief(self) -> str:
        return advice(self.remedies, self.tried)

    @cached_property
    def findings(self) -> list[Finding]:
        """What is wrong besides the limits. An array of wicks is judged without its wall, and its band roughly."""
        need, many = self.requirement, np.ndim(self.wick.thickness) > 0
        shell = self.envelope.loading, None if many else self.envelope
        found = examine(
            PipeInUse(need.state, self.pipe, need.duty, *self.walls, *shell, need.min_temperature, need.methods)
        )
        found += need.bounds.on_tube(self.envelope.tube.outer_diameter, sum(need.lengths), self.chosen)
        found += on_drop(self.temperature_drop, need.allowed_drop, self.modest_drop, *FOR_DROP)
        found += self._on_design(many)
        return [finding for finding in found if anywhere(finding.where)]

    def _on_design(self, many: bool) -> Iterator[Finding]:
        need, layers = self.requirement, self.chosen_layers
        fast = self.designed and self.mach_number > vapour.DESIGN_MACH
        yield doubt("fast-vapour", fast, "the vapour runs faster than a design's Mach 0.2", *FOR_LIMIT["sonic"])
        if many:
            yield doubt("hotter-than-checked", self.runs_hot, "the evaporator's wall runs above the max temperature")
        text = "few makers wrap as many as {layers} layers of screen: ask one, or choose another wick"
        yield warning("many-layers", layers > FEW_LAYERS, text, layers=(layers, ""))
        if anywhere(carries := self.margin >= 0):
            low = rough_low(need.state, self.pipe, need.methods, need.tolerances) if many else self.bands["least"].low
            text = (
                f"within the tolerances, one pipe in twenty carries less than {{low}}, and {need.duty_name} is {{duty}}"
            )
            text += "" if many else f"; the {self.bands['least'].main_input} matters most"
            short, at = carries & (low < need.duty), {"low": (low, "W"), "duty": (need.duty, "W")}
            yield (doubt if self.designed else warning)(
                "tolerances", short, text, *(() if many else self.remedies), **at
            )

    def faults(self) -> list[str]:
        return worded(self.findings, FAULT, self.tried)

    def doubts(self) -> list[str]:
        return worded(self.findings, DOUBT, self.tried)

    def raise_cautions(self) -> None:
        report(each for each in assess(self) if each.severity != FAULT)

    def charged(self, thinnest: float = 0.0) -> "Design":
        """With the wall and caps that its own charge needs."""

        def lined(envelope: Envelope) -> tuple[None, Loading]:
            return None, (self if envelope is self.envelope else replace(self, envelope=envelope))._loading()

        try:
            return replace(self, envelope=self.envelope.settled(lined, thinnest)[1])
        except InputError:  # the wick does not fit a thicker wall's bore, so the checks say that this one is too thin
            return replace(self, envelope=replace(self.envelope, walls=()).under(self._loading()))

    def _loading(self) -> Loading:
        """With no max temperature given, an evaporator that runs notably hot is checked at its wall's temperature."""
        need, loading = self.requirement, self.envelope.loading
        density = float(self.pipe.mean_density(need.state))
        unbounded = need.max_temperature is None and not need.methods.textbook
        if unbounded and (wall := float(self.evaporator_wall)) > loading.temperature + NOTABLY_HOTTER:
            with suppress(InputError):  # too hot to have figures, which the checks then say
                hotter = loading.charged(density, wall)
                self.envelope.under(hotter).findings()  # reads the metal's strength
                return hotter
        return loading.charged(density)


@assessment
def assess(design: Design) -> Iterator[Finding]:
    """All that there is to say of one wicked pipe: running, in a stall and idle."""
    need, limits, drop = design.requirement, design.limits, design.temperature_drop
    if limits.capillary == 0:
        yield fault(
            "no-lift", True, "the wick cannot lift the liquid at all, so the capillary limit is 0", *design.remedies
        )
    else:
        yield from on_margin(
            limits.governing, float(limits.least), need.duty, need.margin, *design.remedies, slack=PRINTED
        )
    yield from design.findings
    yield from on_unknown_stall(need.max_temperature, design.envelope.loading.temperature)
    yield from on_useful(need.state.fluid, need.state.temperature)
    check_validity(need.state, design.pipe, need.duty)
    text = "properties are taken at the vapour temperature, so a drop of {drop} is rough"
    yield note("rough-drop", drop > _FAR_DROP, text, drop=(drop, "dK"))
