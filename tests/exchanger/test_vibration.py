"""Connors' criterion, worked from the tube's mass and frequency with the typical values that docs/checks.md states."""

import math

import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx

from hp_core.exchanger.bundle import Side
from hp_core.exchanger.casing import Casing
from hp_core.exchanger.rating import rate
from hp_core.surfaces.vibration import critical_velocity

from .helpers import KELVIN, bundle, stream

OUTER, INNER, STEEL = 0.025, 0.021, 200e9
IN_GAS, IN_LIQUID = 0.03, 0.1  # log decrements: 0.5% and 1.6% of critical damping


def connors(span, density, decrement):
    """U/(f D) = 3 (m δ/ρ D²)^½, with the first mode of a simply supported beam and the fluid's added mass."""
    mass = math.pi / 4 * (7850 * (OUTER**2 - INNER**2) + density * OUTER**2)
    second_moment = math.pi / 4 * ((OUTER / 2) ** 4 - (INNER / 2) ** 4)
    frequency = (math.pi / span) ** 2 * math.sqrt(STEEL * second_moment / mass) / (2 * math.pi)
    return 3 * frequency * OUTER * math.sqrt(mass * decrement / (density * OUTER**2))


@pytest.mark.parametrize("span", [0.6, 2.0])
@pytest.mark.parametrize(
    ("density", "decrement"),
    [(1.2, IN_GAS), (55, IN_GAS), (500, IN_LIQUID), (998, IN_LIQUID)],
    ids=["air", "steam at 100 bar", "liquid propane", "water"],
)
def test_the_critical_velocity(span, density, decrement):
    assert critical_velocity(OUTER, INNER, STEEL, span, density) == approx(connors(span, density, decrement), rel=1e-9)


def test_water_past_the_critical_velocity_adds_a_doubt():
    """Only the supports move. 5% on the span is 20% on the modulus, which covers any steel's."""
    density, speed, length, pitch, pipes = PropsSI("D", "T", 20 + KELVIN, "P", 5e5, "Water"), 1.5, 2.0, 0.05, 4
    water = stream("water", density * speed * pipes * (pitch - OUTER) * length, 20, 5e5)
    unstable = math.sqrt(connors(1.0, density, IN_LIQUID) / speed)
    sizes = {"outer_diameter": OUTER, "wall_thickness": (OUTER - INNER) / 2, "pipes_per_row": pipes}
    sizes |= {"transverse_pitch": pitch, "longitudinal_pitch": pitch, "hot": Side(0.5), "cold": Side(length)}

    def doubts(span):
        return len(rate(bundle(**sizes, casing=Casing(support_spacing=span)), stream("air", 0.3, 120), water).doubts)

    assert 1.05 * unstable < length
    assert doubts(0.5 * unstable) == doubts(0.95 * unstable) == doubts(1.05 * unstable) - 1
