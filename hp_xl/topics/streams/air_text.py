"""Moist air as one line of text: its humidity, wet bulb, dew point or humidity ratio."""

from dataclasses import dataclass

from hp_core.common.constants import ATMOSPHERE
from hp_core.common.errors import InputError
from hp_core.properties.streams import psychrometry
from hp_core.properties.streams.gases import GasMixture, moist_air
from hp_core.properties.streams.medium import Medium, Substance
from hp_xl import units
from hp_xl.calls.descriptions import read_description
from hp_xl.calls.inputs import Input

HUMIDITY = Input("humidity", units.FRACTION, "Relative humidity, over ice below freezing: 0.6 is 60%", plausible=(0, 1))
WET_BULB = Input("wet_bulb", units.TEMPERATURE, "The wet bulb, which you may give instead of the humidity", None)
DEW_POINT = Input(
    "dew_point",
    units.TEMPERATURE,
    "You may give this instead of the humidity; below freezing, it is the frost point",
    None,
)
HUMIDITY_RATIO = Input(
    "humidity_ratio",
    units.HUMIDITY_RATIO,
    "The water in each kg of dry air, which you may give instead of the humidity",
    None,
    (0, 2),
)
MEASURES = (HUMIDITY.optional(), WET_BULB, DEW_POINT, HUMIDITY_RATIO)
ALTITUDE = Input(
    "altitude",
    units.LENGTH,
    "Above sea level; it sets the pressure of a stream that is given none",
    None,
    (0, 11_000),
    ("elevation",),
)
_ENTRIES = (
    *MEASURES,
    Input("temperature", units.TEMPERATURE, "", None),
    Input("dry_bulb", units.TEMPERATURE, "", None),
    Input("pressure", units.PRESSURE, "", None),
    ALTITUDE,
)


def only_measure(**measures: float | None) -> tuple[str, float]:
    given = [(name, value) for name, value in measures.items() if value is not None]
    if len(given) != 1:
        raise InputError("give just one of the air's humidity, wet bulb, dew point and humidity ratio")
    return given[0]


def air_at(temperature: float, pressure: float, measure: str, value: float) -> GasMixture:
    if measure == "humidity":
        return moist_air(temperature, value, pressure)
    if measure == "wet_bulb":
        return psychrometry.air_of_wet_bulb(temperature, value, pressure)
    if measure == "dew_point":
        return psychrometry.air_of_dew_point(value, pressure)
    return psychrometry.air_of_humidity_ratio(value)


@dataclass(frozen=True)
class AirAtInlet(Substance):
    """Air whose humidity or wet bulb holds at the temperature with which it is used."""

    measure: str
    value: float
    pressure: float | None = None
    name = "moist air"

    def at(self, temperature: float, pressure: float) -> GasMixture:
        return air_at(temperature, self.pressure or pressure, self.measure, self.value)

    def medium(self, pressure: float, temperature: float) -> Medium:
        return self.at(temperature, pressure).medium(pressure, temperature)


def placed(substance: Substance, temperature: float, pressure: float) -> Substance:
    """With its composition fixed, if that waited on its state."""
    return substance.at(temperature, pressure) if isinstance(substance, AirAtInlet) else substance


def read_air(body: str, ambient: float = ATMOSPHERE) -> Substance:
    """`ambient` is the pressure at which the measure holds, if the text gives a temperature and no pressure."""
    entries = read_description(body, _ENTRIES)
    measure = only_measure(**{item.name: entries[item.name] for item in MEASURES})
    for first, second in (("temperature", "dry_bulb"), ("pressure", "altitude")):
        if entries[first] is not None and entries[second] is not None:
            raise InputError(f"give the air's {first} or its {second.replace('_', ' ')}, not both")
    temperature = entries["dry_bulb"] if entries["temperature"] is None else entries["temperature"]
    altitude = entries["altitude"]
    pressure = entries["pressure"] if altitude is None else float(psychrometry.altitude_pressure(altitude))
    if temperature is None and measure[0] != "humidity_ratio":
        return AirAtInlet(*measure, pressure)
    return air_at(temperature, ambient if pressure is None else pressure, *measure)
