import numpy as np
import pytest

from hp_core import InputError
from hp_core.common.cautions import collect_cautions
from hp_core.properties.materials import MATERIALS
from hp_xl import functions as f

from ..saturated import warnings_of
from ..support import results

KSI = 6.894757e6


@pytest.mark.parametrize(
    ("material", "celsius", "published"),
    [
        ("copper", 20, 30 * KSI),  # ASTM B280's minimum for annealed tube
        # hghouston.com/high-temperature-properties
        ("stainless 304", 540, 55 * KSI),
        ("stainless 304", 650, 44 * KSI),
        ("stainless 316", 540, 67.5 * KSI),
        ("stainless 316", 650, 55 * KSI),
        ("titanium", 20, 50 * KSI),  # ASTM grade 2's minimum
    ],
)
def test_strengths_are_at_or_a_little_under_published_ones(material, celsius, published):
    assert 0.9 < f.HP_MATPROP(material, "strength", celsius) / published < 1.005


@pytest.mark.parametrize("name", MATERIALS.items)
def test_no_material_gains_strength_with_heat_and_each_is_refused_past_its_data(name):
    hottest = max(MATERIALS[name].strength_mpa)
    assert np.all(np.diff(f.HP_MATPROP(name, "strength", np.linspace(-270, hottest, 50))) <= 0)
    with pytest.raises(InputError, match="known only up to"):
        f.HP_MATPROP(name, "strength", hottest + 1)


def kelvin(fahrenheit):
    return (fahrenheit + 459.67) / 1.8


def allowed(name, temperature, textbook=False, **overrides):
    with collect_cautions() as heard:
        stress = MATERIALS[name].overridden(**overrides).allowable_stress(temperature, textbook)
    return stress, " ".join(heard)


@pytest.mark.parametrize(
    ("material", "fahrenheit", "ksi"),
    [
        # copper.org, Copper Tube Handbook, table 3c
        ("copper", -100, 6),
        ("copper", 125, (6 + 5.1) / 2),
        ("copper", 400, 3),
        # A transcription of ASME II-D, table 1A, which agrees with B31.3 where creep governs
        ("carbon steel", 900, 5),
        ("carbon steel", 1000, 1.5),
        ("304", 1200, 6.1),
        ("304", 1500, 1.4),
        ("316", 1200, 7.4),
        ("316", 1500, 1.3),
        # A quarter of the minimum strength is the lesser
        ("304", 68, 515e6 / 4 / KSI),
    ],
)
def test_the_allowable_stress_is_the_codes_and_needs_no_warning(material, fahrenheit, ksi):
    assert allowed(material, kelvin(fahrenheit)) == (pytest.approx(ksi * KSI, rel=1e-6), "")


@pytest.mark.parametrize("name", MATERIALS.items)
def test_the_allowable_stress_never_rises_with_heat_and_ends_with_the_code(name):
    material = MATERIALS[name]
    temperatures = np.linspace(250, material.code_limit, 200)
    stresses = material.allowable_stress(temperatures)
    assert np.all(np.diff(stresses) <= 0) and np.all(stresses <= material.ultimate_strength(temperatures) / 4)
    assert stresses[::40] == pytest.approx([material.allowable_stress(t) for t in temperatures[::40].tolist()])
    assert material.code_limit < material.temperature_limit < material.melting_temperature
    with pytest.raises(InputError, match="only up to") as refusal:
        material.allowable_stress(np.array([300, material.code_limit + 0.01]))
    assert refusal.value.bad.tolist() == [False, True]


def test_a_higher_ultimate_strength_cannot_pass_the_code_and_a_lower_one_governs():
    assert allowed("copper", kelvin(400), ultimate_strength=400e6)[0] == pytest.approx(3 * KSI)
    assert allowed("copper", kelvin(400), ultimate_strength=40e6)[0] == pytest.approx(10e6)
    with pytest.raises(InputError, match=r"only up to 204\.4 °C; choose another material or give its allowable"):
        allowed("copper", 500.0, ultimate_strength=400e6)


def test_the_textbook_keeps_its_quarter_and_says_what_the_code_allows():
    stress, heard = allowed("copper", 477.15, textbook=True)
    assert stress == pytest.approx(31e6) and "31 MPa, is above the 20.79 MPa" in heard
    assert "creeps" in allowed("304", 1000.0, textbook=True)[1]
    assert "only up to 815.6 °C" in allowed("304", 1150.0, textbook=True)[1]
    assert allowed("304", 300.0, textbook=True)[1] == ""


def test_the_users_own_stress_is_taken_at_any_temperature():
    assert allowed("304", 1000.0, allowable_stress=5e6) == (5e6, "")
    assert allowed("copper", kelvin(400), allowable_stress=20.7e6) == (20.7e6, "")
    assert "is above the" in allowed("copper", 400.0, allowable_stress=60e6)[1]
    assert "brittle" in allowed("steel", 220.0, allowable_stress=50e6)[1]
    stress, heard = allowed("304", np.array([300.0, 1300.0]), allowable_stress=2e6)
    assert stress.tolist() == [2e6, 2e6] and "creeps" in heard
    with pytest.raises(InputError, match="allowable_stress is 0 Pa"):
        allowed("304", 300.0, allowable_stress=0.0)


def test_an_allowable_stress_names_its_standing():
    for material in MATERIALS.items.values():
        assert any(words in material.source("allowable_stress") for words in ("second-hand", "typical value"))
    assert MATERIALS["Cu"].overridden(allowable_stress=1e7).source("allowable_stress") == "given"


@pytest.mark.parametrize(("material", "celsius"), [("Al", 300), ("steel", 500), ("316", 900), ("alloy 600", 1100)])
def test_ordinary_practice_is_inside_the_temperature_limit(material, celsius):
    assert celsius + 273.15 <= MATERIALS[material].temperature_limit


@pytest.mark.parametrize(
    ("material", "kelvins", "published", "claimed"),
    [
        # Copper Development Association, fact sheet
        ("copper", [293.15, 373.15, 473.15, 573.15], [394, 385, 381, 377], 0.01),
        # Incropera, table A.1; the steel is its carbon-silicon one
        ("steel", [300, 400, 600, 800, 1000], [51.9, 49.8, 44.0, 37.4, 29.3], 0.03),
        ("304", [300, 400, 600, 800, 1000], [14.9, 16.6, 19.8, 22.6, 25.4], 0.03),
        ("316", [300, 400, 600, 800, 1000], [13.4, 15.2, 18.3, 21.3, 24.2], 0.03),
    ],
)
def test_conductivities_are_as_near_to_their_sources_as_they_say(material, kelvins, published, claimed):
    assert f"within {claimed:.0%}" in MATERIALS[material].source("conductivity")
    assert MATERIALS[material].conductivity(np.array(kelvins)) == pytest.approx(published, rel=claimed)


@pytest.mark.parametrize(
    ("material", "million_psi"), [("steel", [29.5, 27.7, 26.7, 24.2, 20.4]), ("304", [28.3, 26.5, 25.3, 24.1, 22.8])]
)
def test_moduli_are_within_two_percent_of_asme_b31_1(material, million_psi):
    moduli = MATERIALS[material].elastic_modulus(kelvin(np.array([70, 400, 600, 800, 1000])))
    assert moduli == pytest.approx(1000 * KSI * np.array(million_psi), rel=0.02)


def test_pyrex():
    assert allowed("glass", 400.0) == (pytest.approx(5.6e6), "")
    assert f.HP_MATPROP("glass", "conductivity", [20, 150, 300]) == pytest.approx([1.13, 1.25, 1.42])
    assert f.HP_MATPROP("glass", "strength", 50) / 4 == pytest.approx(f.HP_TUBESTRESS(1.91e6, 0.02, 0.003), rel=0.01)
    assert not warnings_of(f.HP_MATPROP, "glass", "conductivity", 20)


@pytest.mark.parametrize(
    ("arguments", "warning"),
    [
        (("carbon steel", "strength", -50), "brittle"),
        (("aluminium", "conductivity", -260), "nearest value"),
        (("copper", "density", 1500), "molten"),
    ],
)
def test_a_doubtful_figure_warns(arguments, warning):
    assert warning in warnings_of(f.HP_MATPROP, *arguments)


def test_an_override_travels_in_the_materials_text_and_through_a_wick():
    mine = f.HP_MATERIAL("Cu", 339, "200 MPa")
    assert f.HP_MATPROP(mine, "strength", [20, 900]) == pytest.approx([200e6, 200e6])
    assert f.HP_MATSOURCE(mine, "conductivity") == "given"
    assert "typical" in f.HP_MATSOURCE(mine, "elastic_modulus")
    grooves = f.HP_GROOVES(0.0005, 0.001, 0.001, mine)
    liquid = f.HP_PROP("water", "liquid_conductivity", 60)
    assert f.HP_WICKCOND("water", 60, grooves, "condenser") == pytest.approx((339 + liquid) / 2)


def test_stock_sizes():
    assert f.HP_TUBESIZE("3/4 in", "0.049 in", "inch") == pytest.approx(np.array([0.75, 0.049, 0.652]) * 0.0254)
    assert f.HP_STOCKTUBE("1.315 in", "0.133 in", "pipe") == "NPS 1 schedule 40"
    assert f.HP_STOCKTUBE("21 mm", "1.1 mm", "metric") == "22 x 1.5 mm"
    assert all(0 < wall < outer / 2 for _, outer, wall in f.HP_TUBES())
    assert all(0.2 < mesh * wire / 0.0254 < 0.5 for mesh, wire in f.HP_MESHES())
    for arguments, message in [((0.5,), "no stock tube"), ((0.02, -1), "wall_thickness")]:
        with pytest.raises(InputError, match=message):
            f.HP_STOCKTUBE(*arguments)
    with pytest.raises(InputError, match="nearest is 250"):
        f.HP_STOCKWIRE(240)


def test_any_two_sizes_fix_the_tube_and_three_must_agree():
    bore = (0.652, "in")
    for blank in ("outer_diameter", "wall_thickness"):
        assert results("wicked", inner_diameter=bore, **{blank: None})["tube"] == "3/4 in x 18 BWG"
    with pytest.raises(InputError, match="disagree"):
        results("wicked", inner_diameter=0.015)
    with pytest.raises(InputError, match="wall_thickness is -"):
        results("wicked", inner_diameter=bore, outer_diameter=None, wall_thickness=-0.02)
