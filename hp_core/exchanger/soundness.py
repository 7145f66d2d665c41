"""A bundle's rows put through the checks for every pipe, at whatever state they are rated."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from hp_core.common.cautions import silenced
from hp_core.common.errors import InputError
from hp_core.common.findings import FAULT, Finding, Remedy
from hp_core.common.numerics import Array
from hp_core.container.envelope import LOWER_MAX, STRONGER, Envelope, fixed_tube
from hp_core.container.stress import Loading
from hp_core.exchanger.bundle import Bundle, Wicked
from hp_core.exchanger.rows import RowModel, Rows
from hp_core.pipe.checks import PipeInUse, examine
from hp_core.properties.fluid import Fluid, Saturation
from hp_core.properties.materials import Material
from hp_core.properties.operating_range import liquid_range
from hp_core.surfaces.vibration import Crossflow
from hp_core.wicked.limits import DEFAULT_METHODS


def name_rows(numbers: list[int]) -> str:
    """Runs of rows as people write them.

    >>> name_rows([1, 2, 3, 7]), name_rows([4])
    ('rows 1 to 3, 7', 'row 4')
    """
    runs = np.split(np.array(numbers), np.flatnonzero(np.diff(numbers) > 1) + 1)
    listed = ", ".join(str(run[0]) if len(run) == 1 else f"{run[0]} to {run[-1]}" for run in runs)
    return f"row{'s' * (len(numbers) > 1)} {listed}"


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


def examine_rows(model: RowModel, solved: Rows, working: Array) -> list[Finding]:
    """Each finding names its rows, unless it is about them all. `working` marks those that carry their demand."""
    bundle, casing = model.bundle, model.bundle.casing
    inlets = model.hot.temperature, model.cold.temperature
    interior = bundle.interior
    pipe = interior.pipe(bundle, model.span < 0) if isinstance(interior, Wicked) else interior.pipe(bundle)
    walls = np.array([solved.hot.wall, solved.cold.wall])
    densities = charge_densities(bundle, solved.vapour)
    found: dict[str, tuple[Finding, list[int]]] = {}
    with silenced():
        outside = {"fins": list(_fins(model)), "crossflows": list(_crossflows(model, solved))}
        for rows, state in model.states(solved.vapour):
            use = PipeInUse(
                state,
                pipe,
                np.abs(solved.duty[rows]) / bundle.pipes_per_row,
                walls.max(axis=0)[rows],
                np.where(working, walls.min(axis=0), np.inf)[rows],
                coldest=min(inlets) if casing.min_temperature is None else casing.min_temperature,
                methods=interior.methods if isinstance(interior, Wicked) else DEFAULT_METHODS,
                density=densities[rows],
                flooding_method=getattr(interior, "flooding_method", "faghri"),
                **outside,  # type: ignore[arg-type]
            )
            try:
                envelope = stalled(bundle, state.fluid, float(densities[rows].max()), max(inlets))
                findings = examine(replace(use, loading=envelope.loading, envelope=envelope))
                findings = [_for_a_stall(each, model, state.fluid, envelope.loading) for each in findings]
            except InputError as error:  # a simulator must have its answer all the same
                findings = [Finding(FAULT, True, f"the wall cannot be checked for a stall: {error}"), *examine(use)]
            for finding in findings:
                numbers = found.setdefault(finding.text, (finding, []))[1]
                numbers += (rows[np.broadcast_to(finding.where, rows.shape)] + 1).tolist()
    return [
        finding if len(numbers) == bundle.rows else replace(finding, text=f"in {name_rows(sorted(numbers))}, {text}")
        for text, (finding, numbers) in found.items()
    ]


def _for_a_stall(finding: Finding, model: RowModel, fluid: Fluid, loading: Loading) -> Finding:
    """Only a bypass lowers a bundle's max temperature, and no usual tube holds water past its critical point."""
    if LOWER_MAX not in finding.remedies:
        return finding
    gate = "damper" if model.hot.medium.phase == "gas" else "valve"
    stops = "the drum runs dry" if model.cold.vessel else "the cold one stops"
    bypass = Remedy(f"{LOWER_MAX.words}, which means a bypass {gate} that turns the hot stream aside when {stops}")
    hopeless = fluid.family == "water" and float(loading.temperature) > liquid_range(fluid)[1]
    kept = [each for each in finding.remedies if each != LOWER_MAX and not (hopeless and each == STRONGER)]
    return replace(finding, remedies=[*kept, bypass])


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
        ("hot", "cold"), model.passages, (solved.hot, solved.cold), solved.trials, strict=True
    ):
        stream, bank = passage.stream, passage.bank
        if stream.mass_flow and not (stream.vessel or bank.plates or stream.medium.lacking("density")):
            density = float(stream.medium.at(float(max(duct.inlet.max(), duct.outlet.max()))).density)
            if passage.changing(trial):
                density = float(np.min(passage.properties(duct, trial).density))
            span = min(bank.length, model.bundle.casing.support_spacing or bank.length)
            yield Crossflow(name, stream.mass_flow / (bank.flow_area * density), density, span)
