"""Kutateladze correlations and dimensionless groups"""

from typing import Any

from hp_core.common.errors import InputError, require_not_negative
from hp_core.common.numerics import Real
from hp_core.properties.fluid import Fluid
from hp_core.wickless import groups
from hp_core.wickless.kutateladze import CORRELATIONS, Correlation, predict
from hp_core.wickless.limits import tubes_needed
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.cells import Grid
from hp_xl.calls.inputs import TABLE, Input
from hp_xl.topics.container.inputs import DUTY, INNER_DIAMETER
from hp_xl.topics.fitting.law_text import describe_law
from hp_xl.topics.fluids.inputs import FLUID, TEMPERATURE
from hp_xl.topics.kutateladze.inputs import (
    CORRELATION,
    EFFECTIVE_LENGTH,
    FREQUENCY,
    TEMPERATURE_DIFFERENCE,
    TUBE,
    make_tube,
)
from hp_xl.topics.wickless.inputs import TOTAL_DUTY

_STATE = (FLUID, TEMPERATURE)
_COEFFICIENT = Input("film_coefficient", units.FILM_COEFFICIENT, "α")
_LENGTH = Input("length", units.LENGTH, "The characteristic length L")
_AT = ("ethanol", 50)
_TUBE_EXAMPLE = (*_AT, "2 mm", 0.1, 20, 12, "0 deg")


@cell_function(*_STATE, Input("heat_flux", units.HEAT_FLUX, "q"), returns=units.NUMBER, example=(*_AT, 20000))
def HP_KU(fluid: Fluid, temperature: Real, heat_flux: Real) -> Real:
    """The Kutateladze number: q / [ρv h (σ g Δρ/ρv²)^¼]."""
    return groups.kutateladze_number(fluid.saturation(temperature), heat_flux)


@cell_function(
    *_STATE, Input("ku", units.NUMBER, "The Kutateladze number"), returns=units.HEAT_FLUX, example=(*_AT, 0.01)
)
def HP_KUFLUX(fluid: Fluid, temperature: Real, ku: Real) -> Real:
    """The heat flux at a Kutateladze number."""
    require_not_negative("ku", ku)
    return ku * groups.reference_flux(fluid.saturation(temperature))


@cell_function(*_STATE, INNER_DIAMETER, returns=units.NUMBER, example=(*_AT, "2 mm"))
def HP_BOND(fluid: Fluid, temperature: Real, inner_diameter: Real) -> Real:
    """The Bond number: D (gΔρ/σ)^½."""
    return groups.bond_number(fluid.saturation(temperature), inner_diameter)


@cell_function(*_STATE, INNER_DIAMETER, DUTY, returns=units.NUMBER, example=(*_AT, "2 mm", 10))
def HP_FROUDE(fluid: Fluid, temperature: Real, **flow: Real) -> Real:
    """The vapour's Froude number: Q² / (ρv² D⁵ h² g)."""
    return groups.froude_number(fluid.saturation(temperature), **flow)


@cell_function(*_STATE, INNER_DIAMETER, DUTY, returns=units.NUMBER, example=(*_AT, "2 mm", 10))
def HP_WEBER(fluid: Fluid, temperature: Real, **flow: Real) -> Real:
    """The vapour's Weber number: Q² / (ρv D³ h² σ)."""
    return groups.weber_number(fluid.saturation(temperature), **flow)


@cell_function(
    *_STATE,
    TEMPERATURE_DIFFERENCE.optional(
        None, "ΔT; the temperature in kelvin if left out, as the check-valve forms have it"
    ),
    returns=units.NUMBER,
    example=(*_AT, 40),
)
def HP_JAKOB(fluid: Fluid, temperature: Real, temperature_difference: Real | None) -> Real:
    """The Jakob number as these correlations write it: h / (cpl ΔT)."""
    return groups.jakob_number(fluid.saturation(temperature), temperature_difference)


@cell_function(
    *_STATE,
    INNER_DIAMETER,
    EFFECTIVE_LENGTH,
    TEMPERATURE_DIFFERENCE,
    returns=units.NUMBER,
    example=(*_AT, "2 mm", 0.2, 40),
)
def HP_KARMAN(fluid: Fluid, temperature: Real, **tube: Real) -> Real:
    """The Karman number: ρl Δp D³ / (μl² Leff), at the mean of the two ends' temperatures. Its form is unconfirmed."""
    return groups.karman_number(fluid.saturation(temperature), **tube)


@cell_function(*_STATE, returns=units.NUMBER, example=_AT)
def HP_DENSITYRATIO(fluid: Fluid, temperature: Real) -> Real:
    """ρv/ρl. The Prandtl numbers are properties of HP_PROP."""
    return groups.density_ratio(fluid.saturation(temperature))


@cell_function(*_STATE, FREQUENCY, returns=units.NUMBER, example=(*_AT, 10))
def HP_OSCILLATION(fluid: Fluid, temperature: Real, frequency: Real) -> Real:
    """Maneewan's oscillation number: σ² ρv / (μv³ ω)."""
    return groups.oscillation_number(fluid.saturation(temperature), frequency)


@cell_function(*_STATE, _COEFFICIENT, INNER_DIAMETER, returns=units.NUMBER, example=(*_AT, 2000, "10 mm"))
def HP_NUSSELT(fluid: Fluid, temperature: Real, **film: Real) -> Real:
    """The liquid's Nusselt number: α D / kl."""
    return groups.nusselt_number(fluid.saturation(temperature), **film)


@cell_function(*_STATE, _COEFFICIENT, returns=units.NUMBER, example=(*_AT, 2000))
def HP_CONDENSATION(fluid: Fluid, temperature: Real, film_coefficient: Real) -> Real:
    """The condensation number: (α/k)(μ²/gρ²)^⅓."""
    return groups.condensation_number(fluid.saturation(temperature), film_coefficient)


@cell_function(
    *_STATE,
    _LENGTH,
    Input("solid_density", units.DENSITY, "ρs, of the particles"),
    returns=units.NUMBER,
    example=(*_AT, 0.001, 10500),
)
def HP_ARCHIMEDES(fluid: Fluid, temperature: Real, **solid: Real) -> Real:
    """The Archimedes number: g ρs L³ (ρs − ρl) / μ²."""
    return groups.archimedes_number(fluid.saturation(temperature), **solid)


@cell_function(
    *_STATE,
    _LENGTH,
    TEMPERATURE_DIFFERENCE.named("temperature_difference", "ΔT"),
    Input("expansion", units.NUMBER, "β, the liquid's volume expansion in 1/K"),
    returns=units.NUMBER,
    example=(*_AT, 0.01, 10, 0.0012),
)
def HP_GRASHOF(fluid: Fluid, temperature: Real, **layer: Real) -> Real:
    """The liquid's Grashof number: g β ΔT L³ ρ² / μ²."""
    return groups.grashof_number(fluid.saturation(temperature), **layer)


@cell_function(*_STATE, returns=units.SIZE, example=_AT)
def HP_MAXBORE(fluid: Fluid, temperature: Real) -> Real:
    """The greatest bore of an oscillating pipe: 2 (σ/gΔρ)^½."""
    return groups.greatest_oscillating_bore(fluid.saturation(temperature))


@cell_function(returns=TABLE, example=())
def HP_KULIST() -> Grid:
    """The eight published correlations, each with its law and scatter, range and standing."""
    rows: Grid = [[c.name, describe_law(c.law), c.range, c.standing, c.doubt] for c in CORRELATIONS.items.values()]
    return [["name", "law", "range", "standing", "doubt"], *rows]


@cell_function(CORRELATION, *TUBE, returns=units.NUMBER, example=("Rittidech 2003", *_TUBE_EXAMPLE))
def HP_KUPREDICT(correlation: Correlation, **tube: Any) -> Real:
    """The Kutateladze number by a published correlation or by your fitted law."""
    return predict(correlation, make_tube(**tube)).kutateladze


@cell_function(CORRELATION, *TUBE, returns=units.POWER, example=("Rittidech 2003", *_TUBE_EXAMPLE))
def HP_KUDUTY(correlation: Correlation, **tube: Any) -> Real:
    """The duty of one tube by a correlation, with the flux on the heated inside wall of all its legs."""
    return predict(correlation, make_tube(**tube)).duty


@cell_function(
    TOTAL_DUTY,
    CORRELATION,
    *TUBE,
    returns=units.COUNT,
    columns=("tubes", "fewest", "most"),
    example=("5 kW", "Rittidech 2003", *_TUBE_EXAMPLE),
)
def HP_KUTUBES(total_duty: Real, correlation: Correlation, **tube: Any) -> tuple[Real, ...]:
    """The tubes needed by a correlation, then the fewest and the most that its scatter allows."""
    if correlation.law.scatter is None:
        raise InputError(f"{correlation.name} states no scatter; use HP_TUBECOUNT with HP_KUDUTY")
    prediction = predict(correlation, make_tube(**tube))
    low, high = prediction.band(correlation.law.scatter)
    return tuple(tubes_needed(total_duty, each) for each in (prediction.duty, high, low))
