"""A stream's way through the rows of a bundle, as the row model sees it.

The model follows each stream's enthalpy. It is measured in kelvin, as the `level`: the temperature at which the stream
would have that enthalpy had it not changed phase. In a dry row the level is the temperature.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hp_core.common.cautions import silenced
from hp_core.common.numerics import Array, Real
from hp_core.exchanger.bundle import Side
from hp_core.properties.streams.medium import Medium, Properties
from hp_core.properties.streams.stream import Stream
from hp_core.surfaces.banks import Bank, Film

LEAST_FLOW = 1e-12  # kg/s: a stopped stream is the limit of a slow one
_NUDGE = 1e-5  # K, for slopes. They steer the search and do not enter its answer.
_NUDGED = np.eye(4)[1:, :, None]


class Duct(NamedTuple):
    """One stream, row by row. Near this state it gives the vapour conductance × (its level + lead − vapour)."""

    inlet: Array
    outlet: Array
    wall: Array
    film: Film
    capacity_rate: Array  # for each kelvin of its level
    conductance: Array  # in a dry row ε C, from the stream's inlet to the vapour
    lead: Real = 0.0
    slope: Real = 1.0  # of level + lead, against the level


class Trial(NamedTuple):
    """One stream in each row, as the search has it. `heat` is what a row asks of it, negative if it is heated."""

    level_in: Array
    level_out: Array
    wall: Array
    inside: Array  # one pipe's resistance from the wall to the vapour
    heat: Array
    drained: Array  # the water lost up to each row's outlet, for each kilogram that entered


class Facing(NamedTuple):
    """The other stream, as the vapour feels it."""

    temperature: Array
    conductance: Array


class Change(NamedTuple):
    """A stream's change of phase. `flows` are each row's in kg/s, condensed or boiled, and `latent` their heat."""

    leaving: Stream
    flows: Array
    latent: float = 0.0
    drained_heat: float = 0.0  # the condensate's own enthalpy flow, from liquid at 0 °C


class Passage:
    """A stream that keeps its phase. Wet and two-phase passages extend it, and are this where nothing changes."""

    straight = True  # its heat is linear in the vapour's temperature, whatever it faces
    water = 0.0  # that can drain from each kilogram
    reach = 0.0  # K by which its level can pass the other inlet's temperature

    def __init__(self, stream: Stream, side: Side, bank: Bank, rows: slice = slice(None)):
        """`rows` puts the bundle's rows in the order in which this stream meets them."""
        self.stream, self.side, self.bank, self.order = stream, side, bank, rows
        self.flow = max(stream.mass_flow, LEAST_FLOW)
        self.temperature = stream.acting_temperature

    def changing(self, trial: Trial) -> bool:
        """Whether its bulk boils or condenses."""
        return False

    def duct(self, trial: Trial, facing: Facing | None = None) -> Duct:
        return self.dry(self.stream.medium, trial.level_in, trial.level_out, trial)

    def dry(self, medium: Medium, inlet: Array, outlet: Array, trial: Trial, lost: Real = 0.0) -> Duct:
        """`lost` is the heat capacity that has left the stream with its condensate."""
        with silenced():  # the rating raises these warnings, with the duct's name
            film = self.side.film(self.bank, medium.at((inlet + outlet) / 2), self.flow, medium.at(trial.wall).prandtl)
        rate = np.asarray(self.flow * (medium.mean_heat_capacity(inlet, outlet) - lost))
        return Duct(inlet, outlet, trial.wall, film, rate, -np.expm1(-self.overall(film, trial) / rate) * rate)

    def behind_surface(self, film: Film, trial: Trial) -> Array:
        """A row's resistance from the fins' root to the vapour."""
        contact = self.bank.contact_resistance if self.side.area is None else 0.0
        return (self.side.fouling / film.effective_area + contact + trial.inside) / self.bank.tubes_per_row

    def overall(self, film: Film, trial: Trial) -> Array:
        """A row's UA from the stream to the vapour."""
        outside = 1 / (film.coefficient * film.effective_area * self.bank.tubes_per_row)
        return 1 / (outside + self.behind_surface(film, trial))

    def surface(self, duct: Duct, trial: Trial) -> Array:
        """The temperature at the fins' root, outside any fouling."""
        return duct.wall + trial.heat * (self.behind_surface(duct.film, trial) - trial.inside / self.bank.tubes_per_row)

    def entering(self, outlets: Array, first: float) -> Array:
        return np.append(first, outlets[self.order][:-1])[self.order]

    def drained(self, duct: Duct, trial: Trial, new: Trial, working: Array) -> Array:
        """The water lost, once the heats are `new` and each row carries the share `working` of them."""
        return trial.drained

    def change(self, duct: Duct, trial: Trial, heat: Array) -> Change:
        """In the solved state, in which the rows take this `heat` from it."""
        outlet = float(duct.outlet[self.order][-1])
        return Change(replace(self.stream, temperature=outlet, vessel=False), np.zeros(len(heat)))

    def properties(self, duct: Duct, trial: Trial) -> Properties:
        return self.stream.medium.at((duct.inlet + duct.outlet) / 2)


def straightened(
    duct: Duct, trial: Trial, facing: Facing, excess: Callable[[Array, Array, Array], Array], low: Array, high: Array
) -> Duct:
    """The tangent to a stream's heat, where it balances the stream that it faces.

    `excess(heat, vapour, rise of the level)` is 0 for the heat that the stream gives, which lies from `low` to `high`.
    Newton's method starts from the trial, so near the answer one step is taken, and at the answer it is 0.
    """
    scale = duct.conductance
    heat = np.clip(trial.heat, low, high)
    for _ in range(40):
        vapour = facing.temperature + heat / facing.conductance
        values = excess(heat + _NUDGE * scale * _NUDGED[0], vapour + _NUDGE * _NUDGED[1], _NUDGE * _NUDGED[2])
        by_heat, by_vapour, by_level = (values[1:] - values[0]) / _NUDGE
        by_heat, by_vapour = np.maximum(by_heat / scale, 0.1), np.maximum(by_vapour, 1e-6 * scale)
        step = -values[0] / (by_heat + by_vapour / facing.conductance)
        near = np.abs(step) <= 0.01 * np.abs(heat) + _NUDGE * scale
        if near.all():
            break
        low, high = np.where(step > 0, heat, low), np.where(step > 0, high, heat)
        heat = np.where(near | ((heat + step > low) & (heat + step < high)), heat + step, (low + high) / 2)
    conductance = by_vapour / by_heat
    lead = vapour + (heat - values[0] / by_heat) / conductance - trial.level_in
    return duct._replace(conductance=conductance, lead=lead, slope=np.maximum(-by_level / by_vapour, 0.0))
