"""The pressure balance of a wicked pipe: its capillary limit, its budget and its greatest tilt.

The wick's head must cover the losses up to the wet point, where liquid and vapour are at one pressure.
That is the condenser's far end in ordinary water pipes (Chi's case), but its entrance when the vapour's
inertia is large, as in liquid metals. The default method takes whichever asks for more. It also counts the
vapour's drag on open grooves, and lets gravity help only over the stretch of the pipe that is worst off.
A bent pipe has the flow losses of a straight one whose duty is larger by the maker's rule.
"""

import math
from typing import NamedTuple

import numpy as np

from hp_core.common.errors import require, require_not_negative
from hp_core.common.names import options
from hp_core.common.numerics import Real, anywhere, clip, cos, find_root, magnitude, maximum, minimum, sin, where
from hp_core.properties.fluid import Saturation
from hp_core.wicked.pipe import Pipe

METHODS = options("method", "full", "chi", aliases={"both": "full", "default": "full"})
_WEIGHTLESS = 1e-100  # N/m³


class Budget(NamedTuple):
    """Pressures in Pa at one duty. The wick copes while `spare` is not negative."""

    capillary: Real
    liquid: Real
    vapour: Real
    inertia: Real
    gravity: Real
    spare: Real


class _Path(NamedTuple):
    """From the driest point to one candidate for the wet point."""

    friction_length: Real
    length: Real
    inertia: Real  # Dv, in Pa/W²


class Balance:
    def __init__(self, state: Saturation, pipe: Pipe, method: str = "full"):
        wick = pipe.wick
        self._pipe, self._tilt = pipe, pipe.adverse_tilt
        self._weight = state.liquid_density * pipe.gravity
        # A flattened pipe may stand on its edge.
        self._lift_across = pipe.bore.width if wick.connected else 0.0
        self._vapour = pipe.vapour_friction(state)
        conductance = wick.permeability * wick.flow_area(pipe.inner_diameter)
        self._liquid = state.liquid_viscosity / (state.liquid_density * state.latent_heat * conductance)
        self.capillary_pressure = 2 / wick.capillary_radius * state.surface_tension
        self._paths = [_Path(pipe.effective_length, pipe.length, 0.0)]
        self._full = METHODS[method] == "full"
        # The liquid's gradient from the vapour's shear, τ = Fv Q rv/2, as a multiple of the vapour's own.
        self._drag = wick.drag * pipe.vapour_radius / 2 if self._full else 0.0
        if self._full:
            inertia = 1.33 / pipe.vapour_area**2 / (state.vapour_density * state.latent_heat**2)
            ahead = pipe.evaporator_length + pipe.adiabatic_length
            self._paths.append(_Path(ahead - pipe.evaporator_length / 2, ahead, inertia))

    @property
    def static_head(self) -> Real:
        """ρl g (di cos ψ + Lt sin ψ): what the wick must hold with no flow."""
        return self._gravity(self._paths[0], self._tilt)

    def limit(self) -> Real:
        """The duty that uses the whole head; 0 if the wick cannot lift the liquid."""
        limit = self._limit_on(self._paths[0])
        for path in self._paths[1:]:
            if anywhere(self._budget_on(path, limit, self._tilt).spare < 0):
                limit = minimum(limit, self._limit_on(path))
        if self._full and anywhere(self._tilt < 0):
            # That credits gravity over the whole length, and so is an upper bound.
            aided = find_root(lambda duty: self._budget(duty, self._tilt).spare, 0 * limit, limit, 1e-9)
            lifts = self._budget(0 * limit, self._tilt).spare > 0
            limit = where(self._tilt < 0, aided * lifts, limit)
        return limit * self._pipe.bend_factor

    def budget(self, duty: Real) -> Budget:
        """Over the stretch that asks most of the wick. The liquid's loss includes the vapour's drag on it."""
        require_not_negative("duty", duty, "W")
        return self._budget(duty / self._pipe.bend_factor, self._tilt)

    def spare_height(self, duty: Real) -> Real:
        """The wick's spare head at this duty, as a column of its liquid. With no gravity it is vast."""
        return self.budget(duty).spare / maximum(self._weight, _WEIGHTLESS)

    def greatest_tilt(self, duty: Real) -> Real:
        """The adverse tilt at which the capillary limit falls to `duty`; a right angle if it never does."""
        require_not_negative("duty", duty, "W")
        upright = self._budget(duty / self._pipe.bend_factor, -math.pi / 2).spare
        require(upright >= 0, "duty is {duty}, more than the wick carries at any tilt", about="duty", duty=(duty, "W"))
        duty = duty / self._pipe.bend_factor
        tilt: Real = math.pi / 2
        for path in self._paths:
            budget = self._budget_on(path, duty, 0.0)
            height = (budget.spare + budget.gravity) / maximum(self._weight, _WEIGHTLESS)
            # di cos ψ + L sin ψ = height, written as one sine.
            reach = (self._lift_across**2 + path.length**2) ** 0.5
            angle = np.arcsin(clip(height / reach, -1.0, 1.0)) - np.arctan2(self._lift_across, path.length)
            tilt = minimum(tilt, where(height >= reach, math.pi / 2, angle))
        if self._full and anywhere(tilt < 0):
            aided = find_root(lambda trial: self._budget(duty, trial).spare, 0 * tilt - math.pi / 2, 0 * tilt, 1e-11)
            tilt = where(tilt < 0, aided, tilt)
        return tilt

    def _gravity(self, path: _Path, tilt: Real) -> Real:
        return self._weight * (self._lift_across * cos(tilt) + path.length * sin(tilt))

    def _budget(self, duty: Real, tilt: Real) -> Budget:
        return self._budget_on(self._worst_stretch(duty, tilt) if self._full else self._paths[0], duty, tilt)

    def _worst_stretch(self, duty: Real, tilt: Real) -> _Path:
        """The stretch over which the losses most exceed gravity's help.

        The flow dies away toward both ends of the pipe, so there a helping gravity outruns the losses and the wick
        is flooded. `start` and `end` are the shares of the evaporator and the condenser that are left out for that.
        """
        evaporator, adiabatic, condenser = self._pipe.lengths
        inertia = self._paths[1].inertia
        friction = (self._liquid + (1 + self._drag) * self._vapour.coefficient(duty)) * duty
        dynamic, aid = inertia * duty * duty, -self._weight * sin(tilt)
        start = clip(aid * evaporator / maximum(friction * evaporator + 2 * dynamic, 1e-100), 0.0, 1.0)
        # The condenser gives back the vapour's inertia. If that outweighs its losses, the wet point is its entrance.
        net = friction * condenser - 2 * dynamic
        end = clip(aid * condenser / maximum(net, 1e-100), 0.0, 1.0)
        end = where(net * (1 - end * end) / 2 >= aid * condenser * (1 - end), end, 1.0)
        between = adiabatic * (friction >= aid)
        return _Path(
            evaporator * (1 - start * start) / 2 + between + condenser * (1 - end * end) / 2,
            evaporator * (1 - start) + between + condenser * (1 - end),
            inertia * (end * end - start * start),
        )

    def _budget_on(self, path: _Path, duty: Real, tilt: Real) -> Budget:
        transport = duty * path.friction_length
        vapour = self._vapour.coefficient(duty) * transport
        liquid = self._liquid * transport + self._drag * vapour
        inertia, gravity = path.inertia * duty * duty, self._gravity(path, tilt)
        spare = self.capillary_pressure - liquid - vapour - inertia - gravity
        return Budget(self.capillary_pressure, liquid, vapour, inertia, gravity, spare)

    def _limit_on(self, path: _Path) -> Real:
        gradient = maximum(self.capillary_pressure - self._gravity(path, self._tilt), 0.0) / path.friction_length
        inertia, dragged = path.inertia / path.friction_length, 1 + self._drag
        # Newton's method from the closed form for laminar, incompressible vapour, which is often exact.
        linear = self._liquid + dragged * self._vapour.laminar_coefficient
        duty = 2 * gradient / (linear + (linear * linear + 4 * inertia * gradient) ** 0.5)
        for _ in range(20):
            vapour, exponent = self._vapour.coefficient_and_exponent(duty)
            vapour, dynamic = dragged * vapour, inertia * duty
            excess = (self._liquid + vapour + dynamic) * duty - gradient
            step = excess / (self._liquid + exponent * vapour + 2 * dynamic)
            duty = maximum(duty - step, duty / 3)
            if not anywhere(magnitude(step) > 1e-7 * duty):
                return duty

        # Near the speed of sound the friction levels off, and Newton's steps can cycle.
        def spare(trial: Real) -> Real:
            return gradient - (self._liquid + dragged * self._vapour.coefficient(trial) + inertia * trial) * trial

        return find_root(spare, 0 * duty, 0 * duty + gradient / self._liquid)
