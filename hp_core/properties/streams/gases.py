"""Air, flue gas and other mixtures of ideal gases.

Each species' ideal-gas heat capacity and dilute viscosity and conductivity come from CoolProp, or from
Perry's tables in the chemicals package where CoolProp has none. They are mixed by Wilke's rule.
"""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.constants import ATMOSPHERE, MOLAR_GAS_CONSTANT
from hp_core.common.errors import require, require_between, require_not_negative, require_positive
from hp_core.common.names import Names
from hp_core.common.numerics import Array, find_root
from hp_core.properties.boiling import saturation_temperature
from hp_core.properties.cache import remembered
from hp_core.properties.fluids import get_fluid
from hp_core.properties.streams.medium import Curves, Edge, Medium, Substance

_TEMPERATURES = np.geomspace(200, 1800, 90)
_COLDEST_ICE = 50.0  # K, the end of the IAPWS sublimation equation
# That equation (2011) is ln(p/pt) = Σ a θᵇ / θ, with θ = T/Tt. These are pt, and each a and b.
_TRIPLE_PRESSURE = 611.657
_SUBLIMATION = (-21.2144006, 0.00333333333), (27.3203819, 1.20666667), (-6.1059813, 1.70333333)
_HIGH_PRESSURE = 10e5  # above it, the ideal gas law is more than a percent or so out


@dataclass(frozen=True)
class Species:
    formula: str
    coolprop_name: str
    molar_mass: float

    @property
    def name(self) -> str:
        return re.sub("(?<=[a-z])(?=[A-Z])", " ", self.coolprop_name).capitalize()


_SPECIES = (
    Species("N2", "Nitrogen", 0.02801348),
    Species("O2", "Oxygen", 0.0319988),
    Species("CO2", "CarbonDioxide", 0.0440098),
    Species("H2O", "Water", 0.018015268),
    Species("Ar", "Argon", 0.039948),
    Species("SO2", "SulfurDioxide", 0.0640638),
    Species("CO", "CarbonMonoxide", 0.0280101),
    Species("H2", "Hydrogen", 0.00201588),
    Species("CH4", "Methane", 0.0160428),
    Species("He", "Helium", 0.004002602),
    Species("air", "Air", 0.02896546),
)
SPECIES = Names(
    "compound",
    {species.formula: species for species in _SPECIES},
    {species.coolprop_name: species.formula for species in _SPECIES} | {"sulphur dioxide": "SO2", "steam": "H2O"},
)
DRY_AIR = {"air": 1.0}
TYPICAL_FLUE_GAS = {"N2": 0.715, "H2O": 0.165, "CO2": 0.085, "O2": 0.026, "Ar": 0.009}  # natural gas, 15% excess air


@dataclass(frozen=True)
class GasMixture(Substance):
    """`fractions` are (formula, mole fraction) and add up to 1."""

    fractions: tuple[tuple[str, float], ...]
    name: str = "the gas"
    doubt: str = ""

    @classmethod
    def of(
        cls, shares: Mapping[str, float], by_mass: bool = False, name: str = "the gas", doubt: str = ""
    ) -> "GasMixture":
        """From fractions or percentages, by name or formula."""
        amounts: dict[str, float] = {}
        for compound, share in shares.items():
            species = SPECIES[compound]
            require_not_negative(f"the share of {compound}", share)
            require(species.formula not in amounts, f"{compound} is in the composition twice")
            amounts[species.formula] = share / species.molar_mass if by_mass else share
        total = sum(shares.values())
        miss = min(abs(total - 1), abs(total / 100 - 1))
        require(miss <= 0.02, "the composition adds up to {total}; it must make 1, or 100", total=(total, ""))
        caution(
            miss > 1e-3,
            "the composition adds up to {total}, and has been scaled to the whole",
            "composition-scaled",
            total=(total, ""),
        )
        moles = sum(amounts.values())
        return cls(tuple((formula, amount / moles) for formula, amount in amounts.items() if amount > 0), name, doubt)

    @property
    def molar_mass(self) -> float:
        return sum(share * SPECIES[formula].molar_mass for formula, share in self.fractions)

    def dew_point(self, pressure: float) -> float | None:
        """Of its water, and below freezing the frost point; None if it is dry."""
        partial = dict(self.fractions).get("H2O", 0.0) * pressure
        if not partial:
            return None
        water = get_fluid("water-iapws")
        if partial > water_pressure(water.freezing_temperature):
            return float(saturation_temperature(water, partial))
        return float(
            find_root(
                lambda trial: np.log(water_pressure(float(trial)) / partial), _COLDEST_ICE, water.freezing_temperature
            )
        )

    @property
    def humidity_ratio(self) -> float:
        """The mass of water for each of dry gas."""
        water = dict(self.fractions).get("H2O", 0.0) * SPECIES["H2O"].molar_mass
        require(water < self.molar_mass, f"{self.name} is all water, so it has no humidity ratio")
        return water / (self.molar_mass - water)

    def relative_humidity(self, temperature: float, pressure: float) -> float:
        """Below freezing it is over ice."""
        return dict(self.fractions).get("H2O", 0.0) * pressure / water_pressure(temperature)

    def medium(self, pressure: float, temperature: float) -> Medium:
        dew_point = self.dew_point(pressure)
        doubts = [self.doubt]
        if pressure > _HIGH_PRESSURE:
            doubts.append(f"{self.name} is taken as an ideal gas, which is rough above 10 bar")
        return Medium(
            self.name,
            "gas",
            "ideal-gas mixture of CoolProp's species, by Wilke's rule",
            _mixture_curves(self),
            None if dew_point is None else Edge(dew_point, "condense water", is_dew_point=True),
            molar_mass=self.molar_mass,
            sour="SO2" in dict(self.fractions),
            density_factor=pressure / ATMOSPHERE,
            doubt="; ".join(filter(None, doubts)),
        )


def water_pressure(temperature: float) -> float:
    """Over the liquid, or below freezing over ice."""
    water = get_fluid("water-iapws")
    require_between("temperature", temperature, _COLDEST_ICE, water.critical_temperature, "K")
    if temperature >= water.freezing_temperature:
        return float(water.saturation(temperature).pressure)
    reduced = temperature / water.freezing_temperature
    return _TRIPLE_PRESSURE * math.exp(sum(a * reduced**b for a, b in _SUBLIMATION) / reduced)


def moist_air(temperature: float, humidity: float, pressure: float = ATMOSPHERE) -> GasMixture:
    require_between("humidity", humidity, 0, 1)
    require_positive("pressure", pressure, "Pa")
    water = humidity * water_pressure(temperature) / pressure
    require(0 <= water < 1, "at this temperature and humidity the water's pressure would pass the whole pressure")
    return GasMixture.of({"air": 1 - water, "H2O": water}, name="moist air")


@lru_cache(maxsize=64)
def _mixture_curves(gas: GasMixture) -> Curves:
    shares = np.array([share for _, share in gas.fractions])[:, None]
    masses = np.array([SPECIES[formula].molar_mass for formula, _ in gas.fractions])[:, None]
    heat_capacity, viscosity, conductivity = np.moveaxis(
        np.array([_species_table(formula) for formula, _ in gas.fractions]), 1, 0
    )
    # Indexed by species i, species j and temperature.
    mass_ratio = masses[:, None] / masses[None, :]
    interaction = (1 + np.sqrt(viscosity[:, None] / viscosity[None, :]) * mass_ratio**-0.25) ** 2 / np.sqrt(
        8 * (1 + mass_ratio)
    )
    weights = shares / (shares[None, :] * interaction).sum(axis=1)
    columns = (
        (shares * heat_capacity).sum(axis=0) / gas.molar_mass,
        ATMOSPHERE * gas.molar_mass / (MOLAR_GAS_CONSTANT * _TEMPERATURES),
        (weights * viscosity).sum(axis=0),
        (weights * conductivity).sum(axis=0),
    )
    return Curves(_TEMPERATURES, np.column_stack(columns))


@cache
def _species_table(formula: str) -> Array:
    """Rows of molar heat capacity, viscosity and conductivity."""
    return np.array(remembered(f"gas {formula}", lambda: _read_species(formula))).T


def _read_species(formula: str) -> list[tuple[float, ...]]:
    from CoolProp import CoolProp

    name = SPECIES[formula].coolprop_name
    state = CoolProp.AbstractState("HEOS", name)
    state.specify_phase(CoolProp.iphase_gas)
    rows: list[tuple[float, ...]] = []
    for temperature in _TEMPERATURES.tolist():
        state.update(CoolProp.DmolarT_INPUTS, 1e-6, temperature)
        try:
            transport = state.viscosity(), state.conductivity()
        except ValueError:
            transport = _perry(CoolProp.get_fluid_param_string(name, "CAS"), temperature)
        rows.append((state.cp0molar(), *transport))
    return rows


def _perry(cas: str, temperature: float) -> tuple[float, float]:
    from chemicals import dippr, thermal_conductivity, viscosity

    tables = viscosity.mu_data_Perrys_8E_2_312, thermal_conductivity.k_data_Perrys_8E_2_314
    first, second = (dippr.EQ102(temperature, *table.loc[cas, ["C1", "C2", "C3", "C4"]]) for table in tables)
    return first, second
