"""A bundle's rows put through the checks for every pipe, at whatever state they are rated."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from hp_core.common.cautions import silenced
from hp_core.common.errors import InputError
from hp_core.common.findings import STALL, Finding, Remedy, fault, ranked, warning
from hp_core.common.numerics import Array
from hp_core.common.words import name_rows as name_rows
from hp_core.container.compatibility import another_fluid, another_material
from hp_core.container.envelope import LOWER_MAX, Envelope, fixed_tube
from hp_core.container.stress import Loading
from hp_core.exchanger.bundle import Bundle, Wickless
from hp_core.exchanger.performance import Rating, Row
from hp_core.exchanger.phases import Phases
from hp_core.exchanger.rows import RowModel, Rows
from hp_core.pipe.checks import PipeInUse, on_margin
from hp_core.properties.fluid import Fluid, Saturation
from hp_core.properties.materials import Material
from hp_core.properties.operating_range import liquid_range, on_useful
from hp_core.surfaces.vibration import Crossflow

_EASIER = (
    Remedy("more pipes in a row", "width", more="pipes_per_row"),
    Remedy("shorter pipes", less="evaporator_length"),
    Remedy("fewer fins", less="hot_fin_density"),
)


def charge_densities(bundle: Bundle, vapour_temperatures: Sequence[float] | Array) -> Array:
    """Each row's charge over its volume: as built if that is known, or else what its fill holds in running."""
    if len(bundle.casing.densities) == bundle.rows:
        return np.array(bundle.casing.densities)
    pipe, fluids, densities = bundle.interior.pipe(bundle), np.array(bundle.fluids), np.empty(bundle.rows)
    with silenced():
        for fluid in dict.fromkeys(bundle.fluids):
            rows, (coldest, hottest) = fluids == fluid, liquid_range(fluid)
            running = np.asarray(vapour_temperatures)[rows]
            # A row past its critical point has no pool to measure, so it is taken to be filled cold.
            densities[rows] = pipe.mean_density(
                Saturation(fluid, np.where(running > hottest, (coldest + hottest) / 2, np.maximum(running, coldest)))
            )
    return densities


def stalled(bundle: Bundle, fluid: Fluid, density: float, hottest_inlet: float) -> Envelope:
    """One fluid's tube and caps with a stream stopped."""
    casing = bundle.casing
    hottest = max(casing.stall_temperature(hottest_inlet), fluid.freezing_temperature)
    loading = Loading.sealed(fluid, bundle.material, hottest, rules=casing.rules, density=density)
    tube = fixed_tube(bundle.outer_diameter, bundle.wall_thickness, None)
    assert tube is not None
    closed = Envelope.closed(loading, tube, thickness=casing.cap_thickness)
    return replace(closed, walls=(tube,) * ("wall" in casing.chosen))


def on_limits(phases: Phases, rating: Rating) -> Iterator[Finding]:
    """Each limit is spoken of once, with the figures of its tightest row."""
    bundle, backward = phases.model.bundle, phases.model.span < 0
    interior = bundle.interior
    slope = float(interior.pipe(bundle, backward).inclination) if isinstance(interior, Wickless) else 0.0
    if slope < 0 and all(row.margin == -1 for row in rating.rows):
        turned = ("summer_inclination", slope) if backward else ("inclination", -slope)
        text = "no heat passes: the pipes' heated ends are the higher, so the liquid cannot return to them"
        yield fault(
            "uphill", True, text, Remedy("level pipes, or a tilt the other way", sets=(("inclination", 0.0), turned))
        )
        return
    wanted = bundle.casing.margin
    # Where a row is past its limit, another's want of margin would only distract.
    short = [row for row in rating.rows if row.margin < (0 if rating.least_margin < 0 else wanted)]
    for limit in dict.fromkeys(row.governing_limit for row in sorted(short, key=lambda row: row.margin)):
        rows = [row for row in short if row.governing_limit == limit]
        tightest = min(rows, key=lambda row: row.margin)
        demand = abs(float(phases.solved.demand[tightest.row - 1])) / bundle.pipes_per_row
        remedies = _for_a_bundle(for_row(bundle, tightest, backward))
        for finding in on_margin(limit, tightest.limit, demand, wanted, *remedies):
            yield replace(finding, rows=tuple(row.row for row in rows))


def for_row(bundle: Bundle, row: Row, backward: bool) -> Sequence[Remedy]:
    if row.governing_limit in ("freezing", "critical point"):
        return [another_fluid(bundle.material, row.vapour_temperature)]
    return bundle.interior.for_limit(bundle, row.governing_limit, backward)


def _for_a_bundle(remedies: Iterable[Remedy]) -> list[Remedy]:
    """The streams set each pipe's duty, which only the bundle's own sizes can lower."""
    return [each for remedy in remedies for each in (_EASIER if remedy.less == "duty" else [remedy])]


def on_rows(phases: Phases, rating: Rating) -> list[Finding]:
    model, casing = phases.model, phases.model.bundle.casing
    found = examine_rows(
        model, phases.solved, np.array([row.margin >= 0 and row.duty_per_pipe != 0 for row in rating.rows])
    )
    for rows, state in model.states(phases.solved.vapour):
        found += on_useful(state.fluid, phases.solved.vapour[rows])
        model.bundle.interior.raise_cautions(
            model.bundle, state, np.abs(phases.solved.duty[rows]) / model.bundle.pipes_per_row
        )
    text = "the wall is checked at {hottest}, below the hot inlet: that holds only {bypass}"
    at = (casing.max_temperature or 0.0, "K")
    bypass = warning("bypass-needed", casing.bypassed, text, hottest=at, bypass=_bypass(model))
    return [*found, bypass.during(STALL).assuming("a bypass that keeps the pipes under {hottest}")]


def examine_rows(model: RowModel, solved: Rows, working: Array) -> list[Finding]:
    """Each finding names its rows, unless it is about them all. `working` marks those that carry their demand."""
    bundle, casing = model.bundle, model.bundle.casing
    inlets = model.hot.temperature, model.cold.temperature
    walls = np.array([solved.hot.wall, solved.cold.wall])
    densities = charge_densities(bundle, solved.vapour)
    found: list[Finding] = []
    with silenced():
        fins, crossflows = list(_fins(model)), list(_crossflows(model, solved))
        for rows, state in model.states(solved.vapour):
            use = PipeInUse(
                state,
                None,
                duty=(np.abs(solved.duty) * working)[rows] / bundle.pipes_per_row,
                evaporator_wall=walls.max(axis=0)[rows],
                condenser_wall=np.where(working, walls.min(axis=0), np.inf)[rows],
                coldest=min(inlets) if casing.min_temperature is None else casing.min_temperature,
                density=densities[rows],
                fins=fins,
                crossflows=crossflows,
                backward=model.span < 0,
                sink=min(inlets),
            )
            try:
                envelope = stalled(bundle, state.fluid, float(densities[rows].max()), max(inlets))
                findings = bundle.interior.examine(bundle, replace(use, loading=envelope.loading, envelope=envelope))
            except InputError as error:  # a simulator must have its answer all the same
                text, easier = (
                    "the wall cannot be checked for a stall: {why}",
                    (another_material(state.fluid), LOWER_MAX),
                )
                unchecked = fault("stall-unknown", True, text, *easier, why=error.words).during(STALL)
                findings = [unchecked, *bundle.interior.examine(bundle, use)]
            bypassed = LOWER_MAX._replace(means=_bypass(model))
            for each in findings:
                remedies = [bypassed if remedy is LOWER_MAX else remedy for remedy in _for_a_bundle(each.remedies)]
                numbers = rows[np.broadcast_to(each.where, rows.shape)] + 1
                found.append(replace(each, remedies=remedies, rows=tuple(numbers.tolist())))
    return [replace(each, rows=()) if len(each.rows) == bundle.rows else each for each in ranked(found)]


def _bypass(model: RowModel) -> str:
    """Nothing else lowers a bundle's max temperature."""
    gate = "damper" if model.hot.medium.phase == "gas" else "valve"
    return f"with a bypass {gate} for when the {'drum runs dry' if model.cold.vessel else 'cold stream stops'}"


def _fins(model: RowModel) -> Iterator[tuple[Material, float]]:
    """A fin's tip comes near its own stream's temperature, and its root near the stalled pipe's."""
    bundle, casing = model.bundle, model.bundle.casing
    stall = casing.stall_temperature(max(model.hot.temperature, model.cold.temperature))
    sides = (model.hot, bundle.hot), (model.cold, bundle.cold)
    finned = [stream.temperature for stream, side in sides if side.fins or (side.area and casing.fin_material)]
    if finned:
        yield casing.fin_material or bundle.material, max(stall, *finned)


def _crossflows(model: RowModel, solved: Rows) -> Iterator[Crossflow]:
    """Plate fins tie their tubes together, and nothing flows across those in a vessel."""
    for name, passage, duct, trial in zip(
        model.bundle.duct_names, model.passages, (solved.hot, solved.cold), solved.trials, strict=True
    ):
        stream, bank = passage.stream, passage.bank
        if stream.mass_flow and not (stream.vessel or bank.plates or stream.medium.lacking("density")):
            density = float(stream.medium.at(float(max(duct.inlet.max(), duct.outlet.max()))).density)
            if passage.changing(trial):
                density = float(np.min(passage.properties(duct, trial).density))
            span = min(bank.length, model.bundle.casing.support_spacing or bank.length)
            yield Crossflow(name, stream.mass_flow / (bank.flow_area * density), density, span)
