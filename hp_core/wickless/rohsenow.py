"""Rohsenow's boiling and Nusselt's film condensation, as a Chulalongkorn University thesis uses them.

`film` is the state at the mean of wall and vapour, which gives the liquid's properties; `state` is
the vapour's, which gives the latent heat and the vapour's density.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from hp_core.common.constants import GRAVITY
from hp_core.common.numerics import Real, clip, exp, log, where
from hp_core.properties.fluid import Saturation
from hp_core.properties.operating_range import liquid_range

NUSSELT_CONSTANT = 1.47
# The thesis finds the vapour's temperature with this constant in place of Nusselt's.
THESIS_CONSTANT = 1 / 0.532
_WATER_MOLAR_MASS = 0.018015  # kg/mol
_FILM_PASSES = 6  # a fixed number keeps the result smooth


class Surface(NamedTuple):
    """Rohsenow's Csf and r. The defaults are the typical values for water on copper."""

    constant: Real = 0.013
    exponent: Real = 0.33


def boiling_flux_group(state: Saturation, film: Saturation, heat_flux: Real, gravity: Real = GRAVITY) -> Real:
    """X = q/(μl h) · (σ/gΔρ)^½."""
    bubble = (film.surface_tension / (gravity * (film.liquid_density - state.vapour_density))) ** 0.5
    return heat_flux / (film.liquid_viscosity * state.latent_heat) * bubble


def superheat_scale(state: Saturation, film: Saturation) -> Real:
    """ΔT/Y = h Prⁿ/cpl, with n = 1 for water and 1.7 for other fluids."""
    # Told by molar mass, so that a user's own table of water counts as water whatever it is called.
    power = 1.0 if abs(state.fluid.molar_mass / _WATER_MOLAR_MASS - 1) < 0.02 else 1.7
    return state.latent_heat * film.liquid_prandtl**power / film.liquid_heat_capacity


def boiling_coefficient(
    state: Saturation, film: Saturation, heat_flux: Real, surface: Surface, gravity: Real = GRAVITY
) -> Real:
    """q/ΔT, from Y = Csf X^r."""
    superheat = surface.constant * boiling_flux_group(state, film, heat_flux, gravity) ** surface.exponent
    return heat_flux / (superheat * superheat_scale(state, film))


def film_coefficient(
    state: Saturation,
    film: Saturation,
    duty: Real,
    inner_diameter: Real,
    constant: float = NUSSELT_CONSTANT,
    gravity: Real = GRAVITY,
) -> Real:
    """1.47 kl [h ρl² g π D / (4 Q μl)]^⅓."""
    drainage = state.latent_heat * film.liquid_density**2 * gravity * math.pi * inner_diameter
    return constant * film.liquid_conductivity * (drainage / (4 * duty * film.liquid_viscosity)) ** (1 / 3)


def film_state(state: Saturation, wall_temperature: Real) -> Saturation:
    """Held inside the liquid's range, which a solver's trial wall may leave."""
    return Saturation(state.fluid, clip((state.temperature + wall_temperature) / 2, *liquid_range(state.fluid)))


def settled_resistance(state: Saturation, heat_in: Real, resistance: Callable[[Saturation], Real]) -> Real:
    """A resistance at its own film temperature. `heat_in` is negative in the condenser.

    Secant steps on its logarithm: with a viscous liquid, plain repetition swings about the answer.
    """
    value = resistance(state)
    step: Real = 0.0
    last_miss: Real = 0.0
    for _ in range(_FILM_PASSES):
        miss = log(resistance(film_state(state, state.temperature + heat_in * value)) / value)
        still = step == 0
        step = miss / where(still, 1.0, clip((last_miss - miss) / (step + still), 0.5, 10.0))
        value, last_miss = value * exp(step), miss
    return value


def boiling_resistance(
    state: Saturation, duty: Real, inner_diameter: Real, length: Real, surface: Surface, gravity: Real = GRAVITY
) -> Real:
    """With q on the whole evaporator, as in the rig fit, so that a fitted Csf means the same here."""
    area = math.pi * inner_diameter * length
    return settled_resistance(
        state, duty, lambda film: 1 / (area * boiling_coefficient(state, film, duty / area, surface, gravity))
    )


def condensing_resistance(
    state: Saturation, duty: Real, inner_diameter: Real, length: Real, gravity: Real = GRAVITY
) -> Real:
    area = math.pi * inner_diameter * length
    return settled_resistance(
        state, -duty, lambda film: 1 / (area * film_coefficient(state, film, duty, inner_diameter, gravity=gravity))
    )


def vapour_state(wall: Saturation, duty: Real, inner_diameter: Real, length: Real, constant: float) -> Saturation:
    """The vapour's state from that at the condenser's inside wall."""
    area = math.pi * inner_diameter * length
    state = wall
    for _ in range(2 * _FILM_PASSES):
        coefficient = film_coefficient(state, film_state(state, wall.temperature), duty, inner_diameter, constant)
        state = Saturation(wall.fluid, clip(wall.temperature + duty / (coefficient * area), *liquid_range(wall.fluid)))
    return state
