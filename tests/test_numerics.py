import numpy as np
import pytest
from scipy import special
from scipy.interpolate import CubicSpline

from hp_core.common.bessel import scaled_bessels
from hp_core.common.splines import Spline


@pytest.mark.parametrize("nodes", [2, 3, 4, 5, 90])
def test_a_spline_and_its_integral_are_scipys(nodes):
    chance = np.random.default_rng(nodes)
    x, y = chance.uniform(0.01, 1, nodes).cumsum(), chance.normal(size=(3, nodes))
    at = np.append(x, chance.uniform(x[0] - 0.1, x[-1] + 0.1, 200))
    assert Spline.through(x, y)(at) == pytest.approx(CubicSpline(x, y, axis=1)(at), abs=1e-10)
    assert Spline.through(x, y[0]).integral()(at) == pytest.approx(CubicSpline(x, y[0]).antiderivative()(at), abs=1e-10)


def test_the_bessel_functions_are_scipys():
    x = np.geomspace(1e-4, 1e8, 500)
    for ours, theirs in zip(scaled_bessels(x), (special.i0e, special.i1e, special.k0e, special.k1e), strict=True):
        assert ours == pytest.approx(theirs(x), rel=1e-13, abs=0)
