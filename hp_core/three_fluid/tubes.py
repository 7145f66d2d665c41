"""Three-fluid exchangers with real streams, from their UA or from their tubes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hp_core.common.cautions import caution, silenced
from hp_core.common.errors import InputError, require, require_not_negative, require_positive
from hp_core.common.findings import NOTE
from hp_core.common.numerics import Array
from hp_core.container.stress import bore
from hp_core.properties.materials import Material
from hp_core.properties.streams.stream import Stream
from hp_core.surfaces.tube_flow import LAMINAR_BELOW, TURBULENT_FROM, duct_film, overall_coefficient, reynolds_number
from hp_core.three_fluid.rating import outlets_of, temperature_profile


@dataclass(frozen=True)
class GivenUA:
    first: float
    second: float

    def __post_init__(self) -> None:
        require(
            bool(self.first or self.second), "ua_1 and ua_2 are both 0, so there is no exchanger", about="ua_1 ua_2"
        )

    def misfit(self, layout: str) -> str:
        return ""

    def scaled(self, factor: float) -> "GivenUA":
        return GivenUA(self.first * factor, self.second * factor)

    def ua(self, layout: str, streams: Sequence[Stream], means: Sequence[float]) -> tuple[float, float]:
        return self.first, self.second


@dataclass(frozen=True)
class Tubes:
    """The same parts make all three layouts, so that they can be compared.

    series: two double pipes of this length, each a tube in a shell.
    concentric: cold 1 in the tube, hot between tube and shell, cold 2 between shell and jacket.
    shell: both cold streams in tubes, side by side in the shell.
    """

    length: float
    tube_diameter: float  # outside
    wall_thickness: float
    shell_diameter: float  # inside
    jacket_diameter: float | None  # inside
    material: Material
    films: tuple[float | None, ...] = (None, None, None)  # given coefficients: hot, cold 1, cold 2
    fouling: tuple[float, ...] = (0.0, 0.0, 0.0)

    def __post_init__(self) -> None:
        require_positive("length", self.length, "m")
        bore(self.tube_diameter, self.wall_thickness)
        require(
            self.shell_diameter > self.tube_diameter,
            "shell_diameter must be more than the tube_diameter",
            about="shell_diameter tube_diameter",
        )
        for side, film, fouling in zip(("hot", "cold_1", "cold_2"), self.films, self.fouling, strict=True):
            require_not_negative(f"{side}_fouling", fouling, "m² K/W")
            if film is not None:
                require_positive(f"{side}_film_coefficient", film, "W/m² K")

    def misfit(self, layout: str) -> str:
        """Why these parts cannot make the layout; empty if they can."""
        if layout == "shell" and self.shell_diameter < 2 * self.tube_diameter:
            return "two tubes do not fit side by side in the shell"
        if layout == "concentric" and (self.jacket_diameter or 0) <= self.shell_diameter + 2 * self.wall_thickness:
            return "it needs a jacket diameter wider than the outside of the shell"
        return ""

    def scaled(self, factor: float) -> "Tubes":
        return replace(self, length=self.length * factor)

    def ua(self, layout: str, streams: Sequence[Stream], means: Sequence[float]) -> tuple[float, float]:
        tube, shell = self.tube_diameter, self.shell_diameter
        tube_bore, shell_outside = tube - 2 * self.wall_thickness, shell + 2 * self.wall_thickness

        def film(index: int, outside: float, inside: float = 0.0, count: int = 1) -> float:
            if (given := self.films[index]) is not None:
                return given
            stream = streams[index]
            stream.medium.require_known("a film coefficient, unless it is given,", "viscosity", "conductivity")
            area, perimeter = math.pi / 4 * (outside**2 - count * inside**2), math.pi * (outside + count * inside)
            coefficient, reynolds = duct_film(
                stream.medium.at(means[index]), stream.mass_flow, area, perimeter, self.length
            )
            caution(
                bool(inside) and reynolds < LAMINAR_BELOW,
                "laminar flow around a tube is treated as in a round one, which is rough",
                "laminar-annulus",
                NOTE,
            )
            return float(coefficient)

        def through(inner: float, outer: float, inside: tuple[int, float], outside: tuple[int, float]) -> float:
            conductivity = self.material.conductivity((means[inside[0]] + means[outside[0]]) / 2)
            fouling = self.fouling[inside[0]], self.fouling[outside[0]]
            return (
                float(overall_coefficient(inside[1], outside[1], inner, outer, conductivity, *fouling))
                * math.pi
                * outer
                * self.length
            )

        hot = 0, film(0, shell, tube, 2 if layout == "shell" else 1)
        first = through(tube_bore, tube, (1, film(1, tube_bore)), hot)
        if layout == "concentric":
            assert self.jacket_diameter is not None
            return first, through(shell, shell_outside, hot, (2, film(2, self.jacket_diameter, shell_outside)))
        return first, through(tube_bore, tube, (2, film(2, tube_bore)), hot)

    def pressure_drops(self, layout: str, streams: Sequence[Stream], means: Sequence[float]) -> list[float | None]:
        """Of hot, cold 1 and cold 2, by friction alone. None for a stream whose density or viscosity is unknown."""
        tube_bore, shell = self.tube_diameter - 2 * self.wall_thickness, self.shell_diameter
        ducts = [(shell, self.tube_diameter, 2 if layout == "shell" else 1), (tube_bore, 0.0, 0), (tube_bore, 0.0, 0)]
        if layout == "concentric":
            assert self.jacket_diameter is not None
            ducts[2] = self.jacket_diameter, shell + 2 * self.wall_thickness, 1
        lengths = self.length * (2 if layout == "series" else 1), self.length, self.length
        drops: list[float | None] = []
        for stream, mean, duct, length in zip(streams, means, ducts, lengths, strict=True):
            try:
                stream.medium.require_known("a pressure drop", "density", "viscosity")
            except InputError:
                drops.append(None)
                continue
            fluid = stream.medium.at(mean)
            drops.append(friction_drop(float(fluid.density), float(fluid.viscosity), stream.mass_flow, length, *duct))
        return drops


def friction_drop(
    density: float, viscosity: float, mass_flow: float, length: float, bore: float, tube: float = 0.0, tubes: int = 0
) -> float:
    """Along a smooth bore with `tubes` tubes inside it, by its hydraulic diameter.

    Laminar flow is exact in a bore and an annulus, and round two tubes takes the annulus's f Re. Turbulent flow is
    Petukhov's. Between them the factor is interpolated, as the film coefficient is.
    """
    area, perimeter = math.pi / 4 * (bore**2 - tubes * tube**2), math.pi * (bore + tubes * tube)
    reynolds, ratio = float(reynolds_number(mass_flow, perimeter, viscosity)), tube / bore
    shape = 1.0
    if tubes:
        # The closed form loses its figures as the annulus narrows to a slit.
        shape = 1.5 if ratio > 0.99 else (1 - ratio) ** 2 / (1 + ratio**2 + (1 - ratio**2) / math.log(ratio))
    laminar = 64 * shape / min(reynolds, LAMINAR_BELOW)
    turbulent = (0.79 * math.log(max(reynolds, TURBULENT_FROM)) - 1.64) ** -2
    share = min(max((reynolds - LAMINAR_BELOW) / (TURBULENT_FROM - LAMINAR_BELOW), 0.0), 1.0)
    return (
        (laminar + share * (turbulent - laminar))
        * length
        * perimeter
        / (4 * area)
        * (mass_flow / area) ** 2
        / (2 * density)
    )


class Rated(NamedTuple):
    outlets: list[float]
    rates: list[float]
    ua: tuple[float, float]
    duties: list[float]  # taken up by each stream, so the hot one's is negative
    profile: Array


def rate_streams(
    streams: Sequence[Stream],
    surface: GivenUA | Tubes,
    layout: str,
    against: Sequence[bool],
) -> Rated:
    """Each stream keeps its mean heat capacity along the length."""
    inlets = np.array([stream.temperature for stream in streams])

    def improved(outlets: Array) -> Rated:
        rates = [float(stream.capacity_rate(outlet)) for stream, outlet in zip(streams, outlets, strict=True)]
        conductances = surface.ua(layout, streams, ((inlets + outlets) / 2).tolist())
        profile = temperature_profile(inlets.tolist(), rates, conductances, layout, against)
        found = outlets_of(profile, layout, against)
        return Rated(found.tolist(), rates, conductances, (rates * (found - inlets)).tolist(), profile)

    outlets = inlets
    for attempt in range(300):
        with silenced():
            change = improved(outlets).outlets - outlets
        if np.abs(change).max() < 1e-10:
            return improved(outlets)
        outlets = outlets + change * (1.0 if attempt < 20 else 0.3)
    raise InputError("the streams' properties change too much with temperature for mean values to settle")
