"""A case in a range whose place on its sheet is known, so that a mistake can name its cell."""

import re
from contextlib import suppress
from typing import NamedTuple

from hp_core.common.errors import InputError
from hp_xl.calls.cells import Grid
from hp_xl.cases.common import UNITS
from hp_xl.cases.locate import Block, Entry
from hp_xl.cases.outcome import range_block, solve_block
from hp_xl.cases.reader import kind_of
from hp_xl.units.wording import in_system

_ADDRESS = re.compile(r"(?:^\s*|also at )([A-Z]{1,3}\d+)(?=[:,]|$)", re.M)


class Mistake(NamedTuple):
    words: str
    cells: list[str]


def placed_block(cells: Grid, corner: str) -> Block:
    """`corner` is the address of the range's first cell."""
    match = re.fullmatch(r"\$?([A-Z]{1,3})\$?([1-9]\d{0,6})", corner.upper())
    if not match:
        raise InputError('corner must be the address of the range\'s first cell, such as "A5"')
    column = sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(match[1])))
    return range_block(cells, (int(match[2]) - 1, column - 1))


def entries_by_name(block: Block) -> dict[str, Entry]:
    labels = kind_of(block).labels
    return {item.name: entry for entry in block.entries if (item := labels.get(entry.label))}


def mistake_in(cells: Grid, corner: str) -> Mistake:
    """Of a case that cannot be solved."""
    block, words = None, ""
    try:
        solve_block(block := placed_block(cells, corner))
    except InputError as error:
        words = str(error)
    addresses = _ADDRESS.findall(words)
    if addresses or block is None:
        return Mistake(words, addresses)
    # The calculation's own refusals know no cells, but they name their inputs.
    entries = entries_by_name(block)
    addresses = [entry.value_address for name, entry in entries.items() if _is_blamed(name, entry, words)]
    with suppress(InputError, KeyError):
        words = in_system(words, UNITS.read(entries[UNITS.name].value))
    return Mistake(f"{', '.join(addresses)}: {words}" if addresses else words, addresses)


def _is_blamed(name: str, entry: Entry, words: str) -> bool:
    if re.match(rf"(?:the )?{name.replace('_', '[_ ]')}(?: is\b| must\b|:)", words):
        return True
    return "_" in name and entry.value not in (None, "") and bool(re.search(rf"\b{name}\b", words))
