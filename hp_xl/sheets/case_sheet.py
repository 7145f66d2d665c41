"""A template's first sheet: the verdict and key results frozen above the inputs and one chart, on a laptop's screen."""

from collections.abc import Sequence
from typing import Any

from openpyxl.styles import Font
from openpyxl.workbook.defined_name import DefinedName

from hp_xl.calls.cells import Cell, Grid, column_letters
from hp_xl.calls.inputs import Input, Text
from hp_xl.cases.common import COMMON, NAME, TITLE_BLOCK, UNITS
from hp_xl.cases.kind import Kind
from hp_xl.cases.locate import END, RESULTS
from hp_xl.cases.outcome import MOST_KEY_RESULTS
from hp_xl.sheets import page as styles
from hp_xl.sheets.charts import float_chart
from hp_xl.sheets.drop_downs import DropDowns
from hp_xl.sheets.live_arrays import LiveArrays
from hp_xl.sheets.page import Live, Page
from hp_xl.units.dimension import Dimension
from hp_xl.units.quantities import format_quantity
from hp_xl.units.wording import in_system

# A laptop leaves 1,238 pixels beside Calc's sidebar, and Calc may give a character of width as many as 7.8.
_INPUT_WIDTHS, _CHART_WIDTHS = (27, 24, 11, 11), (20.5, 20.5, 20.5, 20.5)
_DATA_WIDTHS, _NARROW_CHART_WIDTHS = (19, 18, 18, 8.5, 8.5, 8.5, 8.5, 8.5), (19, 19, 19)
_GAP = 1.5
_NARROWEST_TILE = 18
_HEADER_ROW = 5
_DATA_ROWS = 60
_VERDICT_ROOM, _WARNINGS_ROOM = 300, 165  # characters
_RED, _GREY = ("FFFFFF", "D9342B"), ("9A9A9A", "F2F2F2")


def default_of(item: Input, system: str) -> str:
    """In the unit that stands beside the empty cell."""
    if item.required or item.default is None:
        return ""
    if isinstance(item.default, int | float) and isinstance(item.type, Dimension):
        unit = item.type.shown(system) if item.type.cell_unit.name else item.type.cell_unit
        return format_quantity(float(item.type.cell_unit.to_core(item.default)), unit)
    return str(item.default)


def cut_short(text: str, room: int, more: str = " ... (the rest is on the Warnings sheet)") -> str:
    """A formula for the text on one line, with a pointer to the rest."""
    line = f'TRIM(SUBSTITUTE({text},CHAR(10)," "))'
    return f'IF(LEN({text})>{room},LEFT({line},{room - len(more)})&"{more}",{line})'


def colour_by_status(page: Page, cells: str, verdict: str) -> None:
    for start, colour in styles.STATUS_FILLS.items():
        page.style_if(cells, f'UPPER(LEFT({verdict},{len(start)}))="{start}"', fill=colour)


class CaseSheet:
    def __init__(self, book: Any, kind: Kind, drop_downs: DropDowns):
        self._book, self._kind, self._drop_downs = book, kind, drop_downs
        inputs, chart = (_DATA_WIDTHS, _NARROW_CHART_WIDTHS) if kind.data_input else (_INPUT_WIDTHS, _CHART_WIDTHS)
        self._width = len(inputs)
        self._page = Page(book, "Case", (*inputs, _GAP, *chart), landscape=True)
        self._row = _HEADER_ROW

    def write(self, live: LiveArrays) -> None:
        self._inputs()
        self._head(live)
        self._page.sheet.freeze_panes = f"A{_HEADER_ROW + 1}"

    def show_chart(self, chart: Any, caption: str) -> None:
        left = self._width + 2
        widths = self._page.widths[left - 1 :]
        self._page.put(_HEADER_ROW, left, Live(f'=IFERROR({caption},"")'), styles.CAPTION, len(widths))
        float_chart(self._page, chart, _HEADER_ROW + 1, left, sum(widths))

    def _head(self, live: LiveArrays) -> None:
        page, kind = self._page, self._kind
        page.put(1, 1, kind.title, styles.SHEET_NAME)
        page.sheet.merge_cells("A1:A2")
        for place, (column, span) in enumerate(self._tiles()):
            for row, style in enumerate((styles.TILE_LABEL, styles.TILE_VALUE)):
                page.put(1 + row, column, Live(f'=IFERROR({live.overview.at(3 + place, row)},"")'), style, span)
                page.shrink(1 + row, column)
        page.sheet.row_dimensions[1].height, page.sheet.row_dimensions[2].height = 15, 21
        verdict = cut_short(live.verdict, _VERDICT_ROOM)
        count = live.warning_count
        first = cut_short(live.first_warning, _WARNINGS_ROOM, " ...")
        nothing = f'IF({live.status}&""="PASS","Nothing to act on.","Nothing else to act on.")'
        more = f'IF({live.counts}=" ","",CHAR(10)&"The Warnings sheet has "&TRIM({live.counts})&".")'
        warnings = f'IF({count}=0,{nothing},"1 of "&{count}&" to act on "&{first})&{more}'
        if kind.data_input:
            past = "Error: the data runs past its last row. Undo that, and insert rows above row "
            last = f"A{self._row}"
            verdict = f'IF(LEFT({last},{len(END)})="{END}",{verdict},"{past}"&ROW({last})&".")'
            below = f"COUNT(A{self._row + 1}:B{self._row + 2000})>0"
            warnings = f'IF({below},"The numbers below the end of the inputs are not read. ","")&{warnings}'
        page.banner(3, Live(f"={verdict}"), styles.LIVE_VERDICT, lines=2)
        page.banner(4, Live(f'=IF(LEFT(A3,5)="Error"," ",{warnings})'), styles.LIVE_WARNING, lines=2)
        colour_by_status(page, "A3", "$A$3")

    def _tiles(self) -> list[tuple[int, int]]:
        """The first column and the span of each key result."""
        tiles, first, widths = [], 2, self._page.widths
        for column in range(2, len(widths) + 1):
            if sum(widths[first - 1 : column]) >= _NARROWEST_TILE:
                tiles.append((first, column - first + 1))
                first = column + 1
        *others, (last, _) = tiles[:MOST_KEY_RESULTS]
        return [*others, (last, len(widths) - last + 1)]

    def _inputs(self) -> None:
        page, kind = self._page, self._kind
        for column, heading in enumerate(("label", "value", "unit"), 1):
            page.put(_HEADER_ROW, column, heading, styles.COLUMN_HEADING if column == 2 else styles.HEADING)
        page.put(_HEADER_ROW, 4, "if blank", styles.HEADING, self._width - 3)
        # Unseen, it tells a report where a table of data ends on the right.
        page.put(_HEADER_ROW, self._width + 1, RESULTS, styles.Style(Font(size=1))).number_format = ";;;"
        self._heading(f"Fill in the yellow cells; click one for its help. {kind.summary}", styles.NOTE)
        in_view = self._in_view()
        for item in (UNITS, *in_view):
            self._input(item)
        if kind.example_note:
            self._heading(kind.example_note, styles.NOTE)
        self._folded("Title block of the report", (NAME, *TITLE_BLOCK), with_kind=True)
        for title, items in kind.sections.items():
            self._folded(title, [item for item in items if item not in in_view and item is not kind.data_input])
        if kind.data_input:
            self._data(kind.data_input, kind.example_entry(kind.data_input.name)[0])
        self._heading(f"{END}. The cells below and to the right are yours.", styles.NOTE)
        last = column_letters(self._width - 1) if kind.data_input else "C"
        self._book.defined_names["case"] = DefinedName("case", attr_text=f"Case!$A${_HEADER_ROW}:${last}${self._row}")
        self._colour_rows(last)

    def _in_view(self) -> list[Input]:
        """The main inputs first, and then the others that the example has or shows."""
        kind = self._kind
        shown = {*kind.example, *kind.shown}
        items = (kind.inputs[name] for name in dict.fromkeys([*kind.main_inputs, *kind.inputs]))
        return [i for i in items if (i.required or i.name in shown) and i not in COMMON and i is not kind.data_input]

    def _heading(self, words: str, style: styles.Style, span: int = 0) -> None:
        self._row += 1
        self._page.put(self._row, 1, words if words.startswith("#") else f"# {words}", style, span or self._width)

    def _folded(self, title: str, items: Sequence[Input], with_kind: bool = False) -> None:
        if not items:
            return
        page = self._page
        self._heading(title, styles.SECTION, 3)
        heading = self._row
        for item in items:
            self._input(item)
        filled = f"COUNTA(B{heading}:B{self._row})"
        state = Live(f'=IF({filled}>0,{filled}&" filled in","open with +")')
        page.put(heading, 4, state, styles.SECTION_NOTE, self._width - 3)
        if with_kind:
            self._row += 1
            page.put(self._row, 1, "kind")
            page.put(self._row, 2, self._kind.name, styles.VALUE)
        # A name that `hpxl streams` carried over must not be hidden.
        page.fold(heading, self._row, closed=not any(item.name in self._kind.example for item in items))

    def _input(self, item: Input) -> None:
        self._row += 1
        page, row, system = self._page, self._row, self._kind.system
        value, unit = (system.upper(), None) if item is UNITS else self._kind.example_entry(item.name)
        page.put(row, 1, item.label)
        page.put(row, 2, value, styles.INPUT).number_format = "@" if item in (NAME, *TITLE_BLOCK) else "General"
        page.put(row, 3, "")
        if isinstance(item.type, Dimension) and item.type.cell_unit.name:
            # An example's bare number is in cell units; an empty cell offers the everyday unit.
            fallback = item.type.shown(system) if value is None else item.type.cell_unit
            page.put(row, 3, unit or fallback.name, styles.INPUT_UNIT)
            page.shrink(row, 3)
            self._drop_downs.add(page, f"C{row}", [each.name for each in item.type.units])
        text = item.type if isinstance(item.type, Text) else Text()
        self._drop_downs.add(page, f"B{row}", text.choices, text.closed, item.label, in_system(item.help, system))
        page.put(row, 4, "" if item is UNITS else default_of(item, system), styles.HELP, self._width - 3)

    def _data(self, item: Input, example: Grid) -> None:
        page = self._page
        self._row += 1
        page.put(self._row, 1, item.label, styles.SECTION)
        page.put(self._row, 2, "", styles.SECTION)
        page.put(self._row, 3, item.help, styles.SECTION_NOTE, self._width - 2)
        for offset in range(_DATA_ROWS + 1):
            self._row += 1
            cells: Sequence[Cell] = example[offset] if offset < len(example) else []
            for column in range(self._width):
                value = cells[column] if column < len(cells) else None
                page.put(self._row, column + 1, value, styles.INPUT).number_format = "General"

    def _colour_rows(self, last: str) -> None:
        first = f"A{_HEADER_ROW + 1}"
        cells = f"{first}:{last}{self._row}"

        def listed(column: str, name: str) -> str:
            return f'ISNUMBER(FIND(" "&ADDRESS(ROW({first}),COLUMN({column}),4)&" ",{name}))'

        self._page.style_if(cells, f"OR(ISERROR({first}),{listed(first, 'wrong_cells')})", *_RED)
        self._page.style_if(cells, listed(f"$B{_HEADER_ROW + 1}", "unused_cells"), *_GREY)
