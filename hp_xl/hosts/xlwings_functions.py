"""The catalogue as xlwings functions, for desktop xlwings and for xlwings Lite."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from hp_xl.calls.catalogue import CellFunction
from hp_xl.calls.cells import Cell, CellError, Grid
from hp_xl.calls.error_values import classic_code
from hp_xl.calls.inputs import Input
from hp_xl.functions import CATALOGUE
from hp_xl.units.dimension import Dimension

HELP_LENGTH = 255  # Excel's limit
_Calculate = Callable[[CellFunction, Sequence[Cell | Grid]], Grid]


def argument_help(item: Input) -> str:
    """The help with the unit of a bare number, and the default."""
    notes = [item.type.cell_unit.name] if isinstance(item.type, Dimension) and item.type.cell_unit.name else []
    if not item.required:
        notes.append("optional" if item.default is None else f"default {item.default}")
    return f"{item.help} ({'; '.join(notes)})" if notes else item.help


def xlwings_functions(
    module: str,
    read: Callable[[Any], Cell | Grid],
    write: Callable[[list[list[Any]]], Any],
    conversion: Mapping[str, Any] | _Calculate | None = None,
    calculate: _Calculate = CellFunction.in_cells,
    **options: Any,
) -> dict[str, Callable[..., Any]]:
    """Functions for `module` to hold. `read` takes an argument as xlwings gives it, under the options `conversion`.

    Those may be given by name instead, and `calculate` may then come in their place.
    An error leaves as its code in text, which the host's side turns into the error value.
    """
    import xlwings

    if callable(conversion):
        calculate = conversion
    else:
        options |= conversion or {}

    def declare(function: CellFunction) -> Callable[..., Any]:
        def call(*arguments: Any) -> Any:
            grid = calculate(function, [read(argument) for argument in arguments])
            return write([[_outgoing(cell) for cell in row] for row in grid])

        signature = function.__signature__
        # None, so that an omitted argument and a blank one take the same road to the default.
        parameters = [p if p.default is p.empty else p.replace(default=None) for p in signature.parameters.values()]
        call.__name__ = call.__qualname__ = function.name
        call.__module__, call.__doc__, call.__annotations__ = module, function.summary[:HELP_LENGTH], {}
        call.__dict__["__signature__"] = signature.replace(parameters=parameters)
        for item in function.inputs:
            xlwings.arg(item.name, doc=argument_help(item)[:HELP_LENGTH], **options)(call)
        return xlwings.func(volatile=function.volatile)(call)

    return {name: declare(function) for name, function in CATALOGUE.items()}


def _outgoing(cell: Cell) -> float | str | bool:
    return classic_code(cell.code) if isinstance(cell, CellError) else "" if cell is None else cell
