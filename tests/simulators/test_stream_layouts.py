"""Stream tables as people save them: stacked, side by side, in other languages and in old formats."""

import csv

import openpyxl
import pytest
from pytest import approx

from hp_core.common.errors import InputError
from hp_xl.functions import HP_STREAM

from ..support import run
from .tables import HYSYS

FLUE = "Temperature,C,230\nPressure,bar,1.02\nMass Flows,kg/hr,12600\nN2,kg/hr,9000\nCO2,kg/hr,2300\nH2O,kg/hr,1300\n"
AIR = "Temperature,C,25\nPressure,bar,1.04\nMass Flows,kg/hr,11900\nMole Fractions,,\nN2,,0.79\nO2,,0.21\n"
FIGURES = [230, 1.02e5, 3.5]


def cells(text):
    return [[cell or None for cell in row + [""] * (8 - len(row))] for row in csv.reader(text.splitlines())]


def state(text, name):
    return [HP_STREAM(cells(text), name, item) for item in ("temperature", "pressure", "mass_flow")]


@pytest.mark.parametrize("gap", ["", ",,\n"])
@pytest.mark.parametrize("heading", [",Units", ",", "Strom,Einheit", "Stream Name,Units"])
def test_stacked_tables_keep_their_own_compositions(heading, gap):
    table = f"{heading},FLUE\n{FLUE}{gap}{heading},AIR\n{AIR}"
    assert state(table, "FLUE") == approx(FIGURES) and state(table, "AIR") == approx([25, 1.04e5, 11900 / 3600])
    assert "CO2" in HP_STREAM(cells(table), "FLUE", "stream")
    assert HP_STREAM(cells(table), "AIR", "stream") == "gas: N2 79%; O2 21%"


@pytest.mark.parametrize("between", [",,\n,Units,FLUE\n", "Lauf 2,,FLUE\n", ""])
def test_two_runs_are_not_chosen_between(between):
    with pytest.raises(InputError, match="twice"):
        state(f",Units,FLUE\n{FLUE}{between}{FLUE.replace('230', '310')}", "FLUE")


@pytest.mark.parametrize(
    "table",
    [
        f",Einheit,1\n{FLUE}",
        ",1,Unité\nTemperatur,230,C\nDruck,102,kPa\nMassenstrom,3.5,kg/s",
        "Stream No.,1\nTemp C,230\nPres bar,1.02\nMass flow kg/h,12600",
        'Name,1\n"Temperature, F",446\nPressure in kPa,102\nMass flow / kg/s,3.5',
        ",,2,,1\nTemperature,C,20,F,446\nPressure,bar,1,kPa,102\nMass Flow,kg/h,1,kg/s,3.5",
        ",,2,,,,1\nTemperature,C,20,,Pressure,kPa,102\nPressure,bar,1,,Temperature,F,446\n,,,,Mass Flow,kg/s,3.5",
    ],
    ids=["German heading", "units last", "after the label", "after a mark", "a unit each", "side by side"],
)
def test_units_are_found_by_what_the_cells_hold(table):
    assert state(table, "1") == approx(FIGURES)


def test_a_doubt_about_a_formula_is_passed_on(case_file, tmp_path):
    book = openpyxl.Workbook()
    for row in cells(HYSYS):
        book.active.append(row)
    book.active["B3"] = "=COMBIN(240,1)"
    book.save(tmp_path / "t.xlsx")
    result = run("streams", tmp_path / "t.xlsx", case_file(), "--hot", "FLUE", "-o", tmp_path / "new.csv")
    assert result.exit_code == 0 and "a formula that gives an input is in doubt" in result.stderr


@pytest.mark.parametrize(
    "content",
    [
        b'<?xml version="1.0"?>\n<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"></Workbook>',
        "<html>\n<table><tr><td>1,2</td></tr></table></html>".encode("utf-16"),
        b"\x09\x04\x06\x00\x00\x00\x10\x00\n\t",
        b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
    ],
    ids=["XML 2003", "web page", "Excel 4", "Excel 97"],
)
def test_a_sound_xls_is_not_called_damaged(content, case_file, tmp_path):
    (tmp_path / "t.xls").write_bytes(content)
    result = run("streams", tmp_path / "t.xls", case_file(), "--hot", "FLUE", "-o", tmp_path / "new.csv")
    assert result.exit_code == 2 and "save it as .xlsx" in result.stderr and "damaged" not in result.stderr
