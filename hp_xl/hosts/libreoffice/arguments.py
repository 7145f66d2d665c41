"""What Calc hands to an add-in, read as the cells that it came from.

To a parameter of type `any`, one blank cell arrives as 0. To a table of strings it arrives as "", with numbers
written out, but only `any` parameters may be omitted. So an optional input comes as `any`, a required number as text,
and any other required input as a table of `any`, in which one blank cell is 0 too.
"""

import re
from typing import Any

from hp_core.common.errors import InputError
from hp_xl.calls.cells import Cell, CellError, Grid
from hp_xl.calls.inputs import Input
from hp_xl.hosts.blanks import zero_in_doubt
from hp_xl.units.dimension import Dimension


def arrives_as_text(item: Input) -> bool:
    return item.required and isinstance(item.type, Dimension)


def read_text(item: Input, rows: list[list[str]] | None, third: str) -> Grid | None:
    """An argument that Calc wrote out. `third` is how it writes 1/3."""
    if third.count("3") < 14:
        raise InputError(
            f"LibreOffice may have rounded {item.name}: under Tools > Options > LibreOffice Calc > Calculate, "
            'clear "Limit decimals for general number format"'
        )
    mark = third[1]
    number = re.compile(rf"-?\d+({re.escape(mark)}\d+)?(E[+-]\d+)?")

    def cell(text: str) -> Cell:
        return float(text.replace(mark, ".")) if number.fullmatch(text) else text or None

    return None if rows is None else [[cell(text) for text in row] for row in rows]


def read_any(item: Input, value: Any) -> Cell | Grid:
    if item.required and is_one_cell(value):
        value = value[0][0]
    if isinstance(value, list):
        return [[_cell(cell) for cell in row] for row in value]
    return _blank_or_zero(item) if value == 0 else _cell(value)


def is_one_cell(value: Any) -> bool:
    return isinstance(value, list) and len(value) == len(value[0]) == 1


def _cell(value: Any) -> Cell:
    if isinstance(value, dict):
        return CellError(value["error"])
    return None if value == "" else value


def _blank_or_zero(item: Input) -> Cell:
    """The default, where 0 is no value of this input or is the default anyway. Otherwise we must not guess."""
    if not (zero := zero_in_doubt(item)):
        return None
    raise InputError(
        f"{item.name} is 0 or a blank cell, which LibreOffice does not tell apart; "
        f'give its cell as a range, like A1:A1, or omit it for the default, or write "{zero}" in quotes for zero'
    )
