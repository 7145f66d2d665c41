"""A kind's template: its inputs, with live formulas for the verdict, the results, the charts and the tables."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from openpyxl.styles import Alignment

from hp_core.common.words import TEMPERATURE_UNITS
from hp_xl.calls.cells import column_letters
from hp_xl.cases.kind import Kind, Result, ResultTable
from hp_xl.cases.outcome import solve_range
from hp_xl.kinds import KINDS
from hp_xl.recalc import recalculate
from hp_xl.sheets import page as styles
from hp_xl.sheets.case_sheet import CaseSheet, colour_by_status, default_of
from hp_xl.sheets.charts import float_chart, live_chart
from hp_xl.sheets.drop_downs import DropDowns
from hp_xl.sheets.live_arrays import LiveArrays
from hp_xl.sheets.page import Live, Page, book_bytes, new_book
from hp_xl.sheets.table_pages import table_page, write_headings
from hp_xl.units import COUNT
from hp_xl.units.dimension import Dimension
from hp_xl.units.wording import in_system

_CHART_WIDTH, _CHART_ROWS = 77, 18


def template_bytes(kind: Kind) -> bytes:
    """With formulas only; recalculate it to give it cached values."""
    book = new_book()
    _Template(book, kind).write()
    return book_bytes(book)


def template_with_values(kind: Kind) -> bytes:
    return recalculate(template_bytes(kind), kind.name).content


class _Template:
    def __init__(self, book: Any, kind: Kind):
        self._book, self._kind = book, kind
        # A formula's row cannot grow to fit its text, so the declared example's text sets the sizes.
        self._example = solve_range((kind if kind.chosen else KINDS[kind.name]).example_rows())
        self._drop_downs = DropDowns()
        self._case = CaseSheet(book, kind, self._drop_downs)
        self._live = LiveArrays(book)
        self._numbers: dict[Page, list[tuple[int, int, str]]] = {}

    def write(self) -> None:
        tables = [t for t in self._kind.tables if t.rows and (not t.only_if_filled or self._example.rows(t))]
        self._case.write(self._live)
        self._results()
        self._warnings()
        self._charts(tables)
        if self._kind.steps:
            self._steps()
        for table in tables:
            self._table(table)
        self._help()
        self._drop_downs.write(self._book)
        self._book.move_sheet("Live", len(self._book.worksheets) - 2)
        for page, cells in self._numbers.items():
            _format_by_size(page, cells)

    def _results(self) -> None:
        page = Page(self._book, "Results", (34, 17, 14, 14, 77), landscape=True)
        page.banner(1, Live("=Case!A3"), styles.LIVE_VERDICT, lines=2)
        colour_by_status(page, "A1", "$A$1")
        for column, heading in enumerate(("Result", "Value", "Unit", "Another unit", "Method"), 1):
            page.put(2, column, heading, styles.COLUMN_HEADING if column == 2 else styles.HEADING)
        page.sheet.freeze_panes = "A3"
        rows: dict[int, Result] = {}
        row = 2
        for title, group in self._kind.groups.items():
            results = [result for result in group if result.on_template]
            if results:
                page.banner(row + 1, title, styles.SECTION)
                rows |= dict(enumerate(results, row + 2))
                row += 1 + len(results)
        array = self._live.results([result.name for result in rows.values()], [f"Results!D{row}" for row in rows])
        for place, (row, result) in enumerate(rows.items()):
            self._result(page, row, result, [array.at(place, column) for column in range(3)])
        page.style_if(f"A3:A{row}", '$B3&""="n/a"', "9A9A9A")

    def _result(self, page: Page, row: int, result: Result, cells: Sequence[str]) -> None:
        value, unit, method = cells
        page.put(row, 1, result.label)
        if not isinstance(result.type, Dimension):
            page.put(row, 2, Live(f"={value}", f"{self._example.value(result)}{' ' * 30}"), span=4)
            return
        self._number(page, row, 2, value, "C{row}", result)
        page.put(row, 3, Live(f'=IFERROR({unit},"")'))
        page.put(row, 4, "", styles.INPUT_UNIT if len(result.type.units) > 1 else styles.PLAIN)
        if len(result.type.units) > 1:
            self._drop_downs.add(page, f"D{row}", [each.name or "fraction" for each in result.type.units])
        sample = max(result.method, self._example.method(result), key=len)
        page.put(row, 5, Live(f'=IFERROR({method},"")', sample), styles.HELP)

    def _number(self, page: Page, row: int, column: int, formula: str, unit: str, result: Result | None = None) -> None:
        """`unit` is the address of the cell that names it."""
        cell = page.put(row, column, Live(f"={formula}"), styles.VALUE)
        if result and result.type is COUNT:
            cell.number_format = "0"
        else:
            self._numbers.setdefault(page, []).append((column, row, unit))

    def _warnings(self) -> None:
        # Two columns, because one that is wider than the paper is not scaled to fit.
        page = Page(self._book, "Warnings", (75, 75), landscape=True)
        page.banner(1, "The verdict, the other remedies and every finding", styles.TITLE)
        live, gap = self._live, "CHAR(10)&CHAR(10)"
        words = f'={live.verdict}&{gap}&IF({live.remedies}=" ","",{live.remedies}&{gap})&{live.warnings}'
        page.put(2, 1, Live(words), styles.WARNING, lines=30).alignment = Alignment(vertical="top", wrap_text=True)
        page.sheet.merge_cells("A2:B32")

    def _charts(self, tables: Sequence[ResultTable]) -> None:
        """The first is on the first sheet, and the rest have a sheet to themselves."""
        charts = []
        for table in sorted(tables, key=lambda table: not self._example.rows(table)):
            for spec in table.charts:
                points = spec.most or table.rows
                array = self._live.chart(table, spec, points)
                charts.append((live_chart(spec, table, array, points), array.at(0, 0)))
        if charts:
            self._case.show_chart(*charts.pop(0))
        if not charts:
            return
        page = Page(self._book, "Charts", (_CHART_WIDTH, 2, _CHART_WIDTH), landscape=True)
        for place, (chart, caption) in enumerate(charts):
            row, column = 1 + place // 2 * _CHART_ROWS, 1 + place % 2 * 2
            page.put(row, column, Live(f'=IFERROR({caption},"")'), styles.CAPTION)
            for below in range(row + 1, row + _CHART_ROWS):
                page.sheet.row_dimensions[below].height = 15
            float_chart(page, chart, row + 1, column, _CHART_WIDTH)

    def _steps(self) -> None:
        page = Page(self._book, "Steps", (28, 22, 9, 97), landscape=True)
        page.banner(1, "The calculation, step by step", styles.TITLE)
        page.banner(
            2, "Each step is one HP_ function, in SI units with °C. Copy them to build your own sheet.", styles.NOTE
        )
        own = {step.name for step in self._kind.steps}
        taken = [
            name for step in self._kind.steps for name in re.findall(r"\{(\w+)\}", step.formula) if name not in own
        ]
        page.banner(4, "From the case", styles.SECTION)
        cells: dict[str, str] = {}
        row = 4
        for name in dict.fromkeys(taken):
            result = self._kind.readable[name]
            unit = result.unit_name() if result.numeric else None
            row += 1
            self._step(page, row, name, f'HP_RESULT(case,"{name}")', unit)
            cells[name] = f"B{row}"
        for step in self._kind.steps:
            if step.note:
                row += 1
                page.banner(row, step.note, styles.SECTION)
            row += 1
            self._step(page, row, step.name, step.formula.format(**cells), step.unit or None, step.formula)
            cells[step.name] = f"B{row}"

    def _step(self, page: Page, row: int, name: str, formula: str, unit: str | None, shown: str = "") -> None:
        page.put(row, 1, name.replace("_", " ").capitalize())
        if unit is None:
            page.put(row, 2, Live(f"={formula}"), span=3)
            return
        self._number(page, row, 2, formula, "C{row}")
        page.put(row, 3, unit)
        page.put(row, 4, re.sub("[{}]", "", shown).replace(",", ", "), styles.HELP)

    def _table(self, table: ResultTable) -> None:
        rows = self._example.rows(table)
        page = table_page(self._book, table, table.columns, rows)
        array, count = self._live.table(table)
        more = f"Only the first {table.rows} rows are shown; hpxl report gives them all."
        state = f'IF({count}>{table.rows},"{more}",IF({count}=0,"This table does not apply to the case."," "))'
        page.banner(3, Live(f'=IFERROR({state},"The case has an error.")'), styles.VERDICT)
        page.sheet.page_setup.fitToHeight = 1
        page.sheet.freeze_panes = "A6"
        write_headings(page, 4, table.columns, "si")
        for place, column in enumerate(table.columns):
            longest = max((str(row.get(column.name)) for row in rows), key=len, default="")
            if column.numeric:
                page.put(5, place + 1, Live(f'=IFERROR({array.at(0, place)},"")'), styles.COLUMN_HEADING)
            for index in range(1, table.rows + 1):
                formula = f'IFERROR({array.at(index, place)},"")'
                if column.numeric:
                    self._number(page, 5 + index, place + 1, formula, f"{column_letters(place)}$5", column)
                else:
                    page.put(5 + index, place + 1, Live(f"={formula}", longest))

    def _help(self) -> None:
        kind = self._kind
        page = Page(self._book, "Help", (30, 110, 20), landscape=True)
        page.banner(1, kind.title, styles.TITLE)
        page.banner(2, f"{kind.summary} {kind.limits}", styles.PLAIN)
        use = (
            "A grey input is one that the case does not use as it stands, and a red one is at fault. The + in the "
            "margin opens the rarer inputs, which are read whether they are open or not."
        )
        page.banner(3, use, styles.PLAIN)
        for column, heading in enumerate(("Input", "Meaning", "If blank"), 1):
            page.put(5, column, heading, styles.HEADING)
        row = 5
        for title, items in kind.sections.items():
            row += 1
            page.banner(row, title, styles.SECTION)
            for item in items:
                row += 1
                cells = item.label, in_system(item.help, kind.system), default_of(item, kind.system)
                for column, words in enumerate(cells, 1):
                    page.put(row, column, words)


def figure_formats(cell: str, unit: str) -> list[tuple[str, str]]:
    """`figure` for a cell whose number and unit may change: tests, each with its format. The first to hold applies."""
    size = f"ABS({cell})"
    temperature = f'ISNUMBER(FIND("|"&{unit}&"|","|{"|".join(TEMPERATURE_UNITS)}|"))'
    typed = f"ABS(ROUND({cell},2)-{cell})<1E-9"
    percent = f'{unit}&""="%"'  # in LibreOffice, text from an add-in's array equals nothing until it is joined
    whole = f"AND({percent},{size}>=10,OR({size}<=99,{size}>=100))"
    fixed = f"IF({size}<0.01,4,IF(OR({typed},{size}<1),2,IF({whole},0,1)))"
    significant = f"MAX(0,3-INT(LOG10({size}+1E-30)))"
    places = f"IF(OR({temperature},AND({percent},{size}>=0.1)),{fixed},{significant})"
    return [
        (f"OR({size}>=1E8,AND({size}>0,{size}<0.0001,NOT({temperature})))", "0.0##E+00"),
        (f"{size}>=9999.5", "#,##0"),
        *((f"ROUND({cell},{places})=ROUND({cell},{n})", f"{0:.{n}f}") for n in range(8)),
    ]


def _format_by_size(page: Page, cells: list[tuple[int, int, str]]) -> None:
    """One set of rules for each unbroken run down a column."""
    for _, run in groupby(enumerate(sorted(cells)), lambda each: (each[1][0], each[1][1] - each[0])):
        (column, top, unit), *rest = (cell for _, cell in run)
        letters = column_letters(column - 1)
        for number, (test, code) in enumerate(figure_formats(f"{letters}{top}", unit.format(row=top))):
            page.format_if(f"{letters}{top}:{letters}{top + len(rest)}", test, 200 + number, code)
