"""Heat pipes wrapped round a cooling coil.

One stream of air is precooled (1 to 2), cooled and dried by the coil (2 to 3) and reheated (3 to 4). With state 3
given, that is an exchanger between states 1 and 3, with equal flows of dry air.
"""

from dataclasses import dataclass, replace

from hp_core.common.cautions import caution
from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.errors import require, require_between, require_positive
from hp_core.common.findings import DOUBT, Finding, Remedy, fault, ranked
from hp_core.exchanger.bundle import Bundle
from hp_core.exchanger.face_flow import on_carry_over
from hp_core.exchanger.rating import Rating
from hp_core.exchanger.sizing import MORE_ROWS
from hp_core.pipe.checks import on_storage
from hp_core.properties.streams.gases import moist_air
from hp_core.properties.streams.psychrometry import Air

TYPICAL_COIL_HUMIDITY = 0.95


def off_coil(entering: Air, temperature: float, humidity: float = TYPICAL_COIL_HUMIDITY) -> Air:
    """A coil adds no water, so air that is already drier than this passes it dry."""
    require(
        ZERO_CELSIUS < temperature < entering.temperature,
        "the off-coil temperature is {coil}; it must be above freezing, and below the entering air's {entering}",
        coil=(temperature, "K"),
        entering=(entering.temperature, "K"),
    )
    ratio = moist_air(temperature, humidity, entering.pressure).humidity_ratio
    caution(ratio > entering.humidity_ratio, "the entering air is so dry that the coil removes no water", "dry-coil")
    return Air(temperature, min(ratio, entering.humidity_ratio), entering.pressure)


@dataclass(frozen=True)
class WrapAround:
    """`duty` is what the pipes carry round the coil: both the precooling and the reheat."""

    dry_flow: float
    duty: float
    entering: Air
    precooled: Air
    off_coil: Air
    supplied: Air

    @classmethod
    def of_effectiveness(cls, entering: Air, cooled: Air, dry_flow: float, effectiveness: float) -> "WrapAround":
        require_positive("the air flow", dry_flow, "kg/s")
        require_between("effectiveness", effectiveness, 0, 1)
        heat = effectiveness * entering.heat_capacity * (entering.temperature - cooled.temperature)
        supplied = cooled.heated(heat)
        require(
            supplied.temperature <= entering.temperature + 1e-9,
            "at this effectiveness the air would be reheated above the temperature at which it enters",
        )
        return cls(dry_flow, heat * dry_flow, entering, entering.heated(-heat), cooled, supplied)

    @classmethod
    def of_rating(cls, entering: Air, cooled: Air, dry_flow: float, rating: Rating) -> "WrapAround":
        """From the rating of a bundle between these two states' streams."""
        precooled = Air(rating.hot_outlet, entering.humidity_ratio - rating.condensate / dry_flow, entering.pressure)
        return cls(dry_flow, rating.duty, entering, precooled, cooled, cooled._replace(temperature=rating.cold_outlet))

    @property
    def states(self) -> tuple[Air, Air, Air, Air]:
        return self.entering, self.precooled, self.off_coil, self.supplied

    @property
    def effectiveness(self) -> float:
        """(T1 − T2)/(T1 − T3) while the precooling is dry."""
        span = self.entering.temperature - self.off_coil.temperature
        return self.duty / (self.dry_flow * self.entering.heat_capacity * span)

    @property
    def unaided_load(self) -> float:
        """The air's fall in enthalpy, as coils are selected: the condensate's own, about 1%, is not taken off."""
        return self.dry_flow * (self.entering.enthalpy - self.off_coil.enthalpy)

    @property
    def coil_load(self) -> float:
        return self.unaided_load - self.duty

    @property
    def water_removed(self) -> float:
        return self.dry_flow * (self.entering.humidity_ratio - self.off_coil.humidity_ratio)

    @property
    def precool_condensate(self) -> float:
        return self.dry_flow * (self.entering.humidity_ratio - self.precooled.humidity_ratio)


def assess(
    unit: WrapAround, wanted: float | None, bundle: Bundle | None = None, rating: Rating | None = None
) -> list[Finding]:
    """`wanted` is the supply's temperature. With a maker's effectiveness there are no pipes to rate."""
    supplied = unit.supplied.temperature
    rated = Remedy("a better coil", more="effectiveness", concedes=True, means="a coil that its maker rates so")
    more = MORE_ROWS, Remedy("more fins or a larger face", more="hot_fin_density evaporator_length"), rated
    text = "the supply air is colder than wanted: {got}, against {asked}"
    found = [
        fault(
            "duty-missed",
            supplied < (wanted or 0.0) - 1e-6,
            text,
            *more,
            got=(supplied, "K"),
            asked=(wanted or 0.0, "K"),
        )
    ]
    if bundle is None or rating is None:
        return ranked(found)
    if unit.water_removed > 1e-9 * unit.dry_flow:  # What is blown off the cooling coil evaporates again.
        face = float(bundle.banks[0].face_velocity(unit.entering.stream(unit.dry_flow).volume_flow))
        found += (replace(each, weight=DOUBT) for each in on_carry_over("a cooling coil of the pipes' size", face))
    found += on_storage(bundle.casing.max_temperature, unit.entering.temperature)
    return ranked([*rating.findings, *found])
