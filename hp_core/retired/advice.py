"""Untried advice and findings as bare text."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import pairwise

from hp_core.common.cautions import caution, silenced
from hp_core.common.errors import InputError, show
from hp_core.common.findings import FAULT, Finding, advice, ranked
from hp_core.common.words import name_rows
from hp_core.container.stress import OVERFILLED
from hp_core.exchanger.assessment import level_tolerance as level_tolerance
from hp_core.exchanger.bundle import Bundle
from hp_core.exchanger.face_flow import on_carry_over, on_faces
from hp_core.exchanger.performance import Rating, Row, row_states
from hp_core.exchanger.rating import Exchanger
from hp_core.exchanger.soundness import for_row
from hp_core.properties.fluid import Saturation
from hp_core.properties.stock import SAME_SIZE, SINTERED_PIPES
from hp_core.wicked.limits import Methods, all_limits
from hp_core.wicked.pipe import Pipe
from hp_core.wicked.remedies import THICKER, WIDER
from hp_core.wicked.wicks import Sintered, Wick


def warn(findings: Iterable[Finding], chosen: Collection[str] = ()) -> None:
    for finding in findings:
        caution(finding.weight != FAULT, finding.worded(chosen), finding.code, finding.weight)


def relief(bundle: Bundle, rating: Rating, margin: float, both_ways: bool = False) -> str:
    remedies = for_row(bundle, rating.tightest_row, rating.rows[0].hot_in < rating.rows[0].cold_in)
    return advice(each for each in remedies if not (both_ways and "inclination" in (each.more, each.less)))


def warmer_wall(exchanger: Exchanger, minimum: float) -> str:
    if minimum >= exchanger.hot.temperature:
        return "the hot stream itself enters under that minimum, so no bundle can keep to it"
    cure = "a drum that boils at" if exchanger.cold.vessel else "a cold inlet of"
    return f"recover less, with fewer rows; or else {cure} {show(minimum, 'K')} is enough"


def cold_walls(rows: Sequence[Row], least: float | None, name: str) -> list[str]:
    below = [row.row for row in rows if least is not None and row.wall_temperature < least]
    return [f"the wall in {name_rows(below)} is below the {name}, {show(least, 'K')}"] if below and least else []


def carry_over(coil: str, face_velocity: float) -> list[str]:
    return [each.words for each in ranked(on_carry_over(coil, face_velocity))]


def face_warnings(exchanger: Exchanger, rating: Rating) -> list[str]:
    return [each.words for each in ranked(on_faces(exchanger.bundle, exchanger.hot, exchanger.cold, rating))]


def overfilled_rows(bundle: Bundle, rating: Rating, hottest: float) -> list[str]:
    pipe = bundle.interior.pipe(bundle)
    with silenced():
        states = enumerate(row_states(bundle, rating), 1)
        full = [row for row, state in states if state is not None and pipe.overfilled(state, hottest)]
    return [f"in {name_rows(full)}, {OVERFILLED}: lower the fill, or thin the wick"] if full else []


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
        yield THICKER.words
    # A wider stock pipe comes with a thicker wick and wall.
    for item, wider in pairwise(SINTERED_PIPES):
        same_tube = abs(item.outer_diameter - float(pipe.inner_diameter + 2 * wall)) < SAME_SIZE
        if same_tube and isinstance(wick, Sintered) and abs(float(wick.thickness) - item.wick_thickness) < 1e-9:
            its_wick = deeper(wider.wick_thickness / item.wick_thickness)
            if not helps(wider.tube.inner_diameter, its_wick, wider.tube.wall_thickness):
                yield WIDER.words
