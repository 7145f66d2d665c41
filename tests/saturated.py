"""Saturated properties straight from CoolProp, under the symbols of the equations, for working expected values."""

from functools import cache
from types import SimpleNamespace

import pytest

from hp_core.common.cautions import collect_cautions

G = 9.80665


@cache
def saturated(fluid, celsius):
    from CoolProp.CoolProp import PropsSI

    name, t = fluid.removesuffix("-iapws"), celsius + 273.15

    def both(key):
        return [PropsSI(key, "T", t, "Q", quality, name) for quality in (0, 1)]

    s = SimpleNamespace(t=t, p=both("P")[0], sigma=both("I")[0], r=8.314462618 / PropsSI("M", name))
    (s.rl, s.rv), (s.ml, s.mv), (s.kl, s.kv), (s.cl, s.cv) = map(both, "DVLC")
    s.h, s.dr = both("H")[1] - both("H")[0], s.rl - s.rv
    s.q0 = s.rv * s.h * (s.sigma * G * s.dr / s.rv**2) ** 0.25
    return s


def near(expected):
    """The product's properties are fitted to CoolProp's within 0.01%, and a formula holds several."""
    return pytest.approx(expected, rel=1e-3)


def warnings_of(function, *arguments, **named):
    with collect_cautions() as heard:
        function(*arguments, **named)
    return " | ".join(heard)
