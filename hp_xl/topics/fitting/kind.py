"""A power law fitted to a table of data, or Rohsenow's Csf and r fitted to a rig's runs."""

from collections.abc import Mapping
from dataclasses import astuple
from typing import Any

import numpy as np

from hp_core.common.accuracy import Model
from hp_core.common.names import options
from hp_core.common.numerics import Array
from hp_core.fitting.accuracy import POWER_LAW, RIG
from hp_core.fitting.power_law import PARITY_BAND, Fit, assess
from hp_core.wickless.rig import Rig, fit_rig
from hp_xl import units
from hp_xl.calls.inputs import TABLE, TEXT, Input, one_of
from hp_xl.cases.case import Case
from hp_xl.cases.kind import Chart, Columns, Kind, Result, ResultTable, Solution, columns_of
from hp_xl.files.data_table import DataTable
from hp_xl.topics.container import inputs as p
from hp_xl.topics.fitting.fit_data import CONDENSER_FILM, TERM_COLUMNS, fit_table, is_rig_data, read_runs, statistics
from hp_xl.topics.fitting.law_text import describe_law
from hp_xl.topics.fluids.inputs import FLUID

_MODELS = options("model", "power law", "rig", aliases={"boiling": "rig", "rohsenow": "rig"})
_RIG = (FLUID, p.MATERIAL, p.OUTER_DIAMETER, p.INNER_DIAMETER, p.EVAPORATOR_LENGTH, p.CONDENSER_LENGTH)
_TEMPLATE_ROWS = 60

_PARITY = ResultTable(
    "parity",
    "Measured against fitted",
    (
        Result("data_row", units.COUNT),
        Result("fitted", units.NUMBER),
        Result("measured", units.NUMBER),
        Result("deviation", units.FRACTION),
        Result("equal", units.NUMBER),
        Result("upper", units.NUMBER, title="30% above"),
        Result("lower", units.NUMBER, title="30% below"),
    ),
    _TEMPLATE_ROWS,
    (
        Chart(
            "Parity",
            "fitted",
            ("measured", "equal", "upper", "lower"),
            "Measured",
            "points",
            guides=("equal", "upper", "lower"),
        ),
    ),
    "In order of the fitted value. For a rig it is UA from wall to wall, in W/K.",
)
_TERMS = ResultTable(
    "terms",
    "The fitted terms",
    TERM_COLUMNS,
    10,
    note="The coefficient's standard error is that of its logarithm. Variance inflation above 10 shows collinearity.",
)
_RUNS = ResultTable(
    "runs",
    "The rig's runs",
    (
        Result("duty", units.POWER),
        Result("evaporator_wall", units.TEMPERATURE),
        Result("condenser_wall", units.TEMPERATURE),
        Result("vapour_temperature", units.TEMPERATURE),
        Result("x", units.NUMBER),
        Result("y", units.NUMBER),
        Result("measured_ua", units.CONDUCTANCE, title="Measured UA"),
        Result("calculated_ua", units.CONDUCTANCE, title="Calculated UA"),
    ),
    _TEMPLATE_ROWS,
    note="For a rig fit only. X = q/(μl h) (σ/gΔρ)^½ and Y = Csf X^r.",
)


def _is_rig(values: Mapping[str, Any]) -> bool:
    if values["model"] is not None or not isinstance(values["data"], DataTable):
        return values["model"] == "rig"
    return is_rig_data(values["data"], all(values.get(item.name) is not None for item in _RIG))


def _parity(measured: Array, fitted: Array) -> Columns:
    order = np.argsort(fitted)
    measured, fitted = measured[order], fitted[order]
    band = fitted * (1 + PARITY_BAND), fitted * (1 - PARITY_BAND)
    return columns_of(
        _PARITY.columns, zip(order + 1, fitted, measured, measured / fitted - 1, fitted, *band, strict=True)
    )


def _solve(case: Case) -> Solution:
    return _solve_rig(case) if _is_rig(case.values | case.named("model", "data")) else _solve_law(case)


def _solve_law(case: Case) -> Solution:
    fit = fit_table(case["data"], case["target"])
    exponents = list(fit.law.exponents.values())
    values = {
        "law": describe_law(fit.law),
        "coefficient": fit.law.coefficient,
        "exponent": exponents[0] if len(exponents) == 1 else None,
    }
    tables = {"parity": _parity(fit.measured, fit.fitted)}
    return _solution(fit, describe_law(fit.law).split(";")[0], values, tables, POWER_LAW)


def _solve_rig(case: Case) -> Solution:
    sizes = case.named(*(item.name for item in (*_RIG, CONDENSER_FILM)))
    sizes["material"] = sizes["material"].overridden(conductivity=case["wall_conductivity"])
    runs = read_runs(case["data"])
    rig = fit_rig(Rig(**sizes), *runs)
    values = {
        "boiling_constant": rig.surface.constant,
        "boiling_exponent": rig.surface.exponent,
        "sum_of_squares": rig.sum_of_squares,
    }
    figures = rig.vapour_temperature, rig.flux_group, rig.fit.measured, rig.measured_ua, rig.calculated_ua
    tables = {
        "parity": _parity(rig.measured_ua, rig.calculated_ua),
        "runs": columns_of(_RUNS.columns, zip(*runs, *figures, strict=True)),
    }
    return _solution(rig.fit, "Csf = {boiling_constant} and r = {boiling_exponent}", values, tables, RIG)


def _solution(fit: Fit, headline: str, values: Mapping[str, Any], tables: dict[str, Columns], model: Model) -> Solution:
    answer = f"{headline}, with R² = {{r_squared}} and a scatter of {{scatter}}"
    terms = columns_of(TERM_COLUMNS, map(astuple, fit.terms))
    return Solution.assessed(
        assess(fit), answer, {**values, **statistics(fit)}, tables | {"terms": terms}, models_used=[model]
    )


KIND = Kind(
    "fitting",
    "Fit to your own tests",
    "Replace the made-up data with yours. Columns headed duty, evaporator wall and condenser wall give a rig fit.",
    {
        "Model": (
            Input("model", one_of(_MODELS), "power law or rig; if blank, the data's headings decide", None),
            Input("target", TEXT, "Power law: the heading of the column to fit; the first if blank", None),
        ),
        "Rig: for Csf and r only": (
            *(item.optional() for item in _RIG),
            p.OVERRIDES[0].named("wall_conductivity"),
            CONDENSER_FILM,
        ),
        "Data": (
            Input("data", TABLE, "A row of headings, with any unit in brackets, then one run a row", aliases=("runs",)),
        ),
    },
    {
        "Fit": (
            Result("law", TEXT, "Least squares on the logarithms"),
            Result("coefficient", units.NUMBER, "a in Y = a ΠX^c"),
            Result("exponent", units.NUMBER, "For one variable; the table of terms has them all"),
            Result(
                "boiling_constant",
                units.NUMBER,
                "Rohsenow's Csf, with q on the whole evaporator",
                "Boiling constant Csf",
            ),
            Result("boiling_exponent", units.NUMBER, "Rohsenow's r", "Boiling exponent r"),
            Result("sum_of_squares", units.NUMBER, "Of measured less calculated UA, in (W/K)²"),
        ),
        "Statistics, on the logarithms": (
            Result("rows", units.COUNT, "Of data"),
            Result("correlation_coefficient", units.NUMBER, "R"),
            Result("r_squared", units.NUMBER, "The share of the variance that the law explains", "R²"),
            Result("adjusted_r_squared", units.NUMBER, "For the number of variables", "Adjusted R²"),
            Result("f_statistic", units.NUMBER, "Against no law at all"),
            Result("f_p_value", units.NUMBER, "Under 0.05 the law is significant", "p value of F"),
            Result("scatter", units.FRACTION, "The 95% band of the data about the law"),
            Result("share_within_30_percent", units.FRACTION, "Of the rows", "Within ±30%"),
        ),
    },
    _solve,
    {
        "data": [
            ["Ku", "Bo", "Le/D"],
            [0.0128, 0.42, 76],
            [0.0074, 0.42, 152],
            [0.0059, 0.42, 227],
            [0.0246, 0.68, 47],
            [0.0166, 0.68, 94],
            [0.0112, 0.68, 142],
            [0.0419, 0.96, 33],
            [0.0238, 0.96, 67],
            [0.0199, 0.96, 100],
            [0.0551, 1.30, 25],
            [0.0382, 1.30, 49],
            [0.0257, 1.30, 74],
        ]
    },
    (_PARITY, _TERMS, _RUNS),
    needs=lambda values: [item.name for item in _RIG] if _is_rig(values) else [],
    limits="A fitted law holds only over the range of its data.",
    aliases=("fit", "power law"),
    key_results=(
        "coefficient",
        "boiling_constant",
        "boiling_exponent",
        "r_squared",
        "scatter",
        "rows",
        "share_within_30_percent",
    ),
)
