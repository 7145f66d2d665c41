"""Outside a thermosyphon."""

from hp_core.common.accuracy import Model
from hp_core.surfaces.convection import Exposed, Flow
from hp_core.surfaces.soil import Ground

SOIL = Model(
    "Soil round a buried tube (cylinder source)",
    "One long pipe in even soil that does not freeze or thaw, with no groundwater flow and no heat from the surface",
    note="It is exact for a steady duty. Between fixed temperatures the duty is above a numerical solution's, "
    "by under 4% from αt/r² = 1,000 and under 10% from 30. A site's soil may be far from a named one.",
)
BARE_IN_FLOW = Model(
    "Bare tube in wind or a stream (Churchill and Bernstein)", "One tube, crossed squarely, with Re Pr from 0.2"
)
FINNED_IN_FLOW = Model(
    "Finned tube in wind or a stream (VDI, one row)",
    "Round fins in a gas, Re 1,000 to 100,000, with no snow or rime",
    note="It was made for a row in a duct. The allowance for the flow that goes round a lone tube is our own.",
)
BARE_IN_CALM = Model(
    "Bare tube in still air or liquid (Churchill and Chu; Popiel)",
    "One upright or level tube in the open, Pr 0.01 to 100",
    note="Between upright and level the two are blended.",
)
FINNED_IN_CALM = Model(
    "Finned tube in still air (Bar-Cohen and Rohsenow, or the fins' outline)",
    "Round fins in a gas",
    note="On an upright tube only the outline counts, which should err low.",
)


def outside_models(surroundings: Ground | Flow | None, tube: Exposed) -> list[Model]:
    """The one that leads comes first. A flow always has its buoyancy added."""
    if not isinstance(surroundings, Flow):
        return [] if surroundings is None else [SOIL]
    moving, calm = (BARE_IN_FLOW, BARE_IN_CALM) if tube.fins is None else (FINNED_IN_FLOW, FINNED_IN_CALM)
    return [moving, calm] if surroundings.velocity else [calm]
