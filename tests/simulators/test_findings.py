"""Every simulator hears what a case would: acid, a low margin, levelling, and a season that runs uphill."""

from typing import NamedTuple

import pytest

from hp_bridge.performance_map import Axes, map_points
from hp_bridge.table import FAULT, WARNING
from hp_bridge.table_fitting import fit_table
from hp_core.common.cautions import collect_findings
from hp_core.common.errors import InputError
from hp_xl.cases.outcome import solve_range
from hp_xl.files.csv_output import case_csv
from hp_xl.functions import HP_OFFDESIGN

from ..exchanger.helpers import KELVIN, RATED, job_rows
from ..exchanger.test_plant_cases import AIR_HANDLER, LONG, MILD
from ..support import case_rows, run
from .fitted import INPUTS, PRESSURES
from .test_cold_walls import SOUR

DRY = MILD | {"cold_stream": "air", "rows": 2}


class Trouble(NamedTuple):
    """`state` is both flows and then both inlets. None of them is the case's own."""

    rows: list
    state: tuple[float, float, float, float]
    status: int
    words: str

    @property
    def exchanger(self):
        return solve_range(self.rows).solution.model


def preheater(**changes):
    return case_rows("exchanger", **RATED | {"rows": 2} | changes)


TROUBLES = {
    "acid": Trouble(preheater(hot_stream=SOUR), (2, 4, 470, 280), FAULT, "for an acid dew point of"),
    "low-margin": Trouble(preheater(design_margin=3), (5, 5, 513, 280), WARNING, "under the 300% asked for"),
    "levelling": Trouble(job_rows(AIR_HANDLER, **DRY | LONG), (3, 3, 295, 283), WARNING, "no mounting is that exact"),
    "uphill": Trouble(job_rows(AIR_HANDLER, **DRY, inclination=90), (3, 3, 297, 308), FAULT, "ends are the higher"),
}
each_trouble = pytest.mark.parametrize("code", TROUBLES)


@each_trouble
def test_a_map(code):
    trouble = TROUBLES[code]
    (point,) = map_points(trouble.exchanger, Axes(*([value] for value in trouble.state)))
    assert point.status == {WARNING: "warning", FAULT: "fault"}[trouble.status] and trouble.words in point.notes


@each_trouble
def test_the_cell_function(code):
    hot_flow, cold_flow, hot, cold = TROUBLES[code].state
    with collect_findings() as heard:
        HP_OFFDESIGN(TROUBLES[code].rows, hot_flow, hot - KELVIN, cold_flow, cold - KELVIN)
    assert any(each.code == code and each.bars_pass for each in heard)


@pytest.mark.slow
@each_trouble
def test_a_table(code):
    trouble = TROUBLES[code]
    ranges = [
        (value * (1 - room), value * (1 + room))
        for value, room in zip(trouble.state, (0.01, 0.01, 1e-4, 1e-4), strict=True)
    ]
    if code == "uphill":  # with no duty there is nothing to fit
        with pytest.raises(InputError, match=trouble.words):
            fit_table(trouble.exchanger, ranges)
    else:
        reading = fit_table(trouble.exchanger, ranges).at(*trouble.state, *PRESSURES)
        assert reading.status == trouble.status and trouble.words in reading.message


@pytest.mark.slow
def test_an_fmu(tmp_path):
    from .test_fmu import host

    steps = []
    for code, trouble in TROUBLES.items():
        (tmp_path / "case.csv").write_bytes(case_csv(trouble.rows))
        assert run("export", "fmu", tmp_path / "case.csv", "-o", tmp_path / f"{code}.fmu").exit_code == 0
        steps.append((tmp_path / f"{code}.fmu", [dict(zip(INPUTS, trouble.state, strict=False))]))
    for trouble, (outputs,) in zip(TROUBLES.values(), host(*steps), strict=True):
        assert outputs["status"] == trouble.status and trouble.words in outputs["message"]


@pytest.mark.slow
@each_trouble
def test_tespy(code):
    from .test_tespy import AIR, FLUE, HeatPipeExchanger, duct, network_of

    trouble = TROUBLES[code]
    hot_flow, cold_flow, hot, cold = trouble.state
    sour = {name: 0.998 * share for name, share in FLUE["fluid"].items()} | {"SO2": 0.002}
    gas = AIR | {"fluid": sour} if code == "acid" else AIR
    component = HeatPipeExchanger("bundle", trouble.exchanger)
    ducts = *duct(component, 1, m=hot_flow, **gas | {"T": hot}), *duct(component, 2, m=cold_flow, **AIR | {"T": cold})
    network_of(*ducts).solve("design")
    assert trouble.words in " | ".join(component.warnings)
