"""The models on which a thermosyphon's verdict rests."""

from hp_core.common.accuracy import Model
from hp_core.container.accuracy import container_models
from hp_core.properties.accuracy_streams import fluid_models
from hp_core.surfaces.accuracy import outside_models
from hp_core.wickless.accuracy import NETWORK, thermosyphon_models
from hp_core.wickless.design import Design
from hp_core.wickless.groups import bond_number


def models_used(design: Design) -> list[Model]:
    need = design.requirement
    bond = bond_number(design.operation.state, design.pipe.inner_diameter, need.gravity)
    inside = thermosyphon_models(design.pipe, need.flooding_method, need.method.name, bond)
    outside = [model for end in design.ends for model in outside_models(end.outside.surroundings, end.tube)]
    return [*inside, NETWORK, *outside, *fluid_models(need.fluid), *container_models(design.envelope)]
