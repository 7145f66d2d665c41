"""The heat-pipe exchanger as a TESPy component. It needs the `tespy` extra."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from tespy.components import HeatExchanger
from tespy.components.component import component_registry
from tespy.tools import logger
from tespy.tools.data_containers import ComponentMandatoryConstraints

from hp_bridge.saving import from_data, to_data
from hp_bridge.tespy_fluids import substance_in
from hp_core.common.errors import InputError, require, show
from hp_core.common.findings import warning
from hp_core.exchanger.passages import Change
from hp_core.exchanger.rating import Exchanger, Rating, Row, rate
from hp_core.properties.streams.phase_change import phase_change
from hp_core.properties.streams.stream import Stream

_AGREEMENT = 0.02  # between TESPy's change of temperature and ours
_SATURATED = 1e-6  # K
_REMEMBERED = 64  # ratings: the three equations ask for the same ones, and so do their numerical derivatives

with suppress(ImportError):  # exerpy leaves out, without a word, any class that is not in this list
    from exerpy.parser.from_tespy.tespy_config import EXERPY_TESPY_MAPPINGS

    EXERPY_TESPY_MAPPINGS["HeatPipeExchanger"] = "HeatExchanger"


@component_registry
class HeatPipeExchanger(HeatExchanger):
    """in1 to out1 is the hot duct, and in2 to out2 the cold one.

    It fixes the duty and both pressure drops, so set none of Q, UA, pr or dp on it. After a solve,
    `rating`, `rows` and `warnings` hold what the bundle does at the solved state.

    Each fluid is taken from its connection, so it may differ from the case's; constant properties are the case's own.
    `exchanger` may be assigned between solves, and is saved with the network.

    Water that condenses from a gas stays in that connection, whose flow, composition and enthalpy are the gas's and
    the condensate's together; `rating.condensate` and `rating.leaving` part them. If the case has a drum, set the
    outlet's vapour fraction `x` and leave the flow for TESPy to find.
    """

    def __init__(self, label: str, exchanger: Exchanger | None = None, **kwargs: Any):
        self.exchanger = exchanger
        self._ratings: dict[tuple[Stream, Stream], Rating] = {}
        self._rated_bundle: Any = None
        super().__init__(label, **kwargs)

    def set_attr(self, **kwargs: Any) -> None:
        if "exchanger" in kwargs:
            self.exchanger = from_data(kwargs.pop("exchanger"))
        super().set_attr(**kwargs)

    def _serialize(self, *arguments: Any, **options: Any) -> dict[str, Any]:
        saved = super()._serialize(*arguments, **options)
        saved[self.label]["exchanger"] = to_data(self.exchanger)
        return saved

    @property
    def _design(self) -> Exchanger:
        if self.exchanger is None:
            raise InputError(f"{self.label} has no exchanger; give it one from load_exchanger")
        return self.exchanger

    def get_mandatory_constraints(self) -> dict[str, Any]:
        constraints = super().get_mandatory_constraints()
        equations = {
            "heat_pipe_duty": (self._duty_residual, lambda: [self.outl[0].h]),
            "hot_pressure_drop": (partial(self._drop_residual, 0), lambda: [self.outl[0].p]),
            "cold_pressure_drop": (partial(self._drop_residual, 1), lambda: [self.outl[1].p]),
        }
        for name, (residual, outlets) in equations.items():
            constraints[name] = ComponentMandatoryConstraints(
                func=residual,
                num_eq_sets=1,
                dependents=partial(self._dependents, outlets),
                description=name.replace("_", " "),
            )
        return constraints

    def _dependents(self, outlets: Any) -> list[Any]:
        return [*(variable for inlet in self.inl for variable in (inlet.m, inlet.p, inlet.h)), *outlets()]

    @property
    def rating(self) -> Rating:
        bundle, streams = self._design.bundle, (self._stream(0), self._stream(1))
        if self.bypass:
            return _bypassed(rate(bundle, *(replace(stream, mass_flow=0.0) for stream in streams)), *streams)
        if bundle is not self._rated_bundle or len(self._ratings) > _REMEMBERED:
            self._rated_bundle, self._ratings = bundle, {}
        if streams not in self._ratings:
            self._ratings[streams] = rate(bundle, *streams)
        return self._ratings[streams]

    @property
    def rows(self) -> tuple[Row, ...]:
        return self.rating.rows

    @property
    def warnings(self) -> list[str]:
        rating = self.rating
        found = list(rating.warnings)
        for side, (name, ours) in enumerate((("hot", rating.hot_outlet), ("cold", rating.cold_outlet))):
            inlet, theirs = self.inl[side].calc_T(), self.outl[side].calc_T()
            change, flow = rating.changes[side], self.inl[side].m.val_SI
            if change.drained_heat:
                found.append(
                    f"{rating.condensate:.4g} kg/s of condensate stays in TESPy's {name} outlet, which has the heat "
                    f"and the water of both and is at {show(theirs, 'K')}; drained, the gas is at {show(ours, 'K')}"
                )
            elif abs(change.leaving.mass_flow - flow) > 1e-3 * abs(flow):
                found.append(
                    f"the {name} vessel passes {change.leaving.mass_flow:.4g} kg/s and TESPy has {flow:.4g} kg/s: "
                    "set its outlet's x, and leave its flow free"
                )
            elif abs(theirs - ours) > _AGREEMENT * abs(ours - inlet) + 0.01:
                found.append(
                    f"TESPy's {name} outlet is {theirs - ours:+.3g} K from the rating's: "
                    "the two do not describe the same fluid"
                )
        return found

    def calc_parameters(self) -> None:
        super().calc_parameters()
        for words in self.warnings:
            logger.warning(f"{self.label}: {words}")

    def _stream(self, side: int) -> Stream:
        inlet = self.inl[side]
        design = (self._design.hot, self._design.cold)[side]
        substance = substance_in(inlet, design.substance)
        pressure, temperature = float(inlet.p.val_SI), float(inlet.calc_T())
        # The solver may try a backward flow on its way.
        flow = abs(float(inlet.m.val_SI))
        if (change := phase_change(substance, pressure)) is None:
            return Stream(substance, flow, temperature, pressure)
        saturated = abs(temperature - change.temperature) < _SATURATED
        fraction = min(max(float(inlet.calc_x()), 0.0), 1.0) if saturated else None
        return Stream(substance, flow, temperature, pressure, fraction, design.outlet_vapour_fraction, design.vessel)

    def _duty_residual(self) -> float:
        return self.inl[0].m.val_SI * (self.inl[0].h.val_SI - self.outl[0].h.val_SI) - self.rating.duty

    def _drop_residual(self, side: int) -> float:
        drop = (self.rating.hot_pressure_drop, self.rating.cold_pressure_drop)[side]
        require(drop == drop, f"{self.label} needs each stream's density and viscosity for its pressure drops")
        return self.inl[side].p.val_SI - self.outl[side].p.val_SI - drop


def _bypassed(idle: Rating, hot: Stream, cold: Stream) -> Rating:
    """TESPy leads both streams round the bundle, so they leave as they came and no pipe is loaded."""
    return replace(
        idle,
        hot_outlet=hot.temperature,
        cold_outlet=cold.temperature,
        rows=tuple(replace(row, duty_per_pipe=0.0) for row in idle.rows),
        changes=tuple(Change(stream, np.zeros(len(idle.rows))) for stream in (hot, cold)),
    ).judged([warning("bypassed", True, "both streams bypass the bundle")])
