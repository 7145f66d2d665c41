"""Every released module still imports, with its names."""

import pickle
import subprocess
import sys
import warnings
from importlib import import_module, metadata

import openpyxl
import pytest

import hp_core
import hp_xl
from hp_xl.calls.cells import CellError
from hp_xl.moves import MOVES

from ..support import WORKBOOKS
from .test_promises import RELEASES, recorded

MODULES = {}
for release in RELEASES:
    for module, names in recorded(release, "modules.txt").items():
        MODULES[module] = [*MODULES.get(module, ()), *names]
FUNCTIONS = [name for release in RELEASES for name in recorded(release, "names.txt") if name.startswith("HP_")]
DOCUMENTED = ("functions", "kinds", "exchangers", "cases.outcome", "hosts.headless", "shipped")
NAMED_BY_ADD_INS_AND_SCRIPTS = ("hosts.excel.udfs", "hosts.libreoffice.worker", "hosts.lite", "cli", "__main__")


def forget(path):
    """An old path warns only the first time that it is used."""
    parent, _, name = path.rpartition(".")
    sys.modules.pop(path, None)
    vars(import_module(parent)).pop(name, None)


def new_python(*arguments, cwd):
    done = subprocess.run([sys.executable, *map(str, arguments)], cwd=cwd, capture_output=True, text=True, input="")
    assert done.returncode == 0, done.stderr
    return done


@pytest.mark.parametrize("path", MODULES)
def test_a_released_module_has_its_names(path):
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        module = import_module(path)
        assert [name for name in MODULES[path] if not hasattr(module, name)] == []


@pytest.mark.parametrize("path", ["hp_xl.functions", "hp_xl.hosts.excel.udfs", "hp_xl.hosts.lite"])
def test_the_modules_that_gather_the_functions_have_them_all(path):
    assert set(FUNCTIONS) <= set(vars(import_module(path)))


@pytest.mark.parametrize("old", MOVES)
def test_an_old_path_gives_the_module_itself_and_warns_at_the_users_line(old):
    assert old in MODULES
    parent, _, name = old.rpartition(".")
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        import_module(parent)  # which may have moved too
    statements = f"import {old} as found", f"from {parent} import {name} as found", f"found = {old}"
    # A name that is taken from a package that has moved is found in the new one, and it is the package that warns.
    whole = parent in MOVES and MOVES[old] == f"{MOVES[parent]}.{name}"
    for statement in statements[:1] if whole else statements:
        forget(old)
        names = {"hp_xl": hp_xl, "hp_core": hp_core}
        with pytest.warns(DeprecationWarning, match=f"^{old} has moved to {MOVES[old]}$") as heard:
            exec(compile(statement, "users_program.py", "exec"), names)
        assert names["found"] is sys.modules[MOVES[old]]
        assert [warning.filename for warning in heard] == ["users_program.py"]
    for statement in statements[1:] if whole else ():
        forget(parent)
        with pytest.warns(DeprecationWarning, match=f"^{parent} has moved to {MOVES[parent]}$"):
            exec(statement, names)
        assert names["found"] is sys.modules[MOVES[old]]


@pytest.mark.parametrize("package", ["hp_xl", "hp_xl.functions", "hp_xl.kinds", "hp_xl.cases", "hp_xl.hosts.headless"])
def test_what_never_existed_is_still_missing(package):
    assert not hasattr(import_module(package), "nothing")
    with pytest.raises(ModuleNotFoundError):
        import_module(f"{package}.nothing")


def test_a_pickle_that_names_an_old_path_loads():
    released = (
        b"ccopy_reg\n_reconstructor\np0\n(chp_xl.cells\nCellError\np1\nc__builtin__\nobject\np2\nNtp3\nRp4\n"
        b"(dp5\nVcode\np6\nV#N/A\np7\nsVreason\np8\nVwhy\np9\nsb."
    )
    forget("hp_xl.cells")
    with pytest.warns(DeprecationWarning):
        assert pickle.loads(released) == CellError("#N/A", "why")


def test_the_public_paths_are_files_of_their_own_and_give_no_warning(tmp_path):
    paths = [f"hp_xl.{name}" for name in (*DOCUMENTED, *NAMED_BY_ADD_INS_AND_SCRIPTS)]
    assert not set(paths) & set(MOVES)
    new_python("-W", "error::DeprecationWarning:__main__", "-c", f"import {', '.join(paths)}", cwd=tmp_path)
    assert [import_module(path).__name__ for path in paths] == paths


def test_a_program_that_imports_only_the_solver_is_handed_the_kinds_and_the_calculation(tmp_path):
    book = openpyxl.load_workbook(WORKBOOKS / "wicked.xlsx")
    next(value for label, value, *_ in book["Case"].iter_rows() if label.value == "temperature").value = "=2*35"
    book.save(tmp_path / "case.xlsx")
    program = (
        "import hp_xl.cases.outcome; assert 'wicked' in hp_xl.kinds.KINDS.items;"
        "print(hp_xl.cases.outcome.solve_file('case.xlsx').case.as_given('temperature'))"
    )
    assert new_python("-c", program, cwd=tmp_path).stdout.split()[0] == "70"


def test_a_script_on_an_old_path_is_told_by_default(tmp_path):
    done = new_python(
        "-E", "-c", "from hp_xl.functions.general import HP_CONVERT as f; print(f(1, 'm', 'mm'))", cwd=tmp_path
    )
    assert done.stdout.strip() == "1000.0"
    assert "DeprecationWarning: hp_xl.functions.general has moved" in done.stderr


def test_the_ways_of_starting_us_stay(tmp_path):
    points = {point.value: point for point in metadata.distribution("heatpipe-xl").entry_points}
    assert points["hp_xl.cli:main"].load() is hp_xl.cli.main
    assert points["hp_xl.hosts.lite"].load().HP_PROP
    assert hp_xl.__version__ in new_python("-m", "hp_xl", "--version", cwd=tmp_path).stdout
    # As an installed LibreOffice extension starts it; it ends when its input does.
    assert not new_python("-E", "-P", "-m", "hp_xl.hosts.libreoffice.worker", cwd=tmp_path).stderr
