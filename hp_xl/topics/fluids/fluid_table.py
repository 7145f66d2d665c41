"""A range of cells that tabulates a user's own fluid."""

import math
import re
from typing import NamedTuple

from hp_core.common.errors import InputError
from hp_core.common.names import options, quoted, unknown_name
from hp_core.properties.fluid import PROPERTIES, label
from hp_core.properties.own_fluid import describe_fluid
from hp_xl import units
from hp_xl.calls.cells import Cell, CellError, Grid, is_blank
from hp_xl.units.dimension import Dimension
from hp_xl.units.quantities import decimal_mark_of, read_quantity

_DIMENSIONS = {
    "temperature": units.TEMPERATURE,
    "pressure": units.PRESSURE,
    "liquid_density": units.DENSITY,
    "vapour_density": units.DENSITY,
    "latent_heat": units.SPECIFIC_ENERGY,
    "surface_tension": units.SURFACE_TENSION,
    "liquid_viscosity": units.VISCOSITY,
    "vapour_viscosity": units.VISCOSITY,
    "liquid_conductivity": units.CONDUCTIVITY,
    "vapour_conductivity": units.CONDUCTIVITY,
    "liquid_heat_capacity": units.HEAT_CAPACITY,
    "vapour_heat_capacity": units.HEAT_CAPACITY,
}
PROPERTY_ALIASES = {
    **dict.fromkeys(("vapour pressure", "saturation pressure", "p", "psat"), "pressure"),
    **dict.fromkeys(("heat of vaporisation", "heat of vaporization", "enthalpy of vaporization", "hfg"), "latent_heat"),
    **dict.fromkeys(("sigma", "σ"), "surface_tension"),
    **{
        alias: f"{phase}_{name}"
        for phase in ("liquid", "vapour")
        for name, words, symbols in (
            ("density", "density", ("rho", "ρ")),
            ("viscosity", "dynamic viscosity", ("mu", "μ")),
            ("conductivity", "thermal conductivity", ("k",)),
            ("heat_capacity", "specific heat", ("cp",)),
        )
        for alias in (f"{phase} {words}", f"{name} {phase}", *(symbol + phase[0] for symbol in symbols))
    },
}
_HEADERS = options(
    "the table's column",
    "temperature",
    *PROPERTIES,
    aliases=PROPERTY_ALIASES | dict.fromkeys(("T", "temp", "Tsat", "saturation temperature"), "temperature"),
)
_NEEDS_HEADERS = 'the table needs headers in its first row or column, one of them "temperature"'


class FluidTable(NamedTuple):
    """Core units, with NaN for a blank."""

    temperatures: list[float]
    columns: dict[str, list[float]]


def describe_range(grid: Grid) -> str | None:
    """The line for a table given straight as a fluid, or None for an ordinary range of fluids' names."""
    # One header proves nothing: the fluid "p-xylene" reads as the pressure p.
    return describe_fluid("your fluid", *read_table(grid)) if _upright(grid, 2) else None


def read_table(grid: Grid) -> FluidTable:
    """Headers run along the first row or down the first column, with units in them or next after them."""
    upright = _upright(grid, 1)
    if not upright:
        raise InputError(_NEEDS_HEADERS)
    lines, across, down = upright
    (_, headers), *body = lines
    unit_line: list[Cell] = [None] * len(headers)
    if body and all(is_blank(cell) or _is_unit_text(cell) for cell in body[0][1]):
        (_, unit_line), *body = body
    mark = decimal_mark_of(cell for _, cells in body for cell in cells)

    columns: dict[str, list[float]] = {}
    for place, header in enumerate(headers):
        if is_blank(header):
            if not all(is_blank(cells[place]) for _, cells in body):
                raise InputError(f"the table's {down} {place + 1} has values but no header")
            continue
        name, unit = _read_header(header)
        if name is None:
            raise unknown_name(f"the table's {down}", str(header), map(label, _DIMENSIONS))
        if name in columns:
            raise InputError(f'the table gives "{label(name)}" twice')
        unit = _agreed_unit(header, _DIMENSIONS[name], unit, str(unit_line[place] or ""))
        columns[name] = [
            _read_value(cells[place], name, unit, mark, f"the table's {across} {number}, under {quoted(header)}")
            for number, cells in body
        ]
    if "temperature" not in columns:
        raise InputError(_NEEDS_HEADERS)
    return FluidTable(columns.pop("temperature"), columns)


def _upright(grid: Grid, least: int) -> tuple[list[tuple[int, list[Cell]]], str, str] | None:
    """The numbered lines that are not blank, headers first, and what such a line and its crosswise one are called.

    None if fewer than `least` headers are known.
    """
    best, most = None, least - 1
    turned = [list(column) for column in zip(*grid, strict=True)]
    for cells, across, down in ((grid, "row", "column"), (turned, "column", "row")):
        lines = [(number, line) for number, line in enumerate(cells, 1) if not all(map(is_blank, line))]
        names = [_read_header(cell)[0] for cell in lines[0][1]] if lines else []
        known = len(set(names) - {None})
        if known > most:
            best, most = (lines, across, down), known
    return best


def _is_unit_text(cell: Cell) -> bool:
    return isinstance(cell, str) and any(dimension.find(cell) for dimension in _DIMENSIONS.values())


def _read_header(cell: Cell) -> tuple[str | None, str]:
    """The column's name, if the header starts with one, and the rest: "Pressure (kPa)", "T, °F", "p/bar"."""
    if not isinstance(cell, str) or len(cell) > 100:
        return None, ""
    for end in reversed([match.end() for match in re.finditer(r"[^\W_]+", cell)]):
        if name := _HEADERS.get(cell[:end]):
            return name, re.sub(r"^[\s,/_:]*(in\s+)?", "", cell[end:]).strip()
    return None, ""


def _agreed_unit(header: Cell, dimension: Dimension, in_header: str, beneath: str) -> str:
    try:
        given = {dimension.unit(unit): unit for unit in (in_header, beneath) if unit.strip()}
    except InputError as error:
        raise InputError(f"the table's header {quoted(header)}: {error}") from None
    if len(given) > 1:
        raise InputError(f"the table's header {quoted(header)} has another unit, {quoted(beneath)}, next to it")
    return next(iter(given.values()), "")


def _read_value(cell: Cell, name: str, unit: str, decimal_mark: str | None, where: str) -> float:
    if isinstance(cell, CellError):
        raise InputError(f"{where}, holds the error {cell.code}")
    if is_blank(cell) or cell == "-" or cell != cell:
        if name == "temperature":
            raise InputError(f"{where}, is blank")
        return math.nan
    try:
        number, its_unit = read_quantity(cell, _DIMENSIONS[name], unit, decimal_mark)
    except InputError as error:
        raise InputError(f"{where}: {error}") from None
    return float(its_unit.to_core(number))
