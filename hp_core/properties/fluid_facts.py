"""What decides a choice of fluid besides its properties: useful range, hazards and regulation.

These are typical values for screening. A supplier's safety data sheet and the local rules govern.
"""

from dataclasses import dataclass

from hp_core.common.constants import ZERO_CELSIUS

_HANDBOOK = "customary handbook range"
_TYPICAL = "typical value: from a usable vapour pressure to well short of the critical point"
FACTS_SOURCE = "typical values; check the safety data sheet and the local rules"


@dataclass(frozen=True)
class FluidFacts:
    """The useful range is in kelvin. `regulation` and `note` are empty where there is nothing to say."""

    useful_low: float
    useful_high: float
    range_source: str
    flammability: str
    toxicity: str
    regulation: str = ""
    note: str = ""


def _facts(low: float, high: float, *texts: str) -> FluidFacts:
    return FluidFacts(round(low + ZERO_CELSIUS, 9), round(high + ZERO_CELSIUS, 9), *texts)


_INERT, _MILD, _FLAMMABLE = "not flammable", "mildly flammable (A2L)", "highly flammable"
_ALKALI = ("burns in air, reacts violently with water", "corrosive")
_BANNED = "banned: an ozone-depleting CFC (Montreal Protocol)"
_HCFC = "being phased out: an ozone-depleting HCFC (Montreal Protocol)"
_HFC = "being phased down: an HFC of high global warming potential (Kigali Amendment)"
_HFO = "low global warming potential; PFAS restrictions may apply"
_PFC = "a perfluorocarbon of very high global warming potential; PFAS restrictions may apply"
_INSULATING = "electrically insulating"
_WATER = _facts(30, 200, _HANDBOOK, _INERT, "none", "", "expands on freezing")

FLUID_FACTS: dict[str, FluidFacts] = {
    "water": _WATER,
    "water-iapws": _WATER,
    "ammonia": _facts(-60, 100, _HANDBOOK, "mildly flammable (B2L)", "toxic, corrosive", "", "attacks copper"),
    "methanol": _facts(10, 130, _HANDBOOK, _FLAMMABLE, "toxic"),
    "ethanol": _facts(0, 130, _HANDBOOK, _FLAMMABLE, "low"),
    "acetone": _facts(0, 120, _HANDBOOK, _FLAMMABLE, "low; irritant"),
    "pentane": _facts(-20, 120, _HANDBOOK, "extremely flammable", "low; narcotic vapour"),
    "heptane": _facts(0, 150, _HANDBOOK, _FLAMMABLE, "low; narcotic vapour"),
    "toluene": _facts(50, 280, _TYPICAL, _FLAMMABLE, "harmful; may harm the unborn child"),
    "R134a": _facts(-40, 80, _TYPICAL, _INERT, "low", _HFC),
    "R245fa": _facts(0, 130, _TYPICAL, _INERT, "moderate (class B)", _HFC),
    "R32": _facts(-60, 55, _TYPICAL, _MILD, "low", _HFC),
    "R1234yf": _facts(-40, 70, _TYPICAL, _MILD, "low", _HFO),
    "R1234ze(E)": _facts(-30, 85, _TYPICAL, _MILD, "low", _HFO),
    "R1233zd(E)": _facts(0, 140, _TYPICAL, _INERT, "low", _HFO),
    "R1336mzz(Z)": _facts(10, 145, _TYPICAL, _INERT, "low", _HFO),
    "propane": _facts(-60, 70, _TYPICAL, "extremely flammable", "low", "the charge is limited by safety codes"),
    "isobutane": _facts(-30, 110, _TYPICAL, "extremely flammable", "low", "the charge is limited by safety codes"),
    "CO2": _facts(-50, 20, _TYPICAL, _INERT, "asphyxiant", "", "very high pressure; supercritical above 31 °C"),
    "R123": _facts(0, 150, _TYPICAL, _INERT, "moderate (class B)", _HCFC),
    "R141b": _facts(0, 150, _TYPICAL, "its vapour can burn", "low", _HCFC),
    "R11": _facts(-40, 120, _HANDBOOK, _INERT, "low", _BANNED),
    "R113": _facts(-10, 100, _HANDBOOK, _INERT, "low", _BANNED),
    "Novec 649": _facts(
        10, 140, _TYPICAL, _INERT, "low", "a PFAS that its first maker has withdrawn", f"{_INSULATING}; keep it dry"
    ),
    "Flutec PP2": _facts(10, 160, _HANDBOOK, _INERT, "low", _PFC, _INSULATING),
    "Flutec PP9": _facts(0, 225, _HANDBOOK, _INERT, "low", _PFC, _INSULATING),
    "Thermex": _facts(
        150, 395, _HANDBOOK, "combustible", "irritant; toxic to water life", "", "degrades slowly above about 300 °C"
    ),
    "helium": _facts(-270.97, -269, _HANDBOOK, _INERT, "asphyxiant", "", "superfluid, and not modelled, below 2.18 K"),
    "nitrogen": _facts(-203, -160, _HANDBOOK, _INERT, "asphyxiant", "", "supercritical at room temperature"),
    "methane": _facts(
        -170, -100, _TYPICAL, "extremely flammable", "asphyxiant", "", "supercritical at room temperature"
    ),
    "mercury": _facts(
        250, 650, _HANDBOOK, _INERT, "very toxic", "restricted (Minamata Convention)", "wets wicks poorly"
    ),
    "caesium": _facts(450, 900, _HANDBOOK, *_ALKALI),
    "potassium": _facts(500, 1000, _HANDBOOK, *_ALKALI),
    "sodium": _facts(600, 1200, _HANDBOOK, *_ALKALI),
    "lithium": _facts(1000, 1800, _HANDBOOK, *_ALKALI, "", "needs a refractory-metal container"),
    "silver": _facts(
        1800, 2300, _HANDBOOK, _INERT, "low; its fume is harmful", "", "needs a refractory-metal container"
    ),
}
