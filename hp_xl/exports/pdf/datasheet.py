"""A datasheet and a drawing, each on one page."""

from hp_xl.exports.datasheet import Datasheet, Rows
from hp_xl.exports.pdf.document import BOTTOM, GREY, LEFT, WIDTH, Document, Text, pdf_bytes
from hp_xl.exports.pdf.parts import head, heading_row
from hp_xl.sheets.content import Front

_HALF, _GAP = (36.0, 52.0), 4.0
_WIDE = (22.0, WIDTH - 22.0)
_TIGHT = 0.2
_FOOT = "Calculated, not tested. The vendor answers for the design to the pressure code that applies."


def datasheet_pdf(sheet: Datasheet) -> bytes:
    title = f"Datasheet. {sheet.front.title}"
    return pdf_bytes(title, lambda document: _datasheet(document, title, sheet))


def drawing_pdf(front: Front) -> bytes:
    def write(document: Document) -> None:
        head(document, f"Drawing. {front.title}", front)
        document.y += 8
        if front.sketch:
            document.figure(front.sketch)
        document.y += 4
        document.words(Text(front.made_by, 8, colour=GREY))

    return pdf_bytes(f"Drawing. {front.title}", write)


def _datasheet(document: Document, title: str, sheet: Datasheet) -> None:
    """The sketch gives way to the remedies and findings, and they to the data, so that it stays on one page."""
    front = sheet.front
    if sheet.hold:
        document.words(Text(sheet.hold, 11, True, "FFFFFF"), "B3261E", pad=1.2)
    head(document, title, front, compact=True)
    # The two columns start level, so neither may run on to another page by itself.
    document.need(max(_height(document, blocks) for blocks in (sheet.left, sheet.right)))
    top, bottoms = document.y, []
    for left, blocks in ((LEFT, sheet.left), (LEFT + sum(_HALF) + _GAP, sheet.right)):
        document.y = top
        for heading, rows in blocks.items():
            _block(document, heading, rows, _HALF, left)
        bottoms.append(document.y)
    document.y = max(bottoms)
    _block(document, "Acceptance tests", sheet.tests, _WIDE, LEFT)
    document.y += 1
    remarks = [Text(f"{line}.", 8) for line in (*front.remedies, *front.warnings)]
    remarks += [Text(f"{line}.", 8, colour=GREY) for line in front.notes]
    foot = Text(f"{_FOOT} {front.made_by}", 8, colour=GREY)
    foot_alone = foot._replace(words=f"See the drawing too. {foot.words}")
    floor = BOTTOM - document.height([foot_alone], [WIDTH], _TIGHT)
    for place, remark in enumerate(remarks):
        if document.y + document.height([remark], [WIDTH], _TIGHT) > floor - 4:
            more = f"Remedies and findings not shown here: {len(remarks) - place}. Read them in the report."
            document.words(Text(more, 8, True), pad=_TIGHT)
            break
        document.words(remark, pad=_TIGHT)
    if front.sketch and document.y + front.sketch.height + 2 <= floor:
        document.y += 1
        document.figure(front.sketch)
        document.y += 1
    elif front.sketch:
        foot = foot_alone
    document.words(foot, pad=_TIGHT)


def _height(document: Document, blocks: dict[str, Rows]) -> float:
    rows = [row for rows in blocks.values() for row in rows]
    return 8 * len(blocks) + sum(document.height([Text(text, 8) for text in row], _HALF, _TIGHT) for row in rows)


def _block(document: Document, heading: str, rows: Rows, widths: tuple[float, float], left: float) -> None:
    document.y += 2
    heading_row(document, (heading,), (sum(widths),), left=left)
    for label, text in rows:
        document.row((Text(label, 8, colour=GREY), Text(text, 8)), widths, pad=_TIGHT, left=left)
