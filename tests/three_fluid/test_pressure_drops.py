import math

import pytest
from fluids import one_phase_dP

from hp_core.three_fluid.tubes import friction_drop

from ..support import results


@pytest.mark.parametrize("flow", [0.005, 0.2, 2.0])
def test_a_round_tube_agrees_with_poiseuille_and_colebrook(flow):
    expected = one_phase_dP(flow, 995.0, 7.5e-4, 0.014, 0.0, 6.0)
    assert friction_drop(995.0, 7.5e-4, flow, 6.0, 0.014) == pytest.approx(expected, rel=0.02)


def test_a_laminar_annulus_agrees_with_the_exact_flow_rate():
    outer, inner, viscosity = 0.018, 0.008, 0.05
    drop = friction_drop(900.0, viscosity, 0.1, 2.0, 2 * outer, 2 * inner, 1)
    shape = outer**4 - inner**4 - (outer**2 - inner**2) ** 2 / math.log(outer / inner)
    assert math.pi * drop / (8 * viscosity * 2.0) * shape == pytest.approx(0.1 / 900)


def test_the_case_gives_drops_only_from_its_tubes():
    concentric, series = results("three-fluid"), results("three-fluid", layout="series")
    # Water at its mean of 34 °C, in a 14 mm bore.
    assert concentric["cold_1_pressure_drop"] == pytest.approx(one_phase_dP(0.2, 994.4, 7.35e-4, 0.014, 0, 6), rel=0.02)
    assert series["hot_pressure_drop"] == pytest.approx(2 * concentric["hot_pressure_drop"], rel=0.02)
    assert "hot_pressure_drop" not in results("three-fluid", ua_1=400, ua_2=800)
