"""How much hotter a liquid must be to boil at a higher pressure, on its real saturation curve.

The boiling limit needs this for every cell, so the curve is inverted once for each fluid: 1/T is tabulated on even
steps of ln p, where it is nearly straight.
"""

from functools import lru_cache

import numpy as np

from hp_core.common.cautions import caution, silenced
from hp_core.common.numerics import Array, Real, log, maximum
from hp_core.properties.fluid import Fluid, Saturation
from hp_core.properties.models.water import Water
from hp_core.properties.operating_range import liquid_range

_STEPS = 1024
# Wagner and Pruss's equation for water, as power: coefficient. It spares CoolProp's import.
_WAGNER = {1: -7.85951783, 1.5: 1.84408259, 3: -11.7866497, 3.5: 22.6807411, 4: -15.9618719, 7.5: 1.80122502}
_WATER_CRITICAL_PRESSURE = 22.064e6


def _log_pressures(fluid: Fluid, temperatures: Array) -> Array:
    if isinstance(fluid, Water):
        reduced = temperatures / fluid.critical_temperature
        terms = sum(factor * (1 - reduced) ** power for power, factor in _WAGNER.items())
        return np.log(_WATER_CRITICAL_PRESSURE) + terms / reduced
    with silenced():
        return np.log(fluid.evaluate("pressure", temperatures))


class _Curve:
    def __init__(self, fluid: Fluid):
        temperatures = np.linspace(*liquid_range(fluid), 4 * _STEPS)
        logs = _log_pressures(fluid, temperatures)
        nodes = np.interp(np.linspace(logs[0], logs[-1], _STEPS + 1), logs, 1 / temperatures)
        self._first, self._per_log = float(logs[0]), float(_STEPS / (logs[-1] - logs[0]))
        self._nodes, self._slopes = nodes[:-1], np.diff(nodes)
        self._pieces = list(zip(self._nodes.tolist(), self._slopes.tolist(), strict=True))
        critical = fluid.too_hot == Fluid.too_hot
        # No liquid outlasts its critical point. Where a model merely ends, its last piece is continued.
        self._least = 1 / fluid.critical_temperature if critical else 0.5 / float(temperatures[-1])
        self.known_to = np.inf if critical else float(np.exp(logs[-1]))

    def temperature(self, pressure: Real) -> Real:
        along = (log(pressure) - self._first) * self._per_log
        if isinstance(along, np.ndarray):
            pieces = along.astype(np.intp).clip(0, _STEPS - 1)
            inverse = self._nodes.take(pieces, mode="wrap") + (along - pieces) * self._slopes.take(pieces, mode="wrap")
        else:
            piece = min(max(int(along), 0), _STEPS - 1)
            node, slope = self._pieces[piece]
            inverse = node + (along - piece) * slope
        return 1 / maximum(inverse, self._least)


_curve = lru_cache(maxsize=64)(_Curve)


def superheat(state: Saturation, excess_pressure: Real) -> Real:
    """Tsat(p + excess) − T. Both ends are read from the table, so that its small error cancels."""
    curve, raised = _curve(state.fluid), state.pressure + excess_pressure
    if curve.known_to < np.inf:
        caution(
            raised > curve.known_to,
            f"the vapour pressure of {state.fluid.name} is extrapolated for boiling",
            "property-extrapolated",
        )
    return curve.temperature(raised) - curve.temperature(state.pressure)
