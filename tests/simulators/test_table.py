"""The fitted table against the row model, at states of the tests' own choosing."""

import numpy as np
import pytest
from pytest import approx

from hp_bridge.table import FAULT, OK, OUTSIDE, WARNING
from hp_bridge.table_fitting import fit_table, usual_ranges
from hp_core.common.errors import InputError

from ..exchanger.helpers import WATER_COOLED, job, preheater, rated
from ..support import run
from .fitted import PRESSURES, RANGES, partly_wet_table, preheater_table, row_model

AIR = {"hot_stream": "air", "rows": 4}


@pytest.mark.slow
def test_it_is_within_one_percent_and_no_kinder_than_the_row_model():
    table, statuses = preheater_table(), set()
    assert 0 < table.errors.duty < 0.01
    for state in np.random.default_rng(1).uniform(*np.transpose(RANGES), (40, 4)).tolist():
        ours, theirs = table.at(*state, *PRESSURES), row_model(table, *state)
        assert ours.duty == approx(theirs.duty, rel=0.01)
        assert ours[1:3] == approx((theirs.hot_outlet, theirs.cold_outlet), abs=1)
        assert ours[3:5] == approx((theirs.hot_pressure_drop, theirs.cold_pressure_drop), rel=0.01)
        assert (ours.margin, ours.coldest_wall) == approx((theirs.least_margin, theirs.coldest_wall), rel=0.03)
        assert ours.status >= (FAULT if theirs.faults else WARNING if theirs.warnings else OK)
        statuses.add(ours.status)
    assert FAULT in statuses and len(statuses) > 1


def test_the_design_point_is_exact_and_a_step_toward_a_fault_is_one():
    table, model = preheater_table(), preheater()
    flows, hot, cold = (model.hot.mass_flow, model.cold.mass_flow), model.hot.temperature, model.cold.temperature
    reading = table.at(*flows, hot, cold, *PRESSURES)
    assert (reading.duty, reading.status) == (approx(rated().results()["duty"]), OK)
    sound, faulty = ((*flows, table.stall + step, cold) for step in (-0.3, 0.3))
    assert not row_model(table, *sound).faults and row_model(table, *faulty).faults
    below, above = table.at(*sound, *PRESSURES), table.at(*faulty, *PRESSURES)
    assert below.status < FAULT == above.status and "do not hold a stall" in table.warnings()[0]
    assert "too thin" in above.message and "nearest fitted points" in above.message


@pytest.mark.slow
def test_a_dry_state_has_no_condensate_and_a_wet_one_is_never_called_dry():
    table, seen = partly_wet_table(), []
    # Little gas and much cold air, where the table turns wet.
    for state in np.random.default_rng(3).uniform((2, 3, 492, 272), (3.7, 4.7, 520, 295), (80, 4)).tolist():
        ours, theirs = table.at(*state, *PRESSURES), row_model(table, *state)
        if theirs.condensate:
            assert ours.status >= WARNING and ours.message.startswith("water condenses")
            seen.append("wet")
        elif theirs.coldest_wall > table.exchanger.hot.dew_point + 10:
            assert ours.condensate == 0 and "condenses" not in ours.message
            seen += ["dry beside wet"] * any(table.changes_phase[index] for index, _ in table.corners(state))
    assert min(seen.count("wet"), seen.count("dry beside wet")) >= 5


@pytest.mark.parametrize(
    ("place", "value", "name"),
    [
        (0, 0.0, "hot flow"),
        (1, 0.01, "cold flow"),
        (1, 40.0, "cold flow"),
        (2, 250.0, "hot inlet"),
        (3, 400.0, "cold inlet"),
        (4, 2e5, "hot pressure"),
    ],
)
def test_a_state_outside_is_flagged_and_its_streams_do_not_cross(place, value, name):
    state = [4.0, 4.0, 500.0, 290.0, *PRESSURES]
    state[place] = value
    reading = preheater_table().at(*state)
    assert reading.status == OUTSIDE and f"the {name} is outside" in reading.message
    assert all(min(state[2:4]) <= outlet <= max(state[2:4]) for outlet in reading[1:3])


@pytest.mark.slow
def test_a_table_that_misses_says_so_at_every_state():
    table = fit_table(rated(**AIR).solution.model, [(0.5, 8), (0.5, 8), (480, 513.15), (290, 300)], most_nodes=81)
    assert table.errors.duty > 0.01 and "misses 1%" in table.warnings()[0]
    assert all(status >= WARNING and "misses 1%" in text for status, text in table.findings)


def test_the_usual_ranges_keep_water_liquid():
    assert usual_ranges(rated(**WATER_COOLED).solution.model)[3][0] > 273.16


@pytest.mark.parametrize(
    ("ranges", "reason"),
    [
        ([(0, 4), *RANGES[1:]], "both above 0"),
        ([*RANGES[:3], (290, 290)], "two different ends"),
        ([*RANGES[:3], (290, 500)], "overlap"),
        ([*RANGES[:2], (300, 310), (400, 410)], "no heat passes"),
    ],
)
def test_ranges_that_cannot_be_fitted(ranges, reason):
    with pytest.raises(InputError, match=reason):
        fit_table(preheater(), ranges)


def test_a_drum_is_refused_by_name():
    with pytest.raises(InputError, match="cold stream is meant to boil"):
        fit_table(job("waste-heat boiler").solution.model)


def test_ranges_are_not_ignored_where_nothing_is_fitted(case_file, tmp_path):
    result = run("export", "fmu", case_file(), "--hot-flow", "1:2", "-o", tmp_path / "unit.fmu")
    assert result.exit_code == 2 and "--native" in result.stderr


def test_without_a_compiler_the_extra_is_named(case_file, tmp_path, monkeypatch):
    monkeypatch.setattr("hp_bridge.native_fmu.find_spec", lambda name: None)
    result = run("export", "fmu", case_file(), "--native", "-o", tmp_path / "unit.fmu")
    assert result.exit_code == 2 and "native extra" in result.stderr
