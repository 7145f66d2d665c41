"""`hp_xl.functions.wicked`, whose `state_and_pipe` took the pipe's sizes together."""

from collections.abc import Mapping
from typing import Any

from hp_core.common.numerics import Real
from hp_core.properties.fluid import Fluid, Saturation
from hp_core.wicked.pipe import Pipe
from hp_xl.topics.wicked import functions


def state_and_pipe(
    fluid: Fluid, temperature: Real, sizes: Any = None, *in_order: Any, **named: Any
) -> tuple[Saturation, Pipe]:
    """The sizes may come as one mapping, by name, or in order."""
    if sizes is None or isinstance(sizes, Mapping):
        return functions.state_and_pipe(fluid, temperature, **(sizes or {}), **named)
    return functions.state_and_pipe(fluid, temperature, sizes, *in_order, **named)


globals().update({name: each for name, each in vars(functions).items() if name not in globals()})
