"""Each expected power of g is read from the method's published form."""

import numpy as np
import pytest

from hp_core.common.errors import InputError
from hp_xl import functions as hp

from ..support import results

G = 9.80665
PIPE = ("water", 80, 0.022, 1.0, 0.2, 0.8)
FILM = ("water", 80, 300, 0.022, 1.0)
LEVEL = ("R134a", 10, 0.0145, 1.2, 0.05, 1.2, 0, 0.6)


@pytest.mark.parametrize(
    ("function", "arguments", "power"),
    [
        (hp.HP_TSBOILLIMIT, PIPE, 1 / 4),
        (hp.HP_DRYOUTLIMIT, PIPE, 1),
        (hp.HP_FLOODLIMIT, ("water", 200, 0.1, 90, "esdu"), 1 / 4),  # wide and dense, so f1 and f2 are constant
        (hp.HP_FLOODLIMIT, ("water", 80, 0.007), 1 / 2),  # Wallis's
        (hp.HP_ZFILM, FILM, -1 / 3),
        (hp.HP_ZCONDENSE, FILM, -1 / 3),
        (hp.HP_ZPOOL, FILM, -0.2),
    ],
)
def test_the_power_of_gravity(function, arguments, power):
    earth, mars = np.ravel(function(*arguments, gravity=["1 g", "0.38 g"]))
    assert earth == pytest.approx(function(*arguments), rel=1e-12)
    assert mars / earth == pytest.approx(0.38**power)


def test_a_level_tube_keeps_its_froude_and_reynolds_numbers_when_scaled():
    """With g D³ held, the tube is similar and its duty goes as D."""
    larger = (*LEVEL[:2], *(2 * size for size in LEVEL[2:6]), *LEVEL[6:])
    scaled = hp.HP_TSLIMITS(*larger, gravity=G / 8)[[0, 4]]
    assert scaled == pytest.approx(2 * hp.HP_TSLIMITS(*LEVEL)[[0, 4]], rel=1e-6)
    assert hp.HP_LEVELTILT(*LEVEL[:2], 200, *larger[2:6], 0.6, G / 8) == pytest.approx(
        hp.HP_LEVELTILT(*LEVEL[:2], 100, *LEVEL[2:6], 0.6), rel=1e-3
    )


@pytest.mark.parametrize(
    ("inclination", "method", "boiling"), [(90, "rohsenow", -0.165), (0, "rohsenow", -0.165), (0, "esdu", -0.2)]
)
def test_the_networks_films(inclination, method, boiling):
    arguments = ("water", 80, 100, *PIPE[2:], 0.001, "copper", None, None, inclination, 0.5, method)
    ratio = hp.HP_TSNETWORK(*arguments, gravity=G / 2)[[2, 6]] / hp.HP_TSNETWORK(*arguments)[[2, 6]]
    assert ratio == pytest.approx([0.5**boiling, 0.5 ** (-1 / 3)], rel=3e-3)


def test_the_pools_head_goes_with_its_weight():
    def head(gravity):
        total = hp.HP_TSNETWORK("water", 150, 3000, *PIPE[2:], 0.001, "copper", fill_ratio=1, gravity=gravity)[2]
        return total - hp.HP_ZPOOL("water", 150, 3000, 0.022, 1.0, gravity)

    assert head(G / 2) / head(G) == pytest.approx(0.5, rel=0.01)


def test_still_air_rises_more_slowly():
    ratio = hp.HP_ZOUTSIDE("air", 20, 60, 0.6, 3, gravity=G / 8) / hp.HP_ZOUTSIDE("air", 20, 60, 0.6, 3)
    assert ratio == pytest.approx(2, rel=0.1)


def test_a_case_on_the_moon_and_one_whose_bore_would_plug():
    fixed = {"source_temperature": None, "sink_temperature": None, "vapour_temperature": 80, "outer_diameter": 0.022}
    earth, moon = (results("wickless", **fixed, gravity=gravity) for gravity in (None, G / 6))
    assert moon["bond_number"] / earth["bond_number"] == pytest.approx(6**-0.5)
    assert moon["boiling_limit"] / earth["boiling_limit"] == pytest.approx(6**-0.25)
    assert results("wickless", **fixed, gravity="0.01 g").outcome.findings[0].code == "plugged-bore"


@pytest.mark.parametrize(
    "call",
    [
        lambda: results("wickless", gravity=0),
        lambda: hp.HP_TSQMAX(*PIPE, gravity=0),
        lambda: hp.HP_FLOODLIMIT(*PIPE[:3], gravity="0 g"),
        lambda: hp.HP_ZPOOL(*FILM, 0),
    ],
)
def test_no_gravity_is_refused(call):
    with pytest.raises(InputError, match="use a wicked pipe"):
        call()
