"""Thermal conductivity of a solid soaked in liquid. `liquid` and `solid` are the two conductivities."""

from hp_core.common.numerics import Real, clip


def series(liquid: Real, solid: Real, porosity: Real) -> Real:
    """The lower bound for any structure."""
    return liquid * solid / (porosity * solid + (1 - porosity) * liquid)


def parallel(liquid: Real, solid: Real, porosity: Real) -> Real:
    """The upper bound for any structure."""
    return porosity * liquid + (1 - porosity) * solid


def screen(liquid: Real, solid: Real, porosity: Real) -> Real:
    """Wires lying across the heat flow (Rayleigh)."""
    contrast = (1 - porosity) * (liquid - solid)
    return liquid * (liquid + solid - contrast) / (liquid + solid + contrast)


def packed(liquid: Real, solid: Real, porosity: Real) -> Real:
    """Spheres that do not touch (Maxwell)."""
    contrast = (1 - porosity) * (liquid - solid)
    return liquid * (2 * liquid + solid - 2 * contrast) / (2 * liquid + solid + contrast)


def sintered(liquid: Real, solid: Real, porosity: Real) -> Real:
    """Pores in a continuous solid (Maxwell): an upper estimate, since real necks are narrow."""
    return packed(solid, liquid, 1 - porosity)


def alexander(liquid: Real, solid: Real, porosity: Real) -> Real:
    """Sintered powder: kl (kw/kl)^((1 − ε)^0.59). With a liquid metal it strays past the bounds, and is held there."""
    fitted = liquid * (solid / liquid) ** ((1 - porosity) ** 0.59)
    return clip(fitted, series(liquid, solid, porosity), sintered(liquid, solid, porosity))


def grooves(liquid: Real, solid: Real, width: Real, fin_width: Real, depth: Real) -> Real:
    """In the evaporator, where heat crosses the thin film at each fin's tip (Chi)."""
    film = 0.185 * fin_width * solid + depth * liquid
    return (fin_width * liquid * solid * depth + width * liquid * film) / ((width + fin_width) * film)
