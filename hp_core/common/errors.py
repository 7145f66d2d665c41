"""Refusal of impossible input."""

import math
from collections.abc import Callable, Mapping

import numpy as np

from hp_core.common.numerics import Array, Mask, Real, everywhere
from hp_core.common.words import Words, joined
from hp_core.common.words import show as show

Value = tuple[Real, str] | str  # for a {name} in a message: a quantity and its unit, or words


class InputError(ValueError):
    """Input that has no answer. The message names the argument, the value and what is allowed.

    When only some elements of an array are at fault, `bad` marks them and `explain` gives the
    message for one of them (by flat index), so that a caller can keep the rest.
    `about` names the inputs at fault, with spaces between, and `cells` are their addresses if a reader knew them.
    """

    cells: tuple[str, ...] = ()

    def __init__(
        self, message: str, bad: Array | None = None, explain: Callable[[int], str] | None = None, about: str = ""
    ):
        super().__init__(message)
        self.bad = bad
        self.explain = explain
        self.words = message  # with its quantities, which str(error) loses
        self.about = about

    def led_by(self, lead: str, about: str = "") -> "InputError":
        """The same refusal, with these words before its own. `about` names its inputs as the caller knows them."""
        error = InputError(joined("", (lead, self.words)), about=about or self.about)
        error.cells = self.cells
        return error


def fill(message: str, values: Mapping[str, Value], shape: tuple[int, ...], index: int) -> Words:
    """`message` with each {name} replaced by that (value, unit) at one element."""

    def element(value: Value) -> tuple[float, str] | str:
        if isinstance(value, str):
            return value
        return float(np.broadcast_to(value[0], shape).flat[index] if shape else np.ravel(value[0])[0]), value[1]

    if isinstance(message, Words) and not values:
        return message
    return Words(message, **{name: element(value) for name, value in values.items()})


def _shape(marked: Mask, values: Mapping[str, Value]) -> tuple[int, ...]:
    quantities = (value[0] for value in values.values() if not isinstance(value, str))
    return np.broadcast_shapes(np.shape(marked), *map(np.shape, quantities))


def fill_first(message: str, values: Mapping[str, Value], marked: Mask) -> Words:
    """As `fill`, at the first element that is marked."""
    shape = _shape(marked, values)
    return fill(message, values, shape, int(np.argmax(np.broadcast_to(marked, shape))))


def require(ok: Mask, message: str, about: Value = "", **values: Value) -> None:
    """Refuse the elements where `ok` is false. Write `ok` so that NaN fails it.

    >>> require(-1.0 > 0, "gap is {gap}; it must be above 0", gap=(-1.0, "m"))
    Traceback (most recent call last):
    hp_core.common.errors.InputError: gap is -1 m; it must be above 0
    """
    if ok is True or everywhere(ok):
        return
    shape = _shape(ok, values)
    bad = ~np.broadcast_to(ok, shape)

    def explain(index: int) -> str:
        return fill(message, values, shape, index)

    raise InputError(explain(int(np.argmax(bad))), bad if shape else None, explain, str(about))


def require_positive(name: str, value: Real, unit: str = "") -> None:
    ok = (value > 0) & (value < math.inf)
    if ok is not True:
        require(ok, f"{name} is {{value}}; it must be above {{zero}}", name, value=(value, unit), zero=(0, unit))


def require_not_negative(name: str, value: Real, unit: str = "") -> None:
    ok = (value >= 0) & (value < math.inf)
    if ok is not True:
        require(ok, f"{name} is {{value}}; it must be {{zero}} or more", name, value=(value, unit), zero=(0, unit))


def require_between(name: str, value: Real, low: float, high: float, unit: str = "") -> None:
    """Both ends are allowed."""
    ok = (value >= low) & (value <= high)
    if ok is not True:
        text = f"{name} is {{value}}; it must be from {{low}} to {{high}}"
        require(ok, text, name, value=(value, unit), low=(low, unit), high=(high, unit))


def require_whole(name: str, value: Real, least: int = 1) -> None:
    ok = (value >= least) & (value % 1 == 0)
    if ok is not True:
        require(ok, f"{name} is {{value}}; it must be a whole number, {least} or more", name, value=(value, ""))
