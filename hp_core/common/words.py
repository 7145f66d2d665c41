"""Figures as people read them, and text that keeps its quantities so that it can be said in other units."""

import math
import re
from collections.abc import Callable, Iterable
from functools import cached_property

from hp_core.common.constants import INCH, ZERO_CELSIUS

TEMPERATURE_UNITS = ("°C", "°F", "°R", "K", "Δ°C", "Δ°F")
_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_MOST_EXTRA = 3  # figures that are added to tell two quantities apart

Conversion = Callable[[float, str], tuple[float, str]]


def figure(number: float, unit: str = "", extra: int = 0) -> str:
    """The one way in which a number is written: four significant figures, and no zeros after the last.

    A temperature has one decimal, and a percentage from 10 to 99 or over 100 has none. Either keeps a second decimal
    if it ends there, as a typed value does. A temperature has more decimals near 0, so a small drop is not lost.

    >>> [figure(number) for number in (45.1946, 17348.2, 9.205e8, 0.0)]
    ['45.19', '17,348', '9.205e+08', '0']
    >>> figure(54.6312, "%"), figure(3.917, "%"), figure(12.5, "%"), figure(-9.99996, "°F"), figure(176759.3, "Btu/h")
    ('55', '3.9', '12.5', '-10', '176,800')
    """
    size = abs(number)
    if not size < 1e8:
        return f"{number:.4g}"
    if unit in TEMPERATURE_UNITS or (unit == "%" and size >= 0.1):
        typed = abs(round(number, 2) - number) < 1e-9
        whole = unit == "%" and size >= 10 and not 99 < size < 100
        places = (4 if size < 0.01 else 2 if typed or size < 1 else 0 if whole else 1) + extra
        commas = "," if size >= 1e4 else ""
        text = f"{round(number, places) + 0.0:{commas}.{places}f}"
        return text.rstrip("0").rstrip(".") if places else text
    if size >= 9999.5:
        exact = not unit or abs(round(number) - number) < 1e-6
        return f"{number if exact else float(f'{number:.{4 + extra}g}'):,.0f}"
    return f"{number + 0.0:.{4 + extra}g}"


def quantity(number: float, unit: str, extra: int = 0) -> str:
    return f"{figure(number, unit, extra)}{'' if unit in ('', '%', '°') else ' '}{unit}"


def in_si(value: float, unit: str) -> tuple[float, str]:
    """A core value in the unit that an SI reader sees. "K" is a temperature, and "dK" and "dPa" are differences."""
    if unit == "K":
        return value - ZERO_CELSIUS, "°C"
    scale, name = {
        "dK": (1.0, "K"),
        "dPa": (1.0, "Pa"),
        "rad": (180 / math.pi, "°"),
        "1/m": (INCH, "per inch"),
        "%": (100.0, "%"),
    }.get(unit, (1.0, unit))
    return value * scale, name


def show(value: float, unit: str = "") -> str:
    """A core value in SI.

    >>> show(373.15, "K"), show(5, "dK"), show(math.pi / 2, "rad"), show(0.5), show(0.41234, "%")
    ('100 °C', '5 K', '90°', '0.5', '41%')
    """
    return quantity(*in_si(value, unit))


class Words(str):
    """Text in SI that can be said again in other units. Each {name} is a (value, unit), or more text.

    Two quantities that differ are given enough figures to show it.

    >>> Words("the margin is {margin}, under {wanted}", margin=(0.29961, "%"), wanted=(0.3, "%"))
    'the margin is 29.96%, under 30%'
    """

    template: str
    values: dict[str, tuple[float, str] | str]

    def __new__(cls, template: str, /, **values: tuple[float, str] | str) -> "Words":
        self = super().__new__(cls, _said(template, values, in_si))
        self.template, self.values = template, values
        return self

    @cached_property
    def form(self) -> tuple[object, ...]:
        """All but its figures."""
        return self.template, *(getattr(each, "form", each) for each in self.values.values() if isinstance(each, str))

    @property
    def figures(self) -> list[object]:
        return [each.figures if isinstance(each, Words) else each for each in self.values.values()]

    def said(self, convert: Conversion) -> str:
        return _said(self.template, self.values, convert)


def joined(separator: str, parts: Iterable[str]) -> Words:
    """As `separator.join`, keeping the parts' quantities."""
    named = {str(place): part for place, part in enumerate(parts)}
    return Words(separator.join(f"{{{name}}}" for name in named), **named)


def _said(template: str, values: dict[str, tuple[float, str] | str], convert: Conversion) -> str:
    used = [name for name in _PLACEHOLDER.findall(template) if name in values]
    numbers = {name: convert(*value) for name in used if not isinstance(value := values[name], str)}

    def word(match: re.Match[str]) -> str:
        if isinstance(value := values.get(match[1], match[0]), str):
            return value.said(convert) if isinstance(value, Words) else value
        number, unit = numbers[match[1]]
        others = [each for each, its in numbers.values() if its == unit and abs(each - number) > 1e-9 * abs(number)]
        for extra in range(_MOST_EXTRA + 1):
            if figure(number, unit, extra) not in (figure(each, unit, extra) for each in others):
                return quantity(number, unit, extra)
        return quantity(number, unit)

    return _PLACEHOLDER.sub(word, template)


def name_rows(numbers: Iterable[int]) -> str:
    """Runs of rows as people write them.

    >>> name_rows([1, 2, 3, 7]), name_rows([4])
    ('rows 1 to 3, 7', 'row 4')
    """
    rows = sorted(numbers)
    runs = zip((row for row in rows if row - 1 not in rows), (row for row in rows if row + 1 not in rows), strict=True)
    listed = ", ".join(str(first) if first == last else f"{first} to {last}" for first, last in runs)
    return f"row{'s' * (len(rows) > 1)} {listed}"
