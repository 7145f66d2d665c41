"""Our values against those that a spreadsheet program left in the file."""

import math
from collections.abc import Iterable, Mapping

from hp_core.common.names import quoted
from hp_xl.calls.cells import Cell, CellError
from hp_xl.calls.error_values import classic_code
from hp_xl.recalc.addresses import Place
from hp_xl.recalc.dependencies import Dependencies, Places
from hp_xl.recalc.excel.values import to_text

# Their values depend on the day, the chance or the computer.
UNREPEATABLE = {"NOW", "TODAY", "RAND", "RANDBETWEEN", "RANDARRAY", "CELL", "INFO"}


def differences(
    stored: Mapping[Place, Cell], ours: Mapping[Place, Cell], changing: Iterable[Place], graph: Dependencies
) -> dict[Place, str]:
    """Words for each cell that differs, those that read no other such cell first.

    The formulas `changing`, and all that they feed, are expected to differ.
    """
    if not any(stored.values()):
        return {}  # A library that cannot calculate stores 0 for every formula.
    differing = [place for place, value in stored.items() if place in ours and not _agree(value, ours[place])]
    if differing:
        excused = graph.downstream(changing)
        differing = [place for place in differing if graph.formula_at[place] not in excused]
    others = Places(differing)

    def follows_another(place: Place) -> bool:
        return any(next(others.within(reference), None) for reference in graph.references(graph.formula_at[place]))

    return {
        place: f"the file holds {_words(stored[place])}, but it is calculated here as {_words(ours[place])}"
        for place in sorted(differing, key=lambda place: (follows_another(place), place))
    }


def _agree(stored: Cell, ours: Cell) -> bool:
    if isinstance(ours, CellError):
        return stored in (CellError(ours.code), CellError(classic_code(ours.code)))
    if isinstance(stored, float | bool) and isinstance(ours, float | bool):
        return math.isclose(stored, ours, rel_tol=1e-9, abs_tol=1e-14)
    return stored == ours


def _words(value: Cell) -> str:
    return value.code if isinstance(value, CellError) else quoted(value) if isinstance(value, str) else to_text(value)
