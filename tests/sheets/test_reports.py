import csv
import json

import openpyxl
import pytest

from hp_core import InputError, __version__
from hp_xl.files.csv_output import case_csv, csv_bytes
from hp_xl.files.output import write_whole
from hp_xl.kinds import KINDS

from ..support import case_rows, example_results, report_json, results, run


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pipe.csv").write_bytes(case_csv(case_rows("wicked", method="chi", result_units="SI")))
    return tmp_path


_ORDER = ("Project", "Key results", "Findings", "Sketch", "Inputs", "Results", "Symbols", "References")


def cells(sheet):
    return [cell for row in sheet.iter_rows() for cell in row if cell.value is not None]


def last_row(sheet, label):
    return [[cell.value for cell in row] for row in sheet.iter_rows() if row[0].value == label][-1]


@pytest.mark.parametrize("kind", KINDS.items)
@pytest.mark.parametrize("ending", ["xlsx", "csv"])
@pytest.mark.slow
def test_a_new_file_of_each_kind_makes_a_report_of_plain_values(kind, ending):
    assert run("new", kind, f"new.{ending}").exit_code == 0
    printed = report_json(f"new.{ending}", "-o", "out.xlsx", "--units", "us" if ending == "csv" else "si")
    assert list(printed) == ["kind", "results", "warnings", "findings", "remedies"]
    assert printed["results"] == example_results(kind)
    book = openpyxl.load_workbook("out.xlsx")
    assert book["Report"]["A2"].value.startswith("PASS: ")
    for cell in (cell for sheet in book for cell in cells(sheet)):
        assert cell.data_type in "sn" and "{" not in str(cell.value)


def test_the_report_runs_from_verdict_to_version_with_methods_and_a_chart():
    assert run("report", "pipe.csv").exit_code == 0
    book = openpyxl.load_workbook("pipe-report.xlsx")
    column = [str(cell.value) for cell in book["Report"]["A"]]
    order = [column.index(heading) for heading in _ORDER]
    assert order == sorted(order) and __version__ in column[-1] and "not a pressure-vessel code" in column[-2]
    assert len(book["Report"]._images) == 1
    _, value, unit, method = last_row(book["Report"], "Boiling limit")
    assert (value, unit) == (pytest.approx(153.2, rel=0.005), "W") and "2σ/rn" in method
    (chart,) = book["Limits"]._charts
    assert len(chart.series) == 7 and chart.y_axis.scaling.logBase == 10
    assert {"Uncertainty", "Alternatives"} <= set(book.sheetnames)


def test_us_units():
    assert "100 Btu/h" in run("report", "pipe.csv", "--units", "US").stdout
    sheet = openpyxl.load_workbook("pipe-report.xlsx")["Report"]
    assert last_row(sheet, "Outer diameter")[1:3] == [0.75, "in"]
    assert last_row(sheet, "Temperature")[1:3] == [pytest.approx(400), "°F"]


def test_json_alone_writes_nothing(folder):
    assert len(report_json("pipe.csv", "--tables")["tables"]["limits"]) > 10
    assert [path.name for path in folder.iterdir()] == ["pipe.csv"]


def test_bad_input_is_status_2_with_one_message_and_no_file(folder):
    (folder / "bad.csv").write_bytes(case_csv(case_rows("wicked", temperature=-23)))
    result = run("report", "bad.csv")
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.count("\n") == 1 and "frozen" in result.stderr
    assert not list(folder.glob("*.xlsx"))
    assert "no file" in run("report", "absent.csv").stderr


def test_no_ones_file_is_overwritten_unasked(folder):
    run("new", "wicked")
    template = (folder / "wicked.xlsx").read_bytes()
    assert run("new", "wickless", "wicked.xlsx").exit_code == 2
    assert run("report", "pipe.csv", "-o", "wicked.xlsx").exit_code == 2
    assert "is the input" in run("report", "wicked.xlsx", "-o", "./wicked.xlsx", "--force").stderr
    assert (folder / "wicked.xlsx").read_bytes() == template
    assert run("report", "pipe.csv", "-o", "wicked.xlsx", "--force").exit_code == 0


def test_a_cases_data_file_is_an_input_too(folder):
    book = openpyxl.Workbook()
    for row in KINDS["rig"].example["data"]:
        book.active.append(row)
    book.save("runs.xlsx")
    (folder / "rig.csv").write_bytes(case_csv(case_rows("rig", data="runs.xlsx")))
    assert "is the input" in run("report", "rig.csv", "-o", "runs.xlsx", "--force").stderr


def test_only_a_report_that_nobody_has_saved_is_replaced(folder):
    assert [run("report", "pipe.csv", "-o", "out.xlsx").exit_code for _ in range(2)] == [0, 0]
    openpyxl.load_workbook("out.xlsx").save("out.xlsx")
    assert "already exists" in run("report", "pipe.csv", "-o", "out.xlsx").stderr
    assert [run("report", "pipe.csv").stdout.split()[-1] for _ in range(2)] == [
        "pipe-report.xlsx",
        "pipe-report-2.xlsx",
    ]


def test_a_failed_write_leaves_the_old_file_and_no_scrap(folder, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    before = (folder / "pipe.csv").read_bytes()
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match="No space"):
        write_whole(folder / "pipe.csv", b"new", overwrite=True)
    assert [path.read_bytes() for path in folder.iterdir()] == [before]


BATCH = """\
name,kind,fluid,material,temperature (°C),duty,evaporator length,condenser length,source temperature,sink temperature
,,,,,W,mm,mm,,
=1+1,wicked,water,copper,80,100,100,200,,
@frozen,wicked,water,copper,-5,100,100,200,,
+tall,wickless,water,copper,,,1000,1000,70,60
-hard,wicked,water,aluminium,80,100,100,200,,
"""


def test_a_table_of_cases_goes_on_past_a_bad_one(folder):
    (folder / "many.csv").write_text(BATCH, encoding="utf-8")
    result = run("report", "many.csv", "pipe.csv", "absent.csv", "-o", "all.xlsx", "--each", "each")
    assert result.exit_code == 2 and "[6/6]" not in result.stderr and "2 of 6 cases" in result.stderr
    book = openpyxl.load_workbook("all.xlsx")
    rows = list(book["Summary"].iter_rows(min_row=5, values_only=True))
    assert [(row[0], row[2]) for row in rows] == [
        ("=1+1", "PASS"),
        ("@frozen", "ERROR"),
        ("+tall", "PASS"),
        ("-hard", "FAIL"),
        ("pipe.csv", "PASS"),
        ("absent.csv", "ERROR"),
    ]
    assert "frozen" in rows[1][3]
    assert sorted(path.name for path in (folder / "each").iterdir()) == sorted(row[5] for row in rows if row[5])
    for written in (book, *map(openpyxl.load_workbook, (folder / "each").iterdir())):
        assert not [cell for sheet in written for cell in cells(sheet) if cell.data_type == "f"]


def test_a_row_of_a_table_equals_the_same_case_alone(folder):
    (folder / "many.csv").write_text(BATCH, encoding="utf-8")
    first, second, *_ = json.loads(run("report", "many.csv", "--json").stdout)
    alone = results(
        "wicked",
        False,
        fluid="water",
        material="copper",
        temperature=80,
        duty=100,
        evaporator_length=0.1,
        condenser_length=0.2,
    )
    assert first["results"] == pytest.approx(alone) and "frozen" in second["error"]


def test_text_in_a_csv_is_never_a_formula():
    line = csv_bytes([["=1+1", "+a", " -b", "@c", -1.5, "plain"]]).decode("utf-8-sig")
    assert next(csv.reader([line])) == ["'=1+1", "'+a", "' -b", "'@c", "-1.5", "plain"]
