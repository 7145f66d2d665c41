"""Thermal resistance of a wicked pipe from outside wall to outside wall, in K/W."""

from typing import NamedTuple

from hp_core.common.errors import require_not_negative
from hp_core.common.numerics import Mask, Real
from hp_core.container.section import Section
from hp_core.properties.fluid import Saturation
from hp_core.properties.materials import Material
from hp_core.wicked.pipe import Pipe


class Resistances(NamedTuple):
    evaporator_wall: Real
    evaporator_wick: Real
    vapour: Real
    condenser_wick: Real
    condenser_wall: Real

    @property
    def total(self) -> Real:
        return sum(self)

    def walls(self, state: Saturation, duty: Real) -> tuple[Real, Real]:
        """The temperatures of the evaporator's outside and of the condenser's inside."""
        return (
            state.temperature + duty * (self.evaporator_wall + self.evaporator_wick),
            state.temperature - duty * (self.vapour + self.condenser_wick),
        )

    def freezes(self, state: Saturation, duty: Real) -> Mask:
        """Whether the liquid against the condenser's wall is below its freezing point."""
        return self.walls(state, duty)[1] < state.fluid.freezing_temperature


def _across(pipe: Pipe, outside: Section, thickness: Real, evaporator: Real, condenser: Real) -> tuple[Real, Real]:
    """A layer's resistance at each end, given its conductivity there."""
    shape_factor = outside.shape_factor(thickness)
    return (
        1 / (shape_factor * pipe.heated_fraction * pipe.evaporator_length * evaporator),
        1 / (shape_factor * pipe.cooled_fraction * pipe.condenser_length * condenser),
    )


def wick_resistances(state: Saturation, pipe: Pipe, textbook: bool = False) -> tuple[Real, Real]:
    """The wet wick in the evaporator and in the condenser."""
    wet = state.liquid_conductivity, state.temperature
    conductivities = (pipe.wick.conductivity_in(end, *wet, textbook) for end in ("evaporator", "condenser"))
    return _across(pipe, pipe.bore, pipe.wick.thickness, *conductivities)


def resistances(
    state: Saturation, pipe: Pipe, outer_diameter: Real, material: Material, duty: Real, textbook: bool = False
) -> Resistances:
    """The vapour's share is its friction loss turned into a temperature by Clausius-Clapeyron."""
    require_not_negative("duty", duty, "W")
    wall, conductivity = (outer_diameter - pipe.inner_diameter) / 2, material.conductivity(state.temperature)
    evaporator_wall, condenser_wall = _across(pipe, pipe.bore.inset(-wall), wall, conductivity, conductivity)
    evaporator_wick, condenser_wick = wick_resistances(state, pipe, textbook)
    friction = pipe.vapour_friction(state).coefficient(duty) / pipe.bend_factor
    vapour = friction * pipe.effective_length * state.temperature_per_pressure
    return Resistances(evaporator_wall, evaporator_wick, vapour, condenser_wick, condenser_wall)
