"""What a solved bundle does to its streams' phases: where it is wet, frosts, boils or condenses, and what is amiss."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hp_core.common.cautions import report
from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.findings import FAULT, Finding, Remedy, doubt, fault, note, ranked, warning, worded
from hp_core.exchanger.passages import Duct
from hp_core.exchanger.rows import RowModel, Rows
from hp_core.exchanger.two_phase import TwoPhasePassage, critical_flux
from hp_core.exchanger.wet import WetPassage
from hp_core.properties.streams.moisture import gas_of
from hp_core.properties.streams.stream import Stream

DRY, WET, FROST, BOILING, CONDENSING = "dry", "wet", "frost", "boiling", "condensing"
FROST_CONTROL = Remedy("frost control", sets=(("frost_control", "bypass"), ("frost_control", "preheat")))
FEWER_ROWS = Remedy("fewer rows", "rows", less="rows")
_NAMES = ("hot", "cold")
_CLEAR_OF_BURNOUT = 0.5  # of Zuber's flux, which is for a lone surface; a bundle's own vapour lowers it


def wall_changes(name: str, stream: Stream, duct: Duct) -> list[str]:
    """In words, where the stream would change phase on the pipes, even if its bulk does not."""
    return stream.medium.phase_changes(f"a wall in the {name} duct", duct.wall, "is at")


class Phases:
    def __init__(self, model: RowModel, solved: Rows):
        self.model, self.solved = model, solved
        self.ducts = solved.hot, solved.cold
        running = bool(model.hot.mass_flow and model.cold.mass_flow)
        self._duties = solved.duty * running
        self.duty = float(self._duties.sum()) + 0.0
        self.changes = tuple(
            passage.change(duct, trial, sign * self._duties)
            for passage, duct, trial, sign in zip(model.passages, self.ducts, solved.trials, (1, -1), strict=True)
        )
        cooled = model.cooled
        self._cooled = model.passages[cooled]
        self._surface = self._cooled.surface(self.ducts[cooled], solved.trials[cooled])
        self.condensate, boiled = self.changes[cooled].flows, self.changes[1 - cooled].flows
        moist = np.where(self._surface < ZERO_CELSIUS, FROST, WET) if self._cooled.water else CONDENSING
        self.surfaces: list[str] = np.where(self.condensate > 0, moist, np.where(boiled > 0, BOILING, DRY)).tolist()

    def _rows(self, *surfaces: str) -> tuple[int, ...]:
        return tuple(row for row, surface in enumerate(self.surfaces, 1) if surface in surfaces)

    def frost_margin(self) -> float | None:
        """Frost needs a surface under both 0 °C and the frost point."""
        stream, working = self._cooled.stream, self._duties != 0
        if gas_of(stream.substance) is None or stream.dew_point is None or not working.any():
            return None
        return float(self._surface[working].min()) - min(ZERO_CELSIUS, stream.dew_point)

    def effectiveness(self) -> float:
        """Q/Qmax, with no more water drained."""
        most = []
        for passage, other, change, trial in zip(
            self.model.passages, self.model.passages[::-1], self.changes, self.solved.trials, strict=True
        ):
            stream, toward = passage.stream, other.temperature
            if stream.vessel:
                most.append(math.inf)
            elif passage.changing(trial):
                entering = stream.saturation.enthalpy(stream.temperature, stream.vapour_fraction)
                most.append(stream.mass_flow * abs(stream.saturation.enthalpy(toward) - entering))
            elif change.latent:
                most.append(abs(self.duty) + abs(float(change.leaving.heat_to(toward))))
            else:
                most.append(abs(float(stream.heat_to(toward))))
        return abs(self.duty) / min(most) if self.duty else 0.0

    def pinch(self) -> float:
        """The least difference between the streams, at the rows' edges and where either begins to change phase."""
        hot, cold = self.ducts
        hot_edges = np.append(hot.inlet, hot.outlet[-1])
        counterflow = self.model.bundle.counterflow
        edges = (
            hot_edges,
            np.append(cold.outlet, cold.inlet[-1]) if counterflow else np.append(cold.inlet[0], cold.outlet),
        )
        differences = np.abs(edges[0] - edges[1]).tolist()
        for place, (passage, trial) in enumerate(zip(self.model.passages, self.solved.trials, strict=True)):
            if isinstance(passage, TwoPhasePassage) and not passage.stream.vessel:
                levels = np.append(passage.temperature, trial.level_out[passage.order])[passage.order]
                along = passage.enthalpy(levels)
                rising = np.argsort(along)
                for corner in (0.0, passage.saturation.latent_heat):
                    if along.min() < corner < along.max():
                        other = np.interp(corner, along[rising], edges[1 - place][rising])
                        differences.append(abs(float(other) - passage.saturation.temperature))
        return min(differences)

    def findings(self) -> Iterator[Finding]:
        bundle, model = self.model.bundle, self.model
        frosted, wet, duct_name = self._rows(FROST), self._rows(WET, FROST), bundle.duct_names[model.cooled]
        text = "frost grows, and the rating holds only until it builds up"
        yield replace(fault("frost", bool(frosted), text, FROST_CONTROL, FEWER_ROWS), rows=frosted)
        text = "water condenses, which needs a drain; the pressure drop is that of dry surfaces, and wet ones have more"
        yield replace(
            (note if bundle.casing.condensing else warning)("wet", bool(wet), text), rows=wet, place=duct_name
        )
        stream = self._cooled.stream
        dry_air = stream.medium.name == "air" and stream.dew_point is None and self.duty != 0
        text = f"a wall in the {duct_name} is below freezing; give the air's humidity, for frost"
        yield warning("humidity-unknown", dry_air and self._surface.min() < ZERO_CELSIUS, text)
        for name, passage, duct, trial, change in zip(
            _NAMES, model.passages, self.ducts, self.solved.trials, self.changes, strict=True
        ):
            stream = passage.stream
            if not stream.mass_flow:
                continue
            if isinstance(passage, WetPassage):
                stream.medium.raise_cautions(np.append(stream.temperature, duct.outlet))
            elif isinstance(passage, TwoPhasePassage) and passage.changing(trial):
                yield from change.leaving.on_reaching(name, change.leaving.temperature)
                yield from self._on_two_phases(name, passage, change.flows)
            else:
                yield from stream.on_reaching(name, duct.outlet)
        pressed = Remedy("a higher pressure", more="cold_pressure")
        yield from (doubt("wall-changes-phase", True, change, pressed) for change in self.wall_changes())

    def _on_two_phases(self, name: str, passage: TwoPhasePassage, flows: np.ndarray) -> Iterator[Finding]:
        stream, pressure = passage.stream, f"{name}_pressure"
        higher, lower = Remedy("a higher pressure", more=pressure), Remedy("a lower pressure", less=pressure)
        at = {"boiling": (passage.saturation.temperature, "K"), "pressure": (stream.pressure / 1e3, "kPa")}
        if stream.vessel and passage.boils != (stream.enthalpy_rise > 0):
            work, than, cure = ("boil", "hotter", lower) if stream.enthalpy_rise > 0 else ("condense", "colder", higher)
            text = (
                f"the {name} stream would {work} at {{boiling}} and {{pressure}}, and the other is no {than} than that"
            )
            yield fault("no-phase-change", True, text, cure, **at)
            return
        if flows.any() and stream.outlet_vapour_fraction is None and stream.vapour_fraction is None:
            does, cure = ("boils", higher) if passage.boils else ("condenses", lower)
            text = f"{{share}} of the {name} stream {does}, at {{boiling}}; "
            text += "if that is meant, give its outlet vapour fraction"
            more = Remedy("more flow", more=f"{name}_mass_flow {name}_volume_flow", concedes=True)
            yield fault(
                "unmeant-phase-change", True, text, cure, more, share=(flows.sum() / stream.mass_flow, "%"), **at
            )
        if burnout := critical_flux(passage.saturation) if passage.boils else None:
            share = np.abs(self._duties) * (flows > 0) / (passage.bank.tubes_per_row * passage.bank.bare_area * burnout)
            close = tuple((np.flatnonzero(share > _CLEAR_OF_BURNOUT) + 1).tolist())
            text = (
                f"the {name} stream boils at up to {{share}} of Zuber's critical flux, and vapour may blanket the pipes"
            )
            longer = Remedy(
                "longer pipes in that duct", more="condenser_length" if name == "cold" else "evaporator_length"
            )
            yield replace(fault("burnout", bool(close), text, longer, share=(share.max(), "%")), rows=close)
        text = f"where the {name} stream is in two phases, its pressure drop is that of an even mixture, which is rough"
        yield note("two-phase-drop", bool(flows.any()) and not stream.vessel, text)

    def faults(self) -> list[str]:
        return worded(ranked(self.findings()), FAULT)

    def raise_cautions(self) -> None:
        report(each for each in self.findings() if not each.bars_pass)

    def wall_changes(self) -> list[str]:
        """Those that the rating does not follow."""
        found = []
        for name, passage, duct, trial in zip(_NAMES, self.model.passages, self.ducts, self.solved.trials, strict=True):
            if self.duty and not passage.water and not passage.changing(trial):
                found += wall_changes(name, passage.stream, duct)
        return found
