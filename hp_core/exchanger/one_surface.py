"""One stream cooled by a surface that is held at one temperature from behind: a single row, or a whole boiler."""

from typing import NamedTuple

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.errors import InputError, require, require_positive
from hp_core.exchanger.bundle import Side
from hp_core.exchanger.passages import Facing, Passage, Trial
from hp_core.exchanger.wet import WetPassage
from hp_core.properties.streams.moisture import Moisture
from hp_core.properties.streams.stream import Stream
from hp_core.surfaces.banks import Bank

_ANY_TUBE = Bank(0.02, 1.0, 1, 1, 0.04, 0.04)  # a given film and area leave its sizes unused
_UNYIELDING = 1e15  # W/K


class Cooled(NamedTuple):
    duty: float
    outlet: float
    condensate: float
    latent_duty: float


def cooled_on_surface(stream: Stream, temperature: float, outside: float, inside: float | None = None) -> Cooled:
    """`outside` is η α A, and `inside` the conductance from the surface to what holds it at `temperature`."""
    require_positive("the mass flow", stream.mass_flow, "kg/s")
    for conductance in (outside, inside or _UNYIELDING):
        require_positive("a conductance", conductance, "W/K")
    require(
        temperature < stream.temperature,
        "the stream enters at {inlet}; it must be hotter than the {held} that cools it",
        inlet=(stream.temperature, "K"),
        held=(temperature, "K"),
    )
    side, moisture = Side(1.0, None, outside, 1.0), Moisture.of(stream)
    passage = WetPassage(moisture, side, _ANY_TUBE, slice(None)) if moisture else Passage(stream, side, _ANY_TUBE)
    inlet, held, resistance = np.array([[stream.temperature], [temperature], [1 / (inside or _UNYIELDING)]])
    trial = Trial(inlet, inlet, held, resistance, np.zeros(1), np.zeros(1))
    for _ in range(200):
        duct = passage.duct(trial, Facing(held, np.array([_UNYIELDING])))
        heat = duct.conductance * (inlet + duct.lead - held)
        new = Trial(inlet, inlet - heat / duct.capacity_rate, held + heat * resistance, resistance, heat, trial.drained)
        new = new._replace(drained=passage.drained(duct, trial, new, np.ones(1)))
        if abs(new.heat - trial.heat) < 1e-11 * heat and abs(new.drained - trial.drained) < 1e-13:
            break
        trial = new
    else:
        raise InputError("no steady state was found for this surface; divide it into several rows")
    change = passage.change(duct, trial, heat)
    if moisture is None and (faults := stream.check_reaching("cooled", duct.outlet)):
        raise InputError(faults[0])
    caution(
        bool(change.latent and trial.wall[0] < ZERO_CELSIUS),
        "the surface is below freezing, so the water freezes to it",
        "surface-freezes",
    )
    return Cooled(float(heat[0]), change.leaving.temperature, float(change.flows[0]), change.latent)
