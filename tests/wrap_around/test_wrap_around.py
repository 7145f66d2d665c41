import psychrolib
import pytest

from hp_core.common.errors import InputError
from hp_xl import functions as f
from hp_xl.kinds import KINDS

from ..support import results, solve

psychrolib.SetUnitSystem(psychrolib.SI)
WORKED = {
    "entering_temperature": 35,
    "entering_humidity": 0.5,
    "off_coil_temperature": 12,
    "effectiveness": 0.4,
    "air_mass_flow": 1,
}
STEAMY = {"entering_temperature": 28, "entering_wet_bulb": 27}


def enthalpy(case, state):
    return psychrolib.GetMoistAirEnthalpy(case[f"{state}_temperature"], case[f"{state}_humidity_ratio"])


def test_the_worked_example():
    case = results("wrap-around", example=False, **WORKED)
    assert (case["precooled_temperature"], case["supply_temperature"]) == pytest.approx((25.8, 21.4), abs=0.05)
    loads = [case[name] / case["dry_air_flow"] / 1e3 for name in ("unaided_coil_load", "coil_load")]
    assert loads == pytest.approx([47.9, 38.4], rel=0.005)
    wet_bulb = f.HP_AIRPROP("air: humidity 50%", "wet bulb", 35)
    assert list(f.HP_WRAPTEMPS(35, wet_bulb, 12, 0.4)) == pytest.approx([25.8, 21.4], abs=0.05)
    assert f.HP_WRAPLOADS(35, wet_bulb, 12, 0.4)[0] == pytest.approx(loads[1] * 1e3)


@pytest.mark.parametrize("changes", [{}, STEAMY, {"altitude": 1500}, {"effectiveness": 0.5, **STEAMY}])
def test_water_and_energy_against_psychrolib(changes):
    case = results("wrap-around", **changes)
    flow, drained = case["dry_air_flow"], case["precool_condensate"]
    assert (drained > 0) == ("entering_wet_bulb" in changes)
    taken = flow * (enthalpy(case, "entering") - enthalpy(case, "precooled"))
    taken -= drained * 4186 * case["precooled_temperature"]
    given = flow * (enthalpy(case, "supply") - enthalpy(case, "off_coil"))
    # The rows use CoolProp's heat capacities, and drain their water at the wall's temperature.
    assert (taken, given) == pytest.approx((case["load_saved"],) * 2, rel=0.005)
    pressure = psychrolib.GetStandardAtmPressure(changes.get("altitude", 0))
    dry_bulb = case["entering_temperature"]
    entering = psychrolib.GetHumRatioFromTWetBulb(dry_bulb, changes.get("entering_wet_bulb", 230 / 9), pressure)
    leaving = psychrolib.GetHumRatioFromRelHum(100 / 9, 0.95, pressure)
    dry_flow = 2.359737 / psychrolib.GetMoistAirVolume(dry_bulb, entering, pressure)
    assert case["water_removed"] == pytest.approx(dry_flow * (entering - leaving), rel=1e-3)


def test_it_is_the_exchanger_between_the_entering_air_and_the_coils():
    wrap, example = results("wrap-around"), KINDS["wrap-around"].example
    entries = {name: entry for name, entry in example.items() if name in KINDS["exchanger"].inputs}
    for side, state, length in (("hot", "entering", "evaporator"), ("cold", "off_coil", "condenser")):
        ratio = wrap[f"{state}_humidity_ratio"]
        entries |= {
            f"{side}_stream": f"air: humidity ratio {ratio}",
            f"{side}_inlet_temperature": wrap[f"{state}_temperature"],
            f"{side}_mass_flow": wrap["dry_air_flow"] * (1 + ratio),
            f"{length}_length": example["finned_length"],
            **{f"{side}_{name}": example[name] for name in ("fin_density", "fin_thickness")},
        }
    assert results("exchanger", example=False, inclination="0 deg", **entries)["duty"] == pytest.approx(
        wrap["load_saved"]
    )
    by_figure = results("wrap-around", effectiveness=wrap["effectiveness"])
    assert by_figure["supply_temperature"] == pytest.approx(wrap["supply_temperature"], abs=0.01)


def test_rows_are_sized_for_the_supply_temperature():
    sized = results("wrap-around", rows=None, supply_temperature=19)
    fewer = results("wrap-around", rows=sized["rows"] - 1, supply_temperature=19)
    assert sized["supply_temperature"] >= 19 > fewer["supply_temperature"]
    assert fewer["verdict"].startswith("FAIL: the supply air is colder")


def test_a_coil_that_leans_the_wrong_way_is_told_so():
    case = results("wrap-around", inclination=-1)
    assert (case["status"], case["load_saved"]) == ("FAIL", 0)
    assert "heated ends are the higher" in case["verdict"] and "Try inclination 0 deg: PASS" in case["verdict"]


@pytest.mark.parametrize(
    ("changes", "status", "code"),
    [
        ({"wall_thickness": (0.1, "mm")}, "FAIL", "thin-wall"),
        ({"fluid": "ammonia"}, "FAIL", "incompatible"),
        ({"fluid": "water", "min_temperature": -10}, "FAIL", "ice"),
        ({"fill_ratio": 0.5}, "MARGINAL", "levelling"),
    ],
)
def test_the_pipes_go_through_the_checks(changes, status, code):
    outcome = solve("wrap-around", **changes)
    assert outcome.solution.status == status and code in [each.code for each in outcome.findings if each.bars_pass]


def test_dry_air_loses_no_water():
    outcome = solve("wrap-around", entering_wet_bulb=None, entering_dew_point=2)
    assert outcome.results()["water_removed"] == 0
    assert any("removes no water" in warning for warning in outcome.warnings)


def test_the_example_uses_all_that_it_gives():
    assert not [warning for warning in solve("wrap-around").warnings if "not used" in warning]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"off_coil_temperature": 52}, "below the entering air's"),
        ({"entering_humidity": 0.5}, "just one of"),
        ({"entering_wet_bulb": None}, "entering.wet.bulb"),
        ({"entering_wet_bulb": 78}, "above the dry bulb"),
        ({"supply_temperature": 60}, "must lie between"),
        ({"air_mass_flow": 2}, "one air flow"),
        ({"altitude": 100, "pressure": 90000}, "not both"),
        ({"fluid": None}, "fluid"),
        ({"rows": None}, "rows"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(InputError, match=words):
        results("wrap-around", **changes)
