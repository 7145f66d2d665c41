"""The limits of a thermosyphon, in watts."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hp_core.common.cautions import caution, listening, report, silenced
from hp_core.common.constants import GRAVITY
from hp_core.common.errors import require_positive
from hp_core.common.findings import NOTE, WARNING, WIDER_BORE, Finding, doubt, fault
from hp_core.common.names import options
from hp_core.common.numerics import Mask, Real, anywhere, maximum, minimum, polynomial, round_up, sin, smooth_step
from hp_core.pipe import vapour
from hp_core.pipe.governing import governing_limit, least_limit
from hp_core.properties.fluid import Saturation
from hp_core.wickless import level
from hp_core.wickless.groups import bond_number, capillary_length, reference_flux
from hp_core.wickless.stratified import LevelLimits
from hp_core.wickless.thermosyphon import UPRIGHT, Thermosyphon, require_gravity, require_inclination

FLOODING_METHODS = options("flooding method", "faghri", "esdu", "esdu-inclined")
LEAST_BOND = 2.0  # below it the liquid plugs the bore
SURE_BOND = 4.0  # below it the correlations overstate flooding
# Water floods bores of 5 to 8 mm, which is up to a Bond number of 3.2, at Wallis's C = 0.7
# (Int. J. Heat Mass Transfer 52 (2009) 4519).
_NARROW_BOND, _WALLIS = 3.25, 0.7
NARROW_BORE = "the Bond number is under 4, where the flooding limit rests on a few tests with water and may be too high"
ABOVE_UPRIGHT = "upright, this pipe would flood at {upright}; more rests on the level tube's model, which is unproven"
# ESDU's f3 for Bond numbers from 4, read from a second-hand fit. Nothing drains at 0°.
_F3_ANGLES, _F3 = np.radians([0, 5, 30, 60, 90]), (0.0, 0.59, 1.17, 1.32, 1.0)


class Limits(NamedTuple):
    flooding: Real
    boiling: Real
    sonic: Real
    viscous: Real
    dryout: Real

    @property
    def least(self) -> Real:
        return least_limit(self)

    @property
    def governing(self) -> str:
        return governing_limit(self)


def flooding_limit(
    state: Saturation,
    inner_diameter: Real,
    inclination: Real = UPRIGHT,
    method: str = "faghri",
    gravity: Real = GRAVITY,
) -> Real:
    """The duty in W at which the rising vapour holds up the falling film: Ku f3 (π D²/4) h ρv^½ (g σ Δρ)^¼.

        Faghri   Ku = (ρl/ρv)^0.14 tanh²(Bo^¼) / (1 + (ρv/ρl)^¼)²
        ESDU     Ku = f1 f2; f1 = 3.21 + 0.816 Bo − 0.0331 Bo² ≤ 8.2 and f2 = (p / (g σ Δρ)^½)^−0.17 ≥ 0.165
        Wallis   Ku = 0.7² Bo^½ / (1 + (ρv/ρl)^¼)², to which both give way from Bo 4 down to 3.25 if it is less

    D is in m and the inclination in radians from level. ESDU's f3 is 1 upright and 0.59 at 5°; only "esdu-inclined"
    takes credit for an f3 above 1. Range: Bo from 4 (from 2 for Wallis's, with water), and 5° to 90°.
    Source: each by its customary name; the works were not consulted, and f1 and f3 are second-hand fits.
    """
    require_positive("inner_diameter", inner_diameter, "m")
    require_inclination(inclination)
    require_gravity(gravity)
    method = FLOODING_METHODS[method]
    bond = bond_number(state, inner_diameter, gravity)
    ratio = state.liquid_density / state.vapour_density
    if method == "faghri":
        kutateladze = ratio**0.14 * np.tanh(bond**0.25) ** 2 / (1 + ratio**-0.25) ** 2
    else:
        # The fit for f1 meets its ceiling of 8.2 just above a Bond number of 11.
        f1 = minimum(polynomial((3.21, 0.816, -0.0331), minimum(bond, 12.0)), 8.2)
        f2 = maximum((state.pressure * capillary_length(state, gravity) / state.surface_tension) ** -0.17, 0.165)
        kutateladze = f1 * f2
    narrow = minimum(_WALLIS**2 * bond**0.5 / (1 + ratio**-0.25) ** 2, kutateladze)
    kutateladze = narrow + smooth_step(bond, _NARROW_BOND, SURE_BOND) * (kutateladze - narrow)
    if anywhere(bond < SURE_BOND):
        report(on_narrow_bore(bond))
    f3 = np.interp(inclination, _F3_ANGLES, _F3)
    credit = method == "esdu-inclined"
    caution(
        (f3 > 0) & ((f3 < 1) | (credit & (f3 > 1))),
        "the flooding limit's allowance for inclination is a second-hand reading of ESDU's "
        "chart for Bond numbers from 4",
        "inclined-flooding",
        NOTE,
    )
    slope = f3 if credit else minimum(f3, 1.0)
    return kutateladze * slope * math.pi / 4 * inner_diameter**2 * reference_flux(state, gravity)


def on_narrow_bore(bond: Real) -> Iterator[Finding]:
    text = "liquid would plug so narrow a bore: the Bond number is {bond}, under {least}"
    yield fault("plugged-bore", bond < LEAST_BOND, text, WIDER_BORE, bond=(bond, ""), least=(LEAST_BOND, ""))
    yield doubt("narrow-bore", (bond >= LEAST_BOND) & (bond < SURE_BOND), NARROW_BORE, WIDER_BORE)


def boiling_limit(state: Saturation, pipe: Thermosyphon) -> Real:
    """The duty in W at the pool's critical heat flux: 0.12 π D Le h ρv^½ (g σ Δρ)^¼, in SI units.

    Range: an evenly heated wall that burns out as in a wide pool. In a level tube only the wetted arc counts.
    Source: the form customary from ESDU 81038, which was not consulted.
    """
    wetted = pipe.evaporator_length * level.joined(pipe, 1.0, lambda: level.wetted_share(pipe))
    return 0.12 * math.pi * pipe.inner_diameter * wetted * reference_flux(state, pipe.gravity)


def viscous_limit(state: Saturation, pipe: Thermosyphon) -> Real:
    return vapour.viscous_limit(state, pipe.area, pipe.inner_diameter / 2, pipe.effective_length)


def dryout_limit(state: Saturation, pipe: Thermosyphon, fill_ratio: Real | None = None) -> Real:
    """The duty in W at which Nusselt's falling film holds all the liquid of the pool.

        Q = h π D ρl Δρ g sin θ δ³ / 3μl, with δ = F Le D / 4 (¾ Le + La + ⅘ Lc), in SI units

    The film is full along the adiabatic length, and averages 4/5 of that in the condenser and 3/4 in the evaporator.
    Range: a smooth, laminar film that wets the whole wall. Source: a balance of volumes on Nusselt's film theory.
    """
    fill = maximum(pipe.fill_ratio if fill_ratio is None else fill_ratio, 0.0)
    wetted = 0.75 * pipe.evaporator_length + pipe.adiabatic_length + 0.8 * pipe.condenser_length
    thickness = fill * pipe.evaporator_length * pipe.inner_diameter / (4 * wetted)
    weight = state.liquid_density * state.density_difference * pipe.gravity * maximum(sin(pipe.inclination), 0.0)
    return state.latent_heat * math.pi * pipe.inner_diameter * weight * thickness**3 / (3 * state.liquid_viscosity)


def return_limits(
    state: Saturation, pipe: Thermosyphon, flooding_method: str = "faghri", tabulated: bool = False
) -> LevelLimits:
    """Flooding and dry-out at any inclination. `tabulated` is for a solver that asks again and again of one pipe."""

    def inclined(angle: Real) -> LevelLimits:
        flooding = flooding_limit(state, pipe.inner_diameter, angle, flooding_method, pipe.gravity)
        return LevelLimits(flooding, dryout_limit(state, pipe.altered(inclination=angle)))

    def ceiling() -> Real:
        """The level tube's model is unproven, so it may not claim more than any upright correlation does."""
        return maximum(upright_flooding(state, pipe, "faghri"), upright_flooding(state, pipe, "esdu"))

    peak = float(_F3_ANGLES[3]) if FLOODING_METHODS[flooding_method] == "esdu-inclined" else level.STEEP
    return level.with_level_floor(state, pipe, inclined, peak, tabulated, ceiling)


def upright_flooding(state: Saturation, pipe: Thermosyphon, method: str = "faghri") -> Real:
    return flooding_limit(state, pipe.inner_diameter, UPRIGHT, method, pipe.gravity)


def rests_on_level_model(state: Saturation, pipe: Thermosyphon, heat: Real, method: str = "faghri") -> Mask:
    """Whether this heat would flood the pipe upright, and only the level tube's model lets it pass."""
    if not anywhere(pipe.inclination < _F3_ANGLES[3]):
        return False
    with silenced():
        inclined = flooding_limit(state, pipe.inner_diameter, pipe.inclination, method, pipe.gravity)
        above = heat > maximum(inclined, upright_flooding(state, pipe, method)) * (1 + 1e-9)
        # A bundle's rows are held to a table of the limit, which can be a little above it.
        return anywhere(above) and above & (heat <= return_limits(state, pipe, method).flooding * 1.02)


def tilt_tolerance(state: Saturation, pipe: Thermosyphon, duty: float) -> float:
    """How far the heated end may be raised; 0 if the duty floods the tube even when it is level."""
    with silenced():
        floods = return_limits(state, pipe.altered(inclination=0.0)).flooding < duty
    return 0.0 if floods else level.greatest_adverse_tilt(state, pipe, duty)


def caution_level_credit(
    state: Saturation, pipe: Thermosyphon, heat: Real, method: str = "faghri", severity: str = WARNING
) -> None:
    """A warning where `heat` is the answer, and a note where a duty has been judged against it."""
    if listening() and anywhere(credited := rests_on_level_model(state, pipe, heat, method)):
        caution(credited, ABOVE_UPRIGHT, "level-credit", severity, upright=(upright_flooding(state, pipe, method), "W"))


def typical_pipe_flooding(
    state: Saturation, inner_diameter: Real, inclination: Real, method: str = "faghri", gravity: Real = GRAVITY
) -> Real:
    """With only the bore known. A shallow pipe's limit depends on its lengths and fill, so typical ones are taken."""
    require_positive("inner_diameter", inner_diameter, "m")
    with silenced():
        pipe = Thermosyphon(inner_diameter, 80 * inner_diameter, 0.0, 80 * inner_diameter, inclination, gravity=gravity)
        inclined = flooding_limit(state, inner_diameter, inclination, method, gravity)
    limit = return_limits(state, pipe, method).flooding
    caution_level_credit(state, pipe, limit, method)
    caution(
        limit > inclined,
        "so shallow a pipe's flooding limit depends on its lengths and fill; each end is taken as 80 bores long, "
        "with liquid in a quarter of the tube",
        "typical-lengths",
    )
    return limit


def all_limits(
    state: Saturation,
    pipe: Thermosyphon,
    flooding_method: str = "faghri",
    charge: Real | None = None,
    tabulated: bool = False,
) -> Limits:
    """With a `charge`, the pool is what that mass leaves at this state, not the pipe's own fill."""
    if charge is not None:
        pipe = pipe.altered(fill_ratio=maximum(pipe.fill_ratio_of(charge, state), 0.0))
    flooding, dryout = return_limits(state, pipe, flooding_method, tabulated and charge is None)
    return Limits(
        flooding, boiling_limit(state, pipe), vapour.sonic_limit(state, pipe.area), viscous_limit(state, pipe), dryout
    )


def tubes_needed(total_duty: Real, duty: Real) -> Real:
    require_positive("total_duty", total_duty, "W")
    require_positive("duty", duty, "W")
    return round_up(total_duty / duty)
