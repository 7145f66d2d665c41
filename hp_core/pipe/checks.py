"""The one list of checks that every pipe goes through: alone, in a design or a search, in a bundle, in a simulator.

A check works on arrays, so one `PipeInUse` may stand for a bundle's rows or for all the wicks that a design tries.
The five limits are not here, because each kind of pipe has its own.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from hp_core.common.cautions import silenced
from hp_core.common.constants import GRAVITY, ZERO_CELSIUS
from hp_core.common.errors import InputError
from hp_core.common.findings import DOUBT, FAULT, MORE_TUBES, NOTE, WIDER_BORE, Finding, Remedy
from hp_core.common.numerics import Real, anywhere, cos, maximum, minimum
from hp_core.container.compatibility import INCOMPATIBLE, compatibility
from hp_core.container.envelope import LOWER_MAX, Envelope
from hp_core.container.stress import OVERFILLED, Loading, greatest_mean_density
from hp_core.properties.fluid import Saturation
from hp_core.properties.materials import Material
from hp_core.surfaces.vibration import Crossflow, critical_velocity
from hp_core.wicked.boiling import boiling_onset
from hp_core.wicked.capillary import Balance
from hp_core.wicked.ground_test import LEVELLING as LEVELLING
from hp_core.wicked.ground_test import on_ground
from hp_core.wicked.limits import DEFAULT_METHODS, Methods, all_limits
from hp_core.wicked.pipe import Pipe
from hp_core.wickless.groups import bond_number
from hp_core.wickless.limits import (
    ABOVE_UPRIGHT,
    LEAST_BOND,
    NARROW_BORE,
    SURE_BOND,
    rests_on_level_model,
    upright_flooding,
)
from hp_core.wickless.network import FREEZES
from hp_core.wickless.thermosyphon import Thermosyphon

NOTABLY_HOTTER = 5.0  # K by which the evaporator's wall may pass the temperature that is checked
LEAST_FILL = 0.1
_LEAST_USUAL_FILL = 0.4
_WETTING_FILM = 0.001 / np.pi  # m of liquid over the whole wall: a typical value, from ESDU's V > 0.001 D L
HIGHER_MAX = Remedy("a higher max temperature")


@dataclass(frozen=True)
class PipeInUse:
    """With no `loading` the material is not known, and with no `envelope` the tube is not yet chosen."""

    state: Saturation
    pipe: Pipe | Thermosyphon
    duty: Real
    evaporator_wall: Real  # its outside
    condenser_wall: Real  # where the liquid touches it
    loading: Loading | None = None
    envelope: Envelope | None = None
    coldest: float | None = None  # that it sees when idle
    methods: Methods = DEFAULT_METHODS
    density: Real | None = None  # of the charge, if that was fixed at another state
    fins: Sequence[tuple[Material, float]] = ()  # each with the hottest that it gets
    crossflows: Sequence[Crossflow] = ()
    flooding_method: str = "faghri"

    @property
    def mean_density(self) -> Real:
        return self.pipe.mean_density(self.state) if self.density is None else self.density


def examine(use: PipeInUse) -> list[Finding]:
    with silenced():
        return [finding for check in CHECKS for finding in check(use) if anywhere(finding.where)]


def _compatible(use: PipeInUse) -> Iterator[Finding]:
    wetted = [use.loading.material] if use.loading else []
    wetted += [use.pipe.wick.material] if isinstance(use.pipe, Pipe) else []
    fluid = use.state.fluid
    for name in dict.fromkeys(each.name for each in wetted if compatibility(fluid, each) == INCOMPATIBLE):
        yield Finding(FAULT, True, f"{fluid.name} and {name} are incompatible", (Remedy("another material"),))


def _within_temperature_limits(use: PipeInUse) -> Iterator[Finding]:
    parts: list[tuple[str, Material, Real]] = [("the fins", *fins) for fins in use.fins]
    hottest = maximum(use.evaporator_wall, use.loading.temperature if use.loading else 0.0)
    parts += [("the wall", use.loading.material, hottest)] if use.loading else []
    parts += [("the wick", use.pipe.wick.material, hottest)] if isinstance(use.pipe, Pipe) else []
    for part, material, temperature in parts:
        yield Finding(
            FAULT,
            temperature > material.temperature_limit,
            f"{part} can reach {{hot}}, but {material.name} serves only up to {{limit}} and melts at {{melts}}",
            (Remedy("another material"),),
            {
                "hot": (temperature, "K"),
                "limit": (material.temperature_limit, "K"),
                "melts": (material.melting_temperature, "K"),
            },
        )


def _stays_tough(use: PipeInUse) -> Iterator[Finding]:
    if use.loading is not None:
        material, coldest = use.loading.material, minimum(use.condenser_wall, use.coldest or np.inf)
        text = f"{material.name} can be brittle below about {material.brittle_celsius:g} °C, and the wall sees {{cold}}"
        brittle = coldest < material.brittle_celsius + ZERO_CELSIUS
        yield Finding(NOTE, brittle, text, (Remedy("an impact-tested grade"),), {"cold": (coldest, "K")})


def _holds_its_pressure(use: PipeInUse) -> Iterator[Finding]:
    if use.envelope is None:
        return
    found, loading = use.envelope.findings(), use.envelope.loading
    hottest_running = float(np.max(use.state.temperature))
    if hottest_running >= min(float(loading.temperature), loading.material.code_limit) - 1e-6:
        found = [replace(each, remedies=[r for r in each.remedies if r != LOWER_MAX]) for each in found]
    yield from found
    if "allowable_stress" in loading.material.overrides:
        with suppress(InputError):  # too hot for its strength to be known
            strength = loading.material.ultimate_strength(loading.temperature)
            text = "the allowable stress given is over half of the metal's ultimate strength there, {strength}"
            lower = (Remedy("a code's allowable stress"), Remedy("the ultimate strength of your own grade as well"))
            yield Finding(
                FAULT, loading.allowable_stress > strength / 2, text, lower, {"strength": (strength / 1e6, "MPa")}
            )
    if loading.rules.textbook and not found:
        coded = replace(use.envelope, loading=replace(loading, rules=replace(loading.rules, textbook=False)))
        weak = bool(coded.loading.past_code) or coded.wall_margin < 0
        yield Finding(DOUBT, weak, "the wall holds by the textbook, but not at the code's allowable stress")
    yield Finding(
        NOTE,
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
    higher = (HIGHER_MAX,)
    if anywhere(over := use.state.temperature > checked + 1e-6):
        yield Finding(FAULT, over, "the wall is checked at {checked}, but the vapour reaches {vapour}", higher, at)
    elif anywhere(over := use.evaporator_wall > checked + NOTABLY_HOTTER):
        text = "the evaporator's wall runs at {wall}, above the max temperature, {checked}, at which it is checked"
        if _holds_at(use, use.envelope, float(np.max(use.evaporator_wall))):
            yield Finding(DOUBT, over, text, higher, at)
        else:
            yield Finding(FAULT, over, f"{text}, and would not hold the pressure there", higher, at)


def _holds_at(use: PipeInUse, envelope: Envelope, temperature: float) -> bool:
    try:
        loading = envelope.loading.charged(float(np.max(use.mean_density)), temperature)
        return not replace(envelope, loading=loading).faults()
    except InputError:  # too hot for the metal's figures, or the fluid's
        return False


def _has_room_to_swell(use: PipeInUse) -> Iterator[Finding]:
    if use.loading is None:
        return
    most = greatest_mean_density(use.state.fluid, float(use.loading.temperature))
    if isinstance(use.pipe, Pipe):
        less = (Remedy("a thinner wick", "depth"), WIDER_BORE)
    else:
        less = (Remedy("a lower fill", "fill"), Remedy("a longer condenser"))
    yield Finding(FAULT, use.mean_density > most, OVERFILLED, (*less, LOWER_MAX))


def _stays_liquid(use: PipeInUse) -> Iterator[Finding]:
    fluid = use.state.fluid
    warmer = (Remedy("a warmer sink"), Remedy("a longer condenser"), Remedy("another fluid"))
    yield Finding(FAULT, use.condenser_wall < fluid.freezing_temperature, FREEZES, warmer)
    if fluid.family != "water" or use.coldest is None or use.coldest >= fluid.freezing_temperature - 0.02:
        return
    at = {"coldest": (use.coldest, "K")}
    if isinstance(use.pipe, Pipe):
        text = (
            "idle at {coldest} the water will freeze; charge no more than the wick holds, or the ice can burst the pipe"
        )
        yield Finding(NOTE, True, text, (), at)
    else:
        safe = (Remedy("a fluid that does not freeze"), Remedy("a min temperature above 0 °C if it is kept warm"))
        yield Finding(DOUBT, True, "idle at {coldest} the water will freeze, and can burst the pipe", safe, at)


def _drains_freely(use: PipeInUse) -> Iterator[Finding]:
    if not isinstance(use.pipe, Thermosyphon):
        return
    bond = bond_number(use.state, use.pipe.inner_diameter, use.pipe.gravity)
    text = f"liquid would plug so narrow a bore (the Bond number is under {LEAST_BOND:g})"
    yield Finding(FAULT, bond < LEAST_BOND, text, (WIDER_BORE, Remedy("a wick")))
    yield Finding(DOUBT, (bond >= LEAST_BOND) & (bond < SURE_BOND), NARROW_BORE, (WIDER_BORE,))


def _needs_no_level_credit(use: PipeInUse) -> Iterator[Finding]:
    if not isinstance(pipe := use.pipe, Thermosyphon):
        return
    if anywhere(credited := rests_on_level_model(use.state, pipe, use.duty, use.flooding_method)):
        at = {"upright": (upright_flooding(use.state, pipe, use.flooding_method), "W")}
        surer = (WIDER_BORE, MORE_TUBES, Remedy("a maker's test"))
        yield Finding(DOUBT, credited, f"the duty is not proven: {ABOVE_UPRIGHT}", surer, at)


def _filled_enough(use: PipeInUse) -> Iterator[Finding]:
    if not isinstance(pipe := use.pipe, Thermosyphon):
        return
    film = pipe.fill_ratio * pipe.evaporator_length * pipe.inner_diameter / (4 * pipe.length)
    yield Finding(
        DOUBT,
        (pipe.fill_ratio < LEAST_FILL - 1e-6) | ((pipe.fill_ratio < _LEAST_USUAL_FILL - 1e-6) & (film < _WETTING_FILM)),
        "the fill ratio is only {fill}, so the film may break and leave the evaporator dry before the dry-out limit",
        (Remedy("a larger charge", "fill"),),
        {"fill": (pipe.fill_ratio, "")},
    )


def _wick_copes(use: PipeInUse) -> Iterator[Finding]:
    if not isinstance(use.pipe, Pipe):
        return
    if use.methods.textbook:
        least = all_limits(use.state, use.pipe, use.methods.corrected).least
        text = "by the default method the pipe carries only {least}, which is under the duty"
        yield Finding(DOUBT, least < use.duty, text, (), {"least": (least, "W")})
    elif use.pipe.wick.vents:
        onset = boiling_onset(use.state, use.pipe, use.methods.nucleation_radius)
        yield Finding(
            DOUBT,
            onset < use.duty,
            "the grooves may start to boil at {onset}. Their bubbles vent and such pipes do run, but it is unproven",
            (Remedy("a maker's test"), Remedy("a longer evaporator"), WIDER_BORE),
            {"onset": (onset, "W")},
        )


def _can_be_levelled(use: PipeInUse) -> Iterator[Finding]:
    if not isinstance(use.pipe, Pipe):
        return
    height = Balance(use.state, use.pipe, use.methods.capillary).spare_height(use.duty)
    yield Finding(
        DOUBT,
        (height >= 0) & (height < LEVELLING * cos(use.pipe.adverse_tilt)) & (use.duty > 0),
        "the wick would dry out if the evaporator were raised by only {height}, and no mounting is that exact",
        (Remedy("a finer wick", "pores"), Remedy("some help from gravity"), Remedy("a thermosyphon")),
        {"height": (1000 * height, "mm")},
    )


def _can_be_tested(use: PipeInUse) -> Iterator[Finding]:
    if not isinstance(pipe := use.pipe, Pipe) or not anywhere(lighter := pipe.gravity < GRAVITY):
        return
    limit = Balance(use.state, on_ground(pipe, minimum(LEVELLING, pipe.length)), use.methods.capillary).limit()
    yield Finding(
        NOTE,
        lighter & (limit < use.duty),
        "on the ground, with the evaporator {height} high, the wick carries only {limit}, so a test there cannot "
        "prove the duty",
        (),
        {"height": (1000 * LEVELLING, "mm"), "limit": (limit, "W")},
    )


def _bends_between_its_ends(use: PipeInUse) -> Iterator[Finding]:
    if not isinstance(pipe := use.pipe, Pipe) or not anywhere(pipe.shape.bend_angle > 0):
        return
    bent = pipe.shape.bent_length(pipe.outside.perimeter / np.pi)
    text = "the bends take up {bent}, which is more than the adiabatic length, so they reach into the ends"
    yield Finding(NOTE, bent > pipe.adiabatic_length, text, (), {"bent": (1000 * bent, "mm")})


def _does_not_vibrate(use: PipeInUse) -> Iterator[Finding]:
    if use.envelope is None:
        return
    tube, material = use.envelope.tube, use.envelope.loading.material
    for flow in use.crossflows:
        modulus = float(material.elastic_modulus(float(np.max(use.evaporator_wall))))
        critical = critical_velocity(tube.outer_diameter, tube.inner_diameter, modulus, flow.span, flow.density)
        safe_span = flow.span * (critical / flow.velocity) ** 0.5
        yield Finding(
            DOUBT,
            flow.velocity > critical,
            f"in the {flow.duct} duct the pipes risk vibration: the stream passes the gaps at {flow.velocity:.3g} m/s, "
            f"and a span of {flow.span:.3g} m is unstable from {critical:.2g} m/s",
            (Remedy(f"support plates (a support spacing under {safe_span:.2g} m)"), Remedy("a larger outer diameter")),
        )


CHECKS = (
    _within_temperature_limits,
    _stays_tough,
    _compatible,
    _holds_its_pressure,
    _no_hotter_than_checked,
    _has_room_to_swell,
    _stays_liquid,
    _drains_freely,
    _needs_no_level_credit,
    _filled_enough,
    _wick_copes,
    _can_be_levelled,
    _can_be_tested,
    _bends_between_its_ends,
    _does_not_vibrate,
)
