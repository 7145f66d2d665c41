"""An air-to-air bundle as EnergyPlus's HeatExchanger:AirToAir:SensibleAndLatent, which has no heat-pipe object.

EnergyPlus takes the duty as effectiveness × the lesser capacity rate × the inlets' difference, and knows the
effectiveness only against the mean of the two inlets' actual volume flows.
That serves for every hour of a year, so it is that of dry air.
"""

import re
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from hp_bridge.table import GOAL, Table
from hp_bridge.table_fitting import Span, fit_table
from hp_core import __version__
from hp_core.common.errors import require, show
from hp_core.exchanger.performance import performance
from hp_core.exchanger.rating import Exchanger, rate
from hp_core.properties.streams.gases import DRY_AIR, GasMixture
from hp_core.properties.streams.moisture import gas_of
from hp_core.properties.streams.stream import Stream

_HOTTEST = 373.15
_OTHER_SEASON = {"cooling": 11.0, "heating": -20.0}  # K by which the supply enters above the exhaust
_CURVE_POINTS = 11


class AirToAir(NamedTuple):
    text: str
    description: list[str]
    warnings: list[str]


def air_to_air(
    exchanger: Exchanger,
    name: str,
    supply: str = "cold",
    ranges: Sequence[Span] | None = None,
    summer: tuple[Stream, Stream] | None = None,
) -> AirToAir:
    """`supply` is the duct that the outdoor air passes through. `summer` has the hot duct's stream and the cold's."""
    require(
        re.fullmatch(r"[^,;!\x00-\x1f]{1,80}", name) is not None,
        "a name in EnergyPlus has at most 80 characters, and no comma, semicolon or exclamation mark",
    )
    dry = dry_exchanger(exchanger)
    table = fit_table(dry, ranges)
    hot, cold = dry.hot, dry.cold
    require(
        all(low <= value <= high for value, (low, high) in zip(_state(hot, cold), table.bounds, strict=True)),
        "the ranges must hold the case's own flows and inlets, where EnergyPlus's effectiveness is stated",
    )
    low = max(table.axes[0][0] / hot.mass_flow, table.axes[1][0] / cold.mass_flow)
    high = min(table.axes[0][-1] / hot.mass_flow, table.axes[1][-1] / cold.mass_flow)
    shares = sorted({1.0, *np.geomspace(low, high, _CURVE_POINTS).round(4).tolist()})
    season, other = ("heating", "cooling") if (table.direction > 0) == (supply == "cold") else ("cooling", "heating")
    exhaust = hot if supply == "cold" else cold
    inlets = {"hot": exhaust.temperature, "cold": exhaust.temperature}
    inlets[supply] += _OTHER_SEASON[other]
    if summer and (summer[0].temperature - summer[1].temperature) * table.direction < 0:
        reverse, basis = [_dried(summer[0], "summer hot"), _dried(summer[1], "summer cold")], "summer mass flows"
    else:
        reverse = [
            stream.at(stream.mass_flow, inlet).with_volume_flow(stream.volume_flow)
            for stream, inlet in zip((hot, cold), inlets.values(), strict=True)
        ]
        basis = "volume flows"
    curves: dict[str, list[float]] = {season: [], other: []}
    warnings = table.warnings()
    for share in shares:
        own = [stream.at(share * stream.mass_flow, stream.temperature) for stream in (hot, cold)]
        curves[season].append(table.at(*_state(*own)).duty / _greatest(*own))
        scale = _mean_flow(*own) / _mean_flow(*reverse)
        turned = [stream.at(scale * stream.mass_flow, stream.temperature) for stream in reverse]
        rating = (rate if share == 1 else performance)(dry.bundle, *turned)
        curves[other].append(abs(rating.duty / _greatest(*turned)))
        if rating.faults:
            warnings.append(f"in {other}, at an effectiveness of {curves[other][-1]:.3f}: {'; '.join(rating.faults)}")
    stated, designed = performance(dry.bundle, hot, cold), performance(dry.bundle, exchanger.hot, exchanger.cold)
    if designed.condensate or abs(designed.duty / stated.duty - 1) > GOAL:
        warnings.append(
            f"the effectiveness is for dry air, and gives {show(stated.duty, 'W')} at the design point; with its "
            f"moisture the case gives {show(designed.duty, 'W')} and {show(designed.condensate, 'kg/s')} of "
            "condensate. EnergyPlus condenses only what takes the whole stream past saturation"
        )
    if designed.frosted_rows:
        warnings.append("the case frosts, and no frost control is exported: set the object's own")
    in_step = [(share * hot.mass_flow, share * cold.mass_flow) for share in shares]
    even, uneven = (_worst_miss(table, flows, shares, curves[season]) for flows in (in_step, product(*table.axes[:2])))
    description = [
        *table.description(),
        f"EnergyPlus follows only the mean volume flow and checks no pipe. In those ranges its duty is within "
        f"{even:.1%} of the table's while the mass flows keep their ratio, and up to {uneven:.0%} out when not.",
        f"The {other} effectiveness is rated with the supply entering at "
        f"{show(reverse[supply == 'cold'].temperature, 'K')}, and with the ratio of the case's {basis}.",
        f"Add the pressure drops to the fans: {show(stated.hot_pressure_drop, 'Pa')} in the hot duct and "
        f"{show(stated.cold_pressure_drop, 'Pa')} in the cold. The supply passes through the {supply} duct.",
    ]
    notes = [f"A heat-pipe exchanger from heatpipe-xl {__version__}, in the form of EnergyPlus 25.2.", *description]
    notes += [f"Warning: {warning}." for warning in warnings]
    comments = "".join(f"! {line}\n" for note in notes for line in textwrap.wrap(note, 110))
    return AirToAir(comments + _objects(name, _mean_flow(hot, cold), shares, curves), description, warnings)


def dry_exchanger(exchanger: Exchanger) -> Exchanger:
    return replace(exchanger, hot=_dried(exchanger.hot, "hot"), cold=_dried(exchanger.cold, "cold"))


def _dried(stream: Stream, side: str) -> Stream:
    gas = gas_of(stream.substance)
    shares = dict(gas.fractions) if gas else {}
    water = shares.pop("H2O", 0.0)
    oxygen = shares.get("O2", 0.0) + 0.21 * shares.get("air", 0.0)
    require(
        set(shares) <= {"air", "N2", "O2", "Ar", "CO2"}
        and 0.2 < oxygen / max(1 - water, 1e-9) < 0.22
        and stream.temperature <= _HOTTEST,
        f"EnergyPlus's exchanger is for air up to {show(_HOTTEST, 'K')} in both ducts, and the {side} stream is "
        f"{stream.substance.name} at {show(stream.temperature, 'K')}; use `hpxl export fmu` or `hpxl export map`",
    )
    return replace(stream, substance=GasMixture.of(DRY_AIR, name="air"))


def _state(hot: Stream, cold: Stream) -> tuple[float, ...]:
    return hot.mass_flow, cold.mass_flow, hot.temperature, cold.temperature, hot.pressure, cold.pressure


def _mean_flow(hot: Stream, cold: Stream) -> float:
    return (hot.volume_flow + cold.volume_flow) / 2


def _greatest(hot: Stream, cold: Stream) -> float:
    rates = float(hot.capacity_rate(cold.temperature)), float(cold.capacity_rate(hot.temperature))
    return min(rates) * (hot.temperature - cold.temperature)


def _worst_miss(table: Table, flows: Iterable[tuple[float, ...]], shares: list[float], curve: list[float]) -> float:
    design, misses = table.exchanger, []
    for (hot_flow, cold_flow), hot_inlet, cold_inlet in product(flows, table.axes[2], table.axes[3]):
        streams = design.hot.at(hot_flow, hot_inlet), design.cold.at(cold_flow, cold_inlet)
        share = _mean_flow(*streams) / _mean_flow(design.hot, design.cold)
        misses.append(abs(np.interp(share, shares, curve) * _greatest(*streams) / table.at(*_state(*streams)).duty - 1))
    return float(max(misses))


def _object(kind: str, *fields: tuple[str | float, str]) -> str:
    texts = [f"{value:.6g}" if isinstance(value, float) else str(value) for value, _ in fields]
    texts = [text + mark for text, mark in zip(texts, "," * (len(texts) - 1) + ";", strict=True)]
    return f"\n{kind},\n" + "".join(f"    {text:40} !- {note}\n" for text, (_, note) in zip(texts, fields, strict=True))


def _objects(name: str, nominal_flow: float, shares: list[float], curves: dict[str, list[float]]) -> str:
    full = {season: round(curve[shares.index(1)], 6) for season, curve in curves.items()}
    named = {season: f"{name} {season}" if value else "" for season, value in full.items()}
    text = _object(
        "HeatExchanger:AirToAir:SensibleAndLatent",
        (name, "Name"),
        ("", "Availability Schedule Name"),
        (nominal_flow, "Nominal Supply Air Flow Rate {m3/s}: the mean of the two inlets"),
        *(
            (value, f"{kind} Effectiveness at 100% {season.title()} Air Flow")
            for season in ("heating", "cooling")
            for kind, value in (("Sensible", full[season]), ("Latent", 0.0))
        ),
        *(
            (f"{name} {duct} {end}", f"{duct.title()} Air {end.title()} Node Name")
            for duct in ("supply", "exhaust")
            for end in ("inlet", "outlet")
        ),
        (0.0, "Nominal Electric Power {W}"),
        ("No", "Supply Air Outlet Temperature Control"),
        ("Plate", "Heat Exchanger Type"),
        ("None", "Frost Control Type"),
        ("", "Threshold Temperature {C}"),
        ("", "Initial Defrost Time Fraction"),
        ("", "Rate of Defrost Time Fraction Increase {1/K}"),
        ("No", "Economizer Lockout"),
        *(
            (value, f"{kind} Effectiveness of {season.title()} Air Flow Curve Name")
            for season in ("heating", "cooling")
            for kind, value in (("Sensible", named[season]), ("Latent", ""))
        ),
    )
    flow, flows = (f"{name} flow", "Name"), (f"{name} flows", "Name")
    text += _object(
        "Table:IndependentVariable",
        flow,
        ("Linear", "Interpolation Method"),
        ("Constant", "Extrapolation Method"),
        (shares[0], "Minimum Value"),
        (shares[-1], "Maximum Value"),
        ("", "Normalization Reference Value"),
        ("Dimensionless", "Unit Type"),
        *[("", "External File")] * 3,
        *((share, "Share of the nominal flow") for share in shares),
    )
    text += _object("Table:IndependentVariableList", flows, flow)
    for season in filter(named.get, curves):
        text += _object(
            "Table:Lookup",
            (named[season], "Name"),
            (flows[0], "Independent Variable List Name"),
            ("DivisorOnly", "Normalization Method"),
            (full[season], "Normalization Divisor"),
            ("", "Minimum Output"),
            ("", "Maximum Output"),
            ("Dimensionless", "Output Unit Type"),
            *[("", "External File")] * 3,
            *((value, f"Effectiveness at {share:.0%}") for share, value in zip(shares, curves[season], strict=True)),
        )
    return text
