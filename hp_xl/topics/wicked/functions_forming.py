"""Flattened pipes, and the usual ones"""

from hp_core.common.errors import require, require_positive
from hp_core.common.numerics import Real
from hp_core.container.stress import flattened_stress, tube_stress
from hp_core.properties.stock import SINTERED_PIPES, sintered_pipe
from hp_core.wicked.pipe import Pipe
from hp_core.wicked.shape import Shape, least_thickness
from hp_core.wicked.stock_pipes import stock_wick
from hp_core.wicked.wicks import Wick
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.cells import Grid
from hp_xl.calls.inputs import REQUIRED, TABLE, TEXT, Input
from hp_xl.topics.container.inputs import FLATTENED_THICKNESS, INNER_DIAMETER, OUTER_DIAMETER, WALL_THICKNESS
from hp_xl.topics.wicked.inputs import WICK, describe_wick

_THICKNESS = FLATTENED_THICKNESS.optional(REQUIRED, "Over the outside")
_POWDER = "sintered: particle diameter 100 µm; porosity 0.5; thickness 0.5 mm"


@cell_function(returns=TABLE, example=())
def HP_STOCKPIPES() -> Grid:
    """The usual sintered copper and water pipes: outer diameter, wall, bore and wick. All are typical values."""
    return [
        [pipe.outer_diameter, pipe.wall_thickness, round(pipe.tube.inner_diameter, 9), describe_wick(stock_wick(pipe))]
        for pipe in SINTERED_PIPES
    ]


@cell_function(OUTER_DIAMETER, returns=TEXT, example=("6 mm",))
def HP_STOCKWICK(outer_diameter: float) -> str:
    """The typical wick of a sintered copper and water pipe of 3 to 12 mm, as text for any wick argument."""
    return describe_wick(stock_wick(sintered_pipe(outer_diameter)))


@cell_function(
    INNER_DIAMETER,
    WICK,
    _THICKNESS,
    WALL_THICKNESS,
    returns=units.SIZE,
    columns=("width", "vapour_height", "hydraulic_diameter"),
    example=("5.4 mm", _POWDER, "3 mm", "0.3 mm"),
)
def HP_FLATSIZE(inner_diameter: Real, wick: Wick, flattened_thickness: Real, wall_thickness: Real) -> tuple[Real, ...]:
    """A flattened pipe in a row: its outside width, and the height and hydraulic diameter of its vapour space."""
    pipe = Pipe(inner_diameter, wick, 1.0, 0.0, 1.0, shape=Shape(flattened_thickness), wall_thickness=wall_thickness)
    return pipe.outside.width, pipe.core_diameter, 2 * pipe.vapour_radius


@cell_function(WICK, WALL_THICKNESS, returns=units.SIZE, example=(_POWDER, "0.3 mm"))
def HP_MINFLAT(wick: Wick, wall_thickness: Real) -> Real:
    """The flattened thickness at which a pipe is crushed shut. It carries little until it is well above this."""
    require_positive("wall_thickness", wall_thickness, "m")
    return least_thickness(wick, 1.0, wall_thickness)


@cell_function(
    Input("pressure", units.PRESSURE_DIFFERENCE, "Inside less outside"),
    OUTER_DIAMETER.named("outer_diameter", "Before flattening"),
    WALL_THICKNESS,
    FLATTENED_THICKNESS,
    returns=units.STRESS,
    example=("1 bar", "6 mm", "0.3 mm", "3 mm"),
)
def HP_FLATSTRESS(pressure: Real, outer_diameter: Real, wall_thickness: Real, flattened_thickness: Real | None) -> Real:
    """Stress in a flattened tube, to hold against the allowable stress: bending counts at two thirds."""
    hoop = tube_stress(pressure, outer_diameter, wall_thickness)
    if flattened_thickness is None:
        return hoop
    Shape(flattened_thickness).require_formable(outer_diameter, 0.0)
    require(
        flattened_thickness > 2 * wall_thickness,
        "flattened_thickness is {thickness}, which crushes the tube shut; its wall needs more than {least}",
        thickness=(1000 * flattened_thickness, "mm"),
        least=(2000 * wall_thickness, "mm"),
    )
    return flattened_stress(pressure, outer_diameter, wall_thickness, flattened_thickness)
