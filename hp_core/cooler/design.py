"""What is wrong with a cooler, and the choice of how many pipes of what size."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from hp_core.common.cautions import assessment, report, silenced
from hp_core.common.errors import InputError, require, require_whole
from hp_core.common.findings import DOUBT, FAULT, LONGER_CONDENSER, Finding, Remedy, advice, doubt, fault, note, worded
from hp_core.container.envelope import fixed_tube, on_unknown_stall
from hp_core.cooler import cold
from hp_core.cooler.accuracy import COOLER_ERROR
from hp_core.cooler.base import covered_area
from hp_core.cooler.cooler import MOST_PIPES, Cooler, Job
from hp_core.pipe.checks import on_margin
from hp_core.properties.operating_range import on_useful
from hp_core.properties.stock import SINTERED_PIPES, Tube, sintered_pipe
from hp_core.wicked.stock_pipes import stock_wick
from hp_core.wicked.validity import check_validity
from hp_core.wicked.wicks import Wick

_OVERHANG = 0.012  # m on each side of the source, past which a pipe is nearly idle; a typical value
_UNEVEN = 1.25  # the busiest pipe's duty over the mean
_KNOWN_SHORTFALL = 1 / (1 + COOLER_ERROR.low)  # a real cooler's rise over ours
_THICKER_BASE = Remedy("a thicker base to share the heat", more="base_thickness")
_FOR_PART = {
    "interface": (Remedy("a better interface", less="interface_resistance"),),
    "base": (_THICKER_BASE, Remedy("a thinner base", less="base_thickness"), cold.MORE_PIPES),
    "joints": (Remedy("better joints", less="joint_resistance"), cold.MORE_PIPES),
    "pipe": (cold.MORE_PIPES, LONGER_CONDENSER),
    "sink": (
        Remedy("larger fins", more="fin_width fin_depth", less="sink_resistance"),
        Remedy("more air", more="air_flow"),
    ),
}
_LESS_POWER = Remedy("less power", less="power", concedes=True)
# A bought pipe comes with these, so they are no remedy.
_BOUGHT = frozenset({"depth", "pores", "structure", "sintering", "wall", "cap"})


def pipe_sizes(
    outer_diameter: float | None = None, wall_thickness: float | None = None, wick: Wick | None = None
) -> list[tuple[Tube, Wick]]:
    """Stock sintered pipes, keeping what is given. With all three given, the pipe need not be stock."""
    if wick is not None and (tube := fixed_tube(outer_diameter, wall_thickness, None)):
        return [(tube, wick)]
    stock = SINTERED_PIPES if outer_diameter is None else [sintered_pipe(outer_diameter)]
    return [
        (fixed_tube(item.outer_diameter, wall_thickness, None) or item.tube, wick or stock_wick(item)) for item in stock
    ]


def findings(cooler: Cooler) -> list[Finding]:
    """Besides the limits. Past a limit the source's temperature means nothing, so only the pipe's own checks stand."""
    running = [*_on_source(cooler), *cold.findings(cooler)] if cooler.margin >= 0 else []
    own = [each for each in cooler.design.findings if cooler.margin >= 0 or each.code != "hotter-than-checked"]
    return [*running, *(replace(each, remedies=_for_a_cooler(each.remedies)) for each in own)]


def _for_a_cooler(remedies: Iterable[Remedy]) -> list[Remedy]:
    """A pipe's duty falls as the cooler has more of them, and its wick is not designed."""
    return [cold.MORE_PIPES if each.size == "count" else each for each in remedies if each.size != "structure"]


def _on_source(cooler: Cooler) -> Iterator[Finding]:
    job, most = cooler.job, cooler.job.max_source_temperature
    if most is None:
        return
    part = max(cooler.drops._fields, key=lambda name: getattr(cooler.drops, name))
    remedies = *_FOR_PART[part], Remedy("cooler air", less="ambient_temperature", concedes=True), _LESS_POWER
    allowed = f"and {{most}} is allowed; the largest drop is in the {part}"
    at = {"source": (cooler.source_temperature, "K"), "most": (most, "K")}
    if cooler.source_temperature > most:
        yield fault("source-too-hot", True, f"the source reaches {{source}}, {allowed}", *remedies, **at)
    elif (warmer := job.ambient + sum(cooler.drops) * max(1 + job.margin, _KNOWN_SHORTFALL)) > most:
        text = f"with the design margin or the model's error the source could reach {{warmer}}, {allowed}"
        yield doubt("source-near-limit", True, text, *remedies, **at, warmer=(warmer, "K"))


def settled(cooler: Cooler) -> frozenset[str]:
    """The remedies that are not the user's to take."""
    return replace(cooler.design, chosen=_BOUGHT | cooler.chosen).tried


def _for_limit(cooler: Cooler) -> list[Remedy]:
    uneven = max(cooler.shares) * cooler.count > _UNEVEN and cooler.margin > -1
    return [*([_THICKER_BASE] if uneven else []), *_for_a_cooler(cooler.design.remedies), _LESS_POWER]


def relief(cooler: Cooler) -> str:
    return advice(_for_limit(cooler), settled(cooler))


@assessment
def assess(cooler: Cooler) -> Iterator[Finding]:
    """All that there is to say of a cooler: at its ambient and its coldest, in a stall and idle."""
    job, busiest = cooler.job, cooler.design
    for short in on_margin(
        busiest.limits.governing, float(cooler.max_power()), job.power, job.margin, *_for_limit(cooler)
    ):
        yield replace(short, text=short.text + "{cold}", values={**short.values, "cold": cold.cause(cooler)})
    for each in findings(cooler):  # the warmer air takes a search, which a design's trials are spared
        yield replace(each, remedies=(*each.remedies, cold.warmer(cooler))) if each.code == "too-cold" else each
    cold.raise_cautions(cooler)
    yield from on_unknown_stall(job.max_temperature, busiest.envelope.loading.temperature)
    yield note(
        "cooler-error",
        cooler.margin >= 0,
        "this model has given a third less temperature rise than a maker's; by that measure the source "
        "would reach {warmer}",
        warmer=(job.ambient + sum(cooler.drops) * _KNOWN_SHORTFALL, "K"),
    )
    yield from on_useful(job.fluid, cooler.state.temperature)
    check_validity(cooler.state, cooler.pipe, cooler.leg_duty)


def raise_cautions(cooler: Cooler) -> None:
    report(each for each in assess(cooler) if each.severity != FAULT)


def faults(cooler: Cooler) -> list[str]:
    return worded(findings(cooler), FAULT, settled(cooler))


def doubts(cooler: Cooler) -> list[str]:
    return worded(findings(cooler), DOUBT, settled(cooler))


def design_cooler(
    job: Job, sizes: Sequence[tuple[Tube, Wick]], count: float | None = None, base_width: float | None = None
) -> Cooler:
    """The fewest pipes, and then the smallest, that meet the job with nothing in doubt; or else the nearest miss."""
    chosen = frozenset({"bore"} if len(sizes) > 1 else ()) | frozenset({"count"} if count is None else ())
    if count is not None:
        require_whole("pipes", count)
    if base_width is not None:
        covered_area("base", (job.base.source_width, 1.0), (base_width, 1.0))
    refusals: list[InputError] = []
    with silenced():
        trials = []
        for trial in _fitting(job, sizes, count, base_width, chosen, refusals):
            if _shortfall(trial) == 0 and not any(each.bars_pass for each in findings(trial)):
                return replace(trial)  # a copy that has worked nothing out, so that its warnings are heard
            trials.append(trial)
        if not trials:
            raise refusals[0]
        least = min(map(_shortfall, trials))
        return replace(min((trial for trial in trials if _shortfall(trial) <= least + 0.01 * bool(least)), key=_rank))


def _fitting(
    job: Job,
    sizes: Sequence[tuple[Tube, Wick]],
    count: float | None,
    base_width: float | None,
    chosen: frozenset[str],
    refusals: list[InputError],
) -> Iterator[Cooler]:
    """Every cooler that can be made and solved, in order of preference."""
    left = list(sizes)
    for pipes in range(1, MOST_PIPES + 1) if count is None else [int(count)]:
        for size in list(left):
            trial = Cooler(job, *size, pipes, chosen=chosen)
            try:
                room = base_width or (job.base.source_width + 2 * _OVERHANG if count is None and pipes > 1 else 1e9)
                require(
                    trial.span <= room * (1 + 1e-9),
                    "side by side the pipes are {span} wide, more than the base_width, {room}",
                    about="base_width",
                    span=(trial.span, "m"),
                    room=(room, "m"),
                )
                trial.sink_resistance  # noqa: B018
            except InputError as error:  # more of this size fit no better
                refusals.append(error)
                left.remove(size)
                continue
            try:
                trial.design  # noqa: B018
            except InputError as error:
                refusals.insert(0, error)
                continue
            yield trial


def _shortfall(cooler: Cooler) -> float:
    """Of the margin, at the ambient and at the min temperature; 0 where both are met."""
    margins = [margin for margin in (cooler.margin, cooler.cold_margin) if margin is not None]
    return sum(max(1 - (1 + margin) / (1 + cooler.job.margin) - 1e-9, 0.0) for margin in margins)


def _rank(cooler: Cooler) -> tuple[float, ...]:
    """Among misses that carry as much: the fewest faults and doubts, then the fewest pipes.

    Where heat is the trouble, the coolest source to the nearest kelvin comes before the count.
    """
    found = findings(cooler)
    weights = [each.weight for each in found]
    hot = (
        cooler.margin < 0
        or any(_on_source(cooler))
        or any(each.code in ("drop-too-large", "drop-unusual") for each in found)
    )
    return weights.count(FAULT), weights.count(DOUBT), round(cooler.source_temperature) * hot, cooler.count
