"""Rating a heat-pipe exchanger in one state: what it does, and what is wrong with it there."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hp_core.common.cautions import collect_findings
from hp_core.common.findings import Finding, Remedy, doubt, warning
from hp_core.common.moves import keep_old_paths
from hp_core.common.numerics import anywhere
from hp_core.common.words import name_rows
from hp_core.exchanger.bundle import Bundle
from hp_core.exchanger.face_flow import on_faces
from hp_core.exchanger.performance import Rating, Row, row_states, solve
from hp_core.exchanger.phases import wall_changes
from hp_core.exchanger.soundness import on_limits, on_rows
from hp_core.exchanger.walls import on_walls
from hp_core.properties.streams.stream import Stream

__all__ = [
    "BACKWARD",
    "NO_LOAD_MARGIN",
    "Exchanger",
    "Rating",
    "Row",
    "name_rows",
    "rate",
    "row_states",
    "wall_changes",
]

NO_LOAD_MARGIN = 1e9  # stands for an infinite margin where a cell or a simulator needs a number
BACKWARD = (
    "the hot inlet is colder than the cold inlet: wicked and level pipes run backward, and tilted wickless ones "
    "carry nothing"
)


@dataclass(frozen=True)
class Exchanger:
    """A bundle and the streams that it was designed for."""

    bundle: Bundle
    hot: Stream
    cold: Stream

    def rate(self, hot_flow: float, hot_inlet: float, cold_flow: float, cold_inlet: float) -> Rating:
        """With the same substances and pressures, at other mass flows and inlet temperatures."""
        return rate(self.bundle, self.hot.at(hot_flow, hot_inlet), self.cold.at(cold_flow, cold_inlet))


def rate(bundle: Bundle, hot: Stream, cold: Stream) -> Rating:
    """With its findings. A case judges each of its states by this, and a simulator the state that it is in."""
    with collect_findings() as heard, np.errstate(all="ignore"):
        rating, phases = solve(bundle, hot, cold)
        found = [
            *on_limits(phases, rating),
            *on_rows(phases, rating),
            *on_walls(bundle, hot, cold, rating),
            *phases.findings(),
            *on_faces(bundle, hot, cold, rating),
            *_on_streams(bundle, hot, cold),
        ]
    # Where a check and a correlation say the same, the check knows the rows.
    checked = {each.subject for each in found if anywhere(each.where)}
    return rating.judged([*found, *(each for each in heard if each.subject not in checked)])


def _on_streams(bundle: Bundle, hot: Stream, cold: Stream) -> Iterator[Finding]:
    yield doubt(
        "one-pipe-wide",
        bundle.pipes_per_row == 1 and None in (bundle.hot.film_coefficient, bundle.cold.film_coefficient),
        "the bundle is one pipe wide, so the streams slip past it and the bank correlations do not hold",
        Remedy("more pipes in a row", more="pipes_per_row"),
    )
    span = hot.acting_temperature - cold.acting_temperature
    yield warning("equal-inlets", span == 0, "the two inlets are at one temperature, so no heat flows")
    yield warning("backward", span < 0, BACKWARD)
    for name, stream in (("hot", hot), ("cold", cold)):
        yield warning("stream-stopped", stream.mass_flow == 0, f"the {name} stream is stopped")


keep_old_paths(__name__)
