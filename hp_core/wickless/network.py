"""The ten resistances of a thermosyphon, solved for its duty and vapour temperature.

Q = ΔT/Z with Z = Z1 + [1/(Z2 + … + Z8) + 1/Z10]⁻¹ + Z9. The vapour temperature is the evaporator's.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from hp_core.common.cautions import silenced
from hp_core.common.errors import InputError, require, require_not_negative, require_positive
from hp_core.common.numerics import Mask, Real, find_root, maximum
from hp_core.common.words import Words
from hp_core.container.stress import wall_resistance
from hp_core.pipe.checks import FREEZES as FREEZES
from hp_core.pipe.vapour import VapourFriction
from hp_core.properties.fluid import Fluid, Saturation
from hp_core.properties.materials import Material
from hp_core.properties.operating_range import liquid_range
from hp_core.wickless.inside import InsideMethod
from hp_core.wickless.limits import all_limits, caution_level_credit
from hp_core.wickless.thermosyphon import Thermosyphon

_SCAN = 12  # steps in which the vapour temperature is bracketed


class Resistances(NamedTuple):
    """Z1 to Z10, in K/W."""

    source_film: Real
    evaporator_wall: Real
    boiling: Real
    evaporator_interface: Real
    vapour_flow: Real
    condenser_interface: Real
    condensing: Real
    condenser_wall: Real
    sink_film: Real
    along_wall: Real

    @property
    def through_vapour(self) -> Real:
        return sum(self[1:8])

    @property
    def total(self) -> Real:
        return self.source_film + 1 / (1 / self.through_vapour + 1 / self.along_wall) + self.sink_film


class Operation(NamedTuple):
    """`vapour_duty` is the part of the duty that the vapour carries; the rest runs along the wall."""

    state: Saturation
    vapour_duty: Real
    resistances: Resistances

    @property
    def duty(self) -> Real:
        return self.vapour_duty * (1 + self.resistances.through_vapour / self.resistances.along_wall)

    @property
    def drops(self) -> list[Real]:
        """The temperature drops across Z1 to Z9."""
        z = self.resistances
        return [self.duty * z.source_film, *(self.vapour_duty * each for each in z[1:8]), self.duty * z.sink_film]

    @property
    def source_temperature(self) -> Real:
        return self.state.temperature + sum(self.drops[:4])

    @property
    def sink_temperature(self) -> Real:
        return self.state.temperature - sum(self.drops[4:])

    @property
    def walls(self) -> tuple[Real, Real]:
        """The temperatures of the evaporator's outside and of the condenser's inside."""
        return self.state.temperature + sum(self.drops[1:4]), self.state.temperature - sum(self.drops[4:7])

    @property
    def wall_drop(self) -> Real:
        """From outside wall to outside wall."""
        return self.vapour_duty * self.resistances.through_vapour

    @property
    def pipe_conductance(self) -> Real:
        """From the evaporator's outside wall to the sink."""
        return 1 / (self.resistances.total - self.resistances.source_film)

    @property
    def freezes(self) -> Mask:
        """Whether the condenser's inside wall is below the fluid's freezing point."""
        return self.walls[1] < self.state.fluid.freezing_temperature


def outside_resistance(coefficient: Real | None, area: Real) -> Real:
    """No coefficient means that the temperature given is the wall's own."""
    if coefficient is None:
        return 0.0
    require_positive("the outside film coefficient", coefficient, "W/m² K")
    require_positive("the outside area", area, "m²")
    return 1 / (coefficient * area)


def interface_resistance(state: Saturation, area: Real) -> Real:
    """Kinetic theory: R T² (2πRT)^½ / (h² p A)."""
    rt = state.fluid.gas_constant * state.temperature
    return rt * state.temperature * (2 * math.pi * rt) ** 0.5 / (state.latent_heat**2 * state.pressure * area)


@dataclass(frozen=True)
class Network:
    fluid: Fluid
    pipe: Thermosyphon
    outer_diameter: Real
    material: Material
    method: InsideMethod
    source_film: Real = 0.0  # Z1
    sink_film: Real = 0.0  # Z9

    def at(self, state: Saturation, vapour_duty: Real) -> Operation:
        pipe = self.pipe
        ring, bore = (self.outer_diameter, pipe.inner_diameter), math.pi * pipe.inner_diameter
        conductivity = self.material.conductivity(state.temperature)
        friction = VapourFriction(state, pipe.area, pipe.inner_diameter / 2).coefficient(vapour_duty)
        resistances = Resistances(
            self.source_film,
            wall_resistance(*ring, pipe.evaporator_length, conductivity),
            self.method.boiling(state, pipe, vapour_duty),
            interface_resistance(state, bore * pipe.evaporator_length),
            friction * pipe.effective_length * state.temperature_per_pressure,
            interface_resistance(state, bore * pipe.condenser_length),
            self.method.condensing(state, pipe, vapour_duty),
            wall_resistance(*ring, pipe.condenser_length, conductivity),
            self.sink_film,
            pipe.effective_length / (conductivity * (math.pi / 4 * self.outer_diameter**2 - pipe.area)),
        )
        return Operation(state, vapour_duty, resistances)

    def carrying(self, duty: Real, vapour_temperature: Real) -> Operation:
        require_not_negative("duty", duty, "W")
        state = self.fluid.saturation(vapour_temperature, "vapour_temperature")
        with silenced():
            vapour_duty = find_root(lambda trial: self.at(state, trial).duty - duty, 0 * duty, duty)
        return self.at(state, vapour_duty)

    def between(self, source: float, sink: float) -> Operation:
        """The duty that a temperature difference drives. It does not check the limits."""
        require(
            source >= sink,
            "source_temperature is {source}, below the sink_temperature, {sink}; "
            "a thermosyphon carries no heat downward",
            about="source_temperature sink_temperature",
            source=(source, "K"),
            sink=(sink, "K"),
        )

        def fed(temperature: Real) -> Operation:
            state = Saturation(self.fluid, temperature)
            most = maximum(source - temperature, 0.0) / sum(self.at(state, 0.0).resistances[:2])
            return self.at(
                state, find_root(lambda trial: self.at(state, trial).source_temperature - source, 0 * most, most)
            )

        return self._settle(fed, lambda operation: operation.sink_temperature - sink, sink, source)

    def from_sink(self, duty: float, sink: float) -> Operation:
        return self._settle(lambda t: self.carrying(duty, t), lambda at: at.sink_temperature - sink, sink, math.inf)

    def from_source(self, duty: float, source: float) -> Operation:
        # Downward, because a liquid metal has a false answer near freezing, with the heat all in the wall.
        return self._settle(lambda t: self.carrying(duty, t), lambda at: source - at.source_temperature, source, 0.0)

    def checked(self, operation: Operation) -> Operation:
        """For a caller that has no verdict in which to say that a limit is passed."""
        self.method.raise_cautions(operation.state, self.pipe, operation.vapour_duty)
        limits = all_limits(operation.state, self.pipe)
        require(
            operation.vapour_duty <= limits.least,
            f"the duty would be {{duty}}, past the {limits.governing} limit of {{limit}}",
            duty=(operation.duty, "W"),
            limit=(limits.least, "W"),
        )
        caution_level_credit(operation.state, self.pipe, operation.vapour_duty)
        require(not operation.freezes, f"{FREEZES}; use a warmer sink or another fluid")
        return operation

    def _settle(
        self, operate: Callable[[Real], Operation], excess: Callable[[Operation], Real], start: float, end: float
    ) -> Operation:
        """The first vapour temperature on the way from `start` to `end` at which `excess` rises through 0."""
        fluid = self.fluid
        coldest, hottest = liquid_range(fluid)
        allowed = "it must stay from {low} to {high}; choose another fluid or change the temperatures"
        too_cold, too_hot = (
            Words(f"{fluid.name} in the pipe would be {state}: {allowed}", low=(coldest, "K"), high=(hottest, "K"))
            for state in (fluid.too_cold, fluid.too_hot)
        )
        require(max(start, end) >= coldest, too_cold)
        require(min(start, end) <= hottest, too_hot)
        too_soon, too_late = (too_cold, too_hot) if start <= end else (too_hot, too_cold)
        start, end = (min(max(temperature, coldest), hottest) for temperature in (start, end))
        with silenced():
            bracket = _first_crossing(lambda t: excess(operate(t)), start, end, too_soon, too_late)
            temperature = find_root(lambda t: excess(operate(t)), *bracket, 1e-15)
        operation = operate(temperature)
        require(operation.sink_temperature > 0, "no sink is cold enough to take this duty; lower it")
        return operation


def _first_crossing(
    excess: Callable[[float], Real], start: float, end: float, too_soon: str, too_late: str
) -> tuple[float, float]:
    """A bracket in which `excess` rises through 0.

    The ends alone can mislead: resistances soar near freezing, and again near the critical point.
    """
    before = None
    for step in range(_SCAN + 1):
        temperature = start + (end - start) * step / _SCAN
        value = float(excess(temperature))
        if abs(value) < 1e-11:
            return temperature, temperature
        if value > 0 and before is not None:
            return before, temperature
        if value < 0:
            before = temperature
    raise InputError(too_soon if before is None else too_late)
