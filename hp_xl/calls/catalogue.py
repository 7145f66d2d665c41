"""A cell function, declared once. Python, every host and the reference page are made from it."""

import inspect
import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from hp_core.common.cautions import collect_findings, collecting, report
from hp_core.common.errors import InputError
from hp_xl.calls import journal
from hp_xl.calls.cells import Cell, CellError, Grid
from hp_xl.calls.inputs import Input, Table, Text
from hp_xl.calls.ranges import Spread, as_grid, evaluate_ranges
from hp_xl.units.dimension import Dimension

# Filled by importing hp_xl.functions, which is where hosts take it from.
CATALOGUE: dict[str, "CellFunction"] = {}

_PLAIN = (float, str, int)
_RANGES = (list, tuple, np.ndarray, range)


class CellFunction:
    """An HP_* function. Its body takes and returns core values; cells hold cell units.

    `returns` is a Dimension, TEXT, or TABLE for a body that gives cells itself (one, or a grid).
    With `columns` the body returns a tuple, which spills across. A body that is not `vectorised`
    is called once for each element of a range.
    """

    def __init__(
        self,
        body: Callable[..., Any],
        inputs: Sequence[Input],
        returns: Dimension | Text | Table,
        example: Sequence[Any],
        columns: Sequence[str] = (),
        vectorised: bool = True,
        volatile: bool = False,
    ):
        self.body = body
        self.name = self.__name__ = body.__name__
        self.__doc__ = inspect.cleandoc(body.__doc__ or "")
        self.__module__ = body.__module__
        self.summary = " ".join(self.__doc__.split("\n\n")[0].split())
        self.topic = group_of(body.__module__)
        self.inputs = tuple(inputs)
        self.returns = returns
        self.example = tuple(example)
        self.columns = tuple(columns)
        self.vectorised = vectorised and isinstance(returns, Dimension)
        self.volatile = volatile
        self._defaults: dict[int, Any] = {}
        self._omitted: dict[int, dict[str, Any]] = {}  # the last arguments' defaults, by how many are left out
        parameter = inspect.Parameter
        self.__signature__ = inspect.Signature(
            [
                parameter(
                    item.name,
                    parameter.POSITIONAL_OR_KEYWORD,
                    default=parameter.empty if item.required else item.default,
                )
                for item in inputs
            ]
        )

    def __repr__(self) -> str:
        return f"{self.name}({', '.join(i.name if i.required else f'[{i.name}]' for i in self.inputs)})"

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        """Call from Python. Bad single values raise InputError; a bad element of a range becomes NaN."""
        if named or len(arguments) > len(self.inputs):
            given = self.__signature__.bind(*arguments, **named).arguments
            arguments = tuple(given.get(item.name) for item in self.inputs)
        result = self._evaluate(arguments)
        return result.as_array() if isinstance(result, Spread) else result

    def in_cells(self, arguments: Sequence[Cell | Grid]) -> Grid:
        """Call from a host. Blank and omitted arguments are None; a failure is a CellError, never raised."""
        cells = [
            argument[0][0] if isinstance(argument, list) and len(argument) == 1 and len(argument[0]) == 1 else argument
            for argument in arguments
        ]
        for item, cell in zip(self.inputs, cells, strict=False):
            if upstream := _upstream_error(item, cell):
                return [[CellError(upstream.code, f"{item.name} holds the error {upstream.code}")]]
        try:
            result = self._evaluate(cells, in_cell=True)
        except InputError as error:
            return [[CellError(reason=str(error))]]
        except Exception as error:  # A host must get an error value, whatever went wrong.
            reason = f"internal error, please report it: {type(error).__name__}: {error}"
            journal.ERRORS.add(self.name, cells, reason)
            return [[CellError(reason=reason)]]
        if isinstance(result, Spread):
            return result.as_grid()
        if isinstance(result, np.ndarray):
            return [result.tolist()]
        return result if isinstance(result, list) else [[result]]

    def _evaluate(self, arguments: Sequence[Any], in_cell: bool = False) -> Any:
        try:
            with collect_findings() as heard, np.errstate(all="ignore"):
                result = self._dispatch(arguments)
        except InputError as error:
            journal.ERRORS.add(self.name, arguments, str(error))
            raise
        for finding in heard:
            journal.WARNINGS.add(self.name, arguments, finding.words)
        if heard and (collecting() or not in_cell):  # A host has the journal in place of Python's warnings.
            report(heard)
        if isinstance(result, Spread):
            for reason in result.first_reasons():
                journal.ERRORS.add(self.name, arguments, reason)
        return result

    def _dispatch(self, arguments: Sequence[Any]) -> Any:
        spare = len(self.inputs) - len(arguments)
        if spare < 0:
            raise InputError(f"{self!r} takes at most {len(self.inputs)} arguments, not {len(arguments)}")
        omitted = self._omitted.get(spare)
        cells = [*arguments, *[None] * spare] if omitted is None else arguments
        values, ranges = dict(omitted or ()), {}
        for place, (item, cell) in enumerate(zip(self.inputs, cells, strict=False)):
            if cell is None and place in self._defaults:
                values[item.name] = self._defaults[place]
            elif isinstance(item.type, Table):
                values[item.name] = _read_table(item, cell)
            elif type(cell) in _PLAIN:
                values[item.name] = item.read(cell)
            elif isinstance(cell, np.generic) or (isinstance(cell, np.ndarray) and not cell.ndim):
                values[item.name] = item.read(cell.item())
            elif not isinstance(cell, _RANGES) and not hasattr(cell, "to_numpy"):
                values[item.name] = item.read(cell)
                if cell is None:
                    self._defaults[place] = values[item.name]
            elif isinstance(item.type, Text) and item.type.from_range and (text := item.type.from_range(as_grid(cell))):
                values[item.name] = item.read(text)
            else:
                ranges[item] = cell
        if omitted is None:
            self._omitted[spare] = {item.name: values[item.name] for item in self.inputs[len(arguments) :]}
        if ranges:
            return evaluate_ranges(self._compute, values, ranges, self.vectorised, len(self.columns))
        result = self._compute(values)
        if not isinstance(self.returns, Dimension):
            return result
        numbers = [_finite(number) for number in (result if self.columns else [result])]
        return np.array(numbers) if self.columns else numbers[0]

    def _compute(self, values: dict[str, Any]) -> Any:
        try:
            result = self.body(**values)
        except ArithmeticError as error:
            raise InputError(f"these inputs are too extreme to calculate with ({error})") from None
        if not isinstance(self.returns, Dimension):
            return result
        unit = self.returns.cell_unit
        if unit.scale == 1 and not unit.offset:
            return result
        return tuple(map(unit.from_core, result)) if self.columns else unit.from_core(result)


def cell_function(
    *inputs: Input,
    returns: Dimension | Text | Table,
    example: Sequence[Any],
    columns: Sequence[str] = (),
    vectorised: bool = True,
    volatile: bool = False,
) -> Callable[[Callable[..., Any]], CellFunction]:
    """Declare the decorated function; its docstring's first paragraph is the help that hosts show."""

    def declare(body: Callable[..., Any]) -> CellFunction:
        function = CellFunction(body, inputs, returns, example, columns, vectorised, volatile)
        CATALOGUE[function.name] = function
        return function

    return declare


def group_of(module: str) -> str:
    """The name under which a module's functions are listed: what follows "functions_", or else its folder's.

    >>> group_of("topics.pumps.functions"), group_of("topics.pumps.functions_seals")
    ('pumps', 'seals')
    """
    return module.removesuffix(".functions").rpartition(".")[2].removeprefix("functions_")


def _finite(number: Any) -> float:
    if isinstance(number, complex) or not math.isfinite(number):
        raise InputError("these inputs give no finite answer")
    return float(number)


def _upstream_error(item: Input, cell: Cell | Grid) -> CellError | None:
    if not isinstance(item.type, Table):
        return cell if isinstance(cell, CellError) else None
    if item.type.reads_errors:
        return None
    return next((value for row in as_grid(cell) for value in row if isinstance(value, CellError)), None)


def _read_table(item: Input, cell: Any) -> Grid | None:
    if cell is None:
        if item.required:
            raise InputError(f"{item.name} is blank; it needs a range")
        return None
    return as_grid(cell)
