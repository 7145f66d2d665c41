"""A made-up kind that keeps the laws, unless it is given a flaw."""

import math

from hp_core.common.findings import Remedy, fault
from hp_xl import units
from hp_xl.calls.inputs import BUILT, LESS, MORE, PROCESS, TEXT, Input
from hp_xl.cases.kind import Kind, Result, Solution, Step

_PER_METRE = 300.0  # W


def _solve(case):
    flaw, duty, tilt = case.pick("flaw", "duty", "tilt")
    length = case.get("length", duty / _PER_METRE * (1 if flaw == "sized on the edge" else 1.2))
    most = _PER_METRE * length * (1 - math.sin(tilt))
    if flaw == "steps at 0" and tilt > 0:
        most *= 0.9
    if flaw == "reads the unit" and case.given["duty"][1] != "W":
        most *= 1.01
    if flaw == "sees what was typed" and isinstance(case.given.get("length"), tuple) and length > 0.41:
        most = 0.0
    drop, allowed = duty / 10, case["allowed_drop"]
    slack = 1e-12 if flaw == "sized on the edge" else 5e-4
    longer = Remedy("a longer one", more="length")
    findings = [
        fault("past-limit", duty > most * (1 + slack), "too much", longer),
        fault("drop", drop > allowed * {"lenient": 1.1, "strict": 0.9}.get(flaw, 1), "too great a drop"),
        fault("frozen", case["coldest"] < 273.15 and flaw == "silent guess", "it freezes"),
        fault("last-figure", flaw == "exact" and duty != 100, "not quite 100 W"),
    ]
    if flaw == "cured by tilt" and tilt > 0.3:
        findings = []
    values = {"length": length, "max_power": most * (1.1 if flaw == "boasts" else 1), "drop": drop}
    return Solution.assessed(findings, "it carries {max_power}", values)


def toy(flaw="none"):
    inputs = (
        Input("flaw", TEXT, "What is wrong with it"),
        Input("duty", units.POWER, "Carried", worse=MORE, sheet=PROCESS, threshold="max_power"),
        Input("length", units.LENGTH, "Designed if blank", None, sheet=BUILT),
        Input("tilt", units.ANGLE, "Against it", 0.0, worse=MORE),
        Input("allowed_drop", units.TEMPERATURE_DIFFERENCE, "At most", 20.0, worse=LESS, met_by="drop"),
        Input("coldest", units.TEMPERATURE, "When idle", 10.0, might_be=-20.0),
    )
    results = Result("max_power", units.POWER), Result("length", units.LENGTH), Result("drop", inputs[4].type)
    by_hand = Step("drop", "{duty}/11" if flaw == "another formula" else "{duty}/10")
    example = {"flaw": flaw, "duty": (100.0, "W")}
    return Kind("toy", "Toy", "", {"All": inputs}, {"All": results}, _solve, example, steps=(by_hand,))
