"""From a table of runs to a fit, for the cell functions and the fitting case alike."""

import re

from hp_core.common.cautions import caution, silenced
from hp_core.common.errors import InputError
from hp_core.common.names import Names, name_key, quoted, unknown_name
from hp_core.common.numerics import Array
from hp_core.fitting.power_law import Fit, fit_power_law
from hp_core.wickless.rig import CONDENSER_FILMS, Rig, RigFit, fit_rig
from hp_xl import units
from hp_xl.calls.inputs import TEXT, Input, one_of
from hp_xl.calls.problems import Problems
from hp_xl.cases.kind import Result
from hp_xl.files.data_table import Column, DataTable
from hp_xl.files.sheet import is_note_heading

_RUN_INPUTS = (
    Input("duty", units.POWER, ""),
    Input("evaporator_wall", units.TEMPERATURE, ""),
    Input("condenser_wall", units.TEMPERATURE, ""),
)
_RUN_COLUMNS = Names(
    "the column",
    {item.label: item for item in _RUN_INPUTS},
    {
        **dict.fromkeys(("Q", "power", "heat", "heat load"), "duty"),
        **dict.fromkeys(
            ("Te", "evaporator", "evaporator temperature", "evaporator wall temperature"), "evaporator wall"
        ),
        **dict.fromkeys(("Tc", "condenser", "condenser temperature", "condenser wall temperature"), "condenser wall"),
    },
)
# Columns that only number or describe the runs.
_IGNORED = {"run", "no", "test"}
_CLEARLY = 0.001  # a p value that a mere count of the rows seldom reaches by chance

CONDENSER_FILM = Input(
    "condenser_film",
    one_of(CONDENSER_FILMS),
    "thesis to compare with the thesis's figures, or nusselt for constants to use in a design",
    "thesis",
)
TERM_COLUMNS = (
    Result("term", TEXT),
    Result("value", units.NUMBER),
    Result("standard_error", units.NUMBER),
    Result("low", units.NUMBER, title="95% interval: low"),
    Result("high", units.NUMBER, title="95% interval: high"),
    Result("p_value", units.NUMBER),
    Result("inflation", units.NUMBER, title="Variance inflation"),
)


def _measured(table: DataTable) -> list[Column]:
    return [
        c for c in table.columns if not is_note_heading(c.heading) and (c.unit or name_key(c.heading) not in _IGNORED)
    ]


def is_rig_data(table: DataTable, has_rig: bool = False) -> bool:
    """Where a rig is described, two of its three columns are enough, so that the third is asked for."""
    found = {_RUN_COLUMNS.get(column.heading) for column in table.columns} - {None}
    return found >= set(_RUN_INPUTS[1:]) or (has_rig and len(found) > 1)


def fit_table(table: DataTable, target: str | None = None) -> Fit:
    """The `target` column, or else the first, against all the others. Numbers are taken as they stand."""
    columns = _measured(table)
    for column in list(columns):
        if len(columns) > 2 and table.counts_rows(column) and not _is_variable(column, table, columns, target):
            columns.remove(column)
            caution(
                True,
                f"the column {quoted(column.heading)} only counts the rows, so it is left out of the fit; "
                "if it is a variable, put a unit or (-) after its heading",
                "column-passed-over",
            )
    return _fit_columns(table, columns, target)


def _is_variable(counter: Column, table: DataTable, columns: list[Column], target: str | None) -> bool:
    """A variable can run 1, 2, 3 too. Unless it stands first, the data is asked whether it explains anything."""
    if name_key(counter.heading) == name_key(target or ""):
        return True
    if counter == columns[0] or table.sheet.text(table.rows[0], counter.index) not in ("1", "1.0"):
        return False
    try:
        with silenced():
            terms = _fit_columns(table, columns, target).terms
    except InputError:
        return counter != columns[-1]  # Between measured columns, it is for the user to say.
    return any(term.name == counter.heading and term.p_value < _CLEARLY for term in terms)


def _fit_columns(table: DataTable, columns: list[Column], target: str | None) -> Fit:
    if len(columns) < 2:
        raise InputError("the data needs two columns or more: what is to be fitted, and what against")
    for column in columns:
        if re.search(r"[;=*()]", column.heading):
            raise InputError(f"the heading {quoted(column.heading)} must not hold ; = * or brackets, which a law uses")
    chosen = Names("the column", {column.heading: column for column in columns})[target] if target else columns[0]
    wanted = [(Column(c.heading, "", c.index), Input(f"column {c.heading}", units.NUMBER, "")) for c in columns]
    values: dict[str, Array] = dict(zip((column.heading for column in columns), table.numbers(wanted), strict=True))
    # The law names its unit, so that a flux in kW/m² is not later taken for one in W/m².
    unit = re.sub(r"[;=]", " ", chosen.unit).strip(" -")
    return fit_power_law(f"{chosen.heading} in {unit}" if unit else chosen.heading, values.pop(chosen.heading), values)


def read_runs(table: DataTable) -> list[Array]:
    """Duty, evaporator wall and condenser wall, in core units."""
    problems = Problems()
    found: dict[Input, Column] = {}
    spare = []
    for column in _measured(table):
        item, address = _RUN_COLUMNS.get(column.heading), table.sheet.address(table.header_row, column.index)
        if item is None:
            spare += [] if table.counts_rows(column) else [(address, column.heading)]
        elif item in found:
            problems.add(address, f'the column "{item.label}" is repeated')
        else:
            found[item] = column
    for address, heading in spare:
        # Beside the three that are needed, another column is only more of the rig's log.
        if len(found) == len(_RUN_INPUTS):
            caution(True, f"the column {quoted(heading)} is not used by the rig fit", "column-passed-over")
        else:
            problems.add(address, str(unknown_name("the column", heading, _RUN_COLUMNS.items)))
    for item in _RUN_INPUTS:
        if item not in found:
            problems.add("", f'the data needs a column headed "{item.label}"')
    problems.raise_if_any()
    return table.numbers([(found[item], item) for item in _RUN_INPUTS])


def fit_runs(rig: Rig, table: DataTable) -> RigFit:
    return fit_rig(rig, *read_runs(table))


def statistics(fit: Fit) -> dict[str, float]:
    return {
        "rows": len(fit.measured),
        "correlation_coefficient": fit.correlation,
        "r_squared": fit.r_squared,
        "adjusted_r_squared": fit.adjusted_r_squared,
        "f_statistic": fit.f_statistic,
        "f_p_value": fit.f_p_value,
        "scatter": fit.law.scatter or 0.0,
        "share_within_30_percent": fit.share_in_band,
    }
