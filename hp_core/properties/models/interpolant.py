"""Cubic pieces between the triple point and the critical point, on one grid for all of a fluid's properties.

The piece that holds a temperature is found by arithmetic, not by search. Neighbouring pieces share
their value and slope, and pass through the model's own value at every node.
"""

import numpy as np

from hp_core.common.numerics import Array, Real, find_root

PIECES = 512
# Half the promised 0.01%, because a piece is verified at two points and not everywhere.
TOLERANCE = 5e-5
_CHECKS = (1 / 3, 2 / 3)


def position(temperature: Real, low: float, critical: float) -> Real:
    """0 at the critical point and PIECES at `low`. The fourth root crowds the pieces where properties are steep."""
    depth = (critical - temperature) * (1 / (critical - low))
    return ((depth**0.5) ** 0.5 + depth) * (PIECES / 2)


def sample_temperatures(low: float, critical: float) -> Array:
    """Each node, followed by the two points at which its piece is verified."""
    targets = np.linspace(0, 2, 3 * PIECES + 1)
    roots = find_root(lambda root: root + root**4 - targets, np.zeros_like(targets), np.ones_like(targets))
    return np.clip(critical - (critical - low) * roots**4, low, critical * (1 - 1e-14))


def cubic_pieces(nodes: Array) -> Array:
    """Four rows of coefficients, constant term first, in the distance from each piece's first node.

    One more piece than the grid has takes the last node itself, and round-off beyond it.
    """
    logs = np.log(nodes)
    slopes = np.empty_like(logs)
    slopes[2:-2] = (8 * (logs[3:-1] - logs[1:-3]) - (logs[4:] - logs[:-4])) / 12
    one_sided = np.array([[-25, 48, -36, 16, -3], [-3, -10, 18, -6, 1]]) / 12
    slopes[:2] = one_sided @ logs[:5]
    slopes[:-3:-1] = -one_sided @ logs[:-6:-1]
    slopes *= nodes
    rise, first, second = np.diff(nodes), slopes[:-1], slopes[1:]
    curved = [np.append(3 * rise - 2 * first - second, 0.0), np.append(first + second - 2 * rise, 0.0)]
    return np.array([nodes, slopes, *curved])


def fit(samples: Array) -> tuple[Array, Array]:
    """From values at `sample_temperatures`: the nodes, and the numbers of the pieces that miss the tolerance."""
    nodes = samples[::3]
    pieces = cubic_pieces(nodes)[:, :-1]
    holds = np.ones(PIECES, bool)
    for offset, along in enumerate(_CHECKS, 1):
        holds &= abs(along ** np.arange(4) @ pieces / samples[offset::3] - 1) <= TOLERANCE
    return nodes, np.flatnonzero(~holds)
