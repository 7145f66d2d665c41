"""A bundle of heat pipes that spans a hot duct and a cold one."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from hp_core.common.cautions import silenced
from hp_core.common.errors import require, require_not_negative, require_positive, require_whole
from hp_core.common.findings import Finding, Remedy
from hp_core.common.numerics import Real
from hp_core.container.stress import bore
from hp_core.exchanger.casing import Casing
from hp_core.pipe.checks import PipeInUse
from hp_core.properties.fluid import Fluid, Saturation
from hp_core.properties.materials import Material
from hp_core.properties.streams.medium import Properties
from hp_core.surfaces.banks import Bank, Film
from hp_core.surfaces.fins import AnyFins
from hp_core.wicked import checks as wicked_checks
from hp_core.wicked import limits as wicked_limits
from hp_core.wicked.pipe import Pipe
from hp_core.wicked.remedies import FOR_LIMIT, LESS_TILT
from hp_core.wicked.resistance import resistances
from hp_core.wicked.validity import check_validity
from hp_core.wicked.wicks import Wick
from hp_core.wickless import checks as wickless_checks
from hp_core.wickless import limits as wickless_limits
from hp_core.wickless.inside import InsideMethod
from hp_core.wickless.level import STEEP
from hp_core.wickless.network import Network
from hp_core.wickless.thermosyphon import UPRIGHT, USUAL_FILL, Thermosyphon

MOST_ROWS = 200


@dataclass(frozen=True)
class Side:
    """The outside of the pipes in one duct. A given `area` is one pipe's, with its fins' efficiency counted."""

    length: float
    fins: AnyFins | None = None
    film_coefficient: float | None = None
    area: float | None = None
    fouling: float = 0.0

    def __post_init__(self) -> None:
        require_not_negative("the fouling", self.fouling, "m² K/W")
        for name, value in (("the film coefficient", self.film_coefficient), ("the area per pipe", self.area)):
            if value is not None:
                require_positive(name, value)
        require(
            self.area is None or self.film_coefficient is not None, "an area per pipe needs a film coefficient with it"
        )

    def at(self, temperature: float) -> "Side":
        """With the conductivity that its fins have at this temperature."""
        fins = self.fins
        if fins is None or fins.metal is None or fins.metal[1] == temperature:
            return self
        metal, known_at = fins.metal
        with silenced():
            conductivity = fins.conductivity * metal.conductivity(temperature) / metal.conductivity(known_at)
        return replace(self, fins=replace(fins, conductivity=conductivity, metal=(metal, temperature)))

    def film(self, bank: Bank, fluid: Properties, mass_flow: float, wall_prandtl: Real) -> Film:
        if self.film_coefficient is None:
            return bank.film(fluid, mass_flow, wall_prandtl)
        return (
            bank.with_coefficient(self.film_coefficient)
            if self.area is None
            else Film(self.film_coefficient, self.area, 1.0)
        )


class Inside(NamedTuple):
    """One pipe's resistance from each duct's outside wall to the vapour, and its limits."""

    hot_resistance: Real
    cold_resistance: Real
    limits: Any


@dataclass(frozen=True)
class Wickless:
    inclination: float = UPRIGHT
    fill_ratio: float = USUAL_FILL
    method: InsideMethod = field(default_factory=InsideMethod)
    flooding_method: str = "faghri"
    grooved: bool = False

    def pipe(self, bundle: "Bundle", backward: bool = False) -> Thermosyphon:
        pipe = Thermosyphon(bundle.inner_diameter, *bundle.lengths, self.inclination, self.fill_ratio, self.grooved)
        return pipe.reversed() if backward else pipe

    def inside(self, bundle: "Bundle", state: Saturation, duty: Real, backward: bool) -> Inside:
        # Heated from above, a steep pipe's evaporator is dry, and nothing need be worked out for that way.
        dry = backward and self.inclination >= STEEP
        pipe = self.pipe(bundle, backward and not dry)
        z = Network(state.fluid, pipe, bundle.outer_diameter, bundle.material, self.method).at(state, duty).resistances
        heated, cooled = sum(z[1:4]), sum(z[4:8])
        limits = wickless_limits.all_limits(state, pipe, self.flooding_method, tabulated=True)
        if dry:
            return Inside(heated, cooled, limits._replace(dryout=0.0))
        return Inside(cooled, heated, limits) if backward else Inside(heated, cooled, limits)

    def raise_cautions(self, bundle: "Bundle", state: Saturation, duty: Real) -> None:
        self.method.raise_cautions(state, self.pipe(bundle), duty)

    def examine(self, bundle: "Bundle", use: PipeInUse) -> list[Finding]:
        return wickless_checks.examine(replace(use, pipe=self.pipe(bundle), flooding_method=self.flooding_method))

    def for_limit(self, bundle: "Bundle", limit: str, backward: bool) -> Sequence[Remedy]:
        return wickless_checks.for_limit(limit, self.pipe(bundle), backward)


@dataclass(frozen=True)
class Wicked:
    wick: Wick
    adverse_tilt: float = 0.0
    methods: wicked_limits.Methods = wicked_limits.DEFAULT_METHODS

    def pipe(self, bundle: "Bundle", backward: bool = False) -> Pipe:
        hot, between, cold = bundle.lengths
        if backward:
            return Pipe(bundle.inner_diameter, self.wick, cold, between, hot, -self.adverse_tilt)
        return Pipe(bundle.inner_diameter, self.wick, hot, between, cold, self.adverse_tilt)

    def inside(self, bundle: "Bundle", state: Saturation, duty: Real, backward: bool) -> Inside:
        pipe = self.pipe(bundle, backward)
        z = resistances(state, pipe, bundle.outer_diameter, bundle.material, duty)
        heated, cooled = sum(z[:2]), sum(z[2:])
        limits = wicked_limits.all_limits(state, pipe, self.methods)
        return Inside(cooled, heated, limits) if backward else Inside(heated, cooled, limits)

    def raise_cautions(self, bundle: "Bundle", state: Saturation, duty: Real) -> None:
        check_validity(state, self.pipe(bundle), duty)

    def examine(self, bundle: "Bundle", use: PipeInUse) -> list[Finding]:
        return wicked_checks.examine(replace(use, pipe=self.pipe(bundle, use.backward), methods=self.methods))

    def for_limit(self, bundle: "Bundle", limit: str, backward: bool) -> Sequence[Remedy]:
        turned = Remedy("a tilt the other way", more="adverse_tilt")
        return [turned if backward and each is LESS_TILT else each for each in FOR_LIMIT[limit]]


@dataclass(frozen=True)
class Bundle:
    """Rows are numbered from 1 along the hot stream. `row_fluids` holds those that differ from `fluid`."""

    rows: int
    pipes_per_row: int
    outer_diameter: float
    wall_thickness: float
    material: Material
    fluid: Fluid
    hot: Side
    cold: Side
    transverse_pitch: float
    longitudinal_pitch: float
    staggered: bool = True
    counterflow: bool = True
    adiabatic_length: float = 0.0
    interior: Wickless | Wicked = field(default_factory=Wickless)
    row_fluids: Mapping[int, Fluid] = field(default_factory=dict)
    minimum_wall: float | None = None  # the coldest that a pipe may be in the hot duct
    casing: Casing = field(default_factory=Casing)
    duct_names: tuple[str, str] = ("hot duct", "cold duct")

    def __post_init__(self) -> None:
        require_whole("rows", self.rows)
        require_whole("pipes_per_row", self.pipes_per_row)
        require(self.rows <= MOST_ROWS, f"rows is {self.rows}; it must be at most {MOST_ROWS}", about="rows")
        self.interior.pipe(self)  # refuses sizes that cannot be

    def at(self, fin_temperature: float) -> "Bundle":
        hot, cold = self.hot.at(fin_temperature), self.cold.at(fin_temperature)
        return self if hot is self.hot and cold is self.cold else replace(self, hot=hot, cold=cold)

    @property
    def inner_diameter(self) -> float:
        return float(bore(self.outer_diameter, self.wall_thickness))

    @property
    def lengths(self) -> tuple[float, float, float]:
        return self.hot.length, self.adiabatic_length, self.cold.length

    @property
    def pipes(self) -> int:
        return self.rows * self.pipes_per_row

    @cached_property
    def banks(self) -> tuple[Bank, Bank]:
        """In the hot duct and in the cold."""
        layout = self.pipes_per_row, self.rows, self.transverse_pitch, self.longitudinal_pitch, self.staggered
        hot, cold = (Bank(self.outer_diameter, side.length, *layout, side.fins) for side in (self.hot, self.cold))
        return hot, cold

    @cached_property
    def fluids(self) -> list[Fluid]:
        """Each row's."""
        return [self.row_fluids.get(row, self.fluid) for row in range(1, self.rows + 1)]


def usual_pitches(
    outer_diameter: float, fin_height: float, staggered: bool, transverse: float | None
) -> tuple[float, float]:
    """Twice the diameter, or a tenth more than the fins' tips; equilateral if staggered, else square."""
    if transverse is None:
        transverse = max(2 * outer_diameter, 1.1 * (outer_diameter + 2 * fin_height))
    return transverse, transverse * (math.sqrt(3) / 2 if staggered else 1)
