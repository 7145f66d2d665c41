import math

import pytest
from scipy.optimize import brentq

from hp_core import InputError
from hp_xl import functions as f

from ..saturated import G, near, saturated, warnings_of
from ..support import findings, results

AT, D, LE, N, LT = ("ethanol", 50), 0.002, 0.1, 20, 12
TUBE = (*AT, D, LE, N, LT)
AREA = 2 * N * math.pi * D * LE


@pytest.fixture
def s():
    return saturated(*AT)


def test_the_groups_are_the_dimensionless_forms_and_not_the_misprints(s):
    speed = 10 / (s.rv * s.h * D**2)
    assert f.HP_KU(*AT, 2e4) == near(2e4 / s.q0)
    assert f.HP_KUFLUX(*AT, 0.01) == near(0.01 * s.q0)
    assert f.HP_FROUDE(*AT, D, 10) == near(speed**2 / (G * D))
    assert f.HP_WEBER(*AT, D, 10) == near(s.rv * speed**2 * D / s.sigma)
    assert f.HP_GRASHOF(*AT, 0.01, 10, 1e-3) == near(G * 1e-3 * 10 * 0.01**3 * (s.rl / s.ml) ** 2)
    assert f.HP_BOND(*AT, D) == near(D * (G * s.dr / s.sigma) ** 0.5)
    assert f.HP_BOND(*AT, f.HP_MAXBORE(*AT)) == pytest.approx(2)
    assert [f.HP_JAKOB(*AT), f.HP_JAKOB(*AT, 40)] == near([s.h / (s.cl * s.t), s.h / (s.cl * 40)])
    assert f.HP_DENSITYRATIO(*AT) == near(s.rv / s.rl)
    assert f.HP_OSCILLATION(*AT, 10) == near(s.sigma**2 * s.rv / (s.mv**3 * 10))
    assert f.HP_NUSSELT(*AT, 2000, D) == near(2000 * D / s.kl)
    assert f.HP_CONDENSATION(*AT, 2000) == near(2000 / s.kl * (s.ml**2 / (G * s.rl**2)) ** (1 / 3))
    assert f.HP_ARCHIMEDES(*AT, 1e-3, 1e4) == near(G * 1e4 * 1e-9 * (1e4 - s.rl) / s.ml**2)


def test_rittidech(s):
    ku = 0.0052 * (D**4.3 * LT**0.1 / LE**4.4 * N**0.5 * (s.rv / s.rl) ** -0.2 * (s.mv * s.cv / s.kv) ** -25) ** 0.116
    duty = ku * s.q0 * AREA
    assert f.HP_KUPREDICT("Rittidech", *TUBE, 0) == near(ku)
    assert f.HP_KUDUTY("Rittidech", *TUBE, 0) == near(duty)
    assert list(f.HP_KUTUBES(5000, "Rittidech", *TUBE, 0)) == [math.ceil(5000 / duty / x) for x in (1, 1.3, 0.7)]


def test_charoensawan_gives_a_flux_that_falls_with_the_turns(s):
    karman = s.rl * (saturated("ethanol", 70).p - saturated("ethanol", 30).p) * D**3 / (s.ml**2 * 0.2)
    flux = 0.54 * math.exp(0.48 * math.pi / 3) * karman**0.47 * (s.ml * s.cl / s.kl) ** 0.27
    flux *= (s.h / (s.cl * 40)) ** 1.43 * N**-0.27
    assert f.HP_KARMAN(*AT, D, 0.2, 40) == near(karman)
    assert f.HP_KUDUTY("Charoensawan", *TUBE, 60, 40, 0.2) == near(flux * AREA)


@pytest.mark.parametrize(("year", "a", "aspect", "b"), [(2007, 4e-4, 0.5, 0.107), (2005, 1e-4, -0.5, 0.138)])
def test_the_check_valve_forms_and_the_ends_of_their_scatter_are_solved_for_the_duty(s, year, a, aspect, b):
    def excess(duty, factor):
        froude, weber = duty**2 / (s.rv**2 * D**5 * s.h**2 * G), duty**2 / (s.rv * D**3 * s.h**2 * s.sigma)
        g = (D * (G * s.dr / s.sigma) ** 0.5) ** 2.2 * froude**1.42 * (s.h / (s.cl * s.t)) ** 1.2
        g *= (s.ml * s.cl / s.kl) ** 1.02 * (s.rv / s.rl) ** 0.98 * 5**1.4 * weber**0.8
        return factor * a * (g * (LE / D) ** aspect) ** b * s.q0 * AREA / duty - 1

    found = results(
        "kutateladze", correlation=f"check valves {year}", temperature=50, inclination=90, check_valve_ratio=5
    )
    expected = [brentq(excess, 1e-6, 1e6, (factor,)) for factor in (0.7, 1, 1.3)]
    assert [found["duty_low"], found["duty"], found["duty_high"]] == near(expected)


@pytest.mark.parametrize(
    ("angle", "a", "shape", "powers", "b"),
    [
        (90, 22.7, D**1.2 / (LE**0.7 * LT**0.5), (0.01, 0.001, 0.05), 1.25),
        (0, 0.7, D / (LE**0.9 * LT**0.1), (0.1, 0.01, 0.2), 1.34),
        (-90, 0.019, D**0.7 / (LE**0.6 * LT**0.1), (0.07, 0.05, 0.3), 1.52),
    ],
)
def test_maneewan(s, angle, a, shape, powers, b):
    groups = s.rv / s.rl, s.sigma**2 * s.rv / (s.mv**3 * 10), N
    product = math.prod(group**power for group, power in zip(groups, powers, strict=True))
    arguments = f"Maneewan {angle}", *TUBE, angle, None, None, None, 10
    assert f.HP_KUPREDICT(*arguments) == near(a * (shape * product * (s.mv * s.cv / s.kv) ** -1.2) ** b)
    assert "unconfirmed" in warnings_of(f.HP_KUPREDICT, *arguments)


def test_parametthanuwat_takes_its_groups_as_given(s):
    groups = "Ja 2; We 0.03; Co 0.4; Nu 50; Ar 600; Gr 7000"
    product = 15**2.1 * (s.ml * s.cl / s.kl) ** 2.2 * (0.01 * (G * s.dr / s.sigma) ** 0.5) ** 2.5
    product *= 2**2.1 * 0.03**1.4 * 0.4**2.5 * 50**2.5 / (600 * 7000) ** 0.5
    duty = f.HP_KUDUTY("Parametthanuwat", *AT, 0.01, 0.15, groups=groups)
    assert duty == near(3.11 * product**0.13 * s.q0 * math.pi * 0.01 * 0.15)


def test_all_eight_are_listed():
    assert [row[3] for row in f.HP_KULIST()[1:]].count("unconfirmed") == 5 and len(f.HP_KULIST()) == 9


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({}, "PASS"),
        ({"inclination": 45}, "MARGINAL"),
        ({"evaporator_length": 0.2}, "MARGINAL"),
        ({"groups": "Wee 0.02"}, "MARGINAL"),
        ({"inner_diameter": 0.004}, "FAIL"),
    ],
)
def test_the_verdict_follows_the_range_and_the_bore(changes, status):
    assert results("kutateladze", **changes)["status"] == status


def test_an_estimated_property_puts_the_prediction_in_doubt():
    neon = results("kutateladze", fluid="neon", temperature=-246, inner_diameter=0.001)
    assert "property-estimated" in findings(neon.outcome, "doubt")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"turns": None}, "turns is blank"),
        ({"turns": 2.5}, "whole number"),
        ({"total_length": 0.3}, "the whole tube's"),
        ({"correlation": "Parametthanuwat"}, "groups must give Ja, We"),
        ({"correlation": "Ku = 0.1 * Foo^2"}, "value for Foo"),
        ({"correlation": "Ku = 0.1 * We^0.5"}, "cannot give a duty"),
        ({"correlation": "Ku = 1e999 * Bo^1"}, "no finite duty"),
        ({"correlation": "Ku = 0.1 * Bo^1 + 2"}, "not a law"),
        ({"correlation": "Ku = 0.1 * Bo^1; scatter 120%"}, "scatter"),
        ({"correlation": "Q = 50 * Bo^1"}, "not for Q"),
        ({"correlation": "q in kW/m² = 50 * Bo^1"}, "not for q in kW"),
    ],
)
def test_what_cannot_give_a_duty_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        results("kutateladze", **changes)
