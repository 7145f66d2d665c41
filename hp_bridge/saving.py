"""An exchanger as plain JSON data. Unlike a pickle, such data from someone else can run no code of theirs."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from importlib import import_module
from typing import Any

import numpy as np

from hp_core.common.errors import InputError
from hp_core.properties.fluid import Fluid
from hp_core.properties.fluids import get_fluid

_COLLECTIONS: dict[str, Any] = {"tuple": tuple, "list": list, "frozenset": frozenset, "ndarray": np.array}


def to_data(value: Any) -> Any:
    kind = type(value)
    if isinstance(value, np.generic):
        return value.item()
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Fluid) and value.recipe:
        return {"fluid": value.recipe[1][0]}
    if isinstance(value, Mapping):
        return {"pairs": [[to_data(key), to_data(item)] for key, item in value.items()]}
    if kind.__name__ in _COLLECTIONS:
        return {kind.__name__: [to_data(item) for item in value]}
    if kind.__module__.startswith("hp_core.") and (names := _fields(kind)) is not None:
        given = {name: to_data(getattr(value, name)) for name in names}
        return {"class": f"{kind.__module__}:{kind.__name__}", "fields": given}
    raise InputError(f"an exchanger that holds a {kind.__name__} of your own cannot be saved")


def from_data(data: Any) -> Any:
    if not isinstance(data, dict):
        return data
    if "class" in data:
        module, _, name = data["class"].partition(":")
        kind: Any = getattr(import_module(module), name, None) if module.startswith("hp_core.") else None
        if not isinstance(kind, type) or not kind.__module__.startswith("hp_core.") or _fields(kind) is None:
            raise InputError(f"{data['class']} is no part of an exchanger")
        return kind(**{name: from_data(item) for name, item in data["fields"].items()})
    ((form, content),) = data.items()
    if form == "fluid":
        return get_fluid(content)
    if form == "pairs":
        return {from_data(key): from_data(item) for key, item in content}
    return _COLLECTIONS[form]([from_data(item) for item in content])


def _fields(kind: type) -> list[str] | None:
    return [each.name for each in fields(kind) if each.init] if is_dataclass(kind) else getattr(kind, "_fields", None)
