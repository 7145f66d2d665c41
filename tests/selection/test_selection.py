import numpy as np
import pytest

from hp_core import InputError
from hp_core.selection import assess, rank_fluids, rank_materials
from hp_xl import functions as f

from ..saturated import near, saturated
from ..support import results, solve

HANDBOOK = (
    "helium, nitrogen, ammonia, R11, pentane, R113, acetone, methanol, Flutec PP2, ethanol, heptane, water, "
    "Flutec PP9, Thermex, mercury, caesium, potassium, sodium, lithium, silver"
)


def records(grid):
    return [dict(zip(grid[0], row, strict=True)) for row in grid[1:]]


def test_merit_numbers():
    s = saturated("ammonia", 20)
    assert f.HP_MERIT("ammonia", 20) == near(s.sigma * s.rl * s.h / s.ml)
    assert f.HP_MERIT("ammonia", 20, "wickless") == near((s.h * s.kl**3 * s.rl**2 / s.ml) ** 0.25)


@pytest.mark.parametrize("pipe_type", ["wicked", "wickless"])
def test_every_fluid_is_ranked_by_its_worst_merit_within_its_standing(pipe_type):
    rows = records(f.HP_RANKFLUIDS(40, 90, pipe_type))
    by_name = {row["fluid"]: row for row in rows}
    assert set(by_name) >= {*HANDBOOK.split(", "), "R134a", "R1234yf", "R1233zd(E)"}
    suited = [row for row in rows if row["standing"] == "in its useful range"]
    assert rows[: len(suited)] == suited == sorted(suited, key=lambda row: -row["merit_number"])
    for row in suited:
        assert row["merit_number"] == near(f.HP_MERIT(row["fluid"], np.linspace(40, 90, 51), pipe_type).min())
    assert [by_name["ammonia"][end] for end in ("low_pressure", "high_pressure")] == near(
        [saturated("ammonia", t).p for t in (40, 90)]
    )
    assert "frozen" in by_name["sodium"]["notes"] and "critical" in by_name["CO2"]["notes"]
    assert all("banned" in by_name[name]["regulation"] for name in ("R11", "R113"))
    assert "phased out" in by_name["R123"]["regulation"]


@pytest.mark.parametrize(
    ("low", "high", "fluid"),
    [(-200, -175, "nitrogen"), (-40, 20, "ammonia"), (50, 150, "water"), (700, 900, "sodium"), (1300, 1500, "lithium")],
)
def test_the_customary_fluid_wins_its_range(low, high, fluid):
    assert results("selection", low_temperature=low, high_temperature=high)["best_fluid"] == fluid


@pytest.mark.parametrize(("goal", "column", "sign"), [("weight", "weight", 1), ("temperature drop", "conductance", -1)])
def test_materials_rank_by_compatibility_and_then_by_the_goal(goal, column, sign):
    rows = records(f.HP_RANKMATERIALS("ammonia", 60, goal))
    order = ["compatible", "unknown", "incompatible"]
    assert rows == sorted(rows, key=lambda row: (order.index(row["compatibility"]), sign * row[column]))
    density, k = (f.HP_MATPROP("copper", name, 60) for name in ("density", "conductivity"))
    strength = 4 * 5.28 * 6.894757e6  # 140 °F, between the code's 6 ksi at 100 °F and 5.1 at 150 °F
    assert [rows[-1]["weight"], rows[-1]["conductance"]] == pytest.approx([density / strength, k * strength], rel=0.003)


def test_creep_decides_between_hot_materials():
    assert f.HP_MATPROP("Inconel", "strength", 600) > f.HP_MATPROP("304", "strength", 600)
    names = [row["material"] for row in records(f.HP_RANKMATERIALS("sodium", 600))]
    assert names[:3] == ["stainless 316", "stainless 304", "Inconel 600"]


def test_a_material_past_its_code_or_its_limit_says_so():
    assert results("selection", low_temperature=700, high_temperature=900)["status"] == "MARGINAL"
    notes = {row["material"]: row["notes"] for row in records(f.HP_RANKMATERIALS("sodium", 900))}
    assert notes["copper"] == "too hot for it"
    assert notes["stainless 316"] == "above 815.6 °C it needs your own allowable stress"


def test_what_the_best_materials_figures_warn_of_is_a_finding():
    for high, brittle in ((233.15, True), (273.15, False)):
        best = next(row for row in rank_fluids(223.15, high) if row.fluid.name == "ammonia")
        steel = next(row for row in rank_materials(best.fluid, high) if row.name == "carbon steel")
        assert ("brittle" in [each.code for each in assess(best, 223.15, high, best.fluid, steel)]) == brittle


def test_ranges_that_nothing_suits():
    assert results("selection", low_temperature=-250, high_temperature=500)["status"] == "FAIL"
    lithium = results("selection", low_temperature=1300, high_temperature=1500)
    assert lithium["status"] == "MARGINAL" and "best_material" not in lithium
    with pytest.raises(InputError, match="high_temperature is 90 °C, where CO2"):
        solve("selection", low_temperature=0, fluid="CO2")
