"""Outside a thermosyphon: soil, wind and still air"""

from dataclasses import replace
from typing import Any

from hp_core.common.errors import require_positive
from hp_core.common.numerics import Real
from hp_core.container.stress import bore
from hp_core.properties.fluid import Fluid
from hp_core.properties.materials import Material
from hp_core.properties.streams.medium import Substance
from hp_core.surfaces.convection import Exposed, Flow
from hp_core.surfaces.soil import SOIL_NAMES, Ground, get_soil
from hp_core.wickless.inside import InsideMethod
from hp_core.wickless.network import Network
from hp_core.wickless.outside import Outside, Surrounded
from hp_core.wickless.thermosyphon import Thermosyphon, require_gravity, require_inclination
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.inputs import REQUIRED, Input, one_of
from hp_xl.topics.container.inputs import LENGTHS, MATERIAL, OUTER_DIAMETER, WALL_THICKNESS
from hp_xl.topics.fluids.inputs import FLUID
from hp_xl.topics.streams.inputs import STREAM
from hp_xl.topics.streams.substance_text import read_substance
from hp_xl.topics.two_stream.inputs import FIN_CONDUCTIVITY, FIN_SIZES, make_fins
from hp_xl.topics.wickless import inputs as t
from hp_xl.topics.wickless import outside_rows as o

_SOIL = Input("soil", one_of(SOIL_NAMES), 'Such as "clay" or "frozen sand"; or "soil" with both of its figures')
_TIME = replace(o.RUNNING_TIME, default=REQUIRED, help='Since the pipe began to work, such as "90 d"')


@cell_function(
    _SOIL,
    OUTER_DIAMETER,
    LENGTHS[0].named("length", "In the soil"),
    _TIME,
    o.SOIL_CONDUCTIVITY.named("conductivity"),
    o.SOIL_HEAT_CAPACITY.named("heat_capacity"),
    returns=units.RESISTANCE,
    example=("frozen silt", "88.9 mm", 8, "90 d"),
)
def HP_ZSOIL(soil: str, outer_diameter: Real, length: Real, running_time: Real, **figures: Real | None) -> Real:
    """The resistance from a buried tube to undisturbed soil, after a running time. Freezing is left out."""
    ground = Ground(get_soil(soil, **figures), running_time)
    ground.raise_cautions(length)
    return ground.resistance(outer_diameter, length)


@cell_function(
    STREAM,
    Input("temperature", units.TEMPERATURE, "Of the air or stream"),
    Input("wall_temperature", units.TEMPERATURE, "Of the tube's outside"),
    OUTER_DIAMETER,
    LENGTHS[0].named("length", "In the air or stream"),
    o.VELOCITY,
    *FIN_SIZES,
    FIN_CONDUCTIVITY,
    o.EMISSIVITY,
    t.INCLINATION,
    o.OUTSIDE_PRESSURE,
    t.GRAVITY,
    returns=units.RESISTANCE,
    vectorised=False,
    example=("air", -25, -20, "88.9 mm", 2, 4, "25 mm", "1.2 mm", 100, 50),
)
def HP_ZOUTSIDE(stream: Substance, temperature: float, wall_temperature: float, **given: Any) -> float:
    """The resistance from one bare or finned tube to wind, still air or a stream."""
    for name in ("outer_diameter", "length"):
        require_positive(name, given[name], "m")
    require_positive("temperature", temperature, "K")
    require_positive("wall_temperature", wall_temperature, "K")
    require_inclination(given["inclination"])
    require_gravity(given["gravity"])
    fins = make_fins(*(given[item.name] for item in (*FIN_SIZES, FIN_CONDUCTIVITY)))
    tube = Exposed(given["outer_diameter"], given["length"], given["inclination"], given["gravity"], fins)
    flow = Flow(stream, given["velocity"], given["pressure"], given["emissivity"])
    flow.raise_cautions(tube, temperature, wall_temperature)
    film = flow.film(tube, flow.medium(temperature), temperature, wall_temperature)
    return float(1 / (film.coefficient * film.effective_area))


# Excel allows 255 characters for all of a function's argument names.
@cell_function(
    FLUID,
    Input("ground", units.TEMPERATURE, "Of the undisturbed soil"),
    Input("air", units.TEMPERATURE, "Of the air"),
    _SOIL,
    _TIME.named("time"),
    replace(o.VELOCITY.named("wind", "Its speed; 0 in a calm"), default=REQUIRED),
    OUTER_DIAMETER.named("diameter", "Outside"),
    WALL_THICKNESS.named("wall"),
    *LENGTHS,
    MATERIAL.named("material", "Of the wall and the fins"),
    *FIN_SIZES,
    o.EMISSIVITY,
    t.INCLINATION,
    t.FILL_RATIO.named("fill"),
    o.SOIL_CONDUCTIVITY.named("soil_k"),
    o.SOIL_HEAT_CAPACITY.named("soil_c"),
    t.GRAVITY,
    returns=units.POWER,
    vectorised=False,
    example=("CO2", -2, -25, "frozen silt", "90 d", 4, "88.9 mm", "7.62 mm", 8, 1, 2, "carbon steel"),
)
def HP_GROUNDDUTY(
    fluid: Fluid, ground: float, air: float, diameter: float, wall: float, material: Material, **given: Any
) -> Real:
    """The heat that a thermosyphon takes from the soil to the air: 0 when the air is the warmer. A duty past a limit
    is refused, and the wall's strength is not checked."""
    sizes = {item.name: given[item.name] for item in (*LENGTHS, t.INCLINATION, t.GRAVITY)}
    pipe = Thermosyphon(bore(diameter, wall), fill_ratio=given["fill"], **sizes)
    soil = Ground(get_soil(given["soil"], given["soil_k"], given["soil_c"]), given["time"])
    wind = Flow(read_substance("air"), given["wind"], emissivity=given["emissivity"])
    if air >= ground:
        return 0.0
    fins = make_fins(
        given["fin_height"], given["fin_thickness"], given["fin_density"], float(material.conductivity(air))
    )
    network = Network(fluid, pipe, diameter, material, InsideMethod())
    around = Surrounded(network, Outside(ground, surroundings=soil), Outside(air, surroundings=wind, fins=fins))
    operation = network.checked(around.operate())
    for end in (around.source, around.sink):
        end.raise_cautions(operation)
    return operation.duty
