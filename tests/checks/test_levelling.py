"""One rule for both kinds of pipe: the duty must still be carried with the heated end 2.5 mm higher."""

import math

import pytest

from hp_core.properties.fluids import get_fluid

from ..support import findings, solve
from ..wicked.test_direct_solutions import DirectPipe
from ..wickless.level_reference import level_limit
from ..wickless.test_level import LONE

EITHER_SIDE = pytest.mark.parametrize("height", [-0.0005, 0.0005], ids=["heated end low", "heated end high"])


def assert_doubted_just_past(limit, kind, **entries):
    past, short = (solve(kind, False, **entries, duty=share * limit, design_margin=0) for share in (1.01, 0.99))
    assert past.solution.status == "MARGINAL" and "levelling" in findings(past, "doubt")
    assert "levelling" not in findings(short)


@EITHER_SIDE
def test_a_wicked_pipe(height):
    lengths, grooves = (0.3, 0.4, 0.3), (0.0005, 0.0008, 0.001)
    limit = DirectPipe("water", 60, 0.012, lengths, grooves).limit(math.degrees(math.asin(height + 0.0025)))
    pipe = dict(zip(("evaporator_length", "adiabatic_length", "condenser_length"), lengths, strict=True))
    pipe |= dict(zip(("groove_width", "groove_depth", "groove_pitch"), grooves, strict=True))
    pipe |= {
        "fluid": "water",
        "material": "copper",
        "wick": "grooves",
        "inner_diameter": 0.012,
        "wall_thickness": 0.001,
    }
    assert_doubted_just_past(limit, "wicked", **pipe, temperature=60, adverse_height=height)


@EITHER_SIDE
def test_a_thermosyphon(height):
    state, lengths = get_fluid("R134a").saturation(283.15), (1.2, 0.05, 1.2)
    limit, _ = level_limit(state, 0.0145, lengths, 0.4 * 1.2 / 2.45, (height + 0.0025) / 2.45)
    placed = {"fill_ratio": 0.4, "inclination": -math.degrees(height / 2.45)}
    assert_doubted_just_past(limit, "wickless", **LONE | placed, vapour_temperature=10)
