"""The warnings that go with an estimated, extrapolated or disputed property."""

import math

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.findings import NOTE
from hp_core.common.numerics import Real
from hp_core.common.words import Words
from hp_core.properties.fluid import Fluid, Source, label

SMALL_GLIDE = 1.0  # K


def extremes(temperature: Real) -> tuple[float, float]:
    if isinstance(temperature, np.ndarray):
        return (float(temperature.min()), float(temperature.max())) if temperature.size else (math.inf, -math.inf)
    return temperature, temperature


class Doubts:
    """Between `sure_from` and `sure_to` there is nothing to say. For an estimate or a dispute, that is nowhere."""

    def __init__(self, fluid: Fluid, name: str, source: Source):
        subject = f"the {label(name)} of {fluid.name}"
        self._low, self._high = source.low - 1e-6, source.high + 1e-6
        self._estimate = f"{subject} is an estimate: {source.text}" if source.estimated else ""
        self._extrapolation = Words(f"{subject} is extrapolated: its source holds {{span}}", span=source.span)
        # An estimate's warning quotes its source, which already tells of the disagreement.
        self._dispute = None if source.estimated else source.disagreement
        self._disagreement = f"sources disagree on {subject}: {self._dispute}"
        never_sure = source.estimated or self._dispute
        self.sure_from, self.sure_to = (math.inf, -math.inf) if never_sure else (self._low, self._high)

    def voice(self, coldest: float, hottest: float) -> None:
        if self._estimate:
            caution(True, self._estimate, "property-estimated", NOTE)
        if coldest < self._low or hottest > self._high:
            caution(True, self._extrapolation, "property-extrapolated")
        if self._dispute and coldest <= self._dispute.high and hottest >= self._dispute.low:
            caution(True, self._disagreement, "sources-disagree", NOTE)
