"""What a check finds, and what would mend it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import NamedTuple

from hp_core.common.cautions import Unsafe, caution
from hp_core.common.errors import fill_first
from hp_core.common.numerics import Mask, Real

# A fault fails the pipe, a doubt keeps it from a plain PASS, and a note is only a warning.
FAULT, DOUBT, NOTE = "fault", "doubt", "note"


class Remedy(NamedTuple):
    """`size` names what it changes, if a design can choose that: bore, wall, cap, fill, pores, depth or structure."""

    words: str
    size: str = ""


WIDER_BORE, MORE_TUBES = Remedy("a wider bore", "bore"), Remedy("less duty on each of more tubes")


def advice(remedies: Iterable[Remedy], chosen: Collection[str] = ()) -> str:
    """The remedies that are the user's to take. A size that the design `chosen` itself has been tried already.

    `chosen` may also hold the words of one remedy that would not help.

    >>> advice([Remedy("a wider bore", "bore"), Remedy("less tilt"), Remedy("a shorter pipe")], {"bore"})
    'less tilt or a shorter pipe'
    """
    phrases = [remedy.words for remedy in remedies if remedy.size not in chosen and remedy.words not in chosen]
    return " or ".join(filter(None, (", ".join(phrases[:-1]), *phrases[-1:])))


@dataclass(frozen=True)
class Finding:
    """`where` marks the pipes of an array that it is about. In `text`, {name} is one of `values`."""

    weight: str
    where: Mask
    text: str
    remedies: Sequence[Remedy] = ()
    values: Mapping[str, tuple[Real, str]] = field(default_factory=dict)

    def worded(self, chosen: Collection[str] = ()) -> str:
        """With the figures of the first pipe that it is about."""
        mend = advice(self.remedies, chosen)
        return fill_first(f"{self.text}: use {mend}" if mend else self.text, self.values, self.where)


def worded(findings: Iterable[Finding], weight: str, chosen: Collection[str] = ()) -> list[str]:
    return [finding.worded(chosen) for finding in findings if finding.weight == weight]


def warn(findings: Iterable[Finding], chosen: Collection[str] = ()) -> None:
    """Doubts and notes go among the warnings, except those that a correlation raises for itself."""
    for finding in findings:
        caution(finding.weight != FAULT and not isinstance(finding.text, Unsafe), finding.worded(chosen))


def count(findings: Iterable[Finding], weight: str) -> Real:
    """How many of that weight each pipe has."""
    return reduce(lambda total, each: total + each.where * (each.weight == weight), findings, 0.0)
