"""A wicked pipe set against what is asked of it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.constants import GRAVITY
from hp_core.common.errors import InputError, require_not_negative, require_positive
from hp_core.common.findings import DOUBT, FAULT, NOTE, Finding, Remedy, advice, warn, worded
from hp_core.common.numerics import Mask, Real, anywhere, minimum
from hp_core.container.envelope import Envelope
from hp_core.pipe import vapour
from hp_core.pipe.bounds import USUAL_BOUNDS, Bounds, usual_drop
from hp_core.pipe.checks import NOTABLY_HOTTER, PipeInUse, examine
from hp_core.properties.fluid import Saturation
from hp_core.wicked.capillary import Balance
from hp_core.wicked.limits import DEFAULT_METHODS, Limits, Methods, all_limits
from hp_core.wicked.pipe import Pipe
from hp_core.wicked.remedies import FOR_DROP, FOR_LIMIT, FOR_PINCHED, in_vain
from hp_core.wicked.resistance import Resistances, resistances
from hp_core.wicked.shape import STRAIGHT, Shape
from hp_core.wicked.uncertainty import Band, Tolerances, limit_bands, rough_low
from hp_core.wicked.validity import check_validity
from hp_core.wicked.wicks import Screen, Sintered, Wick

_FAR_DROP = 30.0  # K; beyond it the pipe is hardly a heat pipe, and properties at one temperature are rough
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

    @cached_property
    def tried(self) -> frozenset[str]:
        """The remedies that are not worth naming: what the design chose, what is so already, and what would harm."""
        sintering = isinstance(self.wick, Sintered) or "structure" in self.chosen
        need = self.requirement
        spent = {
            "tilt": need.adverse_tilt <= 0 or need.gravity == 0,
            "sintering": sintering,
            "flattening": need.shape.flattened_thickness is None,
            "bends": need.shape.bend_angle == 0,
            "merit": need.state.fluid.family == "water" or need.state.fluid.is_liquid_metal,  # none betters these
        }
        harmful = () if np.ndim(self.wick.thickness) else in_vain(need.state, self.pipe, need.methods)
        return self.chosen | {name for name, is_spent in spent.items() if is_spent} | set(harmful)

    @property
    def relief(self) -> str:
        """What would raise the governing limit, among the things that were given."""
        if self.limits.capillary == 0:
            return f"{advice(FOR_LIMIT['lift'], self.tried)}, since the wick cannot lift the liquid at all"
        if self.limits.governing == "capillary" and self.requirement.shape.flattened_thickness is not None:
            budget = self.balance.budget(self.limits.capillary)
            if budget.vapour > budget.liquid:
                return advice(FOR_PINCHED, self.tried)
        bound = [Remedy("a higher max layers")] * bool(self.chosen_layers >= self.requirement.bounds.layers)
        return advice([*FOR_LIMIT[self.limits.governing], *bound], self.tried)

    @cached_property
    def findings(self) -> list[Finding]:
        """What is wrong besides the limits. An array of wicks is judged without its wall, and its band roughly."""
        need, many = self.requirement, np.ndim(self.wick.thickness) > 0
        shell = self.envelope.loading, None if many else self.envelope
        found = examine(
            PipeInUse(need.state, self.pipe, need.duty, *self.walls, *shell, need.min_temperature, need.methods)
        )
        found += need.bounds.on_tube(self.envelope.tube.outer_diameter, sum(need.lengths), self.chosen)
        found += self._on_drop()
        fast = self.designed and self.mach_number > vapour.DESIGN_MACH
        found.append(Finding(DOUBT, fast, "the vapour runs faster than a design's Mach 0.2", FOR_LIMIT["sonic"]))
        if many:
            found.append(Finding(DOUBT, self.runs_hot, "the evaporator's wall runs above the max temperature"))
        if anywhere(wrapped := self.chosen_layers > FEW_LAYERS):
            fewer = (Remedy("a wider tube", "bore"), Remedy("another wick", "structure"), Remedy("more pipes", "count"))
            text = "few makers wrap as many as {layers} layers of screen"
            found.append(Finding(NOTE, wrapped, text, fewer, {"layers": (self.chosen_layers, "")}))
        if anywhere(carries := self.margin >= 0):
            low = rough_low(need.state, self.pipe, need.methods, need.tolerances) if many else self.bands["least"].low
            text = (
                f"within the tolerances, one pipe in twenty carries less than {{low}}, and {need.duty_name} is {{duty}}"
            )
            text += "" if many else f"; the {self.bands['least'].main_input} matters most"
            weight = DOUBT if self.designed else NOTE
            found.append(
                Finding(weight, carries & (low < need.duty), text, (), {"low": (low, "W"), "duty": (need.duty, "W")})
            )
        return [finding for finding in found if anywhere(finding.where)]

    def _on_drop(self) -> Iterator[Finding]:
        allowed, drop = self.requirement.allowed_drop, self.temperature_drop
        at = {"drop": (drop, "dK"), "most": (allowed or round(self.modest_drop, 1), "dK")}
        if allowed is not None:
            yield Finding(FAULT, drop > allowed, "the temperature drop is {drop} and {most} is allowed", FOR_DROP, at)
        accept = (*FOR_DROP, Remedy("an allowed temperature drop that accepts it"))
        yield Finding(DOUBT, self.drops_far, "the temperature drop is {drop}, more than the usual {most}", accept, at)

    def faults(self) -> list[str]:
        return worded(self.findings, FAULT, self.tried)

    def doubts(self) -> list[str]:
        return worded(self.findings, DOUBT, self.tried)

    def raise_cautions(self) -> None:
        """Where this one design leaves the ground that the method stands on."""
        warn(self.findings, self.tried)
        check_validity(self.requirement.state, self.pipe, self.requirement.duty)
        caution(
            self.temperature_drop > _FAR_DROP,
            "the temperature drop is {drop}; properties are taken at the vapour temperature, so it is rough",
            drop=(self.temperature_drop, "dK"),
        )

    def charged(self, thinnest: float = 0.0) -> "Design":
        """With the wall and caps that its own charge needs.

        With no max temperature given, an evaporator that runs notably hot is checked at its wall's temperature.
        """
        need, loading = self.requirement, self.envelope.loading
        density = float(self.pipe.mean_density(need.state))
        hottest = float(loading.temperature)
        if need.max_temperature is None and not need.methods.textbook:
            wall = float(self.evaporator_wall)
            hottest = wall if wall > hottest + NOTABLY_HOTTER else hottest
        try:
            envelope = self.envelope.under(loading.charged(density, hottest), thinnest)
            envelope.findings()  # reads the metal's strength, which a wall and caps that are given do not
        except InputError:  # too hot to have figures, which the checks then say
            envelope = self.envelope.under(loading.charged(density), thinnest)
        wall_thickness = envelope.tube.wall_thickness
        if envelope.tube != self.envelope.tube:
            with suppress(InputError):  # the wick may not fit the new bore
                return replace(self, envelope=envelope).charged(wall_thickness)
            envelope = replace(self.envelope, walls=()).under(envelope.loading)
        return replace(self, envelope=envelope)
