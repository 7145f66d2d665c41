"""Vapour flow along a core of area `area` and hydraulic radius `radius`, with or without a wick."""

import math

from hp_core.common.cautions import caution
from hp_core.common.errors import require_not_negative, require_positive
from hp_core.common.names import options
from hp_core.common.numerics import Real, anywhere, maximum
from hp_core.container.section import ROUND_FRE
from hp_core.properties.fluid import Saturation

DESIGN_MACH = 0.2
SONIC_METHODS = options("sonic method", "levy", "busse")


def effective_length(evaporator_length: Real, adiabatic_length: Real, condenser_length: Real) -> Real:
    """Le/2 + La + Lc/2: the flow grows along the evaporator and dies along the condenser."""
    require_positive("evaporator_length", evaporator_length, "m")
    require_not_negative("adiabatic_length", adiabatic_length, "m")
    require_positive("condenser_length", condenser_length, "m")
    length = (evaporator_length + condenser_length) / 2 + adiabatic_length
    caution(
        length > 20,
        "the effective length is {length}, which is unusual: are the lengths in metres?",
        "unusual-size",
        length=(length, "m"),
    )
    return length


def mach_number(state: Saturation, area: Real, duty: Real) -> Real:
    return duty / (area * state.vapour_density * state.latent_heat * state.sound_speed)


def reynolds_number(state: Saturation, area: Real, radius: Real, duty: Real) -> Real:
    return 2 * radius * duty / area / (state.vapour_viscosity * state.latent_heat)


def least_core_diameter(state: Saturation, duty: Real) -> Real:
    """The diameter at which the vapour runs at Mach 0.2: [20 Q / (π ρv h √(γRT))]^½."""
    require_positive("duty", duty, "W")
    return (4 / math.pi * mach_number(state, 1.0, duty) / DESIGN_MACH) ** 0.5


def sonic_limit(state: Saturation, area: Real, method: str = "levy") -> Real:
    """Choked flow at the evaporator's exit. Levy: Av ρv h [γRT / 2(γ+1)]^½. Busse: 0.474 Av h (ρv p)^½."""
    if SONIC_METHODS[method] == "busse":
        return 0.474 * area * state.latent_heat * (state.vapour_density * state.pressure) ** 0.5
    choked_area = area / (2 * (state.fluid.heat_capacity_ratio + 1)) ** 0.5
    return choked_area * state.vapour_density * state.latent_heat * state.sound_speed


def viscous_limit(state: Saturation, area: Real, radius: Real, length: Real, friction_number: Real = ROUND_FRE) -> Real:
    """Friction uses up the whole vapour pressure (Busse): Av rv² h ρv p / (fRe μv Leff), with fRe = 16 if round."""
    fluid_group = state.latent_heat * state.vapour_density * state.pressure / state.vapour_viscosity
    return area * radius * radius / (friction_number * length) * fluid_group


class VapourFriction:
    """Chi's pressure gradient Fv·Q, with Fv = (fRe) μv C / (2 rv² Av ρv h).

    Laminar: fRe = 16 if round, C = (1 + (γ−1) Mach²/2)^−½. Turbulent: fRe = 0.038 Re^¾, and C has the power −¾.
    Chi switches at Re 2300 and Mach 0.2; the larger of the two products is continuous instead.
    """

    def __init__(self, state: Saturation, area: Real, radius: Real, friction_number: Real = ROUND_FRE):
        heat_density = state.vapour_density * state.latent_heat
        per_watt = state.vapour_viscosity / heat_density
        self.laminar_coefficient = friction_number / 2 / (radius * radius * area) * per_watt
        self._turbulent = 0.038 / friction_number
        self._reynolds_per_watt = reynolds_number(state, area, radius, 1.0)
        # (γ−1) Mach²/2 at one watt, written out so that no root is taken only to be squared.
        gamma = state.fluid.heat_capacity_ratio
        scale = (gamma - 1) / (2 * gamma * state.fluid.gas_constant * area * area)
        self._compressibility = scale / (heat_density * heat_density * state.temperature)

    def coefficient(self, duty: Real) -> Real:
        """Fv in Pa per W m."""
        _, laminar, turbulent = self._factors(duty)
        return self.laminar_coefficient * (laminar if turbulent is None else maximum(laminar, turbulent))

    def coefficient_and_exponent(self, duty: Real) -> tuple[Real, Real]:
        """Fv, and the power of the duty with which Fv·Q grows there."""
        squeeze, laminar, turbulent = self._factors(duty)
        if turbulent is None:
            return self.laminar_coefficient * laminar, squeeze
        exponent = squeeze + (turbulent > laminar) * (0.25 + 0.5 * squeeze)
        return self.laminar_coefficient * maximum(laminar, turbulent), exponent

    def _factors(self, duty: Real) -> tuple[Real, Real, Real | None]:
        """The base of C, and the two products over the laminar fRe. The turbulent is None if it is nowhere larger."""
        squeeze, reynolds = 1 / (1 + self._compressibility * duty * duty), self._reynolds_per_watt * duty
        if not anywhere(reynolds > self._turbulent ** (-4 / 3)):
            return squeeze, squeeze**0.5, None
        root = (reynolds * squeeze) ** 0.5
        return squeeze, squeeze**0.5, self._turbulent * root * root**0.5
