"""The automatic choice of a wicked pipe's blank sizes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from hp_core.common.cautions import silenced
from hp_core.common.constants import GRAVITY
from hp_core.common.findings import DOUBT, FAULT, advice, count
from hp_core.common.numerics import Array, anywhere
from hp_core.container.envelope import Envelope
from hp_core.pipe.bounds import Bounds
from hp_core.wicked.assessment import FEW_LAYERS
from hp_core.wicked.assessment import Design as Design
from hp_core.wicked.assessment import Requirement as Requirement
from hp_core.wicked.grooves import ShapedGrooves
from hp_core.wicked.ground_test import LEVELLING
from hp_core.wicked.remedies import FOR_LIMIT
from hp_core.wicked.shape import Shape
from hp_core.wicked.wicks import Annular, Screen, Wick

# Chi asks for a capillary pressure of about twice the static head; his own example has 1.84 times.
HEAD_RATIO = 1.8
# A wick that leaves the vapour less than half of the bore's width is a last resort.
USUAL_FILL = 0.5
RELIEF = {limit: advice(remedies, {"flattening", "bends"}) for limit, remedies in FOR_LIMIT.items()}
_GREATEST_FILL = 0.9
_THICK_WICK, _NARROW_GAP = 2.01e-3, 0.49e-3  # m; typical values
_COARSE_MESH = 2300.0  # just under 60 to the inch
_OUT_OF_LEVEL = 0.005  # rad, by which any mounting may be off
_PER_RULE = 1.5  # a design that breaks a rule of thumb counts as this much wider
_MISS = 100  # a design that falls short ranks below any that does the duty, whatever its other faults
_MOST_CONFIRMED = 10  # wicks in one tube


def design_pipe(requirement: Requirement, envelopes: Sequence[Envelope], wicks: Wick | Sequence[Wick]) -> Design:
    """The smallest of `envelopes`, with the thinnest of `wicks`, that meets the requirement with nothing in doubt.

    A list leaves the structure open too, the likeliest first. A somewhat wider tube is taken if it keeps the rules of
    thumb. If nothing meets the requirement, the answer is the nearest miss, whose own check says what blocks it.
    """
    families = [_within(requirement.bounds, family) for family in ([wicks] if isinstance(wicks, Wick) else wicks)]
    chosen = (
        envelopes[0].chosen | {"bore" for _ in envelopes[1:]} | (set() if isinstance(wicks, Wick) else {"structure"})
    )
    best: tuple[tuple[float, ...], Design] | None = None
    with silenced():
        formed = formable(envelopes, requirement.shape, sum(requirement.lengths))
        for envelope in requirement.bounds.offered(formed, sum(requirement.lengths)):
            if best and best[0] <= (0, 0, 0, envelope.tube.outer_diameter):
                break
            for order, family in enumerate(families):
                trial = Design(requirement, envelope, family, frozenset(chosen | _open_sizes(family)))
                for ranked in _confirmed(trial, unusual=order, to_beat=best[0] if best else None):
                    best = ranked
    if best is None:
        # Only a wick or a shape that the user sized can get here; Pipe refuses it if it does not fit at all.
        wick = families[0].select(int(np.argmin(families[0].fill(1.0))))
        thickness = requirement.shape.flattened_thickness or 0.0
        likeliest = (
            formed or [each for each in envelopes if each.tube.outer_diameter >= thickness][:1] or envelopes[-1:]
        )
        designs = (Design(requirement, envelope, wick, frozenset(chosen)) for envelope in likeliest)
        return max(designs, key=lambda design: design.bore_height).charged()
    # Make it again with warnings on, so that only this design's are heard.
    return best[1].charged(best[1].envelope.tube.wall_thickness)


def formable(envelopes: Sequence[Envelope], shape: Shape, length: float) -> list[Envelope]:
    """Those that can take the shape, each with the wall that it then needs."""
    flattened = (envelope.flattened(shape.flattened_thickness) for envelope in envelopes)
    return [each for each in flattened if shape.suits(each.tube.outer_diameter, each.tube.wall_thickness, length)]


def _within(bounds: Bounds, wicks: Wick) -> Wick:
    """As an array, and with no more layers than are allowed unless they were given."""
    if not np.ndim(wicks.thickness):
        return wicks.resized(**{wicks.depth_size: np.atleast_1d(getattr(wicks, wicks.depth_size))})
    if isinstance(wicks, Screen) and "depth" in _open_sizes(wicks):
        return wicks.select(np.flatnonzero(wicks.layers <= bounds.layers))
    return wicks


def _open_sizes(wicks: Wick) -> set[str]:
    size = "layers" if isinstance(wicks, Screen) else "depth" if isinstance(wicks, ShapedGrooves) else wicks.depth_size
    depth = getattr(wicks, size)
    return {name for name, sizes in (("depth", depth), ("pores", wicks.capillary_radius)) if np.ptp(sizes) > 0}


def _confirmed(
    trial: Design, unusual: int, to_beat: tuple[float, ...] | None
) -> Iterator[tuple[tuple[float, ...], Design]]:
    """Ever better designs from an array of wicks. The array's ranks are hopeful, so each is judged again alone."""
    wicks = trial.wick
    for is_settled in (False, True):
        fits = np.flatnonzero(wicks.fill(max(trial.bore_height, 1e-9)) < _GREATEST_FILL)
        if not len(fits):
            return
        trial = replace(trial, wick=wicks.select(fits))
        ranks = _ranks(trial, unusual)
        order = np.lexsort(np.array([-trial.adequacy, trial.pipe.fill, *ranks[::-1]]))
        if is_settled:
            break
        # The wall depends on the charge, and so on the wick.
        settled = replace(trial, wick=trial.wick.select(int(order[0]))).charged().envelope
        if settled.tube == trial.envelope.tube:
            break
        trial = replace(trial, envelope=replace(settled, loading=trial.envelope.loading))
    for index in order[:_MOST_CONFIRMED].tolist():
        if to_beat is not None and tuple(ranks[:, index]) >= to_beat:
            return
        design = replace(trial, wick=trial.wick.select(index)).charged()
        rank = tuple(_ranks(design, unusual).tolist())
        if to_beat is None or rank < to_beat:
            to_beat = rank
            yield rank, design
        if (
            design.envelope.loading.past_code
            and design.envelope.loading.temperature == trial.envelope.loading.temperature
        ):
            return  # no other wick mends that


def _ranks(design: Design, unusual: int) -> Array:
    """Lower is better: faults, then the shortfall, then doubts, then the diameter as the rules of thumb weigh it."""
    need, balance, pipe = design.requirement, design.balance, design.pipe
    adequacy = np.minimum(design.adequacy, 1.0)
    # Among wicks that carry nothing, the nearest is the one that lifts highest.
    lacking = np.maximum(1 - balance.capillary_pressure / np.maximum(balance.static_head, 1e-9), 0.0)
    meets = adequacy >= 1
    faults = count(design.findings, FAULT) * meets + _MISS * ~meets if anywhere(meets) else _MISS
    doubts = count(design.findings, DOUBT) if anywhere(meets) else 0.0
    head = balance.static_head + need.state.liquid_density * need.gravity * pipe.length * _OUT_OF_LEVEL
    if need.gravity < GRAVITY:  # it will be tested on the ground
        head = np.maximum(head, need.state.liquid_density * GRAVITY * (pipe.bore.width + LEVELLING))
    broken = (
        balance.capillary_pressure < HEAD_RATIO * head,
        pipe.fill > USUAL_FILL,
        design.chosen_layers > FEW_LAYERS,
        design.chosen_layers > 2 * FEW_LAYERS,
        "depth" in design.chosen and design.wick.thickness > _THICK_WICK,
        "pores" in design.chosen and isinstance(design.wick, Screen) and design.wick.mesh < _COARSE_MESH,
        "depth" in design.chosen and isinstance(design.wick, Annular) and design.wick.gap < _NARROW_GAP,
        unusual,  # once for each likelier structure
    )
    size = design.envelope.tube.outer_diameter * _PER_RULE ** sum(1.0 * rule for rule in broken)
    # Where no design keeps the drop modest, one that comes nearer is worth a wider tube.
    size = size * np.where(design.drops_far, design.temperature_drop / design.modest_drop, 1.0) ** 2
    return np.array(np.broadcast_arrays(faults, 1 - adequacy + lacking * (adequacy == 0), doubts * meets, size))
