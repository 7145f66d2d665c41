"""The best stock designs for a duty over a range of temperature and tilt."""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count as counter
from typing import NamedTuple

import numpy as np

from hp_core.common.cautions import silenced
from hp_core.common.constants import ATMOSPHERE, GRAVITY
from hp_core.common.errors import InputError, require, require_between, require_not_negative, require_positive
from hp_core.common.findings import DOUBT, FAULT, count
from hp_core.common.names import options
from hp_core.common.numerics import Array, Real
from hp_core.common.progress import tracked
from hp_core.container.compatibility import COMPATIBLE, INCOMPATIBLE, RATED_FLUIDS, compatibility
from hp_core.container.envelope import Envelope, candidate_envelopes
from hp_core.container.stress import Loading, WallRules
from hp_core.pipe import vapour
from hp_core.pipe.bounds import USUAL_BOUNDS, Bounds, usual_drop
from hp_core.pipe.checks import PipeInUse
from hp_core.properties.fluid import Fluid, Saturation
from hp_core.properties.fluid_facts import FLUID_FACTS
from hp_core.properties.fluids import get_fluid
from hp_core.properties.materials import MATERIALS, Material
from hp_core.properties.operating_range import require_rising
from hp_core.wicked.candidates import candidate_wicks, usual_structures
from hp_core.wicked.checks import examine
from hp_core.wicked.design import USUAL_FILL, Design, Requirement, formable
from hp_core.wicked.limits import DEFAULT_METHODS, Methods, all_limits
from hp_core.wicked.pipe import Pipe
from hp_core.wicked.resistance import resistances
from hp_core.wicked.shape import STRAIGHT, Shape
from hp_core.wicked.uncertainty import Tolerances, rough_low
from hp_core.wicked.wicks import Screen, Wick

GOALS = options("goal", "mass", "temperature drop", "margin", aliases={"weight": "mass", "drop": "temperature drop"})
_TEMPERATURES = 5  # evenly spaced, with both ends
_THICKEST_WICK = 4e-3  # m
_SIFTED = 400  # candidates whose bands are estimated at a time
_MOST_CONFIRMED = 10  # for one fluid, material and structure
_CHOSEN = frozenset({"bore", "wall", "cap", "depth", "pores"})


@dataclass(frozen=True)
class Service:
    """The duty, to be carried with `margin` to spare at every temperature in the range and up to the tilt."""

    duty: float
    temperatures: tuple[float, float]
    lengths: tuple[float, float, float]
    adverse_tilt: float = 0.0
    margin: float = 0.3
    max_outer_diameter: float | None = None
    max_temperature: float | None = None  # for the pressure; the top of the range if not given
    outside_pressure: float = ATMOSPHERE
    methods: Methods = DEFAULT_METHODS
    allowed_drop: float | None = None  # what is usual for the temperature if not given
    bounds: Bounds = USUAL_BOUNDS
    tolerances: Tolerances = Tolerances()  # noqa: RUF009
    rules: WallRules = WallRules()  # noqa: RUF009
    shape: Shape = STRAIGHT
    gravity: float = GRAVITY


class Found(NamedTuple):
    """Margin and temperature drop are the worst over the ranges."""

    fluid: Fluid
    envelope: Envelope
    wick: Wick
    mass: float
    temperature_drop: float
    margin: float
    governing: str


def search(
    service: Service,
    goal: str = "mass",
    fluid: Fluid | None = None,
    material: Material | None = None,
    most: int | None = None,
) -> list[Found]:
    """The best design for each fluid, material and wick structure, best first. Empty if none works.

    Each would be a plain PASS at every temperature, within the bounds of an automatic design. Only pairs known to be
    compatible are tried, unless both the fluid and the material are given.
    """
    goal = GOALS[goal]
    low, high = service.temperatures
    require_positive("duty", service.duty, "W")
    require_not_negative("design_margin", service.margin)
    require_rising(low, high)
    require_between("adverse_tilt", service.adverse_tilt, -np.pi / 2, np.pi / 2, "rad")
    require_not_negative("gravity", service.gravity, "m/s²")
    if fluid is not None:
        fluid.saturation(np.array([low, high]))
    found: list[Found] = []
    queue: list[tuple[float, int, list[Design], Iterator[tuple[float, list[Design]]]]] = []
    order = counter()

    def offer(candidates: Iterator[tuple[float, list[Design]]]) -> None:
        if candidate := next(candidates, None):
            heapq.heappush(queue, (candidate[0], next(order), candidate[1], candidates))

    with silenced():
        for pair in tracked(_pairs(service, fluid, material), "Fluids and materials"):
            for candidates in _search_pair(service, goal, *pair):
                offer(candidates)
        # Sampling a band is slow, so only those that reach the head of the queue are confirmed.
        while queue and len(found) != most:
            _, _, designs, others = heapq.heappop(queue)
            if confirmed := _confirmed(designs):
                found.append(confirmed)
            else:
                offer(others)
    return sorted(found, key=lambda design: _cost(goal, design.mass, design.temperature_drop, design.margin))


def _cost(goal: str, mass: Real, drop: Real, margin: Real) -> Real:
    return {"mass": mass, "temperature drop": drop, "margin": -margin}[goal]


def _pairs(service: Service, fluid: Fluid | None, material: Material | None) -> list[tuple[Fluid, Material]]:
    if fluid is not None and material is not None:
        require(compatibility(fluid, material) != INCOMPATIBLE, f"{fluid.name} and {material.name} are incompatible")
        return [(fluid, material)]
    low, high = service.temperatures
    nearby = [
        n for n in RATED_FLUIDS if FLUID_FACTS[n].useful_low - 30 <= high and low <= FLUID_FACTS[n].useful_high + 30
    ]
    fluids = [fluid] if fluid else [get_fluid(name) for name in tracked(nearby, "Fluids")]
    # No wick is made of carbon steel.
    materials = [material] if material else [each for each in MATERIALS.items.values() if each.name != "carbon steel"]
    return [(f, m) for f in fluids for m in materials if compatibility(f, m) == COMPATIBLE]


def _search_pair(
    service: Service, goal: str, fluid: Fluid, material: Material
) -> Iterator[Iterator[tuple[float, list[Design]]]]:
    """For each structure, its candidates."""
    (low, high), length = service.temperatures, sum(service.lengths)
    try:
        states = [fluid.saturation(float(t)) for t in np.unique(np.linspace(low, high, _TEMPERATURES))]
        hottest = max(service.max_temperature or high, high)
        loading = Loading.sealed(fluid, material, hottest, service.outside_pressure, service.rules).within_code()
        envelopes = [
            envelope
            for envelope in service.bounds.offered(
                formable(candidate_envelopes(loading), service.shape, length), length
            )
            if envelope.tube.outer_diameter <= (service.max_outer_diameter or 1) + 1e-9 and envelope.wall_margin >= 0
            if not count(service.bounds.on_tube(envelope.tube.outer_diameter, length, _CHOSEN), DOUBT)
        ]
    except InputError:  # frozen, supercritical, or too hot for the metal
        return
    for structure in usual_structures(fluid, material, length) if envelopes else ():
        wicks = candidate_wicks(structure, material)
        few = wicks.layers <= service.bounds.layers if isinstance(wicks, Screen) else True
        yield _candidates(service, goal, states, envelopes, wicks.select(few & (wicks.thickness <= _THICKEST_WICK)))


def _candidates(
    service: Service, goal: str, states: Sequence[Saturation], envelopes: Sequence[Envelope], wicks: Wick
) -> Iterator[tuple[float, list[Design]]]:
    """The likeliest tubes and wicks, best first: each one's cost, and its design at each temperature."""
    bores = np.array([envelope.tube.inner_diameter for envelope in envelopes])
    outers = np.array([envelope.tube.outer_diameter for envelope in envelopes])
    thicknesses = (outers - bores) / 2
    shells = np.array([envelope.mass(sum(service.lengths)) for envelope in envelopes])
    # The static head peaks just short of upright.
    tilts = np.minimum(np.arctan2(sum(service.lengths), bores), service.adverse_tilt)
    loading = envelopes[0].loading

    def pipes(tube: Array, wick: Array) -> Pipe:
        return Pipe(
            bores[tube],
            wicks.select(wick),
            *service.lengths,
            tilts[tube],
            service.gravity,
            service.shape,
            thicknesses[tube],
        )

    heights = np.asarray(service.shape.bore_height(bores, thicknesses))
    tube, wick = np.nonzero(np.asarray(wicks.fill(heights[:, None]) <= USUAL_FILL))
    margin, drop = np.full(len(tube), np.inf), np.zeros(len(tube))
    for state in states:
        if not len(tube):
            return
        pipe = pipes(tube, wick)
        inside = resistances(state, pipe, outers[tube], loading.material, service.duty, service.methods.textbook)
        margin = np.minimum(margin, all_limits(state, pipe, service.methods).least / service.duty - 1)
        drop = np.maximum(drop, service.duty * inside.total)
        walls = inside.walls(state, service.duty)
        found = examine(PipeInUse(state, pipe, service.duty, *walls, loading, methods=service.methods))
        works = (margin >= service.margin) & (count(found, FAULT) + count(found, DOUBT) == 0)
        works &= service.duty * inside.total <= (service.allowed_drop or usual_drop(state.temperature))
        works &= vapour.mach_number(state, pipe.vapour_area, service.duty) <= vapour.DESIGN_MACH
        tube, wick, margin, drop = tube[works], wick[works], margin[works], drop[works]
    if not len(tube):
        return
    pipe = pipes(tube, wick)
    costs = np.asarray(_cost(goal, shells[tube] + pipe.wick_mass + pipe.charge(states[0]), drop, margin))
    ranked, left = np.argsort(costs, kind="stable"), _MOST_CONFIRMED
    for start in range(0, len(ranked), _SIFTED):
        some = ranked[start : start + _SIFTED]
        pipe = pipes(tube[some], wick[some])
        lows = [rough_low(state, pipe, service.methods, service.tolerances) for state in (states[0], *states[1:][-1:])]
        for index in some[np.array(lows).min(axis=0) >= service.duty].tolist():
            needs = [_requirement(service, state, float(tilts[tube[index]])) for state in states]
            shell, lining = envelopes[tube[index]], wicks.select(int(wick[index]))
            yield float(costs[index]), [Design(need, shell, lining, _CHOSEN) for need in needs]
            if not (left := left - 1):
                return


def _requirement(service: Service, state: Saturation, tilt: float) -> Requirement:
    asked = service.duty, service.lengths, tilt, service.margin, service.methods, service.allowed_drop
    judged = service.max_temperature, None, service.bounds, service.tolerances
    return Requirement(state, *asked, *judged, shape=service.shape, gravity=service.gravity)


def _confirmed(designs: list[Design]) -> Found | None:
    """With the wall that the heaviest charge and the hottest evaporator need, if it passes at every temperature."""
    envelope = max((design.charged().envelope for design in designs), key=lambda each: each.loading.vapour_pressure)
    designs = [replace(design, envelope=envelope) for design in designs]
    for design in designs:
        if design.adequacy < 1 or any(finding.bars_pass for finding in design.findings):
            return None
    tightest = min(designs, key=lambda design: float(design.margin))
    drop = max(float(design.temperature_drop) for design in designs)
    figures = float(designs[0].mass), drop, float(tightest.margin), tightest.limits.governing
    return Found(tightest.requirement.state.fluid, envelope, tightest.wick, *figures)
