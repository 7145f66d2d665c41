"""Laminar flow along an open groove of any symmetric outline, by Ritz's method.

The speed is Σ f(y) (1 − ξ²) ξ^2m, where ξ runs from −1 to 1 across the groove at the height y, and each f is linear
between the outline's points. The method never overstates the flow that a pressure gradient drives.
"""

import numpy as np
from numpy.polynomial.legendre import leggauss

from hp_core.common.numerics import Array

_MODES = 5


def groove_flow(heights: Array, half_widths: Array) -> tuple[float, float]:
    """Gp and Gτ: the flow, times μ, for a unit of pressure gradient and for a unit of shear on the flat surface.

    The outline runs from the root up to the surface. Here is half of a square duct, whose Gp is 0.03514/2:

    >>> round(groove_flow(np.linspace(0, 0.5, 60), np.full(60, 0.5))[0], 5)
    0.01757
    """
    xi, across = leggauss(2 * _MODES + 1)
    powers = 2 * np.arange(_MODES)[:, None]
    mode = (1 - xi * xi) * xi**powers
    slope = powers * xi ** np.maximum(powers - 1, 0) - (powers + 2) * xi ** (powers + 1)

    nodes, weights = leggauss(3)
    steps = np.diff(heights)
    segment, share = np.repeat(np.arange(len(steps)), 3), np.tile((nodes + 1) / 2, len(steps))
    along = np.tile(weights / 2, len(steps)) * steps[segment]
    below, above = np.eye(len(heights))[:, segment], np.eye(len(heights))[:, segment + 1]
    hat, rise = below * (1 - share) + above * share, (above - below) / steps[segment]
    half, flare = half_widths @ hat, half_widths @ rise

    def term(up: Array, up_too: Array, weight: Array, side: Array, side_too: Array) -> Array:
        return np.kron((up[1:] * weight * along) @ up_too[1:].T, (side * across) @ side_too.T)

    mixed = term(rise, hat, flare, mode, xi * slope)
    stiffness = (
        term(hat, hat, 1 / half, slope, slope)
        + term(rise, rise, half, mode, mode)
        + term(hat, hat, flare * flare / half, xi * slope, xi * slope)
        - mixed
        - mixed.T
    )
    load = np.kron(hat[1:] @ (half * along), mode @ across)
    speeds = np.linalg.solve(stiffness, load)
    # By reciprocity, the flow that shear drives is the surface speed that pressure drives, summed over the surface.
    return float(speeds @ load), float(speeds[-_MODES:] @ (mode @ across) * half_widths[-1])
