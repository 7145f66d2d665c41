"""Wicked pipes."""

from hp_core.common.accuracy import Error, Model
from hp_core.pipe import accuracy as accuracy_vapour
from hp_core.wicked.boiling import NUCLEATION_RADIUS
from hp_core.wicked.grooves import Reentrant, Trapezoidal
from hp_core.wicked.limits import Methods
from hp_core.wicked.shape import STRAIGHT, Shape
from hp_core.wicked.wicks import (
    Annular,
    Artery,
    Grooves,
    Measured,
    Packed,
    Screen,
    Sintered,
    Wick,
)

_PRIMED = "A pipe whose wick is full and perfectly wetted, with laminar liquid and no puddle"
_SINTERED_COPPER = "one figure for sintered copper, whose porosity is not stated"
_EVAPORATOR = "Celsia's nominal copper and water evaporator"

_GROOVED = Model("Capillary limit, open grooves", f"{_PRIMED}. The vapour drags on a flat liquid surface")
_SOLVED = "The flow is within 1% of a finite-volume solution, and the vapour's drag within 3%, in usual grooves."

FLATTENED = Model(
    "Flattened pipe",
    "Flat along its whole length, with round edges, level faces and an even wick that flattening does not harm",
    measured=Error(-0.43, -0.14, "one 4 mm pipe flattened to 1 mm, with its wall, wick and length assumed"),
    rated=Error(0.07, 0.78, "Celsia's 8 mm pipe flattened to 2.5 mm, over the lengths that it might have had"),
    note="Makers give very thin pipes wicks of another shape, which are not modelled.",
)
BENT = Model(
    "Bent pipe (a maker's rule)",
    "Celsia's rule for sintered pipes, at a radius of 3 diameters or more. It is used for every wick and every limit",
    rated=Error(0.0, 0.0, "that same rule, which shows only that it is coded rightly"),
)
CAPILLARY = Model("Capillary limit, by the pressure balance", _PRIMED)
CAPILLARY_BY_WICK: dict[type[Wick], Model] = {
    Sintered: Model(
        "Capillary limit, sintered powder",
        _PRIMED,
        measured=Error(-0.41, 0.29, "one 3 mm pipe, over the wicks that it might have had"),
        rated=Error(0.04, 0.04, "ACT's calculator for one 6 mm pipe, with a wick assumed to suit"),
    ),
    Grooves: _GROOVED,
    Trapezoidal: _GROOVED,
    Reentrant: _GROOVED,
    Annular: Model(
        "Capillary limit, annular wick", _PRIMED, program=Error(-0.03, 0.0, "HTPIPE, for potassium at 700 to 900 K")
    ),
}
TEXTBOOK_CAPILLARY = Model(
    "Capillary limit (textbook)",
    f"{_PRIMED}. Slow vapour, no open grooves and no help from gravity",
    note="Outside that range it can be two or three times too high.",
)
BOILING = Model(
    "Boiling limit of a wick",
    "An evenly heated evaporator. It is the onset of bubbles in the wick, or the max heat flux if that is less",
    note=f"The usual nucleation radius, {NUCLEATION_RADIUS * 1e6:g} µm, is a typical value. The usual max heat flux is "
    "a maker's for water, and a typical value for other fluids.",
)
VENTED_BOILING = Model(
    "Boiling limit, open grooves",
    "An evenly heated evaporator whose bubbles can vent. It is the max heat flux",
    note="The usual max heat flux is a maker's for water, and a typical value for other fluids.",
)
TEXTBOOK_BOILING = Model(
    "Boiling limit (textbook)",
    "A superheat so small that the saturation curve is straight",
    note="In cool water it is many times too high.",
)
ENTRAINMENT = Model(
    "Entrainment limit (Chi)",
    "A Weber number of 1 on the wick's surface pores",
    program=Error(0.0, 0.0, "Sockeye, for one potassium pipe"),
)
RESISTANCE = Model(
    "Resistance of a wicked pipe",
    "Radial conduction through the wall and a full wick that does not boil, and the vapour's friction",
)

_PORES = "Pore radius and permeability"
PORES: dict[type[Wick], Model | None] = {
    Screen: Model(f"{_PORES}, screen", "Plain weave, tightly wrapped, with no gaps between the layers"),
    Sintered: Model(
        f"{_PORES}, sintered powder",
        "Powder up to 150 µm, taken as spheres of one size",
        note="The permeability of coarser powder may be several times too high.",
    ),
    Packed: Model(f"{_PORES}, packed spheres", "Spheres of one size, several deep"),
    Grooves: Model(f"{_PORES}, grooves", "Open, rectangular grooves that run full"),
    Trapezoidal: Model(f"{_PORES}, trapezoidal grooves", "Open grooves with sharp corners that run full", note=_SOLVED),
    Reentrant: Model(
        f"{_PORES}, re-entrant grooves", "Round channels that are primed, behind full slots", note=_SOLVED
    ),
    Annular: Model(f"{_PORES}, annular wick", "A thin, even gap behind a screen with no flaw"),
    Artery: Model(f"{_PORES}, arteries", "Round arteries that are primed and hold no bubble"),
    Measured: None,
}
_SCREEN_CONDUCTIVITY = Model(
    "Wet conductivity, screen (Rayleigh)", "Wires that lie across the heat flow and do not touch"
)
_SHAPED_CONDUCTIVITY = Model(
    "Wet conductivity, shaped grooves", "Chi's formula for rectangular grooves, on the opening and the fin's tip"
)
CONDUCTIVITY: dict[type[Wick], Model] = {
    Screen: _SCREEN_CONDUCTIVITY,
    Sintered: Model(
        "Wet conductivity, sintered powder (Alexander)",
        "Metal powder that is fused to itself and to the wall",
        measured=Error(2.01, 2.01, _SINTERED_COPPER),
        rated=Error(-0.01, -0.01, _EVAPORATOR),
        note="The formula was chosen with both figures in view.",
    ),
    Packed: Model("Wet conductivity, packed spheres (Maxwell)", "Spheres that do not touch"),
    Grooves: Model("Wet conductivity, grooves (Chi)", "Rectangular grooves that run full"),
    Trapezoidal: _SHAPED_CONDUCTIVITY,
    Reentrant: _SHAPED_CONDUCTIVITY,
    Annular: Model("Wet conductivity, annular wick", "Still liquid and a screen, in series"),
    Artery: _SCREEN_CONDUCTIVITY,
    Measured: Model("Wet conductivity, liquid and solid in series", "Any structure, as a lower bound"),
}
TEXTBOOK_SINTERED = Model(
    "Wet conductivity, sintered powder (textbook)",
    "Pores in a continuous solid, as an upper bound",
    measured=Error(9.30, 9.30, _SINTERED_COPPER),
    rated=Error(2.39, 2.39, _EVAPORATOR),
)


def wicked_models(wick: Wick, methods: Methods, shape: Shape = STRAIGHT) -> list[Model]:
    """What a wick's maker has measured is no model, and is left out."""
    structure = type(wick)
    if methods.textbook:
        limits = [TEXTBOOK_CAPILLARY, TEXTBOOK_BOILING]
    else:
        limits = [CAPILLARY_BY_WICK.get(structure, CAPILLARY), VENTED_BOILING if wick.vents else BOILING]
    limits += [ENTRAINMENT, accuracy_vapour.SONIC[methods.sonic], accuracy_vapour.VISCOUS]
    limits += [FLATTENED] * (shape.flattened_thickness is not None) + [BENT] * bool(shape.bend_angle)
    conductivity = TEXTBOOK_SINTERED if methods.textbook and structure is Sintered else CONDUCTIVITY[structure]
    given = isinstance(wick, Measured) and wick.wet_conductivity is not None
    return [*limits, *filter(None, [PORES[structure], None if given else conductivity]), RESISTANCE]
