"""A correlation out of its range warns a Python caller, and nobody else."""

import inspect
import warnings

import pytest

from hp_core import HeatPipeWarning
from hp_core.common.cautions import collect_cautions, collect_findings, silenced
from hp_core.surfaces.banks import zukauskas_nusselt
from hp_xl.cases.outcome import solve_range
from hp_xl.files.csv_output import case_csv
from hp_xl.functions import CATALOGUE, HP_FLOODLIMIT
from hp_xl.hosts.libreoffice import worker
from hp_xl.kinds import KINDS

from ..support import case_rows, run

NARROW = "water", 80.0, 0.002  # under the least Bond number of the flooding correlations


@pytest.fixture
def raised():
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", HeatPipeWarning)
        yield heard


def test_it_is_raised_at_the_users_line(raised):
    zukauskas_nusselt(1e4, 0.7, True)
    assert not raised
    line = inspect.currentframe().f_lineno
    zukauskas_nusselt(5e6, 0.7, True)
    HP_FLOODLIMIT(*NARROW)
    assert {(each.filename, each.lineno) for each in raised} == {(__file__, line + 1), (__file__, line + 2)}
    assert raised[0].message.finding.code == "bank-reynolds" and "5,000,000" in str(raised[0].message)


@pytest.mark.parametrize("listener", [collect_findings, collect_cautions, silenced])
def test_it_is_not_raised_while_collected_or_silenced(raised, listener):
    with listener() as heard:
        zukauskas_nusselt(5e6, 0.7, True)
        HP_FLOODLIMIT(*NARROW)
    assert not raised and (heard is None if listener is silenced else len(heard) >= 2)
    zukauskas_nusselt(5e6, 0.7, True)
    assert len(raised) == 1


def test_no_host_raises_it(raised):
    """Every host calls `in_cells`."""
    assert HP_FLOODLIMIT.in_cells(NARROW)[0][0] > 0
    assert worker.calculate({"function": "HP_FLOODLIMIT", "arguments": list(NARROW), "as_text": []})[0][0] > 0
    for function in CATALOGUE.values():
        function.in_cells(function.example)
    assert not raised


OUT_OF_RANGE = {"bank-reynolds", "plugged-bore"}
CASES = {
    "exchanger": KINDS["exchanger"].on_example("economiser").example_rows(),
    "slow air": case_rows("exchanger", rows=3, pipes_per_row=40, hot_mass_flow=0.3, cold_normal_flow=0.3),
    "wickless": case_rows("wickless", outer_diameter=(4, "mm"), wall_thickness=(0.5, "mm")),
}


@pytest.mark.parametrize(
    ("kind", "command"),
    [
        *(
            (kind, f"report case.csv -o out.{ending}")
            for kind in ("exchanger", "wickless")
            for ending in ("xlsx", "pdf")
        ),
        *(
            (kind, f"export {paper} case.csv")
            for kind in ("exchanger", "wickless")
            for paper in ("datasheet", "drawing")
        ),
        ("wickless", "report case.csv case.csv --json --tables -o out.xlsx"),
        ("wickless", 'eval HP_FLOODLIMIT("water",80,0.002)'),
        pytest.param("exchanger", "export map case.csv", marks=pytest.mark.slow),
        ("slow air", "export dwsim case.csv --live"),
        ("exchanger", "export fmu case.csv"),
        ("exchanger", "new exchanger out.xlsx --example economiser; recalc out.xlsx -o again.xlsx"),
    ],
)
def test_no_command_raises_it(raised, tmp_path, monkeypatch, kind, command):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "case.csv").write_bytes(case_csv(CASES[kind]))
    assert {finding.code for finding in solve_range(CASES[kind]).findings} & OUT_OF_RANGE
    for each in command.split(";"):
        result = run(*each.split())
        assert result.exit_code == 0, result.stderr
    assert [str(each.message) for each in raised] == []
