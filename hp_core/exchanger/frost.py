"""Frost has no steady state, so what is worked out is where it starts, and the bypass or preheat that prevents it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache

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


def frost_of(exchanger: Exchanger, rating: Rating, margin: float = 0.0) -> Frost:
    """`rating` is the exchanger's own, with no control."""
    hot, cold = exchanger.hot, exchanger.cold
    if rating.frost_margin is None or rating.frost_margin > _NEAR or rating.duty <= 0 or cold.vessel:
        return Frost(None)

    @cache
    def margin_at(temperature: float, bypass: float) -> float | None:
        if temperature == cold.temperature and not bypass:
            return rating.frost_margin
        return performance(exchanger.bundle, hot, cold.at(cold.mass_flow * (1 - bypass), temperature)).frost_margin

    def clearance(temperature: float, bypass: float = 0.0) -> float:
        above = margin_at(temperature, bypass)
        return _NEAR if above is None else 0.0 if abs(above - _CLEAR) < _FOUND else above - _CLEAR

    edge = cold.medium.coldest
    floor = max(_COLDEST, edge.temperature if edge and cold.medium.phase != "gas" else 0.0)
    safe = min(ZERO_CELSIUS, hot.dew_point or ZERO_CELSIUS) + _CLEAR
    frosting = min(cold.temperature, safe)
    while clearance(frosting) > 0 and frosting > floor:
        safe, frosting = frosting, max(frosting - _STRIDE, floor)
    threshold = _crossing(clearance, frosting, safe, 1e-6)
    if not rating.frosted_rows and (threshold is None or cold.temperature >= threshold + margin):
        return Frost(threshold)
    colder = max(cold.temperature - margin, min(floor, cold.temperature))
    bypass = _crossing(lambda share: clearance(colder, share), 0.0, _MOST_BYPASS, 1e-5)
    return Frost(threshold, bypass, None if threshold is None else float(cold.heat_to(threshold + margin)), margin)


def on_frost_margin(frost: Frost, control: str, uncontrolled: Rating) -> Iterator[Finding]:
    """Frost itself is among a rating's own findings."""
    controlled = control == "preheat" or (control == "bypass" and frost.bypass)
    if frost.preheat and frost.threshold is not None and not (controlled or uncontrolled.frosted_rows):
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
