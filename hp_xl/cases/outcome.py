"""A solved case, and its results in whatever unit is asked for."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from hp_core.common.accuracy import Model
from hp_core.common.cautions import collect_findings, silenced
from hp_core.common.errors import InputError
from hp_core.common.findings import NOTE, Finding, ranked, warning
from hp_core.common.words import show
from hp_xl.calls.cells import Cell, Grid
from hp_xl.calls.inputs import Input
from hp_xl.cases.case import Case
from hp_xl.cases.common import COMMON, NAME, TAG, UNITS
from hp_xl.cases.kind import (
    FINDINGS,
    MODELS,
    REMEDIES,
    Columns,
    Kind,
    Result,
    ResultTable,
    Solution,
    columns_of,
    in_unit,
)
from hp_xl.cases.locate import Block
from hp_xl.cases.reader import blocks_in, blocks_in_file, kind_of, read_case
from hp_xl.cases.remedies import Trial, remedies_for
from hp_xl.files.sheet import Sheet
from hp_xl.units.dimension import Dimension, Unit
from hp_xl.units.quantities import format_quantity
from hp_xl.units.wording import in_system

MOST_KEY_RESULTS = 6
LONGEST_VERDICT = 250  # characters
_NOTABLE_CHANGE = 0.05
_TITLE_BLOCK = {
    "Project": "project",
    "Tag": TAG.name,
    "Date": "date",
    "Revision": "revision",
    "By": "prepared_by",
    "Checked": "checked_by",
}


class Remarks(NamedTuple):
    """What a verdict leaves out, in the order to read it. Each line starts with what it is, as in "Fault: "."""

    remedies: list[str]
    to_act_on: list[str]
    notes: list[str]


@dataclass
class Outcome:
    kind: Kind
    case: Case
    solution: Solution
    warnings: list[str]  # the findings in words, without the notes
    _tables: dict[str, list[dict[str, Any]]] = field(default_factory=dict)
    unused: tuple[str, ...] = ()  # the inputs that the calculation did not read

    @property
    def name(self) -> str:
        return self.case.values[NAME.name] or ""

    @property
    def system(self) -> str:
        """The units, "si" or "us", that the case asks for."""
        return self.case.values[UNITS.name]

    def title_block(self) -> dict[str, str]:
        block = {heading: self.case.values[name] or "" for heading, name in _TITLE_BLOCK.items()}
        return block | {"Tag": block["Tag"] or self.name}

    def key_results(self) -> list[Result]:
        """The few that lead a template and a report."""
        results = self.kind.results
        names = self.kind.key_results or [name for name, result in results.items() if result.numeric]
        return [results[name] for name in names if self.value(results[name]) is not None][:MOST_KEY_RESULTS]

    def main_inputs(self) -> list[Input]:
        items = (self.kind.inputs[name] for name in self.kind.main_inputs or self.case.given)
        return [
            item
            for item in items
            if item not in COMMON and item.name not in self.unused and self.case.values[item.name] is not None
        ]

    @property
    def findings(self) -> Sequence[Finding]:
        """Worst first."""
        return self.solution.findings

    @cached_property
    def remedies(self) -> list[Trial]:
        return remedies_for(self.kind, self.case, self.solution)

    def remedy_words(self, trial: Trial, system: str) -> str:
        """As in "outer diameter 1 in: PASS, margin 41%". With its price: a duty or a count of pipes that moves."""
        outcome = [trial.status, *([] if trial.margin is None else [f"margin {show(trial.margin, '%')}"])]
        for name in ("duty", "load_saved", "pipes"):
            before, after = self.solution.values.get(name), trial.solution.values.get(name)
            if before and after and abs(after / before - 1) > _NOTABLE_CHANGE and name not in trial.entries:
                unit = self.kind.results[name].unit(system)
                outcome += [f"{name.replace('_', ' ')} {format_quantity(after, unit)}"] if unit else []
        known = {each.code for each in self.findings} | {"bypass-needed", "kept-warm"}  # the change says those
        assumed = _assumed([each for each in trial.solution.findings if each.code not in known], system)
        return f"{trial.change}: {', '.join(outcome)}{assumed and f', with {assumed}'}"

    def others(self, system: str | None = None) -> list[Finding]:
        """The findings that the verdict does not state."""
        stated = self._verdict(system or self.system)[1]
        return [finding for finding in self.findings if finding is not stated]

    def warnings_in(self, system: str) -> list[str]:
        """Without the notes, or the one that the verdict states."""
        return [in_system(finding.words, system) for finding in self.others(system) if finding.severity != NOTE]

    def remarks_apart(self, system: str) -> Remarks:
        trials = self.remedies[self._verdict(system)[2] :]
        remarks = Remarks([f"Remedy: {self.remedy_words(trial, system)}" for trial in trials], [], [])
        for finding in self.others(system):
            lines = remarks.notes if finding.severity == NOTE else remarks.to_act_on
            lines.append(f"{finding.severity.capitalize()}: {in_system(finding.words, system)}")
        return remarks

    def remarks(self, system: str | None = None, notes: bool = True) -> list[str]:
        """A line for each thing that the verdict leaves out: the other remedies, and then the findings."""
        apart = self.remarks_apart(system or self.system)
        return [*apart.remedies, *apart.to_act_on, *(apart.notes if notes else ())]

    @property
    def models(self) -> list[Model]:
        return list(dict.fromkeys([*self.kind.models, *self.solution.models_used]))

    def _columns(self, table: ResultTable) -> Columns | Callable[[], Columns]:
        if table is MODELS:
            return columns_of(table.columns, [model.row for model in self.models])
        if table is FINDINGS:
            return columns_of(
                table.columns, [(each.severity, each.code, each.state, each.words) for each in self.findings]
            )
        if table is REMEDIES:
            return columns_of(table.columns, [(each.change, each.status, each.margin) for each in self.remedies])
        return self.solution.tables.get(table.name, {})

    def verdict(self, system: str | None = None) -> str:
        """In "si" or "us" units; by default, in those that the case asks for."""
        return self._verdict(system or self.system)[0]

    def _verdict(self, system: str) -> tuple[str, Finding | None, int]:
        """The status, the answer or the cause, and one remedy; with the finding and the count of remedies in it."""
        status, cause = self.solution.status, next((each for each in self.findings if each.bars_pass), None)
        if cause is None:
            answer = f"{status}: {self._worded(self.solution.verdict, system).removesuffix('.')}."
            assumed = _assumed(self.findings, system)
            tail = f" It assumes {assumed}." if assumed else ""
            fits = not tail or len(answer + tail) <= LONGEST_VERDICT
            return _fitted(answer, tail if fits else " The findings say what it assumes."), None, 0
        head = f"{status}: {in_system(cause.words, system)}."
        if not self.remedies:
            tails = [" No change was found that mends it."]
        else:
            tails = [f" Try {self.remedy_words(self.remedies[0], system)}.", " See the remedies."]
        for tail in tails:
            if len(head + tail) <= LONGEST_VERDICT:
                return head + tail, cause, int(tail is tails[0] and bool(self.remedies))
        return _fitted(head, tails[-1]), None, 0

    def _worded(self, text: str, system: str) -> str:
        def quantity(match: re.Match[str]) -> str:
            result = self.kind.readable.get(match[1])
            value = None if result is None or result.name == "verdict" else self.core_value(result)
            if result is None or value is None:
                return match[0]
            return format_quantity(value, result.type.shown(system)) if isinstance(result.type, Dimension) else value

        return re.sub(r"\{(\w+)\}", quantity, in_system(text, system))

    def core_value(self, result: Result) -> Any:
        """None where the result does not apply. An input that is also a result gives the result."""
        if result.name in ("status", "verdict"):
            return self.solution.status if result.name == "status" else self.verdict()
        if result.name in self.kind.results:
            return self.solution.values.get(result.name)
        if isinstance(result.type, Dimension):
            return self.case.values[result.name]
        return self.case.as_given(result.name) or self.kind.inputs[result.name].default

    def value(self, result: Result, unit: Unit | None = None) -> Cell:
        return in_unit(self.core_value(result), result, unit)

    def method(self, result: Result, system: str = "si") -> str:
        value, given = self.core_value(result), self.case.values.get(result.name)
        if value is None:
            return ""
        if result.name in self.case.given and result.numeric and math.isclose(value, given or 0, rel_tol=1e-7):
            return "Given"
        return in_system(self.solution.methods.get(result.name, result.method), system)

    def rows(self, table: ResultTable, system: str | None = None) -> list[dict[str, Any]]:
        """In core units; none where the table does not apply. By default findings read as the verdict does."""
        system = system or (self.system if table is FINDINGS else "si")
        if table.name not in self._tables:
            columns = self._columns(table)
            if callable(columns):
                with silenced(), np.errstate(all="ignore"):
                    columns = columns()
            self._tables[table.name] = [
                dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)
            ]
        rows = self._tables[table.name]
        if table.worded:
            return [{name: self._worded(text, system) for name, text in row.items()} for row in rows]
        return [
            {name: in_system(cell, system) if isinstance(cell, str) else cell for name, cell in row.items()}
            for row in rows
        ]

    def results(self) -> dict[str, Cell]:
        """Every result that applies, in cell units."""
        values = {name: self.value(self.kind.readable[name]) for name in ("status", "verdict", *self.kind.results)}
        return {name: value for name, value in values.items() if value is not None}


def _assumed(findings: Sequence[Finding], system: str) -> str:
    return " and ".join(in_system(each.assumption, system) for each in findings if each.assumes)


def _fitted(head: str, tail: str = "") -> str:
    """Only a very long name of the user's own, or a long law, has to be cut."""
    room = LONGEST_VERDICT - len(tail)
    return (head if len(head) <= room else f"{head[: room - 1]}…") + tail


def solve_block(block: Block) -> Outcome:
    kind = kind_of(block)
    with collect_findings() as of_reading, np.errstate(all="ignore"):
        case = read_case(block)
    solution = kind.assess(case)
    unused = {name: item for name, item in kind.inputs.items() if name not in case.used and item not in COMMON}
    with silenced():
        in_vain = [
            item.label
            for name, item in unused.items()
            if name in case.given and (item.default is None or case.values[name] != item.read(None))
        ]
    of_reading.append(warning("unused-input", bool(in_vain), f"given, but not used by this case: {', '.join(in_vain)}"))
    found = ranked([*of_reading, *solution.findings])
    warnings: list[str] = [finding.words for finding in found if finding.severity != NOTE]
    return Outcome(kind, case, replace(solution, findings=found), warnings, unused=tuple(unused))


def solve_file(path: str | Path) -> Outcome:
    """The one case in a .csv or .xlsx file."""
    return solve_block(only_block(blocks_in_file(Path(path)), Path(path).name))


def only_block(blocks: list[Block], where: str) -> Block:
    if len(blocks) > 1:
        raise InputError(f"{where} holds {len(blocks)} cases, and one is needed here")
    return blocks[0]


def range_block(cells: Grid, corner: tuple[int, int] | None = None) -> Block:
    return only_block(blocks_in([Sheet(cells, corner=corner)], "the range"), "the range")


def solve_range(cells: Grid) -> Outcome:
    """A template asks for dozens of results of one case, so recent answers are kept."""
    outcome = _solve_cells(tuple(tuple((cell, isinstance(cell, bool)) for cell in row) for row in cells))
    if isinstance(outcome, str):
        raise InputError(outcome)
    return outcome


@lru_cache(maxsize=64)
def _solve_cells(typed_cells: tuple[tuple[tuple[Cell, bool], ...], ...]) -> Outcome | str:
    # Each cell comes with whether it is a boolean, because as a key TRUE equals 1.
    try:
        return solve_block(range_block([[cell for cell, _ in row] for row in typed_cells]))
    except InputError as error:
        return str(error)
