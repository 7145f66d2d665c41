"""Streams that cross a bundle too fast for its condensate to drain, or too slowly to sweep it evenly."""

import numpy as np

from hp_core.common.cautions import silenced
from hp_core.common.constants import GRAVITY
from hp_core.exchanger.rating import Exchanger, Rating

CARRY_OVER = 2.8  # m/s at the face of a wet coil (550 fpm): a typical value
_LIQUID = 300.0  # kg/m³, from which a stream is dense enough to count as one


def carry_over(coil: str, face_velocity: float) -> list[str]:
    words = (
        f"{coil} is wet at a face velocity of {face_velocity:.3g} m/s, and above about {CARRY_OVER:g} m/s (550 fpm) "
        "condensate is carried over: use a larger face or a drift eliminator"
    )
    return [words] * bool(face_velocity > CARRY_OVER)


def face_warnings(exchanger: Exchanger, rating: Rating) -> list[str]:
    bundle, found = exchanger.bundle, []
    streams, sides = (exchanger.hot, exchanger.cold), (bundle.hot, bundle.cold)
    for name, stream, side, bank, duct, change in zip(
        ("hot", "cold"), streams, sides, bundle.banks, rating.ducts, rating.changes, strict=True
    ):
        if stream.vessel or not (rating.duty and stream.mass_flow) or stream.medium.lacking("density"):
            continue
        face = float(bank.face_velocity(stream.volume_flow))
        if change.flows.any():
            wet = rating.wet_rows and (name == "hot") == (rating.duty > 0)
            found += carry_over(f"the bundle in the {name} duct", face) if wet else []
            continue
        with silenced():
            bulk, wall = (np.asarray(stream.medium.at(at).density) for at in (duct.inlet, duct.wall))
        speed = stream.mass_flow / (bank.flow_area * bulk)
        richardson = float(np.max(GRAVITY * np.abs(1 - wall / bulk) * bundle.outer_diameter / speed**2))
        if side.film_coefficient is None and bulk.min() > _LIQUID and richardson > 1:
            found.append(
                f"the {name} stream crosses the bank at only {100 * face:.2g} cm/s, so buoyancy outweighs its flow "
                f"(the Richardson number reaches {richardson:.3g}) and it may stratify and pass some pipes by: use "
                "baffles, more flow or shorter pipes in that duct"
            )
    return found
