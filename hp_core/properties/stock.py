"""Sizes that can be bought: tubes, pipes, plate, woven screen and finished heat pipes.

Pipe schedules and Birmingham wire gauges come from the fluids package. Which tube sizes and screens
count as stock is a typical selection from memory: confirm a size with the supplier.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from hp_core.common.constants import INCH
from hp_core.common.errors import require, require_not_negative, require_positive
from hp_core.common.names import options

SERIES = options("tube series", "any", "metric", "inch", "pipe", aliases={"NPS": "pipe", "imperial": "inch"})

_METRIC_WALLS_MM = {
    (3, 4, 5): (0.3, 0.5, 0.8, 1.0),
    (6, 8): (0.3, 0.5, 0.8, 1.0, 1.5),
    (10, 12): (0.5, 0.8, 1.0, 1.5, 2.0),
    (14, 15, 16, 18): (0.8, 1.0, 1.5, 2.0, 2.5, 3.0),
    (20, 22, 25, 28): (1.0, 1.5, 2.0, 2.5, 3.0, 4.0),
    (30, 32, 35, 38, 42): (1.5, 2.0, 2.5, 3.0, 4.0, 5.0),
    (50, 54, 57, 76): (2.0, 2.5, 3.0, 4.0, 5.0, 6.0),
}
_INCH_GAUGES = {
    ("1/8", "3/16"): (26, 24, 22, 20),
    ("1/4", "5/16", "3/8"): (24, 22, 20, 18, 16),
    ("1/2", "5/8"): (22, 20, 18, 16, 14, 12),
    ("3/4", "7/8", "1"): (20, 18, 16, 14, 12, 10),
    ("1-1/4", "1-1/2", "2", "2-1/2"): (18, 16, 14, 12, 10, 8),
}
_LARGEST_NPS = 6
_PLATE_MM = (0.5, 0.8, 1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50)
_WIRE_INCH_BY_MESH = {
    20: 0.016, 30: 0.012, 40: 0.010, 50: 0.009, 60: 0.0075, 80: 0.0055, 100: 0.0045, 120: 0.0037,
    150: 0.0026, 180: 0.0023, 200: 0.0021, 250: 0.0016, 325: 0.0014, 400: 0.0010, 500: 0.0008,
}  # fmt: skip
# Pipe tables round to 0.1 mm, so 1.315 in (33.401 mm) is listed as 33.4 mm.
SAME_SIZE = 5.1e-5


@dataclass(frozen=True)
class Tube:
    name: str
    series: str
    outer_diameter: float
    wall_thickness: float

    @property
    def inner_diameter(self) -> float:
        return self.outer_diameter - 2 * self.wall_thickness


@dataclass(frozen=True)
class SinteredPipe:
    """A finished copper and water heat pipe. Makers do not publish their wicks, so every size is a typical value."""

    outer_diameter: float
    wall_thickness: float
    wick_thickness: float
    particle_diameter: float = 100e-6
    porosity: float = 0.5

    @property
    def tube(self) -> Tube:
        name = f"{self.outer_diameter * 1000:g} x {self.wall_thickness * 1000:g} mm"
        return Tube(name, "metric", self.outer_diameter, self.wall_thickness)


_SINTERED_MM = (
    (3, 0.3, 0.4),
    (4, 0.3, 0.4),
    (5, 0.3, 0.5),
    (6, 0.3, 0.5),
    (8, 0.3, 0.6),
    (10, 0.5, 0.7),
    (12, 0.5, 0.8),
)
SINTERED_PIPES = tuple(SinteredPipe(outer / 1000, wall / 1000, wick / 1000) for outer, wall, wick in _SINTERED_MM)


def sintered_pipe(outer_diameter: float) -> SinteredPipe:
    pipe = min(SINTERED_PIPES, key=lambda pipe: abs(pipe.outer_diameter - outer_diameter))
    sizes = ", ".join(str(outer) for outer, _, _ in _SINTERED_MM)
    require(
        abs(pipe.outer_diameter - outer_diameter) <= SAME_SIZE,
        f"outer_diameter is {{outer}}; the usual sintered pipes are {sizes} mm",
        about="outer_diameter",
        outer=(1000 * outer_diameter, "mm"),
    )
    return pipe


@dataclass(frozen=True)
class Mesh:
    wires_per_metre: float
    wire_diameter: float


MESHES = tuple(Mesh(mesh / INCH, wire * INCH) for mesh, wire in _WIRE_INCH_BY_MESH.items())


def _inches(size: float) -> str:
    return "-".join(str(part) for part in divmod(Fraction(size), 1) if part)


@cache
def stock_tubes(series: str = "any") -> tuple[Tube, ...]:
    """The tubes of a series, by outer diameter and then by wall."""
    from fluids.piping import schedule_lookup, t_from_gauge

    tubes = [
        Tube(f"{outer:g} x {wall:g} mm", "metric", outer / 1000, wall / 1000)
        for outers, walls in _METRIC_WALLS_MM.items()
        for outer in outers
        for wall in walls
    ]
    for sizes, gauges in _INCH_GAUGES.items():
        for size in sizes:
            outer = float(sum(Fraction(part) for part in size.split("-"))) * INCH
            walls = {gauge: t_from_gauge(gauge, SI=False, schedule="BWG") * INCH for gauge in gauges}
            tubes += [Tube(f"{size} in x {gauge} BWG", "inch", outer, wall) for gauge, wall in walls.items()]
    for schedule in ("10", "40", "80", "160"):
        sizes, _, outers_mm, walls_mm = schedule_lookup[schedule]
        tubes += [
            Tube(f"NPS {_inches(size)} schedule {schedule}", "pipe", outer / 1000, wall / 1000)
            for size, outer, wall in zip(sizes, outers_mm, walls_mm, strict=True)
            if size <= _LARGEST_NPS
        ]
    chosen = [tube for tube in tubes if SERIES[series] in ("any", tube.series)]
    return tuple(sorted(chosen, key=lambda tube: (tube.outer_diameter, tube.wall_thickness)))


def next_tube(outer_diameter: float, wall_thickness: float = 0.0, series: str = "any") -> Tube:
    """The smallest stock tube with at least this outer diameter and wall.

    >>> next_tube(1.315 * INCH, 0.003).name
    'NPS 1 schedule 40'
    """
    require_positive("outer_diameter", outer_diameter, "m")
    require_not_negative("wall_thickness", wall_thickness, "m")
    large_enough = [
        tube
        for tube in stock_tubes(series)
        if tube.outer_diameter >= outer_diameter - SAME_SIZE and tube.wall_thickness >= wall_thickness - 1e-9
    ]
    require(
        bool(large_enough),
        "no stock tube has an outer_diameter of {outer} or more with a wall of {wall} or more",
        about="outer_diameter",
        outer=(outer_diameter, "m"),
        wall=(wall_thickness, "m"),
    )
    return large_enough[0]


def find_tube(outer_diameter: float, wall_thickness: float) -> Tube | None:
    """The stock tube of these sizes, if there is one."""

    def misfit(tube: Tube) -> float:
        return abs(tube.outer_diameter - outer_diameter) + 5 * abs(tube.wall_thickness - wall_thickness)

    closest = min(stock_tubes(), key=misfit)
    return closest if misfit(closest) <= SAME_SIZE / 2 else None


def next_plate(thickness: float) -> float:
    """The thinnest stock plate that is thick enough; past the thickest, the thickness itself."""
    return next((mm / 1000 for mm in _PLATE_MM if mm / 1000 >= thickness - 1e-9), thickness)


def nearest_mesh(wires_per_metre: float) -> Mesh:
    require_positive("mesh", wires_per_metre, "1/m")
    return min(MESHES, key=lambda mesh: abs(mesh.wires_per_metre / wires_per_metre - 1))


def stock_wire(wires_per_metre: float) -> float:
    mesh = nearest_mesh(wires_per_metre)
    require(
        abs(mesh.wires_per_metre / wires_per_metre - 1) < 1e-3,
        "mesh is {mesh}, which is not in the stock list; the nearest is {nearest}",
        about="mesh",
        mesh=(wires_per_metre, "1/m"),
        nearest=(mesh.wires_per_metre, "1/m"),
    )
    return mesh.wire_diameter
