"""What a solved bundle does to its streams' phases: where it is wet, frosts, boils or condenses, and what is amiss."""

import math

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.errors import show
from hp_core.exchanger.passages import Duct
from hp_core.exchanger.rows import RowModel, Rows
from hp_core.exchanger.soundness import name_rows
from hp_core.exchanger.two_phase import TwoPhasePassage, critical_flux
from hp_core.exchanger.wet import WetPassage
from hp_core.properties.streams.moisture import gas_of
from hp_core.properties.streams.stream import ACID_DOUBT, Stream

DRY, WET, FROST, BOILING, CONDENSING = "dry", "wet", "frost", "boiling", "condensing"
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

    def _rows(self, *surfaces: str) -> list[int]:
        return [row for row, surface in enumerate(self.surfaces, 1) if surface in surfaces]

    def frost_margin(self) -> float | None:
        """Frost needs a surface under both 0 °C and the frost point."""
        stream, working = self._cooled.stream, self._duties != 0
        if gas_of(stream.substance) is None or stream.dew_point is None or not working.any():
            return None
        return float(self._surface[working].min()) - min(ZERO_CELSIUS, stream.dew_point)

    def effectiveness(self) -> float:
        """The duty over the least at which either stream would reach the other's inlet, with no more water drained."""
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

    def faults(self) -> list[str]:
        found = []
        if frosted := self._rows(FROST):
            found.append(f"frost grows in {name_rows(frosted)}, and the rating holds only until it builds up")
        acid_checked = self.model.bundle.minimum_wall is not None
        for name, passage, duct, trial, change in zip(
            _NAMES, self.model.passages, self.ducts, self.solved.trials, self.changes, strict=True
        ):
            stream = passage.stream
            if not stream.mass_flow:
                continue
            if isinstance(passage, WetPassage):
                caution(stream.medium.sour and not acid_checked, ACID_DOUBT)
                stream.medium.raise_cautions(np.append(stream.temperature, duct.outlet))
            elif isinstance(passage, TwoPhasePassage) and passage.changing(trial):
                found += change.leaving.check_reaching(name, change.leaving.temperature)
                found += self._two_phase_faults(name, passage, change.flows)
            else:
                found += stream.check_reaching(name, duct.outlet, acid_checked)
        return found

    def _two_phase_faults(self, name: str, passage: TwoPhasePassage, flows: np.ndarray) -> list[str]:
        stream, found = passage.stream, []
        at = f"{show(passage.saturation.temperature, 'K')} and {show(stream.pressure, 'Pa')}"
        if stream.vessel and passage.boils != (stream.enthalpy_rise > 0):
            work, than = ("boil", "hotter") if stream.enthalpy_rise > 0 else ("condense", "colder")
            return [f"the {name} stream would {work} at {at}, and the other stream is no {than} than that"]
        if flows.any() and stream.outlet_vapour_fraction is None and stream.vapour_fraction is None:
            does, cure = ("boils", "raise") if passage.boils else ("condenses", "lower")
            found.append(
                f"{flows.sum() / stream.mass_flow:.1%} of the {name} stream {does}, at {at}: {cure} its pressure or "
                f"raise its flow, or give the {name} outlet vapour fraction if that is meant"
            )
        burnout = critical_flux(passage.saturation) if passage.boils else None
        flux = np.abs(self._duties) * (flows > 0) / (passage.bank.tubes_per_row * passage.bank.bare_area)
        if burnout and len(close := np.flatnonzero(flux > _CLEAR_OF_BURNOUT * burnout)):
            found.append(
                f"in {name_rows((close + 1).tolist())} the {name} stream boils at up to {flux.max() / burnout:.0%} "
                "of Zuber's critical flux, and vapour may blanket the pipes: lengthen them in that duct"
            )
        caution(
            bool(flows.any()) and not stream.vessel,
            f"where the {name} stream is in two phases, its pressure drop is that of an even mixture, which is rough",
        )
        return found

    def raise_cautions(self) -> None:
        if wet := self._rows(WET, FROST):
            caution(
                True,
                f"water condenses in {name_rows(wet)} of the {_NAMES[self.model.cooled]} duct, which needs a drain; "
                "the pressure drop is that of dry surfaces, and wet ones have more",
            )
        stream = self._cooled.stream
        caution(
            stream.medium.name == "air"
            and stream.dew_point is None
            and self.duty != 0
            and self._surface.min() < ZERO_CELSIUS,
            f"a wall in the {_NAMES[self.model.cooled]} duct is under 0 °C; give the air's humidity, for frost",
        )

    def wall_changes(self) -> list[str]:
        """Those that the rating does not follow."""
        found = []
        for name, passage, duct, trial in zip(_NAMES, self.model.passages, self.ducts, self.solved.trials, strict=True):
            if self.duty and not passage.water and not passage.changing(trial):
                found += wall_changes(name, passage.stream, duct)
        return found
