"""Rating a heat-pipe exchanger: one pure, smooth function from two inlet states to everything else."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hp_core.common.cautions import Unsafe, caution, collect_cautions
from hp_core.common.errors import show
from hp_core.common.findings import DOUBT, FAULT, NOTE, worded
from hp_core.exchanger.bundle import Bundle, Side, Wickless
from hp_core.exchanger.passages import Change, Duct, Passage, Trial
from hp_core.exchanger.phases import DRY, FROST, WET, Phases, wall_changes
from hp_core.exchanger.rows import RowModel, Rows
from hp_core.exchanger.soundness import examine_rows, name_rows
from hp_core.properties.fluid import Saturation
from hp_core.properties.operating_range import check_useful, liquid_range
from hp_core.properties.streams.medium import Properties
from hp_core.properties.streams.stream import Stream
from hp_core.surfaces.banks import Bank
from hp_core.two_stream.effectiveness import sensible_effectiveness
from hp_core.two_stream.mean_difference import log_mean
from hp_core.wickless.limits import NARROW_BORE

__all__ = [
    "BACKWARD",
    "NO_LOAD_MARGIN",
    "Exchanger",
    "Rating",
    "Row",
    "cold_walls",
    "name_rows",
    "rate",
    "row_states",
    "wall_changes",
]

NO_LOAD_MARGIN = 1e9  # stands for an infinite margin where a cell or a simulator needs a number
BACKWARD = (
    "the hot inlet is colder than the cold inlet: wicked and level pipes run backward, and tilted wickless ones "
    "carry nothing"
)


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

    `faults` fail the bundle and `doubts` keep it from a plain PASS. Both are also among the `warnings`.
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


@dataclass(frozen=True)
class Exchanger:
    """A bundle and the streams that it was designed for."""

    bundle: Bundle
    hot: Stream
    cold: Stream

    def rate(self, hot_flow: float, hot_inlet: float, cold_flow: float, cold_inlet: float) -> Rating:
        """With the same substances and pressures, at other mass flows and inlet temperatures."""
        return rate(self.bundle, self.hot.at(hot_flow, hot_inlet), self.cold.at(cold_flow, cold_inlet))


def rate(bundle: Bundle, hot: Stream, cold: Stream) -> Rating:
    """Equal inlets give no duty. Reversed ones give a negative duty, or none if the pipes work one way only."""
    for stream, side, name in ((hot, bundle.hot, "hot"), (cold, bundle.cold, "cold")):
        if side.film_coefficient is None:
            stream.medium.require_known(
                f"the {name} film coefficient, unless it is given,", "viscosity", "conductivity"
            )
    bundle = bundle.at((hot.temperature + cold.acting_temperature) / 2)
    with collect_cautions() as warnings, np.errstate(all="ignore"):
        model = RowModel(bundle, hot, cold)
        solved = model.solve()
        phases = Phases(model, solved)
        rows = _rows(model, solved, phases)
        found = examine_rows(model, solved, np.array([row.margin >= 0 and row.duty_per_pipe != 0 for row in rows]))
        faults = _faults(model, solved, rows) + phases.faults() + worded(found, FAULT, bundle.casing.chosen)
        _raise_cautions(model, solved)
        phases.raise_cautions()
        hot_drop, cold_drop = map(_across_bank, ("hot", "cold"), model.passages, solved[:2], solved.trials)
    doubts = worded(found, DOUBT, bundle.casing.chosen) + phases.wall_changes()
    # The checks say which rows are too narrow, so the flooding limit's own word for it is not needed.
    warnings = [warning for warning in warnings if warning != NARROW_BORE]
    doubts += [warning for warning in warnings if isinstance(warning, Unsafe)]
    hot_in, cold_in = hot.acting_temperature, cold.acting_temperature
    duty, hot_out, cold_out = phases.duty, rows[-1].hot_out, rows[0 if bundle.counterflow else -1].cold_out
    ends = (hot_in - cold_out, hot_out - cold_in) if bundle.counterflow else (model.span, hot_out - cold_out)
    pinched = ends[0] * ends[1] <= 0
    return Rating(
        duty,
        hot_out,
        cold_out,
        hot_drop,
        cold_drop,
        phases.effectiveness(),
        (math.inf if duty else 0.0) if pinched else abs(duty / float(log_mean(*ends))),
        rows,
        (solved.hot, solved.cold),
        tuple(faults),
        tuple(dict.fromkeys([*faults, *doubts, *warnings, *worded(found, NOTE)])),
        tuple(doubts),
        phases.changes,
        _sensible_effectiveness(hot, cold, cold_out) if duty else 0.0,
        phases.pinch(),
        phases.frost_margin(),
    )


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
                i + 1,
                fluid.name,
                hot_in,
                hot_out,
                cold_in,
                cold_out,
                vapour,
                wall,
                duty,
                pressure,
                limit,
                governing,
                float(margins[i]),
                float(phases.condensate[i]),
                phases.surfaces[i],
            )
        )
    return tuple(rows)


def row_states(bundle: Bundle, rating: Rating) -> list[Saturation | None]:
    """Each row's working fluid; None where it is frozen or past its critical point."""
    return [
        None if row.pressure is None else fluid.saturation(row.vapour_temperature)
        for fluid, row in zip(bundle.fluids, rating.rows, strict=True)
    ]


def cold_walls(rows: Sequence[Row], least: float | None, name: str) -> list[str]:
    below = [row.row for row in rows if least is not None and row.wall_temperature < least]
    return [f"the wall in {name_rows(below)} is below the {name}, {show(least, 'K')}"] if below and least else []


def _faults(model: RowModel, solved: Rows, rows: tuple[Row, ...]) -> list[str]:
    """What makes the rating unfit to build on."""
    found = cold_walls(rows, model.bundle.minimum_wall, "minimum")
    interior = model.bundle.interior
    uphill = isinstance(interior, Wickless) and interior.pipe(model.bundle, model.span < 0).inclination < 0
    if uphill and all(row.margin == -1 for row in rows):
        return [*found, "the pipes' heated ends are the higher, so the liquid cannot return to them"]
    for limit in dict.fromkeys(row.governing_limit for row in rows if row.margin < 0):
        past = name_rows([row.row for row in rows if row.margin < 0 and row.governing_limit == limit])
        found.append(f"in {past} the pipes are past the {limit} limit and carry only what it allows")
    return found


def _raise_cautions(model: RowModel, solved: Rows) -> None:
    bundle = model.bundle
    caution(
        bundle.pipes_per_row == 1 and None in (bundle.hot.film_coefficient, bundle.cold.film_coefficient),
        Unsafe("the bundle is one pipe wide, so the streams slip past it and the bank correlations do not hold"),
    )
    caution(model.span == 0, "the two inlets are at one temperature, so no heat flows")
    caution(model.span < 0, BACKWARD)
    for name, stream in (("hot", model.hot), ("cold", model.cold)):
        caution(stream.mass_flow == 0, f"the {name} stream is stopped")
    for indices, state in model.states(solved.vapour):
        check_useful(state.fluid, solved.vapour[indices])
        model.bundle.interior.raise_cautions(
            model.bundle, state, np.abs(solved.duty[indices]) / model.bundle.pipes_per_row
        )


def _across_bank(name: str, passage: Passage, duct: Duct, trial: Trial) -> float:
    """The pressure drop. Its warnings, and the film coefficient's, say which duct they are about."""
    stream, side, bank = passage.stream, passage.side, passage.bank
    if stream.mass_flow == 0 or stream.vessel:
        return 0.0
    fluid = passage.properties(duct, trial)
    with collect_cautions() as heard:
        side.film(bank, fluid, stream.mass_flow, fluid.prandtl)
        drop = _pressure_drop(stream, side, bank, fluid)
    for warning in heard:
        caution(True, type(warning)(f"in the {name} duct, {warning}"))
    return drop


def _pressure_drop(stream: Stream, side: Side, bank: Bank, fluid: Properties) -> float:
    if lacking := stream.medium.lacking("density", "viscosity"):
        caution(True, f"the pressure drop is not worked out, for want of the stream's {' and '.join(lacking)}")
        return math.nan
    caution(
        side.area is not None and side.fins is None and side.area > 1.05 * bank.bare_area,
        "the pressure drop is that of bare pipes; describe the fins to have theirs",
    )
    # Each row's share, at its own temperature.
    drop = float(np.mean(bank.pressure_drop(fluid, stream.mass_flow)))
    caution(
        drop > stream.pressure * (0.1 if stream.medium.phase == "gas" else 1),
        "the pressure drop, {drop}, is too large a part of the inlet pressure for properties taken at the inlet",
        drop=(drop, "Pa"),
    )
    return drop
