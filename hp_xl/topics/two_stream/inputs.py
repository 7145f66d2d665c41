"""The inputs of a tube bank and of an exchanger's target."""

from hp_core.common.errors import InputError
from hp_core.surfaces.banks import BANK_LAYOUTS
from hp_core.surfaces.fins import Fins
from hp_core.two_stream.mean_difference import LAYOUTS
from hp_xl import units
from hp_xl.calls.inputs import BUILT, LESS, MORE, Input, one_of

_PITCHES = (1e-3, 2.0)

ARRANGEMENT = Input(
    "arrangement",
    one_of(LAYOUTS),
    "counterflow, parallel, crossflow, crossflow hot mixed, shell-and-tube, shell-and-tube 2 (shells) and so on",
    "counterflow",
)
BANK_LAYOUT = Input("layout", one_of(BANK_LAYOUTS), "staggered or in line", "staggered", sheet=BUILT)
TRANSVERSE_PITCH = Input("transverse_pitch", units.SIZE, "Between tubes of one row", plausible=_PITCHES, sheet=BUILT)
LONGITUDINAL_PITCH = Input("longitudinal_pitch", units.SIZE, "From row to row", plausible=_PITCHES, sheet=BUILT)
ROWS = Input("rows", units.COUNT, "How many rows the outside stream crosses", sheet=BUILT)
FIN_HEIGHT = Input("fin_height", units.SIZE, "From tube to tip; blank for bare tubes", None, (0, 0.2), sheet=BUILT)
FIN_THICKNESS = Input("fin_thickness", units.SIZE, "The thickness of one fin", None, (0, 0.02), sheet=BUILT)
FIN_DENSITY = Input(
    "fin_density",
    units.PER_LENGTH,
    "How many fins there are in each metre or inch of tube",
    None,
    (20, 3000),
    ("fins per metre",),
    sheet=BUILT,
)
FIN_CONDUCTIVITY = Input("fin_conductivity", units.CONDUCTIVITY, "Of the fins' metal", None)
FIN_SIZES = (FIN_HEIGHT, FIN_THICKNESS, FIN_DENSITY)
FAN_EFFICIENCY = Input(
    "fan_efficiency",
    units.FRACTION,
    "Of the fan or pump together with its motor; the default is typical",
    0.65,
    (0, 1),
    might_be=0.5,
)

TARGETS = (
    Input(
        "duty",
        units.PLANT_POWER,
        "The heat that you want to pass; or give an outlet temperature instead",
        None,
        worse=MORE,
        met_by="duty",
    ),
    Input(
        "hot_outlet_temperature",
        units.TEMPERATURE,
        "The outlet temperature that you want; or give a duty instead",
        None,
        aliases=("hot outlet", "hot out"),
        worse=LESS,
        met_by="hot_outlet_temperature hot_outlet",
    ),
    Input(
        "cold_outlet_temperature",
        units.TEMPERATURE,
        "The outlet temperature that you want; or give a duty instead",
        None,
        aliases=("cold outlet", "cold out"),
        worse=MORE,
        met_by="cold_outlet_temperature cold_outlet",
    ),
)


def make_fins(
    height: float | None, thickness: float | None, density: float | None, conductivity: float | None
) -> Fins | None:
    if height == 0 or (height is None and thickness is None and density is None):
        return None
    if height is None or thickness is None or density is None or conductivity is None:
        raise InputError(
            "fins need their height, thickness, density and conductivity; leave the three sizes blank for bare tubes"
        )
    return Fins(height, thickness, density, conductivity)
