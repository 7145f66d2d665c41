"""Recent errors and warnings in words. A cell can show only #VALUE! or a number; this holds the rest."""

from collections.abc import Sequence
from typing import Any

from hp_core.common.names import quoted
from hp_xl.calls.cells import Grid

_KEPT = 100


class Journal:
    def __init__(self, heading: str):
        self._heading = heading
        self._calls: dict[tuple[str, str], str] = {}

    def add(self, function: str, arguments: Sequence[Any], message: str) -> None:
        """The same message from the same function is kept once, with its latest call."""
        self._calls.pop((function, message), None)
        self._calls[function, message] = f"{function}({', '.join(map(_brief, arguments)).rstrip(', ')})"
        if len(self._calls) > _KEPT:
            del self._calls[next(iter(self._calls))]

    def clear(self) -> None:
        self._calls.clear()

    def table(self) -> Grid:
        """Newest first."""
        if not self._calls:
            return [[f"no {self._heading}"]]
        return [[message, call] for (_, message), call in reversed(self._calls.items())]


def _brief(argument: Any) -> str:
    if argument is None:
        return ""
    if isinstance(argument, str):
        return quoted(argument)
    if hasattr(argument, "__len__"):
        return "range"
    return f"{argument:.6g}" if isinstance(argument, float) else str(argument)[:20]


ERRORS = Journal("errors")
WARNINGS = Journal("warnings")
