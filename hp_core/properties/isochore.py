"""The pressure of a sealed charge that has all evaporated, or is past its critical point."""

from functools import lru_cache

from hp_core.common.cautions import silenced
from hp_core.properties.cache import remembered
from hp_core.properties.fluid import Fluid


@lru_cache(maxsize=256)
def single_phase_pressure(fluid: Fluid, density: float, temperature: float) -> float | None:
    """By the fluid's equation of state. None while liquid remains, and for a fluid that has no such equation."""
    if fluid.coolprop_name is None:
        return None
    if temperature < fluid.critical_temperature:
        with silenced():
            if density >= fluid.saturation(temperature).vapour_density:
                return None
    state = fluid.coolprop_name, float(density), float(temperature)
    return remembered(f"pressure {state}", lambda: _pressure(*state), one_state=True)


def _pressure(coolprop_name: str, density: float, temperature: float) -> float | None:
    from CoolProp.CoolProp import PropsSI

    try:
        return PropsSI("P", "T", temperature, "Dmass", density, coolprop_name)
    except ValueError:
        return None
