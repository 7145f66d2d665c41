"""One formula, outside any workbook."""

import re

from hp_core.common.cautions import caution
from hp_core.common.errors import InputError
from hp_core.common.names import quoted
from hp_xl.calls.cells import Cell, CellError, Grid
from hp_xl.recalc.engine import Engine, Notes, is_built_in, new_workbook
from hp_xl.recalc.failures import MEANINGS
from hp_xl.recalc.formula_text import STRING
from hp_xl.recalc.translation import Translator
from hp_xl.recalc.trust import doubts_about

_SHEET = "formula"
_PLACE = (0, 1, 1)


def evaluate_formula(text: str) -> Grid:
    """The formula's result. A cell that fails is a CellError with its reason; a formula that cannot be read raises.

    >>> evaluate_formula('=ROUND(HP_CONVERT({1, 2}, "in", "mm"), 1)')
    [[25.4, 50.8]]
    """
    bare = re.sub(rf"{STRING}|\{{[^}}]*\}}", "0", text).strip().removeprefix("=")
    if not bare.strip():
        raise InputError("the formula is empty")
    if marks := [mark for mark in "\"'“”;" if mark in bare]:
        advice = "separate arguments with commas" if marks == [";"] else 'put text between straight double quotes, "so"'
        raise InputError(f"cannot read the formula {quoted(text)}: {advice}")
    translation = Translator(is_built_in).translate(text, 0, 1, single=False)
    if translation.reads_cells or "INDIRECT" in translation.uses:
        raise InputError(f"the formula {quoted(text)} refers to cells, and there is no sheet; text needs double quotes")
    engine = Engine(new_workbook(), {0: _SHEET}, {})
    try:
        engine.workbook.add_sheet(_SHEET)
        engine.workbook.set_formula(_SHEET, 1, 1, f"={translation.text}")
        engine.calculate()
    except Exception as error:  # The engine's errors share no narrower class.
        detail = MEANINGS["#NAME?"] if "#NAME?" in str(error) else "check its brackets, commas and operators"
        raise InputError(f"cannot read the formula {quoted(text)}: {detail}") from None
    notes = engine.notes.get(_PLACE, Notes())
    first = engine.value(_SHEET, 1, 1)
    if refusal := notes.refusal or (first if isinstance(first, CellError) and first.reason else None):
        raise InputError(f"cannot calculate {quoted(text)}: {refusal.reason}")
    for message in [*doubts_about(translation.uses), *notes.warnings]:
        caution(True, message)

    def cell(row: int, column: int) -> Cell:
        value = engine.value(_SHEET, row + 1, column + 1)
        if not isinstance(value, CellError):
            return value
        return CellError(value.code, notes.reason(row, column) or value.reason or MEANINGS[value.code])

    return [[cell(row, column) for column in range(notes.shape[1])] for row in range(notes.shape[0])]
