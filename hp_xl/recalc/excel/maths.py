"""Functions of numbers, and rounding."""

import math
from collections.abc import Callable
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP

from hp_core.common.cautions import caution
from hp_xl.recalc.excel.declaration import excel
from hp_xl.recalc.excel.values import DIV, NUM, Fault, decimal, require, rounded, shown

_OF_ONE_NUMBER: dict[str, Callable[[float], float]] = {
    **{name.upper(): getattr(math, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan")},
    **{name.upper(): getattr(math, name) for name in ("sinh", "cosh", "tanh", "asinh", "acosh", "atanh")},
    **{name.upper(): getattr(math, name) for name in ("exp", "sqrt", "log10", "degrees", "radians", "erf", "erfc")},
    "LN": math.log,
    "ABS": abs,
    "SIGN": lambda number: (number > 0) - (number < 0),
    "INT": lambda number: math.floor(shown(number)),
    "EVEN": lambda number: math.copysign(2 * math.ceil(shown(abs(number)) / 2), number),
    "ODD": lambda number: math.copysign(2 * math.ceil((shown(abs(number)) + 1) / 2) - 1, number + 0.0),
}


def _within_domain(function: Callable[[float], float]) -> Callable[[float], float]:
    def calculate(number: float) -> float:
        try:
            return function(number)
        except ValueError:
            raise Fault(NUM) from None

    return calculate


def _rounding(way: str) -> Callable[[float, int], float]:
    return lambda number, places: float(rounded(decimal(number), places, way))


for _name, _function in _OF_ONE_NUMBER.items():
    excel(_name, "n")(_within_domain(_function))
for _name, _way in {"ROUND": ROUND_HALF_UP, "ROUNDUP": ROUND_UP, "ROUNDDOWN": ROUND_DOWN}.items():
    excel(_name, "ni")(_rounding(_way))
excel("TRUNC", "ni")(lambda number, places=0: _rounding(ROUND_DOWN)(number, places))
excel("PI", "")(lambda: math.pi)
excel("QUOTIENT", "nn")(lambda number, divisor: math.trunc(shown(number / divisor)))


@excel("POWER", "nn")
def power(base: float, exponent: float) -> float:
    require(base or exponent, NUM)
    if base < 0 and not exponent.is_integer():
        caution(
            abs(math.remainder(1 / exponent - 1, 2)) < 1e-9,
            "it takes an odd root of a negative number, which spreadsheet programs treat differently; use ABS and SIGN",
        )
        raise Fault(NUM)
    return base**exponent


@excel("LOG", "nn")
def _log(number: float, base: float = 10.0) -> float:
    require(number > 0 and base > 0, NUM)
    return math.log10(number) / math.log10(base)


@excel("ATAN2", "nn")
def _atan2(x: float, y: float) -> float:
    require(x or y, DIV)
    return math.atan2(y + 0.0, x)


@excel("FACT", "n")
def _factorial(number: float) -> int:
    require(0 <= number < 171, NUM)
    return math.factorial(int(shown(number)))


@excel("MOD", "nn")
def _modulo(number: float, divisor: float) -> float:
    remainder = number % divisor
    caution(
        remainder != 0 and shown(number / divisor).is_integer(),
        "MOD of a multiple of a fraction is only rounding error, on which spreadsheet programs differ; use ROUND",
    )
    return remainder


def _multiple(number: float, step: float, whole: Callable[[float], int]) -> float:
    return shown(whole(shown(number / step)) * step) if step else 0.0


@excel("FLOOR", "nn")
def _floor(number: float, step: float) -> float:
    require(step or not number, DIV)
    require(not number > 0 > step, NUM)
    return _multiple(number, step, math.floor)


@excel("CEILING", "nn")
def _ceiling(number: float, step: float) -> float:
    require(not number > 0 > step, NUM)
    return _multiple(number, step, math.ceil)


@excel("FLOOR.MATH", "nnn")
def _floor_math(number: float, step: float = 1.0, towards_zero: float = 0.0) -> float:
    return _multiple(number, abs(step), math.trunc if towards_zero else math.floor)


@excel("CEILING.MATH", "nnn")
def _ceiling_math(number: float, step: float = 1.0, away_from_zero: float = 0.0) -> float:
    return _multiple(number, abs(step), math.floor if away_from_zero and number < 0 else math.ceil)


excel("FLOOR.PRECISE", "nn")(lambda number, step=1.0: _floor_math(number, step))
excel("CEILING.PRECISE", "nn")(lambda number, step=1.0: _ceiling_math(number, step))


@excel("MROUND", "nn")
def _nearest_multiple(number: float, step: float) -> float:
    require(number * step >= 0, NUM)
    caution(
        step != 0 and shown(number / step) % 1 == 0.5 != number / step % 1,
        "MROUND of a number halfway between two multiples is settled by rounding error, and may go either way",
    )
    return _multiple(number, step, lambda count: math.floor(count + 0.5))
