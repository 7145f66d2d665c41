"""The container of a design: a tube from stock where a size is left open, and its caps."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TypeVar

from hp_core.common.errors import InputError, require, require_positive
from hp_core.common.findings import FAULT, STALL, Finding, Remedy, doubt, fault, warning, worded
from hp_core.common.numerics import Real
from hp_core.common.words import Words
from hp_core.container.compatibility import another_material
from hp_core.container.stress import CAPS, Loading, bore, collapse_pressure
from hp_core.properties.fluid import Fluid
from hp_core.properties.stock import SAME_SIZE, Tube, find_tube, next_plate, stock_tubes

# The thinnest walls that are welded and handled in practice, in metres: typical values.
_THINNEST = {"carbon steel": 1.2e-3, "aluminium": 0.8e-3, "aluminium 6063": 0.8e-3, "Pyrex": 1e-3}
LOWER_MAX = Remedy("a lower max temperature", less="max_temperature", concedes=True, means="if it never gets hotter")
STRONGER = another_material(None)._replace(words="a stronger material")
ROUNDER = Remedy("a greater flattened thickness", "flattening", more="flattened_thickness")
THICKER_WALL = Remedy("a thicker wall", "wall", more="wall_thickness")
_THICKER_CAPS = Remedy("thicker caps", "cap", more="cap_thickness")
_SMALLER = Remedy("a smaller tube", "bore", less="outer_diameter")
# The code allows at most two thirds of the yield stress, so up to here a face cannot fold right through.
_CAVING = 1.5
_Built = TypeVar("_Built")


@dataclass(frozen=True)
class Envelope:
    """A tube and two caps under their loading. `walls` are the tubes from which a blank wall was chosen."""

    loading: Loading
    tube: Tube
    cap: str
    cap_thickness: float
    walls: tuple[Tube, ...] = ()
    cap_chosen: bool = False

    @classmethod
    def closed(cls, loading: Loading, tube: Tube, cap: str = "flat", thickness: float | None = None) -> "Envelope":
        """A cap left open is the next stock plate, and no thinner than the wall it is welded to."""
        loading, chosen = _on(loading, tube), thickness is None
        if thickness is None:
            least = float(loading.least_cap(tube.outer_diameter, cap, tube.wall_thickness))
            thickness = next_plate(max(least, tube.wall_thickness))
        require_positive("cap_thickness", thickness, "m")
        return cls(loading, tube, CAPS[cap], thickness, cap_chosen=chosen)

    def under(self, loading: Loading, thinnest: float = 0.0) -> "Envelope":
        """With its blank wall and caps chosen again for another loading, and the wall no thinner than `thinnest`."""
        tube = _thinnest_that_holds(loading, [t for t in self.walls if t.wall_thickness >= thinnest] or [self.tube])
        closed = self.closed(loading, tube, self.cap, None if self.cap_chosen else self.cap_thickness)
        return replace(closed, walls=self.walls)

    def settled(
        self, build: Callable[["Envelope"], tuple[_Built, Loading]], thinnest: float = 0.0
    ) -> tuple[_Built, "Envelope"]:
        """What `build` makes in this tube, and the wall and caps that hold the loading of its charge.

        The wall sets the bore, the bore the charge, and the charge the wall. This ends, because after its first
        change the wall can only thicken.
        """
        envelope = self
        while True:
            built, loading = build(envelope)
            tube, envelope = envelope.tube, envelope.under(loading, thinnest)
            if envelope.tube == tube:
                return built, envelope
            thinnest = envelope.tube.wall_thickness

    def flattened(self, thickness: Real | None) -> "Envelope":
        """Pressed to this thickness, or round for None. A blank wall is chosen again."""
        if thickness == self.loading.flattened_thickness:
            return self
        return self.under(replace(self.loading, flattened_thickness=thickness))

    @property
    def chosen(self) -> set[str]:
        return {size for size, is_open in (("wall", self.walls), ("cap", self.cap_chosen)) if is_open}

    @property
    def wall_stress(self) -> float:
        wall = self.loading.remaining_wall(self.tube.wall_thickness)
        return float(self.loading.wall_stress(self.tube.outer_diameter, wall))

    @property
    def collapse_pressure(self) -> float:
        sizes = self.tube.outer_diameter, self.loading.remaining_wall(self.tube.wall_thickness)
        return float(collapse_pressure(*sizes, self.loading.material, self.loading.temperature))

    @property
    def least_wall(self) -> float | None:
        """None if no wall of this material holds the pressure."""
        with suppress(InputError):
            return float(self.loading.least_wall(self.tube.outer_diameter))
        return None

    @property
    def least_cap(self) -> float:
        return float(self.loading.least_cap(self.tube.outer_diameter, self.cap, self.tube.wall_thickness))

    @property
    def wall_margin(self) -> float:
        return float(self.loading.wall_margin(self.tube.outer_diameter, self.tube.wall_thickness))

    @property
    def cap_margin(self) -> float:
        tube = self.tube
        return float(self.loading.cap_margin(tube.outer_diameter, self.cap_thickness, self.cap, tube.wall_thickness))

    def mass(self, length: float) -> float:
        outer, inner = self.tube.outer_diameter, self.tube.inner_diameter
        cap_area = math.pi * outer**2 / (4 if self.cap == "flat" else 2)
        volume = math.pi / 4 * (outer**2 - inner**2) * length + 2 * cap_area * self.cap_thickness
        return float(self.loading.material.density() * volume)

    def findings(self, fluid: Fluid | None = None) -> list[Finding]:
        """Why it does not hold. Empty if it holds. With the `fluid`, only materials that suit it are remedies."""
        return [each.during(STALL) for each in self._weaknesses(another_material(fluid), LOWER_MAX)]

    def _weaknesses(self, *easier: Remedy) -> Iterator[Finding]:
        loading = self.loading
        name, hot = loading.material.name, (loading.temperature, "K")
        if loading.past_code and not loading.rules.textbook:
            text = f"the code allows {name} only up to {{limit}}, and the wall is at {{hot}}"
            yield fault("too-hot-for-code", True, text, *easier, limit=(loading.material.code_limit, "K"), hot=hot)
        if self.wall_margin < -1e-9:
            least, held = self.least_wall, (loading.design_pressure / 1e6, "MPa")
            need = "no wall is thick enough" if least is None else Words("it needs {wall}", wall=(1000 * least, "mm"))
            if loading.flattened_thickness is not None:
                yield self._on_flat_faces(need)
            else:
                lead = "the thickest stock wall" if self.walls else "the wall"
                text = f"{lead} is too thin for the pressure in a stall, {{held}} at {{hot}}: {{need}}"
                yield fault("thin-wall", True, text, THICKER_WALL, _SMALLER, *easier, held=held, hot=hot, need=need)
        if self.cap_margin < -1e-9:
            text = "the caps are too thin for the pressure: they need {cap}"
            sized = Remedy("caps that are sized for it", sets=(("max_temperature", float(loading.temperature) + 1),))
            yield fault("thin-cap", True, text, _THICKER_CAPS, sized, cap=(1000 * self.least_cap, "mm"))

    def _on_flat_faces(self, need: str) -> Finding:
        loading, stiffer = self.loading, (THICKER_WALL, ROUNDER, _SMALLER)
        held = float(loading.design_pressure) * (1 + self.wall_margin)
        if loading.pressure > held:
            text = "the wall's flat faces would bulge under {pressure} at {hot}: {need}"
            at = {"pressure": (loading.pressure / 1e6, "MPa"), "hot": (loading.temperature, "K")}
            return fault("faces-bulge", True, text, *stiffer, LOWER_MAX, need=need, **at)
        if loading.crushing_pressure > _CAVING * held:
            text = "the wall's flat faces would cave in on the vacuum inside: {need}"
            return fault("faces-cave", True, text, *stiffer, need=need)
        text = "the vacuum inside may dent the wall's flat faces, unless the wick props them: by itself {need}"
        return doubt("faces-dent", True, text, *stiffer, need=need)

    def faults(self) -> list[str]:
        return worded(self.findings(), FAULT, self.chosen)


def on_unknown_stall(given: float | None, used: Real, taken: str = "the wall is checked") -> Iterator[Finding]:
    text = f"no max temperature is given, so {taken} at {{used}} only; if the cooling can stop, give the heat "
    unknown = warning("no-max-temperature", given is None, text + "source's temperature", used=(used, "K"))
    yield unknown.during(STALL).assuming("a max temperature of {used}")


def fixed_tube(outer_diameter: float | None, wall_thickness: float | None, inner_diameter: float | None) -> Tube | None:
    """The tube that two of these sizes fix; None with fewer than two."""
    if outer_diameter is not None:
        require_positive("outer_diameter", outer_diameter, "m")
    if wall_thickness is not None:
        require_positive("wall_thickness", wall_thickness, "m")
    if inner_diameter is not None:
        require_positive("inner_diameter", inner_diameter, "m")
        if outer_diameter is not None:
            implied = (outer_diameter - inner_diameter) / 2
            sizes = {"outer": (outer_diameter, "m"), "inner": (inner_diameter, "m")}
            require(
                implied > 0,
                "inner_diameter is {inner}; it must be under the outer_diameter, {outer}",
                about="inner_diameter outer_diameter",
                **sizes,
            )
            require(
                wall_thickness is None or abs(wall_thickness - implied) < 1e-5,
                "outer_diameter {outer} and inner_diameter {inner} disagree with the wall_thickness; give two of them",
                about="outer_diameter inner_diameter wall_thickness",
                **sizes,
            )
            wall_thickness = implied
        elif wall_thickness is not None:
            outer_diameter = inner_diameter + 2 * wall_thickness
    if outer_diameter is None or wall_thickness is None:
        return None
    return _made_to_size(outer_diameter, wall_thickness)


def candidate_tubes(
    loading: Loading,
    outer_diameter: float | None = None,
    wall_thickness: float | None = None,
    inner_diameter: float | None = None,
    series: str = "any",
) -> list[Tube]:
    """The tubes that a design may choose from, smallest first, keeping every size that is given.

    Two given sizes fix the tube. Otherwise each diameter comes with its thinnest stock wall that
    holds the pressure, or its thickest if none does, so that the check can say by how much it fails.
    """
    sizes = outer_diameter, wall_thickness, inner_diameter, series
    return [_thinnest_that_holds(loading, walls) for walls in _walls_by_size(loading.material.name, *sizes)]


def candidate_envelopes(
    loading: Loading,
    outer_diameter: float | None = None,
    wall_thickness: float | None = None,
    inner_diameter: float | None = None,
    series: str = "any",
    cap: str = "flat",
    cap_thickness: float | None = None,
) -> list[Envelope]:
    """The candidate tubes, closed. Each remembers its other walls, for when the real charge is known."""
    wall_open = wall_thickness is None and None in (outer_diameter, inner_diameter)
    return [
        replace(
            Envelope.closed(loading, _thinnest_that_holds(loading, walls), cap, cap_thickness),
            walls=tuple(walls) if wall_open else (),
        )
        for walls in _walls_by_size(loading.material.name, outer_diameter, wall_thickness, inner_diameter, series)
    ]


def _walls_by_size(
    material: str, outer_diameter: float | None, wall_thickness: float | None, inner_diameter: float | None, series: str
) -> list[list[Tube]]:
    if tube := fixed_tube(outer_diameter, wall_thickness, inner_diameter):
        return [[tube]]
    stock = stock_tubes(series)
    if wall_thickness is not None:
        outers = sorted({tube.outer_diameter for tube in stock if tube.outer_diameter > 3 * wall_thickness})
        require(
            bool(outers),
            "wall_thickness is {wall}, too thick for any stock tube",
            about="wall_thickness",
            wall=(wall_thickness, "m"),
        )
        tubes = [_made_to_size(outer, wall_thickness) for outer in outers]
        return [[tube] for tube in [tube for tube in tubes if tube.series != "made to size"] or tubes]

    def workable(tubes: list[Tube]) -> list[Tube]:
        return [tube for tube in tubes if tube.wall_thickness >= _THINNEST.get(material, 0.0)]

    if outer_diameter is not None:
        like = min(stock, key=lambda tube: abs(tube.outer_diameter - outer_diameter)).outer_diameter
        walls = [tube.wall_thickness for tube in stock if abs(tube.outer_diameter - like) < SAME_SIZE / 2]
        walls = [wall for wall in walls if 2 * wall < outer_diameter] or [outer_diameter / 4]
        tubes = [_made_to_size(outer_diameter, wall) for wall in walls]
        return [workable(tubes) or [max(tubes, key=lambda tube: tube.wall_thickness)]]
    if inner_diameter is not None:
        like = min(stock, key=lambda tube: abs(tube.inner_diameter - inner_diameter)).outer_diameter
        walls = [tube.wall_thickness for tube in stock if tube.outer_diameter == like]
        tubes = [_made_to_size(inner_diameter + 2 * wall, wall) for wall in walls]
        return [workable(tubes) or [max(tubes, key=lambda tube: tube.wall_thickness)]]
    by_size: dict[float, list[Tube]] = {}
    for tube in workable(list(stock)):
        by_size.setdefault(tube.outer_diameter, []).append(tube)
    return list(by_size.values())


def _on(loading: Loading, tube: Tube) -> Loading:
    scheduled = tube.series == "pipe"
    return loading if loading.scheduled_pipe == scheduled else replace(loading, scheduled_pipe=scheduled)


def _made_to_size(outer_diameter: float, wall_thickness: float) -> Tube:
    bore(outer_diameter, wall_thickness)
    if stock := find_tube(outer_diameter, wall_thickness):
        return Tube(stock.name, stock.series, outer_diameter, wall_thickness)
    name = f"{outer_diameter * 1000:.4g} x {wall_thickness * 1000:.3g} mm (not stock)"
    return Tube(name, "made to size", outer_diameter, wall_thickness)


def _thinnest_that_holds(loading: Loading, tubes: Sequence[Tube]) -> Tube:
    *thinner, thickest = sorted(tubes, key=lambda tube: tube.wall_thickness)
    holding = (t for t in thinner if _on(loading, t).wall_margin(t.outer_diameter, t.wall_thickness) >= 0)
    return next(holding, thickest)
