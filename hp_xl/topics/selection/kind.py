"""The choice of a working fluid and a material for a range of temperature."""

from hp_core.container.compatibility import COMPATIBLE
from hp_core.properties.accuracy import FLUID_RANKING, MATERIAL_RANKING
from hp_core.properties.fluid_facts import FACTS_SOURCE, FLUID_FACTS
from hp_core.selection import MATERIAL_GOALS, SUITED, UNUSABLE, assess, rank_fluids, rank_materials
from hp_xl import units
from hp_xl.calls.inputs import TEXT, Input, one_of
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Chart, Kind, Result, ResultTable, Solution, columns_of
from hp_xl.topics.fluids.inputs import FLUID
from hp_xl.topics.selection.tables import (
    FLUID_COLUMNS,
    HIGH_TEMPERATURE,
    LOW_TEMPERATURE,
    MATERIAL_COLUMNS,
    PIPE_TYPE,
    fluid_row,
)


def _solve(case: Case) -> Solution:
    low, high = case.pick("low_temperature", "high_temperature")
    fluids = rank_fluids(low, high, case["pipe_type"])
    best = fluids[0]
    tables = {"fluids": columns_of(FLUID_COLUMNS, map(fluid_row, fluids))}
    if best.standing == UNUSABLE:
        return Solution.assessed(assess(best, low, high, best.fluid, None), "", {}, tables)
    fluid = case.get("fluid", best.fluid)
    for name, temperature in (("low_temperature", low), ("high_temperature", high)):
        fluid.require_liquid(temperature, name)
    materials = rank_materials(fluid, high, case["material_goal"])
    material = materials[0] if materials[0].compatibility == COMPATIBLE and materials[0].weight else None
    values = {
        "best_fluid": best.fluid.name,
        "merit_number": best.merit,
        "low_pressure": best.low_pressure,
        "high_pressure": best.high_pressure,
        "suited_fluids": sum(row.standing == SUITED for row in fluids),
        "materials_for": fluid.name,
        "best_material": material.name if material else None,
    }
    verdict = "{best_fluid} has the best merit number from {low_temperature} to {high_temperature}"
    runners_up = [row.fluid.name for row in fluids[1:3] if row.standing == best.standing]
    verdict += f"; then {' and '.join(runners_up)}. " if runners_up else ". "
    verdict += "For {materials_for}, {best_material} is the best compatible material"
    tables["materials"] = columns_of(MATERIAL_COLUMNS, materials)
    return Solution.assessed(
        assess(best, low, high, fluid, material), verdict, values, tables, models_used=[MATERIAL_RANKING]
    )


KIND = Kind(
    "selection",
    "Choice of fluid and material",
    "The full rankings are on the other sheets.",
    {
        "Service": (LOW_TEMPERATURE, HIGH_TEMPERATURE, PIPE_TYPE),
        "Materials": (
            FLUID.optional(None, "The fluid to rank materials for; the best if blank"),
            Input("material_goal", one_of(MATERIAL_GOALS), "Rank by weight or by temperature drop", "weight"),
        ),
    },
    {
        "Fluid": (
            Result("best_fluid", TEXT, "By merit number, among those in their useful range"),
            Result("merit_number", units.NUMBER, "The least over the range, in SI: σ ρl h/μl, or Φ2 if wickless"),
            Result("low_pressure", units.PRESSURE, "Its vapour pressure at the low temperature"),
            Result("high_pressure", units.PRESSURE, "Its vapour pressure at the high temperature"),
            Result("suited_fluids", units.COUNT, "How many have a useful range that covers yours"),
        ),
        "Material": (
            Result("materials_for", TEXT, "The fluid that the materials are ranked for"),
            Result("best_material", TEXT, "Among those known to be compatible"),
        ),
    },
    _solve,
    {"low_temperature": 40, "high_temperature": 90, "pipe_type": "wicked"},
    (
        ResultTable(
            "fluids",
            "Fluids, best first",
            FLUID_COLUMNS,
            len(FLUID_FACTS) - 1,
            note=f"Those in their useful range come first. Hazards and regulation are {FACTS_SOURCE}.",
            charts=(Chart("The best fluids", "fluid", ("merit_number",), "Merit number", "bars", most=8),),
        ),
        ResultTable(
            "materials",
            "Materials, best first",
            MATERIAL_COLUMNS,
            8,
            note="At the high temperature, from typical figures. Unknown means untested, not compatible.",
        ),
    ),
    limits="A merit number compares fluids; it does not size a pipe.",
    aliases=("fluid selection",),
    key_results=("best_fluid", "best_material", "low_pressure", "high_pressure", "merit_number", "suited_fluids"),
    models=(FLUID_RANKING,),
)
