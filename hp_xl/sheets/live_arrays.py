"""A template's hidden sheet of array formulas. Each call to the add-in is slow in Excel, so a few fetch everything."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

from hp_xl.calls.cells import Cell, column_letters
from hp_xl.cases.kind import Chart, ResultTable
from hp_xl.cases.outcome import MOST_KEY_RESULTS
from hp_xl.sheets.page import NOTE, Live, Page

_TITLE = "Live"
_NOT_INSTALLED = "Error: the HP_ functions are not installed: run hpxl doctor."


class Array(NamedTuple):
    """Where one stands. Its own rows and columns count from 0."""

    top: int
    left: int = 1

    def at(self, row: int, column: int) -> str:
        return f"{_TITLE}!${column_letters(self.left - 1 + column)}${self.top + row}"

    def down(self, row: int, column: int, count: int) -> str:
        return f"{self.at(row, column)}:{self.at(row + count - 1, column).partition('!')[2]}"


class LiveArrays:
    """The status, the verdict and the warnings are cells that hold no error value, whatever goes wrong."""

    def __init__(self, book: Any):
        self._page = Page(book, _TITLE, [20] * 40, landscape=True)
        self._page.sheet.sheet_state = "hidden"
        self._page.banner(1, "The arrays that the other sheets pick from.", NOTE)
        self._row = 3
        corner = self._cell("ADDRESS(ROW(INDEX(case,1,1)),COLUMN(INDEX(case,1,1)),4)")
        last = 3 + MOST_KEY_RESULTS
        self.overview = head = self._array(f"HP_OVERVIEW(case,{corner},{last + 1})", last + 1, 2)
        # LibreOffice does not call an add-in with a range that holds an error.
        spoilt = self._cell("SUMPRODUCT(MAX(ISERROR(case)*(ROW(case)*1000+COLUMN(case))))")
        where = f"ADDRESS(INT({spoilt}/1000),MOD({spoilt},1000),4)"
        reason = f'IF({spoilt}>0,"Error: "&{where}&" holds an error value.","{_NOT_INSTALLED}")'
        self.status = self._cell(f'IFERROR({head.at(0, 0)},"ERROR")')
        self.verdict = self._cell(f"IFERROR({head.at(0, 1)},{reason})")
        self.warning_count = self._cell(f"IFERROR({head.at(1, 0)},0)")
        self.warnings = self._cell(f'IFERROR({head.at(1, 1)},"")&" "')
        self.first_warning = self._cell(f"LEFT({self.warnings},FIND(CHAR(10),{self.warnings}&CHAR(10))-1)")
        self.counts, self.remedies = (self._cell(f'IFERROR({head.at(last, column)},"")&" "') for column in range(2))
        # A conditional format reaches another sheet only through a name.
        for column, name in enumerate(("wrong_cells", "unused_cells")):
            cell = self._cell(f'" "&IFERROR({head.at(2, column)},"")&" "')
            book.defined_names[name] = DefinedName(name, attr_text=cell, hidden=True)

    def results(self, names: Sequence[str], unit_cells: Sequence[str]) -> Array:
        """A row for each: its value, unit and method."""
        asked = Array(self._row)
        for offset, (name, unit) in enumerate(zip(names, unit_cells, strict=True)):
            self._page.put(self._row + offset, 1, name)
            self._page.put(self._row + offset, 2, Live(f'={unit}&" "'))
        wanted = f"A{asked.top}:B{asked.top + len(names) - 1}"
        return self._array(f"HP_RESULTS(case,{wanted})", len(names), 3, left=3)

    def table(self, table: ResultTable) -> tuple[Array, str]:
        """Its units and then its rows, and the cell that counts the rows."""
        count = self._cell(f'HP_TABLEROWS(case,"{table.name}")')
        self._write_row([column.name for column in table.columns])
        names = f"A{self._row - 1}:{column_letters(len(table.columns) - 1)}{self._row - 1}"
        formula = f'HP_COLUMNS(case,"{table.name}",{names},{table.rows})'
        return self._array(formula, 1 + table.rows, len(table.columns)), count

    def chart(self, table: ResultTable, spec: Chart, points: int) -> Array:
        formula = f'HP_CHARTPOINTS(case,"{table.name}",{table.charts.index(spec) + 1},{points})'
        rows, columns = 2 + points, 2 + 2 * len(spec.series)
        array = self._array(formula, rows, columns)
        # Without the add-in LibreOffice loses an array's stored values, but keeps those of plain formulas.
        copy = Array(self._row)
        for row in range(rows):
            self._write_row([Live(f'=IFERROR({array.at(row, column)}," ")') for column in range(columns)])
        return copy

    def _write_row(self, cells: Sequence[Cell]) -> None:
        for column, cell in enumerate(cells, 1):
            self._page.put(self._row, column, cell)
        self._row += 1

    def _cell(self, formula: str) -> str:
        self._write_row([Live(f"={formula}")])
        return Array(self._row - 1).at(0, 0)

    def _array(self, formula: str, rows: int, columns: int, left: int = 1) -> Array:
        first = f"{column_letters(left - 1)}{self._row}"
        last = f"{column_letters(left + columns - 2)}{self._row + rows - 1}"
        self._page.sheet[first] = ArrayFormula(f"{first}:{last}", f"={formula}")
        array = Array(self._row, left)
        self._row += rows + 1
        return array
