"""The report of one case as a workbook: plain values and native charts, ready for a checker."""

import io
import math
from typing import Any

from openpyxl.worksheet.pagebreak import Break

from hp_xl.cases.outcome import Outcome
from hp_xl.sheets import page as styles
from hp_xl.sheets.charts import ChartData, place_chart
from hp_xl.sheets.content import Line, Listing, Report, Section, Table, report_of
from hp_xl.sheets.figure import POINT, Figure
from hp_xl.sheets.page import Page, book_bytes, new_book
from hp_xl.sheets.table_pages import write_headings

# In the zip's comment, which any program that saves the workbook drops: so it marks an untouched report.
UNTOUCHED = b"heatpipe-xl report"
_WIDTHS = (27, 14, 13, 42)
# The characters across a printed page, with the smallest text still at 8 points.
PORTRAIT, LANDSCAPE = 96.0, 140.0
_PIXELS = 96 / 25.4  # in a millimetre


def report_bytes(outcome: Outcome, system: str = "si", source: str = "") -> bytes:
    """`system` is "si" or "us"; `source` names the file that the case came from."""
    book, report = new_book(), report_of(outcome, system, source)
    _ReportSheet(book).write(report)
    charts = ChartData(book, system)
    for table in report.tables:
        _table_sheet(book, table, charts, system)
    return book_bytes(book, UNTOUCHED)


def print_legibly(page: Page) -> None:
    """A sheet too wide for one page runs on to the next, rather than shrink."""
    if sum(page.widths) > LANDSCAPE:
        page.sheet.sheet_properties.pageSetUpPr.fitToPage = False
        page.sheet.page_setup.scale, page.sheet.print_title_cols = 90, "A:A"


class _ReportSheet:
    def __init__(self, book: Any):
        self._page = Page(book, "Report", _WIDTHS)
        self._row = 0

    def write(self, report: Report) -> None:
        front = report.front
        self._banner(front.title, styles.TITLE)
        fill = styles.solid(styles.STATUS_FILLS[front.status])
        self._banner(front.verdict, styles.VERDICT._replace(fill=fill), spare_lines=1)
        self._row += 1
        for heading, text in front.title_block.items():
            self._row += 1
            self._page.put(self._row, 1, heading, styles.SECTION)
            self._page.put(self._row, 2, text, span=3)
        self._section(report.key_results)
        for heading, lines in front.remarks().items():
            self._heading(heading)
            for line in lines:
                self._banner(line, styles.PLAIN)
        if front.sketch:
            self._sketch(front.sketch)
        self._page.sheet.row_breaks.append(Break(id=self._row + 1))
        for section in report.sections:
            self._section(section)
        for listing in report.listings:
            self._listing(listing)
        self._heading("About this report")
        for text in report.about:
            self._banner(text, styles.PLAIN)

    def _sketch(self, figure: Figure) -> None:
        try:
            from openpyxl.drawing.image import Image

            from hp_xl.sheets.raster import png_bytes

            image = Image(io.BytesIO(png_bytes(figure)))
        except ImportError:  # in a browser, which has neither the fonts nor the imaging library
            return
        self._heading("Sketch")
        self._row += 1
        image.width, image.height = figure.width * _PIXELS, figure.height * _PIXELS
        self._page.sheet.add_image(image, f"A{self._row}")
        self._page.sheet.row_dimensions[self._row].height = math.ceil(figure.height / POINT) + 4

    def _section(self, section: Section) -> None:
        self._heading(section.title, "Value", "Unit", section.note_heading)
        for title, lines in section.groups.items():
            if title:
                self._banner(title, styles.SECTION)
            for line in lines:
                self._line(line)

    def _listing(self, listing: Listing) -> None:
        page, spans = self._page, ((2, 3),) if len(listing.headings) == 1 else ((2, 2), (4, 1))
        self._heading(listing.title)
        for heading, (column, span) in zip(listing.headings, spans, strict=True):
            page.put(self._row, column, heading, styles.HEADING, span=span)
        for first, *others in listing.rows:
            self._row += 1
            page.put(self._row, 1, first)
            for text, (column, span) in zip(others, spans, strict=True):
                page.put(self._row, column, text, styles.HELP, span=span)
        if listing.note:
            self._banner(listing.note, styles.NOTE)

    def _banner(self, text: str, style: styles.Style, spare_lines: int = 0) -> None:
        self._row += 1
        self._page.banner(self._row, text, style)
        self._page.sheet.row_dimensions[self._row].height += spare_lines * styles.LINE_HEIGHT

    def _heading(self, *titles: str) -> None:
        self._row += 2
        for column in range(len(_WIDTHS)):
            style = styles.COLUMN_HEADING if column == 1 else styles.HEADING
            self._page.put(self._row, column + 1, titles[column] if column < len(titles) else "", style)

    def _line(self, line: Line) -> None:
        page, cell = self._page, line.value
        self._row += 1
        page.put(self._row, 1, line.label)
        if isinstance(cell, str) and len(cell) > 28:
            page.put(self._row, 2, cell[:1500], span=3)
            return
        if isinstance(cell, str) and len(cell) > 14:
            page.put(self._row, 2, cell, span=2)
        else:
            page.put(self._row, 2, cell, styles.VALUE, unit=line.unit)
            page.put(self._row, 3, line.unit)
        page.put(self._row, 4, line.note, styles.HELP)


def _table_sheet(book: Any, table: Table, charts: ChartData, system: str) -> None:
    declared, widths = table.declared, _column_widths(table)
    page = Page(book, declared.name.replace("_", " ").capitalize(), widths, landscape=sum(widths) > PORTRAIT + 1)
    print_legibly(page)
    first_page = max(count for count in range(1, len(widths) + 1) if count == 1 or sum(widths[:count]) <= LANDSCAPE)
    page.put(1, 1, declared.title, styles.TITLE, first_page)
    page.put(2, 1, declared.note, styles.NOTE, first_page)
    row = 4
    for spec, points, mark in table.plots:
        chart = charts.chart(spec, declared, len(points), lambda at, column, of=points: of[at][column.name], mark)  # type: ignore[misc]
        row = place_chart(page, chart, row, 1, first_page)
    write_headings(page, row, table.columns, system)
    for offset, line in enumerate(table.cells):
        for place, (column, cell) in enumerate(zip(table.columns, line, strict=True), 1):
            style = styles.VALUE if column.numeric else styles.PLAIN
            page.put(row + 2 + offset, place, cell, style, unit=column.unit_name(system))


def _column_widths(table: Table) -> list[float]:
    widest = 72.0 if len(table.columns) < 4 else 40.0 if len(table.columns) < 11 else 28.0
    widths = []
    for place, column in enumerate(table.columns):
        texts = [len(cell) + 3.0 for line in table.cells if isinstance(cell := line[place], str)]
        widths.append(min(widest, max([12.0, *texts, *(len(word) + 3.0 for word in column.label.split())])))
    return [width * max(1, PORTRAIT / sum(widths)) for width in widths]
