"""Fluid-elastic instability of tubes in a bank, by Connors' criterion.

The tubes whirl, and soon wear through, above U = K f (m δ/ρ)^½. Between simple supports f = (π/2L²)(EI/m)^½,
so the tube's mass m drops out, and with it that of its fins and charge. The constants are typical values.
"""

import math
from typing import NamedTuple

CONNORS = 3.0
_DECREMENT_IN_GAS, _DECREMENT_IN_LIQUID = 0.03, 0.1
_LIQUID_FROM = 300.0  # kg/m³


class Crossflow(NamedTuple):
    """A stream across the pipes: its greatest speed in the gaps, its density there, and their unsupported length."""

    duct: str
    velocity: float
    density: float
    span: float


def critical_velocity(
    outer_diameter: float, inner_diameter: float, elastic_modulus: float, span: float, density: float
) -> float:
    """The speed in the narrowest gaps, in m/s, above which the tubes whirl.

        U = K (π/2L²) (E I δ/ρ)^½, with I = π (Do⁴ − Di⁴)/64

    The diameters and the span L are in m, the modulus E in Pa and the stream's density ρ in kg/m³. K is 3. The log
    decrement δ is 0.03 in a gas and 0.1 in a liquid, which is any stream over 300 kg/m³.

    Range: the first mode of a straight span between simple supports, in an even crossflow. A two-phase stream has no
    damping of its own here. Vortex shedding, buffeting and acoustic resonance are not covered.
    Source: Connors' criterion, by its customary name; his paper was not consulted. K and δ are typical values.
    """
    stiffness = elastic_modulus * math.pi / 64 * (outer_diameter**4 - inner_diameter**4)
    decrement = _DECREMENT_IN_LIQUID if density > _LIQUID_FROM else _DECREMENT_IN_GAS
    return CONNORS * math.pi / (2 * span**2) * (stiffness * decrement / density) ** 0.5
