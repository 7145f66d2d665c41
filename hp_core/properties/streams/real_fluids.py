"""CoolProp's pure fluids, glycol mixtures and heat-transfer liquids as streams.

All that is read from CoolProp is kept in the cache, so that a case solved before does not wait for its import.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

import numpy as np

from hp_core.common.errors import InputError, require, require_between
from hp_core.common.names import name_key
from hp_core.common.numerics import find_root
from hp_core.properties.cache import remembered
from hp_core.properties.models.gaps import WRONG_VISCOSITY
from hp_core.properties.streams.medium import Curves, Edge, Medium, Substance

GLYCOLS = {"ethylene glycol": "MEG", "propylene glycol": "MPG"}
_CLEAR_OF_EDGE = 0.01  # K


def _or_nan(reading: Callable[[], float]) -> float:
    try:
        value = reading()
    except ValueError:
        return math.nan
    return value if 0 < value < math.inf else math.nan


def _samples(state: Any, pressure: float, low: float, high: float, name: str) -> list[Any]:
    from CoolProp import CoolProp

    def read(temperature: float) -> tuple[float, ...]:
        state.update(CoolProp.PT_INPUTS, pressure, temperature)
        return state.cpmass(), state.rhomass(), _or_nan(state.viscosity), _or_nan(state.conductivity)

    try:
        return [part.tolist() for part in Curves.sampled(read, low, high).samples]
    except ValueError as error:
        raise InputError(
            f"CoolProp cannot describe {name} at {pressure:.6g} Pa ({error}); give constant properties"
        ) from None


@dataclass(frozen=True)
class RealFluid(Substance):
    """`phase` is "liquid" or "gas" where the name promises one, as water and steam do."""

    name: str
    coolprop_name: str
    phase: str | None = None

    def medium(self, pressure: float, temperature: float) -> Medium:
        bubble, dew = _boiling_range(self.coolprop_name, pressure)
        liquid = temperature < bubble
        at = {"temperature": (temperature, "K"), "pressure": (pressure, "Pa"), "boils": (bubble, "K")}
        if math.isfinite(bubble):
            state = f"{self.name} at {{temperature}} and {{pressure}} is not"
            require(liquid or temperature > dew, f"{state} one phase: it boils at {{boils}}", **at)
            require(
                liquid or self.phase != "liquid",
                f'{state} liquid: it boils at {{boils}}; give its pressure, or name "steam"',
                **at,
            )
            require(not liquid or self.phase != "gas", f"{state} vapour: it condenses at {{boils}}", **at)
        return self.in_phase(pressure, liquid)

    def boiling_range(self, pressure: float) -> tuple[float, float]:
        return _boiling_range(self.coolprop_name, pressure)

    def in_phase(self, pressure: float, liquid: bool) -> Medium:
        return _real_medium(self, pressure, liquid)


@lru_cache(maxsize=256)
def _boiling_range(coolprop_name: str, pressure: float) -> tuple[float, float]:
    """Bubble and dew temperature: infinite above the critical pressure, 0 below the triple point's."""
    entry = f"boiling {coolprop_name} {float(pressure)}"
    bubble, dew = remembered(entry, lambda: _read_boiling_range(coolprop_name, pressure), one_state=True)
    return bubble, dew


def _read_boiling_range(coolprop_name: str, pressure: float) -> tuple[float, float]:
    from CoolProp import CoolProp

    state = CoolProp.AbstractState("HEOS", coolprop_name)
    if pressure >= state.p_critical():
        return math.inf, math.inf
    if pressure <= state.trivial_keyed_output(CoolProp.iP_triple):
        return 0.0, 0.0
    bubble, dew = (CoolProp.PropsSI("T", "P", pressure, "Q", quality, coolprop_name) for quality in (0, 1))
    return bubble, dew


def _read_phase(fluid: RealFluid, pressure: float, liquid: bool) -> dict[str, Any]:
    from CoolProp import CoolProp

    state = CoolProp.AbstractState("HEOS", fluid.coolprop_name)
    bubble, dew = _boiling_range(fluid.coolprop_name, pressure)
    freezing = state.Tmin()
    if state.has_melting_line():
        freezing = max(freezing, _or_nan(lambda: state.melting_line(CoolProp.iT, CoolProp.iP, pressure)))
    coldest, hottest, top = Edge(freezing, "freeze"), None, min(state.Tmax(), 1500.0)
    if not liquid:
        state.specify_phase(CoolProp.iphase_gas)
        coldest = Edge(dew, "condense", is_dew_point=True) if dew else coldest
    elif math.isfinite(bubble):
        state.specify_phase(CoolProp.iphase_liquid)
        hottest, top = Edge(bubble, "boil"), bubble - _CLEAR_OF_EDGE
    samples = _samples(state, pressure, coldest.temperature + _CLEAR_OF_EDGE, top, fluid.name)
    return {"samples": samples, "edges": (coldest, hottest), "molar_mass": state.molar_mass()}


@lru_cache(maxsize=64)
def _real_medium(fluid: RealFluid, pressure: float, liquid: bool) -> Medium:
    entry = f"stream {fluid.coolprop_name} {float(pressure)} {bool(liquid)}"
    record = remembered(entry, lambda: _read_phase(fluid, pressure, liquid), one_state=True)
    curves = Curves(*map(np.array, record["samples"]))
    coldest, hottest = (Edge(*edge) if edge else None for edge in record["edges"])
    phase = "gas" if not liquid else "liquid" if hottest else "dense fluid"
    molar_mass = record["molar_mass"] if phase != "liquid" else None
    suspect = phase == "liquid" and fluid.coolprop_name in WRONG_VISCOSITY
    doubt = (
        f"CoolProp's viscosity of liquid {fluid.name} is known to be 15% or more low; give the stream's own" * suspect
    )
    return Medium(fluid.name, phase, "CoolProp", curves, coldest, hottest, molar_mass, doubt=doubt)


@cache
def heat_transfer_liquids() -> dict[str, str]:
    """CoolProp's incompressible pure liquids, by name key."""

    def listed() -> list[str]:
        from CoolProp import CoolProp

        return CoolProp.get_global_param_string("incompressible_list_pure").split(",")

    names = remembered("liquid names", listed)
    trade_names = {
        "Therminol 66": "T66",
        "Therminol VP-1": "TVP1",
        "Dowtherm Q": "DowQ",
        "Dowtherm J": "DowJ",
        "Syltherm 800": "S800",
    }
    return {name_key(name): name for name in names} | {name_key(name): code for name, code in trade_names.items()}


@dataclass(frozen=True)
class Liquid(Substance):
    """A heat-transfer liquid, or with `fraction` (by mass) a solution in water."""

    name: str
    coolprop_name: str
    fraction: float | None = None

    def medium(self, pressure: float, temperature: float) -> Medium:
        curves = _liquid_curves(self)
        if self.fraction is not None:
            # Glycol only raises the boiling point, so water's is on the safe side.
            boiling = Edge(_boiling_range("Water", pressure)[0], "be near boiling")
            return Medium(self.name, "liquid", "CoolProp, after Melinder", curves, Edge(curves.low, "freeze"), boiling)
        boils = _liquid_boiling_point(self, pressure)
        hottest = Edge(curves.high, "pass its highest rated temperature") if boils is None else Edge(boils, "boil")
        return Medium(
            self.name, "liquid", "CoolProp", curves, Edge(curves.low, "pass its lowest rated temperature"), hottest
        )


def glycol(name: str, fraction: float) -> Liquid:
    require_between("the glycol's share by mass", fraction, 0, 0.6)
    return Liquid(f"{name} {100 * fraction:.10g}%", GLYCOLS[name], fraction)


@lru_cache(maxsize=64)
def _liquid_curves(liquid: Liquid) -> Curves:
    def read() -> list[Any]:
        from CoolProp import CoolProp

        state = CoolProp.AbstractState("INCOMP", liquid.coolprop_name)
        low = state.Tmin()
        if liquid.fraction is not None:
            state.set_mass_fractions([liquid.fraction])
            low = max(low, state.trivial_keyed_output(CoolProp.iT_freeze))
        # The pressure changes none of these properties; a high one keeps CoolProp from refusing.
        return _samples(state, 1e7, low + 1e-6, state.Tmax() - 1e-6, liquid.name)

    return Curves(*map(np.array, remembered(f"liquid {liquid.coolprop_name} {liquid.fraction}", read, one_state=True)))


@lru_cache(maxsize=64)
def _liquid_boiling_point(liquid: Liquid, pressure: float) -> float | None:
    """None if it does not boil within its rated temperatures."""

    def read() -> float | None:
        from CoolProp import CoolProp

        state, curves = CoolProp.AbstractState("INCOMP", liquid.coolprop_name), _liquid_curves(liquid)

        def excess(trial: Any) -> float:
            try:
                state.update(CoolProp.QT_INPUTS, 0, trial)
            except ValueError:  # no vapour pressure is known there: it is negligible
                return -pressure
            return state.p() - pressure

        return float(find_root(excess, curves.low, curves.high, 1e-9)) if excess(curves.high) > 0 else None

    return remembered(f"liquid boiling {liquid.coolprop_name} {float(pressure)}", read, one_state=True)
