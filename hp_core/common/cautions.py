"""Findings that travel with a result: a correlation outside its range, an estimated property.

They are gathered by context rather than returned, so that one raised deep in a property model reaches the report
without every formula on the way having to pass it up. With nobody collecting, they are Python warnings.
"""

import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import ParamSpec

from hp_core.common.errors import Value, fill_first
from hp_core.common.findings import DOUBT, NOTE, WARNING, Finding, ranked
from hp_core.common.numerics import Mask, anywhere
from hp_core.common.words import Words

_Arguments = ParamSpec("_Arguments")
_OUR_PACKAGES = ("hp_core.", "hp_bridge.", "hp_xl.")


class HeatPipeWarning(UserWarning):
    """A finding that nobody collected. A note is not raised."""

    finding: Finding


class Unsafe(Words):
    """A doubt, to a program that collects cautions as text."""


def _warn_in_python(finding: Finding) -> None:
    if finding.severity == NOTE:
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith((*_OUR_PACKAGES, "functools")):
        frame, level = frame.f_back, level + 1
    raised = HeatPipeWarning(finding.words)
    raised.finding = finding
    warnings.warn(raised, stacklevel=level)


_listener: ContextVar[Callable[[Finding], None] | None] = ContextVar("cautions", default=_warn_in_python)


def caution(when: Mask, message: str, code: Value = "other", severity: str = WARNING, **values: Value) -> None:
    """Report a finding if `when` holds anywhere; {name} shows the first such element."""
    if when is False or (hear := _listener.get()) is None or not anywhere(when):
        return
    if not isinstance(code, str):  # a quantity for {code}
        code, values = "other", values | {"code": code}
    severity = DOUBT if isinstance(message, Unsafe) else severity
    hear(Finding(severity, True, fill_first(message, values, when), code=code))


def report(findings: Iterable[Finding]) -> None:
    """Pass findings on to whoever is collecting."""
    if hear := _listener.get():
        for finding in findings:
            if anywhere(finding.where):
                hear(finding)


def listening() -> bool:
    """Whether a finding would be heard, for one that is costly to work out."""
    return _listener.get() is not None


def collecting() -> bool:
    return _listener.get() not in (None, _warn_in_python)


class _Listening:
    def _listen(self, hear: Callable[[Finding], None]) -> None:
        self._token = _listener.set(hear)

    def __exit__(self, *exception: object) -> None:
        _listener.reset(self._token)


class collect_findings(_Listening):
    """Gather the findings reported inside a `with` block, each subject once. An outer block does not hear them.

    >>> with collect_findings() as heard:
    ...     caution(True, "the film's Reynolds number is {re}", "thin-film", re=(12.0, ""))
    >>> heard[0].code, heard[0].severity, heard[0].words
    ('thin-film', 'warning', "the film's Reynolds number is 12")
    """

    def __enter__(self) -> list[Finding]:
        heard: list[Finding] = []

        def hear(finding: Finding) -> None:
            if not any((each.subject, each.weight) == (finding.subject, finding.weight) for each in heard):
                heard.append(finding)

        self._listen(hear)
        return heard


class collect_cautions(_Listening):
    """As `collect_findings`, for a caller that wants only their words."""

    def __enter__(self) -> list[str]:
        heard: list[str] = []

        def hear(finding: Finding) -> None:
            if (words := finding.words) not in heard:
                heard.append(Unsafe("{words}", words=words) if finding.severity == DOUBT else words)

        self._listen(hear)
        return heard


@contextmanager
def silenced() -> Iterator[None]:
    """For a solver's trial points and a chart's sweep, whose findings are not the answer's."""
    token = _listener.set(None)
    try:
        yield
    finally:
        _listener.reset(token)


def assessment(checks: Callable[_Arguments, Iterable[Finding]]) -> Callable[_Arguments, list[Finding]]:
    """Makes a function give what it yields together with what its correlations report, worst first."""

    @wraps(checks)
    def assess(*arguments: _Arguments.args, **named: _Arguments.kwargs) -> list[Finding]:
        with collect_findings() as heard:
            found = list(checks(*arguments, **named))
        return ranked([*found, *heard])

    return assess
