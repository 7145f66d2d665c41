"""What every route shares: the bundle at another state than its own, and its copies."""

import json
import pickle

import pytest
from pytest import approx

from hp_bridge.performance_map import Axes, map_points
from hp_bridge.saving import from_data, to_data
from hp_core.common.errors import InputError
from hp_xl import units
from hp_xl.exports.maps import read_axis

from ..exchanger.helpers import job, preheater, rated

WICKED = {
    "wick": "screen: mesh 100; wire diameter 0.1 mm; layers 2",
    "material": "copper",
    "hot_inlet_temperature": 120,
    "rows": 3,
}


def test_a_map_checks_the_wall_at_each_state():
    sound, weak = map_points(preheater(), Axes([4.0], [4.0], [513.15, 623.0], [500.0]))
    assert sound.status != "fault" and weak.status == "fault" and "too thin" in weak.notes


def test_a_stopped_hot_stream_condenses_nothing():
    model = job("economiser").solution.model
    (point,) = map_points(model, Axes([0.0], [3.0], [model.hot.temperature], [290.0]))
    assert (point.duty, point.condensate) == (0, 0) and "condense" not in point.notes


def test_the_fins_conductivity_follows_the_temperature_unless_it_is_given():
    """A case designed at the other state has its fins' conductivity there."""
    cooler = {"hot_inlet_temperature": 120, "hot_stream": "air", "wall_thickness": (2.5, "mm")}
    for given in ({}, {"fin_conductivity": 40}):
        model = rated(**cooler | given | {"hot_inlet_temperature": 240}).solution.model
        moved = model.rate(model.hot.mass_flow, 393.15, model.cold.mass_flow, model.cold.temperature)
        assert moved.duty == approx(rated(**cooler | given).results()["duty"], rel=1e-9)


def test_a_maps_flow_may_be_a_volume():
    cold = preheater().cold
    normal, actual = read_axis("3600 Nm³/h; 1 m³/s", "--cold-flow", units.MASS_FLOW, cold.mass_flow, cold)
    assert (normal, actual) == approx((1.2923, 1.2041), rel=1e-4)  # air's density at 0 and 20 °C


@pytest.mark.parametrize(
    "outcome",
    [
        lambda: rated(row_fluids="rows 1-2: toluene"),
        lambda: rated(**WICKED),
        lambda: job("air handler"),
        lambda: job("waste-heat boiler"),
    ],
    ids=["two fluids", "wicked", "coil", "drum"],
)
def test_a_pickled_or_saved_exchanger_rates_alike(outcome):
    model = outcome().solution.model
    state = 0.9 * model.hot.mass_flow, model.hot.temperature - 3, model.cold.mass_flow, model.cold.temperature
    first = model.rate(*state)
    for copy in (pickle.loads(pickle.dumps(model)), from_data(json.loads(json.dumps(to_data(model))))):
        again = copy.rate(*state)
        assert (again.rows, again.warnings) == (first.rows, first.warnings)


@pytest.mark.parametrize("name", ["pathlib:Path", "hp_core.common.errors:require", "hp_core.exchanger.rating:Iterator"])
def test_saved_data_makes_only_parts_of_an_exchanger(name):
    with pytest.raises(InputError, match="no part of an exchanger"):
        from_data({"class": name, "fields": {}})
