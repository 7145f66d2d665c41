"""What an exchanger costs to run and what it saves. Prices are for a kilowatt-hour, in any one currency."""

from hp_core.common.errors import require, require_between, require_not_negative
from hp_core.common.numerics import Real

_KILOWATT_HOUR = 3.6e6  # J
_HOURS_IN_A_YEAR = 8784


def fan_power(volume_flow: Real, pressure_drop: Real, efficiency: Real) -> Real:
    require_not_negative("volume_flow", volume_flow, "m³/s")
    require_not_negative("pressure_drop", pressure_drop, "Pa")
    require(
        (efficiency > 0) & (efficiency <= 1),
        "fan_efficiency is {value}; it must be above 0 and at most 1",
        about="fan_efficiency",
        value=(efficiency, ""),
    )
    return volume_flow * pressure_drop / efficiency


def yearly_energy(power: Real, hours_per_year: Real) -> Real:
    require_between("hours_per_year", hours_per_year, 0, _HOURS_IN_A_YEAR)
    return power * hours_per_year * 3600


def yearly_saving(duty: Real, fans: Real, hours_per_year: Real, heat_price: Real, electricity_price: Real) -> Real:
    require_not_negative("heat_price", heat_price)
    require_not_negative("electricity_price", electricity_price)
    return yearly_energy(duty * heat_price - fans * electricity_price, hours_per_year) / _KILOWATT_HOUR


def payback_years(capital_cost: Real, saving: Real) -> Real:
    require_not_negative("capital_cost", capital_cost)
    require(saving > 0, "it never pays back: the saving is {saving} a year", saving=(saving, ""))
    return capital_cost / saving
