"""Rows in which a pure fluid boils or condenses on the outside of the pipes."""

import math
from dataclasses import replace

import numpy as np

from hp_core.common.constants import GRAVITY
from hp_core.common.errors import require_not_negative, require_positive
from hp_core.common.numerics import Array, Real
from hp_core.exchanger.bundle import Side
from hp_core.exchanger.passages import Change, Duct, Facing, Passage, Trial, straightened
from hp_core.properties.streams.medium import Properties
from hp_core.properties.streams.phase_change import PhaseChange
from hp_core.properties.streams.stream import Stream
from hp_core.surfaces.banks import Bank, Film

_LEAST_DUTY = 1e-6  # W a pipe, at which both film coefficients are still finite


def boiling_coefficient(change: PhaseChange, heat_flux: Real) -> Real:
    """Cooper's nucleate pool boiling, in W/m² K, for a roughness of 1 µm.

        α = 55 pr^0.12 (−log10 pr)^−0.55 M^−0.5 q^0.67

    pr is the pressure over the critical pressure, M the molar mass in g/mol and q the heat flux in W/m².

    Range: a saturated pure liquid under its critical flux, with no help from the flow. The data's usual range is
    pr 0.001 to 0.9 and M 2 to 200; these are typical values, and are not checked.
    Source: as ht 1.2 gives it in `ht.Cooper`. Cooper's paper was not consulted.
    """
    require_not_negative("heat_flux", heat_flux, "W/m²")
    reduced = change.pressure / change.critical_pressure
    return 55 * reduced**0.12 * (-math.log10(reduced)) ** -0.55 * (1000 * change.molar_mass) ** -0.5 * heat_flux**0.67


def condensing_coefficient(change: PhaseChange, duty: Real, outer_diameter: Real) -> Real:
    """Nusselt's laminar film down an upright tube: its mean coefficient in W/m² K. A level tube does better.

        α = 1.47 k (ρl Δρ g/μ²)^⅓ Re^−⅓, with Re = 4 Q/(h π D μ)

    Q is one tube's duty in W, D its diameter in m and h the latent heat in J/kg. k and μ are the saturated liquid's.

    Range: a still, pure vapour and a smooth film, up to Re 30. Ripples, and turbulence from Re 1800, raise the real
    coefficient. Both limits are typical values, and are not checked.
    Source: `ht.Nusselt_laminar` of ht 1.2, with the duty in place of the wall's temperature. Nusselt's paper was not
    consulted.
    """
    require_positive("duty", duty, "W")
    liquid, vapour = change.liquid.at(change.temperature), change.vapour.at(change.temperature)
    reynolds = 4 * duty / (change.latent_heat * math.pi * outer_diameter * liquid.viscosity)
    weight = liquid.density * (liquid.density - vapour.density) * GRAVITY / liquid.viscosity**2
    return 4 / 3 * liquid.conductivity * (4 / 3 * weight / reynolds) ** (1 / 3)


def critical_flux(change: PhaseChange) -> float | None:
    """Zuber's critical heat flux, in W/m²; None if the surface tension is not known.

        q = (π/24) h ρv^½ (g σ Δρ)^¼

    h is the latent heat in J/kg and σ the surface tension in N/m. The densities are in kg/m³, and π/24 is 0.131.

    Range: a lone, large surface in a saturated pool. A bundle's own vapour lowers it.
    Source: `ht.Zuber` of ht 1.2, with the constant that it gives as the original. Zuber's paper was not consulted.
    """
    if change.surface_tension is None:
        return None
    liquid, vapour = (float(medium.at(change.temperature).density) for medium in (change.liquid, change.vapour))
    return (
        math.pi / 24 * change.latent_heat * vapour**0.5 * (GRAVITY * change.surface_tension * (liquid - vapour)) ** 0.25
    )


class TwoPhasePassage(Passage):
    """Once through. A row's surface is shared between the phase that enters, the change, and the phase that leaves."""

    straight = False

    def __init__(self, stream: Stream, side: Side, bank: Bank, rows: slice, change: PhaseChange, toward: float):
        """`toward` is the temperature of the other stream."""
        super().__init__(stream, side, bank, rows)
        self.saturation, self.boils = change, toward > self.temperature
        self._sign = 1.0 if self.boils else -1.0
        # Vapour that is meant to condense does so on any pipe under its saturation temperature, however superheated.
        self._wets = not self.boils and stream.outlet_vapour_fraction is not None
        self._entering = change.enthalpy(stream.temperature, stream.vapour_fraction)
        self._zero = self._entering - float(stream.medium.enthalpy(stream.temperature))
        # Ample: no phase has four times the heat capacity of the other at the far end.
        least = float(np.min(stream.medium.at(np.array([self.temperature, toward])).heat_capacity))
        self.reach = 2 * change.latent_heat / least + 4 * abs(toward - self.temperature)

    def enthalpy(self, level: Array) -> Array:
        return np.asarray(self._zero + self.stream.medium.enthalpy(level))

    def _progress(self, level: Array) -> Array:
        """The enthalpy gone into the change: negative before it, and above the latent heat after it."""
        enthalpy = self.enthalpy(level)
        return enthalpy if self.boils else self.saturation.latent_heat - enthalpy

    def changing(self, trial: Trial) -> bool:
        saturated = self.stream.vapour_fraction is not None
        return saturated or self._wets or bool(self._progress(trial.level_out).max() > 0)

    def film(self, trial: Trial) -> Film:
        """Of boiling or condensing, unless the coefficient is given."""
        if self.side.film_coefficient is not None:
            return self.side.film(self.bank, self.stream.medium.at(self.temperature), self.flow, 1.0)
        duty = np.abs(trial.heat) / self.bank.tubes_per_row + _LEAST_DUTY
        if self.boils:
            return self.bank.with_coefficient(boiling_coefficient(self.saturation, duty / self.bank.area))
        return self.bank.with_coefficient(condensing_coefficient(self.saturation, duty, self.bank.outer_diameter))

    def duct(self, trial: Trial, facing: Facing | None = None) -> Duct:
        """Each row as three zones in turn, each with its own coefficient. The coefficients are never averaged.

            entering phase:  f1 = (C1/UA1) ln(1 + ΔTin/ΔT)
            change:          f2 = min(1 − f1, H/(UA2 ΔT)), and Q2 = f2 UA2 ΔT
            leaving phase:   Q3 = C3 ΔT (1 − exp(−(1 − f1 − f2) UA3/C3))

        f is a share of the surface. UA is the whole row's at that zone's coefficient and C a capacity rate, in W/K.
        ΔT is from saturation to the pipes' vapour and ΔTin from the inlet to saturation, in K. H is the latent heat
        still to pass, in W. Vapour that is meant to condense is desuperheated at UA2 ΔT if that is faster.

        Range: a pure fluid at one pressure, with no subcooled boiling. UA2 is taken at the whole row's duty, so it is
        too low where only a part of the row boils.
        Source: the energy balance of a stream on a wall at one temperature.
        """
        if facing is None or not self.changing(trial):
            return super().duct(trial)
        change, sign, boiling = self.saturation, self._sign, self.saturation.temperature
        outlet = change.temperature_at(self.enthalpy(trial.level_out))
        inlet = self.entering(outlet, self.temperature)
        liquid = self.dry(change.liquid, np.minimum(inlet, boiling), np.minimum(outlet, boiling), trial)
        vapour = self.dry(change.vapour, np.maximum(inlet, boiling), np.maximum(outlet, boiling), trial)
        first, last = (liquid, vapour) if self.boils else (vapour, liquid)
        film = self.film(trial)
        before, during, after = (self.overall(each, trial) for each in (first.film, film, last.film))
        rate = np.asarray(self.flow * self.stream.medium.mean_heat_capacity(trial.level_in, trial.level_out))
        progress, whole = self.flow * self._progress(trial.level_in), self.flow * change.latent_heat

        def excess(heat: Array, pipes: Array, rise: Array) -> Array:
            done = progress + sign * rise * rate
            # In kelvin along the stream's way: how far it enters short of saturation or past it, and the pipes' lead.
            short = np.maximum(sign * (boiling - inlet) - sign * rise * rate / first.capacity_rate, 0.0) * (done < 0)
            past = np.maximum(sign * (inlet - boiling) + sign * rise * rate / last.capacity_rate, 0.0) * (done > whole)
            drive = sign * (pipes - boiling)
            needed = np.log1p(short / np.maximum(drive, 1e-200)) * first.capacity_rate / before + (drive <= 0)
            taken = first.capacity_rate * (drive + short) * -np.expm1(-before / first.capacity_rate)
            if self._wets:
                needed = np.minimum(
                    needed, short * first.capacity_rate / np.maximum(during * drive, 1e-200) + (drive <= 0)
                )
                taken = np.where(drive > 0, np.maximum(taken, during * drive), taken)
            used = np.where(done < 0, np.minimum(needed, 1.0), 0.0)
            taken = np.where(used < 1, first.capacity_rate * short, taken)
            left = np.clip(whole - done, 0.0, whole)
            changing = np.minimum(1 - used, left / np.maximum(during * drive, 1e-200))
            taken += changing * during * drive
            remaining = (1 - used - changing) * after / last.capacity_rate
            return heat + sign * (taken + last.capacity_rate * (drive - past) * -np.expm1(-remaining))

        most = facing.conductance * (inlet - facing.temperature)
        shares = np.diff(np.clip([progress, self.flow * self._progress(trial.level_out)], 0, whole), axis=0)[0]
        mostly = shares > 0.5 * rate * np.abs(trial.level_out - trial.level_in)
        shown = Film(
            *(
                np.where(mostly, b, np.where(progress > 0, c, a))
                for a, b, c in zip(first.film, film, last.film, strict=True)
            )
        )
        duct = Duct(inlet, outlet, trial.wall, shown, rate, first.conductance)
        return straightened(duct, trial, facing, excess, np.minimum(most, 0.0), np.maximum(most, 0.0))

    def change(self, duct: Duct, trial: Trial, heat: Array) -> Change:
        if not self.changing(trial):
            return super().change(duct, trial, heat)
        before, after = (self.saturation.vapour_fraction(self.enthalpy(at)) for at in (trial.level_in, trial.level_out))
        flows = self.stream.mass_flow * np.abs(after - before)
        fraction, temperature = float(after[self.order][-1]), float(duct.outlet[self.order][-1])
        leaving = self._leaving(self.stream.mass_flow, temperature, fraction)
        return Change(leaving, flows, float(flows.sum()) * self.saturation.latent_heat)

    def _leaving(self, flow: float, temperature: float, fraction: float) -> Stream:
        saturated = temperature == self.saturation.temperature
        substance = replace(self.saturation.fluid, phase=None)
        return Stream(substance, flow, temperature, self.stream.pressure, fraction if saturated else None)

    def properties(self, duct: Duct, trial: Trial) -> Properties:
        """For the pressure drop, the two phases as one: by their volumes, and McAdams's viscosity.

            1/ρ = (1 − x)/ρl + x/ρv, and 1/μ = (1 − x)/μl + x/μv

        x is the vapour fraction by mass in the middle of the row, ρ is in kg/m³ and μ in Pa s. The heat capacity and
        the conductivity are mixed in the same way, and enter neither the duty nor the pressure drop.

        Range: x from 0 to 1, with no slip between the phases. The rule is for flow in pipes, and is rough in a bank.
        Source: `homogeneous` and `McAdams` in fluids 1.3's `two_phase_voidage`. McAdams's paper was not consulted.
        """
        if not self.changing(trial):
            return super().properties(duct, trial)
        share = self.saturation.vapour_fraction(self.enthalpy((trial.level_in + trial.level_out) / 2))
        mean = (duct.inlet + duct.outlet) / 2
        boiling = self.saturation.temperature
        phases = (
            self.saturation.liquid.at(np.minimum(mean, boiling)),
            self.saturation.vapour.at(np.maximum(mean, boiling)),
        )
        return Properties(
            *(1 / ((1 - share) / liquid + share / vapour) for liquid, vapour in zip(*phases, strict=True))
        )


class VesselPassage(TwoPhasePassage):
    """A drum or a steam chest: all of it is at saturation, and its flow is whatever the duty boils or condenses."""

    straight = True

    def __init__(self, stream: Stream, side: Side, bank: Bank, rows: slice, change: PhaseChange, toward: float):
        super().__init__(stream, side, bank, rows, change, toward)
        self.reach = 0.0

    def changing(self, trial: Trial) -> bool:
        return True

    def duct(self, trial: Trial, facing: Facing | None = None) -> Duct:
        film, level = self.film(trial), np.full(len(trial.heat), self.temperature)
        return Duct(level, level, trial.wall, film, np.full(len(level), np.inf), self.overall(film, trial))

    def change(self, duct: Duct, trial: Trial, heat: Array) -> Change:
        fraction = self.stream.outlet_vapour_fraction or 0.0
        passing = np.maximum(-heat / self.stream.enthalpy_rise, 0.0)
        flows = passing * abs(fraction - float(self.saturation.vapour_fraction(self._entering)))
        leaving = self._leaving(float(passing.sum()), self.temperature, fraction)
        return Change(leaving, flows, float(flows.sum()) * self.saturation.latent_heat)
