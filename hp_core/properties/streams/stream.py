"""A stream as it enters an exchanger."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hp_core.common.cautions import caution, report
from hp_core.common.constants import ATMOSPHERE, MOLAR_GAS_CONSTANT, ZERO_CELSIUS
from hp_core.common.errors import InputError, require, require_between, require_not_negative, require_positive
from hp_core.common.findings import Finding, Remedy, fault, warning
from hp_core.common.numerics import Real
from hp_core.properties.streams.medium import Medium, Properties, Substance
from hp_core.properties.streams.phase_change import PhaseChange, required_phase_change

_STEADY_CAPACITY = 1.5  # greatest over least

ACID_DOUBT = (
    "with sulphur in the gas, acid condenses far above the water dew point, and no wall is checked against that"
)


@dataclass(frozen=True)
class Stream:
    """A `vapour_fraction` says that it enters saturated, and an `outlet_vapour_fraction` that it should leave so.

    In a `vessel`, a drum or a steam chest, it does leave so: its flow follows the duty, and `mass_flow` says only
    whether it is stopped. Only the heat-pipe exchanger's row model follows a change of phase.
    """

    substance: Substance
    mass_flow: float
    temperature: float
    pressure: float = ATMOSPHERE
    vapour_fraction: float | None = None
    outlet_vapour_fraction: float | None = None
    vessel: bool = False

    def __post_init__(self) -> None:
        require_not_negative("the mass flow", self.mass_flow, "kg/s")
        require_positive("the inlet temperature", self.temperature, "K")
        require(
            0 < self.pressure < math.inf,
            "the pressure is {pressure}; it is absolute and must be above 0, "
            "so write a draught with a gauge unit such as mmH2Og",
            about="pressure",
            pressure=(self.pressure, "Pa"),
        )
        for name in ("vapour_fraction", "outlet_vapour_fraction"):
            if getattr(self, name) is not None:
                require_between(name, getattr(self, name), 0, 1)
                required_phase_change(self.substance, self.pressure)
        require(not self.vessel or self.outlet_vapour_fraction is not None, "a vessel needs its outlet vapour fraction")
        if self.vapour_fraction is not None:
            object.__setattr__(self, "temperature", self.saturation.temperature)

    @cached_property
    def medium(self) -> Medium:
        if self.vapour_fraction is None:
            return self.substance.medium(self.pressure, self.temperature)
        return self.saturation.vapour if self.vapour_fraction > 0.5 else self.saturation.liquid

    def at(self, mass_flow: float, temperature: float) -> "Stream":
        """The same stream at another inlet. One that is saturated stays so only at its own temperature."""
        saturated = self.vapour_fraction if abs(temperature - self.temperature) < 0.05 else None
        return replace(self, mass_flow=mass_flow, temperature=temperature, vapour_fraction=saturated)

    @property
    def saturation(self) -> PhaseChange:
        return required_phase_change(self.substance, self.pressure)

    @property
    def acting_temperature(self) -> float:
        """What the other stream works against: the inlet, or in a vessel the saturation temperature."""
        return self.saturation.temperature if self.vessel and self.mass_flow else self.temperature

    @property
    def enthalpy_rise(self) -> float:
        """From the inlet to the outlet vapour fraction; negative if it condenses."""
        change = self.saturation
        leaving = change.enthalpy(change.temperature, self.outlet_vapour_fraction)
        return leaving - change.enthalpy(self.temperature, self.vapour_fraction)

    @property
    def volume_flow(self) -> float:
        """At the inlet; NaN if the density is not known."""
        if self.vapour_fraction is None:
            return self.mass_flow / float(self.medium.at(self.temperature).density)
        phases = (self.saturation.liquid, 1 - self.vapour_fraction), (self.saturation.vapour, self.vapour_fraction)
        return self.mass_flow * sum(share / float(medium.at(self.temperature).density) for medium, share in phases)

    def with_volume_flow(self, volume_flow: float) -> "Stream":
        """Actual volume, at the inlet's temperature and pressure."""
        self.medium.require_known("a volume flow", "density")
        return replace(self, mass_flow=volume_flow / replace(self, mass_flow=1.0).volume_flow)

    def with_normal_flow(self, normal_flow: float) -> "Stream":
        """Volume as an ideal gas at 0 °C and 1 atm."""
        if self.medium.molar_mass is None:
            raise InputError(
                f"a normal volume flow is for a named gas, not {self.medium.name}; give a mass or actual volume flow"
            )
        moles = normal_flow * ATMOSPHERE / (MOLAR_GAS_CONSTANT * ZERO_CELSIUS)
        return replace(self, mass_flow=moles * self.medium.molar_mass)

    @property
    def dew_point(self) -> float | None:
        edge = self.medium.coldest
        return edge.temperature if edge and edge.is_dew_point else None

    def on_reaching(self, name: str, reached: Real) -> Iterator[Finding]:
        """The changes of phase on the way to these temperatures."""
        temperatures = np.append(self.temperature, reached)
        self.medium.raise_cautions(temperatures)
        more = Remedy("more flow", more=f"{name}_mass_flow {name}_volume_flow {name}_normal_flow", concedes=True)
        pressed = Remedy("a higher pressure", more=f"{name}_pressure")
        for change in self.medium.phase_changes(f"the {name.replace('_', ' ')} stream", temperatures):
            text = "{change}; it is treated as one phase, so the result does not hold"
            yield fault("stream-changes-phase", True, text, pressed, more, change=change)

    def on_acid(self) -> Iterator[Finding]:
        """For a method that does not find the walls' temperatures."""
        yield warning("acid-unchecked", self.medium.sour, ACID_DOUBT)

    def check_reaching(self, name: str, reached: Real, acid_checked: bool = False) -> list[str]:
        """As `on_reaching`, in words. They are reported too."""
        found = list(self.on_reaching(name, reached))
        report([*found, *(() if acid_checked else self.on_acid())])
        return [each.words for each in found]

    def check_mean_capacity(self, name: str, outlet: float) -> None:
        """For the methods that hold one heat capacity from inlet to outlet."""
        capacities = np.asarray(self.medium.at(np.linspace(self.temperature, outlet, 41)).heat_capacity)
        caution(
            capacities.max() > _STEADY_CAPACITY * capacities.min(),
            f"the heat capacity of the {name.replace('_', ' ')} stream changes {{ratio}} times on its way, so one "
            "mean value misleads and may hide a pinch; divide the exchanger into sections",
            "heat-capacity-varies",
            ratio=(capacities.max() / capacities.min(), ""),
        )

    def heat_to(self, temperature: Real) -> Real:
        """The heat that it takes up in reaching this temperature; negative if it cools."""
        return self.mass_flow * (self.medium.enthalpy(temperature) - self.medium.enthalpy(self.temperature))

    def outlet(self, heat: float) -> float:
        """Its temperature after taking up this heat."""
        return self.medium.temperature_after(self.temperature, heat / self.mass_flow)

    def capacity_rate(self, outlet: Real) -> Real:
        return self.mass_flow * self.medium.mean_heat_capacity(self.temperature, outlet)


def greatest_duty(hot: Stream, cold: Stream) -> float:
    """What an endless counterflow exchanger would pass; negative if the inlets are reversed."""
    return float(min(-hot.heat_to(cold.temperature), cold.heat_to(hot.temperature), key=lambda heat: abs(float(heat))))


def state_of(substance: Substance, temperature: float, pressure: float, *needed: str) -> Properties:
    """The properties at one state, refused if it is not the phase described or lacks one that is `needed`."""
    medium = Stream(substance, 0.0, temperature, pressure).medium
    medium.require_known("this", *needed)
    if changes := medium.phase_changes("the stream", temperature, "is at"):
        raise InputError(changes[0])
    medium.raise_cautions(temperature)
    return medium.at(temperature)
