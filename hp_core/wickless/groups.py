"""The dimensionless groups of the Kutateladze correlations."""

from hp_core.common.constants import GRAVITY
from hp_core.common.errors import require_not_negative, require_positive
from hp_core.common.numerics import Real
from hp_core.properties.fluid import Saturation


def capillary_length(state: Saturation, gravity: Real = GRAVITY) -> Real:
    """(σ/gΔρ)^½."""
    return (state.surface_tension / (gravity * state.density_difference)) ** 0.5


def greatest_oscillating_bore(state: Saturation) -> Real:
    """Above 2 (σ/gΔρ)^½ the liquid no longer bridges the tube in slugs."""
    return 2 * capillary_length(state)


def reference_flux(state: Saturation, gravity: Real = GRAVITY) -> Real:
    """q0 = ρv h (σ g Δρ / ρv²)^¼, so that Ku = q/q0."""
    buoyancy = state.surface_tension * gravity * state.density_difference
    return state.latent_heat * state.vapour_density**0.5 * buoyancy**0.25


def kutateladze_number(state: Saturation, heat_flux: Real) -> Real:
    require_not_negative("heat_flux", heat_flux, "W/m²")
    return heat_flux / reference_flux(state)


def bond_number(state: Saturation, inner_diameter: Real, gravity: Real = GRAVITY) -> Real:
    """D (gΔρ/σ)^½."""
    require_positive("inner_diameter", inner_diameter, "m")
    return inner_diameter / capillary_length(state, gravity)


def density_ratio(state: Saturation) -> Real:
    return state.vapour_density / state.liquid_density


def weber_number(state: Saturation, inner_diameter: Real, duty: Real) -> Real:
    """Q² / (ρv D³ h² σ)."""
    return _vapour_momentum(state, inner_diameter, duty) * inner_diameter / state.surface_tension


def froude_number(state: Saturation, inner_diameter: Real, duty: Real) -> Real:
    """Q² / (ρv² D⁵ h² g). It is also printed with ρv to the first power, which is not dimensionless."""
    return _vapour_momentum(state, inner_diameter, duty) / (state.vapour_density * GRAVITY * inner_diameter)


def _vapour_momentum(state: Saturation, inner_diameter: Real, duty: Real) -> Real:
    require_positive("inner_diameter", inner_diameter, "m")
    require_not_negative("duty", duty, "W")
    return (duty / (state.latent_heat * inner_diameter**2)) ** 2 / state.vapour_density


def jakob_number(state: Saturation, temperature_difference: Real | None = None) -> Real:
    """h/(cpl ΔT), the inverse of the usual one; the check-valve correlations put T in kelvin for ΔT."""
    if temperature_difference is None:
        temperature_difference = state.temperature
    require_positive("temperature_difference", temperature_difference, "dK")
    return state.latent_heat / (state.liquid_heat_capacity * temperature_difference)


def karman_number(
    state: Saturation, inner_diameter: Real, effective_length: Real, temperature_difference: Real
) -> Real:
    """ρl Δp D³ / (μl² Leff), with the two ends half of the difference above and below the state."""
    require_positive("inner_diameter", inner_diameter, "m")
    require_positive("effective_length", effective_length, "m")
    require_positive("temperature_difference", temperature_difference, "dK")
    hot = state.fluid.saturation(state.temperature + temperature_difference / 2, "the evaporator's temperature")
    cold = state.fluid.saturation(state.temperature - temperature_difference / 2, "the condenser's temperature")
    drive = state.liquid_density * (hot.pressure - cold.pressure) * inner_diameter**3
    return drive / (state.liquid_viscosity**2 * effective_length)


def oscillation_number(state: Saturation, frequency: Real) -> Real:
    """Maneewan's W = σ² ρv / (μv³ ω)."""
    require_positive("frequency", frequency, "Hz")
    return state.surface_tension**2 * state.vapour_density / (state.vapour_viscosity**3 * frequency)


def nusselt_number(state: Saturation, film_coefficient: Real, inner_diameter: Real) -> Real:
    require_positive("film_coefficient", film_coefficient, "W/m² K")
    require_positive("inner_diameter", inner_diameter, "m")
    return film_coefficient * inner_diameter / state.liquid_conductivity


def condensation_number(state: Saturation, film_coefficient: Real) -> Real:
    """(α/k)(μ²/gρ²)^⅓."""
    return nusselt_number(state, film_coefficient, (_kinematic_viscosity(state) ** 2 / GRAVITY) ** (1 / 3))


def archimedes_number(state: Saturation, length: Real, solid_density: Real) -> Real:
    """g ρs L³ (ρs − ρl) / μ²."""
    require_positive("length", length, "m")
    require_positive("solid_density", solid_density, "kg/m³")
    return GRAVITY * solid_density * length**3 * (solid_density - state.liquid_density) / state.liquid_viscosity**2


def grashof_number(state: Saturation, length: Real, temperature_difference: Real, expansion: Real) -> Real:
    """g β ΔT L³ ρ² / μ². It is also printed with cp for g, which is not dimensionless."""
    require_positive("length", length, "m")
    require_not_negative("temperature_difference", temperature_difference, "dK")
    return GRAVITY * expansion * temperature_difference * length**3 / _kinematic_viscosity(state) ** 2


def _kinematic_viscosity(state: Saturation) -> Real:
    return state.liquid_viscosity / state.liquid_density
