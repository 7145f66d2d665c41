"""Wet rows against a worked case, PsychroLib's balances, and a fin and a gas path integrated directly."""

import math
from dataclasses import dataclass, replace

import numpy as np
import psychrolib
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import solve_bvp, solve_ivp
from scipy.optimize import brentq

from hp_core.exchanger.bundle import Inside, Side, Wickless
from hp_core.exchanger.frost import frost_of
from hp_core.exchanger.rating import Exchanger, rate
from hp_core.properties.fluids import get_fluid
from hp_core.properties.streams.gases import SPECIES, GasMixture, moist_air
from hp_core.properties.streams.medium import Overridden
from hp_core.properties.streams.stream import Stream
from hp_core.surfaces.fins import Fins
from hp_core.wickless.limits import Limits

from .helpers import KELVIN, bundle, stream

psychrolib.SetUnitSystem(psychrolib.SI)
ATMOSPHERE = 101325.0
WATER = SPECIES["H2O"].molar_mass


@dataclass(frozen=True)
class Given(Wickless):
    """An inside with one resistance, on the hot side, that works both ways."""

    resistance: float = 1e-12
    limit: float = 1e13

    def inside(self, bundle, state, duty, backward):
        return Inside(self.resistance, 1e-12, Limits(self.limit, *[1e13] * 4))


def coil(**changes):
    return bundle(**{"fluid": get_fluid("R134a")} | changes)


def at_vapour(side, gas, celsius, resistance=1e-12, rows=1):
    """Rows of one pipe, whose vapour is held at one temperature."""
    pipes = coil(
        rows=rows, pipes_per_row=1, interior=Given(resistance=resistance), hot=side, cold=Side(1, None, 1e9, 1e3)
    )
    return rate(pipes, gas, stream("constant: heat capacity 1000", 1e8, celsius))


def air(dry_flow, celsius, humidity):
    gas = moist_air(celsius + KELVIN, humidity)
    return Stream(gas, dry_flow / (1 - water_share(gas)), celsius + KELVIN)


def water_share(substance):
    gas = getattr(substance, "base", substance)
    return dict(gas.fractions).get("H2O", 0.0) * WATER / gas.molar_mass


def humidity_ratio(flow):
    return psychrolib.GetHumRatioFromSpecificHum(water_share(flow.substance))


def enthalpy_flow(flow):
    dry = flow.mass_flow * (1 - water_share(flow.substance))
    return dry * psychrolib.GetMoistAirEnthalpy(flow.temperature - KELVIN, humidity_ratio(flow))


def with_ashraes_heat_capacity(flow):
    water = water_share(flow.substance)
    return replace(flow, substance=Overridden(flow.substance, (("heat_capacity", 1006 * (1 - water) + 1860 * water),)))


def test_the_worked_wet_row():
    """Braun's method gives 11.07 kW (9.92 dry), 18.29 °C and 0.63 g/s. Of that, 25 W stays in the condensate."""
    wet = at_vapour(Side(1, None, 90, 10), air(2.5, 22, 0.5), 4, 1 / 2000)
    assert wet.duty + wet.changes[0].drained_heat == approx(11070, rel=2e-3)
    assert wet.hot_outlet - KELVIN == approx(18.29, abs=0.02)
    assert wet.condensate == approx(0.63e-3, rel=0.015)
    assert wet.latent_duty == approx(wet.condensate * 2.478e6, rel=1e-3)
    assert at_vapour(Side(1, None, 90, 10), air(2.5, 22, 0.4), 4, 1 / 2000).duty == approx(9920, rel=2e-3)


@settings(max_examples=60)
@given(
    st.integers(1, 12),
    st.booleans(),
    st.booleans(),
    st.sampled_from([1e13, 150.0]),
    st.tuples(st.floats(0.1, 8), st.floats(12, 60), st.floats(0.3, 1)),
    st.tuples(st.floats(0.1, 8), st.floats(-30, 10), st.floats(0.2, 1)),
)
def test_water_and_energy_balance_by_psychrolib(rows, counterflow, backward, limit, warm, cool):
    """To 1e-8 with PsychroLib's own heat capacities, and with CoolProp's to their gap: 1002.7 to 1006 at −30 °C."""
    pipes = coil(rows=rows, counterflow=counterflow, interior=Given(resistance=0.003, limit=limit))
    for described, tolerance in ((with_ashraes_heat_capacity, 1e-8), (lambda flow: flow, 3.4e-3)):
        giving, taking = described(air(*warm)), described(air(*cool))
        rating = rate(pipes, taking, giving) if backward else rate(pipes, giving, taking)
        given_out, taken_out = rating.leaving[::-1] if backward else rating.leaving
        walls = rating.ducts[backward].wall - KELVIN
        dew = giving.dew_point - KELVIN
        drained = sum(row.condensate * 4186 * min(wall, dew) for row, wall in zip(rating.rows, walls, strict=True))
        duty = -rating.duty if backward else rating.duty
        assert enthalpy_flow(giving) - enthalpy_flow(given_out) - drained == approx(duty, rel=tolerance)
        assert enthalpy_flow(taken_out) - enthalpy_flow(taking) == approx(duty, rel=tolerance)
        lost = warm[0] * (humidity_ratio(giving) - humidity_ratio(given_out))
        assert lost == approx(rating.condensate, rel=1e-8, abs=1e-13)
        assert giving.mass_flow - given_out.mass_flow == approx(rating.condensate, rel=1e-8, abs=1e-13)
        held = psychrolib.GetSatHumRatio(given_out.temperature - KELVIN, ATMOSPHERE)
        assert humidity_ratio(given_out) <= held * 1.001  # its saturation pressure is 0.03% from IAPWS's
        assert cool[1] - 1e-7 <= given_out.temperature - KELVIN <= warm[1] and 0 < rating.effectiveness <= 1 + 1e-9


def test_flue_gas_balances_by_coolprops_enthalpies():
    gas, water = stream("flue gas", 0.83, 220), stream("water", 3, 30)
    rating = rate(bundle(rows=16, cold=Side(0.6)), gas, water)

    def enthalpy(flow):
        moles = flow.mass_flow / flow.substance.molar_mass
        species = ((SPECIES[name].coolprop_name, share) for name, share in flow.substance.fractions)
        return moles * sum(x * PropsSI("Hmolar", "T|gas", flow.temperature, "P", 1.0, name) for name, x in species)

    drained = sum(row.condensate * PropsSI("H", "T", row.wall_temperature, "Q", 0, "Water") for row in rating.rows)
    assert rating.latent_duty > 0.2 * rating.duty
    assert enthalpy(gas) - enthalpy(rating.leaving[0]) - drained == approx(rating.duty, rel=1e-4)


def test_an_endless_cooler_leaves_the_gas_saturated():
    """Methane's flue gas with 15% excess air, 0.828 kg/s cooled to 45 °C, gives up 0.043 kg/s."""
    gas = GasMixture.of({"CO2": 1 / 11.952, "H2O": 2 / 11.952, "O2": 0.3 / 11.952, "N2": 8.652 / 11.952})
    rating = at_vapour(Side(1, None, 100, 10), Stream(gas, 0.828, 493.15), 45, rows=60)
    assert rating.hot_outlet - KELVIN == approx(45, abs=1e-3)
    assert rating.condensate == approx(0.043, rel=0.015)


def test_flue_gas_against_colburn_and_hougen_integrated():
    """The surface's balance solved at every point along the gas's way, with Ackermann's factor in full."""
    gas, film, area, inside, vapour = stream("flue gas", 1.0, 150), 60.0, 30.0, 400.0, KELVIN + 30
    water = dict(gas.substance.fractions)["H2O"]
    dry = (1 - water) / gas.substance.molar_mass

    def slopes(_, state):
        temperature, moles, _ = state
        rate_ = float(gas.medium.at(temperature).heat_capacity) - (water / (1 - water) * dry - moles) * WATER * 1880

        def fluxes(surface):
            held = PropsSI("P", "T", surface, "Q", 0, "Water") / ATMOSPHERE
            flux = max(film * (dry + moles) / rate_ * math.log((1 - held) * (dry + moles) / dry), 1e-15)
            a = flux * WATER * 1880 / film
            sensible = film * a / math.expm1(a) * (temperature - surface)
            latent = PropsSI("H", "T", surface, "Q", 1, "Water") - PropsSI("H", "T", surface, "Q", 0, "Water")
            return flux, sensible, sensible * math.exp(a) + flux * WATER * latent

        flux, sensible, whole = fluxes(brentq(lambda t: fluxes(t)[2] - inside * (t - vapour), vapour, 370))
        return -sensible / rate_, -flux, whole

    start = water / (1 - water) * dry
    outlet, moles, duty = solve_ivp(slopes, (0, area), [gas.temperature, start, 0], rtol=1e-5, atol=1e-6).y[:, -1]
    rating = at_vapour(Side(1, None, film, area / 10), gas, 30, 10 / (inside * area), rows=10)
    assert rating.duty == approx(duty, rel=0.01)
    assert rating.condensate == approx((start - moles) * WATER, rel=0.02)
    assert rating.hot_outlet == approx(outlet, abs=1.0)


@pytest.mark.parametrize("root", [4, 10, 13, 15, 18])
def test_a_partly_wet_fin_against_its_own_equation(root):
    """Air at 30 °C with a dew point of 18.4 °C: the fin is wet to its tip at the first root, and barely at the last."""
    gas, film, fins, inner, outer = air(1e3, 30, 0.5), 50.0, Fins(0.0125, 0.0002, 300, 200), 0.016, 0.0285
    ratio = humidity_ratio(gas)

    def latent(surface):
        held = np.array([psychrolib.GetSatHumRatio(min(max(t, 0), 30), ATMOSPHERE) for t in np.atleast_1d(surface)])
        return film / (1006 + 1860 * ratio) * np.maximum(ratio - held, 0) * 2.48e6

    def fin(radius, y):
        return y[1], -y[1] / radius - 2 * (film * (30 - y[0]) + latent(y[0])) / (200 * 0.0002)

    radii = np.linspace(inner, outer, 40)
    solved = solve_bvp(fin, lambda a, b: (a[0] - root, b[1]), radii, np.array([root + 0 * radii, 0 * radii]), tol=0.01)
    between = 2 * math.pi * inner * (1 - 300 * 0.0002) * (film * (30 - root) + latent(root)[0])
    duty = 300 * 200 * 0.0002 * 2 * math.pi * inner * solved.y[1, 0] + between
    assert at_vapour(Side(1, fins, film), gas, root).duty == approx(duty, rel=0.04)


@pytest.mark.parametrize("hot", [None, Side(1.5, None, 400)], ids=["finned", "bare"])
def test_nothing_steps_or_kinks_as_a_row_turns_wet(hot):
    pipes = coil(rows=4, **({"hot": hot} if hot else {}))

    def rated(humidity):
        return rate(pipes, air(2, 24, humidity), stream("air", 2, 0))

    onset = brentq(lambda humidity: rated(humidity).coldest_wall - air(2, 24, humidity).dew_point, 0.1, 0.99)
    duties = [rated(humidity).duty for humidity in onset + 2e-6 * np.arange(-2, 4)]
    assert np.abs(np.diff(duties, 2)).max() < 1e-8 * duties[0]
    sweep = [rated(humidity) for humidity in np.linspace(onset - 0.05, min(onset + 0.25, 1), 13)]
    assert not sweep[0].wet_rows and len(sweep[-1].wet_rows) > 1
    assert (np.diff([rating.duty for rating in sweep]) > 0).all()


def test_a_stopped_stream_does_not_condense():
    for hot_flow, cold_flow in ((0, 3), (3, 0)):
        rating = rate(bundle(), stream("flue gas", hot_flow, 200), stream("air", cold_flow, 20))
        assert (rating.duty, rating.condensate, rating.wet_rows, rating.faults) == (0, 0, [], ())
        assert "condense" not in " ".join(rating.warnings)


def test_one_way_pipes_in_summer_drain_nothing():
    rating = rate(coil(), air(2, 15, 0.5), air(2, 35, 0.9))
    assert (rating.duty, rating.condensate, rating.cold_outlet) == approx((0, 0, 35 + KELVIN))


def test_sensible_effectiveness_is_on_the_lesser_flow():
    exhaust, outdoor = map(with_ashraes_heat_capacity, (air(1, 22, 0.6), air(2, 2, 0.8)))
    rating = rate(coil(), exhaust, outdoor)
    ratio = 2 * (1006 + 1860 * humidity_ratio(outdoor)) / (1006 + 1860 * humidity_ratio(exhaust))
    assert rating.sensible_effectiveness == approx(ratio * (rating.cold_outlet - outdoor.temperature) / 20, rel=1e-8)


@pytest.mark.parametrize(("humidity", "onset"), [(0.4, 0.0), (0.1, None)])
def test_each_remedy_just_prevents_frost(humidity, onset):
    """In dry exhaust, the surface must fall to the frost point, which is under 0 °C."""
    pipes = coil(rows=6, hot=replace(bundle().hot, fouling=0.0))
    exchanger = Exchanger(pipes, air(2, 22, humidity), stream("air", 2, -35))
    rating = rate(pipes, exchanger.hot, exchanger.cold)
    assert rating.frosted_rows[-1] == 6 and "frost" in " ".join(rating.faults)
    frost = frost_of(exchanger, rating)
    onset = psychrolib.GetTDewPointFromRelHum(22, humidity) if onset is None else onset
    for control in ("bypass", "preheat"):
        controlled = rate(pipes, exchanger.hot, frost.through_bundle(exchanger.cold, control))
        assert not controlled.frosted_rows and controlled.coldest_wall - KELVIN == approx(onset, abs=0.03)
    assert exchanger.rate(exchanger.hot.mass_flow, 22 + KELVIN, 2, frost.threshold - 0.2).frosted_rows == [6]
    assert frost.preheat == approx(2 * 1003 * (frost.threshold - KELVIN + 35), rel=2e-3)
    assert frost_of(*mild(exchanger)).threshold == approx(frost.threshold, abs=0.01)


def mild(exchanger):
    cold = stream("air", 2, 5)
    return replace(exchanger, cold=cold), rate(exchanger.bundle, exchanger.hot, cold)


def test_plain_air_on_a_freezing_wall_is_a_warning():
    rating = rate(coil(), stream("air", 2, 20), stream("air", 2, -30))
    assert "give the air's humidity" in " ".join(rating.warnings) and not rating.faults
