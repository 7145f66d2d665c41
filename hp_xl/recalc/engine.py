"""The formula engine (formualizer) with our functions in it, and notes on what happened in each cell."""

import math
import re
import weakref
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import chain, islice
from typing import Any

from hp_core.common.cautions import collect_cautions
from hp_core.common.errors import InputError
from hp_core.common.names import nearest
from hp_xl.calls import bounds, journal
from hp_xl.calls.catalogue import CellFunction
from hp_xl.calls.cells import Cell, CellError, Grid
from hp_xl.functions import CATALOGUE
from hp_xl.recalc import translation
from hp_xl.recalc.addresses import LAST_COLUMN, LAST_ROW, Area, Place, sheet_prefix
from hp_xl.recalc.elementwise import Elementwise, element_of
from hp_xl.recalc.excel import FUNCTIONS
from hp_xl.recalc.excel.dates import FROM_1904
from hp_xl.recalc.excel.lookups import index_position
from hp_xl.recalc.excel.operators import operate
from hp_xl.recalc.excel.values import outcome, to_text, to_truth
from hp_xl.recalc.references import Reference, Scope, offset
from hp_xl.recalc.shortcuts import IS_MATCH, is_match
from hp_xl.recalc.unsupported import Unsupported

_CODES = {
    "Null": "#NULL!",
    "Div": "#DIV/0!",
    "Value": "#VALUE!",
    "Ref": "#REF!",
    "Name": "#NAME?",
    "Num": "#NUM!",
    "Na": "#N/A",
    "Spill": "#SPILL!",
    "Calc": "#CALC!",
}
_KINDS = {code: kind for kind, code in _CODES.items()}
_PLAIN = {float, str, bool, type(None)}
_LARGEST_SPILL = 10_000  # cells; the engine gives #SPILL! beyond
_MOST_PASSES = 100
# Failures of the engine, not of the formula: a spreadsheet program might have given a number.
_CIRCULAR = CellError("#N/A", "it is part of a circular reference, or depends on one")
_UNREADABLE = CellError("#N/A", "the formula cannot be read")
_UNSUPPORTED = CellError("#N/A", "the formula uses a feature that is not supported without a spreadsheet program")


@dataclass(slots=True)
class Notes:
    """What the last calculation of one formula left behind."""

    shape: tuple[int, int] = (1, 1)  # of its result, before that was fitted to its cells
    refusal: CellError | None = None  # why it cannot be calculated here
    failed_calls: list[Grid] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    reached: list[Reference] = field(default_factory=list)  # by INDIRECT or OFFSET

    def reason(self, row: int, column: int) -> str:
        """Why one of our functions failed for this element of the result; empty if none did."""
        for grid in self.failed_calls:
            aligned = (len(grid), len(grid[0])) == self.shape and row < len(grid) and column < len(grid[0])
            for cell in [grid[row][column]] if aligned else (cell for line in grid for cell in line):
                if isinstance(cell, CellError) and _is_cause(cell):
                    return cell.reason
        return ""


class Engine:
    """`shapes` gives the size that each formula's result is fitted to; one that is absent may spill."""

    def __init__(
        self,
        workbook: Any,
        sheets: Mapping[int, str],
        shapes: Mapping[Place, tuple[int, int]],
        scope: Scope | None = None,
        dates_from_1904: bool = False,
    ):
        self.workbook = workbook
        self.notes: dict[Place, Notes] = {}
        self._sheets, self._shapes = sheets, shapes
        self._scope, self._dates_from_1904 = scope or Scope(), dates_from_1904
        self._large: dict[Place, list[list[Any]]] = {}
        self._pending: dict[Place, Notes] = defaultdict(Notes)
        self._elementwise = Elementwise(new_workbook(None, dates_from_1904))
        self._heard: list[str] = []
        self._called_volatile = False
        workbook.set_temporal_egress("serial")
        # The garbage collector cannot see through the workbook, so its callbacks must not keep us alive.
        me = weakref.proxy(self)
        for function in CATALOGUE.values():
            call = partial(Engine._answer, me, partial(Engine._call, function=function))
            workbook.register_function(function.name, call, volatile=function.volatile)
        helpers: dict[str, Callable[..., Any]] = {
            translation.APPLY: lambda _, place, name, origins, *values: FUNCTIONS[name].apply(origins, values),
            translation.OPERATE: lambda _, place, steps, *operands: operate(steps, operands),
            translation.GUARD: lambda _, place, value: value,
            translation.POSITION: lambda _, place, *numbers: outcome(index_position, _single(numbers)),
            translation.IS_FOUND: lambda _, place, *values: _found(*values),
            translation.SAME: lambda _, place, first, second: _whatever_the_cut(first, second),
            translation.NAMED: Engine._named,
            translation.SHIFTED: Engine._shifted,
            translation.EACH: Engine._each,
            translation.REFUSE: Engine._refuse,
            translation.UNKNOWN: Engine._unknown,
        }
        for name, helper in helpers.items():
            workbook.register_function(name, partial(Engine._answer, me, helper))
        workbook.register_function(translation.RESULT, partial(Engine._result, me))
        workbook.register_function(IS_MATCH, is_match)
        workbook.register_function(translation.BLANK, lambda: None)
        workbook.register_function(translation.IS_ARRAY, lambda value: isinstance(value, list))

    def calculate(self) -> None:
        journal.ERRORS.clear()
        journal.WARNINGS.clear()
        dates = FROM_1904.set(self._dates_from_1904)
        try:
            with collect_cautions() as self._heard:
                self.workbook.evaluate_all()
                self._spill_large_arrays()
                if self._called_volatile:
                    self.workbook.evaluate_all()  # HP_ERRORS must come after the calls that it reports.
        finally:
            FROM_1904.reset(dates)
        # Some errors of the engine's end a formula at once, before its result has been taken.
        for place, notes in self._pending.items():
            if isinstance(self.value(self._sheets[place[0]], *place[1:]), CellError):
                self.notes.setdefault(place, notes)

    def _spill_large_arrays(self) -> None:
        """Enter as values the arrays that are too large for the engine, until what depends on them settles."""
        entered: dict[Place, list[list[Any]]] = {}
        for _ in range(_MOST_PASSES):
            changed = {place: grid for place, grid in self._large.items() if grid != entered.get(place)}
            if not changed:
                return
            for place, grid in changed.items():
                self._enter(place, [[None] * len(line) for line in entered.get(place, [])])
                if self._has_room(place, len(grid), len(grid[0])):
                    self._enter(place, grid)
                    entered[place] = grid
                else:
                    del self._large[place]
                    self.workbook.set_value(self._sheets[place[0]], *place[1:], _to_engine(CellError("#SPILL!")))
            self.workbook.evaluate_all()
        raise InputError("its large arrays depend on one another without end")

    def _has_room(self, place: Place, height: int, width: int) -> bool:
        sheet, row, column = place
        area = Area(row, column, row + height - 1, column + width - 1)
        if area.bottom > LAST_ROW or area.right > LAST_COLUMN:
            return False
        return all(self.value(self._sheets[sheet], *cell) is None for cell in islice(area.cells(), 1, None))

    def _enter(self, place: Place, grid: list[list[Any]]) -> None:
        """All but the first cell, which holds the formula."""
        sheet, row, column = self._sheets[place[0]], place[1], place[2]
        if grid and len(grid[0]) > 1:
            self.workbook.set_values_batch(sheet, row, column + 1, [grid[0][1:]])
        if len(grid) > 1:
            self.workbook.set_values_batch(sheet, row + 1, column, grid[1:])

    def value(self, sheet: str, row: int, column: int) -> Cell:
        value = _from_engine(self.workbook.get_value(sheet, row, column))
        return CellError("#NUM!") if type(value) is float and not math.isfinite(value) else value

    def _answer(self, helper: Callable[..., Any], sheet: float, row: int, column: int, *arguments: Any) -> Any:
        """Every call from a formula comes through here, so that no failure becomes an error that IFERROR could hide."""
        place = int(sheet), row, column
        try:
            values = [a if type(a) is float or type(a) is str else _from_engine(a, True) for a in arguments]
            result = helper(self, place, *values)
        except Unsupported as reason:
            result = self._refuse(place, str(reason))
        except Exception as error:  # The engine would make an ordinary #VALUE! of it.
            result = self._refuse(place, f"internal error, please report it: {type(error).__name__}: {error}")
        if self._heard:
            self._pending[place].warnings += self._heard
            self._heard.clear()
        return result if type(result) is float else _to_engine(result)

    def _call(self, place: Place, *arguments: Any, function: CellFunction) -> Cell | Grid:
        self._called_volatile |= function.volatile
        grid = function.in_cells(arguments)
        if len(grid) == 1 and len(grid[0]) == 1 and type(grid[0][0]) is float:
            return grid[0][0]
        if any(isinstance(cell, CellError) for line in grid for cell in line):
            self._pending[place].failed_calls.append(grid)
        return [["" if cell is None else cell for cell in line] for line in grid]

    def _result(self, sheet: float, row: int, column: int, value: Any) -> Any:
        """Every formula ends here, so notes from an earlier, provisional calculation of it are replaced."""
        place = int(sheet), row, column
        notes = self._pending.pop(place, None)
        if notes is None and not isinstance(value, list) and self._shapes.get(place, (1, 1)) == (1, 1):
            self.notes.pop(place, None)
            return 0.0 if value is None else value
        self.notes[place] = notes = notes or Notes()
        grid = (value if isinstance(value, list) else [[value]]) or [[None]]
        notes.shape = len(grid), len(grid[0])
        height, width = self._shapes.get(place, notes.shape)
        if height * width > bounds.FILE_CELLS:
            notes.refusal = CellError("#NUM!", f"its result is more than the limit of {bounds.FILE_CELLS:,} cells")
            notes.shape = 1, 1
            return _to_engine(notes.refusal)
        grid = [[0.0 if cell is None else cell for cell in line] for line in grid]
        fitted = [[element_of(grid, down, across) for across in range(width)] for down in range(height)]
        if height * width > _LARGEST_SPILL or place in self._large:
            self._large[place] = fitted
        return fitted[0][0] if (height, width) == (1, 1) or place in self._large else fitted

    def _each(self, place: Place, function: str, *arguments: Any) -> Any:
        return _from_engine(self._elementwise.apply(function, [_to_engine(each) for each in arguments]), True)

    def _named(self, place: Place, is_whole: bool, *arguments: Any) -> Cell:
        def find(text: Cell, a1: Cell = True) -> str:
            return self._reach(place, is_whole, *self._scope.indirect(place, to_text(text), to_truth(a1)))

        return outcome(find, _single(arguments))

    def _shifted(self, place: Place, is_whole: bool, sheet: float, *arguments: Any) -> Cell:
        def find(top: float, left: float, height: float, width: float, *steps: Cell) -> str:
            base = Area(*map(int, (top, left, top + height - 1, left + width - 1)))
            return self._reach(place, is_whole, int(sheet), offset(base, *steps))

        return outcome(find, _single(arguments))

    def _reach(self, place: Place, is_whole: bool, sheet: int, area: Area) -> str:
        self._pending[place].reached.append((sheet, area))
        return f"{sheet_prefix(self._sheets[sheet])}{area if is_whole else self._scope.in_use(area)}"

    def _refuse(self, place: Place, reason: str, code: str = "#N/A") -> CellError:
        notes = self._pending[place]
        notes.refusal = notes.refusal or CellError(code, reason)
        return notes.refusal

    def _unknown(self, place: Place, name: str) -> CellError:
        if not name.upper().startswith("HP"):
            reason = f"the function {re.sub(r'^(_xl[a-z]+[.])+', '', name)} is not known without a spreadsheet program"
        else:
            guess = nearest(name, CATALOGUE)
            reason = f"there is no function {name}" + (f"; did you mean {guess}?" if guess else "")
        return self._refuse(place, reason, "#NAME?")


def new_workbook(content: bytes | None = None, dates_from_1904: bool = False) -> Any:
    import formualizer

    settings = formualizer.EvaluationConfig()
    settings.enable_parallel = False  # Our functions hold Python's lock, and their warnings belong to this thread.
    settings.cycle_detection = "runtime"  # As in Excel, a loop in the branch of an IF not taken is no loop.
    settings.date_system = "1904" if dates_from_1904 else "1900"
    config = formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False)
    return formualizer.Workbook.from_bytes(content, config=config) if content else formualizer.Workbook(config=config)


@cache
def is_built_in(name: str) -> bool:
    # The engine lists no functions of its own, but refuses to let one be replaced.
    try:
        new_workbook().register_function(name, print)
    except RuntimeError:
        return True
    return False


def _is_cause(error: CellError) -> bool:
    return " holds the error #" not in error.reason


def _single(values: Sequence[Any]) -> Sequence[Any]:
    if any(isinstance(value, list) for value in values):
        raise Unsupported("an array is not supported where INDEX, CHOOSE, INDIRECT or OFFSET has one here")
    return values


def _found(value: Any, lost: bool = False) -> Cell:
    """TRUE, or the error that stands in place of a reference. One that is `lost` must be an error."""
    if lost and not isinstance(value, CellError):
        raise Unsupported("it needs a reference to cells where it has a value")
    return value if isinstance(value, CellError) else True


def _whatever_the_cut(first: Any, second: Any) -> Any:
    """The results of one formula with its whole columns cut off at two places."""
    if isinstance(first, list) and isinstance(second, list):
        second = [line[: len(first[0])] for line in second[: len(first)]]
    if first != second:
        raise Unsupported("its value depends on the empty cells of a whole column or row; give the range an end")
    return first


def _from_engine(value: Any, strict: bool = False) -> Any:
    """If `strict`, a failure of the engine's own raises."""
    if isinstance(value, list):
        if strict and not value:
            raise Unsupported(_UNSUPPORTED.reason)
        if _PLAIN.issuperset(map(type, chain.from_iterable(value))):
            return value
        return [[cell if type(cell) in _PLAIN else _from_engine(cell, strict) for cell in line] for line in value]
    if isinstance(value, dict):
        kind = value.get("kind", "")
        if kind in _CODES:
            return CellError(_CODES[kind])
        failure = {"Circ": _CIRCULAR, "Error": _UNREADABLE}.get(kind, _UNSUPPORTED)
        if strict:
            raise Unsupported(failure.reason)
        return failure
    return float(value) if type(value) is int else value


def _to_engine(value: Any) -> Any:
    if isinstance(value, list):
        cells = [[_to_engine(cell) for cell in line] for line in value]
        return cells[0][0] if len(cells) == 1 and len(cells[0]) == 1 else cells
    if isinstance(value, CellError):
        return {"type": "Error", "kind": _KINDS.get(value.code, "Value")}
    return value
