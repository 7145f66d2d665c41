"""A wet round fin against its own equation, by finite differences on PsychroLib's saturation curve.

The latent term changes the resistance of a good fin in cool air by very little. It shows where the saturation curve is
steep and the fin is poor, so these cases are warm and humid.
"""

import math

import ht
import numpy as np
import psychrolib
import pytest
from pytest import approx
from scipy.linalg import solve_banded

from hp_core.exchanger.accuracy_phases import WET_ROWS
from hp_core.exchanger.bundle import Side
from hp_core.surfaces.fins import Fins

from .test_wet_rows import ATMOSPHERE, air, at_vapour

psychrolib.SetUnitSystem(psychrolib.SI)
FILM, ROOT, HEIGHT, THICKNESS, PER_METRE = 50.0, 0.016, 0.0125, 0.0002, 300
STATED = 0.04  # the agreement with a fin's own equation that is stated for a good fin
saturated = np.vectorize(lambda celsius: psychrolib.GetSatHumRatio(celsius, ATMOSPHERE))


def metre_of_tube(celsius, humidity, root, conductivity, nodes=100):
    """Its heat in W and its water in kg/s, from k t (r T′)′/r = −2 q(T) with q on the tip too.

    q = α (Tair − T) + h α/cp max(W − Wsat(T), 0), which is a Lewis number of 1.
    """
    ratio = psychrolib.GetHumRatioFromRelHum(celsius, humidity, ATMOSPHERE)

    def water(surface):
        return FILM / (1006 + 1860 * ratio) * np.maximum(ratio - saturated(surface), 0)

    def heat(surface):
        return FILM * (celsius - surface) + water(surface) * (2501e3 + 1860 * celsius - 4186 * surface)

    radii, step = np.linspace(ROOT, ROOT + HEIGHT, nodes, retstep=True)
    edges = np.r_[ROOT, radii[:-1] + step / 2, ROOT + HEIGHT]
    faces = 2 * math.pi * np.diff(edges**2)
    faces[-1] += 2 * math.pi * radii[-1] * THICKNESS
    links = np.r_[conductivity * THICKNESS * 2 * math.pi * edges[1:-1] / step, 0]
    fin = np.full(nodes, float(root))
    for _ in range(30):
        inward = links * np.diff(fin, append=0)
        residual = (faces * heat(fin))[1:] + np.diff(inward)
        slope = faces * (heat(fin + 1e-4) - heat(fin)) / 1e-4
        change = solve_banded((1, 1), [-links[:-1], links[:-1] + links[1:] - slope[1:], -links[1:]], residual)
        fin[1:] += change
        if np.abs(change).max() < 1e-8:
            break
    else:
        pytest.fail("the finite differences did not converge")
    areas = PER_METRE * faces
    areas[0] += 2 * math.pi * ROOT * (1 - PER_METRE * THICKNESS)
    return areas @ heat(fin), areas @ water(fin)


def rated(celsius, humidity, root, conductivity):
    """So much air that it does not change."""
    fins = Fins(HEIGHT, THICKNESS, PER_METRE, conductivity)
    return at_vapour(Side(1, fins, FILM), air(1e3, celsius, humidity), root)


@pytest.mark.parametrize("conductivity", [200, 50, 16])
def test_the_finite_differences_give_a_dry_fins_closed_form(conductivity):
    """Which checks the reference. The tip counts as half of the thickness in extra height."""
    tip = ROOT + HEIGHT + THICKNESS / 2
    efficiency = ht.fin_efficiency_Kern_Kraus(2 * ROOT, 2 * tip, THICKNESS, conductivity, FILM)
    area = 2 * math.pi * (efficiency * PER_METRE * (tip**2 - ROOT**2) + ROOT * (1 - PER_METRE * THICKNESS))
    assert metre_of_tube(30, 0.1, 10, conductivity) == approx((FILM * area * 20, 0), rel=1e-3)


@pytest.mark.parametrize("conductivity", [200, 50], ids=["aluminium", "steel"])
@pytest.mark.parametrize("celsius", [35, 45])
def test_a_fin_that_is_wet_to_its_tip(celsius, conductivity):
    """Saturated air and a root 3 K under it. The curve is nearly straight over that, as the wet efficiency supposes."""
    case = celsius, 1.0, celsius - 3, conductivity
    rating = rated(*case)
    assert (rating.duty, rating.condensate) == approx(metre_of_tube(*case), rel=STATED)


@pytest.mark.parametrize("case", [(30, 0.5, 13, 200), (30, 0.9, 22, 50)], ids=["aluminium", "steel"])
def test_a_fin_in_unsaturated_air(case):
    assert rated(*case).duty == approx(metre_of_tube(*case)[0], rel=STATED)


@pytest.mark.parametrize(
    ("conductivity", "duty", "water"),
    [(200, STATED, STATED), (50, 0.06, 0.21), (16, 0.09, 0.21)],
    ids=["aluminium", "steel", "stainless"],
)
def test_fins_far_under_the_dew_point_have_the_stated_errors(conductivity, duty, water):
    """A poor fin that is partly wet is overrated."""
    airs = (30, 0.5, 4), (27, 0.8, 10), (30, 0.5, 13), (35, 0.6, 7), (22, 0.4, 2)
    ours = [rated(*each, conductivity) for each in airs]
    exact = [metre_of_tube(*each, conductivity) for each in airs]
    errors = np.array([(each.duty, each.condensate) for each in ours]) / exact - 1
    assert errors[:, 0].min() > 0 and errors[:, 0].max() <= duty and np.abs(errors[:, 1]).max() <= water
    assert (errors[:, 0].max() > STATED) == (duty > STATED)
    assert f"{duty:.0%}" in WET_ROWS.note and f"{water:.0%}" in WET_ROWS.note
