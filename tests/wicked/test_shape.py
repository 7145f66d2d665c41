"""Flattened and bent pipes, and the usual sintered ones."""

import math

import numpy as np
import pytest

from hp_core import InputError
from hp_core.container.section import Section
from hp_xl import functions as hp
from hp_xl.topics.wicked.examples import PROCESSOR

from ..support import case_rows, results, said
from .finite_volumes import flattened_friction_number

WICK = hp.HP_WICK(40e-6, 3e-11, 0.5e-3, 0.5, 45)
PIPE = "water", 60, 0.0054, WICK, 0.05, 0.1, 0.05
WALL = {"wall_thickness": 0.0003}


def processor(**changes):
    return results("wicked", False, **PROCESSOR | changes)


@pytest.mark.parametrize(
    ("thickness", "watts", "within"), [(None, 25.2, 0.05), (0.003, 24.5, 0.06), (0.002, 11.7, 0.2)]
)
def test_the_capillary_limit_by_a_separate_calculation(thickness, watts, within):
    # That calculation's fRe tends to a rectangle's, which at 2 mm is 2% under the true one.
    limit = hp.HP_CAPLIMIT(*PIPE, gravity=0, flattened_thickness=thickness, **WALL)
    assert limit == pytest.approx(watts, abs=within)


@pytest.mark.parametrize("aspect", [0.06, 0.25, 0.55, 0.85, 1.0])
def test_the_friction_number_by_finite_volumes(aspect):
    assert Section(1.0, 1 / aspect - 1).friction_number == pytest.approx(flattened_friction_number(aspect), rel=2e-3)


def test_each_limit_by_hand():
    height, flat = 0.4e-3, math.pi / 2 * 4e-3
    area = flat * height + math.pi * height**2 / 4
    radius = 2 * area / (2 * flat + math.pi * height)
    round_area, round_radius = math.pi * 0.0022**2, 0.0022
    friction = flattened_friction_number(height / (height + flat)) / 16
    ratios = hp.HP_LIMITS(*PIPE, flattened_thickness=0.002, **WALL) / hp.HP_LIMITS(*PIPE)
    assert ratios[1:3] == pytest.approx([area / round_area] * 2)
    assert ratios[3] == pytest.approx(1 - flat / (math.pi * 0.0054))  # the max heat flux, without the far face
    assert ratios[4] == pytest.approx(area * radius**2 / (round_area * round_radius**2 * friction), rel=2e-3)
    assert hp.HP_FLATSIZE(0.0054, WICK, 0.002, 0.0003) == pytest.approx([0.002 + flat, height, 2 * radius])
    lost = (round_area - area) * 0.2 * hp.HP_PROP("water", "vapour_density", 60)
    assert hp.HP_CHARGE(*PIPE) - hp.HP_CHARGE(*PIPE, 0.002, 0.0003) == pytest.approx(lost)


def test_a_very_wide_pipe_conducts_as_a_slab_on_one_face():
    wide = "water", 60, 0.4994, WICK, 0.05, 0.0, 0.05, 0.0, 0.0003, "copper", "full", 0.006
    slab = 0.0003 / hp.HP_MATPROP("copper", "conductivity", 60) + 0.0005 / 45
    assert hp.HP_RESISTANCE(*wide) == pytest.approx(2 * slab / (0.05 * math.pi * 0.5 / 2), rel=0.02)


def test_a_flat_pipe_tends_to_the_round_one():
    straight = {"bend_angle": 0, "adverse_tilt": 20}
    nearly, wholly = (processor(flattened_thickness=size, **straight) for size in (0.006 - 1e-9, None))
    numbers = {name: value for name, value in wholly.items() if isinstance(value, float)}
    assert len(numbers) > 50
    assert {name: nearly[name] for name in numbers} == pytest.approx(numbers, rel=1e-4)


def test_bends_lower_every_limit_and_the_budget_agrees():
    bent = {"bend_angle": 180, **WALL}
    assert hp.HP_LIMITS(*PIPE, 10, **bent) == pytest.approx(0.9 * hp.HP_LIMITS(*PIPE, 10))
    for tilt in (10, -30):
        limit = hp.HP_CAPLIMIT(*PIPE, tilt, **bent)
        assert hp.HP_BUDGET(*PIPE, limit, tilt, **bent)[-1] == pytest.approx(0, abs=1e-3)
        assert hp.HP_MAXTILT(*PIPE, limit, **bent) == pytest.approx(tilt, abs=1e-4)
    assert hp.HP_LIMITBAND(*PIPE, bends=180) == pytest.approx(0.9 * hp.HP_LIMITBAND(*PIPE))


def test_the_band_is_about_the_flattened_pipe():
    median = hp.HP_LIMITBAND(*PIPE, flattened=0.002, wall=0.0003)[1]
    assert median == pytest.approx(hp.HP_QMAX(*PIPE, flattened_thickness=0.002, **WALL), rel=0.03)


def test_arrays_give_what_single_cells_do_and_spare_the_good_elements():
    sizes, bends = [0.0015, 0.002, 0.003, 0.006], [0, 45, 0, 90]
    found = np.ravel(hp.HP_QMAX(*PIPE, flattened_thickness=sizes, bend_angle=bends, **WALL))
    alone = [hp.HP_QMAX(*PIPE, flattened_thickness=sizes[i], bend_angle=bends[i], **WALL) for i in (1, 2, 3)]
    assert math.isnan(found[0]) and found[1:] == pytest.approx(alone)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"flattened_thickness": 0.0015}, "crushes the pipe shut.*more than 1.6 mm"),
        ({"flattened_thickness": 0.0005}, "crushes the pipe shut.*more than 1.6 mm"),
        ({"flattened_thickness": 0.0005, "wick": "any", "outer_diameter": None}, "crushes the pipe shut"),
        ({"flattened_thickness": 0.0012, "outer_diameter": None}, "crushes the pipe shut.*more than 1.4 mm"),
        ({"flattened_thickness": 0.007}, "at most the outer diameter, 6 mm"),
        ({"bend_radius": 0.015}, "at least 3 diameters, 18 mm"),
        ({"bend_radius": 0.1}, "at least 314.2 mm long"),
        ({"bend_angle": -5}, "bend.angle is -5"),
        ({"heated_fraction": 0}, "heated.fraction is 0"),
        ({"outer_diameter": 0.007}, "3, 4, 5, 6, 8, 10, 12 mm"),
        ({"fluid": "methanol"}, "copper and water"),
    ],
)
def test_a_refusal_names_what_would_work(changes, words):
    with pytest.raises(InputError, match=words):
        processor(**changes)


def test_a_function_needs_the_wall_to_flatten_a_pipe():
    with pytest.raises(InputError, match="wall_thickness is blank"):
        hp.HP_QMAX(*PIPE, flattened_thickness=0.003)


@pytest.mark.parametrize("height", [2.0, 3.0, 5.0])
def test_the_wall_as_a_frame_by_summing_its_loads(height):
    wall, section = 0.3, Section.of(6.0, height)
    radius, half = (height - wall) / 2, section.flat / 2
    along = (np.arange(4000) + 0.5) / 4000 * (half + math.pi * radius / 2)
    turned = np.maximum(along - half, 0) / radius
    x, y = np.minimum(along, half) + radius * np.sin(turned), radius * np.cos(turned)
    # About each point: the tension at the cut in mid-face, and the pressure on the chord from there.
    moment = radius * (radius - y) - (x**2 + (radius - y) ** 2) / 2
    moment -= moment.mean()  # neither end of a quarter can turn
    stress = (radius + half * np.sin(turned)) / wall + 6 * abs(moment) / wall**2
    assert section.wall_stresses(wall)[1] == pytest.approx(stress.max(), rel=1e-4)


def test_flat_faces_bulge_where_a_round_tube_holds():
    assert processor(max_temperature=150, flattened_thickness=None)["status"] == "PASS"
    flat = processor(max_temperature=150)
    assert flat["status"] == "FAIL" and "would bulge" in said(flat.outcome)
    least = hp.HP_MINWALL("water", 150, 0.006, "copper", flattened_thickness=0.003)
    assert flat["min_wall_thickness"] == pytest.approx(least)
    assert processor(max_temperature=150, wall_thickness=least)["wall_margin"] == pytest.approx(0, abs=1e-9)
    assert processor(max_temperature=150, wick="sintered")["wall_thickness"] == pytest.approx(0.0005)


@pytest.mark.parametrize(("wall", "status", "words"), [(0.0003, "MARGINAL", "may dent"), (0.0002, "FAIL", "cave in")])
def test_the_vacuum_on_a_wide_face(wall, status, words):
    found = processor(outer_diameter=0.008, flattened_thickness=0.0025, wall_thickness=wall, max_temperature=80)
    assert found["status"] == status and words in found.outcome.findings[0].words


def test_a_design_keeps_to_tubes_that_take_the_shape():
    found = processor(outer_diameter=None, wick="any", bend_radius=0.015, duty=100)
    assert 0.003 <= found["outer_diameter"] <= 0.005
    assert found["status"] == "FAIL" and found.outcome.findings[0].remedies[0].more == "flattened_thickness"


def test_the_search_lists_flattened_pipes_that_pass_as_cases():
    asked = 20, 60, 60, 0.03, 0.15, 0.06
    shape = {"flattened_thickness": 0.003, "bend_angle": 180}
    _, *designs = hp.HP_BESTDESIGNS(*asked, fluid="water", material="copper", **shape)
    assert designs
    for _, _, _, outer, inner, wick, _, _, margin, _ in designs:
        found = processor(duty=20, outer_diameter=outer, inner_diameter=inner, wick=wick, max_temperature=None)
        assert found["status"] == "PASS" and found["margin"] == pytest.approx(margin)


def test_the_stock_and_its_models():
    assert [round(row[0] * 1000) for row in hp.HP_STOCKPIPES()] == [3, 4, 5, 6, 8, 10, 12]
    assert processor()["wick"] == hp.HP_STOCKWICK("6 mm")
    names = [row[0] for row in hp.HP_TABLE(case_rows("wicked", False, **PROCESSOR), "models")]
    assert {"Flattened pipe", "Bent pipe (a maker's rule)", "Flattened tube, against bulging and caving in"} <= {*names}
