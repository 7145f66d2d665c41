"""Ranking of working fluids for a range of temperature, and of materials for a fluid."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hp_core.common.cautions import assessment, collect_cautions
from hp_core.common.errors import InputError, require_positive
from hp_core.common.findings import Finding, Remedy, doubt, fault
from hp_core.common.names import options
from hp_core.common.numerics import Real
from hp_core.common.progress import tracked
from hp_core.common.words import Words, joined
from hp_core.container.compatibility import BEST_FIRST, compatibility, compatibility_note, on_compatibility
from hp_core.properties.fluid import Fluid, Saturation
from hp_core.properties.fluid_facts import FLUID_FACTS, FluidFacts
from hp_core.properties.fluids import get_fluid, is_available
from hp_core.properties.material import STRENGTH_FACTOR, Material
from hp_core.properties.materials import MATERIALS
from hp_core.properties.operating_range import on_useful, require_rising
from hp_core.wickless.esdu import film_merit

PIPE_TYPES = options("pipe type", "wicked", "wickless", aliases={"thermosyphon": "wickless"})
MATERIAL_GOALS = options("goal", "weight", "temperature drop", aliases={"mass": "weight"})
STANDINGS = ("in its useful range", "partly in its useful range", "outside its useful range", "unusable")
SUITED, PARTLY, OUTSIDE, UNUSABLE = STANDINGS


def merit_number(state: Saturation, pipe_type: str) -> Real:
    """σ ρl h / μl for a wicked pipe, Φ2 for a wickless one."""
    return state.merit_number if PIPE_TYPES[pipe_type] == "wicked" else film_merit(state)


class RankedFluid(NamedTuple):
    """The merit number is the least over the range. An unusable fluid has a `remark` and no figures."""

    fluid: Fluid
    facts: FluidFacts
    standing: str
    merit: float | None
    low_pressure: float | None
    high_pressure: float | None
    remark: str


def rank_fluids(low: float, high: float, pipe_type: str = "wicked") -> list[RankedFluid]:
    """By merit number, with those in their useful range first: mercury has a fine one at 100 °C, but no vapour."""
    require_positive("low_temperature", low, "K")
    require_rising(low, high)
    pipe_type = PIPE_TYPES[pipe_type]
    names = [name for name in FLUID_FACTS if name != "water-iapws" and is_available(name)]
    ranked = [_rated(name, low, high, pipe_type) for name in tracked(names, "Fluids")]
    return sorted(ranked, key=lambda row: (STANDINGS.index(row.standing), -(row.merit or 0)))


def _rated(name: str, low: float, high: float, pipe_type: str) -> RankedFluid:
    fluid, facts = get_fluid(name), FLUID_FACTS[name]
    if low < fluid.freezing_temperature - 1e-9 or high >= fluid.critical_temperature:
        reason = fluid.too_hot if high >= fluid.critical_temperature else fluid.too_cold
        return RankedFluid(fluid, facts, UNUSABLE, None, None, None, reason)
    try:
        with collect_cautions() as doubts:
            state = fluid.saturation(np.linspace(low, high, 9))
            merit, pressure = np.min(merit_number(state, pipe_type)), np.asarray(state.pressure)
    except InputError:
        return RankedFluid(fluid, facts, UNUSABLE, None, None, None, "a property is not known here")
    suited = facts.useful_low - 1e-6 <= low and high <= facts.useful_high + 1e-6
    standing = SUITED if suited else PARTLY if facts.useful_low < high and low < facts.useful_high else OUTSIDE
    remark = "some properties are estimated or extrapolated" if doubts else ""
    return RankedFluid(fluid, facts, standing, float(merit), pressure[0], pressure[-1], remark)


class RankedMaterial(NamedTuple):
    """`weight` is ρ/strength (low is good) and `conductance` k·strength (high is good); None past the code's table.

    The strength is four times the allowable stress: the ultimate strength, or less where the code allows less.
    """

    name: str
    compatibility: str
    weight: float | None
    conductance: float | None
    remark: str


def _figures(material: Material, temperature: float) -> tuple[float, float]:
    strength = STRENGTH_FACTOR * float(material.allowable_stress(temperature))
    return float(material.density() / strength), float(material.conductivity(temperature) * strength)


def rank_materials(fluid: Fluid, temperature: float, goal: str = "weight") -> list[RankedMaterial]:
    """Compatible first, then unknown, then incompatible; within each, by weight or by temperature drop."""
    require_positive("temperature", temperature, "K")
    by_weight = MATERIAL_GOALS[goal] == "weight"
    ranked = []
    for material in MATERIALS.items.values():
        rating, remark = compatibility(fluid, material), compatibility_note(fluid, material)
        try:
            with collect_cautions() as doubts:
                figures = _figures(material, temperature)
            ranked.append(
                RankedMaterial(material.name, rating, *figures, joined("; ", filter(None, (remark, *doubts))))
            )
        except InputError:
            uncoded = Words("above {limit} it needs your own allowable stress", limit=(material.code_limit, "K"))
            reason = "too hot for it" if temperature > material.temperature_limit else uncoded
            ranked.append(RankedMaterial(material.name, rating, None, None, reason))

    def order(row: RankedMaterial) -> tuple[bool, int, float]:
        score = row.weight or 0 if by_weight else -(row.conductance or 0)
        return row.weight is None, BEST_FIRST.index(row.compatibility), score

    return sorted(ranked, key=order)


@assessment
def assess(
    best: RankedFluid, low: float, high: float, fluid: Fluid, material: RankedMaterial | None
) -> Iterator[Finding]:
    """Of the `best` fluid for a range, and the `material` that is found for `fluid`."""
    at = {"low": (low, "K"), "high": (high, "K")}
    narrower = Remedy("a narrower range", more="low_temperature", less="high_temperature", concedes=True)
    if best.standing == UNUSABLE:
        yield fault("no-fluid", True, "no listed fluid is liquid from {low} to {high}", narrower, **at)
        return
    text = f"no fluid's useful range covers {{low}} to {{high}}; the nearest is {best.fluid.name}"
    yield doubt("no-usual-fluid", best.standing != SUITED, text, narrower, **at)
    yield doubt("no-material", material is None, f"no listed material is known to suit {fluid.name} at {{high}}", **at)
    yield from on_useful(fluid, np.array([low, high]))
    if material:
        metal = MATERIALS[material.name]
        yield from on_compatibility(fluid, metal)
        _figures(metal, high)  # for what they warn of
