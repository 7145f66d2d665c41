"""Film coefficients, fins and tube banks"""

import math
from typing import Any

from hp_core.common.errors import require_positive
from hp_core.common.numerics import Real
from hp_core.properties.streams.medium import Substance
from hp_core.properties.streams.stream import state_of
from hp_core.surfaces import tube_flow
from hp_core.surfaces.banks import Bank, zukauskas_nusselt
from hp_core.surfaces.fins import TYPICAL_CONTACT, PlateFins, fin_efficiency
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.inputs import REQUIRED, TEXT, Input
from hp_xl.topics.container.inputs import INNER_DIAMETER, OUTER_DIAMETER
from hp_xl.topics.streams.functions import TEMPERATURE
from hp_xl.topics.streams.inputs import FILM_COEFFICIENT, FOULING, MASS_FLOW, PRESSURE, STREAM
from hp_xl.topics.two_stream import inputs as b

_REYNOLDS = Input("reynolds", units.NUMBER, "The Reynolds number")
_FILM = FILM_COEFFICIENT.optional(REQUIRED, "Film coefficient")
_FLOW = (STREAM, TEMPERATURE, MASS_FLOW.named("mass_flow", "Through the one tube, or across the whole bank"))
_LENGTH = Input("length", units.LENGTH, "Of a tube")


@cell_function(
    _FILM.named("inside_film"),
    _FILM.named("outside_film"),
    INNER_DIAMETER,
    OUTER_DIAMETER,
    Input("wall_conductivity", units.CONDUCTIVITY, "The thermal conductivity of the tube's wall"),
    FOULING.named("inside_fouling"),
    FOULING.named("outside_fouling"),
    returns=units.FILM_COEFFICIENT,
    example=(4000, 900, "16 mm", "19 mm", 16, 0.0002),
)
def HP_OVERALLU(**tube: Real) -> Real:
    """The overall coefficient U of a tube, on its outside area, with its wall and fouling."""
    return tube_flow.overall_coefficient(**tube)


@cell_function(
    *_FLOW, INNER_DIAMETER, PRESSURE, returns=units.NUMBER, vectorised=False, example=("water", 40, 0.2, "16 mm")
)
def HP_REYNOLDS(
    stream: Substance, temperature: float, mass_flow: float, inner_diameter: float, pressure: float
) -> Real:
    """The Reynolds number in a tube."""
    require_positive("mass_flow", mass_flow, "kg/s")
    require_positive("inner_diameter", inner_diameter, "m")
    viscosity = state_of(stream, temperature, pressure, "viscosity").viscosity
    return tube_flow.reynolds_number(mass_flow, math.pi * inner_diameter, viscosity)


@cell_function(_REYNOLDS, returns=TEXT, example=(3000,))
def HP_REGIME(reynolds: float) -> str:
    """The regime in a tube: laminar below Re 2000, turbulent from 4000, transitional between."""
    return tube_flow.regime(reynolds)


@cell_function(
    *_FLOW,
    INNER_DIAMETER,
    _LENGTH.optional(None, "For the entry effect in laminar flow; a long tube if left out"),
    PRESSURE,
    returns=units.FILM_COEFFICIENT,
    vectorised=False,
    example=("water", 40, 0.2, "16 mm"),
)
def HP_TUBEFILM(stream: Substance, temperature: float, pressure: float, **tube: Any) -> Real:
    """The film coefficient in a tube: Hausen's if laminar, Gnielinski's if turbulent, joined continuously."""
    return tube_flow.tube_film(state_of(stream, temperature, pressure, "viscosity", "conductivity"), **tube)[0]


@cell_function(
    _REYNOLDS.named("reynolds", "On the tube's diameter, at the narrowest gap"),
    Input("prandtl", units.NUMBER, "The Prandtl number"),
    b.BANK_LAYOUT,
    b.ROWS.optional(20.0),
    Input("pitch_ratio", units.NUMBER, "Transverse over longitudinal pitch, if staggered", 1.0),
    Input("wall_prandtl", units.NUMBER, "At the wall's temperature", None),
    returns=units.NUMBER,
    vectorised=False,
    example=(500, 0.7, "in line"),
)
def HP_BANKNU(layout: str, **flow: Any) -> Real:
    """Zukauskas's Nusselt number for a bank of bare tubes."""
    return zukauskas_nusselt(staggered=layout == "staggered", **flow)


_BANK = (
    *_FLOW,
    OUTER_DIAMETER,
    _LENGTH,
    Input("tubes_per_row", units.COUNT, "How many tubes stand side by side across the flow"),
    b.ROWS,
    b.TRANSVERSE_PITCH,
    b.LONGITUDINAL_PITCH,
    b.BANK_LAYOUT,
    *b.FIN_SIZES,
    b.FIN_CONDUCTIVITY,
    PRESSURE,
)
_BANK_EXAMPLE = ("air", 100, 3, "25 mm", 1.2, 16, 8, "55 mm", "48 mm", "staggered", "12 mm", "0.5 mm", 300, 200)


def _bank(layout: str, **sizes: Any) -> Bank:
    fins = b.make_fins(*(sizes.pop(item.name) for item in (*b.FIN_SIZES, b.FIN_CONDUCTIVITY)))
    return Bank(staggered=layout == "staggered", fins=fins, **sizes)


def _bare_coefficient(bank: Bank, stream: Substance, temperature: float, mass_flow: float, pressure: float) -> Real:
    require_positive("mass_flow", mass_flow, "kg/s")
    fluid = state_of(stream, temperature, pressure, "viscosity", "conductivity")
    return bank.bare_coefficient(bank.film(fluid, mass_flow))


def _pressure_drop(bank: Bank, stream: Substance, temperature: float, mass_flow: float, pressure: float) -> Real:
    require_positive("mass_flow", mass_flow, "kg/s")
    return bank.pressure_drop(state_of(stream, temperature, pressure, "viscosity", "density"), mass_flow)


@cell_function(*_BANK, returns=units.FILM_COEFFICIENT, vectorised=False, example=_BANK_EXAMPLE)
def HP_BANKFILM(stream: Substance, temperature: float, mass_flow: float, pressure: float, **sizes: Any) -> Real:
    """The film coefficient of a bare or finned bank, on the bare tubes' area and with the fins' efficiency in it."""
    return _bare_coefficient(_bank(**sizes), stream, temperature, mass_flow, pressure)


@cell_function(*_BANK, returns=units.PRESSURE_DIFFERENCE, vectorised=False, example=_BANK_EXAMPLE)
def HP_BANKDP(stream: Substance, temperature: float, mass_flow: float, pressure: float, **sizes: Any) -> Real:
    """The pressure drop across a bare or finned bank."""
    return _pressure_drop(_bank(**sizes), stream, temperature, mass_flow, pressure)


@cell_function(
    _FILM,
    OUTER_DIAMETER,
    *(
        item.optional(REQUIRED)
        for item in (b.FIN_HEIGHT.named("fin_height", "From tube to tip"), b.FIN_THICKNESS, b.FIN_CONDUCTIVITY)
    ),
    returns=units.FRACTION,
    example=(60, "25 mm", "12 mm", "0.5 mm", 200),
)
def HP_FINEFF(**fin: Real) -> Real:
    """The efficiency of a round fin of constant thickness."""
    for name, value in fin.items():
        require_positive(name, value)
    return fin_efficiency(
        fin["film_coefficient"], fin["outer_diameter"], fin["fin_height"], fin["fin_thickness"], fin["fin_conductivity"]
    )


_PLATES = (
    b.TRANSVERSE_PITCH,
    b.LONGITUDINAL_PITCH,
    *(item.optional(REQUIRED) for item in (b.FIN_THICKNESS, b.FIN_DENSITY, b.FIN_CONDUCTIVITY)),
)
_COIL = (
    *_BANK[:7],
    *_PLATES,
    Input("contact", units.FOULING, "Resistance from tube to fins; the default is a typical value", TYPICAL_CONTACT),
    Input("wave_angle", units.ANGLE, "The slope of wavy fins, typically 14°; 0 for plain ones", 0.0),
    PRESSURE,
)
_PLATES_EXAMPLE = ("1.25 in", "1.083 in", "0.15 mm", "12 fpi", 220)
_COIL_EXAMPLE = ("air", 20, 2.7, "0.5 in", 1.2, 24, 6, *_PLATES_EXAMPLE)


def _coil(
    fin_thickness: float, fin_density: float, fin_conductivity: float, contact: float, wave_angle: float, **sizes: Any
) -> Bank:
    return Bank(fins=PlateFins(fin_thickness, fin_density, fin_conductivity, contact, wave_angle), **sizes)


@cell_function(*_COIL, returns=units.FILM_COEFFICIENT, vectorised=False, example=_COIL_EXAMPLE)
def HP_PLATEFILM(stream: Substance, temperature: float, mass_flow: float, pressure: float, **sizes: Any) -> Real:
    """The film coefficient of a staggered plate-fin coil, on the bare tubes' area, with fin efficiency and contact."""
    return _bare_coefficient(_coil(**sizes), stream, temperature, mass_flow, pressure)


@cell_function(*_COIL, returns=units.PRESSURE_DIFFERENCE, vectorised=False, example=_COIL_EXAMPLE)
def HP_PLATEDP(stream: Substance, temperature: float, mass_flow: float, pressure: float, **sizes: Any) -> Real:
    """The pressure drop across a dry, staggered plate-fin coil."""
    return _pressure_drop(_coil(**sizes), stream, temperature, mass_flow, pressure)


@cell_function(
    _FILM, OUTER_DIAMETER, *_PLATES, returns=units.FRACTION, vectorised=False, example=(60, "0.5 in", *_PLATES_EXAMPLE)
)
def HP_PLATEEFF(film_coefficient: float, **sizes: Any) -> Real:
    """The efficiency of plate fins on staggered tubes, by Schmidt's equivalent radius."""
    require_positive("film_coefficient", film_coefficient, "W/m² K")
    coil = _coil(contact=0.0, wave_angle=0.0, length=1.0, tubes_per_row=1, rows=2, **sizes)
    return coil.with_coefficient(film_coefficient).fin_efficiency
