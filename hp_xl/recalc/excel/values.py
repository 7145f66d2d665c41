"""How Excel turns one kind of value into another, and compares them."""

import math
import re
from collections.abc import Callable, Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from itertools import chain
from typing import Any

from hp_core.common.cautions import caution
from hp_core.common.names import quoted
from hp_xl.calls import bounds
from hp_xl.calls.cells import Cell, CellError, Grid
from hp_xl.recalc.unsupported import Unsupported

DIV, NA, NUM, REF, VALUE = "#DIV/0!", "#N/A", "#NUM!", "#REF!", "#VALUE!"

_DIGITS = r"(?:(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)\.?\d*|\.\d+)(?:[Ee][-+]?\d+)?"
_NUMBER = re.compile(rf" *([-+]?{_DIGITS}) *(%?) *", re.ASCII)
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
# Dates, times, money and decimal commas.
_REGIONAL = re.compile(rf"(?=.*\d)(?:[-+\d\s.,/:()%$€£¥]|{_MONTH}|[ap]m?\b)+", re.IGNORECASE)
_EXACT = Context(prec=700)
_RANKS = {float: 0, str: 1, bool: 2}
_EMPTY: dict[type, Cell] = {float: 0.0, str: "", bool: False, type(None): 0.0}


class Fault(Exception):
    """Ends a function with an error value of the workbook's own, which IFERROR may catch."""

    def __init__(self, code: str):
        self.error = CellError(code)


def require(condition: object, code: str) -> None:
    if not condition:
        raise Fault(code)


def checked(value: Cell) -> float | str | bool | None:
    if isinstance(value, CellError):
        raise Fault(value.code)
    return value


def number_in(text: str) -> float | None:
    """The number that `text` spells, as English settings read it.

    >>> number_in("1,200"), number_in(" 5 % "), number_in("5 mm")
    (1200.0, 0.05, None)
    """
    match = _NUMBER.fullmatch(text)
    return float(match[1].replace(",", "")) / (100 if match[2] else 1) if match else None


def refuse_if_regional(text: str) -> None:
    if _REGIONAL.fullmatch(text):
        raise Unsupported(f"whether the text {quoted(text)} is a number depends on the computer's regional settings")


def to_number(value: Cell) -> float:
    if type(value) is float:
        return value
    if not isinstance(value, str):
        return float(checked(value) or 0)
    number = number_in(value)
    if number is None:
        refuse_if_regional(value)
        raise Fault(VALUE)
    return number


def to_integer(value: Cell) -> int:
    return math.trunc(shown(to_number(value)))


def to_truth(value: Cell) -> bool:
    if isinstance(value, str):
        require(value.upper() in ("TRUE", "FALSE"), VALUE)
        return value.upper() == "TRUE"
    return bool(checked(value))


def to_text(value: Cell) -> str:
    """
    >>> to_text(0.1 + 0.2), to_text(1e-7), to_text(-1.5e21), to_text(True)
    ('0.3', '0.0000001', '-1.5E+21', 'TRUE')
    """
    if isinstance(value, bool):
        return str(value).upper()
    if not isinstance(value, float):
        return str(checked(value) or "")
    digits = decimal(value + 0.0).normalize()
    plain = f"{digits:f}"
    if len(plain.lstrip("-")) <= 20:
        return plain
    mantissa, exponent = f"{digits:E}".split("E")
    return f"{mantissa}E{int(exponent):+03d}"


def decimal(number: float) -> Decimal:
    """Excel keeps 15 figures, which hides the rounding error of binary arithmetic."""
    return Decimal(f"{number:.15g}")


def shown(number: float) -> float:
    return float(f"{number:.15g}")


def rounded(number: Decimal, places: int, way: str = ROUND_HALF_UP) -> Decimal:
    return number.quantize(Decimal(1).scaleb(-max(-320, min(places, 320))), way, _EXACT)


def cancelled(total: float, term: float) -> float:
    """A sum that is only the rounding error of its last `term` is zero."""
    return 0.0 if abs(total) < abs(term) * 2**-50 else total


def equal(left: Cell, right: Cell) -> bool:
    left, right = _filled(left, right)
    if isinstance(left, str) and isinstance(right, str):
        return left.lower() == right.lower()
    return compare(left, right) == 0


def compare(left: Cell, right: Cell) -> int:
    """-1, 0 or 1. Numbers come before text, and text before FALSE and TRUE."""
    a, b = _filled(left, right)
    if type(a) is not type(b):
        a, b = _RANKS[type(a)], _RANKS[type(b)]
    elif type(a) is float:
        if a != b and math.isclose(a, b, rel_tol=1e-13):
            a, b = shown(a), shown(b)
    elif type(a) is str:
        a, b = a.lower(), b.lower()
        deciding = next((x + y for x, y in zip(a, b, strict=False) if x != y), "")
        caution(
            bool(re.search("[^a-z0-9 ]", deciding)),
            "it puts text with accents or punctuation in order, which a spreadsheet program may do otherwise",
        )
    return (a > b) - (a < b)


def _filled(left: Cell, right: Cell) -> tuple[Any, Any]:
    """A blank is the empty value of whatever it meets."""
    left, right = checked(left), checked(right)
    return _EMPTY[type(right)] if left is None else left, _EMPTY[type(left)] if right is None else right


@lru_cache(maxsize=256)
def wildcards(pattern: str) -> re.Pattern[str]:
    """* and ? stand for any text and any character, unless ~ comes before them."""
    runs = [""]
    for piece in re.findall(r"~[*?~]|.", pattern, re.DOTALL):
        if piece == "*":
            runs.append("")
        else:
            runs[-1] += "." if piece == "?" else re.escape(piece[-1])
    # Atomic groups, or many stars would take for ever to fail.
    middle = "".join(f"(?>.*?{run})" for run in runs[1:-1])
    return re.compile(runs[0] + middle + (f".*{runs[-1]}" if runs[1:] else ""), re.IGNORECASE | re.DOTALL)


def cells_of(grid: Grid) -> list[Cell]:
    return list(chain.from_iterable(grid))


def shape_of(grid: Grid) -> tuple[int, int]:
    return len(grid), len(grid[0])


def outcome(function: Callable[..., Any], arguments: Sequence[Any]) -> Any:
    """What `function` gives, with its failures as Excel's error values."""
    try:
        result = function(*arguments)
        if type(result) is int:
            return float(result)
    except Fault as fault:
        return fault.error
    except ZeroDivisionError:
        return CellError(DIV)
    except OverflowError:
        return CellError(NUM)
    return CellError(NUM) if type(result) is float and not math.isfinite(result) else result


def for_each(function: Callable[..., Any], arguments: Sequence[Any], arrays: Sequence[int]) -> Any:
    """`function` for each element of the arguments at the positions `arrays`."""
    if not arrays:
        return outcome(function, arguments)
    height, width = (max(shape_of(arguments[position])[axis] for position in arrays) for axis in (0, 1))
    check_size(height, width)
    each = list(arguments)

    def element(row: int, column: int) -> Cell:
        for position in arrays:
            each[position] = stretched(arguments[position], row, column, CellError(NA))
        result = outcome(function, each)
        if isinstance(result, list):
            raise Unsupported("an array of arrays is not supported")
        return 0.0 if result is None else result

    return [[element(row, column) for column in range(width)] for row in range(height)]


def check_size(height: int, width: int) -> None:
    if height * width > bounds.FILE_CELLS:
        raise Unsupported(f"it needs an array of more than the limit of {bounds.FILE_CELLS:,} cells")


def stretched(grid: list[list[Any]], row: int, column: int, beyond: Any) -> Any:
    """As Excel stretches an array: a single row or column repeats."""
    row, column = row if len(grid) > 1 else 0, column if len(grid[0]) > 1 else 0
    return grid[row][column] if row < len(grid) and column < len(grid[0]) else beyond
