"""Streams that cross a bundle too fast for its condensate to drain, or too slowly to sweep it evenly."""

from collections.abc import Iterator

import numpy as np

from hp_core.common.cautions import silenced
from hp_core.common.constants import GRAVITY
from hp_core.common.findings import Finding, Remedy, warning
from hp_core.common.moves import keep_old_paths
from hp_core.exchanger.bundle import Bundle
from hp_core.exchanger.performance import Rating
from hp_core.properties.streams.stream import Stream

CARRY_OVER = 2.8  # m/s at the face of a wet coil (550 fpm): a typical value
_LIQUID = 300.0  # kg/m³, from which a stream is dense enough to count as one


def on_carry_over(coil: str, face_velocity: float) -> Iterator[Finding]:
    text = f"{coil} is wet at a face velocity of {{speed}}, and above about {{most}} condensate is carried over: use a "
    at = {"speed": (face_velocity, "m/s"), "most": (CARRY_OVER, "m/s")}
    larger = Remedy("a larger face", more="pipes_per_row evaporator_length")
    yield warning("carry-over", face_velocity > CARRY_OVER, text + "larger face or a drift eliminator", larger, **at)


def on_faces(bundle: Bundle, hot: Stream, cold: Stream, rating: Rating) -> Iterator[Finding]:
    for name, stream, side, bank, duct, change in zip(
        ("hot", "cold"), (hot, cold), (bundle.hot, bundle.cold), bundle.banks, rating.ducts, rating.changes, strict=True
    ):
        if stream.vessel or not (rating.duty and stream.mass_flow) or stream.medium.lacking("density"):
            continue
        face = float(bank.face_velocity(stream.volume_flow))
        if change.flows.any():
            if rating.wet_rows and (name == "hot") == (rating.duty > 0):
                yield from on_carry_over(f"the {bundle.duct_names[name == 'cold']}", face)
            continue
        with silenced():
            bulk, wall = (np.asarray(stream.medium.at(at).density) for at in (duct.inlet, duct.wall))
        speed = stream.mass_flow / (bank.flow_area * bulk)
        richardson = float(np.max(GRAVITY * np.abs(1 - wall / bulk) * bundle.outer_diameter / speed**2))
        yield warning(
            "stratified-stream",
            side.film_coefficient is None and bulk.min() > _LIQUID and richardson > 1,
            f"the {name} stream crosses the bank at only {{speed}}, so buoyancy outweighs its flow (the Richardson "
            "number reaches {number}) and it may pass some pipes by: use baffles, more flow or shorter pipes there",
            speed=(face, "m/s"),
            number=(richardson, ""),
        )


keep_old_paths(__name__)
