import re
from pathlib import Path

import pytest

from hp_core.container.proof import proof_pressure
from hp_core.container.stress import ROOM_TEMPERATURE
from hp_core.properties.materials import MATERIALS
from hp_xl.cases.outcome import solve_file
from hp_xl.exports.datasheet import datasheet_of
from hp_xl.exports.pdf.datasheet import datasheet_pdf

from ..support import run, solve
from .reading import letters_of, pages_of, save_case

TUBE = {"material": "copper", "outer_diameter": "25 mm", "wall_thickness": "1 mm"}


@pytest.mark.parametrize("kind", ["wicked", "wickless", "cooler", "gas-loaded", "exchanger", "wrap-around"])
def test_a_datasheet_is_one_legible_page(kind):
    pdf = datasheet_pdf(datasheet_of(solve(kind, **(TUBE if kind == "gas-loaded" else {}))))
    (page,) = pages_of(pdf)
    for words in ("Process data", "Construction", "Charge", "Design pressure", "Test pressure", "Acceptance tests"):
        assert words in page
    assert "not calculated" not in page and "{" not in page
    assert min(size for size, _ in letters_of(pdf)) >= 8


def test_the_pressures_follow_the_steam_table():
    run("export", "datasheet", save_case("exchanger"))
    (page,) = pages_of("case-datasheet.pdf")
    inside, design, test = (float(re.search(rf"([\d.]+) bar {end}", page)[1]) for end in ("abs", "across", "gauge"))
    assert inside == pytest.approx(33.47, rel=1e-3)  # water at 240 °C
    assert design == pytest.approx(inside - 1.013, abs=0.01)
    assert 1.499 <= test / design < 1.6 and "not a PASS" not in page


def test_a_metal_that_is_weaker_hot_is_proved_higher_and_none_lower():
    copper = MATERIALS["copper"]
    cold = copper.allowable_stress(ROOM_TEMPERATURE)
    assert [proof_pressure(2e5, copper, share * cold) for share in (0.5, 1, 2)] == pytest.approx([6e5, 3e5, 3e5])


@pytest.mark.slow
def test_a_failing_design_says_so_first_and_stays_on_one_page():
    outcome = solve("exchanger", wall_thickness="1.2 mm", material="aluminium", row_fluids="rows 1-2: toluene")
    (page,) = pages_of(datasheet_pdf(datasheet_of(outcome)))
    assert page.startswith("NOT FOR ORDER: this design is FAIL") and "Rows 1 to 2 toluene" in page


@pytest.mark.parametrize(("kind", "words"), [("selection", "is for the kinds"), ("gas-loaded", "needs real pipes")])
def test_a_case_with_nothing_to_buy_is_refused(kind, words, folder):
    result = run("export", "datasheet", save_case(kind))
    assert result.exit_code == 2 and words in result.stderr and not list(folder.glob("*.pdf"))


def test_a_wicked_pipe_has_a_build_sheet():
    def sheet(**changes):
        outcome = solve("wicked", **changes)
        return outcome, {row["item"]: row["detail"] for row in outcome.rows(outcome.kind.table["build_sheet"])}

    outcome, rows = sheet(method="chi")
    assert float(rows["Charge"].split()[0]) == pytest.approx(outcome.results()["charge"] * 1000, rel=1e-3)
    assert "layers of cleaned screen" in rows["2. Fit the wick"] and "{" not in "".join(rows.values())
    assert next(iter(sheet(duty=1e4)[1])) == "Do not build yet"


def test_an_air_handlers_coil_can_be_quoted_from_its_datasheet():
    run("new", "exchanger", "air.csv", "--example", "air handler", "--units", "us")
    run("export", "datasheet", "air.csv")
    (page,) = pages_of("air-datasheet.pdf")
    wanted = "aluminium, 0.006 in thick, 12 an inch", "24 in along the pipes × 60 in", "5000 cfm"
    wanted += "wet bulb 78 °F; in at 95 °F", "Bypass damper Required", "of the cold stream bypassed"
    assert [words for words in wanted if words not in page] == []
    Path("open.csv").write_text(Path("air.csv").read_text("utf-8").replace(",bypass", ",none"), "utf-8")
    duty = solve_file("open.csv").solution.values["duty"] * 3.412142
    assert float(re.search(r"calculated duty is ([\d,]+)", page)[1].replace(",", "")) == float(f"{duty:.4g}")


def test_water_in_steel_must_be_passivated_and_each_row_has_its_charge():
    outcome = solve("exchanger", material="carbon steel", fluid="water")
    sheet = datasheet_of(outcome)
    assert dict(sheet.tests)["Passivation"].startswith("Required for water with carbon steel")
    grams = [float(figure) for figure in re.findall(r"[\d.]+", sheet.left["Charge"][0][1])]
    assert grams == pytest.approx([1e3 * row["charge"] for row in outcome.rows(outcome.kind.table["rows"])], rel=1e-3)
    assert "Passivation" not in dict(datasheet_of(solve("wicked")).tests)


def test_rows_keep_their_numbers_where_one_has_no_charge():
    outcome = solve("exchanger", rows=6, pipes_per_row=30, row_fluids="rows 1-2: ammonia")  # past its critical point
    outcome.remedies = []
    charge = dict(datasheet_of(outcome).left["Charge"])
    assert charge["Rows 1 to 2"] == "ammonia, charge not calculated" and charge["Rows 3 to 6"].startswith("water")


def test_supports_and_a_tilt_are_ordered_with_the_bundle():
    built = {"rows": 6, "pipes_per_row": 30, "hot_outlet_temperature": None, "support_spacing": 0.8}
    wicked = {"wick": "sintered: particle diameter 0.2 mm; porosity 50%; thickness 2 mm", "adverse_tilt": -20}
    outcome = solve("exchanger", **built, **wicked)
    outcome.remedies = []
    sheet = datasheet_of(outcome)
    assert dict(sheet.right["Construction"])["Support spacing"] == "0.8 m"
    assert dict(sheet.left["Process data"])["Adverse tilt"] == "-20 deg"


def test_a_gas_loaded_pipe_has_its_reservoir_and_its_gas():
    sheet = datasheet_of(solve("gas-loaded", **TUBE, reservoir_volume="50 cm³", other_length=0.3))
    assert {"Reservoir volume", "Other length", "Vapour diameter"} <= set(dict(sheet.right["Construction"]))
    assert "Gas amount" in dict(sheet.left["Charge"])


def test_a_wall_that_is_checked_under_the_hot_inlet_needs_a_damper():
    def construction(**changes):
        return dict(datasheet_of(solve("exchanger", **changes)).right["Construction"])

    assert "under 220 °C" in construction(max_temperature=220)["Hot bypass"]
    assert "Hot bypass" not in construction()
