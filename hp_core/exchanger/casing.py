"""What a bundle's pipes must survive besides their duty: a stall, idle cold, corrosion and the streams' buffeting."""

from dataclasses import dataclass

from hp_core.common.errors import require_not_negative, require_positive
from hp_core.container.stress import STORAGE_TEMPERATURE, USUAL_RULES, WallRules
from hp_core.properties.materials import Material
from hp_core.properties.streams.acid import ACID_MARGIN


@dataclass(frozen=True)
class Casing:
    """`densities` are each row's charge over its volume, as built. Without them the fill sets the charge."""

    rules: WallRules = USUAL_RULES
    max_temperature: float | None = None
    bypassed: bool = False  # the hot stream is turned aside in a stall, so the max temperature is never passed
    min_temperature: float | None = None  # when idle; the colder inlet if not given
    fin_material: Material | None = None  # the wall's if not given
    support_spacing: float | None = None  # each duct's whole height if not given
    cap_thickness: float | None = None
    densities: tuple[float, ...] = ()
    chosen: frozenset[str] = frozenset()  # the sizes that were left blank
    margin: float = 0.0  # by which every limit must exceed a pipe's duty
    condensing: bool = False  # it is built for flue gas to condense on it
    acid_margin: float = ACID_MARGIN  # K by which the wall must stay above the acid dew point
    minimum_by_acid: bool = False  # the bundle's minimum wall was not given, so it follows the gas

    def __post_init__(self) -> None:
        require_not_negative("design_margin", self.margin)
        require_not_negative("acid_margin", self.acid_margin, "dK")
        if self.support_spacing is not None:
            require_positive("support_spacing", self.support_spacing, "m")

    def stall_temperature(self, hottest_inlet: float) -> float:
        """With one stream stopped, every pipe reaches the other's inlet temperature."""
        if self.max_temperature is None:
            return max(hottest_inlet, STORAGE_TEMPERATURE)
        return self.max_temperature if self.bypassed else max(hottest_inlet, self.max_temperature)
