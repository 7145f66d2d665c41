"""Coolers"""

from typing import Any

from hp_core.common.cautions import report
from hp_core.common.errors import InputError, require
from hp_core.common.findings import FAIL, status_of
from hp_core.common.numerics import Real
from hp_core.cooler import design
from hp_core.cooler.base import covered_area, spreading_resistance
from hp_core.cooler.cooler import Cooler, Drops
from hp_core.wicked.shape import Shape
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.inputs import Input
from hp_xl.topics.container.inputs import DESIGN_MARGIN
from hp_xl.topics.cooler import inputs as c
from hp_xl.topics.cooler.rows import SECTIONS
from hp_xl.topics.wicked import inputs as w

_JOB = (c.POWER, c.SOURCE_WIDTH, c.SOURCE_LENGTH, c.AMBIENT, c.SINK_RESISTANCE, c.DISTANCE, c.FINNED_LENGTH, c.DIAMETER)
_OPTIONS = (w.FLATTENED_THICKNESS, w.BEND_ANGLE, w.ADVERSE_TILT, c.BASE_THICKNESS, c.BASE_MATERIAL, c.INTERFACE, c.LEGS)
_COOLER = (*_JOB, c.PIPES, *_OPTIONS)
_PROCESSOR = (65, "30 mm", "30 mm", 35, 0.3, "150 mm", "60 mm", "6 mm")
_EXAMPLE = (*_PROCESSOR, 3, "3 mm", 180)
_ROWS = {item.name: item for items in SECTIONS.values() for item in items}


def _cooler(given: dict[str, Any]) -> Cooler:
    """What the arguments leave out is as in a case."""
    values = {name: item.read(None) for name, item in _ROWS.items() if not item.required} | given
    shape = Shape(**{item.name: values[item.name] for item in w.SHAPE})
    job = c.job_of(values.__getitem__, shape, given["sink_resistance"])
    return design.design_cooler(job, design.pipe_sizes(given["outer_diameter"]), given.get("pipes"))


def _sound(cooler: Cooler) -> Cooler:
    """A limit that is passed is an answer; any other fault leaves none."""
    found = [
        each for each in design.assess(cooler) if each.code not in ("past-limit", "low-margin", "no-max-temperature")
    ]
    if status_of(found) == FAIL:
        raise InputError(found[0].words)
    report(found)
    return cooler


def _running(given: dict[str, Any]) -> Cooler:
    cooler = _cooler(given)
    require(
        cooler.margin >= 0,
        "power is {power}, but these pipes dry out at {most}",
        power=(cooler.job.power, "W"),
        most=((1 + cooler.margin) * cooler.job.power, "W"),
    )
    return _sound(cooler)


@cell_function(*_COOLER, returns=units.TEMPERATURE, example=_EXAMPLE, vectorised=False)
def HP_COOLERTEMP(**given: Any) -> float:
    """The temperature of a source under a cooler with stock sintered pipes. An error if the pipes fail."""
    return _running(given).source_temperature


@cell_function(
    *_COOLER, returns=units.TEMPERATURE_DIFFERENCE, columns=Drops._fields, example=_EXAMPLE, vectorised=False
)
def HP_COOLERDROPS(**given: Any) -> Drops:
    """A cooler's five drops in a row: interface, base, joints, pipe, sink."""
    return _running(given).drops


@cell_function(*_COOLER, returns=units.POWER, example=_EXAMPLE, vectorised=False)
def HP_COOLERQMAX(**given: Any) -> Real:
    """The source's power at which a cooler's busiest pipe reaches a limit, at the vapour temperature of this power."""
    return _cooler(given).max_power()


@cell_function(
    *_JOB, *_OPTIONS, DESIGN_MARGIN, returns=units.COUNT, example=(*_PROCESSOR, "3 mm", 180), vectorised=False
)
def HP_COOLERPIPES(**given: Any) -> float:
    """The fewest stock sintered pipes of a size that carry a source's power with the margin."""
    cooler = _cooler(given)
    require(
        cooler.margin >= cooler.job.margin - 1e-9,
        "no number of these pipes that fits the source carries the power with its margin; the best carries {most}",
        most=((1 + cooler.margin) * cooler.job.power, "W"),
    )
    return _sound(cooler).count


@cell_function(
    c.SOURCE_WIDTH,
    c.SOURCE_LENGTH,
    Input("base_width", units.SIZE, "Of the plate", plausible=c.BASE_WIDTH.plausible),
    Input("base_length", units.SIZE, "Of the plate", plausible=c.BASE_LENGTH.plausible),
    Input("base_thickness", units.SIZE, "Of the plate", plausible=c.BASE_THICKNESS.plausible),
    Input("conductivity", units.CONDUCTIVITY, "Of the plate"),
    Input("film_coefficient", units.FILM_COEFFICIENT, "On the far face, with any fins counted in"),
    returns=units.RESISTANCE,
    example=("20 mm", "20 mm", "80 mm", "80 mm", "3 mm", 390, 1000),
)
def HP_SPREADING(
    source_width: Real, source_length: Real, base_width: Real, base_length: Real, base_thickness: Real, **plate: Real
) -> Real:
    """The resistance of a plate from the centre of a small source to the mean of its far face, by Lee's formula."""
    areas = covered_area("base", (source_width, source_length), (base_width, base_length))
    return spreading_resistance(*areas, base_thickness, **plate)


@cell_function(
    c.AMBIENT,
    c.PIPES.named("pipes", "How many pass through each fin"),
    c.DIAMETER.named("outer_diameter", "Of a pipe, before any flattening"),
    c.FINNED_LENGTH,
    *c.FINS,
    returns=units.RESISTANCE,
    example=(35, 3, "6 mm", "60 mm", "60 mm", "40 mm", "20 cfm"),
    vectorised=False,
)
def HP_FINSTACK(pipes: float, outer_diameter: float, **fins: Any) -> Real:
    """The resistance of a stack of plate fins in ducted air, from the pipes' outside to the air as it enters."""
    return c.fin_stack(**fins).resistance(pipes, outer_diameter)
