"""A pure fluid at one pressure, from liquid through saturation to vapour. Enthalpy counts from saturated liquid."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from hp_core.common.errors import InputError
from hp_core.common.numerics import Array, Real
from hp_core.properties.cache import remembered
from hp_core.properties.streams.medium import Medium, Substance
from hp_core.properties.streams.real_fluids import RealFluid


@dataclass(frozen=True)
class PhaseChange:
    fluid: RealFluid
    pressure: float
    temperature: float
    latent_heat: float
    critical_pressure: float
    molar_mass: float

    @cached_property
    def liquid(self) -> Medium:
        return self.fluid.in_phase(self.pressure, liquid=True)

    @cached_property
    def vapour(self) -> Medium:
        return self.fluid.in_phase(self.pressure, liquid=False)

    @cached_property
    def surface_tension(self) -> float | None:
        return _saturated(self.fluid.coolprop_name, self.pressure)["surface_tension"]

    def enthalpy(self, temperature: float, vapour_fraction: float | None = None) -> float:
        """A vapour fraction says that it is saturated."""
        if vapour_fraction is not None:
            return vapour_fraction * self.latent_heat
        medium, start = (self.liquid, 0.0) if temperature <= self.temperature else (self.vapour, self.latent_heat)
        return start + float(medium.enthalpy(temperature) - medium.enthalpy(self.temperature))

    def vapour_fraction(self, enthalpy: Real) -> Array:
        return np.clip(enthalpy / self.latent_heat, 0.0, 1.0)

    def temperature_at(self, enthalpy: Array) -> Array:
        found = np.full(enthalpy.shape, self.temperature)
        if (cool := enthalpy < 0).any():
            found[cool] = self._beyond(self.liquid, enthalpy[cool])
        if (warm := enthalpy > self.latent_heat).any():
            found[warm] = self._beyond(self.vapour, enthalpy[warm] - self.latent_heat)
        return found

    def _beyond(self, medium: Medium, excess: Array) -> Array:
        """Newton's method from saturation, where the heat capacity is greatest, so that it creeps up on the answer."""
        target, trial = medium.enthalpy(self.temperature) + excess, np.full(excess.shape, self.temperature)
        for _ in range(50):
            step = (target - medium.enthalpy(trial)) / medium.heat_capacity(trial)
            trial = trial + step
            if np.abs(step).max() < 1e-7:
                break
        return trial


@lru_cache(maxsize=64)
def _phase_change(fluid: RealFluid, pressure: float) -> PhaseChange | None:
    bubble, dew = fluid.boiling_range(pressure)
    if not 0 < bubble < np.inf or dew - bubble > 1e-6:
        return None
    found = _saturated(fluid.coolprop_name, pressure)
    return PhaseChange(fluid, pressure, bubble, found["latent_heat"], found["critical_pressure"], found["molar_mass"])


def _saturated(coolprop_name: str, pressure: float) -> dict[str, Any]:
    def read() -> dict[str, Any]:
        from CoolProp import CoolProp

        state, enthalpies = CoolProp.AbstractState("HEOS", coolprop_name), []
        for quality in (0, 1):
            state.update(CoolProp.PQ_INPUTS, pressure, quality)
            enthalpies.append(state.hmass())
        try:
            surface_tension = CoolProp.PropsSI("I", "P", pressure, "Q", 0, coolprop_name)
        except ValueError:
            surface_tension = None
        return {
            "latent_heat": enthalpies[1] - enthalpies[0],
            "critical_pressure": state.p_critical(),
            "molar_mass": state.molar_mass(),
            "surface_tension": surface_tension,
        }

    return remembered(f"saturated {coolprop_name} {float(pressure)}", read, one_state=True)


def phase_change(substance: Substance, pressure: float) -> PhaseChange | None:
    """None unless it is a pure fluid, with its own properties, that boils at this pressure."""
    return _phase_change(substance, pressure) if isinstance(substance, RealFluid) else None


def required_phase_change(substance: Substance, pressure: float) -> PhaseChange:
    if found := phase_change(substance, pressure):
        return found
    raise InputError(
        f"{substance.name} cannot be given a vapour fraction: that is for water or another pure fluid, "
        "under its critical pressure and with no constant properties given"
    )
