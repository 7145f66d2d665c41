"""Changes to a case that have been solved, and found to improve its status.

The worst finding names the inputs that could mend it. Each is stepped to the least value that does, and where
another finding is left, that one's inputs are tried on top. If that mends nothing, the other findings' inputs
are tried alone, since one cause may lie behind them all.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from hp_core.common.errors import InputError
from hp_core.common.findings import FAULT, PASS, STATUSES, Remedy
from hp_xl.calls.inputs import Input
from hp_xl.cases.case import Case
from hp_xl.cases.common import UNITS
from hp_xl.cases.kind import Kind, Solution
from hp_xl.cases.steps import Step, ladder, step_to
from hp_xl.units.dimension import Dimension, Unit

MOST_REMEDIES = 3
_MOST_CHANGES = 3  # in one remedy
_MOST_TRIALS = 30  # for each of those changes; a count and not a time, so that every machine gives one answer
_GREATEST_CHANGE = 2.5  # of several steps together, past which it is another design and no remedy
_WORST, _ALL = slice(1), slice(None)


@dataclass(frozen=True)
class Trial:
    """A case with some inputs changed, and solved. `grounds` are the remedies that its `steps` came from."""

    case: Case
    solution: Solution
    steps: tuple[Step, ...] = ()
    grounds: tuple[Remedy, ...] = ()

    @property
    def status(self) -> str:
        return self.solution.status

    @property
    def margin(self) -> float | None:
        """The least over its states."""
        values = self.solution.values
        margins = [values[name] for name in ("margin", "summer_margin") if values.get(name) is not None]
        return float(min(margins)) if margins and min(margins) < float("inf") else None

    @property
    def entries(self) -> dict[str, float | str | None]:
        """What to type, by label. None clears a cell."""
        return {step.name.replace("_", " "): step.cell for step in self.steps}

    @property
    def change(self) -> str:
        typed = (
            f"{label} {'left blank' if cell is None else cell if isinstance(cell, str) else f'{cell:g}'}"
            for label, cell in self.entries.items()
        )
        return " and ".join(typed) + "".join(f" ({each.means})" for each in self.grounds if each.means)

    @property
    def trouble(self) -> tuple[int, ...]:
        """Lower is better."""
        barring = [finding.severity for finding in self.solution.findings if finding.bars_pass]
        return barring.count(FAULT), len(barring)

    def advances_on(self, other: "Trial") -> bool:
        """It has less trouble; or as much, but of another kind, which a second change may mend."""
        worst = other.solution.findings[0].code
        traded = self.trouble == other.trouble and all(each.code != worst for each in self.solution.findings)
        return self.trouble < other.trouble or traded

    def outranks(self, other: "Trial") -> bool:
        return STATUSES.index(self.status) > STATUSES.index(other.status)

    def adds_nothing_to(self, other: "Trial") -> bool:
        return set(self.steps) > set(other.steps) and not self.outranks(other)

    @property
    def cost(self) -> tuple[float, ...]:
        concedes = any(each.concedes for each in self.grounds)
        return -STATUSES.index(self.status), concedes, len(self.steps), sum(step.size for step in self.steps)


@dataclass(frozen=True)
class _Lever:
    """One input to move: along a ladder in one `way`, or, with no way, to a single value."""

    remedy: Remedy
    steps: list[Step]
    way: int = 0
    together: tuple[Step, ...] = ()

    @property
    def motion(self) -> tuple[str, int]:
        return self.steps[0].name, self.way


def remedies_for(kind: Kind, case: Case, solution: Solution) -> list[Trial]:
    """The best status first, and then the least change. Those that ask less of the equipment come after."""
    start = given = Trial(case, solution)
    offered: list[Trial] = []
    for _ in range(_MOST_CHANGES * (solution.status != PASS)):
        better = _Search(kind, start).improvements()
        offered += (each for each in better if each.outranks(given))
        unfinished = [each for each in better if each.status != PASS and not each.grounds[-1].concedes]
        if not unfinished or any(each.status == PASS and not each.grounds[-1].concedes for each in better):
            break
        start = min(unfinished, key=lambda each: (each.trouble, each.cost))
    if not offered:
        offered += (each for each in _Search(kind, given, _ALL).beyond_the_worst() if each.outranks(given))
    needed = (each for each in offered if not any(each.adds_nothing_to(other) for other in offered))
    return sorted(needed, key=lambda each: each.cost)[:MOST_REMEDIES]


class _Search:
    """One more change on top of `start`. Of the findings that bar a PASS, those that are `heeded` name the inputs."""

    def __init__(self, kind: Kind, start: Trial, heeded: slice = _WORST):
        self.kind, self.start, self.heeded, self.trials = kind, start, heeded, 0

    def improvements(self) -> list[Trial]:
        return self._pulled([*self._levers(self.start), *self._clearings()])

    def beyond_the_worst(self) -> list[Trial]:
        tried = {each.motion for each in _Search(self.kind, self.start)._levers(self.start)}
        return self._pulled([each for each in self._levers(self.start) if each.motion not in tried])

    def _pulled(self, levers: list[_Lever]) -> list[Trial]:
        found: list[Trial] = []
        for lever in levers:
            passes = sum(each.status == PASS for each in found)
            if passes >= MOST_REMEDIES or self.trials >= _MOST_TRIALS:
                break
            changed = {
                step.name
                for each in (self.start, *found)
                if each.status == PASS or each is self.start
                for step in each.steps
            }
            if lever.steps[0].name not in changed and (trial := self._least(lever)):
                found.append(trial)
        return found

    def _least(self, lever: _Lever) -> Trial | None:
        """By halving: a step is too short while the worst finding still asks for more of the same."""
        low, high, tried = 0, len(lever.steps), []
        while low < high:
            middle = (low + high) // 2
            trial = self._solved(lever.steps[middle], lever)
            if trial and trial.advances_on(self.start):
                tried.append(trial)
            if trial and lever.motion in (each.motion for each in self._levers(trial)):
                low = middle + 1
            else:
                high = middle
        return min(tried, key=lambda each: (each.trouble, each.cost), default=None)

    def _solved(self, step: Step, lever: _Lever) -> Trial | None:
        if self.start.steps and sum(each.size for each in (*self.start.steps, step)) > _GREATEST_CHANGE:
            return None
        self.trials += 1
        case, steps = self.start.case, (step, *lever.together, *self._keeping_the_wall(step))
        given = {name: entry for name, entry in case.given.items() if name not in (each.name for each in steps)}
        given |= {each.name: str(each.cell) for each in steps if each.cell is not None}
        try:
            changed = Case(
                case.values | {each.name: self.kind.inputs[each.name].read(each.cell) for each in steps}, given
            )
            if any(changed.values[name] is None for name in self.kind.needs(changed.values)):
                return None
            return Trial(
                changed, self.kind.assess(changed), (*self.start.steps, *steps), (*self.start.grounds, lever.remedy)
            )
        except InputError:
            return None

    def _keeping_the_wall(self, step: Step) -> Iterator[Step]:
        """Where a tube is given by both its diameters, the bore follows the outside."""
        case, inputs = self.start.case, self.kind.inputs
        if step.name == "outer_diameter" and step.cell and case.values.get("inner_diameter"):
            bore = case.values["inner_diameter"] + inputs[step.name].read(step.cell) - case.values[step.name]
            yield step_to(inputs["inner_diameter"], bore, _unit(inputs["inner_diameter"], case), bore)

    def _named(self, trial: Trial) -> Iterator[tuple[Remedy, Input, int, float | str | None]]:
        """The inputs of this case that the heeded findings' remedies name, each with its way or its value."""
        for finding in [each for each in trial.solution.findings if each.bars_pass][self.heeded]:
            for remedy in sorted(finding.remedies, key=lambda each: each.concedes):
                ways = (
                    (name, way, None) for names, way in ((remedy.more, 1), (remedy.less, -1)) for name in names.split()
                )
                for name, way, value in (*ways, *((name, 0, value) for name, value in remedy.sets)):
                    in_state = f"{finding.state}_{name}"
                    name = in_state if in_state in trial.case.given else self.kind.own_names.get(name, name)
                    if name in self.kind.inputs and name in trial.case.used:
                        yield remedy, self.kind.inputs[name], way, value

    def _levers(self, trial: Trial) -> Iterator[_Lever]:
        for remedy, item, way, value in self._named(trial):
            now, unit = trial.case.values[item.name], _unit(item, trial.case)
            if now is None and item.name == "max_temperature":  # it has a default that only the solution knows
                now = trial.solution.values.get(item.name)
            if not way:
                step = step_to(item, value, unit, now if unit else None)
                if str(step.cell) != (trial.case.as_given(item.name) or item.default):
                    yield _Lever(remedy, [step])
            elif unit and now is not None and (steps := ladder(item, float(now), unit, way)):
                yield _Lever(remedy, steps, way)

    def _clearings(self) -> Iterator[_Lever]:
        """The sizes that are given may be left to the design: each alone, and then all of them."""
        sizes = {
            step_to(item, None, None, None): remedy
            for remedy, item, _, _ in self._named(self.start)
            if remedy.size
            and item.default is None
            and item.name in self.start.case.given
            and item.name in self.kind.results
        }
        yield from (_Lever(remedy, [step]) for step, remedy in sizes.items())
        if len(sizes) > 1:
            first, *others = sizes
            yield _Lever(sizes[first], [first], together=tuple(others))


def _unit(item: Input, case: Case) -> Unit | None:
    """The one that was typed, or else the everyday one of the case's results."""
    if not isinstance(item.type, Dimension):
        return None
    entry = case.given.get(item.name)
    if isinstance(entry, tuple) and entry[1] != "m":  # nobody asks for a 0.016 m tube
        return item.type.unit(entry[1])
    return item.type.shown("si" if entry else case.values[UNITS.name])
