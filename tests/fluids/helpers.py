import numpy as np

from hp_core.common.cautions import collect_cautions
from hp_core.properties.fluid_facts import FLUID_FACTS
from hp_core.properties.fluids import get_fluid


def value(fluid, name, temperature):
    return getattr(get_fluid(fluid).saturation(temperature), name)


def warnings_of(function, *arguments):
    with collect_cautions() as heard:
        function(*arguments)
    return heard


def useful_range(fluid, points):
    return np.linspace(FLUID_FACTS[fluid].useful_low, FLUID_FACTS[fluid].useful_high, points)


def coolprop(fluid, name, temperatures):
    """By PropsSI, which the product does not use."""
    from CoolProp.CoolProp import PropsSI

    if name == "latent_heat":
        return PropsSI("H", "T", temperatures, "Q", 1, fluid) - PropsSI("H", "T", temperatures, "Q", 0, fluid)
    keys = {"pressure": "P", "density": "D", "tension": "I", "viscosity": "V", "conductivity": "L", "capacity": "C"}
    return PropsSI(keys[name.split("_")[-1]], "T", temperatures, "Q", int(name.startswith("vapour")), fluid)


def from_thermo(kind, cas_number, method, temperatures):
    import thermo

    model = getattr(thermo, kind)(CASRN=cas_number)
    return np.array([model.calculate(float(temperature), method) for temperature in temperatures])
