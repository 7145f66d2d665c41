"""An input, declared once: the same declaration is a function's argument and a case's row."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from hp_core.common.errors import InputError
from hp_core.common.names import Names
from hp_core.common.numerics import Mask, Real
from hp_xl.calls.cells import Cell, CellError, Grid, is_blank
from hp_xl.units.dimension import Dimension, Unit
from hp_xl.units.quantities import read_quantity

REQUIRED = CellError("#N/A", "no default")
MORE, LESS = 1, -1
PROCESS, BUILT, CHARGED = "Process data", "Construction", "Charge"  # the blocks of a datasheet


@dataclass(frozen=True)
class Text:
    """Words. `parse` turns them into what the core takes; `choices` fill a drop-down.

    `from_range` lets a whole range stand for one value: it gives the text, or None for an ordinary range.
    """

    parse: Callable[[str], Any] = str
    choices: Sequence[str] = ()
    closed: bool = False  # nothing but the choices is accepted
    from_range: Callable[[Grid], str | None] | None = None


@dataclass(frozen=True)
class Table:
    """A range taken whole. An error value in it is passed on, unless the function reads errors itself."""

    reads_errors: bool = False


TEXT = Text()
TABLE = Table()


def one_of(names: Names[Any]) -> Text:
    return Text(names.__getitem__, tuple(names.items), closed=True)


@dataclass(frozen=True)
class Input:
    """`default` is in cell units; None means optional with no value.

    `plausible` is the range (core units) outside which a number must be a slip of unit.
    `stock` gives the sizes that can be bought in a series, "inch" or "metric", for a remedy to choose from.
    `worse` is MORE or LESS, if moving it that way can never help equipment of given sizes.
    `sheet` is its block of the datasheet: the service, what the vendor builds or the installer sets, or the charge.
    `met_by` names the results that a target or an allowed figure is judged against, with spaces between, since kinds
    name them differently. They must reach it if MORE is worse, and keep under it if LESS is.
    `threshold` names the result that says at what value of this input trouble starts.
    `might_be` is another plausible value, where a blank is a guess about the user's plant.
    """

    name: str
    type: Dimension | Text | Table
    help: str
    default: Cell = REQUIRED
    plausible: tuple[float, float] | None = None
    aliases: tuple[str, ...] = ()
    stock: Callable[[str], Iterable[float]] | None = None
    worse: int = 0
    sheet: str = ""
    met_by: str = ""
    threshold: str = ""
    might_be: Cell = None

    @property
    def required(self) -> bool:
        return self.default is REQUIRED

    @property
    def label(self) -> str:
        return self.name.replace("_", " ")

    def optional(self, default: Cell = None, help: str | None = None) -> "Input":
        return replace(self, default=default, help=help or self.help)

    def named(self, name: str, help: str | None = None) -> "Input":
        return replace(self, name=name, help=help or self.help, aliases=())

    def read(self, cell: object, unit: str = "", decimal_mark: str | None = None) -> Any:
        """One cell as the core takes it. A blank gives the default; an error value never does."""
        if type(cell) is float and not unit and isinstance(self.type, Dimension) and -1e300 < cell < 1e300:
            return self.plausible_value(cell, self.type.cell_unit)  # by far the commonest call
        if isinstance(cell, CellError):
            raise InputError(f"{self.name} holds the error {cell.code}" + (f" ({cell.reason})" if cell.reason else ""))
        if is_blank(cell):
            if self.default is REQUIRED:
                raise InputError(f"{self.name} is blank; it needs a value")
            if self.default is None:
                return None
            cell, unit, decimal_mark = self.default, "", None
        try:
            if isinstance(self.type, Dimension):
                number, its_unit = read_quantity(cell, self.type, unit, decimal_mark)
                return self.plausible_value(number, its_unit)
            assert isinstance(self.type, Text)
            if isinstance(cell, float) and math.isnan(cell):
                raise InputError("it holds an error (NaN)")
            return self.type.parse(f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip())
        except InputError as error:
            if error.about == self.name:  # it names itself already
                raise
            raise error.led_by(f"{self.name}: ") from None

    def is_plausible(self, value: Real) -> Mask:
        # Zero and below are left to the core, which knows whether they are allowed.
        low, high = self.plausible or (0.0, math.inf)
        return (value <= high) & ((value >= low) | (value <= 0))

    def plausible_value(self, number: float, unit: Unit) -> float:
        value = float(unit.to_core(number))
        if self.plausible is None or self.is_plausible(value):
            return value
        assert isinstance(self.type, Dimension)
        low, high = (float(unit.from_core(end)) for end in self.plausible)
        allowed = f"from {low:.4g} to {high:.4g}" if low > 0 else f"at most {high:.4g}"
        message = f"{self.name} is {_with_unit(f'{number:g}', unit)}; it must be {_with_unit(allowed, unit)}"
        likely = dict.fromkeys([self.type.shown("si"), *self.type.units])
        guesses = [other for other in likely if self.is_plausible(other.to_core(number))]
        if isinstance(self.default, float) and self.default > 0 < number:
            usual = self.default
            guesses.sort(key=lambda other: abs(math.log(other.to_core(number) / usual)) + bool(other.offset))
        if guesses:
            message += f'. Did you mean "{_with_unit(f"{number:g}", guesses[0])}"?'
        raise InputError(message, about=self.name)


def _with_unit(text: str, unit: Unit) -> str:
    return f"{text} {unit.name}".rstrip()
