"""Numbers and quantities written as text: "3/4 in", "1.250,5", "50%"."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress

from hp_core.common.cautions import caution
from hp_core.common.errors import InputError
from hp_core.common.names import quoted
from hp_core.common.words import figure, quantity
from hp_xl.units.dimension import Dimension, Unit
from hp_xl.units.table import DIMENSIONS

MIXED = "mixed"  # a file whose numbers do not agree on a decimal mark

_TYPOGRAPHY = str.maketrans(
    {"−": "-", "–": "-", "⁄": "/", "\u200b": "", "\ufeff": "", "\u200e": "", "\u200f": ""}
    | dict.fromkeys("\u00a0\u2007\u2009\u202f\t", " ")
    | {"¼": " 1/4", "½": " 1/2", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
)
_FRACTION = re.compile(r"([+-]?) ?(?:(\d{1,9})(?: +|-))?(\d{1,9}) ?/ ?(\d{1,9})(?![\d.,])(.*)", re.S)
_DECIMAL = re.compile(r"([+-]?) ?((?:\d|[.,]\d)(?:[\d.,]|[ '’](?=\d{3}(?!\d)))*)([eE][+-]?\d+)?(.*)", re.S)
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")


def split_quantity(text: str, decimal_mark: str | None = None) -> tuple[float, str]:
    """The number at the start of `text`, and the rest. `decimal_mark` is the file's, where known.

    >>> split_quantity("1-1/4 in"), split_quantity("0,75"), split_quantity("1,250 kg/h", ".")
    ((1.25, 'in'), (0.75, ''), (1250.0, 'kg/h'))
    """
    plain = text.translate(_TYPOGRAPHY).strip()
    if (fraction := _FRACTION.fullmatch(plain)) and int(fraction[4]):
        sign, whole, top, bottom, rest = fraction.groups()
        number = int(whole or 0) + int(top) / int(bottom)
    elif decimal := _DECIMAL.fullmatch(plain):
        sign, digits, exponent, rest = decimal.groups()
        if not exponent:
            _check_not_ambiguous(digits, decimal_mark)
        number = float(_plain_digits(digits, None if exponent else decimal_mark) + (exponent or ""))
    else:
        raise InputError(f"{quoted(text)} is not a number")
    if not math.isfinite(number):
        raise InputError(f"{quoted(text)} is too large a number")
    return (-number if sign == "-" else number), rest.strip()


def _check_not_ambiguous(digits: str, decimal_mark: str | None) -> None:
    match = _AMBIGUOUS.fullmatch(digits)
    if not match or match[1] == (decimal_mark or "."):
        return
    small, large = f"{float(digits.replace(',', '.')):g}", digits.replace(match[1], "")
    if decimal_mark in (None, MIXED):
        raise InputError(f'"{digits}" could mean {small} or {large}; write it as {large} or as {digits}0')
    caution(
        True,
        f'"{digits}" is read as {large}, because the file\'s other numbers have "{decimal_mark}" as the decimal mark',
        "number-ambiguous",
    )


def _own_mark(digits: str) -> str | None:
    """The decimal mark that these digits prove, if they prove one."""
    marks = [char for char in digits if char in ".,"]
    if not marks or _AMBIGUOUS.fullmatch(digits):
        return None
    if len(marks) > 1 and len(set(marks)) == 1:
        return "." if marks[0] == "," else ","
    return marks[-1]


def _plain_digits(digits: str, decimal_mark: str | None) -> str:
    mark = _own_mark(digits) or decimal_mark or ("," if "," in digits else ".")
    whole, _, decimals = digits.partition(mark if mark != MIXED else ".")
    grouped = re.fullmatch(r"\d*|[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}", whole)
    if not grouped or not re.fullmatch(r"\d*( \d{3})*", decimals):
        raise InputError(f"{quoted(digits)} is not a number")
    return re.sub(r"\D", "", whole) + "." + decimals.replace(" ", "")


def decimal_mark_of(cells: Iterable[object]) -> str | None:
    """The decimal mark that a file's own numbers prove: ".", ",", MIXED or None."""
    marks = set()
    for cell in cells:
        if isinstance(cell, str) and (match := _DECIMAL.fullmatch(cell.translate(_TYPOGRAPHY).strip())):
            rest = match[4].strip()
            if not rest or any(dimension.find(rest) for dimension in DIMENSIONS):
                with suppress(InputError):  # a date or a clause number proves nothing
                    _plain_digits(match[2], None)
                    marks.add(_own_mark(match[2]))
    marks.discard(None)
    return MIXED if len(marks) > 1 else next(iter(marks), None)


def read_quantity(
    cell: object, dimension: Dimension, unit: str = "", decimal_mark: str | None = None
) -> tuple[float, Unit]:
    """A cell's number and its unit: the one typed with it, else `unit`, else the dimension's cell unit."""
    beside = dimension.unit(unit)
    if isinstance(cell, str):
        if (word := cell.strip().lower()) in dimension.words:
            return dimension.words[word], dimension.cell_unit
        number, typed = split_quantity(cell, decimal_mark)
        if not typed:
            return number, beside
        own = dimension.unit(typed)
        caution(
            bool(unit.strip()) and own[1:] != beside[1:],
            f"{quoted(cell)} is read in its own unit, not in the {beside.name or unit} beside it",
            "own-unit",
        )
        return number, own
    if isinstance(cell, bool) or not isinstance(cell, int | float) or not abs(cell) < 1e300:
        raise InputError(f"{str(cell)[:40]} is not a number")
    return float(cell), beside


def dimension_of(*spellings: str) -> Dimension:
    """The first dimension that has all of these units. So K, °C and °F are temperatures, not differences."""
    for dimension in DIMENSIONS:
        if all(dimension.find(spelling) for spelling in spellings):
            return dimension
    if len(spellings) == 1:
        raise InputError(f"{quoted(spellings[0])} is not a known unit")
    kinds = " and ".join(f"{quoted(spelling)} ({dimension_of(spelling).name})" for spelling in spellings)
    raise InputError(f"{kinds} do not measure the same thing")


def format_number(number: float) -> str:
    return figure(number)


def format_quantity(core_value: float, unit: Unit) -> str:
    return quantity(float(unit.from_core(core_value)), unit.name)
