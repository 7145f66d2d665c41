"""Spacecraft pipes and ground tests"""

from typing import Any

from hp_core.common.errors import require_positive
from hp_core.common.numerics import Real
from hp_core.properties.fluid import Fluid
from hp_core.wicked import ground_test, limits
from hp_core.wicked.limits import Methods
from hp_core.wicked.shape import adverse_tilt_of
from hp_core.wicked.wicks import Wick
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.inputs import REQUIRED, Input
from hp_xl.topics.container.inputs import DUTY, GRAVITY
from hp_xl.topics.fluids.inputs import FLUID, TEMPERATURE
from hp_xl.topics.wicked.functions import FORMED, PIPE, TILTED, state_and_pipe
from hp_xl.topics.wicked.inputs import ADVERSE_HEIGHT, METHOD, WICK

_GROOVES = "trapezoidal: width 0.5 mm; root width 0.8 mm; depth 1.2 mm; pitch 1.1 mm; material aluminium 6063"
_EXAMPLE = ("ammonia", 20, "10.7 mm", _GROOVES, 0.3, 0.9, 0.3)
_HEIGHT = ADVERSE_HEIGHT.optional(REQUIRED, "How far the evaporator's end is above the condenser's")


@cell_function(*TILTED, METHOD, GRAVITY, *FORMED, returns=units.TRANSPORT, example=(*_EXAMPLE, 0, "full", "0 g"))
def HP_TRANSPORT(method: str, **given: Any) -> Real:
    """The transport capability in W m: the capillary limit times the effective length."""
    state, pipe = state_and_pipe(**given)
    return limits.capillary_limit(state, pipe, Methods(method)) * pipe.effective_length


@cell_function(_HEIGHT, Input("length", units.LENGTH, "Of the whole pipe"), returns=units.ANGLE, example=("5 mm", 1.5))
def HP_ADVERSETILT(adverse_height: Real, length: Real) -> Real:
    """The adverse tilt that raises the evaporator's end by this height, for any adverse_tilt argument."""
    require_positive("length", length, "m")
    return adverse_tilt_of(adverse_height, length)


@cell_function(*PIPE, _HEIGHT, METHOD, *FORMED, returns=units.POWER, example=(*_EXAMPLE, "2.5 mm"))
def HP_GROUNDTEST(adverse_height: Real, method: str, **given: Any) -> Real:
    """The capillary limit on Earth with the evaporator raised. A column of heights gives the ground-test table."""
    state, pipe = state_and_pipe(**given)
    return limits.capillary_limit(state, ground_test.on_ground(pipe, adverse_height), Methods(method))


@cell_function(*PIPE, DUTY, METHOD, GRAVITY, *FORMED, returns=units.SIZE, example=(*_EXAMPLE, 100))
def HP_MAXHEIGHT(duty: Real, method: str, **given: Any) -> Real:
    """The greatest adverse height at which the wick still carries the duty. Negative if gravity must help."""
    return ground_test.greatest_height(*state_and_pipe(**given), duty, method)


@cell_function(FLUID, TEMPERATURE, WICK, GRAVITY, returns=units.SIZE, example=("ammonia", 20, _GROOVES))
def HP_WICKHEIGHT(fluid: Fluid, temperature: Real, wick: Wick, gravity: Real) -> Real:
    """The static wicking height: the column of liquid that a wick holds up with no flow."""
    return ground_test.static_wicking_height(fluid.saturation(temperature), wick, gravity)
