"""The inputs that name a working fluid and its state."""

from hp_core.properties.fluids import LISTED_FLUIDS, get_fluid
from hp_xl import units
from hp_xl.calls.inputs import PROCESS, Input, Text
from hp_xl.topics.fluids.fluid_table import describe_range

FLUID = Input(
    "fluid", Text(get_fluid, LISTED_FLUIDS, from_range=describe_range), "Working fluid", aliases=("working fluid",)
)
TEMPERATURE = Input(
    "temperature",
    units.TEMPERATURE,
    "Vapour temperature",
    aliases=("vapour temperature", "operating temperature"),
    sheet=PROCESS,
)
