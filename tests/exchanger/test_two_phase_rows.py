"""Streams that boil or condense, against a worked boiler, CoolProp's enthalpies, ht, and zones worked by hand."""

import math
from dataclasses import replace

import ht
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import solve_ivp

from hp_core.common.errors import InputError
from hp_core.exchanger.bundle import Side
from hp_core.exchanger.rating import rate
from hp_core.exchanger.sizing import wanted_duty
from hp_core.exchanger.two_phase import boiling_coefficient, condensing_coefficient, critical_flux

from .helpers import KELVIN, bundle, stream
from .test_wet_rows import Given

GAS = "constant: heat capacity 1100"
HELD = Side(1, None, 1e9, 1e3)


def drum(celsius=105, pressure=1e6, fraction=1.0):
    return replace(stream("water", 1, celsius, pressure), outlet_vapour_fraction=fraction, vessel=True)


def enthalpy(flow):
    state = ("T", flow.temperature) if flow.vapour_fraction is None else ("Q", flow.vapour_fraction)
    return PropsSI("H", "P", flow.pressure, *state, "Water")


def saturated(name, quality, pressure=1e6):
    return PropsSI(name, "P", pressure, "Q", quality, "Water")


def test_the_worked_boiler():
    pipes = bundle(rows=12, pipes_per_row=10, interior=Given(), hot=Side(1, None, 100, 1), cold=HELD)
    rating = rate(pipes, stream(GAS, 5, 350), drum())
    assert rating.hot_outlet - KELVIN == approx(199.1, abs=0.05)
    assert (rating.duty, rating.steam_flow, rating.ua) == approx((830e3, 0.355, 12e3), rel=1e-3)
    assert rating.pinch == approx(rating.hot_outlet - saturated("T", 0)) and "boil" not in " ".join(rating.faults)
    blown_down = rate(pipes, stream(GAS, 5, 350), drum(fraction=0.9))
    feed = blown_down.leaving[1]
    assert feed.mass_flow * (enthalpy(feed) - enthalpy(drum())) == approx(rating.duty, rel=1e-5)
    assert blown_down.steam_flow == approx(0.9 * feed.mass_flow)


def test_a_dry_drum_takes_the_pipes_to_the_gas():
    rating = rate(bundle(cold=Side(0.6)), stream("flue gas", 5, 300), replace(drum(), mass_flow=0))
    assert (rating.duty, rating.steam_flow) == (0, 0)
    assert [row.vapour_temperature for row in rating.rows] == approx([300 + KELVIN] * 10)


def test_gas_too_cool_to_boil_is_told_so():
    assert "would boil at 179.9 °C" in " ".join(rate(bundle(), stream("air", 5, 150), drum()).faults)
    with pytest.raises(InputError, match=r"would boil at 179\.9 °C, and the other stream cannot pass"):
        wanted_duty(stream("air", 5, 400), drum(), None, 170 + KELVIN, None)
    with pytest.raises(InputError, match="If it is meant to boil, set cold_outlet_vapour_fraction"):
        wanted_duty(stream("air", 5, 400), stream("water", 0.2, 105, 1e6), None, 200 + KELVIN, None)


@pytest.mark.parametrize("area", [0.3, 2, 8])
def test_once_through_against_an_integration_on_enthalpy(area):
    """Water warms, boils and superheats on pipes held at 250 °C. The areas end in each of the three."""
    feed = stream("water", 0.05, 40, 1e6)
    pipes = bundle(rows=7, pipes_per_row=1, interior=Given(), hot=HELD, cold=Side(1, None, 300, area / 7))

    def slope(_, h):
        return 300 * (250 + KELVIN - PropsSI("T", "P", 1e6, "H", h[0], "Water")) / 0.05

    leaving = solve_ivp(slope, (0, area), [enthalpy(feed)], rtol=1e-6, max_step=area / 30).y[0, -1]
    assert rate(pipes, stream(GAS, 1e8, 250), feed).duty == approx(0.05 * (leaving - enthalpy(feed)), rel=1e-3)


@settings(max_examples=25)
@given(st.booleans(), st.booleans(), st.integers(1, 10), st.floats(0.03, 2), st.sampled_from([None, 0.0, 0.6, 1.0]))
def test_the_waters_enthalpy_balances_by_coolprop(boils, counterflow, rows, flow, fraction):
    water = replace(stream("water" if boils else "steam", flow, 60 if boils else 220, 5e5), vapour_fraction=fraction)
    air = stream("air", 4, 320 if boils else 30)
    pipes = bundle(rows=rows, counterflow=counterflow, **{"cold" if boils else "hot": Side(0.8)})
    rating = rate(pipes, air, water) if boils else rate(pipes, water, air)
    air_out, water_out = rating.leaving if boils else rating.leaving[::-1]
    assert abs(air.heat_to(air_out.temperature)) == approx(rating.duty, rel=1e-8)
    assert flow * abs(enthalpy(water_out) - enthalpy(water)) == approx(rating.duty, rel=2e-4)
    assert 0 < rating.effectiveness <= 1 + 1e-9 and rating.pinch > 0


def test_boiling_that_is_not_meant_is_a_fault():
    pipes, gas, water = bundle(cold=Side(0.6)), stream("air", 4, 300), stream("water", 0.8, 60)
    assert "of the cold stream boils, at 100 °C" in " ".join(rate(pipes, gas, water).faults)
    meant = rate(pipes, gas, replace(water, outlet_vapour_fraction=0.1))
    assert "boils" not in " ".join(meant.faults) and meant.steam_flow > 0


def test_superheated_steam_that_is_meant_to_condense_wets_the_pipes():
    pipes, air = bundle(rows=3, hot=Side(0.6)), stream("air", 4, 20)
    steam = replace(stream("steam", 0.5, 170, 5e5), outlet_vapour_fraction=0.0)
    chest = rate(pipes, replace(steam, vessel=True), air)
    assert rate(pipes, steam, air).duty == approx(chest.duty, rel=0.01)
    assert chest.condensate * (enthalpy(steam) - saturated("H", 0, 5e5)) == approx(chest.duty, rel=1e-5)


def test_the_outside_films_are_hts():
    change = drum().saturation
    assert boiling_coefficient(change, 5e4) == approx(ht.Cooper(1e6, 22.064e6, 18.015268, q=5e4), rel=1e-6)
    latent, liquid, vapour = saturated("H", 1) - saturated("H", 0), saturated("D", 0), saturated("D", 1)
    film = ht.Nusselt_laminar(453, 448, vapour, liquid, saturated("L", 0), saturated("V", 0), latent, 0.8)
    assert condensing_coefficient(change, film * 5 * math.pi * 0.03 * 0.8, 0.03) == approx(film, rel=1e-3)
    assert critical_flux(change) == approx(ht.Zuber(saturated("I", 0), latent, liquid, vapour, math.pi / 24), rel=1e-3)


def test_a_flux_near_burnout_is_a_fault():
    pipes = bundle(rows=2, interior=Given(), cold=Side(0.03))
    assert "Zuber" in " ".join(rate(pipes, stream("air", 6, 330), drum(90, 1e5)).faults)
