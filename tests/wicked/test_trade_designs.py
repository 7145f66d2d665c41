"""Automatic designs across the trades. Each range of diameter, in mm, is what that trade typically buys."""

import pytest

from ..support import results

LENGTHS = ("evaporator_length", "adiabatic_length", "condenser_length")


def wicked(fluid, material, temperature, duty, le, la, lc, tilt=0, **more):
    service = {"temperature": temperature, "adverse_tilt": tilt, "wick": "any", "duty": duty, **more}
    return "wicked", {"fluid": fluid, "material": material, **dict(zip(LENGTHS, (le, la, lc), strict=True)), **service}


def wickless(fluid, material, temperature, duty, *lengths, **more):
    service = {"vapour_temperature": temperature, "duty": duty, **more}
    return "wickless", {"fluid": fluid, "material": material, **dict(zip(LENGTHS, lengths, strict=True)), **service}


DESIGNS = {
    "phone": (wicked("water", "copper", 45, 4, 0.015, 0.05, 0.04), 3, 5),
    "laptop": (wicked("water", "copper", 65, 25, 0.025, 0.12, 0.06, 5), 4, 8),
    "cpu": (wicked("water", "copper", 60, 65, 0.03, 0.06, 0.09), 5, 10),
    "cpu inverted": (wicked("water", "copper", 60, 40, 0.03, 0.06, 0.09, 90), 5, 10),
    "LED": (wicked("water", "copper", 70, 30, 0.04, 0.1, 0.15, -45), 4, 8),
    "IGBT": (wicked("water", "copper", 80, 300, 0.15, 0.1, 0.35, -7), 8, 20),
    "outdoor methanol": (wicked("methanol", "copper", 10, 20, 0.08, 0.1, 0.12), 6, 13),
    "mould pin": (wicked("water", "copper", 120, 150, 0.08, 0.02, 0.08, -90), 4, 13),
    "air conditioning thermosyphon": (wickless("R134a", "copper", 15, 250, 1, 0.05, 1, inclination=8), 12, 26),
    "air conditioning thermosyphon al": (wickless("R1234ze(E)", "aluminium", 25, 300, 1.2, 0.1, 1.2), 12, 26),
    "solar": (wickless("water", "copper", 70, 70, 1.7, 0.05, 0.06, inclination=40, max_temperature=200), 8, 16),
    "flue": (
        wickless("water", "carbon steel", 180, 4000, 2, 0.1, 2, max_temperature=280, corrosion_allowance=0.001),
        25,
        51,
    ),
    "flue ends": (
        wickless(
            "water",
            "carbon steel",
            None,
            3000,
            1.5,
            0.1,
            1.2,
            source_temperature=260,
            sink_temperature=60,
            source_film_coefficient=500,
            sink_film_coefficient=500,
            corrosion_allowance=0.001,
        ),
        19,
        51,
    ),
    "flue hot": (wickless("water", "stainless 316", 220, 5000, 2, 0.2, 1, max_temperature=500), 25, 61),
    "thermex": (wickless("Thermex", "stainless 304", 320, 2500, 1.5, 0.1, 1.5, max_temperature=390), 25, 61),
    "toluene": (wickless("toluene", "stainless 304", 180, 1200, 1, 0.1, 1, max_temperature=280), 25, 51),
    "permafrost NH3": (wickless("ammonia", "carbon steel", -10, 500, 10, 1, 2.5), 38, 115),
    "permafrost CO2": (wickless("CO2", "carbon steel", -10, 500, 10, 1, 2.5), 38, 115),
    "deep": (wickless("CO2", "stainless 304", 0, 4000, 90, 5, 5), 38, 90),
    "deice": (wickless("ammonia", "carbon steel", 5, 800, 15, 2, 5, inclination=30), 25, 61),
    "satellite": (wicked("ammonia", "aluminium 6063", 20, 100, 0.3, 0.7, 0.5, max_temperature=80), 9, 16),
    "satellite long": (wicked("ammonia", "aluminium 6063", 0, 150, 0.6, 1.4, 1.0, max_temperature=80), 12, 26),
    "laptop flattened": (
        wicked("water", "copper", 65, 25, 0.025, 0.12, 0.06, 5, flattened_thickness=0.003, bend_angle=90),
        4,
        8,
    ),
    "processor stock": (
        wicked("water", "copper", 60, 22, 0.03, 0.15, 0.06, wick="stock", flattened_thickness=0.003, bend_angle=180),
        5,
        8,
    ),
    "satellite in orbit": (
        wicked("ammonia", "aluminium 6063", 20, 100, 0.3, 0.9, 0.3, max_temperature=80, gravity=0, wick="trapezoidal"),
        9,
        16,
    ),
    "satellite re-entrant": (
        wicked("ammonia", "aluminium 6063", 20, 100, 0.3, 0.9, 0.3, max_temperature=80, gravity=0, wick="re-entrant"),
        9,
        16,
    ),
    "cubesat": (wicked("acetone", "aluminium", 20, 8, 0.04, 0.06, 0.08), 4, 10),
    "cryo": (wicked("nitrogen", "stainless 304", -193, 2, 0.1, 0.3, 0.1), 5, 16),
    "Ti water": (wicked("water", "titanium", 150, 300, 0.25, 0.15, 0.9), 10, 20),
    "Na liner": (wicked("sodium", "stainless 316", 750, 2000, 0.3, 0.2, 0.5), 12, 33),
    "Na solar": (wicked("sodium", "Inconel 600", 850, 5000, 0.3, 0.3, 0.4, 10, allowable_stress=(5, "MPa")), 12, 39),
    "K reactor": (wicked("potassium", "stainless 316", 650, 4000, 1.5, 0.5, 2), 16, 39),
    "Cs": (wicked("caesium", "Inconel 600", 520, 500, 0.2, 0.1, 0.3), 10, 26),
    "Na thermosyphon": (wickless("sodium", "stainless 316", 780, 10000, 1, 0.3, 1), 25, 51),
}


@pytest.mark.parametrize("name", DESIGNS)
def test_a_design_is_one_that_a_maker_would_quote(name):
    (kind, inputs), narrowest, widest = DESIGNS[name]
    found = results(kind, False, **inputs)
    assert found["status"] == "PASS", found["verdict"]
    assert narrowest <= round(found["outer_diameter"] * 1000, 6) <= widest
    if kind == "wicked":
        assert found["max_power_low"] >= inputs["duty"]
        assert found["wick_thickness"] <= 0.002 and found.get("layers", 0) <= 8
    else:
        assert found["bond_number"] >= 4


@pytest.mark.parametrize(("celsius", "status"), [(400, "MARGINAL"), (450, "PASS"), (480, "PASS"), (500, "PASS")])
def test_cool_sodium_is_solved_though_its_vapour_nears_the_speed_of_sound(celsius, status):
    kind, inputs = wicked("sodium", "stainless 316", celsius, 3000, 0.3, 0.3, 0.4, max_temperature=800)
    found = results(kind, False, **inputs)
    assert found["status"] == status and (found["mach_number"] <= 0.2) == (status == "PASS")


def test_the_fill_is_not_starved_to_save_wall():
    ends = {"source_temperature": 350, "sink_temperature": 100, "source_area": 1.8, "sink_area": 1.4}
    films = {"source_film_coefficient": 50, "sink_film_coefficient": 50, "corrosion_allowance": 0.0015}
    kind, inputs = wickless("water", "carbon steel", None, None, 2, 0.2, 1.5, **ends, **films)
    found = results(kind, False, **inputs)
    assert found["status"] == "PASS" and found["fill_ratio"] == 0.5


@pytest.mark.slow
def test_a_lower_max_temperature_is_advised_only_where_it_could_help():
    for celsius, helps in ((150, True), (230, False)):
        kind, inputs = wicked("water", "copper", celsius, 50, 0.1, 0.1, 0.2, max_temperature=250)
        found = results(kind, False, **inputs)
        lowered = [trial for trial in found.outcome.remedies if "max temperature" in trial.entries]
        assert found["status"] == "FAIL" and bool(lowered) == helps
        assert all("if it never gets hotter" in trial.change for trial in lowered)
