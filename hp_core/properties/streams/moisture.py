"""The water in a gas: how much it can hold, and its enthalpy as the water drains out.

Amounts are for each kilogram of the gas as it enters. Water's enthalpy counts from the liquid at 0 °C.
"""

from dataclasses import replace
from functools import cache

import numpy as np

from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.numerics import Array, Real
from hp_core.common.splines import Spline
from hp_core.properties.fluids import get_fluid
from hp_core.properties.streams.gases import SPECIES, GasMixture, water_pressure
from hp_core.properties.streams.medium import Medium, Overridden, Substance
from hp_core.properties.streams.stream import Stream

# ASHRAE's psychrometric constants, as PsychroLib has them.
LATENT_HEAT, LIQUID_HEAT_CAPACITY, VAPOUR_HEAT_CAPACITY = 2501e3, 4186.0, 1860.0
_WATER = SPECIES["H2O"].molar_mass
_COLDEST, _HOTTEST = 120.0, 640.0  # K
_NEARLY_STEAM = 0.99  # by moles; with less other gas than this leaves, diffusion no longer sets the rate
_NEARLY_SATURATED = 0.5  # K under its dew point, at which an inlet still counts as saturated


@cache
def _saturation_curves() -> tuple[Spline, Spline]:
    """ln p against T, and its inverse: over ice and over the liquid, with their corner at the triple point."""
    triple = get_fluid("water-iapws").freezing_temperature
    pieces = np.linspace(_COLDEST, triple, 300), np.linspace(triple, _HOTTEST, 300)
    logarithms = [np.log([water_pressure(t) for t in piece.tolist()]) for piece in pieces]
    curves = []
    for xs, ys in ((pieces, logarithms), (logarithms, pieces)):
        ice, liquid = map(Spline.through, xs, ys)
        curves.append(ice.followed_by(liquid))
    return curves[0], curves[1]


@cache
def _vapour() -> Medium:
    return GasMixture((("H2O", 1.0),)).medium(1000.0, 300.0)


def gas_of(substance: Substance) -> GasMixture | None:
    base = substance.base if isinstance(substance, Overridden) else substance
    return base if isinstance(base, GasMixture) else None


class Moisture:
    def __init__(self, stream: Stream, gas: GasMixture):
        self.stream, self._gas = stream, gas
        moles = dict(gas.fractions)["H2O"]
        self.water = moles * _WATER / gas.molar_mass
        self.equimolar = (1 - moles) * _WATER / gas.molar_mass  # the water that has as many moles as the dry gas
        # An inlet a shade past saturation, by a simulator's round-off, is taken as just saturated.
        held = float(np.exp(_saturation_curves()[0](min(stream.temperature, _HOTTEST))))
        self._pressure = min(stream.pressure, held / moles)
        self.dew_point = float(self.dew_point_after(0.0))
        self._steady = "heat_capacity" in stream.medium.given
        self._vapour_zero = 0.0 if self._steady else float(_vapour().enthalpy(ZERO_CELSIUS))

    @classmethod
    def of(cls, stream: Stream) -> "Moisture | None":
        """None unless it is a gas that carries water vapour, and no more than it can."""
        gas, dew_point = gas_of(stream.substance), stream.dew_point
        if gas is None or dew_point is None or dict(gas.fractions)["H2O"] > _NEARLY_STEAM:
            return None
        usable = _COLDEST < dew_point < min(stream.temperature + _NEARLY_SATURATED, _HOTTEST)
        return cls(stream, gas) if usable else None

    def saturated(self, temperature: Real) -> Array:
        """The water that it holds at saturation, at a temperature no higher than about its dew point."""
        pressure = np.exp(_saturation_curves()[0](np.maximum(temperature, _COLDEST)))
        return self.equimolar * pressure / (self._pressure - pressure)

    def dew_point_after(self, drained: Real) -> Array:
        """Below freezing it is the frost point."""
        left = np.maximum(self.water - drained, 1e-14)
        return _saturation_curves()[1](np.log(self._pressure * left / (left + self.equimolar)))

    def vapour_enthalpy(self, temperature: Real) -> Real:
        """The mixture's own water, or with a constant heat capacity if the stream has been given one."""
        if self._steady:
            return LATENT_HEAT + VAPOUR_HEAT_CAPACITY * (temperature - ZERO_CELSIUS)
        return LATENT_HEAT + _vapour().enthalpy(temperature) - self._vapour_zero

    def enthalpy(self, temperature: Real, drained: Real) -> Real:
        """Of the gas that is left, from the medium's zero."""
        return self.stream.medium.enthalpy(temperature) - drained * self.vapour_enthalpy(temperature)

    def temperature(self, enthalpy: Array, drained: Array, guess: Array) -> Array:
        """Newton's method, which the nearly straight enthalpy makes sure."""
        for _ in range(20):
            here, beside = np.asarray(self.enthalpy(guess + np.array([[0.0], [1e-3]]), drained))
            step = (enthalpy - here) * 1e-3 / (beside - here)
            guess = guess + step
            if np.abs(step).max() < 1e-6:
                break
        return guess

    def drained_at(self, temperature: Real) -> Array:
        """If it leaves saturated."""
        return np.maximum(self.water - self.saturated(np.minimum(temperature, self.dew_point)), 0.0)

    def heat_given(self, temperature: Real) -> Real:
        """In cooling to this temperature with its condensate, which is the most that it can give."""
        latent = self.drained_at(temperature) * (self.vapour_enthalpy(temperature) - liquid_enthalpy(temperature))
        return self.stream.mass_flow * latent - self.stream.heat_to(temperature)

    def leaving(self, temperature: float, drained: float) -> Stream:
        gas, before = self._gas, self.stream.substance
        lost = drained * gas.molar_mass / _WATER
        shares = tuple((name, (share - lost * (name == "H2O")) / (1 - lost)) for name, share in gas.fractions)
        after: Substance = GasMixture(shares, gas.name, gas.doubt)
        if isinstance(before, Overridden):
            given = dict(before.given)
            if self._steady:
                given["heat_capacity"] = (given["heat_capacity"] - drained * VAPOUR_HEAT_CAPACITY) / (1 - drained)
            after = Overridden(after, tuple(given.items()))
        flow = self.stream.mass_flow * (1 - drained)
        return replace(self.stream, substance=after, mass_flow=flow, temperature=temperature)


def liquid_enthalpy(temperature: Real) -> Real:
    return LIQUID_HEAT_CAPACITY * (temperature - ZERO_CELSIUS)
