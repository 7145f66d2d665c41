"""A cooler in colder air than it was designed for, where its pipes carry less."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache

from hp_core.common.cautions import caution, listening
from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.errors import show
from hp_core.common.findings import DOUBT, FAULT, Finding, Remedy
from hp_core.cooler.cooler import Cooler

_WARM = ZERO_CELSIUS + 35  # the ambient at which coolers are usually rated; a typical value
_COLDEST = -40  # °C, below which no search is made
_REMEDIES = (
    Remedy("a greater flattened thickness", "flattening"),
    Remedy("more pipes", "count"),
    Remedy("less air in the cold"),
    Remedy("a higher min temperature if it never runs so cold"),
)


def findings(cooler: Cooler) -> Iterator[Finding]:
    job, margin = cooler.job, cooler.cold_margin
    if margin is None or job.min_temperature is None or margin >= job.margin - 1e-9:
        return
    at = {"cold": (job.min_temperature, "K"), "most": ((1 + margin) * job.power, "W"), "power": (job.power, "W")}
    outcome = "their fluid freezes" if margin <= -1 < cooler.margin else "they carry only {most} against {power}"
    text = f"at the min temperature, {{cold}}, the pipes are too cold, and {outcome}"
    if margin < 0:
        yield Finding(FAULT, True, text, _REMEDIES[3 * (margin <= -1) :], at)
    else:
        yield Finding(DOUBT, True, f"{text}, which is short of the margin", _REMEDIES, at)


def cause(cooler: Cooler) -> str:
    """For a cooler that falls short: words that blame the cold, if it would not fall short in warm air."""
    job = cooler.job
    if job.ambient >= _WARM or (warm := cooler.margin_at(_WARM)) < (0 if cooler.margin < 0 else job.margin):
        return ""
    return f", because cold pipes carry less (at an ambient of {show(_WARM, 'K')} the margin would be {warm:.0%})"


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
            losses.append(f"{words} below an ambient of about {show(_COLDEST + short + ZERO_CELSIUS, 'K')}")
    caution(
        bool(losses), f"cold pipes carry less: the cooler {' and '.join(losses)}; a case's min temperature checks that"
    )
