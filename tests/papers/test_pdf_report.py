import io
import re

import openpyxl
import pypdfium2
import pytest

from hp_core.common.accuracy import declared_models
from hp_core.common.references import references_in
from hp_xl.cases.outcome import solve_range
from hp_xl.exports.pdf import lettering
from hp_xl.exports.pdf.document import Text, pdf_bytes
from hp_xl.exports.pdf.report import report_pdf
from hp_xl.kinds import KINDS
from hp_xl.sheets.report import report_bytes

from ..support import run, solve
from .reading import letters_of, pages_of, save_case


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS.items)
def test_every_kind_has_a_legible_report_that_agrees_with_its_workbook(kind):
    outcome = solve_range(KINDS[kind].example_rows())
    pdf = report_pdf(outcome, "us")
    first, *others = pages_of(pdf)
    assert outcome.verdict("us")[:30] in first and "Key results" in first and "Inputs" not in first
    assert others[0].startswith("Inputs") and f"page {len(others) + 1} of {len(others) + 1}" in others[-1]
    for size, (left, bottom, right, top) in letters_of(pdf):
        assert size >= 8 and left > 38 and right < 560 and bottom > 20 and top < 810
    book, printed = openpyxl.load_workbook(io.BytesIO(report_bytes(outcome, "us"))), " ".join([first, *others])
    numbers = {float(text.replace(",", "")) for text in re.findall(r"-?\d[\d,]*\.?\d*(?:e[+-]\d+)?", printed)}
    for _, cell, unit, _ in book["Report"].iter_rows():
        if isinstance(value := cell.value, float):
            # Percentages and temperatures go by decimal places, which the workbook shows too.
            by_places = unit.value in ("%", "°F", "Δ°F")
            error = 0.5001 * 10.0 ** -len(cell.number_format.partition(".")[2]) if by_places else 6e-4 * abs(value)
            assert any(abs(number - value) <= error for number in numbers), value


def test_page_one_and_the_order_of_the_rest():
    block = {"tag": "HP-7", "project": "Kiln {nb} **2**", "date": "2026-03-02", "revision": "C", "checked_by": "=QA()"}
    assert run("report", save_case("wicked", method="chi", result_units="SI", **block), "-o", "out.pdf").exit_code == 0
    first, *others = pages_of("out.pdf")
    assert [text for text in (*block.values(), "PASS", "Findings", "Ø19.05") if text not in first] == []
    rest = " ".join(others)
    headings = "Inputs", "Results Value", "Limits against", "Build sheet", "Known error", "Symbols", "References"
    assert (places := [rest.index(heading) for heading in headings]) == sorted(places)
    assert "Boiling limit 153.2 W" in rest and "Surface tension" in rest[places[5] :]
    assert "Heat Pipe Theory and Practice" in rest and "Not consulted" in rest and "Zukauskas" not in rest


def test_the_case_chooses_the_units_unless_the_command_does():
    case = save_case("three-fluid", result_units="US")
    for file, flags in (("us.pdf", ()), ("si.pdf", ("--units", "si"))):
        run("report", case, "-o", file, *flags)
    assert "°F" in pages_of("us.pdf")[0] and "°F" not in pages_of("si.pdf")[0]


def test_a_pdf_is_never_replaced_unasked(folder):
    case = save_case("kutateladze")
    (folder / "out.pdf").write_bytes(b"signed")
    assert "already exists" in run("report", case, "-o", "out.pdf").stderr
    assert (folder / "out.pdf").read_bytes() == b"signed"
    assert run("report", case, "-o", "out.pdf", "--force").exit_code == 0
    assert ".xlsx or .pdf" in run("report", case, "-o", "out.doc").stderr


def test_many_cases_go_on_past_a_bad_one(folder):
    files = save_case("kutateladze", "good.csv"), save_case("wicked", "bad.csv", temperature=-23)
    assert run("report", *files, "-o", "all.pdf", "--each", "each").exit_code == 2
    (page,) = pages_of("all.pdf")
    assert "good.csv PASS" in page and "bad.csv ERROR" in page and "frozen" in page
    assert [path.name for path in (folder / "each").iterdir()] == ["good-report.pdf"]


def test_other_scripts_need_no_system_font_and_a_missing_letter_is_named(monkeypatch):
    monkeypatch.setattr(lettering, "_OTHER_FONTS", ())
    monkeypatch.setattr(lettering, "_WINDOWS_FONTS", ())
    result = run("report", save_case("kutateladze", tag="ทอความรอน", project="Котёл 热"), "-o", "out.pdf")
    assert "ทอความรอน" in pages_of("out.pdf")[0] and "Котёл [U+70ED]" in pages_of("out.pdf")[0]
    assert result.stderr.count("U+") == 1 and "U+70ED CJK UNIFIED IDEOGRAPH" in result.stderr


def test_a_thai_tone_mark_stands_above_the_vowel_under_it():
    def top_of_ink(word):
        pdf = pdf_bytes("", lambda document: document.words(Text(word, 40)))
        image = pypdfium2.PdfDocument(pdf)[0].render().to_pil().convert("L")
        return image.point(lambda grey: 255 * (grey < 128)).getbbox()[1]

    # Unshaped, the mark would keep one height, whether or not there is a vowel below it.
    assert top_of_ink("ที่") < min(top_of_ink("ท่"), top_of_ink("ที")) - 3


def test_text_longer_than_a_page_runs_on_whole():
    pages = pages_of(report_pdf(solve("kutateladze", project="word " * 1500 + "end")))
    assert " ".join(pages).count("word") == 1500


def test_every_author_that_a_model_names_has_a_reference():
    named = [m.name for group in declared_models().values() for m in group if re.search(r"\([A-Z][a-zA-Z]", m.name)]
    assert len(named) > 30 and [name for name in named if not references_in([name])] == []
