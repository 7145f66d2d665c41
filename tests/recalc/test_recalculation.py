import datetime
import io
import re

import openpyxl
import pytest
from click.testing import CliRunner
from openpyxl.chart import LineChart, Reference
from openpyxl.styles import Font
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula, DataTableFormula
from openpyxl.worksheet.table import Table
from pytest import approx

from hp_core import InputError
from hp_core.common.cautions import caution
from hp_xl.calls.catalogue import CATALOGUE, CellFunction
from hp_xl.calls.inputs import Input
from hp_xl.cli import hpxl
from hp_xl.files.archive import pack_workbook, unpack_workbook
from hp_xl.hosts.headless import recalculate
from hp_xl.units import NUMBER

from .books import ADD_IN, SHEET, book, edited, formulas, part, stored, with_links, with_parts, with_rows


def mm(inches):
    return f'HP_CONVERT({inches},"in","mm")'


def run(content):
    """The stored values, and the failures by address."""
    result = recalculate(content, "book.xlsx")
    return stored(result.content), {failure.address: failure for failure in result.failures}


def test_sheets_names_and_ordinary_functions():
    cells = {
        "A1": 2,
        "Other's sheet!A1": f"={mm('bore')}",
        "B1": "=ROUND('Other''s sheet'!A1*2,1)",
        "B2": '=IF(B1>100,"wide <&> ","narrow")',
        "B3": "=B1>100",
        "B4": "=in_mm+1",
        "B5": "=to_mm(3)",
        "B6": "=A9",
        "B7": '=TEXT(B1,"0.00E+00")&" mm"',
    }
    names = {"bore": "Rig!$A$1", "in_mm": mm("bore"), "to_mm": f"_xlfn.LAMBDA(_xlpm.x,{mm('_xlpm.x')})"}
    values, failures = run(book(cells, names))
    assert not failures
    expected = {"A1": 2, "B1": 101.6, "B2": "wide <&> ", "B3": True, "B4": 51.8, "B5": 76.2, "B6": 0}
    assert values == approx(expected | {"B7": "1.02E+02 mm"})


def test_a_sheets_own_name_comes_before_the_workbooks():
    def own_name(workbook):
        workbook["Rig"].defined_names["size"] = DefinedName("size", attr_text=mm(1))

    result = recalculate(book({"A1": "=size", "B!A1": "=size", "B!A2": "=Rig!size"}, {"size": mm(2)}, own_name), "b")
    assert stored(result.content) == approx({"A1": 25.4})
    assert stored(result.content, "B") == approx({"A1": 50.8, "A2": 25.4})


def test_only_values_change_and_the_bytes_are_repeatable():
    def dress(workbook):
        sheet = workbook["Rig"]
        sheet["B1"].font = Font(bold=True)
        chart = LineChart()
        chart.add_data(Reference(sheet, 2, 1, 2, 3))
        chart.set_categories(Reference(sheet, 1, 1, 1, 3))
        sheet.add_chart(chart, "D1")

    before = book({"A1": "a", "A2": "b", "A3": "c", "B1": f"={mm(10)}", "B2": "=1/0", "B3": 7}, prepare=dress)
    after = recalculate(before, "b").content
    assert after == recalculate(before, "b").content == recalculate(after, "b").content
    assert formulas(after) == formulas(before)
    assert openpyxl.load_workbook(io.BytesIO(after))["Rig"]["B1"].font.bold
    old, new = unpack_workbook(before, "b"), unpack_workbook(after, "b")
    assert {path for path in old if old[path] != new[path]} == {SHEET, "xl/charts/chart1.xml"}
    series = openpyxl.load_workbook(io.BytesIO(after))["Rig"]._charts[0].series[0]
    assert {point.idx: float(point.v) for point in series.val.numRef.numCache.pt} == approx({0: 254, 2: 7})
    assert [point.v for point in series.cat.strRef.strCache.pt] == ["a", "b", "c"]


def test_causes_come_first_and_the_rest_say_what_they_inherit():
    cells = {
        "A1": "=A2+1",
        "A2": f"={mm('A3')}",
        "A3": '=HP_PROP("water","pressure",-40)',
        "A4": "=1/0",
        "A5": f"={mm('B1')}",
        "A6": "=IFERROR(A3,5)",
        "A7": "=" + mm('HP_PROP("watr","pressure",40)'),
        "B1": "#N/A",
    }
    values, failures = run(book(cells))
    assert list(failures) == ["A3", "A4", "A5", "A7", "A1", "A2"]
    assert "frozen" in failures["A3"].reason
    assert "watr" in failures["A7"].reason
    assert (failures["A5"].code, failures["A5"].reason) == ("#N/A", "it inherits the error typed in Rig!B1")
    assert failures["A2"].inherited and failures["A2"].reason == "it inherits the error from Rig!A3"
    assert (values["A1"], values["A4"], values["A6"]) == ("#VALUE!", "#DIV/0!", 5)


def test_hp_errors_sees_cells_that_come_after_it():
    values, _ = run(book({"A1": "=INDEX(HP_ERRORS(),1,1)", "A9": '=HP_PROP("water","pressure",B9)', "B9": "=-20*2"}))
    assert "frozen" in values["A1"]


def test_warnings_name_their_cells(monkeypatch):
    def HP_DOUBT(value):
        caution(value > 1, "out of range")
        return value

    monkeypatch.setitem(CATALOGUE, "HP_DOUBT", CellFunction(HP_DOUBT, [Input("value", NUMBER, "")], NUMBER, ()))
    result = recalculate(book({"A1": "=HP_DOUBT(1)", "A2": "=HP_DOUBT(2)", "A3": "=HP_DOUBT(3)"}), "b")
    assert result.warnings == ["Rig!A2 and 1 more: out of range"]


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("=IFERROR(MyMacro(1),0)", "MyMacro is not known"),
        ("=HP_PRP(1)", "did you mean HP_PROP?"),
        ("=A1+1", "circular"),
        ("=IFERROR(SUM((C1,C2)),0)", "joins ranges"),
        ("=IFERROR(SUM(C1:C2 C2:C3),0)", "intersection"),
        ("=1+", "cannot be read"),
        ("=IFERROR([1]Data!A1,0)", "another workbook"),
        ("=SUMPRODUCT(IF(C1:C2>1,1,0))", "not an array formula"),
        ("=IFERROR(DATEVALUE(C1),0)", "DATEVALUE gave an error, and has not been checked"),
        ("=ISERROR(SUM(COMBIN({3,1},2)))", "COMBIN gave an error"),
        ('=IF(ISNUMBER("1,5"+0),1,0)', "regional settings"),
        ('=IFNA(COUNTIF(C:C,""),0)', "empty cells of a whole column"),
        ("=IFERROR(ROUND(C1),0)", "ROUND with 1 argument"),
        ("=beside", "relative reference"),
        ("=itself", "refers to itself"),
        ("=SUBTOTAL(109,C1:C2)", "hidden rows"),
        ('=TEXT(C1,"##0.0E+0")', "TEXT with the format"),
        ('=IFERROR(CONVERT(1,"psi","Pa"),0)', "use HP_CONVERT"),
        ("=IFERROR(SUM(Rig:Last!C1),0)", "several sheets"),
        (DataTableFormula("A1", r1="C1"), "data table"),
    ],
)
def test_what_cannot_be_calculated_is_an_error_that_nothing_swallows(formula, words):
    def hide(workbook):
        workbook["Rig"].row_dimensions[2].hidden = True

    cells = {"A1": formula, "B1": "=IFERROR(first,0)", "B2": "=COUNT(B1:B1,A:A)", "B3": "=C1+C2", "C1": 1, "C2": 4}
    values, failures = run(book(cells, {"first": "Rig!$A$1", "beside": "Rig!B1", "itself": "itself+1"}, hide))
    assert words in failures["A1"].reason
    assert list(failures) == ["A1", "B1", "B2"]
    assert all(values[address].startswith("#") for address in failures)
    assert "depends on Rig!A1" in failures["B1"].reason
    assert values["B3"] == 5


def test_an_unknown_function_in_a_branch_not_taken_does_no_harm():
    assert run(book({"A1": "=IF(TRUE,1,MyMacro())"})) == ({"A1": 1}, {})


def test_iteration_is_done_when_the_workbook_asks_for_it():
    result = recalculate(
        book({"A1": "=A2/2+1", "A2": "=A1"}, prepare=lambda w: setattr(w.calculation, "iterate", True)), "b"
    )
    assert stored(result.content)["A1"] == approx(2, abs=0.002)
    assert "iterated" in result.warnings[0]


def test_links_use_their_stored_values_and_say_so():
    cells = {"A1": f"=[1]!{mm('[2]Data!A1')}", "A2": f"=_xll.{mm(1)}+_xldudf_{mm(1)}"}
    result = recalculate(with_links(book(cells), (ADD_IN, None), ("other.xlsx", 10)), "b")
    assert stored(result.content) == approx({"A1": 254, "A2": 50.8})
    assert "not refreshed" in result.warnings[0]
    assert formulas(result.content) == cells


def test_a_linked_cell_that_was_not_stored_is_not_taken_for_zero():
    _, failures = run(with_links(book({"A1": "=[1]Lost!A1+1"}), ("other.xlsx", 10)))
    assert "A1" in failures


def test_shared_formulas_and_stale_values():
    rows = "".join(
        f'<row r="{row}"><c r="A{row}"><v>{row}</v></c><c r="B{row}" t="str">{formula}<v>old</v></c></row>'
        for row, formula in enumerate(
            [f'<f t="shared" ref="B1:B3" si="0">{mm("A1")}</f>', *['<f t="shared" si="0"/>'] * 2], 1
        )
    )
    values, _ = run(with_rows(book({}), rows))
    assert [values[f"B{row}"] for row in (1, 2, 3)] == approx([25.4, 50.8, 76.2])


def test_an_array_formula_keeps_its_size():
    cells = {"A1": 1, "A2": "x", "A3": 3, "B2": "stale", "E1": "=SUM(B1,B3)"}
    cells |= {"B1": ArrayFormula("B1:B4", f"={mm('A1:A3')}"), "C1": ArrayFormula("C1:C2", f"={mm('{1;2;3}')}")}
    result = recalculate(book(cells), "b")
    values = stored(result.content)
    assert [values[f"B{row}"] for row in (1, 2, 3, 4)] == approx([25.4, "#VALUE!", 76.2, "#N/A"])
    assert values["E1"] == approx(101.6)
    assert "C3" not in values and "3 by 1" in result.warnings[0]
    assert [(f.address, '"x"' in f.reason) for f in result.failures] == [("B2", True), ("B4", False)]


def test_a_plain_formula_gives_one_value_as_in_excel():
    result = recalculate(
        book(
            {"A1": 1, "A2": 2, "B2": "=A1:A2*10", "C1": f"={mm('A1:A2')}", "D2": "=sizes+1"}, {"sizes": "Rig!$A$1:$A$2"}
        ),
        "b",
    )
    assert stored(result.content) == approx({"A1": 1, "A2": 2, "B2": 20, "C1": 25.4, "D2": 3})
    assert result.warnings == ["Rig!C1: the result is 2 by 1 cells, but the formula was entered in 1 by 1"]


def spilling(count, below=""):
    rows = (
        f'<row r="1" spans="1:3"><c r="A1"><v>{count}</v></c><c r="B1" cm="1"><f t="array" ref="B1:B3">'
        f'{mm("_xlfn.SEQUENCE(A1)")}</f><v>9</v></c><c r="C1"><f>SUM(B:B)</f></c></row>'
        f'<row r="2"><c r="B2"><v>9</v></c></row><row r="3"><c r="B3"><v>9</v></c></row>{below}'
    )
    return with_rows(book({}), rows)


@pytest.mark.parametrize("count", [1, 2, 5, 10_001])
def test_a_spill_shrinks_and_grows(count):
    result = recalculate(spilling(count), "b")
    values = stored(result.content)
    assert [value for address, value in values.items() if address[0] == "B"] == approx(
        [25.4 * (n + 1) for n in range(count)]
    )
    assert values["C1"] == approx(25.4 * count * (count + 1) / 2)
    assert 'cm="1"' in part(result.content) and f'ref="B1{f":B{count}" * (count > 1)}"' in part(result.content)
    assert openpyxl.load_workbook(io.BytesIO(result.content), read_only=True)["Rig"].max_row >= count


@pytest.mark.parametrize("count", [5, 10_001])
def test_a_blocked_spill_leaves_the_users_cell_alone(count):
    values, failures = run(spilling(count, '<row r="4"><c r="B4"><v>7</v></c></row>'))
    assert failures["B1"].code == "#SPILL!"
    assert values["B4"] == 7 and "B2" not in values


@pytest.mark.parametrize("epoch", [None, CALENDAR_MAC_1904])
def test_dates(epoch):
    cells = {"A1": datetime.date(2024, 3, 1), "B1": "=YEAR(A1)", "B2": "=A1-DATE(2024,2,1)"}
    values, _ = run(book(cells, prepare=lambda workbook: epoch and setattr(workbook, "epoch", epoch)))
    assert (values["B1"], values["B2"]) == (2024, 29)


def test_tables():
    cells = {"A1": "size", "B1": "mm", "A2": 1, "A3": 2, "D1": "=SUM(Runs[mm])"}
    cells |= dict.fromkeys(["B2", "B3"], f"={mm('Runs[[#This Row],[size]]')}")
    values, _ = run(book(cells, prepare=lambda w: w["Rig"].add_table(Table(displayName="Runs", ref="A1:B3"))))
    assert values["D1"] == approx(76.2)


def test_a_chart_sheet_does_not_shift_the_sheets_after_it():
    def chart_first(workbook):
        workbook.create_chartsheet("Chart", 0).add_chart(LineChart())
        workbook["Rig"].defined_names["size"] = DefinedName("size", attr_text=mm(1))

    content = edited(
        book({"A1": "=size"}, prepare=chart_first), "xl/workbook.xml", 'localSheetId="0"', 'localSheetId="1"'
    )
    assert "<v>25.4</v>" in part(recalculate(content, "b").content)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (f"=SUM(ROUND({mm('A1:A2')},0))", 25 + 51),
        ("=SUMPRODUCT(--ISNUMBER(A1:A5))", 2),
        ("=SUMPRODUCT(--ISBLANK(A1:A5))+10*SUMPRODUCT(--ISERROR(1/A1:A5))", 2 + 30),
        ("=SUMPRODUCT(LEN(A1:A5))", 5),
        ("=MAX(ABS(A1:A2-5))", 4),
        ("=SUMPRODUCT(1/COUNTIF(A1:A2,A1:A2))", 2),
        ("=SUM(VLOOKUP({2,1,2},A1:B2,2,FALSE))", 50),
        ("=SUM(SUMIFS(B1:B2,A1:A2,{1,2,2}))", 50),
        ("=VLOOKUP(INDEX(A1:A2,2),A1:B2,2,FALSE)", 20),
        ("=SUM(A1:INDEX(A1:A2,INDEX(A1:A2,2)))", 3),
        ("=_xlfn.LET(_xlpm.x,A1:A2,SUM(POWER(_xlpm.x,2)))", 5),
        ('=_xlfn.CONCAT(TEXT(A1:A2,"0.0"))', "1.02.0"),
        ("=SUM(ROW(A2:A4))+100*SUM(COLUMN(A1:B1))", 309),
        ("=SUM(FLOOR({0.3,0.39},0.1),CEILING(0.1*3,0.1))", approx(0.9)),
        ("=ISBLANK(INDEX(A1:A5,4))", True),
    ],
)
def test_ordinary_functions_apply_to_each_element_of_an_array(formula, expected):
    cells = {"A1": 1, "A2": 2, "A3": "abc", "B1": 10, "B2": 20, "D1": ArrayFormula("D1", formula)}
    assert run(book(cells))[0]["D1"] == expected


def test_xml_as_other_programs_write_it():
    content = with_rows(book({}), f"<row><c><v>2</v></c><c t='str'><f><![CDATA[{mm('A1')}]]></f></c></row>")
    prefixed = re.sub(r"<(/?)(?=\w)", r"<\1x:", part(content)).replace("xmlns=", "xmlns:x=")
    parts = unpack_workbook(content, "b") | {SHEET: prefixed.encode("utf-16")}
    assert run(pack_workbook(parts))[0] == approx({"A1": 2, "B1": 50.8})


def test_results_that_xml_cannot_hold_leave_the_file_readable():
    assert run(book({"A1": '="a"&CHAR(1)', "A2": "=1E999"}))[0] == {"A1": "a_x0001_", "A2": "#NUM!"}


@pytest.mark.parametrize(
    "content",
    [
        b"name,value",
        with_parts(book({"A1": "=1"}), {SHEET: "<worksheet><sheetData>"}),
        edited(book({"A1": "=1"}), SHEET, "<f>", '<f t="array" ref="A1:XFD1048576">'),
        edited(book({"A1": "=1"}), "xl/workbook.xml", 'r:id="rId1"', 'r:id="lost"'),
    ],
    ids=["text", "cut short", "vast array", "lost sheet"],
)
def test_a_damaged_file_is_refused(content):
    with pytest.raises(InputError, match=r"book\.xlsx is damaged"):
        recalculate(content, "book.xlsx")


def test_the_command(tmp_path):
    source, output = tmp_path / "in.xlsx", tmp_path / "out.xlsx"
    source.write_bytes(book({"A1": f"={mm(1)}", "A2": "=1/0"}))

    def recalc(*options):
        return CliRunner().invoke(hpxl, ["recalc", str(source), *map(str, options)])

    first = recalc("-o", output)
    assert first.exit_code == 0 and "Rig!A2  #DIV/0!  it divides by zero" in first.stdout
    assert stored(output.read_bytes())["A1"] == approx(25.4)
    assert recalc("-o", output).exit_code == 2
    assert recalc("-o", output, "--force", "--strict").exit_code == 1
    assert recalc("-o", source, "--force").exit_code == 2
    assert recalc().exit_code == 0 and (tmp_path / "in-recalculated.xlsx").exists()
