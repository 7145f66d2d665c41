"""What a check finds, as data: a code, a severity, the state and rows that it is about, and what could mend it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial, reduce
from typing import NamedTuple

from hp_core.common.errors import Value, fill_first
from hp_core.common.moves import keep_old_paths
from hp_core.common.numerics import Mask, Real, anywhere
from hp_core.common.words import Words, joined, name_rows

# A fault fails, a doubt bars a plain PASS, a warning asks the user to do something, and a note is a standing fact.
SEVERITIES = FAULT, DOUBT, WARNING, NOTE = "fault", "doubt", "warning", "note"
STATUSES = FAIL, MARGINAL, PASS = "FAIL", "MARGINAL", "PASS"
DESIGN, SUMMER, STALL, IDLE = "design", "summer", "stall", "idle"


class Remedy(NamedTuple):
    """A change that is worth trying. `more` and `less` name inputs, and `sets` gives them core values, or clears them.

    `size` names what it changes, if a design can choose that: bore, wall, cap, fill, pores, depth or structure.
    One that `concedes` asks less of the equipment, so it is offered after those that improve it.
    """

    words: str
    size: str = ""
    more: str = ""
    less: str = ""
    sets: tuple[tuple[str, float | str | None], ...] = ()
    concedes: bool = False
    means: str = ""  # what else the plant must have, if the change is to be true


WIDER_BORE = Remedy("a wider bore", "bore", more="outer_diameter inner_diameter")
LONGER_CONDENSER = Remedy("a longer condenser", more="condenser_length")
MORE_TUBES = Remedy("less duty on each of more tubes", less="duty", concedes=True)


@dataclass(frozen=True)
class Finding:
    """`weight` is its severity. `where` marks the pipes of an array that it is about, and {name} is one of `values`."""

    weight: str
    where: Mask
    text: str
    remedies: Sequence[Remedy] = ()
    values: Mapping[str, Value] = field(default_factory=dict)
    code: str = "other"
    state: str = DESIGN
    rows: tuple[int, ...] = ()  # none if it is about them all
    place: str = ""  # such as one duct
    assumes: str = ""  # what a PASS then rests on, in a few words with the same values, for its verdict

    @property
    def severity(self) -> str:
        return self.weight

    @property
    def bars_pass(self) -> bool:
        return self.weight in (FAULT, DOUBT)

    @cached_property
    def _filled(self) -> Words:
        return fill_first(self.text, self.values, self.where)

    @property
    def subject(self) -> tuple[object, ...]:
        """Findings that differ only in their figures, rows or state have one subject."""
        return self.code, self.place, self._filled.form

    def covers(self, other: "Finding") -> bool:
        """Whether the other adds nothing. A fault or doubt with other figures in other rows or states can be worse."""
        elsewhere = self.state != other.state or (self.rows and other.rows)
        may_be_worse = other.bars_pass and elsewhere and self._filled.figures != other._filled.figures
        return self.code == other.code and self.subject == other.subject and not may_be_worse

    @property
    def words(self) -> Words:
        """With the figures of the first pipe that it is about. Those of a stall or of idling name their own state."""
        state = "" if self.state in (DESIGN, STALL, IDLE) else self.state
        scope = (
            state,
            " of ".join(filter(None, (name_rows(self.rows) if self.rows else "", self.place and f"the {self.place}"))),
        )
        return joined(", ", [*(f"in {part}" for part in scope if part), self._filled])

    @property
    def assumption(self) -> Words:
        return fill_first(self.assumes, self.values, self.where)

    def assuming(self, assumes: str) -> "Finding":
        return replace(self, assumes=assumes)

    def during(self, state: str) -> "Finding":
        return replace(self, state=state)

    def worded(self, chosen: Collection[str] = ()) -> str:
        """With its remedies, untried."""
        mend = advice(self.remedies, chosen)
        return joined(": use ", (self.words, mend)) if mend else self.words


def _finding(severity: str, code: str, where: Mask, text: str, /, *remedies: Remedy, **values: Value) -> Finding:
    return Finding(severity, where, text, remedies, values, code)


fault, doubt, warning, note = (partial(_finding, severity) for severity in SEVERITIES)


def ranked(findings: Iterable[Finding]) -> list[Finding]:
    """Those that hold, worst first and each subject once. Within a severity they keep their order."""
    kept: list[Finding] = []
    for finding in sorted(findings, key=lambda each: SEVERITIES.index(each.weight)):
        if not anywhere(finding.where):
            continue
        place = next((place for place, each in enumerate(kept) if each.covers(finding)), None)
        if place is None:
            kept.append(finding)
        elif (first := kept[place]).rows and first.state == finding.state:
            kept[place] = replace(first, rows=finding.rows and tuple(sorted({*first.rows, *finding.rows})))
    return kept


def status_of(findings: Iterable[Finding]) -> str:
    severities = {finding.weight for finding in findings}
    return FAIL if FAULT in severities else MARGINAL if DOUBT in severities else PASS


def count(findings: Iterable[Finding], weight: str) -> Real:
    """How many of that severity each pipe has."""
    return reduce(lambda total, each: total + each.where * (each.weight == weight), findings, 0.0)


def worded(findings: Iterable[Finding], weight: str, chosen: Collection[str] = ()) -> list[str]:
    return [finding.worded(chosen) for finding in findings if finding.weight == weight]


def advice(remedies: Iterable[Remedy], chosen: Collection[str] = ()) -> str:
    """Untried remedies in words, without those for a size that a design has `chosen`, or whose words are there.

    >>> advice([Remedy("a wider bore", "bore"), Remedy("less tilt"), Remedy("a shorter pipe")], {"bore"})
    'less tilt or a shorter pipe'
    """
    phrases = [remedy.words for remedy in remedies if {remedy.size, remedy.words}.isdisjoint(chosen)]
    return " or ".join(filter(None, (", ".join(phrases[:-1]), *phrases[-1:])))


keep_old_paths(__name__)
