"""A wicked case's shape, and how it lies in gravity: in service, and in a test on the ground."""

from contextlib import suppress
from typing import Any

import numpy as np

from hp_core.common.cautions import caution, silenced
from hp_core.common.errors import InputError, require
from hp_core.wicked.design import Design
from hp_core.wicked.ground_test import greatest_height, on_ground, static_wicking_height, trial_heights
from hp_core.wicked.limits import all_limits
from hp_core.wicked.shape import Shape, adverse_tilt_of, least_thickness
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Columns
from hp_xl.topics.container.inputs import LENGTHS
from hp_xl.topics.wicked.inputs import SHAPE


def read_shape(case: Case) -> Shape:
    shape = Shape(**case.named(*(item.name for item in SHAPE)))
    unbent = shape.bend_radius is not None and shape.bend_angle == 0
    caution(unbent, "a bend radius is given with no bend angle, so the pipe is taken as straight", "unused-input")
    return shape


def read_tilt(case: Case) -> float:
    tilt, height = case.pick("adverse_tilt", "adverse_height")
    if height is None:
        return tilt
    require(
        tilt == 0,
        "adverse_tilt and adverse_height say the same thing; clear one of them",
        about="adverse_tilt adverse_height",
    )
    length = sum(case[item.name] for item in LENGTHS)
    return float(adverse_tilt_of(height, length)) if length > 0 else 0.0  # the pipe refuses its own lengths


def shape_values(design: Design) -> dict[str, Any]:
    pipe, tube = design.pipe, design.envelope.tube
    values = {name: getattr(pipe, name) for name in ("vapour_area", "heated_fraction", "cooled_fraction")}
    if pipe.shape.flattened_thickness is not None:
        values["flattened_width"] = pipe.outside.width
        values["min_flattened_thickness"] = least_thickness(pipe.wick, tube.inner_diameter, tube.wall_thickness)
        values["hydraulic_diameter"] = 2 * pipe.vapour_radius
    if pipe.shape.bend_angle > 0:
        values["bend_loss"] = 1 - pipe.bend_factor
        values["bend_radius"] = pipe.shape.bent_length(tube.outer_diameter) / pipe.shape.bend_angle
    return values


def gravity_values(design: Design) -> dict[str, Any]:
    need, pipe = design.requirement, design.pipe
    values = {
        "adverse_tilt": pipe.adverse_tilt,
        "adverse_height": pipe.length * np.sin(pipe.adverse_tilt),
        "transport_capability": design.limits.capillary * pipe.effective_length,
        "static_wicking_height": static_wicking_height(need.state, pipe.wick),
    }
    with suppress(InputError):  # no tilt is enough
        values["max_test_height"] = greatest_height(need.state, on_ground(pipe), need.duty, need.methods.capillary)
    if need.gravity > 0:
        with suppress(InputError):
            values["max_adverse_tilt"] = design.balance.greatest_tilt(need.duty)
    return values


def ground_test_columns(design: Design, rows: int) -> Columns:
    need = design.requirement
    heights = trial_heights(need.state, design.pipe, rows)
    pipe = on_ground(design.pipe, heights)
    with silenced():
        limits = all_limits(need.state, pipe, need.methods)
    columns = {
        "adverse_height": heights,
        "adverse_tilt": pipe.adverse_tilt,
        "capillary_limit": limits.capillary,
        "transport_capability": limits.capillary * pipe.effective_length,
        "max_power": limits.least,
        "duty": need.duty,
    }
    return {name: np.broadcast_to(column, heights.shape).tolist() for name, column in columns.items()}
