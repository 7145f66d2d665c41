"""Water: a Chulalongkorn University thesis's polynomials from 20 to 105 °C, IAPWS outside.

The polynomials are within 1% of IAPWS only in that range (their viscosity is negative at 150 °C).
The two are blended over the 2 K beyond each end, so that Goal Seek and flowsheet solvers see no step.
"""

from collections.abc import Callable

from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.numerics import Real, magnitude, polynomial, smooth_step
from hp_core.properties.fluid import Fluid, Reader, Source
from hp_core.properties.models.doubts import extremes

LOW, HIGH, HAND_OVER = 20.0, 105.0, 2.0  # °C, °C, K

# The factor to SI, and the coefficients in °C with the constant term first.
_POLYNOMIALS: dict[str, tuple[float, tuple[float, ...]]] = {
    "liquid_density": (1, (1000.84109, -0.033900857, -0.00495049544, 1.04651299e-5)),
    "vapour_density": (1, (0.00861462206, -7.22105615e-5, 2.66703573e-5, -1.47758556e-7, 4.77265649e-9)),
    "pressure": (1e5, (0.0166082829, -7.34921545e-4, 6.27483241e-5, -6.54202949e-7, 1.09653593e-8)),
    "liquid_heat_capacity": (1, (4201.92627, -1.62180901, 0.0363622308, -3.09996307e-4, 1.22821439e-6)),
    "liquid_viscosity": (
        1,
        (1.71670897e-3, -5.02196126e-5, 8.98907956e-7, -9.85670568e-9, 5.97187855e-11, -1.51716151e-13),
    ),
    "liquid_conductivity": (1, (0.568971991, 1.90699428e-3, -8.91613161e-6, 1.04898961e-8)),
    "latent_heat": (1, (2502612.69, -2500.41797, 4.46722412, -0.0633306503, 2.28844583e-4)),
    "surface_tension": (1e-3, (75.772898, -0.149544895, -3.02884728e-5, -3.50629125e-6, 1.8903819e-8)),
    # The thesis has none. This is our least-squares fit to IAPWS, which spares CoolProp's import.
    "vapour_viscosity": (1, (8.9446769e-06, 2.86794532e-08, 7.12940553e-11, -3.53518897e-13, 6.01051383e-16)),
}
_IN_SI = {name: tuple(factor * term for term in terms) for name, (factor, terms) in _POLYNOMIALS.items()}


class Water(Fluid):
    name = "water"
    coolprop_name = "Water"
    molar_mass = 0.018015268
    atoms = 3
    freezing_temperature = 273.16
    critical_temperature = 647.096

    def __init__(self, iapws: Callable[[], Fluid]):
        self._iapws = iapws

    def source(self, name: str) -> Source:
        text = "Mulero's correlation, through CoolProp" if name == "surface_tension" else "IAPWS, through CoolProp"
        if name == "vapour_viscosity":
            text = f"a fit to IAPWS from 20 to 105 °C; outside that, {text}"
        elif name in _POLYNOMIALS:
            text = f"Chulalongkorn University thesis polynomial from 20 to 105 °C; outside that, {text}"
        return Source(text, self.freezing_temperature, self.critical_temperature)

    def evaluate(self, name: str, temperature: Real) -> Real:
        return self.reader(temperature)(name)

    def reader(self, temperature: Real) -> Reader:
        celsius = temperature - ZERO_CELSIUS
        coldest, hottest = extremes(celsius)
        if hottest <= LOW - HAND_OVER or coldest >= HIGH + HAND_OVER:
            return self._iapws().reader(temperature)

        if coldest >= LOW - 1e-9 and hottest <= HIGH + 1e-9:

            def read_polynomial(name: str) -> Real:
                terms = _IN_SI.get(name)
                return polynomial(terms, celsius) if terms else self._iapws().evaluate(name, temperature)

            return read_polynomial

        read_iapws = self._iapws().reader(temperature)
        # How far inside the nearer end of the polynomials' range each temperature is.
        share = smooth_step((HIGH - LOW) / 2 - magnitude(celsius - (HIGH + LOW) / 2), -HAND_OVER, 0.0)

        def read_blend(name: str) -> Real:
            iapws = read_iapws(name)
            if name not in _IN_SI:
                return iapws
            value = polynomial(_IN_SI[name], celsius)
            value -= iapws
            value *= share
            value += iapws
            return value

        return read_blend
