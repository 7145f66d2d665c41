"""Flow inside a tube or an annulus, and the overall coefficient of a tube."""

import math

from hp_core.common.cautions import caution
from hp_core.common.errors import require, require_not_negative, require_positive
from hp_core.common.numerics import Real, clip, log, maximum, minimum
from hp_core.properties.streams.medium import Properties

LAMINAR_BELOW, TURBULENT_FROM = 2000.0, 4000.0


def wall_resistance(outer_diameter: Real, inner_diameter: Real, length: Real, conductivity: Real) -> Real:
    """Radial conduction through a cylinder, ln(do/di) / 2πkL, in K/W."""
    return log(outer_diameter / inner_diameter) / (2 * math.pi * conductivity * length)


def regime(reynolds: float) -> str:
    require_not_negative("reynolds", reynolds)
    return "laminar" if reynolds < LAMINAR_BELOW else "transitional" if reynolds < TURBULENT_FROM else "turbulent"


def reynolds_number(mass_flow: Real, wetted_perimeter: Real, viscosity: Real) -> Real:
    """4 m / (μ P), which for a round tube is 4 m / (π D μ)."""
    return 4 * mass_flow / (wetted_perimeter * viscosity)


def tube_nusselt(reynolds: Real, prandtl: Real, diameter_over_length: Real = 0.0) -> Real:
    """The mean Nu = hD/k: Hausen's up to Re 2000 and Gnielinski's from 4000, joined by a straight line.

        Hausen       Nu = 3.66 + 0.0668 Gz / (1 + 0.04 Gz^⅔), with Gz = Re Pr D/L
        Gnielinski   Nu = (f/8)(Re − 1000) Pr / (1 + 12.7 (f/8)^½ (Pr^⅔ − 1)), with f = (0.79 ln Re − 1.64)^−2

    All are dimensionless, on the bore. Range: a smooth tube; Gnielinski's for Pr 0.5 to 2000 and Re up to 5e6.
    Source: as in ht's laminar_entry_thermal_Hausen and turbulent_Gnielinski, which goes negative in laminar flow.
    """
    require_positive("reynolds", reynolds)
    require_positive("prandtl", prandtl)
    graetz = minimum(reynolds, LAMINAR_BELOW) * prandtl * diameter_over_length
    laminar = 3.66 + 0.0668 * graetz / (1 + 0.04 * graetz ** (2 / 3))
    fast = maximum(reynolds, TURBULENT_FROM)
    friction = (0.79 * log(fast) - 1.64) ** -2 / 8
    turbulent = friction * (fast - 1000) * prandtl / (1 + 12.7 * friction**0.5 * (prandtl ** (2 / 3) - 1))
    share = clip((reynolds - LAMINAR_BELOW) / (TURBULENT_FROM - LAMINAR_BELOW), 0.0, 1.0)
    caution(
        (share > 0) & (share < 1),
        "the flow in a tube is transitional (Re {re}), so its coefficient is uncertain",
        "transitional-flow",
        re=(reynolds, ""),
    )
    caution(
        (share > 0) & ((prandtl < 0.5) | (prandtl > 2000) | (reynolds > 5e6)),
        "Gnielinski's correlation holds for Pr 0.5 to 2000 and Re up to 5e6; here Pr is {pr} and Re {re}",
        "tube-flow-range",
        pr=(prandtl, ""),
        re=(reynolds, ""),
    )
    return laminar + share * (turbulent - laminar)


def duct_film(
    fluid: Properties, mass_flow: Real, area: Real, perimeter: Real, length: Real | None = None
) -> tuple[Real, Real]:
    """The film coefficient and Reynolds number of any duct, by its hydraulic diameter."""
    diameter = 4 * area / perimeter
    reynolds = reynolds_number(mass_flow, perimeter, fluid.viscosity)
    nusselt = tube_nusselt(reynolds, fluid.prandtl, 0.0 if length is None else diameter / length)
    return nusselt * fluid.conductivity / diameter, reynolds


def tube_film(
    fluid: Properties, mass_flow: Real, inner_diameter: Real, length: Real | None = None
) -> tuple[Real, Real]:
    require_positive("inner_diameter", inner_diameter, "m")
    require_positive("mass_flow", mass_flow, "kg/s")
    if length is not None:
        require_positive("length", length, "m")
    return duct_film(fluid, mass_flow, math.pi / 4 * inner_diameter**2, math.pi * inner_diameter, length)


def overall_coefficient(
    inside_film: Real,
    outside_film: Real,
    inner_diameter: Real,
    outer_diameter: Real,
    wall_conductivity: Real,
    inside_fouling: Real = 0.0,
    outside_fouling: Real = 0.0,
) -> Real:
    """U on the outside area. Each term is over its own area; one source prints the wall and fouling without."""
    require_positive("inside_film", inside_film, "W/m² K")
    require_positive("outside_film", outside_film, "W/m² K")
    require_positive("inner_diameter", inner_diameter, "m")
    require_positive("wall_conductivity", wall_conductivity, "W/m K")
    require_not_negative("inside_fouling", inside_fouling, "m² K/W")
    require_not_negative("outside_fouling", outside_fouling, "m² K/W")
    require(
        outer_diameter >= inner_diameter,
        "outer_diameter is {outer}, under the inner_diameter, {inner}",
        about="outer_diameter inner_diameter",
        outer=(outer_diameter, "m"),
        inner=(inner_diameter, "m"),
    )
    inside = (1 / inside_film + inside_fouling) * outer_diameter / inner_diameter
    wall = math.pi * outer_diameter * wall_resistance(outer_diameter, inner_diameter, 1.0, wall_conductivity)
    return 1 / (inside + wall + 1 / outside_film + outside_fouling)
