"""Choosing a fluid and a material"""

from hp_core import selection
from hp_core.common.numerics import Real
from hp_core.container.compatibility import compatibility, compatibility_note
from hp_core.properties.fluid import Fluid
from hp_core.properties.materials import Material
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.cells import Grid
from hp_xl.calls.inputs import TABLE, TEXT, Input, one_of
from hp_xl.cases.kind import as_cells
from hp_xl.topics.container.inputs import MATERIAL
from hp_xl.topics.fluids.inputs import FLUID, TEMPERATURE
from hp_xl.topics.selection.tables import (
    FLUID_COLUMNS,
    HIGH_TEMPERATURE,
    LOW_TEMPERATURE,
    MATERIAL_COLUMNS,
    PIPE_TYPE,
    fluid_row,
)


@cell_function(FLUID, TEMPERATURE, PIPE_TYPE, returns=units.NUMBER, example=("water", 80))
def HP_MERIT(fluid: Fluid, temperature: Real, pipe_type: str) -> Real:
    """A fluid's merit number in SI units: σ ρl h/μl for a wicked pipe, (h kl³ ρl²/μl)^¼ for a wickless one."""
    return selection.merit_number(fluid.saturation(temperature), pipe_type)


@cell_function(LOW_TEMPERATURE, HIGH_TEMPERATURE, PIPE_TYPE, returns=TABLE, example=(40, 90))
def HP_RANKFLUIDS(low_temperature: float, high_temperature: float, pipe_type: str) -> Grid:
    """Every listed fluid ranked by its least merit number over a range, with its pressures and hazards."""
    return as_cells(FLUID_COLUMNS, map(fluid_row, selection.rank_fluids(low_temperature, high_temperature, pipe_type)))


@cell_function(
    FLUID,
    TEMPERATURE,
    Input("goal", one_of(selection.MATERIAL_GOALS), "Rank by weight or by temperature drop", "weight"),
    returns=TABLE,
    example=("ammonia", 60),
)
def HP_RANKMATERIALS(fluid: Fluid, temperature: float, goal: str) -> Grid:
    """Wall materials for a fluid, ranked by compatibility and then by weight or temperature drop."""
    return as_cells(MATERIAL_COLUMNS, selection.rank_materials(fluid, temperature, goal))


@cell_function(FLUID, MATERIAL, returns=TEXT, example=("water", "aluminium"))
def HP_COMPATIBLE(fluid: Fluid, material: Material) -> str:
    """Whether a fluid can live in a material: compatible, incompatible or unknown, with any remark."""
    return "; ".join(filter(None, (compatibility(fluid, material), compatibility_note(fluid, material))))
