"""A thermosyphon, designed or checked."""

import math
from dataclasses import replace
from typing import Any

from hp_core.common.cautions import collect_findings, report
from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.errors import InputError, require
from hp_core.common.findings import status_of
from hp_core.common.words import Words
from hp_core.container.compatibility import compatibility
from hp_core.container.stress import STORAGE_TEMPERATURE
from hp_core.pipe.bounds import Bounds
from hp_core.wickless import esdu
from hp_core.wickless.assessment import assess
from hp_core.wickless.design import Design, Requirement, design_thermosyphon
from hp_core.wickless.groups import bond_number
from hp_core.wickless.inside import InsideMethod
from hp_core.wickless.level import is_nearly_level
from hp_core.wickless.limits import all_limits, return_limits
from hp_core.wickless.season import ground_of
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Columns, Kind, Solution, columns_of
from hp_xl.topics.container import rows as envelope_rows
from hp_xl.topics.fluids.rows import limit_values, state_sources, state_values, sweep_columns
from hp_xl.topics.wickless.build_sheet import build_sheet
from hp_xl.topics.wickless.examples import EXAMPLES
from hp_xl.topics.wickless.models_used import models_used
from hp_xl.topics.wickless.outside_case import (
    outside_methods,
    outside_tables,
    outside_values,
    read_outside,
)
from hp_xl.topics.wickless.rows import DROPS, GROUPS, RESISTANCES, SECTIONS, STEPS, TABLES

_METHODS = {
    "esdu": {},
    "imura": {"z3": "Imura's pool with ESDU's film, and the pool's own head"},
    "rohsenow": {"z3": "Rohsenow, with q on the whole evaporator", "z7": "Nusselt's laminar film"},
}
_LEVEL_METHODS = {
    "flooding_limit": "Waves bridge the bore of a level tube; or the flooding method, where the slope gives more",
    "dryout_limit": "The heated end of a level tube runs dry; or Nusselt's film, where the slope gives more",
    "boiling_limit": "The pool's critical heat flux, on the wetted wall",
    "z3": "The pool, on the wetted wall of a level tube",
    "z7": "Nusselt's film round a level tube",
}


def _design(case: Case, need: Requirement) -> Design:
    """The wall must hold the source's temperature, which may be a result."""
    given = case["max_temperature"]
    known = (given, need.source.temperature, need.vapour_temperature, need.sink.temperature)
    hottest = max(next(value for value in known if value is not None), need.fluid.freezing_temperature)
    for repeat in range(8):
        try:
            with collect_findings() as heard:
                design = design_thermosyphon(need, envelope_rows.envelopes(case, hottest))
        except InputError as error:
            if not repeat:
                raise
            raise InputError(
                Words(
                    "this duty needs a source at {hot}, which the wall must stand: {why}",
                    hot=(hottest, "K"),
                    why=error.words,
                )
            ) from None
        source = float(design.operation.source_temperature)
        if given is not None or source <= hottest + 1e-6:
            break
        # Rounded up, or each pass would creep a little nearer and never arrive.
        hottest = math.ceil(source - ZERO_CELSIUS) + ZERO_CELSIUS if repeat else source
    report(heard)
    at = {"hottest": (hottest, "K"), "vapour": (design.operation.state.temperature, "K")}
    running = hottest >= design.operation.state.temperature - 1e-6
    require(running, "max_temperature is {hottest}, below the vapour's {vapour}", about="max_temperature", **at)
    return design


def _solve(case: Case) -> Solution:
    method = InsideMethod.choose(*case.pick("method", "boiling_constant", "boiling_exponent"))
    grooved = case["inner_surface"] == "grooved"
    need = Requirement(
        case["fluid"],
        case.pick("evaporator_length", "adiabatic_length", "condenser_length"),
        read_outside(case, "source"),
        read_outside(case, "sink"),
        margin=case["design_margin"],
        method=replace(method, groove_area=case["groove_area_ratio"]) if grooved else method,
        grooved=grooved,
        gravity=case["gravity"],
        allowed_drop=case["allowed_temperature_drop"],
        min_temperature=case["min_temperature"],
        max_temperature=case["max_temperature"],
        bounds=Bounds(case["max_slenderness"]),
        **case.named("duty", "vapour_temperature", "inclination", "fill_ratio", "charge", "flooding_method"),
    )
    design = _design(case, need)
    state, material = design.operation.state, design.envelope.loading.material
    findings = assess(design)
    values = {
        **_pipe_values(design),
        **{f"duty_{name}": operation.duty for name, operation in design.by_method.items()},
        **{f"resistance_{name}": operation.resistances.total for name, operation in design.by_method.items()},
        **outside_values(design),
        **envelope_rows.envelope_values(
            design.envelope, float(state.temperature), float(design.pipe.mean_density(state))
        ),
        **state_values(state),
        "tubes": None
        if case["total_duty"] is None or not design.limits.least
        else design.tubes_for(case["total_duty"]),
        "compatibility": compatibility(need.fluid, material),
    }
    tables = {
        "limits": lambda: sweep_columns(
            state, lambda at: all_limits(at, design.pipe, need.flooding_method, design.charge), design.operation.duty
        ),
        "drops": lambda: _drops(design),
        **outside_tables(design),
        "build_sheet": lambda: build_sheet(design, status_of(findings)),
    }
    methods = (
        envelope_rows.material_sources(material, fluid=need.fluid)
        | state_sources(need.fluid)
        | _METHODS[need.method.name]
        | outside_methods(design)
        | (_LEVEL_METHODS if is_nearly_level(design.pipe) else {})
    )
    in_soil = ", after {running_time}" if ground_of(design) else ""
    return Solution.assessed(
        findings,
        envelope_rows.PIPE_ANSWER + in_soil,
        values,
        tables,
        methods
        | {
            "max_temperature": Words(
                "The source's, as with the cooling stopped, or {hot} if more", hot=(STORAGE_TEMPERATURE, "K")
            )
        },
        models_used=models_used(design),
    )


def _pipe_values(design: Design) -> dict[str, Any]:
    operation, pipe = design.operation, design.pipe
    state, resistances = operation.state, operation.resistances
    return {
        **limit_values(design.limits),
        **{result.name: value for result, value in zip(RESISTANCES, resistances, strict=True)},
        **{f"flooding_{name}": return_limits(state, pipe, name).flooding for name in ("faghri", "esdu")},
        "duty": operation.duty,
        "vapour_temperature": state.temperature,
        "source_temperature": operation.source_temperature,
        "sink_temperature": operation.sink_temperature,
        "max_power": design.limits.least,
        "governing_limit": design.limits.governing,
        "margin": design.margin,
        "level_tolerance": design.level_tolerance,
        "bond_number": bond_number(state, pipe.inner_diameter, pipe.gravity),
        "thermal_resistance": resistances.total,
        "wall_temperature_drop": operation.wall_drop,
        "film_reynolds": esdu.film_reynolds(state, operation.vapour_duty, pipe.inner_diameter),
        "fill_ratio": pipe.fill_ratio,
        "charge": design.charge,
        "charge_volume": design.charge_volume,
        "length": pipe.length,
        "mass": design.mass,
    }


def _drops(design: Design) -> Columns:
    drops = design.operation.drops
    rows = zip(RESISTANCES, design.operation.resistances, drops, strict=False)
    return columns_of(DROPS.columns, [(result.label, size, drop, drop / sum(drops)) for result, size, drop in rows])


KIND = Kind(
    "wickless",
    "Wickless heat pipe (thermosyphon)",
    "A size left blank is designed from stock; a size filled in is checked.",
    SECTIONS,
    GROUPS,
    _solve,
    EXAMPLES[0].entries,
    TABLES,
    STEPS,
    limits=f"Steady running only: start-up, geysering and trapped gas are not modelled. {envelope_rows.SCREENING}",
    aliases=("thermosyphon", "thermosiphon"),
    examples=EXAMPLES,
    key_results=("duty", "vapour_temperature", "max_power", "governing_limit", "margin", "tubes", "charge"),
    us_entries={"tube_series": "inch"},
)
