"""Thermia B heat-transfer oil and fuel oil A.

Density at 15 °C and viscosity are the grades' data-sheet figures. The rest is estimated by the customary
petroleum correlations: Cragoe's for heat capacity and conductivity, and a typical expansion coefficient.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.errors import require_between
from hp_core.common.numerics import Array
from hp_core.properties.streams.medium import Curves, Edge, Medium, Substance

_THERMIA_CENTISTOKES = {0: 229, 40: 24.6, 100: 4.65, 200: 1.18, 300: 0.57}
_WALTHER_SLOPE = 3.7  # typical of fuel oils
_ESTIMATED = "data sheet, with petroleum correlations"


def _walther(centistokes: Array | float) -> Array:
    """The scale on which an oil's viscosity is nearly straight against ln T."""
    return np.log(np.log(np.asarray(centistokes) + 0.7))


def _curves(
    density_at_15: float, walther: Callable[[Array], Array], low: float, high: float, heat_capacity: float | None = None
) -> Curves:
    celsius = np.arange(low, high + 1, 2.0)
    gravity = density_at_15 / 999.1
    swelling = 0.6278 / density_at_15 * (celsius - 15)
    density = density_at_15 * np.exp(-swelling * (1 + 0.8 * swelling))
    centistokes = np.exp(np.exp(walther(np.log(celsius + ZERO_CELSIUS)))) - 0.7
    columns = (
        (1684.8 + 3.391 * celsius) / gravity**0.5 if heat_capacity is None else np.full_like(celsius, heat_capacity),
        density,
        centistokes * 1e-6 * density,
        0.11717 * (1 - 0.00054 * celsius) / gravity,
    )
    return Curves(celsius + ZERO_CELSIUS, np.column_stack(columns))


@dataclass(frozen=True)
class ThermiaB(Substance):
    name = "Thermia B"

    def medium(self, pressure: float, temperature: float) -> Medium:
        return _thermia()


@cache
def _thermia() -> Medium:
    from scipy.interpolate import PchipInterpolator

    # One Walther line through all five points is up to 20% off, so they are interpolated.
    celsius, centistokes = np.array(list(_THERMIA_CENTISTOKES.items())).T
    curves = _curves(868, PchipInterpolator(np.log(celsius + ZERO_CELSIUS), _walther(centistokes)), -18, 300)
    doubt = "the heat capacity, conductivity and expansion of Thermia B are estimates; its flash point is 220 °C"
    return Medium(ThermiaB.name, "liquid", _ESTIMATED, curves, Edge(curves.low, "stop pouring"), doubt=doubt)


@dataclass(frozen=True)
class FuelOilA(Substance):
    """The grade allows 7 to 24 cSt at 50 °C. The defaults are its heaviest and thickest."""

    centistokes_at_50: float = 24.0
    name = "fuel oil A"

    def medium(self, pressure: float, temperature: float) -> Medium:
        require_between("fuel oil A's viscosity at 50 °C in cSt", self.centistokes_at_50, 7, 24)
        return _fuel_oil(self.centistokes_at_50)


@lru_cache(maxsize=16)
def _fuel_oil(centistokes: float) -> Medium:
    at_50 = np.log(50 + ZERO_CELSIUS)
    curves = _curves(985, lambda log_t: _walther(centistokes) - _WALTHER_SLOPE * (log_t - at_50), 0, 200, 1884)
    doubt = (
        f"fuel oil A is taken as 985 kg/m³ and {centistokes:g} cSt at 50 °C; its conductivity and its change with "
        "temperature are estimates; its flash point may be as low as 60 °C"
    )
    pour_point = Edge(24 + ZERO_CELSIUS, "reach the grade's highest pour point")
    return Medium(FuelOilA.name, "liquid", _ESTIMATED, curves, pour_point, doubt=doubt)
