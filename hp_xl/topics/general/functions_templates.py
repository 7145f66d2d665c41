"""Arrays for templates"""

# Saved workbooks pick from these arrays by place: a new row or column goes last, and is given only if it is asked for.

from collections.abc import Sequence
from typing import Any

from hp_core.common.errors import InputError, require_between, require_whole
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.cells import Cell, Grid, is_blank
from hp_xl.calls.inputs import TABLE, TEXT, Input
from hp_xl.cases.kind import Chart, Result, ResultTable, in_unit
from hp_xl.cases.mistakes import entries_by_name, mistake_in, placed_block
from hp_xl.cases.outcome import MOST_KEY_RESULTS, Outcome, Remarks
from hp_xl.cases.plotted import plotted_rows
from hp_xl.topics.general.functions_cases import CASE, EXAMPLE, NOT_APPLICABLE, TABLE_NAME, solved, unit_of
from hp_xl.units.dimension import Dimension
from hp_xl.units.quantities import format_quantity

_MOST_ROWS = 2000
_OVERVIEW_ROWS = 3 + MOST_KEY_RESULTS
_ROWS = Input("rows", units.NUMBER, "How many rows to give")


@cell_function(
    CASE,
    Input("corner", TEXT, 'The address of the range\'s first cell, such as "A5"'),
    _ROWS.optional(float(_OVERVIEW_ROWS)),
    returns=TABLE,
    example=(EXAMPLE, "A1"),
)
def HP_OVERVIEW(case: Grid, corner: str, rows: float) -> Grid:
    """The head of a template: a case's verdict or error, its findings and its key results, as text.

    It has two columns. Row 1 is the status and the verdict, or ERROR and the reason, which names its cell. Row 2 is
    the number of other findings to act on, and their text, with the notes after a blank line. Row 3 is the addresses
    of the cells at fault, and of those that the case does not use. Six rows of key results follow, each a label and a
    value with its unit. Row 10 is a count in words of all that the verdict leaves out, and the other remedies.
    """
    try:
        outcome = solved(case)
    except InputError:
        words, cells = mistake_in(case, corner)
        return _padded([["ERROR", f"Error: {words}"], [0.0, ""], [" ".join(cells), ""]], _count(rows), 2)
    entries, remarks = entries_by_name(placed_block(case, corner)), outcome.remarks_apart(outcome.system)
    remedies, *findings = ("\n".join(f"• {line}" for line in lines) for lines in remarks)
    grid: Grid = [
        [outcome.solution.status, outcome.verdict()],
        [float(len(remarks.to_act_on)), "\n\n".join(filter(None, findings))],
        ["", " ".join(entries[name].value_address for name in outcome.unused if name in entries)],
    ]
    grid += [[result.label, _with_unit(outcome, result)] for result in outcome.key_results()]
    return _padded([*_padded(grid, _OVERVIEW_ROWS, 2), [_counted(remarks), remedies]], _count(rows), 2)


def _counted(remarks: Remarks) -> str:
    """
    >>> _counted(Remarks(["a", "b"], [], ["c"]))
    '2 other remedies and 1 note'
    """
    names = ("other remedy", "other remedies"), ("finding", "findings"), ("note", "notes")
    parts = [f"{len(lines)} {name[len(lines) > 1]}" for lines, name in zip(remarks, names, strict=True) if lines]
    return " and ".join(filter(None, (", ".join(parts[:-1]), *parts[-1:])))


def _with_unit(outcome: Outcome, result: Result) -> str:
    value, unit = outcome.core_value(result), result.unit(outcome.system)
    return format_quantity(value, unit) if unit else str(value)


def _padded(grid: Grid, rows: int, columns: int) -> Grid:
    blank: list[Cell] = [""] * columns
    filled: Grid = [["" if cell is None else cell for cell in row] for row in grid[:rows]]
    return [*filled, *[blank] * (rows - len(grid))]


def _count(rows: float) -> int:
    require_whole("rows", rows)
    require_between("rows", rows, 1, _MOST_ROWS)
    return int(rows)


@cell_function(
    CASE,
    Input("results", TABLE, "A column of results' names, and beside it, if you wish, a column of units"),
    returns=TABLE,
    example=(EXAMPLE, [["max_power", "kW"], ["margin", None]]),
)
def HP_RESULTS(case: Grid, results: Grid) -> Grid:
    """Many results of a case in one call: for each name its value, its unit and its method.

    Where no unit is given, it is the everyday one of the case's result units, SI or US. A unit that does not suit its
    result gives that one too, and the reason in place of the method.
    """
    outcome = solved(case)
    return [_result_row(outcome, *row[:2]) for row in results]


def _result_row(outcome: Outcome, name: Cell, spelling: Cell = None) -> list[Cell]:
    result = outcome.kind.readable[str(name)]
    unit, method = result.unit(outcome.system), outcome.method(result, outcome.system)
    if not is_blank(spelling):
        try:
            unit = unit_of(result, str(spelling))
        except InputError as error:
            method = str(error)
    value = outcome.value(result, unit)
    return [NOT_APPLICABLE, "", ""] if value is None else [value, unit.name if unit else "", method]


@cell_function(
    CASE,
    TABLE_NAME,
    Input("columns", TABLE, "A row of columns' names"),
    _ROWS,
    returns=TABLE,
    example=(EXAMPLE, "limits", [["temperature", "capillary_limit"]], 2),
)
def HP_COLUMNS(case: Grid, table: str, columns: Grid, rows: float) -> Grid:
    """Columns of one of a case's tables in the case's result units: a row of units, then the rows.

    Rows past the last are empty text, so the array always has the same size.
    """
    outcome = solved(case)
    declared, system = outcome.kind.table[table], outcome.system
    wanted = [declared.column[str(name)] for row in columns for name in row]
    cells = [
        [in_unit(row.get(column.name), column, column.unit(system)) for column in wanted]
        for row in outcome.rows(declared, system)
    ]
    return [[column.unit_name(system) for column in wanted], *_padded(cells, _count(rows), len(wanted))]


@cell_function(
    CASE,
    TABLE_NAME,
    Input("chart", units.NUMBER, "Which of the table's charts, from 1"),
    _ROWS,
    returns=TABLE,
    example=(EXAMPLE, "limits", 1, 2),
)
def HP_CHARTPOINTS(case: Grid, table: str, chart: float, rows: float) -> Grid:
    """The points of one of a template's charts, in the case's result units.

    Row 1 is the caption and row 2 the legend. Each series has a column of x and a column of y, after a pair for the
    points that are picked out. A chart would draw an empty cell as 0, so a short series repeats its points.
    """
    outcome = solved(case)
    declared = outcome.kind.table[table]
    require_whole("chart", chart)
    if chart > len(declared.charts):
        raise InputError(f"chart is {chart:g}, but the table {declared.name} has {len(declared.charts)}")
    return _chart_points(outcome, declared, declared.charts[int(chart) - 1], _count(rows))


def _chart_points(outcome: Outcome, table: ResultTable, spec: Chart, count: int) -> Grid:
    across, up = table.column[spec.x], table.column[spec.series[0]]
    rows = plotted_rows(outcome, table, spec)

    def shown(x: Any, y: Any) -> list[Cell]:
        return [in_unit(value, column, column.unit(outcome.system)) for value, column in ((x, across), (y, up))]

    readable = outcome.kind.readable
    marks = [shown(*(outcome.core_value(readable[name]) for name in names)) for _, *names in spec.points]
    curves = [[shown(row[spec.x], row[name]) for row in rows if row[name] is not None] for name in spec.series]
    # A series with nothing to draw hides under another's point.
    hidden = next((points[:1] for points in (marks, *curves) if points), [])
    legend: list[Cell] = ["", ""]
    pairs = [_padded(marks, count, 2)]
    for name, points in zip(spec.series, curves, strict=True):
        exists = any(row.get(name) is not None for row in outcome.rows(table))
        legend += ["", table.column[name].label + ("" if points else " (off the chart)" if exists else " (none)")]
        pairs.append(_padded(points if spec.style == "bars" else _spread(points or hidden, count), count, 2))
    caption = _caption(spec, across, up, outcome.system) if rows else f"{spec.title}: does not apply to this case"
    body = [[cell for pair in line for cell in pair] for line in zip(*pairs, strict=True)]
    return [[caption, *[""] * (len(legend) - 1)], legend, *body]


def _spread(points: Sequence[list[Cell]], count: int) -> Grid:
    return [points[round(place * (len(points) - 1) / max(count - 1, 1))] for place in range(count)] if points else []


def _caption(spec: Chart, across: Result, up: Result, system: str) -> str:
    """It holds the units, since LibreOffice cannot take an axis's title from a cell."""

    def named(title: str, column: Result) -> str:
        unit = column.unit_name(system)
        return f"{title[0].lower()}{title[1:]}" + (f" ({unit})" if unit else "")

    against = f" against {named(across.label, across)}" if isinstance(across.type, Dimension) else ""
    return f"{spec.title}: {named(spec.y_title, up)}{against}"
