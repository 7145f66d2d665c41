"""Flooding in narrow bores, against Wallis's form and the unchanged correlations on either side of it."""

import math

import numpy as np
import pytest
from pytest import approx

from hp_xl import functions as f

from ..saturated import G, near, saturated, warnings_of

STATES = [("water-iapws", 40), ("water-iapws", 200), ("ammonia", 20), ("methanol", 60), ("R134a", 30)]
EVERY_STATE = pytest.mark.parametrize(("fluid", "celsius"), STATES)
METHODS = pytest.mark.parametrize("method", ["faghri", "esdu"])


def bore_at(s, bond):
    return bond * (s.sigma / (G * s.dr)) ** 0.5


def wallis(s, bore):
    """√jv* + √jl* = 0.7, with as much liquid falling as vapour rising."""
    roots = sum((density * G * bore * s.dr) ** -0.25 for density in (s.rv, s.rl))
    return (0.7 / roots) ** 2 * s.h * math.pi / 4 * bore**2


def wide_bore(s, bond, method):
    area = math.pi / 4 * bore_at(s, bond) ** 2
    if method == "faghri":
        scale = area * s.h * (G * s.sigma * s.dr) ** 0.25 / (s.rv**-0.25 + s.rl**-0.25) ** 2
        return (s.rl / s.rv) ** 0.14 * math.tanh(bond**0.25) ** 2 * scale
    f1 = 8.2 if bond > 11 else 3.21 + 0.816 * bond - 0.0331 * bond**2
    return f1 * max((s.p / (G * s.sigma * s.dr) ** 0.5) ** -0.17, 0.165) * area * s.q0


@METHODS
def test_water_floods_an_8_mm_bore_at_278_w(method):
    assert wallis(saturated("water", 100), 0.008) == approx(278, rel=3e-3)
    assert f.HP_FLOODLIMIT("water", 100, 0.008, 90, method) == approx(278, rel=3e-3)
    assert f.HP_TSLIMITS("water", 100, 0.008, 0.3, 0.1, 0.3, 90, 0.5, method)[0] == approx(278, rel=3e-3)


@EVERY_STATE
@METHODS
def test_a_narrow_bore_floods_by_wallis_and_a_wide_one_as_before(fluid, celsius, method):
    s, random = saturated(fluid, celsius), np.random.default_rng(celsius)
    for bond in random.uniform(2, 3.2, 5):
        bore = bore_at(s, bond)
        expected = min(wallis(s, bore), wide_bore(s, bond, method))
        assert f.HP_FLOODLIMIT(fluid, celsius, bore, 90, method) == near(expected)
    for bond in (4.01, *random.uniform(4, 10.5, 5), *random.uniform(12, 60, 3)):
        assert f.HP_FLOODLIMIT(fluid, celsius, bore_at(s, bond), 90, method) == near(wide_bore(s, bond, method))


@EVERY_STATE
@METHODS
@pytest.mark.parametrize("inclination", [90, 10])
@pytest.mark.slow
def test_the_limit_grows_with_the_bore_and_has_no_step(fluid, celsius, method, inclination):
    bores = bore_at(saturated(fluid, celsius), np.geomspace(1, 16, 1400))
    limits = f.HP_FLOODLIMIT(fluid, celsius, bores[:, None].tolist(), inclination, method).ravel()
    powers = np.diff(np.log(limits)) / np.diff(np.log(bores))
    # Never slower than the area; and a step of 3% between neighbours would show as a power over 15.
    assert powers.min() > 1.999 and powers.max() < 15
    assert limits[::200] == approx([f.HP_FLOODLIMIT(fluid, celsius, d, inclination, method) for d in bores[::200]])


@EVERY_STATE
def test_a_cell_warns_under_a_bond_number_of_4_and_again_under_2(fluid, celsius):
    def heard(bond):
        return warnings_of(f.HP_FLOODLIMIT, fluid, celsius, bore_at(saturated(fluid, celsius), bond))

    assert "Bond" not in heard(4.02)
    assert "under 4" in heard(3.98) and "would plug" not in heard(2.02)
    assert "would plug" in heard(1.98)
