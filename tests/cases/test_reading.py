import datetime
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hp_core import InputError
from hp_xl.calls import bounds
from hp_xl.cases.outcome import solve_block, solve_file, solve_range
from hp_xl.cases.reader import blocks_in_file

from ..support import WORKBOOKS, case_rows, example_results, results

ROWS = [
    ["label", "value", "unit"],
    ["kind", "wicked", ""],
    ["fluid", "water", ""],
    ["material", "copper", ""],
    ["temperature", "80.5", "°C"],
    ["duty", "1250", "W"],
    ["outer diameter", "0.75", "in"],
    ["wall thickness", "0.049", "in"],
    ["evaporator length", "0.25", "m"],
    ["condenser length", "0.5", "m"],
    ["wick", "sintered", ""],
    ["particle diameter", "200", "µm"],
    ["porosity", "0.5", ""],
    ["wick thickness", "1.5", "mm"],
]
EXPECTED = solve_range(ROWS).results()


def text_of(rows, delimiter=","):
    return "\r\n".join(delimiter.join(f'"{cell}"' if delimiter in cell else cell for cell in row) for row in rows)


def changed(**cells):
    return [[row[0], *cells[key]] if (key := row[0].replace(" ", "_")) in cells else row for row in ROWS]


def decimal_commas(rows):
    return [[label, value.replace(".", ","), unit] for label, value, unit in rows]


def read(tmp_path, content, name="case.csv"):
    (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return solve_file(tmp_path / name)


def saved(tmp_path, book):
    book.save(tmp_path / "case.xlsx")
    return solve_file(tmp_path / "case.xlsx")


def book_of(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


THAI = "ท่อความร้อน"
SAVINGS = {
    "semicolons and decimal commas": text_of(decimal_commas(ROWS), ";"),
    "quoted decimal commas": text_of(decimal_commas(ROWS)),
    "tabs": text_of(ROWS, "\t"),
    "a sep line": "sep=;\n" + text_of(ROWS, ";"),
    "old Mac line ends": text_of(ROWS).replace("\r\n", "\r"),
    **{
        encoding: text_of(ROWS, "\t").encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp850", "mac_roman")
    },
    "Japanese": text_of(changed(temperature=("80.5", "℃"), particle_diameter=("200", "μm"))).encode("cp932"),
    "a title and empty rows": "Pipe 7, rev. B\n\n,,\n" + text_of(ROWS),
    "no header": "Pipe 7\n" + text_of(ROWS[1:]),
    "moved right": text_of([["", "", *row] for row in ROWS]),
    "unit before value": text_of([[label, unit, value] for label, value, unit in ROWS]),
    "a column of notes": text_of([[*row, "see drawing"] for row in ROWS]),
    "comments": text_of([*ROWS[:4], ["# duty", "5", "kW"], *ROWS[4:]]),
    "loose labels": text_of(
        [[f" {label.upper().replace(' ', chr(160))}: ", value, unit] for label, value, unit in ROWS]
    ),
    "units in the labels": text_of(
        [[f"{label} ({unit})" if unit and label != "label" else label, value] for label, value, unit in ROWS]
    ),
    "units in the values": text_of(
        [ROWS[0], *([label, f"{value}\u00a0{unit}", ""] for label, value, unit in ROWS[1:])]
    ),
    "fractions and percentages": text_of(
        changed(outer_diameter=("3/4", "inch"), porosity=("50%", ""), temperature=("80.5", "degC"))
    ),
    "a percent unit": text_of(changed(porosity=("50", "%"))),
    "thousands settled by the points": text_of(changed(duty=("1,250", "W"))),
    "a decimal settled by the commas": text_of(decimal_commas(changed(duty=("1.250", "kW"))), ";"),
}


@pytest.mark.parametrize("content", SAVINGS.values(), ids=SAVINGS)
def test_however_it_was_saved(tmp_path, content):
    assert read(tmp_path, content).results() == pytest.approx(EXPECTED)


def test_thai_which_has_no_degree_sign_and_no_micro_sign(tmp_path):
    rows = changed(particle_diameter=("0.2", "mm"))
    results = read(tmp_path, f"{THAI}\n{text_of(rows)}".encode("cp874", "replace")).results()
    # A remedy is in the unit that was typed.
    assert results == pytest.approx(EXPECTED | {"verdict": solve_range(rows).verdict()})


@pytest.mark.parametrize(("title", "page"), [(THAI, "cp874"), ("Тепловая труба", "cp1251"), ("Wärmerohr", "cp1252")])
def test_a_name_survives_its_code_page(tmp_path, title, page):
    rows = [*changed(temperature=("80.5", "C"), particle_diameter=("0.2", "mm")), ["name", title, ""]]
    assert read(tmp_path, text_of(rows).encode(page)).name == title


def test_semicolons_inside_the_values_of_a_comma_table(tmp_path):
    labels = "kind,hot stream,hot in,hot mass flow,cold stream,cold in,cold mass flow,duty,U"
    row = "exchanger-lmtd,gas: N2 78%; CO2 12%; H2O 10%; SO2 150 ppm,300,2,air,20,2,100 kW,50"
    (tmp_path / "many.csv").write_text(f"{labels}\n{row}\n{row}\n")
    assert [solve_block(block).results()["duty"] for block in blocks_in_file(tmp_path / "many.csv")] == [1e5, 1e5]


def test_a_number_that_the_file_cannot_settle_is_refused(tmp_path):
    rows = [row for row in changed(duty=("1,250", "W")) if "." not in row[1]]
    with pytest.raises(InputError, match=r"B5 .*could mean 1\.25 or 1250"):
        read(tmp_path, text_of(rows))


def test_all_problems_come_together_with_their_addresses(tmp_path):
    rows = [
        *changed(duty=("lots", "W"), outer_diameter=("19", "m"), porosity=("50", "")),
        ["adverse tlit", "3", ""],
        ["Fluid", "water", ""],
    ]
    with pytest.raises(InputError) as refusal:
        read(tmp_path, text_of([row for row in rows if row[0] != "condenser length"]))
    for words in (
        "B6 ",
        '"19 mm"',
        '"50 %"',
        "A14 ",
        'did you mean "adverse tilt"',
        "A15 ",
        "also at A3",
        '"condenser length" is missing',
    ):
        assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("adverse tilt,3,5,deg", "not a unit of angle"),
        ("adverse tilt,,3", "not a unit of angle"),
        (",3,deg", "has no label"),
        ("kind,wickless,", "repeated"),
        ("adverse tilt (rad),3,deg", "keep one"),
        ('adverse tilt,"3', "quotation mark"),
    ],
)
def test_nothing_is_dropped_quietly(tmp_path, line, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, f"{text_of(ROWS)}\n{line}")


@pytest.mark.parametrize("distraction", ["Issued,19.12.2026\n{}", '{}\nadverse tilt,0,deg,"3,4"', '{}\nname,"3,4"'])
def test_a_date_or_a_note_does_not_settle_a_number(tmp_path, distraction):
    rows = [row for row in changed(duty=("1,250", "W")) if "." not in row[1]]
    with pytest.raises(InputError, match="could mean"):
        read(tmp_path, distraction.format(text_of(rows)))


@pytest.mark.parametrize("heading", ["Einheit", ""])
def test_units_under_a_foreign_heading_are_not_passed_over(tmp_path, heading):
    rows = [[label, unit, value] for label, value, unit in [["label", "value", heading], *ROWS[1:]]]
    assert read(tmp_path, text_of(rows)).results() == pytest.approx(EXPECTED)


def test_digits_after_an_unquoted_comma_in_the_last_column_are_not_lost(tmp_path):
    with pytest.raises(InputError, match="follows the value"):
        read(tmp_path, text_of([[label, unit, value] for label, value, unit in ROWS]).replace("1250", "1,250"))


def test_a_misspelt_label_above_the_header_is_not_a_title(tmp_path):
    with pytest.raises(InputError, match='did you mean "adverse tilt"'):
        read(tmp_path, f"adverse tlt,30,deg\n{text_of(ROWS)}")


def test_a_slope_in_percent_is_not_an_angle(tmp_path):
    book = book_of([*ROWS, ["adverse tilt", 0.05]])
    book.active["B15"].number_format = "0%"
    with pytest.raises(InputError, match="percentage"):
        saved(tmp_path, book)


def test_data_under_a_case_whose_columns_are_in_another_order():
    rows = [[*row, None, None][:3][::-1] for row in [["label", "value", "unit"], *case_rows("rig")]]
    assert solve_range(rows).results() == results("rig")


def test_data_whose_two_units_disagree_is_refused():
    with pytest.raises(InputError, match="keep one"):
        results(
            "rig",
            data=[["duty (W)", "Te", "Tc"], ["Btu/h", "C", "C"], [40, 35.9, 31], [100, 43.6, 37.5], [190, 53.3, 46]],
        )


def test_a_misspelt_kind_label_is_pointed_at(tmp_path):
    with pytest.raises(InputError, match='"knid" at A2'):
        read(tmp_path, text_of(ROWS).replace("kind", "knid"))


def test_an_input_that_the_case_does_not_use_is_pointed_out():
    assert any("not used" in warning and "mesh" in warning for warning in solve_range([*ROWS, ["mesh", 100]]).warnings)


def test_a_percentage_cell_is_not_divided_twice(tmp_path):
    book = book_of(changed(porosity=(0.5, "%")))
    book.active["B13"].number_format = "0%"
    assert saved(tmp_path, book).results() == pytest.approx(EXPECTED)


def test_a_fraction_that_became_a_date_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"Sheet!B7.*turns 3/4 into"):
        saved(tmp_path, book_of(changed(outer_diameter=(datetime.datetime(2026, 3, 4), "in"))))


def test_inputs_that_are_formulas_are_worked_out(tmp_path):
    book = book_of(changed(duty=("=Loads!A1*5", "W"), temperature=('=HP_CONVERT(176.9,"F","C")', "C")))
    book.create_sheet("Loads")["A1"] = 250
    assert saved(tmp_path, book).results() == pytest.approx(EXPECTED)
    book["Loads"]["A1"] = "=1/0"
    with pytest.raises(InputError, match="duty holds the error #DIV/0!"):
        saved(tmp_path, book)


def test_a_template_with_rows_inserted_and_its_sheet_renamed(tmp_path):
    book = openpyxl.load_workbook(WORKBOOKS / "wicked.xlsx")
    sheet = book["Case"]
    sheet.title = "Pipe 7"
    for merged in list(sheet.merged_cells.ranges):
        sheet.unmerge_cells(str(merged))
    sheet.insert_rows(12, 3)
    sheet.insert_rows(1, 2)
    book.create_sheet("Notes", 0)["A1"] = "kind"
    assert saved(tmp_path, book).results() == example_results("wicked")


RUNS = "Rig 3\n\nRun;Q [kW];Te;Tc\n1;0,04;35,9;31\n2;0,1;43,6;37,5\n3;0,19;53,3;46\n4;0,32;65,5;57\n"


def test_rig_data_in_a_file_of_its_own(tmp_path):
    inline = results(
        "rig", data=[["duty", "Te", "Tc"], [40, 35.9, 31], [100, 43.6, 37.5], [190, 53.3, 46], [320, 65.5, 57]]
    )
    (tmp_path / "runs.txt").write_bytes(RUNS.encode("utf-16"))
    rows = [[str(cell or "") for cell in row] for row in case_rows("rig", data="runs.txt")]
    assert read(tmp_path, text_of(rows)).results() == pytest.approx(inline)
    with pytest.raises(InputError, match="case's own folder"):
        read(tmp_path, text_of(rows).replace("runs.txt", "../runs.txt"))


def zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("old.xls", OLE, "save it as .xlsx"),
        ("secret.xlsx", OLE + "EncryptedPackage".encode("utf-16-le"), "password"),
        ("calc.ods", zipped({"content.xml": "<a/>"}), "save it as .xlsx"),
        ("cut.xlsx", (WORKBOOKS / "wicked.xlsx").read_bytes()[:5000], "damaged"),
        ("hollow.xlsx", zipped({"xl/workbook.xml": "<a"}), "damaged"),
        ("entities.xlsx", zipped({"xl/workbook.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a/>'}), "document type"),
        ("~$case.xlsx", b"\x05Owner" + bytes(160), "damaged"),
        ("picture.csv", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither a text file"),
        ("empty.csv", b"", "empty"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read_gets_one_line(tmp_path, name, content, words):
    with pytest.raises(InputError, match=words) as refusal:
        read(tmp_path, content, name)
    assert name in str(refusal.value) and "\n" not in str(refusal.value)


def test_a_locked_file(tmp_path, monkeypatch):
    def locked(*arguments, **named):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr("pathlib.Path.open", locked)
    with pytest.raises(InputError, match="open in another program"):
        solve_file(tmp_path / "case.xlsx")


@pytest.mark.parametrize(
    ("limit", "name", "words"),
    [
        ("FILE_BYTES", "case.csv", "larger than"),
        ("FILE_CELLS", "case.csv", "cells"),
        ("FILE_CELLS", "case.xlsx", "cells"),
        ("UNPACKED_BYTES", "case.xlsx", "unpacks to"),
    ],
)
def test_the_size_limits(tmp_path, monkeypatch, limit, name, words):
    monkeypatch.setattr(bounds, limit, 30)
    with pytest.raises(InputError, match=words):
        read(tmp_path, text_of(ROWS) if name.endswith("csv") else (WORKBOOKS / "wicked.xlsx").read_bytes(), name)


@given(
    st.permutations(ROWS[1:]),
    st.sampled_from(",;\t"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    st.booleans(),
    st.sampled_from([str.upper, str.title, "{}:".format, " {} ".format]),
    st.integers(0, 3),
)
def test_any_mix_of_savings_gives_the_same_answer(tmp_path, rows, delimiter, encoding, commas, spelling, margin):
    rows = [[spelling(label), *rest] for label, *rest in [ROWS[0], *(decimal_commas(rows) if commas else rows)]]
    content = ("\n" * margin + text_of(rows, delimiter)).encode(encoding)
    assert read(tmp_path, content).results() == pytest.approx(EXPECTED)


CELLS = (
    st.none()
    | st.booleans()
    | st.floats()
    | st.integers()
    | st.text(max_size=8)
    | st.sampled_from([c for row in ROWS for c in row])
)


@given(st.lists(st.tuples(st.integers(0, len(ROWS) - 1), st.integers(0, 2), CELLS), min_size=1, max_size=3))
def test_a_spoilt_case_gives_a_verdict_or_an_input_error(spoils):
    rows = [list(row) for row in ROWS]
    for row, column, cell in spoils:
        rows[row][column] = cell
    try:
        outcome = solve_range(rows)
    except InputError as error:
        assert str(error)
    else:
        assert outcome.results()["status"] in ("PASS", "MARGINAL", "FAIL")


@given(
    st.sampled_from(["case.csv", "case.xlsx"]),
    st.lists(st.tuples(st.integers(0, 10**6), st.binary(max_size=3)), min_size=1, max_size=3),
)
def test_spoilt_bytes_give_a_verdict_or_an_input_error(tmp_path, name, spoils):
    buffer = io.BytesIO()
    book_of(ROWS).save(buffer)
    content = bytearray(text_of(ROWS).encode() if name.endswith("csv") else buffer.getvalue())
    for place, new in spoils:
        content[place % len(content) : place % len(content) + 1] = new
    try:
        assert read(tmp_path, bytes(content), name).kind.name == "wicked"
    except InputError as error:
        assert str(error)
