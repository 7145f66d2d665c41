"""What a stream is made of, as one line of text.

water · steam · air · flue gas · Thermia B · any CoolProp fluid or heat-transfer liquid
ethylene glycol 30%
fuel oil A: viscosity 15
moist air: humidity 60%; temperature 25 °C
air: wet bulb 78 °F                        (at the inlet temperature; or humidity, dew point, humidity ratio)
flue gas: fuel natural gas; excess air 15%
gas: N2 72%; H2O 17%; CO2 9%; O2 2%        (by moles, unless it ends "; by mass")
constant: heat capacity 1010; density 0.9; viscosity 2.3e-5; conductivity 0.034
"""

import re
from collections.abc import Iterable

from hp_core.common.constants import ATMOSPHERE
from hp_core.common.errors import InputError
from hp_core.common.names import Names, name_key, unknown_name
from hp_core.properties.models.coolprop_state import coolprop_names
from hp_core.properties.streams.composition import GLYCOL_NAMES
from hp_core.properties.streams.gases import DRY_AIR, TYPICAL_FLUE_GAS, GasMixture
from hp_core.properties.streams.medium import Constant, Substance
from hp_core.properties.streams.oils import FuelOilA, ThermiaB
from hp_core.properties.streams.real_fluids import Liquid, RealFluid, glycol, heat_transfer_liquids
from hp_xl import units
from hp_xl.calls.descriptions import describe, read_description
from hp_xl.calls.inputs import Input
from hp_xl.topics.streams.air_text import HUMIDITY, read_air
from hp_xl.topics.streams.compositions import read_shares
from hp_xl.topics.streams.fuel_text import names_a_fuel, read_flue_gas
from hp_xl.units.quantities import split_quantity

PROPERTY_INPUTS = (
    Input("heat_capacity", units.HEAT_CAPACITY, "Specific heat", plausible=(50, 3e4), aliases=("specific heat",)),
    Input("density", units.DENSITY, "Needed for a volume flow and a pressure drop", None),
    Input("viscosity", units.VISCOSITY, "Dynamic; needed for a film coefficient and a pressure drop", None),
    Input("conductivity", units.CONDUCTIVITY, "Needed for a film coefficient", None),
)
MOIST_AIR_INPUTS = (
    HUMIDITY,
    Input("temperature", units.TEMPERATURE, "At which that humidity holds"),
    Input("pressure", units.PRESSURE, "Absolute", 101325.0),
)
_TYPICAL = (
    "the flue gas is a typical one from natural gas with 15% excess air; name your fuel or give your own composition"
)
_NAMED: Names[Substance] = Names(
    "stream",
    {
        "water": RealFluid("water", "Water", "liquid"),
        "steam": RealFluid("steam", "Water", "gas"),
        "air": GasMixture.of(DRY_AIR, name="air"),
        "flue gas": GasMixture.of(TYPICAL_FLUE_GAS, name="flue gas", doubt=_TYPICAL),
        "Thermia B": ThermiaB(),
        "fuel oil A": FuelOilA(),
    },
    {"dry air": "air", "H2O": "water", "Shell Thermia B": "Thermia B"},
)
SUBSTANCE_CHOICES = (
    *_NAMED.items,
    "moist air: humidity 60%; temperature 25 °C",
    "air: humidity 40%",
    "air: wet bulb 25 °C",
    "air: dew point 12 °C",
    "flue gas: fuel natural gas; excess air 15%",
    "flue gas: fuel oil; sulphur 1%; stack O2 3%",
    "gas: N2 72%; H2O 17%; CO2 9%; O2 2%",
    "ethylene glycol 30%",
    "propylene glycol 30%",
    "Therminol 66",
    "Dowtherm Q",
    "nitrogen",
    "CO2",
)


def read_substance(text: str, ambient: float = ATMOSPHERE) -> Substance:
    head, colon, body = text.removeprefix("INCOMP::").partition(":")
    key = name_key(head)
    if not colon:
        return _named(head)
    if key == "constant":
        return Constant(**read_description(body, PROPERTY_INPUTS))
    if key in ("moistair", "air"):
        return read_air(body, ambient)
    if key == "fluegas" and names_a_fuel(body):
        return read_flue_gas(body)
    if key == "fueloila":
        return FuelOilA(read_description(body.replace("cSt", ""), [Input("viscosity", units.NUMBER, "")])["viscosity"])
    if key in ("gas", "fluegas"):
        return _gas(body, "flue gas" if key == "fluegas" else "the gas")
    raise unknown_name("the kind of stream", head, ("gas", "flue gas", "moist air", "constant", "fuel oil A"))


def _named(text: str) -> Substance:
    if known := _NAMED.get(text):
        return known
    share = re.search(r"[\d.,]+\s*%", text)
    if name := GLYCOL_NAMES.get(text.replace(share[0], "") if share else text):
        if not share:
            raise InputError(f'{name} needs its share by mass in water, as in "{name} 30%"')
        return glycol(name, split_quantity(share[0])[0] / 100)
    if name_key(text) in coolprop_names():
        return RealFluid(text.strip(), coolprop_names()[name_key(text)])
    if name_key(text) in heat_transfer_liquids():
        return Liquid(text.strip(), heat_transfer_liquids()[name_key(text)])
    if ";" in text:
        return _gas(text, "the gas")
    raise unknown_name("the stream", text, SUBSTANCE_CHOICES)


def _gas(body: str, name: str) -> GasMixture:
    return GasMixture.of(*read_shares(body), name)


def describe_gas(fractions: Iterable[tuple[str, float]]) -> str:
    return "gas: " + "; ".join(f"{formula} {100 * share:.12g}%" for formula, share in fractions)


def describe_substance(substance: Substance, liquid: bool) -> str:
    """One that came from a list of compounds. `liquid` tells water from steam."""
    if isinstance(substance, GasMixture):
        return "air" if substance.fractions == (("air", 1.0),) else describe_gas(substance.fractions)
    return "steam" if substance.name == "water" and not liquid else substance.name


def describe_constant(**properties: float | None) -> str:
    return describe("constant", PROPERTY_INPUTS, properties)
