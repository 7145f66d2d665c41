"""A case names the models that it really used, in its report and in cells."""

import io

import openpyxl
import pytest

from hp_core.common.accuracy import NOT_COMPARED, declared_models
from hp_xl import functions as hp
from hp_xl.kinds import KINDS
from hp_xl.sheets.report import report_bytes

from ..support import case_rows, solve

SINTERED = {"wick": "sintered: particle diameter 0.1 mm; porosity 0.5; thickness 0.5 mm; material copper"}
NO_SCREEN = dict.fromkeys(("mesh", "wire_diameter", "layers"))
NO_FINS = {f"{side}_fin_{size}": None for side in ("hot", "cold") for size in ("height", "thickness", "density")}
FIXED = {"rows": 4, "pipes_per_row": 12}
GIVEN_FILMS = {"hot_film_coefficient": 60, "cold_film_coefficient": 60}


@pytest.mark.parametrize("kind", KINDS.items)
@pytest.mark.slow
def test_every_example_reports_its_models_on_the_first_sheet(kind):
    outcome = solve(kind, example=False, **KINDS[kind].example)
    assert outcome.models
    assert set(outcome.models) <= {model for models in declared_models().values() for model in models}
    book = openpyxl.load_workbook(io.BytesIO(report_bytes(outcome)))
    rows = {row[:2]: row[3] for row in book.worksheets[0].values}
    for model in outcome.models:
        assert rows[model.name, model.range].startswith(model.known_error)
    assert "Models" not in book.sheetnames
    # A look-up by label on that sheet must find the result, and not a model of the same name.
    assert not {model.name for model in outcome.models} & {result.label for result in outcome.kind.results.values()}


@pytest.mark.parametrize(
    ("kind", "changes", "used", "unused"),
    [
        ("wicked", {}, ["screen", "UG-34", "Levy"], ["textbook", "sintered"]),
        ("wicked", {"method": "chi"}, ["Capillary limit (textbook)", "Flat cap (textbook)"], ["UG-34"]),
        ("wicked", {"sonic_method": "busse", "cap": "domed"}, ["Sonic limit (Busse)", "Hemispherical"], ["Levy"]),
        ("wicked", SINTERED | NO_SCREEN, ["Capillary limit, sintered", "Alexander"], ["screen"]),
        ("wickless", {}, ["Faghri", "Boiling resistance (ESDU"], ["Wallis", "Nusselt"]),
        ("wickless", {"method": "rohsenow", "flooding_method": "esdu"}, ["Nusselt", "limit (ESDU)"], ["Faghri"]),
        ("wickless", {"outer_diameter": 0.008, "duty": None}, ["Wallis"], []),
        ("exchanger", FIXED, ["Briggs", "round fins (ESDU)", "Connors", "Row-by-row"], ["Zukauskas", "Capillary"]),
        ("exchanger", FIXED | NO_FINS | {"layout": "in line"}, ["in line (Zukauskas)", "Gaddis"], ["Fin efficiency"]),
        ("exchanger", FIXED | GIVEN_FILMS, ["Pressure drop"], ["Film coefficient"]),
        ("exchanger", FIXED | SINTERED, ["Alexander"], ["Flooding"]),
        (
            "exchanger",
            GIVEN_FILMS | {"method": "thesis", "cold_outlet_temperature": 140},
            ["Thesis", "Rohsenow"],
            ["Row-by-row", "Pressure drop", "Connors"],
        ),
        ("exchanger-lmtd", {"overall_coefficient": 300, "area": 4}, ["Effectiveness"], ["Film coefficient"]),
        ("exchanger-lmtd", {"cold_film_coefficient": 3000}, ["Briggs"], ["Hausen"]),
        ("three-fluid", {"ua_1": 500, "ua_2": 500}, ["Three-fluid"], ["Hausen"]),
    ],
)
def test_the_list_follows_the_case(kind, changes, used, unused):
    names = "; ".join(model.name for model in solve(kind, **changes).models)
    assert [words for words in (*used, *unused) if words in names] == used


def test_cells_reach_the_models():
    case = case_rows("wicked", **SINTERED, **NO_SCREEN)
    headings, _, capillary, boiling, *_ = hp.HP_TABLE(case, "models")
    assert list(headings) == ["model", "range", "known_error", "other_evidence"]
    assert "3 mm pipe" in capillary[2] and "ACT" not in capillary[2] and "ACT" in capillary[3]
    assert boiling[2] == hp.HP_TABLE(case, "models", 2, "known error") == NOT_COMPARED
