"""A solved case's figures, by name."""

from dataclasses import dataclass
from typing import Any

from hp_core.common.words import figure, show
from hp_xl.cases.outcome import Outcome

INCH = 0.0254


@dataclass(frozen=True)
class Sizes:
    outcome: Outcome
    system: str

    def __getitem__(self, name: str) -> Any:
        """In core units: the result, or else the input if the case used it, or else None."""
        value = self.outcome.solution.values.get(name)
        if value is None and name in self.outcome.case.used:
            return self.outcome.case.values.get(name)
        return value

    def length(self, metres: float) -> str:
        """In the one unit of a drawing, which its note names. A shop works to decimal places, whatever the size."""
        if self.system == "us":
            number, places = metres / INCH, 4 if metres < 0.1 * INCH else 3 if metres < 10 * INCH else 2
        else:
            number, places = metres * 1000, 3 if metres < 0.02 else 2 if metres < 0.1 else 1
        return f"{number:.{places}f}".rstrip("0").rstrip(".")

    def degrees(self, name: str) -> str:
        return show(self[name], "rad")

    def mounting(self, lowest: str) -> str:
        if self["inclination"] == 0:
            return "Mounted level."
        low = f", {lowest} lowest" if self["inclination"] > 0 else ""
        return f"Mounted {self.degrees('inclination')} from level{low}; the arrow shows which way is up."

    def fins(self, per_metre: float) -> str:
        return f"{figure(per_metre * INCH)} an inch" if self.system == "us" else f"{figure(per_metre)} a metre"
