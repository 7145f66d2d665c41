"""What each model says of its own error and range is what the code gives."""

import pytest

from hp_core.common.accuracy import NOT_COMPARED, Error, Model, declared_models
from hp_core.common.cautions import collect_cautions
from hp_core.exchanger.accuracy import TUBE_FILM, bank_drop_model, bank_film_model
from hp_core.properties.fluids import get_fluid
from hp_core.properties.materials import MATERIALS
from hp_core.properties.streams.medium import Properties
from hp_core.surfaces.banks import Bank
from hp_core.surfaces.fins import Fins
from hp_core.surfaces.tube_flow import tube_nusselt
from hp_core.wicked import accuracy as wicked
from hp_core.wicked.wicks import Sintered
from hp_core.wickless.accuracy import ESDU_FILM, FLOODING, NUSSELT_FILM, POOL
from hp_core.wickless.accuracy_kutateladze import PUBLISHED
from hp_core.wickless.inside import METHODS, InsideMethod
from hp_core.wickless.limits import FLOODING_METHODS
from hp_core.wickless.thermosyphon import Thermosyphon
from hp_xl.topics.wicked.inputs import STRUCTURES

from .measured_values import MEASURED, RATED
from .reference_values import GROUPS

MODELS = [model for models in declared_models().values() for model in models]
EVIDENCE = {
    "measured": [(model, row) for source in MEASURED for row in source.figures for model in row.models],
    "rated": [(model, row) for source in RATED for row in source.figures for model in row.models],
    "program": [(row.model, row) for group in GROUPS if group.by_program for row in group.references if row.model],
}


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.name)
def test_a_stated_error_is_the_span_of_its_rows_today(model):
    for standing, rows in EVIDENCE.items():
        errors = [round(row.error, 2) for named, row in rows if named == model]
        stated = getattr(model, standing)
        assert (stated and stated[:2]) == ((min(errors), max(errors)) if errors else None), standing


def test_every_model_is_found_once_and_has_a_range():
    assert len({model.name for model in MODELS}) == len(MODELS)
    assert all(model.range for model in MODELS)
    assert {model for rows in EVIDENCE.values() for model, _ in rows} <= set(MODELS)


def test_a_measurement_that_we_can_compute_counts_toward_a_model_and_any_other_says_why_not():
    for row in (row for source in MEASURED for row in source.figures):
        assert row.models if row.ours else row.assumed.startswith("Cannot be"), row.name


def test_a_rating_or_a_program_is_never_a_known_error():
    error = Error(-0.1, 0.2, "something")
    assert Model("a", "b", rated=error, program=error, note="Trusted.").known_error == NOT_COMPARED
    assert Model("a", "b", measured=error).known_error == "−10% to +20% against something"


def test_every_choice_of_method_and_wick_has_its_model():
    assert set(FLOODING) == set(FLOODING_METHODS.items) and set(POOL) == set(METHODS.items)
    assert set(wicked.PORES) == set(wicked.CONDUCTIVITY) == {structure.build for structure in STRUCTURES.items.values()}


def test_a_correlations_known_error_is_its_authors_scatter_or_its_one_measurement():
    assert "±30%" in PUBLISHED["Rittidech 2003"].known_error
    assert "6 to 12 times" in PUBLISHED["Charoensawan"].known_error
    assert PUBLISHED["Parametthanuwat 2010"].known_error == NOT_COMPARED


def heard(call, *arguments):
    with collect_cautions() as warnings:
        call(*arguments)
    return " ".join(warnings)


@pytest.mark.parametrize("staggered", [True, False])
@pytest.mark.parametrize("fins", [None, Fins(0.01, 0.0005, 300, 200)], ids=["bare", "finned"])
def test_a_banks_stated_reynolds_numbers_are_those_that_it_warns_of(staggered, fins):
    bank, air = Bank(0.025, 1.0, 10, 10, 0.05, 0.05, staggered, fins), Properties(1006, 1.2, 1.8e-5, 0.026)
    for call, model in ((bank.film, bank_film_model(bank)), (bank.pressure_drop, bank_drop_model(bank))):
        limits = heard(call, air, 1e-6).partition("holds for ")[2].partition(";")[0]
        assert limits.startswith("Re ") and limits in model.range


def test_other_stated_ranges_are_those_that_are_warned_of():
    small = Bank(0.005, 1.0, 10, 10, 0.02, 0.02, True, Fins(0.001, 0.0001, 1000, 200))
    sizes = heard(small.film, Properties(1006, 1.2, 1.8e-5, 0.026), 1.0).replace(" mm to ", " to ").split(" mm")[:-1]
    assert len(sizes) == 5 and all(size.rpartition(" of ")[2] in bank_film_model(small).range for size in sizes)
    assert "Pr 0.5 to 2000" in heard(tube_nusselt, 1e5, 0.01) and "Pr 0.5 to 2000" in TUBE_FILM.range
    coarse = Sintered(151e-6, 0.5, 1e-3, MATERIALS["copper"])
    assert "150 µm" in heard(coarse.conductivity, 0.6, 330.0) and "150 µm" in wicked.PORES[Sintered].range


def test_a_thermosyphons_stated_ranges_are_those_that_are_warned_of():
    state, pipe = get_fluid("water").saturation(350.0), Thermosyphon(0.02, 1.0, 0.0, 1.0, fill_ratio=0.3)
    slow, fast = (heard(InsideMethod("rohsenow").raise_cautions, state, pipe, duty) for duty in (10.0, 4e4))
    assert "0.4 to 0.6" in slow and all("0.4 to 0.6" in model.range for model in POOL.values())
    assert "under 50 " in slow and "Re from 50," in ESDU_FILM.range
    assert "only to 1800" in fast and "Re 50 to 1,800" in NUSSELT_FILM.range
