"""The xlwings Lite plugin, for Excel on the Mac and the web. Lite finds this module by its entry point."""

import re
from collections.abc import Sequence
from typing import Any

from hp_xl.calls import journal
from hp_xl.calls.catalogue import CellFunction
from hp_xl.calls.cells import Cell, CellError, Grid
from hp_xl.calls.inputs import Input, Table
from hp_xl.hosts.blanks import zero_in_doubt
from hp_xl.hosts.xlwings_functions import xlwings_functions
from hp_xl.units.dimension import Dimension

_ERROR = re.compile(r"#(?:N/A|GETTING_DATA|[A-Z/0]+[!?])")
_IN_DOUBT = "0 or a blank cell, which some versions of Excel do not tell apart for xlwings Lite"


def _read(rows: list[list[Any]] | None) -> Grid | None:
    return None if rows is None else [[_cell(value) for value in row] for row in rows]


def _cell(value: Any) -> Cell:
    if isinstance(value, str) and _ERROR.fullmatch(value):
        return CellError(value)
    return float(value) if type(value) is int else value


def _guarded(function: CellFunction, arguments: Sequence[Any]) -> Grid:
    """Some builds of Excel pass a blank cell as 0, alone or in a range, and do not say so."""
    cells = list(arguments)
    shown = [grid[0][0] if grid and len(grid) == len(grid[0]) == 1 else grid for grid in arguments]
    for place, (item, grid) in enumerate(zip(function.inputs, arguments, strict=False)):
        values = [cell for row in grid or [] for cell in row]
        # A blank that came as a blank shows that the zeros beside it are real.
        if not any(map(_is_zero, values)) or None in values:
            continue
        if refusal := _refusal(item, grid):
            journal.ERRORS.add(function.name, shown, refusal)
            return [[f"Error: {refusal}" if function.name == "HP_CHECK" else CellError(reason=refusal)]]
        if (isinstance(item.type, Table) and len(values) > 1) or (item.required and isinstance(item.type, Dimension)):
            journal.WARNINGS.add(function.name, shown, f"{item.name} holds {_IN_DOUBT}; it was taken as 0")
        else:
            cells[place] = [[None if _is_zero(cell) else cell for cell in row] for row in grid]
    return function.in_cells(cells)


def _refusal(item: Input, grid: Grid) -> str | None:
    if zero := zero_in_doubt(item):
        return f'{item.name} is {_IN_DOUBT}; omit it for the default, or write "{zero}" in quotes for zero'
    # The row that names a case's kind has no unit, so a 0 there was a blank.
    if any(str(row[0]).strip().lower() == "kind" and any(map(_is_zero, row[1:3])) for row in grid):
        return (
            "this Excel passes blank cells to xlwings Lite as 0, so the case cannot be read; "
            'give it as IF(case="","",case), or use LibreOffice or hpxl report'
        )
    return None


def _is_zero(cell: Cell) -> bool:
    return isinstance(cell, float) and cell == 0


# Without err_to_str an error upstream would arrive as a blank, and so become a default.
globals().update(xlwings_functions(__name__, _read, list, calculate=_guarded, ndim=2, err_to_str=True))
