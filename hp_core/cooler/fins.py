"""A stack of plate fins, threaded on the pipes, with all the air ducted through it."""

import math
from dataclasses import dataclass

from hp_core.common.cautions import caution
from hp_core.common.errors import require, require_positive, require_whole
from hp_core.common.findings import NOTE
from hp_core.common.numerics import Real, exp
from hp_core.properties.streams.medium import Properties
from hp_core.surfaces.fins import fin_efficiency, schmidt_radius

_LAMINAR = 2300.0


def channel_nusselt(reynolds: Real, prandtl: Real, length_ratio: Real) -> Real:
    """Stephan's mean for laminar flow that develops between plates at one temperature, on twice the gap."""
    distance = length_ratio / (reynolds * prandtl)
    return 7.55 + 0.024 * distance**-1.14 / (1 + 0.0358 * prandtl**0.17 * distance**-0.64)


@dataclass(frozen=True)
class FinStack:
    """`width` is across the air and `depth` along it. The pipes pierce the fins in a row across the width."""

    width: Real
    depth: Real
    length: Real  # along the pipes
    pitch: Real
    thickness: Real
    conductivity: Real
    air: Properties  # as it enters
    air_flow: Real  # m³/s

    def __post_init__(self) -> None:
        for name in ("width", "depth", "thickness"):
            require_positive(f"fin_{name}", getattr(self, name), "m")
        require_positive("air_flow", self.air_flow, "m³/s")
        require(
            (self.pitch > self.thickness) & (self.pitch <= self.length),
            "fin_pitch is {pitch}; it must be over the fin_thickness, {thin}, and within the condenser_length, {long}",
            about="fin_pitch fin_thickness condenser_length",
            pitch=(self.pitch, "m"),
            thin=(self.thickness, "m"),
            long=(self.length, "m"),
        )

    @property
    def capacity_rate(self) -> Real:
        return self.air_flow * self.air.density * self.air.heat_capacity

    @property
    def film_coefficient(self) -> Real:
        gap, air = self.pitch - self.thickness, self.air
        speed = self.air_flow * self.pitch / (self.width * self.length * gap)
        reynolds = air.density * speed * 2 * gap / air.viscosity
        caution(
            reynolds > _LAMINAR,
            "between the fins the Reynolds number is {re}; the air is taken as laminar, so they will do better",
            "fin-stack-turbulent",
            NOTE,
            re=(reynolds, ""),
        )
        return channel_nusselt(reynolds, air.prandtl, self.depth / (2 * gap)) * air.conductivity / (2 * gap)

    def efficiency(self, holes: Real, diameter: Real) -> Real:
        """Of the round fin that Schmidt finds equal to one pipe's rectangle."""
        require_whole("pipes", holes)
        require_positive("outer_diameter", diameter, "m")
        across, along = float(self.width / holes), float(self.depth)
        require(
            min(across, along) > diameter,
            "fins of fin_width {width} and fin_depth {depth} have no room for {holes} pipes of {diameter} in a row",
            about="fin_width fin_depth",
            width=(self.width, "m"),
            depth=(self.depth, "m"),
            holes=(holes, ""),
            diameter=(diameter, "m"),
        )
        radius = schmidt_radius(across, along, staggered=False)
        return fin_efficiency(self.film_coefficient, diameter, radius - diameter / 2, self.thickness, self.conductivity)

    def resistance(self, holes: Real, diameter: Real) -> Real:
        """From the pipes' outside to the air as it enters, so it includes the air's warming."""
        efficiency = self.efficiency(holes, diameter)
        area = 2 * (self.width * self.depth - holes * math.pi / 4 * diameter**2) * self.length / self.pitch
        units = efficiency * self.film_coefficient * area / self.capacity_rate
        return 1 / (self.capacity_rate * (1 - exp(-units)))
