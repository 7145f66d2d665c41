"""The models on which a wicked pipe's verdict rests."""

from hp_core.common.accuracy import Model
from hp_core.container.accuracy import container_models
from hp_core.wicked.accuracy import wicked_models
from hp_core.wicked.design import Design


def models_used(design: Design) -> list[Model]:
    need = design.requirement
    return [*wicked_models(design.wick, need.methods, need.shape), *container_models(design.envelope)]
