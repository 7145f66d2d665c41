"""A stream's properties against temperature, at one pressure and in one phase.

They are cubic splines through the source's values: fast and smooth for a solver, with an enthalpy that
is exactly the integral of the heat capacity, so that energy balances close.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.errors import InputError, fill, require_positive
from hp_core.common.numerics import Array, Real, clip, find_root, where
from hp_core.common.splines import Spline

_NODES = 80
_REFINEMENTS = 8
_TOLERANCE = 3e-4


class Properties(NamedTuple):
    """One that is not known is NaN."""

    heat_capacity: Real
    density: Real
    viscosity: Real
    conductivity: Real

    @property
    def prandtl(self) -> Real:
        return self.viscosity * self.heat_capacity / self.conductivity


class Curves:
    """Properties between two temperatures; beyond them, the values at the ends.

    A property that the source lacks at some of the temperatures is filled in. `gaps` lists where that is more than
    one point between good ones: the property, and the temperatures between which it is an estimate.
    """

    def __init__(self, temperatures: Array, values: Array):
        self.samples = temperatures, values
        self.low, self.high = float(temperatures[0]), float(temperatures[-1])
        self.gaps: list[tuple[str, float, float]] = []
        values = np.column_stack(
            [
                self._filled(name, temperatures, column)
                for name, column in zip(Properties._fields, values.T, strict=True)
            ]
        )
        known = np.asarray(np.isfinite(values).all(axis=0))
        self._unknown = np.flatnonzero(~known[1:]).tolist()
        self._heat_capacity = Spline.through(temperatures, values[:, 0])
        self._enthalpy = self._heat_capacity.integral()
        self._logarithms = Spline.through(temperatures, np.log(np.where(known, values, 1.0)[:, 1:].T))
        self._end_capacities = values[[0, -1], 0].tolist()

    def _filled(self, name: str, temperatures: Array, values: Array) -> Array:
        """As a power of the temperature, through the two nearest good points."""
        good = np.isfinite(values)
        if good.all() or good.mean() < 0.5:
            return values
        for start, end in np.flatnonzero(np.diff(np.r_[True, good, True])).reshape(-1, 2).tolist():
            if end - start > 1 or start == 0 or end == len(good):
                self.gaps.append((name, temperatures[max(start - 1, 0)], temperatures[min(end, len(good) - 1)]))
        x, y = np.log(temperatures[good]), np.log(values[good])
        line = Spline(x, np.array([y[:-1], np.diff(y) / np.diff(x)]))
        return np.where(good, values, np.exp(line(np.log(temperatures))))

    @classmethod
    def sampled(cls, read: Callable[[float], Sequence[float]], low: float, high: float) -> "Curves":
        """Points are added where the spline misses, as it does near a critical point."""
        points = {t: read(t) for t in np.geomspace(low, high, _NODES).tolist()}
        checked: dict[float, Sequence[float]] = {}
        for _ in range(_REFINEMENTS):
            nodes = np.array(sorted(points))
            curves = cls(nodes, np.array([points[t] for t in nodes.tolist()], float))
            middles = ((nodes[1:] + nodes[:-1]) / 2).tolist()
            checked |= {t: read(t) for t in middles if t not in checked}
            errors = np.array(curves.at(np.array(middles))).T / np.array([checked[t] for t in middles]) - 1
            missed = [t for t, error in zip(middles, errors, strict=True) if (np.abs(error) > _TOLERANCE).any()]
            if not missed:
                break
            points |= {t: checked[t] for t in missed}
        return curves

    def at(self, temperature: Real) -> Properties:
        inside = clip(temperature, self.low, self.high)
        others = np.exp(self._logarithms(inside))
        for place in self._unknown:
            others[place] = np.nan
        return Properties(self._heat_capacity(inside), others[0], others[1], others[2])

    def heat_capacity(self, temperature: Real) -> Real:
        return self._heat_capacity(clip(temperature, self.low, self.high))

    def enthalpy(self, temperature: Real) -> Real:
        inside = clip(temperature, self.low, self.high)
        beyond = temperature - inside
        return self._enthalpy(inside) + where(beyond < 0, *self._end_capacities) * beyond


class Edge(NamedTuple):
    """A temperature past which the stream is no longer the phase described, and what it would do."""

    temperature: float
    event: str
    is_dew_point: bool = False


@dataclass(frozen=True, eq=False)
class Medium:
    """`given` are constant properties that replace the curves'. `doubt` is a warning for whoever uses it."""

    name: str
    phase: str
    source: str
    curves: Curves | None = None
    coldest: Edge | None = None
    hottest: Edge | None = None
    molar_mass: float | None = None  # of a gas
    given: dict[str, float] = field(default_factory=dict)
    density_factor: float = 1.0  # lets an ideal gas keep one set of curves for every pressure
    doubt: str = ""
    sour: bool = False  # it holds sulphur

    def at(self, temperature: Real) -> Properties:
        if self.curves is None:
            return Properties(*(self.given.get(name, math.nan) + 0 * temperature for name in Properties._fields))
        found = self.curves.at(temperature)
        fixed: dict[str, Any] = {name: value + 0 * temperature for name, value in self.given.items()}
        density = found.density * self.density_factor
        if self.phase == "gas":  # beyond its curves it goes on expanding as an ideal gas
            density = density * clip(temperature, self.curves.low, self.curves.high) / temperature
        return found._replace(**{"density": density} | fixed)

    def heat_capacity(self, temperature: Real) -> Real:
        if self.curves is None or "heat_capacity" in self.given:
            return self.at(temperature).heat_capacity
        return self.curves.heat_capacity(temperature)

    def enthalpy(self, temperature: Real) -> Real:
        """From an arbitrary zero."""
        if self.curves is None or "heat_capacity" in self.given:
            return self.given["heat_capacity"] * temperature
        return self.curves.enthalpy(temperature)

    def mean_heat_capacity(self, first: Real, second: Real) -> Real:
        """Δh/ΔT, passing smoothly to the local value as the two temperatures meet."""
        span = second - first
        local = self.heat_capacity((first + second) / 2)
        return ((self.enthalpy(second) - self.enthalpy(first)) * span + local * 1e-8) / (span * span + 1e-8)

    def temperature_after(self, start: float, enthalpy_rise: float) -> float:
        target = self.enthalpy(start) + enthalpy_rise
        reach = enthalpy_rise / float(self.at(start).heat_capacity)
        while (self.enthalpy(start + reach) - target) * reach < 0:
            reach *= 2
        return float(find_root(lambda trial: self.enthalpy(trial) - target, start, start + reach, 1e-15))

    def overridden(self, **values: float | None) -> "Medium":
        given = {name: value for name, value in values.items() if value is not None}
        for name, value in given.items():
            require_positive(name, value)
        return replace(self, given=self.given | given) if given else self

    def lacking(self, *names: str) -> list[str]:
        known = self.at(300.0)
        return [name for name in names if math.isnan(getattr(known, name))]

    def require_known(self, purpose: str, *names: str) -> None:
        if lacking := self.lacking(*names):
            raise InputError(f"{purpose} needs the {' and '.join(lacking)} of {self.name}; give a value")

    def phase_changes(self, who: str, temperatures: Real, where: str = "reaches") -> list[str]:
        """In words, each edge that these temperatures pass."""
        found: list[str] = []
        for edge, extreme, sign in ((self.coldest, np.min(temperatures), -1), (self.hottest, np.max(temperatures), 1)):
            if edge and sign * (extreme - edge.temperature) > 1e-6:
                message = f"{who} {where} {{reached}}, and {self.name} would {edge.event} at {{edge}}"
                found.append(fill(message, {"reached": (extreme, "K"), "edge": (edge.temperature, "K")}, (), 0))
        return found

    def raise_cautions(self, temperatures: Real) -> None:
        caution(bool(self.doubt), self.doubt, "stream-properties")
        if self.curves:
            caution(
                (temperatures < self.curves.low - 0.02) | (temperatures > self.curves.high + 0.02),
                f"the properties of {self.name} as a {self.phase} are known from {{low}} to "
                f"{{high}}; the nearest are used",
                "property-extrapolated",
                low=(self.curves.low, "K"),
                high=(self.curves.high, "K"),
            )
            for name, low, high in self.curves.gaps:
                caution(
                    name not in self.given and np.max(temperatures) >= low and np.min(temperatures) <= high,
                    f"{self.source} gives no {name} of {self.name} from {{low}} to {{high}}; "
                    "it is estimated from the nearest values",
                    "property-gap",
                    low=(low, "K"),
                    high=(high, "K"),
                )


class Substance(ABC):
    """What a stream is made of, before its pressure and temperature are known."""

    name: str

    @abstractmethod
    def medium(self, pressure: float, temperature: float) -> Medium:
        """In the phase that it has at this state."""


@dataclass(frozen=True)
class Constant(Substance):
    """The user's own figures."""

    heat_capacity: float
    density: float | None = None
    viscosity: float | None = None
    conductivity: float | None = None
    name = "the constant-property stream"

    def medium(self, pressure: float, temperature: float) -> Medium:
        return Medium(self.name, "fluid", "given").overridden(
            **{name: getattr(self, name) for name in Properties._fields}
        )


@dataclass(frozen=True)
class Overridden(Substance):
    """A substance with some of its properties held constant."""

    base: Substance
    given: tuple[tuple[str, float], ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "name", self.base.name)

    def medium(self, pressure: float, temperature: float) -> Medium:
        return self.base.medium(pressure, temperature).overridden(**dict(self.given))
