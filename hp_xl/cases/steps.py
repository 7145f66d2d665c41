"""The values that a remedy tries for one input, as a user would type them, the nearest first."""

import math
import re
from typing import NamedTuple

from hp_xl import units
from hp_xl.calls.inputs import Input
from hp_xl.units.dimension import Dimension, Unit

# Seven of each, so that three trials find the least that is enough.
_FACTORS = (1.1, 1.2, 1.35, 1.5, 2.0, 3.0, 5.0)
_KELVINS = (3, 6, 10, 20, 40, 80, 150)
_DEGREES = (1, 2, 3, 5, 10, 20, 45)
_LIKE_A_DOUBLING = {units.TEMPERATURE: 100.0, units.ANGLE: math.radians(20)}
_ANOTHER_CHOICE = 1.0  # as a change, against ln 2 for a doubling
_ANOTHER_STOCK_SIZE = 1.08  # from one that is tried to the next, at least


class Step(NamedTuple):
    """`cell` is None to clear the input. `size` says how great a change it is."""

    name: str
    cell: float | str | None
    size: float


def ladder(item: Input, now: float, unit: Unit, way: int) -> list[Step]:
    """Round numbers in this unit, upward if `way` is 1 and downward if it is −1."""
    number = float(unit.from_core(now))
    if item.stock:
        numbers = [round(float(unit.from_core(size)), 5) for size in _stock(item, now, unit, way)]
    elif item.type is units.TEMPERATURE:
        numbers = [_rounded(number + way * step / unit.scale, 1 if step < 20 else 5) for step in _KELVINS]
    elif item.type is units.ANGLE:
        degrees = [max(min(round(math.degrees(now) + way * step), 90), -90) for step in _DEGREES]
        numbers = [float(f"{unit.from_core(math.radians(each)):.4g}") for each in degrees]
    elif item.type is units.COUNT:
        pick = max if way > 0 else min  # so that a small count goes one at a time
        counts = (pick(round(number * factor**way), round(number) + way * n) for n, factor in enumerate(_FACTORS, 1))
        numbers = [max(count, 1) for count in counts]
    else:
        numbers = [float(f"{number * factor**way:.2g}") for factor in _FACTORS]
    beyond = (each for each in dict.fromkeys(numbers) if (each - number) * way > 1e-9 * abs(number))
    return [_typed(item, each, unit, now) for each in beyond if item.is_plausible(unit.to_core(each))]


def step_to(item: Input, value: float | str | None, unit: Unit | None, now: float | None) -> Step:
    """A number is in core units."""
    if value is None or isinstance(value, str) or unit is None:
        return Step(item.name, value, _ANOTHER_CHOICE if value is not None else 1.5 * _ANOTHER_CHOICE)
    return _typed(item, float(f"{unit.from_core(value):.3g}"), unit, now)


def _stock(item: Input, now: float, unit: Unit, way: int) -> list[float]:
    assert item.stock is not None
    sizes = [now]
    for size in sorted(item.stock("metric" if unit.name in ("m", "cm", "mm") else "inch"), reverse=way < 0):
        if (size / sizes[-1]) ** way >= _ANOTHER_STOCK_SIZE:
            sizes.append(size)
    return sizes[1 : len(_FACTORS) + 1]


def _rounded(number: float, step: int) -> float:
    return float(step * round(number / step))


def _typed(item: Input, number: float, unit: Unit, now: float | None) -> Step:
    assert isinstance(item.type, Dimension)
    value = float(unit.to_core(number))
    if now is not None and item.type in _LIKE_A_DOUBLING:
        size = abs(value - now) / _LIKE_A_DOUBLING[item.type] * math.log(2)
    else:
        size = abs(math.log(value / now)) if now and value * now > 0 else _ANOTHER_CHOICE
    if not unit.name:
        return Step(item.name, number, size)
    # With three decimals, a file whose decimal mark is a comma would read it as thousands.
    digits = re.sub(r"^-?[1-9]\d{0,2}\.\d{3}$", r"\g<0>0", f"{number + 0.0:.6g}")
    return Step(item.name, f"{digits}{'' if unit.name == '%' else ' '}{unit.name.replace('1/', 'per ')}", size)
