"""The rows of a wicked case: its inputs, results, tables and hand calculation."""

from hp_core.common.names import name_key
from hp_core.common.words import Words
from hp_core.wicked.limits import Limits
from hp_xl import units
from hp_xl.calls.inputs import BUILT, TEXT, Input, Text
from hp_xl.cases.kind import Chart, Result, ResultTable, Step
from hp_xl.topics.container import inputs as p
from hp_xl.topics.container.rows import ENVELOPE_RESULTS, MATERIAL_INPUTS, TUBE_INPUTS
from hp_xl.topics.fluids.inputs import FLUID, TEMPERATURE
from hp_xl.topics.fluids.rows import STATE_RESULTS, limits_table
from hp_xl.topics.wicked import inputs as w
from hp_xl.topics.wicked.design_tables import FOUND_COLUMNS

# A case needs longer names than a wick's own description does.
ROW_NAMES = {
    "root_width": "groove_root_width",
    "thickness": "wick_thickness",
    "width": "groove_width",
    "depth": "groove_depth",
    "pitch": "groove_pitch",
}


def _size(item: Input, structures: str) -> Input:
    return item.named(ROW_NAMES.get(item.name, item.name)).optional(None, structures)


ANY, STOCK = "any", "stock"


def _structure_or_wick(text: str) -> object:
    if ":" in text:
        return w.read_wick(text)
    return {ANY: ANY, STOCK: STOCK}.get(name_key(text)) or w.STRUCTURES[text]


SECTIONS = {
    "Duty": (
        FLUID,
        p.MATERIAL,
        TEMPERATURE,
        p.DUTY,
        p.EVAPORATOR_LENGTH,
        p.ADIABATIC_LENGTH.optional(0.0),
        p.CONDENSER_LENGTH,
        w.ADVERSE_TILT,
        w.ADVERSE_HEIGHT,
        p.GRAVITY,
        p.DESIGN_MARGIN,
        p.MAX_TEMPERATURE.optional(),
        p.MIN_TEMPERATURE,
        p.ALLOWED_DROP,
    ),
    "Tube": TUBE_INPUTS,
    "Shape: blank for a round, straight pipe": w.SHAPE,
    "Wick: blank sizes are designed": (
        Input(
            "wick",
            Text(_structure_or_wick, (ANY, STOCK, *w.STRUCTURES.items)),
            "A structure, any to have one chosen, stock for a usual sintered pipe, or one from HP_SCREEN or its like",
            "screen",
            aliases=("wick type",),
            sheet=BUILT,
        ),
        p.MATERIAL.named("wick_material").optional(None, "What the wick is made of; if blank, the same as the wall"),
        _size(w.MESH, "For a screen, the number of wires in an inch"),
        _size(w.WIRE_DIAMETER, "For a screen, the diameter of its wire"),
        _size(w.LAYERS, "For a screen, the number of wraps; each is two wires thick"),
        _size(w.PARTICLE_DIAMETER, "For a sintered or packed wick, the diameter of its particles"),
        _size(
            w.POROSITY, "The open share of a sintered, packed or measured wick; if blank, 0.5 sintered and 0.38 packed"
        ),
        _size(w.THICKNESS, "The thickness of a sintered, packed or measured wick"),
        _size(w.WIDTH, "For grooves of any shape, the width at the opening"),
        _size(w.DEPTH, "For grooves, their depth; the bore is measured at their roots"),
        _size(w.PITCH, "From groove to groove, at half their depth; if blank, twice the width of a rectangular groove"),
        _size(w.ROOT_WIDTH, "For trapezoidal grooves, the width at the root; if blank, 1.5 times the opening"),
        _size(w.CHANNEL_DIAMETER, "For re-entrant grooves, the diameter of the round channel behind the slot"),
        _size(w.GAP, "For an annular wick, the gap between the wall and the screen"),
        _size(
            w.SCREEN_THICKNESS,
            Words("For an annular or artery wick, the thickness of its screen; {size} if blank", size=(0.3, "mm")),
        ),
        _size(w.SCREEN_POROSITY, "For an annular or artery wick, the open share of its screen; 0.6 if blank"),
        _size(w.PORE_RADIUS, "For an annular, artery or measured wick, the radius of the pores that pump the liquid"),
        _size(w.ARTERY_DIAMETER, "For an artery wick, the diameter of each artery"),
        _size(w.ARTERIES, "For an artery wick, the number of arteries"),
        _size(w.PERMEABILITY, "For a measured wick, its permeability"),
        _size(
            w.WET_CONDUCTIVITY,
            "For a measured wick, its conductivity when soaked; if blank, the least that it could be",
        ),
    ),
    "Bounds on a design": (p.MAX_SLENDERNESS, w.MAX_LAYERS),
    "Methods and overrides": (
        w.METHOD,
        w.SONIC_METHOD,
        w.NUCLEATION_RADIUS,
        w.MAX_HEAT_FLUX,
        p.OUTSIDE_PRESSURE,
        *MATERIAL_INPUTS,
    ),
    "Uncertainty": (*w.TOLERANCES, w.SEED),
}

_DESIGNED = "Chosen by the design"
_OTHER_SIZES = (
    w.PARTICLE_DIAMETER,
    w.WIDTH,
    w.DEPTH,
    w.PITCH,
    w.ROOT_WIDTH,
    w.CHANNEL_DIAMETER,
    w.GAP,
    w.SCREEN_THICKNESS,
    w.SCREEN_POROSITY,
    w.PORE_RADIUS,
    w.ARTERY_DIAMETER,
    w.ARTERIES,
)

GROUPS = {
    "Limits": (
        Result("max_power", units.POWER, "The least of the five limits"),
        Result("governing_limit", TEXT, "The least of the five limits"),
        Result("margin", units.FRACTION, "Max power / duty − 1"),
        Result("capillary_limit", units.POWER, "The wick's head equals the losses over the worst stretch of the pipe"),
        Result("sonic_limit", units.POWER, "Levy: Av ρv h [γRT/2(γ+1)]^½"),
        Result("entrainment_limit", units.POWER, "Av h (σ ρv/2r_hs)^½"),
        Result("boiling_limit", units.POWER, "The onset of boiling, or the max heat flux if that is less"),
        Result("viscous_limit", units.POWER, "Busse: Av rv² h ρv p/(16 μv Leff)"),
        Result("transport_capability", units.TRANSPORT, "The capillary limit times the effective length"),
        Result("nucleation_radius", units.FINE_SIZE, "rn, a typical value"),
        Result(
            "boiling_onset",
            units.POWER,
            "2π Le ke ΔT/ln(ri/rv), with ΔT = Tsat(p + 2σ/rn − 2σ/rc) − T",
            "Onset of boiling",
        ),
        Result("heat_flux", units.HEAT_FLUX, "The duty over the evaporator's bore"),
        Result("max_heat_flux", units.HEAT_FLUX, "Makers' figure for water; a typical value for other fluids"),
        Result("max_adverse_tilt", units.ANGLE, "Where the capillary limit falls to the duty"),
        Result(
            "max_power_low",
            units.POWER,
            "5th percentile from the tolerances, without the methods' own error",
            "Max power, 5th percentile",
        ),
        Result("max_power_median", units.POWER, "50th percentile", "Max power, median"),
        Result("max_power_high", units.POWER, "95th percentile", "Max power, 95th percentile"),
        Result("main_uncertainty", TEXT, "The tolerance that moves the max power most"),
    ),
    "Shape": (
        Result("flattened_width", units.SIZE, "H + π(D − H)/2, since the perimeter stays"),
        Result("min_flattened_thickness", units.SIZE, "Where the wick closes the vapour's way", "Crushed shut at"),
        Result("bend_radius", units.SIZE, "3 diameters, the least by a maker's rule (Celsia)"),
        Result("heated_fraction", units.FRACTION, "The bore's perimeter, less any far flat face"),
        Result("cooled_fraction", units.FRACTION, "The bore's perimeter, less any far flat face"),
        Result("bend_loss", units.FRACTION, "Off every limit: 2.5% for each 45°, by a maker's rule (Celsia)"),
    ),
    "Tilt, and a test on the ground": (
        Result("adverse_tilt", units.ANGLE, "From the adverse height, if that is given", on_template=False),
        Result("adverse_height", units.SIZE, "Lt sin ψ"),
        Result("static_wicking_height", units.SIZE, "2σ/(rc ρl g), on Earth"),
        Result("max_test_height", units.SIZE, "The adverse height at which the capillary limit on Earth is the duty"),
    ),
    "Wick": (
        Result("wick", TEXT, "The thinnest that does the duty, where its sizes are left blank"),
        Result("mesh", units.MESH, "From stock, with 2σ/rc about twice the static head or more"),
        Result("wire_diameter", units.SIZE, "The stock wire of that mesh"),
        Result("layers", units.COUNT, "The fewest that give the margin, and the duty at the 5th percentile"),
        *(Result(ROW_NAMES.get(s.name, s.name), s.type, _DESIGNED, on_template=False) for s in _OTHER_SIZES),  # type: ignore[arg-type]
        Result("wick_thickness", units.SIZE, "From the wick's sizes"),
        Result("capillary_radius", units.FINE_SIZE, "rc, from the wick's sizes"),
        Result("porosity", units.FRACTION, "ε, from the wick's sizes"),
        Result("permeability", units.PERMEABILITY, "K, from the wick's sizes"),
        Result("wick_conductivity", units.CONDUCTIVITY, "ke of the soaked wick, in the evaporator"),
    ),
    "Pressure budget at the duty": (
        Result("capillary_pressure", units.PRESSURE_DIFFERENCE, "2σ/rc"),
        Result("static_head", units.PRESSURE_DIFFERENCE, "ρl g (di cos ψ + Lt sin ψ); open grooves have no di term"),
        Result(
            "liquid_loss", units.PRESSURE_DIFFERENCE, "Flow through the wick, with the vapour's drag on open grooves"
        ),
        Result("vapour_loss", units.PRESSURE_DIFFERENCE, "Chi's friction, laminar or turbulent, with compressibility"),
        Result(
            "inertia_loss", units.PRESSURE_DIFFERENCE, "1.33 Q²/(Av² ρv h²); recovered if the wet point is the far end"
        ),
        Result("gravity_loss", units.PRESSURE_DIFFERENCE, "The static head over the worst stretch"),
        Result("spare_pressure", units.PRESSURE_DIFFERENCE, "Capillary pressure less the four losses"),
    ),
    "Vapour": (
        Result("vapour_diameter", units.SIZE, "The bore less the wick; across the flat faces if it is flattened"),
        Result("vapour_area", units.SECTION, "Av"),
        Result("hydraulic_diameter", units.SIZE, "4 Av over its perimeter", on_template=False),
        Result("min_vapour_diameter", units.SIZE, "For Mach 0.2: [20 Q/(π ρv h √(γRT))]^½"),
        Result("mach_number", units.NUMBER, "At the evaporator's exit"),
        Result("vapour_reynolds", units.NUMBER, "2 rv Q/(Av μv h)", "Vapour Reynolds number"),
    ),
    "Temperature drop and charge": (
        Result("thermal_resistance", units.RESISTANCE, "Wall and wet wick at each end, and the vapour, in series"),
        Result("temperature_drop", units.TEMPERATURE_DIFFERENCE, "Outside wall to outside wall, at the duty"),
        Result("charge", units.CHARGE, "Soaks the wick and fills the core with vapour, with no excess"),
        Result("mass", units.MASS, "Tube, caps, wick and fluid"),
    ),
    "Container": ENVELOPE_RESULTS,
    "Fluid at the vapour temperature": STATE_RESULTS,
}

TABLES = (
    limits_table(Limits._fields, "temperature"),
    ResultTable(
        "ground_test",
        "Ground test",
        (
            Result("adverse_height", units.SIZE),
            Result("adverse_tilt", units.ANGLE),
            Result("capillary_limit", units.POWER),
            Result("transport_capability", units.TRANSPORT, title="Capability"),
            Result("max_power", units.POWER),
            Result("duty", units.POWER),
        ),
        16,
        (
            Chart(
                "Heat carried on the ground",
                "adverse_height",
                ("capillary_limit", "duty"),
                "Heat carried",
                guides=("duty",),
            ),
        ),
        "In the Earth's gravity, with the evaporator's end raised above the condenser's. Near level, a puddle of "
        "spare liquid can make a real test read higher.",
    ),
    ResultTable(
        "uncertainty",
        "Uncertainty of the limits",
        (
            Result("limit", TEXT),
            Result("low", units.POWER, title="5th percentile"),
            Result("median", units.POWER),
            Result("high", units.POWER, title="95th percentile"),
            Result("main_input", TEXT, title="Matters most"),
        ),
        len(Limits._fields) + 1,
        note="Seeded samples of the tolerances. The band does not include the error of the methods themselves.",
    ),
    ResultTable(
        "alternatives",
        "Other stock designs, lightest first",
        FOUND_COLUMNS,
        0,
        note="The lightest design for each compatible fluid, material and wick structure, at the same duty, "
        "temperature, lengths, tilt and margin, with typical material figures.",
    ),
)

_PIPE = "{fluid},{temperature},{inner_diameter},{wick},{evaporator_length},{adiabatic_length},{condenser_length}"
_RULES = "{corrosion_allowance},{mill_tolerance},{method},{charge_density}"
_FLAT = "{outside_thickness},{wall_thickness}"
# LibreOffice tells a gravity of 0 from a blank only in a range.
_PLACED = f"{{gravity}}:{{gravity}},{_FLAT},{{bend_angle}},,{{heated_fraction}}"
STEPS = (
    Step("vapour_pressure", 'HP_PROP({fluid},"pressure",{temperature})', "Pa", "1. The fluid's state"),
    Step("merit_number", 'HP_PROP({fluid},"merit_number",{temperature})', "W/m²"),
    Step("min_vapour_diameter", "HP_MINCORE({fluid},{temperature},{duty})", "m", "2. The core for Mach 0.2"),
    Step(
        "wall",
        "HP_MATERIAL({material},{wall_conductivity},,{elastic_modulus},,{allowable_stress})",
        "",
        "3. Wall and caps",
    ),
    # A round pipe is one that is flattened to its own diameter.
    Step("outside_thickness", "IF(ISNUMBER({flattened_thickness}),{flattened_thickness},{outer_diameter})", "m"),
    Step(
        "min_wall_thickness",
        "HP_MINWALL({fluid},{max_temperature},{outer_diameter},{wall},{outside_pressure},"
        + _RULES
        + ",{outside_thickness})",
        "m",
    ),
    Step(
        "min_cap_thickness",
        "HP_MINCAP({fluid},{max_temperature},{outer_diameter},{wall},{cap},{outside_pressure},{wall_thickness},"
        + _RULES
        + ")",
        "m",
    ),
    Step("remaining_wall", "{wall_thickness}*(1-{mill_tolerance})-{corrosion_allowance}", "m"),
    Step("wall_stress", "HP_FLATSTRESS({design_pressure},{outer_diameter},{remaining_wall},{outside_thickness})", "Pa"),
    Step("capillary_radius", 'HP_WICKPROP({wick},"capillary_radius")', "m", "4. The wick"),
    Step("permeability", 'HP_WICKPROP({wick},"permeability")', "m²"),
    Step("wick_conductivity", 'HP_WICKCOND({fluid},{temperature},{wick},"evaporator",{method})', "W/m K"),
    Step(
        "capillary_limit", f"HP_CAPLIMIT({_PIPE},{{adverse_tilt}},{{method}},{_PLACED})", "W", "5. The capillary limit"
    ),
    Step(
        "sonic_limit",
        f"HP_SONICLIMIT({_PIPE},{{adverse_tilt}},{{sonic_method}},{_PLACED})",
        "W",
        "6. The other four limits",
    ),
    # The textbook has no cap on the flux.
    Step("flux_allowed", "IF(ISNUMBER({max_heat_flux}),{max_heat_flux},1E9)", "W/m²"),
    Step("entrainment_limit", f"HP_ENTRAINLIMIT({_PIPE},{{adverse_tilt}},{_PLACED})", "W"),
    Step(
        "boiling_limit",
        f"HP_BOILLIMIT({_PIPE},{{adverse_tilt}},{{nucleation_radius}},{{method}},{{flux_allowed}},{_PLACED})",
        "W",
    ),
    Step("viscous_limit", f"HP_VISCLIMIT({_PIPE},{{adverse_tilt}},{_PLACED})", "W"),
    Step(
        "max_power",
        f"HP_QMAX({_PIPE},{{adverse_tilt}},{{method}},{{nucleation_radius}},{{sonic_method}},{{flux_allowed}},{_PLACED})",
        "W",
    ),
    Step(
        "temperature_drop",
        f"HP_TEMPDROP({_PIPE},{{duty}},{{wall_thickness}},{{wall}},{{method}},"
        "{outside_thickness},{bend_angle},{heated_fraction},{cooled_fraction})",
        "K",
        "7. Temperature drop and charge",
    ),
    Step("charge", f"HP_CHARGE({_PIPE},{_FLAT})", "kg"),
)
