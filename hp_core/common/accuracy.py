"""Where each model holds, and how wrong it is known to be.

The models are declared in hp_core's modules named `accuracy` or `accuracy_*`. Nothing lists them: they are found here.
"""

import pkgutil
from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import NamedTuple

import hp_core

NOT_COMPARED = "not compared with measurement"


class Error(NamedTuple):
    """The least and the greatest of ours/reference − 1, to the nearest 1%. The tests work each out again.

    >>> print(Error(-0.03, 0.0, "five runs"))
    −3% to 0% against five runs
    """

    low: float
    high: float
    against: str

    def __str__(self) -> str:
        ends = dict.fromkeys(f"{end:+.0%}".replace("-", "−") if end else "0%" for end in (self.low, self.high))
        return f"{' to '.join(ends) if self.low or self.high else 'within 1%'} against {self.against}"


@dataclass(frozen=True)
class Model:
    """Only a measurement gives a known error: a maker's rating and another program's output are kept apart.

    `reported` is an error against measurements that the tests cannot work out again, such as an author's own scatter.

    >>> Model("Sonic limit", "A perfect gas", program=Error(0.06, 0.06, "Sockeye")).known_error
    'not compared with measurement'
    """

    name: str
    range: str
    measured: Error | None = None
    rated: Error | None = None
    program: Error | None = None
    reported: str = ""
    note: str = ""

    @property
    def known_error(self) -> str:
        return "; ".join(str(part) for part in (self.measured, self.reported) if part) or NOT_COMPARED

    @property
    def other_evidence(self) -> str:
        errors = {"Maker's rating": self.rated, "Another program": self.program}
        return " ".join([*(f"{kind}: {error}." for kind, error in errors.items() if error), self.note]).strip()

    @property
    def row(self) -> tuple[str, str, str, str]:
        return self.name, self.range, self.known_error, self.other_evidence


def declared_models() -> dict[str, list[Model]]:
    """Every model, under the first line of its module's docstring. A module may hold them singly or in dicts."""
    found: dict[str, list[Model]] = {}
    for entry in pkgutil.walk_packages(hp_core.__path__, "hp_core."):
        if entry.name != __name__ and entry.name.rpartition(".")[2].partition("_")[0] == "accuracy":
            module = import_module(entry.name)
            held = (each for value in vars(module).values() for each in _members(value))
            models = [each for each in held if isinstance(each, Model)]
            title = (module.__doc__ or entry.name).split("\n")[0].rstrip(".")
            found[title] = list(dict.fromkeys([*found.get(title, []), *models]))
    return found


def _members(value: object) -> list[object]:
    return list(value.values()) if isinstance(value, Mapping) else [value]
