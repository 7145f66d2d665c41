from hp_bridge.performance_map import Axes, map_points
from hp_xl.exchangers import exchanger_of

from ..support import solve

SOUR = "gas: N2 72%; H2O 16%; CO2 9%; O2 2.9%; SO2 1000 ppm"


def test_a_wall_under_the_minimum_at_part_load_is_a_fault_in_the_map():
    exchanger = exchanger_of(solve("exchanger", minimum_wall_temperature=90))
    design, part_load = map_points(exchanger, Axes([4.0, 3.0], [exchanger.cold.mass_flow], [513.15], [293.15]))
    assert design.coldest_wall > 363.15 > part_load.coldest_wall
    assert (design.status, part_load.status) == ("ok", "fault") and "below the minimum" in part_load.notes


def test_the_acid_dew_point_is_the_minimum_wall_in_the_map_too():
    bare, covered = (solve("exchanger", hot_stream=SOUR, minimum_wall_temperature=least) for least in (None, 80))
    assert (bare.solution.status, covered.solution.status) == ("FAIL", "MARGINAL")
    exchanger = exchanger_of(bare)
    (point,) = map_points(exchanger, Axes([4.0], [exchanger.cold.mass_flow], [513.15], [293.15]))
    assert (
        point.status == "fault"
        and f"minimum of {bare.solution.values['acid_dew_point'] - 273.15 + 10:.1f} °C" in point.notes
    )
