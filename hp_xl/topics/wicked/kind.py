"""A heat pipe with a wick, designed or checked."""

from collections.abc import Mapping
from typing import Any

from hp_core.common.cautions import caution
from hp_core.common.errors import InputError, require
from hp_core.common.findings import status_of
from hp_core.container.compatibility import worst_compatibility
from hp_core.pipe import vapour
from hp_core.pipe.bounds import Bounds
from hp_core.properties.stock import SINTERED_PIPES, sintered_pipe
from hp_core.wicked.assessment import assess
from hp_core.wicked.boiling import boiling_onset, greatest_flux
from hp_core.wicked.candidates import candidate_wicks, usual_structures
from hp_core.wicked.design import Design, Requirement, design_pipe
from hp_core.wicked.limits import Methods, all_limits
from hp_core.wicked.search import Service, search
from hp_core.wicked.stock_pipes import design_from_stock
from hp_core.wicked.uncertainty import Tolerances
from hp_core.wicked.wicks import Wick
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Columns, Kind, Solution, Tables, columns_of
from hp_xl.topics.container import rows as envelope_rows
from hp_xl.topics.container.build_sheet import BUILD_SHEET
from hp_xl.topics.fluids.rows import limit_values, state_sources, state_values, sweep_columns
from hp_xl.topics.wicked.build_sheet import build_sheet
from hp_xl.topics.wicked.design_tables import FOUND_COLUMNS, found_row
from hp_xl.topics.wicked.examples import EXAMPLES, ORDINARY
from hp_xl.topics.wicked.inputs import STRUCTURES, TOLERANCES, Structure, describe_wick, structure_of
from hp_xl.topics.wicked.models_used import models_used
from hp_xl.topics.wicked.placing import gravity_values, ground_test_columns, read_shape, read_tilt, shape_values
from hp_xl.topics.wicked.rows import ANY, GROUPS, ROW_NAMES, SECTIONS, STEPS, STOCK, TABLES

_ALTERNATIVES = 8
_SHAPED_GROOVES = (
    "The grooves' share",
    "From the flow solved over the groove's outline",
    "Chi's formula, on the opening",
)
_WICK_METHODS = {
    "screen": ("rc = 1/2N", "ε = 1 − 1.05πNd/4", "K = d²ε³/122(1 − ε)²", "Rayleigh's formula for wires in liquid"),
    "sintered": ("rc = 0.41 rs", "A typical value", "K = rs²ε³/37.5(1 − ε)²", "Alexander: kl (kw/kl)^((1 − ε)^0.59)"),
    "packed": ("rc = 0.41 rs", "A typical value", "K = rs²ε³/37.5(1 − ε)²", "Maxwell's formula for spheres in liquid"),
    "grooves": ("rc = the width", "ε = width/pitch", "K = 2ε rh²/fRe", "Chi's formula for the evaporator's grooves"),
    "trapezoidal": ("rc = the opening, or more if the walls lean apart", *_SHAPED_GROOVES),
    "re-entrant": ("rc = the slot's width", *_SHAPED_GROOVES),
    "annular": ("The screen's", "Gap and screen", "K = gap²/12, on the gap's area", "Gap and screen in series"),
    "artery": ("The screen's", "The lining's", "K = r²/8, on the arteries' area", "Rayleigh's formula for the lining"),
    "measured": ("Given", "Given", "Given", "Given, or else liquid and solid in series"),
}


_BY_TEXTBOOK = {
    "capillary_limit": "Chi: the wick's head equals the losses up to the condenser's far end",
    "boiling_limit": "Chi: 2π Le ke T (2σ/rn − 2σ/rc)/(h ρv ln(ri/rv))",
    "boiling_onset": "The textbook's boiling limit",
    "liquid_loss": "Darcy flow through the wick",
    "gravity_loss": "The static head",
}


_IF_FLATTENED = {
    "wall_stress": "The flat faces as plates: membrane and bending stress over 1.5, on the wall less its allowances",
    "boiling_onset": "As for a round pipe, with the wick on the heated face as a slab",
    "viscous_limit": "Busse: Av rv² h ρv p/(fRe μv Leff), on the hydraulic radius",
    "static_head": "ρl g (w cos ψ + Lt sin ψ), with w the bore's width; open grooves have no w term",
    "collapse_pressure": "Of the tube while it is round; the wall stress covers the flat faces",
}


def _rows_of(structure: Structure) -> dict[str, str]:
    return {size.name: ROW_NAMES.get(size.name, size.name) for size in structure.sizes}


def _wicks(case: Case) -> Wick | list[Wick]:
    chosen = case["wick"]
    if isinstance(chosen, Wick):
        return chosen
    material = case.get("wick_material", case["material"])
    wicks = [
        candidate_wicks(structure.build, material, **{size: case[row] for size, row in _rows_of(structure).items()})
        for structure in (_possible_structures(case) if chosen is ANY else [chosen])
    ]
    return wicks if chosen is ANY else wicks[0]


def _possible_structures(case: Case) -> list[Structure]:
    """Those that are usually made, unless the sizes that are filled in belong to another."""
    known = list(STRUCTURES.items.values())
    sizes = case.named(*(row for structure in known for row in _rows_of(structure).values()))
    given = {row for row in sizes if row in case.given}
    fitting = {structure.build: structure for structure in known if given <= set(_rows_of(structure).values())}
    if not fitting:
        labels = ", ".join(sorted(row.replace("_", " ") for row in given))
        raise InputError(
            f"wick is any, but no one structure has all of these sizes: {labels}; clear some, or name it", about="wick"
        )
    length = sum(case.pick("evaporator_length", "adiabatic_length", "condenser_length"))
    usual = usual_structures(case["fluid"], case.get("wick_material", case["material"]), length)
    return [fitting[build] for build in usual if build in fitting] or list(fitting.values())[:1]


def _design(case: Case, need: Requirement) -> Design:
    loaded = case, case["temperature"], need.methods.textbook
    if case["wick"] is not STOCK:
        return design_pipe(need, envelope_rows.envelopes(*loaded), _wicks(case))
    copper_and_water = case["fluid"].family == "water" and case["material"].name.startswith("copper")
    require(
        copper_and_water,
        "wick is stock, but the usual sintered pipes are copper and water; choose sintered",
        about="wick",
    )
    outer, wall = case.pick("outer_diameter", "wall_thickness")
    require(
        case["inner_diameter"] is None,
        "wick is stock, so give the outer_diameter and clear the inner_diameter",
        about="wick outer_diameter inner_diameter",
    )
    pipes = SINTERED_PIPES if outer is None else [sintered_pipe(outer)]
    sizes = [(pipe.outer_diameter, pipe.wall_thickness if wall is None else wall, None) for pipe in pipes]
    caution(True, "the stock pipe's wall and wick are typical values; ask its maker for a rating", "typical-wick")
    return design_from_stock(need, [envelope_rows.envelopes(*loaded, size)[0] for size in sizes])


def _needs(values: Mapping[str, Any]) -> tuple[str, ...]:
    return ("pore_radius", "permeability", "porosity") if values["wick"] is STRUCTURES["measured"] else ()


def _solve(case: Case) -> Solution:
    fluid, temperature = case.pick("fluid", "temperature")
    need = Requirement(
        fluid.saturation(temperature),
        case["duty"],
        case.pick("evaporator_length", "adiabatic_length", "condenser_length"),
        read_tilt(case),
        case["design_margin"],
        Methods(*case.pick("method", "nucleation_radius", "sonic_method", "max_heat_flux")),
        case["allowed_temperature_drop"],
        case["max_temperature"],
        case["min_temperature"],
        Bounds(*case.pick("max_slenderness", "max_layers")),
        Tolerances(*case.pick(*(item.name for item in TOLERANCES))),
        case["seed"],
        read_shape(case),
        case["gravity"],
    )
    design = _design(case, need)
    material = design.envelope.loading.material
    compatibility = worst_compatibility(fluid, material, design.wick.material)
    findings = assess(design)
    bands = design.bands
    band_names = ("max_power_low", "max_power_median", "max_power_high", "main_uncertainty")
    values = {
        **_pipe_values(design),
        **shape_values(design),
        **gravity_values(design),
        **dict(zip(band_names, bands["least"], strict=True)),
        **envelope_rows.envelope_values(design.envelope, temperature, float(design.pipe.mean_density(need.state))),
        **state_values(need.state),
        "compatibility": compatibility,
    }
    tables: Tables = {
        "limits": lambda: sweep_columns(need.state, lambda at: all_limits(at, design.pipe, need.methods), need.duty),
        "ground_test": lambda: ground_test_columns(design, KIND.table["ground_test"].rows),
        "uncertainty": columns_of(KIND.table["uncertainty"].columns, [(name, *band) for name, band in bands.items()]),
        "alternatives": lambda: _alternatives(design),
        "build_sheet": lambda: build_sheet(design, status_of(findings)),
    }
    return Solution.assessed(
        findings, envelope_rows.PIPE_ANSWER, values, tables, _methods(design), models_used=models_used(design)
    )


def _methods(design: Design) -> dict[str, str]:
    need, structure = design.requirement, structure_of(design.wick).name
    methods = envelope_rows.material_sources(design.envelope.loading.material, need.methods.textbook, need.state.fluid)
    methods |= state_sources(need.state.fluid)
    methods |= zip(
        ("capillary_radius", "porosity", "permeability", "wick_conductivity"), _WICK_METHODS[structure], strict=True
    )
    if need.methods.sonic == "busse":
        methods["sonic_limit"] = "Busse: 0.474 Av h (ρv p)^½"
    if design.wick.vents:
        methods["boiling_limit"] = "The max heat flux; open grooves vent their bubbles"
    if need.methods.textbook and structure == "sintered":
        methods["wick_conductivity"] = "Maxwell's formula for pores in a solid"
    methods |= {} if need.shape.flattened_thickness is None else _IF_FLATTENED
    return methods | (_BY_TEXTBOOK if need.methods.textbook else {})


def _pipe_values(design: Design) -> dict[str, Any]:
    need, pipe, wick = design.requirement, design.pipe, design.wick
    state, methods = need.state, need.methods
    budget = design.balance.budget(need.duty)
    return {
        **{ROW_NAMES.get(size.name, size.name): getattr(wick, size.name) for size in structure_of(wick).sizes},
        **limit_values(design.limits),
        **{f"{name}_loss": getattr(budget, name) for name in ("liquid", "vapour", "inertia", "gravity")},
        "max_power": design.limits.least,
        "governing_limit": design.limits.governing,
        "margin": design.margin,
        "nucleation_radius": need.methods.nucleation_radius,
        "boiling_onset": boiling_onset(state, pipe, methods.nucleation_radius, methods.textbook),
        "heat_flux": need.duty / pipe.heated_area,
        "max_heat_flux": methods.max_flux or (None if methods.textbook else greatest_flux(state, pipe)),
        "wick": describe_wick(wick),
        "wick_thickness": wick.thickness,
        "capillary_radius": wick.capillary_radius,
        "porosity": wick.porosity,
        "permeability": wick.permeability,
        "wick_conductivity": wick.conductivity_in(
            "evaporator", state.liquid_conductivity, state.temperature, methods.textbook
        ),
        "capillary_pressure": budget.capillary,
        "static_head": design.balance.static_head,
        "spare_pressure": budget.spare,
        "vapour_diameter": pipe.core_diameter,
        "min_vapour_diameter": vapour.least_core_diameter(need.state, need.duty),
        "mach_number": design.mach_number,
        "vapour_reynolds": vapour.reynolds_number(need.state, pipe.vapour_area, pipe.vapour_radius, need.duty),
        "thermal_resistance": design.resistances.total,
        "temperature_drop": design.temperature_drop,
        "charge": pipe.charge(need.state),
        "mass": design.mass,
    }


def _alternatives(design: Design) -> Columns:
    need, loading = design.requirement, design.envelope.loading
    temperature = float(need.state.temperature)
    service = Service(
        need.duty,
        (temperature, temperature),
        need.lengths,
        need.adverse_tilt,
        need.margin,
        max_temperature=float(loading.temperature),
        outside_pressure=float(loading.outside_pressure),
        methods=need.methods,
        allowed_drop=need.allowed_drop,
        bounds=need.bounds,
        tolerances=need.tolerances,
        rules=loading.rules,
        shape=need.shape,
        gravity=need.gravity,
    )
    return columns_of(FOUND_COLUMNS, map(found_row, search(service, most=_ALTERNATIVES)))


KIND = Kind(
    "wicked",
    "Wicked heat pipe",
    "A size left blank is designed from stock; a size filled in is checked.",
    SECTIONS,
    GROUPS,
    _solve,
    ORDINARY,
    (*TABLES, BUILD_SHEET),
    STEPS,
    _needs,
    limits="Steady running only: start-up is not modelled, and trapped gas is for the kind gas-loaded. "
    f"{envelope_rows.SCREENING}",
    aliases=("heat pipe", "wicked pipe"),
    examples=EXAMPLES,
    key_results=("max_power", "governing_limit", "margin", "temperature_drop", "outer_diameter", "charge"),
    main_inputs=(
        "fluid",
        "material",
        "temperature",
        "duty",
        "evaporator_length",
        "adiabatic_length",
        "condenser_length",
        "adverse_tilt",
        "wick",
        "outer_diameter",
    ),
    us_entries={"tube_series": "inch"},
)
