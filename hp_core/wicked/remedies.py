"""What raises each limit of a wicked pipe, and what lowers its temperature drop."""

from collections.abc import Iterator
from itertools import pairwise

from hp_core.common.cautions import silenced
from hp_core.common.errors import InputError
from hp_core.common.findings import Remedy
from hp_core.properties.fluid import Saturation
from hp_core.properties.stock import SAME_SIZE, SINTERED_PIPES
from hp_core.wicked.limits import Methods, all_limits
from hp_core.wicked.pipe import Pipe
from hp_core.wicked.wicks import Sintered, Wick

_WIDER, _SHORTER = Remedy("a wider tube", "bore"), Remedy("a shorter pipe")
_LESS_TILT, _MORE_PIPES = Remedy("less adverse tilt", "tilt"), Remedy("more pipes to share the duty", "count")
_ROUNDER, _STRAIGHTER = Remedy("a greater flattened thickness", "flattening"), Remedy("fewer bends", "bends")
_THICKER = Remedy("a thicker wick", "depth")
_DENSER = (Remedy("a higher temperature"), Remedy("a fluid that boils lower"))
_CONDUCTIVE = (Remedy("a thinner wick", "depth"), Remedy("a sintered wick", "sintering"))

FOR_LIMIT = {
    "capillary": (
        _ROUNDER,
        _LESS_TILT,
        _SHORTER,
        _STRAIGHTER,
        _WIDER,
        _THICKER,
        Remedy("another wick structure", "structure"),
        Remedy("a fluid with a higher merit number", "merit"),
        _MORE_PIPES,
    ),
    "lift": (Remedy("a finer wick", "pores"), _LESS_TILT, _SHORTER),
    "sonic": (_ROUNDER, _WIDER, *_DENSER),
    "entrainment": (_ROUNDER, _WIDER, Remedy("a finer wick surface", "pores"), _MORE_PIPES),
    "boiling": (Remedy("a longer evaporator"), _WIDER, *_CONDUCTIVE, _MORE_PIPES),
    "viscous": (_ROUNDER, _WIDER, _SHORTER, *_DENSER),
}
# A thicker wick would only narrow the vapour's way further.
FOR_PINCHED = (_ROUNDER, Remedy("a thinner wick", "depth"), _WIDER, _SHORTER, _STRAIGHTER, _MORE_PIPES)
FOR_DROP = (Remedy("longer ends"), _WIDER, *_CONDUCTIVE, _MORE_PIPES)


def in_vain(state: Saturation, pipe: Pipe, methods: Methods) -> Iterator[str]:
    """The words of those remedies that would pinch a flattened pipe's vapour more than they help its liquid."""
    wick, wall = pipe.wick, pipe.wall_thickness
    if pipe.shape.flattened_thickness is None or wall is None:
        return

    def helps(bore: float, other: Wick, its_wall: float) -> bool:
        try:
            with silenced():
                trial = Pipe(bore, other, *pipe.lengths, pipe.adverse_tilt, pipe.gravity, pipe.shape, its_wall)
                return bool(all_limits(state, trial, methods).least > all_limits(state, pipe, methods).least)
        except InputError:  # crushed shut
            return False

    def deeper(factor: float) -> Wick:
        return wick.resized(**{wick.depth_size: getattr(wick, wick.depth_size) * factor})

    if not helps(float(pipe.inner_diameter), deeper(1.1), float(wall)):
        yield _THICKER.words
    # A wider stock pipe comes with a thicker wick and wall.
    for item, wider in pairwise(SINTERED_PIPES):
        same_tube = abs(item.outer_diameter - float(pipe.inner_diameter + 2 * wall)) < SAME_SIZE
        if same_tube and isinstance(wick, Sintered) and abs(float(wick.thickness) - item.wick_thickness) < 1e-9:
            its_wick = deeper(wider.wick_thickness / item.wick_thickness)
            if not helps(wider.tube.inner_diameter, its_wick, wider.tube.wall_thickness):
                yield _WIDER.words
