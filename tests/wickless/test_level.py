import math

import numpy as np
import pytest

from hp_core.common.cautions import collect_cautions
from hp_core.common.errors import InputError
from hp_core.properties.fluids import get_fluid
from hp_core.wickless import esdu, level
from hp_core.wickless.inside import InsideMethod
from hp_core.wickless.limits import all_limits, dryout_limit, flooding_limit, typical_pipe_flooding
from hp_core.wickless.thermosyphon import Thermosyphon
from hp_xl import functions as f

from ..support import findings, results, solve
from .level_reference import level_limit

COIL = "R134a", 10, 0.0145, (1.2, 0.05, 1.2), 0.3
WATER = "water", 60, 0.02, (1, 0.1, 1), 0.3
THIN = "methanol", 20, 0.011, (1, 0.1, 3), 0.15
FULL = "R134a", -20, 0.02, (3, 0, 1), 0.6


def tube(fluid, celsius, bore, lengths, share, inclination=0.0, grooved=False):
    pipe = Thermosyphon(bore, *lengths, inclination, share * sum(lengths) / lengths[0], grooved)
    return get_fluid(fluid).saturation(celsius + 273.15), pipe


@pytest.mark.parametrize(("case", "duty"), [(COIL, 521), (WATER, 1069)])
def test_worked_values(case, duty):
    assert all_limits(*tube(*case)).least == pytest.approx(duty, rel=0.003)


@pytest.mark.parametrize(("case", "raised"), [(COIL, 0.25), (WATER, 0), (THIN, 0.1), (FULL, 0), (FULL, 0.2)])
def test_against_marching_along_the_tube(case, raised):
    _, _, bore, lengths, share = case
    slope = raised * bore / sum(lengths)
    state, pipe = tube(*case, -math.asin(slope))
    duty, name = level_limit(state, bore, lengths, share, slope)
    limits = all_limits(state, pipe)
    assert (limits.least, limits.governing) == (pytest.approx(duty, rel=0.003), name)


@pytest.mark.parametrize("method", ["faghri", "esdu", "esdu-inclined"])
@pytest.mark.parametrize("case", [COIL, WATER, THIN])
def test_the_limit_has_no_step_and_no_dip(case, method):
    angles = np.radians([-1e-6, 0, *np.geomspace(1e-6, 90, 200)])
    least = all_limits(*tube(*case, angles), method).least
    assert least[:3] == pytest.approx(least[1], rel=1e-3)
    assert np.abs(np.diff(np.log(least))).max() < 0.1
    peak = 1 + least[1:].argmax()
    assert (np.diff(least[1 : peak + 1]) > -1e-9).all()
    assert (np.diff(least[peak:]) < 1e-9).all()


def test_a_steep_pipe_has_the_inclined_correlations_alone():
    state, pipe = tube(*COIL, math.radians(30))
    limits = all_limits(state, pipe)
    assert limits.flooding == pytest.approx(flooding_limit(state, 0.0145, pipe.inclination))
    assert limits.dryout == pytest.approx(dryout_limit(state, pipe))


@pytest.mark.parametrize("case", [COIL, WATER, THIN])
@pytest.mark.parametrize("degrees", [-1, -0.01, 0, 3])
def test_the_table_agrees_with_the_integration(case, degrees):
    state, pipe = tube(*case, math.radians(degrees))
    states = state.fluid.saturation(state.temperature + np.array([-20.0, 0.0, 17.0, 60.0]))
    tabulated = all_limits(states, pipe, tabulated=True).least
    assert tabulated == pytest.approx(all_limits(states, pipe).least, rel=0.003)


def test_a_level_tube_works_either_way_and_a_tilted_one_does_not():
    state, pipe = tube(*COIL)
    assert all_limits(state, pipe.reversed()).least == pytest.approx(all_limits(state, pipe).least)
    state, pipe = tube(*FULL, math.radians(2))
    assert pipe.reversed().charge(state) == pytest.approx(pipe.charge(state))
    assert all_limits(state, pipe.reversed()).least == 0


def test_how_far_off_level():
    state, pipe = tube(*COIL)
    tilt = level.greatest_adverse_tilt(state, pipe, 200.0)
    assert all_limits(state, pipe.altered(inclination=-tilt)).least == pytest.approx(200, rel=0.005)
    assert level.greatest_adverse_tilt(state, pipe, 600.0) == 0
    # With no duty, the pool's surface runs from 0.1 bores to about 0.57, which holds the same 30%.
    assert level.greatest_adverse_tilt(state, pipe, 0.0) * pipe.length / 0.0145 == pytest.approx(0.47, abs=0.01)


def test_condensing_is_chatos():
    state, pipe = tube(*COIL)
    resistance = InsideMethod().condensing(state, pipe, 200.0)
    group = 9.80665 * state.liquid_density * state.density_difference * state.liquid_conductivity**3
    chato = 0.555 * (group * state.latent_heat / (state.liquid_viscosity * 0.0145 * 200 * resistance)) ** 0.25
    assert 1 / (resistance * math.pi * 0.0145 * 1.2) == pytest.approx(chato, rel=0.005)


def test_a_smooth_tube_boils_on_its_wetted_arc_and_a_grooved_one_all_round():
    half_full = *COIL[:4], 0.5
    state, smooth = tube(*half_full)
    grooved = tube(*half_full, grooved=True)[1]
    for pipe, length in ((smooth, 0.6), (grooved, 1.2 * 1.5)):
        expected = esdu.pool_resistance(state, 200.0, 0.0145, length)
        assert InsideMethod().boiling(state, pipe, 200.0) == pytest.approx(expected)


@pytest.mark.parametrize("grooved", [False, True])
@pytest.mark.parametrize("name", ["esdu", "rohsenow"])
def test_the_resistances_have_no_step(name, grooved):
    state, pipe = tube(*COIL, np.radians(np.linspace(-0.1, 35, 1500)), grooved)
    for resistance in (InsideMethod(name).boiling, InsideMethod(name).condensing):
        assert np.abs(np.diff(np.log(resistance(state, pipe, 200.0)))).max() < 0.03


def test_the_cells_give_what_the_bundle_uses():
    sizes = "R134a", 10, 0.0145, 1.2, 0.05, 1.2
    limits = all_limits(*tube(*COIL))
    assert f.HP_TSQMAX(*sizes, "0 deg", 0.6125) == pytest.approx(limits.least)
    assert f.HP_DRYOUTLIMIT(*sizes, "0 deg", 0.6125) == pytest.approx(limits.dryout)
    assert f.HP_FLOODLIMIT(*sizes[:3], "0 deg", None, *sizes[3:], 0.6125) == pytest.approx(limits.flooding)
    tilt = f.HP_LEVELTILT(*sizes[:2], 200, *sizes[2:], 0.6125)
    assert f.HP_TSQMAX(*sizes, [-tilt, 0], 0.6125) == pytest.approx([200, limits.least], rel=0.005)
    with pytest.raises(InputError, match="even when level"):
        f.HP_LEVELTILT(*sizes[:2], 600, *sizes[2:], 0.6125)


def test_a_level_bore_alone_is_given_typical_lengths_and_says_so():
    with collect_cautions() as heard:
        limit = typical_pipe_flooding(tube(*COIL)[0], 0.0145, 0.0)
    assert limit == pytest.approx(f.HP_FLOODLIMIT("R134a", 10, 0.0145, "0 deg", None, 1.16, 0, 1.16))
    assert any("80 bores" in warning for warning in heard)


LONE = {
    "fluid": "R134a",
    "material": "copper",
    "outer_diameter": 0.016,
    "wall_thickness": 0.00075,
    "evaporator_length": 1.2,
    "adiabatic_length": 0.05,
    "condenser_length": 1.2,
    "inclination": "0 deg",
    "fill_ratio": 0.6,
}


@pytest.mark.parametrize("surface", ["smooth", "grooved"])
def test_a_lone_level_pipe_agrees_with_the_same_pipe_in_a_bundle(surface):
    ducts = {}
    for side, celsius in (("hot", 30), ("cold", 10)):  # so much water that it keeps its temperature
        ducts |= {f"{side}_stream": "water", f"{side}_inlet_temperature": celsius, f"{side}_mass_flow": 50}
        ducts[f"{side}_film_coefficient"] = 500
    pipe = LONE | {"inner_surface": surface}
    bundle = results("exchanger", example=False, rows=1, pipes_per_row=1, **pipe, **ducts)
    ends = {
        "source_temperature": 30,
        "sink_temperature": 10,
        "source_film_coefficient": 500,
        "sink_film_coefficient": 500,
    }
    lone = solve("wickless", example=False, **pipe, **ends)
    for name in ("duty", "margin", "level_tolerance"):
        assert lone.results()[name] == pytest.approx(bundle[name], rel=0.002)
    assert lone.solution.status == "PASS"
    assert any("stratified" in model.name for model in lone.models)


@pytest.mark.parametrize(
    ("changes", "status", "code"),
    [
        ({"inclination": -0.5, "total_duty": 1000}, "FAIL", "past-limit"),
        ({"fill_ratio": 0.4, "duty": 280}, "MARGINAL", "levelling"),
    ],
)
def test_a_lone_level_pipe_is_told_its_cause(changes, status, code):
    outcome = solve("wickless", example=False, **LONE | {"duty": 200, "vapour_temperature": 10} | changes)
    assert outcome.solution.status == status
    assert "inclination" in [remedy.more for remedy in findings(outcome)[code].remedies]
