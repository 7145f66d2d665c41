"""Gravity as an input, shaped grooves and the ground test."""

import math

import numpy as np
import pytest

from hp_core import InputError
from hp_xl import functions as hp
from hp_xl.topics.wicked.examples import SPACECRAFT
from hp_xl.topics.wicked.inputs import read_wick

from ..support import case_rows, results, solve
from .finite_volumes import duct_flow

GROOVES = hp.HP_TRAPEZOIDAL(0.5e-3, 0.8e-3, 1.2e-3, 1.1e-3, "aluminium 6063")
PIPE = "ammonia", 20, 0.0107, GROOVES, 0.3, 0.9, 0.3


def spacecraft(**changes):
    return results("wicked", False, **SPACECRAFT | changes)


def assert_flows(text, inside, widest, depth):
    """Sizes are in openings, and an opening is 0.1 mm."""
    wick = read_wick(text)
    by_pressure, by_shear = duct_flow(inside, widest / 2, depth, max(round(40 * depth), 80))
    conductance = wick.permeability * wick.pitch * wick.depth
    assert conductance / 1e-16 == pytest.approx(by_pressure, rel=0.01)
    assert wick.drag * conductance / 1e-12 == pytest.approx(by_shear, rel=0.03)
    x, y = np.meshgrid((np.arange(500) + 0.5) / 500 * widest / 2, (np.arange(500) + 0.5) / 500 * depth)
    assert wick.porosity * wick.pitch / 1e-4 == pytest.approx(inside(x, y).mean() * widest, rel=3e-3)


@pytest.mark.parametrize(("root", "depth"), [(1.6, 2.4), (0, 1), (0.5, 0.5), (2, 3), (3, 1)])
def test_a_trapezoid_by_finite_volumes(root, depth):
    text = hp.HP_TRAPEZOIDAL(1e-4, root * 1e-4, depth * 1e-4, 1e-3)
    assert_flows(text, lambda x, y: x < (root + (1 - root) * y / depth) / 2, max(root, 1), depth)


@pytest.mark.parametrize(("channel", "depth"), [(1.2, 1.2), (2, 3), (4, 5), (3, 3), (6, 6.5)])
def test_a_reentrant_groove_by_finite_volumes(channel, depth):
    def inside(x, y):
        return (np.hypot(x, y - channel / 2) < channel / 2) | ((x < 0.5) & (y > channel / 2))

    assert_flows(hp.HP_REENTRANT(1e-4, channel * 1e-4, depth * 1e-4, 1e-3), inside, channel, depth)


def test_a_trapezoid_with_upright_walls_is_the_rectangle():
    sloped, upright = hp.HP_TRAPEZOIDAL(5e-4, 5e-4, 5e-4, 1e-3), hp.HP_GROOVES(5e-4, 5e-4, 1e-3)
    first, second = (("water", 40, 0.008407, wick, 0.1, 0.3, 0.2) for wick in (sloped, upright))
    assert hp.HP_LIMITS(*first) == pytest.approx(hp.HP_LIMITS(*second), rel=2e-3)
    assert hp.HP_TEMPDROP(*first, 30, 0.001, "copper") == pytest.approx(hp.HP_TEMPDROP(*second, 30, 0.001, "copper"))
    assert hp.HP_MINFLAT(sloped, 0.001) == pytest.approx(hp.HP_MINFLAT(upright, 0.001))


def test_a_v_groove_pumps_less_than_its_opening_suggests():
    half_angle = math.radians(30)
    wick = hp.HP_TRAPEZOIDAL(5e-4, 0, 2.5e-4 / math.tan(half_angle), 1e-3)
    assert hp.HP_WICKPROP(wick, "capillary_radius") == pytest.approx(5e-4 / math.cos(half_angle))


@pytest.mark.parametrize(
    ("function", "sizes", "words"),
    [
        (hp.HP_TRAPEZOIDAL, (5e-4, 12e-4, 1e-3, 1e-3), "greatest width"),
        (hp.HP_TRAPEZOIDAL, (5e-4, -1e-4, 1e-3, 1e-3), "root_width"),
        (hp.HP_REENTRANT, (5e-4, 4e-4, 1e-3, 1e-3), "more than the slot"),
        (hp.HP_REENTRANT, (3e-4, 1e-3, 8e-4, 2e-3), "at least 0.001 m"),
    ],
)
def test_impossible_grooves_are_refused(function, sizes, words):
    with pytest.raises(InputError, match=words):
        function(*sizes)


def test_gravity_acts_only_with_the_sine_of_the_tilt_on_grooves():
    for tilt in (0.5, -0.5):
        on_mars = hp.HP_CAPLIMIT(*PIPE, tilt, gravity="0.38 g")
        lesser = math.degrees(math.asin(0.38 * math.sin(math.radians(tilt))))
        assert on_mars == pytest.approx(hp.HP_CAPLIMIT(*PIPE, lesser))
    weightless = np.ravel(hp.HP_CAPLIMIT(*PIPE, [-90, 0, 90], gravity=0))
    assert weightless == pytest.approx([hp.HP_CAPLIMIT(*PIPE)] * 3)
    assert np.ravel(hp.HP_MAXTILT(*PIPE, 100, gravity=[0, 9.80665])) == pytest.approx([90, hp.HP_MAXTILT(*PIPE, 100)])
    with pytest.raises(InputError, match="gravity is -1"):
        hp.HP_QMAX(*PIPE, gravity=-1)


def test_gravity_lifts_across_the_bore_of_a_screen():
    pipe = "ammonia", 20, 0.0107, hp.HP_SCREEN(100, 1.14e-4, 4), 0.3, 0.9, 0.3
    density = hp.HP_PROP("ammonia", "liquid_density", 20)
    assert hp.HP_BUDGET(*pipe, 1, gravity=20)[4] == pytest.approx(density * 20 * 0.0107)
    assert hp.HP_LIMITBAND(*pipe, gravity=0)[1] == pytest.approx(hp.HP_QMAX(*pipe, gravity=0), rel=0.02)


def test_the_ground_test_falls_from_the_orbits_figure_to_nothing_at_the_wicking_height():
    found = spacecraft()
    sigma, density = (hp.HP_PROP("ammonia", name, 20) for name in ("surface_tension", "liquid_density"))
    static = 2 * sigma / (0.5e-3 * density * 9.80665)
    assert found["static_wicking_height"] == pytest.approx(static) == hp.HP_WICKHEIGHT("ammonia", 20, GROOVES)
    assert found["transport_capability"] == pytest.approx(1.2 * found["capillary_limit"]) == hp.HP_TRANSPORT(*PIPE)
    _, _, *rows = hp.HP_TABLE(case_rows("wicked", False, **SPACECRAFT), "ground_test")
    heights, _, limits, *_ = zip(*rows, strict=True)
    assert limits[0] == pytest.approx(found["capillary_limit"])
    assert limits[-1] == 0 < limits[-2] and heights[-2] < static <= heights[-1]
    assert np.ravel(hp.HP_GROUNDTEST(*PIPE, list(heights))) == pytest.approx(limits)
    assert hp.HP_GROUNDTEST(*PIPE, found["max_test_height"]) == pytest.approx(100)
    assert hp.HP_MAXHEIGHT(*PIPE, 100) == pytest.approx(found["max_test_height"])


def test_a_height_is_a_tilt():
    by_height = spacecraft(gravity=None, adverse_height=(3, "mm"))
    assert by_height["max_power"] == pytest.approx(hp.HP_QMAX(*PIPE, math.degrees(math.asin(0.003 / 1.5))))
    assert by_height["adverse_tilt"] == pytest.approx(hp.HP_ADVERSETILT("3 mm", 1.5))
    with pytest.raises(InputError, match="clear one"):
        spacecraft(adverse_height=0.003, adverse_tilt=1)
    with pytest.raises(InputError, match="more than the pipe's length"):
        spacecraft(adverse_height=3)


def test_levelling_matters_on_the_ground_and_is_only_a_warning_in_orbit():
    asked = {"duty": 180, "design_margin": 0.1, "nucleation_radius": 1e-7}
    assert "no mounting is that exact" in spacecraft(gravity=None, **asked).outcome.findings[0].words
    in_orbit = solve("wicked", False, **SPACECRAFT | asked)
    assert in_orbit.results()["status"] == "PASS"
    assert any("a test there cannot prove the duty" in words for words in in_orbit.warnings)


def test_a_design_and_the_search_ignore_tilt_in_orbit():
    blank = dict.fromkeys(("groove_width", "groove_depth", "groove_pitch", "groove_root_width"))
    assert spacecraft(adverse_tilt=90, **blank)["wick"] == spacecraft(**blank)["wick"]
    asked = {"fluid": "ammonia", "material": "aluminium 6063", "gravity": 0}
    upright, level = (hp.HP_BESTDESIGNS(100, 20, 20, 0.3, 0.9, 0.3, tilt, **asked) for tilt in (90, 0))
    assert upright == level
