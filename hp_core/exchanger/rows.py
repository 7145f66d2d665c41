"""The row-by-row equations of a heat-pipe exchanger, and their solution.

Each row has one vapour temperature. With εs = 1 − exp(−UAs/Cs) on each side a dry row would carry
(Th − Tc) / (1/εh Ch + 1/εc Cc). That is its demand. It carries the demand or its limit, whichever is
less, with the limit taken at the vapour temperature that the demand gives.

A wet, boiling or condensing side enters the same equations by its tangent, with the stream's enthalpy in place of
its temperature: see passages.py.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from hp_core.common.cautions import silenced
from hp_core.common.errors import InputError
from hp_core.common.numerics import Array, Real, smooth_step
from hp_core.exchanger.bundle import Bundle, Side
from hp_core.exchanger.casing import Casing
from hp_core.exchanger.passages import Duct, Facing, Passage, Trial
from hp_core.exchanger.two_phase import TwoPhasePassage, VesselPassage
from hp_core.exchanger.wet import WetPassage
from hp_core.properties.fluid import Fluid, Saturation
from hp_core.properties.operating_range import liquid_range
from hp_core.properties.streams.moisture import Moisture
from hp_core.properties.streams.phase_change import phase_change
from hp_core.properties.streams.stream import Stream
from hp_core.surfaces.banks import Bank

_LEAST_DUTY = 1e-6  # W a pipe, at which the inside resistances are still finite
_FADE = 2.0  # K over which a pipe stops working as its fluid nears freezing or the critical point
_TOLERANCE = 2e-13  # on the unknowns, which are scaled to about 1
_SETTLING, _SETTLED = 40, 0.02
_remembered: ContextVar[list[tuple[tuple[Bundle, Stream, Stream], Array]] | None] = ContextVar("rows", default=None)


@contextmanager
def solving_once() -> Iterator[None]:
    """Sizing, charging and judging each rate the same rows. Inside this block only the first has to solve them."""
    token = _remembered.set([])
    try:
        yield
    finally:
        _remembered.reset(token)


class Rows(NamedTuple):
    """Duties are a row's, and negative if heat flows backward. `limit` is a row's too, and positive."""

    hot: Duct
    cold: Duct
    vapour: Array
    demand: Array
    duty: Array
    limit: Array
    limits: Any  # a pipe's five, before they fade
    trials: tuple[Trial, ...] = ()


def _passage(stream: Stream, other: Stream, side: Side, bank: Bank, rows: slice) -> Passage:
    """The plainest that can describe what the other stream may do to it."""
    own, toward = stream.acting_temperature, other.acting_temperature
    if not stream.mass_flow:
        return Passage(stream, side, bank, rows)
    if change := phase_change(stream.substance, stream.pressure):
        if stream.vessel:
            return VesselPassage(stream, side, bank, rows, change, toward)
        if stream.vapour_fraction is not None or (own - change.temperature) * (toward - change.temperature) < 0:
            return TwoPhasePassage(stream, side, bank, rows, change, toward)
    if other.mass_flow and toward < min(own, stream.dew_point or 0.0) and (moisture := Moisture.of(stream)):
        return WetPassage(moisture, side, bank, rows)
    return Passage(stream, side, bank, rows)


class RowModel:
    def __init__(self, bundle: Bundle, hot: Stream, cold: Stream):
        self.bundle, self.hot, self.cold = bundle, hot, cold
        self.span = hot.acting_temperature - cold.acting_temperature
        self._backward = self.span < 0
        self.passages = (
            _passage(hot, cold, bundle.hot, bundle.banks[0], slice(None)),
            _passage(cold, hot, bundle.cold, bundle.banks[1], slice(None, None, -1 if bundle.counterflow else 1)),
        )
        self.cooled = int(self._backward)  # the place of the stream that gives the heat
        fluids = bundle.fluids
        self.groups: dict[Fluid, Array] = {
            f: np.flatnonzero([each is f for each in fluids]) for f in dict.fromkeys(fluids)
        }
        self._coldest, self._hottest = np.array([liquid_range(fluid) for fluid in fluids]).T
        rates = [
            each.flow * float(each.stream.medium.at(each.temperature).heat_capacity)
            for each in self.passages
            if not isinstance(each, VesselPassage)
        ]
        self._rate = min(rates, default=1000.0 * bundle.pipes_per_row)
        self._per_kelvin = 1 / self.span if self.span else 0.0
        # Drained water counts as the share of the span by which its heat moves the level.
        cooled = self.passages[self.cooled]
        self._water_scale = cooled.reach * abs(self._per_kelvin) / (2 * cooled.water) if cooled.water else 1.0

    def solve(self) -> Rows:
        problem = replace(self.bundle, casing=Casing()), self.hot, self.cold  # the casing does not enter the equations
        known = _remembered.get()
        shares = next((answer for each, answer in known or () if each == problem), None)
        if shares is None:
            shares = self._shares()
            if known is not None:
                known.append((problem, shares))
        return self._pass(shares)[1]

    def _shares(self) -> Array:
        """The unknowns are each row's outlet levels, vapour temperature, demand and water, scaled by the span."""
        count, water = self.bundle.rows, self.passages[self.cooled].water * self._water_scale
        hot, cold = (each.reach * abs(self._per_kelvin) for each in self.passages)
        guess = np.repeat([0.9, 0.1, 0.5, 0.3 / count, 0.0], count)
        bounds = np.repeat([[-hot, 0, 0, 0, 0], [1, 1 + cold, 1, np.inf, water]], count, axis=1)
        with silenced():
            # Acceleration misleads while the rows in which a stream starts and ends its change are still moving.
            for _ in range(_SETTLING * any(type(each) is TwoPhasePassage for each in self.passages)):
                residual = self._pass(guess)[0] - guess
                if np.abs(residual).max() < _SETTLED:
                    break
                guess = np.clip(guess + 0.6 * residual, *bounds)
            return _fixed_point(lambda trial: self._pass(trial)[0], guess, *bounds)

    def states(self, vapour: Array) -> list[tuple[Array, Saturation]]:
        """For each fluid its rows and their state, held inside the liquid's range."""
        held = np.clip(vapour, self._coldest, self._hottest)
        return [(rows, Saturation(fluid, held[rows])) for fluid, rows in self.groups.items()]

    def _pass(self, shares: Array) -> tuple[Array, Rows]:
        """With the resistances and tangents that `shares` imply, solve the linear problem exactly."""
        bundle, count, unknowns = self.bundle, self.bundle.pipes_per_row, shares.reshape(5, -1)
        vapour = self.passages[1].temperature + self.span * unknowns[2]
        pipe_duty = np.abs(unknowns[3] * self._rate * self.span / count)
        *resistances, limits = self._inside(vapour, pipe_duty + _LEAST_DUTY)
        trials = self._trials(unknowns, resistances)
        hot, cold = ducts = self._ducts(trials, vapour)
        conductance = 1 / (1 / hot.conductance + 1 / cold.conductance)
        fade = smooth_step(vapour - self._coldest, 0, _FADE) * smooth_step(self._hottest - vapour, 0, _FADE)
        limit = count * limits.least * fade
        difference = trials[0].level_in + hot.lead - trials[1].level_in - cold.lead
        working = np.minimum(conductance, limit / (np.abs(difference) + 1e-200))
        hot_offset, cold_offset = (
            duct.lead * self._per_kelvin + (1 - duct.slope) * passage.entering(outlets, first)
            for duct, passage, outlets, first in zip(ducts, self.passages, unknowns, (1.0, 0.0), strict=False)
        )
        steps = working / hot.capacity_rate, working / cold.capacity_rate
        hot_share, cold_share, driving = _sweep(
            *steps, hot.slope, cold.slope, hot_offset - cold_offset, bundle.counterflow
        )
        cold_acting = cold.slope * self.passages[1].entering(cold_share, 0.0) + cold_offset
        vapour_share = cold_acting + driving * conductance / cold.conductance
        updated = np.array([hot_share, cold_share, vapour_share, conductance * driving / self._rate, unknowns[4]])
        if (cooled := self.passages[self.cooled]).water:
            new = self._trials(updated, resistances)[self.cooled]
            drained = cooled.drained(ducts[self.cooled], trials[self.cooled], new, working / conductance)
            updated[4] = drained * self._water_scale
        demand, duty = conductance * driving * self.span, working * driving * self.span
        return updated.ravel(), Rows(hot, cold, vapour, demand, duty, limit, limits, trials)

    def _trials(self, unknowns: Array, resistances: list[Array]) -> tuple[Trial, ...]:
        *outlets, vapour = self.passages[1].temperature + self.span * unknowns[:3]
        demand, drained = unknowns[3] * self._rate * self.span, unknowns[4] / self._water_scale
        return tuple(
            Trial(
                passage.entering(outlet, passage.temperature),
                outlet,
                vapour + heat / self.bundle.pipes_per_row * inside,
                inside,
                heat,
                drained,
            )
            for passage, outlet, inside, heat in zip(
                self.passages, outlets, resistances, (demand, -demand), strict=True
            )
        )

    def _ducts(self, trials: tuple[Trial, ...], vapour: Array) -> list[Duct]:
        """A side that is not straight is balanced against the other, so the straighter goes first."""
        first = int(self.passages[1].straight or (not self.passages[0].straight and not self._backward))
        passage, trial = self.passages[first], trials[first]
        facing = None
        if not passage.straight:  # neither is: for now, the other passes through the trial as if it were dry
            conductance = self.passages[1 - first].duct(trials[1 - first]).conductance
            facing = Facing(vapour - trial.heat / conductance, conductance)
        one = passage.duct(trial, facing)
        other = self.passages[1 - first].duct(trials[1 - first], Facing(trial.level_in + one.lead, one.conductance))
        return [other, one] if first else [one, other]

    def _inside(self, vapour: Array, pipe_duty: Array) -> tuple[Array, Array, Any]:
        values = np.empty((7, len(vapour)))
        for rows, state in self.states(vapour):
            inside = self.bundle.interior.inside(self.bundle, state, pipe_duty[rows], self._backward)
            for place, value in enumerate((inside.hot_resistance, inside.cold_resistance, *inside.limits)):
                values[place, rows] = value
        return values[0], values[1], type(inside.limits)(*values[2:])


def _sweep(
    hot_steps: Array, cold_steps: Array, hot_slope: Real, cold_slope: Real, offset: Array, counterflow: bool
) -> tuple[Array, Array, Array]:
    """Each row's outlets and the difference that drives it, for a hot inlet of 1 and a cold inlet of 0.

    That difference is hot_slope × hot − cold_slope × cold + offset, of the row's inlets. A step is the share of it by
    which that stream changes in the row.
    """
    rows = np.array(np.broadcast_arrays(hot_steps, cold_steps, hot_slope, cold_slope, offset)).T.tolist()
    # In counterflow, the cold stream enters a row at this share of the hot stream's outlet from it, plus a constant.
    returns = [(0.0, 0.0)]
    for a, b, alpha, beta, shift in rows[:0:-1] if counterflow else ():
        share, constant = returns[-1]
        gain = (b - share * a) / max(1 - beta * share * a, 1e-300)
        returns.append((share + gain * (alpha - beta * share), constant + gain * (shift - beta * constant)))
    hot, cold, found = 1.0, 0.0, []
    for a, b, alpha, beta, shift in rows:
        if counterflow:
            share, constant = returns.pop()
            cold = (share * (hot * (1 - a * alpha) - a * shift) + constant) / max(1 - beta * share * a, 1e-300)
        driving = max(alpha * hot - beta * cold + shift, 0.0)
        hot, cold = hot - a * driving, cold + b * driving
        found.append((hot, cold, driving))
    hot_out, cold_out, differences = np.array(found).T
    return hot_out, cold_out, differences


def _fixed_point(update: Callable[[Array], Array], guess: Array, low: Array, high: Array) -> Array:
    """Anderson's acceleration, started again with more damping if it stalls.

    scipy's stops on a stall and cannot keep the unknowns within their bounds.
    """
    x, best, least = guess, guess, np.inf
    for damping, memory, passes in (
        (1.0, 6, 50),
        (0.5, 0, 40),
        (0.5, 8, 80),
        (0.1, 0, 300),
        (0.1, 12, 200),
        (0.02, 0, 1500),
        (0.02, 20, 400),
    ):
        points: list[Array] = []
        residuals: list[Array] = []
        for _ in range(passes):
            residual = update(x) - x
            size = np.abs(residual).max()
            if size < _TOLERANCE:
                return x + residual
            if size < least:
                best, least = x, size
            points, residuals = [*points, x][-memory - 1 :], [*residuals, residual][-memory - 1 :]
            x = x + damping * residual
            if len(points) > 1:
                changes = np.diff(residuals, axis=0)
                weights = np.linalg.lstsq(changes.T, residual, rcond=1e-10)[0]
                x = x - weights @ (np.diff(points, axis=0) + damping * changes)
            x = np.clip(x, low, high)
        if least < 1e-10:  # round-off keeps it from the last digits
            return best
        x = best if memory else x
    raise InputError(
        "the rows have no steady solution that could be found: some are on the edge of freezing or of "
        "the critical point; choose a working fluid that suits these temperatures"
    )
