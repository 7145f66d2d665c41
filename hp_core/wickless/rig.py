"""Rohsenow's Csf and r from a thermosyphon rig's runs, by a Chulalongkorn University thesis's method."""

import math
from dataclasses import dataclass

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.errors import InputError, require, require_positive
from hp_core.common.names import options
from hp_core.common.numerics import Array
from hp_core.container.stress import wall_resistance
from hp_core.fitting.power_law import Fit, fit_power_law
from hp_core.properties.fluid import Fluid
from hp_core.properties.materials import Material
from hp_core.wickless import rohsenow

CONDENSER_FILMS = options("condenser film", "thesis", "nusselt")


@dataclass(frozen=True)
class Rig:
    fluid: Fluid
    material: Material
    outer_diameter: float
    inner_diameter: float
    evaporator_length: float
    condenser_length: float
    condenser_film: str = "thesis"  # whose constant gives the vapour's temperature


@dataclass(frozen=True)
class RigFit:
    """UA is from outside wall to outside wall."""

    fit: Fit
    surface: rohsenow.Surface
    vapour_temperature: Array
    flux_group: Array
    measured_ua: Array
    calculated_ua: Array

    @property
    def sum_of_squares(self) -> float:
        return float(np.sum((self.measured_ua - self.calculated_ua) ** 2))


def fit_rig(rig: Rig, duty: Array, evaporator_wall: Array, condenser_wall: Array) -> RigFit:
    """From each run's duty and its two outside wall temperatures. q is on the whole evaporator."""
    for name in ("inner_diameter", "evaporator_length", "condenser_length"):
        require_positive(name, getattr(rig, name), "m")
    require(
        rig.outer_diameter > rig.inner_diameter,
        "outer_diameter must be more than the inner_diameter",
        about="outer_diameter inner_diameter",
    )
    require(
        len(duty) == len(evaporator_wall) == len(condenser_wall), "the three columns must have the same number of rows"
    )
    ring, bore = (rig.outer_diameter, rig.inner_diameter), math.pi * rig.inner_diameter
    hot_wall = wall_resistance(*ring, rig.evaporator_length, rig.material.conductivity(evaporator_wall))
    cold_wall = wall_resistance(*ring, rig.condenser_length, rig.material.conductivity(condenser_wall))
    hot_inside, cold_inside = evaporator_wall - duty * hot_wall, condenser_wall + duty * cold_wall
    by_thesis = CONDENSER_FILMS[rig.condenser_film] == "thesis"
    constant = rohsenow.THESIS_CONSTANT if by_thesis else rohsenow.NUSSELT_CONSTANT
    caution(
        by_thesis,
        "the thesis finds the vapour with a film constant of 1.88, and a design uses Nusselt's 1.47, so a design "
        'with this fit predicts somewhat more drop than the rig had; a condenser film of "nusselt" makes them agree',
        "thesis-film-constant",
    )
    try:
        require_positive("duty", duty, "W")
        wall_state = rig.fluid.saturation(cold_inside, "the condenser's inside wall")
        state = rohsenow.vapour_state(wall_state, duty, rig.inner_diameter, rig.condenser_length, constant)
        require(
            hot_inside > state.temperature,
            "the evaporator's inside wall, {wall}, is not above the vapour, {vapour}, so it cannot be boiling",
            wall=(hot_inside, "K"),
            vapour=(state.temperature, "K"),
        )
    except InputError as error:
        if error.bad is None or error.explain is None:
            raise
        raise InputError(
            "; ".join(f"data row {row + 1}: {error.explain(row)}" for row in np.flatnonzero(error.bad)[:10].tolist())
        ) from None
    hot_film, cold_film = rohsenow.film_state(state, hot_inside), rohsenow.film_state(state, cold_inside)
    heat_flux = duty / (bore * rig.evaporator_length)
    x = np.asarray(rohsenow.boiling_flux_group(state, hot_film, heat_flux))
    y = np.asarray((hot_inside - state.temperature) / rohsenow.superheat_scale(state, hot_film))
    fit = fit_power_law("Y", y, {"X": x})
    surface = rohsenow.Surface(fit.law.coefficient, fit.law.exponents["X"])
    boiling = rohsenow.boiling_coefficient(state, hot_film, heat_flux, surface) * bore * rig.evaporator_length
    condensing = rohsenow.film_coefficient(state, cold_film, duty, rig.inner_diameter) * bore * rig.condenser_length
    calculated = 1 / (hot_wall + 1 / boiling + 1 / condensing + cold_wall)
    measured = duty / (evaporator_wall - condenser_wall)
    return RigFit(fit, surface, np.asarray(state.temperature), x, measured, np.asarray(calculated))
