"""Look-ups, and parts of arrays."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Any

from hp_core.common.cautions import caution
from hp_xl.calls.cells import Cell, Grid, column_letters
from hp_xl.recalc.addresses import LAST_COLUMN, LAST_ROW, sheet_prefix
from hp_xl.recalc.excel.declaration import excel
from hp_xl.recalc.excel.values import (
    NA,
    REF,
    VALUE,
    Fault,
    cells_of,
    check_size,
    checked,
    compare,
    require,
    shape_of,
    to_integer,
    to_text,
    to_truth,
    wildcards,
)
from hp_xl.recalc.unsupported import Unsupported

_UNSORTED = (
    "an approximate look-up searches a range that is not in order, so its answer is an accident of the search; "
    "sort the range, or ask for an exact match"
)


def _find(sought: Cell, line: Sequence[Cell], order: int) -> int:
    """A position from 0. `order` is 0 for an exact match, 1 in a rising line and -1 in a falling one."""
    require(sought is not None, NA)
    kind = type(sought)
    places = [place for place, cell in enumerate(line) if type(cell) is kind]
    if order:
        return _bisect({place: order * compare(line[place], sought) for place in places}, len(line))
    matches = wildcards(sought).fullmatch if isinstance(sought, str) else sought.__eq__
    for place in places:
        if matches(line[place]):  # type: ignore[arg-type]
            return place
    caution(
        isinstance(sought, float) and any(compare(line[place], sought) == 0 for place in places),
        "an exact look-up misses a number by rounding error alone, on which spreadsheet programs differ; use ROUND",
    )
    raise Fault(NA)


def _bisect(sides: dict[int, int], length: int) -> int:
    """As Excel does: it halves the range without checking the order, and passes over cells of another kind.

    `sides` says whether the cell at each position comes before the value sought (-1), equals it or comes after.
    """
    places, signs = list(sides), list(sides.values())
    caution(signs != sorted(signs), _UNSORTED)
    low, high, found = 0, length - 1, None
    while low <= high:
        middle = (low + high) // 2
        index = bisect_left(places, middle)
        if index == len(places) or places[index] > high or signs[index] > 0:
            high = middle - 1
        elif signs[index] < 0:
            found, low = places[index], places[index] + 1
        else:
            while signs[index + 1 : index + 2] == [0]:
                index += 1
            return places[index]
    if found is None:
        raise Fault(NA)
    return found


@excel("TRANSPOSE", "a", gives_array=True)
def _transposed(grid: Grid) -> Grid:
    return [[0.0 if cell is None else cell for cell in line] for line in zip(*grid, strict=True)]


@excel("MATCH", "van")
def _match(sought: Cell, grid: Grid, order: float = 1.0) -> int:
    require(1 in shape_of(grid), NA)
    line = cells_of(grid)
    place = _find(sought, line, (order > 0) - (order < 0))
    caution(
        order < 0 and line[place] == sought and line.count(sought) > 1,
        "MATCH finds a value that a falling range repeats, and spreadsheet programs differ on which one they give",
    )
    return place + 1


@excel("VLOOKUP", "vaib")
def _vertical(sought: Cell, grid: Sequence[Sequence[Cell]], column: int, approximate: bool = True) -> Cell:
    row = grid[_find(sought, [row[0] for row in grid], approximate)]
    require(column >= 1, VALUE)
    require(column <= len(row), REF)
    return row[column - 1]


@excel("HLOOKUP", "vaib")
def _horizontal(sought: Cell, grid: Grid, row: int, approximate: bool = True) -> Cell:
    return _vertical(sought, list(zip(*grid, strict=True)), row, approximate)


@excel("LOOKUP", "vaa")
def _lookup(sought: Cell, grid: Grid, results: Grid | None = None) -> Cell:
    height, width = shape_of(grid)
    lines: list[Any] = grid if width > height else list(zip(*grid, strict=True))
    answers = lines[-1] if results is None else cells_of(results)
    if results and (len(answers) < len(lines[0]) or 1 not in shape_of(results)):
        raise Unsupported("LOOKUP needs its results in one row or column, as long as the range that it searches")
    return answers[_find(sought, lines[0], 1)]


def index_position(number: Cell, height: int = 1, width: int = 1) -> int:
    """A row or column for INDEX. The shape is given when INDEX has only one number."""
    if height > 1 and width > 1:
        raise Unsupported("spreadsheet programs differ on INDEX of a table without a column; give a column, or 0")
    position = to_integer(number)
    require(position >= 0, VALUE)
    return position


@excel("INDEX", "aii", gives_array=True)
def _index(grid: Grid, row: int, column: int | None = None) -> Cell | Grid:
    height, width = shape_of(grid)
    if column is None:
        row, column = (1, row) if height == 1 else (index_position(float(row), height, width), 1)
    require(row >= 0 and column >= 0, VALUE)
    require(row <= height and column <= width, REF)
    part = [line[column - 1 : column] if column else line for line in (grid[row - 1 : row] if row else grid)]
    return part[0][0] if shape_of(part) == (1, 1) else part


excel("ROWS", "a")(lambda grid: len(grid))
excel("COLUMNS", "a")(lambda grid: len(grid[0]))


@excel("MMULT", "aa", gives_array=True)
def _matrix_product(left: Any, right: Any) -> Grid:
    require(all(type(checked(cell)) is float for cell in cells_of(left + right)) and len(left[0]) == len(right), VALUE)
    check_size(len(left), len(right[0]))
    columns = list(zip(*right, strict=True))
    return [[sum(a * b for a, b in zip(row, column, strict=True)) for column in columns] for row in left]


@excel("ADDRESS", "iivvv")
def _address(row: int, column: int, fixing: Cell = None, a1: Cell = None, sheet: Cell = None) -> str:
    kind = 1 if fixing is None else to_integer(fixing)
    require(1 <= row <= LAST_ROW and 1 <= column <= LAST_COLUMN and 1 <= kind <= 4, VALUE)
    fixed_row, fixed_column = kind <= 2, kind % 2 == 1
    prefix = "" if sheet is None else sheet_prefix(to_text(sheet)) if sheet != "" else "!"
    if a1 is None or to_truth(a1):
        return f"{prefix}{'$' * fixed_column}{column_letters(column - 1)}{'$' * fixed_row}{row}"
    return f"{prefix}R{row if fixed_row else [row]}C{column if fixed_column else [column]}"
