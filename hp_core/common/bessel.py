"""Scaled modified Bessel functions. They are scipy's to round-off, without its import.

Each is an integral of a bell-shaped function, on which the trapezium rule converges geometrically.
"""

import numpy as np

from hp_core.common.numerics import Array, Real

_STEPS = 48
_PLACES = np.linspace(0, 1, _STEPS + 1)
_WEIGHTS = np.r_[0.5, np.ones(_STEPS - 1), 0.5] / _STEPS
_TAIL = 20.0  # the integrals stop where the bell has fallen to exp(−2 × this)


def scaled_bessels(x: Real) -> tuple[Array, Array, Array, Array]:
    """I0 and I1 over eˣ, and K0 and K1 times eˣ, for x above 0."""
    reach, exponent = np.sqrt(_TAIL / np.asarray(x)), -2 * np.asarray(x)[..., None]
    # With s = sin²(θ/2): I0 = ∫ exp(−2xs) dθ/π, and I1 has the further factor x sin²θ, from 0 to π.
    end = np.arcsin(np.minimum(reach, 1.0))
    s = np.sin(end[..., None] * _PLACES) ** 2
    bell = np.exp(exponent * s)
    i0, i1 = 2 / np.pi * end * (bell @ _WEIGHTS), 8 / np.pi * x * end * ((bell * s * (1 - s)) @ _WEIGHTS)
    # With s = sinh²(t/2): K0 = ∫ exp(−2xs) dt, and K1 has the further factor cosh t = 1 + 2s, from 0 upward.
    end = np.arcsinh(reach)
    s = np.sinh(end[..., None] * _PLACES) ** 2
    bell = np.exp(exponent * s)
    k0 = 2 * end * (bell @ _WEIGHTS)
    return i0, i1, k0, k0 + 4 * end * ((bell * s) @ _WEIGHTS)
