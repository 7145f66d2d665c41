"""The duty of a tube, and the tubes needed, by a Kutateladze correlation."""

from typing import Any

from hp_core.common.cautions import caution, silenced
from hp_core.wickless.accuracy_kutateladze import correlation_model
from hp_core.wickless.groups import greatest_oscillating_bore
from hp_core.wickless.kutateladze import CORRELATIONS, assess, predict
from hp_core.wickless.limits import tubes_needed
from hp_xl import units
from hp_xl.calls.inputs import TEXT, Input
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Chart, Kind, Result, ResultTable, Solution, columns_of
from hp_xl.topics.fitting.law_text import describe_law
from hp_xl.topics.kutateladze.inputs import CORRELATION, TUBE, make_tube
from hp_xl.topics.wickless.inputs import TOTAL_DUTY

_GROUPS = ResultTable(
    "groups",
    "The groups of the law",
    (Result("group", TEXT), Result("value", units.NUMBER), Result("exponent", units.NUMBER)),
    10,
)
_ENDS = {"_low": "Low end", "": "The correlation", "_high": "High end"}
_BAND = ResultTable(
    "band",
    "One tube's duty across the scatter",
    (Result("estimate", TEXT), Result("duty", units.POWER)),
    len(_ENDS),
    (Chart("One tube across the correlation's scatter", "estimate", ("duty",), "Duty", "bars"),),
)
_CORRELATIONS = ResultTable(
    "correlations",
    "The published correlations",
    (Result("name", TEXT), Result("law", TEXT), Result("range", TEXT), Result("standing", TEXT)),
    len(CORRELATIONS.items),
    note="The original papers were not consulted. Unconfirmed means that the form has only one, second-hand source.",
)


def _solve(case: Case) -> Solution:
    correlation = case["correlation"]
    tube = make_tube(**case.named(*(item.name for item in TUBE)))
    findings = assess(correlation, tube)  # first, since a property warns only when it is first read
    with silenced():
        prediction = predict(correlation, tube)
    scatter = case.get("scatter", correlation.law.scatter)
    caution(scatter is None, f"{correlation.name} states no scatter, so there is no band; give your own", "no-scatter")
    duties: dict[str, Any] = {"": prediction.duty}
    if scatter is not None:
        duties["_low"], duties["_high"] = prediction.band(scatter)
    greatest = greatest_oscillating_bore(tube.state) if correlation.is_oscillating(tube) else None
    values = {
        "ku": prediction.kutateladze,
        "heat_flux": prediction.heat_flux,
        "heated_area": prediction.area,
        **{f"duty{end}": duty for end, duty in duties.items()},
        "scatter": scatter,
        "max_bore": greatest,
        "law": describe_law(correlation.law),
        "range": correlation.range,
        "standing": correlation.standing,
    }
    verdict = "one tube carries about {duty}" + ("" if scatter is None else " ({duty_low} to {duty_high})")
    if case["total_duty"] is not None:
        names = {"": "tubes", "_low": "tubes_most", "_high": "tubes_fewest"}
        values |= {names[end]: tubes_needed(case["total_duty"], duty) for end, duty in duties.items()}
        verdict += ", so {total_duty} needs {tubes} tubes" + (
            "" if scatter is None else " ({tubes_fewest} to {tubes_most})"
        )
    tables = {
        "band": columns_of(_BAND.columns, [(_ENDS[end], duties[end]) for end in _ENDS if end in duties]),
        "groups": columns_of(
            _GROUPS.columns,
            [(name, tube.group(name, prediction.duty), power) for name, power in correlation.law.exponents.items()],
        ),
        "correlations": columns_of(
            _CORRELATIONS.columns,
            [(c.name, describe_law(c.law), c.range, c.standing) for c in CORRELATIONS.items.values()],
        ),
    }
    return Solution.assessed(findings, verdict, values, tables, models_used=[correlation_model(correlation)])


KIND = Kind(
    "kutateladze",
    "Kutateladze correlation",
    "Each correlation needs only some of the inputs, and says if one is missing.",
    {
        "Correlation": (
            CORRELATION,
            TOTAL_DUTY.optional(),
            Input("scatter", units.FRACTION, "Replaces the correlation's own: 0.3 is ±30%", None, (0, 0.999)),
        ),
        "Tube": TUBE,
    },
    {
        "Duty": (
            Result("duty", units.POWER, "Of one tube: heat flux times heated area"),
            Result("duty_low", units.POWER, "At the low end of the scatter"),
            Result("duty_high", units.POWER, "At the high end of the scatter"),
            Result("tubes", units.COUNT, "Total duty / duty, rounded up"),
            Result("tubes_fewest", units.COUNT, "At the high end of the scatter"),
            Result("tubes_most", units.COUNT, "At the low end of the scatter"),
            Result("ku", units.NUMBER, "q / [ρv h (σ g Δρ/ρv²)^¼]", "Kutateladze number"),
            Result("heat_flux", units.HEAT_FLUX, "q, on the heated area"),
            Result("heated_area", units.AREA, "The evaporator's inside wall: 2N π D Le, or π D Le with no turns"),
            Result("max_bore", units.SIZE, "For oscillation: 2 (σ/gΔρ)^½"),
        ),
        "Correlation": (
            Result("law", TEXT),
            Result("range", TEXT),
            Result("standing", TEXT),
            Result("scatter", units.FRACTION, "As its authors state it, or from your fit"),
        ),
    },
    _solve,
    {
        "correlation": "Rittidech 2003",
        "total_duty": (2, "kW"),
        "fluid": "ethanol",
        "temperature": 60,
        "inner_diameter": (2, "mm"),
        "evaporator_length": 0.1,
        "turns": 20,
        "total_length": 12,
        "inclination": 0,
    },
    (_GROUPS, _CORRELATIONS, _BAND),
    limits="A correlation gives the heat that its authors' rigs carried, not a limit with a safety factor.",
    aliases=("oscillating", "ku"),
    key_results=("duty", "duty_low", "duty_high", "tubes", "heat_flux", "max_bore", "ku"),
)
