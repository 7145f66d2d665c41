"""The reservoir and the gas that hold the vapour in a band of temperature, whatever the duty and the sink."""

from dataclasses import dataclass, replace

from hp_core.common.cautions import silenced
from hp_core.common.errors import require, require_positive
from hp_core.common.numerics import Real, everywhere, find_root
from hp_core.gas.front import GasSpace, concentration
from hp_core.properties.fluid import Fluid
from hp_core.properties.operating_range import liquid_range

USUAL_RATIO = 20.0  # a reservoir is seldom more than this many times its condenser; a typical value


@dataclass(frozen=True)
class Band:
    """The gas shuts the condenser at `low` over the coldest sink, and just clears it at `high` over the warmest."""

    fluid: Fluid
    low: Real
    high: Real
    coldest_sink: Real
    warmest_sink: Real
    reservoir_temperature: Real | None = None

    def __post_init__(self) -> None:
        self.fluid.require_liquid(self.low, "min_vapour_temperature")
        self.fluid.require_liquid(self.high, "max_vapour_temperature")
        require_positive("min_sink_temperature", self.coldest_sink, "K")
        _require_under("min_vapour_temperature", self.low, "max_vapour_temperature", self.high)
        _require_under("min_sink_temperature", self.coldest_sink - 1e-9, "sink_temperature", self.warmest_sink)
        _require_under("min_sink_temperature", self.coldest_sink, "min_vapour_temperature", self.low)
        if self.reservoir_temperature is not None:
            require_positive("reservoir_temperature", self.reservoir_temperature, "K")
            _require_under("reservoir_temperature", self.reservoir_temperature, "min_vapour_temperature", self.low)

    def _taken_in(self, high: Real) -> Real:
        """The moles that a cubic metre of reservoir gains from the cold case to the hot."""
        held = self.reservoir_temperature
        cold, warm = (self.coldest_sink, self.warmest_sink) if held is None else (held, held)
        return concentration(self.fluid, high, warm) - concentration(self.fluid, self.low, cold)

    @property
    def _in_condenser(self) -> Real:
        return concentration(self.fluid, self.low, self.coldest_sink)

    def least_high(self, ratio: float = float("inf")) -> Real:
        """The top of the narrowest band from `low` that a reservoir of this many condensers holds."""
        with silenced():
            needed, hottest = self._in_condenser / ratio, liquid_range(self.fluid)[1]
            return find_root(lambda high: self._taken_in(high) - needed, self.low, hottest + 0 * self.low, 1e-10)

    def volume_ratio(self) -> Real:
        """The reservoir over the condenser's vapour space: Ψcold/(Ψhot − Ψcold)."""
        taken_in = self._taken_in(self.high)
        if not everywhere(taken_in > 0):
            least, band = self.least_high(), {"low": (self.low, "K"), "high": (self.high, "K")}
            refusal = "no passive reservoir holds {low} to {high} over these sinks"
            require(
                (taken_in > 0) | (least < liquid_range(self.fluid)[1]),
                f"{refusal}, nor any wider band; hold it at a reservoir_temperature, or use another fluid",
                about="reservoir_temperature",
                **band,
            )
            require(
                taken_in > 0,
                f"{refusal}. The narrowest band is {{low}} to {{least}} with an endless reservoir, or to {{usual}} "
                f"with one of {USUAL_RATIO:g} times the condenser's volume; widen the band, or hold the reservoir "
                "at a reservoir_temperature",
                about="reservoir_temperature",
                least=(least, "K"),
                usual=(self.least_high(USUAL_RATIO), "K"),
                **band,
            )
        return self._in_condenser / taken_in

    def sized(self, space: GasSpace) -> GasSpace:
        return replace(space, reservoir_volume=self.volume_ratio() * space.condenser_volume)

    def charge(self, space: GasSpace) -> Real:
        """The least gas that keeps the vapour from falling under the band."""
        return space.amount(self.low, self.coldest_sink, space.condenser_length)


def _require_under(name: str, value: Real, other_name: str, other: Real) -> None:
    message = f"{name} is {{value}}; it must be under the {other_name}, {{other}}"
    require(value < other, message, f"{name} {other_name}", value=(value, "K"), other=(other, "K"))
