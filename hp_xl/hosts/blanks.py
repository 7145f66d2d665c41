"""For the hosts that hand over a blank cell as 0."""

from hp_core.common.errors import InputError
from hp_xl.calls.cells import Cell
from hp_xl.calls.inputs import Input, Text
from hp_xl.units.dimension import Dimension

_MEANINGLESS = object()


def zero_in_doubt(item: Input) -> str | None:
    """How to write zero as text, if 0 and a blank would give this optional input different meanings.

    Otherwise 0 is no value of the input or is its default anyway, and can be taken for a blank.
    """
    if item.required:
        return None
    if isinstance(item.type, Dimension):
        return None if _meaning(item, 0.0) == _meaning(item, None) else f"0 {item.type.cell_unit.name}".strip()
    if isinstance(item.type, Text) and item.type.parse is not str:
        meaning = _meaning(item, 0.0)
        return None if meaning is _MEANINGLESS or meaning == _meaning(item, None) else "0"
    return None


def _meaning(item: Input, cell: Cell) -> object:
    try:
        return item.read(cell)
    except InputError:
        return _MEANINGLESS
