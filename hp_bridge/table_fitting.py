"""Fitting the table: nodes are added where it misses the row model, and its error is measured at other states."""

import math
from bisect import insort
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import islice, product
from typing import NamedTuple, TypeAlias

import numpy as np

from hp_bridge.outlets import outlet_figures
from hp_bridge.performance_map import usual_axes
from hp_bridge.table import AXES, FAULT, GOAL, OK, WARNING, Errors, Node, Reading, Table, missed_goal, share_between
from hp_core.common.errors import InputError, require, show
from hp_core.common.findings import FAULT as FAULT_FOUND
from hp_core.common.findings import STALL
from hp_core.exchanger.performance import performance
from hp_core.exchanger.rating import Exchanger, rate
from hp_core.properties.streams.moisture import gas_of

State: TypeAlias = tuple[float, ...]  # both flows, both inlets, both pressures
Span: TypeAlias = tuple[float, float]

MOST_NODES = 2500
_AIM = 0.6 * GOAL  # at the states that steer the fit, so that those between them meet the goal
_BATCH = 100
_DRY_PRESSURES, _WET_PRESSURES = 0.05, 0.005  # either way; a dew point moves with the pressure
_CLEAR = 0.5  # K, of a stream's own freezing, boiling or dew point
_NEAR_DEW, _DEW_STATES = 5.0, 40  # K either way, and the states there at which the wall's error is also measured
_STALL_STEP = 0.2  # K
_BORROWED = "at the worst of the nearest fitted points, which may not be this state"


class _Rated(NamedTuple):
    reading: Reading
    node: Node
    fails_a_stall: bool


def usual_ranges(exchanger: Exchanger) -> list[Span]:
    """A map's, with each inlet kept in its own phase."""
    ranges = [(min(axis), max(axis)) for axis in usual_axes(exchanger)]
    for place, stream in enumerate((exchanger.hot, exchanger.cold), 2):
        (low, high), medium = ranges[place], stream.medium
        if medium.coldest:
            low = max(low, min(medium.coldest.temperature + _CLEAR, stream.temperature))
        if medium.hottest:
            high = min(high, max(medium.hottest.temperature - _CLEAR, stream.temperature))
        ranges[place] = low, high
    return ranges


def fit_table(exchanger: Exchanger, ranges: Sequence[Span] | None = None, most_nodes: int = MOST_NODES) -> Table:
    """`ranges` are of the hot flow, the cold flow, the hot inlet and the cold inlet."""
    ranges = ranges or usual_ranges(exchanger)
    _require_fittable(exchanger, ranges)
    rated = cache(partial(_rated, exchanger))
    if not performance(exchanger.bundle, exchanger.hot, exchanger.cold).condensate:
        table = _fit(exchanger, ranges, rated, most_nodes, _DRY_PRESSURES)
        if table.errors.duty <= GOAL or not table.changes_phase.any():
            return table
    return _fit(exchanger, ranges, rated, most_nodes, _WET_PRESSURES)


def _fit(
    exchanger: Exchanger, ranges: Sequence[Span], rated: Callable[[State], _Rated], most_nodes: int, room: float
) -> Table:
    """The nodes are at the design's pressures, and the error is measured up to `room` either side of them."""
    from scipy.stats.qmc import Halton

    hot, cold = exchanger.hot, exchanger.cold
    design = hot.mass_flow, cold.mass_flow, hot.temperature, cold.temperature
    axes = [
        [low, own if low * 1.000001 < own < high / 1.000001 else (low + high) / 2, high]
        for own, (low, high) in zip(design, ranges, strict=True)
    ]
    stall = _mark_stall(axes, lambda at: rated((*at, hot.pressure, cold.pressure)).fails_a_stall)

    def build() -> Table:
        return _table(exchanger, axes, [rated((*at, hot.pressure, cold.pressure)) for at in product(*axes)], room)

    def miss(state: State) -> float:
        return abs(table.at(*state).duty / rated(state).reading.duty - 1)

    table, sampler, full = build(), Halton(6, seed=0), False
    checked: list[State] = []
    while True:  # It ends on a batch that has not steered the fit.
        low, high = np.array([*ranges, *table.pressures]).T
        # Stretched and clipped, so that some states lie on the faces, where the errors are greatest.
        shares = np.clip(1.2 * sampler.random(_BATCH) - 0.1, 0, 1)
        checked += map(tuple, (low + shares * (high - low)).tolist())
        if full or max(map(miss, checked)) <= (_AIM + GOAL) / 2:
            break
        while miss(worst := max(checked, key=miss)) > _AIM and not full:
            bends = []
            for place, nodes in enumerate(axes):
                i = min(int(np.searchsorted(nodes, worst[place], "right")), len(nodes) - 1)
                a, b, here = (
                    rated((*worst[:place], value, *worst[place + 1 :])).node.log_conductance
                    for value in (nodes[i - 1], nodes[i], worst[place])
                )
                bends.append((abs(a + (b - a) * share_between(place, nodes[i - 1], nodes[i], worst[place]) - here), i))
            place = max(range(4), key=bends.__getitem__)
            nodes, (bend, i) = axes[place], bends[place]
            # With no bend, the miss comes from the pressure, and no node would mend it.
            if not (full := bend < _AIM / 20 or table.ranks.size * (1 + 1 / len(nodes)) > most_nodes):
                nodes.insert(i, (nodes[i - 1] + nodes[i]) / 2)
                table = build()
    dew_point = _dew_point(exchanger, ranges[2][1], table.pressures[0][1]) if table.direction > 0 else None
    if dew_point:  # The wall bends where it becomes wet, and just there its error decides what is called dry.
        states = map(tuple, (low + sampler.random(20 * _BATCH) * (high - low)).tolist())
        near = (state for state in states if abs(table.at(*state).coldest_wall - dew_point) < _NEAR_DEW)
        checked += islice(near, _DEW_STATES)
    return _with_errors(replace(table, dew_point=dew_point, stall=stall), {at: rated(at).reading for at in checked})


def _dew_point(exchanger: Exchanger, inlet: float, pressure: float) -> float | None:
    hot = replace(exchanger.hot, temperature=inlet, pressure=pressure)
    return hot.dew_point if gas_of(hot.substance) else None


def _mark_stall(axes: list[list[float]], fails_at: Callable[[State], bool]) -> float | None:
    """Adds a node at the hottest inlet that the pipes hold in a stall, so that no cooler state borrows that fault."""
    middle = [nodes[1] for nodes in axes]
    place = 2 if middle[2] > middle[3] else 3

    def fails(inlet: float) -> bool:
        return fails_at((*middle[:place], inlet, *middle[place + 1 :]))

    nodes = axes[place]
    sound, faulty = nodes[0], nodes[-1]
    if fails(sound) or not fails(faulty):
        return None
    while faulty - sound > _STALL_STEP:
        trial = (sound + faulty) / 2
        sound, faulty = (sound, trial) if fails(trial) else (trial, faulty)
    if min(abs(sound - node) for node in nodes) > _STALL_STEP:
        insort(nodes, sound)
    return sound


def _require_fittable(exchanger: Exchanger, ranges: Sequence[Span]) -> None:
    for side, stream in (("hot", exchanger.hot), ("cold", exchanger.cold)):
        require(
            stream.vapour_fraction is None and stream.outlet_vapour_fraction is None,
            f"the {side} stream is meant to boil or condense, which a table does not follow, so the latent heat would "
            "be lost; use `hpxl export fmu` without --native, or `hpxl export map`",
        )
        stream.medium.require_known(f"the {side} outlet's pressure", "density", "viscosity")
    for (name, unit), (low, high) in zip(AXES, ranges, strict=True):
        require(
            0 < low < high < math.inf,
            f"the {name} runs from {show(low, unit)} to {show(high, unit)}; a table needs two different ends"
            + ", both above 0" * (unit != "K"),
        )
    require(
        ranges[2][0] > ranges[3][1] or ranges[2][1] < ranges[3][0],
        "the ranges of the two inlets overlap, and a table is for heat that flows one way; export each season alone",
    )


def _rated(exchanger: Exchanger, state: State) -> _Rated:
    where = ", ".join(f"{name} {show(value, unit)}" for (name, unit), value in zip(AXES, state, strict=False))
    try:
        hot, cold = (
            replace(stream.at(flow, inlet), pressure=pressure)
            for stream, (flow, inlet, pressure) in ((exchanger.hot, state[::2]), (exchanger.cold, state[1::2]))
        )
        rating = rate(exchanger.bundle, hot, cold)
        span = hot.temperature - cold.temperature
        require(rating.duty / span > 1e-6, f"no heat passes ({'; '.join(rating.faults or rating.warnings)})")
    except InputError as error:
        raise InputError(f"the table cannot reach {where}: {error}. Give narrower ranges") from None
    duty, drained = rating.duty, outlet_figures(rating, hot, cold)["condensate_temperature"]
    # Where the table tells wet from dry by the wall, a node must not lend its wetness to a dry state.
    by_wall = duty > 0 and gas_of(hot.substance)
    notes = rating.faults or [each.words for each in rating.alarms if not (by_wall and each.code == "wet")]
    reading = Reading(
        duty,
        rating.hot_outlet,
        rating.cold_outlet,
        rating.hot_pressure_drop,
        rating.cold_pressure_drop,
        rating.least_margin,
        rating.coldest_wall,
        rating.condensate,
        # The first drops form at the dew point, so that is what a dry node lends to a wet neighbour.
        drained if rating.condensate else (hot if duty > 0 else cold).dew_point or drained,
        rating.steam_flow,
        FAULT if rating.faults else WARNING if notes else OK,
        " | ".join(notes),
    )
    node = Node(
        math.log(duty / span),
        (hot.temperature - rating.hot_outlet) * hot.mass_flow / duty,
        (rating.cold_outlet - cold.temperature) * cold.mass_flow / duty,
        math.log(rating.hot_pressure_drop),
        math.log(rating.cold_pressure_drop),
        math.log(max(1 + rating.least_margin, 1e-3)),
        (rating.coldest_wall - cold.temperature) / span,
        rating.condensate / abs(duty),
        (reading.condensate_temperature - cold.temperature) / span,
        rating.steam_flow / abs(duty),
    )
    return _Rated(reading, node, any((each.severity, each.state) == (FAULT_FOUND, STALL) for each in rating.findings))


def _table(exchanger: Exchanger, axes: list[list[float]], nodes: list[_Rated], room: float) -> Table:
    shape = tuple(map(len, axes))
    pressures = tuple(
        (stream.pressure * (1 - _DRY_PRESSURES), stream.pressure * 2)
        if stream.medium.phase == "liquid" and not any(each.reading.steam_flow for each in nodes)
        else (stream.pressure * (1 - room), stream.pressure * (1 + room))
        for stream in (exchanger.hot, exchanger.cold)
    )
    values = np.array([each.node for each in nodes]).reshape(*shape, -1)
    ranks, findings = _ranked([each.reading[-2:] for each in nodes], shape)
    return Table(exchanger, tuple(map(tuple, axes)), pressures, values, ranks, findings, Errors())


def _ranked(found: list[tuple[int, str]], shape: tuple[int, ...]) -> tuple[np.ndarray, tuple[tuple[int, str], ...]]:
    ranks = {finding: rank for rank, finding in enumerate(sorted(set(found)))}
    return np.array([ranks[finding] for finding in found]).reshape(shape), tuple(ranks)


def _with_errors(table: Table, exact: dict[State, Reading]) -> Table:
    read = {state: replace(table, dew_point=None).at(*state) for state in exact}
    ours, theirs = (np.array([each[:8] for each in found.values()]) for found in (read, exact))
    misses = np.abs(ours - theirs)
    errors = Errors(
        len(exact),
        float((misses[:, 0] / np.abs(theirs[:, 0])).max()),
        float(misses[:, 1:3].max()),
        float((misses[:, 3:5] / theirs[:, 3:5]).max()),
        float(misses[:, 7].max() / (theirs[:, 7].max() or 1)),
        float(misses[:, 6].max()),
    )
    found = {index: table.findings[rank] for index, rank in np.ndenumerate(table.ranks)}
    for state, reading in exact.items():
        # Trouble that lies between sound nodes is given to them all.
        if reading.status > read[state].status:
            found |= {index: max(found[index], reading[-2:]) for index, _ in table.corners(state)}
    worded = []
    for status, text in found.values():
        notes = [f"{_BORROWED}: {text}"] * bool(text) + [missed_goal(errors)] * (errors.duty > GOAL)
        worded.append((max(status, WARNING) if notes else OK, " | ".join(notes)))
    ranks, findings = _ranked(worded, table.ranks.shape)
    return replace(table, ranks=ranks, findings=findings, errors=errors)
