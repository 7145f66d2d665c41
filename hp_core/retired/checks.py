"""`hp_core.checks`, whose one list of checks took either kind of pipe."""

from hp_core.common.findings import Finding
from hp_core.pipe.checks import HIGHER_MAX, LEVELLING, NOTABLY_HOTTER, PipeInUse
from hp_core.wicked import checks as wicked
from hp_core.wicked.pipe import Pipe
from hp_core.wickless import checks as wickless
from hp_core.wickless.checks import LEAST_FILL

__all__ = ["CHECKS", "HIGHER_MAX", "LEAST_FILL", "LEVELLING", "NOTABLY_HOTTER", "PipeInUse", "examine"]


def examine(use: PipeInUse) -> list[Finding]:
    return (wicked if isinstance(use.pipe, Pipe) else wickless).examine(use)


CHECKS = (examine,)
