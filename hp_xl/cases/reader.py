"""From a block of cells to a case, with every problem reported at once."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from hp_core.common.cautions import caution
from hp_core.common.errors import InputError
from hp_core.common.names import name_key, nearest, quoted
from hp_core.common.words import Words
from hp_xl.calls.cells import Cell, CellError, is_blank
from hp_xl.calls.inputs import Input, Table
from hp_xl.calls.problems import Problems
from hp_xl.cases.case import Case
from hp_xl.cases.common import NAME, TAG, TITLE_BLOCK
from hp_xl.cases.kind import Kind
from hp_xl.cases.known import KINDS
from hp_xl.cases.locate import Block, Entry, find_blocks, no_case
from hp_xl.files.data_table import DataTable
from hp_xl.files.sheet import Date, Formula, Percentage, Sheet
from hp_xl.files.tables import TableFile
from hp_xl.units.dimension import Dimension
from hp_xl.units.quantities import read_quantity


def blocks_in_file(path: Path) -> list[Block]:
    file = TableFile(path)
    blocks = [block for sheet in file.sheets for block in find_blocks(sheet)]
    if not blocks or any(isinstance(cell, Formula) for block in blocks for cell in block.cells()):
        blocks = blocks_in(file.calculated(), path.name)
    for block in blocks:
        block.folder = path.parent
    return blocks


def blocks_in(sheets: Sequence[Sheet], where: str) -> list[Block]:
    blocks = [block for sheet in sheets for block in find_blocks(sheet)]
    if not blocks:
        raise no_case(where, sheets)
    return blocks


def kind_of(block: Block) -> Kind:
    entry = block.kind_entry
    problems = Problems()
    with problems.at(entry.value_address):
        kind = KINDS[str(entry.value or "")]
    problems.raise_if_any()
    return kind


def given_entries(block: Block) -> dict[str, str | tuple[float, str]]:
    """What a case holds so far, though it may not yet be whole."""
    return read_case(block, whole=False).given


def read_case(block: Block, whole: bool = True) -> Case:
    kind = kind_of(block)
    problems = Problems()
    values: dict[str, Any] = {}
    given: dict[str, str | tuple[float, str]] = {}
    seen: dict[str, Entry] = {"kind": block.kind_entry}
    figures = block.figures()
    if kind.data_input and (block.data_area or block.data_file):
        values[kind.data_input.name] = _FAULTY
        with problems.at(block.data_file.value_address if block.data_file else ""):
            table = values[kind.data_input.name] = _read_data(block)
            figures += table.figures() if block.data_area else []
    mark = block.table_mark if block.in_table else block.sheet.decimal_mark_among(figures)
    for heading in block.passed_over:
        caution(True, f"the column {quoted(heading)} only counts the rows, and is passed over", "column-passed-over")
    for doubt in (doubt for entry in (block.kind_entry, *block.entries) for doubt in entry.doubts):
        caution(True, doubt, "reading")
    for entry in _with_tag_apart(block.entries, kind):
        item = kind.labels.get(entry.label)
        name = item.name if item else name_key(entry.label)
        if item in TITLE_BLOCK:
            # Such words may stand above any case as its title, so nothing in them is a mistake.
            if not values.get(name) and (words := _title_words(entry)):
                values[name] = given[name] = kind.inputs[name].read(words)
        elif name in seen:
            problems.add(entry.label_address, _repeated(entry, seen[name]), seen[name].label_address)
        elif item is None or isinstance(item.type, Table):
            guess = nearest(entry.label, kind.labels.items)
            problems.add(entry.label_address, _unknown_label(entry, kind, guess))
            if guess:  # so that the right name is not also reported as missing
                values.setdefault(kind.labels[guess].name, _FAULTY)
        else:
            seen[name], values[name] = entry, _FAULTY
            unit = None
            with problems.at((not entry.fault and entry.unit_address) or entry.value_address):
                unit = _read_unit(item, entry)
            if unit is None:
                continue
            with problems.at(entry.value_address):
                values[name] = _read_value(item, entry, unit, mark)
                if not is_blank(entry.value):
                    given[name] = _as_given(item, entry, mark)
    for name, item in kind.inputs.items():
        if name not in values:
            values[name] = None if item.required else item.read(None)
    required = [name for name, item in kind.inputs.items() if item.required]
    for name in dict.fromkeys([*required, *kind.needs(values)]):
        if whole and values[name] is None:
            item = kind.inputs[name]
            where, state = (seen[name].value_address, "blank") if name in seen else ("", "missing")
            lack = f"{quoted(item.label)} is {state}"
            problems.add(where, Words("{lack}; it needs a value ({help})", lack=lack, help=item.help))
    problems.raise_if_any()
    return Case(values, given)


# Stands for a value that has been reported as wrong.
_FAULTY = object()


def _with_tag_apart(entries: list[Entry], kind: Kind) -> list[Entry]:
    """Alone, "tag" is the case's name. Beside a name or a title it is the equipment tag."""
    labels = [name_key(entry.label) for entry in entries if kind.labels.get(entry.label) is NAME]
    if labels.count("tag") != 1 or len(labels) == 1:
        return entries
    return [replace(entry, label=TAG.label) if name_key(entry.label) == "tag" else entry for entry in entries]


def _repeated(entry: Entry, first: Entry) -> str:
    other = f", as {quoted(first.label)}" * (name_key(first.label) != name_key(entry.label))
    return f"{quoted(entry.label)} is repeated; it is also at {first.label_address}{other}"


def _title_words(entry: Entry) -> Cell:
    if isinstance(entry.value, CellError):
        return entry.value.text if isinstance(entry.value, Date) else None
    return None if is_blank(entry.value) else entry.value


def _read_data(block: Block) -> DataTable:
    if block.data_file is None:
        assert block.data_area is not None
        rows, left = block.sheet.rows, block.data_area[1]
        below = [cell for cells in rows[block.end or len(rows) :] for cell in cells[left : left + 2]]
        caution(
            any(isinstance(c, float) for c in below),
            "the numbers below the end of the inputs are not read",
            "numbers-not-read",
        )
        sheet = replace(block.sheet, rows=rows[: block.end])
        return replace(DataTable.read(sheet, *block.data_area), other_figures=tuple(block.figures()))
    name = str(block.data_file.value).strip()
    if block.folder is None:
        raise InputError("in a spreadsheet the data goes in the rows below this one, and this cell stays empty")
    # A case may come from anyone, so it cannot point outside its own folder.
    if re.search(r"[/\\:\0]", name):
        raise InputError(f"{quoted(name)} must be the plain name of a file in the case's own folder")
    return DataTable.read(TableFile(block.folder / name).calculated()[0])


def _unknown_label(entry: Entry, kind: Kind, guess: str | None) -> str:
    if is_blank(entry.label):
        return f"the value {quoted(entry.value)} has no label"
    message = f"{quoted(entry.label)} is not a label of the kind {kind.name}"
    if guess:
        return f'{message}; did you mean "{guess}"?'
    closest = nearest(entry.label, kind.labels.items, cutoff=0)
    return f'{message}; the nearest is "{closest}", and a note must start with #'


def _read_unit(item: Input, entry: Entry) -> str:
    if entry.fault:
        raise InputError(entry.fault)
    if isinstance(entry.unit, CellError):
        raise InputError(f"the unit of {item.name} holds the error {entry.unit.code}")
    unit = "" if is_blank(entry.unit) else str(entry.unit).strip()
    # Checked beside a blank too: a value that slipped into the unit's column would be lost.
    if isinstance(item.type, Dimension):
        try:
            item.type.unit(unit)
        except InputError as error:
            raise error.led_by(f"{item.name}: ") from None
    elif unit not in ("", "-"):
        raise InputError(f"{item.name} takes no unit, but has {quoted(unit)}; put quotes around a value with commas")
    return unit


def _read_value(item: Input, entry: Entry, unit: str, decimal_mark: str | None) -> Any:
    if isinstance(entry.value, Percentage) and isinstance(item.type, Dimension) and item.type.cell_unit.name:
        raise InputError(f"{item.name} is formatted as a percentage, which is not a unit of {item.type.name}")
    return item.read(entry.value, unit, decimal_mark)


def _as_given(item: Input, entry: Entry, decimal_mark: str | None) -> str | tuple[float, str]:
    if not isinstance(item.type, Dimension):
        return f"{entry.value:.15g}" if isinstance(entry.value, float) else str(entry.value).strip()
    number, unit = read_quantity(entry.value, item.type, str(entry.unit or "").strip(), decimal_mark)
    return number, unit.name
