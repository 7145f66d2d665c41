import math

import pytest

from hp_core import InputError
from hp_core.properties.stock import stock_tubes
from hp_xl.functions import HP_FLUID

from ..saturated import near, saturated
from ..support import findings, levers, results, said, solve

NO_ENDS = {"source_temperature": None, "sink_temperature": None}
BARE = {"source_film_coefficient": None, "sink_film_coefficient": None}
STAINLESS = {"material": "stainless 304"}
SERVICES = [
    {},
    {"duty": None, "source_film_coefficient": 3000},
    {"source_temperature": None},
    {"sink_temperature": None},
    {**NO_ENDS, "vapour_temperature": 70},
    {**NO_ENDS, "vapour_temperature": 70, "duty": 20},
    {"method": "rohsenow"},
    {"method": "imura", "flooding_method": "esdu", "design_margin": 3},
    {"inclination": 8},
    {"fill_ratio": 0.2},
    {"charge": 0.2},
    {"wall_thickness": 0.002},
    {"source_area": 0.6, "sink_area": 0.5},
    {"fluid": "R134a", "source_temperature": 45, "sink_temperature": 10, "duty": 400},
    {"fluid": "nitrogen", **STAINLESS, "source_temperature": -180, "sink_temperature": -195, "duty": 100},
    {"fluid": "potassium", **STAINLESS, "source_temperature": 800, "sink_temperature": 600, "duty": 3000},
    {"fluid": HP_FLUID("soapy", [["T", "surface tension"], [20, 0.03], [130, 0.03]], "water")},
]


@pytest.mark.parametrize("service", SERVICES, ids=lambda service: str(service)[:60])
def test_a_design_passes_when_typed_back_and_one_size_less_does_not(service):
    found = results("wickless", **service)
    assert found["status"] == "PASS" and found["margin"] >= service.get("design_margin", 0.3)
    sizes = {name: found[name] for name in ("outer_diameter", "wall_thickness", "cap_thickness", "charge")}
    checked = results("wickless", **service | sizes | {"fill_ratio": None})
    assert checked["status"] == "PASS"
    for name in ("duty", "vapour_temperature", "max_power", "fill_ratio"):
        assert checked[name] == pytest.approx(found[name], rel=1e-5)
    smaller = max(t.outer_diameter for t in stock_tubes("metric") if t.outer_diameter < found["outer_diameter"] - 1e-9)
    try:
        assert results("wickless", **service, outer_diameter=smaller)["status"] != "PASS" or smaller < 2 / 150
    except InputError as error:
        assert "flood the condenser" in str(error)


def test_the_fill_is_raised_when_only_dry_out_falls_short():
    long = {**NO_ENDS, **BARE, "vapour_temperature": 70, "evaporator_length": 0.1, "condenser_length": 4, "duty": 600}
    long |= {"outer_diameter": 0.02, "wall_thickness": 0.001}
    assert results("wickless", **long, fill_ratio=0.5)["governing_limit"] == "dryout"
    found = results("wickless", **long)
    assert found["status"] == "PASS" and found["fill_ratio"] > 0.5


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {**NO_ENDS, **BARE, "vapour_temperature": 70, "duty": 1e5},
            ("the flooding limit", "duty"),
        ),
        ({"duty": 1e5}, ("drive only", "duty")),
        ({"outer_diameter": 0.02, "fill_ratio": 0.005}, ("the dryout limit", "fill_ratio")),
        ({**NO_ENDS, "vapour_temperature": 70, "duty": 5, "outer_diameter": 0.004}, ("plug", "outer_diameter")),
        (
            {"source_temperature": 12, "sink_temperature": -0.3, "sink_film_coefficient": None, "duty": None},
            ("freeze", "fluid"),
        ),
        ({"material": "aluminium"}, ("incompatible", "material")),
    ],
)
def test_a_failure_says_what_blocks_and_what_relieves_it(changes, words):
    found = results("wickless", **changes)
    assert found["status"] == "FAIL"
    assert any(
        words[0] in each.words and words[1] in levers(each) for each in findings(found.outcome, "fault").values()
    ), said(found.outcome)


def test_tubes_are_counted_at_the_limit_when_that_is_less_than_the_duty():
    found = results("wickless")
    assert found["tubes"] == math.ceil(50e3 / found["duty"])
    flooded = results("wickless", outer_diameter=0.008, source_film_coefficient=5000, duty=None)
    assert flooded["tubes"] == math.ceil(50e3 / flooded["max_power"]) > 50e3 / flooded["duty"] + 1


def test_the_wall_holds_the_sources_temperature_whether_that_is_given_or_found():
    assert results("wickless")["max_pressure"] == near(saturated("water", 120).p)
    outcome = solve("wickless", source_temperature=None)
    assert outcome.results()["max_temperature"] >= outcome.results()["source_temperature"] - 1e-6
    assert any("if the cooling can stop" in warning for warning in outcome.warnings)
    assert any("would reach the source's" in warning for warning in solve("wickless", max_temperature=100).warnings)


def test_the_drops_add_up_and_the_build_sheet_gives_the_charge():
    outcome = solve("wickless")
    found, table = outcome.results(), outcome.kind.table
    assert sum(row["temperature_drop"] for row in outcome.rows(table["drops"])) == pytest.approx(80)
    sheet = {row["item"]: row["detail"] for row in outcome.rows(table["build_sheet"])}
    grams, millilitres = (float(sheet["Charge"].split(unit)[0].split()[-1]) for unit in (" g ", " mL "))
    assert [grams, millilitres] == near([1e3 * found["charge"], 1e6 * found["charge"] / saturated("water", 20).rl])
    assert not any("{" in detail for detail in sheet.values()) and "Do not build yet" not in sheet
    assert solve("wickless", duty=1e5).rows(table["build_sheet"])[0]["item"] == "Do not build yet"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"duty": None, "sink_temperature": None}, "give the source and the sink"),
        ({"vapour_temperature": 70}, "give the source and the sink"),
        ({"fill_ratio": 0.5, "charge": 0.1}, "not both"),
        ({"inclination": -10}, "evaporator below"),
        ({"outer_diameter": 0.022, "charge": 1e-5}, "all evaporates"),
        (
            {"sink_temperature": 40, "source_temperature": None, "duty": 3e4, "outer_diameter": 0.05},
            "needs a source at",
        ),
        ({"max_temperature": 50}, "below the vapour"),
    ],
)
def test_contradictory_input_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        solve("wickless", **changes)


def test_less_duty_is_not_advised_where_two_temperatures_set_it():
    outcome = solve("wickless", outer_diameter=0.022, source_area=0.6, sink_area=0.5)
    changed = {label for trial in outcome.remedies for label in trial.entries}
    assert "condenser length" in changed and "duty" not in changed
