"""The five limits of a wicked pipe, in watts. The maker's rule for bends lowers each of them."""

from collections.abc import Sequence
from typing import NamedTuple

from hp_core.common.cautions import caution, listening
from hp_core.common.findings import NOTE
from hp_core.common.numerics import Real
from hp_core.pipe import vapour
from hp_core.pipe.governing import governing_limit, least_limit
from hp_core.properties.fluid import Saturation
from hp_core.wicked.boiling import NUCLEATION_RADIUS, boiling_limit, boiling_onset
from hp_core.wicked.capillary import Balance
from hp_core.wicked.pipe import Pipe


class Limits(NamedTuple):
    capillary: Real
    sonic: Real
    entrainment: Real
    boiling: Real
    viscous: Real

    @property
    def least(self) -> Real:
        return least_limit(self)

    @property
    def governing(self) -> str:
        return governing_limit(self)


class Methods(NamedTuple):
    """The choices that the limits leave open. `capillary` is "full", or "chi" for the textbook throughout."""

    capillary: str = "full"
    nucleation_radius: Real = NUCLEATION_RADIUS
    sonic: str = "levy"
    max_flux: Real | None = None  # on the evaporator's bore; None is what is usual for the wick and the fluid

    @property
    def textbook(self) -> bool:
        return self.capillary == "chi"

    @property
    def corrected(self) -> "Methods":
        return self._replace(capillary="full")


DEFAULT_METHODS = Methods()


def entrainment_limit(state: Saturation, pipe: Pipe) -> Real:
    """The vapour tears liquid from the wick at a Weber number of 1: Av h (σ ρv / 2r_hs)^½."""
    shear = state.surface_tension * state.vapour_density / (2 * pipe.wick.surface_pore_radius)
    return pipe.vapour_area * state.latent_heat * shear**0.5 * pipe.bend_factor


def sonic_limit(state: Saturation, pipe: Pipe, method: str = "levy") -> Real:
    return vapour.sonic_limit(state, pipe.vapour_area, method) * pipe.bend_factor


def capillary_limit(state: Saturation, pipe: Pipe, methods: Methods = DEFAULT_METHODS) -> Real:
    limit = Balance(state, pipe, methods.capillary).limit()
    if methods.textbook and listening():
        _caution_overstated("capillary", limit, Balance(state, pipe).limit())
    return limit


def evaporator_limit(state: Saturation, pipe: Pipe, methods: Methods = DEFAULT_METHODS) -> Real:
    """The boiling limit by these methods."""
    limit = boiling_limit(state, pipe, methods.nucleation_radius, methods.textbook, methods.max_flux)
    if methods.textbook and listening():
        _caution_overstated("boiling", limit, evaporator_limit(state, pipe, methods.corrected))
    return limit


def _caution_overstated(name: str, textbook: Real, corrected: Real) -> None:
    caution(
        corrected < 0.99 * textbook,
        f"the textbook's {name} limit is {{textbook}}, but the default method gives only {{corrected}}",
        "textbook-limit",
        NOTE,
        textbook=(textbook, "W"),
        corrected=(corrected, "W"),
    )


def caution_boiling_grooves(state: Saturation, pipe: Pipe, methods: Methods, limits: Sequence[Real]) -> None:
    """For a caller that gives limits with no duty to judge them by."""
    if pipe.wick.vents and not methods.textbook:
        onset = boiling_onset(state, pipe, methods.nucleation_radius)
        caution(
            onset < least_limit(limits),
            "the grooves may start to boil at {onset}; their bubbles can vent, but only a test proves more",
            "grooves-boil",
            onset=(onset, "W"),
        )


def viscous_limit(state: Saturation, pipe: Pipe) -> Real:
    core = pipe.vapour_area, pipe.vapour_radius, pipe.effective_length, pipe.friction_number
    return vapour.viscous_limit(state, *core) * pipe.bend_factor


def all_limits(state: Saturation, pipe: Pipe, methods: Methods = DEFAULT_METHODS) -> Limits:
    return Limits(
        capillary_limit(state, pipe, methods),
        sonic_limit(state, pipe, methods.sonic),
        entrainment_limit(state, pipe),
        evaporator_limit(state, pipe, methods),
        viscous_limit(state, pipe),
    )
