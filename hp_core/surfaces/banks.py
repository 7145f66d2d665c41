"""Flow across a bank of bare or finned tubes: film coefficient and pressure drop.

ht's bank functions take one state at a time and guess the layout from the pitches, and its in-line
Zukauskas has the exponent 0.05 for 0.5. So the Nusselt numbers are written here and tested against it.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from hp_core.common.cautions import caution, report
from hp_core.common.errors import require, require_positive, require_whole
from hp_core.common.findings import NOTE, Remedy, doubt
from hp_core.common.names import options
from hp_core.common.numerics import Real, anywhere, exp, log, smooth_step
from hp_core.properties.streams.medium import Properties
from hp_core.surfaces.fins import AnyFins, PlateFins, fin_efficiency, plate_efficiency, schmidt_radius
from hp_core.surfaces.plate_fins import PlateSurface

BANK_LAYOUTS = options(
    "layout", "staggered", "in line", aliases={"aligned": "in line", "triangular": "staggered", "square": "in line"}
)
# Zukauskas's table jumps by up to 30% between its ranges; each jump is spread over this factor either side.
_BLEND = 1.25
# The VDI finned-bank constant for one, two, three and more rows, as ht lists it.
_STAGGERED_BY_ROWS, _IN_LINE_BY_ROWS = (0.2, 0.33, 0.36, 0.38), (0.2, 0.2, 0.2, 0.22)


def _past(reynolds: Real, boundary: float) -> Real:
    return smooth_step(log(reynolds), math.log(boundary / _BLEND), math.log(boundary * _BLEND))


def zukauskas_nusselt(
    reynolds: Real,
    prandtl: Real,
    staggered: bool,
    pitch_ratio: float = 1.0,
    rows: int = 20,
    wall_prandtl: Real | None = None,
) -> Real:
    """The mean Nu = hD/k of a bank of bare tubes: c Cn Re^m Pr^0.36 (Pr/Prw)^¼, with Cn for under 20 rows.

        Re           to 100     to 1000      to 2e5                                  above
        in line      0.8, 0.4   0.52, 0.5    0.27, 0.63                              0.021, 0.84
        staggered    0.9, 0.4   0.624, 0.5   0.35 (ST/SL)^0.2 (0.4 from 2), 0.6      0.022, 0.84

    The table gives c and m. Re is on the outer diameter and the speed in the narrowest gap; `pitch_ratio` is ST/SL.
    Range: Re 10 to 1e6 (in line, sure only from 5000) and Pr 0.7 to 500.
    Source: Zukauskas's table, by its customary name; his work was not consulted. Cn is ht's reading of his chart.
    """
    from ht import Zukauskas_tube_row_correction

    require_positive("reynolds", reynolds)
    require_positive("prandtl", prandtl)
    require_positive("pitch_ratio", pitch_ratio)
    require_whole("rows", rows)
    if wall_prandtl is not None:
        require_positive("wall_prandtl", wall_prandtl)
    if staggered:
        laws = (0.9, 0.4), (1.2 * 0.52, 0.5), (0.35 * pitch_ratio**0.2 if pitch_ratio < 2 else 0.4, 0.6), (0.022, 0.84)
    else:
        laws = (0.8, 0.4), (0.52, 0.5), (0.27, 0.63), (0.021, 0.84)
    nusselt: Real = 0.0
    for (c, m), start, typical in zip(laws, (None, 100, 1000, 2e5), (50, 500, 1e4, 5e5), strict=True):
        value = c * reynolds**m * Zukauskas_tube_row_correction(int(rows), staggered, typical)
        nusselt = value if start is None else nusselt + _past(reynolds, start) * (value - nusselt)
    _check_range("Zukauskas's bank correlation", reynolds, 10, 1e6)
    if not staggered:
        _caution_slow_in_line(reynolds)
    caution(
        (prandtl < 0.6) | (prandtl > 500),
        "Zukauskas's bank correlation holds for Pr 0.7 to 500; here it is {pr}",
        "bank-prandtl",
        pr=(prandtl, ""),
    )
    return nusselt * prandtl**0.36 * (1.0 if wall_prandtl is None else (prandtl / wall_prandtl) ** 0.25)


def _check_range(name: str, reynolds: Real, low: float, high: float) -> None:
    message = f"{name} holds for Re {low:,.0f} to {high:,.0f}; here it is {{re}}"
    caution((reynolds < low) | (reynolds > high), message, "bank-reynolds", re=(reynolds, ""))


def _caution_slow_in_line(reynolds: Real) -> None:
    text = "tubes in line run at Re {re}; under 5000 the flow can stay laminar, and the film be 2.6 times too high"
    if anywhere(slow := reynolds < 5000):
        stagger = Remedy("staggered tubes", sets=(("layout", "staggered"),))
        report([doubt("slow-in-line", slow, text, stagger, re=(reynolds, ""))])


class Film(NamedTuple):
    """`coefficient` is on the whole surface; `effective_area` is one tube's, with its fins' efficiency."""

    coefficient: Real
    effective_area: Real
    fin_efficiency: Real


@dataclass(frozen=True)
class Bank:
    outer_diameter: float
    length: float
    tubes_per_row: int
    rows: int
    transverse_pitch: float
    longitudinal_pitch: float
    staggered: bool = True
    fins: AnyFins | None = None

    def __post_init__(self) -> None:
        for name in ("outer_diameter", "length", "transverse_pitch", "longitudinal_pitch"):
            require_positive(name, getattr(self, name), "m")
        require_whole("the tubes in a row", self.tubes_per_row)
        require_whole("rows", self.rows)
        along = min(self._diagonal_pitch, 2 * self.longitudinal_pitch) if self.staggered else self.longitudinal_pitch
        widest = self.root_diameter + (2 * self.fins.height if self.fins else 0)
        for name, spacing in (("transverse_pitch", self.transverse_pitch), ("longitudinal_pitch", along)):
            require(
                spacing >= widest - 1e-12 and spacing > 1.01 * self.root_diameter,
                f"{name} puts the tubes {{spacing}} apart, "
                f"but they are {{widest}} across{' their fins' if self.fins else ''}",
                name,
                spacing=(spacing, "m"),
                widest=(widest, "m"),
            )

    @property
    def _diagonal_pitch(self) -> float:
        return math.hypot(self.longitudinal_pitch, self.transverse_pitch / 2)

    @property
    def root_diameter(self) -> float:
        """The tube's, or that of the collars of its plate fins."""
        return self.outer_diameter + (float(2 * self.fins.thickness) if isinstance(self.fins, PlateFins) else 0)

    @property
    def width(self) -> float:
        return self.tubes_per_row * self.transverse_pitch

    @property
    def bare_area(self) -> float:
        return math.pi * self.outer_diameter * self.length

    @property
    def contact_resistance(self) -> float:
        """Between one tube and its fins, in K/W. It is in series with the film, and no part of `Film`."""
        return float(self.fins.contact_resistance / self.bare_area) if self.fins else 0.0

    def _areas(self, fins: AnyFins) -> tuple[Real, Real]:
        if isinstance(fins, PlateFins):
            return fins.areas(self.root_diameter, self.transverse_pitch * self.longitudinal_pitch)
        return fins.areas(self.outer_diameter)

    @cached_property
    def area(self) -> float:
        """One tube's whole outside surface."""
        return float(sum(self._areas(self.fins)) * self.length) if self.fins else self.bare_area

    @cached_property
    def flow_area(self) -> float:
        """The narrowest section: across a row or, if staggered, between neighbouring rows."""
        fins = self.fins
        blocked = self.root_diameter + (float(2 * fins.height * fins.thickness * fins.per_metre) if fins else 0)
        gap = self.transverse_pitch - blocked
        open_length = self.length * (float(fins.gap * fins.per_metre) if isinstance(fins, PlateFins) else 1)
        return (
            self.tubes_per_row
            * open_length
            * (min(gap, 2 * (self._diagonal_pitch - blocked)) if self.staggered else gap)
        )

    @cached_property
    def plates(self) -> PlateSurface | None:
        if not isinstance(self.fins, PlateFins):
            return None
        hydraulic_diameter = 4 * self.flow_area * self.longitudinal_pitch / (self.tubes_per_row * self.area)
        pitches = self.transverse_pitch, self.longitudinal_pitch, float(1 / self.fins.per_metre)
        sizes = self.root_diameter, *pitches, float(self.fins.gap), hydraulic_diameter
        return PlateSurface(*sizes, int(self.rows), math.tan(self.fins.wave_angle))

    @property
    def film_method(self) -> str:
        if self.plates:
            return self.plates.method
        return "Zukauskas" if self.fins is None else "Briggs and Young" if self.staggered else "VDI (Schmidt)"

    @property
    def pressure_drop_method(self) -> str:
        if self.plates:
            return self.plates.method
        return "Gaddis and Gnielinski" if self.fins is None else "ESDU's high-fin correlation"

    def bare_coefficient(self, film: Film) -> Real:
        conductance = film.coefficient * film.effective_area
        return conductance / (1 + conductance * self.contact_resistance) / self.bare_area

    def face_velocity(self, volume_flow: Real) -> Real:
        return volume_flow / (self.width * self.length)

    def reynolds(self, fluid: Properties, mass_flow: Real) -> Real:
        return mass_flow / self.flow_area * self.root_diameter / fluid.viscosity

    def film(self, fluid: Properties, mass_flow: Real, wall_prandtl: Real | None = None) -> Film:
        reynolds = self.reynolds(fluid, mass_flow)
        if self.fins is None:
            ratio = self.transverse_pitch / self.longitudinal_pitch
            nusselt = zukauskas_nusselt(reynolds, fluid.prandtl, self.staggered, ratio, self.rows, wall_prandtl)
        else:
            nusselt = self._finned_nusselt(self.fins, reynolds, fluid.prandtl)
        return self.with_coefficient(nusselt * fluid.conductivity / self.root_diameter)

    def with_coefficient(self, coefficient: Real, wet_factor: Real = 1.0) -> Film:
        """`wet_factor` is cs/cp: a wet fin is as efficient as a dry one with that many times the coefficient."""
        fins = self.fins
        if fins is None:
            return Film(coefficient, self.area, 1.0)
        load = coefficient * wet_factor
        if isinstance(fins, PlateFins):
            # A single row has no neighbours to make a hexagon with.
            radius = schmidt_radius(self.transverse_pitch, self.longitudinal_pitch, self.staggered and self.rows > 1)
            efficiency = plate_efficiency(load, self.root_diameter, radius, fins)
        else:
            efficiency = fin_efficiency(load, self.outer_diameter, fins.height, fins.thickness, fins.conductivity)
        fin_area, between = self._areas(fins)
        return Film(coefficient, (efficiency * fin_area + between) * self.length, efficiency)

    def _finned_nusselt(self, fins: AnyFins, reynolds: Real, prandtl: Real) -> Real:
        """Nu = hD/k on the root diameter, with Re in the narrowest gap. Plate fins give j Re Pr^⅓, and round ones

            staggered (Briggs and Young)   0.134 Re^0.681 Pr^⅓ (s/H)^0.2 (s/t)^0.1134, for Re 1,000 to 18,000
            in line (VDI)                  0.22 Re^0.6 Pr^⅓ (A/Abare)^−0.15, for Re 1,000 to 100,000

        s, H and t are the fins' gap, height and thickness. Range: air, in the sizes that are checked below; VDI's
        constants lower both under four rows. Source: as in ht's h_Briggs_Young (which says Re 8,000) and h_Ganguli_VDI.
        """
        caution(
            (prandtl < 0.5) | (prandtl > 1.2),
            "the finned-bank correlations were made with air; here Pr is {pr}",
            "bank-prandtl",
            pr=(prandtl, ""),
        )
        depth = min(int(self.rows), 4) - 1
        if self.plates:
            caution(
                not self.staggered,
                "the plate-fin correlations are for staggered tubes; in line, the coefficient is lowered by the "
                "VDI ratio for round fins, and the pressure drop is overstated",
                "in-line-fins",
            )
            layout = 1.0 if self.staggered else _IN_LINE_BY_ROWS[depth] / _STAGGERED_BY_ROWS[depth]
            return layout * self.plates.colburn(reynolds) * reynolds * prandtl ** (1 / 3)
        if not self.staggered:
            _check_range("the VDI correlation for finned tubes in line", reynolds, 1e3, 1e5)
            _caution_slow_in_line(reynolds)
            return _IN_LINE_BY_ROWS[depth] * reynolds**0.6 * prandtl ** (1 / 3) * (self.area / self.bare_area) ** -0.15
        name = "Briggs and Young's finned-bank correlation"
        _check_range(name, reynolds, 1e3, 1.8e4)
        caution(
            self.rows < 4,
            f"{name} is for four rows or more; it is lowered here by the VDI factor for fewer",
            "few-rows",
            NOTE,
        )
        for what, size, low, high in (
            ("tube diameter", self.outer_diameter, 11.1, 40.9),
            ("fin height", fins.height, 1.4, 16.6),
            ("fin thickness", fins.thickness, 0.33, 2.02),
            ("fin pitch", 1 / fins.per_metre, 1.3, 4.06),
            ("transverse pitch", self.transverse_pitch, 24.5, 111),
        ):
            caution(
                (size < low / 1e3) | (size > high / 1e3),
                f"{name} is for a {what} of {{low}} to {{high}}",
                "bank-geometry",
                low=(low, "mm"),
                high=(high, "mm"),
            )
        shape = (fins.gap / fins.height) ** 0.2 * (fins.gap / fins.thickness) ** 0.1134
        return 0.134 * reynolds**0.681 * prandtl ** (1 / 3) * shape * _STAGGERED_BY_ROWS[depth] / _STAGGERED_BY_ROWS[-1]

    def pressure_drop(self, fluid: Properties, mass_flow: Real) -> Real:
        """In Pa for a flow in kg/s, with the fluid in this state throughout. Ducts and transitions are not included.

        In heads of G²/2ρ at the narrowest gap, N bare rows lose N ξ, plate fins f A/Amin, and round fins
        1 + σ² + 4.567 N Re^−0.242 (A/Abare)^0.504 (ST/D)^−0.376 (SL/D)^−0.546, where σ is Amin over the face.
        The last is for staggered tubes at Re 5,000 to 50,000. Source: ESDU's, by ht's dP_ESDU_high_fin.
        """
        reynolds = self.reynolds(fluid, mass_flow)
        if self.fins is None:
            return self.rows * self._bare_drag(reynolds) * (mass_flow / self.flow_area) ** 2 / (2 * fluid.density)
        if self.plates:
            wetted = self.rows * self.tubes_per_row * self.area / self.flow_area
            return self.plates.friction(reynolds) * wetted * (mass_flow / self.flow_area) ** 2 / (2 * fluid.density)
        from ht import dP_ESDU_high_fin

        _check_range("ESDU's pressure drop for finned banks", reynolds, 5e3, 5e4)
        caution(
            not self.staggered,
            "the pressure drop of finned tubes in line is taken as if staggered, which overstates it",
            "in-line-fins",
            NOTE,
        )
        return dP_ESDU_high_fin(
            m=mass_flow,
            A_min=self.flow_area,
            A_increase=self.area / self.bare_area,
            flow_area_contraction_ratio=self.flow_area / (self.width * self.length),
            tube_diameter=self.outer_diameter,
            pitch_parallel=self.longitudinal_pitch,
            pitch_normal=self.transverse_pitch,
            tube_rows=self.rows,
            rho=fluid.density,
            mu=fluid.viscosity,
        )

    def _bare_drag(self, reynolds: Real) -> Real:
        """Velocity heads lost in a row: ξ = ξlaminar + (ξturbulent + ξends)(1 − exp(−(Re + Re0)/Re1)).

        Each term is written below in a = ST/D and b = SL/D. Range: Re 1 to 300,000, pitches of 1.25 to 3 diameters,
        and five rows or more. Source: Gaddis and Gnielinski's, by its customary name; their paper was not consulted.
        """
        a, b = self.transverse_pitch / self.outer_diameter, self.longitudinal_pitch / self.outer_diameter
        _check_range("Gaddis and Gnielinski's pressure drop", reynolds, 1, 3e5)
        caution(
            not 1.249 <= a <= 3.001 or b > 3.001,
            "the bare bank's pressure drop is for pitches of 1.25 to 3 diameters",
            "bank-geometry",
        )
        caution(self.rows < 5, "the bare bank's pressure drop is for five rows or more", "few-rows")
        diagonal = (
            self.staggered
            and 2 * (self._diagonal_pitch - self.outer_diameter) < self.transverse_pitch - self.outer_diameter
        )
        narrowest = self._diagonal_pitch / self.outer_diameter if diagonal else a
        laminar = 280 * math.pi * ((b**0.5 - 0.6) ** 2 + 0.75) / ((4 * a * b - math.pi) * narrowest**1.6 * reynolds)
        # Entry and exit, which count in banks of under ten rows.
        ends = (2 * (narrowest - 1) / (a * (a - 1)) if diagonal else 1 / a) ** 2 * max(1 / max(self.rows, 5) - 0.1, 0)
        if self.staggered:
            shape = 2.5 + 1.2 / (a - 0.85) ** 1.08 + 0.4 * (b / a - 1) ** 3 - 0.01 * (a / b - 1) ** 3
            return laminar + (max(shape, 1.0) * reynolds**-0.25 + ends) * (1 - exp(-(reynolds + 200) / 1000))
        shape = (0.22 + 1.2 * (1 - 0.94 / b) ** 0.6 / (a - 0.85) ** 1.3) * 10 ** (0.47 * (b / a - 1.5))
        shape += 0.03 * (a - 1) * (b - 1)
        return laminar + (shape * reynolds ** (-0.1 * b / a) + ends) * (1 - exp(-(reynolds + 1000) / 2000))
