"""What would raise a bundle's margin or warm its walls; and how true a level bundle must be set."""

import math
from dataclasses import replace

from hp_core.common.cautions import silenced
from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.errors import InputError, show
from hp_core.common.numerics import find_root
from hp_core.exchanger.bundle import Bundle, Wicked, Wickless
from hp_core.exchanger.rating import Exchanger, Rating, rate, row_states
from hp_core.properties.streams.phase_change import phase_change
from hp_core.wickless.level import NEARLY_LEVEL, STEEP
from hp_core.wickless.limits import all_limits, tilt_tolerance

_TILTS = [math.radians(degrees) for degrees in (0, 1, 2, 3, 5, 7, 10, 15, 20, 30)]
_WORTHWHILE = 1.05  # times the limit, which a tilt must give before it is advised
_BOILING_ROOM = 40.0  # K over the minimum wall
_USUAL = "a wider bore, fewer fins, shorter pipes or another fluid in that row"
_BOTH_WAYS = "lay them level to work both ways, or tilt them back each season and give the summer inclination"


def _backward(rating: Rating) -> bool:
    return rating.rows[0].hot_in < rating.rows[0].cold_in


def _demand(rating: Rating) -> float:
    """Of a pipe in the tightest row; 0 if that carries nothing, since its demand is then not kept."""
    row = rating.tightest_row
    return row.limit / (1 + row.margin) if row.margin > -1 else 0.0


def relief(bundle: Bundle, rating: Rating, margin: float, both_ways: bool = False) -> str:
    """For the tightest row, as a phrase. A fixed tilt is no cure for pipes that must work `both_ways`."""
    row, backward, interior = rating.tightest_row, _backward(rating), bundle.interior
    state = row_states(bundle, rating)[row.row - 1]
    lower = f"the {'cold' if backward else 'hot'} duct's end lower"
    if state is None or row.governing_limit in ("freezing", "critical point"):
        return f"a fluid that works at {show(row.vapour_temperature, 'K')} in that row"
    if isinstance(interior, Wicked):
        if both_ways:
            return f"set the pipes level; or {_USUAL}" if interior.pipe(bundle, backward).adverse_tilt > 0 else _USUAL
        uphill = interior.pipe(bundle, backward).adverse_tilt >= 0
        return f"tilt the pipes, with {lower}; or {_USUAL}" if row.governing_limit == "capillary" and uphill else _USUAL
    pipe = interior.pipe(bundle, backward)
    if both_ways and pipe.inclination < 0:
        return f"wickless pipes carry heat only upward, so {_BOTH_WAYS}"
    if pipe.inclination <= -NEARLY_LEVEL:
        return f"wickless pipes carry heat only upward, so tilt them with {lower}, or lay them level to work both ways"
    if pipe.inclination >= STEEP or row.governing_limit not in ("flooding", "dryout"):
        return _USUAL
    others = f"{'more' if row.governing_limit == 'dryout' else 'less'} charge, a wider bore or shorter pipes"
    if both_ways:
        return others
    if not row.limit:
        return f"set the pipes level, or tilt them with {lower}"
    with silenced():
        limits = {
            tilt: float(all_limits(state, pipe.altered(inclination=tilt), interior.flooding_method).least)
            for tilt in _TILTS
            if tilt > pipe.inclination
        }
    best = max(limits.values())
    if best < _WORTHWHILE * row.limit:
        return others
    wanted = (1 + margin) * _demand(rating)
    tilt = next(tilt for tilt, limit in limits.items() if limit >= min(wanted, 0.99 * best))
    how = f"tilt the pipes by about {show(tilt, 'rad')}, with {lower}" if tilt else "set the pipes level"
    return f"{how}; {'or' if best >= wanted else 'and'} {others}"


def warmer_wall(exchanger: Exchanger, minimum: float) -> str:
    """What brings every wall up to this temperature, as a sentence. Each remedy is rated before it is offered."""
    bundle, hot, cold = exchanger.bundle, exchanger.hot, exchanger.cold
    if minimum >= hot.temperature:
        return "the hot stream itself enters under that minimum, so no bundle can keep to it"
    if bundle.rows > 1 and rate(replace(bundle, rows=1), hot, cold).coldest_wall >= minimum:
        lead = "recover less, with fewer rows; or else these pipes need"
    else:
        lead = "even one row is too cold: these pipes need"
    if cold.vessel:
        return f"{lead} a higher drum pressure, and one that boils at {show(minimum, 'K')} is enough"
    boiling, held = phase_change(cold.substance, cold.pressure), cold
    try:
        # The search keeps a liquid from boiling, at whatever pressure that takes.
        while (change := phase_change(cold.substance, held.pressure)) and (
            cold.temperature < change.temperature < minimum + _BOILING_ROOM
        ):
            held = replace(held, pressure=2 * held.pressure)

        def warmed(inlet: float) -> Rating:
            return rate(bundle, hot, held.at(cold.mass_flow, inlet))

        least = find_root(lambda inlet: warmed(float(inlet)).coldest_wall - minimum, cold.temperature, minimum, 1e-3)
        inlet = math.ceil(float(least) - ZERO_CELSIUS) + ZERO_CELSIUS
        then = warmed(inlet)
    except InputError:  # the cold stream's figures do not reach so far
        return f"{lead} a warmer cold inlet, and {show(minimum, 'K')} is enough"
    boils = boiling is not None and cold.temperature < boiling.temperature < then.ducts[1].wall.max()
    pressed = ", at a pressure that keeps it from boiling" * bool(boils)
    needed = f"a cold inlet of {show(inlet, 'K')}{pressed}, and then recover {then.duty / 1e3:.4g} kW"
    return f"{lead} {needed}; more rows need a warmer one, up to {show(minimum, 'K')}"


def level_tolerance(bundle: Bundle, rating: Rating) -> float | None:
    """How far the heated end may be above level before the tightest row is at its limit; None unless nearly level."""
    interior = bundle.interior
    if not isinstance(interior, Wickless) or abs(interior.inclination) >= NEARLY_LEVEL or not rating.duty:
        return None
    state = row_states(bundle, rating)[rating.tightest_row.row - 1]
    if state is None or not _demand(rating):
        return 0.0
    with silenced():
        pipe = replace(interior, inclination=0.0).pipe(bundle, _backward(rating))
        return tilt_tolerance(state, pipe, _demand(rating))
