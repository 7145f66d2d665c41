"""A verdict says what it rests on, and what it advises does help when it is tried."""

import re

import numpy as np
import pytest

from hp_core.common.cautions import collect_findings
from hp_core.common.errors import InputError
from hp_xl import functions as hp

from ..support import findings, results, solve
from ..wicked.test_design import SERVICE
from ..wickless.test_level import LONE
from .routes import CASES, KELVIN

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


def case(kind, entries=None, **changes):
    return solve(kind, entries is None, **(entries or {}) | changes)


def offered(outcome):
    """The labels that each remedy changes, in order. Each is typed in afresh, and must give the status it claims."""
    for trial in outcome.remedies:
        given = dict(outcome.case.given)
        given |= {label.replace(" ", "_"): cell for label, cell in trial.entries.items()}
        assert case(outcome.kind.name, given).solution.status == trial.status != outcome.solution.status
    return [" and ".join(trial.entries) for trial in outcome.remedies]


def setting(outcome, name):
    """The core value that a remedy gives this input."""
    return next(trial.case.values[name] for trial in outcome.remedies if name.replace("_", " ") in trial.entries)


def test_a_level_tube_never_beats_both_upright_correlations():
    bore = "CO2", -20, 0.074
    faghri, esdu = (hp.HP_FLOODLIMIT(*bore, 90, method) for method in ("faghri", "esdu"))
    with collect_findings() as heard:
        limits = hp.HP_FLOODLIMIT(*bore, np.linspace(0, 40, 81).tolist(), None, 8, 1, 2).ravel()
    assert (limits.max(), limits[-1]) == pytest.approx((esdu, faghri))
    assert np.abs(np.diff(np.log(limits))).max() < 0.05
    assert ("level-credit", "warning") in [(each.code, each.severity) for each in heard]


@pytest.mark.parametrize(("duty", "method", "doubted"), [(400, "faghri", 0), (450, "faghri", 1), (450, "esdu", 0)])
def test_a_duty_that_would_flood_the_pipe_upright_is_in_doubt(duty, method, doubted):
    outcome = case("wickless", LONE, duty=duty, vapour_temperature=10, flooding_method=method, design_margin=0)
    assert ("duty-unproven" in findings(outcome, "doubt")) == doubted
    if doubted:
        assert offered(outcome) == ["outer diameter", "duty"]


def test_a_bundle_has_the_same_doubt():
    ducts = {"rows": 1, "pipes_per_row": 1, "design_margin": 0}
    for side, celsius in (("hot", 30), ("cold", 2)):
        ducts |= {f"{side}_stream": "water", f"{side}_inlet_temperature": celsius, f"{side}_mass_flow": 50}
        ducts[f"{side}_film_coefficient"] = 1200
    assert "duty-unproven" in findings(case("exchanger", LONE, **ducts), "doubt")


@pytest.mark.parametrize("size", [5, 6])
def test_a_pinched_flat_pipe_is_made_rounder_and_not_wider(size):
    outcome = case("wicked", FLAT, outer_diameter=size / 1000)
    assert offered(outcome) == ["flattened thickness", "adiabatic length", "duty"]
    assert setting(outcome, "flattened_thickness") > FLAT["flattened_thickness"]


def test_a_cut_fill_is_declared_with_the_greatest_charge():
    most = float(re.match(r"PASS: .*assumes a charge of at most ([\d.]+) kg", case("wickless", GROUND).verdict())[1])
    assert case("wickless", GROUND, charge=(most, "kg")).solution.status == "PASS"
    overcharged = case("wickless", GROUND, charge=(most * 1.01, "kg"))
    assert overcharged.solution.status == "FAIL" and "charge" in offered(overcharged)
    assert setting(overcharged, "charge") <= most


def test_a_short_duty_names_the_largest_resistance():
    in_soil = case("wickless", GROUND, duty=900)
    assert "in the soil round the evaporator" in in_soil.verdict() and offered(in_soil)[0] == "evaporator length"
    in_air = case("wickless", GROUND, duty=100, sink_film_coefficient=5)
    assert "outside the condenser" in in_air.verdict()
    assert {"sink film coefficient", "condenser length"} <= set(offered(in_air))


def test_no_remedy_is_claimed_where_both_ends_fall_far_short():
    outcome = case("wickless", GROUND, duty=900, sink_film_coefficient=5)
    assert not outcome.remedies and outcome.verdict().endswith("No change was found that mends it.")


def test_a_wick_that_cannot_lift_is_laid_level():
    outcome = case(
        "wicked", FLAT, outer_diameter=0.006, flattened_thickness=None, adverse_tilt=90, adiabatic_length=4, duty=1
    )
    assert outcome.findings[0].code == "no-lift" and offered(outcome)[0] == "adverse tilt"
    assert setting(outcome, "adverse_tilt") == 0


def test_an_evaporator_that_is_far_too_short_is_given_its_length():
    outcome = case("wicked", SERVICE, temperature=190, evaporator_length=0.002, mesh=100, layers=10)
    assert outcome.solution.values["margin"] < -0.9 and "evaporator length" in offered(outcome)[0]


def test_a_wall_that_runs_hot_is_checked_at_its_own_temperature():
    """A max temperature a little under the wall's would pass too, but only by the check's allowance."""
    hot = {"temperature": 70, "duty": 25, "evaporator_length": 0.02, "allowed_temperature_drop": 90}
    outcome = case("wicked", **hot, max_temperature=85)
    assert offered(outcome) == ["max temperature"]
    assert setting(outcome, "max_temperature") >= findings(outcome)["hotter-than-checked"].values["wall"][0]


def test_an_ultimate_strength_typed_as_the_allowable_stress_is_cleared():
    outcome = case("wickless", CASES["wickless"][1], allowable_stress=(480, "MPa"))
    assert offered(outcome) == ["allowable stress"] and outcome.remedies[0].entries == {"allowable stress": None}


def test_a_cooler_is_checked_and_designed_at_its_min_temperature():
    cold = results("cooler", pipes=3, ambient_temperature=10)
    assert cold["status"] == "FAIL" and "because cold" in cold.outcome.findings[0].words
    outcome = case("cooler", pipes=3, min_temperature=10)
    assert findings(outcome, "fault")["too-cold"].values["most"][0] == pytest.approx(cold["max_power"], rel=0.002)
    assert offered(outcome)[:2] == ["pipes", "min temperature"]
    least = setting(outcome, "min_temperature") - KELVIN
    below, at = (results("cooler", pipes=3, ambient_temperature=least - step)["margin"] for step in (1, 0))
    assert below < 0.3 <= at
    pipes = results("cooler", min_temperature=10)["pipes"]
    assert results("cooler", pipes=pipes, ambient_temperature=10)["margin"] >= 0.3
    assert "too-cold" in findings(case("cooler", pipes=3, min_temperature=-80), "fault")


def test_the_ambient_at_which_a_cooler_loses_its_margin():
    least = float(re.search(r"loses its margin below an ambient of about (\d+)", str(solve("cooler").warnings))[1])
    below, at = (results("cooler", pipes=3, ambient_temperature=least - step)["margin"] for step in (1, 0))
    assert below < 0.3 <= at


def test_a_bulging_cooler_gets_no_extra_pipes_and_a_thickness_that_holds():
    found = results("cooler", max_temperature=150)
    assert found["pipes"] == results("cooler")["pipes"] and found.outcome.findings[0].code == "faces-bulge"
    changes = offered(found.outcome)
    assert "flattened thickness" in changes and not {"pipes", "material"} & set(changes)


@pytest.mark.parametrize("hottest", [100, None])
def test_a_dry_cooler_is_not_blamed_on_its_wall(hottest):
    outcome = case("cooler", flattened_thickness=0.00161, max_temperature=hottest)
    assert list(findings(outcome, "fault")) == ["past-limit"] and "hotter-than-checked" not in findings(outcome)
    assert offered(outcome) == ["flattened thickness"]


def test_the_unlucky_pipe_is_set_against_its_own_share():
    outcome = solve("cooler", pipes=3, ambient_temperature=22)
    assert f"share of the power is {outcome.solution.values['pipe_duty']:.4g} W" in str(outcome.warnings)


def test_a_crushed_pipe_is_told_a_usable_thickness():
    with pytest.raises(InputError, match=r"1\.6 mm to leave the vapour any room at all, and 2\.6 mm"):
        solve("cooler", flattened_thickness=0.001)


def test_gravity_by_name():
    bore = "water", 80, 0.022, 90, None, None, None, None, None
    assert hp.HP_FLOODLIMIT(*bore, " Moon") == hp.HP_FLOODLIMIT(*bore, 1.62) < hp.HP_FLOODLIMIT(*bore, "mars")
