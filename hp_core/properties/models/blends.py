"""Refrigerant blends that CoolProp knows as mixtures, each treated as one fluid at its bubble point.

Pressure, densities, latent heat and heat capacities are CoolProp's. It gives no surface tension for a mixture, and
its viscosity can be out by half (R410A's liquid), so those are mixed from the parts at one reduced temperature.
That rule also carries CoolProp's figures on to the critical point, near which its flash fails.
"""

import re
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from hp_core.common.cautions import caution, silenced
from hp_core.common.errors import InputError, require
from hp_core.common.findings import NOTE, WARNING
from hp_core.common.names import name_key
from hp_core.common.numerics import Real, clip, exp, log
from hp_core.common.words import Words
from hp_core.properties.cache import remembered
from hp_core.properties.fluid import Fluid, Reader, Source
from hp_core.properties.models.doubts import SMALL_GLIDE, Doubts, extremes

_FROM_COOLPROP = (
    "pressure",
    "liquid_density",
    "vapour_density",
    "latent_heat",
    "liquid_heat_capacity",
    "vapour_heat_capacity",
)
_COLDEST, _HOTTEST = 0.55, 0.96  # of the critical temperature: the span in which CoolProp is read
_MOST_GLIDE = 10.0  # K


@cache
def blend_names() -> dict[str, str]:
    """By name key."""

    def listed() -> dict[str, str]:
        from CoolProp import CoolProp

        names = CoolProp.get_global_param_string("predefined_mixtures").split(",")
        return {name_key(name[:-4]): name[:-4] for name in names if re.fullmatch(r"R\d{3}[A-Z]?\.mix", name)}

    return remembered("blend names", listed)


def _survey(name: str) -> dict[str, Any]:
    from CoolProp import CoolProp

    state = CoolProp.AbstractState("HEOS", f"{name}.mix")
    reducing = state.T_reducing()
    critical = min((point.T for point in state.all_critical_points()), key=lambda found: abs(found - reducing))
    if abs(critical / reducing - 1) > 0.1:
        raise ValueError("no critical point was found")
    rows = []
    for temperature in (critical * np.linspace(_COLDEST, _HOTTEST, 42)).tolist():
        try:
            state.update(CoolProp.QT_INPUTS, 0, temperature)
            pressure, density, enthalpy, capacity = state.p(), state.rhomass(), state.hmass(), state.cpmass()
            state.update(CoolProp.PQ_INPUTS, pressure, 1)
        except ValueError:
            continue
        row = [pressure, density, state.rhomass(), state.hmass() - enthalpy, capacity, state.cpmass()]
        if min(row) > 0 and density > 2 * state.rhomass():  # a failed flash may find one phase twice
            rows.append([temperature, state.T() - temperature, *row])
    if len(rows) < 20:
        raise ValueError("its flash fails")
    return {
        "parts": list(zip(state.fluid_names(), state.get_mole_fractions(), strict=True)),
        "critical": critical,
        "rows": rows,
        "source": f"CoolProp {CoolProp.get_global_param_string('version')}, as a mixture",
    }


class Blend(Fluid):
    atoms = 3
    too_cold = "below the range of its model"

    def __init__(self, name: str, pure: Callable[[str], Fluid]):
        try:
            record = remembered(f"blend {name}", lambda: _survey(name))
        except ValueError:
            raise InputError(f"CoolProp cannot give the blend {name}; supply its properties with HP_FLUID") from None
        self.name, self.critical_temperature = name, record["critical"]
        self._parts = [(pure(part), share) for part, share in record["parts"]]
        self.molar_mass = sum(share * part.molar_mass for part, share in self._parts)
        temperatures, glides, *columns = np.array(record["rows"]).T
        solid = max(part.freezing_temperature / part.critical_temperature for part, _ in self._parts)
        self.freezing_temperature = max(float(temperatures[0]), 1.0001 * solid * self.critical_temperature)
        self.glide = abs(float(np.interp(0.8 * self.critical_temperature, temperatures, glides)))
        require(
            self.glide <= _MOST_GLIDE, f"{name} has a glide of {self.glide:.0f} K, too much to be taken as one fluid"
        )
        self._surveyed = Source(record["source"], self.freezing_temperature, float(temperatures[-1]))
        known = temperatures >= self.freezing_temperature
        # CoolProp's value over the mixing rule's varies slowly, so a short series holds it.
        self._doubts: dict[str, Doubts] = {}
        self._corrections = {
            key: np.polynomial.Chebyshev.fit(
                temperatures[known], np.log(column[known]) - self._mixer(temperatures[known])(key), 6
            )
            for key, column in zip(_FROM_COOLPROP, columns, strict=True)
        }

    def _mixer(self, temperature: Real) -> Reader:
        """It gives a logarithm, by mole fractions; a liquid's conductivity is customarily mixed by mass."""
        reduced = temperature / self.critical_temperature
        with silenced():
            readers = [part.reader(reduced * part.critical_temperature) for part, _ in self._parts]

        def mixed(name: str) -> Real:
            total: Real = 0.0
            with silenced():
                for (part, share), read in zip(self._parts, readers, strict=True):
                    weight = share * part.molar_mass / self.molar_mass if name == "liquid_conductivity" else share
                    total = total + weight * log(read(name))
            return total

        return mixed

    def source(self, name: str) -> Source:
        if name in _FROM_COOLPROP:
            return self._surveyed
        try:
            for part, _ in self._parts:
                part.source(name)
        except InputError:
            raise self.lacks(name) from None
        text = f"mixed from {' and '.join(part.name for part, _ in self._parts)} at one reduced temperature"
        return Source(text, self.freezing_temperature, self.critical_temperature)

    def evaluate(self, name: str, temperature: Real) -> Real:
        return self.reader(temperature)(name)

    def reader(self, temperature: Real) -> Reader:
        self.require_liquid(temperature)
        mixed, span = self._mixer(temperature), extremes(temperature)
        surveyed = clip(temperature, self._surveyed.low, self._surveyed.high)

        def read(name: str) -> Real:
            if name not in self._doubts:
                self._doubts[name] = Doubts(self, name, self.source(name))
            caution(True, self._warning, "blend", NOTE if self.glide < SMALL_GLIDE else WARNING)
            self._doubts[name].voice(*span)
            return exp(mixed(name) + self._corrections[name](surveyed) if name in self._corrections else mixed(name))

        return read

    @property
    def _warning(self) -> str:
        start = f"{self.name} is a blend, treated as a pure fluid with estimated transport properties"
        if self.glide < SMALL_GLIDE:
            return Words(f"{start}; its glide, under {{small}}, matters little", small=(SMALL_GLIDE, "dK"))
        return Words(
            f"{start}; its glide is about {{glide}}: its parts separate in a heat pipe, and can cost that "
            "much of the temperature difference, which is not counted here",
            glide=(self.glide, "dK"),
        )
