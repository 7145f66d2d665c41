"""How far the limits move with what is not known exactly, by seeded Monte Carlo sampling.

Each input is log-normal about its nominal value. A tolerance t means that 95% of pipes lie within a
factor 1 + t of it, either way. The band covers these inputs only, not the error of the method itself.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hp_core.common.cautions import silenced
from hp_core.common.errors import require_between, require_whole
from hp_core.common.numerics import Array, Real
from hp_core.properties.fluid import Saturation
from hp_core.wicked.limits import Limits, Methods, all_limits
from hp_core.wicked.pipe import Pipe

SAMPLES = 4000
PERCENTILES = (5, 50, 95)
LIMIT_NAMES = (*Limits._fields, "least")
_Z95, _Z90 = 1.959964, 1.644854
_VARIED = ("pore size", "permeability", "nucleation radius", "dimensions", "dimensions")
_HARMFUL = np.array([1, -1, 1, -1, -1])  # the way in which each usually lowers a limit


class Tolerances(NamedTuple):
    """The defaults are typical values."""

    pore_size: float = 0.2
    permeability: float = 0.3
    nucleation_radius: float = 2.0
    dimensions: float = 0.02  # the bore and the wick's depth, independently


class Band(NamedTuple):
    low: float
    median: float
    high: float
    main_input: str


def limit_bands(
    state: Saturation, pipe: Pipe, methods: Methods, tolerances: Tolerances, seed: float = 0
) -> dict[str, Band]:
    """The 5th, 50th and 95th percentile of each limit and of the least, for one pipe."""
    for name, tolerance in tolerances._asdict().items():
        require_between(f"{name}_tolerance", tolerance, 0, 0.3 if name == "dimensions" else 100)
    require_whole("seed", seed, 0)
    spread = np.log1p([*tolerances, tolerances.dimensions])[:, None]
    draws = np.random.default_rng(int(seed)).standard_normal((len(spread), SAMPLES))
    alone = np.eye(len(spread))
    with silenced():
        sampled = _limits(state, pipe, methods, np.exp(spread * draws / _Z95))
        raised = _limits(state, pipe, methods, np.exp(spread * alone))
        lowered = _limits(state, pipe, methods, np.exp(-spread * alone))
    bands = {}
    for name in LIMIT_NAMES:
        swings = np.abs(getattr(raised, name) - getattr(lowered, name)) * np.ones(len(spread))
        main_input = _VARIED[int(swings.argmax())] if swings.max() > 0 else "none"
        low, median, high = np.percentile(getattr(sampled, name), PERCENTILES).tolist()
        bands[name] = Band(low, median, high, main_input)
    return bands


def rough_low(state: Saturation, pipe: Pipe, methods: Methods, tolerances: Tolerances) -> Real:
    """About the 5th percentile of the least limit, for a whole array of pipes. It sifts those worth sampling.

    Each input is moved alone to its own 5th percentile, and the losses of each limit are added in quadrature.
    """
    steps = np.log1p([*tolerances, tolerances.dimensions]) * _Z90 / _Z95 * _HARMFUL
    with silenced():
        nominal = np.array(np.broadcast_arrays(*all_limits(state, pipe, methods))) + 1e-30
        moved = [np.broadcast_arrays(*_limits(state, pipe, methods, np.exp(step))) for step in np.diag(steps)]
    losses = np.log(np.maximum(np.array(moved) / nominal, 1e-9))
    return (nominal * np.exp(-np.sqrt((losses**2).sum(axis=0)))).min(axis=0)


def _limits(state: Saturation, pipe: Pipe, methods: Methods, factors: Array) -> Limits:
    pore, permeability, nucleation, bore, depth = factors
    size = pipe.wick.depth_size
    wick = pipe.wick.resized(**{size: getattr(pipe.wick, size) * depth})
    wick.capillary_radius = wick.capillary_radius * pore
    wick.surface_pore_radius = wick.surface_pore_radius * pore
    wick.permeability = wick.permeability * permeability
    # A sample whose wick would close the core keeps a pinhole, and so limits near zero.
    height = pipe.bore.height * bore * np.maximum(1, 1.001 * wick.fill(pipe.bore.height * bore))
    diameter, wall = height + pipe.bore.flat * bore * 2 / np.pi, pipe.wall_thickness
    flattened = None if wall is None or pipe.shape.flattened_thickness is None else height + 2 * wall
    # The bends were found to fit the nominal pipe, and are not refused for a sample.
    shape = replace(pipe.shape, flattened_thickness=flattened, bend_angle=0.0)
    varied = Pipe(diameter, wick, *pipe.lengths, pipe.adverse_tilt, pipe.gravity, shape, wall)
    varied.bend_factor = pipe.bend_factor
    return all_limits(state, varied, methods._replace(nucleation_radius=methods.nucleation_radius * nucleation))
