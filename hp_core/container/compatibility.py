"""Which fluids can live in which containers, and who says so.

A pair that is not listed is unknown, and unknown is never shown as compatible.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hp_core.common.cautions import report
from hp_core.common.findings import Finding, Remedy, fault, note, warning
from hp_core.properties.fluid import Fluid
from hp_core.properties.fluid_facts import FLUID_FACTS
from hp_core.properties.materials import Material

BEST_FIRST = COMPATIBLE, UNKNOWN, INCOMPATIBLE = "compatible", "unknown", "incompatible"

# What a search tries when no fluid is named. Each one more costs it a pass over every compatible material.
RATED_FLUIDS = ("nitrogen", "methane", "ammonia", "methanol", "water", "potassium", "sodium")
PASSIVATION = "passivation"
# What a remedy tries, the everyday ones first.
_OTHER_FLUIDS = ("water", "methanol", "R134a", "ammonia", "R1233zd(E)", "toluene", "Thermex", "potassium", "sodium")
_OTHER_MATERIALS = ("copper", "aluminium 6063", "carbon steel", "stainless 316", "Inconel 600")


class _Pairing(NamedTuple):
    rating: str
    source: str
    note: str = ""  # for a compatible pair it follows the pair's name, as a finding
    treatment: str = ""  # which its maker must give it


def _pairs(
    fluids: Sequence[str], materials: Sequence[str], rating: str, source: str, *remarks: str
) -> dict[tuple[str, str], _Pairing]:
    return {(fluid, material): _Pairing(rating, source, *remarks) for fluid in fluids for material in materials}


_ALUMINIUM = ("aluminium", "aluminium 6063")
_STAINLESS = ("stainless 304", "stainless 316")
_STEELS = ("carbon steel", *_STAINLESS)
_COMMON_METALS = ("copper", *_ALUMINIUM, *_STEELS)

_HFCS = ("R134a", "R245fa", "R32", "R125", "R143a", "R152A", "R227EA", "R236FA", "R404A", "R407C", "R410A", "R507A")
_HCFCS = ("R22", "R123", "R141b")
_CFCS = ("R11", "R12", "R113")
_HFOS = ("R1234yf", "R1234ze(E)", "R1233zd(E)", "R1336mzz(Z)", "R513A", "R454B")
_HYDROCARBONS = (
    "Ethane", "propane", "Propylene", "isobutane", "n-Butane",
    "pentane", "Isopentane", "Cyclopentane", "n-Hexane", "heptane",
)  # fmt: skip
_ALKALIS = ("caesium", "potassium", "sodium")

_HANDBOOK = "the customary handbook table of life tests"
_PRACTICE = "typical practice, not confirmed from a life test"
_LIKE_304 = "typical practice: it behaves as 304, which the handbook table of life tests finds compatible"
_ACT = "Advanced Cooling Technologies, Compatible Fluids and Materials"
_GUIDE = "US Unified Facilities Guide Specification 15500A, for heat pipe coils (its aluminium is alloy 1100)"
_LINERS = "Dussinger and Tavener, Ultra High Temperature Isothermal Furnace Liners"
_WATER_TESTS = "Lifetest investigations with stainless steel/water heat pipes (1981), abstract"
_MERCURY_TESTS = "Yamamoto and others, Experimental study of mercury heat pipe (1994), abstract"
_HYDROGEN = "may evolve hydrogen, which slowly blocks the condenser"

# Where two lines name one pair, the later holds.
_PAIRINGS = {
    **_pairs(["nitrogen"], ["copper", *_ALUMINIUM, "carbon steel", "nickel", "stainless 304"], COMPATIBLE, _HANDBOOK),
    **_pairs(["methane"], ["copper", *_ALUMINIUM, "stainless 304"], COMPATIBLE, _HANDBOOK),
    **_pairs(["ammonia"], [*_ALUMINIUM, "carbon steel", "nickel", "stainless 304"], COMPATIBLE, _HANDBOOK),
    **_pairs(["ammonia"], ["copper"], INCOMPATIBLE, _HANDBOOK),
    **_pairs(["methanol"], ["copper", "carbon steel", "nickel", "stainless 304"], COMPATIBLE, _HANDBOOK),
    **_pairs(["methanol", "water"], _ALUMINIUM, INCOMPATIBLE, _HANDBOOK),
    **_pairs(["nitrogen", "methane", "ammonia", "methanol", "sodium"], ["stainless 316"], COMPATIBLE, _LIKE_304),
    # Water
    **_pairs(["water"], ["copper", "nickel", "titanium"], COMPATIBLE, _HANDBOOK),
    **_pairs(["water"], ["stainless 304"], COMPATIBLE, _HANDBOOK, _HYDROGEN),
    **_pairs(["water"], ["stainless 316"], COMPATIBLE, _WATER_TESTS, _HYDROGEN),
    **_pairs(
        ["water"],
        ["carbon steel"],
        COMPATIBLE,
        "typical practice in heat recovery; US patent 5,489,344 describes the passivation",
        "needs a passivated wall or an inhibitor; without one, hydrogen slowly blocks the condenser",
        PASSIVATION,
    ),
    # Refrigerants, dry
    **_pairs([*_HFCS, *_HCFCS, *_CFCS, *_HFOS, *_HYDROCARBONS, "CO2"], _COMMON_METALS, COMPATIBLE, _PRACTICE),
    **_pairs([*_HFCS, *_HCFCS], ["copper", *_ALUMINIUM], COMPATIBLE, _GUIDE),
    **_pairs(["R134a"], ["copper", "carbon steel"], COMPATIBLE, _ACT),
    **_pairs(
        ["CO2"],
        ["carbon steel"],
        COMPATIBLE,
        "Cabrini and others, Corrosion rate of high CO2 pressure pipeline steel: it is harmless when dry",
    ),
    # Other organic fluids
    **_pairs(["acetone", "ethanol"], ["copper", *_STAINLESS], COMPATIBLE, _PRACTICE),
    **_pairs(
        ["acetone"],
        _ALUMINIUM,
        COMPATIBLE,
        "typical practice; Huang and others, Applied Sciences 8 (2018) 1052, ran such pipes, but not for life",
    ),
    **_pairs(["ethanol"], _ALUMINIUM, UNKNOWN, _PRACTICE, "hot, dry alcohols typically attack it"),
    **_pairs(["toluene", "Thermex"], _STEELS, COMPATIBLE, _PRACTICE),
    **_pairs(
        ["toluene"],
        _STAINLESS,
        COMPATIBLE,
        "Anderson and others, Evaluation of Heat Pipe Working Fluids in the Temperature Range 450 to 700 K, abstract",
    ),
    # Liquid metals
    **_pairs(["caesium", "potassium"], _STAINLESS, COMPATIBLE, _PRACTICE),
    **_pairs(["potassium", "sodium"], ["nickel"], COMPATIBLE, _HANDBOOK),
    **_pairs(["sodium"], ["stainless 304"], COMPATIBLE, _HANDBOOK),
    **_pairs(_ALKALIS, ["Inconel 600"], COMPATIBLE, _LINERS),
    **_pairs(["potassium", "sodium"], ["titanium"], INCOMPATIBLE, _HANDBOOK),
    **_pairs([*_ALKALIS, "lithium"], [*_ALUMINIUM, "copper", "Pyrex"], INCOMPATIBLE, _PRACTICE),
    **_pairs(["lithium"], [*_STAINLESS, "nickel", "Inconel 600"], INCOMPATIBLE, _PRACTICE),
    **_pairs(["mercury"], [*_ALUMINIUM, "copper", "nickel", "Inconel 600", "titanium"], INCOMPATIBLE, _PRACTICE),
    **_pairs(
        ["mercury"], ["carbon steel"], COMPATIBLE, _PRACTICE, "typically needs additives to wet the wall", "wetting"
    ),
    **_pairs(["mercury"], _STAINLESS, UNKNOWN, _MERCURY_TESTS, "it corroded 316L in tests at 350 to 600 °C"),
}
_UNLISTED = _Pairing(UNKNOWN, "no life test or usual practice is known for this pair")


def _pairing(fluid: Fluid, material: Material) -> _Pairing:
    return _PAIRINGS.get((fluid.family, material.name), _UNLISTED)


def compatibility(fluid: Fluid, material: Material) -> str:
    return _pairing(fluid, material).rating


def compatibility_note(fluid: Fluid, material: Material) -> str:
    return _pairing(fluid, material).note


def compatibility_source(fluid: Fluid, material: Material) -> str:
    """Where the rating comes from. One that rests on no document begins "typical practice"."""
    return _pairing(fluid, material).source


def treatment(fluid: Fluid, material: Material) -> str:
    """What the maker must do for the pair to last, such as PASSIVATION; blank if nothing."""
    return _pairing(fluid, material).treatment


def another_material(fluid: Fluid | None, *inputs: str) -> Remedy:
    """Those that are known to suit the fluid, for the wall or for these inputs."""
    suited = [name for name in _OTHER_MATERIALS if fluid is None or _suits(fluid.family, name)]
    return Remedy("another material", sets=tuple((each, name) for each in inputs or ["material"] for name in suited))


def another_fluid(material: Material | None, temperature: float) -> Remedy:
    """Those that are usual at this temperature, and are known to suit the wall."""
    usual = (
        name for name in _OTHER_FLUIDS if FLUID_FACTS[name].useful_low <= temperature <= FLUID_FACTS[name].useful_high
    )
    suited = [name for name in usual if material is None or _suits(name, material.name)]
    return Remedy("another fluid", sets=tuple(("fluid", name) for name in suited[:3]))


def _suits(fluid: str, material: str) -> bool:
    return _PAIRINGS.get((fluid, material), _UNLISTED).rating == COMPATIBLE


def on_compatibility(fluid: Fluid, material: Material, part: str = "material") -> Iterator[Finding]:
    """`part` is the input that names the material."""
    pairing, pair = _pairing(fluid, material), f"{fluid.name} with {material.name}"
    if pairing.rating == INCOMPATIBLE:
        text = f"{fluid.name} and {material.name} are incompatible: the metal corrodes, or gas forms"
        yield fault("incompatible", True, text, another_material(fluid, part))
    elif pairing.rating == UNKNOWN:
        known = f" ({pairing.note})" if pairing.note else ""
        text = f"the compatibility of {pair} is unknown{known}; confirm it by a life test"
        yield warning("compatibility-unknown", True, text).assuming(f"that {fluid.name} suits {material.name}")
    elif pairing.treatment:
        yield warning("wall-treatment", True, f"{pair} {pairing.note}")
    elif pairing.note:
        yield note("slow-gas", True, f"{pair} {pairing.note}")


def check_compatibility(fluid: Fluid, *materials: Material) -> str:
    """The worst rating among the wetted materials. Each that is not plainly good is reported."""
    for material in materials:
        report(on_compatibility(fluid, material))
    return worst_compatibility(fluid, *materials)


def worst_compatibility(fluid: Fluid, *materials: Material) -> str:
    return max((compatibility(fluid, material) for material in materials), key=BEST_FIRST.index)
