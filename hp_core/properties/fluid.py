"""What every working fluid offers: properties along its saturation line."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeAlias

from hp_core.common.constants import MOLAR_GAS_CONSTANT
from hp_core.common.errors import InputError, require
from hp_core.common.numerics import Real
from hp_core.common.words import Words

# The properties that a fluid model supplies, with their units.
PROPERTIES = {
    "pressure": "Pa",
    "liquid_density": "kg/m³",
    "vapour_density": "kg/m³",
    "latent_heat": "J/kg",
    "surface_tension": "N/m",
    "liquid_viscosity": "Pa s",
    "vapour_viscosity": "Pa s",
    "liquid_conductivity": "W/m K",
    "vapour_conductivity": "W/m K",
    "liquid_heat_capacity": "J/kg K",
    "vapour_heat_capacity": "J/kg K",
}


# Gives any of PROPERTIES at temperatures that are already chosen.
Reader: TypeAlias = Callable[[str], Real]


def label(name: str) -> str:
    return name.replace("_", " ")


@dataclass(frozen=True)
class Disagreement:
    """Another source that is over 15% from ours between two temperatures (K), with no third to settle it."""

    other: str
    difference: float  # the greatest, as its value over ours, less 1
    low: float
    high: float

    def __str__(self) -> str:
        return f"{self.other} is up to {abs(self.difference):.0%} {'higher' if self.difference > 0 else 'lower'}"


@dataclass(frozen=True)
class Source:
    """Where a property comes from and the temperatures (K) between which it holds."""

    text: str
    low: float
    high: float
    estimated: bool = False
    extrapolates: bool = True  # outside its range it answers with a warning, and does not refuse
    disagreement: Disagreement | None = None

    def disputed(self, disagreement: Disagreement) -> "Source":
        return replace(self, text=f"{self.text}; {disagreement}", disagreement=disagreement)

    @property
    def span(self) -> str:
        return Words("from {low} to {high}", low=(self.low, "K"), high=(self.high, "K"))


class Fluid(ABC):
    name: str
    molar_mass: float  # kg/mol
    atoms: int  # in one molecule of vapour
    freezing_temperature: float
    critical_temperature: float
    # What the fluid is beyond those two. Some models end before the liquid does.
    too_cold = "frozen"
    too_hot = "above its critical point"
    coolprop_name: str | None = None  # of its equation of state, if it has one
    recipe: tuple[Callable[[str], "Fluid"], tuple[str]] | None = None  # the call that gives it again

    def __reduce_ex__(self, protocol: Any) -> Any:
        """It is pickled by name, because its model holds CoolProp's objects, and rows share a fluid by identity."""
        return self.recipe or super().__reduce_ex__(protocol)

    @abstractmethod
    def evaluate(self, name: str, temperature: Real) -> Real:
        """One of PROPERTIES, finite and positive, or an InputError. A float gives a float."""

    @abstractmethod
    def source(self, name: str) -> Source:
        """The origin and range of one of PROPERTIES, or an InputError if the fluid lacks it."""

    def reader(self, temperature: Real) -> Reader:
        """A model overrides this to share work between the properties of one state."""
        return partial(self.evaluate, temperature=temperature)

    def lacks(self, name: str) -> InputError:
        return InputError(
            f"there is no sound data for the {label(name)} of {self.name}; supply your own with HP_FLUID, "
            f'giving "{self.name}" as its base'
        )

    @property
    def family(self) -> str:
        """The listed fluid that this is chemically, whatever model gives its properties."""
        return self.name.removesuffix("-iapws")

    @property
    def is_liquid_metal(self) -> bool:
        """The noble gases are the only other fluids of single atoms, and they freeze far lower."""
        return self.atoms == 1 and self.freezing_temperature > 200

    @property
    def gas_constant(self) -> float:
        return MOLAR_GAS_CONSTANT / self.molar_mass

    @property
    def heat_capacity_ratio(self) -> float:
        """Chi's rule: 5/3, 7/5 or 4/3 for one, two or more atoms."""
        return 5 / 3 if self.atoms == 1 else 7 / 5 if self.atoms == 2 else 4 / 3

    def saturation(self, temperature: Real, argument: str = "temperature") -> "Saturation":
        """The saturated state. Frozen and supercritical states are refused under `argument`'s name."""
        self.require_liquid(temperature, argument)
        return Saturation(self, temperature)

    def require_liquid(self, temperature: Real, argument: str = "temperature") -> None:
        # 0.01 °C converts to a hair under water's triple point.
        thawed = temperature >= self.freezing_temperature - 1e-9
        subcritical = temperature < self.critical_temperature
        if thawed is not True or subcritical is not True:
            allowed = {"low": (self.freezing_temperature, "K"), "high": (self.critical_temperature, "K")}
            for ok, state in ((thawed, self.too_cold), (subcritical, self.too_hot)):
                message = f"{argument} is {{value}}, where {self.name} is {state}; it must be from {{low}} to {{high}}"
                require(ok, message, argument, value=(temperature, "K"), **allowed)


class Saturation:
    """A fluid's saturated state. Each property is worked out when it is first read."""

    pressure: Real
    liquid_density: Real
    vapour_density: Real
    latent_heat: Real
    surface_tension: Real
    liquid_viscosity: Real
    vapour_viscosity: Real
    liquid_conductivity: Real
    vapour_conductivity: Real
    liquid_heat_capacity: Real
    vapour_heat_capacity: Real

    def __init__(self, fluid: Fluid, temperature: Real):
        self.fluid = fluid
        self.temperature = temperature
        self._read = fluid.reader(temperature)

    @property
    def density_difference(self) -> Real:
        return self.liquid_density - self.vapour_density

    @property
    def liquid_prandtl(self) -> Real:
        return self.liquid_viscosity * self.liquid_heat_capacity / self.liquid_conductivity

    @property
    def vapour_prandtl(self) -> Real:
        return self.vapour_viscosity * self.vapour_heat_capacity / self.vapour_conductivity

    @property
    def sound_speed(self) -> Real:
        """√(γRT), the ideal-gas value that the limits are written with."""
        return (self.fluid.heat_capacity_ratio * self.fluid.gas_constant * self.temperature) ** 0.5

    @property
    def merit_number(self) -> Real:
        """σ ρl h / μl in W/m²: how much heat a wick can move with this fluid."""
        return self.surface_tension * self.liquid_density * self.latent_heat / self.liquid_viscosity

    @property
    def temperature_per_pressure(self) -> Real:
        """dT/dp along the saturation line (Clausius-Clapeyron), in K/Pa."""
        return self.temperature * (1 / self.vapour_density - 1 / self.liquid_density) / self.latent_heat


class _OnFirstRead:
    """Like functools.cached_property, without the lock that would cost more than the property itself."""

    def __init__(self, name: str):
        self._name = name

    def __get__(self, state: Saturation | None, owner: type) -> Any:
        if state is None:
            return self
        value = state.__dict__[self._name] = state._read(self._name)
        return value


for _name in PROPERTIES:
    setattr(Saturation, _name, _OnFirstRead(_name))
