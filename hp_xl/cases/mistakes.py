"""A case in a range whose place on its sheet is known, so that a mistake can name its cell."""

import re
from contextlib import suppress
from typing import NamedTuple

from hp_core.common.errors import InputError
from hp_xl.calls.cells import Grid, is_blank
from hp_xl.cases.common import UNITS
from hp_xl.cases.locate import Block, Entry
from hp_xl.cases.outcome import range_block, solve_block
from hp_xl.cases.reader import kind_of
from hp_xl.units.wording import in_system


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
    block = None
    try:
        solve_block(block := placed_block(cells, corner))
    except InputError as error:
        entries, words = {}, str(error)
        with suppress(InputError, KeyError):  # the kind or the units may be the mistake
            entries = entries_by_name(block) if block else {}
            words = in_system(error.words, UNITS.read(entries[UNITS.name].value))
        if error.cells:
            return Mistake(words, list(error.cells))
        # The calculation's own refusals know no cells, but they name their inputs.
        blamed = [entry for name, entry in entries.items() if name in error.about.split()]
        addresses = [entry.value_address for entry in [each for each in blamed if not is_blank(each.value)] or blamed]
        return Mistake(f"{', '.join(addresses)}: {words}" if addresses else words, addresses)
    return Mistake("", [])
