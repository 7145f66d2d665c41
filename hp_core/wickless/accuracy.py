"""Thermosyphons."""

import numpy as np

from hp_core.common.accuracy import Error, Model
from hp_core.common.numerics import Real
from hp_core.pipe import accuracy as accuracy_vapour
from hp_core.wickless.level import NEARLY_LEVEL, STEEP
from hp_core.wickless.limits import FLOODING_METHODS, LEAST_BOND, SURE_BOND
from hp_core.wickless.thermosyphon import Thermosyphon

_WIDE = f"Bond numbers from {SURE_BOND:g}, and inclinations from 5° to 90°"
_INCLINED = "The allowance for inclination is a second-hand reading of ESDU's chart."
_POOL = "A vertical pipe with a fill of 0.4 to 0.6, and no liquid metal"

FLOODING = {
    "faghri": Model("Flooding limit (Faghri)", _WIDE, note=_INCLINED),
    "esdu": Model("Flooding limit (ESDU)", _WIDE, note=_INCLINED),
    "esdu-inclined": Model("Flooding limit (ESDU, with credit for inclination)", _WIDE, note=_INCLINED),
}
NARROW_FLOODING = Model(
    "Flooding limit in a narrow bore (Wallis)",
    f"Bond numbers from {LEAST_BOND:g} to {SURE_BOND:g}. The tests were of water at 1 atm, in bores of 5 to 8 mm",
    measured=Error(0.0, 0.0, "the tests that its constant comes from, so that is no independent check"),
    note="The tests found the onset of flooding, which is not dry-out. No other fluid or pressure was tested.",
)
BOILING = Model("Boiling limit of the pool", "An evenly heated wall, taken to burn out as in a wide pool")
DRYOUT = Model(
    "Dry-out limit of the film",
    "A smooth, laminar film that wets the whole wall",
    note="A film that breaks up dries out sooner.",
)
POOL = {
    "esdu": Model("Boiling resistance (ESDU 81038)", _POOL),
    "imura": Model("Boiling resistance (Imura)", _POOL),
    "rohsenow": Model(
        "Boiling resistance (Rohsenow)",
        f"{_POOL}. Nucleate boiling of the fluid, on the surface, that Csf is for",
        note="The superheat is in proportion to Csf, which is a typical value unless you give or fit it.",
    ),
}
ESDU_FILM = Model("Condensing resistance (ESDU 81038)", "A vertical pipe, film Re from 50, and no liquid metal")
NUSSELT_FILM = Model("Condensing resistance (Nusselt)", "A vertical pipe, film Re 50 to 1,800, and no liquid metal")
LEVEL_LIMITS = Model(
    "Flooding and dry-out of a level tube (stratified flow)",
    "A straight tube with the liquid along its floor. Under 30° it is a floor under the inclined limits",
    note="It is within 0.3% of a separate integration of the same equations.",
)
LEVEL_FILMS = Model(
    "Boiling and condensing resistances of a level tube",
    "A still pool, with Nusselt's film above it. A smooth bore boils on its wetted arc, and a grooved one all round",
    note="A grooved bore's area is a typical value unless you give it.",
)
NETWORK = Model(
    "Wall, interface and vapour resistances", "Steady, even heating and cooling, with no trapped gas and no geysering"
)


def limit_models(flooding_method: str, bond: Real) -> list[Model]:
    """`bond` may be one for each row of a bundle."""
    narrow = [NARROW_FLOODING] * bool(np.any(bond < SURE_BOND))
    flooding = FLOODING[FLOODING_METHODS[flooding_method]]
    return [*narrow, flooding, BOILING, DRYOUT, accuracy_vapour.SONIC["levy"], accuracy_vapour.VISCOUS]


def film_models(method: str) -> list[Model]:
    return [POOL[method], NUSSELT_FILM if method == "rohsenow" else ESDU_FILM]


def thermosyphon_models(pipe: Thermosyphon, flooding_method: str, method: str, bond: Real) -> list[Model]:
    """The limits' and the films', at this pipe's inclination."""
    limits, films = limit_models(flooding_method, bond), film_models(method)
    level_films = pipe.inclination < (STEEP if pipe.grooved else NEARLY_LEVEL) - 1e-9
    return [
        *[LEVEL_LIMITS] * bool(pipe.inclination < STEEP - 1e-9),
        *limits,
        *[LEVEL_FILMS] * bool(level_films),
        *films,
    ]
