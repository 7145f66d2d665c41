"""Between a substance and a simulator's list of compounds."""

from collections.abc import Mapping

from hp_core.common.cautions import caution
from hp_core.common.errors import InputError, require, require_not_negative
from hp_core.common.findings import NOTE
from hp_core.common.names import Names, name_key, quoted
from hp_core.properties.fluids import get_fluid
from hp_core.properties.models.coolprop_state import coolprop_names
from hp_core.properties.streams.gases import SPECIES, GasMixture
from hp_core.properties.streams.medium import Substance
from hp_core.properties.streams.real_fluids import GLYCOLS, Liquid, RealFluid, glycol

_TRACE = 1e-3
_GLYCOL_MOLAR_MASSES = {"ethylene glycol": 0.062068, "propylene glycol": 0.076094}  # from their formulas
GLYCOL_NAMES = Names(
    "glycol",
    {name: name for name in GLYCOLS},
    {code: name for name, code in GLYCOLS.items()}
    | {"EGlycol": "ethylene glycol", "EG": "ethylene glycol", "PG": "propylene glycol", "12C3diol": "propylene glycol"},
)


def molar_mass(compound: str) -> float:
    if species := SPECIES.get(compound):
        return species.molar_mass
    if name := GLYCOL_NAMES.get(compound):
        return _GLYCOL_MOLAR_MASSES[name]
    if name_key(compound) not in coolprop_names():
        raise _unknown([compound])
    return get_fluid(compound).molar_mass


def _unknown(compounds: list[str]) -> InputError:
    return InputError(
        f"the compound {', '.join(map(quoted, compounds))} is not known here: a stream is one of CoolProp's fluids, "
        f"glycol in water, or a gas of {', '.join(SPECIES.items)}"
    )


def _present(amounts: Mapping[str, float]) -> dict[str, float]:
    """A simulator lists every compound of its flowsheet, most of them at 0, and a reactor leaves traces of some."""
    for compound, amount in amounts.items():
        require_not_negative(f"the amount of {compound}", amount)
    total = sum(amounts.values())
    require(total > 0, "the stream has none of any compound")
    present = {compound: amount for compound, amount in amounts.items() if amount > 1e-9 * total}
    others = [compound for compound in present if not SPECIES.get(compound) and not GLYCOL_NAMES.get(compound)]
    return _without_traces(present, [compound for compound in others if present[compound] <= _TRACE * total])


def _without_traces(amounts: dict[str, float], compounds: list[str]) -> dict[str, float]:
    """Without `compounds`, if together they are only a trace."""
    if not compounds or sum(amounts[compound] for compound in compounds) > _TRACE * sum(amounts.values()):
        return amounts
    caution(
        True,
        f"traces of {', '.join(map(quoted, compounds))}, under {_TRACE:.1%} of the stream, are left out",
        "traces-left-out",
        NOTE,
    )
    return {compound: amount for compound, amount in amounts.items() if compound not in compounds}


def mass_of(moles: Mapping[str, float]) -> float:
    return sum(amount * molar_mass(compound) for compound, amount in _present(moles).items())


def moles_of(masses: Mapping[str, float]) -> dict[str, float]:
    return {compound: mass / molar_mass(compound) for compound, mass in _present(masses).items()}


def substance_of(moles: Mapping[str, float]) -> Substance:
    """From amounts on any scale. A pure fluid takes its phase from the state that it is later given."""
    moles = _present(moles)
    # Water with a little air dissolved in it is still a liquid, and no gas mixture.
    if SPECIES.get(main := max(moles, key=moles.__getitem__)) is SPECIES["H2O"]:
        moles = _without_traces(moles, [c for c in moles if c != main and not GLYCOL_NAMES.get(c)])
    glycols = [compound for compound in moles if GLYCOL_NAMES.get(compound)]
    others = [compound for compound in moles if compound not in glycols]
    if len(glycols) == 1 and all(SPECIES.get(compound) is SPECIES["H2O"] for compound in others):
        return glycol(GLYCOL_NAMES[glycols[0]], mass_of({glycols[0]: moles[glycols[0]]}) / mass_of(moles))
    if len(moles) == 1 and name_key(others[0]) != "air" and (pure := coolprop_names().get(name_key(others[0]))):
        return RealFluid(pure.lower() if pure.isalpha() else pure, pure)
    if unknown := [compound for compound in moles if SPECIES.get(compound) is None]:
        raise _unknown(unknown)
    total = sum(moles.values())
    return GasMixture.of({compound: amount / total for compound, amount in moles.items()})


def compounds_of(substance: Substance) -> dict[str, float] | None:
    """Moles in a kilogram, by the names that simulators use; None if it is not made of named compounds."""
    if isinstance(substance, GasMixture):
        return {SPECIES[formula].name: share / substance.molar_mass for formula, share in substance.fractions}
    if isinstance(substance, RealFluid):
        return moles_of({substance.coolprop_name: 1.0})
    if isinstance(substance, Liquid) and substance.fraction is not None:
        return moles_of(
            {GLYCOL_NAMES[substance.coolprop_name].capitalize(): substance.fraction, "Water": 1 - substance.fraction}
        )
    return None
