"""A two-stream exchanger: sized by LMTD and rated by effectiveness, side by side."""

from collections.abc import Mapping
from typing import Any

from hp_core.common.accuracy import Model
from hp_core.common.errors import InputError, require, require_positive
from hp_core.common.names import options
from hp_core.exchanger.accuracy import EFFECTIVENESS, FIN_EFFICIENCY, TUBE_FILM, bank_film_model
from hp_core.exchanger.bundle import usual_pitches
from hp_core.exchanger.sizing import wanted_duty
from hp_core.properties.streams.stream import Stream
from hp_core.surfaces.banks import Bank
from hp_core.surfaces.tube_flow import regime
from hp_core.two_stream import rating as two_stream
from hp_core.two_stream.tubular import TubeSide, Tubular
from hp_xl import units
from hp_xl.calls.inputs import TEXT, Input, one_of
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Chart, Columns, Kind, Result, ResultTable, Solution, columns_of
from hp_xl.topics.container import inputs as p
from hp_xl.topics.streams.inputs import (
    FILM_COEFFICIENT,
    FOULING,
    prefixed,
    property_rows,
    read_stream,
    stream_needs,
    stream_rows,
    stream_source,
)
from hp_xl.topics.two_stream import inputs as b

_SIDES = ("hot", "cold")

_BANK_NEEDS = ("tube_length", "tubes_per_row", "rows")
_CURVE = ResultTable(
    "curve",
    "Duty against area",
    (Result("area", units.AREA), Result("duty", units.PLANT_POWER), Result("effectiveness", units.FRACTION)),
    13,
    (Chart("Duty against area", "area", ("duty",), "Duty", mark=("This exchanger", "area", "duty")),),
    "At this exchanger's overall coefficient.",
)
_EXCHANGE = (
    ("duty", units.PLANT_POWER, "From the target", "ε Cmin (Th − Tc)", "Duty"),
    ("hot_outlet", units.TEMPERATURE, "Enthalpy balance", "Enthalpy balance", "Hot outlet"),
    ("cold_outlet", units.TEMPERATURE, "Enthalpy balance", "Enthalpy balance", "Cold outlet"),
    ("ua", units.CONDUCTANCE, "Duty / (F LMTD)", "U times the area", "UA"),
    ("ntu", units.NUMBER, "UA/Cmin", "UA/Cmin", "NTU"),
    ("capacity_ratio", units.NUMBER, "Cmin/Cmax", "Cmin/Cmax", "Capacity ratio"),
    ("effectiveness", units.FRACTION, "Q/Qmax", "For this arrangement", "Effectiveness"),
)


def _needs(values: Mapping[str, Any]) -> list[str]:
    needs = stream_needs(values, *_SIDES)
    if values["overall_coefficient"] is None:
        needs += ["outer_diameter", "inner_diameter", *(["material"] if values["wall_conductivity"] is None else [])]
        inside, outside = _SIDES if values["tube_side"] == "hot" else _SIDES[::-1]
        needs += ["tubes_per_pass"] * (values[f"{inside}_film_coefficient"] is None)
        needs += _BANK_NEEDS * (values[f"{outside}_film_coefficient"] is None)
    return needs


def _tubular(case: Case, hot: Stream, cold: Stream) -> Tubular:
    mean = (hot.temperature + cold.temperature) / 2
    conductivity = case["wall_conductivity"]
    if conductivity is None:
        conductivity = case["material"].conductivity(mean)
    require_positive("wall_conductivity", conductivity, "W/m K")
    sides = {
        name: TubeSide(stream, *case.pick(f"{name}_film_coefficient", f"{name}_fouling"))
        for name, stream in zip(_SIDES, (hot, cold), strict=True)
    }
    diameter, bank = case["outer_diameter"], None
    fin_sizes = case.pick(*(size.name for size in b.FIN_SIZES))
    fins = b.make_fins(fin_sizes[0], fin_sizes[1], fin_sizes[2], case.get("fin_conductivity", conductivity))
    if None not in (layout := case.pick(*_BANK_NEEDS)):
        staggered = case["layout"] == "staggered"
        transverse, longitudinal = usual_pitches(
            diameter, float(fins.height) if fins else 0.0, staggered, case["transverse_pitch"]
        )
        bank = Bank(
            diameter,
            layout[0],
            layout[1],
            layout[2],
            transverse,
            case.get("longitudinal_pitch", longitudinal),
            staggered,
            fins,
        )
    require(bank is not None or fins is None, "finned tubes need the tube length, the tubes per row and the rows")
    sizes = case.pick("inner_diameter", "outer_diameter", "tubes_per_pass", "tube_length")
    return Tubular(
        sides["hot"],
        sides["cold"],
        case["tube_side"] == "hot",
        sizes[0],
        sizes[1],
        conductivity,
        sizes[2],
        sizes[3],
        bank,
    )


def _solve(case: Case) -> Solution:
    hot, cold = (read_stream(case, side) for side in _SIDES)
    layout, given = case.pick("arrangement", "overall_coefficient")
    tubes = _tubular(case, hot, cold) if given is None else None

    def coefficient(hot_out: float, cold_out: float) -> Any:
        return tubes.films(hot_out, cold_out).overall if tubes else given

    area = case.get("area", tubes.area if tubes else None)
    for name, value in (("overall_coefficient", given), ("area", area)):
        require_positive(name, 1.0 if value is None else value)
    wanted = wanted_duty(hot, cold, *case.pick(*(target.name for target in b.TARGETS)))
    if wanted is None and area is None:
        raise InputError("give a duty or an outlet temperature to size the exchanger, or an area to rate it")
    values: dict[str, Any] = {}
    sentences, sized, rated = [], None, None
    if wanted is not None:
        sized, lmtd, factor = two_stream.size(hot, cold, wanted, layout)
        values |= {f"required_{name}": value for name, value in sized._asdict().items()}
        values |= {"lmtd": lmtd, "f_factor": factor, "required_area": sized.ua / coefficient(*sized[1:3])}
        sentences.append("{required_duty} needs {required_area}")
    if area is not None:
        rated = two_stream.rate(hot, cold, lambda *outlets: area * coefficient(*outlets), layout)
        values |= rated._asdict() | {"area": area}
        sentences.append("{area} gives {duty}")
    if area is not None and wanted is not None:
        values["excess_area"] = area / values["required_area"] - 1
        sentences.append("the excess area is {excess_area}")
    shown = rated or sized
    assert shown is not None
    values |= {
        "hot_capacity_rate": hot.capacity_rate(shown.hot_outlet),
        "cold_capacity_rate": cold.capacity_rate(shown.cold_outlet),
    }
    values["overall_coefficient"] = coefficient(*shown[1:3])
    methods = {f"{name}_capacity_rate": stream_source(stream) for name, stream in zip(_SIDES, (hot, cold), strict=True)}
    if tubes:
        films = tubes.films(*shown[1:3])
        values |= {
            "inside_film": films.inside,
            "outside_film": films.outside,
            "reynolds": films.reynolds,
            "fin_efficiency": films.fin_efficiency,
        }
        values["regime"] = None if films.reynolds is None else regime(films.reynolds)
        methods |= tubes.methods
    if area is None:
        values |= {"area": values["required_area"], "duty": wanted}
        methods |= {"area": "The required area", "duty": "The target"}
    tables = {"curve": lambda: _curve(hot, cold, layout, values["overall_coefficient"], values["area"])}
    return Solution.assessed(
        two_stream.assess(hot, cold, sized, rated, tubes.wall_changes(*shown[1:3]) if tubes else ()),
        "; ".join(sentences),
        values,
        tables,
        methods,
        models_used=_tube_models(tubes) if tubes else [],
    )


def _tube_models(tubes: Tubular) -> list[Model]:
    inside, outside = (tubes.hot, tubes.cold) if tubes.hot_inside else (tubes.cold, tubes.hot)
    models = [TUBE_FILM] if inside.coefficient is None else []
    if bank := tubes.bank:
        models += [bank_film_model(bank)] if outside.coefficient is None else []
        models += [FIN_EFFICIENCY] if bank.fins else []
    return models


def _curve(hot: Stream, cold: Stream, layout: str, coefficient: float, area: float) -> Columns:
    def point(size: float) -> tuple[float, float, float]:
        exchange = two_stream.rate(hot, cold, lambda *outlets: coefficient * size, layout)
        return size, exchange.duty, exchange.effectiveness

    return columns_of(_CURVE.columns, [point(area * step / 6) for step in range(_CURVE.rows)])


KIND = Kind(
    "exchanger-lmtd",
    "Exchanger by LMTD and effectiveness",
    "Give a duty or an outlet temperature to find the area, or an area or tubes to find the duty.",
    {
        "Hot stream": stream_rows("hot"),
        "Cold stream": stream_rows("cold"),
        "Sizing": (b.ARRANGEMENT, *b.TARGETS),
        "Rating": (
            Input(
                "area",
                units.AREA,
                "The tubes' bare outside area; if blank, it is worked out from the bank of tubes",
                None,
            ),
            Input(
                "overall_coefficient",
                units.FILM_COEFFICIENT,
                "U on the tubes' bare outside area; if blank, it is worked out from the tubes",
                None,
                aliases=("U",),
            ),
        ),
        "Tubes": (
            Input("tube_side", one_of(options("tube side", *_SIDES)), "Which stream is inside the tubes", "cold"),
            p.OUTER_DIAMETER.optional(),
            p.INNER_DIAMETER.optional(),
            p.MATERIAL.optional(),
            p.OVERRIDES[0].named("wall_conductivity"),
            Input("tubes_per_pass", units.COUNT, "How many tubes share the inside stream", None),
            Input("tube_length", units.LENGTH, "The length of one tube", None),
            *(item for side in _SIDES for item in prefixed(side, FILM_COEFFICIENT, FOULING)),
        ),
        "Bank: for the outside film, in crossflow": (
            Input("tubes_per_row", units.COUNT, "How many tubes stand side by side across the flow", None),
            b.ROWS.optional(),
            b.BANK_LAYOUT,
            b.TRANSVERSE_PITCH.optional(
                None, "From tube to tube within a row; if blank, 2 diameters or 1.1 times the width across the fins"
            ),
            b.LONGITUDINAL_PITCH.optional(
                None, "From row to row; if blank, the tubes stand in equilateral triangles, or in squares if in line"
            ),
            *b.FIN_SIZES,
            b.FIN_CONDUCTIVITY.named(
                "fin_conductivity", "The fins' thermal conductivity; if blank, the same as the wall's"
            ),
        ),
        "Constant stream properties: in place of the stream's own": (*property_rows("hot"), *property_rows("cold")),
    },
    {
        "Sizing, by LMTD": (
            Result("required_area", units.AREA, "UA/U, with U at the target's mean temperatures"),
            Result("lmtd", units.TEMPERATURE_DIFFERENCE, "As in counterflow", "LMTD"),
            Result("f_factor", units.NUMBER, "The NTU that counterflow would need, over this arrangement's", "F"),
            *(Result(f"required_{name}", kind, method, title) for name, kind, method, _, title in _EXCHANGE),
        ),
        "Rating, by effectiveness": (
            Result("area", units.AREA, "The bank's bare outside area"),
            Result("excess_area", units.FRACTION, "Area / required area − 1"),
            *(Result(name, kind, method, title) for name, kind, _, method, title in _EXCHANGE),
        ),
        "Coefficients": (
            Result(
                "overall_coefficient",
                units.FILM_COEFFICIENT,
                "Films, fouling and wall in series, on the bare outside area",
            ),
            Result("inside_film", units.FILM_COEFFICIENT),
            Result("reynolds", units.NUMBER, "4m/πDμ in one tube", "Inside Reynolds number"),
            Result("regime", TEXT, "Laminar below 2000, turbulent from 4000"),
            Result("outside_film", units.FILM_COEFFICIENT),
            Result("fin_efficiency", units.FRACTION, "Round fin, by Bessel functions"),
            Result("hot_capacity_rate", units.CONDUCTANCE),
            Result("cold_capacity_rate", units.CONDUCTANCE),
        ),
    },
    _solve,
    {
        "hot_stream": "air",
        "hot_inlet_temperature": 180,
        "hot_mass_flow": 2.0,
        "cold_stream": "water",
        "cold_inlet_temperature": 30,
        "cold_pressure": (3, "barg"),
        "cold_volume_flow": (5, "m³/h"),
        "arrangement": "crossflow",
        "hot_outlet_temperature": 90,
        "tube_side": "cold",
        "outer_diameter": (19, "mm"),
        "inner_diameter": (16, "mm"),
        "material": "copper",
        "tubes_per_pass": 12,
        "tube_length": 0.9,
        "cold_fouling": 0.0002,
        "tubes_per_row": 12,
        "rows": 6,
        "fin_height": (10, "mm"),
        "fin_thickness": (0.4, "mm"),
        "fin_density": 350,
    },
    (_CURVE,),
    needs=_needs,
    limits="Single-phase streams, each at its mean heat capacity, with no heat loss.",
    aliases=("lmtd",),
    key_results=("required_area", "area", "excess_area", "duty", "hot_outlet", "cold_outlet", "required_duty", "lmtd"),
    us_entries={"cold_volume_flow": (22.01, "gpm")},
    models=(EFFECTIVENESS,),
)
