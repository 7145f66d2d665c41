"""An exchanger's figures in its plant: water, acid, frost, steam, the fuel saved and the second season."""

from collections.abc import Callable
from typing import Any

from hp_core.common.errors import require
from hp_core.common.words import name_rows
from hp_core.exchanger.frost import Frost
from hp_core.exchanger.rating import Exchanger, Rating
from hp_core.properties.streams.acid import acid_dew_point_of
from hp_core.properties.streams.fuels import fired, fuel_saved
from hp_core.properties.streams.moisture import gas_of
from hp_core.properties.streams.stream import Stream
from hp_xl.cases.case import Case
from hp_xl.moves import keep_old_paths


def air_values(exchanger: Exchanger, full: Rating) -> dict[str, Any]:
    gases = all(stream.medium.phase in ("gas", "fluid") for stream in (exchanger.hot, exchanger.cold))
    return (
        {"sensible_effectiveness": full.sensible_effectiveness}
        if gases and (full.wet_rows or not full.condensate)
        else {}
    )


def water_values(exchanger: Exchanger, rating: Rating) -> dict[str, Any]:
    return {
        "acid_dew_point": acid_dew_point_of(exchanger.hot.substance, exchanger.hot.pressure),
        "minimum_wall_temperature": exchanger.bundle.minimum_wall,
        "condensate": rating.condensate,
        "latent_duty": rating.latent_duty,
        "wet_rows": name_rows(rating.wet_rows) if rating.wet_rows else "none",
    }


def frost_values(frost: Frost, uncontrolled: Rating) -> dict[str, Callable[[], float | None]]:
    def acts() -> bool:
        return frost.threshold is not None and bool(uncontrolled.frosted_rows or frost.preheat)

    return {
        "frost_threshold": lambda: frost.threshold,
        "frost_bypass": lambda: frost.bypass if acts() else None,
        "frost_preheat": lambda: frost.preheat if acts() else None,
    }


def steam_values(exchanger: Exchanger, rating: Rating) -> dict[str, Any]:
    values = {"pinch": rating.pinch}
    for stream, change in zip((exchanger.hot, exchanger.cold), rating.changes, strict=True):
        if change.flows.any() and gas_of(stream.substance) is None:
            values |= {"steam_flow": change.flows.sum(), "saturation_temperature": stream.saturation.temperature}
    return values


def boiler_values(case: Case, hot: Stream, rating: Rating) -> dict[str, Any]:
    gas = fired(hot.substance)
    if gas is None or rating.duty <= 0:
        return {}
    higher = case["heating_value_basis"] == "higher"
    efficiency = case.get("boiler_efficiency", gas.efficiency(hot.temperature, higher))
    require(
        efficiency > 0,
        "boiler_efficiency is {efficiency}; it must be above 0",
        about="boiler_efficiency",
        efficiency=(efficiency, ""),
    )
    gain = rating.duty / gas.firing_rate(hot.mass_flow, higher)
    saved = fuel_saved(gain, efficiency)
    return {
        "boiler_efficiency": efficiency,
        "efficiency_gain": gain,
        "fuel_saved": saved,
        "fuel_flow_saved": saved * gas.fuel_flow(hot.mass_flow),
    }


def summer_values(summer: Rating) -> dict[str, Any]:
    return {
        "summer_duty": summer.duty,
        "summer_hot_outlet_temperature": summer.hot_outlet,
        "summer_cold_outlet_temperature": summer.cold_outlet,
        "summer_sensible_effectiveness": summer.sensible_effectiveness,
        "summer_condensate": summer.condensate,
        "summer_margin": summer.least_margin,
    }


keep_old_paths(__name__)
