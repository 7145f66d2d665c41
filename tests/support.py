import json
from collections.abc import Mapping
from pathlib import Path

import pytest
from click.testing import CliRunner

from hp_xl.cases.outcome import solve_range
from hp_xl.cli import hpxl
from hp_xl.kinds import KINDS
from hp_xl.shipped import WORKBOOKS
from hp_xl.topics.wicked.examples import CHI

__all__ = ["WORKBOOKS"]

CHECKOUT = Path(__file__).parent.parent
in_checkout = pytest.mark.skipif(not (CHECKOUT / "pyproject.toml").exists(), reason="needs the source checkout")


def run(*arguments):
    """`hpxl`, in this process. A crash is raised, not swallowed."""
    return CliRunner().invoke(hpxl, [str(argument) for argument in arguments], catch_exceptions=False)


def report_json(*arguments):
    result = run("report", *arguments, "--json")
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


def case_rows(kind, example=True, **changes):
    """A kind's example with some inputs changed: None blanks one, and a list is a table of data."""
    declared = KINDS[kind]
    # Chi's pipe has every size given, which suits a test better than the template's, where all are designed.
    usual = CHI | {"method": None, "result_units": None} if kind == "wicked" else declared.example
    entries = (dict(usual) if example else {}) | changes
    rows, data = [["kind", kind, None]], []
    for name, entry in entries.items():
        if isinstance(entry, list):
            data = [[name], *entry]
        else:
            rows.append([name.replace("_", " "), *(entry if isinstance(entry, tuple) else (entry, None))])
    return rows + data


def solve(kind, example=True, **changes):
    return solve_range(case_rows(kind, example, **changes))


class Results(Mapping):
    """As `Outcome.results()`, but the verdict is worked out only if it is read, since it searches for remedies."""

    def __init__(self, outcome):
        self.outcome = outcome
        cells = {name: outcome.value(outcome.kind.readable[name]) for name in ("status", *outcome.kind.results)}
        self._cells = {"status": None, "verdict": ...} | {
            name: cell for name, cell in cells.items() if cell is not None
        }

    def __getitem__(self, name):
        return self.outcome.verdict() if name == "verdict" else self._cells[name]

    def __contains__(self, name):
        return name in self._cells

    def __iter__(self):
        return iter(self._cells)

    def __len__(self):
        return len(self._cells)

    def __or__(self, other):
        return {**self, **other}

    def __ror__(self, other):
        return {**other, **self}

    def __repr__(self):
        return repr(self._cells)


def results(kind, example=True, **changes):
    return Results(solve(kind, example, **changes))


def findings(outcome, severity=None):
    """Its findings by code; of one code, the worst."""
    return {each.code: each for each in reversed(outcome.findings) if severity in (None, each.severity)}


def said(outcome):
    """Every finding in words, worst first. Unlike a verdict, this costs no search for remedies."""
    return " | ".join(each.words for each in outcome.findings)


def levers(finding):
    """The inputs that its remedies would try."""
    named = (f"{each.more} {each.less} {' '.join(dict(each.sets))}" for each in finding.remedies)
    return set(" ".join(named).split())


def example_results(kind):
    """Of the case that the kind's template opens on."""
    return results(kind, False, **KINDS[kind].example)


def jobs():
    """Each kind as it opens, and each of its other examples, by the name of its picture."""
    found = dict(KINDS.items)
    for kind in KINDS.items.values():
        for example in kind.examples:
            if example.entries != kind.example:
                found[f"{kind.name}-{example.name.replace(' ', '-')}"] = kind.on_example(example.name)
    return found


def near(cell, rel):
    """A number within `rel`; anything else exactly."""
    return pytest.approx(cell, rel=rel) if isinstance(cell, float) else cell
