"""A pipe with gas in it: one that has aged, or one whose reservoir holds its temperature."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from hp_core.common.errors import InputError, require
from hp_core.container.accuracy import COLLAPSE, WALL
from hp_core.container.envelope import Envelope, fixed_tube
from hp_core.gas.accuracy import FLAT_FRONT
from hp_core.gas.design import GasLoaded, Service, assess, design_gas_loaded
from hp_core.gas.front import GasSpace
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Columns, Kind, Solution, columns_of
from hp_xl.topics.container.rows import SCREENING, wall_rules
from hp_xl.topics.gas.rows import AGEING, CURVE, EXAMPLES, GROUPS, POINTS, SECTIONS, STEPS

_TUBE = ("material", "outer_diameter", "wall_thickness")


def _needs(values: Mapping[str, Any]) -> tuple[str, ...]:
    return _TUBE if any(values[name] is not None for name in _TUBE) else ()


def _design(case: Case) -> GasLoaded:
    sink, reservoir = case.pick("sink_temperature", "reservoir_volume")
    service = Service(
        case["conductance_per_length"],
        case["duty"],
        sink,
        case.get("min_sink_temperature", sink),
        case["min_vapour_temperature"],
        case["max_vapour_temperature"],
    )
    fluid, diameter, length = case.pick("fluid", "vapour_diameter", "condenser_length")
    held = case["reservoir_temperature"] if reservoir or case["gas_amount"] is None else None
    space = GasSpace(fluid, diameter, length, reservoir or 0.0, held)
    return design_gas_loaded(service, space, case["gas_amount"], reservoir is None)


def _envelope(case: Case, pipe: GasLoaded, hottest: float, pressure: float) -> Envelope | None:
    tube = fixed_tube(case["outer_diameter"], case["wall_thickness"], None)
    if tube is None:
        return None
    require(
        pipe.space.vapour_diameter <= tube.inner_diameter + 1e-5,
        "vapour_diameter is {core}, more than the tube's bore, {bore}",
        about="vapour_diameter",
        core=(pipe.space.vapour_diameter, "m"),
        bore=(tube.inner_diameter, "m"),
    )
    return pipe.envelope(case["material"], tube, wall_rules(case), hottest, pressure)


def _solve(case: Case) -> Solution:
    pipe = _design(case)
    space = pipe.space
    hottest = pipe.stall_temperature(case["max_temperature"])
    vapour, gas = map(float, space.stall_pressures(pipe.gas, hottest, case["other_length"]))
    envelope = _envelope(case, pipe, hottest, vapour + gas)
    findings = assess(pipe, envelope, case["max_temperature"])
    values = {
        "vapour_temperature": pipe.temperature,
        "clean_temperature": pipe.clean_temperature,
        "temperature_rise": pipe.temperature - pipe.clean_temperature,
        "blocked_length": pipe.blocked_length,
        "blocked_share": pipe.blocked_share,
        "active_length": space.condenser_length - pipe.blocked_length,
        "duty_lost": None if space.reservoir_volume else pipe.duty_lost,
        "gas_amount": pipe.gas,
        "max_gas_amount": pipe.most_gas,
        "reservoir_volume": space.reservoir_volume,
        "volume_ratio": pipe.volume_ratio or None,
        "shut_temperature": pipe.shut_temperature,
        "max_temperature": hottest,
        "gas_pressure": gas,
        "max_pressure": vapour + gas,
        "min_wall_thickness": envelope and envelope.least_wall,
        "wall_margin": envelope and envelope.wall_margin,
    }
    models = [WALL, COLLAPSE] if envelope else []
    return Solution.assessed(
        findings, _summary(pipe, envelope is not None), values, {CURVE.name: lambda: _curve(pipe)}, models_used=models
    )


def _summary(pipe: GasLoaded, wall_checked: bool) -> str:
    if pipe.space.reservoir_volume and pipe.shut_temperature is not None:
        effect = (
            "a reservoir of {reservoir_volume} with {gas_amount} of gas holds the vapour from {shut_temperature} "
            "when shut to {vapour_temperature} at {duty}"
        )
    else:
        effect = (
            "{gas_amount} of gas blocks {blocked_length} of the condenser, and raises the vapour by "
            "{temperature_rise} to {vapour_temperature}"
        )
    unchecked = "limits" if wall_checked else "limits and its wall"
    return f"{effect}. The pipe's own {unchecked} are not checked here"


def _curve(pipe: GasLoaded) -> Columns:
    need = pipe.service

    def temperature(loaded: GasLoaded, duty: float, sink: float) -> float | None:
        try:
            return float(pipe.space.temperature(loaded.gas, need.conductance, duty, sink))
        except InputError:  # frozen, or past the critical point
            return None

    curves = (pipe, need.sink), (pipe, need.coldest_sink), (replace(pipe, gas=0.0), need.sink)
    duties = np.linspace(0, 1.25 * need.duty, POINTS).tolist()
    return columns_of(CURVE.columns, [(q, *(temperature(each, q, sink) for each, sink in curves)) for q in duties])


KIND = Kind(
    "gas-loaded",
    "Gas in a pipe",
    "A gas amount filled in is checked. Left blank, it and its reservoir are sized to hold a band of temperature.",
    SECTIONS,
    GROUPS,
    _solve,
    AGEING,
    (CURVE,),
    STEPS,
    _needs,
    limits="Steady running with a sharp gas front. The pipe's limits are not checked: use the kind wicked or wickless, "
    f"with the active length as its condenser. {SCREENING}",
    aliases=("gas", "variable conductance", "vchp"),
    models=(FLAT_FRONT,),
    examples=EXAMPLES,
    key_results=(
        "vapour_temperature",
        "temperature_rise",
        "blocked_length",
        "duty_lost",
        "gas_amount",
        "reservoir_volume",
        "max_pressure",
    ),
)
