"""What a simulator needs to close its balances of water and energy when a stream changes phase."""

from hp_core.common.constants import ZERO_CELSIUS
from hp_core.exchanger.rating import Rating
from hp_core.properties.streams.gases import SPECIES
from hp_core.properties.streams.moisture import LIQUID_HEAT_CAPACITY, gas_of
from hp_core.properties.streams.stream import Stream

SIDES = ("hot", "cold")
UNITS = {
    "condensate": "kg/s",
    "condensate_temperature": "K",
    "latent_duty": "W",
    "steam_flow": "kg/s",
    **{
        f"{side}_outlet_{name}": unit
        for side in SIDES
        for name, unit in (("mass_flow", "kg/s"), ("water_fraction", "1"), ("vapour_fraction", "1"))
    },
}


def outlet_figures(rating: Rating, hot: Stream, cold: Stream) -> dict[str, float]:
    """A gas's condensate leaves by a drain, and the rest of the gas keeps its proportions. A pure fluid keeps its own.

    The fractions are by mass: of the water vapour in a gas mixture, and of the vapour in any stream.
    """
    cooled = rating.changes[int(rating.duty < 0)]
    temperature = cooled.leaving.temperature
    if cooled.drained_heat:
        temperature = ZERO_CELSIUS + cooled.drained_heat / (LIQUID_HEAT_CAPACITY * rating.condensate)
    figures = dict(zip(UNITS, (rating.condensate, temperature, rating.latent_duty, rating.steam_flow), strict=False))
    for side, entering, change in zip(SIDES, (hot, cold), rating.changes, strict=True):
        figures |= stream_figures(side, change.leaving if change.flows.any() or entering.vessel else entering)
    return figures


def stream_figures(side: str, stream: Stream) -> dict[str, float]:
    gas = gas_of(stream.substance)
    water = dict(gas.fractions).get("H2O", 0.0) * SPECIES["H2O"].molar_mass / gas.molar_mass if gas else 0.0
    vapour = float(stream.medium.phase == "gas") if stream.vapour_fraction is None else stream.vapour_fraction
    figures = {"mass_flow": stream.mass_flow, "water_fraction": water, "vapour_fraction": vapour}
    return {f"{side}_outlet_{name}": value for name, value in figures.items()}
