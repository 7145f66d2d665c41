"""The container."""

from hp_core.common.accuracy import Model
from hp_core.container.envelope import Envelope
from hp_core.container.stress import COLLAPSE_FACTOR, STRENGTH_FACTOR, THIN_WALL
from hp_core.surfaces.vibration import CONNORS

STALL_PRESSURE = Model(
    "Greatest pressure inside",
    "A pure fluid with no trapped gas. Once the liquid is gone, it holds only for the charge that is stated",
)
WALL = Model(
    "Tube wall, against bursting",
    f"Steady pressure in a straight tube: a thin wall to {THIN_WALL} diameters, and Lamé's formula above. "
    "Up to the end of the code's table for the metal",
    note="The codes' allowable stresses are second-hand or typical values. Welds, bends and fatigue are not checked.",
)
TEXTBOOK_WALL = Model(
    "Tube wall, against bursting (textbook)",
    f"Steady pressure in a straight tube that does not creep, at 1/{STRENGTH_FACTOR:g} of its ultimate strength",
    note="It can allow several times the code's stress in a hot wall.",
)
COLLAPSE = Model(
    "Tube wall, against collapse", f"Elastic buckling of a long, round tube, with a factor of {COLLAPSE_FACTOR:g}"
)
FLAT_FACES = Model(
    "Flattened tube, against bulging and caving in",
    "Small, elastic bending of a long tube, at 1.5 times the allowable stress",
    note="No credit is taken for the wick, for the hardening that flattening gives, or for a plate soldered on.",
)
FLAT_CAP = Model(
    "Flat cap (ASME VIII UG-34)",
    "A round plate with no hole, welded to the tube",
    note="The formula is second-hand: the code itself was not consulted.",
)
TEXTBOOK_CAP = Model(
    "Flat cap (textbook)", "A thin, round plate", note="It is thinner than even a clamped plate needs."
)
DOMED_CAP = Model("Hemispherical cap", "A full hemisphere, against bursting and buckling")
VIBRATION = Model(
    "Tube vibration (Connors)",
    "Fluid-elastic instability of a span between simple supports. Vortex shedding and noise are not checked",
    note=f"The constant, {CONNORS:g}, and the damping are typical values.",
)


def container_models(envelope: Envelope) -> list[Model]:
    textbook = envelope.loading.rules.textbook
    cap = DOMED_CAP if envelope.cap != "flat" else TEXTBOOK_CAP if textbook else FLAT_CAP
    faces = [] if envelope.loading.flattened_thickness is None else [FLAT_FACES]
    return [STALL_PRESSURE, TEXTBOOK_WALL if textbook else WALL, COLLAPSE, *faces, cap]
