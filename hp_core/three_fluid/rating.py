"""One hot stream and two cold ones, for given capacity rates and conductances.

In "series" the hot stream passes two counterflow exchangers, the first cold stream's first. In "concentric"
and "shell" both exchanges act along one length, and the two differ only in their geometry.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from hp_core.common.errors import require, require_not_negative, require_positive
from hp_core.common.names import options
from hp_core.common.numerics import Array, Real, find_root

LAYOUTS = options("layout", "series", "concentric", "shell", aliases={"1": "series", "2": "concentric", "3": "shell"})
DIRECTIONS = options(
    "direction",
    "counterflow",
    "parallel",
    aliases={"counter": "counterflow", "against": "counterflow", "with": "parallel"},
)
SEGMENTS = 20
_SCALES = [4.0**power for power in range(-5, 11)]


def temperature_profile(
    inlets: Sequence[float],
    rates: Sequence[float],
    ua: Sequence[float],
    layout: str,
    against: Sequence[bool] = (True, True),
) -> Array:
    """Rows of (hot, cold 1, cold 2) at even steps along the hot stream."""
    _require_streams(inlets, rates)
    for number, conductance in enumerate(ua, 1):
        require_not_negative(f"ua{number}", conductance, "W/K")
    backward = _backward(layout, against)
    if LAYOUTS[layout] == "series":
        halves = [_segment(rates, pair, backward) for pair in ((2 * ua[0], 0.0), (0.0, 2 * ua[1]))]
    else:
        halves = [_segment(rates, ua, backward)] * 2
    # One equation for each temperature: it is an inlet, or a segment's outlet from that segment's inlets.
    matrix, known = np.eye(3 * (SEGMENTS + 1)), np.zeros(3 * (SEGMENTS + 1))
    streams = np.arange(3)
    known[3 * SEGMENTS * backward + streams] = np.array(inlets) - inlets[0]
    for k in range(SEGMENTS):
        entering, leaving = 3 * (k + backward) + streams, 3 * (k + ~backward) + streams
        matrix[np.ix_(leaving, entering)] -= halves[2 * k // SEGMENTS]
    return np.linalg.solve(matrix, known).reshape(-1, 3) + inlets[0]


def _require_streams(inlets: Sequence[float], rates: Sequence[float]) -> None:
    for name, inlet, rate in zip(("hot", "cold 1", "cold 2"), inlets, rates, strict=True):
        require_positive(f"the {name} inlet", inlet, "K")
        require_positive(f"the {name} capacity rate", rate, "W/K")


def outlets_of(profile: Array, layout: str, against: Sequence[bool] = (True, True)) -> Array:
    return np.where(_backward(layout, against), profile[0], profile[-1])


def _backward(layout: str, against: Sequence[bool]) -> Array:
    return np.array([False, *((True, True) if LAYOUTS[layout] == "series" else against)])


def _segment(rates: Sequence[float], ua: Sequence[float], backward: Array) -> Array:
    """The matrix from a segment's three inlets to its three outlets.

    Marching the differential equations overflows at high NTU. So only a thin slice is marched, and
    slices are joined by doubling in inlet-to-outlet form, whose entries all stay between 0 and 1.
    """
    from scipy.linalg import expm

    first, second = ua
    exchange = np.array([[-first - second, first, second], [first, -first, 0], [second, 0, -second]]) / SEGMENTS
    slope = exchange / (np.array(rates) * np.where(backward, -1, 1))[:, None]
    doublings = max(0, math.ceil(math.log2(4 * np.abs(slope).max() + 1e-300)))
    march = expm(slope / 2**doublings)
    ahead, back = np.diag(~backward).astype(float), np.diag(backward).astype(float)
    scatter = (ahead @ march + back) @ np.linalg.inv(ahead + back @ march)
    for _ in range(doublings):
        # At the joint, each stream is an outlet of the half that it has just left.
        joint = np.linalg.solve(
            np.eye(3) - ahead @ scatter @ back - back @ scatter @ ahead, ahead @ scatter @ ahead + back @ scatter @ back
        )
        scatter = ahead @ scatter @ (ahead @ joint + back) + back @ scatter @ (back @ joint + ahead)
        scatter /= scatter.sum(axis=1, keepdims=True)  # equal inlets must give equal outlets
    return scatter


def scale_for_duty(duty_at: Callable[[float], float], duty: float) -> float | None:
    """The least factor on the size at which `duty_at` gives `duty`; None if no size does."""
    require_positive("duty", duty, "W")
    duty_at = cache(duty_at)
    high = next((scale for scale in _SCALES if scale >= 1 and duty_at(scale) >= duty), None) or _best_scale(duty_at)
    if duty_at(high) < duty:
        return None
    low = high / 4
    while duty_at(low) >= duty:
        high, low = low, low / 4
    return float(find_root(lambda scale: duty_at(float(scale)) - duty, low, high, 1e-10))


def _best_scale(duty_at: Callable[[float], float]) -> float:
    """The duty can peak and fall: in a long exchanger, the warmer cold stream heats the hot one again."""
    from scipy.optimize import minimize_scalar

    best = max(_SCALES, key=duty_at)
    peak = minimize_scalar(lambda power: -duty_at(best * 4**power), bounds=(-1, 1), options={"xatol": 1e-3})
    return max(best, best * 4**peak.x, key=duty_at)


class Performance(NamedTuple):
    """`effectiveness` presumes equal cold rates and inlets and can pass 1; `duty_ratio`, Q/Qmax, cannot."""

    ratio: Real
    effectiveness: Real
    efficiency: Real
    duty_ratio: Real


def performance(inlets: Sequence[float], outlets: Sequence[float], rates: Sequence[float]) -> Performance:
    """From calculated or measured temperatures, in the order hot, cold 1, cold 2."""
    hot, *colds = inlets
    _require_streams(inlets, rates)
    fall, rises = hot - outlets[0], [outlet - inlet for inlet, outlet in zip(colds, outlets[1:], strict=True)]
    require(hot > max(colds), "the hot inlet must be above both cold inlets")
    require(fall > 0 and sum(rises) != 0, "the hot stream must cool and the cold streams must warm", about="hot_stream")
    require(
        max(outlets) <= hot + 1e-9 and min(outlets) >= min(colds) - 1e-9,
        "the temperatures cross: no outlet can pass the hottest or the coldest inlet",
    )
    taken = sum(rate * rise for rate, rise in zip(rates[1:], rises, strict=True))
    # The pinch is at one of the three inlets: the hot stream's heat above it, and the cold streams' room below.
    greatest = min(
        rates[0] * (hot - pinch)
        + sum(rate * max(pinch - inlet, 0.0) for rate, inlet in zip(rates[1:], colds, strict=True))
        for pinch in inlets
    )
    return Performance(
        fall / sum(rises), sum(rises) / (hot - sum(colds) / 2), taken / (rates[0] * fall), taken / greatest
    )
