"""A verdict says what it rests on, and what it advises does help when it is tried."""

import re

import numpy as np
import pytest

from hp_core.common.cautions import collect_cautions
from hp_core.common.errors import InputError
from hp_xl import functions as hp

from ..support import results, solve
from ..wickless.test_level import LONE

FLAT = {
    "fluid": "water",
    "material": "copper",
    "temperature": 60,
    "duty": 22,
    "evaporator_length": 0.03,
    "adiabatic_length": 0.15,
    "condenser_length": 0.06,
    "max_temperature": 100,
    "wick": "stock",
    "flattened_thickness": 0.002,
    "bend_angle": 180,
}
GROUND = {
    "fluid": "CO2",
    "material": "carbon steel",
    "evaporator_length": 8,
    "adiabatic_length": 1,
    "condenser_length": 2,
    "source_temperature": -2,
    "sink_temperature": -25,
    "source_surroundings": "frozen silt",
    "running_time": "90 d",
    "sink_film_coefficient": 200,
    "outer_diameter": 0.0889,
    "wall_thickness": 0.00549,
    "tube_series": "pipe",
    "corrosion_allowance": 0.001,
}


def verdict(kind, case=None, **changes):
    return results(kind, case is None, **(case or {}) | changes)["verdict"]


def test_a_level_tube_never_beats_both_upright_correlations():
    bore = "CO2", -20, 0.074
    faghri, esdu = (hp.HP_FLOODLIMIT(*bore, 90, method) for method in ("faghri", "esdu"))
    with collect_cautions() as heard:
        limits = hp.HP_FLOODLIMIT(*bore, np.linspace(0, 40, 81).tolist(), None, 8, 1, 2).ravel()
    assert (limits.max(), limits[-1]) == pytest.approx((esdu, faghri))
    assert np.abs(np.diff(np.log(limits))).max() < 0.05
    assert any("upright, this pipe would flood" in warning for warning in heard)


@pytest.mark.parametrize(("duty", "method", "doubted"), [(400, "faghri", 0), (450, "faghri", 1), (450, "esdu", 0)])
def test_a_duty_that_would_flood_the_pipe_upright_is_in_doubt(duty, method, doubted):
    said = verdict("wickless", LONE, duty=duty, vapour_temperature=10, flooding_method=method, design_margin=0)
    assert ("MARGINAL: the duty is not proven" in said) == doubted


def test_a_bundle_has_the_same_doubt():
    ducts = {"rows": 1, "pipes_per_row": 1, "design_margin": 0}
    for side, celsius in (("hot", 30), ("cold", 2)):
        ducts |= {f"{side}_stream": "water", f"{side}_inlet_temperature": celsius, f"{side}_mass_flow": 50}
        ducts[f"{side}_film_coefficient"] = 1200
    found = results("exchanger", False, **LONE, **ducts)
    assert "the duty is not proven" in found["verdict"], found["verdict"]


@pytest.mark.parametrize(("size", "wider"), [(5, 6), (6, 8)])
def test_a_wider_flat_pipe_is_advised_only_if_it_carries_more(size, wider):
    own, other = (results("wicked", False, **FLAT, outer_diameter=each / 1000) for each in (size, wider))
    assert ("a wider tube" in own["verdict"]) == (other["max_power"] > own["max_power"])
    assert "To raise that: a greater flattened thickness" in own["verdict"]


def test_a_cut_fill_is_declared_with_the_greatest_charge():
    most = float(re.match(r"PASS: .*was cut to .* more than ([\d.]+) kg", verdict("wickless", GROUND))[1])
    assert verdict("wickless", GROUND, charge=(most, "kg")).startswith("PASS")
    assert verdict("wickless", GROUND, charge=(most * 1.01, "kg")).startswith("FAIL")


def test_a_short_duty_names_the_largest_resistance():
    assert "in the soil round the evaporator: use a longer" in verdict("wickless", GROUND, duty=900)
    assert "outside the condenser: use fins" in verdict("wickless", GROUND, duty=900, sink_film_coefficient=5)


def test_a_cooler_is_checked_and_designed_at_its_min_temperature():
    cold = results("cooler", pipes=3, ambient_temperature=10)
    assert re.match("FAIL: .*because cold", cold["verdict"]) and "merit" not in cold["verdict"]
    said = verdict("cooler", pipes=3, min_temperature=10)
    carried = float(re.match(r"FAIL: .*too cold, and they carry only ([\d.]+) W", said)[1])
    assert carried == pytest.approx(cold["max_power"], rel=0.002)
    pipes = results("cooler", min_temperature=10)["pipes"]
    assert results("cooler", pipes=pipes, ambient_temperature=10)["margin"] >= 0.3
    assert re.match("FAIL: .*too cold", verdict("cooler", pipes=3, min_temperature=-80))


def test_the_ambient_at_which_a_cooler_loses_its_margin():
    least = float(re.search(r"loses its margin below an ambient of about (\d+)", str(solve("cooler").warnings))[1])
    below, at = (results("cooler", pipes=3, ambient_temperature=least - step)["margin"] for step in (1, 0))
    assert below < 0.3 <= at


def test_a_bulging_cooler_gets_no_extra_pipes_and_a_thickness_that_holds():
    found = results("cooler", max_temperature=150)
    assert found["pipes"] == results("cooler")["pipes"]
    least = float(re.search(r"at least ([\d.]+) mm", found["verdict"])[1])
    for thickness, bulges in ((least, False), (least - 0.1, True)):
        assert ("bulge" in verdict("cooler", max_temperature=150, flattened_thickness=(thickness, "mm"))) == bulges


@pytest.mark.parametrize("hottest", [100, None])
def test_a_dry_cooler_is_not_blamed_on_its_wall(hottest):
    said = verdict("cooler", flattened_thickness=0.00161, max_temperature=hottest)
    assert said.startswith("FAIL") and "max temperature" not in said


def test_the_unlucky_pipe_is_set_against_its_own_share():
    outcome = solve("cooler", pipes=3, ambient_temperature=22)
    assert f"share of the power is {outcome.results()['pipe_duty']:.4g} W" in str(outcome.warnings)


def test_a_crushed_pipe_is_told_a_usable_thickness():
    with pytest.raises(InputError, match=r"1\.6 mm to leave the vapour any room at all, and 2\.6 mm"):
        solve("cooler", flattened_thickness=0.001)


def test_gravity_by_name():
    bore = "water", 80, 0.022, 90, None, None, None, None, None
    assert hp.HP_FLOODLIMIT(*bore, " Moon") == hp.HP_FLOODLIMIT(*bore, 1.62) < hp.HP_FLOODLIMIT(*bore, "mars")
