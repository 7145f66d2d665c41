"""What a case says of an exchanger in its plant: water, acid, frost, steam, the fuel saved and the second season."""

from dataclasses import dataclass, field, replace
from typing import Any

from hp_core.common.accuracy import Model
from hp_core.common.cautions import caution
from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.errors import require, require_not_negative
from hp_core.exchanger.accuracy_phases import FROST_ONSET, FUEL_SAVED
from hp_core.exchanger.advice import level_tolerance, relief, warmer_wall
from hp_core.exchanger.bundle import Bundle, Wickless
from hp_core.exchanger.face_flow import face_warnings
from hp_core.exchanger.frost import Frost
from hp_core.exchanger.rating import BACKWARD, Exchanger, Rating, cold_walls, name_rows, rate
from hp_core.pipe.checks import LEVELLING
from hp_core.properties.materials import Material
from hp_core.properties.streams.acid import acid_dew_point_of
from hp_core.properties.streams.fuels import fired, fuel_saved
from hp_core.properties.streams.moisture import gas_of
from hp_core.properties.streams.stream import Stream
from hp_xl.cases.case import Case
from hp_xl.topics.exchanger.plant_rows import ACCEPTED
from hp_xl.topics.exchanger.streams import summer_streams

_SOURING = 0.01  # mole fraction of CO2 from which a gas is a flue gas, whose condensate is acid
_EATEN_WET = ("carbon steel", "copper")  # by a flue gas's condensate, by common practice
_MOST_UNEVEN = 50  # one stream's mass flow over the other's, past which a slip is likelier than a design
_ACID_PROOF = "an acid-proof covering such as a fluoropolymer or glass"


@dataclass
class Remarks:
    """`summary` are sentences for the verdict."""

    values: dict[str, Any] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    summary: list[str] = field(default_factory=list)
    models: list[Model] = field(default_factory=list)


def minimum_wall(case: Case, hot: Stream) -> float | None:
    """The user's own; or else over the acid dew point, unless condensation is accepted."""
    if case["minimum_wall_temperature"] is not None:
        return case["minimum_wall_temperature"]
    acid = acid_dew_point_of(hot.substance, hot.pressure)
    if acid is None or case["condensation"] == ACCEPTED:
        return None
    require_not_negative("acid_margin", case["acid_margin"], "dK")
    return acid + case["acid_margin"]


def on_air(exchanger: Exchanger, full: Rating, said: Remarks) -> None:
    media = exchanger.hot.medium, exchanger.cold.medium
    if all(medium.phase in ("gas", "fluid") for medium in media) and (full.wet_rows or not full.condensate):
        said.values["sensible_effectiveness"] = full.sensible_effectiveness
    if full.duty and any(medium.name == "moist air" for medium in media) and "sensible_effectiveness" in said.values:
        words = "at full flow the sensible effectiveness is {sensible_effectiveness}"
        if full.sensible_effectiveness > 1 and full.condensate:
            words += ", over 100% because AHRI's definition credits it with the heat of the condensing water"
        said.summary.append(words)


def on_flows(exchanger: Exchanger, rating: Rating) -> None:
    hot, cold = exchanger.hot, exchanger.cold
    for stream, change in zip((hot, cold), rating.changes, strict=True):
        if stream.vessel or (change.flows.any() and gas_of(stream.substance) is None):
            return  # a flow that boils or condenses is rightly small
    for name, flow, other in (("hot", hot.mass_flow, cold.mass_flow), ("cold", cold.mass_flow, hot.mass_flow)):
        if flow > _MOST_UNEVEN * other > 0:
            caution(
                True,
                f"the {name} stream's mass flow is {flow / other:,.0f} times the other's: "
                "are the number and the unit of each flow right?",
            )


def on_ducts(exchanger: Exchanger, full: Rating, rating: Rating) -> None:
    for warning in face_warnings(exchanger, full):
        caution(True, warning)
    caution(
        exchanger.cold.medium.name in ("air", "moist air") and rating.cold_outlet < ZERO_CELSIUS,
        "the supply air leaves at {outlet}, so ice can split a water or steam coil that comes next: protect that coil",
        outlet=(rating.cold_outlet, "K"),
    )


def on_water(case: Case, exchanger: Exchanger, rating: Rating, said: Remarks) -> None:
    bundle, hot = exchanger.bundle, exchanger.hot
    acid, gas = acid_dew_point_of(hot.substance, hot.pressure), gas_of(hot.substance)
    accepted = case["condensation"] == ACCEPTED
    said.values |= {"acid_dew_point": acid, "minimum_wall_temperature": bundle.minimum_wall}
    said.values |= {"condensate": rating.condensate, "latent_duty": rating.latent_duty}
    said.values["wet_rows"] = name_rows(rating.wet_rows) if rating.wet_rows else "none"
    if rating.wet_rows:
        said.summary.append("{condensate} of water condenses in {wet_rows}")
    sour = cold_walls(rating.rows, acid, "acid dew point") if rating.duty else []
    too_cold = rating.coldest_wall < (bundle.minimum_wall or 0)
    by_sulphur = too_cold and case["minimum_wall_temperature"] is None
    said.summary += ["the sulphur sets that minimum: the acid dew point is {acid_dew_point}"] * by_sulphur
    if too_cold and bundle.minimum_wall and rating.duty > 0:
        said.summary.append(warmer_wall(exchanger, bundle.minimum_wall))
    if by_sulphur:
        said.summary.append(f"with {_ACID_PROOF}, you may instead set condensation to accepted")
    else:
        said.doubts += [
            f"{words}, and sulphuric acid eats even stainless steel: keep the wall hotter, or give it {_ACID_PROOF}"
            for words in sour
        ]
    for words in sour:
        caution(True, f"{words}, so sulphuric acid condenses on it")
    if hot.medium.sour and acid is None and bundle.minimum_wall is None:
        said.doubts.append("the gas holds sulphur: give its acid dew point as the minimum wall temperature")
    if gas is None or not (hot.medium.sour or dict(gas.fractions).get("CO2", 0.0) >= _SOURING):
        return
    wet = cold_walls(rating.rows, hot.dew_point, "dew point") if rating.duty > 0 else []
    if not accepted:
        said.doubts += [f"{words}: if it is built for acid water, set condensation to accepted" for words in wet]
    elif wet and not sour:
        cure = _ACID_PROOF if hot.medium.sour else "a stainless steel or a coating"
        metals: list[Material] = [bundle.material, *([case["fin_material"]] if case.values["fin_material"] else [])]
        said.doubts += [
            f"flue gas's condensate is acid, and eats {name}: use {cure}"
            for name in dict.fromkeys(metal.name for metal in metals if metal.name.startswith(_EATEN_WET))
        ]


def on_frost(frost: Frost, control: str, uncontrolled: Rating, said: Remarks) -> None:
    said.values["frost_threshold"] = frost.threshold
    said.models += [FROST_ONSET] * (frost.threshold is not None)
    if not uncontrolled.frosted_rows and not frost.preheat:
        said.summary += ["frost would start under a cold inlet of {frost_threshold}"] * (frost.threshold is not None)
        return
    if frost.threshold is None:
        return
    said.values |= {"frost_bypass": frost.bypass, "frost_preheat": frost.preheat}
    remedies = {"bypass": "a bypass of {frost_bypass} of the cold stream"} if frost.bypass else {}
    remedies["preheat"] = "{frost_preheat} of preheat"
    starts, margin = "frost starts under a cold inlet of {frost_threshold}", "{frost_margin}"
    if control in remedies:
        said.summary.append(f"{starts}, so these figures are with {remedies[control]}, for a margin of {margin}")
        return
    remedy, advice = " or ".join(remedies.values()), "set frost control"
    if control == "bypass":
        remedy, advice = f"no bypass is enough, but {remedy}", "change frost control to preheat"
    if uncontrolled.frosted_rows:
        said.summary.append(f"{starts}; {remedy} prevents it: {advice}")
    else:
        said.doubts.append(
            f"{starts}, and the inlet is within the frost margin, {margin}, of that; "
            f"{remedy} keeps the margin: {advice}"
        )


def preheat_cure(case: Case, exchanger: Exchanger, frost: Frost, margin: float) -> str:
    """A bypass loads the coldest row most. This is the advice to preheat instead, if the pipes would then do."""
    if case["frost_control"] != "bypass" or not (frost.bypass and frost.preheat):
        return ""
    bundle = exchanger.bundle
    rating = rate(bundle, exchanger.hot, frost.through_bundle(exchanger.cold, "preheat"))
    tolerance = level_tolerance(bundle, rating)
    if rating.least_margin < margin or (tolerance is not None and tolerance * sum(bundle.lengths) < LEVELLING):
        return ""
    return f"set frost control to preheat, which gives a margin of {rating.least_margin:.0%}"


def on_steam(exchanger: Exchanger, rating: Rating, said: Remarks) -> None:
    said.values["pinch"], words = rating.pinch, ""
    for stream, change, does in zip(
        (exchanger.hot, exchanger.cold), rating.changes, ("condenses", "raises"), strict=True
    ):
        if change.flows.any() and gas_of(stream.substance) is None:
            said.values |= {"steam_flow": change.flows.sum(), "saturation_temperature": stream.saturation.temperature}
            words = f"it {does} {{steam_flow}} of vapour at {{saturation_temperature}}, with a pinch of {{pinch}}"
    said.summary += [words] * bool(words)
    said.summary += ["with the drum dry, the pipes are checked at {max_temperature}"] * exchanger.cold.vessel


def on_boiler(case: Case, hot: Stream, rating: Rating, said: Remarks) -> None:
    gas = fired(hot.substance)
    if gas is None or rating.duty <= 0:
        return
    higher = case["heating_value_basis"] == "higher"
    efficiency = case.get("boiler_efficiency", gas.efficiency(hot.temperature, higher))
    require(efficiency > 0, "boiler_efficiency is {efficiency}; it must be above 0", efficiency=(efficiency, ""))
    gain = rating.duty / gas.firing_rate(hot.mass_flow, higher)
    saved = fuel_saved(gain, efficiency)
    said.values |= {"boiler_efficiency": efficiency, "efficiency_gain": gain, "fuel_saved": saved}
    said.values["fuel_flow_saved"] = saved * gas.fuel_flow(hot.mass_flow)
    if case["hot_firing_rate"] is not None or case["boiler_efficiency"] is not None:  # else it may be no boiler's
        said.summary.append(
            "it saves {fuel_saved} of the fuel, if all the heat serves the load of a boiler that is "
            "{boiler_efficiency} efficient"
        )
    said.models.append(FUEL_SAVED)


def works_both_ways(case: Case, hot: Stream, cold: Stream) -> bool:
    """Whether the heat turns round in summer, with the pipes left as they lie."""
    summer = summer_streams(case)
    if summer is None or case["summer_inclination"] is not None:
        return False
    return (summer[0].temperature - summer[1].temperature) * (hot.temperature - cold.temperature) < 0


def on_seasons(
    case: Case, bundle: Bundle, winter: Rating, margin: float, said: Remarks, both_ways: bool = False, cure: str = ""
) -> None:
    """The same bundle in summer, if the case has one, and how level it must be in both. `cure` is for the winter."""
    tolerances = [level_tolerance(bundle, winter)]
    if streams := summer_streams(case):
        if case["summer_inclination"] is not None:
            require(isinstance(bundle.interior, Wickless), "summer_inclination is for wickless pipes")
            bundle = replace(bundle, interior=replace(bundle.interior, inclination=case["summer_inclination"]))
        summer = rate(bundle, *streams)
        tolerances.append(level_tolerance(bundle, summer))
        _on_summer(bundle, summer, winter, margin, said, both_ways)
        for warning in face_warnings(Exchanger(bundle, *streams), summer):
            caution(True, f"in summer, {warning}")
    if known := [tolerance for tolerance in tolerances if tolerance is not None]:
        said.values |= {"level_tolerance": min(known), "level_tolerance_height": min(known) * sum(bundle.lengths)}
        if 0 < said.values["level_tolerance_height"] < LEVELLING and case["inclination"] == 0:
            usual = "use a wider bore or shorter pipes" + ", or tilt them" * (not both_ways)
            said.doubts.append(
                "a row would reach its limit if one end were only {level_tolerance_height} high, and no mounting is "
                f"that exact: {cure if cure and min(known) == tolerances[0] else usual}"
            )


def _on_summer(bundle: Bundle, summer: Rating, winter: Rating, margin: float, said: Remarks, both_ways: bool) -> None:
    said.values |= {
        "summer_duty": summer.duty,
        "summer_hot_outlet_temperature": summer.hot_outlet,
        "summer_cold_outlet_temperature": summer.cold_outlet,
        "summer_sensible_effectiveness": summer.sensible_effectiveness,
        "summer_condensate": summer.condensate,
        "summer_margin": summer.least_margin,
    }
    for warning in summer.warnings:
        caution(warning not in winter.warnings and warning != BACKWARD, f"in summer, {warning}")
    if not summer.duty and summer.least_margin < 0:
        said.faults.append(f"in summer no heat passes: {relief(bundle, summer, margin, both_ways)}")
        return
    said.faults += [f"in summer, {fault}" for fault in summer.faults if fault not in winter.faults]
    said.doubts += ["in summer the margin is under the {design_margin} asked for"] * (0 <= summer.least_margin < margin)
    said.doubts += [f"in summer, {doubt}" for doubt in summer.doubts if doubt not in winter.doubts]
    said.summary.append(
        "in summer the duty is {summer_duty}, at a sensible effectiveness of {summer_sensible_effectiveness}"
    )
    if summer.least_margin < margin:
        said.summary.append(f"to raise the summer margin: {relief(bundle, summer, margin, both_ways)}")
