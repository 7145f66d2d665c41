"""Thermex and the Flutec perfluorocarbons, which have no equation of state in CoolProp."""

import math
from dataclasses import dataclass

import numpy as np

from hp_core.common.constants import ATMOSPHERE, MOLAR_GAS_CONSTANT
from hp_core.common.numerics import Real, maximum, polynomial
from hp_core.properties.fluid import Disagreement, Source
from hp_core.properties.models.correlated import (
    CorrelatedFluid,
    Correlation,
    Formula,
    LogSeries,
    clapeyron_density,
    kinetic_viscosity,
    power_series,
)

_ROOM = 298.15


def _from_pressure(
    pressure: LogSeries, density: Formula, molar_mass: float, critical: float, low: float, high: float
) -> dict[str, Correlation]:
    """Latent heat and vapour density by Clausius-Clapeyron, with Haggenmacher's ΔZ = √(1 − pr/Tr³)."""
    critical_pressure = pressure(critical)

    def latent_heat(t: Real) -> Real:
        compressibility = maximum(1 - pressure(t) / critical_pressure * (critical / t) ** 3, 0.0) ** 0.5
        return compressibility * MOLAR_GAS_CONSTANT / molar_mass * t * pressure.slope(t)

    source = Source("Clausius-Clapeyron, with Haggenmacher's compressibility", low, high, True)
    return {
        "latent_heat": (latent_heat, source),
        "vapour_density": (clapeyron_density(pressure, latent_heat, density), source),
    }


def thermex() -> CorrelatedFluid:
    """The eutectic of 73.5% diphenyl oxide and 26.5% diphenyl, also sold as Dowtherm A and Therminol VP-1."""
    molar_mass, melting, critical = 0.166, 285.15, 770.0
    pressure = LogSeries(155.0257, -12831.23, -20.24318, 0.01450382)
    density = power_series(1412.923, -1.683655, 2.293405e-3, -2.041674e-6)
    maker = "our fit to CoolProp's data for Therminol VP-1, the same mixture"
    liquid = Source(maker, melting, 670)
    mean = "the mean of its two parts as gases at low pressure (Perry's Handbook, through chemicals)"

    def surface_tension(t: Real) -> Real:
        return 0.09827 * (1 - t / 789) ** polynomial((2.3554, -1.14035, -0.87565, 1.172), t / 789)

    correlations: dict[str, Correlation] = {
        "pressure": (pressure, Source(maker, 373, 670)),
        "liquid_density": (density, liquid),
        "surface_tension": (surface_tension, Source("diphenyl's (VDI Heat Atlas, through chemicals)", 342, 670, True)),
        "liquid_viscosity": (
            LogSeries(-57.03814, 3664.287, 7.175514, -5.840446e-3),
            liquid.disputed(Disagreement("the mean of its two parts in Perry's Handbook", -0.36, 453, 670)),
        ),
        "vapour_viscosity": (power_series(4.274983e-7, 1.80617e-8), Source(mean, 342, 670, True)),
        "liquid_conductivity": (power_series(0.1490107, 7.322278e-6, -1.728763e-7), liquid),
        "vapour_conductivity": (LogSeries(-13.30424, 0.0, 1.51656), Source(mean, 531, 670, True)),
        "liquid_heat_capacity": (power_series(334.3658, 5.56831, -6.205078e-3, 4.398952e-6), liquid),
    }
    correlations |= _from_pressure(pressure, density, molar_mass, critical, 373, 670)
    return CorrelatedFluid("Thermex", molar_mass, 3, (melting, critical), correlations)


@dataclass(frozen=True)
class Liquid:
    """The few figures from which corresponding-states methods estimate a non-polar liquid. SI units."""

    molar_mass: float
    boiling: float
    critical: float
    critical_pressure: float
    room_density: float
    room_viscosity: float
    gas_heat_capacity: tuple[float, ...]  # J/mol K, a power series

    @property
    def pressure(self) -> LogSeries:
        """Ambrose and Walton's curve, refitted in the form whose slope the latent heat needs."""
        temperatures = np.linspace(0.5, 1.0, 26) * self.critical
        basis = np.column_stack([np.ones(26), 1 / temperatures, np.log(temperatures), temperatures])
        simple, deviation = _ambrose_walton(temperatures / self.critical)
        logs = math.log(self.critical_pressure) + simple + self.acentric_factor * deviation
        return LogSeries(*np.linalg.lstsq(basis, logs, rcond=None)[0].tolist())

    @property
    def acentric_factor(self) -> float:
        simple, deviation = _ambrose_walton(self.boiling / self.critical)
        return float((math.log(ATMOSPHERE / self.critical_pressure) - simple) / deviation)

    def estimates(self) -> dict[str, Correlation]:
        critical, omega = self.critical, self.acentric_factor
        low, high = 0.45 * critical, 0.9 * critical
        pressure = self.pressure
        rackett = 0.29056 - 0.08775 * omega

        def density(t: Real) -> Real:
            return self.room_density * rackett ** ((1 - _ROOM / critical) ** (2 / 7) - (1 - t / critical) ** (2 / 7))

        def viscosity(t: Real) -> Real:
            fluidity = (1e3 * self.room_viscosity) ** -0.2661 + (t - _ROOM) / 233
            return 1e-3 * fluidity ** (-1 / 0.2661)

        def gas_heat_capacity(t: Real) -> Real:
            return polynomial(self.gas_heat_capacity, t) / self.molar_mass

        def heat_capacity(t: Real) -> Real:
            tau = 1 - t / critical
            excess = 1.586 + 0.49 / tau + omega * (4.2775 + 6.3 * tau ** (1 / 3) * critical / t + 0.4355 / tau)
            return gas_heat_capacity(t) + excess * MOLAR_GAS_CONSTANT / self.molar_mass

        gas_viscosity = kinetic_viscosity(self.molar_mass, self.boiling, float(density(self.boiling)))

        def gas_conductivity(t: Real) -> Real:
            return gas_viscosity(t) * (1.32 * gas_heat_capacity(t) + 0.45 * MOLAR_GAS_CONSTANT / self.molar_mass)

        def estimate(text: str, until: float = high) -> Source:
            return Source(text, low, until, True)

        dilute = 0.82 * critical
        return {
            "pressure": (pressure, estimate("Ambrose and Walton's method, from the boiling and critical points")),
            "liquid_density": (density, estimate("Rackett's equation, from the value at 25 °C")),
            "liquid_viscosity": (viscosity, estimate("Lewis and Squires's method, from a typical value at 25 °C")),
            "vapour_viscosity": (gas_viscosity, estimate("kinetic theory, for the gas at low pressure", dilute)),
            "vapour_conductivity": (gas_conductivity, estimate("the modified Eucken rule, at low pressure", dilute)),
            "liquid_heat_capacity": (heat_capacity, estimate("Rowlinson and Poling's method, from Joback's gas value")),
            "vapour_heat_capacity": (gas_heat_capacity, estimate("Joback's method, for the ideal gas", dilute)),
            **_from_pressure(pressure, density, self.molar_mass, critical, low, high),
        }


def _ambrose_walton(reduced: Real) -> tuple[Real, Real]:
    """ln(p/pc) of a simple fluid, and its change with the acentric factor."""
    tau = 1 - reduced
    simple = -5.97616 * tau + 1.29874 * tau**1.5 - 0.60394 * tau**2.5 - 1.06841 * tau**5
    deviation = -5.03365 * tau + 1.11505 * tau**1.5 - 5.41217 * tau**2.5 - 7.46628 * tau**5
    return simple / reduced, deviation / reduced


def flutec_pp2() -> CorrelatedFluid:
    """Perfluoromethylcyclohexane. Its constants are the CRC Handbook's and IUPAC's, through chemicals."""
    liquid = Liquid(0.350053, 349.45, 485.9, 2.019e6, 1787.8, 1.56e-3, (-278.53, 2.7008, -3.758e-3, 1.879e-6))
    thermo = "the thermo package's correlation for perfluoromethylcyclohexane"
    correlations = liquid.estimates() | {
        "surface_tension": (lambda t: 0.0527837 * (1 - t / liquid.critical) ** 1.370086, Source(thermo, 273.15, 337.7)),
        "liquid_conductivity": (power_series(0.1014732, -1.431818e-4, 1.461039e-8), Source(thermo, 234.15, 360)),
    }
    return CorrelatedFluid("Flutec PP2", liquid.molar_mass, 3, (234.15, liquid.critical), correlations)


def flutec_pp9() -> CorrelatedFluid:
    """Perfluoromethyldecalin. Its critical point, density and viscosity are typical values."""
    liquid = Liquid(0.512086, 432.5, 586.6, 1.66e6, 1972.0, 6.41e-3, (-483.13, 4.381, -6.212e-3, 3.137e-6))
    thermo = "the thermo package's correlation for perfluoromethyldecalin"
    correlations = liquid.estimates() | {
        "surface_tension": (
            lambda t: 0.015 * ((liquid.critical - t) / (liquid.critical - _ROOM)) ** 0.95,
            Source(f"our fit to {thermo}", _ROOM, 386.65, True).disputed(
                Disagreement("Brock and Bird's method", 0.19, _ROOM, 335)
            ),
        ),
        "liquid_conductivity": (power_series(0.0838064, -8.281132e-5), Source(thermo, 223, 423)),
    }
    return CorrelatedFluid("Flutec PP9", liquid.molar_mass, 3, (203.15, liquid.critical), correlations)


ORGANICS = {"Thermex": thermex, "Flutec PP2": flutec_pp2, "Flutec PP9": flutec_pp9}
