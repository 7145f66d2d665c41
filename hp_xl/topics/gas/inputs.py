"""The inputs of a pipe with gas in it."""

from hp_xl import units
from hp_xl.calls.inputs import BUILT, CHARGED, LESS, MORE, PROCESS, Input

VAPOUR_DIAMETER = Input(
    "vapour_diameter",
    units.SIZE,
    "A thermosyphon's bore, or the bore less the wick",
    plausible=(1e-4, 0.6),
    sheet=BUILT,
)
CONDUCTANCE = Input(
    "conductance_per_length",
    units.LINEAR_CONDUCTANCE,
    "From the vapour to the sink, for each metre of condenser",
    aliases=("conductance per metre",),
    sheet=PROCESS,
)
SINK = Input(
    "sink_temperature",
    units.TEMPERATURE,
    "The temperature of what cools the condenser; the warmest, if it varies",
    sheet=PROCESS,
)
COLDEST_SINK = Input("min_sink_temperature", units.TEMPERATURE, "The coldest sink", sheet=PROCESS)
GAS = Input(
    "gas_amount",
    units.AMOUNT,
    "How much gas that does not condense is in the pipe; leave it blank to have it sized",
    plausible=(0, 1e3),
    aliases=("gas",),
    sheet=CHARGED,
    threshold="max_gas_amount",
)
RESERVOIR = Input("reservoir_volume", units.VOLUME, "Beyond the condenser", 0.0, (0, 1), sheet=BUILT)
HELD = Input(
    "reservoir_temperature",
    units.TEMPERATURE,
    "Give this if a heater holds the reservoir's temperature; if blank, it is at the sink's",
    None,
    sheet=PROCESS,
)
LOW = Input(
    "min_vapour_temperature",
    units.TEMPERATURE,
    "The bottom of the band to hold",
    worse=MORE,
    sheet=PROCESS,
    met_by="shut_temperature",
)
HIGH = Input(
    "max_vapour_temperature",
    units.TEMPERATURE,
    "The top of the band to hold",
    worse=LESS,
    sheet=PROCESS,
    met_by="vapour_temperature",
)
