"""A cooler in colder air than it was designed for, where its pipes carry less."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache

from hp_core.common.cautions import caution, listening
from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.findings import Finding, Remedy, doubt, fault
from hp_core.common.words import Words, joined
from hp_core.container.envelope import ROUNDER
from hp_core.cooler.cooler import Cooler
from hp_core.wicked.remedies import WIDER

_WARM = ZERO_CELSIUS + 35  # the ambient at which coolers are usually rated; a typical value
_COLDEST = -40  # °C, below which no search is made
_WARMER = Remedy("a higher min temperature", more="min_temperature", concedes=True, means="if it never runs so cold")
MORE_PIPES = Remedy("more pipes", "count", more="pipes")


def findings(cooler: Cooler) -> Iterator[Finding]:
    job, margin = cooler.job, cooler.cold_margin
    if margin is None or job.min_temperature is None or margin >= job.margin - 1e-9:
        return
    at = {"cold": (job.min_temperature, "K"), "most": ((1 + margin) * job.power, "W"), "power": (job.power, "W")}
    outcome = "their fluid freezes" if margin <= -1 < cooler.margin else "they carry only {most} against {power}"
    text = f"at the min temperature, {{cold}}, the pipes are too cold, and {outcome}"
    remedies = ROUNDER, MORE_PIPES, WIDER, _WARMER
    if margin < 0:
        yield fault("too-cold", True, text, *remedies, **at)
    else:
        yield doubt("too-cold", True, f"{text}, which is short of the margin", *remedies, **at)


def cause(cooler: Cooler) -> str:
    """For a cooler that falls short: words that blame the cold, if it would not fall short in warm air."""
    job = cooler.job
    if job.ambient >= _WARM or (warm := cooler.margin_at(_WARM)) < (0 if cooler.margin < 0 else job.margin):
        return ""
    text = ", because cold pipes carry less (at an ambient of {ambient} the margin would be {margin})"
    return Words(text, ambient=(_WARM, "K"), margin=(warm, "%"))


def raise_cautions(cooler: Cooler) -> None:
    """With no min temperature given, say how cold the air may be."""
    job = cooler.job
    if job.min_temperature is not None or cooler.margin < 0 or not listening():
        return
    degrees = range(_COLDEST, math.ceil(job.ambient - ZERO_CELSIUS - 1e-9))
    margin_at = cache(lambda celsius: cooler.margin_at(celsius + ZERO_CELSIUS))
    losses = []
    for least, words in ((job.margin, "loses its margin"), (0.0, "fails")):
        if cooler.margin >= least - 1e-9 and (short := bisect_left(degrees, least, key=margin_at)):
            below = _COLDEST + short + ZERO_CELSIUS
            losses.append(Words(f"{words} below an ambient of about {{below}}", below=(below, "K")))
    text = "cold pipes carry less: the cooler {losses}; give the coldest ambient as the min temperature"
    caution(bool(losses), text, "cold-ambient", losses=joined(" and ", losses))
