"""The least of a pipe's limits, for any named tuple of them."""

from functools import reduce
from typing import Any

from hp_core.common.numerics import Real, minimum


def least_limit(limits: Any) -> Real:
    return reduce(minimum, limits)


def governing_limit(limits: Any) -> str:
    """For one pipe at one state."""
    return limits._fields[limits.index(least_limit(limits))]
