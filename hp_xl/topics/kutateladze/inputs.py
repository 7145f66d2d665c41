"""The inputs of a Kutateladze correlation."""

from typing import Any

from hp_core.common.numerics import Real
from hp_core.properties.fluid import Fluid
from hp_core.wickless.kutateladze import CORRELATIONS, Correlation, Tube, fitted_correlation, named_correlation
from hp_xl import units
from hp_xl.calls.inputs import Input, Text
from hp_xl.topics.container.inputs import EVAPORATOR_LENGTH, INNER_DIAMETER
from hp_xl.topics.fitting.law_text import read_groups, read_law
from hp_xl.topics.fluids.inputs import FLUID, TEMPERATURE
from hp_xl.topics.wickless.inputs import INCLINATION


def _read_correlation(text: str) -> Correlation:
    return fitted_correlation(read_law(text)) if "=" in text else named_correlation(text)


CORRELATION = Input(
    "correlation",
    Text(_read_correlation, tuple(CORRELATIONS.items)),
    "A published one by name, or a law for Ku from a fit",
)
TEMPERATURE_DIFFERENCE = Input("temperature_difference", units.TEMPERATURE_DIFFERENCE, "From evaporator to condenser")
EFFECTIVE_LENGTH = Input("effective_length", units.LENGTH, "Le/2 + La + Lc/2")
FREQUENCY = Input("frequency", units.FREQUENCY, "Of the oscillation, ω in Maneewan's W")
TUBE = (
    FLUID,
    TEMPERATURE,
    INNER_DIAMETER,
    EVAPORATOR_LENGTH,
    Input("turns", units.COUNT, "N, of an oscillating pipe; each turn has two heated legs", None),
    Input(
        "total_length",
        units.LENGTH,
        "The tube's whole length before it is bent; Rittidech's and Maneewan's correlations need it",
        None,
    ),
    INCLINATION,
    TEMPERATURE_DIFFERENCE.optional(None, "From the evaporator to the condenser; Charoensawan's correlation needs it"),
    EFFECTIVE_LENGTH.optional(None, "The adiabatic length and half of each end; Charoensawan's correlation needs it"),
    Input(
        "check_valve_ratio",
        units.NUMBER,
        "How many turns there are for each check valve, in the correlations for such pipes",
        None,
    ),
    FREQUENCY.optional(None, "The frequency of the oscillation; Maneewan's correlations need it"),
    Input("groups", Text(read_groups), 'Groups that you give yourself, as in "We 0.02; Co 1.5"', None),
)


def make_tube(fluid: Fluid, temperature: Real, groups: dict[str, float] | None, **sizes: Any) -> Tube:
    return Tube(fluid.saturation(temperature), given=groups or {}, **sizes)
