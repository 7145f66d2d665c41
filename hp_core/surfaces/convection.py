"""One bare or finned tube, standing alone in wind, still air or a stream. ht's correlations take one state a call."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.constants import ATMOSPHERE, GRAVITY
from hp_core.common.errors import require_between, require_not_negative, require_positive
from hp_core.common.findings import DOUBT, NOTE
from hp_core.common.numerics import Array
from hp_core.properties.streams.medium import Medium, Properties, Substance
from hp_core.properties.streams.stream import state_of
from hp_core.surfaces.banks import Film
from hp_core.surfaces.fins import Fins, fin_efficiency

_STEFAN_BOLTZMANN = 5.670374419e-8  # W/m² K⁴
_PAINTED = 0.9  # a typical emissivity
_LEAST_GRASHOF = 1e4  # on the length; the allowance for a slender tube has no limit as it goes to 0


class Exposed(NamedTuple):
    """The length of tube that the surroundings touch. `inclination` is from horizontal."""

    outer_diameter: float
    length: float
    inclination: float = math.pi / 2
    gravity: float = GRAVITY
    fins: Fins | None = None

    @property
    def bare_area(self) -> float:
        return math.pi * self.outer_diameter * self.length

    @property
    def area(self) -> float:
        return float(sum(self.fins.areas(self.outer_diameter))) * self.length if self.fins else self.bare_area

    @property
    def width(self) -> float:
        """Across the fins' tips."""
        return self.outer_diameter + (2 * float(self.fins.height) if self.fins else 0.0)

    @property
    def outline_share(self) -> float:
        """The area of the cylinder through the fins' tips, over the whole surface."""
        return math.pi * self.width * self.length / self.area

    def with_coefficient(self, coefficient: float) -> Film:
        fins = self.fins
        if fins is None:
            return Film(coefficient, self.area, 1.0)
        efficiency = fin_efficiency(coefficient, self.outer_diameter, fins.height, fins.thickness, fins.conductivity)
        fin_area, between = fins.areas(self.outer_diameter)
        return Film(coefficient, (efficiency * fin_area + between) * self.length, efficiency)


def speed_between_fins(tube: Exposed, fluid: Properties, velocity: float) -> float:
    """A lone tube's stream can go round it. Its one velocity head must drive the laminar flow through the gaps."""
    if tube.fins is None:
        return velocity
    drag = float(12 * fluid.viscosity * (math.pi / 4 * tube.width) / (fluid.density * tube.fins.gap**2))
    return velocity**2 / (drag + math.hypot(drag, velocity))


def reynolds_number(tube: Exposed, fluid: Properties, velocity: float) -> float:
    return float(fluid.density * speed_between_fins(tube, fluid, velocity) * tube.outer_diameter / fluid.viscosity)


def forced_coefficient(tube: Exposed, fluid: Properties, velocity: float) -> float:
    """Churchill and Bernstein's for a bare tube, and the VDI form for one row of finned ones."""
    from ht import Nu_cylinder_Churchill_Bernstein

    if velocity == 0:
        return 0.0
    reynolds = reynolds_number(tube, fluid, velocity)
    if tube.fins is None:
        nusselt = Nu_cylinder_Churchill_Bernstein(reynolds, fluid.prandtl)
    else:
        nusselt = 0.2 * reynolds**0.6 * fluid.prandtl ** (1 / 3) * (tube.area / tube.bare_area) ** -0.15
    return float(nusselt * fluid.conductivity / tube.outer_diameter)


def free_coefficient(tube: Exposed, fluid: Properties, density_difference: float) -> float:
    """On the whole surface. Fins count as their outline, or as chimneys between plates if that gives more.

    Round fins on an upright tube lie flat, so nothing rises between them.
    """
    from ht import Nu_horizontal_cylinder_Churchill_Chu, Nu_vertical_cylinder_Popiel_Churchill

    prandtl, width, length = float(fluid.prandtl), tube.width, tube.length
    buoyancy = float(tube.gravity * density_difference * fluid.density / fluid.viscosity**2)  # Gr/L³
    upright = Nu_vertical_cylinder_Popiel_Churchill(prandtl, max(buoyancy * length**3, _LEAST_GRASHOF), length, width)
    level = Nu_horizontal_cylinder_Churchill_Chu(prandtl, buoyancy * width**3)
    steepness = math.sin(tube.inclination) ** 2
    per_conductivity = (steepness * upright / length + (1 - steepness) * level / width) * tube.outline_share
    if tube.fins is not None:
        gap = float(tube.fins.gap)
        elenbaas = buoyancy * math.cos(tube.inclination) * prandtl * gap**4 / width
        # Bar-Cohen and Rohsenow's (576/El² + 2.873/El^½)^−½, written so that El may be 0.
        per_conductivity = max(per_conductivity, elenbaas / (576 + 2.873 * elenbaas**1.5) ** 0.5 / gap)
    return float(per_conductivity * fluid.conductivity)


def _densities(medium: Medium, temperature: float, wall: float) -> Array:
    return np.asarray(medium.at(np.linspace(temperature, wall, 17)).density)


@dataclass(frozen=True)
class Flow:
    """A gas or a liquid that crosses the tube squarely, or stands still. With no `emissivity` nothing is radiated."""

    substance: Substance
    velocity: float = 0.0
    pressure: float = ATMOSPHERE
    emissivity: float | None = None

    def __post_init__(self) -> None:
        require_not_negative("velocity", self.velocity, "m/s")
        require_positive("pressure", self.pressure, "Pa")
        if self.emissivity is not None:
            require_between("emissivity", self.emissivity, 0, 1)

    def medium(self, temperature: float) -> Medium:
        medium = self.substance.medium(self.pressure, temperature)
        medium.require_known("the film outside the tube", "density", "viscosity", "conductivity")
        return medium

    def checked_medium(self, temperature: float) -> Medium:
        """Refused if the stream itself is not the phase described."""
        state_of(self.substance, temperature, self.pressure)
        return self.medium(temperature)

    def film(self, tube: Exposed, medium: Medium, temperature: float, wall: float) -> Film:
        """With properties midway between the stream and the wall. What it radiates to is at the stream's."""
        fluid = medium.at((temperature + wall) / 2)
        # Across the whole layer, because water at 2 °C and at 6 °C weigh the same and yet stir.
        lighter = float(np.ptp(_densities(medium, temperature, wall)))
        forced, free = forced_coefficient(tube, fluid, self.velocity), free_coefficient(tube, fluid, lighter)
        black = _STEFAN_BOLTZMANN * (wall**2 + temperature**2) * (wall + temperature) * tube.outline_share
        radiated = (self.emissivity or 0.0) * black * (medium.phase == "gas")
        return tube.with_coefficient((forced**4 + free**4) ** 0.25 + radiated)

    def raise_cautions(self, tube: Exposed, temperature: float, wall: float) -> None:
        medium = self.checked_medium(temperature)
        medium.raise_cautions((temperature + wall) / 2)
        for change in medium.phase_changes("the wall", wall, "is at"):
            caution(
                True, "{change}; the film outside is for one phase only", "wall-changes-phase", DOUBT, change=change
            )
        densities = _densities(medium, temperature, wall)
        caution(
            self.velocity == 0 and densities.max() > max(densities[0], densities[-1]),
            f"still {medium.name} passes its greatest density next to the wall, where its film is poorly known",
            "density-maximum",
        )
        caution(
            self.velocity == 0 and np.ptp(densities) == 0 and "density" in medium.given,
            "a still stream of constant density has no buoyancy, so its film is far too low; name the fluid",
            "no-buoyancy",
        )
        if self.emissivity is None:
            films = (each.film(tube, medium, temperature, wall) for each in (replace(self, emissivity=_PAINTED), self))
            painted, unpainted = (film.coefficient for film in films)
            caution(
                painted > 1.1 * unpainted,
                f"radiation is left out, and would add {painted / unpainted - 1:.0%} to the film on a painted tube; "
                "give an emissivity",
                "radiation-left-out",
            )
        if tube.fins is None:
            return
        fluid = medium.at((temperature + wall) / 2)
        reynolds = reynolds_number(tube, fluid, self.velocity)
        caution(
            self.velocity > 0 and not 1e3 <= reynolds <= 1e5,
            "the VDI correlation for a finned tube holds for Re 1,000 to 100,000; here it is {re}",
            "finned-tube-range",
            re=(reynolds, ""),
        )
        caution(
            medium.phase != "gas",
            "the correlations for a finned tube were made with air, and this is no gas",
            "finned-tube-range",
        )
        caution(
            self.velocity == 0 and tube.inclination > math.radians(60),
            "round fins on an upright tube lie flat and do little in a calm, so only their outline is counted",
            "flat-fins-in-calm",
            NOTE,
        )
