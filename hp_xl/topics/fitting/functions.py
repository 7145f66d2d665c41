"""Fitting"""

from dataclasses import astuple
from typing import Any

from hp_core.common.errors import InputError
from hp_core.common.names import name_key
from hp_core.common.numerics import Real
from hp_core.fitting.power_law import Fit, PowerLaw
from hp_core.wickless.rig import Rig
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.cells import Grid
from hp_xl.calls.inputs import TABLE, TEXT, Input, Text
from hp_xl.cases.kind import as_cells
from hp_xl.files.data_table import DataTable
from hp_xl.files.sheet import Sheet
from hp_xl.topics.container.inputs import CONDENSER_LENGTH, EVAPORATOR_LENGTH, INNER_DIAMETER, MATERIAL, OUTER_DIAMETER
from hp_xl.topics.fitting.fit_data import CONDENSER_FILM, TERM_COLUMNS, fit_runs, fit_table, statistics
from hp_xl.topics.fitting.law_text import describe_law, read_groups, read_law
from hp_xl.topics.fluids.inputs import FLUID

_DATA = (
    Input("data", TABLE, "Columns of positive numbers under a row of headings"),
    Input("target", TEXT, "The heading of the column to fit; the first if left out", None),
)
_EXAMPLE: Grid = [["Ku", "Bo"], [0.011, 0.6], [0.016, 0.9], [0.019, 1.1], [0.027, 1.5], [0.031, 1.8], [0.036, 2.0]]
_RUNS: Grid = [
    ["duty", "evaporator wall", "condenser wall"],
    [40, 35.9, 31],
    [100, 43.6, 37.5],
    [190, 53.3, 46],
    [320, 65.5, 57],
]


def _fit(data: Grid, target: str | None) -> Fit:
    return fit_table(DataTable.read(Sheet(data)), target)


@cell_function(*_DATA, returns=TEXT, example=(_EXAMPLE,))
def HP_POWERLAW(data: Grid, target: str | None) -> str:
    """Fit Y = a X1^c1 X2^c2 ... to one or many variables. The law is text that HP_KUDUTY and HP_LAWVALUE take."""
    return describe_law(_fit(data, target).law)


@cell_function(*_DATA, returns=TABLE, example=(_EXAMPLE,))
def HP_FITTERMS(data: Grid, target: str | None) -> Grid:
    """A power law's coefficient and exponents, with their errors, 95% intervals and collinearity."""
    return as_cells(TERM_COLUMNS, map(astuple, _fit(data, target).terms))


@cell_function(*_DATA, returns=TABLE, example=(_EXAMPLE,))
def HP_FITSTATS(data: Grid, target: str | None) -> Grid:
    """A power law's R, R², F test and scatter, all on the logarithms."""
    return [[name, float(value)] for name, value in statistics(_fit(data, target)).items()]


@cell_function(
    Input("law", Text(read_law), "A law, as HP_POWERLAW gives it"),
    Input("values", Text(read_groups), 'Its variables, as in "Bo 1.2; Le/D 50"'),
    returns=units.NUMBER,
    example=("Ku = 0.018 * Bo^0.98", "Bo 1.2"),
)
def HP_LAWVALUE(law: PowerLaw, values: dict[str, float]) -> Real:
    """The value of a power law."""
    by_key = {name_key(name): value for name, value in values.items()}
    if missing := [name for name in law.exponents if name_key(name) not in by_key]:
        raise InputError(f"values must give {', '.join(missing)}")
    variables = {name: by_key[name_key(name)] for name in law.exponents}
    law.check_ranges(variables)
    return law.value(variables)


@cell_function(
    Input("runs", TABLE, "Columns headed duty, evaporator wall and condenser wall (outside temperatures)"),
    FLUID,
    MATERIAL,
    OUTER_DIAMETER,
    INNER_DIAMETER,
    EVAPORATOR_LENGTH,
    CONDENSER_LENGTH,
    CONDENSER_FILM,
    returns=units.NUMBER,
    columns=("csf", "exponent", "correlation_coefficient", "sum_of_squares"),
    vectorised=False,
    example=(_RUNS, "water", "copper", "12.7 mm", "11.1 mm", 0.25, 0.25),
)
def HP_RIGFIT(runs: Grid, **rig: Any) -> tuple[Real, ...]:
    """Rohsenow's Csf and r from a thermosyphon's runs, then R and the sum of squared errors in UA, in a row."""
    result = fit_runs(Rig(**rig), DataTable.read(Sheet(runs)))
    return *result.surface, result.fit.correlation, result.sum_of_squares
