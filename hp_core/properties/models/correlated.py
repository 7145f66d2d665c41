"""A fluid that is described by one formula for each property, and the forms that such formulas take."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

from hp_core.common.errors import require
from hp_core.common.numerics import Real, exp, log, polynomial
from hp_core.properties.fluid import Fluid, Source, label
from hp_core.properties.models.doubts import Doubts, extremes

Formula: TypeAlias = Callable[[Real], Real]  # of the temperature
Correlation: TypeAlias = tuple[Formula, Source]


def power_series(*coefficients: float) -> Formula:
    """Constant term first."""
    return partial(polynomial, coefficients)


@dataclass(frozen=True)
class LogSeries:
    """ln y = a + b/T + c ln T + d T, which suits vapour pressures and liquid viscosities."""

    a: float
    b: float
    c: float = 0.0
    d: float = 0.0

    def __call__(self, temperature: Real) -> Real:
        return exp(self.a + self.b / temperature + self.c * log(temperature) + self.d * temperature)

    def slope(self, temperature: Real) -> Real:
        """d ln y / d ln T."""
        return self.c - self.b / temperature + self.d * temperature


def clapeyron_density(pressure: LogSeries, latent_heat: Formula, liquid_density: Formula) -> Formula:
    """The vapour density that the Clausius-Clapeyron equation demands of the other three."""
    return lambda t: 1 / (latent_heat(t) / (pressure(t) * pressure.slope(t)) + 1 / liquid_density(t))


def kinetic_viscosity(molar_mass: float, boiling: float, boiling_density: float) -> Formula:
    """Chapman-Enskog for a dilute gas, with Lennard-Jones constants from the boiling liquid."""
    diameter = 1.166 * (1e6 * molar_mass / boiling_density) ** (1 / 3)  # Å

    def viscosity(t: Real) -> Real:
        reduced = t / (1.15 * boiling)
        collision = 1.16145 * reduced**-0.14874 + 0.52487 * exp(-0.7732 * reduced) + 2.16178 * exp(-2.43787 * reduced)
        return 2.6693e-6 * (1e3 * molar_mass * t) ** 0.5 / (diameter**2 * collision)

    return viscosity


class CorrelatedFluid(Fluid):
    def __init__(
        self,
        name: str,
        molar_mass: float,
        atoms: int,
        liquid_range: tuple[float, float],
        correlations: Mapping[str, Correlation],
    ):
        self.name, self.molar_mass, self.atoms = name, molar_mass, atoms
        self.freezing_temperature, self.critical_temperature = liquid_range
        self._correlations = correlations
        self._doubts = {key: Doubts(self, key, source) for key, (_, source) in correlations.items()}

    def _correlation(self, name: str) -> Correlation:
        if name not in self._correlations:
            raise self.lacks(name)
        return self._correlations[name]

    def source(self, name: str) -> Source:
        return self._correlation(name)[1]

    def evaluate(self, name: str, temperature: Real) -> Real:
        formula, source = self._correlation(name)
        coldest, hottest = extremes(temperature)
        if not (coldest >= self.freezing_temperature and hottest < self.critical_temperature):
            self.require_liquid(temperature)
        value = formula(temperature)
        sound = (value > 0) & (value < math.inf)
        if sound is not True:
            message = f"the {label(name)} of {self.name} cannot be extrapolated to {{temperature}}"
            require(sound, f"{message}; its source holds {source.span}", temperature=(temperature, "K"))
        self._doubts[name].voice(coldest, hottest)
        return value
