"""An isobar on which CoolProp fails at some points."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx

from hp_core import InputError
from hp_core.common.cautions import collect_cautions
from hp_core.properties.streams.medium import Curves
from hp_xl.functions import HP_STREAMPROP


@pytest.mark.parametrize(("fluid", "name"), [("R32", "conductivity"), ("R12", "viscosity"), ("R22", "conductivity")])
def test_bad_points_elsewhere_do_not_discard_the_property(fluid, name):
    with collect_cautions() as heard:
        assert HP_STREAMPROP(fluid, name, 20, "1 bar") == approx(PropsSI(name, "T", 293.15, "P", 1e5, fluid), rel=1e-3)
    assert heard == []


def test_a_value_inside_a_gap_is_called_an_estimate():
    with collect_cautions() as heard:
        assert 0 < HP_STREAMPROP("R32", "conductivity", -51, "1 bar") < HP_STREAMPROP("R32", "conductivity", 0, "1 bar")
    assert "CoolProp gives no conductivity of R32" in heard[0]


def test_gaps_are_bridged_and_a_property_that_is_mostly_missing_stays_unknown():
    temperatures = np.geomspace(200, 500, 40)
    values = np.column_stack([temperatures**0.7] * 4)
    values[[0, 1, 20], 2] = values[10:, 3] = np.nan
    curves = Curves(temperatures, values)
    assert curves.at(temperatures).viscosity == approx(temperatures**0.7)
    assert np.isnan(curves.at(210.0).conductivity)
    assert curves.gaps == [("viscosity", 200, temperatures[2])]


def test_a_fluid_with_no_model_is_still_refused():
    with pytest.raises(InputError, match="give a value"):
        HP_STREAMPROP("Neon", "conductivity", 20, "1 bar")
