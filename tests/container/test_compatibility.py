import pytest

from hp_core.common.cautions import collect_cautions
from hp_core.container.compatibility import (
    _PAIRINGS,
    RATED_FLUIDS,
    check_compatibility,
    compatibility,
    compatibility_source,
)
from hp_core.properties.fluid_facts import FLUID_FACTS
from hp_core.properties.fluids import get_fluid
from hp_core.properties.materials import MATERIALS
from hp_xl import functions as f

HANDBOOK = {
    "nitrogen": ("Al Cu Fe Ni SS304", ""),
    "methane": ("Al Cu SS304", ""),
    "ammonia": ("Al Fe Ni SS304", "Cu"),
    "methanol": ("Cu Fe Ni SS304", "Al"),
    "water": ("Cu Ni SS304 Ti", "Al"),
    "potassium": ("Ni", "Ti"),
    "sodium": ("Ni SS304", "Ti"),
}


def checked(fluid, *materials):
    with collect_cautions() as heard:
        rating = check_compatibility(get_fluid(fluid), *(MATERIALS[name] for name in materials))
    return rating, " ".join(heard)


def source(fluid, material):
    return compatibility_source(get_fluid(fluid), MATERIALS[material])


@pytest.mark.parametrize("fluid", HANDBOOK)
def test_the_handbooks_table_holds(fluid):
    for rating, materials in zip(("compatible", "incompatible"), HANDBOOK[fluid], strict=True):
        for material in materials.split():
            assert f.HP_COMPATIBLE(fluid, material).split(";")[0] == rating
            assert "handbook" in source(fluid, material)


@pytest.mark.parametrize(
    ("fluid", "materials"),
    [
        *[(fluid, "Cu Al 6063 steel 304 316") for fluid in ("R134a", "R410A", "R1233zd", "R290", "R744")],
        *[(fluid, "304 316 Inconel") for fluid in ("Na", "K", "Cs")],
        ("acetone", "Al 6063 Cu 316"),
        ("ammonia", "6063 316"),
        ("ethanol", "Cu 304"),
        ("toluene", "steel 316"),
        ("Dowtherm A", "steel 304"),
    ],
)
def test_pairs_that_are_sold_every_day_raise_no_warning(fluid, materials):
    assert checked(fluid, *materials.split()) == ("compatible", "")


@pytest.mark.parametrize(
    ("fluid", "material", "rating", "words"),
    [
        ("water", "steel", "compatible", "passivated"),
        ("water-iapws", "316", "compatible", "hydrogen"),
        ("mercury", "316", "unknown", "corroded 316L"),
        ("water", "Inconel", "unknown", "life test"),
        ("silver", "Ni", "unknown", "life test"),
        ("water", "6063", "incompatible", "incompatible"),
        ("mercury", "6063", "incompatible", "incompatible"),
        ("sodium", "Al", "incompatible", "incompatible"),
        ("caesium", "glass", "incompatible", "incompatible"),
    ],
)
def test_any_other_pair_says_why(fluid, material, rating, words):
    found, heard = checked(fluid, material)
    assert found == rating and words in heard


def test_the_worst_wetted_material_decides():
    assert checked("ammonia", "304", "Ti")[0] == "unknown"
    assert checked("ammonia", "304", "Cu", "Ti")[0] == "incompatible"


def test_a_source_tells_a_document_from_practice():
    assert "Dussinger" in source("sodium", "Inconel")
    assert source("R1234yf", "copper").startswith("typical practice")
    assert source("helium", "Pyrex").startswith("no life test")


def test_an_own_fluid_is_rated_as_its_base():
    table = [["T", "surface tension"], [20, 0.02], [40, 0.018]]
    assert compatibility(get_fluid(f.HP_FLUID("mine", table, "ammonia")), MATERIALS["Cu"]) == "incompatible"
    assert compatibility(get_fluid(f.HP_FLUID("water", table, "ammonia")), MATERIALS["Cu"]) == "incompatible"


def test_no_name_in_the_table_is_misspelt():
    from CoolProp.CoolProp import get_global_param_string

    known = {*FLUID_FACTS, *get_global_param_string("FluidsList").split(","), "R513A", "R454B"}
    assert {fluid for fluid, _ in _PAIRINGS} <= known
    assert {material for _, material in _PAIRINGS} <= set(MATERIALS.items)
    assert set(RATED_FLUIDS) <= set(FLUID_FACTS)
