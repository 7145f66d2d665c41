"""Wicked pipes"""

from typing import Any

from hp_core.common import constants
from hp_core.common.errors import require_not_negative
from hp_core.common.numerics import Real, anywhere
from hp_core.pipe import vapour
from hp_core.properties.fluid import Fluid, Saturation
from hp_core.properties.materials import Material
from hp_core.wicked import limits
from hp_core.wicked.boiling import boiling_onset
from hp_core.wicked.capillary import Balance, Budget
from hp_core.wicked.limits import Limits, Methods
from hp_core.wicked.pipe import Pipe
from hp_core.wicked.resistance import resistances
from hp_core.wicked.shape import STRAIGHT, Shape
from hp_core.wicked.wicks import Wick
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.inputs import TEXT
from hp_xl.topics.container.inputs import (
    DUTY,
    FLATTENED_THICKNESS,
    GRAVITY,
    INNER_DIAMETER,
    LENGTHS,
    MATERIAL,
    WALL_THICKNESS,
)
from hp_xl.topics.fluids.inputs import FLUID, TEMPERATURE
from hp_xl.topics.wicked.functions_wicks import EXAMPLE_WICK
from hp_xl.topics.wicked.inputs import (
    ADVERSE_TILT,
    BEND_ANGLE,
    BEND_RADIUS,
    COOLED_FRACTION,
    HEATED_FRACTION,
    MAX_HEAT_FLUX,
    METHOD,
    NUCLEATION_RADIUS,
    SONIC_METHOD,
    WICK,
)

PIPE = (FLUID, TEMPERATURE, INNER_DIAMETER, WICK, *LENGTHS)
TILTED = (*PIPE, ADVERSE_TILT)
METHODS = (METHOD, NUCLEATION_RADIUS, SONIC_METHOD, MAX_HEAT_FLUX)
FLATTENED = (FLATTENED_THICKNESS, WALL_THICKNESS.optional(None, "Needed with a flattened thickness or a bend radius"))
FORMED = (*FLATTENED, BEND_ANGLE, BEND_RADIUS)
# Every limit takes the same trailing arguments, whether or not they move it, so that one list serves all.
_PLACED = (GRAVITY, *FORMED, HEATED_FRACTION)
EXAMPLE = ("water", 80, "0.652 in", EXAMPLE_WICK, 0.6, 0.1, 0.6)


def state_and_pipe(
    fluid: Fluid,
    temperature: Real,
    inner_diameter: Real,
    wick: Wick,
    evaporator_length: Real,
    adiabatic_length: Real,
    condenser_length: Real,
    adverse_tilt: Real = 0.0,
    gravity: Real = constants.GRAVITY,
    flattened_thickness: Real | None = None,
    wall_thickness: Real | None = None,
    bend_angle: Real = 0.0,
    bend_radius: Real | None = None,
    heated_fraction: Real | None = None,
    cooled_fraction: Real | None = None,
) -> tuple[Saturation, Pipe]:
    state, shape = fluid.saturation(temperature), STRAIGHT
    plain = flattened_thickness is wall_thickness is bend_radius is heated_fraction is cooled_fraction is None
    if not plain or anywhere(bend_angle != 0):
        shape = Shape(flattened_thickness, bend_angle, bend_radius, heated_fraction, cooled_fraction)
    lengths = evaporator_length, adiabatic_length, condenser_length
    return state, Pipe(inner_diameter, wick, *lengths, adverse_tilt, gravity, shape, wall_thickness)


def _limits(given: dict[str, Any]) -> Limits:
    """It takes the caller's own dict, since unpacking so many arguments once more would slow every cell."""
    take = given.pop
    methods = Methods(take("method"), take("nucleation_radius"), take("sonic_method"), take("max_heat_flux"))
    state, pipe = state_and_pipe(**given)
    found = limits.all_limits(state, pipe, methods)
    limits.caution_boiling_grooves(state, pipe, methods, found)
    return found


@cell_function(*TILTED, METHOD, *_PLACED, returns=units.POWER, example=(*EXAMPLE, 3))
def HP_CAPLIMIT(method: str, **pipe: Any) -> Real:
    """The capillary limit: the most heat for which the wick can return the liquid. 0 if it cannot lift it."""
    return limits.capillary_limit(*state_and_pipe(**pipe), Methods(method))


@cell_function(*TILTED, SONIC_METHOD.named("method"), *_PLACED, returns=units.POWER, example=EXAMPLE)
def HP_SONICLIMIT(method: str, **given: Any) -> Real:
    """The sonic limit: the vapour chokes as it leaves the evaporator."""
    return limits.sonic_limit(*state_and_pipe(**given), method)


@cell_function(*TILTED, *_PLACED, returns=units.POWER, example=EXAMPLE)
def HP_ENTRAINLIMIT(**pipe: Any) -> Real:
    """The entrainment limit: the vapour tears liquid out of the wick."""
    return limits.entrainment_limit(*state_and_pipe(**pipe))


@cell_function(*TILTED, NUCLEATION_RADIUS, METHOD, MAX_HEAT_FLUX, *_PLACED, returns=units.POWER, example=EXAMPLE)
def HP_BOILLIMIT(nucleation_radius: Real, method: str, max_heat_flux: Real | None, **given: Any) -> Real:
    """The boiling limit: bubbles form in the evaporator's wick, or its heat flux passes what makers allow."""
    (state, pipe), methods = state_and_pipe(**given), Methods(method, nucleation_radius, max_flux=max_heat_flux)
    limit = limits.evaporator_limit(state, pipe, methods)
    limits.caution_boiling_grooves(state, pipe, methods, (limit,))
    return limit


@cell_function(*TILTED, NUCLEATION_RADIUS, METHOD, *_PLACED, returns=units.POWER, example=EXAMPLE)
def HP_BOILONSET(nucleation_radius: Real, method: str, **pipe: Any) -> Real:
    """The duty at which bubbles first form in the wick. Open grooves vent them, and can run past it."""
    return boiling_onset(*state_and_pipe(**pipe), nucleation_radius, method == "chi")


@cell_function(*TILTED, *_PLACED, returns=units.POWER, example=EXAMPLE)
def HP_VISCLIMIT(**pipe: Any) -> Real:
    """The viscous limit: friction uses up the whole vapour pressure."""
    return limits.viscous_limit(*state_and_pipe(**pipe))


@cell_function(*TILTED, *METHODS, *_PLACED, returns=units.POWER, example=EXAMPLE)
def HP_QMAX(**pipe: Any) -> Real:
    """The most heat that a wicked pipe carries: the least of its five limits."""
    return _limits(pipe).least


@cell_function(*TILTED, *METHODS, *_PLACED, returns=units.POWER, columns=Limits._fields, example=EXAMPLE)
def HP_LIMITS(**pipe: Any) -> Limits:
    """The five limits in a row: capillary, sonic, entrainment, boiling, viscous."""
    return _limits(pipe)


@cell_function(*TILTED, *METHODS, *_PLACED, returns=TEXT, example=EXAMPLE)
def HP_GOVERNING(**pipe: Any) -> str:
    """The name of the least of the five limits."""
    return _limits(pipe).governing


@cell_function(
    *PIPE,
    DUTY,
    ADVERSE_TILT,
    METHOD,
    GRAVITY,
    *FORMED,
    returns=units.PRESSURE_DIFFERENCE,
    columns=Budget._fields,
    example=(*EXAMPLE, 50, 3),
)
def HP_BUDGET(duty: Real, method: str, **pipe: Any) -> Budget:
    """The pressure budget in a row: capillary pressure; liquid, vapour, inertia and gravity losses; spare."""
    return Balance(*state_and_pipe(**pipe), method).budget(duty)


@cell_function(*PIPE, DUTY, METHOD, GRAVITY, *FORMED, returns=units.ANGLE, example=(*EXAMPLE, 50))
def HP_MAXTILT(duty: Real, method: str, **pipe: Any) -> Real:
    """The greatest adverse tilt at which the wick still carries the duty. Negative if gravity must help."""
    return Balance(*state_and_pipe(**pipe), method).greatest_tilt(duty)


def _resistance(duty: Real, wall_thickness: Real, material: Material, method: str, **given: Any) -> Real:
    state, pipe = state_and_pipe(**given, wall_thickness=wall_thickness)
    return resistances(state, pipe, pipe.inner_diameter + 2 * wall_thickness, material, duty, method == "chi").total


_WALLED = (
    *PIPE,
    DUTY,
    WALL_THICKNESS,
    MATERIAL,
    METHOD,
    FLATTENED_THICKNESS,
    BEND_ANGLE,
    HEATED_FRACTION,
    COOLED_FRACTION,
)


@cell_function(*_WALLED, returns=units.RESISTANCE, example=(*EXAMPLE, 50, "0.049 in", "copper"))
def HP_RESISTANCE(**pipe: Any) -> Real:
    """Thermal resistance of a wicked pipe from outside wall to outside wall. It does not check the limits."""
    return _resistance(**pipe)


@cell_function(*_WALLED, returns=units.TEMPERATURE_DIFFERENCE, example=(*EXAMPLE, 50, "0.049 in", "copper"))
def HP_TEMPDROP(**pipe: Any) -> Real:
    """Temperature drop of a wicked pipe from outside wall to outside wall. It does not check the limits."""
    return _resistance(**pipe) * pipe["duty"]


@cell_function(*PIPE, *FLATTENED, returns=units.CHARGE, example=EXAMPLE)
def HP_CHARGE(**given: Any) -> Real:
    """The mass of fluid that just soaks the wick and fills the core with vapour."""
    state, pipe = state_and_pipe(**given)
    return pipe.charge(state)


@cell_function(*PIPE, DUTY, *FLATTENED, returns=units.NUMBER, example=(*EXAMPLE, 50))
def HP_MACH(duty: Real, **given: Any) -> Real:
    """The vapour's Mach number at the evaporator's exit."""
    require_not_negative("duty", duty, "W")
    state, pipe = state_and_pipe(**given)
    return vapour.mach_number(state, pipe.vapour_area, duty)


@cell_function(FLUID, TEMPERATURE, DUTY, returns=units.SIZE, example=("water", 40, 500))
def HP_MINCORE(fluid: Fluid, temperature: Real, duty: Real) -> Real:
    """The smallest vapour core: the diameter at which the vapour runs at Mach 0.2."""
    return vapour.least_core_diameter(fluid.saturation(temperature), duty)
