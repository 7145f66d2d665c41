"""The temperature at which sulphuric acid condenses from a flue gas."""

from hp_core.common.cautions import caution
from hp_core.common.constants import ATMOSPHERE
from hp_core.common.errors import require, require_positive
from hp_core.common.numerics import Real, log
from hp_core.properties.streams.fuels import TYPICAL_SO3_SHARE, FlueGas
from hp_core.properties.streams.gases import GasMixture
from hp_core.properties.streams.medium import Overridden, Substance

ACID_MARGIN = 10.0  # K by which a wall is typically kept above the acid dew point
_MM_HG = ATMOSPHERE / 760


def acid_dew_point(water_fraction: Real, so3_fraction: Real, pressure: Real = ATMOSPHERE) -> Real:
    """In K, from mole fractions and the pressure in Pa. With the partial pressures in mmHg,

    1000/T = 2.276 − 0.0294 ln pH2O − 0.0858 ln pSO3 + 0.0062 ln pH2O ln pSO3. Some copies print 0.0082.

    Range: flue gas with 0.1 to 1000 ppm of SO3, which is the usual span and not a tested one.
    Source: Verhoff and Banchero's correlation, by its customary name; their paper was not consulted.

    >>> round(acid_dew_point(93.44 / 760, 0.0024917 / 760) - 273.15)
    129
    """
    require_positive("pressure", pressure, "Pa")
    for name, fraction in (("water_fraction", water_fraction), ("so3_fraction", so3_fraction)):
        require(
            (fraction > 0) & (fraction < 1),
            f"{name} is {{value}}; it is a share by volume, above 0 and under 1 (10 ppm is 0.00001)",
            about=f"{name}",
            value=(fraction, ""),
        )
    water, acid = (log(fraction * pressure / _MM_HG) for fraction in (water_fraction, so3_fraction))
    caution(
        (so3_fraction < 1e-7) | (so3_fraction > 1e-3),
        "the acid dew point is extrapolated to {ppm} ppm of SO3; flue gases typically hold 0.1 to 1000",
        "acid-extrapolated",
        ppm=(so3_fraction * 1e6, ""),
    )
    return 1000 / (2.276 - 0.0294 * water - 0.0858 * acid + 0.0062 * water * acid)


def acid_dew_point_of(substance: Substance, pressure: float) -> float | None:
    """None unless it is a gas with both SO2 and water. It is never below the water's own dew point."""
    gas = substance.base if isinstance(substance, Overridden) else substance
    if not isinstance(gas, GasMixture):
        return None
    fractions = dict(gas.fractions)
    share = gas.so3_share if isinstance(gas, FlueGas) else None
    if not (fractions.get("SO2") and fractions.get("H2O")) or share == 0:
        return None
    caution(
        share is None,
        f"the acid dew point takes {TYPICAL_SO3_SHARE:.0%} of the sulphur to leave as SO3, a typical value; "
        "1% would lower it by about {fall} and 5% raise it by {rise}",
        "so3-assumed",
        fall=(7, "dK"),
        rise=(9, "dK"),
    )
    acid = acid_dew_point(fractions["H2O"], fractions["SO2"] * (share or TYPICAL_SO3_SHARE), pressure)
    return max(float(acid), gas.dew_point(pressure) or 0.0)
