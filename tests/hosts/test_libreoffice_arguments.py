"""Blanks, zeros and errors: the rule for each kind of input, then the whole catalogue in the real LibreOffice."""

import pytest

from hp_core.common.errors import InputError
from hp_xl import units
from hp_xl.calls.cells import CellError
from hp_xl.calls.inputs import TABLE, TEXT, Input, Table
from hp_xl.functions import CATALOGUE
from hp_xl.hosts.libreoffice.arguments import read_any, read_text
from hp_xl.units.dimension import Dimension

from ..support import case_rows
from .libreoffice import alike, values_of, workbook_of

ANGLE = Input("angle", units.ANGLE, "")


@pytest.mark.parametrize(
    "item",
    [ANGLE.optional(0), ANGLE.optional("0 rad"), Input("unit", TEXT, "", None)],
    ids=lambda item: f"{item.name}={item.default}",
)
def test_a_lone_zero_is_the_default_where_it_can_mean_nothing_else(item):
    assert read_any(item, 0.0) is None


@pytest.mark.parametrize(
    ("item", "remedy"),
    [(ANGLE.optional(90), '"0 deg"'), (ANGLE.optional(None), '"0 deg"')],
)
def test_a_lone_zero_is_refused_where_blank_means_something_else(item, remedy):
    with pytest.raises(InputError, match=f"omit it .* or write {remedy}"):
        read_any(item, 0.0)
    assert not item.read(remedy.strip('"'))


def test_a_range_tells_blank_from_zero():
    assert read_any(ANGLE.optional(90), [[0.0, ""]]) == [[0.0, None]]
    assert read_any(Input("case", TABLE, ""), [[0.0, "", {"error": "#N/A"}]]) == [[0.0, None, CellError("#N/A")]]


@pytest.mark.parametrize(
    ("third", "cells"),
    [("0.333333333333333", ["1,125", 1.125, -1e-20, None]), ("0,333333333333333", [1.125, "1.125", -1e-20, None])],
)
def test_only_the_locales_own_numbers_are_read_as_numbers(third, cells):
    assert read_text(ANGLE, [["1,125", "1.125", "-1E-020", ""]], third) == [cells]


def _trials():
    """Each distinct input of the catalogue, in an example that can be typed as one formula."""
    trials = {}
    for function in CATALOGUE.values():
        if all(isinstance(value, str | int | float | None) for value in function.example):
            for place, item in enumerate(function.inputs):
                if not isinstance(item.type, Table):
                    trials.setdefault(item, (function, place))
    return trials


def _with(function, place, value):
    # The example's own zeros go as text, so that only the argument on trial can be in doubt.
    arguments = ["0" if given == 0 else given for given in function.example]
    arguments += [None] * (place + 1 - len(arguments))
    arguments[place] = value
    return arguments


def _typed(value):
    return '"' + value.replace('"', '""') + '"' if isinstance(value, str) else "" if value is None else repr(value)


def _is_error(value):
    return isinstance(value, CellError) or str(value).startswith("#")


def test_every_input_gives_the_right_answer_or_an_error(libreoffice):
    # How the argument is typed, and the cell that Python is given for it.
    ways = {"$A$1": None, "": None, "$A$2": 0.0, "$A$1:$A$1": None, "$A$2:$A$2": 0.0, "$A$3": CellError("#N/A")}
    cells, expected = {"A2": 0, "A3": "=NA()"}, {}
    for item, (function, place) in _trials().items():
        for way, meant in ways.items():
            if meant == 0 and not isinstance(item.type, Dimension):
                continue
            typed = [_typed(value) for value in _with(function, place, None)]
            typed[place] = way
            address = f"B{len(cells)}"
            cells[address] = f"={function.name}({','.join(typed)})"
            undecidable = way in ("$A$1", "$A$2") and not item.required and item.default != 0
            undecidable &= isinstance(item.type, Dimension) or item.type.choices == ("yes", "no")
            expected[address] = function.in_cells(_with(function, place, meant))[0][0], undecidable
    shown = libreoffice.calculate(cells)
    for address, (value, undecidable) in expected.items():
        if _is_error(value):
            assert _is_error(shown[address]), cells[address]
        elif not (undecidable and _is_error(shown[address])):
            assert shown[address] == alike(value), cells[address]


def test_blanks_and_errors_in_ranges(libreoffice):
    shown = libreoffice.calculate(
        {
            **{"A1": 0, "A3": "hot", "B1": 0, "B2": "=NA()"},
            "C1:C3": '=HP_CONVERT(A1:A3,"degC","K")',
            "D1:D2": '=HP_CONVERT(B1:B2,"degC","K")',
            "E1:E2": '=HP_CONVERT(B1:B2+1,"degC","K")',
            "F1:F2": '=HP_CONVERT(1,"m",IF(B1:B2=0,"mm"))',
            "G1": '=IFERROR(HP_PROP("water","pressure",-50),"caught")',
            "G2": '=HP_CONVERT(HP_PROP("water","pressure",-50),"Pa","bar")',
            "G3": '=HP_CONVERT(B2,"m","mm")',
            "G4": '=SUM(HP_CONVERT({1,2;3,4},"m","mm"))',
        }
    )
    assert [shown[f"C{row}"] for row in (1, 2, 3)] == [273.15, "#VALUE!", "#VALUE!"]
    assert all(_is_error(shown[address]) for address in ("D2", "E2", "F2"))
    assert [shown[f"G{row}"] for row in (1, 2, 3, 4)] == ["caught", "#VALUE!", "#N/A", 10000]


def test_an_error_in_a_case_is_never_taken_for_a_size_left_blank(libreoffice):
    rows = enumerate(case_rows("wicked", outer_diameter="=NA()"), 1)
    cells = {f"{column}{row}": cell for row, line in rows for column, cell in zip("ABC", line, strict=True)}
    shown = libreoffice.calculate(cells | {"E1": '=HP_RESULT(A1:C60,"max_power")', "E2": "=HP_CHECK(A1:C60)"})
    assert _is_error(shown["E1"])
    assert _is_error(shown["E2"])


def test_numbers_arrive_whole_whatever_their_format(libreoffice, tmp_path):
    formats = {"0": 0.123456789012345, "0%": 1.23456789012345e-5, "yyyy-mm-dd": 45000.123456, "0.0E+00": 1.2345678e-13}
    workbook = workbook_of({"B1:B4": '=HP_CONVERT(A1:A4,"m","m")', "C1:C4": '=HP_CONVERT(A1:A4*1,"m","m")'})
    for row, (number_format, number) in enumerate(formats.items(), 1):
        workbook.active.cell(row, 1, number).number_format = number_format
        workbook.active.cell(row, 4, f'=HP_CONVERT(A{row},"m","m")')
    workbook.save(tmp_path / "formats.xlsx")
    shown = values_of(libreoffice.recalculated(tmp_path / "formats.xlsx"))
    for column in "BCD":
        assert [shown[f"{column}{row}"] for row in range(1, 5)] == pytest.approx([*formats.values()], rel=1e-14, abs=0)
