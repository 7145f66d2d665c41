"""Frost has no steady state, so what is worked out is where it starts, and the bypass or preheat that prevents it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.findings import Finding, doubt
from hp_core.common.names import options
from hp_core.common.numerics import find_root
from hp_core.exchanger.performance import performance
from hp_core.exchanger.phases import FROST_CONTROL
from hp_core.exchanger.rating import Exchanger, Rating
from hp_core.properties.streams.stream import Stream

FROST_CONTROLS = options("frost control", "none", "bypass", "preheat", aliases={"face and bypass": "bypass"})
FROST_MARGIN = 3.0  # K of the cold inlet over the threshold, for a coil's coldest corner: a typical value
_COLDEST = ZERO_CELSIUS - 70  # K; no weather is colder
_STRIDE = 15.0  # K
_CLEAR = 0.01  # K by which a remedy keeps the surface from frosting, which is far more than the search's error
_FOUND = 1e-4  # K from that, at which the search stops
_MOST_BYPASS = 0.99
_NEAR = 30.0  # K; a surface farther than this from frosting is not worth the search


@dataclass(frozen=True)
class Frost:
    """`threshold` is the cold inlet under which frost forms. At the inlet given, either remedy alone prevents it,
    and would still do so at an inlet colder by `margin`. A figure is None where no value of it has that effect.
    """

    threshold: float | None
    bypass: float | None = 0.0  # the share of the cold stream that goes round the bundle
    preheat: float | None = 0.0  # W
    margin: float = 0.0  # K

    def through_bundle(self, cold: Stream, control: str) -> Stream:
        """The cold stream as it meets the pipes, with this control at work."""
        if control == "bypass" and self.bypass:
            return replace(cold, mass_flow=cold.mass_flow * (1 - self.bypass))
        if control == "preheat" and self.preheat and self.threshold:
            return replace(cold, temperature=self.threshold + self.margin)
        return cold


class FrostSearch(Frost):
    """Each figure takes several ratings, so it is found only when it is read. `rating` is that with no control."""

    def __init__(self, exchanger: Exchanger, rating: Rating, margin: float):
        object.__setattr__(self, "margin", margin)
        self._exchanger, self._rating = exchanger, rating
        hot, cold = exchanger.hot, exchanger.cold
        self._margins = {(cold.temperature, 0.0): rating.frost_margin}
        self._possible = not (
            rating.frost_margin is None or rating.frost_margin > _NEAR or rating.duty <= 0 or cold.vessel
        )
        edge = cold.medium.coldest
        self._floor = max(_COLDEST, edge.temperature if edge and cold.medium.phase != "gas" else 0.0)
        self._safe = min(ZERO_CELSIUS, hot.dew_point or ZERO_CELSIUS) + _CLEAR
        self._colder = max(cold.temperature - margin, min(self._floor, cold.temperature))

    def _clearance(self, temperature: float, bypass: float = 0.0) -> float:
        if (temperature, bypass) not in self._margins:
            exchanger = self._exchanger
            cold = exchanger.cold.at(exchanger.cold.mass_flow * (1 - bypass), temperature)
            self._margins[temperature, bypass] = performance(exchanger.bundle, exchanger.hot, cold).frost_margin
        above = self._margins[temperature, bypass]
        return _NEAR if above is None else 0.0 if abs(above - _CLEAR) < _FOUND else above - _CLEAR

    @cached_property
    def threshold(self) -> float | None:
        if not self._possible:
            return None
        safe, frosting = self._safe, min(self._exchanger.cold.temperature, self._safe)
        while self._clearance(frosting) > 0 and frosting > self._floor:
            safe, frosting = frosting, max(frosting - _STRIDE, self._floor)
        return _crossing(self._clearance, frosting, safe, 1e-6)

    @cached_property
    def needed(self) -> bool:
        """Whether it frosts, or would at an inlet colder by the margin."""
        inlet = self._exchanger.cold.temperature
        if not self._possible or self._rating.frosted_rows:
            return self._possible
        # One rating at most shows that the inlet is well clear, without finding the threshold.
        if inlet >= self._safe + self.margin:
            return False
        if self._colder > self._floor and _CLEAR < self._clearance(self._colder) < _NEAR:
            return False
        return self.threshold is not None and inlet < self.threshold + self.margin

    @cached_property
    def bypass(self) -> float | None:
        return _crossing(partial(self._clearance, self._colder), 0.0, _MOST_BYPASS, 1e-5) if self.needed else 0.0

    @cached_property
    def preheat(self) -> float | None:
        if not self.needed:
            return 0.0
        return None if self.threshold is None else float(self._exchanger.cold.heat_to(self.threshold + self.margin))


def frost_of(exchanger: Exchanger, rating: Rating, margin: float = 0.0) -> Frost:
    """With every figure found. `rating` is the exchanger's own, with no control."""
    found = FrostSearch(exchanger, rating, margin)
    return Frost(found.threshold, found.bypass, found.preheat, margin if found.needed else 0.0)


def on_frost_margin(frost: Frost, control: str, uncontrolled: Rating) -> Iterator[Finding]:
    """Frost itself is among a rating's own findings."""
    controlled = control == "preheat" or (control == "bypass" and frost.bypass)
    if not (controlled or uncontrolled.frosted_rows) and frost.preheat and frost.threshold is not None:
        text = "frost starts under a cold inlet of {threshold}, and the inlet is within the {margin} margin of that"
        yield doubt(
            "near-frost", True, text, FROST_CONTROL, threshold=(frost.threshold, "K"), margin=(frost.margin, "dK")
        )


def rejoined(exchanger: Exchanger, bypassed: Rating, shut: Rating) -> Rating:
    """A bypassed rating as the whole cold stream has it, with the pressure drops that the fans meet when it shuts."""
    hot, cold, duty = exchanger.hot, exchanger.cold, bypassed.duty
    most = min(duty - float(bypassed.leaving[0].heat_to(cold.temperature)), float(cold.heat_to(hot.temperature)))
    return replace(
        bypassed,
        cold_outlet=float(cold.outlet(duty)),
        effectiveness=duty / most,
        hot_pressure_drop=shut.hot_pressure_drop,
        cold_pressure_drop=shut.cold_pressure_drop,
    )


def _crossing(clearance: Callable[[float], float], frosting: float, safe: float, tolerance: float) -> float | None:
    if not clearance(frosting) <= 0 <= clearance(safe):
        return None
    return float(find_root(lambda trial: clearance(float(trial)), frosting, safe, tolerance))
