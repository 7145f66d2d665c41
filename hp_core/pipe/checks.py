"""The checks that every pipe goes through: alone, in a design or a search, in a bundle, in a simulator.

A check works on arrays, so one `PipeInUse` may stand for a bundle's rows or for all the wicks that a design tries.
Each kind of pipe adds checks of its own.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

import numpy as np

from hp_core.common.cautions import silenced
from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.errors import InputError
from hp_core.common.findings import FAULT, IDLE, LONGER_CONDENSER, STALL, Finding, Remedy, doubt, fault, note, warning
from hp_core.common.numerics import Mask, Real, anywhere, maximum, minimum
from hp_core.container.compatibility import another_fluid, another_material, on_compatibility
from hp_core.container.envelope import LOWER_MAX, THICKER_WALL, Envelope
from hp_core.container.stress import OVERFILLED, STORAGE_TEMPERATURE, Loading, greatest_mean_density
from hp_core.properties.fluid import Saturation
from hp_core.properties.materials import Material
from hp_core.surfaces.vibration import Crossflow, critical_velocity

NOTABLY_HOTTER = 5.0  # K by which the evaporator's wall may pass the temperature that is checked
LEVELLING = 2.5e-3  # m from end to end, to which a pipe can be set; a typical value
FREEZES = "the fluid would freeze onto the condenser's wall"
HIGHER_MAX = Remedy("a higher max temperature", more="max_temperature")
SHORTER = Remedy("a shorter pipe", less="adiabatic_length")
LONGER_EVAPORATOR = Remedy("a longer evaporator", more="evaporator_length")
LONGER_ENDS = Remedy("longer ends", more="evaporator_length condenser_length")
DENSER = Remedy("a higher temperature", more="temperature vapour_temperature", concedes=True)
PRINTED = 5e-4  # by which a limit that is printed to four figures, and typed back as the duty, may pass itself

AnyPipe = TypeVar("AnyPipe")


@dataclass(frozen=True)
class PipeInUse(Generic[AnyPipe]):
    """With no `loading` the material is not known, and with no `envelope` the tube is not yet chosen."""

    state: Saturation
    pipe: AnyPipe
    duty: Real
    evaporator_wall: Real  # its outside
    condenser_wall: Real  # where the liquid touches it
    loading: Loading | None = None
    envelope: Envelope | None = None
    coldest: float | None = None  # that it sees when idle
    methods: Any = None  # of a wicked pipe's limits, if not the default ones
    density: Real | None = None  # of the charge, if that was fixed at another state
    fins: Sequence[tuple[Material, float]] = ()  # each with the hottest that it gets
    crossflows: Sequence[Crossflow] = ()
    flooding_method: str = "faghri"
    backward: bool = False  # a thermosyphon that is heated at its condenser's end
    sink: float | None = None  # to which it would cool if nothing kept it warm

    @property
    def mean_density(self) -> Real:
        return self.pipe.mean_density(self.state) if self.density is None else self.density  # type: ignore[attr-defined]

    def other_fluids(self) -> Remedy:
        return another_fluid(self.loading.material if self.loading else None, float(np.mean(self.state.temperature)))


Check = Callable[[PipeInUse], Iterator[Finding]]


def run_checks(use: PipeInUse, own: Sequence[Check]) -> list[Finding]:
    with silenced():
        return [finding for check in (*_CHECKS, *own) for finding in check(use) if anywhere(finding.where)]


def on_margin(
    limit: str,
    most: float,
    duty: float,
    wanted: float,
    *remedies: Remedy,
    slack: float = 0.0,
    against: str = "a duty of {duty}",
) -> Iterator[Finding]:
    """`most` is what the governing `limit` allows, and `wanted` the margin that is asked for.

    Give `slack` only where every other check is made whether or not the limit is passed.
    """
    margin = most / duty - 1
    at = {"most": (most, "W"), "duty": (duty, "W"), "margin": (margin, "%"), "wanted": (wanted, "%")}
    if margin < -slack:
        yield fault("past-limit", True, f"the {limit} limit is only {{most}} against {against}", *remedies, **at)
    elif margin < wanted - 1e-9:
        text = f"the margin on the {limit} limit is {{margin}}, under the {{wanted}} asked for"
        yield doubt("low-margin", True, text, *remedies, **at)


def on_levelling(use: PipeInUse, carries: Callable[[float], Mask], *remedies: Remedy) -> Iterator[Finding]:
    """`carries` says whether the pipe does its duty with its heated end this much higher."""
    if anywhere(touchy := np.logical_not(carries(LEVELLING)) & (use.duty > 0)):
        text = "the pipe would reach its limit with its heated end only {height} higher, and no mounting is that exact"
        yield doubt("levelling", touchy & carries(0.0), text, *remedies, height=(1000 * LEVELLING, "mm"))


def on_temperature_limit(part: str, material: Material, temperature: Real, mend: Remedy) -> Iterator[Finding]:
    if anywhere(over := temperature > material.temperature_limit):
        text = f"the {part} can reach {{hot}}, but {material.name} serves only up to {{limit}} and melts at {{melts}}"
        at = {"hot": temperature, "limit": material.temperature_limit, "melts": material.melting_temperature}
        yield fault("too-hot", over, text, mend, **{name: (value, "K") for name, value in at.items()}).during(STALL)


def on_overfill(use: PipeInUse, *less: Remedy) -> Iterator[Finding]:
    if use.loading is not None:
        most = greatest_mean_density(use.state.fluid, float(use.loading.temperature))
        yield fault("overfilled", use.mean_density > most, OVERFILLED, *less, LOWER_MAX).during(STALL)


def on_storage(given: float | None, source: float) -> Iterator[Finding]:
    """A pipe whose `source` is cool is hottest in a store or in the sun, and how hot that is can only be guessed."""
    text = "no max temperature is given, so the charged pipe is taken to get no warmer than {used} in a store or idle"
    guess = note(
        "storage-assumed", given is None and source < STORAGE_TEMPERATURE, text, used=(STORAGE_TEMPERATURE, "K")
    )
    yield guess.during(STALL).assuming("a max temperature of {used}")


def hottest_wall(use: PipeInUse) -> Real:
    return maximum(use.evaporator_wall, use.loading.temperature if use.loading else 0.0)


def ices_when_idle(use: PipeInUse) -> bool:
    fluid = use.state.fluid
    return fluid.family == "water" and use.coldest is not None and use.coldest < fluid.freezing_temperature - 0.02


def _materials_serve(use: PipeInUse) -> Iterator[Finding]:
    for material, temperature in use.fins:
        yield from on_temperature_limit("fins", material, temperature, another_material(None, "fin_material"))
    if use.loading is None:
        return
    material, coldest = use.loading.material, minimum(use.condenser_wall, use.coldest or np.inf)
    yield from on_temperature_limit("wall", material, hottest_wall(use), another_material(use.state.fluid))
    yield from on_compatibility(use.state.fluid, material)
    text = (
        f"{material.name} can be brittle below about {{limit}}, and the wall sees {{cold}}: use an impact-tested grade"
    )
    limit = material.brittle_celsius + ZERO_CELSIUS
    yield warning("brittle", coldest < limit, text, limit=(limit, "K"), cold=(coldest, "K")).during(IDLE)


def _holds_its_pressure(use: PipeInUse) -> Iterator[Finding]:
    if use.envelope is None:
        return
    found, loading = use.envelope.findings(use.state.fluid), use.envelope.loading
    yield from found
    if "allowable_stress" in loading.material.overrides:
        with suppress(InputError):  # too hot for its strength to be known
            strength = loading.material.ultimate_strength(loading.temperature)
            text = "the allowable stress given is over half of the metal's ultimate strength there, {strength}"
            lower, high = (
                Remedy("a code's allowable stress", sets=(("allowable_stress", None),)),
                loading.allowable_stress,
            )
            yield fault("allowable-too-high", high > strength / 2, text, lower, strength=(strength / 1e6, "MPa"))
    if loading.rules.textbook and not found:
        coded = replace(use.envelope, loading=replace(loading, rules=replace(loading.rules, textbook=False)))
        weak = bool(coded.loading.past_code) or coded.wall_margin < 0
        text = "the wall holds by the textbook, but not at the code's allowable stress"
        yield doubt("textbook-wall", weak, text, THICKER_WALL).during(STALL)
        text = "the caps hold by the textbook, but UG-34 asks for {cap}: make them that thick"
        yield warning("textbook-cap", coded.cap_margin < 0, text, cap=(1000 * coded.least_cap, "mm")).during(STALL)
    yield warning(
        "no-corrosion-allowance",
        loading.material.name == "carbon steel" and loading.rules.corrosion_allowance is None,
        "carbon steel rusts, and flue gas eats it, but the wall has no corrosion allowance; give one, or 0 if it is "
        "protected",
    )


def _no_hotter_than_checked(use: PipeInUse) -> Iterator[Finding]:
    """If the cooling stops, the vapour rises at least to the temperature that the evaporator's wall has now."""
    if use.envelope is None:
        return
    checked = use.envelope.loading.temperature
    at = {"wall": (use.evaporator_wall, "K"), "vapour": (use.state.temperature, "K"), "checked": (checked, "K")}
    # To the wall's own temperature: a smaller step would pass only by the allowance, with the wall unchecked.
    higher = HIGHER_MAX._replace(more="", sets=(("max_temperature", float(np.max(use.evaporator_wall)) + 1),))
    if anywhere(over := use.state.temperature > checked + 1e-6):
        text = "the wall is checked at {checked}, but the vapour reaches {vapour}"
        yield fault("hotter-than-checked", over, text, higher, **at)
    elif anywhere(over := use.evaporator_wall > checked + NOTABLY_HOTTER):
        text = "the evaporator's wall runs at {wall}, above the max temperature, {checked}, at which it is checked"
        if _holds_at(use, use.envelope, float(np.max(use.evaporator_wall))):
            yield doubt("hotter-than-checked", over, text, higher, **at)
        else:
            yield fault("hotter-than-checked", over, f"{text}, and would not hold there", THICKER_WALL, higher, **at)


def _holds_at(use: PipeInUse, envelope: Envelope, temperature: float) -> bool:
    try:
        loading = envelope.loading.charged(float(np.max(use.mean_density)), temperature)
        return all(each.severity != FAULT for each in replace(envelope, loading=loading).findings())
    except InputError:  # too hot for the metal's figures, or the fluid's
        return False


def _stays_liquid(use: PipeInUse) -> Iterator[Finding]:
    if anywhere(frozen := use.condenser_wall < use.state.fluid.freezing_temperature):
        yield fault("freezes", frozen, FREEZES, use.other_fluids(), LONGER_CONDENSER, DENSER)


def _does_not_vibrate(use: PipeInUse) -> Iterator[Finding]:
    if use.envelope is None:
        return
    tube, material = use.envelope.tube, use.envelope.loading.material
    for flow in use.crossflows:
        modulus = float(material.elastic_modulus(float(np.max(use.evaporator_wall))))
        critical = critical_velocity(tube.outer_diameter, tube.inner_diameter, modulus, flow.span, flow.density)
        if flow.velocity > critical:
            safe_span = 0.98 * flow.span * float(critical / flow.velocity) ** 0.5
            supports = Remedy("support plates", sets=(("support_spacing", safe_span),))
            text = "the pipes risk vibration: the stream passes the gaps at {speed}, and a span of {span} is unstable "
            at = {"speed": (flow.velocity, "m/s"), "span": (flow.span, "m"), "critical": (critical, "m/s")}
            yield replace(doubt("vibration", True, text + "from {critical}", supports, **at), place=flow.duct)


_CHECKS = (_materials_serve, _holds_its_pressure, _no_hotter_than_checked, _stays_liquid, _does_not_vibrate)
