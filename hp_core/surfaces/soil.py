"""Conduction between a buried tube and the soil round it. The soil neither freezes nor thaws."""

import math
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.errors import InputError, require_positive
from hp_core.common.findings import NOTE
from hp_core.common.names import Names
from hp_core.common.numerics import Array, Real

NO_FREEZING = "the soil's freezing and thawing are left out"
_TERMS = 12  # of Stehfest's series: more would lose to round-off what they gain


@dataclass(frozen=True)
class Soil:
    """`heat_capacity` is of a cubic metre."""

    name: str
    conductivity: Real
    heat_capacity: Real
    source: str = "a typical value"

    def __post_init__(self) -> None:
        require_positive("soil_conductivity", self.conductivity, "W/m K")
        require_positive("soil_heat_capacity", self.heat_capacity, "J/m³ K")

    @property
    def diffusivity(self) -> Real:
        return self.conductivity / self.heat_capacity


_TABULATED = "EN 12524, as the ht library lists it"
_SOILS = (
    Soil("clay or silt", 1.5, 1500 * 2085, _TABULATED),
    Soil("sand or gravel", 2.0, 1950 * 1045, _TABULATED),
    Soil("dry sand", 0.4, 1.4e6),
    Soil("peat", 0.4, 3.5e6),
    Soil("rock", 2.3, 2600 * 1000, f"sedimentary rock in {_TABULATED}"),
    Soil("frozen clay or silt", 1.8, 2.0e6),
    Soil("frozen sand or gravel", 2.5, 1.9e6),
    Soil("frozen peat", 1.2, 1.8e6),
)
OWN_SOIL = "soil"
SOIL_NAMES = Names(
    "soil",
    {name: name for name in (*(soil.name for soil in _SOILS), OWN_SOIL)},
    {"ground": OWN_SOIL}
    | {
        f"{state}{part}": f"{state}{pair}"
        for state in ("", "frozen ")
        for pair in ("clay or silt", "sand or gravel")
        for part in pair.split(" or ")
    },
)


def get_soil(name: str, conductivity: Real | None = None, heat_capacity: Real | None = None) -> Soil:
    """A named soil, with any figure of the user's own in its place. Plain "soil" needs both."""
    name = SOIL_NAMES[name]
    if conductivity is not None and heat_capacity is not None:
        return Soil(name, conductivity, heat_capacity, "given")
    if name == OWN_SOIL:
        raise InputError(
            "plain soil needs its conductivity and its heat capacity; or name a typical one: "
            + ", ".join(soil.name for soil in _SOILS)
        )
    soil = next(soil for soil in _SOILS if soil.name == name)
    return replace(
        soil,
        conductivity=soil.conductivity if conductivity is None else conductivity,
        heat_capacity=soil.heat_capacity if heat_capacity is None else heat_capacity,
    )


@cache
def _stehfest_weights() -> Array:
    half = _TERMS // 2

    def weight(n: int) -> float:
        terms = (
            k ** (half + 1) * math.comb(half, k) * math.comb(2 * k, k) * math.comb(k, n - k)
            for k in range((n + 1) // 2, min(n, half) + 1)
        )
        return (-1) ** (n + half) * sum(terms) / (n * math.factorial(half))

    return np.array([weight(n) for n in range(1, _TERMS + 1)])


def cylinder_response(fourier: Real) -> Real:
    """G = k ΔT/q′ at the wall of an endless cylinder that has drawn a steady q′ since Fo = αt/r² was 0.

    Its Laplace transform, K0(√s)/(2π s^1.5 K1(√s)), is inverted by Stehfest's series.
    """
    from scipy.special import k0e, k1e

    root = np.sqrt(math.log(2) * np.arange(1, _TERMS + 1) / np.asarray(fourier, float)[..., None])
    return (k0e(root) / (root * k1e(root))) @ _stehfest_weights() / (2 * math.pi)


@dataclass(frozen=True)
class Ground:
    """Soil that was at one temperature when the pipe started, `running_time` ago."""

    soil: Soil
    running_time: Real

    def __post_init__(self) -> None:
        require_positive("running_time", self.running_time, "s")

    def resistance(self, outer_diameter: Real, length: Real) -> Real:
        """From the tube's wall to the undisturbed soil."""
        require_positive("outer_diameter", outer_diameter, "m")
        require_positive("length", length, "m")
        fourier = self.soil.diffusivity * self.running_time / (outer_diameter / 2) ** 2
        return cylinder_response(fourier) / (self.soil.conductivity * length)

    @property
    def reach(self) -> Real:
        """2 (αt)^½: beyond this radius the soil has hardly felt the pipe."""
        return 2 * (self.soil.diffusivity * self.running_time) ** 0.5

    def raise_cautions(self, length: Real) -> None:
        caution(
            self.reach > length,
            "the pipe is felt {reach} into the soil, which is more than its buried length; heat from beyond its ends "
            "and from the surface is left out, so the soil's resistance is too high",
            "soil-reach",
            NOTE,
            reach=(self.reach, "m"),
        )
