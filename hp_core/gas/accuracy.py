"""Gas in a pipe."""

from hp_core.common.accuracy import Model

FLAT_FRONT = Model(
    "Gas in the condenser (flat front)",
    "An ideal gas that does not dissolve, behind a sharp front and at the sink's temperature, in an evenly cooled "
    "condenser. Any reservoir is wicked",
    note="Diffusion and conduction along the wall blur a real front over a few diameters, so a shut condenser still "
    "leaks heat. In a wide thermosyphon the gas can lie in layers, or mix with the vapour.",
)
