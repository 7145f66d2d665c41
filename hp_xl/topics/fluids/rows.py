"""The working fluid's rows, which the wicked and the wickless kinds share."""

from collections.abc import Callable, Sequence
from typing import Any

from hp_core.common.errors import InputError
from hp_core.common.numerics import Real
from hp_core.properties.fluid import Fluid, Saturation
from hp_core.properties.operating_range import sweep
from hp_xl import units
from hp_xl.cases.kind import Chart, Columns, Result, ResultTable

_SWEEP_POINTS = 21
STATE_RESULTS = (
    Result("vapour_pressure", units.PRESSURE),
    Result("liquid_density", units.DENSITY, on_template=False),
    Result("vapour_density", units.DENSITY, on_template=False),
    Result("latent_heat", units.SPECIFIC_ENERGY, on_template=False),
    Result("surface_tension", units.SURFACE_TENSION, on_template=False),
    Result("liquid_viscosity", units.VISCOSITY, on_template=False),
    Result("vapour_viscosity", units.VISCOSITY, on_template=False),
    Result("liquid_conductivity", units.CONDUCTIVITY, on_template=False),
)
_PROPERTIES = {result.name: result.name.replace("vapour_pressure", "pressure") for result in STATE_RESULTS}


def state_values(state: Saturation) -> dict[str, Real]:
    return {name: getattr(state, property) for name, property in _PROPERTIES.items()}


def state_sources(fluid: Fluid) -> dict[str, str]:
    return {name: fluid.source(property).text for name, property in _PROPERTIES.items()}


def limits_table(limits: Sequence[str], temperature_result: str) -> ResultTable:
    series = tuple(f"{name}_limit" for name in limits)
    return ResultTable(
        "limits",
        "Limits against temperature",
        (
            Result("temperature", units.TEMPERATURE, title="Vapour temperature"),
            *(Result(f"{name}_limit", units.POWER, title=name.capitalize()) for name in limits),
            Result("duty", units.POWER),
        ),
        _SWEEP_POINTS,
        (
            Chart(
                "Limits near the duty",
                "temperature",
                (*series, "duty"),
                "Heat carried",
                log_y=True,
                guides=("duty",),
                near="duty",
                mark=("Operating point", temperature_result, "duty"),
            ),
        ),
        "The same pipe at other vapour temperatures. The wall is checked only up to the max "
        "temperature. The chart leaves out a limit that is 0 or far from the duty.",
    )


def limit_values(limits: Any) -> dict[str, Real]:
    return {f"{name}_limit": limit for name, limit in limits._asdict().items()}


def sweep_columns(running: Saturation, limits: Callable[[Saturation], Any], duty: Real) -> Columns:
    """The limits around the running state. A temperature at which a property is not known is left out."""
    columns: dict[str, list[Any]] = {}
    for temperature in sweep(running.fluid, float(running.temperature), _SWEEP_POINTS).tolist():
        try:
            row = limit_values(limits(running.fluid.saturation(temperature)))
        except InputError:
            continue
        for name, value in {"temperature": temperature, **row, "duty": duty}.items():
            columns.setdefault(name, []).append(value)
    return columns
