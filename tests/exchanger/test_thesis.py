"""The repairs to the thesis's printed program."""

import math

from pytest import approx

from ..support import solve

CASE = {
    "method": "thesis",
    "fluid": "water",
    "outer_diameter": 0.016,
    "inner_diameter": 0.014,
    "wall_conductivity": 380,
    "evaporator_length": 0.4,
    "condenser_length": 0.5,
    "pool_height": 0.1,
    "hot_inlet_temperature": 90,
    "hot_outlet_temperature": 70,
    "cold_inlet_temperature": 25,
    "cold_outlet_temperature": 45,
    **{
        f"{side}_{name}": value
        for side in ("hot", "cold")
        for name, value in (("mass_flow", 1), ("heat_capacity", 4000), ("film_coefficient", 900))
    },
}


def thesis(**changes):
    return solve("exchanger", False, **CASE | changes)


def outside_and_wall(length):
    return 1 / (900 * math.pi * 0.016 * length) + math.log(16 / 14) / (2 * math.pi * 380 * length)


def test_balanced_streams_and_the_film_above_the_pool():
    found = thesis().results()
    bore = math.pi * 0.014
    evaporator = bore * (found["pool_coefficient"] * 0.1 + found["film_coefficient"] * 0.3)
    inside = 1 / evaporator + 1 / (found["condenser_coefficient"] * bore * 0.5)
    assert found["lmtd"] == approx(45)
    assert found["duty_per_pipe"] == approx(45 / (outside_and_wall(0.4) + inside + outside_and_wall(0.5)))
    assert found["pipes"] == math.ceil(80_000 / found["duty_per_pipe"])


def test_the_vapour_is_warmer_than_the_cold_wall():
    found = thesis().results()
    duty = found["duty_per_pipe"]
    film = duty / (found["condenser_coefficient"] * 1.88 / 1.47 * math.pi * 0.014 * 0.5)
    assert found["vapour_temperature"] - (35 + duty * outside_and_wall(0.5)) == approx(film, rel=0.02)


def test_a_pool_may_fill_the_evaporator():
    found = thesis(pool_height=0.4).results()
    assert "film_coefficient" not in found and found["pipes"] > thesis().results()["pipes"]


def test_duties_that_disagree_are_warned_of():
    assert "disagree" not in " ".join(thesis().warnings)
    assert "the hot gives 80,000 W and the cold takes 60,000 W" in " ".join(thesis(cold_outlet_temperature=40).warnings)
