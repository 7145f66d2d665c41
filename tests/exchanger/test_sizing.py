import random
from dataclasses import replace
from functools import cache

import pytest

from hp_core.exchanger import sizing
from hp_core.exchanger.rating import rate
from hp_core.exchanger.sizing import Goal, size_bundle
from hp_xl.cases.outcome import solve_range
from hp_xl.kinds import KINDS

from .helpers import job, preheater


@pytest.mark.parametrize("name", ["air preheater", "air handler", "economiser", "waste-heat boiler"])
@pytest.mark.slow
def test_sizing_gives_what_trying_every_bundle_in_turn_does(name, monkeypatch):
    model = preheater() if name == "air preheater" else job(name).solution.model
    hot, cold = (replace(stream, mass_flow=stream.mass_flow / 4) for stream in (model.hot, model.cold))
    rated = cache(lambda rows, width: rate(replace(model.bundle, rows=rows, pipes_per_row=width), hot, cold))
    monkeypatch.setattr(sizing, "performance", lambda bundle, *_: rated(bundle.rows, bundle.pipes_per_row))
    chance = random.Random(name)
    for rows_open, width_open in [(True, True)] * 12 + [(True, False), (False, True)] * 3:
        given = replace(model.bundle, rows=chance.randint(2, 4), pipes_per_row=chance.randint(3, 6))
        near = rated(given.rows, given.pipes_per_row)
        goal = Goal(
            near.duty * chance.uniform(0.7, 1.0),
            near.hot_pressure_drop * chance.uniform(0.8, 3),
            chance.choice([None, near.cold_pressure_drop * chance.uniform(0.8, 3) or None]),
            chance.choice([0.0, max(near.least_margin, 0) * chance.uniform(0.8, 1.1)]),
        )

        def fewest(width, goal=goal, tried=range(1, 101) if rows_open else [given.rows]):
            return next((rows for rows in tried if goal.delivered(rated(rows, width))), tried[-1])

        width = given.pipes_per_row
        if width_open:
            least = next(each for each in range(1, 401) if not goal.shortfalls(rated(fewest(each), each)))
            wider = (each for each in range(least, 2 * least + 1))
            width = next((each for each in wider if rated(fewest(each), each).least_margin >= goal.margin), least)
        sized = size_bundle(given, hot, cold, goal, rows_open, width_open)
        assert (sized.rows, sized.pipes_per_row) == (fewest(width), width)


@pytest.mark.parametrize("misleading", [lambda: 1, lambda: 37, lambda: 1000, None])
def test_a_wrong_forecast_costs_only_time(misleading):
    for answer in range(1, 103):
        assert sizing._least(answer.__le__, 100, misleading) == (answer if answer <= 100 else None)


@pytest.mark.parametrize(
    ("name", "size"), [("air preheater", (10, 17)), ("economiser", (22, 11)), ("waste-heat boiler", (15, 11))]
)
def test_the_examples_take_few_ratings_to_reach_the_size_that_bisection_gave(name, size, monkeypatch):
    tried = []
    monkeypatch.setattr(sizing, "performance", lambda *arguments: tried.append(1) or rate(*arguments))
    rows = [*KINDS["exchanger"].on_example(name).example_rows(), ["name", "solved afresh", None]]
    bundle = solve_range(rows).solution.model.bundle
    assert (bundle.rows, bundle.pipes_per_row) == size
    assert 2 < len(tried) <= 12
