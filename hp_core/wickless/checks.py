"""The checks that are a thermosyphon's own, alone or in a bundle."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.findings import IDLE, LONGER_CONDENSER, MORE_TUBES, WIDER_BORE, Finding, Remedy, doubt, warning
from hp_core.common.numerics import Mask, anywhere
from hp_core.pipe.checks import (
    DENSER,
    LONGER_EVAPORATOR,
    SHORTER,
    PipeInUse,
    ices_when_idle,
    on_levelling,
    on_overfill,
    run_checks,
)
from hp_core.wickless.groups import bond_number
from hp_core.wickless.level import NEARLY_LEVEL, STEEP
from hp_core.wickless.limits import ABOVE_UPRIGHT, on_narrow_bore, rests_on_level_model, return_limits, upright_flooding
from hp_core.wickless.thermosyphon import Thermosyphon

LEAST_FILL = 0.1
_LEAST_USUAL_FILL = 0.4
_WETTING_FILM = 0.001 / np.pi  # m of liquid over the whole wall: a typical value, from ESDU's V > 0.001 D L
_MORE_CHARGE = Remedy("a larger charge", "fill", more="fill_ratio charge pool_height")
_LESS_CHARGE = Remedy("a smaller charge", "fill", less="fill_ratio charge pool_height")


def examine(use: PipeInUse[Thermosyphon]) -> list[Finding]:
    """Past the critical point the charge sets the pressure, so a smaller one may spare the wall."""
    return [
        replace(each, remedies=(_LESS_CHARGE, *each.remedies))
        if each.code == "thin-wall" and _past_critical(use)
        else each
        for each in run_checks(use, CHECKS)
    ]


def _past_critical(use: PipeInUse[Thermosyphon]) -> bool:
    return use.loading is not None and bool(use.loading.temperature > use.state.fluid.critical_temperature)


def for_limit(limit: str, pipe: Thermosyphon, backward: bool = False) -> list[Remedy]:
    """What may raise that limit."""
    slope = -pipe.inclination if backward else pipe.inclination
    tilt = [_tilt(backward)] if slope < STEEP else []
    return {
        "flooding": [WIDER_BORE, *tilt, *([_LESS_CHARGE] if slope < NEARLY_LEVEL else []), MORE_TUBES],
        "boiling": [LONGER_EVAPORATOR, WIDER_BORE, MORE_TUBES],
        "sonic": [WIDER_BORE, DENSER, MORE_TUBES],
        "viscous": [WIDER_BORE, SHORTER, DENSER],
        "dryout": [*tilt, _MORE_CHARGE, WIDER_BORE, MORE_TUBES],
    }[limit]


def _tilt(backward: bool) -> Remedy:
    words = "a tilt, with the heated end lower"
    return Remedy(words, less="inclination") if backward else Remedy(words, more="inclination")


def _has_room(use: PipeInUse[Thermosyphon]) -> Iterator[Finding]:
    yield from on_overfill(use, _LESS_CHARGE, LONGER_CONDENSER)
    yield from on_narrow_bore(bond_number(use.state, use.pipe.inner_diameter, use.pipe.gravity))


def _survives_frost(use: PipeInUse[Thermosyphon]) -> Iterator[Finding]:
    if ices_when_idle(use):
        warm = Remedy(
            "heating", sets=(("min_temperature", ZERO_CELSIUS + 5),), concedes=True, means="kept warm when idle"
        )
        text = "idle at {coldest} the water will freeze, and can burst the pipe"
        yield doubt("ice", True, text, use.other_fluids(), warm, coldest=(use.coldest or 0.0, "K")).during(IDLE)
    elif use.sink is not None and ices_when_idle(replace(use, coldest=use.sink)):
        text = (
            "the water would turn to ice at the cold side's {sink}: heat the pipes when idle, to keep them at {coldest}"
        )
        heated = warning("kept-warm", True, text, sink=(use.sink, "K"), coldest=(use.coldest or 0.0, "K"))
        yield heated.during(IDLE).assuming("heating to {coldest} when idle")


def _needs_no_level_credit(use: PipeInUse[Thermosyphon]) -> Iterator[Finding]:
    if anywhere(credited := rests_on_level_model(use.state, use.pipe, use.duty, use.flooding_method)):
        upright = upright_flooding(use.state, use.pipe, use.flooding_method)
        text = f"the duty is not proven: {ABOVE_UPRIGHT}"
        yield doubt("duty-unproven", credited, text, WIDER_BORE, MORE_TUBES, upright=(upright, "W"))


def _filled_enough(use: PipeInUse[Thermosyphon]) -> Iterator[Finding]:
    pipe, fill = use.pipe, use.pipe.fill_ratio
    film = fill * pipe.evaporator_length * pipe.inner_diameter / (4 * pipe.length)
    scant = (fill < LEAST_FILL - 1e-6) | ((fill < _LEAST_USUAL_FILL - 1e-6) & (film < _WETTING_FILM))
    text = "the fill ratio is only {fill}, so the film may break and leave the evaporator dry before the dry-out limit"
    yield doubt("low-fill", scant, text, _MORE_CHARGE, fill=(fill, ""))


def _can_be_levelled(use: PipeInUse[Thermosyphon]) -> Iterator[Finding]:
    pipe = use.pipe.reversed() if use.backward else use.pipe

    def carries(height: float) -> Mask:
        raised = pipe.altered(inclination=pipe.inclination - height / pipe.length)
        limits = return_limits(use.state, raised, use.flooding_method, tabulated=np.ndim(use.duty) > 0)
        return np.minimum(*limits) >= use.duty

    if abs(float(pipe.inclination)) < NEARLY_LEVEL:
        yield from on_levelling(use, carries, _tilt(use.backward), _MORE_CHARGE, WIDER_BORE, _LESS_CHARGE)


CHECKS = (_has_room, _survives_frost, _needs_no_level_credit, _filled_enough, _can_be_levelled)
