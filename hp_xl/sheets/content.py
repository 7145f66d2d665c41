"""What a report says. The workbook and the PDF are two ways of writing this."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from hp_core.common.references import HOW_CITED, references_in
from hp_core.common.words import figure, quantity
from hp_xl.calls.cells import Cell
from hp_xl.calls.inputs import TEXT, Input
from hp_xl.cases.kind import COMMON, EVERY_KINDS_TABLES, MODELS, PASS, Chart, Result, ResultTable, in_unit
from hp_xl.cases.outcome import Outcome
from hp_xl.cases.plotted import plotted_rows
from hp_xl.files.data_table import DataTable
from hp_xl.sheets.drawings import drawing_of
from hp_xl.sheets.figure import Figure
from hp_xl.sheets.page import PRODUCT
from hp_xl.sheets.symbols import symbols_in
from hp_xl.units.dimension import Dimension


class Line(NamedTuple):
    label: str
    value: Cell
    unit: str = ""
    note: str = ""


class Section(NamedTuple):
    """Lines in groups; a group's title may be blank. `note_heading` heads the lines' notes."""

    title: str
    note_heading: str
    groups: dict[str, list[Line]]


class Listing(NamedTuple):
    """Rows of words, in two or three columns."""

    title: str
    headings: tuple[str, ...]
    rows: list[tuple[str, ...]]
    note: str = ""


class Plot(NamedTuple):
    """`points` and `mark` are in the units shown; `mark` is each picked-out x and y."""

    spec: Chart
    points: list[dict[str, Cell]]
    mark: list[Cell]


class Table(NamedTuple):
    declared: ResultTable
    columns: list[Result]
    cells: list[list[Cell]]
    plots: list[Plot]


@dataclass
class Front:
    """The head of a report's first page, and of a datasheet."""

    title: str
    status: str
    verdict: str
    title_block: dict[str, str]
    warnings: list[str]  # the faults, doubts and warnings that the verdict leaves out, each named as such
    sketch: Figure | None
    made_by: str
    remedies: Sequence[str] = ()
    notes: Sequence[str] = ()

    def remarks(self) -> dict[str, Sequence[str]]:
        """By their headings."""
        none = "None to act on." if self.status == PASS else "None to act on but the one in the verdict."
        headed = {"Other remedies": self.remedies, "Findings": self.warnings or [none], "Notes": self.notes}
        return {heading: lines for heading, lines in headed.items() if lines}


@dataclass
class Report:
    system: str
    front: Front
    key_results: Section
    sections: list[Section]
    tables: list[Table]
    listings: list[Listing]
    about: list[str] = field(default_factory=list)


def front_of(outcome: Outcome, system: str, source: str = "") -> Front:
    """A report with no date of its own bears the day on which it was made."""
    kind, block, drawing = outcome.kind, outcome.title_block(), drawing_of(outcome, system)
    remarks = outcome.remarks_apart(system)
    return Front(
        f"{kind.title}: {outcome.name}" if outcome.name else kind.title,
        outcome.solution.status,
        outcome.verdict(system),
        block | {"Date": block["Date"] or datetime.date.today().isoformat()},
        remarks.to_act_on,
        drawing.on_paper() if drawing else None,
        f"Made by {PRODUCT}" + (f" from {source}." if source else "."),
        remarks.remedies,
        remarks.notes,
    )


def report_of(outcome: Outcome, system: str = "si", source: str = "") -> Report:
    """`system` is "si" or "us"; `source` names the file that the case came from."""
    kind, case, front = outcome.kind, outcome.case, front_of(outcome, system, source)

    def used(item: Input) -> bool:
        return item.name in case.used and case.values[item.name] is not None and item not in COMMON

    inputs = {
        title: lines
        for title, items in kind.sections.items()
        if (lines := [input_line(outcome, item, system) for item in items if used(item)])
    }
    results = {
        title: lines
        for title, group in kind.groups.items()
        if (lines := [result_line(outcome, result, system) for result in group if outcome.value(result) is not None])
    }
    methods = [line.note for lines in results.values() for line in lines]
    models = [
        (model.name, model.range, f"{model.known_error}\n{model.other_evidence}".strip()) for model in outcome.models
    ]
    cited = references_in([model.name for model in outcome.models] + methods)
    listings = [
        Listing(MODELS.title, ("Range", "Known error"), list(models), MODELS.note),
        Listing("Symbols", ("Meaning",), list(symbols_in(methods))),
        Listing(
            "References", ("Source",), [(each.name, f"{each.citation} {each.standing}") for each in cited], HOW_CITED
        ),
    ]
    return Report(
        system,
        front,
        Section("Key results", "Method", {"": [result_line(outcome, each, system) for each in outcome.key_results()]}),
        [Section("Inputs", "As given", inputs), Section("Results", "Method", results)],
        [
            _table(outcome, table, system)
            for table in kind.tables
            if table not in EVERY_KINDS_TABLES and outcome.rows(table)
        ],
        [listing for listing in listings if listing.rows],
        [kind.limits, front.made_by],
    )


def result_line(outcome: Outcome, result: Result, system: str) -> Line:
    value = outcome.value(result, result.unit(system))
    return Line(result.label, value, result.unit_name(system), outcome.method(result, system))


def input_line(outcome: Outcome, item: Input, system: str) -> Line:
    value, typed = outcome.case.values[item.name], outcome.case.as_given(item.name)
    echo = Result(item.name, item.type if isinstance(item.type, Dimension) else TEXT)
    if echo.numeric:
        return Line(echo.label, in_unit(value, echo, echo.unit(system)), echo.unit_name(system), typed or "Default")
    if isinstance(value, DataTable):
        return Line(echo.label, f"{len(value.rows)} rows", "", "See the tables")
    return Line(echo.label, typed or item.default, "", "" if typed else "Default")


def _table(outcome: Outcome, table: ResultTable, system: str) -> Table:
    def shown(value: Any, column: Result) -> Cell:
        return in_unit(value, column, column.unit(system))

    def plot(spec: Chart) -> Plot:
        columns = [table.column[name] for name in (spec.x, *spec.series)]
        points = [{c.name: shown(row.get(c.name), c) for c in columns} for row in plotted_rows(outcome, table, spec)]
        readable = outcome.kind.readable
        mark = [shown(outcome.core_value(readable[name]), table.column[axis]) for name, axis in spec.coordinates()]
        return Plot(spec, points, mark)

    rows = outcome.rows(table, system)
    columns = [column for column in table.columns if any(row.get(column.name) is not None for row in rows)]
    cells = [[shown(row.get(column.name), column) for column in columns] for row in rows]
    return Table(table, columns, cells, [plot(spec) for spec in table.charts])


def with_unit(line: Line) -> str:
    return quantity(line.value, line.unit) if isinstance(line.value, int | float) else printed(line.value)


def printed(cell: Cell, unit: str = "") -> str:
    """A cell in that unit, without the unit's name.

    >>> printed(0.75, "in"), printed(54.631, "%"), printed("copper"), printed(None)
    ('0.75', '55', 'copper', '')
    """
    return figure(cell, unit) if isinstance(cell, int | float) else "" if cell is None else str(cell)
