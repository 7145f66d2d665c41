"""The line of text that describes a user's own fluid in full.

    own fluid: NAME | base: ... | molar mass [kg/mol]: ... | temperature [°C]: 20 40 | pressure [Pa]: 2339 7385

It has no comma or semicolon of its own, so it can be typed into a CSV file. A dash is a blank.
"""

import math
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.errors import InputError
from hp_core.common.names import name_key, options, quoted
from hp_core.common.numerics import Array
from hp_core.properties.fluid import PROPERTIES, Fluid, label
from hp_core.properties.models.tabulated import TabulatedFluid

_OPENING = "own fluid"
_MOST_CHARACTERS = 32767  # in a cell
_UNITS = {"molar_mass": "kg/mol", "atoms": "", "temperature": "°C", **PROPERTIES}
_HEADINGS = {name: label(name) + (f" [{unit}]" if unit else "") for name, unit in _UNITS.items()}
_PARTS = options("the own fluid's part", _OPENING, "base", *_HEADINGS.values())


def is_own_fluid(text: str) -> bool:
    opening, colon, _ = text.partition(":")
    return bool(colon) and name_key(opening) == name_key(_OPENING)


def describe_fluid(
    name: str,
    temperatures: Sequence[float],
    columns: Mapping[str, Sequence[float]],
    molar_mass: float | None = None,
    atoms: float | None = None,
    base: Fluid | None = None,
) -> str:
    """The line for a table in SI units and kelvin, with NaN for a blank. `get_fluid` reads and checks it."""
    name = " ".join(name.split())
    if not 0 < len(name) <= 60 or set(name) & set("|{}"):
        raise InputError(f"name is {quoted(name)}; it must have 1 to 60 characters, and none of | {{ }}")
    if isinstance(base, TabulatedFluid):
        raise InputError("base must be a named fluid, not another table")
    parts = [f"{_OPENING}: {name}", *([f"base: {base.name}"] if base else [])]
    numbers = {key: [value] for key, value in (("molar_mass", molar_mass), ("atoms", atoms)) if value is not None}
    numbers["temperature"] = [round(temperature - ZERO_CELSIUS, 10) for temperature in temperatures]
    for key, values in {**numbers, **columns}.items():
        parts.append(
            f"{_HEADINGS[key]}: " + " ".join("-" if math.isnan(value) else f"{value:.13g}" for value in values)
        )
    line = " | ".join(parts)
    if len(line) > _MOST_CHARACTERS:
        raise InputError(f"the table's {len(temperatures)} rows are too many for one cell to describe; thin it out")
    return line


def read_fluid(line: str, named_fluid: Callable[[str], Fluid]) -> TabulatedFluid:
    """`named_fluid` finds the base."""
    parts: dict[str, str] = {}
    for part in line.split("|"):
        heading, _, content = part.partition(":")
        heading = _PARTS[heading.strip()]
        if heading in parts:
            raise InputError(f'the own fluid gives "{heading}" twice')
        parts[heading] = content.strip()
    numbers = {key: _numbers(heading, parts[heading]) for key, heading in _HEADINGS.items() if heading in parts}
    if "temperature" not in numbers:
        raise InputError(f'the own fluid has no "{_HEADINGS["temperature"]}"')
    for key, values in numbers.items():
        wanted = 1 if key in ("molar_mass", "atoms") else len(numbers["temperature"])
        if len(values) != wanted:
            raise InputError(f'the own fluid\'s "{_HEADINGS[key]}" has {len(values)} values; it needs {wanted}')
    molar_mass, atoms = (float(numbers.pop(key)[0]) if key in numbers else None for key in ("molar_mass", "atoms"))
    temperatures = numbers.pop("temperature") + ZERO_CELSIUS
    base = named_fluid(parts["base"]) if "base" in parts else None
    return TabulatedFluid(parts[_OPENING] or _OPENING, temperatures, numbers, molar_mass, atoms, base)


def _numbers(heading: str, text: str) -> Array:
    values = []
    for word in text.split():
        try:
            values.append(math.nan if word == "-" else float(word))
        except ValueError:
            raise InputError(f'the own fluid\'s "{heading}" holds {quoted(word)}, which is not a number') from None
    return np.array(values)
