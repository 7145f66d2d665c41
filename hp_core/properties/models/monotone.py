"""A curve through tabulated points that has a continuous slope and never overshoots them.

scipy's PchipInterpolator is of this kind, but its import would cost more than a whole report.
"""

from bisect import bisect_right

import numpy as np

from hp_core.common.numerics import Array, Real


class MonotoneCubic:
    """`x` rises strictly. Each slope is that of the parabola through three points, under Hyman's limit.

    >>> MonotoneCubic(np.array([1.0, 2.0, 4.0]), np.array([1.0, 4.0, 16.0]))(3.0)
    9.0
    """

    def __init__(self, x: Array, y: Array):
        widths = np.diff(x)
        chords = np.diff(y) / widths
        before, after = np.append(chords[0], chords), np.append(chords, chords[-1])
        slopes = np.gradient(y, x, edge_order=2 if len(x) > 2 else 1)
        steepest = 3 * np.minimum(abs(before), abs(after))
        slopes = np.where((before * after > 0) & (slopes * after > 0), np.clip(slopes, -steepest, steepest), 0.0)
        first, second = slopes[:-1], slopes[1:]
        curved = [(3 * chords - 2 * first - second) / widths, (first + second - 2 * chords) / widths**2]
        self._pieces = np.array([x[:-1], y[:-1], first, *curved])
        self._rows, self._joints = self._pieces.T.tolist(), x[1:-1].tolist()

    def __call__(self, x: Real) -> Real:
        if isinstance(x, np.ndarray):
            start, a, b, c, d = self._pieces.take(np.searchsorted(self._joints, x, side="right"), axis=1)
        else:
            start, a, b, c, d = self._rows[bisect_right(self._joints, x)]
        along = x - start
        return a + along * (b + along * (c + along * d))
