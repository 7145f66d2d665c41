"""Reads what is outside a thermosyphon from its case, and reports on it."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from hp_core.common.errors import InputError
from hp_core.container.stress import ROOM_TEMPERATURE
from hp_core.surfaces.accuracy import outside_models
from hp_core.surfaces.convection import Flow
from hp_core.surfaces.soil import Ground, get_soil
from hp_core.wickless import season
from hp_core.wickless.design import Design
from hp_core.wickless.limits import all_limits
from hp_core.wickless.network import Operation
from hp_core.wickless.outside import Outside
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Columns, ResultTable, Tables, columns_of
from hp_xl.moves import keep_old_paths
from hp_xl.topics.two_stream.inputs import FIN_SIZES, make_fins
from hp_xl.topics.wickless.outside_rows import ENDS, SEASON, SWEEP_POINTS, WIND

_FRESH_WIND = 6.0  # m/s, up to which the chart of a calm goes


def read_outside(case: Case, end: str) -> Outside:
    try:
        return _outside(case, end)
    except InputError as error:
        raise error.led_by(f"at the {end}: ") from None


def _outside(case: Case, end: str) -> Outside:
    temperature, coefficient = case.pick(f"{end}_temperature", f"{end}_film_coefficient")
    surroundings = _surroundings(case, end)
    if coefficient is None and surroundings is None:
        return Outside(temperature)
    area = None if coefficient is None else case[f"{end}_area"]
    height, thickness, density = (case[f"{end}_{size.name}"] for size in FIN_SIZES)
    if height == 0 or (height, thickness, density) == (None, None, None):
        return Outside(temperature, coefficient, area, surroundings)
    metal = case.get("fin_material", case["material"])
    conductivity = case["fin_conductivity"]
    if conductivity is None:
        conductivity = float(metal.conductivity(ROOM_TEMPERATURE if temperature is None else temperature))
    fins = make_fins(height, thickness, density, conductivity)
    return Outside(temperature, coefficient, area, surroundings, fins, metal)


def _surroundings(case: Case, end: str) -> Ground | Flow | None:
    named = case[f"{end}_surroundings"]
    if named is None:
        return None
    if not isinstance(named, str):
        return Flow(named, *case.pick(f"{end}_velocity", f"{end}_pressure", "emissivity"))
    if case["running_time"] is None:
        raise InputError('soil needs a running time, such as "90 d", because its resistance grows as the pipe works')
    return Ground(get_soil(named, *case.pick("soil_conductivity", "soil_heat_capacity")), case["running_time"])


def outside_values(design: Design) -> dict[str, Any]:
    at = design.operation
    values: dict[str, Any] = {"pipe_conductance": at.pipe_conductance, "heat_carried": season.heat_carried(design)}
    for end, name, part in zip(design.ends, ENDS, ("evaporator", "condenser"), strict=True):
        far, wall = end.temperatures(at)
        values[f"{part}_wall_temperature"] = wall
        if film := end.film(far, wall):
            values[f"{name}_film_coefficient"] = film.coefficient
            values[f"{name}_area"] = end.outside.area or film.effective_area
            values[f"{name}_fin_efficiency"] = film.fin_efficiency if end.tube.fins else None
    if ground := season.ground_of(design):
        soil = ground.soil
        values |= {
            "soil_reach": ground.reach,
            "soil_conductivity": soil.conductivity,
            "soil_heat_capacity": soil.heat_capacity,
        }
    return values


def outside_methods(design: Design) -> dict[str, str]:
    methods = {}
    for end, name, resistance in zip(design.ends, ENDS, ("z1", "z9"), strict=True):
        around = end.outside.surroundings
        if isinstance(around, Ground):
            methods[resistance] = "The soil's: G(αt/r²)/kL, a cylinder's after the running time"
            source = f"{around.soil.name}: {around.soil.source}"
            methods |= {"soil_conductivity": source, "soil_heat_capacity": source}
        elif around is not None:
            methods[f"{name}_film_coefficient"] = outside_models(around, end.tube)[0].name
        elif end.outside.is_wall:
            methods[resistance] = "None: the temperature is taken as the wall's"
    return methods


def outside_tables(design: Design) -> Tables:
    if not season.between_temperatures(design):
        return {}
    tables: dict[str, Callable[[], Columns]] = {}
    steps = np.linspace(0, 1, SWEEP_POINTS) ** 2  # close together where the duty changes fastest
    if ground := season.ground_of(design):
        first = min(season.DAY, float(ground.running_time) / 10)
        times = first + steps * (2 * ground.running_time - first)
        tables[SEASON.name] = lambda: _swept(SEASON, design, season.after, times.tolist())
    if flow := design.ends[1].flow:
        speeds = steps * (2 * flow.velocity or _FRESH_WIND)
        tables[WIND.name] = lambda: _swept(WIND, design, season.in_wind, speeds.tolist())
    return tables


def _swept(
    table: ResultTable, design: Design, operate: Callable[[Design, float], Operation], values: Iterable[float]
) -> Columns:
    rows = []
    for value in values:
        try:
            at = operate(design, value)
            limit = all_limits(at.state, design.pipe, design.requirement.flooding_method, design.charge).least
        except InputError:  # the vapour would leave its range there
            continue
        held = (at.duty, at.walls[0], at.pipe_conductance) if at.duty <= limit else (limit, None, None)
        rows.append((value, *held))
    return columns_of(table.columns, rows)


keep_old_paths(__name__)
