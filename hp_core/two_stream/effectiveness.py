"""Effectiveness and NTU, both ways.

The relations are written with expm1 and log1p so that they hold at and near capacity ratios 0 and 1.
ht has them too, but gives no duty for rates that differ by round-off and divides by zero at ratio 0.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from hp_core.common.errors import require, require_between, require_not_negative, require_positive
from hp_core.common.names import Names
from hp_core.common.numerics import Real, anywhere, find_root, maximum, minimum, where

_ENDLESS = 1e6  # an NTU beyond any exchanger
_MOST_SHELLS = 8


def _decay(x: Real) -> Real:
    """(1 − e^−x)/x, which is 1 at 0."""
    x = maximum(x, 1e-200)
    return -np.expm1(-x) / x


def log_ratio(x: Real) -> Real:
    """ln(1 + x)/x, which is 1 at 0."""
    x = where(x == 0, 1e-200, x)
    return np.log1p(x) / x


def _counterflow(ntu: Real, ratio: Real) -> Real:
    reach = ntu * _decay(ntu * (1 - ratio))
    return minimum(reach / (1 + ratio * reach), 1.0)


def counterflow_ntu(effectiveness: Real, ratio: Real) -> Real:
    odds = effectiveness / maximum(1 - effectiveness, 1e-300)
    return odds * log_ratio(odds * (1 - ratio))


def _parallel(ntu: Real, ratio: Real) -> Real:
    return ntu * _decay(ntu * (1 + ratio))


def _unmixed(ntu: Real, ratio: Real) -> Real:
    """The exact solution: Mason's series, summed as two non-central chi-squared distributions."""
    from scipy.special import chndtr

    ratio = maximum(ratio, 1e-30)
    ntu = minimum(ntu, _ENDLESS)
    return minimum(chndtr(2 * ntu, 2, 2 * ratio * ntu) + chndtr(2 * ratio * ntu, 4, 2 * ntu) / ratio, 1.0)


def _cmin_mixed(ntu: Real, ratio: Real) -> Real:
    return -np.expm1(-ntu * _decay(ratio * ntu))


def _cmax_mixed(ntu: Real, ratio: Real) -> Real:
    alone = -np.expm1(-ntu)
    return alone * _decay(ratio * alone)


def _both_mixed(ntu: Real, ratio: Real) -> Real:
    return ntu / (1 / _decay(ntu) + 1 / _decay(ratio * ntu) - 1)


def _both_mixed_peak(ratio: Real) -> Real:
    """Beyond this NTU, more area lowers the effectiveness."""

    def slope(ntu: Real) -> Real:
        return sum((np.exp(-x / 2) / _decay(x)) ** 2 for x in (ntu, ratio * ntu)) - 1

    return find_root(slope, 1.0 + 0 * ratio, 60.0 + 0 * ratio)


def _shells(ntu: Real, ratio: Real, count: int) -> Real:
    """Shells in series, each with one shell pass and an even number of tube passes."""
    root = (1 + ratio**2) ** 0.5
    tangent = np.tanh(ntu / count * root / 2)
    one = 2 * tangent / ((1 + ratio) * tangent + root)
    return one if count == 1 else _counterflow(count * counterflow_ntu(one, ratio), ratio)


@dataclass(frozen=True)
class Arrangement:
    name: str
    relation: Callable[[Real, Real], Real]
    best_ntu: Callable[[Real], Real] = lambda ratio: _ENDLESS

    def effectiveness(self, ntu: Real, capacity_ratio: Real) -> Real:
        require_not_negative("ntu", ntu)
        return self.relation(ntu, _checked_ratio(capacity_ratio))

    def ntu(self, effectiveness: Real, capacity_ratio: Real) -> Real:
        require_between("effectiveness", effectiveness, 0, 1)
        ratio = _checked_ratio(capacity_ratio)
        best = self.best_ntu(ratio)
        reach = 1.0 if self.relation is _counterflow else self.relation(best, ratio)
        require(
            effectiveness < reach,
            f"effectiveness is {{wanted}}, which {self.name} cannot reach: "
            f"at a capacity ratio of {{ratio}} it stays under {{reach}}",
            about="effectiveness",
            wanted=(effectiveness, ""),
            ratio=(ratio, ""),
            reach=(reach, ""),
        )
        # No arrangement beats counterflow, so its NTU is a lower bound.
        low = high = counterflow_ntu(effectiveness, ratio)
        if self.relation is _counterflow:
            return low
        while anywhere(short := (self.relation(high, ratio) < effectiveness) & (high < best)):
            low, high = where(short, high, low), where(short, minimum(2 * high, best), high)
        return find_root(lambda trial: self.relation(trial, ratio) - effectiveness, low, high)


def _checked_ratio(ratio: Real) -> Real:
    # Two equal rates may divide to a hair over 1.
    require(
        (ratio >= 0) & (ratio <= 1 + 1e-9), "capacity_ratio is {value}; it is Cmin/Cmax, from 0 to 1", value=(ratio, "")
    )
    return minimum(ratio, 1.0)


COUNTERFLOW = Arrangement("counterflow", _counterflow)
PARALLEL = Arrangement("parallel", _parallel)
_ALL = (
    COUNTERFLOW,
    PARALLEL,
    Arrangement("crossflow", _unmixed),
    Arrangement("crossflow cmin mixed", _cmin_mixed),
    Arrangement("crossflow cmax mixed", _cmax_mixed),
    Arrangement("crossflow both mixed", _both_mixed, _both_mixed_peak),
    Arrangement("shell-and-tube", partial(_shells, count=1)),
    *(Arrangement(f"shell-and-tube {n}", partial(_shells, count=n)) for n in range(2, _MOST_SHELLS + 1)),
)
ALIASES = {
    **dict.fromkeys(("counter", "countercurrent"), "counterflow"),
    **dict.fromkeys(("parallel flow", "cocurrent"), "parallel"),
    **dict.fromkeys(("crossflow unmixed", "crossflow both unmixed", "cross"), "crossflow"),
    **dict.fromkeys(("shell-and-tube 1", "shell & tube", "S&T"), "shell-and-tube"),
    **{f"crossflow mixed {side}": f"crossflow {side} mixed" for side in ("cmin", "cmax")},
    "crossflow mixed": "crossflow both mixed",
}
ARRANGEMENTS = Names("arrangement", {arrangement.name: arrangement for arrangement in _ALL}, ALIASES)


def sensible_effectiveness(outdoor: Real, supply: Real, exhaust: Real, flow_ratio: Real = 1.0) -> Real:
    """AHRI 1060's: Cs (T1 − T2) / Cmin (T1 − T3). `flow_ratio` is the supply's capacity rate over the exhaust's."""
    require_positive("flow_ratio", flow_ratio)
    require(exhaust != outdoor, "the outdoor and exhaust air are both at {both}; they must differ", both=(outdoor, "K"))
    return maximum(flow_ratio, 1.0) * (supply - outdoor) / (exhaust - outdoor)
