"""The laws of a verdict. Each takes a job, and yields its breaches as (input, what was seen).

They know a kind only by its declarations, and need no reference value.
"""

import math
import re
from dataclasses import replace

from hp_core.common.errors import InputError
from hp_core.common.findings import FAIL, PASS, STALL, STATUSES, status_of
from hp_xl import functions, units
from hp_xl.calls.inputs import BUILT
from hp_xl.cases.common import UNITS
from hp_xl.exports import datasheet
from hp_xl.recalc.formula import evaluate_formula
from hp_xl.topics.exchanger.model import as_built

from .trials import as_printed, codes, core, moved, rank, typed

MOST_ADVISED = 2  # of a job's spoilt cases, since a search for remedies solves each up to 90 times
# A thinner wall also leaves a wider bore, and a hotter stall covers a hotter running wall. Both are worse in a stall.
WORSE_IN_A_STALL = ("wall_thickness", "max_temperature")
MONEY, MUCH_MONEY = ("saving_per_year", "payback_years"), 0.1
_CELL = re.compile(r"\{(\w+)\}(?::\{\1\})?")  # or a range of that one cell
A_LITTLE = math.log(1.03, 1.5)  # in strides: 3%, 1.5 K or 0.7°


def worse_is_never_better(job):
    """Along each input's own ladder, and from a case that something else has spoilt."""

    def standing(outcome, name):
        findings = [each for each in outcome.findings if name not in WORSE_IN_A_STALL or each.state == STALL]
        return STATUSES.index(status_of(findings))

    for name, ladder in job.ladders.items():
        walks = [[{}, *ladder]]
        if others := [change for change, _ in job.spoilt if name not in change]:
            start = job.random(name, "start").choice(others)
            walks.append([start, start | ladder[-1]])
        for walk in walks:
            ranks = [standing(outcome, name) for change in walk if (outcome := job.solve(job.entries | change))]
            if ranks != sorted(ranks, reverse=True):
                yield name, f"{walk} gives {[STATUSES[each] for each in ranks]}"


def _judged(item, outcome):
    """The results that this target is judged against, as they are printed."""
    values = (outcome.solution.values.get(name) for name in item.met_by.split())
    return [core(item, as_printed(item, each, outcome.system)) for each in values if each and math.isfinite(each)]


def _asking(job, item, value):
    """The job with this target. Where only one is allowed, it takes the others' place."""
    rivals = {name: None for name, each in job.kind.inputs.items() if name in each.met_by.split()}
    change = {item.name: typed(item, value)}
    return job.solve(job.entries | change) or job.solve(job.entries | rivals | change)


def a_pass_meets_what_was_asked(job):
    """Each target is set a little short of what the job gives, and a little beyond it."""
    targets = [item for item in job.numbers if item.met_by]
    outcomes = [job.example, job.built]
    for item in job.some([item for item in targets if _judged(item, job.built)], 4):
        tightest = item.worse * min(item.worse * each for each in _judged(item, job.built))
        easy, hard = (_asking(job, item, moved(item, tightest, way * item.worse * A_LITTLE)) for way in (-1, 1))
        outcomes += filter(None, (easy, hard))
        missed = {each.code for each in (hard.findings[:1] if hard else ()) if each.bars_pass}
        if easy and (easy.solution.status == FAIL or missed & codes(easy)):
            yield item.name, f"a target that is met gives {easy.findings[0].words}"
    for outcome in (each for each in outcomes if each.solution.status == PASS):
        for item in (each for each in targets if outcome.case.values[each.name] is not None):
            asked = core(item, as_printed(item, outcome.case.values[item.name], outcome.system))
            if missed := [each for each in _judged(item, outcome) if (each - asked) * item.worse < 0]:
                yield item.name, f"a PASS gives {missed[0]:.5g} for {asked:.5g}"


def what_is_printed_can_be_typed_back(job):
    for system in ("si", "us"):
        entries = job.sizes(lambda item, value, system=system: as_printed(item, value, system))
        again = job.solve(entries)
        if not again or rank(again) != rank(job.example):
            yield "the design", f"in {system} units it gives {again.findings[0].words if again else 'a refusal'}"
    for item in job.numbers:
        threshold = job.built.solution.values.get(item.threshold)
        if threshold and math.isfinite(threshold) and _is_imposed(job, item):
            yield from _on_threshold(job, item, core(item, as_printed(item, threshold, job.built.system)))


def _is_imposed(job, item):
    """A duty is not, where it follows from two temperatures."""
    given, found = job.built.case.values[item.name], job.built.solution.values.get(item.name)
    return given is not None and (found is None or math.isclose(given, found, abs_tol=1e-12))


def _on_threshold(job, item, printed):
    # A frost control would step in first, and hide the threshold.
    entries = as_built(job.built) if job.built.solution.model else job.entries

    def at(strides):
        return job.solve(entries | {item.name: typed(item, moved(item, printed, strides))})

    def troubles(outcome):
        return {finding.code for finding in outcome.findings if finding.bars_pass}

    def signs(outcome):
        return troubles(outcome), {name for name, value in outcome.solution.values.items() if value is not None}

    if item.type is units.POWER:
        just, past = at(0), at(A_LITTLE)
        if not (just and past and "past-limit" in troubles(past) - troubles(just)):
            yield item.name, f"its {item.threshold} of {printed:.4g} is not just carried"
    elif (under := at(-A_LITTLE)) and (over := at(A_LITTLE)):
        short, past = (under, over)[:: item.worse or 1]
        if not (troubles(past) - troubles(short) if item.worse else signs(under) != signs(over)):
            yield item.name, f"nothing starts at its {item.threshold} of {printed:.4g}"


def _differences(one, other, rel, names=None):
    """The status, the findings and the results in which two outcomes differ."""
    if not other:
        return ["a refusal"]
    found = ["status"] * (rank(one) != rank(other))
    for name in one.kind.results if names is None else names:
        first, second = one.solution.values.get(name), other.solution.values.get(name)
        if one.kind.results[name].numeric and first is not None and second is not None:
            if not math.isclose(first, second, rel_tol=rel, abs_tol=1e-6 * rel):
                found.append(f"{name} {first:.7g} and {second:.7g}")
        elif names is None and (first is None) != (second is None):
            found.append(name)
    return found + (sorted(codes(one) ^ codes(other)) if names is None else [])


def _given_numbers(outcome):
    inputs = outcome.kind.inputs
    return [
        (inputs[name], outcome.case.values[name]) for name, each in outcome.case.given.items() if type(each) is tuple
    ]


def two_ways_give_one_answer(job):
    example = job.example
    system = "us" if example.system == "si" else "si"
    entries = dict(job.kind.example) | {UNITS.name: system}
    for item, value in _given_numbers(example):
        unit = item.type.shown(system)
        entries[item.name] = f"{unit.from_core(value):.15g} {unit.name}"
    if differences := _differences(example, job.solve(entries), 1e-5):
        yield "units", f"in {system} units: {differences}"
    rows = job.rows(job.kind.example)
    for result in example.key_results():
        unit = result.unit("us")
        cell, own = functions.HP_RESULT(rows, result.name, unit.name if unit else None), example.core_value(result)
        if not (math.isclose(unit.to_core(cell), own, rel_tol=1e-9) if unit else cell == own):
            yield result.name, f"HP_RESULT gives {cell} for {own}"
    yield from _by_cell_functions(example)
    if model := example.solution.model:
        case = job.solve(as_built(example))
        rating = model.rate(model.hot.mass_flow, model.hot.temperature, model.cold.mass_flow, model.cold.temperature)
        if not math.isclose(rating.duty, case.solution.values["duty"], rel_tol=1e-4):
            yield "simulator", f"it gives {rating.duty} W for {case.solution.values['duty']}"
        if unheard := {each.code for each in rating.findings if each.bars_pass} ^ {
            each.code for each in case.findings if each.bars_pass
        }:
            yield "simulator", f"only one of the two finds {unheard}"


def _by_cell_functions(outcome):
    """A step of the kind's hand calculation that bears a result's name gives that result."""
    kind, cells = outcome.kind, {}

    def literal(match):
        cell = cells[match[1]] if match[1] in cells else outcome.value(kind.readable[match[1]])
        return repr(cell) if isinstance(cell, int | float) else f'"{cell or ""}"'

    for step in kind.steps:
        cell = cells[step.name] = evaluate_formula(_CELL.sub(literal, step.formula))[0][0]
        own = outcome.value(kind.results[step.name]) if step.name in kind.results else None
        if isinstance(own, float) and not (isinstance(cell, int | float) and math.isclose(cell, own, rel_tol=1e-4)):
            yield step.name, f"the cell functions give {cell} for {own}"


def _advised(job):
    """Each remedy of the spoilt cases, with the case before it and the entries that it asks for."""
    briefest = sorted(job.spoilt, key=lambda each: len(each[1].findings[0].remedies))
    for change, outcome in briefest[:1] if job.is_dear else job.spoilt[:MOST_ADVISED]:
        for trial in outcome.remedies:
            entries = {job.kind.labels[label].name: cell for label, cell in trial.entries.items()}
            yield change, outcome, trial, entries


def advice_works(job):
    for change, before, trial, entries in _advised(job):
        after = job.solve(job.entries | change | entries)
        if not after or after.solution.status != trial.status or rank(after) <= rank(before):
            seen = after.solution.status if after else "a refusal"
            yield next(iter(entries)), f"after {change}, {trial.change} claims {trial.status} and gives {seen}"


def _stated(outcome, item):
    """What the datasheet says of the equipment, and under this input's own name. Its results are left out."""
    outcome = replace(outcome)
    outcome.remedies = []  # only the verdict needs them, and they are dear
    sheet = datasheet.datasheet_of(outcome)
    labels = [label for label, _ in datasheet._rows(datasheet.Sizes(outcome, "si"), item.name, zeros=True)]
    own = [row for rows in sheet.left.values() for row in rows if row[0] in labels]
    return sheet.right[BUILT], dict(sheet.right["Pressure"])["Design temperature"], own


def _given_or_designed(outcome, item):
    """A size that is left blank may be designed to what it was."""
    value = outcome.case.values[item.name]
    value = outcome.solution.values.get(item.name) if value is None else value
    return f"{value:.9g}" if isinstance(value, float) else value


def the_papers_hold_what_a_pass_rests_on(job):
    """A change shows if its input is declared for the datasheet, if it spoils the PASS, or if it is a remedy."""
    try:
        datasheet.datasheet_of(job.built)
    except InputError:  # there is nothing to buy
        return
    pairs = [
        (job.built, outcome, job.kind.inputs[name])
        for change, outcome in job.changed
        for name in change
        if job.kind.inputs[name].sheet or (rank(outcome) < rank(job.built) and name in job.built.case.given)
    ]
    for change, before, _, entries in _advised(job):
        pairs += [
            (before, job.solve(job.entries | change | {name: cell}), job.kind.inputs[name])
            for name, cell in entries.items()
        ]
    for before, after, item in pairs:
        differs = after and _given_or_designed(before, item) != _given_or_designed(after, item)
        if differs and not item.met_by and _stated(before, item) == _stated(after, item):
            yield item.name, f"the datasheet is the same with {after.case.as_given(item.name)}"


def no_decisive_guess_is_silent(job):
    assumed = " ".join(finding.assumption for finding in job.example.findings if finding.assumes)
    for item in job.numbers:
        if item.might_be is None or item.name in job.example.case.given:
            continue
        if other := job.solve(job.entries | {item.name: item.might_be}):
            money = [name for name in MONEY if name in job.kind.results]
            decides = _differences(job.built, other, MUCH_MONEY, money)
            if decides and not (item.label in assumed and item.label in job.example.verdict()):
                yield item.name, f"at {item.might_be} it changes {decides}: {[each.code for each in other.findings]}"


def rounding_decides_nothing(job):
    for way, start, entries in ((-1, job.example, job.kind.example), (1, job.built, job.entries)):
        nudged = {
            item.name: typed(item, value * (1 + way * job.random(item.name).choice((-1e-13, 1e-13))))
            for item, value in _given_numbers(start)
            if item.type is not units.COUNT and value not in (item.plausible or ())
        }
        if differences := _differences(start, job.solve(dict(entries) | nudged), 1e-4):
            yield "the last figure", str(differences)
    names = [result.name for result in job.built.key_results()]
    given = [(item, job.built.case.values[item.name]) for item in job.numbers]
    near_0 = [item for item, value in given if value == 0 or (value is not None and item.type is units.ANGLE)]
    for item in job.some(near_0, 2):
        at_0 = job.entries | {item.name: typed(item, 0.0)}
        at = job.built if job.built.case.values[item.name] == 0 else job.solve(at_0)
        for beside in (-1e-9, 1e-9) if at else ():
            other = job.solve(at_0 | {item.name: typed(item, beside)})
            if other and (differences := _differences(at, other, 0.01, names)):
                yield item.name, f"from 0 to {beside}: {differences}"


LAWS = dict(
    enumerate(
        (
            worse_is_never_better,
            a_pass_meets_what_was_asked,
            what_is_printed_can_be_typed_back,
            two_ways_give_one_answer,
            advice_works,
            the_papers_hold_what_a_pass_rests_on,
            no_decisive_guess_is_silent,
            rounding_decides_nothing,
        ),
        1,
    )
)
