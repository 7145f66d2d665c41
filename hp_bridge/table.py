"""An exchanger as a table over both flows and both inlets, for hosts that cannot call the row model.

`Table.at` is the reference for the same few lines in C (native_fmu.c) and in a workbook's formulas.
"""

import math
from bisect import bisect_right
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from hp_core.common.errors import show
from hp_core.common.numerics import Array
from hp_core.exchanger.rating import Exchanger

OK, WARNING, FAULT, BAD_INPUT, OUTSIDE = range(5)
STATUSES = "0 ok, 1 warning, 2 fault, 3 bad input, 4 outside the table"
GOAL = 0.01  # on the duty
NEGLIGIBLE = 1e-7  # of a step between nodes, so that round-off in a host's units moves no state off its node
AXES = (("hot flow", "kg/s"), ("cold flow", "kg/s"), ("hot inlet", "K"), ("cold inlet", "K"))


class Node(NamedTuple):
    """What is interpolated. These forms are nearly straight against the inlets and the logarithms of the flows."""

    log_conductance: float  # of the duty over the inlets' difference
    hot_change: float  # K for each J/kg, so that the outlets follow the duty and the energy balance closes
    cold_change: float
    log_hot_drop: float
    log_cold_drop: float
    log_limit_ratio: float  # of 1 + the margin
    wall_share: float  # of the way from the cold inlet to the hot
    condensate: float  # kg/J
    condensate_share: float  # its temperature, as the wall's
    steam: float  # kg/J


class Reading(NamedTuple):
    duty: float
    hot_outlet_temperature: float
    cold_outlet_temperature: float
    hot_pressure_drop: float
    cold_pressure_drop: float
    margin: float
    coldest_wall: float
    condensate: float
    condensate_temperature: float
    steam_flow: float
    status: int
    message: str


class Errors(NamedTuple):
    """The greatest found at `points` states that are not in the table. The outlets' is in K."""

    points: int = 0
    duty: float = 0.0
    outlet: float = 0.0
    pressure_drop: float = 0.0
    condensate: float = 0.0  # over the most that condenses
    wall: float = 0.0  # K, on the coldest


@dataclass(frozen=True)
class Table:
    """`values` holds a Node at each crossing of the `axes`, and `ranks` the place of its status in `findings`.

    The findings run from best to worst, so the greatest rank around a state is the one to report.
    `dew_point` is a moist hot gas's, at the table's highest pressure. `stall` is the hottest inlet that the pipes hold
    in a stall, if the table runs past it.
    """

    exchanger: Exchanger
    axes: tuple[tuple[float, ...], ...]
    pressures: tuple[tuple[float, float], ...]
    values: Array
    ranks: Array
    findings: tuple[tuple[int, str], ...]
    errors: Errors
    dew_point: float | None = None
    stall: float | None = None

    @property
    def wet_below(self) -> float | None:
        """The coldest wall, as read here, from which a state is surely dry. A sample can miss the greatest error."""
        return self.dew_point and self.dew_point + 1.5 * self.errors.wall + 0.5

    @property
    def wet_reason(self) -> str:
        return (
            f"water condenses, or may: the coldest wall is under {show(self.wet_below or 0, 'K')}, the dew point "
            f"of {show(self.dew_point or 0, 'K')} plus a margin for the table's error"
        )

    def when_wet(self, status: int, message: str) -> tuple[int, str]:
        return max(status, WARNING), " | ".join(filter(None, (self.wet_reason, message)))

    @property
    def direction(self) -> int:
        return 1 if self.axes[2][0] > self.axes[3][0] else -1

    @property
    def gases(self) -> list[bool]:
        """A gas's pressure drop is inverse to its pressure."""
        return [stream.medium.phase == "gas" for stream in (self.exchanger.hot, self.exchanger.cold)]

    @property
    def changes_phase(self) -> Array:
        return (self.values[..., Node._fields.index("condensate")] > 0) | (self.values[..., -1] > 0)

    def corners(self, state: tuple[float, ...]) -> list[tuple[tuple[int, ...], float]]:
        """The nodes that count at a state, with their weights. Beyond an axis, its end counts."""
        sides = []
        for place, (nodes, value) in enumerate(zip(self.axes, state, strict=False)):
            value = min(max(value, nodes[0]), nodes[-1])
            i = min(bisect_right(nodes, value), len(nodes) - 1) - 1
            share = share_between(place, nodes[i], nodes[i + 1], value)
            share = 0.0 if share < NEGLIGIBLE else 1.0 if share > 1 - NEGLIGIBLE else share
            sides.append([(index, weight) for index, weight in ((i, 1 - share), (i + 1, share)) if weight])
        return [(tuple(i for i, _ in each), math.prod(w for _, w in each)) for each in product(*sides)]

    def at(self, *state: float) -> Reading:
        """At the hot and cold flows, inlets and pressures.

        Outside the table its edge is used, with the duty cut back with a flow so that the streams cannot cross.
        """
        flows, (hot, cold), pressures = state[:2], state[2:4], state[4:]
        corners = self.corners(state)
        node = Node(*np.sum([weight * self.values[index] for index, weight in corners], axis=0).tolist())
        ratios = [flow / min(max(flow, nodes[0]), nodes[-1]) for flow, nodes in zip(flows, self.axes, strict=False)]
        span = hot - cold
        duty = math.exp(node.log_conductance) * min(1, *ratios) * span if span * self.direction > 0 else 0.0
        streams = self.exchanger.hot, self.exchanger.cold
        hot_drop, cold_drop = (
            math.exp(drop) * ratio**2 * (stream.pressure / pressure if gas else 1)
            for drop, ratio, stream, pressure, gas in zip(
                node[3:5], ratios, streams, pressures, self.gases, strict=True
            )
        )
        status, message = self.findings[max(self.ranks[index] for index, _ in corners)]
        wall, condensate = cold + node.wall_share * span, abs(duty) * node.condensate
        if self.wet_below and duty and wall < self.wet_below:
            status, message = self.when_wet(status, message)
        elif self.wet_below:
            condensate = 0.0  # it is only a wet neighbour's
        for value, (low, high), reason in zip(state, self.bounds, self.outside_reasons, strict=True):
            if not low <= value <= high:
                status, message = OUTSIDE, reason
                break
        return Reading(
            duty,
            hot - (duty / flows[0] * node.hot_change if duty else 0.0),
            cold + (duty / flows[1] * node.cold_change if duty else 0.0),
            hot_drop,
            cold_drop,
            math.expm1(node.log_limit_ratio),
            wall,
            condensate,
            cold + node.condensate_share * span,
            abs(duty) * node.steam,
            status,
            message,
        )

    @property
    def bounds(self) -> list[tuple[float, float]]:
        return [(ends[0] * (1 - NEGLIGIBLE), ends[-1] * (1 + NEGLIGIBLE)) for ends in (*self.axes, *self.pressures)]

    @property
    def ranges(self) -> dict[str, str]:
        names = (*AXES, ("hot pressure", "Pa"), ("cold pressure", "Pa"))
        return {
            name: f"{show(ends[0], unit)} to {show(ends[-1], unit)}"
            for (name, unit), ends in zip(names, (*self.axes, *self.pressures), strict=True)
        }

    @property
    def outside_reasons(self) -> list[str]:
        return [
            f"the {name} is outside the table, {span}: the figures are rough and the pipes are not checked"
            for name, span in self.ranges.items()
        ]

    def description(self) -> list[str]:
        errors = self.errors
        covered = ", ".join(f"{name} {span}" for name, span in self.ranges.items())
        water = f", the condensate within {errors.condensate:.1%} of its most" * bool(errors.condensate)
        return [
            f"The table has {self.ranks.size:,} points: {covered}.",
            f"At {errors.points} other states its duty is within {errors.duty:.2%} of the row model's, the outlets "
            f"within {errors.outlet:.2f} K, the coldest wall within {errors.wall:.2f} K{water} and the pressure drops "
            f"within {errors.pressure_drop:.1%}.",
        ]

    def warnings(self) -> list[str]:
        found = [missed_goal(self.errors)] * (self.errors.duty > GOAL)
        if self.stall:
            found.append(f"the pipes do not hold a stall with an inlet above {show(self.stall, 'K')}")
        if faulty := sum(self.findings[rank][0] == FAULT for rank in self.ranks.flat):
            found.append(
                f"{faulty} of the table's {self.ranks.size} points have a fault, such as: {self.findings[-1][1]}"
            )
        return found


def missed_goal(errors: Errors) -> str:
    return f"the table misses {GOAL:.0%} on the duty, by being up to {errors.duty:.1%} out; fit it over narrower ranges"


def share_between(axis: int, low: float, high: float, value: float) -> float:
    return math.log(value / low) / math.log(high / low) if axis < 2 else (value - low) / (high - low)
