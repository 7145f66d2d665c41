"""Fits to your own tests."""

from hp_core.common.accuracy import Error, Model
from hp_core.fitting.power_law import CONFIDENCE

_OWN_SCATTER = f"the scatter that the fit gives, which is the {CONFIDENCE:.0%} band of your own data"

POWER_LAW = Model(
    "Fitted power law",
    "Positive values, within the range of each variable in your data",
    reported=_OWN_SCATTER,
    note="An error that all of your runs share does not show in it.",
)
RIG = Model(
    "Fitted Csf and r (Rohsenow and Nusselt)",
    "Your rig's fluid, surface and fill, over the duties that were run",
    reported=_OWN_SCATTER,
    program=Error(0.0, 0.0, "the repaired thesis program, on made-up runs"),
    note="The vapour's temperature is calculated, so any error of the condenser's film goes into Csf.",
)
