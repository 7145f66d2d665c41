"""What a bundle does between two streams: one pure, smooth function of their inlets, with no judgement of it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from hp_core.common.cautions import caution, collect_findings, report, silenced
from hp_core.common.findings import DOUBT, FAULT, NOTE, Finding, ranked
from hp_core.exchanger.bundle import Bundle, Side
from hp_core.exchanger.passages import Change, Duct, Passage, Trial
from hp_core.exchanger.phases import DRY, FROST, WET, Phases
from hp_core.exchanger.rows import RowModel, Rows
from hp_core.properties.fluid import Saturation
from hp_core.properties.operating_range import liquid_range
from hp_core.properties.streams.medium import Properties
from hp_core.properties.streams.stream import Stream
from hp_core.surfaces.banks import Bank
from hp_core.two_stream.effectiveness import sensible_effectiveness
from hp_core.two_stream.mean_difference import log_mean

_OF_THE_BUILD = "wall-treatment"  # no state and no input changes it, so it would raise a simulator's status for ever


@dataclass(frozen=True)
class Row:
    """`margin` is limit / demand − 1, and infinite where nothing is asked of the row.

    `wall_temperature` is the pipe's outside in the hot duct, which is colder than its fins.
    `condensate` is the whole row's. `surface` is dry, wet, frost, boiling or condensing.
    """

    row: int
    fluid: str
    hot_in: float
    hot_out: float
    cold_in: float
    cold_out: float
    vapour_temperature: float
    wall_temperature: float
    duty_per_pipe: float
    pressure: float | None
    limit: float
    governing_limit: str
    margin: float
    condensate: float = 0.0
    surface: str = DRY


@dataclass(frozen=True)
class Rating:
    """A pressure drop is NaN if its stream has no density or viscosity.

    `faults`, `doubts` and `warnings` are the `findings` in words; the last has all the `alarms`.
    `changes` say how each stream leaves. `frost_margin` is how far the coldest working surface is above frosting,
    where the stream that is cooled carries water. `pinch` is the streams' closest approach.
    """

    duty: float
    hot_outlet: float
    cold_outlet: float
    hot_pressure_drop: float
    cold_pressure_drop: float
    effectiveness: float
    ua: float
    rows: tuple[Row, ...]
    ducts: tuple[Duct, Duct]
    faults: tuple[str, ...]
    warnings: tuple[str, ...]
    doubts: tuple[str, ...] = ()
    changes: tuple[Change, ...] = ()
    sensible_effectiveness: float = 0.0
    pinch: float = 0.0
    frost_margin: float | None = None
    findings: tuple[Finding, ...] = ()

    def judged(self, findings: Iterable[Finding]) -> "Rating":
        rating = replace(self, findings=tuple(ranked(findings)))

        def words(severity: str) -> tuple[str, ...]:
            return tuple(each.words for each in rating.findings if each.severity == severity)

        warnings = tuple(each.words for each in rating.alarms)
        return replace(rating, faults=words(FAULT), doubts=words(DOUBT), warnings=warnings)

    @property
    def alarms(self) -> list[Finding]:
        """The findings that set a simulator's status."""
        return [each for each in self.findings if each.severity != NOTE and each.code != _OF_THE_BUILD]

    @property
    def leaving(self) -> tuple[Stream, ...]:
        """The hot stream and the cold, with their new flows and compositions, at the inlets' pressures."""
        return tuple(change.leaving for change in self.changes)

    @property
    def condensate(self) -> float:
        return sum(row.condensate for row in self.rows)

    @property
    def latent_duty(self) -> float:
        """The condensate's latent heat, with the duty's sign."""
        return -self.changes[1].latent if self.duty < 0 else self.changes[0].latent

    @property
    def steam_flow(self) -> float:
        """The vapour that is raised from the stream that is heated."""
        return float(self.changes[0 if self.duty < 0 else 1].flows.sum())

    @property
    def wet_rows(self) -> list[int]:
        return [row.row for row in self.rows if row.surface in (WET, FROST)]

    @property
    def frosted_rows(self) -> list[int]:
        return [row.row for row in self.rows if row.surface == FROST]

    @property
    def tightest_row(self) -> Row:
        return min(self.rows, key=lambda row: row.margin)

    @property
    def least_margin(self) -> float:
        return self.tightest_row.margin

    @property
    def coldest_wall(self) -> float:
        return min(row.wall_temperature for row in self.rows)


def performance(bundle: Bundle, hot: Stream, cold: Stream) -> Rating:
    """A rating with no findings, for a search's trials."""
    with silenced():
        return solve(bundle, hot, cold)[0]


def solve(bundle: Bundle, hot: Stream, cold: Stream) -> tuple[Rating, Phases]:
    """Equal inlets give no duty. Reversed ones give a negative duty, or none if the pipes work one way only."""
    for stream, side, name in ((hot, bundle.hot, "hot"), (cold, bundle.cold, "cold")):
        if side.film_coefficient is None:
            stream.medium.require_known(
                f"the {name} film coefficient, unless it is given,", "viscosity", "conductivity"
            )
    bundle = bundle.at((hot.temperature + cold.acting_temperature) / 2)
    with np.errstate(all="ignore"):
        model = RowModel(bundle, hot, cold)
        solved = model.solve()
        phases = Phases(model, solved)
        rows = _rows(model, solved, phases)
        (hot_drop, of_hot), (cold_drop, of_cold) = map(_across_bank, model.passages, solved[:2], solved.trials)
    for name, own, other in zip(bundle.duct_names, (of_hot, of_cold), (of_cold, of_hot), strict=True):
        shared = {each.subject for each in other if each.code == "bank-geometry"}
        report(each if each.subject in shared else replace(each, place=name) for each in own)
    hot_in, cold_in = hot.acting_temperature, cold.acting_temperature
    duty, hot_out, cold_out = phases.duty, rows[-1].hot_out, rows[0 if bundle.counterflow else -1].cold_out
    ends = (hot_in - cold_out, hot_out - cold_in) if bundle.counterflow else (model.span, hot_out - cold_out)
    pinched = ends[0] * ends[1] <= 0
    rating = Rating(
        duty=duty,
        hot_outlet=hot_out,
        cold_outlet=cold_out,
        hot_pressure_drop=hot_drop,
        cold_pressure_drop=cold_drop,
        effectiveness=phases.effectiveness(),
        ua=(math.inf if duty else 0.0) if pinched else abs(duty / float(log_mean(*ends))),
        rows=rows,
        ducts=(solved.hot, solved.cold),
        faults=(),
        warnings=(),
        changes=phases.changes,
        sensible_effectiveness=_sensible_effectiveness(hot, cold, cold_out) if duty else 0.0,
        pinch=phases.pinch(),
        frost_margin=phases.frost_margin(),
    )
    return rating, phases


def _sensible_effectiveness(exhaust: Stream, supply: Stream, supplied: float) -> float:
    """With the cold duct's stream as the supply."""
    if exhaust.temperature == supply.temperature:
        return 0.0
    ratio = supply.capacity_rate(supplied) / exhaust.capacity_rate(supplied)
    return float(sensible_effectiveness(supply.temperature, supplied, exhaust.temperature, ratio))


def _rows(model: RowModel, solved: Rows, phases: Phases) -> tuple[Row, ...]:
    count = model.bundle.pipes_per_row
    pressures = np.empty(model.bundle.rows)
    for indices, state in model.states(solved.vapour):
        pressures[indices] = state.pressure
    limits = np.array(solved.limits)
    margins = np.where(
        (solved.demand != 0) & bool(model.hot.mass_flow and model.cold.mass_flow),
        solved.limit / np.abs(solved.demand) - 1,
        np.inf,
    )
    # The solved wall is that of the demand. A row that carries less is nearer to the stream that it stands in.
    unmet = np.where(np.abs(solved.duty) < np.abs(solved.demand), 1 - solved.duty / solved.demand, 0.0)
    temperatures = (
        solved.hot.inlet,
        solved.hot.outlet,
        solved.cold.inlet,
        solved.cold.outlet,
        solved.vapour,
        solved.hot.wall + unmet * (solved.hot.inlet - solved.hot.wall),
    )
    rows = []
    for i, fluid in enumerate(model.bundle.fluids):
        governing = solved.limits._fields[limits[:, i].argmin()]
        coldest, hottest = liquid_range(fluid)
        if solved.limit[i] < count * limits[:, i].min() * (1 - 1e-12):
            governing = "freezing" if solved.vapour[i] < (coldest + hottest) / 2 else "critical point"
        hot_in, hot_out, cold_in, cold_out, vapour, wall = (float(values[i]) for values in temperatures)
        pressure = float(pressures[i]) if coldest <= vapour <= hottest else None
        duty, limit = float(solved.duty[i] / count), float(solved.limit[i] / count)
        rows.append(
            Row(
                row=i + 1,
                fluid=fluid.name,
                hot_in=hot_in,
                hot_out=hot_out,
                cold_in=cold_in,
                cold_out=cold_out,
                vapour_temperature=vapour,
                wall_temperature=wall,
                duty_per_pipe=duty,
                pressure=pressure,
                limit=limit,
                governing_limit=governing,
                margin=float(margins[i]),
                condensate=float(phases.condensate[i]),
                surface=phases.surfaces[i],
            )
        )
    return tuple(rows)


def row_states(bundle: Bundle, rating: Rating) -> list[Saturation | None]:
    """Each row's working fluid; None where it is frozen or past its critical point."""
    return [
        None if row.pressure is None else fluid.saturation(row.vapour_temperature)
        for fluid, row in zip(bundle.fluids, rating.rows, strict=True)
    ]


def _across_bank(passage: Passage, duct: Duct, trial: Trial) -> tuple[float, list[Finding]]:
    """The pressure drop, with its findings and the film coefficient's."""
    stream, side, bank = passage.stream, passage.side, passage.bank
    if stream.mass_flow == 0 or stream.vessel:
        return 0.0, []
    fluid = passage.properties(duct, trial)
    with collect_findings() as heard:
        side.film(bank, fluid, stream.mass_flow, fluid.prandtl)
        return _pressure_drop(stream, side, bank, fluid), heard


def _pressure_drop(stream: Stream, side: Side, bank: Bank, fluid: Properties) -> float:
    if lacking := stream.medium.lacking("density", "viscosity"):
        caution(
            True,
            f"the pressure drop is not worked out, for want of the stream's {' and '.join(lacking)}",
            "drop-unknown",
        )
        return math.nan
    caution(
        side.area is not None and side.fins is None and side.area > 1.05 * bank.bare_area,
        "the pressure drop is that of bare pipes; describe the fins to have theirs",
        "drop-of-bare-pipes",
    )
    # Each row's share, at its own temperature.
    drop = float(np.mean(bank.pressure_drop(fluid, stream.mass_flow)))
    caution(
        drop > stream.pressure * (0.1 if stream.medium.phase == "gas" else 1),
        "the pressure drop, {drop}, is too large a part of the inlet pressure for properties taken at the inlet",
        "large-drop",
        drop=(drop, "dPa"),
    )
    return drop
