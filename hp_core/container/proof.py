"""The pressure at which an empty pipe is proved, cold, before it is charged."""

from hp_core.common.errors import require_positive
from hp_core.container.stress import ROOM_TEMPERATURE
from hp_core.properties.materials import Material

PROOF_FACTOR = 1.5  # customary for a hydrostatic test of piping


def proof_pressure(design_pressure: float, material: Material, hot_allowable_stress: float) -> float:
    """1.5 P, raised by the ratio of the allowable stress at room temperature to that at the design temperature.

    The wall then carries at most 1.5 times its cold allowable stress, which a code keeps at or under its yield.

    >>> from hp_core.properties.materials import MATERIALS
    >>> steel = MATERIALS["carbon steel"]
    >>> round(proof_pressure(1e6, steel, steel.allowable_stress(ROOM_TEMPERATURE) / 2))
    3000000
    """
    require_positive("design_pressure", design_pressure, "Pa")
    require_positive("allowable_stress", hot_allowable_stress, "Pa")
    ratio = float(material.allowable_stress(ROOM_TEMPERATURE)) / hot_allowable_stress
    return PROOF_FACTOR * design_pressure * max(ratio, 1.0)
