import math

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

from hp_core import InputError
from hp_xl import functions as hp
from hp_xl.topics.gas.rows import RESERVOIR

from ..support import results, solve

R = 8.314462618
AMMONIA = ("ammonia", 20, 30, -40, -20, 0.008, 0.5)


def pressure(fluid, celsius):
    return PropsSI("P", "T", celsius + 273.15, "Q", 0, fluid.removesuffix("-iapws"))


def counted(fluid, vapour, sink, diameter, length, conductance, gas, reservoir=0.0, held=None, cells=20000):
    """Fill the reservoir, then cell after cell from the far end, until the gas runs out. The rest reject heat."""

    def moles(volume, celsius):
        return (pressure(fluid, vapour) - pressure(fluid, celsius)) * volume / (R * (celsius + 273.15))

    step = length / cells
    left, room, duty = (
        gas - moles(reservoir, sink if held is None else held),
        moles(math.pi / 4 * diameter**2 * step, sink),
        0,
    )
    for _ in range(cells):
        if left > room / 2:
            left -= room
        else:
            duty += conductance * step * (vapour - sink)
    return duty


def reservoir_case(**changes):
    return results("gas-loaded", False, **RESERVOIR | changes)


def test_a_tenth_of_a_millimole_in_a_water_pipe():
    found = results("gas-loaded", fluid="water-iapws")
    assert found["vapour_temperature"] == pytest.approx(43.70, abs=0.01)
    assert found["blocked_length"] == pytest.approx(0.0967, abs=1e-4)
    assert found["clean_temperature"] == pytest.approx(40.83, abs=0.01)
    assert found["status"] == "PASS"
    assert "not checked here" in found["verdict"]


@pytest.mark.parametrize(
    ("fluid", "duty", "sink", "pipe"),
    [
        ("water-iapws", 500, 20, (0.022, 0.8, 30, 1e-4)),
        ("water-iapws", 50, 20, (0.022, 0.8, 30, 2e-3)),
        ("ammonia", 60, -30, (0.008, 0.5, 4.5, 0.08, 1.7e-4)),
        ("ammonia", 60, -30, (0.008, 0.5, 4.5, 0.03, 1e-4, 5)),
        ("ammonia", 100, -20, (0.008, 0.5, 4.5, 0.01, 1.7e-4)),  # all in the reservoir
    ],
)
def test_a_count_of_moles_along_the_condenser_gives_the_duty_back(fluid, duty, sink, pipe):
    vapour = hp.HP_GASTEMP(fluid, duty, sink, *pipe)
    assert counted(fluid, vapour, sink, *pipe) == pytest.approx(duty, rel=2e-3)
    assert hp.HP_GASDUTY(fluid, vapour, sink, *pipe) == pytest.approx(duty, rel=1e-6)


def test_the_reservoir_for_ammonia():
    assert hp.HP_RESERVOIR(*AMMONIA) / (math.pi / 4 * 0.008**2 * 0.5) == pytest.approx(6.89, abs=0.01)
    found = reservoir_case()
    assert (found["status"], found["shut_temperature"]) == ("PASS", pytest.approx(20))
    assert found["gas_amount"] == pytest.approx(hp.HP_GASCHARGE(*AMMONIA))


@pytest.mark.parametrize("held", [None, 0])
def test_a_sized_reservoir_is_just_shut_when_cold_and_just_open_when_hot(held):
    cold = "0 °C" if held == 0 else None
    pipe = (0.008, 0.5, 4.5, hp.HP_GASCHARGE(*AMMONIA, cold), hp.HP_RESERVOIR(*AMMONIA, cold), held)
    assert counted("ammonia", 19.98, -40, *pipe) == 0 < counted("ammonia", 20.02, -40, *pipe)
    assert counted("ammonia", 30.02, -20, *pipe) == pytest.approx(4.5 * 0.5 * 50.02)
    assert counted("ammonia", 29.9, -20, *pipe) < 0.999 * 4.5 * 0.5 * 49.9


def test_too_narrow_a_band_is_refused_with_the_narrowest():
    with pytest.raises(InputError, match=r"narrowest band is 20 °C to ([\d.]+) °C") as refusal:
        hp.HP_RESERVOIR("ammonia", 20, 22, *AMMONIA[3:])
    top = float(str(refusal.value).split("band is 20 °C to ")[1].split()[0])
    cold = (pressure("ammonia", 20) - pressure("ammonia", -40)) / 233.15
    assert (pressure("ammonia", top) - pressure("ammonia", -20)) / 253.15 == pytest.approx(cold, rel=1e-3)
    assert reservoir_case(max_vapour_temperature=top + 0.5, duty=50)["status"] == "MARGINAL"
    assert reservoir_case(max_vapour_temperature=22, reservoir_temperature=5, duty=50)["status"] == "PASS"


def test_arrays_and_one_bad_element():
    found = hp.HP_GASTEMP("water", [500, 500, 1e6, 500], 20, 0.022, 0.8, 30, [0, 1e-4, 1e-4, -1])
    assert found.ravel() == pytest.approx([40.83, 43.70, np.nan, np.nan], abs=0.01, nan_ok=True)
    assert hp.HP_GASTEMP("water", 500, 20, 0.022, 0.8, 30, [0, 1e-4]).ravel() == pytest.approx([40.83, 43.7], abs=0.01)
    assert np.isnan(hp.HP_RESERVOIR("ammonia", 20, [22, 30], *AMMONIA[3:]).ravel()).tolist() == [True, False]
    assert hp.HP_GASAMOUNT("water", 43.70, 20, 0.022, 0.8, 0.0967) == pytest.approx(1e-4, rel=2e-3)


def test_the_most_gas_brings_the_vapour_to_the_top_of_the_band():
    most = results("gas-loaded")["max_gas_amount"]
    assert counted("water", 50, 20, 0.022, 0.8, 30, most) == pytest.approx(500, rel=1e-3)
    assert results("gas-loaded", gas_amount=1.02 * most)["status"] == "FAIL"


def test_the_gas_adds_to_the_stall_and_can_break_a_wall_that_holds_the_vapour():
    found = reservoir_case()
    volume = found["reservoir_volume"] + math.pi / 4 * 0.008**2 * 0.5
    expected = pressure("ammonia", 60) + found["gas_amount"] * R * 333.15 / volume
    assert found["max_pressure"] == pytest.approx(expected, rel=1e-3)
    wall = 1.1 * hp.HP_MINWALL("ammonia", 60, 0.0127, "aluminium 6063")
    tube = {"material": "aluminium 6063", "outer_diameter": 0.0127}
    assert "too thin" in reservoir_case(**tube, wall_thickness=wall)["verdict"]
    assert reservoir_case(**tube, wall_thickness=1.6 * wall)["status"] == "PASS"


@pytest.mark.parametrize(
    ("changes", "status", "words"),
    [
        ({"duty": 150}, "FAIL", "even with no gas"),
        ({"reservoir_volume": "50 mL"}, "FAIL", "Try reservoir volume"),
        ({"reservoir_volume": "173 mL", "gas_amount": 0.06}, "FAIL", "Try gas amount"),
        ({"fluid": "water", "min_vapour_temperature": 40, "max_vapour_temperature": 50}, "MARGINAL", "freeze"),
    ],
)
def test_what_is_wrong_is_named(changes, status, words):
    found = reservoir_case(**changes)
    assert found["status"] == status
    assert words in found["verdict"]
    gases = [trial.solution.values["gas_amount"] for trial in found.outcome.remedies if "gas amount" in trial.entries]
    assert all(gas > found.outcome.solution.values["gas_amount"] for gas in gases)


def test_much_gas_with_nothing_to_judge_it_by_is_no_plain_pass():
    assert results("gas-loaded", gas_amount="1 mmol", max_vapour_temperature=None)["status"] == "MARGINAL"
    with pytest.raises(InputError, match="give the gas amount"):
        solve("gas-loaded", gas_amount=None)
