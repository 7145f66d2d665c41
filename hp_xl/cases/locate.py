"""Finding cases on a sheet by what the cells say, wherever they stand."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from pathlib import Path

from hp_core.common.errors import InputError
from hp_core.common.names import name_key, nearest, quoted
from hp_xl.calls.cells import Cell, is_blank
from hp_xl.cases.common import NAME, TITLE_BLOCK
from hp_xl.cases.kind import Kind
from hp_xl.cases.known import KINDS
from hp_xl.files.sheet import Percentage, Sheet, counts_rows, is_note_heading, split_heading
from hp_xl.units import DIMENSIONS
from hp_xl.units.dimension import Dimension

RESULTS = "results"
END = "# End of the inputs"
_TITLE_LABELS = {item.label for item in TITLE_BLOCK}
_HEADINGS = {
    "label": ("label", "labels", "parameter", "input", "field", "item", "quantity"),
    "value": ("value", "values"),
    "unit": ("unit", "units", "uom"),
}


@dataclass(frozen=True)
class Entry:
    """One label with its value. `fault` is something already seen to be wrong with it.

    `doubts` are warnings about the formulas that gave it.
    """

    label: str
    value: Cell
    unit: Cell
    label_address: str
    value_address: str
    fault: str = ""
    doubts: tuple[str, ...] = ()
    unit_address: str = ""


@dataclass
class Block:
    """The cells of one case. `data_area` is the top, left and right edge of its table, if it has one."""

    sheet: Sheet
    title: str
    kind_entry: Entry
    entries: list[Entry] = field(default_factory=list)
    data_area: tuple[int, int, int | None] | None = None
    data_file: Entry | None = None  # names a file that holds the table instead
    folder: Path | None = None  # of the file that the case came from
    in_table: bool = False  # one row of a table of cases
    table_mark: str | None = None  # the decimal mark that the rows of that table settle for one another
    passed_over: Sequence[str] = ()  # the headings of that table's columns that seem only to count its rows
    end: int | None = None  # the row that ends it, if it has one

    def figures(self) -> list[Cell]:
        """The values of its quantities. A title, a name or a note must not settle what "1,250" means."""
        kind = KINDS.get(str(self.kind_entry.value or ""))
        items = ((kind and kind.labels.get(entry.label), entry.value) for entry in self.entries)
        return [value for item, value in items if item and isinstance(item.type, Dimension)]

    def cells(self) -> Iterator[Cell]:
        for entry in (self.kind_entry, *self.entries):
            yield from (entry.label, entry.value, entry.unit)
        if self.data_area:
            top, left, right = self.data_area
            yield from chain.from_iterable(cells[left:right] for cells in self.sheet.rows[top : self.end])


def find_blocks(sheet: Sheet) -> list[Block]:
    """Every case on the sheet: lists that run down, or a table with one case a row."""
    blocks: list[Block] = []
    taken: set[int] = set()
    for row, cells in enumerate(sheet.rows):
        for column, cell in enumerate(cells):
            if column in taken or not (isinstance(cell, str) and len(cell) < 40 and name_key(cell) == "kind"):
                continue
            if _heads_a_table(sheet, row, column):
                return blocks + _table_blocks(sheet, row, column)
            header = _header_above(sheet, row, column)
            if header or KINDS.get(sheet.text(row, column + 1)) or _has_labels(sheet, column):
                blocks.append(_list_block(sheet, row, column, header))
                taken.add(column)
    return blocks


def no_case(where: str, sheets: Sequence[Sheet]) -> InputError:
    message = f'{where} holds no case: it needs a row labelled "kind" whose value is one of {", ".join(KINDS.items)}'
    for sheet in sheets:
        for row, cells in enumerate(sheet.rows[:300]):
            for column in range(1, min(len(cells), 30)):
                if KINDS.get(sheet.text(row, column)) and sheet.text(row, column - 1):
                    label = quoted(sheet.text(row, column - 1))
                    return InputError(f'{message}. Should {label} at {sheet.address(row, column - 1)} be "kind"?')
    return InputError(message)


def _is_label(text: str) -> bool:
    label = split_heading(text)[0]
    if not label or len(label) >= 60 or label.lower() in _TITLE_LABELS:
        return False
    return any(kind.labels.get(label) for kind in KINDS.items.values())


def _is_remark(heading: str) -> bool:
    return is_note_heading(heading) and not _is_label(heading)


def _has_labels(sheet: Sheet, column: int) -> bool:
    return sum(_is_label(sheet.text(row, column)) for row in range(min(len(sheet.rows), 300))) >= 3


def _heads_a_table(sheet: Sheet, row: int, column: int) -> bool:
    labels = sum(_is_label(sheet.text(row, other)) for other in range(min(len(sheet.rows[row]), 300)))
    return labels >= 2 and not KINDS.get(sheet.text(row, column + 1))


def _header_above(sheet: Sheet, kind_row: int, label_column: int) -> tuple[int, int, int | None] | None:
    """The header's row and its value and unit columns."""
    for row in range(kind_row - 1, -1, -1):
        if name_key(sheet.text(row, label_column)) not in _HEADINGS["label"]:
            continue
        keys = [name_key(sheet.text(row, column)) for column in range(len(sheet.rows[row]))]
        # Nearest first, and to the right before the left: another case may stand alongside.
        columns = sorted(range(len(keys)), key=lambda column: abs(column - label_column - 1.4))
        value, unit = (next((c for c in columns if keys[c] in _HEADINGS[name]), None) for name in ("value", "unit"))
        if value is not None:
            return row, value, _unheaded_units(sheet, row, label_column, value) if unit is None else unit
    return None


def _unheaded_units(sheet: Sheet, header_row: int, label_column: int, value_column: int) -> int | None:
    """Units under a missing or foreign heading must not be passed over: take the column that holds the most."""

    def units_in(column: int) -> int:
        texts = (sheet.text(row, column) for row in range(header_row + 1, min(len(sheet.rows), header_row + 300)))
        return sum(any(dimension.find(text) for dimension in DIMENSIONS) for text in texts if text.strip("-"))

    others = [c for c in range(max(label_column - 2, 0), label_column + 6) if c not in (label_column, value_column)]
    best = max(others, key=units_in)
    return best if units_in(best) else None if value_column + 1 == label_column else value_column + 1


def _entry(
    sheet: Sheet, label_at: tuple[int, int], value_at: tuple[int, int], unit_at: tuple[int, int | None]
) -> Entry:
    label = sheet.cell(*label_at)
    (value, doubts), (unit, of_unit) = sheet.with_doubts(*value_at), sheet.with_doubts(*unit_at)
    text, own_unit = split_heading(sheet.text(*label_at))
    fault = ""
    if own_unit and not is_blank(unit) and str(unit).strip() != own_unit:
        fault = f"the label says {quoted(own_unit)} and the unit says {quoted(unit)}; keep one"
    unit = own_unit if is_blank(unit) else unit
    if isinstance(value, Percentage) and str(unit).strip() == "%":
        unit = ""
    shown = label if isinstance(label, str) and not own_unit else text
    addresses = sheet.address(*label_at), sheet.address(*value_at)
    # In a table of cases one unit serves every row, so the value's cell says more.
    beside = unit_at[1] is not None and unit_at[0] == value_at[0] and not own_unit
    unit_address = sheet.address(unit_at[0], unit_at[1] or 0) if beside else addresses[1]
    return Entry(shown, value, unit, *addresses, fault, (*doubts, *of_unit), unit_address)


def _list_block(sheet: Sheet, kind_row: int, column: int, header: tuple[int, int, int | None] | None) -> Block:
    header_row, value_column, unit_column = header or (None, column + 1, column + 2)

    def entry(row: int) -> Entry:
        found = _entry(sheet, (row, column), (row, value_column), (row, unit_column))
        after = value_column + 1
        unheaded = after not in (column, unit_column) and not sheet.text(header_row or 0, after)
        if sheet.origin == "text" and unheaded and sheet.text(row, after)[:1].isdigit():
            return replace(
                found,
                fault=f"{quoted(sheet.text(row, after))} follows the value; put quotes around a number with a comma",
            )
        return found

    block = Block(sheet, sheet.name, entry(kind_row))
    kind: Kind | None = KINDS.get(sheet.text(kind_row, value_column))
    block.end = next((r for r in range(kind_row, len(sheet.rows)) if sheet.text(r, column).startswith(END)), None)
    near = [label for label in kind.labels.items if label not in _TITLE_LABELS] if kind else []
    for row in range(len(sheet.rows))[: block.end]:
        label, value = sheet.text(row, column), sheet.text(row, value_column)
        if row in (kind_row, header_row) or (label.startswith("#") and isinstance(sheet.cell(row, column), str)):
            continue
        if header_row is not None and row < header_row:
            is_title = not (value and kind and (kind.labels.get(label) or nearest(label, near, 0.85)))
        else:
            is_title = not value and (not label or (header_row is None and row < kind_row))
        if is_title or _is_remark(label):
            continue
        if kind and kind.data_input and kind.labels.get(label) is kind.data_input:
            if value:
                block.data_file = entry(row)
                continue
            # In a template the results stand beside the data, under a heading of their own.
            headings = sheet.rows[header_row] if header_row is not None else ()
            block.data_area = (
                row + 1,
                min(column, value_column, column if unit_column is None else unit_column),
                next((c for c, cell in enumerate(headings) if cell == RESULTS), None),
            )
            break
        block.entries.append(entry(row))
    return block


def _table_blocks(sheet: Sheet, header_row: int, kind_column: int) -> list[Block]:
    """Under the labels there may be a row of units, known by having no kind."""
    filled = [row for row in range(header_row + 1, len(sheet.rows)) if not all(map(is_blank, sheet.rows[row]))]
    filled = [row for row in filled if not str(sheet.cell(row, 0)).startswith("# ")]
    unit_row = -1
    if filled and _is_unit_row(sheet, filled[0], kind_column):
        unit_row = filled.pop(0)
    if not filled:
        raise InputError(f"the table of cases at {sheet.address(header_row, kind_column)} has no rows")
    headings = [sheet.text(header_row, column) for column in range(max(len(sheet.rows[row]) for row in filled))]
    counters = [
        column
        for column, heading in enumerate(headings)
        if column != kind_column
        and counts_rows(sheet.text(row, column) for row in filled)
        and not _is_near_label(heading)
    ]
    notes = [column for column, heading in enumerate(headings) if heading.startswith("#") or _is_remark(heading)]
    # One that stands first needs no word. Among the inputs it may be an input under a wrong name.
    passed_over = [headings[c] for c in counters if headings[c] and c not in notes and any(headings[:c])]
    blocks = []
    for row in filled:
        entries = {
            column: _entry(sheet, (header_row, column), (row, column), (unit_row, column))
            for column in range(max(len(sheet.rows[row]), kind_column + 1))
            if column == kind_column or not (is_blank(sheet.cell(row, column)) or column in counters or column in notes)
        }
        names = [sheet.text(row, c) for c, entry in entries.items() if name_key(entry.label) in _NAME_KEYS]
        title = names[0] if names else f"{sheet.name} row {row + 1}"
        blocks.append(Block(sheet, title, entries.pop(kind_column), list(entries.values()), in_table=True))
    mark = sheet.decimal_mark_among(chain.from_iterable(block.figures() for block in blocks))
    return [replace(block, table_mark=mark, passed_over=passed_over) for block in blocks]


def _is_near_label(heading: str) -> bool:
    """A heading with a unit is meant as a label, and so is a label misspelt."""
    label, unit = split_heading(heading)
    return bool(unit) or _is_label(label) or any(nearest(label, k.labels.items, 0.8) for k in KINDS.items.values())


_NAME_KEYS = {name_key(label) for label in (NAME.label, *NAME.aliases)}


def _is_unit_row(sheet: Sheet, row: int, kind_column: int) -> bool:
    texts = [sheet.text(row, column) for column in range(len(sheet.rows[row]))]
    has_number = any(text[:1].isdigit() and not text.startswith("1/") for text in texts)
    return name_key(sheet.text(row, kind_column)) in ("", *_HEADINGS["unit"]) and not has_number
