"""The checks that are a wicked pipe's own, alone or in a bundle."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hp_core.common.constants import GRAVITY
from hp_core.common.findings import IDLE, Finding, doubt, warning
from hp_core.common.numerics import Mask, anywhere, cos, minimum
from hp_core.container.compatibility import another_material, on_compatibility
from hp_core.pipe.checks import (
    LEVELLING,
    LONGER_EVAPORATOR,
    PipeInUse,
    hottest_wall,
    ices_when_idle,
    on_levelling,
    on_overfill,
    on_temperature_limit,
    run_checks,
)
from hp_core.wicked.boiling import boiling_onset
from hp_core.wicked.capillary import Balance
from hp_core.wicked.ground_test import on_ground
from hp_core.wicked.limits import DEFAULT_METHODS, all_limits
from hp_core.wicked.pipe import Pipe
from hp_core.wicked.remedies import FINER, FOR_LIMIT, LESS_TILT, MORE_PIPES, THINNER, WIDER


def examine(use: PipeInUse[Pipe]) -> list[Finding]:
    return run_checks(use if use.methods else replace(use, methods=DEFAULT_METHODS), CHECKS)


def _wick_survives(use: PipeInUse[Pipe]) -> Iterator[Finding]:
    fluid, material = use.state.fluid, use.pipe.wick.material
    yield from on_temperature_limit("wick", material, hottest_wall(use), another_material(fluid, "wick_material"))
    if use.loading is None or material.name != use.loading.material.name:
        yield from on_compatibility(fluid, material, "wick_material")
    yield from on_overfill(use, THINNER, WIDER)
    text = "idle at {coldest} the water will freeze; charge no more than the wick holds, or the ice can burst the pipe"
    yield warning("ice-in-wick", ices_when_idle(use), text, coldest=(use.coldest or 0.0, "K")).during(IDLE)


def _wick_copes(use: PipeInUse[Pipe]) -> Iterator[Finding]:
    if use.methods.textbook:
        limits = all_limits(use.state, use.pipe, use.methods.corrected)
        least = limits.least
        remedies = (WIDER, MORE_PIPES) if np.ndim(least) else FOR_LIMIT[limits.governing]
        text = "by the default method the pipe carries only {least}, which is under the duty"
        yield doubt("textbook-only", least < use.duty, text, *remedies, least=(least, "W"))
    elif use.pipe.wick.vents:
        onset = boiling_onset(use.state, use.pipe, use.methods.nucleation_radius)
        text = "the grooves may start to boil at {onset}; such pipes do run, but only a maker's test proves it"
        yield doubt("grooves-boil", onset < use.duty, text, LONGER_EVAPORATOR, WIDER, MORE_PIPES, onset=(onset, "W"))


def _can_be_levelled(use: PipeInUse[Pipe]) -> Iterator[Finding]:
    spare = Balance(use.state, use.pipe, use.methods.capillary).spare_height(use.duty)

    def carries(height: float) -> Mask:
        return spare >= height * cos(use.pipe.adverse_tilt)

    yield from on_levelling(use, carries, FINER, LESS_TILT, MORE_PIPES)


def _can_be_tested(use: PipeInUse[Pipe]) -> Iterator[Finding]:
    if anywhere(lighter := use.pipe.gravity < GRAVITY):
        bench = on_ground(use.pipe, minimum(LEVELLING, use.pipe.length))
        limit = Balance(use.state, bench, use.methods.capillary).limit()
        yield warning(
            "no-ground-test",
            lighter & (limit < use.duty),
            "on the ground, with the evaporator {height} high, the wick carries only {limit}, so a test there cannot "
            "prove the duty",
            height=(1000 * LEVELLING, "mm"),
            limit=(limit, "W"),
        )


def _bends_between_its_ends(use: PipeInUse[Pipe]) -> Iterator[Finding]:
    if anywhere((pipe := use.pipe).shape.bend_angle > 0):
        bent = pipe.shape.bent_length(pipe.outside.perimeter / np.pi)
        text = "the bends take up {bent}, which is more than the adiabatic length, so they reach into the ends"
        yield warning("long-bends", bent > pipe.adiabatic_length, text, bent=(1000 * bent, "mm"))


CHECKS = (_wick_survives, _wick_copes, _can_be_levelled, _can_be_tested, _bends_between_its_ends)
