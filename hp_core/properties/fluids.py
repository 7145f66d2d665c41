"""Working fluids by name."""

from functools import cache, lru_cache

from hp_core.common.errors import InputError
from hp_core.common.names import is_refrigerant, name_key, options, unknown_name
from hp_core.properties.fluid import Fluid
from hp_core.properties.fluid_facts import FLUID_FACTS
from hp_core.properties.models.blends import Blend, blend_names
from hp_core.properties.models.coolprop_state import coolprop_names
from hp_core.properties.models.fitted import FittedFluid
from hp_core.properties.models.metals import METALS
from hp_core.properties.models.organics import ORGANICS
from hp_core.properties.models.water import Water
from hp_core.properties.own_fluid import is_own_fluid, read_fluid

# What a drop-down offers. Any other CoolProp fluid is accepted too.
LISTED_FLUIDS = tuple(FLUID_FACTS)

_CORRELATED = METALS | ORGANICS
# CoolProp's name for a listed fluid, where it is not ours.
_COOLPROP = {
    "water-iapws": "Water",
    "pentane": "n-Pentane",
    "heptane": "n-Heptane",
    "propane": "n-Propane",
    "isobutane": "IsoButane",
    "CO2": "CarbonDioxide",
    "Novec 649": "Novec649",
} | {
    name: name.title()
    for name in ("ammonia", "methanol", "ethanol", "acetone", "toluene", "helium", "nitrogen", "methane")
}
# Every other name for water means the same as "water".
_OUR_NAMES = {its: ours for ours, its in _COOLPROP.items()} | {"Water": "water"}
_ALIASES = {
    "water": ("H2O", "R718", "steam", "distilled water", "deionised water", "deionized water", "DI water"),
    "water-iapws": ("IAPWS",),
    "methanol": ("methyl alcohol", "CH3OH", "MeOH"),
    "ethanol": ("ethyl alcohol", "C2H5OH", "EtOH"),
    "R11": ("Freon 11", "CFC-11"),
    "R113": ("Freon 113", "CFC-113"),
    "R123": ("HCFC-123",),
    "R141b": ("HCFC-141b",),
    "R134a": ("HFC-134a",),
    "R245fa": ("HFC-245fa",),
    "R1234ze(E)": ("R1234ze",),
    "R1233zd(E)": ("R1233zd",),
    "Novec 649": ("FK-5-1-12",),
    "Flutec PP2": ("PP2", "perfluoromethylcyclohexane"),
    "Flutec PP9": ("PP9", "perfluoromethyldecalin"),
    "Thermex": ("Dowtherm A", "Therminol VP-1", "Diphyl"),
    "mercury": ("Hg",),
    "caesium": ("Cs",),
    "potassium": ("K",),
    "sodium": ("Na",),
    "lithium": ("Li",),
    "silver": ("Ag",),
}
_LISTED = options("fluid", *LISTED_FLUIDS, aliases={alias: name for name in _ALIASES for alias in _ALIASES[name]})


@lru_cache(maxsize=256)
def get_fluid(text: str) -> Fluid:
    """The fluid with this name or alias, in any letter case, or the one that an "own fluid" line describes."""
    fluid = read_fluid(text, _named_fluid) if is_own_fluid(text) else _named_fluid(text)
    fluid.recipe = fluid.recipe or (get_fluid, (text,))
    return fluid


def is_available(name: str) -> bool:
    """False for a listed fluid that is newer than this CoolProp, as in Pyodide."""
    return name == "water" or name in _CORRELATED or name_key(_COOLPROP.get(name, name)) in coolprop_names()


def _named_fluid(text: str) -> Fluid:
    if listed := _LISTED.get(text):
        if not is_available(listed):
            raise InputError(f"{listed} needs a newer CoolProp than this one")
        return _build(listed)
    coolprop_name = coolprop_names().get(name_key(text))
    if coolprop_name is None:
        if blend := blend_names().get(name_key(text)):
            return _blend(blend)
        others = (_OUR_NAMES.get(name, name) for name in coolprop_names().values())
        error = unknown_name("fluid", text, [*LISTED_FLUIDS, *others])
        raise InputError(f"{error}, or supply its properties with HP_FLUID") if is_refrigerant(text) else error
    return _build(_OUR_NAMES.get(coolprop_name, coolprop_name))


@cache
def _blend(name: str) -> Fluid:
    return Blend(name, _named_fluid)


@cache
def _build(name: str) -> Fluid:
    if name == "water":
        return Water(lambda: _build("water-iapws"))
    if name in _CORRELATED:
        return _CORRELATED[name]()
    return FittedFluid(name, _COOLPROP.get(name, name), listed=name in FLUID_FACTS)
