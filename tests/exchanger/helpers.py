from dataclasses import replace
from functools import cache

from hp_core.common.cautions import collect_cautions
from hp_core.properties.streams.stream import Stream
from hp_xl.cases.outcome import solve_range
from hp_xl.kinds import KINDS
from hp_xl.topics.streams.substance_text import read_substance

from ..support import case_rows, solve

KELVIN = 273.15
# The example's bundle, fixed, so that it is only rated.
RATED = {"rows": 10, "pipes_per_row": 17, "hot_outlet_temperature": None}
RATED |= {"allowed_hot_pressure_drop": None, "allowed_cold_pressure_drop": None}
WATER_COOLED = {"cold_stream": "water", "cold_normal_flow": None, "cold_mass_flow": 3.0, "cold_fin_height": 0}


def stream(text, mass_flow, celsius, pressure=101325.0):
    return Stream(read_substance(text), mass_flow, celsius + KELVIN, pressure)


def rated(**changes):
    return solve("exchanger", **RATED | changes)


@cache
def preheater():
    return rated().solution.model


def bundle(**changes):
    return replace(preheater().bundle, **changes)


def finding(judged, code):
    """The worst finding of an outcome or a rating that has this code, or None."""
    return next((each for each in judged.findings if each.code == code), None)


def figures(outcome):
    """The results without the verdict, which would have to solve the remedies."""
    return {name: outcome.value(result) for name, result in outcome.kind.results.items()}


def warnings_of(function, *arguments):
    with collect_cautions() as heard:
        function(*arguments)
    return " | ".join(heard)


AS_SIZED = {"hot_outlet_temperature": None, "allowed_hot_pressure_drop": None}
SIZES = {"economiser": {"rows": 16, "pipes_per_row": 11}, "waste-heat boiler": {"rows": 12, "pipes_per_row": 12}}


def job_rows(name, **changes):
    """One of the exchanger's examples, with its bundle fixed so that it is only rated."""
    entries = dict(KINDS["exchanger"].on_example(name).example) | (SIZES[name] | AS_SIZED if name in SIZES else {})
    return case_rows("exchanger", False, **entries | changes)


def job(name, **changes):
    return solve_range(job_rows(name, **changes))
