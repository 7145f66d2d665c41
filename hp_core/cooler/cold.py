"""A cooler in colder air than it was designed for, where its pipes carry less."""

import math
from bisect import bisect_left
from collections.abc import Iterator

from hp_core.common.cautions import caution, listening
from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.findings import Finding, Remedy, doubt, fault
from hp_core.common.words import Words, joined
from hp_core.container.envelope import ROUNDER
from hp_core.cooler.cooler import Cooler
from hp_core.wicked.remedies import WIDER

_WARM = ZERO_CELSIUS + 35  # the ambient at which coolers are usually rated; a typical value
_COLDEST = -40  # °C, below which no search is made
MORE_PIPES = Remedy("more pipes", "count", more="pipes")


def findings(cooler: Cooler) -> Iterator[Finding]:
    job, margin = cooler.job, cooler.cold_margin
    if margin is None or job.min_temperature is None or margin >= job.margin - 1e-9:
        return
    at = {"cold": (job.min_temperature, "K"), "most": ((1 + margin) * job.power, "W"), "power": (job.power, "W")}
    outcome = "their fluid freezes" if margin <= -1 < cooler.margin else "they carry only {most} against {power}"
    text = f"at the min temperature, {{cold}}, the pipes are too cold, and {outcome}"
    remedies = ROUNDER, MORE_PIPES, WIDER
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


def _least_ambient(cooler: Cooler, margin: float) -> float | None:
    """At which it has this margin, in whole degrees; None if it has that in the coldest air too."""
    degrees = [
        celsius + ZERO_CELSIUS for celsius in range(_COLDEST, math.ceil(cooler.job.ambient - ZERO_CELSIUS - 1e-9))
    ]
    short = bisect_left(degrees, margin, key=cooler.margin_at)
    return _COLDEST + short + ZERO_CELSIUS if short else None


def warmer(cooler: Cooler) -> Remedy:
    least = _least_ambient(cooler, cooler.job.margin) or _COLDEST + ZERO_CELSIUS
    sets = (("min_temperature", min(least, cooler.job.ambient)),)
    return Remedy("a higher min temperature", sets=sets, concedes=True, means="if it never runs so cold")


def raise_cautions(cooler: Cooler) -> None:
    """With no min temperature given, say how cold the air may be."""
    job = cooler.job
    if job.min_temperature is not None or cooler.margin < 0 or not listening():
        return
    losses = []
    for least, words in ((job.margin, "loses its margin"), (0.0, "fails")):
        if cooler.margin >= least - 1e-9 and (below := _least_ambient(cooler, least)):
            losses.append(Words(f"{words} below an ambient of about {{below}}", below=(below, "K")))
    text = "cold pipes carry less: the cooler {losses}; give the coldest ambient as the min temperature"
    caution(bool(losses), text, "cold-ambient", losses=joined(" and ", losses))
