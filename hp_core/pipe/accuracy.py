"""The vapour in any pipe."""

from hp_core.common.accuracy import Error, Model
from hp_core.pipe.vapour import DESIGN_MACH

_CHOKED = f"A perfect gas, choked at the evaporator's exit. The pipe is nearly isothermal only to Mach {DESIGN_MACH}"

SONIC = {
    "levy": Model("Sonic limit (Levy)", _CHOKED, program=Error(0.06, 0.06, "Sockeye, for one potassium pipe")),
    "busse": Model("Sonic limit (Busse)", _CHOKED),
}
VISCOUS = Model(
    "Viscous limit (Busse)",
    "Laminar vapour that is dense enough to flow as a continuum",
    program=Error(0.0, 0.0, "Sockeye, for one potassium pipe"),
)
