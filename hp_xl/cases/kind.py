"""A kind of case, declared once. Reading, checking, the template and the report all come from it."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from hp_core.common.accuracy import Model
from hp_core.common.cautions import collect_findings
from hp_core.common.errors import InputError
from hp_core.common.findings import FAIL as FAIL
from hp_core.common.findings import MARGINAL as MARGINAL
from hp_core.common.findings import PASS as PASS
from hp_core.common.findings import STATUSES, Finding, ranked, status_of
from hp_core.common.names import Names
from hp_xl.calls.cells import Cell, Grid
from hp_xl.calls.inputs import TEXT, Input, Table, Text
from hp_xl.cases.case import Case
from hp_xl.cases.common import COMMON as COMMON
from hp_xl.cases.common import NAME as NAME
from hp_xl.cases.common import TITLE_BLOCK as TITLE_BLOCK
from hp_xl.cases.common import UNITS
from hp_xl.moves import keep_old_paths
from hp_xl.units import COUNT, FRACTION
from hp_xl.units.dimension import Dimension, Unit

Columns = Mapping[str, Sequence[Any]]
Tables = Mapping[str, Columns | Callable[[], Columns]]


@dataclass(frozen=True)
class Result:
    """A result, or a table's column. `method` tells a checker where it comes from."""

    name: str
    type: Dimension | Text
    method: str = ""
    title: str = ""
    on_template: bool = True  # False for one that seldom applies

    @property
    def numeric(self) -> bool:
        return isinstance(self.type, Dimension)

    def unit(self, system: str | None = None) -> Unit | None:
        """As a report in "si" or "us" units shows it, or with no system as a cell holds it. None for text."""
        if not isinstance(self.type, Dimension):
            return None
        return self.type.shown(system) if system else self.type.cell_unit

    def unit_name(self, system: str | None = None) -> str:
        unit = self.unit(system)
        return unit.name if unit else ""

    @property
    def label(self) -> str:
        return self.title or self.name.replace("_", " ").capitalize()


def in_unit(value: Any, result: Result, unit: Unit | None = None) -> Cell:
    """A core value as a cell shows it; None if there is no finite value."""
    if value is None or not isinstance(result.type, Dimension):
        return value
    number = float((unit or result.type.cell_unit).from_core(value))
    if not math.isfinite(number):
        return None
    # Fifteen figures, as a spreadsheet keeps: a mesh of 250 comes back as 250.
    return round(number) if result.type is COUNT else float(f"{number:.15g}")


def as_cells(columns: Sequence[Result], rows: Iterable[Sequence[Any]]) -> Grid:
    """Rows of core values in cell units, under a row of the columns' names."""
    grid: Grid = [[column.name for column in columns]]
    for row in rows:
        cells = (in_unit(value, column) for value, column in zip(row, columns, strict=True))
        grid.append(["" if cell is None else cell for cell in cells])
    return grid


@dataclass(frozen=True)
class Chart:
    """A chart of a table's columns.

    Series in `guides` are dashed lines. `mark` is (legend, x result, y result): one point picked out.
    `path` is several such points, joined in their order. `colours` says what each series is: "hot", "cold",
    "wall", "dew" or "". `near` names the series that is the duty: the others are drawn only where they come near it.
    `most` draws only so many of the first rows.
    """

    title: str
    x: str
    series: tuple[str, ...]
    y_title: str
    style: Literal["lines", "points", "bars"] = "lines"
    log_x: bool = False
    log_y: bool = False
    guides: tuple[str, ...] = ()
    mark: tuple[str, str, str] | None = None
    path: tuple[tuple[str, str, str], ...] = ()
    colours: tuple[str, ...] = ()
    near: str = ""
    most: int | None = None

    @property
    def points(self) -> tuple[tuple[str, str, str], ...]:
        return (self.mark,) if self.mark else self.path

    def coordinates(self) -> list[tuple[str, str]]:
        """Each point's x and then its y: the result that gives it, and the column whose unit it takes."""
        return [pair for _, *names in self.points for pair in zip(names, (self.x, self.series[0]), strict=True)]


@dataclass(frozen=True)
class ResultTable:
    """`rows` is how many a template shows; 0 keeps a table to the report and HP_TABLE.

    In a `worded` table's text, {name} stands for a result with its unit, as in a verdict.
    """

    name: str
    title: str
    columns: tuple[Result, ...]
    rows: int
    charts: tuple[Chart, ...] = ()
    note: str = ""
    worded: bool = False
    only_if_filled: bool = False  # on a template only if its example has rows for it

    @cached_property
    def column(self) -> Names[Result]:
        return Names("column", {column.name: column for column in self.columns})


MODELS = ResultTable(
    "models",
    "Models used",
    tuple(Result(name, TEXT) for name in ("model", "range", "known_error", "other_evidence")),
    0,
    note="An error is ours over the reference, less 1, so + means that ours is too high. "
    "A maker's rating and another program's output are not measurements.",
)
FINDINGS = ResultTable(
    "findings",
    "Findings",
    tuple(Result(name, TEXT) for name in ("severity", "code", "state", "text")),
    0,
    note="A fault fails the design, a doubt bars a plain PASS, a warning asks you to do something, and a note is a "
    "standing fact about a method or a fluid.",
)
REMEDIES = ResultTable(
    "remedies",
    "Remedies",
    (Result("change", TEXT), Result("status", TEXT), Result("margin", FRACTION)),
    0,
    note="Each was solved with everything else as it stands. The least change comes first.",
)
EVERY_KINDS_TABLES = (MODELS, FINDINGS, REMEDIES)


def columns_of(table: Sequence[Result], rows: Iterable[Sequence[Any]]) -> Columns:
    """Rows whose cells are in the order of the table's columns."""
    return dict(zip((column.name for column in table), zip(*rows, strict=True), strict=False))


@dataclass(frozen=True)
class Step:
    """A line of a template's hand calculation. In `formula`, {name} is an earlier step, input or result."""

    name: str
    formula: str
    unit: str = ""
    note: str = ""


@dataclass(frozen=True)
class Solution:
    """Values are in core units; one that is missing or None does not apply to this case.

    `verdict` is the answer, which a PASS gives; in it, {name} stands for a result or input with its unit. A table
    may be a function, so that a slow one is worked out only if it is read. `methods` replace those of the declaration.
    `models_used` are those on which this case's verdict rests, beside the kind's own.
    """

    status: str
    verdict: str
    values: Mapping[str, Any]
    tables: Tables = field(default_factory=dict)
    methods: Mapping[str, str] = field(default_factory=dict)
    model: Any = None  # what a simulator needs in order to run the solved case at other conditions
    models_used: Sequence[Model] = ()
    findings: Sequence[Finding] = ()

    @classmethod
    def assessed(cls, findings: Iterable[Finding], answer: str, *rest: Any, **named: Any) -> "Solution":
        found = ranked(findings)
        return replace(cls(status_of(found), answer, *rest, **named), findings=found)


@dataclass(frozen=True)
class Example:
    """A job that a template can open on. `shown` names the inputs and results that are in view though blank."""

    name: str
    summary: str
    entries: Mapping[str, Any]
    shown: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Kind:
    """`needs` names the optional inputs that a case must have all the same, given its other inputs.

    `models` are those that every case of the kind uses. Every kind has the tables of models, findings and remedies.
    `example` is what the template opens on, unless one of the `examples` is `chosen`; other rows are folded away.
    `key_results` and `main_inputs` name what leads a template and a report, most important first. Those that do not
    apply to a case are passed over. `us_entries` replace an example's own when it is converted to US units.
    `own_names` gives this kind's name for an input that the core's remedies call something else.
    """

    name: str
    title: str
    summary: str
    sections: Mapping[str, Sequence[Input]]
    groups: Mapping[str, Sequence[Result]]
    solve: Callable[[Case], Solution]
    example: Mapping[str, Cell | tuple[Cell, str] | Grid]
    tables: Sequence[ResultTable] = ()
    steps: Sequence[Step] = ()
    needs: Callable[[Mapping[str, Any]], Iterable[str]] = lambda values: ()
    limits: str = ""
    example_note: str = ""
    aliases: tuple[str, ...] = ()
    models: Sequence[Model] = ()
    examples: Sequence[Example] = ()
    chosen: Example | None = None
    key_results: tuple[str, ...] = ()
    main_inputs: tuple[str, ...] = ()
    us_entries: Mapping[str, Cell | tuple[Cell, str]] = field(default_factory=dict)
    own_names: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if MODELS not in self.tables:
            object.__setattr__(self, "tables", (*self.tables, *EVERY_KINDS_TABLES))

    @cached_property
    def inputs(self) -> dict[str, Input]:
        return {item.name: item for items in (COMMON, *self.sections.values()) for item in items}

    @cached_property
    def labels(self) -> Names[Input]:
        aliases = {alias: item.label for item in self.inputs.values() for alias in item.aliases}
        return Names("label", {item.label: item for item in self.inputs.values()}, aliases)

    @cached_property
    def data_input(self) -> Input | None:
        """The one input that is a table. It comes last, and takes all the rows below its label."""
        return next((item for item in self.inputs.values() if isinstance(item.type, Table)), None)

    @cached_property
    def results(self) -> dict[str, Result]:
        return {result.name: result for results in self.groups.values() for result in results}

    @cached_property
    def readable(self) -> Names[Result]:
        """What HP_RESULT can be asked for: the verdict, any result, and any input as it was read."""
        echoes = {
            name: Result(name, item.type) for name, item in self.inputs.items() if not isinstance(item.type, Table)
        }
        return Names("result", echoes | {name: Result(name, TEXT) for name in ("status", "verdict")} | self.results)

    @cached_property
    def table(self) -> Names[ResultTable]:
        return Names("table", {table.name: table for table in self.tables})

    def with_example(self, entries: Mapping[str, Any]) -> "Kind":
        """With another case in place of the example, ready to be written as a file or a template."""
        return replace(self, example={name: entries[name] for name in self.inputs if name in entries}, example_note="")

    def on_example(self, name: str) -> "Kind":
        if not self.examples:
            raise InputError(f"the kind {self.name} has only one example; leave out its name")
        example = Names("the example", {example.name: example for example in self.examples})[name]
        return replace(self.with_example(example.entries), example_note=example.summary, chosen=example)

    def assess(self, case: Case) -> Solution:
        """As `solve`, with whatever the correlations report among its findings, so that no kind can forget one."""
        with collect_findings() as heard, np.errstate(all="ignore"):
            try:
                solution = self.solve(case)
            except ArithmeticError as error:
                raise InputError(f"these inputs are too extreme to calculate with ({error})") from None
        known = {finding.subject for finding in solution.findings}
        found = ranked([*solution.findings, *(finding for finding in heard if finding.subject not in known)])
        return replace(solution, status=min(solution.status, status_of(found), key=STATUSES.index), findings=found)

    @property
    def shown(self) -> tuple[str, ...]:
        """The rows that a template has in view though they are blank."""
        same = (example for example in self.examples if set(example.entries) ^ set(self.example) <= {UNITS.name})
        example = self.chosen or next(same, None)
        return example.shown if example else ()

    @property
    def system(self) -> str:
        """The units, "si" or "us", that the example asks for."""
        return UNITS.read(self.example.get(UNITS.name))

    def example_entry(self, name: str) -> tuple[Any, str | None]:
        """An example's value, and its unit if it names one."""
        entry = self.example.get(name)
        return entry if isinstance(entry, tuple) else (entry, None)

    def example_rows(self) -> Grid:
        rows: Grid = [["kind", self.name, None]]
        for name in self.example:
            value, unit = self.example_entry(name)
            label = self.inputs[name].label
            rows += [[label], *value] if isinstance(value, list) else [[label, value, unit or None]]
        width = max(map(len, rows))
        return [[*row, *[None] * (width - len(row))] for row in rows]


keep_old_paths(__name__)
