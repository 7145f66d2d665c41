"""The substance that flows in a TESPy connection."""

from typing import Any

from hp_core.common.errors import InputError, require
from hp_core.common.names import name_key
from hp_core.properties.streams.composition import moles_of, substance_of
from hp_core.properties.streams.gases import GasMixture
from hp_core.properties.streams.medium import Constant, Overridden, Substance
from hp_core.properties.streams.real_fluids import GLYCOLS, Liquid, RealFluid, glycol, heat_transfer_liquids


def substance_in(connection: Any, own: Substance) -> Substance:
    """`own` is the case's. It stays if the user gave its properties, or if it is an oil that CoolProp lacks and the
    connection holds a fluid that we lack.
    """
    if isinstance(own, Constant | Overridden):
        return own
    try:
        return _substance(connection.fluid)
    except InputError as error:
        if isinstance(own, GasMixture | RealFluid | Liquid):
            raise InputError(f"the fluid in the connection {connection.label}: {error}") from None
        return own


def _substance(fluid: Any) -> Substance:
    shares = {name: share for name, share in fluid.val.items() if share > 1e-9}
    liquids = [name for name in shares if fluid.wrapper[name].back_end == "INCOMP"]
    if not liquids:
        return substance_of(moles_of(shares))
    require(len(shares) == 1, f"a mixture of {' and '.join(shares)} is not known here")
    wrapper = fluid.wrapper[liquids[0]]
    if name := next((name for name, code in GLYCOLS.items() if code == wrapper.fluid), None):
        require(wrapper.mixture_type == "mass", f"give the share of {name} by mass")
        return glycol(name, wrapper.fractions[0])
    if code := heat_transfer_liquids().get(name_key(wrapper.fluid)):
        return Liquid(wrapper.fluid, code)
    raise InputError(
        f"{liquids[0]} is not known here: the solutions are {' and '.join(GLYCOLS.values())}; "
        "for another, give the case's stream constant properties"
    )
