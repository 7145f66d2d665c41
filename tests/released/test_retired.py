"""The functions that the product no longer uses, called by their released paths as a program of that time would."""

from dataclasses import replace

import pytest
from pytest import approx

from hp_core.common.cautions import collect_cautions
from hp_core.common.findings import Remedy, warning
from hp_core.exchanger.frost import frost_of
from hp_core.exchanger.rating import Exchanger, rate
from hp_core.properties.fluids import get_fluid
from hp_core.properties.materials import MATERIALS
from hp_core.wicked.limits import DEFAULT_METHODS
from hp_core.wicked.pipe import Pipe
from hp_core.wicked.wicks import Screen
from hp_core.wickless.assessment import Outside, Requirement
from hp_core.wickless.thermosyphon import Thermosyphon
from hp_xl.topics.exchanger.bundle import stalled_envelope

from ..exchanger.helpers import KELVIN, job, rated, stream, warnings_of
from ..exchanger.test_plant_cases import AIR_HANDLER, BOILER, ECONOMISER, OIL, WINTER_ONLY
from ..support import solve

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")


def parts(outcome):
    model = outcome.solution.model
    return outcome.case, model, rate(model.bundle, model.hot, model.cold)


def test_the_cores_advice_on_a_bundle():
    from hp_core.exchanger.advice import level_tolerance, relief, warmer_wall

    from hp_core.exchanger.face_flow import carry_over, face_warnings
    from hp_core.exchanger.rating import cold_walls
    from hp_core.exchanger.sizing import overfilled_rows

    _, model, rating = parts(rated())
    assert "a wider bore" in relief(model.bundle, rating, 3.0) and level_tolerance(model.bundle, rating) is None
    assert "110 °C" in warmer_wall(model, 110 + KELVIN) and "no bundle" in warmer_wall(model, 300 + KELVIN)
    assert cold_walls(rating.rows, 110 + KELVIN, "minimum") == ["the wall in rows 9 to 10 is below the minimum, 110 °C"]
    assert cold_walls(rating.rows, None, "minimum") == carry_over("the coil", 2.0) == face_warnings(model, rating) == []
    assert "the coil is wet at a face velocity of 3 m/s" in carry_over("the coil", 3.0)[0]
    brimming = replace(model.bundle, interior=replace(model.bundle.interior, fill_ratio=1.0))
    assert (
        not overfilled_rows(model.bundle, rating, 513.15)
        and "rows 1 to 10" in overfilled_rows(brimming, rating, 645)[0]
    )


def test_the_cores_checks_of_one_pipe():
    from hp_core.checks import CHECKS, PipeInUse, examine
    from hp_core.findings import warn

    from hp_core.wicked.remedies import in_vain

    state = get_fluid("water").saturation(330.0)
    wicked = Pipe(0.01, Screen(100 / 0.0254, 1e-4, 2, MATERIALS["copper"]), 0.1, 0.1, 0.1)
    for pipe in (wicked, Thermosyphon(0.02, 0.5, 0.1, 0.5)):
        use = PipeInUse(state, pipe, 10.0, 335.0, 270.0)
        assert "freezes" in {each.code for each in examine(use)} & {
            each.code for check in CHECKS for each in check(use)
        }
    assert list(in_vain(state, wicked, DEFAULT_METHODS)) == []  # only a flattened pipe can be pinched
    assert (
        warnings_of(warn, [warning("other", True, "it is tight", Remedy("a wider bore"))])
        == "it is tight: use a wider bore"
    )


def test_the_pieces_of_a_verdict():
    from hp_xl.cases.kind import judged
    from hp_xl.topics.container.rows import caution_no_max_temperature, pipe_verdict
    from hp_xl.topics.exchanger.bundle import unchecked_heat
    from hp_xl.topics.wickless.outside_case import outside_words

    assert judged("it works", [], []) == ("PASS", "it works.")
    assert judged("it works", ["it bursts"], ["it shakes"]) == ("FAIL", "it bursts. It shakes. It works.")
    statuses = [pipe_verdict(margin, 0.3, "a wider bore", [], "compatible", False)[0] for margin in (-0.1, 0.1, 0.5)]
    assert statuses == ["FAIL", "MARGINAL", "PASS"]
    need = Requirement(get_fluid("water"), (1, 0, 1), Outside(350.0), duty=100.0)
    assert outside_words(need)[0].startswith("The wall is taken to be at the temperature of the source")
    case, model, _ = parts(rated())
    envelope = stalled_envelope(case, [model.bundle.fluid], model.hot)
    assert "no max temperature" in warnings_of(caution_no_max_temperature, case, envelope)
    assert not unchecked_heat(case, 400.0) and "126.85 °C" in unchecked_heat(rated(max_temperature=100).case, 400.0)[0]


def test_the_plant_of_an_air_handler():
    from hp_xl.topics.exchanger import plant

    outcome = job(AIR_HANDLER, **WINTER_ONLY, cold_inlet_temperature=-40)
    case, model, rating = parts(outcome)
    frost, said = frost_of(model, rating, 3.0), plant.Remarks()
    with collect_cautions() as heard:
        plant.on_air(model, rating, said)
        plant.on_frost(frost, "bypass", rating, said)
        plant.on_ducts(model, rating, rating)
        plant.on_flows(Exchanger(model.bundle, model.hot, model.cold.at(1e3, 250.0)), rating)
    assert "ice can split" in " ".join(heard) and "times the other's" in " ".join(heard)
    for name in ("sensible_effectiveness", "frost_threshold", "frost_bypass", "frost_preheat"):
        assert said.values[name] == approx(outcome.solution.values[name])
    assert plant.preheat_cure(case, model, frost, 0.0).startswith("set frost control to preheat")
    assert not plant.works_both_ways(case, model.hot, model.cold)
    outcome = job(AIR_HANDLER)
    case, model, rating = parts(outcome)
    with collect_cautions():
        plant.on_seasons(case, model.bundle, rating, 0.3, said)
    assert said.values["summer_duty"] == approx(outcome.solution.values["summer_duty"])
    assert said.values["level_tolerance"] > 0 and plant.works_both_ways(case, model.hot, model.cold)


def test_the_plant_of_a_boiler():
    from hp_xl.topics.exchanger import plant

    outcome, said = job(ECONOMISER, hot_stream=OIL, condensation=None, rows=3), plant.Remarks()
    case, model, rating = parts(outcome)
    with collect_cautions():
        plant.on_water(case, model, rating, said)
        plant.on_boiler(case, model.hot, rating, said)
        plant.on_steam(*parts(job(BOILER))[1:], said)
        assert plant.minimum_wall(case, model.hot) == approx(said.values["acid_dew_point"] + 10)
    assert "acid dew point" in said.faults[0]
    assert said.values["fuel_saved"] == approx(outcome.solution.values["fuel_saved"])
    assert said.values["steam_flow"] == approx(job(BOILER).solution.values["steam_flow"], rel=1e-6)


def test_a_wrap_arounds_pipes():
    from hp_xl.topics.wrap_around.pipes import rated_pipes

    with collect_cautions():
        pipes = rated_pipes(solve("wrap-around").case, stream("air", 2.5, 35), stream("air", 2.5, 11))
    assert pipes.rating.duty > 0 and not pipes.faults
    assert pipes.values["pipes"] == 64 and pipes.values["level_tolerance"] > 0
