"""A wall or wick material: its properties and its allowable stress against temperature."""

import math
from bisect import bisect_right
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.errors import require, require_positive
from hp_core.common.findings import NOTE, WARNING
from hp_core.common.numerics import Real, minimum

Curve: TypeAlias = dict[float, float]  # value by °C, read by straight lines

TYPICAL = "typical value for annealed stock; override it with the certificate's"
STRENGTH_FACTOR = 4.0  # ultimate strength over allowable stress
_UNITS = {
    "conductivity": "W/m K",
    "ultimate_strength": "Pa",
    "elastic_modulus": "Pa",
    "density": "kg/m³",
    "allowable_stress": "Pa",
}
_ROUND_OFF = 1e-6  # K; a table's end must be inside it, whichever unit it was typed in


@dataclass(frozen=True, eq=False)
class Material:
    name: str
    room_density: float
    poisson_ratio: float
    expansion: float  # mean linear coefficient, 1/K
    creep_celsius: float  # above this, creep sets the safe stress and not short-term strength
    conductivity_curve: Curve
    strength_mpa: Curve
    modulus_gpa: Curve
    sources: dict[str, str] = field(default_factory=dict)
    overrides: dict[str, Real] = field(default_factory=dict)
    brittle_celsius: float = -ZERO_CELSIUS
    code_mpa: Curve = field(default_factory=dict)  # a pressure code's allowable stress; empty where there is no code
    limit_celsius: float = math.inf
    melting_celsius: float = math.inf

    @property
    def code_limit(self) -> float:
        """The hottest (K) at which there is an allowable stress without the user's own."""
        return max(self.code_mpa or self.strength_mpa) + ZERO_CELSIUS + _ROUND_OFF

    @property
    def temperature_limit(self) -> float:
        """The hottest (K) at which it can serve at all, even unstressed: it softens or scales beyond."""
        return self.limit_celsius + ZERO_CELSIUS

    @property
    def melting_temperature(self) -> float:
        """In K. An alloy's is where it begins to melt, and a glass's is its softening point."""
        return self.melting_celsius + ZERO_CELSIUS

    def overridden(self, **values: Real | None) -> "Material":
        """A copy with a fixed conductivity, ultimate_strength, elastic_modulus, density or allowable_stress.

        None keeps ours.
        """
        given = {name: value for name, value in values.items() if value is not None}
        for name, value in given.items():
            require_positive(name, value, _UNITS[name])
        return replace(self, overrides=self.overrides | given) if given else self

    def source(self, name: str) -> str:
        """Of a property that can be overridden, or of the expansion, melting_temperature or temperature_limit."""
        if name in self.overrides:
            return "given"
        return self.sources.get(name, TYPICAL if name in _UNITS else "typical value")

    def conductivity(self, temperature: Real) -> Real:
        return self._read("conductivity", self.conductivity_curve, 1.0, temperature)

    def elastic_modulus(self, temperature: Real) -> Real:
        return self._read("elastic_modulus", self.modulus_gpa, 1e9, temperature)

    def density(self, temperature: Real = ZERO_CELSIUS + 20) -> Real:
        hottest = max(self.conductivity_curve)
        caution(
            "density" not in self.overrides and temperature > hottest + ZERO_CELSIUS,
            f"the density of {self.name} is extrapolated above {{hot}}, where it may be molten",
            "material-range",
            hot=(hottest + ZERO_CELSIUS, "K"),
        )
        swelling = (1 + self.expansion * (temperature - ZERO_CELSIUS - 20)) ** 3
        return self.overrides.get("density", self.room_density / swelling)

    def ultimate_strength(self, temperature: Real) -> Real:
        """Refused above the curve, where holding its last value would overstate the strength."""
        hottest = max(self.strength_mpa) + ZERO_CELSIUS + _ROUND_OFF
        at = {"temperature": (temperature, "K")}
        require(
            "ultimate_strength" in self.overrides or temperature <= hottest,
            f"temperature is {{temperature}}, but the strength of {self.name} is known only up to "
            "{hottest}; choose another material or give its ultimate strength",
            about="temperature",
            hottest=(hottest, "K"),
            **at,
        )
        self._warn_if_brittle(temperature)
        if "ultimate_strength" in self.overrides:
            typical = 1e6 * _on_curve(self.strength_mpa, temperature)
            caution(
                self.overrides["ultimate_strength"] > 1.05 * typical,
                f"the ultimate strength given is above the {{typical}} that is typical of annealed {self.name} at "
                "{temperature}; make sure that it is for this material, that hot, after welding",
                "strength-above-typical",
                WARNING,
                typical=(typical / 1e6, "MPa"),
                **at,
            )
        return self._read("ultimate_strength", self.strength_mpa, 1e6, temperature)

    def allowable_stress(self, temperature: Real, textbook: bool = False) -> Real:
        """The user's own; else the lesser of the code's and a quarter of the ultimate strength.

        The `textbook` takes that quarter alone. Past the code's table, only these two give an answer.
        """
        if "allowable_stress" in self.overrides:
            self._warn_if_brittle(temperature)
            given = self.overrides["allowable_stress"] + 0 * temperature
            self._warn_if_above_code(given, "the allowable stress given", temperature)
            return given
        if textbook or not self.code_mpa:
            quarter = self.ultimate_strength(temperature) / STRENGTH_FACTOR + 0 * temperature
            self._warn_if_above_code(quarter, "a quarter of the ultimate strength", temperature)
            return quarter
        require(
            temperature <= self.code_limit,
            f"temperature is {{temperature}}, but the pressure code allows {self.name} only up to {{limit}}; "
            "choose another material or give its allowable stress from creep-rupture data",
            about="temperature",
            temperature=(temperature, "K"),
            limit=(self.code_limit, "K"),
        )
        return minimum(self.ultimate_strength(temperature) / STRENGTH_FACTOR, self._code_stress(temperature))

    def _code_stress(self, temperature: Real) -> Real:
        if self.code_mpa:
            return 1e6 * _on_curve(self.code_mpa, temperature)
        return 1e6 * _on_curve(self.strength_mpa, temperature) / STRENGTH_FACTOR

    def _warn_if_above_code(self, stress: Real, what: str, temperature: Real) -> None:
        code = self._code_stress(temperature)
        authority = "the pressure code" if self.code_mpa else "its usual rating"
        shown = {"temperature": (temperature, "K"), "stress": (stress / 1e6, "MPa")}
        # The slack lets a user type the code's own figure to three digits.
        above = stress > 1.005 * code
        caution(
            above & (temperature <= self.code_limit),
            f"{what}, {{stress}}, is above the {{coded}} that {authority} allows {self.name} at {{temperature}}",
            "above-code-stress",
            WARNING if "allowable_stress" in self.overrides else NOTE,
            coded=(code / 1e6, "MPa"),
            **shown,
        )
        caution(
            temperature > self.code_limit,
            f"{authority} allows {self.name} only up to {{limit}}, so at {{temperature}} nothing confirms "
            f"{what}, {{stress}}",
            "stress-unconfirmed",
            WARNING,
            limit=(self.code_limit, "K"),
            **shown,
        )
        caution(
            (above | (temperature > self.code_limit)) & (temperature > self.creep_celsius + ZERO_CELSIUS),
            f"{self.name} creeps above about {{creep}}; at {{temperature}} {what} may break it "
            "in long service, so size the wall on its creep-rupture strength",
            "creep",
            WARNING,
            creep=(self.creep_celsius + ZERO_CELSIUS, "K"),
            **shown,
        )

    def _warn_if_brittle(self, temperature: Real) -> None:
        caution(
            temperature < self.brittle_celsius + ZERO_CELSIUS,
            f"{self.name} can be brittle below about {{limit}}: use an impact-tested grade",
            "brittle",
            limit=(self.brittle_celsius + ZERO_CELSIUS, "K"),
        )

    def _read(self, name: str, curve: Curve, factor: float, temperature: Real) -> Real:
        if name in self.overrides:
            return self.overrides[name]
        celsius = temperature - ZERO_CELSIUS
        first, last = next(iter(curve)), next(reversed(curve.keys()))
        outside = (celsius < first - _ROUND_OFF) | (celsius > last + _ROUND_OFF)
        if outside is not False:  # the wording alone would cost a twentieth of a cell's time
            what = f"the {name.replace('_', ' ')} of {self.name}"
            text = what + " is known from {low} to {high}; the nearest value is used"
            caution(outside, text, "material-range", low=(first + ZERO_CELSIUS, "K"), high=(last + ZERO_CELSIUS, "K"))
        return factor * _on_curve(curve, temperature)


def _on_curve(curve: Curve, temperature: Real) -> Real:
    celsius, points, values = temperature - ZERO_CELSIUS, list(curve), list(curve.values())
    if isinstance(temperature, np.ndarray):
        return np.interp(celsius, points, values)
    if not points[0] < celsius < points[-1]:
        return float(np.interp(celsius, points, values))
    i = bisect_right(points, celsius) - 1
    return float((values[i + 1] - values[i]) / (points[i + 1] - points[i]) * (celsius - points[i]) + values[i])
