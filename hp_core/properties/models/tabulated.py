"""A user's own fluid: a table of properties against temperature, alone or laid over a named fluid."""

import math
from collections.abc import Mapping

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.constants import MOLAR_GAS_CONSTANT
from hp_core.common.errors import InputError, require, require_between, require_whole, show
from hp_core.common.findings import NOTE
from hp_core.common.numerics import Array, Real, exp
from hp_core.properties.fluid import PROPERTIES, Fluid, Source, label
from hp_core.properties.models.monotone import MonotoneCubic

# The logarithm of these is nearly straight against 1/T, so that is where they are interpolated.
_EXPONENTIAL = ("pressure", "vapour_density", "liquid_viscosity")
_SLACK = 1e-7  # K: the table's own end, after a change of unit, is still inside it
# Where a column's greatest value lies for every fluid from helium to silver. Outside is a slip of unit.
_BELIEVABLE = {
    "liquid_density": (25.0, 25e3),
    "latent_heat": (5e3, 1e8),
    "surface_tension": (1e-6, 3.0),
    "liquid_viscosity": (1e-6, 10.0),
    "vapour_viscosity": (1e-7, 1e-3),
    "liquid_conductivity": (5e-3, 1e3),
    "vapour_conductivity": (1e-3, 5.0),
    "liquid_heat_capacity": (50.0, 1e7),
    "vapour_heat_capacity": (50.0, 1e7),
}
_SYRUP = 0.05  # Pa s


class TabulatedFluid(Fluid):
    """`columns` holds values at `temperatures`, in any order, with NaN for a blank."""

    def __init__(
        self,
        name: str,
        temperatures: Array,
        columns: Mapping[str, Array],
        molar_mass: float | None = None,
        atoms: float | None = None,
        base: Fluid | None = None,
    ):
        order = np.argsort(temperatures)
        self.name, self.base = name, base
        self._temperatures = temperatures = temperatures[order]
        self._columns = columns = {key: values[order] for key, values in columns.items()}
        _check_table(temperatures, columns)
        self._curves: dict[str, MonotoneCubic] = {}
        self._sources: dict[str, Source] = {}
        for key, values in columns.items():
            at, given = temperatures[~np.isnan(values)], values[~np.isnan(values)]
            self._curves[key] = (
                MonotoneCubic(-1 / at, np.log(given)) if key in _EXPONENTIAL else MonotoneCubic(at, given)
            )
            self._sources[key] = Source("the user's own table", float(at[0]), float(at[-1]), extrapolates=False)

        if base:
            base.require_liquid(temperatures, "a temperature in the table")
            self.freezing_temperature, self.critical_temperature = base.freezing_temperature, base.critical_temperature
            self.too_cold, self.too_hot = base.too_cold, base.too_hot
        else:
            self.freezing_temperature, self.critical_temperature = (
                float(temperatures[0]),
                float(temperatures[-1]) + _SLACK,
            )
            self.too_cold = self.too_hot = "outside its table"
        if atoms is not None:
            require_whole("atoms", atoms)
        self.atoms = int(atoms or (base.atoms if base else 3))
        self._warnings = self._find_slips()
        if molar_mass is not None:
            require_between("molar_mass", molar_mass, 0.001, 2.0, "kg/mol")
        self.molar_mass = molar_mass or (base.molar_mass if base else self._ideal_gas_molar_mass())
        self.molar_mass_is_inferred = not (molar_mass or base)

    @property
    def gas_constant(self) -> float:
        caution(
            self.molar_mass_is_inferred,
            f"the molar mass of {self.name} is an estimate: its vapour as an ideal gas",
            "property-estimated",
            NOTE,
        )
        return super().gas_constant

    def lacks(self, name: str) -> InputError:
        return InputError(
            f'the table of {self.name} has no column "{label(name)}"; add one, or name a base fluid that has it'
        )

    def source(self, name: str) -> Source:
        if name in self._sources:
            return self._sources[name]
        if self.base:
            return self.base.source(name)
        raise self.lacks(name)

    @property
    def family(self) -> str:
        return self.base.family if self.base else self.name

    def evaluate(self, name: str, temperature: Real) -> Real:
        if self.base and name not in self._curves:
            return self.base.evaluate(name, temperature)
        source = self.source(name)
        inside = (temperature >= source.low - _SLACK) & (temperature <= source.high + _SLACK)
        if inside is not True:
            message = (
                f"temperature is {{value}}, but the table of {self.name} gives its {label(name)} only {source.span}"
            )
            require(inside, message, value=(temperature, "K"))
        for warning in self._warnings:
            caution(True, warning, "own-table")
        return self._interpolate(name, temperature)

    def _interpolate(self, name: str, temperature: Real) -> Real:
        curve = self._curves[name]
        return exp(curve(-1 / temperature)) if name in _EXPONENTIAL else curve(temperature)

    def _coldest_row(self, *names: str) -> int | None:
        """The first row that gives all of these."""
        if not self._columns.keys() >= set(names):
            return None
        rows = np.flatnonzero(~np.isnan(sum(self._columns[name] for name in names)))
        return int(rows[0]) if len(rows) else None

    def _ideal_gas_molar_mass(self) -> float:
        row = self._coldest_row("pressure", "vapour_density")
        if row is None:
            raise InputError(
                "molar_mass is blank; give it, a base fluid, or a row with both pressure and vapour density"
            )
        density, pressure = (self._columns[name][row] for name in ("vapour_density", "pressure"))
        molar_mass = float(density * MOLAR_GAS_CONSTANT * self._temperatures[row] / pressure)
        if not 0.001 <= molar_mass <= 2:
            raise InputError(
                f'the columns "pressure" and "vapour density" imply a molar mass of {show(molar_mass, "kg/mol")}; '
                "if they are not in Pa and kg/m³, put the unit in the header"
            )
        return molar_mass

    def _find_slips(self) -> list[str]:
        """Signs of a wrong unit that fall short of proof."""
        slips = []
        if "liquid_viscosity" in self._columns and np.nanmin(self._columns["liquid_viscosity"]) > _SYRUP:
            slips.append(f"the liquid viscosity of {self.name} is above {_SYRUP} Pa s throughout; is it in cP?")
        row = self._coldest_row("pressure", "vapour_density", "liquid_density", "latent_heat")
        if row is not None:
            at = {name: float(values[row]) for name, values in self._columns.items()}
            temperature = float(self._temperatures[row])
            slope = (self._interpolate("pressure", temperature + 1e-3) - at["pressure"]) / 1e-3
            implied = temperature * slope * (1 / at["vapour_density"] - 1 / at["liquid_density"])
            if not 0.8 < implied / at["latent_heat"] < 1.25:
                slips.append(
                    f"the table of {self.name} does not agree with itself: at {show(temperature, 'K')} its pressures "
                    f"and densities imply a latent heat of {show(float(implied), 'J/kg')} (Clausius-Clapeyron), "
                    f"not {show(at['latent_heat'], 'J/kg')}; check the units"
                )
        return slips


def _check_table(temperatures: Array, columns: Mapping[str, Array]) -> None:
    def check(ok: Array, message: str, **values: tuple[Real, str]) -> None:
        try:
            require(ok, message, **values)
        except InputError as error:
            # The whole table is refused, not those elements of a caller's range.
            raise InputError(str(error)) from None

    row = (temperatures, "K")
    check((temperatures > 0) & (temperatures < 1e4), "the table has the impossible temperature {row}", row=row)
    check(np.diff(temperatures, prepend=0) > 1e-6, "the table has two rows at {row}", row=row)
    if not columns:
        raise InputError("the table has no column but temperature")
    for name, values in columns.items():
        column, unit, given = f'the column "{label(name)}"', PROPERTIES[name], ~np.isnan(values)
        if given.sum() < 2:
            raise InputError(f"{column} needs values at two temperatures or more")
        message = f"{column} is {{value}} in the row at {{row}}; it must be above 0"
        check(~given | ((values > 0) & (values < math.inf)), message, value=(values, unit), row=row)
        least, most = _BELIEVABLE.get(name, (0.0, math.inf))
        if not least <= (greatest := float(np.nanmax(values))) <= most:
            raise InputError(
                f"{column} reaches {show(greatest, unit)}, which suits no working fluid; "
                "if it is in another unit, put that in its header"
            )
        if name == "pressure":
            message = f"{column} must rise with temperature, but does not in the row at {{row}}"
            check(np.diff(values[given], prepend=0) > 0, message, row=(temperatures[given], "K"))
    if columns.keys() >= {"liquid_density", "vapour_density"}:
        message = "the vapour is not lighter than the liquid in the row at {row}"
        check(~(columns["vapour_density"] >= columns["liquid_density"]), message, row=row)
