"""What raises each limit of a wicked pipe, and what lowers its temperature drop."""

from hp_core.common.findings import WIDER_BORE, Remedy
from hp_core.common.moves import keep_old_paths
from hp_core.container.envelope import ROUNDER
from hp_core.pipe.checks import DENSER, LONGER_ENDS, LONGER_EVAPORATOR, SHORTER

_DEPTHS = "wick_thickness layers groove_depth gap channel_diameter"
WIDER = WIDER_BORE._replace(words="a wider tube")
LESS_TILT = Remedy(
    "less adverse tilt", "tilt", less="adverse_tilt adverse_height", concedes=True, means="the heated end lower"
)
THICKER, THINNER = Remedy("a thicker wick", "depth", more=_DEPTHS), Remedy("a thinner wick", "depth", less=_DEPTHS)
FINER = Remedy("a finer wick", "pores", more="mesh", less="particle_diameter groove_width pore_radius")
MORE_PIPES = Remedy("more pipes to share the duty", "count", less="duty", concedes=True)
_COARSER = Remedy("a coarser wick", "pores", more="particle_diameter", less="mesh")
_LEVEL = Remedy("a level pipe", "tilt", sets=(("adverse_tilt", 0.0), ("adverse_height", 0.0)))
_STRAIGHTER = Remedy("fewer bends", "bends", less="bend_angle")
_OTHER_WICK = Remedy("another wick structure", "structure", sets=(("wick", "any"),))

FOR_LIMIT = {
    "capillary": (ROUNDER, WIDER, THICKER, LESS_TILT, SHORTER, _STRAIGHTER, _COARSER, _OTHER_WICK, MORE_PIPES),
    "lift": (FINER, LESS_TILT, _LEVEL, SHORTER, _OTHER_WICK),
    "sonic": (ROUNDER, WIDER, DENSER, MORE_PIPES),
    "entrainment": (ROUNDER, WIDER, FINER, MORE_PIPES),
    "boiling": (LONGER_EVAPORATOR, WIDER, THINNER, _OTHER_WICK, MORE_PIPES),
    "viscous": (ROUNDER, WIDER, SHORTER, DENSER),
}
# A thicker wick would only narrow the vapour's way further.
FOR_PINCHED = (ROUNDER, THINNER, WIDER, SHORTER, _STRAIGHTER, MORE_PIPES)
FOR_DROP = (LONGER_ENDS, WIDER, THINNER, _OTHER_WICK, MORE_PIPES)

keep_old_paths(__name__)
