"""Writing on a worksheet in the house style, with users' text kept as text."""

import io
import math
import re
import zipfile
from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.worksheet.properties import Outline, PageSetupProperties

from hp_core import __version__
from hp_core.common.words import figure
from hp_xl.calls.cells import Cell, column_letters
from hp_xl.files.archive import pack_workbook

PRODUCT = f"heatpipe-xl {__version__}"
STATUS_FILLS = {"PASS": "DFF0D8", "MARGINAL": "FCF0C8", "FAIL": "F8D7DA", "ERROR": "F8D7DA"}
LINE_HEIGHT = 13.2  # points
_CHARACTER_WIDTH = 5.4  # points
_NAVY = "1F3A5F"
_RULE = Side(style="hair", color="B8C0CC")
_BOX = Side(style="thin", color="C9B458")
_LONGEST_TEXT = 32000


class Style(NamedTuple):
    font: Font
    fill: PatternFill = PatternFill()
    border: Border = Border()
    horizontal: str | None = None


def solid(colour: str) -> PatternFill:
    # A conditional format reads the second colour, and a cell the first.
    return PatternFill("solid", fgColor=colour, bgColor=colour)


def _font(size: float = 10, **more: Any) -> Font:
    # Every system has Arial or a font of its widths, so a sheet takes the same room everywhere.
    return Font(name="Arial", size=size, **more)


TITLE = Style(_font(16, bold=True, color=_NAVY))
NOTE = Style(_font(9, color="555555"))
WARNING = Style(_font(color="8A4B00"))
VERDICT = Style(_font(11, bold=True))
HEADING = Style(_font(bold=True, color="FFFFFF"), solid(_NAVY))
COLUMN_HEADING = HEADING._replace(horizontal="right")
SECTION = Style(_font(bold=True, color=_NAVY), solid("DDE5F0"))
PLAIN = Style(_font(), border=Border(bottom=_RULE))
VALUE = PLAIN._replace(horizontal="right")
HELP = NOTE._replace(border=Border(bottom=_RULE))
INPUT = Style(_font(color="0000C0"), solid("FFF9DB"), Border(_BOX, _BOX, _BOX, _BOX), "right")
INPUT_UNIT = INPUT._replace(horizontal="left")
SHEET_NAME = Style(_font(12, bold=True, color="FFFFFF"), solid(_NAVY))
TILE_LABEL = Style(_font(9, color="C9D6E8"), solid(_NAVY), horizontal="center")
TILE_VALUE = Style(_font(13, bold=True, color="FFFFFF"), solid(_NAVY), horizontal="center")
LIVE_VERDICT = Style(_font(bold=True))
LIVE_WARNING = Style(_font(9, color="8A4B00"))
CAPTION = Style(_font(9, bold=True, color=_NAVY), solid("DDE5F0"), horizontal="center")
SECTION_NOTE = NOTE._replace(fill=SECTION.fill)


class Live(str):
    """A formula of ours. Every other string is written as text, whatever it starts with.

    `sample` is text as long as it is expected to give, by which its row is sized.
    """

    sample: str

    def __new__(cls, formula: str, sample: str = "") -> "Live":
        live = super().__new__(cls, formula)
        live.sample = sample
        return live


def number_format(number: float, unit: str = "") -> str:
    """With the decimals that `figure` gives it. A format cannot round to tens, so a large number is shown whole.

    >>> [number_format(*each) for each in ((54.631, "%"), (-10.0, "°F"), (0.75, "in"), (17348.2, "W"), (3.75e-11,))]
    ['0', '0', '0.00', '#,##0', '0.00E+00']
    """
    digits, power, _ = figure(number, unit).partition("e")
    whole, point, decimals = digits.partition(".")
    return ("#,##0" if "," in whole else "0") + point + "0" * len(decimals) + ("E+00" if power else "")


class Page:
    """A sheet, one page wide in print. Rows and columns count from 1."""

    def __init__(self, book: Any, title: str, widths: Sequence[float], landscape: bool = False):
        self.sheet = book.create_sheet(title)
        self.widths = list(widths)
        for column, width in enumerate(widths):
            self.sheet.column_dimensions[column_letters(column)].width = width
        self.sheet.sheet_view.showGridLines = False
        self.sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        setup = self.sheet.page_setup
        setup.paperSize, setup.fitToWidth, setup.fitToHeight = 9, 1, 0
        setup.orientation = "landscape" if landscape else "portrait"
        margins = self.sheet.page_margins
        margins.left = margins.right = margins.top = 0.5
        margins.bottom, margins.footer = 0.7, 0.3
        self.sheet.oddFooter.left.text = PRODUCT
        self.sheet.oddFooter.right.text = "&A, page &P of &N"

    def put(
        self, row: int, column: int, value: Cell, style: Style = PLAIN, span: int = 1, lines: int = 1, unit: str = ""
    ) -> Any:
        """Write a cell and make its row tall enough for it, and for at least `lines` lines. `unit` is a number's."""
        cell = self.sheet.cell(row, column)
        if isinstance(value, str) and not isinstance(value, Live):
            value = re.sub("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", " ", value[:_LONGEST_TEXT])
            cell.value = value or None
            cell.data_type = "s" if value else "n"
            cell.quotePrefix = value.startswith(("=", "+", "-", "@"))
        else:
            cell.value = str(value) if isinstance(value, Live) else value
            if isinstance(value, int | float):
                cell.number_format = number_format(value, unit)
        if isinstance(value, str):
            text = value.sample if isinstance(value, Live) else value
            room = sum(self.widths[column - 1 : column - 1 + span]) * 11 / style.font.sz
            lines = max(lines, sum(math.ceil(len(line) / room) or 1 for line in text.split("\n")))
        for covered in range(column, column + span):
            each = self.sheet.cell(row, covered)
            each.font, each.fill, each.border = style.font, style.fill, style.border
        indent = 1 if style.horizontal in (None, "left") and column > 1 else 0
        horizontal = style.horizontal or "left"
        cell.alignment = Alignment(horizontal=horizontal, vertical="center", wrap_text=True, indent=indent)
        if span > 1:
            self.sheet.merge_cells(start_row=row, end_row=row, start_column=column, end_column=column + span - 1)
        height = min(lines * LINE_HEIGHT * style.font.sz / 10 + 2, 409)
        dimensions = self.sheet.row_dimensions[row]
        dimensions.height = round(max(dimensions.height or 15, height), 1)
        return cell

    def banner(self, row: int, value: Cell, style: Style, lines: int = 1) -> Any:
        return self.put(row, 1, value, style, len(self.widths), lines)

    def shrink(self, row: int, column: int) -> None:
        """Keep a cell to one line, in smaller letters if need be."""
        cell = self.sheet.cell(row, column)
        cell.alignment = Alignment(
            cell.alignment.horizontal, "center", shrink_to_fit=True, indent=cell.alignment.indent
        )

    def fold(self, heading: int, last: int, closed: bool = True) -> None:
        """The rows under a heading, which the + in the margin opens."""
        for row in range(heading + 1, last + 1):
            self.sheet.row_dimensions[row].outlineLevel, self.sheet.row_dimensions[row].hidden = 1, closed
        # Excel reads the state from the heading, and LibreOffice from the row below.
        self.sheet.row_dimensions[heading].collapsed = self.sheet.row_dimensions[last + 1].collapsed = closed
        self.sheet.sheet_properties.outlinePr = Outline(summaryBelow=False)
        self.sheet.sheet_format.outlineLevelRow = 1

    def style_if(self, cells: str, test: str, colour: str | None = None, fill: str | None = None) -> None:
        """`test` is a formula for the first of the cells."""
        style = DifferentialStyle(font=Font(color=colour) if colour else None, fill=solid(fill) if fill else None)
        self.sheet.conditional_formatting.add(cells, Rule("expression", formula=[test], dxf=style, stopIfTrue=True))

    def format_if(self, cells: str, test: str, number: int, code: str) -> None:
        style = DifferentialStyle(numFmt=NumberFormat(number, code))
        self.sheet.conditional_formatting.add(cells, Rule("expression", formula=[test], dxf=style, stopIfTrue=True))

    def height(self, row: int) -> float:
        return self.sheet.row_dimensions[row].height or 15

    def printed_page(self, row: int) -> int:
        """Roughly which A4 page a row falls on, from 0, erring toward the later one."""
        width, height = (770, 490) if self.sheet.page_setup.orientation == "landscape" else (523, 730)
        scale = min(1.0, width / (_CHARACTER_WIDTH * sum(self.widths)))
        return int(scale * sum(self.height(above) for above in range(1, row)) / height)


def new_book() -> Any:
    book = Workbook()
    book.remove(book.active)
    # Columns are measured in the first font, which openpyxl gives no other way to set.
    book._fonts = IndexedList([_font()])
    book._named_styles["Normal"].font = _font()
    book.properties.creator = PRODUCT
    return book


def book_bytes(book: Any, comment: bytes = b"") -> bytes:
    """Without the time of writing, so that the same workbook is always the same bytes."""
    buffer = io.BytesIO()
    book.save(buffer)
    with zipfile.ZipFile(buffer) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts["docProps/core.xml"] = re.sub(
        rb"<dcterms:(created|modified).*?</dcterms:\1>", b"", parts["docProps/core.xml"]
    )
    return pack_workbook(parts, comment)
