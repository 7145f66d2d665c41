"""An exchanger case by the thesis method."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from hp_core.common.errors import require_not_negative
from hp_core.container.compatibility import compatibility
from hp_core.container.envelope import Envelope, fixed_tube
from hp_core.exchanger.thesis import End, ThesisPipe, assess, solve_thesis, stream_duties
from hp_core.pipe.checks import PipeInUse
from hp_core.properties.streams.stream import Stream
from hp_core.wickless.design import Outside
from hp_core.wickless.inside import InsideMethod
from hp_core.wickless.limits import all_limits, tubes_needed
from hp_core.wickless.rohsenow import Surface
from hp_core.wickless.thermosyphon import Thermosyphon
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Solution
from hp_xl.topics.container.rows import envelope_values, material_sources
from hp_xl.topics.exchanger.bundle import fill_ratio, stalled_envelope
from hp_xl.topics.exchanger.models_used import thesis_models

_ONE_PIPE = "One pipe between the streams' mean temperatures"


def thesis_needs(values: Mapping[str, Any]) -> list[str]:
    needs = [f"{side}_{name}" for side in ("hot", "cold") for name in ("outlet_temperature", "film_coefficient")]
    if values["material"] is None:
        needs += ["wall_conductivity", *(["inner_diameter"] if values["wall_thickness"] is None else [])]
    return needs


def _end(case: Case, side: str, stream: Stream, length: float) -> End:
    outside = Outside(None, *case.pick(f"{side}_film_coefficient", f"{side}_area_per_pipe"))
    resistance = outside.resistance(case["outer_diameter"], length)
    return End(stream.temperature, case[f"{side}_outlet_temperature"], length, resistance)


def solve_by_thesis(case: Case, hot: Stream, cold: Stream) -> Solution:
    require_not_negative("design_margin", case["design_margin"])
    fluid, mean = case["fluid"], (hot.temperature + cold.temperature) / 2
    values: dict[str, Any] = {}
    methods = {"duty": "From the hot stream's temperatures", "pipes": "Rounded up", "duty_per_pipe": _ONE_PIPE}
    methods |= {"vapour_temperature": _ONE_PIPE, "margin": "Limit / duty − 1, for the mean pipe only"}
    envelope: Envelope | None = None
    if case["material"] is None:
        tube = fixed_tube(*case.pick("outer_diameter", "wall_thickness", "inner_diameter"))
        assert tube is not None
        conductivity = case["wall_conductivity"]
    else:
        envelope = stalled_envelope(case, [fluid], hot)
        tube, conductivity = envelope.tube, envelope.loading.material.conductivity(mean)
    lengths: tuple[float, float, float] = case.pick("evaporator_length", "adiabatic_length", "condenser_length")
    inside = Thermosyphon(tube.inner_diameter, *lengths, case["inclination"], fill_ratio(case))
    method = InsideMethod.choose("rohsenow", *case.pick("boiling_constant", "boiling_exponent"))
    pool_height = float(inside.fill_ratio * inside.evaporator_length)
    pipe = ThesisPipe(
        fluid, tube.outer_diameter, tube.inner_diameter, conductivity, pool_height, method.surface or Surface()
    )
    ends = _end(case, "hot", hot, lengths[0]), _end(case, "cold", cold, lengths[2])
    result = solve_thesis(pipe, *ends)
    duty, cold_duty = stream_duties(hot, cold, *ends)
    if envelope is not None:
        # The pipe is solved already, so a blank wall stays as it is and only its pressure is made exact.
        density, material = float(inside.mean_density(result.state)), envelope.loading.material
        envelope = replace(envelope, walls=envelope.walls and (tube,)).under(envelope.loading.charged(density))
        values = envelope_values(envelope, mean, density) | {"compatibility": compatibility(fluid, material)}
        methods |= material_sources(material)
    loading = envelope.loading if envelope else None
    coldest = case.get("min_temperature", cold.temperature)
    fins = [(case["fin_material"], hot.temperature)] if case["fin_material"] else []
    use = PipeInUse(result.state, inside, result.duty, *result.walls, loading, envelope, coldest, fins=fins)
    findings = assess(
        replace(use, flooding_method=case["flooding_method"]), result, (hot, cold), ends, case["design_margin"]
    )
    method.raise_cautions(result.state, inside, result.duty)
    limits = all_limits(result.state, inside, case["flooding_method"])
    margin = float(limits.least / result.duty - 1)
    values |= {
        "duty": duty,
        "cold_duty": cold_duty,
        "hot_outlet_temperature": ends[0].outlet,
        "cold_outlet_temperature": ends[1].outlet,
        "pipes_exact": duty / result.duty,
        "pipes": tubes_needed(duty, result.duty),
        "duty_per_pipe": result.duty,
        "vapour_temperature": result.state.temperature,
        "lmtd": result.lmtd,
        "pool_coefficient": result.pool_coefficient,
        "film_coefficient": result.film_coefficient,
        "condenser_coefficient": result.condenser_coefficient,
        "margin": margin,
        "governing_limit": limits.governing,
    }
    summary = (
        "{pipes} pipes carry {duty}, at {duty_per_pipe} each, with a margin of {margin} on the {governing_limit} limit"
    )
    models = thesis_models(result.state, tube.inner_diameter, case["flooding_method"], envelope)
    return Solution.assessed(findings, summary, values, methods=methods, models_used=models)
