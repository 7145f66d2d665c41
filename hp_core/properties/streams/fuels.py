"""Fuels, and the flue gas that they give when burnt whole.

The balance of atoms is a few lines, so it is written here and tested against the chemicals package, whose
import would cost a cell more than all the rest.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from hp_core.common.constants import ATMOSPHERE, ZERO_CELSIUS
from hp_core.common.errors import require, require_between, require_not_negative, require_positive
from hp_core.common.names import Names, options
from hp_core.properties.streams.gases import SPECIES, GasMixture
from hp_core.properties.streams.medium import Overridden, Substance

TYPICAL_SO3_SHARE = 0.02  # of the sulphur; 1 to 5% is usual
TYPICAL_EXCESS_AIR = 0.15
_REFERENCE = ZERO_CELSIUS + 25  # of heating values
_LATENT_HEAT = 44_004.0  # J/mol of water at 25 °C
_ATOMIC_MASSES = {"C": 0.012011, "H": 0.00100794, "O": 0.0159994, "N": 0.01400674, "S": 0.032065}
_AIR = {"N2": 0.7808, "O2": 0.2095, "Ar": 0.0093, "CO2": 0.0004}
ANALYSIS_PARTS = options(
    "part of a fuel's analysis",
    *_ATOMIC_MASSES,
    "moisture",
    "ash",
    aliases={"carbon": "C", "hydrogen": "H", "oxygen": "O", "nitrogen": "N", "sulphur": "S", "sulfur": "S"},
)
# Atoms, and the higher heating value at 25 °C in J/mol, from the chemicals package's heats of formation.
_GASES: dict[str, tuple[dict[str, int], float]] = {
    "CH4": ({"C": 1, "H": 4}, 890.59e3),
    "C2H6": ({"C": 2, "H": 6}, 1560.64e3),
    "C3H8": ({"C": 3, "H": 8}, 2219.33e3),
    "C4H10": ({"C": 4, "H": 10}, 2877.17e3),
    "H2": ({"H": 2}, 285.825e3),
    "CO": ({"C": 1, "O": 1}, 282.95e3),
    "H2S": ({"H": 2, "S": 1}, 562.03e3),
    "CO2": ({"C": 1, "O": 2}, 0.0),
    "N2": ({"N": 2}, 0.0),
}
FUEL_GASES = options(
    "fuel gas",
    *_GASES,
    aliases={"methane": "CH4", "ethane": "C2H6", "propane": "C3H8", "butane": "C4H10"},
)


@dataclass(frozen=True)
class Fuel:
    """`analysis` is by mass as fired, over ANALYSIS_PARTS. Heating values are in J/kg as fired, at 25 °C."""

    name: str
    analysis: tuple[tuple[str, float], ...]
    higher_heating_value: float
    source: str

    def __post_init__(self) -> None:
        require(self.oxygen_needed > 0, f"the fuel, {self.name}, has nothing in it that burns")
        require(self.lower_heating_value > 0, f"the fuel, {self.name}, gives too little heat to dry itself")

    @classmethod
    def of_analysis(cls, shares: Mapping[str, float], name: str = "the analysed fuel") -> "Fuel":
        """From shares by mass. Its heating value is Channiwala and Parikh's estimate."""
        parts = _whole({ANALYSIS_PARTS[part]: share for part, share in shares.items()}, "the fuel's analysis")
        weights = {"C": 34.91e6, "H": 117.83e6, "S": 10.05e6, "O": -10.34e6, "N": -1.51e6, "ash": -2.11e6}
        heat = sum(weights.get(part, 0.0) * share for part, share in parts.items())
        return cls(name, tuple(parts.items()), heat, "the heating value is Channiwala and Parikh's estimate")

    @classmethod
    def of_gases(cls, shares: Mapping[str, float], name: str = "the fuel gas", source: str = "") -> "Fuel":
        """From shares by volume."""
        moles = _whole({FUEL_GASES[gas]: share for gas, share in shares.items()}, "the fuel gas")
        masses = {
            element: atomic * sum(share * _GASES[gas][0].get(element, 0) for gas, share in moles.items())
            for element, atomic in _ATOMIC_MASSES.items()
        }
        total, heat = sum(masses.values()), sum(share * _GASES[gas][1] for gas, share in moles.items())
        analysis = tuple((element, mass / total) for element, mass in masses.items())
        return cls(name, analysis, heat / total, source or "heats of formation from the chemicals package")

    def share(self, part: str) -> float:
        return dict(self.analysis).get(part, 0.0)

    def _atoms(self, element: str) -> float:
        return self.share(element) / _ATOMIC_MASSES[element]

    @property
    def oxygen_needed(self) -> float:
        """Moles for a kilogram."""
        return self._atoms("C") + self._atoms("H") / 4 + self._atoms("S") - self._atoms("O") / 2

    @property
    def products(self) -> dict[str, float]:
        """Moles from a kilogram, without the air's own."""
        water = self._atoms("H") / 2 + self.share("moisture") / SPECIES["H2O"].molar_mass
        return {"N2": self._atoms("N") / 2, "H2O": water, "CO2": self._atoms("C"), "SO2": self._atoms("S")}

    @property
    def lower_heating_value(self) -> float:
        return self.higher_heating_value - _LATENT_HEAT * self.products["H2O"]

    def with_share(self, part: str, share: float) -> "Fuel":
        """With this much sulphur, moisture or ash, and the rest in proportion."""
        part = ANALYSIS_PARTS[part]
        require_between(
            "the fuel's sulphur" if part == "S" else f"the fuel's {part}", share, 0, 0.2 if part == "S" else 0.8
        )
        rest = (1 - share) / (1 - self.share(part))
        analysis = {each: amount * rest for each, amount in self.analysis} | {part: share}
        own = 9.26e6 if part == "S" else 0.0  # J/kg of sulphur burnt to SO2
        heat = (self.higher_heating_value - own * self.share(part)) * rest + own * share
        return replace(self, analysis=tuple(analysis.items()), higher_heating_value=heat)

    def with_heating_value(self, heating_value: float, higher: bool = False) -> "Fuel":
        require_positive("the heating value", heating_value, "J/kg")
        latent = 0.0 if higher else self.higher_heating_value - self.lower_heating_value
        return replace(self, higher_heating_value=heating_value + latent, source="the heating value is given")

    def heating_value(self, higher: bool = False) -> float:
        return self.higher_heating_value if higher else self.lower_heating_value


def _whole(shares: dict[str, float], what: str) -> dict[str, float]:
    for part, share in shares.items():
        require_not_negative(f"the share of {part}", share)
    total = sum(shares.values())
    require(
        min(abs(total - 1), abs(total / 100 - 1)) <= 0.02,
        f"{what} adds up to {{total}}; it must make 1, or 100",
        total=(total, ""),
    )
    return {part: share / total for part, share in shares.items()}


_TYPICAL = "a typical analysis and heating value"


def _typical(name: str, heat: float, **percentages: float) -> Fuel:
    return Fuel(name, tuple((part, share / 100) for part, share in percentages.items()), heat, _TYPICAL)


_FUELS = (
    Fuel.of_gases({"CH4": 93, "C2H6": 3.5, "C3H8": 1, "N2": 1.5, "CO2": 1}, "natural gas", "a typical composition"),
    Fuel.of_gases({"CH4": 1}, "methane"),
    Fuel.of_gases({"C3H8": 1}, "propane"),
    Fuel.of_gases({"C4H10": 1}, "butane"),
    Fuel.of_gases({"H2": 1}, "hydrogen"),
    Fuel.of_gases({"CH4": 60, "CO2": 39.98, "H2S": 0.02}, "biogas", "a typical composition"),
    _typical("light oil", 45.5e6, C=86.6, H=13.3, S=0.1),
    _typical("heavy oil", 43.2e6, C=87.2, H=11.1, S=1.0, N=0.3, O=0.35, ash=0.05),
    _typical("coal", 28.5e6, C=69.5, H=4.5, S=1.0, N=1.4, O=6.6, moisture=8, ash=9),
    _typical("wood", 14.0e6, C=35.3, H=4.2, N=0.1, O=29.7, moisture=30, ash=0.7),
)
FUELS = Names(
    "fuel",
    {fuel.name: fuel for fuel in _FUELS},
    dict.fromkeys(("oil", "fuel oil", "diesel", "gas oil", "heating oil", "no. 2 oil", "light fuel oil"), "light oil")
    | dict.fromkeys(("heavy fuel oil", "HFO", "no. 6 oil", "residual oil"), "heavy oil")
    | {"gas": "natural gas", "LPG": "propane", "bituminous coal": "coal", "wood chips": "wood", "H2": "hydrogen"},
)


def get_fuel(name: str) -> Fuel:
    return FUELS[name]


@dataclass(frozen=True, kw_only=True)
class FlueGas(GasMixture):
    """A gas that knows its fuel. All of the sulphur is listed as SO2; `so3_share` is None if it was not given."""

    fuel: Fuel
    excess_air: float
    per_fuel: float  # kg of gas from a kilogram of fuel
    so3_share: float | None = None

    def mass_flow(self, firing_rate: float, higher: bool = False) -> float:
        require_not_negative("the firing rate", firing_rate, "W")
        return firing_rate / self.fuel.heating_value(higher) * self.per_fuel

    def fuel_flow(self, mass_flow: float) -> float:
        return mass_flow / self.per_fuel

    def firing_rate(self, mass_flow: float, higher: bool = False) -> float:
        return self.fuel_flow(mass_flow) * self.fuel.heating_value(higher)

    @property
    def stack_oxygen(self) -> float:
        """By volume of the dry gas, as an analyser reads it."""
        fractions = dict(self.fractions)
        return fractions.get("O2", 0.0) / (1 - fractions.get("H2O", 0.0))

    def efficiency(self, stack_temperature: float, higher: bool = False) -> float:
        """What the stack does not take, with air and fuel at 25 °C and no water condensed."""
        medium = self.medium(ATMOSPHERE, stack_temperature)
        loss = self.per_fuel * float(medium.enthalpy(stack_temperature) - medium.enthalpy(_REFERENCE))
        return (self.fuel.lower_heating_value - loss) / self.fuel.heating_value(higher)


def flue_gas(
    fuel: Fuel,
    excess_air: float | None = None,
    stack_oxygen: float | None = None,
    so3_share: float | None = None,
    air_humidity_ratio: float = 0.0,
) -> FlueGas:
    """`stack_oxygen` is by volume of the dry gas, and may stand for `excess_air`."""
    require(excess_air is None or stack_oxygen is None, "give the excess air or the stack oxygen, not both")
    require_between("the air's humidity ratio", air_humidity_ratio, 0, 0.2)
    if so3_share is not None:
        require_between("the share of the sulphur that leaves as SO3", so3_share, 0, 1)
    moles, least_air = fuel.products, fuel.oxygen_needed / _AIR["O2"]
    doubt = ""
    if stack_oxygen is not None:
        require_between("the stack oxygen", stack_oxygen, 0, 0.2)
        dry = sum(moles.values()) - moles["H2O"] + least_air - fuel.oxygen_needed
        excess_air = stack_oxygen * dry / (least_air * (_AIR["O2"] - stack_oxygen))
    elif excess_air is None:
        excess_air, doubt = TYPICAL_EXCESS_AIR, f"the excess air is not given, and is taken as {TYPICAL_EXCESS_AIR:.0%}"
    else:
        require(
            0 <= excess_air <= 8,
            "the excess air is {share}; it must be from 0 to 800%, and is written 15% or 0.15",
            share=(excess_air, ""),
        )
    air = least_air * (1 + excess_air)
    for formula, share in _AIR.items():
        moles[formula] = moles.get(formula, 0.0) + share * air
    moles["O2"] = excess_air * fuel.oxygen_needed
    moles["H2O"] += air * air_humidity_ratio * SPECIES["air"].molar_mass / SPECIES["H2O"].molar_mass
    total = sum(moles.values())
    return FlueGas(
        tuple((formula, amount / total) for formula, amount in moles.items() if amount > 0),
        "flue gas",
        doubt,
        fuel=fuel,
        excess_air=excess_air,
        per_fuel=sum(amount * SPECIES[formula].molar_mass for formula, amount in moles.items()),
        so3_share=so3_share,
    )


def fired(substance: Substance) -> FlueGas | None:
    """The substance, if it was described by its fuel."""
    gas = substance.base if isinstance(substance, Overridden) else substance
    return gas if isinstance(gas, FlueGas) else None


def fuel_saved(gain: float, efficiency: float) -> float:
    """The share of its fuel that a boiler saves at the same load, when its efficiency rises by `gain`."""
    return gain / (efficiency + gain)
