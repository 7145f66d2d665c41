"""Columns of measurements under a row of headings."""

from dataclasses import dataclass

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.errors import InputError
from hp_core.common.names import name_key, quoted
from hp_core.common.numerics import Array
from hp_xl.calls.cells import Cell, is_blank
from hp_xl.calls.inputs import Input
from hp_xl.calls.problems import Problems
from hp_xl.files.sheet import Sheet, counts_rows, is_note_heading, row_numbers, split_heading
from hp_xl.units import DIMENSIONS
from hp_xl.units.dimension import unit_key

_MOST_DOUBTS = 5  # A column of formulas has the same doubt in every row.


@dataclass(frozen=True)
class Column:
    heading: str
    unit: str
    index: int


@dataclass(frozen=True)
class DataTable:
    """A unit stands in brackets after its heading, or in a row of its own below.

    `other_figures` are the numbers of the case that it stands in, which help to settle what "1,250" means.
    """

    sheet: Sheet
    header_row: int
    columns: tuple[Column, ...]
    rows: tuple[int, ...]
    other_figures: tuple[Cell, ...] = ()

    @classmethod
    def read(cls, sheet: Sheet, top: int = 0, left: int = 0, right: int | None = None) -> "DataTable":
        filled = [
            row
            for row in range(top, len(sheet.rows))
            if not all(map(is_blank, sheet.rows[row][left:right])) and not sheet.text(row, left).startswith("# ")
        ]
        if len(filled) < 2:
            raise InputError("the data needs a row of headings and rows of numbers under it")
        # A title has one cell, and headings have two or more.
        wide = (n for n, row in enumerate(filled[:-1]) if sum(not is_blank(c) for c in sheet.rows[row][left:right]) > 1)
        del filled[: next(wide, 0)]
        header_row = filled.pop(0)
        indices = sorted(
            {c for row in (header_row, *filled) for c in range(len(sheet.rows[row]))[left:right] if sheet.text(row, c)}
        )
        below = [sheet.text(filled[0], index) for index in indices]
        has_units = all(any(dimension.find(text) for dimension in DIMENSIONS) for text in below)
        unit_row = filled.pop(0) if has_units else -1
        problems = Problems()
        columns: dict[str, Column] = {}
        for index in indices:
            heading, unit = split_heading(sheet.text(header_row, index))
            address = sheet.address(header_row, index)
            if not any(char.isalpha() for char in heading):
                if heading in ("", "#", "№") and _is_index(
                    [sheet.text(row, index) for row in filled], index == indices[0]
                ):
                    continue
                problems.add(address, f"column {index - left + 1} of the data needs a heading in words")
            elif name_key(heading) in columns:
                problems.add(address, f"the heading {quoted(heading)} is repeated")
            elif unit and sheet.text(unit_row, index) and unit_key(unit) != unit_key(sheet.text(unit_row, index)):
                problems.add(address, f"the heading says {quoted(unit)} and the row below it another unit; keep one")
            elif any(sheet.text(row, index) for row in filled):
                columns[name_key(heading)] = Column(heading, unit or sheet.text(unit_row, index), index)
        problems.raise_if_any()
        return cls(sheet, header_row, tuple(columns.values()), tuple(filled))

    def counts_rows(self, column: Column) -> bool:
        """Whether a column without a unit only numbers the rows. Unless it is the first, it must start at 0 or 1."""
        texts = [self.sheet.text(row, column.index) for row in self.rows]
        if column.unit or not counts_rows(texts):
            return False
        return column == self.columns[0] or not texts[0].isdecimal() or int(texts[0]) <= 1

    def figures(self) -> list[Cell]:
        """The cells of the columns that hold a number in every row, and are not remarks."""
        return [
            self.sheet.cell(row, column.index)
            for column in self.columns
            if not is_note_heading(column.heading)
            and all(self.sheet.text(row, column.index).lstrip("+-−.,")[:1].isdigit() for row in self.rows)
            for row in self.rows
        ]

    def numbers(self, wanted: list[tuple[Column, Input]]) -> list[Array]:
        """Each column read as its input, with all the bad cells reported together."""
        problems = Problems()
        values = np.zeros((len(wanted), len(self.rows)))
        cells = [self.sheet.cell(row, column.index) for column, _ in wanted for row in self.rows]
        mark = self.sheet.decimal_mark_among([*cells, *self.other_figures])
        doubts: list[str] = []
        for place, (column, item) in enumerate(wanted):
            for run, row in enumerate(self.rows):
                with problems.at(f"{self.sheet.address(row, column.index)}, data row {run + 1}"):
                    cell, found = self.sheet.with_doubts(row, column.index)
                    doubts += found
                    values[place, run] = item.read(cell, column.unit, mark)
        problems.raise_if_any()
        for doubt in list(dict.fromkeys(doubts))[:_MOST_DOUBTS]:
            caution(True, doubt, "reading")
        return list(values)


def _is_index(texts: list[str], is_first: bool) -> bool:
    """A first column without a heading may have gaps, where rows were taken out."""
    numbers = row_numbers(texts)
    return counts_rows(texts) or (
        is_first and numbers is not None and numbers[0] <= 1 and numbers == sorted(set(numbers))
    )
