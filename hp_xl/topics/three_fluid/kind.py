"""One hot stream and two cold: the three layouts, rated and sized side by side."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from hp_core.common.cautions import caution, silenced
from hp_core.common.errors import InputError, require
from hp_core.common.findings import NOTE
from hp_core.exchanger.accuracy import THREE_FLUID, THREE_FLUID_DROP, THREE_FLUID_TEST, TUBE_FILM
from hp_core.exchanger.sizing import duty_to_cool
from hp_core.properties.streams.stream import Stream
from hp_core.three_fluid.assessment import assess
from hp_core.three_fluid.rating import DIRECTIONS, LAYOUTS, SEGMENTS, Performance, performance, scale_for_duty
from hp_core.three_fluid.tubes import GivenUA, Tubes, rate_streams
from hp_xl import units
from hp_xl.calls.inputs import LESS, MORE, TEXT, Input, one_of
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Chart, Kind, Result, ResultTable, Solution, columns_of
from hp_xl.topics.container import inputs as p
from hp_xl.topics.streams.inputs import (
    FILM_COEFFICIENT,
    FOULING,
    prefixed,
    property_rows,
    read_stream,
    stream_needs,
    stream_rows,
)

_SIDES = ("hot", "cold_1", "cold_2")
_GEOMETRY = ("length", "tube_diameter", "wall_thickness", "shell_diameter", "material")
_MEASURED = tuple(f"measured_{side}_outlet" for side in _SIDES)
_EQUATIONS = "Three linear differential equations, solved exactly"
_PERFORMANCE = (
    Result(
        "duty_ratio",
        units.FRACTION,
        "The one to judge by: the duty over the most that any exchanger could pass",
        "Q/Qmax",
    ),
    Result("ratio", units.NUMBER, "ΔTh/(ΔTc1 + ΔTc2); it reflects the flows, and is no measure of merit", "R"),
    Result(
        "effectiveness",
        units.NUMBER,
        "(ΔTc1 + ΔTc2)/(Th,in − mean Tc,in); for comparing with older work, and it can pass 1",
    ),
    Result("efficiency", units.FRACTION, "(Qc1 + Qc2)/Qh; the heat balance, which only a test can put off 100%"),
)
_DROPS = tuple(
    Result(
        f"{side}_pressure_drop", units.PRESSURE_DIFFERENCE, "Friction in smooth, straight tubes; no nozzles or bends"
    )
    for side in _SIDES
)
_RATED = (
    _PERFORMANCE[0],
    Result("duty", units.PLANT_POWER, _EQUATIONS),
    *(Result(f"{side}_outlet", units.TEMPERATURE, _EQUATIONS) for side in _SIDES),
    *(Result(f"duty_{n}", units.PLANT_POWER, f"Taken up by cold stream {n}") for n in (1, 2)),
    *(
        Result(f"ua_{n}", units.CONDUCTANCE, "From the tubes, with films by hydraulic diameter", f"UA {n}")
        for n in (1, 2)
    ),
    *_DROPS,
)
_SIZED = (
    Result("required_length", units.LENGTH, "For the duty wanted"),
    *(
        Result(f"required_ua_{n}", units.CONDUCTANCE, "For the duty wanted, in the same proportion", f"Required UA {n}")
        for n in (1, 2)
    ),
)
_LAYOUTS = ResultTable(
    "layouts",
    "The three layouts side by side",
    (Result("layout", TEXT), *_RATED, *_PERFORMANCE[1:], *_SIZED),
    3,
    (Chart("Duty of each layout", "layout", ("duty",), "Duty", "bars"),),
    "From UA alone, concentric and shell are the same exchanger. A blank required size cannot be reached.",
)
_PROFILE = ResultTable(
    "profile",
    "Temperatures along the exchanger",
    (
        Result("position", units.FRACTION, title="Position along the hot stream"),
        *(Result(side, units.TEMPERATURE) for side in _SIDES),
    ),
    SEGMENTS + 1,
    (Chart("Temperature profile", "position", _SIDES, "Temperature"),),
    "For the chosen layout. In series, each cold stream is in only its own half.",
)


def _needs(values: Mapping[str, Any]) -> list[str]:
    needs = stream_needs(values, *_SIDES)
    measured = any(values[name] is not None for name in _MEASURED)
    if values["ua_1"] is not None or values["ua_2"] is not None:
        needs += ["ua_1", "ua_2"]
    elif not measured or any(values[name] is not None for name in _GEOMETRY):
        needs += _GEOMETRY
    return [*needs, *_MEASURED * measured]


def _surface(case: Case) -> GivenUA | Tubes | None:
    if case["ua_1"] is not None:
        return GivenUA(*case.pick("ua_1", "ua_2"))
    if case["length"] is None:
        return None
    films, fouling = (case.pick(*(f"{side}_{name}" for side in _SIDES)) for name in ("film_coefficient", "fouling"))
    return Tubes(**case.named(*_GEOMETRY, "jacket_diameter"), films=films, fouling=fouling)


def _wanted(case: Case, hot: Stream) -> float | None:
    duty, outlet = case.pick("duty", "hot_outlet_temperature")
    require(duty is None or outlet is None, "give a duty or a hot outlet temperature, not both")
    return duty if outlet is None else duty_to_cool(hot, outlet)


def _layout_values(
    streams: Sequence[Stream], surface: GivenUA | Tubes, layout: str, against: Sequence[bool], wanted: float | None
) -> dict[str, Any]:
    rated = rate_streams(streams, surface, layout, against)
    figures = performance([stream.temperature for stream in streams], rated.outlets, rated.rates)
    means = [(stream.temperature + outlet) / 2 for stream, outlet in zip(streams, rated.outlets, strict=True)]
    drops = surface.pressure_drops(layout, streams, means) if isinstance(surface, Tubes) else [None] * 3
    numbers = figures.duty_ratio, -rated.duties[0], *rated.outlets, *rated.duties[1:], *rated.ua, *drops
    values: dict[str, Any] = {result.name: number for result, number in zip(_RATED, numbers, strict=True)}
    values |= figures._asdict() | {"profile": rated.profile}
    if wanted is None:
        return values
    with silenced():
        scale = scale_for_duty(
            lambda trial: -rate_streams(streams, surface.scaled(trial), layout, against).duties[0], wanted
        )
        if scale is not None:
            sized = surface.scaled(scale)
            values["required_ua_1"], values["required_ua_2"] = rate_streams(streams, sized, layout, against).ua
            values["required_length"] = sized.length if isinstance(sized, Tubes) else None
    return values


def _measured(case: Case, streams: Sequence[Stream]) -> Performance | None:
    outlets = case.pick(*_MEASURED)
    if outlets[0] is None:
        return None
    rates = [float(stream.capacity_rate(outlet)) for stream, outlet in zip(streams, outlets, strict=True)]
    figures = performance([stream.temperature for stream in streams], outlets, rates)
    caution(
        abs(float(figures.efficiency) - 1) > 0.1,
        "the measured duties disagree: the cold streams take {share} times what the hot gives",
        "duties-disagree",
        share=(figures.efficiency, ""),
    )
    return figures


def _solve(case: Case) -> Solution:
    streams = [read_stream(case, side) for side in _SIDES]
    surface, measured = _surface(case), _measured(case, streams)
    values: dict[str, Any] = (
        {f"measured_{name}": value for name, value in measured._asdict().items()} if measured else {}
    )
    if surface is None:
        ends = np.array([[stream.temperature for stream in streams], case.pick(*_MEASURED)])
        summary = (
            "measured Q/Qmax is {measured_duty_ratio}; R is {measured_ratio}, effectiveness "
            "{measured_effectiveness} and efficiency {measured_efficiency}"
        )
        return Solution.assessed(assess(streams, ends), summary, values, models_used=[THREE_FLUID_TEST])
    chosen, wanted = case["layout"], _wanted(case, streams[0])
    against = [case[f"{side}_direction"] == "counterflow" for side in _SIDES[1:]]
    layouts = {}
    for layout in LAYOUTS.items:
        misfit = surface.misfit(layout)
        if misfit and layout == chosen:
            raise InputError(f"the {layout} layout cannot be made: {misfit}")
        caution(bool(misfit), f"the {layout} layout is left out: {misfit}", "layout-left-out", NOTE)
        if not misfit:
            layouts[layout] = _layout_values(streams, surface, layout, against, wanted)
    values |= layouts[chosen] | {f"{layout}_duty": found["duty"] for layout, found in layouts.items()}
    values["best_layout"] = max(layouts, key=lambda layout: (round(layouts[layout]["duty"], 6), layout == chosen))
    findings = assess(streams, values["profile"], [values[drop.name] for drop in _DROPS], values["duty"], wanted)
    tables = {
        "layouts": columns_of(
            _LAYOUTS.columns,
            [(layout, *(found.get(c.name) for c in _LAYOUTS.columns[1:])) for layout, found in layouts.items()],
        ),
        "profile": columns_of(
            _PROFILE.columns, [(step / SEGMENTS, *row) for step, row in enumerate(values["profile"])]
        ),
    }
    summary = f"the {chosen} layout passes {{duty}}, a Q/Qmax of {{duty_ratio}}; "
    summary += "of those compared, {best_layout} passes the most"
    films_calculated = isinstance(surface, Tubes) and None in surface.films
    models = [THREE_FLUID, *[TUBE_FILM] * films_calculated, *[THREE_FLUID_TEST] * bool(measured)]
    models += [THREE_FLUID_DROP] * any(values[drop.name] is not None for drop in _DROPS)
    return Solution.assessed(findings, summary, values, tables, models_used=models)


def _cold_rows(side: str) -> tuple[Input, ...]:
    direction = Input(
        "direction", one_of(DIRECTIONS), "counterflow or parallel; series is always counterflow", "counterflow"
    )
    return *stream_rows(side), *prefixed(side, direction)


KIND = Kind(
    "three-fluid",
    "Three-fluid exchanger",
    "Describe it by its two UAs or by its tubes. If you give a duty, it also finds the size needed.",
    {
        "Hot stream": stream_rows("hot"),
        "Cold stream 1": _cold_rows("cold_1"),
        "Cold stream 2": _cold_rows("cold_2"),
        "Exchanger": (
            Input(
                "layout",
                one_of(LAYOUTS),
                "series (1), concentric (2) or shell (3); all three are compared",
                "concentric",
            ),
            Input(
                "duty",
                units.PLANT_POWER,
                "The heat that you want from the hot stream; the length or the UAs for it are then found",
                None,
                worse=MORE,
                met_by="duty",
            ),
            Input(
                "hot_outlet_temperature",
                units.TEMPERATURE,
                "The outlet temperature that you want, instead of a duty",
                None,
                worse=LESS,
                met_by="hot_outlet",
            ),
            *(
                Input(
                    f"ua_{n}",
                    units.CONDUCTANCE,
                    f"From the hot stream to cold stream {n}; if blank, it is worked out from the tubes",
                    None,
                )
                for n in (1, 2)
            ),
        ),
        "Tubes": (
            Input("length", units.LENGTH, "The length along which each cold stream is heated", None),
            p.OUTER_DIAMETER.named("tube_diameter").optional(None, "The outside diameter of a cold stream's tube"),
            p.WALL_THICKNESS.optional(None, "The thickness of the walls of both the tube and the shell"),
            p.INNER_DIAMETER.named("shell_diameter").optional(None, "The inside diameter of the hot stream's shell"),
            p.INNER_DIAMETER.named("jacket_diameter").optional(
                None, "In the concentric layout, the inside diameter of the jacket that holds cold stream 2"
            ),
            p.MATERIAL.optional(),
            *(item for side in _SIDES for item in prefixed(side, FILM_COEFFICIENT, FOULING)),
        ),
        "Measured outlets": tuple(
            Input(name, units.TEMPERATURE, "The outlet temperature that you measured in a test", None)
            for name in _MEASURED
        ),
        "Constant stream properties: in place of the stream's own": tuple(
            item for side in _SIDES for item in property_rows(side)
        ),
    },
    {
        "Rating of the chosen layout": _RATED,
        "Other figures in use": _PERFORMANCE[1:],
        "The layouts compared": (
            *(
                Result(f"{layout}_duty", units.PLANT_POWER, "With the same streams and parts")
                for layout in LAYOUTS.items
            ),
            Result("best_layout", TEXT, "By duty"),
        ),
        "Sizing of the chosen layout": _SIZED,
        "From the measured outlets": tuple(
            Result(f"measured_{r.name}", r.type, r.method, r.label) for r in _PERFORMANCE
        ),
    },
    _solve,
    {
        "hot_stream": "water",
        "hot_inlet_temperature": 85,
        "hot_mass_flow": 0.4,
        "cold_1_stream": "water",
        "cold_1_inlet_temperature": 20,
        "cold_1_mass_flow": 0.2,
        "cold_2_stream": "water",
        "cold_2_inlet_temperature": 25,
        "cold_2_mass_flow": 0.3,
        "layout": "concentric",
        "duty": (40, "kW"),
        "length": 6,
        "tube_diameter": (16, "mm"),
        "wall_thickness": (1, "mm"),
        "shell_diameter": (36, "mm"),
        "jacket_diameter": (46, "mm"),
        "material": "copper",
    },
    (_PROFILE, _LAYOUTS),
    needs=_needs,
    key_results=(
        "duty_ratio",
        "measured_duty_ratio",
        "duty",
        "hot_outlet",
        "cold_1_outlet",
        "cold_2_outlet",
        "hot_pressure_drop",
        "measured_efficiency",
    ),
    limits="Single-phase streams, each at its mean heat capacity, with no heat loss.",
)
