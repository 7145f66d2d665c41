"""Every law on every example of every kind, and the proof that each law can fail."""

from dataclasses import replace
from functools import cache

import pytest

from hp_core.common.names import Names
from hp_xl.calls.inputs import BUILT, CHARGED, PROCESS
from hp_xl.cases import known
from hp_xl.exports import datasheet
from hp_xl.kinds import KINDS

from ..support import jobs
from .known import KNOWN
from .laws import LAWS
from .toy import toy
from .trials import Job

JOBS = jobs()
QUICK_LAWS = (3, 7)  # which need few solutions; and those only on the example that a kind opens on


@cache
def job_named(name):
    return Job(name, JOBS[name])


def on_every_job():
    for name in JOBS:
        for law in LAWS:
            marks = () if name in KINDS.items and law in QUICK_LAWS else pytest.mark.slow
            yield pytest.param(name, law, marks=marks, id=f"{name}-{LAWS[law].__name__}")


@pytest.mark.parametrize(("name", "law"), list(on_every_job()))
def test_the_breaches_are_exactly_those_known(name, law):
    found = dict(LAWS[law](job_named(name)))
    assert set(found) == {about for *where, about, _ in KNOWN if where == [name, law]}, found


def test_each_known_breach_is_of_a_job_and_a_law():
    assert [row for row in KNOWN if row[0] not in JOBS or row[1] not in LAWS] == []


def test_the_declarations_name_results_that_exist():
    inputs = [item for kind in KINDS.items.values() for item in kind.inputs.values()]
    results = {name for kind in KINDS.items.values() for name in kind.results}
    assert {name for item in inputs for name in f"{item.met_by} {item.threshold}".split()} <= results
    assert [item.name for item in inputs if item.met_by and not item.worse] == []
    assert {item.sheet for item in inputs} == {"", PROCESS, BUILT, CHARGED}


@pytest.fixture
def toy_job(monkeypatch):
    def make(flaw):
        kind = toy(flaw)
        monkeypatch.setattr(known.KINDS, "_kinds", Names("kind", {kind.name: kind}))
        return Job(kind.name, kind)

    return make


@pytest.mark.parametrize("law", LAWS)
def test_a_new_kind_that_is_sound_breaks_no_law(law, toy_job):
    assert dict(LAWS[law](toy_job("none"))) == {}


@pytest.mark.parametrize(
    ("law", "flaw", "about"),
    [
        (1, "cured by tilt", "tilt"),
        (2, "lenient", "allowed_drop"),
        (2, "strict", "allowed_drop"),
        (3, "sized on the edge", "the design"),
        (3, "boasts", "duty"),
        (4, "reads the unit", "units"),
        (4, "another formula", "drop"),
        (5, "sees what was typed", "length"),
        (7, "silent guess", "coldest"),
        (8, "exact", "the last figure"),
        (8, "steps at 0", "tilt"),
    ],
)
def test_a_law_finds_the_flaw(law, flaw, about, toy_job):
    assert about in dict(LAWS[law](toy_job(flaw)))


@pytest.mark.slow
def test_the_papers_law_finds_a_size_that_is_left_off(monkeypatch):
    rows = datasheet._rows
    monkeypatch.setattr(
        datasheet, "_rows", lambda sizes, names, **rest: rows(sizes, names.replace("bend_angle", ""), **rest)
    )
    bent = (job_named(name) for name, kind in JOBS.items() if "bend_angle" in kind.example)
    assert "bend_angle" in dict(LAWS[6](next(bent)))


@pytest.mark.slow
def test_the_two_ways_law_finds_a_simulator_with_another_bundle(monkeypatch):
    job = next(job for job in map(job_named, JOBS) if job.example.solution.model)
    model = type(job.example.solution.model)
    rate = model.rate
    monkeypatch.setattr(
        model, "rate", lambda self, *state: rate(replace(self, bundle=replace(self.bundle, pipes_per_row=9)), *state)
    )
    assert "simulator" in dict(LAWS[4](job))
