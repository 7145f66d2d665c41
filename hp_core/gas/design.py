"""A pipe with gas in it against what is asked of it, and the choice of a blank reservoir and charge."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from hp_core.common.cautions import assessment
from hp_core.common.errors import InputError, require, require_positive
from hp_core.common.findings import LONGER_CONDENSER, STALL, Finding, Remedy, doubt, fault, warning
from hp_core.common.numerics import anywhere
from hp_core.container.compatibility import another_fluid, on_compatibility
from hp_core.container.envelope import Envelope, on_unknown_stall
from hp_core.container.stress import STORAGE_TEMPERATURE, Loading, WallRules
from hp_core.gas.front import GasSpace
from hp_core.gas.reservoir import USUAL_RATIO, Band
from hp_core.properties.materials import Material
from hp_core.properties.operating_range import on_useful
from hp_core.properties.stock import Tube

_NOTABLE_SHARE = 0.25  # of a plain condenser; a typical value
_ON_THE_EDGE = 1e-4  # K; a sized reservoir meets its band exactly
_LESS_GAS = Remedy("less gas", "gas", less="gas_amount")
_LARGER = Remedy("a larger reservoir", "reservoir", more="reservoir_volume")


@dataclass(frozen=True)
class Service:
    """`duty` is the greatest, and `sink` the warmest. `low` and `high` bound the vapour's temperature."""

    conductance: float
    duty: float
    sink: float
    coldest_sink: float
    low: float | None = None
    high: float | None = None

    def __post_init__(self) -> None:
        require_positive("duty", self.duty, "W")
        require(
            self.coldest_sink <= self.sink,
            "min_sink_temperature is {cold}; it must not be above the sink_temperature, {warm}",
            about="min_sink_temperature sink_temperature",
            cold=(self.coldest_sink, "K"),
            warm=(self.sink, "K"),
        )


@dataclass(frozen=True)
class GasLoaded:
    """`chosen` holds "reservoir" and "gas" where they were left blank."""

    service: Service
    space: GasSpace
    gas: float
    chosen: frozenset[str] = frozenset()

    @cached_property
    def temperature(self) -> float:
        need = self.service
        return float(self.space.temperature(self.gas, need.conductance, need.duty, need.sink))

    @property
    def clean_temperature(self) -> float:
        need = self.service
        return float(self.space.clean_temperature(need.conductance, need.duty, need.sink))

    @cached_property
    def shut_temperature(self) -> float | None:
        """With no duty over the coldest sink. None if the fluid would be frozen."""
        try:
            return float(self.space.temperature(self.gas, self.service.conductance, 0.0, self.service.coldest_sink))
        except InputError:
            return None

    @property
    def blocked_length(self) -> float:
        return float(self.space.blocked_length(self.gas, self.temperature, self.service.sink))

    @property
    def blocked_share(self) -> float:
        return float(self.blocked_length / self.space.condenser_length)

    @property
    def duty_lost(self) -> float | None:
        """The share that is lost if the vapour can get no warmer than in the clean pipe."""
        need = self.service
        if self.clean_temperature < self.space.fluid.freezing_temperature:
            return None
        return float(
            self.space.blocked_length(self.gas, self.clean_temperature, need.sink) / self.space.condenser_length
        )

    @property
    def most_gas(self) -> float | None:
        """With which the duty is still rejected at the top of the band."""
        need = self.service
        if need.high is None or self.clean_temperature > need.high:
            return None
        active = need.duty / (need.conductance * (need.high - need.sink))
        return float(self.space.amount(need.high, need.sink, self.space.condenser_length - active))

    @property
    def volume_ratio(self) -> float:
        return float(self.space.reservoir_volume / self.space.condenser_volume)

    def stall_temperature(self, given: float | None) -> float:
        require(
            given is None or given >= self.temperature - _ON_THE_EDGE,
            "max_temperature is {given}, below the vapour's {vapour}",
            about="max_temperature",
            given=(given or 0.0, "K"),
            vapour=(self.temperature, "K"),
        )
        return given or max(self.temperature, self.service.high or 0.0, STORAGE_TEMPERATURE)

    def envelope(self, material: Material, tube: Tube, rules: WallRules, hottest: float, pressure: float) -> Envelope:
        """Under the `pressure` of vapour and gas together."""
        loading = Loading.sealed(self.space.fluid, material, hottest, rules=rules)
        return Envelope.closed(replace(loading, vapour_pressure=pressure, substance=None), tube)

    @property
    def findings(self) -> list[Finding]:
        return [finding for finding in (*self._on_band(), *self._on_gas()) if anywhere(finding.where)]

    def _on_band(self) -> Iterator[Finding]:
        need = self.service
        if need.high is not None:
            at = {"hot": (self.temperature, "K"), "clean": (self.clean_temperature, "K"), "high": (need.high, "K")}
            if self.clean_temperature > need.high + _ON_THE_EDGE:
                text = "even with no gas in the condenser the vapour reaches {clean}, and {high} is allowed"
                colder = Remedy("a colder sink", less="sink_temperature", concedes=True)
                yield fault("above-band", True, text, LONGER_CONDENSER, colder, **at)
            else:
                text = "the gas drives the vapour up to {hot}, and {high} is allowed"
                over = self.temperature > need.high + _ON_THE_EDGE
                yield fault("above-band", over, text, _LESS_GAS, _LARGER, LONGER_CONDENSER, **at)
        if need.low is not None:
            shut = self.shut_temperature or self.space.fluid.freezing_temperature
            text = "at a low duty over the coldest sink the vapour falls to {shut} or less, and {low} is allowed"
            more, at = Remedy("more gas", "gas", more="gas_amount"), {"shut": (shut, "K"), "low": (need.low, "K")}
            yield fault("below-band", shut < need.low - _ON_THE_EDGE, text, more, **at)

    def _on_gas(self) -> Iterator[Finding]:
        need, fluid, held = self.service, self.space.fluid, self.space.reservoir_temperature
        aged = need.high is None and not self.space.reservoir_volume and self.blocked_share > _NOTABLE_SHARE
        yield doubt(
            "condenser-blocked", aged, "the gas has taken over a quarter of the condenser", _LESS_GAS, LONGER_CONDENSER
        )
        yield doubt(
            "large-reservoir",
            "reservoir" in self.chosen and self.volume_ratio > USUAL_RATIO,
            "the reservoir is {ratio} times the condenser's volume, so small errors in the sink will move the band",
            Remedy("a wider band", more="max_vapour_temperature", concedes=True),
            ratio=(self.volume_ratio, ""),
        )
        yield doubt(
            "freezes-behind-gas",
            self.gas > 0 and need.coldest_sink < fluid.freezing_temperature - 0.02,
            f"behind the gas the wall is at {{sink}}, so {fluid.name} will diffuse there and freeze, and in time the "
            "evaporator can run dry",
            another_fluid(None, self.temperature),
            sink=(need.coldest_sink, "K"),
        )
        text = "the reservoir is no colder than the vapour, so its wick will dry out"
        colder = Remedy("a lower reservoir temperature", less="reservoir_temperature")
        yield fault("warm-reservoir", held is not None and held >= self.temperature, text, colder)


@assessment
def assess(
    pipe: GasLoaded, envelope: Envelope | None = None, max_temperature: float | None = None
) -> Iterator[Finding]:
    """All that there is to say of a pipe with gas in it: open, shut and, if its `envelope` is known, in a stall."""
    fluid = pipe.space.fluid
    yield from pipe.findings
    if envelope:
        yield from envelope.findings(fluid)
        yield from on_compatibility(fluid, envelope.loading.material)
        text = "the reservoir's own wall must hold the max pressure, and is not checked"
        yield warning("reservoir-unchecked", bool(pipe.space.reservoir_volume), text).during(STALL)
    for unknown in on_unknown_stall(max_temperature, pipe.stall_temperature(max_temperature), "the stall is taken"):
        yield unknown if envelope else unknown.assuming("")  # with no wall checked, a PASS does not rest on it
    yield from on_useful(fluid, pipe.temperature)


def design_gas_loaded(service: Service, space: GasSpace, gas: float | None, reservoir_open: bool) -> GasLoaded:
    """A given amount of gas is checked. A blank one is sized for the band, and the reservoir too if that is open."""
    if gas is not None:
        return GasLoaded(service, space, gas)
    if service.low is None or service.high is None:
        raise InputError("give the gas amount, or a min and a max vapour temperature to have it sized")
    band = Band(space.fluid, service.low, service.high, service.coldest_sink, service.sink, space.reservoir_temperature)
    space = band.sized(space) if reservoir_open else space
    chosen = frozenset({"gas", "reservoir"} if reservoir_open else {"gas"})
    return GasLoaded(service, space, float(band.charge(space)), chosen)
