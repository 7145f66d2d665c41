"""Where a wicked pipe leaves the ground that its limits stand on, alone or in a bundle."""

from hp_core.common.cautions import caution, silenced
from hp_core.common.constants import GRAVITY
from hp_core.common.numerics import Real, anywhere
from hp_core.pipe import vapour
from hp_core.properties.fluid import Saturation
from hp_core.wicked.capillary import Balance
from hp_core.wicked.pipe import Pipe
from hp_core.wicked.wicks import Artery
from hp_core.wickless.limits import flooding_limit


def check_validity(state: Saturation, pipe: Pipe, duty: Real) -> None:
    mach = vapour.mach_number(state, pipe.vapour_area, duty)
    caution(
        mach > vapour.DESIGN_MACH,
        "the vapour runs at Mach {mach}; above 0.2 the pipe is no longer nearly isothermal",
        "fast-vapour",
        mach=(mach, ""),
    )
    if anywhere(helped := (pipe.adverse_tilt < 0) & (pipe.gravity > 0)):
        with silenced():
            flooding = flooding_limit(state, pipe.core_diameter)
        known = not anywhere((pipe.bore.flat > 0) | (pipe.gravity != GRAVITY))  # for a round pipe on Earth
        caution(
            helped,
            "gravity helps the wick here, which holds for a charge with no excess; with a puddle the pipe is a "
            f"thermosyphon, and {'floods at {flooding} even upright' if known else 'flooding also limits it'}",
            "gravity-aided",
            flooding=(flooding, "W"),
        )
    caution(
        state.fluid.family == "mercury",
        "the limits assume that the liquid wets the wick, and mercury does so poorly",
        "poor-wetting",
    )
    if isinstance(pipe.wick, Artery):
        caution(
            4 * state.surface_tension / pipe.wick.artery_diameter < Balance(state, pipe).static_head,
            "an emptied artery this wide cannot refill itself at this tilt; the limit assumes that it is full",
            "artery-priming",
        )
