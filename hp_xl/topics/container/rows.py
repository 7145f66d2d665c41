"""The container's rows, which the wicked and the wickless kinds share."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from hp_core.common.cautions import caution, silenced
from hp_core.common.errors import InputError, require
from hp_core.common.words import Words
from hp_core.container.compatibility import compatibility_source
from hp_core.container.envelope import Envelope, candidate_envelopes
from hp_core.container.stress import STORAGE_TEMPERATURE, Loading, WallRules
from hp_core.properties.fluid import Fluid
from hp_core.properties.materials import Material
from hp_xl import units
from hp_xl.calls.inputs import BUILT, LESS, TEXT, Input
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Result
from hp_xl.moves import keep_old_paths
from hp_xl.topics.container import inputs as p

_LARGEST_USUAL = 0.17  # m
_FROM_STOCK = "Leave blank to have it chosen from stock"
_CONDUCTIVITY, _STRENGTH, _MODULUS, _DENSITY, _ALLOWABLE = p.OVERRIDES

TUBE_INPUTS = (
    p.OUTER_DIAMETER.optional(None, _FROM_STOCK),
    p.WALL_THICKNESS.optional(None, _FROM_STOCK),
    p.INNER_DIAMETER.optional(None, "The bore, which you may give instead of the outer diameter or the wall thickness"),
    p.TUBE_SERIES,
    p.CAP,
    Input(
        "cap_thickness",
        units.SIZE,
        _FROM_STOCK,
        None,
        (1e-5, 0.2),
        worse=LESS,
        sheet=BUILT,
        threshold="min_cap_thickness",
    ),
    p.CORROSION_ALLOWANCE,
    p.MILL_TOLERANCE,
)
MATERIAL_INPUTS = (
    _ALLOWABLE,
    _STRENGTH,
    _CONDUCTIVITY.named("wall_conductivity"),
    _MODULUS,
    _DENSITY.named("wall_density"),
)
PIPE_ANSWER = (
    "in a {tube} tube the {governing_limit} limit is {max_power} against a duty of {duty}, a margin of {margin}"
)
SCREENING = "Wall and cap sizes are screening figures, not a pressure-vessel code calculation."

ENVELOPE_RESULTS = (
    Result("tube", TEXT, "The smallest sensible stock tube that does the duty, where its size is left blank"),
    Result("outer_diameter", units.SIZE, "From stock"),
    Result("wall_thickness", units.SIZE, "The thinnest stock wall that holds, or else the thickest"),
    Result("inner_diameter", units.SIZE, "do − 2t"),
    Result(
        "max_temperature",
        units.TEMPERATURE,
        Words("Not given, so the highest in normal running, or {hot} if more", hot=(STORAGE_TEMPERATURE, "K")),
    ),
    Result("max_pressure", units.PRESSURE, "The vapour pressure there, or the charge's own once no liquid is left"),
    Result("charge_density", units.DENSITY, "The charge over the pipe's free volume", on_template=False),
    Result(
        "design_pressure",
        units.STRESS,
        "P: the max pressure less the outside one, or a full vacuum if more",
    ),
    Result("ultimate_strength", units.STRESS),
    Result("allowable_stress", units.STRESS),
    Result("corrosion_allowance", units.SIZE, "None was given", on_template=False),
    Result("mill_tolerance", units.FRACTION, "12.5% for pipe; a tube's wall is taken as its least", on_template=False),
    Result("wall_stress", units.STRESS, "P do/2t on the wall less its allowances; Lamé's formula from t = 0.1 do"),
    Result("collapse_pressure", units.STRESS, "2E (t/do)³/(1 − ν²); must be 3 times the outside pressure"),
    Result(
        "min_wall_thickness", units.SIZE, "For bursting or collapse, with the corrosion allowance and mill tolerance"
    ),
    Result("wall_margin", units.FRACTION, "Against bursting or collapse, beyond the safety factors"),
    Result("min_cap_thickness", units.SIZE, "Flat: di (C P/S)^½, by ASME VIII UG-34. Hemispherical: P do/4S, or Lamé"),
    Result("cap_thickness", units.SIZE, "The next stock plate, no thinner than the wall"),
    Result("elastic_modulus", units.STRESS, on_template=False),
    Result("wall_conductivity", units.CONDUCTIVITY),
    Result("compatibility", TEXT, "From life tests and makers' tables; a pair that they lack is unknown"),
)


def wall_material(case: Case) -> Material:
    return case["material"].overridden(
        ultimate_strength=case["ultimate_strength"],
        conductivity=case["wall_conductivity"],
        elastic_modulus=case["elastic_modulus"],
        density=case["wall_density"],
        allowable_stress=case["allowable_stress"],
    )


def wall_rules(case: Case, textbook: bool = False) -> WallRules:
    return WallRules(case["corrosion_allowance"], case["mill_tolerance"], textbook)


def envelopes(
    case: Case, running_temperature: float, textbook: bool = False, sizes: Sequence[Any] = ()
) -> list[Envelope]:
    """What the design may choose from. `running_temperature` is the highest that the inputs imply.

    `sizes` stand in for the case's outer diameter, wall and bore.
    """
    hottest = case.get("max_temperature", max(running_temperature, STORAGE_TEMPERATURE))
    require(
        hottest >= running_temperature - 1e-9,
        "max_temperature is {given}; it must be at least the {running} that the pipe sees in running",
        about="max_temperature",
        given=(hottest, "K"),
        running=(running_temperature, "K"),
    )
    caution(
        hottest < STORAGE_TEMPERATURE - 1e-9,
        "the wall is checked only up to {hottest}; the charged pipe must never be stored or carried any warmer",
        "storage-temperature",
        hottest=(hottest, "K"),
    )
    material, rules = wall_material(case), wall_rules(case, textbook)
    with silenced():  # the design has its say once it knows the charge
        loading = Loading.sealed(case["fluid"], material, hottest, case["outside_pressure"], rules)
        outer, wall, inner = sizes or case.pick("outer_diameter", "wall_thickness", "inner_diameter")
        return candidate_envelopes(loading, outer, wall, inner, *case.pick("tube_series", "cap", "cap_thickness"))


def envelope_values(envelope: Envelope, temperature: float, charge_density: float | None = None) -> dict[str, Any]:
    loading, tube = envelope.loading, envelope.tube
    caution(
        tube.outer_diameter > _LARGEST_USUAL,
        "the tube is {size} across, which is unusually large: is its unit right?",
        "unusual-size",
        size=(tube.outer_diameter, "m"),
    )
    strength = None
    with suppress(InputError):  # with an allowable stress given, the wall may be hotter than our strengths go
        strength = loading.material.ultimate_strength(loading.temperature)
    return {
        "tube": tube.name,
        "outer_diameter": tube.outer_diameter,
        "wall_thickness": tube.wall_thickness,
        "inner_diameter": tube.inner_diameter,
        "max_temperature": loading.temperature,
        "max_pressure": loading.vapour_pressure,
        "design_pressure": loading.design_pressure,
        "charge_density": charge_density,
        "ultimate_strength": strength,
        "corrosion_allowance": loading.corrosion_allowance,
        "mill_tolerance": loading.mill_tolerance,
        "allowable_stress": loading.allowable_stress,
        "wall_stress": envelope.wall_stress,
        "collapse_pressure": envelope.collapse_pressure,
        "min_wall_thickness": envelope.least_wall,
        "wall_margin": envelope.wall_margin,
        "min_cap_thickness": envelope.least_cap,
        "cap_thickness": envelope.cap_thickness,
        "elastic_modulus": loading.material.elastic_modulus(loading.temperature),
        "wall_conductivity": loading.material.conductivity(temperature),
    }


def material_sources(material: Material, textbook: bool = False, fluid: Fluid | None = None) -> dict[str, str]:
    allowable = (
        f"The lesser of a quarter of the ultimate strength and the code's: {material.source('allowable_stress')}"
    )
    by_textbook = {
        "allowable_stress": "A quarter of the ultimate strength, as in the textbook",
        "min_cap_thickness": "The textbook's. Flat: P do²/8t². Hemispherical: P do/4t, or Lamé's formula",
    }
    methods = by_textbook if textbook else {"allowable_stress": allowable}
    if fluid is not None and (source := compatibility_source(fluid, material)):
        methods["compatibility"] = source
    return methods | {
        "ultimate_strength": f"{material.name}: {material.source('ultimate_strength')}",
        "elastic_modulus": f"{material.name}: {material.source('elastic_modulus')}",
        "wall_conductivity": f"{material.name}: {material.source('conductivity')}",
    }


keep_old_paths(__name__)
