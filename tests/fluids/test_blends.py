import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

from hp_core.common.cautions import collect_cautions
from hp_core.common.errors import InputError
from hp_core.common.names import nearest
from hp_core.properties.fluid import PROPERTIES
from hp_core.properties.fluids import get_fluid
from hp_core.properties.models.blends import Blend
from hp_core.properties.operating_range import liquid_range


@pytest.mark.parametrize("name", ["R410A", "R407C", "R404A", "R507A"])
def test_the_mixing_rules_against_blends_that_have_their_own_correlations(name):
    temperatures = np.array([243.0, 283.0, 323.0])
    mixed, own = Blend(name, get_fluid), get_fluid(name)
    assert mixed.critical_temperature == pytest.approx(own.critical_temperature, abs=0.1)
    for key, error in (
        ("pressure", 0.001),
        ("liquid_density", 0.001),
        ("latent_heat", 0.02),
        ("surface_tension", 0.05),
        ("liquid_viscosity", 0.05),
        ("vapour_viscosity", 0.1),
        ("liquid_conductivity", 0.1),
    ):
        assert mixed.evaluate(key, temperatures) == pytest.approx(own.evaluate(key, temperatures), rel=error), key


@pytest.mark.parametrize(("name", "words"), [("r-513a", "matters little"), ("R454B", "glide is about 1.5 K")])
def test_a_blend_is_coolprops_mixture_and_says_what_glide_does(name, words):
    fluid = get_fluid(name)
    with collect_cautions() as heard:
        pressure = fluid.saturation(290.0).pressure
    assert pressure == pytest.approx(PropsSI("P", "T", 290, "Q", 0, f"{fluid.name}.mix"), rel=2e-4)
    assert words in heard[0]
    state = fluid.saturation(np.linspace(*liquid_range(fluid), 200))
    assert all((getattr(state, key) > 0).all() for key in PROPERTIES)
    assert (np.diff(state.pressure) > 0).all()
    assert (state.density_difference > 0).all()


@pytest.mark.parametrize("name", ["R515B", "R134b", "R1234zz", "HFO-1234", "134a", "1234yg"])
def test_another_refrigerant_is_never_offered_as_a_spelling(name):
    with pytest.raises(InputError, match="is not known") as refusal:
        get_fluid(name)
    assert "did you mean" not in str(refusal.value)


def test_other_names_are_still_corrected():
    assert nearest("amonia", ["R717", "ammonia"]) == "ammonia"


@pytest.mark.parametrize(("name", "words"), [("R401A", "cannot give"), ("R455A", "glide of 12 K")])
def test_a_blend_that_cannot_be_modelled_is_refused(name, words):
    with pytest.raises(InputError, match=words):
        get_fluid(name)
