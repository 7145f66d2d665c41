"""An exchanger case's two streams, which may be saturated, in a drum, or in their summer state."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from hp_core.common.errors import InputError, require
from hp_core.properties.streams.phase_change import required_phase_change
from hp_core.properties.streams.real_fluids import RealFluid
from hp_core.properties.streams.stream import Stream
from hp_xl.cases.case import Case
from hp_xl.topics.exchanger.plant_rows import SIDES, SUMMER_INPUTS
from hp_xl.topics.streams.inputs import read_stream, stream_needs

_SAME = 0.5  # K between a saturated inlet's temperature, if it is given, and the saturation temperature


def _in_vessel(values: Mapping[str, Any], side: str) -> bool:
    return values[f"{side}_outlet_vapour_fraction"] is not None and f"{side}_mass_flow" in stream_needs(values, side)


def streams_needs(values: Mapping[str, Any]) -> list[str]:
    needs = []
    for side in SIDES:
        needs += [name for name in stream_needs(values, side) if not (_in_vessel(values, side) and "flow" in name)]
        needs += [f"{side}_inlet_temperature"] * (values[f"{side}_inlet_vapour_fraction"] is None)
    return needs


def _with(case: Case, changes: Mapping[str, Any]) -> Case:
    return replace(case, values={**case.values, **changes})


def exchanger_streams(case: Case) -> tuple[Stream, Stream]:
    hot, cold = (_stream(case, side) for side in SIDES)
    for name, stream, other, does in (("cold", cold, hot, "boil"), ("hot", hot, cold, "condense")):
        require(
            not stream.vessel or hot.acting_temperature > cold.acting_temperature,
            f"at its pressure the {name} stream would {does} at {{boiling}}, and the other enters at {{other}}",
            boiling=(stream.acting_temperature, "K"),
            other=(other.acting_temperature, "K"),
        )
    return hot, cold


def _stream(case: Case, side: str) -> Stream:
    """With an outlet vapour fraction and no flow, it is a drum or a steam chest, whose flow the rating finds."""
    entering, leaving = case.pick(f"{side}_inlet_vapour_fraction", f"{side}_outlet_vapour_fraction")
    if entering is None and leaving is None:
        return read_stream(case, side)
    substance, pressure, temperature = case.pick(f"{side}_stream", f"{side}_pressure", f"{side}_inlet_temperature")
    vessel = _in_vessel(case.values, side)
    changes: dict[str, Any] = {f"{side}_mass_flow": 1.0} if vessel else {}
    try:
        require(substance is not None, "a vapour fraction needs the stream's name, such as water")
        boiling = required_phase_change(substance, pressure).temperature
        if isinstance(substance, RealFluid):  # water and steam name one fluid, once it is meant to change phase
            changes[f"{side}_stream"] = replace(substance, phase=None)
        if entering is not None:
            require(
                temperature is None or abs(temperature - boiling) <= _SAME,
                "with an inlet vapour fraction it is saturated, at {boiling}; leave its inlet temperature blank",
                boiling=(boiling, "K"),
            )
            changes[f"{side}_inlet_temperature"] = boiling + _SAME
    except InputError as error:
        raise error.led_by(f"the {side} stream: ", f"{side}_stream") from None
    stream = read_stream(_with(case, changes), side)
    stream = replace(stream, vapour_fraction=entering, outlet_vapour_fraction=leaving, vessel=vessel)
    require(
        not vessel or leaving != (side == "hot"),
        f"with that {side}_outlet_vapour_fraction nothing boils or condenses, so the {side} stream needs a flow",
        about=f"{side}_outlet_vapour_fraction",
    )
    if leaving is not None:
        more, state = ("more", "above") if side == "cold" else ("less", "below")
        require(
            stream.enthalpy_rise * (1 if side == "cold" else -1) > 0,
            f"{side}_outlet_vapour_fraction is {{fraction}}, but the {side} stream must leave with {more} vapour than "
            f"it brings; is it {state} its saturation temperature, {{boiling}}, already?",
            about=f"{side}_outlet_vapour_fraction",
            fraction=(leaving, ""),
            boiling=(boiling, "K"),
        )
    volume = case[f"{side}_volume_flow"]
    return stream if volume is None else stream.with_volume_flow(volume)


def summer_streams(case: Case) -> tuple[Stream, Stream] | None:
    """The flows are read again at the summer state, so that a fan's volume stays and a mass flow stays."""
    given = {
        item.name.removeprefix("summer_"): value for item in SUMMER_INPUTS if (value := case[item.name]) is not None
    }
    if not given:
        return None
    written = {name: case.given[f"summer_{name}"] for name in given}
    summer = replace(_with(case, given), given=case.given | written)
    try:
        return exchanger_streams(summer)
    except InputError as error:
        raise error.led_by("in summer, ") from None
