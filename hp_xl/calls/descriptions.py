"""A thing written as one readable line, "head: label value; label value", so that a cell can hold it whole."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from hp_core.common.errors import InputError
from hp_core.common.names import quoted, unknown_name
from hp_xl.calls.inputs import Input
from hp_xl.units.dimension import Dimension


def describe(head: str, inputs: Sequence[Input], values: Mapping[str, Any]) -> str:
    """A value of None is left out, and text goes in as it is."""
    parts = []
    for item in inputs:
        value = values.get(item.name)
        if value is not None and isinstance(item.type, Dimension):
            unit = item.type.shown("si")
            parts.append(f"{item.label} {unit.from_core(value):.12g} {unit.name}".rstrip())
        elif value is not None:
            parts.append(f"{item.label} {value}")
    return f"{head}: {'; '.join(parts)}" if parts else head


def read_description(body: str, inputs: Sequence[Input]) -> dict[str, Any]:
    """The values in what follows the colon. Text in brackets belongs to one value."""
    by_label = {item.label: item for item in sorted(inputs, key=lambda item: -len(item.label))}
    cells: dict[str, str] = {}
    for part in re.findall(r"(?:\([^()]*\)|[^;])+", body):
        words = " ".join(part.replace("_", " ").split())
        label = next((label for label in by_label if words.lower().startswith(label)), None)
        if label in cells:
            raise InputError(f"{quoted(label)} is repeated")
        if label:
            cells[label] = words[len(label) :].lstrip(" =")
        elif words:
            raise unknown_name("the entry", words, by_label)
    return {item.name: item.read(cells.get(item.label)) for item in inputs}
