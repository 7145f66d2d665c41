"""The temperatures over which a fluid is worth using."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

import numpy as np

from hp_core.common.cautions import report
from hp_core.common.errors import InputError, require
from hp_core.common.findings import Finding, note, warning
from hp_core.common.numerics import Array, Real, anywhere
from hp_core.properties.fluid import Fluid
from hp_core.properties.fluid_facts import FLUID_FACTS


def useful_range(fluid: Fluid) -> tuple[float, float]:
    """The handbook's range; for a fluid that has none, the middle of its liquid range."""
    if facts := FLUID_FACTS.get(fluid.name):
        return facts.useful_low, facts.useful_high
    low, high = liquid_range(fluid)
    return low + 0.1 * (high - low), high - 0.1 * (high - low)


@lru_cache(maxsize=64)
def liquid_range(fluid: Fluid) -> tuple[float, float]:
    """Where the liquid's properties can be had, just inside both ends."""
    low, high = fluid.freezing_temperature, fluid.critical_temperature
    for name in ("pressure", "surface_tension", "liquid_viscosity", "liquid_conductivity"):
        with suppress(InputError):  # a property that the fluid lacks is refused where it is needed
            source = fluid.source(name)
            if not source.extrapolates:
                low, high = max(low, source.low), min(high, source.high)
    return low * (1 + 1e-9), high - 0.1


def require_rising(low: float, high: float) -> None:
    require(
        low <= high,
        "low_temperature {low} is above high_temperature {high}",
        about="low_temperature high_temperature",
        low=(low, "K"),
        high=(high, "K"),
    )


def on_useful(fluid: Fluid, temperature: Real) -> Iterator[Finding]:
    if fluid.name not in FLUID_FACTS:
        return
    low, high = useful_range(fluid)
    cold, hot = temperature < low - 1e-6, temperature > high + 1e-6
    # Hot water is held back only by its pressure, which is checked.
    yield (note if fluid.family == "water" and not anywhere(cold) else warning)(
        "unusual-temperature",
        cold | hot,
        f"{{temperature}} is outside the range in which {fluid.name} is usually used, {{low}} to {{high}}",
        temperature=(temperature, "K"),
        low=(low, "K"),
        high=(high, "K"),
    )
    if regulation := FLUID_FACTS[fluid.name].regulation:
        yield note("regulation", True, f"{fluid.name}: {regulation}")


def check_useful(fluid: Fluid, temperature: Real) -> None:
    report(on_useful(fluid, temperature))


def sweep(fluid: Fluid, temperature: float, points: int) -> Array:
    """Temperatures for a chart: the useful range, widened to hold `temperature` with room on both sides."""
    low, high = useful_range(fluid)
    coldest, hottest = liquid_range(fluid)
    room = 0.1 * (high - low)
    low = min(low, max(temperature - room, (temperature + coldest) / 2))
    high = max(high, min(temperature + room, (temperature + hottest) / 2))
    return np.linspace(max(low, coldest), min(high, hottest), points)
