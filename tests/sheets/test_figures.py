"""Papers, workbook reports and templates write a number alike."""

import io

import openpyxl
import pytest

from hp_xl.kinds import KINDS
from hp_xl.recalc import evaluate_formula
from hp_xl.sheets.content import printed
from hp_xl.sheets.page import number_format
from hp_xl.sheets.report import report_bytes
from hp_xl.sheets.template import figure_formats, template_bytes

from ..support import solve


@pytest.mark.parametrize(
    ("number", "unit", "text"),
    [
        (54.6312, "%", "55"),
        (3.917, "%", "3.9"),
        (12.5, "%", "12.5"),
        (99.623, "%", "99.6"),
        (-9.99996, "°F", "-10"),
        (80.25, "°C", "80.25"),
        (204.444, "°C", "204.4"),
        (0.4321, "K", "0.43"),
        (0.00321, "Δ°F", "0.0032"),
        (0.0, "W", "0"),
        (0.75, "in", "0.75"),
        (45.1946, "W", "45.19"),
        (1234.56, "W", "1235"),
        (17348.0, "W", "17,348"),
        (0.00012346, "m", "0.0001235"),
        (0.54631, "", "0.5463"),
        (3.75e-11, "m²", "3.75e-11"),
        (9.205e8, "Pa", "9.205e+08"),
    ],
)
def test_a_number_is_written_alike_everywhere(number, unit, text):
    live = next(code for test, code in figure_formats(f"({number!r})", f'"{unit}"') if evaluate_formula(test)[0][0])
    shown = [evaluate_formula(f'TEXT({number!r},"{code}")')[0][0] for code in (live, number_format(number, unit))]
    assert [printed(number, unit), *map(str.lower, shown)] == [text] * 3


def test_a_reports_cells_are_formatted_for_their_units():
    sheet = openpyxl.load_workbook(io.BytesIO(report_bytes(solve("wicked", method="chi"), "us")))["Report"]
    formats = {label.value: value.number_format for label, value, *_ in sheet.iter_rows()}
    assert [formats[label] for label in ("Margin", "Temperature", "Outer diameter")] == ["0", "0", "0.00"]


def test_a_templates_formats_look_at_each_numbers_own_unit():
    book = openpyxl.load_workbook(io.BytesIO(template_bytes(KINDS["wickless"])))
    for sheet, unit in (("Results", "C{row}"), ("Steps", "C{row}"), ("Limits", "{column}$5")):
        ranges = [each for each in book[sheet].conditional_formatting if each.rules[0].dxf.numFmt]
        assert ranges
        for each in ranges:
            first = book[sheet][str(each.sqref).partition(":")[0]]
            wanted = figure_formats(first.coordinate, unit.format(row=first.row, column=first.column_letter))
            assert [(rule.formula[0], rule.dxf.numFmt.formatCode) for rule in each.rules] == wanted
