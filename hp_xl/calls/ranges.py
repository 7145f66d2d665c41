"""A function over ranges: broadcast them, and let a bad element spoil only its own cell."""

import math
from collections.abc import Callable, Iterator, Mapping
from itertools import islice
from typing import Any

import numpy as np

from hp_core.common.errors import InputError
from hp_core.common.numerics import Array
from hp_xl.calls import bounds
from hp_xl.calls.cells import CellError, Grid
from hp_xl.calls.inputs import Input
from hp_xl.units.dimension import Dimension

# Elements worked at a time: the temporaries stay in the processor's cache and memory stays flat.
_CHUNK = 16384

Compute = Callable[[dict[str, Any]], Any]
Explain = Callable[[int], CellError]


def as_grid(cells: Any) -> Grid:
    """Any range as rows of equal length. A flat list is a column."""
    if hasattr(cells, "to_numpy"):
        cells = cells.to_numpy()
    if isinstance(cells, np.ndarray):
        cells = cells.tolist()
    if not isinstance(cells, list | tuple | range):
        return [[cells]]
    rows = [list(row) if isinstance(row, list | tuple | np.ndarray) else [row] for row in cells]
    width = max(map(len, rows), default=0)
    _check_size(width * len(rows))
    return [[_plain(cell) for cell in row] + [None] * (width - len(row)) for row in rows]


def _plain(cell: Any) -> Any:
    return cell.item() if isinstance(cell, np.generic) else cell


def _check_size(elements: int) -> None:
    if elements > bounds.ARRAY_ELEMENTS:
        raise InputError(f"the ranges make {elements:,} cells; the most is {bounds.ARRAY_ELEMENTS:,}")


class Spread:
    """The results over broadcast ranges, with the reason for each element that failed."""

    def __init__(self, shape: tuple[int, ...], width: int):
        self.shape = shape
        self.width = width
        self.values: Array = np.full((math.prod(shape), max(width, 1)), np.nan)
        self._failures: list[tuple[Array, Explain]] = []

    def fail(self, places: Array, explain: Explain) -> None:
        """`explain` takes a position in `places`. It runs only if someone asks: a million may fail."""
        if len(places):
            self._failures.append((places, explain))

    def _errors(self) -> Iterator[tuple[int, CellError]]:
        for places, explain in self._failures:
            for position, place in enumerate(places):
                yield place, explain(position)

    def first_reasons(self) -> list[str]:
        return [error.reason for _, error in islice(self._errors(), 20)]

    def as_array(self) -> Array:
        return self._arranged(self.values)

    def as_grid(self) -> Grid:
        cells = self.values.astype(object)
        for place, error in self._errors():
            cells[place, :] = error
        return as_grid(self._arranged(cells))

    def _arranged(self, values: Array) -> Array:
        if not self.width:
            return values.reshape(self.shape)
        # Several results for each element run across, or down where the elements already run across.
        return values.T if len(self.shape) == 2 and self.shape[0] == 1 < self.shape[1] else values


def evaluate_ranges(
    compute: Compute, fixed: dict[str, Any], ranges: Mapping[Input, Any], vectorised: bool, width: int
) -> Spread:
    """Call `compute` on `fixed` values and the elements of `ranges`; it gives `width` results, or one if 0."""
    arrays = {item: _as_array(item, cells) for item, cells in ranges.items()}
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        sizes = ", ".join(f"{item.name} {' by '.join(map(str, array.shape))}" for item, array in arrays.items())
        raise InputError(f"the ranges' sizes do not match: {sizes}") from None
    _check_size(math.prod(shape))
    spread = Spread(shape, width)
    columns = {item.name: _Column(item, array, shape) for item, array in arrays.items()}
    usable = np.ones(len(spread.values), bool)
    for column in columns.values():
        spoilt = np.flatnonzero(usable & column.refused)
        spread.fail(spoilt, column.explainer(spoilt))
        usable[spoilt] = False
    for places in _groups(list(columns.values()), np.flatnonzero(usable)):
        alike = {name: column.shared(places[0]) for name, column in columns.items() if not column.varies(places[0])}
        numbers = {name: column.numbers for name, column in columns.items() if name not in alike}
        batch = _Batch(compute, fixed | alike, numbers, spread)
        if vectorised:
            for start in range(0, len(places), _CHUNK):
                batch.run(places[start : start + _CHUNK])
        else:
            batch.run_singly(places)
    return spread


def _as_array(item: Input, cells: Any) -> Array:
    if isinstance(cells, range):
        _check_size(len(cells))
    array = cells.to_numpy() if hasattr(cells, "to_numpy") else cells
    if not isinstance(array, np.ndarray):
        # Through objects, so that TRUE beside numbers is not taken for 1.
        array = np.array(cells, dtype=object)
        kinds = set(map(type, array.flat))
        if kinds & {list, tuple, np.ndarray}:
            raise InputError(f"{item.name} has rows of different lengths")
        if kinds <= {float, np.float64}:
            array = array.astype(float)
    _check_size(array.size)
    return array


class _Column:
    """One range, read and flattened to the broadcast shape.

    An element is either a number, or a `code` into `_others`: a parsed text, None or a CellError.
    """

    def __init__(self, item: Input, array: Array, shape: tuple[int, ...]):
        self._item = item
        self._others: list[Any] = []
        self._code_of: dict[tuple[type, Any], int] = {}
        codes = np.full(array.shape, -1, np.int32)
        if isinstance(item.type, Dimension) and array.dtype.kind in "fiu":
            numbers = np.asarray(item.type.cell_unit.to_core(array.astype(float, copy=False)))
            doubtful = np.flatnonzero(~(np.isfinite(numbers) & item.is_plausible(numbers)))
        else:
            numbers = np.zeros(array.shape)
            doubtful = np.arange(array.size)
        for place in doubtful.tolist():
            numbers.flat[place], codes.flat[place] = self._read(_plain(array.flat[place]))
        self.numbers = np.broadcast_to(numbers, shape).ravel()
        self.codes = np.broadcast_to(codes, shape).ravel()
        failed = [code for code, other in enumerate(self._others) if isinstance(other, CellError)]
        self.refused = np.isin(self.codes, failed) if failed else False
        self.mixed = len(failed) < len(self._others)

    def _read(self, cell: Any) -> tuple[float, int]:
        key = (type(cell), cell if isinstance(cell, str) else repr(cell))
        if key not in self._code_of:
            try:
                value = self._item.read(cell)
            except InputError as error:
                value = CellError(cell.code if isinstance(cell, CellError) else "#VALUE!", str(error))
            if isinstance(value, float):
                return value, -1
            self._code_of[key] = len(self._others)
            self._others.append(value)
        return math.nan, self._code_of[key]

    def varies(self, place: int) -> bool:
        return bool(self.codes[place] < 0)

    def shared(self, place: int) -> Any:
        return self._others[self.codes[place]]

    def explainer(self, places: Array) -> Explain:
        return lambda position: self.shared(places[position])


def _groups(columns: list[_Column], places: Array) -> list[Array]:
    """`places`, split so that within a group only numbers vary."""
    keys = [column.codes[places] for column in columns if column.mixed]
    if not keys or not len(places):
        return [places] if len(places) else []
    order = np.lexsort(keys)
    changes = np.any([np.diff(key[order]) != 0 for key in keys], axis=0)
    return np.split(places[order], np.flatnonzero(changes) + 1)


class _Batch:
    """Elements that differ only in their numbers."""

    def __init__(self, compute: Compute, fixed: dict[str, Any], numbers: dict[str, Array], spread: Spread):
        self._compute, self._fixed, self._numbers, self._spread = compute, fixed, numbers, spread

    def run(self, places: Array) -> None:
        while len(places):
            try:
                result = self._compute(self._fixed | {name: all_[places] for name, all_ in self._numbers.items()})
            except InputError as error:
                places = self._drop(places, error)
            else:
                self._store(places, result)
                return

    def run_singly(self, places: Array) -> None:
        for place in places.tolist():
            one = np.array([place])
            try:
                result = self._compute(self._fixed | {name: float(all_[place]) for name, all_ in self._numbers.items()})
            except InputError as error:
                self._fail_alike(one, str(error))
                continue
            if isinstance(result, list):
                self._fail_alike(one, "a whole table does not fit in one cell of a range; ask for one result")
            elif isinstance(result, str):
                self._spread.values = self._spread.values.astype(object, copy=False)
                self._spread.values[place] = result
            else:
                self._store(one, result)

    def _drop(self, places: Array, error: InputError) -> Array:
        """Record the elements that `error` refuses, and return the rest."""
        bad, explain = error.bad, error.explain
        if bad is None:
            self._fail_alike(places, str(error))
        elif explain is None or bad.shape != places.shape:
            self.run_singly(places)
        else:
            positions = np.flatnonzero(bad)
            self._spread.fail(places[positions], lambda n: CellError(reason=explain(int(positions[n]))))
            return places[~bad]
        return places[:0]

    def _store(self, places: Array, result: Any) -> None:
        parts = result if self._spread.width else (result,)
        finite = np.ones(len(places), bool)
        for column, part in enumerate(parts):
            part = np.nan if np.iscomplexobj(part) else part
            self._spread.values[places, column] = part
            finite &= np.isfinite(part)
        if not finite.all():
            self._spread.values[places[~finite]] = np.nan
            self._fail_alike(places[~finite], "these inputs give no finite answer")

    def _fail_alike(self, places: Array, reason: str) -> None:
        self._spread.fail(places, lambda _: CellError(reason=reason))
