"""The liquid metals.

Their vapours count as monatomic. No alkali metal has a vapour conductivity or heat capacity here:
the few molecules of two atoms in the saturated vapour multiply both, and we have no data for that.
"""

import math

from hp_core.common.constants import ATMOSPHERE, MOLAR_GAS_CONSTANT, ZERO_CELSIUS
from hp_core.common.numerics import Real
from hp_core.properties.fluid import Disagreement, Source
from hp_core.properties.models.correlated import (
    CorrelatedFluid,
    Correlation,
    Formula,
    LogSeries,
    clapeyron_density,
    kinetic_viscosity,
    power_series,
)

_LN10 = math.log(10)
_CLAPEYRON = "Clausius-Clapeyron, from the pressure and latent heat"
_JANAF = "our fit to the JANAF table in the thermo package"
_THERMO = "our fit to the thermo package's correlation"
_CRC = "CRC Handbook, through the chemicals package"
_GAS_HEAT_CAPACITY = 2.5 * MOLAR_GAS_CONSTANT  # J/mol K, of single atoms

_POTASSIUM_LIQUID_VISCOSITY = LogSeries(4.948953, -186.2383, -2.104316, 8.637621e-4)
_POTASSIUM_VAPOUR_VISCOSITY = power_series(3.656266e-6, 1.231009e-8)


def sodium() -> CorrelatedFluid:
    melting, critical = 370.98, 2503.7
    pressure = LogSeries(11.9463 + math.log(1e6), -12633.73, -0.4672)

    def density(t: Real) -> Real:
        return 219 + 275.32 * (1 - t / critical) + 511.58 * (1 - t / critical) ** 0.5

    def latent_heat(t: Real) -> Real:
        return 393.37e3 * (1 - t / critical) + 4398.6e3 * (1 - t / critical) ** 0.29302

    fink = Source("Fink and Leibowitz's correlation", melting, 1500)
    two_values = Source("a line through two published values", 1050, 1400, True).disputed(
        Disagreement("another fit", 0.3, 1050, 1400)
    )
    correlations: dict[str, Correlation] = {
        "pressure": (pressure, fink),
        "liquid_density": (density, fink),
        "vapour_density": (clapeyron_density(pressure, latent_heat, density), fink),
        "latent_heat": (latent_heat, fink),
        "surface_tension": (lambda t: 0.2405 * (1 - t / critical) ** 1.126, fink),
        "liquid_viscosity": (LogSeries(-6.4406, 556.835, -0.3958), fink),
        "vapour_viscosity": (lambda t: 1.613e-5 + (1.986e-5 - 1.613e-5) * (t - 1050) / 350, two_values),
        "liquid_conductivity": (power_series(124.67, -0.11381, 5.5226e-5, -1.1842e-8), fink),
        "liquid_heat_capacity": (power_series(1601.124, -0.7535462, 4.133615e-4), Source(_JANAF, melting, 1600)),
    }
    return CorrelatedFluid("sodium", 0.02298977, 1, (melting, critical), correlations)


def potassium() -> CorrelatedFluid:
    melting = 336.65
    idaho = Source("our fit to a table from Idaho National Laboratory's potassium library", 600, 1300)
    correlations: dict[str, Correlation] = {
        "pressure": (LogSeries(25.32108, -10398.29, -0.5329248), idaho),
        "liquid_density": (power_series(902.4265, -0.2140004, -1.733102e-5), idaho),
        "vapour_density": (LogSeries(22.48326, -10492.82, -1.952016, 5.455212e-4), idaho),
        "latent_heat": (power_series(2318236.0, -198.0183, -0.1672709), idaho),
        "surface_tension": (power_series(0.13318, -6.4e-5), idaho),
        "liquid_viscosity": (_POTASSIUM_LIQUID_VISCOSITY, idaho),
        "vapour_viscosity": (_POTASSIUM_VAPOUR_VISCOSITY, idaho),
        "liquid_conductivity": (
            lambda t: 43.8 - 0.0222 * (t - ZERO_CELSIUS) + 3950 / t,
            Source("a handbook correlation", melting, 1300),
        ),
        "liquid_heat_capacity": (power_series(925.1687, -0.4107843, 2.619804e-4), Source(_JANAF, melting, 1500)),
    }
    return CorrelatedFluid("potassium", 0.0390983, 1, (melting, 2223.0), correlations)


def lithium() -> CorrelatedFluid:
    molar_mass, melting = 0.00694, 453.65
    pressure = LogSeries(10.015 * _LN10, -8064.5 * _LN10)
    density = power_series(562.788, -0.101)
    latent_heat = _kirchhoff_heat(molar_mass, 147.1e3, 1615.0, 28.5)
    handbook = Source("a handbook correlation", melting, 1800)
    atoms_only = "147.1 kJ/mol at the boiling point, for single atoms; pairing in the vapour takes about 10% off"
    correlations: dict[str, Correlation] = {
        "pressure": (pressure, Source("Davison's correlation", 800, 1800)),
        "liquid_density": (density, handbook),
        "vapour_density": (clapeyron_density(pressure, latent_heat, density), Source(_CLAPEYRON, 800, 1800, True)),
        "latent_heat": (latent_heat, Source(atoms_only, melting, 2200, True)),
        "surface_tension": (power_series(0.447, -1.07e-4, -1.351e-8), handbook),
        "liquid_viscosity": (
            LogSeries(-3.080 * _LN10, 57.63 * _LN10, 0.0, -5.172e-4 * _LN10),
            Source(handbook.text, melting, 1800, True).disputed(Disagreement("another fit", 0.45, melting, 1800)),
        ),
        "vapour_viscosity": (
            power_series(1.716072e-06, 1.527913e-08, -6.739232e-12, 1.084584e-15),
            Source("our fit to Vargaftik and others' 1991 table, as given by the livapordata project", 1000, 2500),
        ),
        "liquid_conductivity": (
            power_series(21.874, 0.056255, -1.8325e-5),
            handbook.disputed(Disagreement("above 1670 °C, the thermo package's", 0.22, 1943, 2200)),
        ),
        "liquid_heat_capacity": (power_series(4462.521, -0.4074751, 1.091146e-4), Source(_JANAF, melting, 2200)),
    }
    return CorrelatedFluid("lithium", molar_mass, 1, (melting, 2966.0), correlations)


def caesium() -> CorrelatedFluid:
    molar_mass, melting = 0.132905, 301.65
    pressure = LogSeries(25.21065, -9034.16, -0.5991902)
    density = power_series(1843 + 0.556 * melting, -0.556)
    latent_heat = _kirchhoff_heat(molar_mass, 76500 - 2087, 298.15, 31.0)
    atoms_only = "JANAF enthalpies, for single atoms; pairing in the vapour takes a few percent off"
    scaled = Source("potassium's, by corresponding states", 540, 1175, True)
    correlations: dict[str, Correlation] = {
        "pressure": (pressure, Source("our fit to the correlation in the lbh15 project's documents", 643, 933)),
        "liquid_density": (density, Source(_CRC, melting, 783.15)),
        "vapour_density": (clapeyron_density(pressure, latent_heat, density), Source(_CLAPEYRON, 643, 933, True)),
        "latent_heat": (latent_heat, Source(atoms_only, melting, 1500, True)),
        "surface_tension": (
            power_series(0.069 + 4.7e-5 * melting, -4.7e-5),
            Source("a typical value", melting, 1200, True),
        ),
        "liquid_viscosity": (like_potassium(_POTASSIUM_LIQUID_VISCOSITY, molar_mass, melting, 1843), scaled),
        "vapour_viscosity": (like_potassium(_POTASSIUM_VAPOUR_VISCOSITY, molar_mass, melting, 1843), scaled),
        "liquid_conductivity": (power_series(18.88803, 7.17522e-3, -8.526209e-6), Source(_THERMO, melting, 1500)),
        "liquid_heat_capacity": (power_series(247.5378, -0.03153138, 1.645507e-5), Source(_JANAF, melting, 1500)),
    }
    return CorrelatedFluid("caesium", molar_mass, 1, (melting, 1938.0), correlations)


def mercury() -> CorrelatedFluid:
    pressure = LogSeries(32.89277, -7763.218, -1.480079, 7.915295e-4)
    density = power_series(14195.46, -2.1604, -2.425932e-4)
    latent_heat = power_series(327014.1, -104.4667, 0.1406522, -8.889854e-5)
    vdi = "our fit to the VDI table in the chemicals package"
    liquid, vapour = Source(f"{vdi} and, below 357 °C, to thermo's data", 253, 1050), Source(vdi, 630, 1050)
    correlations: dict[str, Correlation] = {
        "pressure": (pressure, Source("our fit to Huber, Laesecke and Friend's correlation, in thermo", 273, 1050)),
        "liquid_density": (density, liquid),
        "vapour_density": (clapeyron_density(pressure, latent_heat, density), Source(_CLAPEYRON, 298, 1050)),
        "latent_heat": (latent_heat, Source(f"{vdi} and to the JANAF value at 25 °C", 298, 1050)),
        "surface_tension": (
            power_series(0.5624, -3.08e-4),
            Source("the HTPIPE program's line, unconfirmed", 293, 925, True),
        ),
        "liquid_viscosity": (LogSeries(-7.128421, 288.2697, -0.05489705), liquid),
        "vapour_viscosity": (power_series(-4.690648e-7, 9.860993e-8), vapour),
        # The table's liquid conductivity is 100 times too small, and is fitted with that put right.
        "liquid_conductivity": (power_series(2.883624, 0.02072181, -9.064694e-6), liquid),
        "vapour_conductivity": (power_series(-1.064836e-3, 1.821767e-5), vapour),
        "liquid_heat_capacity": (power_series(155.3454, -0.07402888, 6.810164e-5), liquid),
        "vapour_heat_capacity": (power_series(118.8002, -0.05361871, 4.808089e-5), vapour),
    }
    return CorrelatedFluid("mercury", 0.20059, 1, (234.321, 1735.0), correlations)


def silver() -> CorrelatedFluid:
    molar_mass, melting, boiling, heat_capacity = 0.1078682, 1234.93, 2435.15, 33.47
    # The slope of Alcock's vapour pressure line, in the middle of its range.
    latent_heat = _kirchhoff_heat(molar_mass, 31837.8 * MOLAR_GAS_CONSTANT, 1417.0, heat_capacity)
    b = -float(latent_heat(0.0)) * molar_mass / MOLAR_GAS_CONSTANT
    c = (_GAS_HEAT_CAPACITY - heat_capacity) / MOLAR_GAS_CONSTANT
    pressure = LogSeries(math.log(ATMOSPHERE) - b / boiling - c * math.log(boiling), b, c)
    density = power_series(9320 + 0.9 * melting, -0.9)

    def estimate(text: str, high: float = 2600) -> Source:
        return Source(text, melting, high, True)

    correlations: dict[str, Correlation] = {
        "pressure": (pressure, estimate("Clausius-Clapeyron, from the boiling point and latent heat")),
        "liquid_density": (density, Source(_CRC, melting, 1773.15)),
        "vapour_density": (clapeyron_density(pressure, latent_heat, density), estimate(_CLAPEYRON)),
        "latent_heat": (latent_heat, estimate("from the slope of Alcock's vapour pressure, in the chemicals package")),
        "surface_tension": (power_series(1.19726, -2.2e-4), Source(_THERMO, melting, 1506)),
        "liquid_viscosity": (
            LogSeries(math.log(4.53e-4), 22200 / MOLAR_GAS_CONSTANT),
            estimate("a typical value", 1500),
        ),
        "vapour_viscosity": (
            kinetic_viscosity(molar_mass, boiling, float(density(boiling))),
            estimate("kinetic theory, with the atom's size from the liquid at its boiling point"),
        ),
        "liquid_conductivity": (power_series(94.45176, 0.0905408, -1.957495e-5), Source(_THERMO, melting, 3000)),
        "liquid_heat_capacity": (
            lambda t: heat_capacity / molar_mass + 0 * t,
            Source("the SGTE value in the thermo package", melting, 2977),
        ),
    }
    return CorrelatedFluid("silver", molar_mass, 1, (melting, 6410.0), correlations)


def _kirchhoff_heat(molar_mass: float, molar_heat: float, at: float, liquid_heat_capacity: float) -> Formula:
    """The latent heat of a vapour of single atoms, from its molar value at one temperature."""
    fall = (liquid_heat_capacity - _GAS_HEAT_CAPACITY) / molar_mass
    return power_series(molar_heat / molar_mass + fall * at, -fall)


def like_potassium(viscosity: Formula, molar_mass: float, melting: float, melt_density: float) -> Formula:
    """Another alkali metal's viscosity: it goes as √(M Tm) / V^⅔ at the same T/Tm (Andrade)."""

    def scale(mass: float, temperature: float, density: float) -> float:
        return math.sqrt(mass * temperature) / (mass / density) ** (2 / 3)

    factor = scale(molar_mass, melting, melt_density) / scale(0.0390983, 336.65, 828)
    return lambda t: factor * viscosity(t * (336.65 / melting))


METALS = {build.__name__: build for build in (mercury, caesium, potassium, sodium, lithium, silver)}
