"""Moist air, flue gas and refrigerant blends."""

from hp_core.common.accuracy import Model
from hp_core.common.cautions import silenced
from hp_core.properties.fluid import Fluid
from hp_core.properties.models.blends import Blend
from hp_core.properties.streams.acid import acid_dew_point_of
from hp_core.properties.streams.fuels import fired
from hp_core.properties.streams.medium import Substance

MOIST_AIR = Model(
    "Moist air as ideal gases",
    "Air near atmospheric pressure",
    note="The humidity ratio is within 1.2% of that of CoolProp's real moist air.",
)
COMBUSTION = Model(
    "Flue gas from its fuel",
    "The fuel burns whole, and all of its sulphur reaches the gas",
    note="Natural gas, oils, coal and wood have typical analyses and heating values unless you give them.",
)
ACID_DEW_POINT = Model(
    "Acid dew point (Verhoff and Banchero)",
    "Flue gas with 0.1 to 1000 ppm of SO3",
    note="The usual spread of the SO3, 1% to 5% of the sulphur, moves it by 16 K.",
)
BLEND = Model(
    "A refrigerant blend as one fluid",
    "A small glide. The temperature difference that the glide costs is not counted",
    note="Its viscosities, liquid conductivity and surface tension are mixed from its parts', by a rule that is within "
    "10% on four other blends.",
)


def fluid_models(*fluids: Fluid) -> list[Model]:
    return [BLEND] * any(isinstance(fluid, Blend) for fluid in fluids)


def flue_gas_models(substance: Substance, pressure: float) -> list[Model]:
    with silenced():
        sour = acid_dew_point_of(substance, pressure) is not None
    return [*[COMBUSTION] * (fired(substance) is not None), *[ACID_DEW_POINT] * sour]
