"""A fuel, and the flue gas from it, as one line of text.

flue gas: fuel natural gas; excess air 15%
flue gas: fuel heavy oil; sulphur 2%; stack O2 3%; SO3 3%
flue gas: fuel (C 85%, H 11%, S 3%, ash 1%); lower heating value 40 MJ/kg        an analysis, by mass
flue gas: fuel (CH4 60%, CO2 40%)                                                a gas, by volume
"""

import re
from typing import Any

from hp_core.common.errors import InputError
from hp_core.properties.streams.fuels import ANALYSIS_PARTS, FUELS, FlueGas, Fuel, flue_gas
from hp_xl import units
from hp_xl.calls.descriptions import read_description
from hp_xl.calls.inputs import Input, Text
from hp_xl.topics.streams.compositions import read_shares


def read_fuel(text: str) -> Fuel:
    if FUELS.get(text) or not re.search(r"\s[\d.]", text):
        return FUELS[text]
    shares = read_shares(text.strip("() "))[0]
    return (Fuel.of_analysis if any(map(ANALYSIS_PARTS.get, shares)) else Fuel.of_gases)(shares)


FUEL = Input(
    "fuel",
    Text(read_fuel, tuple(FUELS.items)),
    'A name, or an analysis such as "C 86%, H 13%, S 1%" or "CH4 60%, CO2 40%"',
)
_HEATING_VALUES = (1e6, 1.5e8)
FLUE_GAS_INPUTS = (
    FUEL,
    Input(
        "excess_air", units.FRACTION, "0.15 is 15%, which is taken if this and the stack oxygen are blank", None, (0, 8)
    ),
    Input("stack_oxygen", units.FRACTION, "Instead of the excess air: by volume of the dry gas", None, (0, 0.2)),
    Input("sulphur", units.FRACTION, "By mass of the fuel, in place of its typical share", None, (0, 0.2)),
    Input("so3", units.FRACTION, "The share of the sulphur that leaves as SO3; typically 2%", None, (0, 1)),
    Input("moisture", units.FRACTION, "By mass of the fuel as fired, in place of its typical share", None, (0, 0.8)),
    Input("lower_heating_value", units.SPECIFIC_ENERGY, "As fired, in place of the fuel's own", None, _HEATING_VALUES),
    Input("higher_heating_value", units.SPECIFIC_ENERGY, "Instead of the lower", None, _HEATING_VALUES),
    Input("air_humidity_ratio", units.HUMIDITY_RATIO, "Of the combustion air; dry if blank", None, (0, 0.2)),
)
_SPELLINGS = {
    r"stack\s+o2|o2|oxygen": "stack oxygen",
    "sulfur": "sulphur",
    "lhv": "lower heating value",
    "hhv": "higher heating value",
}


def names_a_fuel(body: str) -> bool:
    return bool(re.search(r"(^|;)\s*(fuel|excess[ _]air|stack)\b", body, re.I))


def read_flue_gas(body: str) -> FlueGas:
    for spelling, label in _SPELLINGS.items():
        body = re.sub(rf"(^|;)\s*(?:{spelling})\b(?![^()]*\))", rf"\1{label}", body, flags=re.I)
    return burnt(**read_description(body, FLUE_GAS_INPUTS))


def burnt(fuel: Fuel, **given: Any) -> FlueGas:
    for part in ("moisture", "sulphur"):
        if given[part] is not None:
            fuel = fuel.with_share(part, given[part])
    lower, higher = given["lower_heating_value"], given["higher_heating_value"]
    if lower is not None and higher is not None:
        raise InputError("give the lower heating value or the higher, not both")
    if lower is not None or higher is not None:
        fuel = fuel.with_heating_value(higher if lower is None else lower, lower is None)
    return flue_gas(fuel, given["excess_air"], given["stack_oxygen"], given["so3"], given["air_humidity_ratio"] or 0.0)
