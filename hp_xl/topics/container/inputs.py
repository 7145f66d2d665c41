"""The inputs that every kind of pipe has: its sizes, its material and its loading."""

from functools import lru_cache

from hp_core.common import constants
from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.words import Words
from hp_core.container.stress import CAPS
from hp_core.properties.materials import MATERIALS, Material
from hp_core.properties.stock import SERIES, stock_tubes
from hp_xl import units
from hp_xl.calls.descriptions import describe, read_description
from hp_xl.calls.inputs import BUILT, LESS, MORE, PROCESS, Input, Text, one_of

OVERRIDES = (
    Input("conductivity", units.CONDUCTIVITY, "Replaces the material's typical conductivity", None, (0, 5000)),
    Input(
        "ultimate_strength", units.STRESS, "At the highest temperature; replaces the typical value", None, (1e6, 5e9)
    ),
    Input("elastic_modulus", units.STRESS, "Replaces the material's typical modulus", None, (1e8, 1e12)),
    Input("density", units.DENSITY, "Replaces the material's typical density", None, (100, 25000)),
    Input("allowable_stress", units.STRESS, "At the highest temperature; replaces the code's value", None, (1e5, 2e9)),
)


@lru_cache(maxsize=256)
def read_material(text: str) -> Material:
    """A name, or a name with overrides: "copper (conductivity 380 W/m K)"."""
    name, _, overrides = text.partition("(")
    return MATERIALS[name].overridden(**read_description(overrides.rstrip(") "), OVERRIDES))


def describe_material(material: Material) -> str:
    name, _, overrides = describe(material.name, OVERRIDES, material.overrides).partition(": ")
    return f"{name} ({overrides})" if overrides else name


_DIAMETERS = (1e-4, 0.6)
_LENGTHS = (0.0, 400.0)

MATERIAL = Input(
    "material",
    Text(read_material, tuple(MATERIALS.items)),
    "Wall material",
    aliases=("wall material", "tube material"),
    sheet=BUILT,
)
DUTY = Input(
    "duty",
    units.POWER,
    "Heat that one pipe carries",
    aliases=("heat load", "power"),
    worse=MORE,
    sheet=PROCESS,
    met_by="duty",
    threshold="max_power",
)
OUTER_DIAMETER = Input(
    "outer_diameter",
    units.SIZE,
    "The tube's outside diameter",
    plausible=_DIAMETERS,
    aliases=("OD", "outside diameter"),
    stock=lambda series: (tube.outer_diameter for tube in stock_tubes(series)),
    sheet=BUILT,
)
INNER_DIAMETER = Input(
    "inner_diameter", units.SIZE, "The tube's bore", plausible=_DIAMETERS, aliases=("ID", "bore", "inside diameter")
)
WALL_THICKNESS = Input(
    "wall_thickness",
    units.SIZE,
    "The thickness of the tube's wall",
    plausible=(1e-5, 0.03),
    aliases=("wall",),
    stock=lambda series: (tube.wall_thickness for tube in stock_tubes(series)),
    worse=LESS,
    sheet=BUILT,
    threshold="min_wall_thickness",
)
FLATTENED_THICKNESS = Input(
    "flattened_thickness",
    units.SIZE,
    "The outside thickness after flattening; leave it blank for a round pipe",
    None,
    (1e-4, 0.2),
    sheet=BUILT,
)
EVAPORATOR_LENGTH = Input("evaporator_length", units.LENGTH, "The heated length", plausible=_LENGTHS, sheet=BUILT)
ADIABATIC_LENGTH = Input(
    "adiabatic_length", units.LENGTH, "The length between the two ends", plausible=_LENGTHS, sheet=BUILT
)
CONDENSER_LENGTH = Input("condenser_length", units.LENGTH, "The cooled length", plausible=_LENGTHS, sheet=BUILT)
LENGTHS = (EVAPORATOR_LENGTH, ADIABATIC_LENGTH, CONDENSER_LENGTH)
MAX_TEMPERATURE = Input(
    "max_temperature",
    units.TEMPERATURE,
    "The highest that the pipe can ever see, with its cooling stopped",
    aliases=("maximum temperature", "design temperature"),
    worse=MORE,
    might_be=85.0,
)
OUTSIDE_PRESSURE = Input(
    "outside_pressure", units.PRESSURE, "Absolute pressure around the pipe", 101325.0, sheet=PROCESS
)
GRAVITY = Input(
    "gravity",
    units.ACCELERATION,
    'In m/s², or as "0.38 g", moon or mars; 0 in orbit',
    constants.GRAVITY,
    (0, 1e6),
    aliases=("acceleration",),
    sheet=PROCESS,
)
MIN_TEMPERATURE = Input(
    "min_temperature",
    units.TEMPERATURE,
    "The lowest that the pipe can see when idle, to check for freezing",
    None,
    aliases=("minimum temperature",),
    worse=LESS,
    sheet=PROCESS,
    might_be=-20.0,
)
CORROSION_ALLOWANCE = Input(
    "corrosion_allowance",
    units.SIZE,
    "Added to the wall and the caps; none if blank",
    None,
    (0, 0.015),
    worse=MORE,
    sheet=BUILT,
)
MILL_TOLERANCE = Input(
    "mill_tolerance",
    units.FRACTION,
    "By how much the wall may fall short; if blank, 12.5% for pipe and 0 for tube",
    None,
    (0, 0.5),
    worse=MORE,
    sheet=BUILT,
)
MAX_SLENDERNESS = Input(
    "max_slenderness",
    units.NUMBER,
    Words("Length over diameter of a designed tube; if blank, 150 for tubes under {size}", size=(38, "mm")),
    None,
)
ALLOWED_DROP = Input(
    "allowed_temperature_drop",
    units.TEMPERATURE_DIFFERENCE,
    Words(
        "From wall to wall; if blank, a design aims for {drop} at {hot} with a wick, {plain} without, and more if hot",
        plain=(17, "dK"),
        drop=(10, "dK"),
        hot=(ZERO_CELSIUS + 60, "K"),
    ),
    None,
    worse=LESS,
    met_by="temperature_drop wall_temperature_drop pipe_drop",
)
CAP = Input("cap", one_of(CAPS), "Shape of the end caps: flat or hemispherical", "flat", sheet=BUILT)
TUBE_SERIES = Input("tube_series", one_of(SERIES), "Stock to choose from: any, metric, inch or pipe", "any")
MESH = Input("mesh", units.MESH, "Wires per inch of the screen", plausible=(0, 1.4e5), aliases=("mesh number",))
DESIGN_MARGIN = Input(
    "design_margin",
    units.FRACTION,
    "By how much every limit must exceed the duty: 0.3 is 30%",
    0.3,
    (0, 9.99),
    aliases=("margin", "required margin"),
    worse=MORE,
    met_by="margin summer_margin",
)
