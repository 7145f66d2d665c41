"""Rows on which a gas's water condenses.

Heat reaches the surface by convection and with the water that diffuses to it (Colburn and Hougen, with a Lewis number
of 1). For a little water this is Braun's enthalpy method. A fin wets from its root outward, so nothing steps.
"""

from typing import NamedTuple

import numpy as np

from hp_core.common.numerics import Array, Real, smooth_step
from hp_core.exchanger.bundle import Side
from hp_core.exchanger.passages import Change, Duct, Facing, Passage, Trial, straightened
from hp_core.properties.streams.moisture import LATENT_HEAT, VAPOUR_HEAT_CAPACITY, Moisture, liquid_enthalpy
from hp_core.surfaces.banks import Bank

_EVEN = 0.1  # K: even a bare tube's surface is not all at one temperature
_STEP = np.array([[0.0], [0.01]])  # K, for the slope of the saturation curve


class _Surface(NamedTuple):
    """A row's. The resistances are in K/W."""

    drained: Array  # before it
    dew_point: Array
    units: Array  # α A/C, on the whole surface
    behind: Array  # from the fins' root to the vapour
    fin: Array  # from the surface's mean temperature to the root


class WetPassage(Passage):
    straight = False

    def __init__(self, moisture: Moisture, side: Side, bank: Bank, rows: slice):
        super().__init__(moisture.stream, side, bank, rows)
        self.moisture, self.water = moisture, moisture.water
        self._heat_capacity = float(self.stream.medium.at(self.temperature).heat_capacity)
        self.reach = 2 * self.water * LATENT_HEAT / self._heat_capacity
        self._surface: _Surface | None = None  # of the last duct, for `drained`

    def duct(self, trial: Trial, facing: Facing | None = None) -> Duct:
        """Each row's heat in W, by convection and with the water that condenses.

            Q = (1 − e^−N) C (Tin − Ts) + m ΔW h, with N = α A/C

        C is the gas's capacity rate in W/K, m its flow in kg/s and Ts the surface's mean temperature. ΔW is from
        `_wetting`. h, in J/kg, is the latent heat and half of the sensible heat that convection leaves in the vapour.

        Range: water in a gas that is under 99% steam, with a Lewis number of 1, the dry surface's α, and no resistance
        in the water's film.
        Source: Colburn and Hougen's balance and Ackermann's effect, by their customary names; their papers were not
        consulted. The half is the first-order term of Ackermann's factor.
        """
        medium, self._surface = self.stream.medium, None
        if facing is None or (trial.wall.min() >= self.moisture.dew_point and not trial.drained.any()):
            return super().duct(trial)
        outlet, before = self._temperatures(trial), self.entering(trial.drained, 0.0)
        inlet = self.entering(outlet, self.temperature)
        dry = self.dry(medium, inlet, outlet, trial, before * VAPOUR_HEAT_CAPACITY)
        surface, dry_fin = self._described(dry, trial, before)
        self._surface = surface
        convection = -np.expm1(-surface.units) * dry.capacity_rate
        # With this factor on the resistances behind the surface, a dry row has exactly its own 1 − exp(−UA/C).
        factor = (1 - convection / dry.conductance) / -(surface.behind + dry_fin)
        # Vapour that condenses also gives half of the sensible heat that convection has left it (Ackermann's effect).
        cooled = np.minimum(trial.wall, self.moisture.dew_point)
        arriving = cooled + np.exp(-surface.units) * (inlet - cooled) / 2
        latent_heat = self.flow * (self.moisture.vapour_enthalpy(arriving) - liquid_enthalpy(cooled))

        def excess(heat: Array, vapour: Array, rise: Array) -> Array:
            wet, approach, target = self._wetting(surface, heat, vapour + heat * surface.behind)
            latent = latent_heat * approach * np.maximum(target - before, 0.0)
            # Latent heat enters the wet part, near the root, and so crosses less of the fin.
            drop = heat * (surface.behind + surface.fin) - (1 - wet) * surface.fin * latent
            return heat - latent - convection * (inlet + rise - vapour) + factor * drop

        low = convection * (inlet - facing.temperature)
        low /= 1 + factor * (surface.behind + surface.fin) + convection / facing.conductance
        high = (surface.dew_point - facing.temperature) / (surface.behind + 1 / facing.conductance)
        rate = np.asarray(self.flow * medium.mean_heat_capacity(trial.level_in, trial.level_out))
        return straightened(dry._replace(capacity_rate=rate), trial, facing, excess, low, np.maximum(low, high))

    def _described(self, dry: Duct, trial: Trial, before: Array) -> tuple[_Surface, Array]:
        """With the dry fin's resistance. A wet fin's efficiency is the dry one's at α cs/cp.

            R = (1/Aeff − 1/A)/(α cs/cp), with cs/cp = 1 + f (h/cp) (dWsat/dT) (We + W)/(We + Wsat)

        R is one pipe's in K/W, from the surface's mean temperature to the root, and Aeff its effective area in m² at
        that efficiency. f is the wet share, h the latent heat in J/kg and cp the gas's heat capacity in J/kg K. W is
        the water in the gas and We the water that has as many moles as the dry gas, for each kilogram that entered.

        Range: a saturation curve that is nearly straight from root to tip. Against the fin's own equation, in air at
        22 to 35 °C, the duty is within 4% at a dry efficiency of 0.85. At 0.6 to 0.35 it is up to 9% too high, and the
        condensate is up to about 20% out.
        Source: Braun's method, by its customary name, with cs/cp as in ACHP's FinCorrelations.py; his paper was not
        consulted. The factor f, and the last factor, for Stefan's flow, are added here.
        """
        film, count = dry.film, self.bank.tubes_per_row
        area = self.side.area or self.bank.area
        dry_fin = np.asarray((1 / film.effective_area - 1 / area) / (film.coefficient * count) + 0 * before)
        units = film.coefficient * area * count / dry.capacity_rate
        dew_point = self.moisture.dew_point_after(before)
        surface = _Surface(before, dew_point, units, self.behind_surface(film, trial), dry_fin)
        if self.side.fins is None or self.side.area is not None:
            return surface, dry_fin
        wet, temperature = self._wet_part(surface, trial.heat, self.surface(dry, trial))
        held, beside = self.moisture.saturated(temperature + _STEP)
        diffusing = (beside - held) / _STEP[1] * (self.moisture.equimolar + self.water - before)
        ratio = 1 + wet * LATENT_HEAT * self.flow / dry.capacity_rate * diffusing / (self.moisture.equimolar + held)
        wet_area = self.bank.with_coefficient(film.coefficient, ratio).effective_area
        return surface._replace(fin=(1 / wet_area - 1 / area) / (film.coefficient * ratio * count)), dry_fin

    @staticmethod
    def _wet_part(surface: _Surface, heat: Array, root: Array) -> tuple[Real, Array]:
        """Its share of the surface, and its mean temperature in K.

            f = S((Tdew − Troot)/(R Q + 0.1 K)), and Twet = min(Troot + f R Q, Tdew)

        R Q is the surface's mean rise over the root, in K. S is a smooth step, from 0 at 0 to 1 at 2.

        Range: tips that stand about twice as far over the root as the mean does, so it is rough for poor fins.
        Source: our own curve, not fitted to measurements.
        """
        rise = surface.fin * np.abs(heat)
        wet = smooth_step((surface.dew_point - root) / (rise + _EVEN), 0, 2)
        return wet, np.minimum(root + wet * rise, surface.dew_point)

    def _wetting(self, surface: _Surface, heat: Array, root: Array) -> tuple[Real, Array, Array]:
        """The wet share; how far the gas goes toward the surface's humidity; and the water drained if it got there.

            ΔW = (1 − exp(−N f φ)) (W − Wsat), with φ = (1 + b) ln(1 + b)/b and b = (W − Wsat)/(We + Wsat)

        Water is in kg for each kilogram that entered, and Wsat is at the wet part's temperature. The rest are ratios.

        Range: condensation only, with a Lewis number of 1. Water's is nearer 0.85, a typical value, so ΔW errs low.
        Source: film theory with Stefan's flow, by its customary name.
        """
        wet, temperature = self._wet_part(surface, heat, root)
        held = self.moisture.saturated(temperature)
        # Stefan's flow: the condensing water draws the gas toward the surface.
        pull = np.maximum((self.water - surface.drained - held) / (self.moisture.equimolar + held), 1e-12)
        return wet, -np.expm1(-surface.units * wet * (1 + pull) * np.log1p(pull) / pull), self.water - held

    def _temperatures(self, trial: Trial) -> Array:
        """Of the gas, as it leaves each row."""
        if not trial.drained.any():
            return trial.level_out
        enthalpy = (
            self.stream.medium.enthalpy(trial.level_out) - np.cumsum(self._carried(trial)[self.order])[self.order]
        )
        guess = trial.level_out + trial.drained * LATENT_HEAT / self._heat_capacity
        return np.where(trial.drained > 0, self.moisture.temperature(enthalpy, trial.drained, guess), trial.level_out)

    def _carried(self, trial: Trial) -> Array:
        """The enthalpy of each row's condensate, which drains at the wall's temperature."""
        gained = trial.drained - self.entering(trial.drained, 0.0)
        return gained * liquid_enthalpy(np.minimum(trial.wall, self.moisture.dew_point))

    def drained(self, duct: Duct, trial: Trial, new: Trial, working: Array) -> Array:
        if self._surface is None:
            return trial.drained
        _, approach, target = self._wetting(self._surface, new.heat, self.surface(duct._replace(wall=new.wall), new))
        # Gas that would leave a row past saturation drops the excess as mist, which warms it.
        touching = np.minimum(duct.outlet, self.moisture.dew_point)
        held, beside = self.moisture.saturated(touching + _STEP)
        slope, warming = (beside - held) / _STEP[1], LATENT_HEAT / self._heat_capacity
        spare = held + slope * (duct.outlet - touching + new.level_out - trial.level_out) - (self.water - trial.drained)
        saturating = trial.drained - spare / (1 + slope * warming)
        lost, found = 0.0, []
        for share, goal, least in np.array([working * approach, target, saturating]).T[self.order].tolist():
            lost = max(lost + share * max(goal - lost, 0.0), least)
            found.append(lost)
        return np.array(found)[self.order]

    def change(self, duct: Duct, trial: Trial, heat: Array) -> Change:
        drained = float(trial.drained[self.order][-1])
        if drained < 1e-14:
            return super().change(duct, trial, heat)
        gained = trial.drained - self.entering(trial.drained, 0.0)
        flows = self.flow * np.where(gained > 1e-15, gained, 0.0)
        cooled = np.minimum(trial.wall, self.moisture.dew_point)
        latent = flows * (self.moisture.vapour_enthalpy(cooled) - liquid_enthalpy(cooled))
        leaving = self.moisture.leaving(float(duct.outlet[self.order][-1]), drained)
        return Change(leaving, flows, float(latent.sum()), self.flow * float(self._carried(trial).sum()))
