"""Wickless pipes"""

from typing import Any

from hp_core.common.errors import require, require_not_negative, require_positive
from hp_core.common.numerics import Real
from hp_core.pipe import vapour
from hp_core.properties.fluid import Fluid, Saturation
from hp_core.properties.materials import Material
from hp_core.wickless import esdu, level, limits
from hp_core.wickless.inside import InsideMethod
from hp_core.wickless.network import Network, Operation, Resistances
from hp_core.wickless.outside import Outside
from hp_core.wickless.thermosyphon import Thermosyphon, require_gravity
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.inputs import Input
from hp_xl.topics.container.inputs import DUTY, INNER_DIAMETER, LENGTHS, MATERIAL, WALL_THICKNESS
from hp_xl.topics.fluids.inputs import FLUID, TEMPERATURE
from hp_xl.topics.wickless import inputs as t

_PIPE = (FLUID, TEMPERATURE, INNER_DIAMETER, *LENGTHS)
_SET = (t.INCLINATION, t.FILL_RATIO)
_FLOODING = t.FLOODING_METHOD.named("method")
_SURFACE = t.INNER_SURFACE.named("surface")
_LENGTH = LENGTHS[0].named("length", "Of the evaporator or the condenser")
_EXAMPLE = ("water", 80, 0.022, 1.0, 0.2, 0.8)


def _state_and_pipe(
    fluid: Fluid, temperature: Real, surface: str = "smooth", **sizes: Any
) -> tuple[Saturation, Thermosyphon]:
    return fluid.saturation(temperature), Thermosyphon(**sizes, grooved=surface == "grooved")


@cell_function(
    FLUID,
    TEMPERATURE,
    INNER_DIAMETER,
    t.INCLINATION,
    _FLOODING,
    *(length.optional(None, f"{length.help}; it counts only in a shallow pipe") for length in LENGTHS),
    t.FILL_RATIO.optional(None, "With the lengths; 0.5 if blank"),
    t.GRAVITY,
    returns=units.POWER,
    example=_EXAMPLE[:3],
)
def HP_FLOODLIMIT(fluid: Fluid, temperature: Real, method: str, **sizes: Any) -> Real:
    """The flooding limit of a thermosyphon: the vapour holds up the falling film, or in a level tube raises waves."""
    state, given = fluid.saturation(temperature), {name: size for name, size in sizes.items() if size is not None}
    if len(given) == 3:
        return limits.typical_pipe_flooding(state, **given, method=method)
    require(
        {"evaporator_length", "condenser_length"} <= given.keys(),
        "give both the evaporator_length and the condenser_length, or no lengths and no fill",
    )
    given.setdefault("adiabatic_length", 0.0)
    pipe = Thermosyphon(**given)
    flooding = limits.return_limits(state, pipe, method).flooding
    limits.caution_level_credit(state, pipe, flooding, method)
    return flooding


@cell_function(
    *_PIPE, *_SET, _FLOODING, _SURFACE, t.GRAVITY, returns=units.POWER, columns=limits.Limits._fields, example=_EXAMPLE
)
def HP_TSLIMITS(method: str, **pipe: Any) -> limits.Limits:
    """A thermosyphon's five limits in a row: flooding, boiling, sonic, viscous, dry-out."""
    placed = _state_and_pipe(**pipe)
    found = limits.all_limits(*placed, method)
    limits.caution_level_credit(*placed, found.flooding, method)
    return found


@cell_function(*_PIPE, *_SET, _FLOODING, _SURFACE, t.GRAVITY, returns=units.POWER, example=_EXAMPLE)
def HP_TSQMAX(method: str, **pipe: Any) -> Real:
    """The most heat that a thermosyphon carries: the least of its five limits."""
    placed = _state_and_pipe(**pipe)
    least = limits.all_limits(*placed, method).least
    limits.caution_level_credit(*placed, least, method)
    return least


@cell_function(*_PIPE, *_SET, _SURFACE, t.GRAVITY, returns=units.POWER, example=_EXAMPLE)
def HP_TSBOILLIMIT(**pipe: Any) -> Real:
    """A thermosyphon's boiling limit: the pool's critical heat flux."""
    return limits.boiling_limit(*_state_and_pipe(**pipe))


@cell_function(*_PIPE, returns=units.POWER, example=_EXAMPLE)
def HP_TSSONICLIMIT(**given: Any) -> Real:
    """A thermosyphon's sonic limit, by Levy."""
    state, pipe = _state_and_pipe(**given)
    return vapour.sonic_limit(state, pipe.area)


@cell_function(*_PIPE, returns=units.POWER, example=_EXAMPLE)
def HP_TSVISCLIMIT(**pipe: Any) -> Real:
    """A thermosyphon's viscous limit, by Busse."""
    return limits.viscous_limit(*_state_and_pipe(**pipe))


@cell_function(*_PIPE, *_SET, t.GRAVITY, returns=units.POWER, example=(*_EXAMPLE, 90, 0.05))
def HP_DRYOUTLIMIT(**pipe: Any) -> Real:
    """A thermosyphon's dry-out limit: the falling film holds all the liquid, or a level tube's end runs dry."""
    return limits.return_limits(*_state_and_pipe(**pipe)).dryout


@cell_function(
    FLUID,
    TEMPERATURE,
    DUTY,
    *_PIPE[2:],
    t.FILL_RATIO,
    t.GRAVITY,
    returns=units.ANGLE,
    vectorised=False,
    example=("R134a", 10, 200, "14.5 mm", 1.2, 0.05, 1.2, 0.6),
)
def HP_LEVELTILT(duty: float, **given: Any) -> float:
    """How far the heated end of a level wickless tube may be raised, in degrees, before it cannot carry the duty."""
    require_not_negative("duty", duty, "W")
    state, pipe = _state_and_pipe(**given, inclination=0.0)
    most = limits.all_limits(state, pipe).least
    require(duty <= most, "even when level the tube carries only {most}", most=(most, "W"))
    limits.caution_level_credit(state, pipe, duty)
    return level.greatest_adverse_tilt(state, pipe, duty)


@cell_function(*_PIPE, t.FILL_RATIO, returns=units.CHARGE, example=_EXAMPLE)
def HP_TSCHARGE(**given: Any) -> Real:
    """The mass of fluid in a thermosyphon: its pool and the vapour above."""
    state, pipe = _state_and_pipe(**given)
    return pipe.charge(state)


def _film_sizes(
    gravity: Real, fluid: Fluid, temperature: Real, duty: Real, inner_diameter: Real, length: Real
) -> tuple[Saturation, Real, Real, Real]:
    for name, value, unit in (("duty", duty, "W"), ("inner_diameter", inner_diameter, "m"), ("length", length, "m")):
        require_positive(name, value, unit)
    require_gravity(gravity)
    return fluid.saturation(temperature), duty, inner_diameter, length


_FILM = (FLUID, TEMPERATURE, DUTY, INNER_DIAMETER, _LENGTH)


@cell_function(*_FILM, t.GRAVITY, returns=units.RESISTANCE, example=("water", 80, 1000, 0.022, 1.0))
def HP_ZFILM(gravity: Real, **given: Any) -> Real:
    """ESDU's resistance of a laminar falling film."""
    film = _film_sizes(gravity, **given)
    esdu.caution_thin_film(*film[:3])
    return esdu.film_resistance(*film, gravity)


@cell_function(*_FILM, t.GRAVITY, returns=units.RESISTANCE, example=("water", 80, 1000, 0.022, 1.0))
def HP_ZPOOL(gravity: Real, **given: Any) -> Real:
    """ESDU's resistance of a boiling pool, without the pool's own head."""
    return esdu.pool_resistance(*_film_sizes(gravity, **given), gravity=gravity)


@cell_function(*_FILM, t.GRAVITY, returns=units.RESISTANCE, example=("water", 80, 1000, 0.022, 0.8))
def HP_ZCONDENSE(gravity: Real, **given: Any) -> Real:
    """ESDU's resistance of the condensing film, laminar or turbulent."""
    film = _film_sizes(gravity, **given)
    esdu.caution_thin_film(*film[:3])
    return esdu.condensing_resistance(*film, gravity)


# Excel allows 255 characters for all of a function's argument names, so some are shorter than a case's labels.
_NETWORK = (
    INNER_DIAMETER,
    *LENGTHS,
    WALL_THICKNESS,
    MATERIAL,
    t.SOURCE_COEFFICIENT.named(
        "source_film", "Film coefficient on the bare tube; blank if the temperature is the wall's"
    ),
    t.SINK_COEFFICIENT.named("sink_film", "The same for the condenser"),
    *_SET,
    t.INSIDE_METHOD,
    t.BOILING_CONSTANT.named("csf"),
    t.BOILING_EXPONENT.named("exponent"),
    _SURFACE,
    t.GRAVITY,
)
_ENDS = (FLUID, t.SOURCE_TEMPERATURE.named("source"), t.SINK_TEMPERATURE.named("sink"))
_TUBE_EXAMPLE = (0.022, 1.0, 0.2, 0.8, 0.0015, "copper", 1500, 1200)


def _network(
    fluid: Fluid,
    wall_thickness: float,
    material: Material,
    source_film: float | None,
    sink_film: float | None,
    method: str | None,
    csf: float | None,
    exponent: float | None,
    surface: str,
    **sizes: Any,
) -> Network:
    pipe = Thermosyphon(**sizes, grooved=surface == "grooved")
    require_positive("wall_thickness", wall_thickness, "m")
    outer = sizes["inner_diameter"] + 2 * wall_thickness
    source = Outside(coefficient=source_film).resistance(outer, sizes["evaporator_length"])
    sink = Outside(coefficient=sink_film).resistance(outer, sizes["condenser_length"])
    return Network(fluid, pipe, outer, material, InsideMethod.choose(method, csf, exponent), source, sink)


def _between(source: float, sink: float, **given: Any) -> Operation:
    network = _network(**given)
    return network.checked(network.between(source, sink))


@cell_function(*_ENDS, *_NETWORK, returns=units.POWER, vectorised=False, example=("water", 90, 40, *_TUBE_EXAMPLE))
def HP_TSDUTY(**given: Any) -> Real:
    """The heat that a thermosyphon carries between a source and a sink. A duty past a limit is refused."""
    return _between(**given).duty


@cell_function(
    *_ENDS, *_NETWORK, returns=units.TEMPERATURE, vectorised=False, example=("water", 90, 40, *_TUBE_EXAMPLE)
)
def HP_TSTEMP(**given: Any) -> Real:
    """A thermosyphon's vapour temperature between a source and a sink. A duty past a limit is refused."""
    return _between(**given).state.temperature


@cell_function(
    FLUID,
    TEMPERATURE,
    DUTY,
    *_NETWORK,
    returns=units.RESISTANCE,
    columns=(*Resistances._fields, "total"),
    vectorised=False,
    example=("water", 80, 1000, *_TUBE_EXAMPLE),
)
def HP_TSNETWORK(temperature: float, duty: float, **given: Any) -> tuple[Real, ...]:
    """A thermosyphon's resistances Z1 to Z10 in a row, then their total. A duty past a limit is refused."""
    require_positive("duty", duty, "W")
    network = _network(**given)
    resistances = network.checked(network.carrying(duty, temperature)).resistances
    return (*resistances, resistances.total)


@cell_function(
    t.TOTAL_DUTY,
    Input("duty", units.POWER, "The heat that one tube carries"),
    returns=units.COUNT,
    example=("50 kW", 1200),
)
def HP_TUBECOUNT(total_duty: Real, duty: Real) -> Real:
    """The tubes needed for a total duty, rounded up."""
    return limits.tubes_needed(total_duty, duty)
