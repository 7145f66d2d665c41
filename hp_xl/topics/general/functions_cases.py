"""Whole cases"""

from hp_core.common.cautions import report
from hp_core.common.errors import InputError, require_whole
from hp_core.common.findings import NOTE
from hp_core.common.names import quoted
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.cells import Cell, Grid
from hp_xl.calls.inputs import TABLE, TEXT, Input, Table
from hp_xl.cases.kind import PASS, Result, in_unit
from hp_xl.cases.outcome import Outcome, solve_range
from hp_xl.units.dimension import Dimension, Unit

NOT_APPLICABLE = "n/a"

CASE = Input("case", Table(reads_errors=True), "The range of label, value and unit rows, with the row labelled kind")
_UNIT = Input("unit", TEXT, "The unit wanted; SI with °C if left out", None)
TABLE_NAME = Input("table", TEXT, 'The name of one of the case\'s tables, such as "limits"')
EXAMPLE: Grid = [
    ["kind", "wicked", None],
    ["fluid", "water", None],
    ["material", "copper", None],
    ["temperature", 80, "°C"],
    ["duty", 100, "W"],
    ["evaporator length", 0.1, "m"],
    ["condenser length", 0.2, "m"],
]


def solved(case: Grid) -> Outcome:
    outcome = solve_range(case)
    report(finding for finding in outcome.findings if finding.severity != NOTE)
    return outcome


def unit_of(result: Result, spelling: str | None) -> Unit | None:
    if isinstance(result.type, Dimension):
        return result.type.unit(spelling or "")
    if spelling:
        raise InputError(f"{result.name} is text, so it cannot be given in {quoted(spelling)}")
    return None


@cell_function(
    CASE,
    Input("result", TEXT, 'A result\'s name, such as "max_power" or "verdict"; all of them if left out', None),
    _UNIT,
    returns=TABLE,
    example=(EXAMPLE, "max_power", "W"),
)
def HP_RESULT(case: Grid, result: str | None, unit: str | None) -> Cell | Grid:
    """One result of a case, or the whole table of name, value and unit.

    A result that does not apply, such as the mesh of a sintered wick, is the text n/a.
    """
    outcome = solved(case)
    readable = outcome.kind.readable
    if result is None:
        if unit is not None:
            raise InputError("unit needs a result to go with it")
        return [[name, value, readable[name].unit_name()] for name, value in outcome.results().items()]
    value = outcome.value(readable[result], unit_of(readable[result], unit))
    return NOT_APPLICABLE if value is None else value


@cell_function(CASE, Input("result", TEXT, "A result's name"), returns=TEXT, example=(EXAMPLE, "boiling_limit"))
def HP_METHOD(case: Grid, result: str) -> str:
    """The method or source behind one result of a case."""
    outcome = solved(case)
    return outcome.method(outcome.kind.readable[result])


@cell_function(CASE, returns=TEXT, example=(EXAMPLE,))
def HP_CHECK(case: Grid) -> str:
    """What is wrong with a case, in words: its errors, a verdict other than PASS, its remedies and warnings; or OK."""
    try:
        outcome = solved(case)
    except InputError as error:
        return f"Error: {error}"
    lines = [] if outcome.solution.status == PASS else [outcome.verdict()]
    return "\n".join(lines + outcome.remarks(notes=False)) or "OK"


@cell_function(
    CASE,
    TABLE_NAME,
    Input("row", units.NUMBER, "A row's number, from 1; the whole table if left out", None),
    Input("column", TEXT, "A column's name", None),
    _UNIT,
    returns=TABLE,
    example=(EXAMPLE, "limits", 1, "capillary_limit", "W"),
)
def HP_TABLE(case: Grid, table: str, row: float | None, column: str | None, unit: str | None) -> Cell | Grid:
    """One of a case's tables with its names and units, or one row, column or cell of it.

    A row past the last is empty text, so a formula can be filled down further than the table goes.
    Every case has the tables "findings", "remedies" and "models".
    """
    outcome = solved(case)
    declared = outcome.kind.table[table]
    rows = outcome.rows(declared)
    if unit is not None and column is None:
        raise InputError("unit needs a column to go with it")
    columns = declared.columns if column is None else (declared.column[column],)
    wanted = [(each, unit_of(each, unit)) for each in columns]
    if row is not None:
        require_whole("row", row)
        rows = rows[int(row) - 1 : int(row)]
    cells = [[in_unit(values.get(each.name), each, its_unit) for each, its_unit in wanted] for values in rows or [{}]]
    grid: Grid = [["" if cell is None else cell for cell in line] for line in cells]
    if row is None and column is None:
        return [[each.name for each in columns], [each.unit_name() for each in columns], *grid]
    return grid if row is None or column is None else grid[0][0]


@cell_function(CASE, TABLE_NAME, returns=units.COUNT, example=(EXAMPLE, "limits"), vectorised=False)
def HP_TABLEROWS(case: Grid, table: str) -> float:
    """How many rows one of a case's tables has."""
    outcome = solved(case)
    return len(outcome.rows(outcome.kind.table[table]))
