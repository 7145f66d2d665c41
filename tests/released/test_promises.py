"""What has been released keeps working. Each release has its own record here; never edit one."""

from pathlib import Path

import pytest

from hp_xl.cases.outcome import solve_file
from hp_xl.hosts.headless import recalculate

from .listing import parsed, public_names

HERE = Path(__file__).parent
RELEASES = {"0.1.0": HERE, "0.2.0": HERE / "0.2.0"}
CURRENT = parsed(public_names())


def recorded(release, name):
    return parsed((RELEASES[release] / name).read_text(encoding="utf-8").splitlines())


@pytest.mark.parametrize("release", RELEASES)
def test_functions_keep_their_arguments_in_order_and_add_only_optional_ones(release):
    for name, old in recorded(release, "names.txt").items():
        if name.startswith("HP_"):
            new = CURRENT[name]
            assert all(now in (then, f"{then}?") for then, now in zip(old, new[: len(old)], strict=True)), name
            assert all(argument.endswith("?") for argument in new[len(old) :]), name


@pytest.mark.parametrize("release", RELEASES)
def test_labels_results_tables_and_flags_stay(release):
    for what, old in recorded(release, "names.txt").items():
        assert what.startswith("HP_") or set(old) <= set(CURRENT[what]), what


@pytest.mark.parametrize("path", sorted(HERE.rglob("*.xlsx")), ids=lambda path: str(path.relative_to(HERE)))
def test_a_released_workbook_opens_whole_and_calculates(path):
    outcome = solve_file(path)
    assert outcome.solution.status == "PASS" and not any("not used" in warning for warning in outcome.warnings)
    assert not recalculate(path.read_bytes(), path.name).failures
