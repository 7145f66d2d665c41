import io
import math

import numpy as np
import openpyxl
import pytest

from hp_core import InputError
from hp_core.cooler.base import Base
from hp_xl import functions as hp
from hp_xl.sheets.template import template_with_values

from ..support import results, solve
from .direct import by_finite_volumes, by_series

NO_FINS = dict.fromkeys(("fin_width", "fin_depth", "air_flow"))
JOB = (65, 0.03, 0.03, 35, 0.3, 0.15, 0.06, 0.006)


def test_lees_check_value():
    assert hp.HP_SPREADING(0.02, 0.02, 0.08, 0.08, 0.003, 390, 1000) == pytest.approx(0.151, abs=5e-4)


def test_lees_formula_against_an_exact_series():
    plates = [
        ((0.02, 0.02), (0.08, 0.08), 0.003, 390, 1000),
        ((0.03, 0.03), (0.046, 0.038), 0.002, 390, 3e4),
        ((0.01, 0.01), (0.04, 0.018), 0.002, 390, 3e4),
        ((0.01, 0.01), (0.1, 0.1), 0.002, 200, 200),
        ((0.01, 0.01), (0.04, 0.04), 0.01, 200, 5000),
        ((0.01, 0.01), (0.03, 0.03), 0.001, 390, 3e4),
    ]
    errors = [
        hp.HP_SPREADING(*source, *base, *rest) / by_series(source, base, *rest) - 1 for source, base, *rest in plates
    ]
    assert (round(min(errors), 2), round(max(errors), 2)) == (-0.01, 0.15)  # as the model's note says


def test_a_plate_no_larger_than_its_source_is_a_slab():
    found = hp.HP_SPREADING(0.02, 0.02, [0.02, 0.01], 0.02, 0.003, 390, 1000).ravel()
    assert found == pytest.approx([0.003 / (390 * 0.02**2), np.nan], nan_ok=True)


@pytest.mark.parametrize(
    ("source", "thickness", "conductivity", "conductances"),
    [
        (0.03, 0.002, 390, [10]),
        (0.03, 0.002, 390, [10] * 3),
        (0.03, 0.002, 390, [10] * 6),
        (0.03, 0.002, 390, [0, 10, 10]),
        (0.01, 0.002, 390, [5, 0, 5, 5]),
        (0.01, 0.002, 390, [5] * 8),
        (0.02, 0.004, 200, [10] * 5),
    ],
)
def test_the_base_against_finite_volumes_in_three_dimensions(source, thickness, conductivity, conductances):
    base = Base(source, source, thickness, conductivity)
    ours = base.sharing(0.008, base.reach, conductances)
    resistance, shares = by_finite_volumes((source, source), base.reach, thickness, conductivity, 0.008, conductances)
    assert -0.05 < ours.resistance / resistance - 1 < 0.1
    assert ours.shares == pytest.approx(shares, abs=0.02)
    assert ours.shares.sum() == pytest.approx(1)


@pytest.mark.parametrize("flow", [0.001, 0.003, 0.006, 0.02])
def test_ideal_fins_against_teertstras_correlation(flow):
    density, viscosity, conductivity, capacity = (
        hp.HP_STREAMPROP("air", name, 35) for name in ("density", "viscosity", "conductivity", "heat_capacity")
    )
    gap, prandtl = 0.0016, viscosity * capacity / conductivity
    reynolds = density * flow / (30 * 0.06) / viscosity * gap / 0.04
    developing = 0.664 * reynolds**0.5 * prandtl ** (1 / 3) * (1 + 3.65 / reynolds**0.5) ** 0.5
    film = ((reynolds * prandtl / 2) ** -3 + developing**-3) ** (-1 / 3) * conductivity / gap
    ours = hp.HP_FINSTACK(35, 3, 0.002, 0.06, 0.06, 0.04, flow, 0.002, 0.0004, "copper (conductivity 5000)")
    assert ours == pytest.approx(1 / (film * 60 * 0.06 * 0.04), rel=0.07)
    assert ours > 1 / (flow * density * capacity)


def test_the_processor_takes_three_pipes_and_two_will_not_do():
    found = results("cooler")
    assert (found["status"], found["pipes"]) == ("PASS", 3)
    drops = [found[f"{part}_drop"] for part in ("interface", "base", "joints", "pipe", "sink")]
    assert min(drops) > 0
    assert found["interface_drop"] == pytest.approx(65 * 0.15 / 9)
    assert found["source_temperature"] == pytest.approx(35 + sum(drops))
    assert 35 + found["sink_drop"] < found["vapour_temperature"] < 35 + sum(drops[2:])
    assert found["worst_margin"] == pytest.approx(
        found["margin"] - (found["max_power"] - found["worst_max_power"]) / 65
    )
    two = results("cooler", pipes=2)
    assert two["status"] == "FAIL"
    assert "source_temperature" not in two
    assert {"pipes": 3} in [trial.entries for trial in two.outcome.remedies]


def test_the_busiest_pipe_is_the_wicked_kinds_pipe():
    found = results("cooler")
    same = {name: found[name] for name in ("outer_diameter", "wall_thickness", "wick", "evaporator_length")}
    pipe = {"fluid": "water", "material": "copper", "adiabatic_length": 0.15, "condenser_length": 0.06, **same}
    pipe |= {"temperature": found["vapour_temperature"], "duty": found["pipe_duty"], "max_temperature": 100}
    pipe |= {"flattened_thickness": 0.003, "bend_angle": 180, "heated_fraction": 0.5}
    alone, upright = (results("wicked", False, **pipe, adverse_tilt=tilt) for tilt in (0, 90))
    for ours, theirs in (("margin", "margin"), ("pipe_drop", "temperature_drop"), ("wall_margin", "wall_margin")):
        assert found[ours] == pytest.approx(alone[theirs], rel=1e-4)
    assert found["worst_margin"] == pytest.approx(upright["margin"], rel=1e-4)


def test_copper_bars_by_hand():
    found = results("cooler")
    section = 3 * (math.pi / 4 * 0.003 + math.pi / 2 * 0.003) * 0.003
    bars = 65 * (0.15 + (0.038 + 0.06) / 2) / (398 * section)
    assert found["copper_temperature"] == pytest.approx(found["source_temperature"] + bars, rel=0.02)
    assert found["copper_mass"] == pytest.approx(8940 * section * 0.248, rel=0.01)


def test_pipes_beside_the_source_carry_little_and_a_lost_one_costs():
    outcome = solve("cooler", pipes=9, fin_width=0.09)
    shares = [row["share"] for row in outcome.rows(outcome.kind.table["shares"])]
    assert shares[0] < 0.1 * shares[4]
    found = outcome.results()
    assert found["max_power"] < 5 * found["pipe_limit"]
    assert 0 < found["one_lost_margin"] < found["margin"]
    assert found["one_lost_temperature"] > found["source_temperature"]


def test_a_u_is_two_pipes_back_to_back():
    sink = NO_FINS | {"sink_resistance": 0.3}
    straight, doubled = (results("cooler", pipes=3, legs=legs, **sink) for legs in (1, 2))
    assert doubled["pipe_duty"] == pytest.approx(straight["pipe_duty"] / 2, rel=0.05)
    assert doubled["evaporator_length"] == pytest.approx(0.019)
    assert 2 < doubled["max_power"] / straight["max_power"] < 2.2


def test_the_charts_pass_through_the_case():
    outcome = solve("cooler")
    tilt, flat = (outcome.rows(outcome.kind.table[name]) for name in ("tilt", "flattening"))
    powers, found = [row["max_power"] for row in tilt], outcome.results()
    assert powers == sorted(powers, reverse=True)
    assert (powers[9], powers[-1]) == pytest.approx((found["max_power"], found["worst_max_power"]))
    at_3_mm = np.interp(0.003, *zip(*((row["flattened_thickness"], row["max_power"]) for row in flat), strict=True))
    assert at_3_mm == pytest.approx(found["max_power"], rel=0.01)


@pytest.mark.slow
def test_no_remedy_changes_what_was_chosen():
    found = results("cooler", power=400, outer_diameter=None, **NO_FINS, sink_resistance=0.05)
    assert found["status"] == "FAIL"
    changed = {label for trial in found.outcome.remedies for label in trial.entries}
    assert changed and not changed & {"pipes", "outer diameter", "wick"}


@pytest.mark.parametrize(
    ("changes", "status", "words"),
    [
        ({"max_source_temperature": 50}, "FAIL", "largest drop is in the sink"),
        ({"max_source_temperature": 57}, "MARGINAL", "the model's error"),
        ({"max_source_temperature": 63}, "MARGINAL", "the model's error"),
        ({"max_source_temperature": 67}, "PASS", "the source runs at"),
        ({"max_temperature": 160}, "FAIL", "bulge"),
        ({"material": "aluminium"}, "FAIL", "incompatible"),
        ({"design_margin": 0.6}, "MARGINAL", "under the 60% asked for"),
        ({"allowed_temperature_drop": 1}, "FAIL", "is allowed"),
    ],
)
def test_what_is_wrong_is_named(changes, status, words):
    found = results("cooler", pipes=3, **changes)
    assert found["status"] == status
    assert words in (found["verdict"] if status == "PASS" else found.outcome.findings[0].words)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"flattened_thickness": 0.0015}, "crushes the pipe shut"),
        ({"bend_radius": 0.01}, "3 diameters"),
        ({"outer_diameter": 0.007}, "usual sintered pipes"),
        ({"pipes": 6, "base_width": 0.04}, "more than the base_width"),
        ({"pipes": 12}, "no room"),
        ({"pipes": 0}, "whole number"),
        ({"legs": 3}, "1 or 2"),
        ({"sink_resistance": 10}, "vapour would run"),
        ({"pipes": 3, "power": 1, "ambient_temperature": -40}, "vapour would run"),
        (NO_FINS, "sink resistance"),
    ],
)
def test_what_cannot_be_made_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        solve("cooler", **changes)


def test_the_cell_functions_agree_with_the_case_and_take_arrays():
    found = results("cooler", **NO_FINS, sink_resistance=0.3)
    assert hp.HP_COOLERPIPES(*JOB, 0.003, 180) == found["pipes"]
    assert hp.HP_COOLERQMAX(*JOB, 3, 0.003, 180) == pytest.approx(found["max_power"])
    assert hp.HP_COOLERDROPS(*JOB, 3, 0.003, 180)[1] == pytest.approx(found["base_drop"])
    temperatures = hp.HP_COOLERTEMP(*JOB, [1, 3], 0.003, 180).ravel()
    assert temperatures == pytest.approx([np.nan, found["source_temperature"]], nan_ok=True)
    with pytest.raises(InputError, match="no number of these pipes"):
        hp.HP_COOLERPIPES(*JOB, 0.0018, 180)


def test_the_templates_steps_reach_the_cases_answer():
    outcome = solve("cooler", base_length=0.06, adverse_tilt=20)
    kind = outcome.kind.with_example(outcome.kind.example | {"base_length": 0.06, "adverse_tilt": 20})
    sheet = openpyxl.load_workbook(io.BytesIO(template_with_values(kind)), data_only=True)["Steps"]
    steps = {str(label).lower().replace(" ", "_"): value for label, value, *_ in sheet.values}
    for name in ("source_temperature", "pipe_limit", "max_power"):
        assert steps[name] == pytest.approx(outcome.results()[name], rel=1e-6)
