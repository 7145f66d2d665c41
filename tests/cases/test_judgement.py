"""The verdict, the remedies and the findings, as each kind of reader gets them."""

import io
import json
import re

import openpyxl
import pytest

from hp_xl.cases.outcome import solve_range
from hp_xl.files.csv_output import case_csv
from hp_xl.functions import HP_OVERVIEW, HP_TABLE
from hp_xl.kinds import KINDS
from hp_xl.sheets.template import template_with_values

from ..papers.reading import pages_of
from ..support import case_rows, jobs, report_json, run

# Too much duty, a wall too thin for a stall, no allowance for tolerances, and water above its usual range.
FAILING = case_rows("wicked", duty=(200, "Btu/h"), wall_thickness=(0.02, "in"), result_units="US")
LABELS = ["Remedy", "Fault", "Doubt", "Warning", "Note"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "case.csv").write_bytes(case_csv(FAILING))


def assert_in_order_and_each_once(text):
    """The verdict has the first remedy and the first finding, and the rest follow under their own names."""
    outcome, text = solve_range(FAILING), " ".join(text.split())
    cause, *others = outcome.rows(outcome.kind.table["findings"], "us")
    assert {"fault", "warning", "note"} <= {each["severity"] for each in others} and len(outcome.remedies) > 1
    lines = [
        f"FAIL: {cause['text']}. Try {outcome.remedies[0].change}",
        *(f"Remedy: {trial.change}" for trial in outcome.remedies[1:]),
        *(f"{each['severity'].capitalize()}: {each['text']}" for each in others),
    ]
    assert (places := [text.index(line) for line in lines]) == sorted(places)
    assert [text.count(each["text"]) for each in (cause, *others)] == [1] * (1 + len(others))
    labels = re.findall(rf"({'|'.join(LABELS)}): ", text)
    assert labels == sorted(labels, key=LABELS.index) and len(labels) == len(lines) - 1


@pytest.mark.parametrize("kind", jobs().values(), ids=jobs())
def test_an_examples_verdict_is_short_and_a_pass_has_two_warnings_at_most(kind):
    outcome = solve_range(kind.example_rows())
    for verdict in outcome.verdict("si"), outcome.verdict("us"):
        assert len(verdict) <= 250 and "…" not in verdict and "{" not in verdict
    assert outcome.solution.status != "PASS" or len(outcome.warnings) <= 2


def test_json_gives_findings_and_remedies_that_can_be_typed_in():
    printed = report_json("case.csv")
    findings, remedies = printed["findings"], printed["remedies"]
    assert {tuple(sorted(each)) for each in findings} == {("code", "severity", "state", "text")}
    assert {("past-limit", "fault", "design"), ("thin-wall", "fault", "stall")} <= {
        (each["code"], each["severity"], each["state"]) for each in findings
    }
    assert printed["warnings"] == [each["text"] for each in findings if each["severity"] != "note"]
    assert len(printed["warnings"]) < len(findings) and 1 <= len(remedies) <= 3
    for remedy in remedies:
        assert list(remedy) == ["set", "status"]
        rows = [row for row in FAILING if row[0] not in remedy["set"]]
        rows += [[label, value, None] for label, value in remedy["set"].items()]
        assert solve_range(rows).solution.status == remedy["status"] != "FAIL"


def test_the_tables_of_findings_and_remedies():
    printed = json.loads(run("report", "case.csv", "--json", "--tables").stdout)
    names, _, *rows = HP_TABLE(FAILING, "findings")
    assert names == ["severity", "code", "state", "text"] and rows[0][:3] == ["fault", "past-limit", "design"]
    assert [dict(zip(names, row, strict=True)) for row in rows] == printed["findings"] == printed["tables"]["findings"]
    assert "200 Btu/h" in rows[0][3] and printed["warnings"][0] == rows[0][3]  # the case asks for US units
    names, _, *rows = HP_TABLE(FAILING, "remedies")
    assert names == ["change", "status", "margin"]
    for (change, status, margin), remedy in zip(rows, printed["remedies"], strict=True):
        assert status == remedy["status"] and margin > 0 and all(label in change for label in remedy["set"])
    assert HP_TABLE(case_rows("wicked"), "remedies", 1, "change") == ""


@pytest.mark.parametrize("arguments", [(), ("--each", "each")], ids=["report", "summary"])
def test_a_workbook_and_a_pdf_give_the_whole_judgement(arguments):
    for name in ("out.xlsx", "out.pdf"):
        assert run("report", "case.csv", "-o", name, *arguments).exit_code == 0
    book = openpyxl.load_workbook("out.xlsx")
    assert not {"Findings", "Remedies"} & set(book.sheetnames)
    assert_in_order_and_each_once(" ".join(str(cell) for row in book.worksheets[0].values for cell in row))
    assert_in_order_and_each_once(" ".join(pages_of("out.pdf")))


def test_a_datasheet_names_each_finding_by_its_severity():
    result = run("export", "datasheet", "case.csv", "-o", "out.pdf")
    assert_in_order_and_each_once(*pages_of("out.pdf"))
    assert "\nFault: the wall is too thin" in result.stderr


def test_a_template_counts_what_is_to_be_acted_on_and_points_to_the_rest():
    kind = KINDS["wicked"]
    entries = {label.replace(" ", "_"): (value, unit) if unit else value for label, value, unit in FAILING[1:]}
    book = openpyxl.load_workbook(io.BytesIO(template_with_values(kind.with_example(entries))), data_only=True)
    assert_in_order_and_each_once(book["Warnings"]["A2"].value)
    (first, pointer), others = book["Case"]["A4"].value.split("\n"), len(solve_range(FAILING).warnings) - 1
    assert first.startswith(f"1 of {others} to act on • Fault: the wall is too thin")
    assert re.fullmatch(rf"The Warnings sheet has \d other remed\w+, {others} findings and \d notes?\.", pointer)


def test_a_saved_template_gets_an_overview_of_the_size_that_it_was_entered_in():
    old, new = HP_OVERVIEW(FAILING, "A1"), HP_OVERVIEW(FAILING, "A1", 10)
    assert [len(row) for row in old] == [2] * 9 and new[:9] == old and new[9][1].startswith("• Remedy: ")


def test_notes_are_set_apart_and_not_counted():
    case = KINDS["exchanger"].on_example("air handler").example_rows()
    severities = [finding.severity for finding in solve_range(case).findings]
    count, text = HP_OVERVIEW(case, "A1")[1]
    warnings, notes = text.split("\n\n")
    assert count == warnings.count("• Warning: ") == severities.count("warning")
    assert notes.count("• Note: ") == severities.count("note") > 0
