"""A cooler with heat pipes, designed or checked."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from hp_core.common.cautions import caution, silenced
from hp_core.common.errors import InputError
from hp_core.cooler import design
from hp_core.cooler.accuracy import FIN_STACK, SHARING, SPREADING
from hp_core.cooler.cooler import Cooler
from hp_core.cooler.fins import FinStack
from hp_core.properties.materials import MATERIALS
from hp_core.wicked.shape import least_thickness
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Columns, Kind, Solution, Tables
from hp_xl.topics.container.rows import SCREENING
from hp_xl.topics.cooler.inputs import FINS, fin_stack, job_of
from hp_xl.topics.cooler.rows import GROUPS, PROCESSOR, SECTIONS, STEPS, TABLES, THICKNESSES, TILTS
from hp_xl.topics.wicked.inputs import describe_wick
from hp_xl.topics.wicked.models_used import models_used
from hp_xl.topics.wicked.placing import read_shape

_PARTS = ("Interface", "Base", "Joints", "Pipe", "Sink")


def _needs(values: Mapping[str, Any]) -> list[str]:
    fins = [item.name for item in FINS if item.required]
    if values["sink_resistance"] is not None:
        return []
    return fins if any(values[name] is not None for name in fins) else ["sink_resistance"]


def _solve(case: Case) -> Solution:
    sink, sink_at = case["sink_resistance"], None
    if sink is None:
        fins: dict[str, Any] = dict(case.named("condenser_length", *(item.name for item in FINS)))
        sink_at = lambda ambient: fin_stack(ambient, **fins)  # noqa: E731
        sink = sink_at(case["ambient_temperature"])
    job = replace(job_of(case.__getitem__, read_shape(case), sink), sink_at=sink_at)
    sizes = design.pipe_sizes(*case.pick("outer_diameter", "wall_thickness", "wick"))
    cooler = design.design_cooler(job, sizes, *case.pick("pipes", "base_width"))
    caution(
        case["wick"] is None,
        "the pipes' wick is a typical one; confirm the pipe limit with the maker's rating",
        "typical-wick",
    )
    values = {**_values(cooler), **_mishaps(cooler), **_copper(cooler)}
    tables: Tables = {
        "drops": {"part": _PARTS, "drop": [values[f"{part}_drop"] for part in cooler.drops._fields]},
        "tilt": lambda: _against_tilt(cooler),
        "flattening": lambda: _against_flattening(cooler),
        "shares": {
            "pipe": range(1, cooler.count + 1),
            "duty": [job.power * share for share in cooler.shares],
            "share": cooler.shares,
        },
    }
    models = [*[FIN_STACK] * isinstance(sink, FinStack), *models_used(cooler.design)]
    return Solution.assessed(design.assess(cooler), _answer(cooler, values), values, tables, models_used=models)


def _values(cooler: Cooler) -> dict[str, Any]:
    job, pipe, busiest = cooler.job, cooler.pipe, cooler.design
    heated = {
        "source_temperature": cooler.source_temperature,
        "thermal_resistance": sum(cooler.drops) / job.power,
    }
    drops = {f"{part}_drop": drop for part, drop in cooler.drops._asdict().items()}
    fins = job.sink if isinstance(job.sink, FinStack) else None
    return {
        **(heated if cooler.margin >= 0 else {}),  # a pipe past its limit dries out, and the source runs away
        **drops,
        "pipes": cooler.count,
        "outer_diameter": cooler.tube.outer_diameter,
        "max_power": cooler.max_power(),
        "governing_limit": busiest.limits.governing,
        "margin": cooler.margin,
        "sink_resistance": cooler.sink_resistance,
        "fin_efficiency": fins and fins.efficiency(cooler.holes, cooler.tube.outer_diameter),
        "vapour_temperature": cooler.state.temperature,
        "pipe_duty": cooler.leg_duty,
        "pipe_limit": busiest.limits.least,
        "evaporator_length": pipe.evaporator_length,
        "unheated_length": pipe.adiabatic_length,
        "pipe_width": pipe.outside.width,
        "pipes_width": cooler.span,
        "wall_thickness": cooler.tube.wall_thickness,
        "wick": describe_wick(cooler.wick),
        "max_temperature": busiest.envelope.loading.temperature,
        "wall_margin": busiest.envelope.wall_margin,
        "pipes_mass": cooler.holes * busiest.mass,
    }


def _mishaps(cooler: Cooler) -> dict[str, Any]:
    with silenced():
        worst = float(cooler.max_power(math.pi / 2))
        values = {"worst_max_power": worst, "worst_margin": worst / cooler.job.power - 1, "one_lost_margin": -1.0}
        with suppress(InputError):  # too hot for the fluid, which is a failure too
            if rest := cooler.with_one_lost():
                values["one_lost_margin"] = rest.margin
                values |= {"one_lost_temperature": rest.source_temperature} if rest.margin >= 0 else {}
    return values


def _copper(cooler: Cooler) -> dict[str, Any]:
    copper = MATERIALS["copper"]
    return {
        "copper_temperature": cooler.bar_temperature(float(copper.conductivity(cooler.job.ambient))),
        "copper_mass": cooler.bar_volume * copper.density(),
        "effective_conductivity": cooler.effective_conductivity,
    }


def _answer(cooler: Cooler, values: Mapping[str, Any]) -> str:
    pipes = "one pipe of {outer_diameter}" if cooler.count == 1 else "{pipes} pipes of {outer_diameter}"
    upright = "it is {worst_margin}" if values["worst_margin"] >= 0 else "the cooler carries only {worst_max_power}"
    return (
        f"with {pipes} the source runs at {{source_temperature}}, and the {{governing_limit}} limit is {{max_power}} "
        f"against {{power}}, a margin of {{margin}}; in the worst orientation {upright}"
    )


def _against_tilt(cooler: Cooler) -> Columns:
    tilts = np.linspace(-math.pi / 2, math.pi / 2, TILTS).tolist()
    powers = [cooler.max_power(tilt) for tilt in tilts]
    return {"adverse_tilt": tilts, "max_power": powers, "power": [cooler.job.power] * TILTS}


def _against_flattening(cooler: Cooler) -> Columns:
    job, tube = cooler.job, cooler.tube

    def max_power(thickness: float) -> float | None:
        flattened = replace(job, shape=replace(job.shape, flattened_thickness=thickness))
        try:
            return float(replace(cooler, job=flattened).max_power())
        except InputError:  # the vapour would be too hot
            return None

    shut = float(least_thickness(cooler.wick, tube.inner_diameter, tube.wall_thickness))
    sizes = np.linspace(shut, tube.outer_diameter, THICKNESSES).tolist()
    powers = [0.0, *map(max_power, sizes[1:])]
    return {"flattened_thickness": sizes, "max_power": powers, "power": [job.power] * THICKNESSES}


KIND = Kind(
    "cooler",
    "Cooler with heat pipes",
    "From a source's power and size to its temperature. A blank number or size of pipes is chosen from stock.",
    SECTIONS,
    GROUPS,
    _solve,
    PROCESSOR,
    TABLES,
    STEPS,
    _needs,
    limits="Steady running, with an even source and all its heat going through the pipes. Water pipes carry less when "
    f"cold, so give the coldest ambient as the min temperature. {SCREENING}",
    aliases=("heat sink", "processor cooler"),
    models=(SPREADING, SHARING),
    key_results=("source_temperature", "thermal_resistance", "pipes", "max_power", "margin", "worst_margin"),
)
