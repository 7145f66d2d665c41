"""Saturation temperature from pressure."""

from hp_core.common.cautions import silenced
from hp_core.common.constants import ATMOSPHERE
from hp_core.common.errors import InputError, require, require_positive
from hp_core.common.numerics import Real, find_root, log
from hp_core.properties.fluid import Fluid


def saturation_temperature(fluid: Fluid, pressure: Real) -> Real:
    """The temperature at which the fluid's own vapour pressure model gives `pressure`."""
    require_positive("pressure", pressure, "Pa")
    source = fluid.source("pressure")
    low, high = fluid.freezing_temperature, fluid.critical_temperature * (1 - 1e-13)
    if not source.extrapolates:
        low, high = max(low, source.low), min(high, source.high)
    with silenced():
        least, most = fluid.evaluate("pressure", low), fluid.evaluate("pressure", high)
        require(
            (pressure >= least * (1 - 1e-12)) & (pressure <= most * (1 + 1e-12)),
            f"pressure is {{pressure}}; for {fluid.name} it must be from {{least}} to {{most}}",
            about="pressure",
            pressure=(pressure, "Pa"),
            least=(least, "Pa"),
            most=(most, "Pa"),
        )
        temperature = find_root(lambda trial: log(fluid.evaluate("pressure", trial) / pressure), low, high)
    fluid.evaluate("pressure", temperature)  # for the warnings that belong to the answer
    return temperature


def boiling_temperature(fluid: Fluid) -> float | None:
    """The normal boiling point, or None for a fluid that has no liquid at one atmosphere, such as CO2."""
    try:
        with silenced():
            return float(saturation_temperature(fluid, ATMOSPHERE))
    except InputError:
        return None
