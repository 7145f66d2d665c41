"""An exchanger case as a model that a simulator can run at other conditions."""

from pathlib import Path
from typing import Any

from hp_core.common.errors import InputError
from hp_core.exchanger.rating import Exchanger
from hp_xl.cases.outcome import Outcome, solve_file
from hp_xl.topics.exchanger import plant_rows
from hp_xl.topics.two_stream.inputs import TARGETS


def load_exchanger(path: str | Path) -> Exchanger:
    """The bundle of a case file or template, with any blank sizes designed, and its design streams."""
    return exchanger_of(solve_file(path))


def exchanger_of(outcome: Outcome) -> Exchanger:
    if outcome.solution.model is None:
        raise InputError("this needs a case of the kind exchanger, with the method rows")
    return outcome.solution.model


def as_built(outcome: Outcome) -> dict[str, Any]:
    """The case's entries with its designed sizes filled in and its targets taken out, so that it is only rated."""
    bundle = exchanger_of(outcome).bundle
    unused = *TARGETS, *plant_rows.TARGETS, *plant_rows.SUMMER_INPUTS
    dropped = {"name", "inner_diameter", "frost_control", *(item.name for item in unused)}
    entries = {name: entry for name, entry in outcome.case.given.items() if name not in dropped}
    sizes = {"rows": bundle.rows, "pipes_per_row": bundle.pipes_per_row, "wall_thickness": (bundle.wall_thickness, "m")}
    return entries | sizes
