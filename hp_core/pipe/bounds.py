"""The bounds that keep an automatic design to what a maker would quote. The defaults are typical values.

They bind only the sizes that a design chooses: a size that is given is checked, and not second-guessed.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from hp_core.common.errors import require_positive, require_whole
from hp_core.common.findings import WIDER_BORE, Finding, Remedy, doubt, fault
from hp_core.common.numerics import Real, anywhere
from hp_core.container.envelope import Envelope
from hp_core.pipe.checks import SHORTER

USUAL_SLENDERNESS = 150.0
USUAL_LAYERS = 30.0  # Chi's own example has 24
STIFF_DIAMETER = 0.038  # m: from here a long tube is joined on site or coiled, as ground probes are
_LEAST_SLENDERNESS, _SMALL_DIAMETER = 5.0, 0.008


def usual_drop(temperature: Real, wickless: bool = False) -> Real:
    """3% of the absolute temperature, which is 10 K at 60 °C; 5% for a thermosyphon's plain, thicker wall."""
    return (0.05 if wickless else 0.03) * temperature


@dataclass(frozen=True)
class Bounds:
    """`slenderness` is the length over the outer diameter. Left as None, it spares tubes from 38 mm."""

    slenderness: float | None = None
    layers: float = USUAL_LAYERS

    def __post_init__(self) -> None:
        require_whole("max_layers", self.layers)
        if self.slenderness is not None:
            require_positive("max_slenderness", self.slenderness)

    def least_diameter(self, length: float) -> float:
        if self.slenderness is None:
            return min(length / USUAL_SLENDERNESS, STIFF_DIAMETER) * (1 - 1e-9)
        return length / self.slenderness * (1 - 1e-9)

    def offered(self, envelopes: Sequence[Envelope], length: float) -> list[Envelope]:
        """Without the tubes so wide that they would be hardly a pipe, if that leaves any."""
        widest = max(length / _LEAST_SLENDERNESS, _SMALL_DIAMETER)
        return [each for each in envelopes if each.tube.outer_diameter <= widest] or list(envelopes[:1])

    def on_tube(self, outer_diameter: Real, length: float, chosen: Collection[str]) -> Iterator[Finding]:
        if "bore" not in chosen:
            return
        text = "the pipe is {ratio} diameters long, which is too slender to make and handle"
        longer = Remedy(
            "a higher max slenderness",
            sets=(("max_slenderness", 1.1 * float(np.max(length / outer_diameter))),),
            concedes=True,
        )
        slender = outer_diameter < self.least_diameter(length)
        yield doubt("slender", slender, text, WIDER_BORE, SHORTER, longer, ratio=(length / outer_diameter, ""))


USUAL_BOUNDS = Bounds()


def on_drop(drop: Real, allowed: float | None, usual: float, *remedies: Remedy) -> Iterator[Finding]:
    """From wall to wall. An allowed drop, where one is given, is the judge in place of the usual one."""
    at = {"drop": (drop, "dK"), "most": (allowed or usual, "dK")}
    if allowed is not None:
        yield fault(
            "drop-too-large", drop > allowed, "the temperature drop is {drop} and {most} is allowed", *remedies, **at
        )
    elif anywhere(drop > usual):
        accept = Remedy(
            "an allowed temperature drop that accepts it",
            sets=(("allowed_temperature_drop", 1.1 * float(np.max(drop))),),
            concedes=True,
        )
        text = "the temperature drop is {drop}, more than the usual {most}"
        yield doubt("drop-unusual", drop > usual, text, *remedies, accept, **at)
