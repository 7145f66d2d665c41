"""Boiling and condensation inside a thermosyphon by ESDU 81038, as resistances in K/W.

The method is stated for inclinations of 5° to 90°, with a fill ratio of 0.4 to 0.6 as the usual one. It is not for
liquid metals. Duties are in W, sizes in m and properties in SI units.
Source, for all that follows: the method by its customary name, as others quote it. ESDU's item was not consulted.
"""

import math

from hp_core.common.cautions import caution
from hp_core.common.constants import ATMOSPHERE, GRAVITY
from hp_core.common.numerics import Real, log, maximum, minimum, sin, where
from hp_core.properties.fluid import Saturation
from hp_core.wickless.thermosyphon import Thermosyphon

ESDU_EXPONENT, IMURA_EXPONENT = 0.23, 0.3  # of the pressure, in pool boiling


def film_merit(state: Saturation) -> Real:
    """Φ2 = (h kl³ ρl² / μl)^¼, the merit number of a fluid for a wickless pipe."""
    group = state.latent_heat * state.liquid_conductivity**3 * state.liquid_density**2 / state.liquid_viscosity
    return group**0.25


def film_reynolds(state: Saturation, duty: Real, inner_diameter: Real) -> Real:
    """4 Q / (h μl π D)."""
    return 4 * duty / (state.latent_heat * state.liquid_viscosity * math.pi * inner_diameter)


def caution_thin_film(state: Saturation, duty: Real, inner_diameter: Real) -> None:
    reynolds = film_reynolds(state, duty, inner_diameter)
    caution(
        (duty > 0) & (reynolds < 50),
        "the film's Reynolds number is {re}; under 50 the film may break into rivulets and the "
        "resistances are less sure",
        "thin-film",
        re=(reynolds, ""),
    )


def film_resistance(state: Saturation, duty: Real, inner_diameter: Real, length: Real, gravity: Real = GRAVITY) -> Real:
    """A laminar falling film: 0.235 Q^⅓ / (D^(4/3) g^⅓ L Φ2^(4/3)), for a film Re of 50 to 1300."""
    return 0.235 * (duty / (gravity * (inner_diameter * film_merit(state)) ** 4)) ** (1 / 3) / length


def pool_resistance(
    state: Saturation,
    duty: Real,
    inner_diameter: Real,
    length: Real,
    exponent: float = ESDU_EXPONENT,
    gravity: Real = GRAVITY,
) -> Real:
    """Nucleate boiling, below the boiling limit: 1 / (Φ3 g^0.2 Q^0.4 (π D Le)^0.6).

    Φ3 = 0.32 ρl^0.65 kl^0.3 cpl^0.7 (p / 1 atm)^n / (ρv^0.25 h^0.4 μl^0.1); n is 0.23, or 0.3 in Imura's form
    """
    liquid = state.liquid_density**0.65 * state.liquid_conductivity**0.3 * state.liquid_heat_capacity**0.7
    divisor = state.vapour_density**0.25 * state.latent_heat**0.4 * state.liquid_viscosity**0.1
    merit = 0.32 * liquid * (state.pressure / ATMOSPHERE) ** exponent / divisor
    return 1 / (merit * gravity**0.2 * duty**0.4 * (math.pi * inner_diameter * length) ** 0.6)


def boiling_resistance(state: Saturation, pipe: Thermosyphon, duty: Real, exponent: float = ESDU_EXPONENT) -> Real:
    """The pool's where that is the less; otherwise F Zpool + (1 − F) Zfilm, with F the fill ratio."""
    sizes = pipe.inner_diameter, pipe.evaporator_length
    pool = pool_resistance(state, duty, *sizes, exponent, pipe.gravity)
    film = film_resistance(state, duty, *sizes, pipe.gravity)
    fill = minimum(pipe.fill_ratio, 1.0)
    return minimum(pool, fill * pool + (1 - fill) * film)


def condensing_resistance(
    state: Saturation, duty: Real, inner_diameter: Real, length: Real, gravity: Real = GRAVITY
) -> Real:
    """The laminar film's, times 191 Re^−0.733 for a turbulent one. That factor passes 1 at Re 1300."""
    turbulence = minimum(191 * film_reynolds(state, duty, inner_diameter) ** -0.733, 1.0)
    return film_resistance(state, duty, inner_diameter, length, gravity) * turbulence


def pool_head_drop(state: Saturation, pipe: Thermosyphon, boiling_drop: Real) -> Real:
    """The wall superheat lost because the pool's weight raises its boiling point, beyond `boiling_drop`.

    It is half of the rise at the pool's foot, times the fill. When the wall is not hot enough to boil
    at the foot, the part that does not boil is left out, so the loss goes smoothly to 0 with the duty.
    """
    # Liquid standing above the evaporator weighs on all of it, and so counts double in a mean of half.
    column = maximum(pipe.fill_ratio, 2 * pipe.fill_ratio - 1) * pipe.evaporator_length
    depth = column * maximum(sin(pipe.inclination), 1e-9)
    head = log(1 + state.liquid_density * pipe.gravity * depth / state.pressure)
    # Clausius-Clapeyron, integrated with ln p linear in 1/T.
    shift = minimum(head * state.pressure * state.temperature_per_pressure / state.temperature, 0.9)
    rise = state.temperature * shift / (1 - shift) + 1e-300
    fill = minimum(pipe.fill_ratio, 1.0)
    # The superheat θ from (F/2δ) θ² + (1 − F) θ = boiling_drop, where δ is the rise at the foot.
    partial = 2 * boiling_drop / (1 - fill + ((1 - fill) ** 2 + 2 * fill * boiling_drop / rise) ** 0.5)
    return where(partial < rise, partial - boiling_drop, fill * rise / 2)
