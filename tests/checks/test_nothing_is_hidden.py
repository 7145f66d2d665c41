"""Merging findings, and the allowance for rounding, must not hide the worse of two troubles."""

from hp_core.common.findings import DESIGN, FAIL
from hp_core.exchanger.assessment import State, assess
from hp_core.exchanger.sizing import Goal
from hp_xl.kinds import KINDS

from ..support import solve


def with_code(outcome, code):
    return [finding for finding in outcome.findings if finding.code == code]


def test_each_fluids_rows_say_what_wall_they_need():
    mixed = {"fluid": "toluene", "row_fluids": "rows 5-8: water", "wall_thickness": (1.1, "mm")}
    found = with_code(solve("exchanger", rows=8, pipes_per_row=20, **mixed), "thin-wall")
    assert [finding.rows for finding in found] == [(1, 2, 3, 4), (5, 6, 7, 8)]
    assert found[0].values["held"][0] < found[1].values["held"][0]  # water has the higher vapour pressure


def test_a_margin_that_is_short_in_two_seasons_is_given_for_both():
    entries = {**KINDS["exchanger"].on_example("air handler").example, "design_margin": 9, "frost_control": None}
    outcome = solve("exchanger", False, **entries | {"cold_inlet_temperature": 5})
    assert {finding.state for finding in with_code(outcome, "low-margin")} == {"design", "summer"}


def test_a_cooler_a_hair_past_its_limit_still_fails():
    low, high = 40.0, 90.0
    for _ in range(13):  # to the power that is its own limit
        middle = (low + high) / 2
        carried = solve("cooler", pipes=2, power=middle, min_temperature=35).solution.values["margin"] >= 0
        low, high = (middle, high) if carried else (low, middle)
    for power in (low, high):
        assert solve("cooler", pipes=2, power=power, max_source_temperature=50).solution.status == FAIL


def test_the_margin_of_a_goal_is_judged_from_python():
    model = solve("exchanger").solution.model
    found = assess(model.bundle, [State(DESIGN, model.hot, model.cold)], Goal(margin=50.0)).findings
    assert found[0].code == "low-margin"


STEEL_TUBE = {
    "fluid": "water",
    "material": "carbon steel",
    "evaporator_length": 1.5,
    "adiabatic_length": 0.3,
    "condenser_length": 1.2,
    "source_temperature": 180,
    "sink_temperature": 25,
    "source_film_coefficient": 400,
    "sink_film_coefficient": 600,
    "duty": 1500,
    "corrosion_allowance": (1, "mm"),
    "outer_diameter": (25, "mm"),
    "wall_thickness": (2, "mm"),
}


def test_a_pass_that_needs_heating_when_idle_says_so():
    def verdict(sink):
        return solve(
            "wickless",
            False,
            **STEEL_TUBE | {"sink_temperature": sink, "min_temperature": 5, "outer_diameter": (38, "mm")},
        ).verdict()

    assert verdict(-10).startswith("PASS") and "heating to 5 °C when idle" in verdict(-10)
    assert verdict(10).startswith("PASS") and "heating" not in verdict(10)


def test_a_tube_that_no_one_size_mends_is_left_to_the_design_and_a_low_charge_is_owned_up_to():
    outcome = solve("wickless", False, **STEEL_TUBE, max_temperature=340)
    assert ({"wall thickness": None, "outer diameter": None}, "PASS") in [
        (r.entries, r.status) for r in outcome.remedies
    ]
    low = [trial for trial in outcome.remedies if with_code(trial.solution, "charge-limit")]
    assert low and all("with a charge of at most" in outcome.remedy_words(trial, "si") for trial in low)
