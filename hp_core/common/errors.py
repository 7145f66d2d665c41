"""Refusal of impossible input."""

import math
from collections.abc import Callable, Mapping

import numpy as np

from hp_core.common.constants import INCH, ZERO_CELSIUS
from hp_core.common.numerics import Array, Mask, Real, everywhere


class InputError(ValueError):
    """Input that has no answer. The message names the argument, the value and what is allowed.

    When only some elements of an array are at fault, `bad` marks them and `explain` gives the
    message for one of them (by flat index), so that a caller can keep the rest.
    """

    def __init__(self, message: str, bad: Array | None = None, explain: Callable[[int], str] | None = None):
        super().__init__(message)
        self.bad = bad
        self.explain = explain


def show(value: float, unit: str = "") -> str:
    """A core value as people read it. "K" is a temperature and "dK" a difference.

    >>> show(373.15, "K"), show(5, "dK"), show(math.pi / 2, "rad"), show(0.5)
    ('100 °C', '5 K', '90°', '0.5')
    """
    if unit == "K":
        return f"{round(value - ZERO_CELSIUS, 2) + 0.0:.6g} °C"
    if unit == "rad":
        return f"{math.degrees(value):.4g}°"
    if unit == "1/m":
        return f"{value * INCH:.4g} per inch"
    digits = ".0f" if 9999.5 <= abs(value) < 1e7 else ".4g"
    return f"{value:{digits}} {'K' if unit == 'dK' else unit}".rstrip()


def fill(message: str, values: Mapping[str, tuple[Real, str]], shape: tuple[int, ...], index: int) -> str:
    """`message` with each {name} replaced by that (value, unit) at one element."""
    for name, (value, unit) in values.items():
        element = float(np.broadcast_to(value, shape).flat[index] if shape else np.ravel(value)[0])
        message = message.replace(f"{{{name}}}", show(element, unit))
    return message


def fill_first(message: str, values: Mapping[str, tuple[Real, str]], marked: Mask) -> str:
    """As `fill`, at the first element that is marked."""
    shape = np.broadcast_shapes(np.shape(marked), *(np.shape(value) for value, _ in values.values()))
    return fill(message, values, shape, int(np.argmax(np.broadcast_to(marked, shape))))


def require(ok: Mask, message: str, **values: tuple[Real, str]) -> None:
    """Refuse the elements where `ok` is false. Write `ok` so that NaN fails it.

    >>> require(-1.0 > 0, "gap is {gap}; it must be above 0", gap=(-1.0, "m"))
    Traceback (most recent call last):
    hp_core.common.errors.InputError: gap is -1 m; it must be above 0
    """
    if ok is True or everywhere(ok):
        return
    shape = np.broadcast_shapes(np.shape(ok), *(np.shape(value) for value, _ in values.values()))
    bad = ~np.broadcast_to(ok, shape)

    def explain(index: int) -> str:
        return fill(message, values, shape, index)

    raise InputError(explain(int(np.argmax(bad))), bad if shape else None, explain)


def require_positive(name: str, value: Real, unit: str = "") -> None:
    ok = (value > 0) & (value < math.inf)
    if ok is not True:
        require(ok, f"{name} is {{value}}; it must be above {show(0, unit)}", value=(value, unit))


def require_not_negative(name: str, value: Real, unit: str = "") -> None:
    ok = (value >= 0) & (value < math.inf)
    if ok is not True:
        require(ok, f"{name} is {{value}}; it must be {show(0, unit)} or more", value=(value, unit))


def require_between(name: str, value: Real, low: float, high: float, unit: str = "") -> None:
    """Both ends are allowed."""
    ok = (value >= low) & (value <= high)
    if ok is not True:
        allowed = f"from {show(low, unit)} to {show(high, unit)}"
        require(ok, f"{name} is {{value}}; it must be {allowed}", value=(value, unit))


def require_whole(name: str, value: Real, least: int = 1) -> None:
    ok = (value >= least) & (value % 1 == 0)
    if ok is not True:
        require(ok, f"{name} is {{value}}; it must be a whole number, {least} or more", value=(value, ""))
