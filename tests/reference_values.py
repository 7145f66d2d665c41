"""Every calculated figure that the product must reproduce. The tests and docs/validation.md both read this.

None is a measurement: those are in measured_values.py.
"""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

from hp_core.common.accuracy import Model
from hp_core.exchanger.accuracy import THESIS
from hp_core.fitting.accuracy import RIG
from hp_core.pipe import accuracy as accuracy_vapour
from hp_core.wicked import accuracy as wicked
from hp_core.wicked.wicks import Annular
from hp_xl import functions as hp
from hp_xl.topics.wicked.examples import CHI

from .support import results, solve


class Reference(NamedTuple):
    name: str
    expected: float
    tolerance: float | None  # relative; None for a figure that is shown but too loose to test against
    ours: Callable[[], float]
    model: Model | None = None  # whose error against another program this figure is part of

    @property
    def error(self) -> float:
        return self.ours() / self.expected - 1


class Group(NamedTuple):
    title: str
    nature: str
    references: list[Reference]
    by_program: bool = False


def _chi(name):
    return results("wicked", example=False, **CHI, ultimate_strength=(124, "MPa"))[name]


def _chi_outer_over_inner():
    outer = _chi("outer_diameter")
    return outer / (outer - 2 * _chi("min_wall_thickness"))


_CHI = {
    # result: unit, by the equations, Chi's own
    "vapour_pressure": ("Pa", 1.7048e6, 250 * 6894.757),
    "capillary_pressure": ("Pa", 1435.8, 32 * 47.88026),
    "static_head": ("Pa", 781.5, 17 * 47.88026),
    "capillary_limit": ("W", 45.19, 45.6),
    "boiling_limit": ("W", 153.2, 123),
    "entrainment_limit": ("W", 17348, 14400),
    "sonic_limit": ("W", 5.218e5, None),
    "viscous_limit": ("W", 9.205e8, None),
}

_THESIS_LABELS = (
    "outer_diameter inner_diameter evaporator_length condenser_length pool_height boiling_constant wall_conductivity"
)
_THESIS_STREAM = "inlet_temperature outlet_temperature mass_flow heat_capacity film_coefficient area_per_pipe"
THESIS_CASES = {
    "water": (
        (0.0127, 0.0113, 0.3, 0.3, 0.15, 0.013, 380),
        (90, 70, 0.5, 4197, 1500, 0.01197),
        (25, 41.73, 0.6, 4180, 1200, 0.01197),
    ),
    "air": (
        (0.019, 0.0166, 0.5, 0.4, 0.25, 0.013, 380),
        (150, 100, 0.8, 1010, 60, 0.35),
        (30, 75, 0.89, 1007, 55, 0.28),
    ),
    "glass": (
        (0.01, 0.008, 0.25, 0.25, 0.1, 0.006, 1.13),
        (80, 65, 0.05, 4190, 900, 0.00785),
        (30, 42, 0.0626, 4180, 800, 0.00785),
    ),
}
_THESIS_RESULTS = (
    "pipes_exact pipes duty_per_pipe vapour_temperature pool_coefficient film_coefficient condenser_coefficient"
)
_THESIS_FIGURES = {
    "water": (130.41, 131, 321.84, 58.11, 5233, 13298, 10352),
    "air": (67.31, 68, 600.24, 93.55, 6351, 14402, 11323),
    "glass": (49.46, 50, 63.53, 54.61, 5934, 18581, 15599),
}


def _thesis(case, name):
    pipe, hot, cold = THESIS_CASES[case]
    entries = dict(zip(_THESIS_LABELS.split(), pipe, strict=True))
    for side, values in (("hot", hot), ("cold", cold)):
        entries |= {f"{side}_{label}": value for label, value in zip(_THESIS_STREAM.split(), values, strict=True)}
    return results("exchanger", example=False, method="thesis", fluid="water", **entries)[name]


def _rig_vapour(run):
    outcome = solve("rig")
    return outcome.rows(outcome.kind.table["runs"])[run]["vapour_temperature"] - 273.15


@cache
def _thermosyphon(fluid, celsius, bore, evaporator, condenser, duty):
    return (
        hp.HP_ZFILM(fluid, celsius, duty, bore, evaporator),
        hp.HP_ZPOOL(fluid, celsius, duty, bore, evaporator),
        hp.HP_ZCONDENSE(fluid, celsius, duty, bore, condenser),
        hp.HP_FLOODLIMIT(fluid, celsius, bore),
        hp.HP_FLOODLIMIT(fluid, celsius, bore, 90, "esdu"),
        hp.HP_TSBOILLIMIT(fluid, celsius, bore, evaporator, 0, condenser),
    )


_THERMOSYPHON_NAMES = (
    "Zfilm, K/W",
    "Zpool, K/W",
    "Z7, K/W",
    "flooding by Faghri, W",
    "flooding by ESDU, W",
    "boiling, W",
)
_THERMOSYPHONS = {
    ("water", 80, 0.022, 1.0, 0.8, 1000): (0.001457, 0.003241, 0.001821, 5008, 5048, 51290),
    ("R134a", 30, 0.0139, 0.6, 0.6, 150): (0.03346, 0.02557, 0.03346, 364.4, 657.7, 10070),
}


def htpipe(kelvin, method="full"):
    wick = hp.HP_ANNULAR(0.001, 0.001, 40e-6, "stainless 304")
    return hp.HP_CAPLIMIT("potassium", f"{kelvin} K", 0.035, wick, 0.5, 0.2, 0.5, 0, method)


def _sockeye(limit):
    return limit("potassium", "800 K", 0.02, hp.HP_ANNULAR(0.001, 0.001, 15e-6, "stainless 304"), 1.8, 0.3, 0.9)


def _two_wraps():
    return hp.HP_SCREEN("100 1/in", "0.114 mm", 2, "copper")


def _grooved(method):
    return hp.HP_CAPLIMIT("water", 40, 8.407e-3, hp.HP_GROOVES(5e-4, 5e-4, 1e-3, "copper"), 0.1, 0.3, 0.2, 0, method)


def _cool_boiling(method):
    return hp.HP_BOILLIMIT("water", 60, 0.0074, _two_wraps(), 0.01, 0.02, 0.04, method=method)


def _boiling_superheat(method):
    conductance = 2 * math.pi * 0.01 * hp.HP_WICKCOND("water", 60, _two_wraps()) / math.log(7.4 / (7.4 - 8 * 0.114))
    return _cool_boiling(method) / conductance


def _upright(method):
    return hp.HP_CAPLIMIT("water", 80, 0.022, _two_wraps(), 1, 0, 1, -90, method)


def _sintered(method):
    return hp.HP_WICKCOND("water", 60, hp.HP_SINTERED(1e-4, 0.5, 5e-4, "copper"), "evaporator", method)


def _flat_cap(method):
    steel = hp.HP_MATERIAL("carbon steel", allowable_stress=92.4e6)
    hot = hp.HP_TSAT("water", 6.316e6 + 101325)
    return 1000 * hp.HP_MINCAP("water", hot, 0.038, steel, "flat", wall_thickness=0.0015, method=method)


_CORRECTED = (
    # figure, ours, by the default method, by the textbook, tolerance
    ("grooves: capillary limit, W", _grooved, 63.6, 147, 0.005),
    ("cool screen: boiling limit, W", _cool_boiling, 64.2, 382, 0.005),
    ("cool screen: superheat, K", _boiling_superheat, 94.8, 564, 0.005),
    ("upright screen: capillary limit, W", _upright, 498, 761, 0.005),
    ("sintered copper: conductivity, W/m K", _sintered, 45, 156, None),
    ("flat cap: thickness, mm", _flat_cap, 4.8, 38 * (6.316 / (8 * 92.4)) ** 0.5, 0.005),
)

GROUPS = [
    Group(
        "Where the default method corrects the textbook",
        "Separate calculations of the same equations, all with water. Grooves: 40 °C, bore 8.407 mm, 0.5 mm wide and "
        "deep at a pitch of 1 mm, sections of 0.1, 0.3 and 0.2 m. The screen is two wraps of 100 mesh, of 0.114 mm "
        "wire. Cool: 60 °C, bore 7.4 mm, 10 mm heated. Upright: 80 °C, bore 22 mm, sections of 1, 0 and 1 m. Sintered: "
        "porosity 0.5; the reference states no temperature, so ours, at 60 °C, is shown and not tested. "
        "Cap: a 38 by 1.5 mm tube at 6.316 MPa, with 92.4 MPa allowed.",
        [
            Reference(name + label, value, tolerance, partial(ours, method))
            for name, ours, default, textbook, tolerance in _CORRECTED
            for label, method, value in (("", "full", default), (", by `method, chi`", "chi", textbook))
        ],
    ),
    Group(
        "Chi's worked example, by the equations",
        "A separate calculation of the same equations with IAPWS water. Ours is by `method, chi`.",
        [
            *(
                Reference(f"{name}, {unit}", value, 0.005, partial(_chi, name))
                for name, (unit, value, _) in _CHI.items()
            ),
            Reference("flat cap, t/do", 0.0804, 0.005, lambda: _chi("min_cap_thickness") / _chi("outer_diameter")),
            Reference("tube, least do/di", 1.055, 0.005, _chi_outer_over_inner),
        ],
    ),
    Group(
        "Chi's worked example, as printed",
        "A textbook's figures (1976), read by its author from charts. They are shown, not tested against. "
        "Ours is by `method, chi`.",
        [
            Reference(f"{name}, {unit}", value, None, partial(_chi, name))
            for name, (unit, _, value) in _CHI.items()
            if value
        ],
    ),
    Group(
        "The thesis exchanger",
        "Another program's output: the thesis's BASIC listing, run with its sign and its film length repaired.",
        [
            Reference(f"{case}: {name}", value, 0.003, partial(_thesis, case, name), THESIS)
            for case, figures in _THESIS_FIGURES.items()
            for name, value in zip(_THESIS_RESULTS.split(), figures, strict=True)
        ],
        by_program=True,
    ),
    Group(
        "The rig fit",
        "Another program's output: the repaired thesis program, on the made-up runs of the rig template.",
        [
            *(
                Reference(name, value, 0.005, lambda name=name: results("rig")[name], RIG)
                for name, value in (
                    ("boiling_constant", 0.007651),
                    ("boiling_exponent", 0.3202),
                    ("correlation_coefficient", 0.9948),
                    ("sum_of_squares", 33.55),
                )
            ),
            *(
                Reference(f"vapour in run {run + 1}, °C", value, 0.005, partial(_rig_vapour, run))
                for run, value in enumerate((31.22, 34.45, 38.20, 42.06, 47.53, 53.12, 59.83, 66.67))
            ),
        ],
        by_program=True,
    ),
    Group(
        "Vertical thermosyphons",
        "A separate calculation of the same equations with CoolProp. Water: 22 mm bore, 1.0 and 0.8 m, 1000 W. "
        "R134a: 13.9 mm bore, 0.6 and 0.6 m, 150 W.",
        [
            Reference(f"{pipe[0]} at {pipe[1]} °C: {name}", value, 0.01, lambda pipe=pipe, i=i: _thermosyphon(*pipe)[i])
            for pipe, figures in _THERMOSYPHONS.items()
            for i, (name, value) in enumerate(zip(_THERMOSYPHON_NAMES, figures, strict=True))
        ],
    ),
    Group(
        "Potassium against HTPIPE",
        "Another program's output: Los Alamos's sample run, as transcribed by the heat_pipe_BEPU project. Bore 35 mm, "
        "a 1 mm gap behind a 1 mm screen with 40 µm pores, sections of 0.5, 0.2 and 0.5 m, level.",
        [
            Reference(
                f"capillary limit at {kelvin} K, W",
                value,
                0.06,
                partial(htpipe, kelvin),
                wicked.CAPILLARY_BY_WICK[Annular],
            )
            for kelvin, value in ((700, 7535), (750, 11258), (800, 15795), (850, 21961), (900, 28495))
        ],
        by_program=True,
    ),
    Group(
        "Potassium against Sockeye",
        "Another program's output: Idaho National Laboratory's, from its Virtual Test Bed. 800 K, vapour radius 8 mm, "
        "sections of 1.8, 0.3 and 0.9 m, surface pores of 15 µm.",
        [
            Reference("viscous limit, W", 18382, 0.03, partial(_sockeye, hp.HP_VISCLIMIT), accuracy_vapour.VISCOUS),
            Reference("entrainment limit, W", 4261, 0.03, partial(_sockeye, hp.HP_ENTRAINLIMIT), wicked.ENTRAINMENT),
            Reference("sonic limit, W", 3510, 0.08, partial(_sockeye, hp.HP_SONICLIMIT), accuracy_vapour.SONIC["levy"]),
        ],
        by_program=True,
    ),
    Group(
        "Small inputs that trip other tools",
        "Closed forms, and rounded handbook values for the last four.",
        [
            Reference("HP_LMTD(90, 70, 25, 45)", 45, 1e-12, partial(hp.HP_LMTD, 90, 70, 25, 45)),
            Reference("HP_LMTD(100.1, 60.1, 20.2, 60.2)", 39.9, 1e-12, partial(hp.HP_LMTD, 100.1, 60.1, 20.2, 60.2)),
            Reference(
                "duty with rates that differ by round-off, W",
                27000 / 11,
                1e-12,
                partial(hp.HP_DUTY, 30, 0.1 * 3 * 1000, 300, 90, 0),
            ),
            Reference(
                "crossflow at ratio 0, NTU 1", 0.6321205588285577, 1e-9, partial(hp.HP_EFFECTIVENESS, 1, 0, "crossflow")
            ),
            Reference("in-line bank at Re 500, Nu", 10, 0.05, partial(hp.HP_BANKNU, 500, 0.7, "in line", 20)),
            *(
                Reference(
                    f"{fluid}'s liquid viscosity at {celsius} °C, Pa s",
                    value,
                    tolerance,
                    partial(hp.HP_PROP, fluid, "liquid_viscosity", celsius),
                )
                for fluid, celsius, value, tolerance in (
                    ("acetone", 25, 3.1e-4, 0.05),
                    ("pentane", 25, 2.2e-4, 0.05),
                    ("water", 150, 1.82e-4, 0.005),
                )
            ),
        ],
    ),
]
