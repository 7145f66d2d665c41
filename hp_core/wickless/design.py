"""The automatic choice of a thermosyphon's tube and charge."""

import math
from collections.abc import Callable, Sequence

from hp_core.common.cautions import silenced
from hp_core.common.constants import GRAVITY
from hp_core.common.errors import InputError
from hp_core.common.findings import DOUBT, FAULT, Finding, count
from hp_core.container.envelope import Envelope
from hp_core.wickless.assessment import Design as Design
from hp_core.wickless.assessment import Requirement as Requirement
from hp_core.wickless.checks import LEAST_FILL
from hp_core.wickless.outside import Outside as Outside
from hp_core.wickless.thermosyphon import USUAL_FILL

_FILLS = (LEAST_FILL, 0.15, 0.2, 0.3, 0.4, USUAL_FILL, 0.6, 0.7, 0.8, 0.9, 1.0)
_DEEPEST_POOL = 10.0  # m: a deeper one keeps its own foot from boiling, so ground probes run on the falling film


def design_thermosyphon(requirement: Requirement, envelopes: Sequence[Envelope]) -> Design:
    """The first envelope that meets the requirement with nothing in doubt, or else the nearest miss."""
    chosen = envelopes[0].chosen | {"bore" for _ in envelopes[1:]}
    chosen |= {"fill"} if requirement.fill_ratio is None and requirement.charge is None else set()
    envelopes = requirement.bounds.offered(envelopes, sum(requirement.lengths))
    with silenced():
        best = _best_tube(requirement, envelopes, frozenset(chosen), _overfilled)
        # A wall that holds only because the pipe boils dry is the last resort: a shop may charge the usual amount.
        if "fill" in chosen and any(each.bars_pass for each in best.findings) and _can_boil_dry(best):
            best = min(best, _best_tube(requirement, envelopes, frozenset(chosen), _too_full), key=_standing)
    # Solve again with warnings on, so that only this design's are heard.
    return Design(requirement, best.envelope, float(best.pipe.fill_ratio), best.chosen)


def _best_tube(
    requirement: Requirement, envelopes: Sequence[Envelope], chosen: frozenset[str], too_full: Callable[[Design], bool]
) -> Design:
    least = requirement.bounds.least_diameter(sum(requirement.lengths))
    stout = [envelope for envelope in envelopes if envelope.tube.outer_diameter >= least]
    tried: list[Design] = []
    refusal: InputError | None = None
    # A slender tube is the last resort, for a pressure that no wider one holds.
    for envelope in [*stout, *reversed(envelopes[: len(envelopes) - len(stout)])]:
        try:
            design = _filled(requirement, envelope, chosen, too_full)
        except InputError as error:  # a wider tube may yet keep the vapour in its range
            refusal = error
            continue
        tried.append(design)
        if design.adequacy >= 1 and not any(map(_another_tube_may_mend, design.findings)):
            break
    if not tried:
        assert refusal is not None
        raise refusal
    return min(tried, key=_rank)


def _another_tube_may_mend(finding: Finding) -> bool:
    by_bore = any(remedy.size == "bore" for remedy in finding.remedies)
    return finding.weight == FAULT or (finding.weight == DOUBT and by_bore)


def _rank(design: Design) -> tuple[float, ...]:
    """Lower is better. Where no tube keeps the drop modest, one that comes nearer is worth more width."""
    excess = max(float(design.operation.wall_drop) / (design.requirement.allowed_drop or design.modest_drop), 1.0)
    faults, doubts = float(count(design.checks, FAULT)), float(count(design.findings, DOUBT))
    return faults, -min(design.adequacy, 1.0), doubts, design.envelope.tube.outer_diameter * excess**2


def _standing(design: Design) -> tuple[float, ...]:
    return _rank(design)[:3]


def _filled(
    requirement: Requirement, envelope: Envelope, chosen: frozenset[str], too_full: Callable[[Design], bool]
) -> Design:
    """At the usual fill; more if only dry-out falls short, and less if the pipe could not hold the charge."""
    if "fill" not in chosen:
        fill = USUAL_FILL if requirement.fill_ratio is None else requirement.fill_ratio
        return Design(requirement, envelope, fill, chosen)
    weight = requirement.gravity / GRAVITY * max(math.sin(requirement.inclination), 1e-9)
    deepest = _DEEPEST_POOL / (requirement.lengths[0] * weight)
    usual = max([LEAST_FILL, *(fill for fill in _FILLS if fill <= min(USUAL_FILL, deepest))])
    tried = [Design(requirement, envelope, usual, chosen)]
    if too_full(tried[0]):
        others, goes_on = [fill for fill in reversed(_FILLS) if fill < usual], too_full
    else:
        others, goes_on = [fill for fill in _FILLS if fill > usual], _only_dry
    while others and goes_on(tried[-1]):
        tried.append(Design(requirement, envelope, others.pop(0), chosen))
    return min(tried, key=_standing)


def _only_dry(design: Design) -> bool:
    wanted = design.operation.duty * (1 + design.requirement.margin)
    return bool(design.limits.dryout < wanted <= design.limits._replace(dryout=math.inf).least)


def _overfilled(design: Design) -> bool:
    return bool(design.pipe.overfilled(design.operation.state, float(design.envelope.loading.temperature)))


def _too_full(design: Design) -> bool:
    """Whether it would fill with liquid, or has a pressure that is too high and depends on the charge."""
    weak = min(design.envelope.wall_margin, design.envelope.cap_margin) < 0
    return _overfilled(design) or (weak and _can_boil_dry(design))


def _can_boil_dry(design: Design) -> bool:
    """Whether the lightest charge would have a lower pressure in a stall."""
    loading, lightest = design.envelope.loading, design.pipe.filled(LEAST_FILL).mean_density(design.operation.state)
    return bool(loading.charged(float(lightest)).vapour_pressure < loading.vapour_pressure)
