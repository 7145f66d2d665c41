"""A CoolProp fluid, answered from interpolants that are fitted on first use and cached."""

import math
from dataclasses import astuple, replace
from functools import cache
from typing import Any

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.errors import require
from hp_core.common.findings import NOTE, WARNING
from hp_core.common.numerics import Array, Real
from hp_core.properties.cache import remembered
from hp_core.properties.fluid import Disagreement, Fluid, Reader, Source, label
from hp_core.properties.models import interpolant
from hp_core.properties.models.coolprop_state import coolprop_names
from hp_core.properties.models.doubts import SMALL_GLIDE, Doubts, extremes
from hp_core.properties.models.gaps import FilledFluid

_exact_model = cache(FilledFluid)
_DISPUTES = {"R1336mzz(Z)": {"liquid_conductivity": Disagreement("Sato and Riedel's method", 0.24, 283, 356)}}


def _fit(coolprop_name: str) -> dict[str, Any]:
    coolprop_names()  # cached now, while CoolProp is loaded anyway
    model = _exact_model(coolprop_name)
    state = model.state
    low, critical = state.lowest_temperature, state.critical_temperature
    with np.errstate(all="ignore"):
        samples = model.sample(list(model.sources), interpolant.sample_temperatures(low, critical))
        fits = {name: [part.tolist() for part in interpolant.fit(samples[name])] for name in model.sources}
    return {
        "constants": [state.molar_mass, state.atoms, low, critical],
        "glide": state.glide(0.75 * critical) if state.is_blend else None,
        "sources": {name: astuple(source) for name, source in model.sources.items()},
        "fits": fits,
    }


class FittedFluid(Fluid):
    def __init__(self, name: str, coolprop_name: str, listed: bool):
        """Only for a `listed` fluid have we checked the filled gaps, and that the model starts where it melts."""
        record = remembered(f"fluid {coolprop_name}", lambda: _fit(coolprop_name))
        self.name = name
        self.coolprop_name: str = coolprop_name
        self.molar_mass, self.atoms, self.freezing_temperature, self.critical_temperature = record["constants"]
        self._sources = {key: Source(*fields) for key, fields in record["sources"].items()}
        for key, disagreement in _DISPUTES.get(name, {}).items():
            self._sources[key] = self._sources[key].disputed(disagreement)
        if coolprop_name == "Helium":
            self.too_cold = "a superfluid, which is not modelled"
        if not listed:
            self.too_cold = "frozen, or below the range of its model"
            for key, source in self._sources.items():
                if "CoolProp" not in source.text:
                    self._sources[key] = replace(source, text=f"{source.text}, unchecked", estimated=True)
        self._glide = record["glide"] and abs(record["glide"])
        self._doubts = {key: Doubts(self, key, source) for key, source in self._sources.items()}
        self._pieces: dict[str, Array] = {}
        for key, (nodes, missed) in record["fits"].items():
            self._pieces[key] = interpolant.cubic_pieces(np.array(nodes))
            self._pieces[key][:, missed] = math.nan
        # Missed pieces crowd at the critical point, where the numbering starts, so most ranges need no search for them.
        self._last_missed = {key: max(missed, default=-1) for key, (_, missed) in record["fits"].items()}
        # The same numbers as Python floats, which are several times faster one at a time.
        self._rows = {key: pieces.T.tolist() for key, pieces in self._pieces.items()}

    def source(self, name: str) -> Source:
        if name not in self._sources:
            raise self.lacks(name)
        return self._sources[name]

    def evaluate(self, name: str, temperature: Real) -> Real:
        return self.reader(temperature)(name)

    def reader(self, temperature: Real) -> Reader:
        if self._glide is not None:
            text = (
                f"{self.name} is a blend (its glide is about {{glide}}), treated as a pure fluid; in a heat pipe its "
            )
            severity = NOTE if self._glide < SMALL_GLIDE else WARNING
            caution(True, text + "parts can separate", "blend", severity, glide=(self._glide, "dK"))
        if isinstance(temperature, np.ndarray) and temperature.ndim:
            return self._array_reader(temperature.astype(float, copy=False))
        return self._float_reader(float(temperature))

    def _float_reader(self, temperature: float) -> Reader:
        if not self.freezing_temperature <= temperature < self.critical_temperature:
            self.require_liquid(temperature)
        along = interpolant.position(temperature, self.freezing_temperature, self.critical_temperature)
        piece = int(along)
        along -= piece

        def read(name: str) -> Real:
            try:
                a, b, c, d = self._rows[name][piece]
            except KeyError:
                raise self.lacks(name) from None
            value = a + along * (b + along * (c + along * d))
            if value != value:
                value = float(self._exact(name, np.array([temperature]))[0])
                self._require_found(name, value, temperature)
            doubts = self._doubts[name]
            if not doubts.sure_from <= temperature <= doubts.sure_to:
                doubts.voice(temperature, temperature)
            return value

        return read

    def _array_reader(self, temperature: Array) -> Reader:
        coldest, hottest = extremes(temperature)
        if not (coldest >= self.freezing_temperature and hottest < self.critical_temperature):
            self.require_liquid(temperature)
        along = np.asarray(interpolant.position(temperature, self.freezing_temperature, self.critical_temperature))
        piece = along.astype(np.intp)
        along -= piece
        term, first_piece = np.empty(along.shape), piece.min(initial=interpolant.PIECES)

        def read(name: str) -> Real:
            if name not in self._pieces:
                raise self.lacks(name)
            *lower, highest = self._pieces[name]
            # "wrap" only spares numpy its bounds check: every piece is in range.
            value = highest.take(piece, mode="wrap")
            for coefficients in reversed(lower):
                value *= along
                value += coefficients.take(piece, mode="wrap", out=term)
            if first_piece <= self._last_missed[name] and math.isnan(value.sum()):
                missed = np.isnan(value)
                value[missed] = self._exact(name, temperature[missed])
                self._require_found(name, value, temperature)
            self._doubts[name].voice(coldest, hottest)
            return value

        return read

    def _exact(self, name: str, temperatures: Array) -> Array:
        distinct, places = np.unique(temperatures, return_inverse=True)
        return _exact_model(self.coolprop_name).sample([name], distinct)[name][places]

    def _require_found(self, name: str, value: Real, temperature: Real) -> None:
        message = f"CoolProp has no {label(name)} for {self.name} at {{temperature}}"
        require(value > 0, message, temperature=(temperature, "K"))
