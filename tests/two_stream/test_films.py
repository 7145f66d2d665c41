"""Film coefficients, fins and pressure drops against ht, fluids and CoolProp."""

import math

import ht
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from fluids.geometry import AirCooledExchanger
from pytest import approx

from hp_core import InputError
from hp_core.surfaces.tube_flow import tube_nusselt
from hp_xl.functions import (
    HP_BANKDP,
    HP_BANKFILM,
    HP_BANKNU,
    HP_FINEFF,
    HP_OVERALLU,
    HP_REGIME,
    HP_REYNOLDS,
    HP_TUBEFILM,
)

from ..exchanger.helpers import warnings_of

AIR = {"rho": 1.1, "Cp": 1010.0, "mu": 2e-5, "k": 0.028}
AIR_TEXT = "constant: heat capacity 1010; density 1.1; viscosity 2e-5; conductivity 0.028"
FINS = (0.012, 0.0005, 300, 200)


def test_each_resistance_in_u_is_over_its_own_area():
    inside, outside = math.pi * 0.016, math.pi * 0.025
    metre = (1 / 4000 + 2e-4) / inside + ht.R_cylinder(0.016, 0.025, 16, 1) + (1 / 900 + 5e-4) / outside
    assert HP_OVERALLU(4000, 900, 0.016, 0.025, 16, 2e-4, 5e-4) == approx(1 / (metre * outside))


def test_water_in_a_tube():
    viscosity, conductivity, prandtl = (
        PropsSI(name, "T", 313.15, "P", 101325, "Water") for name in ("V", "L", "Prandtl")
    )
    reynolds = 4 * 0.2 / (math.pi * 0.016 * viscosity)
    nusselt = ht.turbulent_Gnielinski(reynolds, prandtl, (0.79 * math.log(reynolds) - 1.64) ** -2)
    assert HP_REYNOLDS("water", 40, 0.2, 0.016) == approx(reynolds, rel=1e-4)
    assert HP_TUBEFILM("water", 40, 0.2, 0.016) == approx(nusselt * conductivity / 0.016, rel=1e-4)


@pytest.mark.parametrize("reynolds", [5, 500, 1999])
def test_laminar_flow_is_hausens_and_never_negative(reynolds):
    assert tube_nusselt(reynolds, 50, 0.01) == approx(ht.laminar_entry_thermal_Hausen(reynolds, 50, 1, 0.01))
    assert tube_nusselt(reynolds, 50) == 3.66


def test_the_transition_is_bridged_and_warned_of():
    for edge in (2000, 4000):
        assert tube_nusselt(edge - 1e-6, 5, 0.01) == approx(tube_nusselt(edge + 1e-6, 5, 0.01))
    assert [HP_REGIME(reynolds) for reynolds in (1999, 2000, 3999, 4000)] == [
        "laminar",
        *["transitional"] * 2,
        "turbulent",
    ]
    assert "transitional" in warnings_of(tube_nusselt, 3000, 5)


@pytest.mark.parametrize(
    ("layout", "reynolds", "pitch_ratio", "c", "m"),
    [
        ("in line", 50, 1, 0.8, 0.4),
        ("in line", 500, 1, 0.52, 0.5),  # ht has the exponent 0.05
        ("in line", 1e4, 1.5, 0.27, 0.63),  # ht would guess from these pitches that it is staggered
        ("in line", 5e5, 1, 0.021, 0.84),  # printed as 0.21
        ("staggered", 50, 1, 0.9, 0.4),
        ("staggered", 500, 1, 1.2 * 0.52, 0.5),
        ("staggered", 1e4, 1, 0.35, 0.6),  # and here that it is in line
        ("staggered", 1e4, 2.5, 0.4, 0.6),
        ("staggered", 5e5, 1, 0.022, 0.84),
    ],
)
def test_zukauskass_table(layout, reynolds, pitch_ratio, c, m):
    assert HP_BANKNU(reynolds, 0.7, layout, 20, pitch_ratio) == approx(c * reynolds**m * 0.7**0.36)


@pytest.mark.parametrize(("layout", "pitch_ratio"), [("in line", 1.0), ("staggered", 1.3)])
@pytest.mark.parametrize("rows", [1, 5, 30])
def test_row_and_wall_corrections_match_ht(layout, pitch_ratio, rows):
    expected = ht.Nu_Zukauskas_Bejan(2e4, 7, rows, 1.0, pitch_ratio, Pr_wall=4)
    assert HP_BANKNU(2e4, 7, layout, rows, pitch_ratio, 4) == approx(expected)


@pytest.mark.parametrize("layout", ["in line", "staggered"])
def test_the_bank_has_no_step_between_its_ranges(layout):
    nusselt = HP_BANKNU(np.geomspace(20, 9e5, 1000), 0.7, layout)
    assert np.abs(np.diff(np.log(nusselt))).max() < 0.04


def test_fin_efficiency_matches_ht_and_survives_a_long_fin():
    assert HP_FINEFF(60, 0.025, 0.012, 5e-4, 200) == approx(ht.fin_efficiency_Kern_Kraus(0.025, 0.049, 5e-4, 200, 60))
    m = math.sqrt(2 * 1e7 / (1 * 1e-4))  # ht's Bessel functions overflow; all the heat leaves at the root
    assert HP_FINEFF(1e7, 0.025, 0.012, 1e-4, 1) == approx(0.025 / (m * (0.0245**2 - 0.0125**2)), rel=1e-3)


def finned_in_ht(rows, longitudinal):
    cooler = AirCooledExchanger(
        rows,
        1,
        16,
        1.2,
        0.025,
        0.0005,
        pitch_normal=0.055,
        pitch_parallel=longitudinal,
        fin_height=0.012,
        fin_density=300,
    )
    names = (
        "A",
        "A_increase",
        "A_fin",
        "A_tube_showing",
        "tube_diameter",
        "fin_diameter",
        "fin_thickness",
        "bare_length",
    )
    narrowest = 16 * 1.2 * (0.055 - 0.025 - 2 * 0.012 * 0.0005 * 300)
    return {name: getattr(cooler, name) for name in names} | {"m": 3, "A_min": narrowest, "k_fin": 200} | AIR


def finned(function, rows, longitudinal, layout):
    return function(AIR_TEXT, 50, 3, 0.025, 1.2, 16, rows, 0.055, longitudinal, layout, *FINS)


def test_staggered_fins_match_ht_on_the_bare_area_with_their_efficiency():
    sizes = finned_in_ht(8, 0.048)
    assert finned(HP_BANKFILM, 8, 0.048, "staggered") == approx(ht.h_Briggs_Young(**sizes))
    contraction = sizes["A_min"] / (16 * 0.055 * 1.2)
    drop = ht.dP_ESDU_high_fin(3, sizes["A_min"], sizes["A_increase"], contraction, 0.025, 0.048, 0.055, 8, 1.1, 2e-5)
    assert finned(HP_BANKDP, 8, 0.048, "staggered") == approx(drop)


@pytest.mark.parametrize("rows", [2, 8])
def test_fins_in_line_match_ht(rows):
    expected = ht.h_Ganguli_VDI(**finned_in_ht(rows, 0.055), pitch_parallel=0.055, pitch_normal=0.055, tube_rows=rows)
    assert finned(HP_BANKFILM, rows, 0.055, "in line") == approx(expected)


@pytest.mark.parametrize("rows", [1, 2, 3])
def test_a_shallow_finned_bank_loses_what_vdi_says(rows):
    def vdi(count):
        return ht.h_Ganguli_VDI(**finned_in_ht(count, 0.048), pitch_parallel=0.048, pitch_normal=0.055, tube_rows=count)

    ours = finned(HP_BANKFILM, rows, 0.048, "staggered") / finned(HP_BANKFILM, 4, 0.048, "staggered")
    assert ours == approx(vdi(rows) / vdi(4), rel=0.01)  # the two start from different fin efficiencies


def bare_drop(reynolds, a, b, layout, rows=20):
    """And the velocity in the narrowest gap."""
    gap = min(a - 1, 2 * (math.hypot(a / 2, b) - 1)) if layout == "staggered" else a - 1
    flux = reynolds * 2e-5 / 0.025
    return HP_BANKDP(
        AIR_TEXT, 50, flux * 10 * gap * 0.025, 0.025, 1, 10, rows, a * 0.025, b * 0.025, layout
    ), flux / 1.1


# The charts have curves at these; between them the spline in ht swings by a factor of up to 7.
@pytest.mark.parametrize("reynolds", [1e4, 1e5])
@pytest.mark.parametrize(
    ("a", "b", "layout"),
    [(1.5, 1.5, "in line"), (2, 2, "in line"), (1.5, 1.3, "staggered"), (2, 1.73, "staggered"), (2, 1, "staggered")],
)
def test_bare_pressure_drop_agrees_with_zukauskass_charts(reynolds, a, b, layout):
    drop, velocity = bare_drop(reynolds, a, b, layout)
    # Another author's data, read from charts: either is good to about 20%.
    assert drop == approx(ht.dP_Zukauskas(reynolds, 20, a * 0.025, b * 0.025, 0.025, 1.1, velocity), rel=0.2)


def test_a_shallow_bare_bank_pays_for_its_entry_and_exit():
    (five, velocity), (ten, _) = (bare_drop(5e4, 2, 2, "in line", rows) for rows in (5, 10))
    assert (five / 5 - ten / 10) / (1.1 * velocity**2 / 2) == approx((1 / 5 - 1 / 10) / 2**2)


def test_a_correlation_out_of_range_answers_and_warns():
    assert "holds for Re" in warnings_of(HP_BANKNU, 2, 0.7)
    assert "made with air" in warnings_of(
        HP_BANKFILM, "water", 50, 30, 0.025, 1.2, 16, 8, 0.055, 0.048, "staggered", *FINS
    )


@pytest.mark.parametrize(
    ("function", "arguments", "reason"),
    [
        (HP_BANKNU, (500, 0.7, "in line", 20, 1, 0), "wall_prandtl is 0"),
        (HP_BANKNU, (500, 0.7, "in line", 2.5), "whole number"),
        (HP_BANKFILM, ("air", 50, 3, 0.025, 1, 16, 8, 0.04, 0.048, "staggered", *FINS), "across their fins"),
        (HP_BANKFILM, ("air", 50, 3, 0.025, 1, 16, 8, 0.055, 0.048, "staggered", 0.012), "fins need"),
        (HP_BANKDP, ("air", 50, 3, 0.025, 1, 16, 8, 0.055, 0.048, "staggered", 0.012, 0.004, 300, 200), "no gap"),
        (HP_TUBEFILM, ("constant: heat capacity 1000", 50, 1, 0.02), "viscosity and conductivity"),
        (HP_OVERALLU, (1, 1, 0.02, 0.019, 16), "under the inner_diameter"),
    ],
)
def test_refusals(function, arguments, reason):
    with pytest.raises(InputError, match=reason):
        function(*arguments)
