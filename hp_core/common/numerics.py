"""Elementwise helpers that let one formula serve a float and an array.

numpy spends about a microsecond on each call, even for one number. A cell holds one number and a
limit takes a few hundred operations, so these helpers keep a float a float.
"""

import math
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Real: TypeAlias = float | Array
Mask: TypeAlias = bool | np.bool_ | Array


def anywhere(mask: Mask) -> bool:
    return bool(mask.any() if isinstance(mask, np.ndarray) else mask)


def everywhere(mask: Mask) -> bool:
    return bool(mask.all() if isinstance(mask, np.ndarray) else mask)


def where(mask: Mask, if_true: Real, if_false: Real) -> Real:
    """np.where. Both branches are evaluated, so neither may divide a float by zero."""
    if isinstance(mask, np.ndarray):
        return np.where(mask, if_true, if_false)
    return if_true if mask else if_false


def maximum(a: Real, b: Real) -> Real:
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        return np.maximum(a, b)
    return a if a > b or a != a else b


def minimum(a: Real, b: Real) -> Real:
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        return np.minimum(a, b)
    return a if a < b or a != a else b


def clip(x: Real, low: Real, high: Real) -> Real:
    return minimum(maximum(x, low), high)


def magnitude(x: Real) -> Real:
    """abs, with a type that checkers can follow."""
    return x.__abs__()


def log(x: Real) -> Real:
    return math.log(x) if isinstance(x, float) and x > 0 else np.log(x)


def exp(x: Real) -> Real:
    return math.exp(x) if isinstance(x, float) and x < 700 else np.exp(x)


def sin(x: Real) -> Real:
    return math.sin(x) if isinstance(x, float) else np.sin(x)


def cos(x: Real) -> Real:
    return math.cos(x) if isinstance(x, float) else np.cos(x)


def round_up(count: Real) -> Real:
    """The next whole number, without letting round-off turn 3.0000000001 into 4."""
    return np.ceil(count * (1 - 1e-9))


def polynomial(coefficients: tuple[float, ...], x: Real) -> Real:
    """Horner's rule, constant term first.

    >>> polynomial((1.0, 2.0, 3.0), 2.0)
    17.0
    """
    total = x * coefficients[-1]
    for coefficient in coefficients[-2:0:-1]:
        # In place, which saves an array half its time.
        total += coefficient
        total *= x
    total += coefficients[0]
    return total


def smooth_step(x: Real, start: float, end: float) -> Real:
    """0 up to `start`, 1 from `end`, with a continuous slope between."""
    share = clip((x - start) / (end - start), 0.0, 1.0)
    return share * share * (3 - 2 * share)


def find_root(residual: Callable[[Real], Real], low: Real, high: Real, tolerance: float = 1e-13) -> Real:
    """The root of `residual` between `low` and `high`, for every element at once (Chandrupatla).

    Where the residual has one sign at both ends, the answer is the end nearer to a root: a caller
    for whom that is an error checks the bracket first. scipy's solvers are not used because they
    take either floats or arrays, and their import alone would treble the time of `hpxl eval`.

    >>> round(find_root(lambda x: x * x - 2, 0.0, 2.0), 12)
    1.414213562373
    """
    a, b = low, high
    fa, fb = residual(a), residual(b)
    floor = tolerance * 1e-12 * magnitude(high - low) + 1e-300
    best = where(magnitude(fa) < magnitude(fb), a, b)
    searching = ((fa < 0) & (fb > 0)) | ((fa > 0) & (fb < 0))
    step: Real = 0.5
    for _ in range(200):
        if not anywhere(searching):
            return best
        x = where(searching, a + step * (b - a), best)
        fx = residual(x)
        same_side = (fx > 0) == (fa > 0)
        c, fc = where(same_side, a, b), where(same_side, fa, fb)
        b, fb = where(same_side, b, a), where(same_side, fb, fa)
        a, fa = x, fx
        best = where(searching, where(magnitude(fa) < magnitude(fb), a, b), best)
        least_step = _ratio(tolerance * magnitude(best) + floor, magnitude(b - a))
        searching = searching & (least_step < 0.5) & (fa != 0) & (a != b)
        # Inverse quadratic interpolation where the three points allow it, bisection otherwise.
        xi, phi = _ratio(a - b, c - b), _ratio(fa - fb, fc - fb)
        quadratic = _ratio(fa, fb - fa) * _ratio(fc, fb - fc)
        quadratic = quadratic + _ratio(c - a, b - a) * _ratio(fa, fc - fa) * _ratio(fb, fc - fb)
        safe = (phi * phi < xi) & ((1 - phi) * (1 - phi) < 1 - xi)
        step = clip(where(safe, quadratic, 0.5), least_step, 1 - least_step)
    raise ArithmeticError("the root search did not converge")


def _ratio(top: Real, bottom: Real) -> Real:
    # A zero divisor arises only where the quotient goes unused.
    return top / (bottom + (bottom == 0))
