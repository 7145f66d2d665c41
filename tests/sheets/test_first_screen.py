"""What a user sees and does on a template, calculated without a spreadsheet program."""

import datetime
import io
import re

import openpyxl
import pytest

from hp_xl.cases.conversion import in_units, is_foreign
from hp_xl.cases.outcome import solve_file, solve_range
from hp_xl.functions import HP_CHARTPOINTS, HP_OVERVIEW
from hp_xl.hosts.headless import recalculate
from hp_xl.kinds import KINDS
from hp_xl.sheets.charts import series_colours
from hp_xl.sheets.template import template_bytes, template_with_values
from hp_xl.units.dimension import Dimension

from ..support import CHECKOUT, WORKBOOKS, example_results, in_checkout, jobs, run

EACH_JOB = pytest.mark.parametrize("kind", jobs().values(), ids=jobs())
SI_FIGURE = re.compile(r"\d (°C|K|mm|m|k?W|k?Pa|kg/[sh])(?![\w/²])")


class Edited:
    """A shipped template after some typing. A key is an input's label or a cell's address."""

    def __init__(self, folder, name, changes):
        book = openpyxl.load_workbook(WORKBOOKS / f"{name}.xlsx")
        self.rows = {row[0].value: row[0].row for row in book["Case"].iter_rows()}
        for key, value in changes(self.rows).items() if callable(changes) else changes.items():
            book["Case"][f"B{self.rows[key]}" if key in self.rows else key] = value
        self.path = folder / "edited.xlsx"
        book.save(self.path)
        self.result = recalculate(self.path.read_bytes(), name)
        self.book = openpyxl.load_workbook(io.BytesIO(self.result.content), data_only=True)
        self.verdict, self.warnings = self.book["Case"]["A3"].value, self.book["Case"]["A4"].value

    def cells(self, name):
        ((sheet, address),) = self.book.defined_names[name].destinations
        return self.book[sheet][address].value.split()


def end_of(rows):
    return next(row for label, row in rows.items() if str(label).startswith("# End"))


@EACH_JOB
@pytest.mark.slow
def test_a_template_makes_few_calls_and_has_its_chart_under_a_frozen_verdict(kind):
    book = openpyxl.load_workbook(io.BytesIO(template_bytes(kind)))
    cells = [cell for sheet in book for cell in sheet._cells.values() if cell.data_type == "f"]
    calls = sum(len(re.findall(r"HP_[A-Z]+\(", getattr(cell.value, "text", cell.value))) for cell in cells)
    assert 3 <= calls <= 60
    sheet = book["Case"]
    assert sheet.freeze_panes == "A6" and sheet._charts[0].anchor._from.row == 5
    assert sum(sheet.row_dimensions[row].height for row in range(1, 6)) < 115  # points
    for name in {"Case", "Results", "Warnings", "Charts", "Steps"} & set(book.sheetnames):
        # Pixels: the widest that Calc was seen to draw them, and the room beside its sidebar's tabs.
        assert 7.8 * sum(column.width for column in book[name].column_dimensions.values()) <= 1238, name
    assert set(kind.key_results) <= set(kind.results) and set(kind.main_inputs) <= set(kind.inputs)


def test_the_warning_line_counts_the_warnings_and_leads_with_the_one_about_the_plant():
    kind = KINDS["exchanger"].on_example("air handler")
    book = openpyxl.load_workbook(io.BytesIO(template_with_values(kind)), data_only=True, read_only=True)
    (line, pointer), outcome = book["Case"]["A4"].value.split("\n"), solve_range(kind.example_rows())
    count, notes = len(outcome.warnings), sum(finding.severity == "note" for finding in outcome.findings)
    assert count > 1 and line.startswith(f"1 of {count} to act on • Warning: ") and line.endswith("protect that coil")
    assert notes and pointer.startswith(f"The Warnings sheet has {count} findings and {notes} note")


@in_checkout
def test_each_job_has_its_picture():
    assert sorted(path.stem for path in (CHECKOUT / "docs" / "templates").glob("*.png")) == sorted(jobs())


@EACH_JOB
def test_no_example_is_a_mixture_and_each_converts_to_the_same_job(kind):
    other = in_units(kind, "si" if kind.system == "us" else "us")
    for each in kind, other:
        for name in each.example:
            if isinstance(dimension := each.inputs[name].type, Dimension):
                assert not is_foreign(dimension.unit(each.example_entry(name)[1] or ""), dimension, each.system), name
    before, after = (solve_range(each.example_rows()) for each in (kind, other))
    assert after.solution.status == before.solution.status
    if "tube_series" not in kind.example:  # or another stock is chosen from
        first = next(result for result in before.key_results() if result.numeric)
        assert after.core_value(first) == pytest.approx(before.core_value(first), rel=0.01)
    american = before if kind.system == "us" else after
    words = " ".join([american.verdict(), *american.warnings_in("us")])
    assert not SI_FIGURE.search(re.sub(r"\S+ x \S+ mm", "", words))


def test_new_converts_the_inputs(tmp_path):
    assert run("new", "exchanger", tmp_path / "us.csv", "--units", "US").exit_code == 0
    given = solve_file(tmp_path / "us.csv").case.given
    assert given["hot_inlet_temperature"] == (464, "°F")
    assert given["allowed_hot_pressure_drop"] == (1.004, "inH2O")
    assert given["outer_diameter"] == (1.26, "in")


def test_the_switch_reaches_the_verdict_results_tables_and_charts(tmp_path):
    edited, si = Edited(tmp_path, "exchanger", {"result units": "US"}), example_results("exchanger")
    assert not edited.result.failures and ["passivated" in each for each in edited.result.warnings] == [True]
    assert "Btu/h" in edited.verdict and edited.verdict == solve_file(edited.path).verdict()
    results = {label: (value, unit) for label, value, unit, *_ in edited.book["Results"].values}
    assert results["Fan power"] == (pytest.approx(si["fan_power"] / 745.7, rel=1e-5), "hp")
    assert results["Hot pressure drop"] == (pytest.approx(si["hot_pressure_drop"] / 249.089, rel=1e-5), "in. w.g.")
    assert [edited.book["Rows"][cell].value for cell in ("C5", "C6")] == ["°F", pytest.approx(464)]
    assert "(°F)" in edited.book["Case"]["F5"].value and edited.book["Case"]["B2"].value.endswith(" Btu/h")


@pytest.mark.parametrize(
    ("label", "column", "typed"),
    [("duty", "B", "lots"), ("duty", "C", "furlongs"), ("temperature", "B", -5), ("fluid", "B", None)],
)
def test_a_mistake_names_its_cell_and_marks_it(tmp_path, label, column, typed):
    edited = Edited(tmp_path, "wicked", lambda rows: {f"{column}{rows[label]}": typed})
    address = f"{column}{edited.rows[label]}"
    assert edited.verdict.startswith(f"Error: {address}: ")
    assert edited.cells("wrong_cells") == [address]


def test_a_range_anywhere_on_a_sheet_names_its_own_cells():
    case = [["kind", "selection"], ["low temperature", "warm"], ["high temperature", 90]]
    assert HP_OVERVIEW(case, "$AB$20")[2][0] == "AC21"


def test_a_mistake_in_the_data_or_a_repeated_label_marks_its_cells():
    rows = KINDS["fitting"].example_rows()
    rows[-1][1] = "lots"
    assert HP_OVERVIEW(rows, "A1")[2][0] == f"B{len(rows)}"
    case = [["kind", "selection"], ["low temperature", 20], ["high temperature", 90], ["low temperature", 30]]
    assert HP_OVERVIEW(case, "A1")[2][0] == "A4 A2"


def test_the_rows_that_a_case_does_not_use_follow_its_inputs(tmp_path):
    edited = Edited(tmp_path, "wicked", {"wick": "screen"})
    unused = edited.cells("unused_cells")
    assert f"B{edited.rows['groove width']}" in unused and f"B{edited.rows['mesh']}" not in unused


@pytest.mark.parametrize("name", ["wicked", "fitting"])
def test_scratch_work_breaks_neither_the_sheet_nor_the_report(tmp_path, name):
    def scratch(rows):
        below = end_of(rows) + 1
        return {f"A{below}": "duty", f"B{below}": "=1/0", f"A{below + 3}": '="x"&B7', "K9": "=2*3", "L40": "note"}

    edited = Edited(tmp_path, name, scratch)
    assert edited.verdict == solve_file(edited.path).verdict() == example_results(name)["verdict"]


def test_runs_past_the_end_of_the_data_are_not_ignored_quietly(tmp_path):
    below = Edited(tmp_path, "fitting", lambda rows: {f"A{end_of(rows) + 5}": 0.02})
    assert "are not read" in below.warnings and "are not read" in solve_file(below.path).warnings[0]
    over = Edited(tmp_path, "fitting", lambda rows: {f"A{end_of(rows)}": 0.02})
    assert over.verdict.startswith("Error: the data runs past")


def test_a_title_above_a_case_fills_the_title_block_and_is_never_a_mistake(tmp_path):
    book = openpyxl.Workbook()
    titles = [["Project", "Mill 2", "sheet 1"], ["Date", datetime.date(2025, 3, 4)], ["Project", "x"], ["Dates", 3]]
    for row in [*titles, ["label", "value", "unit"], *KINDS["selection"].example_rows()]:
        book.active.append(row)
    book.save(tmp_path / "case.xlsx")
    block = solve_file(tmp_path / "case.xlsx").title_block()
    assert (block["Project"], block["Date"], block["By"]) == ("Mill 2", "2025-03-04", "")


@pytest.mark.parametrize("name", ["wicked", "wickless"])
def test_the_limits_chart_stays_near_the_duty(name):
    _, legend, *points = HP_CHARTPOINTS(KINDS[name].example_rows(), "limits", 1, 21)
    heights = [cell for row in points for cell in row[3::2]]
    results = example_results(name)
    assert min(heights) < results["max_power"] <= max(heights) < 200 * min(heights)
    assert results["viscous_limit"] > max(heights) and "Viscous (off the chart)" in legend


def test_the_exchangers_profile_has_red_for_hot_blue_for_cold_the_wall_and_the_dew_point():
    spec = KINDS["exchanger"].table["rows"].charts[0]
    for name, colour in zip(spec.series, series_colours(spec), strict=True):
        red, _, blue = bytes.fromhex(colour)
        assert red > blue if name.startswith("hot") else blue > red or not name.startswith("cold")
    _, legend, first, *_ = HP_CHARTPOINTS(KINDS["exchanger"].example_rows(), "rows", 1, 10)
    drawn = dict(zip(legend, first, strict=True))
    assert drawn["Vapour"] < drawn["Wall"] < drawn["Hot out"]
    assert drawn["Dew point at inlet"] == pytest.approx(56.2, abs=0.3)  # steam tables, at 16.5% of 1 atm
