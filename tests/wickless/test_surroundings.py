import math
import re

import ht
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from fluids.geometry import AirCooledExchanger

from hp_core.common.errors import InputError
from hp_xl.functions import HP_GROUNDDUTY, HP_ZOUTSIDE, HP_ZSOIL

from ..support import said, solve
from .ground_job import BARE, permafrost

FINS = (0.025, 0.0012, 100)


def air(celsius):
    return (PropsSI(name, "T", celsius + 273.15, "P", 101325, "Air") for name in "DCVL")


def coefficient(*arguments, **named):
    return 1 / (HP_ZOUTSIDE(*arguments, **named) * math.pi * arguments[3] * arguments[4])


def test_a_bare_tube_in_wind_against_hilperts_law():
    density, capacity, viscosity, conductivity = air(0)
    nusselt = 0.193 * (density * 5 * 0.05 / viscosity) ** 0.618 * (capacity * viscosity / conductivity) ** (1 / 3)
    assert coefficient("air", -10, 10, 0.05, 2, 5) == pytest.approx(nusselt * conductivity / 0.05, rel=0.05)


def test_still_air_against_the_handbooks_short_forms():
    assert coefficient("air", 20, 60, 0.1, 2, inclination=0) == pytest.approx(1.32 * (40 / 0.1) ** 0.25, rel=0.1)
    assert coefficient("air", 20, 60, 0.3, 3) == pytest.approx(1.31 * 40 ** (1 / 3), rel=0.12)


def test_radiation_adds_stefans_law_in_a_gas_and_nothing_in_water():
    added = coefficient("air", 20, 60, 0.1, 2, emissivity=0.9) - coefficient("air", 20, 60, 0.1, 2)
    assert added * 40 == pytest.approx(0.9 * 5.6704e-8 * (333.15**4 - 293.15**4), rel=1e-4)
    assert HP_ZOUTSIDE("water", 20, 60, 0.1, 2, emissivity=0.9) == HP_ZOUTSIDE("water", 20, 60, 0.1, 2)


def test_wide_fins_in_a_strong_wind_against_hts_single_row():
    row = AirCooledExchanger(
        tube_rows=1, tube_passes=1, tubes_per_row=1, tube_length=2, tube_diameter=0.0889, fin_thickness=0.0012,
        fin_density=100, fin_height=0.025, pitch_normal=1, pitch_parallel=1,
    )  # fmt: skip
    density, capacity, viscosity, conductivity = air(-22)
    sizes = ("A", "A_min", "A_increase", "A_fin", "A_tube_showing", "tube_diameter", "fin_diameter", "fin_thickness")
    on_bare = ht.h_Ganguli_VDI(
        density * 10 * row.A_min, *(getattr(row, name) for name in sizes), row.bare_length, 1, 1, 1,
        density, capacity, viscosity, conductivity, 50,
    )  # fmt: skip
    assert coefficient("air", -25, -19, 0.0889, 2, 10, *FINS, 50) == pytest.approx(on_bare, rel=0.03)


@pytest.mark.parametrize("wind", [0, 0.5])
def test_fins_packed_too_tightly_stop_helping(wind):
    found = [HP_ZOUTSIDE("air", 20, 60, 0.025, 1, wind, 0.025, 3e-4, count, 200, None, 0) for count in (20, 160, 1500)]
    assert found[1] < min(found[0], found[2])


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"sink_velocity": None},
        {"sink_velocity": None, "inclination": 20, **BARE},
        {"source_surroundings": "water", "source_temperature": 6, "fluid": "ammonia"},
    ],
)
def test_each_film_is_that_of_the_solved_wall_and_every_way_of_asking_agrees(changes):
    outcome = permafrost(**changes)
    found, given = outcome.results(), outcome.case.values
    fins = (*FINS, float(given["material"].conductivity(248.15))) if given["sink_fin_height"] else (None,) * 4
    wall, slope = found["condenser_wall_temperature"], math.degrees(given["inclination"])
    film = HP_ZOUTSIDE("air", -25, wall, 0.0889, 2, given["sink_velocity"], *fins, 0.9, slope)
    assert found["duty"] == pytest.approx((wall + 25) / film, rel=1e-5)
    wall = found["evaporator_wall_temperature"]
    if "source_surroundings" in changes:
        assert found["duty"] == pytest.approx((6 - wall) / HP_ZOUTSIDE("water", 6, wall, 0.0889, 8), rel=1e-5)
    else:
        assert found["duty"] == pytest.approx((-2 - wall) / HP_ZSOIL("frozen silt", 0.0889, 8, "90 d"))
    fixed = changes | {"duty": found["duty"], "fin_conductivity": fins[3]}
    for blank in (["source_temperature"], ["sink_temperature"], ["source_temperature", "sink_temperature"]):
        vapour = {"vapour_temperature": found["vapour_temperature"]} if blank[1:] else {}
        again = permafrost(**fixed | dict.fromkeys(blank) | vapour).results()
        assert [again[name] for name in blank] == pytest.approx([found[name] for name in blank], abs=1e-3)


def test_the_design_finds_the_outside_resistance_of_each_tube_that_it_tries():
    narrow, wide = (permafrost(outer_diameter=None, duty=duty).results() for duty in (250, 330))
    assert (narrow["status"], wide["status"]) == ("PASS", "PASS")
    assert narrow["outer_diameter"] < wide["outer_diameter"]
    assert 250 < narrow["duty"] < 330 < wide["duty"]
    assert wide["z1"] == pytest.approx(HP_ZSOIL("frozen silt", wide["outer_diameter"], 8, "90 d"))


def test_the_cell_agrees_with_the_case_on_a_range_and_stops_in_summer():
    duties = HP_GROUNDDUTY(
        "CO2", -2, [-25, 10], "frozen silt", "90 d", 4, 0.0889, 0.00762, 8, 1, 2, "carbon steel", *FINS, 0.9
    )
    assert np.ravel(duties) == pytest.approx([permafrost().results()["duty"], 0])


def test_the_charts_pass_through_cases_solved_alone():
    outcome = permafrost()
    season, wind = (outcome.rows(outcome.kind.table[name]) for name in ("season", "wind"))
    assert season[-1]["duty"] == pytest.approx(permafrost(running_time="180 d").results()["duty"])
    assert wind[0]["duty"] == pytest.approx(permafrost(sink_velocity=0).results()["duty"])


def test_fins_go_with_a_given_coefficient_too():
    found = permafrost(sink_surroundings=None, sink_film_coefficient=20, fin_conductivity=50).results()
    efficiency = ht.fin_efficiency_Kern_Kraus(0.0889, 0.1389, 0.0012, 50, 20)
    fins, tube = 200 * math.pi * ((0.1389**2 - 0.0889**2) / 2 + 0.1389 * 0.0012), math.pi * 0.0889 * 2 * 0.88
    assert found["z9"] == pytest.approx(1 / (20 * (efficiency * fins + tube)))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"source_film_coefficient": None, "sink_film_coefficient": None},
            "It assumes no film at the source and the sink",
        ),
        ({"sink_film_coefficient": None}, "It assumes no film at the sink"),
    ],
)
def test_the_verdict_says_when_a_temperature_is_the_walls(changes, words):
    assert words in solve("wickless", **changes).verdict()
    assert "no film" not in solve("wickless").verdict() + permafrost().verdict()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "freezing and thawing are left out"),
        ({"source_temperature": 3, "source_surroundings": "clay"}, "soil passes freezing"),
        ({"running_time": "5 yr"}, "more than its buried length"),
        ({"sink_velocity": None, "emissivity": None, **BARE}, "radiation is left out"),
        ({"source_surroundings": "water", "source_temperature": 1}, "MARGINAL: the wall is at .* would freeze"),
        ({"source_surroundings": "air"}, "will frost it"),
        ({"outer_diameter": 0.0213, "evaporator_length": 24, "condenser_length": 6}, "after one day"),
        ({"fin_material": "aluminium", "max_temperature": 450, "fluid": "ammonia"}, "FAIL: .*the fins can reach"),
    ],
)
def test_what_the_user_is_told(changes, words):
    outcome = permafrost(**changes)
    assert re.search(words, f"{outcome.solution.status}: {said(outcome)}")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"sink_film_coefficient": 20}, "at the sink: give the surroundings or the film coefficient"),
        ({"running_time": None}, "needs a running time"),
        ({"sink_surroundings": "clay"}, "fins in soil"),
        ({"sink_fin_density": None}, "fins need their height"),
        ({"source_surroundings": "tundra"}, "frozen peat"),
        ({"sink_surroundings": "water"}, "at the sink: the stream is at -25 °C, and water would freeze"),
        ({"emissivity": 90}, "from 0 to 1"),
        ({"sink_velocity": -1}, "0 m/s or more"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(InputError, match=words):
        permafrost(**changes)


def test_the_build_sheet_is_in_a_workshops_units():
    outcome = permafrost()
    sheet = {row["item"]: row["detail"] for row in outcome.rows(outcome.kind.table["build_sheet"])}
    assert re.match(rf"{outcome.results()['charge']:.4g} kg of CO2, which is \d\d\.\d L ", sheet["Charge"])
    assert sheet["Fins: condenser"].startswith("200 round fins")
    assert not re.search(r"\de[+-]\d", " ".join(sheet.values()))
