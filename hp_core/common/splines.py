"""Cubic splines. They are scipy's CubicSpline to round-off, without an import that costs more than a whole sizing."""

from dataclasses import dataclass

import numpy as np

from hp_core.common.numerics import Array, Real


@dataclass(frozen=True, eq=False)
class Spline:
    """Polynomial pieces, of which the first and last continue beyond the ends.

    `terms` is indexed by power (the constant first), then by curve if there are several, and last by piece.

    >>> x = np.array([0.0, 1.0, 3.0, 4.0])
    >>> round(float(Spline.through(x, x**3)(2.0)), 12)
    8.0
    """

    nodes: Array
    terms: Array

    @classmethod
    def through(cls, x: Array, y: Array) -> "Spline":
        """With not-a-knot ends. `x` rises strictly, and `y` is one curve or a row for each of several."""
        widths = np.diff(x)
        chords = np.diff(y) / widths
        if len(x) < 4:
            slopes = np.gradient(y, x, axis=-1, edge_order=2 if len(x) > 2 else 1)
        else:
            slopes = np.apply_along_axis(_slopes, -1, chords, widths)
        first, second = slopes[..., :-1], slopes[..., 1:]
        curved = (3 * chords - 2 * first - second) / widths, (first + second - 2 * chords) / widths**2
        return cls(x, np.array([y[..., :-1], first, *curved]))

    def __call__(self, x: Real) -> Array:
        piece = self.nodes[1:-1].searchsorted(x, side="right")
        along, terms = x - self.nodes[piece], self.terms.take(piece, axis=-1)
        value = terms[-1]
        for power in range(len(terms) - 2, -1, -1):
            value = value * along + terms[power]
        return value

    def integral(self) -> "Spline":
        """Of a single curve, from its first node."""
        powers = np.arange(1, len(self.terms) + 1)[:, None]
        terms = self.terms / powers
        areas = (terms * np.diff(self.nodes) ** powers).sum(axis=0)
        return Spline(self.nodes, np.vstack([np.append(0.0, areas[:-1].cumsum()), terms]))

    def followed_by(self, other: "Spline") -> "Spline":
        """`other` starts where this one ends, and there may be a corner between them."""
        return Spline(np.append(self.nodes, other.nodes[1:]), np.concatenate([self.terms, other.terms], axis=-1))


def _slopes(chords: Array, widths: Array) -> list[float]:
    """At each node, from the tridiagonal equations for a continuous curvature."""

    def at_end(outer: int, inner: int) -> float:
        a, b = widths[outer], widths[inner]
        return float(((3 * a + 2 * b) * b * chords[outer] + a * a * chords[inner]) / (a + b))

    h = widths.tolist()
    below, above = [0.0, *h[1:], h[-1] + h[-2]], [h[0] + h[1], *h[:-1]]
    diagonal = [h[1], *(2 * (widths[:-1] + widths[1:])).tolist(), h[-2]]
    right = [at_end(0, 1), *(3 * (widths[1:] * chords[:-1] + widths[:-1] * chords[1:])).tolist(), at_end(-1, -2)]
    for i in range(1, len(right)):
        factor = below[i] / diagonal[i - 1]
        diagonal[i] -= factor * above[i - 1]
        right[i] -= factor * right[i - 1]
    right[-1] /= diagonal[-1]
    for i in range(len(right) - 2, -1, -1):
        right[i] = (right[i] - above[i] * right[i + 1]) / diagonal[i]
    return right
