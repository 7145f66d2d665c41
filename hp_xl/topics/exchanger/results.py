"""A rated bundle's figures, as a case reports them."""

import math
from collections import UserDict
from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from hp_core.common.accuracy import Model
from hp_core.common.cautions import caution, silenced
from hp_core.common.errors import require
from hp_core.exchanger import economics
from hp_core.exchanger.bundle import Bundle
from hp_core.exchanger.rating import Rating, row_states
from hp_core.properties.streams.stream import Stream
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Columns
from hp_xl.topics.exchanger.plant_rows import SIDES
from hp_xl.topics.exchanger.rows import ROWS_TABLE
from hp_xl.topics.streams.inputs import stream_source


class LazyValues(UserDict[str, Any]):
    """A slow value is given as a function and called when it is read, which a remedy's trial never does."""

    def __getitem__(self, name: str) -> Any:
        if callable(value := self.data[name]):
            with silenced(), np.errstate(all="ignore"):
                value = self.data[name] = value()
        return value


class LazyModels(Sequence[Model]):
    """For a list that depends on such a value."""

    def __init__(self, models: Callable[[], list[Model]]):
        self._models = models

    def __getitem__(self, index: Any) -> Any:
        return self._models()[index]

    def __len__(self) -> int:
        return len(self._models())


def bundle_values(bundle: Bundle, rating: Rating) -> dict[str, Any]:
    tightest = rating.tightest_row
    return {
        "duty": rating.duty,
        "hot_outlet_temperature": rating.hot_outlet,
        "cold_outlet_temperature": rating.cold_outlet,
        "hot_pressure_drop": rating.hot_pressure_drop,
        "cold_pressure_drop": rating.cold_pressure_drop,
        "effectiveness": rating.effectiveness,
        "ua": rating.ua,
        "rows": bundle.rows,
        "pipes_per_row": bundle.pipes_per_row,
        "pipes": bundle.pipes,
        "margin": tightest.margin,
        "governing_limit": tightest.governing_limit,
        "governing_row": tightest.row,
        "duty_per_pipe": rating.duty / bundle.pipes,
        "vapour_temperature": np.mean([row.vapour_temperature for row in rating.rows]),
        "coldest_wall": rating.coldest_wall,
        "transverse_pitch": bundle.transverse_pitch,
        "longitudinal_pitch": bundle.longitudinal_pitch,
        "width": bundle.banks[0].width,
        "depth": bundle.rows * bundle.longitudinal_pitch,
        "charge_per_pipe": _charges(bundle, rating)[0],
    }


def _charges(bundle: Bundle, rating: Rating) -> list[Any]:
    pipe = bundle.interior.pipe(bundle)
    with silenced():
        return [None if state is None else pipe.charge(state) for state in row_states(bundle, rating)]


def stream_values(bundle: Bundle, streams: tuple[Stream, Stream], rating: Rating) -> dict[str, Any]:
    values: dict[str, Any] = {}
    outlets = rating.hot_outlet, rating.cold_outlet
    for name, stream, outlet, side, bank, duct in zip(
        SIDES, streams, outlets, (bundle.hot, bundle.cold), bundle.banks, rating.ducts, strict=True
    ):
        values |= {
            f"{name}_mass_flow": stream.mass_flow,
            f"{name}_heat_capacity": None if stream.vessel else stream.capacity_rate(outlet) / stream.mass_flow,
            f"{name}_face_velocity": None if stream.vessel else bank.face_velocity(stream.volume_flow),
            f"{name}_film_coefficient": np.mean(duct.film.coefficient),
            f"{name}_fin_efficiency": np.mean(duct.film.fin_efficiency) if side.fins and side.area is None else None,
            f"{name}_area_per_pipe": side.area or bank.area,
        }
    return values


def stream_methods(bundle: Bundle, streams: tuple[Stream, Stream]) -> dict[str, str]:
    methods: dict[str, str] = {}
    for name, stream, bank in zip(SIDES, streams, bundle.banks, strict=True):
        methods |= {
            f"{name}_heat_capacity": stream_source(stream),
            f"{name}_film_coefficient": f"{bank.film_method}, on the whole surface; mean of the rows",
            f"{name}_pressure_drop": f"{bank.pressure_drop_method}; the bundle alone, with any bypass shut",
        }
        if stream.vessel:
            film = "Cooper's pool boiling" if stream.enthalpy_rise > 0 else "Nusselt's film"
            methods |= {f"{name}_film_coefficient": f"{film}; mean of the rows", f"{name}_mass_flow": "From the duty"}
            methods[f"{name}_pressure_drop"] = "None in a vessel"
    return methods


def running_cost(case: Case, bundle: Bundle, streams: tuple[Stream, Stream], rating: Rating) -> dict[str, Any]:
    drops = rating.hot_pressure_drop, rating.cold_pressure_drop
    values: dict[str, Any] = {"energy_per_year": economics.yearly_energy(abs(rating.duty), case["hours_per_year"])}
    if not math.isnan(sum(drops)):
        fans = (
            economics.fan_power(s.volume_flow, drop, case["fan_efficiency"])
            for s, drop in zip(streams, drops, strict=True)
        )
        values["fan_power"] = sum(fans)
    price = case["heat_price"]
    if price is None:
        return values
    caution("fan_power" not in values, "the saving leaves out the fans, whose power is not known", "fans-left-out")
    saving = economics.yearly_saving(
        abs(rating.duty),
        values.get("fan_power", 0.0),
        case["hours_per_year"],
        price,
        case.get("electricity_price", price),
    )
    values["saving_per_year"] = saving
    costs = case.get("capital_cost", 0.0), bundle.pipes * case.get("cost_per_pipe", 0.0)
    require(min(costs) >= 0, "capital_cost and cost_per_pipe must be 0 or more", about="capital_cost cost_per_pipe")
    caution(saving <= 0, "it never pays back: the fans cost more than the heat is worth", "no-payback")
    if sum(costs) and saving > 0:
        values["payback_years"] = economics.payback_years(sum(costs), saving)
    return values


def rows_table(
    bundle: Bundle, rating: Rating, minimum: float | None, wanted: float, dew_point: float | None = None
) -> Columns:
    columns: dict[str, list[Any]] = {column.name: [] for column in ROWS_TABLE.columns}
    for row, charge in zip(rating.rows, _charges(bundle, rating), strict=True):
        above = None if minimum is None else row.wall_temperature - minimum
        flags = {
            "past its limit": row.margin < 0,
            "low margin": 0 <= row.margin < wanted,
            "cold wall": (above or 0) < 0,
        }
        flag = ", ".join(name for name, raised in flags.items() if raised)
        extra = {"wall_temperature_margin": above, "charge": charge, "design_margin": wanted, "flag": flag}
        extra |= {"dew_point": dew_point, "minimum_wall_temperature": None if minimum == dew_point else minimum}
        for name, value in (asdict(row) | extra).items():
            columns[name].append(value)
    return columns
