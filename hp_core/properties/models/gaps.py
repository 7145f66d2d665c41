"""CoolProp with its gaps filled, property by property, from the thermo package's fits to REFPROP."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from hp_core.common.errors import show
from hp_core.common.numerics import Array, smooth_step
from hp_core.properties.fluid import PROPERTIES, Source
from hp_core.properties.models.coolprop_state import CoolPropState

_THERMO_CLASSES = {
    "surface_tension": "SurfaceTension",
    "liquid_viscosity": "ViscosityLiquid",
    "vapour_viscosity": "ViscosityGas",
    "liquid_conductivity": "ThermalConductivityLiquid",
    "vapour_conductivity": "ThermalConductivityGas",
}
_METHOD = "REFPROP_FIT"

# Here CoolProp answers, but its liquid viscosity is 15 to 40% below both REFPROP's and the VDI Heat Atlas's.
WRONG_VISCOSITY = ("n-Pentane", "Isopentane", "Cyclopentane", "R22", "R143a")

_DILUTE = 0.1  # of the critical density: the most at which a low-pressure gas value stands for the saturated vapour
_JOINT = 0.03  # of the critical temperature: the width over which thermo hands over to CoolProp
_NEAR_CRITICAL = 0.98  # of the critical temperature


@dataclass(frozen=True)
class _Curve:
    """A property between `low` and `high`. Beyond them its logarithm goes on in a straight line.

    The line is in temperature, or in ln(Tc − T) for a property that `vanishes_at` the critical point.
    """

    text: str
    inside: Callable[[Array], Array]
    low: float
    high: float
    vanishes_at: float | None

    def __call__(self, temperatures: Array) -> Array:
        values = self.inside(np.clip(temperatures, self.low, self.high))
        for end, inward, beyond in ((self.low, 1, temperatures < self.low), (self.high, -1, temperatures > self.high)):
            if beyond.any():
                pair = np.array([end, end + inward * 1e-6 * end])
                (at_end, beside), (origin, step) = self.inside(pair), self._scale(pair)
                values[beyond] *= (beside / at_end) ** ((self._scale(temperatures[beyond]) - origin) / (step - origin))
        return values

    def _scale(self, temperatures: Array) -> Array:
        return np.log(self.vanishes_at - temperatures) if self.vanishes_at else temperatures


def _thermo_curve(name: str, state: CoolPropState) -> _Curve | None:
    import thermo

    if not state.cas_number.replace("-", "").isdigit():  # a blend or a spin isomer
        return None
    model = getattr(thermo, _THERMO_CLASSES[name])(CASRN=state.cas_number)
    if _METHOD not in model.all_methods:
        return None
    low, high = model.T_limits[_METHOD]
    vanishes_at = state.critical_temperature if name == "surface_tension" else None
    return _Curve(
        f"thermo {thermo.__version__}, its fit to REFPROP",
        lambda temperatures: np.array([model.calculate(value, _METHOD) for value in temperatures.tolist()]),
        low,
        min(high, _NEAR_CRITICAL * vanishes_at) if vanishes_at else high,
        vanishes_at,
    )


@dataclass(frozen=True)
class _Filling:
    """The curve holds up to `start` and CoolProp from `end`. With no CoolProp part, both are infinite."""

    curve: _Curve
    start: float = math.inf
    end: float = math.inf


class FilledFluid:
    """The slow, exact model that interpolants are fitted to. `sources` omits what has no sound data."""

    def __init__(self, coolprop_name: str):
        self.state = state = CoolPropState(coolprop_name)
        self.sources: dict[str, Source] = {}
        self._fillings: dict[str, _Filling] = {}
        survey = np.linspace(state.lowest_temperature, _NEAR_CRITICAL * state.critical_temperature, 200)
        found = state.sample(list(PROPERTIES), survey)
        if coolprop_name in WRONG_VISCOSITY:
            found["liquid_viscosity"][:] = math.nan
        dilute = survey[found["vapour_density"] < _DILUTE * state.critical_density]
        self._dilute_until = float(dilute.max(initial=state.lowest_temperature))
        for name in PROPERTIES:
            source = self._choose_source(name, survey[np.isnan(found[name])])
            if source:
                self.sources[name] = source

    def _choose_source(self, name: str, failures: Array) -> Source | None:
        low, high = self.state.lowest_temperature, self.state.critical_temperature
        coolprop = self.state.citation(name)
        if name == "surface_tension" and not len(failures):
            return Source(coolprop, low, self._carry_surface_tension())
        if not len(failures) or name not in _THERMO_CLASSES:
            return Source(coolprop, low, high)
        # CoolProp's vapour models fail in patches at low pressure, so nothing below the last failure is trusted.
        start = float(failures.max()) + _JOINT * high
        curve = _thermo_curve(name, self.state)
        if curve is None:
            return Source(coolprop, start, high) if start < high else None
        # Just above its failures CoolProp can still be far out (by half for R1234yf), so wait for thermo's range too.
        low = max(low, curve.low)
        start = max(start, low)
        end = start + _JOINT * high
        if end < high:
            self._fillings[name] = _Filling(curve, start, end)
            text = f"{curve.text}, up to {show(round(start, 2), 'K')}; {coolprop} from {show(round(end, 2), 'K')}"
            return Source(text, low, high)
        self._fillings[name] = _Filling(curve)
        if name.startswith("vapour"):
            return Source(f"{curve.text} for the gas at low pressure", low, min(curve.high, self._dilute_until))
        return Source(curve.text, low, min(curve.high, high))

    def _carry_surface_tension(self) -> float:
        """Some of CoolProp's reach zero a kelvin short of its critical point. Returns where ours leaves it."""
        state, critical = self.state, self.state.critical_temperature

        def tension(temperatures: Array) -> Array:
            return state.sample(["surface_tension"], temperatures)["surface_tension"]

        gaps = np.geomspace(1e-7, 1 - _NEAR_CRITICAL, 60) * critical
        failed = gaps[np.isnan(tension(critical - gaps))]
        if not len(failed):
            return critical
        high = critical - 3 * float(failed.max())
        self._fillings["surface_tension"] = _Filling(_Curve("", tension, state.lowest_temperature, high, critical))
        return high

    def sample(self, names: Sequence[str], temperatures: Array) -> dict[str, Array]:
        """Each property at each temperature, with NaN where there is no value."""
        fillings = {name: self._fillings[name] for name in names if name in self._fillings}
        replaced = {name for name, filling in fillings.items() if filling.end == math.inf}
        values = self.state.sample([name for name in names if name not in replaced], temperatures)
        for name, filling in fillings.items():
            filled = filling.curve(temperatures)
            if name not in replaced:
                share = smooth_step(temperatures, filling.start, filling.end)
                filled = np.where(share > 0, filled + share * (values[name] - filled), filled)
            values[name] = filled
        return values
