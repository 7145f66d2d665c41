"""The report of one case, and the summary of many, as PDF."""

from collections.abc import Sequence

from hp_xl.cases.batch import Run
from hp_xl.cases.outcome import Outcome
from hp_xl.exports.pdf.document import BOTTOM, GREY, NAVY, WIDTH, Document, Text, pdf_bytes
from hp_xl.exports.pdf.parts import PALE, end_table, grid, head, start_table
from hp_xl.exports.pdf.plots import plot_figure
from hp_xl.sheets.content import Listing, Report, Section, Table, printed, report_of, result_line, with_unit
from hp_xl.sheets.figure import Figure
from hp_xl.sheets.page import STATUS_FILLS

_COLUMNS = (50.0, 25.0, 24.0, 81.0)


def report_pdf(outcome: Outcome, system: str = "si", source: str = "") -> bytes:
    report = report_of(outcome, system, source)
    return pdf_bytes(report.front.title, lambda document: _report(document, report))


def summary_pdf(runs: Sequence[Run], system: str = "si") -> bytes:
    """Each case's verdict or error, its key results, its other remedies and its findings."""

    def write(document: Document) -> None:
        document.words(Text("Summary of the cases", 15, True, NAVY), pad=1)
        widths = (36.0, 20.0, 124.0)
        start_table(document, ("Case", "Status", "Verdict or error, and key results"), widths)
        for run in runs:
            outcome, status, words = run.outcome, "ERROR", run.error
            if outcome:
                lines = (result_line(outcome, result, system) for result in outcome.key_results())
                figures = "; ".join(f"{line.label} {with_unit(line)}" for line in lines)
                status = outcome.solution.status
                words = "\n".join([outcome.verdict(system), figures, *outcome.remarks(system)])
            words += f"\nReport: {run.report}" * bool(run.report)
            cells = Text(run.title, bold=True), Text(status, bold=True), Text(words)
            document.row(cells, widths, "" if status == "PASS" else STATUS_FILLS[status], pad=1.2)
        end_table(document)

    return pdf_bytes("Summary of the cases", write)


def _report(document: Document, report: Report) -> None:
    front = report.front
    head(document, front.title, front)
    _section(document, report.key_results, 10)
    for heading, lines in front.remarks().items():
        start_table(document, (heading,), (WIDTH,))
        for line in lines:
            document.row([Text(line, 9)], (WIDTH,))
        end_table(document)
    figure = front.sketch or next(filter(None, (f for t in report.tables for f in _figures(t, report.system))), None)
    if figure and (front.sketch or document.y + figure.height + 5 < BOTTOM):
        document.y += 5
        document.figure(figure)
    if document.pages == 1:
        document.new_page()
    for section in report.sections:
        _section(document, section)
    for table in report.tables:
        _table(document, table, report.system)
    for listing in report.listings:
        _listing(document, listing)
    start_table(document, ("About this report",), (WIDTH,))
    for text in filter(None, report.about):
        document.words(Text(text))
    end_table(document)


def _section(document: Document, section: Section, size: float = 8.5) -> None:
    start_table(document, (section.title, "Value", "Unit", section.note_heading), _COLUMNS, (False, True))
    document.bookmark(section.title)
    for title, lines in section.groups.items():
        if title:
            document.need(14)
            document.words(Text(title, bold=True, colour=NAVY), PALE)
        for line in lines:
            label, note = Text(line.label, size), Text(line.note, 8, colour=GREY)
            value = Text(printed(line.value, line.unit), size, bold=not title)
            if isinstance(line.value, str) and len(line.value) > 60 and len(line.note) < 12:
                document.row((label, value), (_COLUMNS[0], sum(_COLUMNS[1:])))
            elif isinstance(line.value, str) and len(line.value) > 11:
                document.row((label, value, note), (_COLUMNS[0], sum(_COLUMNS[1:3]), _COLUMNS[3]))
            else:
                document.row((label, value._replace(right=True), Text(line.unit, size), note), _COLUMNS)
    end_table(document)


def _figures(table: Table, system: str) -> list[Figure]:
    return [figure for plot in table.plots if (figure := plot_figure(plot, table.declared, system))]


def _table(document: Document, table: Table, system: str) -> None:
    figures = _figures(table, system)
    document.y += 5
    document.need(20 + (figures[0].height if figures else 25))
    document.bookmark(table.declared.title)
    document.words(Text(table.declared.title, 12, True, NAVY))
    if table.declared.note:
        document.words(Text(table.declared.note, 8, colour=GREY))
    for figure in figures:
        document.figure(figure)
    headings = [f"{column.label}\n{column.unit_name(system)}".strip() for column in table.columns]
    units = [column.unit_name(system) for column in table.columns]
    rows = [list(map(printed, line, units)) for line in table.cells]
    grid(document, headings, rows, [column.numeric for column in table.columns])


def _listing(document: Document, listing: Listing) -> None:
    widths = (36.0, 144.0) if len(listing.headings) == 1 else (42.0, 60.0, 78.0)
    start_table(document, (listing.title, *listing.headings), widths)
    document.bookmark(listing.title)
    for first, *others in listing.rows:
        document.row([Text(first), *(Text(text, 8) for text in others)], widths)
    end_table(document)
    if listing.note:
        document.words(Text(listing.note, 8, colour=GREY), pad=1)
