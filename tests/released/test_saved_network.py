"""A TESPy network that release 0.2.0 saved, with three rows of the air preheater."""

import json

import pytest
from pytest import approx

from hp_bridge.saving import from_data

from .test_promises import RELEASES

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")  # it names its classes by their old paths

SAVED = RELEASES["0.2.0"] / "tespy_network.json"
DUTY = 226211.59610756394  # W, as that release solved it


def test_its_exchanger_loads_and_rates():
    saved = json.loads(SAVED.read_text(encoding="utf-8"))["Component"]["HeatPipeExchanger"]["preheater"]
    rating = from_data(saved["exchanger"]).rate(4, 513.15, 4, 293.15)
    assert (rating.duty, len(rating.rows), rating.warnings) == (approx(DUTY, rel=1e-5), 3, ())


@pytest.mark.slow
def test_it_loads_and_solves():
    from tespy.networks import Network

    from hp_bridge.tespy_component import HeatPipeExchanger

    network = Network.from_json(str(SAVED))
    network.solve("design")
    component = network.get_comp("preheater")
    assert isinstance(component, HeatPipeExchanger)
    assert (network.status, -component.Q.val_SI) == (0, approx(DUTY, rel=1e-7))
