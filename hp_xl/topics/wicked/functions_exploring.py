"""Search and uncertainty"""

from typing import Any

from hp_core.common.errors import InputError, require, require_positive, require_whole
from hp_core.common.names import options
from hp_core.common.numerics import Real
from hp_core.container.compatibility import check_compatibility
from hp_core.container.stress import STORAGE_TEMPERATURE
from hp_core.pipe.bounds import Bounds
from hp_core.properties.fluid import Fluid
from hp_core.properties.materials import Material
from hp_core.wicked.limits import Methods
from hp_core.wicked.search import GOALS, Service, search
from hp_core.wicked.shape import Shape
from hp_core.wicked.uncertainty import LIMIT_NAMES, Band, Tolerances, limit_bands
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.cells import Grid
from hp_xl.calls.inputs import TABLE, TEXT, Input, one_of
from hp_xl.cases.kind import as_cells
from hp_xl.topics.container.inputs import (
    ALLOWED_DROP,
    DESIGN_MARGIN,
    DUTY,
    FLATTENED_THICKNESS,
    GRAVITY,
    LENGTHS,
    MATERIAL,
    MAX_SLENDERNESS,
    MAX_TEMPERATURE,
    OUTER_DIAMETER,
)
from hp_xl.topics.fluids.inputs import FLUID, TEMPERATURE
from hp_xl.topics.wicked.design_tables import FOUND_COLUMNS, found_row
from hp_xl.topics.wicked.functions import EXAMPLE, FLATTENED, METHODS, TILTED, state_and_pipe
from hp_xl.topics.wicked.inputs import (
    ADVERSE_TILT,
    BEND_ANGLE,
    HEATED_FRACTION,
    MAX_HEAT_FLUX,
    MAX_LAYERS,
    SEED,
    TOLERANCES,
)

_LIMIT = Input("limit", one_of(options("limit", *LIMIT_NAMES)), ", ".join(LIMIT_NAMES), "least")
# Excel allows 255 characters for all of a function's argument names, so these drop their suffix.
_SHORT_TOLERANCES = tuple(
    item.named(f"{name}_tol")
    for name, item in zip(("pore", "permeability", "nucleation", "size"), TOLERANCES, strict=True)
)
_SHORT_SHAPE = (
    FLATTENED[0].named("flattened"),
    FLATTENED[1].named("wall"),
    BEND_ANGLE.named("bends"),
    HEATED_FRACTION.named("heated"),
)
_UNCERTAIN = (
    *TILTED,
    _LIMIT,
    *_SHORT_TOLERANCES,
    SEED,
    *METHODS[:-1],
    MAX_HEAT_FLUX.named("max_flux"),
    GRAVITY,
    *_SHORT_SHAPE,
)


def _band(
    limit: str,
    seed: float,
    method: str,
    nucleation_radius: Real,
    sonic_method: str,
    max_flux: Real | None,
    **given: Any,
) -> Band:
    tolerances = Tolerances(*(given.pop(item.name) for item in _SHORT_TOLERANCES))
    for item, short in zip((*FLATTENED, BEND_ANGLE, HEATED_FRACTION), _SHORT_SHAPE, strict=True):
        given[item.name] = given.pop(short.name)
    methods = Methods(method, nucleation_radius, sonic_method, max_flux)
    return limit_bands(*state_and_pipe(**given), methods, tolerances, seed)[limit]


@cell_function(*_UNCERTAIN, returns=units.POWER, columns=("5th", "50th", "95th"), vectorised=False, example=EXAMPLE)
def HP_LIMITBAND(**given: Any) -> tuple[float, ...]:
    """The 5th, 50th and 95th percentile of a limit, from tolerances on the wick and the sizes."""
    return _band(**given)[:3]


@cell_function(*_UNCERTAIN, returns=TEXT, example=EXAMPLE)
def HP_LIMITDRIVER(**given: Any) -> str:
    """The input whose tolerance moves a limit most."""
    return _band(**given).main_input


@cell_function(
    DUTY,
    TEMPERATURE.named("low_temperature", "The lowest vapour temperature at which the duty is carried"),
    TEMPERATURE.named("high_temperature", "The highest vapour temperature in running"),
    *LENGTHS,
    ADVERSE_TILT.named("adverse_tilt", "The greatest adverse tilt, in degrees"),
    Input("goal", one_of(GOALS), "Rank by mass, temperature drop or margin", "mass"),
    DESIGN_MARGIN,
    OUTER_DIAMETER.named("max_diameter").optional(None, "The largest outer diameter allowed"),
    FLUID.optional(None, "Only this fluid"),
    MATERIAL.optional(None, "Only this material"),
    Input("count", units.COUNT, "How many designs at most", 10.0),
    MAX_TEMPERATURE.optional(None, "For the wall's pressure; if left out, high_temperature or 50 °C"),
    ALLOWED_DROP.named("max_drop"),
    MAX_SLENDERNESS,
    MAX_LAYERS,
    GRAVITY,
    FLATTENED_THICKNESS,
    BEND_ANGLE,
    returns=TABLE,
    example=(100, 50, 90, 0.1, 0.1, 0.2, 5, "mass", 0.3, "12 mm", "water", "copper"),
)
def HP_BESTDESIGNS(
    duty: float,
    low_temperature: float,
    high_temperature: float,
    adverse_tilt: float,
    goal: str,
    design_margin: float,
    max_diameter: float | None,
    fluid: Fluid | None,
    material: Material | None,
    count: float,
    max_temperature: float | None,
    max_drop: float | None,
    max_slenderness: float | None,
    max_layers: float,
    gravity: float,
    flattened_thickness: float | None,
    bend_angle: float,
    **lengths: float,
) -> Grid:
    """The best stock tubes, wicks and compatible fluids for a duty over a range of temperature and tilt.

    The table has one design for each fluid, material and wick structure, in SI units, best first.
    Each passes every check, and its 5th percentile still carries the duty.
    """
    require_whole("count", count)
    if max_diameter is not None:
        require_positive("max_diameter", max_diameter, "m")
    if max_drop is not None:
        require_positive("max_drop", max_drop, "dK")
    hottest = max(high_temperature, STORAGE_TEMPERATURE) if max_temperature is None else max_temperature
    require(hottest >= high_temperature, "max_temperature must be at least the high_temperature")
    evaporator, adiabatic, condenser = (lengths[item.name] for item in LENGTHS)
    service = Service(
        duty,
        (low_temperature, high_temperature),
        (evaporator, adiabatic, condenser),
        adverse_tilt,
        design_margin,
        max_diameter,
        hottest,
        allowed_drop=max_drop,
        bounds=Bounds(max_slenderness, max_layers),
        shape=Shape(flattened_thickness, bend_angle),
        gravity=gravity,
    )
    found = search(service, goal, fluid, material, int(count))
    if not found:
        raise InputError(
            "no stock design with a compatible fluid carries this duty over these ranges; "
            "try less tilt, a narrower temperature range, a lower max_temperature, a larger diameter, "
            "a larger max_drop or several pipes"
        )
    # The search is silent, so the designs that it returns give their own warnings here.
    for design in found:
        check_compatibility(design.fluid, design.wick.material)
        design.wick.material.allowable_stress(hottest)
        design.wick.conductivity(design.fluid.saturation(low_temperature).liquid_conductivity, low_temperature)
    return as_cells(FOUND_COLUMNS, map(found_row, found))
