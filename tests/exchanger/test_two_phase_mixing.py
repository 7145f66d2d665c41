"""Where two phases meet in one row: its surface is shared between their coefficients, and their properties combine.

Each case is one row of pipes held at one temperature, in water at 10 bar, worked with CoolProp, ht and fluids.
"""

import math
from dataclasses import replace

import ht
import pytest
from CoolProp.CoolProp import PropsSI
from fluids.two_phase_voidage import McAdams, homogeneous
from pytest import approx
from scipy.optimize import brentq

from hp_core.exchanger import accuracy_phases
from hp_core.exchanger.bundle import Side
from hp_core.exchanger.rating import rate
from hp_core.surfaces.fins import Fins

from .helpers import KELVIN, bundle, stream
from .test_two_phase_rows import GAS, HELD, saturated
from .test_wet_rows import Given

PRESSURE, DIAMETER, ACROSS, ALONG, FLOW, FOULING = 1e6, 0.032, 0.064, 0.056, 0.4, 2e-4
AREA = math.pi * DIAMETER
BOILING, LATENT = saturated("T", 0), saturated("H", 1) - saturated("H", 0)
LIQUID, VAPOUR = 0, 1
FITTED = 2e-3  # the library's properties are splines through CoolProp's, each good to 3e-4


def rated(lead, past=0.0, fraction=None, fins=None):
    """The pipes are `lead` over saturation, and the water enters `past` over it. Also gives the water's place."""
    name = "steam" if past > 0 else "water"
    water = replace(stream(name, FLOW, BOILING + past - KELVIN, PRESSURE), vapour_fraction=fraction)
    holding, side = stream(GAS, 1e8, BOILING + lead - KELVIN), Side(1, fins, fouling=FOULING)
    sizes = {"outer_diameter": DIAMETER, "transverse_pitch": ACROSS, "longitudinal_pitch": ALONG}
    pipes = bundle(rows=1, pipes_per_row=1, interior=Given(), **sizes)
    if lead > 0:
        return rate(replace(pipes, hot=HELD, cold=side), holding, water), 1
    return rate(replace(pipes, hot=side, cold=HELD), water, holding), 0


def of_phase(name, phase, past):
    """A phase's property this far over saturation, or at saturation if the phase cannot be there."""
    exists = past > 1e-3 if phase == VAPOUR else past < -1e-3
    return PropsSI(name, "P", PRESSURE, "T", BOILING + past, "Water") if exists else saturated(name, phase)


def single_phase_film(phase, past, lead):
    reynolds = FLOW / (ACROSS - DIAMETER) * DIAMETER / of_phase("V", phase, past)
    prandtl, at_wall = of_phase("Prandtl", phase, past), of_phase("Prandtl", phase, lead)
    return ht.Nu_Zukauskas_Bejan(reynolds, prandtl, 1, ALONG, ACROSS, at_wall) * of_phase("L", phase, past) / DIAMETER


def changing_film(lead, flux):
    if lead > 0:
        return ht.Cooper(PRESSURE, 22.064e6, 18.015268, q=flux)
    properties = saturated("D", 1), saturated("D", 0), saturated("L", 0), saturated("V", 0), LATENT

    def nusselt(drop):
        return ht.Nusselt_laminar(BOILING, BOILING - drop, *properties, 1.0)

    return nusselt(brentq(lambda drop: nusselt(drop) * drop - flux, 1e-6, 400))


def fouled(film):
    return 1 / (1 / film + FOULING)


def changing_flux(lead, film_at):
    """Through the film and the fouling, where the film is the one at the flux `film_at` gives for this flux."""
    return brentq(lambda flux: fouled(changing_film(lead, film_at(flux))) * abs(lead) - flux, 1e3, 5e5)


def reaching_saturation(lead, past, own_flux=False):
    """The duty, when the entering phase takes the area C/U ln(1 + ΔT/lead) and the change has the rest.

    The change's coefficient is at the row's mean flux, as the library takes it, or else at its own part's.
    """
    phase = LIQUID if lead > 0 else VAPOUR
    sensible = FLOW * abs(of_phase("H", phase, past) - saturated("H", phase))
    used = abs(sensible / past) / fouled(single_phase_film(phase, past / 2, lead)) * math.log(1 - past / lead)
    assert 0.2 < used / AREA < 0.8
    flux = changing_flux(lead, lambda flux: flux if own_flux else (sensible + flux * (AREA - used)) / AREA)
    return sensible + flux * (AREA - used)


@pytest.mark.parametrize(("lead", "past"), [(20, -0.4), (-20, 0.1)], ids=["warms and boils", "cools and condenses"])
def test_a_row_in_which_the_change_begins(lead, past):
    assert rated(lead, past)[0].duty == approx(reaching_saturation(lead, past), rel=FITTED)


def test_a_partly_boiling_row_is_as_low_as_is_stated():
    """Cooper's coefficient is taken at the row's mean flux, where the part that boils has a higher one."""
    shortfall = 1 - rated(20, -0.4)[0].duty / reaching_saturation(20, -0.4, own_flux=True)
    assert shortfall == approx(0.18, abs=FITTED) and "18% too low" in accuracy_phases.BOILING.note


@pytest.mark.parametrize(
    ("lead", "fraction"), [(20, 0.997), (-20, 0.003)], ids=["dries and superheats", "condenses and subcools"]
)
def test_a_row_in_which_the_change_ends(lead, fraction):
    """The change takes the area that its latent heat needs, and the leaving phase has 1 − exp(−UA/C) on the rest."""
    phase = VAPOUR if lead > 0 else LIQUID
    latent = FLOW * LATENT * abs(phase - fraction)

    def sensible(past):
        return FLOW * abs(of_phase("H", phase, past) - saturated("H", phase))

    def spare_area(past):
        changing = latent / (fouled(changing_film(lead, (latent + sensible(past)) / AREA)) * abs(lead))
        leaving = abs(sensible(past) / past) / fouled(single_phase_film(phase, past / 2, lead))
        return AREA - changing + leaving * math.log(1 - past / lead)

    past = brentq(spare_area, 1e-3 * lead, 0.5 * lead)
    assert rated(lead, fraction=fraction)[0].duty - latent == approx(sensible(past), rel=FITTED)


def test_a_row_shows_the_film_that_carries_most_of_its_heat():
    """And no average of the two. The first row mostly boils, and the second mostly warms."""
    boiling, place = rated(20, -0.2)
    assert boiling.ducts[place].film.coefficient[0] == approx(changing_film(20, boiling.duty / AREA), rel=FITTED)
    warming, place = rated(20, -0.5)
    assert 0 < warming.steam_flow * LATENT < warming.duty / 2
    assert warming.ducts[place].film.coefficient[0] == approx(single_phase_film(LIQUID, -0.25, 20), rel=FITTED)


@pytest.mark.parametrize("fraction", [0.1, 0.5, 0.9])
@pytest.mark.parametrize("lead", [10, -10], ids=["boiling", "condensing"])
def test_the_pressure_drop_is_that_of_an_even_mixture(lead, fraction):
    """The phases' volumes add, and the viscosity is McAdams's, at the vapour fraction in the middle of the row."""
    height, thickness, per_metre = 0.01, 0.0005, 300
    rating, place = rated(lead, fraction=fraction, fins=Fins(height, thickness, per_metre, 50))
    middle = fraction + math.copysign(rating.duty, lead) / (2 * FLOW * LATENT)
    voids = homogeneous(middle, saturated("D", 0), saturated("D", 1))
    density = voids * saturated("D", 1) + (1 - voids) * saturated("D", 0)
    viscosity = McAdams(middle, saturated("V", 0), saturated("V", 1))
    gap, tip = ACROSS - DIAMETER - 2 * height * thickness * per_metre, DIAMETER + 2 * height
    finned = math.pi * per_metre * ((tip**2 - DIAMETER**2) / 2 + (tip - DIAMETER) * thickness) + AREA
    drop = ht.dP_ESDU_high_fin(FLOW, gap, finned / AREA, gap / ACROSS, DIAMETER, ALONG, ACROSS, 1, density, viscosity)
    assert (rating.hot_pressure_drop, rating.cold_pressure_drop)[place] == approx(drop, rel=FITTED)
