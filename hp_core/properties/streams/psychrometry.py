"""Moist air as air-conditioning engineers give it: by wet bulb, dew point or humidity ratio, and at an altitude.

It is a mixture of ideal gases, and the wet bulb is that of adiabatic saturation, as in the ASHRAE Handbook.
"""

from typing import NamedTuple

from hp_core.common.constants import ATMOSPHERE, ZERO_CELSIUS
from hp_core.common.errors import require, require_between, require_not_negative, require_positive
from hp_core.common.numerics import Real, find_root
from hp_core.properties.streams.gases import SPECIES, GasMixture, water_pressure
from hp_core.properties.streams.stream import Stream

_MASS_RATIO = SPECIES["H2O"].molar_mass / SPECIES["air"].molar_mass
_AIR, _VAPOUR, _WATER, _ICE = 1006.0, 1860.0, 4186.0, 2100.0  # heat capacities, J/kg K
_EVAPORATION, _MELTING = 2501e3, 333.4e3  # at 0 °C, J/kg
_COLDEST = 150.0  # K


def altitude_pressure(altitude: Real) -> Real:
    """Of the standard atmosphere.

    >>> round(altitude_pressure(1500.0))
    84556
    """
    require_between("altitude", altitude, -500, 11_000, "m")
    return ATMOSPHERE * (1 - 2.25577e-5 * altitude) ** 5.2559


def air_of_humidity_ratio(humidity_ratio: float) -> GasMixture:
    require_not_negative("humidity ratio", humidity_ratio)
    water = humidity_ratio / (humidity_ratio + _MASS_RATIO)
    return GasMixture.of({"air": 1 - water, "H2O": water}, name="moist air")


def saturated_ratio(temperature: float, pressure: float, name: str = "the temperature") -> float:
    require_positive("pressure", pressure, "Pa")
    partial = water_pressure(temperature)
    require(partial < pressure, f"{name} is {{value}}, at which water boils", about=f"{name}", value=(temperature, "K"))
    return _MASS_RATIO * partial / (pressure - partial)


def air_of_dew_point(dew_point: float, pressure: float = ATMOSPHERE) -> GasMixture:
    """Below freezing it is the frost point."""
    return air_of_humidity_ratio(saturated_ratio(dew_point, pressure, "the dew point"))


def air_of_wet_bulb(temperature: float, wet_bulb: float, pressure: float = ATMOSPHERE) -> GasMixture:
    values = {"wet": (wet_bulb, "K"), "dry": (temperature, "K")}
    require(wet_bulb <= temperature + 1e-9, "the wet bulb, {wet}, is above the dry bulb, {dry}", **values)
    ratio = _ratio_at_wet_bulb(temperature, wet_bulb, saturated_ratio(wet_bulb, pressure, "the wet bulb"))
    require(ratio > -1e-6, "the wet bulb, {wet}, is below that of perfectly dry air at {dry}", **values)
    return air_of_humidity_ratio(max(ratio, 0.0))


def _ratio_at_wet_bulb(temperature: float, wet_bulb: float, saturated: float) -> float:
    dry, wet = temperature - ZERO_CELSIUS, wet_bulb - ZERO_CELSIUS
    condensed = _WATER * wet if wet >= 0 else _ICE * wet - _MELTING
    taken_up = saturated * (_EVAPORATION + _VAPOUR * wet - condensed) - _AIR * (dry - wet)
    return taken_up / (_EVAPORATION + _VAPOUR * dry - condensed)


def wet_bulb(temperature: float, humidity_ratio: float, pressure: float = ATMOSPHERE) -> float:
    """Just round freezing, where a wet wick and an iced one are both possible, it is the wet one's."""

    def excess(trial: Real) -> float:
        partial = min(water_pressure(min(float(trial), 600.0)), 0.999 * pressure)
        saturated = _MASS_RATIO * partial / (pressure - partial)
        return _ratio_at_wet_bulb(temperature, float(trial), saturated) - humidity_ratio

    thawed = temperature >= ZERO_CELSIUS and excess(ZERO_CELSIUS) <= 0
    return float(find_root(excess, ZERO_CELSIUS if thawed else _COLDEST, temperature))


def air_enthalpy(temperature: float, humidity_ratio: float) -> float:
    """For each kilogram of dry air, from dry air and liquid water at 0 °C."""
    celsius = temperature - ZERO_CELSIUS
    return _AIR * celsius + humidity_ratio * (_EVAPORATION + _VAPOUR * celsius)


class Air(NamedTuple):
    temperature: float
    humidity_ratio: float
    pressure: float

    @classmethod
    def of(cls, gas: GasMixture, temperature: float, pressure: float) -> "Air":
        dew_point = gas.dew_point(pressure) or 0.0
        require(
            dew_point <= temperature + 1e-6,
            "the air's dew point, {dew}, is above its temperature, {dry}",
            dew=(dew_point, "K"),
            dry=(temperature, "K"),
        )
        return cls(temperature, gas.humidity_ratio, pressure)

    @property
    def gas(self) -> GasMixture:
        return air_of_humidity_ratio(self.humidity_ratio)

    @property
    def enthalpy(self) -> float:
        return air_enthalpy(self.temperature, self.humidity_ratio)

    @property
    def heat_capacity(self) -> float:
        """For each kilogram of dry air."""
        return self._replace(temperature=self.temperature + 1).enthalpy - self.enthalpy

    @property
    def humidity(self) -> float:
        return self.gas.relative_humidity(self.temperature, self.pressure)

    @property
    def wet_bulb(self) -> float:
        return wet_bulb(self.temperature, self.humidity_ratio, self.pressure)

    @property
    def dew_point(self) -> float | None:
        return self.gas.dew_point(self.pressure)

    def stream(self, dry_flow: float) -> Stream:
        return Stream(self.gas, dry_flow * (1 + self.humidity_ratio), self.temperature, self.pressure)

    def heated(self, heat: float) -> "Air":
        """By this much for each kilogram of dry air. Cooled past its dew point, it leaves saturated."""
        dry = self._replace(temperature=self.temperature + heat / self.heat_capacity)
        dew_point = self.dew_point
        if dew_point is None or dry.temperature >= dew_point:
            return dry

        def saturated(temperature: Real) -> Air:
            ratio = saturated_ratio(float(temperature), self.pressure)
            return Air(float(temperature), ratio, self.pressure)

        def excess(temperature: Real) -> Real:
            air = saturated(temperature)
            drained = (self.humidity_ratio - air.humidity_ratio) * _WATER * (temperature - ZERO_CELSIUS)
            return air.enthalpy + drained - self.enthalpy - heat

        return saturated(find_root(excess, dry.temperature, dew_point))
