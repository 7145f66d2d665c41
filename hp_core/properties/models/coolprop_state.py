"""Saturation properties straight from CoolProp, which is imported on first use (it takes seconds)."""

import math
import re
import threading
from collections.abc import Sequence
from functools import cache

import numpy as np

from hp_core.common.names import name_key
from hp_core.common.numerics import Array
from hp_core.properties.cache import remembered

# AbstractState's method for each property, at vapour quality 0 and at 1.
_READINGS = (
    {
        "pressure": "p",
        "liquid_density": "rhomass",
        "latent_heat": "hmass",
        "surface_tension": "surface_tension",
        "liquid_viscosity": "viscosity",
        "liquid_conductivity": "conductivity",
        "liquid_heat_capacity": "cpmass",
    },
    {
        "vapour_density": "rhomass",
        "latent_heat": "hmass",
        "vapour_viscosity": "viscosity",
        "vapour_conductivity": "conductivity",
        "vapour_heat_capacity": "cpmass",
    },
)
# Where CoolProp keeps the citation of each model; the rest come from the equation of state.
_CITATIONS = {"tension": "SURFACE_TENSION", "viscosity": "VISCOSITY", "conductivity": "CONDUCTIVITY"}


@cache
def coolprop_names() -> dict[str, str]:
    """CoolProp's own name for each of its fluids, aliases and CAS numbers, by name key."""
    return remembered("names", _list_names)


def _list_names() -> dict[str, str]:
    from CoolProp import CoolProp

    fluids = sorted(CoolProp.get_global_param_string("FluidsList").split(","))
    aliases = {name_key(alias): fluid for fluid in fluids for alias in CoolProp.get_aliases(fluid)}
    numbers = {name_key(CoolProp.get_fluid_param_string(fluid, "CAS")): fluid for fluid in fluids}
    return aliases | numbers | {name_key(fluid): fluid for fluid in fluids}


class CoolPropState:
    def __init__(self, name: str):
        from CoolProp import CoolProp

        self._coolprop = CoolProp
        self._state = CoolProp.AbstractState("HEOS", name)
        self._lock = threading.Lock()
        self.name = name
        self.cas_number: str = CoolProp.get_fluid_param_string(name, "CAS")
        self.molar_mass: float = self._state.molar_mass()
        self.lowest_temperature: float = self._state.Ttriple()
        self.critical_temperature: float = self._state.T_critical()
        self.critical_density: float = self._state.rhomass_critical()
        self.is_blend: bool = CoolProp.get_fluid_param_string(name, "pure") != "true"

    @property
    def atoms(self) -> int:
        formula = self._coolprop.get_fluid_param_string(self.name, "formula")
        if formula == "N/A":  # the blends, and the spin isomers of hydrogen and deuterium
            return 3 if self.is_blend and self.name != "Air" else 2
        return sum(int(count or 1) for count in re.findall(r"[A-Z][a-z]?(?:_\{)?(\d*)", formula))

    def citation(self, name: str) -> str:
        paper = self._coolprop.get_BibTeXKey(self.name, _CITATIONS.get(name.rpartition("_")[2], "EOS"))
        return f"CoolProp {self._coolprop.get_global_param_string('version')}" + (f" ({paper})" if paper else "")

    def glide(self, temperature: float) -> float:
        """How far a blend's dew point lies above this bubble point."""
        with self._lock:
            self._state.update(self._coolprop.QT_INPUTS, 0, temperature)
            self._state.update(self._coolprop.PQ_INPUTS, self._state.p(), 1)
            return self._state.T() - temperature

    def sample(self, names: Sequence[str], temperatures: Array) -> dict[str, Array]:
        """Each property at each temperature, with NaN where CoolProp fails or gives nonsense."""
        with self._lock:
            liquid, vapour = (self._sample_phase(quality, names, temperatures) for quality in (0, 1))
        values = liquid | vapour
        if "latent_heat" in names:
            values["latent_heat"] = vapour["latent_heat"] - liquid["latent_heat"]
        return {name: np.where((value > 0) & (value < math.inf), value, math.nan) for name, value in values.items()}

    def _sample_phase(self, quality: int, names: Sequence[str], temperatures: Array) -> dict[str, Array]:
        methods = {name: getattr(self._state, method) for name, method in _READINGS[quality].items() if name in names}
        values = {name: np.full(len(temperatures), math.nan) for name in methods}
        for place, temperature in enumerate(temperatures.tolist() if methods else ()):
            try:
                self._state.update(self._coolprop.QT_INPUTS, quality, max(temperature, self.lowest_temperature))
            except ValueError:
                continue
            for name, method in methods.items():
                try:
                    values[name][place] = method()
                except ValueError:
                    continue
        return values
