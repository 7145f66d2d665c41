"""One sound pipe, with its vapour near 100 °C, by every route that leads to a verdict."""

from typing import NamedTuple

import pytest

from hp_xl import functions as f

from ..support import solve

KELVIN = 273.15


def wick(material="stainless 316", thickness=1e-3):
    return f.HP_WICK(5e-5, 1e-9, thickness, 0.6, 20.0, material)


PIPE = {"fluid": "water", "material": "stainless 316", "outer_diameter": 0.025, "wall_thickness": 0.002}
PIPE |= {"evaporator_length": 0.5, "adiabatic_length": 0.1, "condenser_length": 0.5}
STREAMS = {"hot_stream": "air", "hot_inlet_temperature": 150, "hot_mass_flow": 0.5}
STREAMS |= {"cold_stream": "air", "cold_inlet_temperature": 50, "cold_mass_flow": 0.5}
ROWS = PIPE | STREAMS | {"rows": 1, "pipes_per_row": 8}
THESIS = PIPE | STREAMS | {"method": "thesis", "hot_outlet_temperature": 140, "cold_outlet_temperature": 60}
THESIS |= {"hot_film_coefficient": 60, "cold_film_coefficient": 60}
CASES = {
    "wicked": ("wicked", PIPE | {"temperature": 100, "duty": 100, "wick": wick()}),
    "wickless": ("wickless", PIPE | {"vapour_temperature": 100, "duty": 100}),
    "thesis": ("exchanger", THESIS),
    "rows": ("exchanger", ROWS),
    "wicked rows": ("exchanger", ROWS | {"wick": wick()}),
    "off design": ("exchanger", ROWS),
    "wicked off design": ("exchanger", ROWS | {"wick": wick()}),
}
WICKED = [route for route in CASES if "wicked" in route]
WICKLESS = [route for route in CASES if route not in WICKED]
BUNDLES = [route for route in CASES if route.endswith(("rows", "design"))]


def by(routes):
    return pytest.mark.parametrize("route", routes)


class Heard(NamedTuple):
    status: str
    verdict: str  # its faults and doubts
    warnings: str
    values: dict  # in SI units


def heard(route, **changes):
    """Off design, the bundle is built for gentler streams and then rated at these, as a simulator does."""
    kind, entries = CASES[route]
    entries = entries | changes
    if not route.endswith("off design"):
        outcome = solve(kind, False, **entries)
        barring = " | ".join(each.words for each in outcome.findings if each.bars_pass)
        return Heard(outcome.solution.status, barring, " | ".join(outcome.warnings), outcome.solution.values)
    hot, cold = entries["hot_inlet_temperature"], entries["cold_inlet_temperature"]
    flows = entries["hot_mass_flow"], entries["cold_mass_flow"]
    gentler = {"hot_inlet_temperature": hot - 5, "cold_inlet_temperature": cold + 5}
    gentler |= {"hot_mass_flow": flows[0] / 2, "cold_mass_flow": flows[1] / 2}
    built = solve(kind, False, **entries | gentler).solution
    rating = built.model.rate(flows[0], hot + KELVIN, flows[1], cold + KELVIN)
    status = "FAIL" if rating.faults else "MARGINAL" if rating.doubts else "PASS"
    values = built.values | {"vapour_temperature": rating.rows[0].vapour_temperature, "duty": rating.duty}
    return Heard(status, " | ".join(rating.faults + rating.doubts), " | ".join(rating.warnings), values)


def assert_threshold(words, status, past, short):
    """The check gives its status just past its threshold, and says nothing just short of it."""
    assert words in past.verdict.lower() and past.status == status, past.verdict
    assert words not in f"{short.verdict} {short.warnings}".lower(), short.verdict
