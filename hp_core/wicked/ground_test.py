"""A wicked pipe on a test bench on Earth, whatever gravity it will work in."""

import numpy as np

from hp_core.common.constants import GRAVITY
from hp_core.common.errors import require_positive
from hp_core.common.numerics import Array, Real, round_up, sin
from hp_core.pipe.checks import LEVELLING as LEVELLING
from hp_core.properties.fluid import Saturation
from hp_core.wicked.capillary import Balance
from hp_core.wicked.pipe import Pipe
from hp_core.wicked.shape import adverse_tilt_of
from hp_core.wicked.wicks import Wick


def on_ground(pipe: Pipe, adverse_height: Real = 0.0) -> Pipe:
    """With the evaporator's end this far above the condenser's."""
    return pipe.placed(adverse_tilt_of(adverse_height, pipe.length), GRAVITY)


def static_wicking_height(state: Saturation, wick: Wick, gravity: Real = GRAVITY) -> Real:
    """2σ/(rc ρl g): the column of liquid that the wick holds up with no flow."""
    require_positive("gravity", gravity, "m/s²")
    return 2 * state.surface_tension / (wick.capillary_radius * state.liquid_density * gravity)


def greatest_height(state: Saturation, pipe: Pipe, duty: Real, method: str = "full") -> Real:
    """The adverse height at which the capillary limit falls to the duty; the pipe's length if it never does."""
    return pipe.length * sin(Balance(state, pipe, method).greatest_tilt(duty))


def trial_heights(state: Saturation, pipe: Pipe, most: int) -> Array:
    """Round steps from level until the wick lifts nothing, or the pipe is upright."""
    top = float(min(static_wicking_height(state, pipe.wick), pipe.length))
    decade = 10.0 ** np.floor(np.log10(top / (most - 1)))
    step = next(each * decade for each in (1, 2, 2.5, 5, 10) if each * decade * (most - 1) >= top * (1 - 1e-9))
    return np.minimum(step * np.arange(int(round_up(top / step)) + 1), pipe.length)
