"""Sizing a heat-pipe exchanger: the rows and the width for a duty, and the wall for a stall."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from hp_core.common.cautions import silenced
from hp_core.common.errors import InputError, require, require_not_negative, require_positive
from hp_core.common.findings import Finding, Remedy, fault
from hp_core.common.moves import keep_old_paths
from hp_core.container.envelope import Envelope
from hp_core.container.stress import USUAL_RULES, Loading, WallRules
from hp_core.exchanger.bundle import Bundle
from hp_core.exchanger.forecast import Forecast, rows_needed
from hp_core.exchanger.performance import Rating, performance
from hp_core.exchanger.phases import FEWER_ROWS
from hp_core.exchanger.soundness import charge_densities, stalled
from hp_core.exchanger.targets import duty_to_cool, nearest_outlet, wanted_duty
from hp_core.properties.fluid import Fluid
from hp_core.properties.materials import Material
from hp_core.properties.streams.stream import Stream

__all__ = ["Goal", "charged_bundle", "duty_to_cool", "size_bundle", "stall_loading", "wanted_duty"]

MOST_SIZED_ROWS = 100
MOST_PIPES_PER_ROW = 400
_MOST_WIDENING = 2
_FIRST_ROWS, _FIRST_WIDTH = 10, 16  # the search starts from an ordinary bundle
_MOST_FORECASTS = 5  # followed in one search, before it falls back on doubling and halving
MORE_ROWS = Remedy("more rows", "rows", more="rows")
_WIDER = Remedy("more pipes in a row", "width", more="pipes_per_row")
_LONGER = Remedy("longer pipes", more="evaporator_length condenser_length")


@dataclass(frozen=True)
class Goal:
    duty: float | None = None
    hot_pressure_drop: float | None = None
    cold_pressure_drop: float | None = None
    margin: float = 0.3
    hot_outlet: float | None = None  # where water condenses, the duty alone does not say that it is reached

    def __post_init__(self) -> None:
        require_not_negative("design_margin", self.margin)

    def delivered(self, rating: Rating) -> bool:
        cooled = self.hot_outlet is None or not rating.wet_rows or rating.hot_outlet <= self.hot_outlet + 1e-7
        return cooled and (self.duty is None or rating.duty >= self.duty * (1 - 1e-9))

    def findings(self, rating: Rating) -> Iterator[Finding]:
        """A duty that is not delivered, and each pressure drop that is over what is allowed."""
        if not self.delivered(rating):
            if self.hot_outlet is not None and rating.duty >= (self.duty or 0.0):
                text = "it cools the hot stream only to {got}, and {asked} is asked for"
                at = {"got": (rating.hot_outlet, "K"), "asked": (self.hot_outlet, "K")}
            else:
                text = "it delivers only {got} of the {asked} asked for"
                at = {"got": (rating.duty / 1e3, "kW"), "asked": ((self.duty or 0.0) / 1e3, "kW")}
            yield fault("duty-missed", True, text, MORE_ROWS, _WIDER, _LONGER, **at)
        for name in ("hot", "cold"):
            allowed, drop = getattr(self, f"{name}_pressure_drop"), getattr(rating, f"{name}_pressure_drop")
            if allowed is None:
                continue
            require_positive(f"allowed_{name}_pressure_drop", allowed, "Pa")
            require(drop == drop, f"an allowed {name} pressure drop needs the stream's density and viscosity")
            if drop > allowed:
                text = f"the {name} pressure drop is {{drop}} and {{allowed}} is allowed"
                fan = Remedy("a stronger fan", more=f"allowed_{name}_pressure_drop", concedes=True)
                at = {"drop": (drop, "dPa"), "allowed": (allowed, "dPa")}
                yield fault("pressure-drop", True, text, _WIDER, _LONGER, FEWER_ROWS, fan, **at)

    def shortfalls(self, rating: Rating) -> list[str]:
        return [finding.words for finding in self.findings(rating)]


def _least(enough: Callable[[int], bool], most: int, forecast: Callable[[], int] | None = None) -> int | None:
    """The least count that is enough, proved by the one below it. A `forecast` only chooses the counts to try."""
    low, high, stride = 0, most + 1, 1
    for _ in range(_MOST_FORECASTS if forecast else 0):
        if forecast and high - low > 1:
            trial = min(max(forecast(), low + 1), high - 1)
            low, high = (low, trial) if enough(trial) else (trial, high)
    while high - low > 1:
        if high > most:
            trial, stride = min(low + stride, most), 2 * stride if low else 1
        else:
            trial, stride = (low + high) // 2 if low else max(high - stride, 1), 2 * stride
        low, high = (low, trial) if enough(trial) else (trial, high)
    return high if high <= most else None


class _Search:
    """The bundles rated so far. More rows deliver more and cost more pressure, and a wider bundle is better in both."""

    def __init__(self, bundle: Bundle, hot: Stream, cold: Stream, goal: Goal, rows_open: bool):
        self.bundle, self.hot, self.cold, self.goal, self.rows_open = bundle, hot, cold, goal, rows_open
        self._ratings: dict[tuple[int, int], Rating] = {}
        self._forecasts: dict[tuple[int, int], Forecast] = {}
        self._rows: dict[int, int] = {}

    def rated(self, rows: int, width: int) -> Rating:
        if (rows, width) not in self._ratings:
            rating = performance(replace(self.bundle, rows=rows, pipes_per_row=width), self.hot, self.cold)
            self._ratings[rows, width] = rating
            self._forecasts[rows, width] = Forecast(width, self._rows_needed(rating), self._drop(rating) / rows)
        return self._ratings[rows, width]

    def _drop(self, rating: Rating) -> float:
        """The greater share of what is allowed."""
        goal = self.goal
        drops = (rating.hot_pressure_drop, goal.hot_pressure_drop), (rating.cold_pressure_drop, goal.cold_pressure_drop)
        return max((drop / allowed for drop, allowed in drops if allowed and drop > 0), default=0.0)

    def _rows_needed(self, rating: Rating) -> float:
        goal, hot = self.goal, self.hot.acting_temperature
        if not goal.duty:
            return 0.0
        growth = goal.duty / rating.duty if rating.duty > 0 else math.inf
        if goal.hot_outlet is not None and rating.wet_rows and rating.hot_outlet < hot:
            growth = max(growth, (hot - goal.hot_outlet) / (hot - rating.hot_outlet))
        return rows_needed(rating, growth, (hot, self.cold.acting_temperature), self.bundle.counterflow)

    def _latest(self) -> Forecast:
        return next(reversed(self._forecasts.values()))

    def _likely_rows(self, width: int) -> float:
        """Between two ratings at this width if there are two, and else scaled from the nearest."""
        here = [(rows, each.rows) for (rows, other), each in self._forecasts.items() if other == width]
        if len(here) > 1:
            (first, one), (second, other) = here[-2:]
            if (slope := (other - one) / (second - first)) < 0.9:
                return second + (other - second) / (1 - slope)
        forecasts = reversed(self._forecasts.values())
        nearest = min(forecasts, key=lambda each: abs(each.width - width), default=None)
        return nearest.rows_at(width) if nearest else _FIRST_ROWS

    def _likely_width(self) -> int:
        forecast = self._latest()

        def would_fit(width: int) -> bool:
            needed = forecast.rows_at(width)
            rows = min(math.ceil(needed), MOST_SIZED_ROWS) if self.rows_open else self.bundle.rows
            return rows >= needed and forecast.drop_at(rows, width) <= 1

        return 1 + bisect_left(range(1, MOST_PIPES_PER_ROW), True, key=would_fit)

    def _trial_rows(self, width: int) -> int:
        """The most that are likely to fall short, since that rating alone may rule the width out."""
        return min(max(int(self._likely_rows(width)), 1), MOST_SIZED_ROWS) if self.rows_open else self.bundle.rows

    def rows_for(self, width: int) -> int:
        if not self.rows_open:
            return self.bundle.rows
        if width not in self._rows:
            rows = _least(
                lambda rows: self.goal.delivered(self.rated(rows, width)),
                MOST_SIZED_ROWS,
                lambda: self._trial_rows(width),
            )
            self._rows[width] = rows or MOST_SIZED_ROWS
        return self._rows[width]

    def fits(self, width: int, margin: float = -1.0) -> bool:
        if width not in self._rows:
            short = self.rated(self._trial_rows(width), width)
            if self._drop(short) > 1 and not self.goal.delivered(short):
                return False
        rating = self.rated(self.rows_for(width), width)
        return not any(self.goal.findings(rating)) and rating.least_margin >= margin

    def width(self) -> int:
        width = _FIRST_WIDTH
        for _ in range(_MOST_FORECASTS):  # one rating at each width, until the forecast stays where it is
            self.rated(self._trial_rows(width), width)
            width, last = self._likely_width(), width
            if abs(width - last) <= 1 + last // 10:
                break
        least = _least(self.fits, MOST_PIPES_PER_ROW, self._likely_width) or MOST_PIPES_PER_ROW
        if self.fits(least, self.goal.margin):
            return least
        # Widening eases each pipe only by slowing the streams, which soon stops being the sensible cure.
        widest = min(_MOST_WIDENING * least, MOST_PIPES_PER_ROW)
        return _least(lambda width: width > least and self.fits(width, self.goal.margin), widest) or least


def size_bundle(bundle: Bundle, hot: Stream, cold: Stream, goal: Goal, rows_open: bool, width_open: bool) -> Bundle:
    """The fewest rows that deliver the duty, in the narrowest bundle that keeps the pressure drops and the margin.

    Where nothing does, the answer is the nearest, whose rating shows what falls short.
    """
    require(
        goal.duty is not None or not rows_open,
        "rows is blank, so a duty or an outlet temperature is needed to size them",
        about="rows",
    )
    if (
        width_open
        and goal.hot_pressure_drop is None
        and goal.cold_pressure_drop is None
        and (rows_open or goal.duty is None)
    ):
        raise InputError(
            "pipes_per_row is blank, so an allowed pressure drop is needed to size it", about="pipes_per_row"
        )
    if goal.duty is not None and (rows_open or width_open) and not bundle.counterflow:
        hot_out = min(nearest_outlet(hot, goal.duty, cold.acting_temperature), goal.hot_outlet or hot.temperature)
        cold_out = nearest_outlet(cold, goal.duty, hot.acting_temperature)
        require(
            hot_out > cold_out,
            "in parallel flow the temperatures would cross: the target needs the hot stream to leave at {hot} "
            "and the cold at {cold}; use counterflow",
            hot=(hot_out, "K"),
            cold=(cold_out, "K"),
        )
    search = _Search(bundle, hot, cold, goal, rows_open)
    width = search.width() if width_open else bundle.pipes_per_row
    return replace(bundle, rows=search.rows_for(width), pipes_per_row=width)


def stall_loading(
    fluids: list[Fluid], material: Material, temperature: float, rules: WallRules = USUAL_RULES
) -> Loading:
    """The worst of the fluids with the cold stream stopped, when every pipe reaches the hot inlet's temperature."""
    loadings = [
        Loading.sealed(fluid, material, max(temperature, fluid.freezing_temperature), rules=rules)
        for fluid in dict.fromkeys(fluids)
    ]
    return max(loadings, key=lambda loading: float(loading.vapour_pressure))


def charged_bundle(
    bundle: Bundle, envelope: Envelope, hot: Stream, cold: Stream, size: Callable[[Bundle], Bundle]
) -> tuple[Bundle, Envelope]:
    """The bundle as built: sized by `size`, with its charges fixed, and a blank wall and the caps to hold them."""
    hottest = max(hot.temperature, cold.temperature)

    def heaviest(bundle: Bundle) -> Loading:
        densities = dict(sorted(zip(bundle.fluids, bundle.casing.densities, strict=True), key=lambda row: row[1]))
        loadings = [stalled(bundle, fluid, density, hottest).loading for fluid, density in densities.items()]
        return max(loadings, key=lambda loading: float(loading.vapour_pressure))

    def build(shell: Envelope) -> tuple[Bundle, Loading]:
        sized = size(replace(bundle, wall_thickness=shell.tube.wall_thickness))
        densities = charge_densities(sized, [row.vapour_temperature for row in performance(sized, hot, cold).rows])
        sized = replace(sized, casing=replace(sized.casing, densities=tuple(densities.tolist())))
        return sized, heaviest(sized)

    with silenced():
        built, envelope = envelope.settled(build)
    heaviest(built)  # with warnings on
    casing = replace(built.casing, cap_thickness=envelope.cap_thickness, chosen=frozenset(envelope.chosen))
    return replace(built, casing=casing), envelope


keep_old_paths(__name__)
