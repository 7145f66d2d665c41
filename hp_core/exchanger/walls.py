"""How cold a bundle's walls may be in the hot duct: above a minimum, and clear of acid and of acid water."""

from collections.abc import Iterator
from dataclasses import replace

from hp_core.common.findings import Finding, Remedy, doubt, fault
from hp_core.exchanger.bundle import Bundle
from hp_core.exchanger.casing import Casing
from hp_core.exchanger.performance import Rating
from hp_core.exchanger.phases import FEWER_ROWS
from hp_core.pipe.checks import LONGER_EVAPORATOR
from hp_core.properties.streams.acid import acid_dew_point_of
from hp_core.properties.streams.moisture import gas_of
from hp_core.properties.streams.stream import Stream

_SOURING = 0.01  # mole fraction of CO2 from which a gas is a flue gas, whose condensate is acid
_EATEN_WET = ("carbon steel", "copper")  # by a flue gas's condensate, by common practice
_ACCEPT = Remedy("a build for acid water", sets=(("condensation", "accepted"),), means="built for acid water")
_COVER = _ACCEPT._replace(means="with an acid-proof covering")
_WARMER = (
    FEWER_ROWS,
    LONGER_EVAPORATOR,
    Remedy("less recovery", more="hot_outlet_temperature", less="duty cold_outlet_temperature", concedes=True),
    Remedy("a shorter condenser", less="condenser_length"),
)


def acid_minimum(casing: Casing, hot: Stream) -> float | None:
    """Over the acid dew point by its margin, unless the bundle is built for condensation."""
    acid = acid_dew_point_of(hot.substance, hot.pressure)
    return None if acid is None or casing.condensing else acid + casing.acid_margin


def on_walls(bundle: Bundle, hot: Stream, cold: Stream, rating: Rating) -> Iterator[Finding]:
    casing, acid, gas = bundle.casing, acid_dew_point_of(hot.substance, hot.pressure), gas_of(hot.substance)
    by_acid = bundle.minimum_wall is None or casing.minimum_by_acid
    minimum = acid_minimum(casing, hot) if by_acid else bundle.minimum_wall
    inlet = "cold_pressure" if cold.vessel else "cold_inlet_temperature"
    warmer = *_WARMER, Remedy("a warmer cold stream", more=inlet, concedes=True)

    def under(least: float | None, finding: Finding) -> list[Finding]:
        rows = tuple(row.row for row in rating.rows if row.wall_temperature < (least or 0.0))
        at = {"wall": (rating.coldest_wall, "K"), "least": (least or 0.0, "K"), "acid": (acid or 0.0, "K")}
        return [replace(finding, rows=rows, values=at)] if rows else []

    text = "the wall falls to {wall}, below the minimum of {least}"
    if by_acid:
        cold_walls = under(minimum, fault("acid", True, text + " for an acid dew point of {acid}", *warmer, _COVER))
    else:
        cold_walls = under(minimum, fault("cold-wall", True, text, *warmer))
    yield from cold_walls
    text = "the wall falls to {wall}, below the acid dew point of {least}, and sulphuric acid eats even stainless steel"
    sour = under(acid, doubt("acid", True, text, *warmer)) if rating.duty else []
    yield from () if by_acid and cold_walls else sour
    unknown = hot.medium.sour and acid is None and minimum is None
    yield doubt(
        "acid-unchecked", unknown, "the gas holds sulphur: give its acid dew point as the minimum wall temperature"
    )
    flue_gas = gas is not None and (hot.medium.sour or dict(gas.fractions).get("CO2", 0.0) >= _SOURING)
    if not flue_gas or rating.duty <= 0:
        return
    if not casing.condensing:
        text = "the wall falls to {wall}, below the dew point of {least}, and flue gas's condensate is acid"
        yield from under(hot.dew_point, doubt("acid-water", True, text, _ACCEPT, *warmer))
    elif not sour:
        for part, metal in (("material", bundle.material), ("fin_material", casing.fin_material)):
            if metal and metal.name in _EATEN_WET:
                stainless = Remedy("a stainless steel", sets=((part, "stainless 316"),))
                text = f"flue gas's condensate is acid, and eats {metal.name}"
                yield from under(hot.dew_point, doubt("acid-water", True, text, stainless, *warmer))
