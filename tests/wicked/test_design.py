import pytest

from hp_core import InputError
from hp_core.properties.stock import stock_tubes
from hp_xl.functions import HP_FLUID

from ..support import findings, levers, results, solve

SERVICE = {
    "fluid": "water",
    "material": "copper",
    "temperature": 80,
    "duty": 150,
    "evaporator_length": 0.2,
    "adiabatic_length": 0.1,
    "condenser_length": 0.3,
    "adverse_tilt": 1,
    "tube_series": "metric",
}
GROUND = {
    "fluid": "ammonia",
    "material": "carbon steel",
    "vapour_temperature": -10,
    "duty": 200,
    "evaporator_length": 10,
    "adiabatic_length": 1,
    "condenser_length": 2.5,
}
TUBE = ("outer_diameter", "wall_thickness", "cap_thickness")
POWDER = ("particle_diameter", "porosity", "wick_thickness")
LINING = ("screen_thickness", "screen_porosity", "pore_radius")
SIZES = {
    "screen": ("mesh", "wire_diameter", "layers"),
    "sintered": POWDER,
    "packed": POWDER,
    "grooves": ("groove_width", "groove_depth", "groove_pitch"),
    "annular": ("gap", *LINING),
    "artery": ("artery_diameter", "arteries", *LINING),
    "measured": ("wick_thickness",),
}
MEASURED = {"pore_radius": 5e-5, "permeability": 1e-10, "porosity": 0.6}
BLANK = [{"wick": name} | (MEASURED if name == "measured" else {}) for name in SIZES]
PART_FILLED = [
    {"wick": "screen", **given}
    for given in (
        {"mesh": 150},
        {"mesh": 90},
        {"layers": 4},
        {"wire_diameter": 1e-4},
        {"outer_diameter": 0.041},
        {"wall_thickness": 0.002},
        {"inner_diameter": 0.04},
        {"allowed_temperature_drop": 8},
        {"design_margin": 1.5, "cap": "hemispherical"},
        {"fluid": "sodium", "material": "stainless 304", "temperature": 700, "duty": 2000},
        {"fluid": "nitrogen", "material": "stainless 304", "temperature": -190, "duty": 1, "adverse_tilt": 0},
    )
] + [
    {"wick": "sintered", "wick_thickness": 0.0015},
    {"wick": "sintered", "particle_diameter": 1.2e-4, "porosity": 0.55},
    {"wick": "grooves", "groove_pitch": 0.001},
    {"wick": "grooves", "groove_depth": 0.001},
    {"wick": "annular", "gap": 0.0004},
    {"wick": "artery", "arteries": 3},
]


def design(**changes):
    return results("wicked", False, **SERVICE | changes)


@pytest.mark.parametrize("given", BLANK + PART_FILLED, ids=str)
def test_a_design_keeps_what_is_given_and_passes_when_typed_back(given):
    found = design(**given)
    assert found["status"] == "PASS" and found["margin"] >= given.get("design_margin", 0.3)
    for name, value in given.items():
        if name in found and name != "wick":
            assert found[name] == pytest.approx(value)
    assert found["temperature_drop"] <= given.get("allowed_temperature_drop", 1e3)
    tube = {name: found[name] for name in TUBE}
    by_sizes = design(**given | tube | {name: found[name] for name in SIZES[given["wick"]]})
    by_text = design(**given | tube | {"wick": found["wick"]})
    for checked in (by_sizes, by_text):
        assert checked["status"] == "PASS"
        assert checked["max_power"] == pytest.approx(found["max_power"])


@pytest.mark.parametrize(
    ("given", "size", "step"),
    [
        (BLANK[0], "layers", 1),
        (BLANK[1], "wick_thickness", 1e-4),
        (BLANK[2] | {"particle_diameter": 3e-4}, "wick_thickness", 1e-4),
        (BLANK[3], "groove_depth", 1e-4),
        (BLANK[6], "wick_thickness", 1e-4),
    ],
    ids=str,
)
def test_one_step_less_of_wick_does_not_pass(given, size, step):
    found = design(**given)
    sizes = {name: found[name] for name in (*TUBE, *SIZES[given["wick"]])}
    thinner = design(**given | sizes | {size: found[size] - step})
    too_far = thinner["temperature_drop"] > 0.03 * 353.15
    assert thinner["status"] != "PASS" or thinner["max_power_low"] < SERVICE["duty"] or too_far


@pytest.mark.parametrize("given", BLANK, ids=str)
def test_one_tube_size_less_fails_or_breaks_a_rule_of_the_design(given):
    found = design(**given)
    smaller = max(t.outer_diameter for t in stock_tubes("metric") if t.outer_diameter < found["outer_diameter"] - 1e-9)
    tried = design(**given, outer_diameter=smaller)
    lining = 2 * tried["wick_thickness"] + (tried.get("arteries", 0) > 1) * tried.get("artery_diameter", 0)
    taken = {"grooves": 1.5 * lining}.get(given["wick"], lining + tried.get("artery_diameter", 0))
    assert (
        tried["status"] != "PASS"
        or tried["mach_number"] > 0.2
        or tried["capillary_pressure"] < 1.8 * tried["static_head"]
        or taken > tried["inner_diameter"] / 2
    )


@pytest.mark.parametrize(
    ("changes", "limit", "relief", "relieved"),
    [
        ({"adverse_tilt": 90, "adiabatic_length": 3}, "capillary", "adverse_tilt", {"adverse_tilt": 0}),
        ({"duty": 900, "outer_diameter": 0.012}, "capillary", "wick", {"wick": "artery"}),
        (
            {"temperature": 190, "evaporator_length": 0.002, "mesh": 100, "layers": 10},
            "boiling",
            "evaporator_length",
            {"evaporator_length": 0.2},
        ),
        (
            {"fluid": "sodium", "material": "nickel", "temperature": 250, "outer_diameter": 0.02},
            "viscous",
            "temperature",
            {"temperature": 600},
        ),
    ],
)
def test_an_impossible_design_names_the_limit_and_a_relief_that_helps(changes, limit, relief, relieved):
    found = design(**changes)
    assert found["status"] == "FAIL" and found["governing_limit"] == limit
    cause = found.outcome.findings[0]
    assert f"the {limit} limit" in cause.words and relief in levers(cause)
    assert design(**changes | relieved)["max_power"] > 1.5 * found["max_power"]


def test_a_margin_short_of_the_one_asked_for_is_marginal():
    assert [results("wicked", duty=duty)["status"] for duty in (34, 36, 46)] == ["PASS", "MARGINAL", "FAIL"]


def test_a_condenser_that_would_freeze_the_wick_fails():
    found = results("wicked", temperature=25, duty=10, adverse_tilt=0, condenser_length=0.003)
    assert found["margin"] > 0.3 and found["status"] == "FAIL" and "freezes" in findings(found.outcome, "fault")


def test_an_evaporator_hotter_than_the_max_temperature_is_pointed_out():
    for hottest, warned in ((85, True), (200, False)):
        outcome = solve(
            "wicked",
            temperature=70,
            duty=25,
            evaporator_length=0.02,
            max_temperature=hottest,
            allowed_temperature_drop=90,
        )
        assert any("above the max temperature" in warning for warning in outcome.warnings) == warned
        assert ("hotter-than-checked" in findings(outcome, "doubt")) == warned


def test_a_design_keeps_its_drop_modest_and_a_large_one_is_marginal():
    assert results("wicked", False, **SERVICE)["temperature_drop"] <= 30
    found = results("wicked", temperature=70, duty=25, evaporator_length=0.02)
    assert found["margin"] > 0.3 and found["status"] == "MARGINAL" and "drop-unusual" in findings(found.outcome)


def test_a_strength_left_over_from_another_material_and_a_thin_band_are_pointed_out():
    warnings = " ".join(solve("wicked", material="aluminium", ultimate_strength=(124, "MPa")).warnings)
    assert "typical of annealed aluminium" in warnings and "one pipe in twenty" in warnings
    assert (
        results("wickless", fluid="mercury", source_temperature=330, sink_temperature=250)["compatibility"]
        == "incompatible"
    )


def test_incompatible_and_unknown_pairs_are_flagged():
    assert design(wick_material="aluminium")["status"] == "FAIL"
    unknown = design(material="Inconel 600")
    assert unknown["compatibility"] == "unknown" and "assumes that water suits Inconel 600" in unknown["verdict"]


def test_a_size_of_another_structure_is_pointed_out():
    assert any("not used" in warning and "gap" in warning for warning in solve("wicked", gap=0.001).warnings)


def test_a_users_own_fluid_drives_the_design():
    soapy = HP_FLUID("soapy", [["T", "surface tension"], [20, 0.03], [100, 0.03]], "water")
    found = design(fluid=soapy, wick="any")
    assert found["status"] == "PASS" and found["capillary_pressure"] == pytest.approx(0.06 / found["capillary_radius"])
    with pytest.raises(InputError, match="soapy"):
        design(fluid=soapy, temperature=120)


@pytest.mark.parametrize(
    ("service", "structure"),
    [
        ({"duty": 65, "evaporator_length": 0.03, "adiabatic_length": 0.06, "condenser_length": 0.09}, "sintered"),
        ({"fluid": "ammonia", "material": "aluminium 6063", "temperature": 20, "adverse_tilt": 0}, "grooves"),
        ({"fluid": "sodium", "material": "stainless 316", "temperature": 750, "duty": 2000}, "annular"),
        ({"mesh": 150}, "screen"),
        ({"arteries": 2}, "artery"),
    ],
)
def test_any_wick_is_the_one_that_the_trade_uses_or_that_the_given_sizes_imply(service, structure):
    found = design(wick="any", **service)
    assert found["status"] == "PASS" and found["wick"].startswith(structure)
    assert found["max_power_low"] >= (SERVICE | service)["duty"]
    assert found["temperature_drop"] <= 0.03 * ((SERVICE | service)["temperature"] + 273.15)


def test_a_blank_wick_is_a_screen_and_sizes_of_two_structures_are_refused():
    assert design()["wick"].startswith("screen")
    with pytest.raises(InputError, match="groove width, mesh"):
        design(wick="any", mesh=100, groove_width=3e-4)


def test_a_design_is_not_too_slender_unless_that_is_allowed():
    long = {"wick": "any", "duty": 5, "adverse_tilt": 0, "adiabatic_length": 2.5}
    assert design(**long)["outer_diameter"] >= 3 / 150 > design(**long, max_slenderness=1000)["outer_diameter"]
    assert design(**long, max_slenderness=60)["outer_diameter"] >= 3 / 60
    assert results("wickless", False, **GROUND)["outer_diameter"] == pytest.approx(0.038)
    assert results("wickless", False, **GROUND, max_slenderness=200)["outer_diameter"] >= 13.5 / 200


def test_a_design_wraps_no_more_than_the_max_layers():
    tight = {"outer_diameter": 0.02, "duty": 130, "allowed_temperature_drop": 200, "mesh": 200}
    free = design(**tight, max_layers=120)
    assert free["layers"] > 10 and free["margin"] >= 0.3
    bound = design(**tight, max_layers=6)
    assert bound["layers"] == 6 and bound["status"] == "FAIL"
    assert any(trial.entries.get("max layers", 0) > 10 for trial in bound.outcome.remedies)


def test_a_design_that_cannot_keep_its_drop_modest_says_so_until_it_is_allowed():
    small = {"outer_diameter": 0.021}
    found = design(**small)
    assert found["status"] == "MARGINAL" and "more than the usual 10.6 K" in found.outcome.findings[0].words
    assert design(**small, allowed_temperature_drop=40)["status"] == "PASS"


def test_advice_names_only_what_was_given():
    hot_spot = {"evaporator_length": 0.001, "duty": 3000}
    everything_chosen = design(wick="any", **hot_spot).outcome.remedies
    changed = {label for trial in everything_chosen for label in trial.entries}
    assert "evaporator length" in changed and not changed & {"outer diameter", "wick", "wick thickness", "layers"}
    given = design(wick="screen: mesh 100; wire diameter 0.1 mm; layers 3", outer_diameter=0.01, **hot_spot).outcome
    assert {"outer_diameter", "layers", "wick"} <= levers(given.findings[0])
