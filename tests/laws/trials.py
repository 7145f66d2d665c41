"""A job's entries, seeded changes of them, and their solutions, which the laws share."""

import math
import random
from functools import cache, cached_property

from hp_core.common.errors import InputError
from hp_core.common.findings import PASS, STATUSES
from hp_core.common.words import figure
from hp_xl import units
from hp_xl.calls.inputs import BUILT, CHARGED
from hp_xl.cases.outcome import range_block, solve_block
from hp_xl.units.dimension import Dimension

_ADDED = {units.TEMPERATURE: 20.0, units.ANGLE: math.radians(10)}  # one stride, where a ratio means nothing
_FROM_NOTHING = 0.02  # one stride from 0, as a share of the plausible range


def rank(outcome):
    return STATUSES.index(outcome.solution.status)


def codes(outcome):
    return {finding.code for finding in outcome.findings}


def typed(item, value):
    """A core value as an entry, with all its figures."""
    return float(item.type.cell_unit.from_core(value)), item.type.cell_unit.name


def as_printed(item, value, system):
    """A core value as someone would copy it from a verdict."""
    if not isinstance(item.type, Dimension):
        return value
    unit = item.type.shown(system)
    return float(figure(float(unit.from_core(value)), unit.name).replace(",", "")), unit.name


def core(item, entry):
    number, unit = entry
    return float(item.type.unit(unit).to_core(number))


def moved(item, value, strides):
    """A stride is a factor of 1.5, 20 K or 10°."""
    if item.type in _ADDED:
        return value + strides * _ADDED[item.type]
    if value == 0:
        return max(strides, 0) * _FROM_NOTHING * (item.plausible or (0, 1))[1]
    scaled = value * 1.5 ** (strides * math.copysign(1, value))
    return max(round(scaled), 1) if item.type is units.COUNT else scaled


class Job:
    def __init__(self, name, kind):
        self.name, self.kind = name, kind
        self._solved = cache(self._solve)
        self._entries = {}

    def random(self, *purpose):
        """Each input has its own draws, so that a new one disturbs no other's."""
        return random.Random(" ".join((self.name, *purpose)))

    def rows(self, entries):
        return self.kind.with_example({name: each for name, each in entries.items() if each is not None}).example_rows()

    def _solve(self, key):
        try:
            return solve_block(range_block(self.rows(self._entries[key])))
        except InputError:
            return None

    def solve(self, entries):
        """None if it is refused."""
        key = repr(sorted((name, each) for name, each in entries.items() if each is not None))
        self._entries[key] = entries
        return self._solved(key)

    @cached_property
    def example(self):
        return self.solve(self.kind.example)

    def sizes(self, entry):
        """The example with all that is built or charged filled in, each by `entry(item, value)`."""
        values, given = self.example.solution.values, self.example.case.given
        return dict(self.kind.example) | {
            name: entry(item, values[name]) if isinstance(item.type, Dimension) else values[name]
            for name, item in self.kind.inputs.items()
            if item.sheet in (BUILT, CHARGED)
            and values.get(name) is not None
            and not isinstance(given.get(name), tuple)
        }

    @cached_property
    def entries(self):
        """For given sizes."""
        return self.sizes(typed)

    @cached_property
    def built(self):
        outcome = self.solve(self.entries)
        assert outcome, f"{self.name} refuses its own sizes"
        return outcome

    @property
    def is_dear(self):
        """Rows that may run wet take a second or two to solve."""
        values = self.built.solution.values
        return bool(values.get("rows") and (values.get("condensate") or values.get("water_removed")))

    def some(self, items, most):
        """All the inputs, or for a dear job a seeded few."""
        return sorted(items, key=lambda item: self.random(item.name, "few").random())[: most if self.is_dear else None]

    def value(self, name):
        """Of an input as built: the one given, or else the one that the case took."""
        given = self.built.case.values[name]
        return self.built.solution.values.get(name) if given is None else given

    @cached_property
    def numbers(self):
        """The numeric inputs that it reads."""
        inputs = self.kind.inputs.items()
        return [item for name, item in inputs if isinstance(item.type, Dimension) and name in self.built.case.used]

    def change(self, item, strides):
        return {item.name: typed(item, moved(item, self.value(item.name), strides))}

    @cached_property
    def ladders(self):
        """For each input that has a worse way, changes that go further and further that way."""
        items = [item for item in self.numbers if item.worse and self.value(item.name) is not None]
        items = [item for item in items if not item.met_by or self.built.case.values[item.name] is not None]
        return {
            item.name: [
                self.change(item, item.worse * far * self.random(item.name).uniform(0.8, 1.2))
                for far in ((4,) if self.is_dear else (1, 4))
            ]
            for item in self.some(items, 4)
        }

    @cached_property
    def resized(self):
        """The sizes that have no worse way, each made much less or much more."""
        sizes = [item for item in self.numbers if item.sheet in (BUILT, CHARGED) and not item.worse]
        chosen = self.some([item for item in sizes if self.built.case.values[item.name]], 1)
        return [self.change(item, self.random(item.name, "way").choice((-2, -1, 2))) for item in chosen]

    @cached_property
    def changed(self):
        """Every change of one input that is not refused, with its outcome."""
        changes = [change for ladder in self.ladders.values() for change in ladder] + self.resized
        return [(change, outcome) for change in changes if (outcome := self.solve(self.entries | change))]

    @cached_property
    def spoilt(self):
        """For each cause that bars a PASS, the first change that brings it about; in a seeded order."""
        causes = {}
        for change, outcome in self.changed:
            if outcome.solution.status != PASS:
                causes.setdefault(outcome.findings[0].code, (change, outcome))
        return [causes[code] for code in sorted(causes, key=lambda code: self.random(code).random())]
