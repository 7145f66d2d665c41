"""Follow the manual's walk-throughs on the real templates: `python -m tools.walkthroughs [PAGE...]`.

That rewrites whatever a page prints and a template no longer shows, so read the difference and mend the prose.
A walk-through is ordinary Markdown, in which each step keeps the changes of those before it:

- A line that starts with **Open** and holds `hpxl new KIND --example NAME` starts on a fresh template.
- A table headed cell, label, holds, unit says what the Case sheet has. With "type" for "holds", it changes the sheet.
- A quotation is the verdict, in which ... stands for any words.
- A table headed result, value, unit says what the Results sheet has.
- A table headed cell, formula, gives holds formulas, which may refer to those above them, and their values.
"""

import doctest
import re
import shlex
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from click.testing import CliRunner

from hp_core.common.errors import InputError
from hp_xl.cases.kind import Kind
from hp_xl.cases.outcome import Outcome, solve_range
from hp_xl.cli import hpxl
from hp_xl.kinds import KINDS
from hp_xl.sheets.case_sheet import CaseSheet
from hp_xl.sheets.drop_downs import DropDowns
from hp_xl.sheets.live_arrays import LiveArrays
from hp_xl.sheets.page import new_book

DOCS = Path(__file__).parents[1] / "docs"
STEP = re.compile(
    r"^\*\*Open\*\*[^`]*`hpxl new (?P<command>[^`]+)`"
    r"|^(?P<head>\| (?P<heading>cell \| label \| \w+|result \| value|cell \| formula) \|.*\n.*\n)(?P<rows>(?:\|.*\n)+)"
    r"|^(?P<verdict>(?:> .*\n)+)",
    re.M,
)
_CLEARED, _BLANK = "*clear it*", "*blank*"


def _typed(text: str) -> float | str:
    return float(text) if re.fullmatch(r"-?[\d.]+([eE][-+]?\d+)?", text) else text


def _printed(value: Any, as_before: str) -> str:
    """The page's own figure, if the value rounds to it."""
    if not isinstance(value, int | float):
        return str(value)
    figure = as_before.replace(",", "").replace("−", "-")
    if re.fullmatch(r"-?\d+(\.\d+)?", figure) and round(value, len(figure.partition(".")[2])) == float(figure):
        return as_before
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


class Template:
    """A template's Case sheet, which is solved as it stands, with no recalculation of the workbook."""

    def __init__(self, kind: Kind):
        book = new_book()
        CaseSheet(book, kind, DropDowns()).write(LiveArrays(book))
        self._sheet = book["Case"]
        self._case = self._sheet[book.defined_names["case"].attr_text.partition("!")[2].replace("$", "")]
        self._rows = {row[0].value: row for row in self._case}

    def _outcome(self) -> Outcome:
        return solve_range([[cell.value for cell in row] for row in self._case])

    def _address(self, label: str) -> str:
        row = heading = self._rows[label][0].row
        while self._sheet.row_dimensions[heading].hidden:
            heading -= 1
        if heading == row:
            return f"B{row}"
        return f"B{row}, under *{self._sheet.cell(heading, 1).value.lstrip('# ').partition(':')[0]}*"

    def holds(self, _: str, label: str, *printed: str) -> list[str]:
        value, unit = (cell.value for cell in self._rows[label][1:3])
        return [self._address(label), label, _BLANK if value is None else str(value).removesuffix(".0"), unit or ""]

    def type(self, _: str, label: str, typed: str, unit: str) -> list[str]:
        value_cell, unit_cell = self._rows[label][1:3]
        value_cell.value = None if typed == _CLEARED else _typed(typed)
        unit_cell.value = unit or unit_cell.value
        return [self._address(label), label, typed, "" if typed == _CLEARED else unit_cell.value or ""]

    def result(self, label: str, printed: str, _: str) -> list[str]:
        outcome = self._outcome()
        on_sheet = {result.label: result for result in outcome.kind.results.values() if result.on_template}
        result = on_sheet.get(label) or on_sheet[outcome.kind.readable[label].label]
        value = outcome.value(result, result.unit(outcome.system))
        return [result.label, "n/a" if value is None else _printed(value, printed), result.unit_name(outcome.system)]

    def verdict(self, quotation: str) -> str:
        try:
            verdict = self._outcome().verdict()
        except InputError as error:
            verdict = f"Error: {error}"
        words = re.sub(r"^> ", "", quotation, flags=re.M).strip()
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        return quotation if doctest.OutputChecker().check_output(words, verdict, flags) else f"> {verdict}\n"


def _formulas() -> Callable[..., list[str]]:
    above: dict[str, str] = {}

    def calculated(cell: str, formula: str, gives: str, *meaning: str) -> list[str]:
        above[cell] = re.sub(r"\bB\d\b", lambda match: above[match[0]], formula.strip("`="))
        answer = CliRunner().invoke(hpxl, ["eval", above[cell]], catch_exceptions=False)
        if answer.exit_code:
            raise InputError(f"{formula}: {answer.stderr}")
        values = [_typed(value) for value in answer.stdout.strip().split("\t")]
        printed = gives.split("; ") + [""] * len(values)
        figures = map(_printed, values, printed)
        return [cell, formula, "; ".join(figures), *meaning]

    return calculated


def followed(page: str) -> str:
    """The page, with the cells, verdicts and results that a reader who follows it will see."""
    opened: list[Template] = []

    def step(match: re.Match[str]) -> str:
        if match["command"]:
            name, *example = shlex.split(match["command"])
            opened.append(Template(KINDS[name].on_example(example[1]) if example else KINDS[name]))
            return match[0]
        if match["verdict"]:
            return opened[-1].verdict(match["verdict"])
        action = match["heading"].split()[-1]
        act = _formulas() if action == "formula" else getattr(opened[-1], "result" if action == "value" else action)
        rows = (act(*(cell.strip() for cell in line.split("|")[1:-1])) for line in match["rows"].splitlines())
        return match["head"] + "".join(f"| {' | '.join(row)} |\n".replace("|  |", "| |") for row in rows)

    return STEP.sub(step, page)


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:]) if sys.argv[1:] else sorted(DOCS.glob("*.md")):
        path.write_text(followed(path.read_text(encoding="utf-8")), encoding="utf-8")
