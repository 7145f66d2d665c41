"""A kind's example in the other system of units."""

import re
from dataclasses import replace
from typing import Any

from hp_xl import units
from hp_xl.calls.cells import Grid
from hp_xl.cases.common import UNITS
from hp_xl.cases.kind import Kind
from hp_xl.files.sheet import split_heading
from hp_xl.units.dimension import Dimension, Unit
from hp_xl.units.quantities import dimension_of

_US_UNIT = re.compile(
    r"\b(?:in|ft|mil|lb|lbf|lbmol|oz|gal|gpm|hp|psi[ag]?|ksi|s?cfm|mph|MBH|TR)(?:\b|[²³])|°F|Btu|inH2O"
)
# Where the unit that was typed says more about the scale, or the datum, than the quantity does.
_TWINS = {
    "us": {"mm": "in", "barg": "psig", "MW": "MMBtu/h"},
    "si": {"in": "mm", "psig": "barg"},
}


def is_foreign(unit: Unit, dimension: Dimension, system: str) -> bool:
    if dimension.shown("us") == dimension.shown("si") == unit:  # as mesh is counted per inch everywhere
        return False
    if system == "si":
        return bool(_US_UNIT.search(unit.name))
    return not _US_UNIT.search(unit.name) and dimension.shown("us") != dimension.shown("si")


def in_units(kind: Kind, system: str) -> Kind:
    """With its example's inputs, to four figures, and its results in "si" or "us" units."""
    if system == kind.system:
        return kind
    entries = {name: _entry(kind, name, system) for name in kind.example}
    if system == "us":  # pipe sizes are in inches already
        entries |= {name: entry for name, entry in kind.us_entries.items() if entries.get(name, "pipe") != "pipe"}
    entries.pop(UNITS.name, None)
    return replace(kind, example={UNITS.name: system.upper()} | entries)


def _entry(kind: Kind, name: str, system: str) -> Any:
    (value, spelling), dimension = kind.example_entry(name), kind.inputs[name].type
    if isinstance(value, list):
        return _data(value, system)
    if not isinstance(dimension, Dimension):
        return re.sub(r"(-?[\d.]+) (°[CF])", lambda match: _temperature(match, system), value)
    unit = dimension.unit(spelling or "")
    if not is_foreign(unit, dimension, system):
        return kind.example[name]
    wanted = _twin(unit, dimension, system)
    return _converted(value, unit, wanted), wanted.name


def _twin(unit: Unit, dimension: Dimension, system: str) -> Unit:
    return dimension.find(_TWINS[system].get(unit.name, "?")) or dimension.shown(system)


def _converted(value: Any, unit: Unit, wanted: Unit) -> float:
    return float(f"{round(float(wanted.from_core(unit.to_core(value))), 12) + 0.0:.4g}")


def _temperature(match: re.Match[str], system: str) -> str:
    wanted = units.TEMPERATURE.shown(system)
    return f"{_converted(float(match[1]), units.TEMPERATURE.unit(match[2]), wanted):g} {wanted.name}"


def _data(table: Grid, system: str) -> Grid:
    columns = []
    for heading, *values in zip(*table, strict=True):
        label, spelling = split_heading(str(heading))
        dimension = dimension_of(spelling)
        if is_foreign(unit := dimension.unit(spelling), dimension, system):
            wanted = _twin(unit, dimension, system)
            heading, values = f"{label} ({wanted.name})", [_converted(value, unit, wanted) for value in values]
        columns.append([heading, *values])
    return [list(row) for row in zip(*columns, strict=True)]
