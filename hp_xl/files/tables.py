"""A user's file as sheets of cells, found by what is in it rather than by its name."""

import datetime
import io
import re
import warnings
import zipfile
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from hp_core.common.errors import InputError
from hp_xl.calls import bounds
from hp_xl.calls.cells import Cell, CellError
from hp_xl.files.archive import EARLY_XLS, OLE_SIGNATURE, ZIP_SIGNATURE, read_bytes, unpack_workbook
from hp_xl.files.calculator import CALCULATOR
from hp_xl.files.sheet import Date, Formula, Percentage, Sheet
from hp_xl.files.text_tables import read_text_table
from hp_xl.files.workbook_xml import ATTRIBUTES, PREFIX

_A_DATE = 'it is a date: a spreadsheet turns 3/4 into one, so type "3/4 in" or 0.75'
_SHEET_ROOT = re.compile(rf"<({PREFIX})worksheet{ATTRIBUTES}>".encode())


class TableFile:
    """`sheets` hold Formula cells as they stand; `calculated()` gives their values.

    Values cached in the file are never trusted: a program that edits a workbook leaves them stale.
    """

    def __init__(self, path: Path):
        self.name = path.name
        self._content = read_bytes(path)
        packed = self._content.startswith((ZIP_SIGNATURE + b"\x03\x04", ZIP_SIGNATURE + b"\x05\x06", OLE_SIGNATURE))
        named = path.suffix.lower() in (".xlsx", ".xlsm", ".xls", ".ods")
        if packed or (named and not _has_delimited_lines(self._content)):
            self.sheets = _read_workbook(self._content, self.name, formulas=True)
        else:
            self.sheets = [read_text_table(self._content, self.name)]

    def calculated(self) -> list[Sheet]:
        if not any(isinstance(cell, Formula) for sheet in self.sheets for row in sheet.rows for cell in row):
            return self.sheets
        result = CALCULATOR.calculate(self._content, self.name)

        def concerns(title: str, row: int, column: int) -> list[str]:
            return result.concerns(title, row + 1, column + 1)

        sheets = _read_workbook(result.content, self.name, formulas=False)
        return [replace(sheet, concerns=partial(concerns, sheet.name)) for sheet in sheets]


def _has_delimited_lines(content: bytes) -> bool:
    markup = content.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<")
    binary = content.startswith(EARLY_XLS)
    return b"\n" in content and any(mark in content for mark in b",;\t") and not markup and not binary


def _read_workbook(content: bytes, name: str, formulas: bool) -> list[Sheet]:
    import openpyxl

    parts = unpack_workbook(content, name)  # which says what else it is
    sheets, cells = [], 0
    try:
        with warnings.catch_warnings(action="ignore"):  # about parts that we do not read
            book = openpyxl.load_workbook(_cells_alone(parts), read_only=True, data_only=not formulas)
            for source in book.worksheets:
                source.reset_dimensions()  # a declared size may be wrong, or the whole grid
                rows, arrays = [], []
                for row in source.iter_rows():
                    cells += len(row) or 1
                    bounds.check_cells(cells, name)
                    rows.append([_value(cell) for cell in row])
                    arrays += [cell.value.ref for cell in row if cell.data_type == "f" and hasattr(cell.value, "ref")]
                for array in arrays:
                    _mark_as_formulas(rows, name, *openpyxl.utils.range_boundaries(array))
                sheets.append(Sheet(rows, source.title, "workbook"))
    except InputError:
        raise
    except Exception as error:  # openpyxl raises whatever its parsers do
        raise InputError(f"{name} is damaged: it cannot be read as a workbook ({type(error).__name__})") from None
    return sheets


def _cells_alone(parts: dict[str, bytes]) -> io.BytesIO:
    """The workbook without its sheets' layout, any flaw in which would stop openpyxl.

    LibreOffice can save a merged cell that holds an error with its range backwards, as B79:A78.
    """
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path, part in parts.items():
            if root := _SHEET_ROOT.search(part, 0, 10_000):
                tags = (b"<%bsheetData", b"</%bsheetData>", b"</%bworksheet>")
                start, end, close = (tag % root[1] for tag in tags)
                if start in part and end in part and close in part:
                    part = part[: root.end()] + part[part.index(start) : part.rindex(end)] + end + close
            archive.writestr(path, part)
    buffer.seek(0)
    return buffer


def _mark_as_formulas(rows: list[list[Cell]], name: str, left: int, top: int, right: int, bottom: int) -> None:
    """Only an array's first cell holds the formula; the others hold old values, or nothing."""
    for cells in rows[top - 1 : bottom]:
        bounds.check_cells((bottom - top + 1) * max(right, len(cells)), name)
        cells += [None] * (right - len(cells))
        cells[left - 1 : right] = [Formula("=")] * (right - left + 1)


def _value(cell: Any) -> Cell:
    value = cell.value
    if value is None or isinstance(value, bool):
        return value
    if cell.data_type == "f":
        return Formula("=")
    if cell.data_type == "e":
        return CellError(str(value))
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Date("#VALUE!", _A_DATE, str(value).removesuffix(" 00:00:00"))
    if isinstance(value, int | float):
        return Percentage(value) if cell.number_format.rstrip(")_ ").endswith("%") else float(value)
    return str(value)
