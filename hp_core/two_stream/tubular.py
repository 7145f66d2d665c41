"""The overall coefficient of tubes that have one stream inside and one outside."""

from dataclasses import dataclass
from typing import NamedTuple

from hp_core.common.cautions import silenced
from hp_core.common.errors import require, require_not_negative, require_positive, require_whole
from hp_core.common.numerics import Real
from hp_core.properties.streams.medium import Properties
from hp_core.properties.streams.stream import Stream
from hp_core.surfaces.banks import Bank, Film
from hp_core.surfaces.tube_flow import overall_coefficient, tube_film

_WALL_PASSES = 5  # each gains about a digit; a fixed number keeps the result smooth


@dataclass(frozen=True)
class TubeSide:
    """With no coefficient, it is calculated."""

    stream: Stream
    coefficient: float | None = None
    fouling: float = 0.0

    def __post_init__(self) -> None:
        require_not_negative("the fouling", self.fouling, "m² K/W")
        if self.coefficient is None:
            self.stream.medium.require_known("a film coefficient, unless it is given,", "viscosity", "conductivity")
        else:
            require_positive("the film coefficient", self.coefficient, "W/m² K")

    def at(self, outlet: float) -> Properties:
        return self.stream.medium.at((self.stream.temperature + outlet) / 2)


class Films(NamedTuple):
    """`overall` is on the bare outside area; `outside` is on the whole surface, fins and all."""

    overall: Real
    inside: Real
    outside: Real
    reynolds: float | None
    fin_efficiency: Real | None


@dataclass(frozen=True)
class Tubular:
    """`tubes_per_pass` is needed to calculate the inside film, and `bank` the outside one."""

    hot: TubeSide
    cold: TubeSide
    hot_inside: bool
    inner_diameter: float
    outer_diameter: float
    wall_conductivity: float
    tubes_per_pass: float | None = None
    length: float | None = None
    bank: Bank | None = None

    @property
    def area(self) -> float | None:
        return self.bank.bare_area * self.bank.tubes_per_row * self.bank.rows if self.bank else None

    def _sides(self, hot_out: float, cold_out: float) -> list[tuple[TubeSide, float]]:
        """The inside, then the outside, each with its outlet."""
        return [(self.hot, hot_out), (self.cold, cold_out)][:: 1 if self.hot_inside else -1]

    def films(self, hot_out: float, cold_out: float) -> Films:
        """With properties at the streams' mean temperatures."""
        (inside, inside_out), _ = self._sides(hot_out, cold_out)
        inner: Real | None = inside.coefficient
        reynolds = None
        if inner is None:
            assert self.tubes_per_pass is not None
            require_whole("tubes_per_pass", self.tubes_per_pass)
            require(
                self.bank is None or self.tubes_per_pass <= self.bank.tubes_per_row * self.bank.rows,
                f"tubes_per_pass is {self.tubes_per_pass:g}, which is more than all the tubes of the bank",
                about="tubes_per_pass",
            )
            flow = inside.stream.mass_flow / self.tubes_per_pass
            inner, found = tube_film(inside.at(inside_out), flow, self.inner_diameter, self.length)
            reynolds = float(found)
        means = [(side.stream.temperature + outlet) / 2 for side, outlet in self._sides(hot_out, cold_out)]
        wall = means[1]
        with silenced():
            for _ in range(_WALL_PASSES):
                outside_share = self._outside(inner, hot_out, cold_out, wall)[1]
                wall = means[1] + outside_share * (means[0] - means[1])
        film, _, overall = self._outside(inner, hot_out, cold_out, wall)
        finned = self.bank is not None and self.bank.fins is not None
        return Films(overall, inner, film.coefficient, reynolds, film.fin_efficiency if finned else None)

    def _outside(self, inner: Real, hot_out: float, cold_out: float, wall: float) -> tuple[Film, float, Real]:
        """At this wall temperature: the outside film, its share of the resistance, and the overall coefficient."""
        (inside, _), (outside, outlet) = self._sides(hot_out, cold_out)
        bank, given, stream = self.bank, outside.coefficient, outside.stream
        if bank is None:
            assert given is not None
            film, enlargement = Film(given, 0.0, 1.0), 1.0
        else:
            wall_prandtl = stream.medium.at(wall).prandtl
            film = (
                bank.film(outside.at(outlet), stream.mass_flow, wall_prandtl)
                if given is None
                else bank.with_coefficient(given)
            )
            enlargement = float(film.effective_area / bank.bare_area)
        sizes = self.inner_diameter, self.outer_diameter, self.wall_conductivity
        on_bare = film.coefficient * enlargement
        overall = overall_coefficient(inner, on_bare, *sizes, inside.fouling, outside.fouling / enlargement)
        return film, float(overall / on_bare), overall

    def wall_changes(self, hot_out: float, cold_out: float) -> list[str]:
        """Where a stream would change phase on the wall: at its hottest and coldest end, as in counterflow."""
        films = self.films(hot_out, cold_out)
        inside_share = films.overall / films.inside * self.outer_diameter / self.inner_diameter
        hot_share = inside_share if self.hot_inside else 1 - inside_share
        hot, cold = self.hot.stream, self.cold.stream
        coldest = hot_out - hot_share * (hot_out - cold.temperature)
        hottest = hot.temperature - hot_share * (hot.temperature - cold_out)
        return [
            *hot.medium.phase_changes("the wall on the hot side", coldest, "is at about"),
            *cold.medium.phase_changes("the wall on the cold side", hottest, "is at about"),
        ]

    @property
    def methods(self) -> dict[str, str]:
        (inside, _), (outside, _) = self._sides(0.0, 0.0)
        across = f"{self.bank.film_method}, on the whole surface" if self.bank else ""
        return {
            "inside_film": "Given" if inside.coefficient else "Hausen's if laminar, Gnielinski's if turbulent",
            "outside_film": "Given" if outside.coefficient else across,
        }
