import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from hp_core.properties import cache
from hp_core.properties.models.coolprop_state import coolprop_names
from hp_core.properties.models.fitted import FittedFluid


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HPXL_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def only_file(folder):
    (path,) = folder.iterdir()
    return path


def test_an_entry_is_made_once(folder):
    assert cache.remembered("entry", lambda: [0.1]) == [0.1]
    assert cache.remembered("entry", lambda: [0.2]) == [0.1]


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: b"",
        lambda content: content[:-3],
        lambda content: content.replace(b"1234.5", b"1334.5"),
        lambda content: b"\xff" * len(content),
        lambda content: content.partition(b"\n")[2],
    ],
)
def test_a_damaged_file_is_made_again(folder, damage):
    cache.remembered("entry", lambda: [1234.5])
    path = only_file(folder)
    sound = path.read_bytes()
    path.write_bytes(damage(sound))
    assert cache.remembered("entry", lambda: [1234.5]) == [1234.5]
    assert only_file(folder).read_bytes() == sound


def test_another_entrys_file_is_not_believed(folder):
    cache.remembered("ammonia", lambda: 1)
    first = only_file(folder)
    cache.remembered("methanol", lambda: 2)
    first.replace(next(path for path in folder.iterdir() if path != first))
    assert cache.remembered("methanol", lambda: 2) == 2


def test_two_versions_share_a_folder(folder, monkeypatch):
    for version, made, expected in (("old", 1, 1), ("new", 2, 2), ("old", 3, 1)):
        monkeypatch.setattr(cache, "_versions", lambda version=version: version)
        assert cache.remembered("entry", lambda made=made: made) == expected


def test_the_key_holds_coolprops_version():
    import CoolProp

    assert f"CoolProp {CoolProp.__version__}" in cache._versions()


def test_a_folder_that_cannot_be_made(folder):
    folder.write_text("a file stands in the way")
    assert cache.remembered("entry", lambda: 1) == 1
    cache.clear_cache()
    assert folder.read_text() == "a file stands in the way"


def test_a_file_that_cannot_be_replaced(folder):
    cache.remembered("entry", lambda: 1)
    path = only_file(folder)
    path.unlink()
    path.mkdir()
    assert cache.remembered("entry", lambda: 2) == 2
    assert only_file(folder) == path


def test_a_read_only_folder(folder, monkeypatch):
    """Simulated, because permissions do not bind an administrator."""

    def refuse(*arguments):
        raise PermissionError

    cache.remembered("kept", lambda: 1)
    monkeypatch.setattr("pathlib.Path.write_bytes", refuse)
    assert [cache.remembered(entry, lambda: 2) for entry in ("kept", "new")] == [1, 2]


def test_many_writers_at_once(folder):
    entry = list(range(20000))
    with ThreadPoolExecutor(8) as pool:
        assert all(found == entry for found in pool.map(lambda _: cache.remembered("entry", lambda: entry), range(32)))
    assert only_file(folder).is_file()


def test_clearing_spares_other_files(folder):
    cache.remembered("entry", lambda: 1)
    (folder / "notes.txt").write_text("mine")
    cache.clear_cache()
    only_file(folder).unlink()
    cache.clear_cache()
    assert not folder.exists()


def in_a_new_process(code):
    code = f"""
import sys
from hp_xl.functions import *
{code}
assert not {{"CoolProp", "thermo", "chemicals", "scipy"}} & set(sys.modules), "a heavy package was imported"
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, env=os.environ, timeout=120)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_a_cold_cache_is_enough_for_warm_water_metals_and_lists(folder):
    in_a_new_process(
        'HP_PROP("H2O", ["merit", "vapour viscosity"], 60);'
        'HP_PROP("Na", "merit", 800); HP_TSAT("Thermex", 1e5); HP_FLUIDS()'
    )
    assert not folder.exists()


def test_a_warm_cache_gives_the_same_numbers_and_warnings_without_coolprop(folder):
    coolprop_names.cache_clear()
    fluids = {name: FittedFluid(name, name, True) for name in ("Water", "Ammonia", "Acetone", "Neon")}
    printed = in_a_new_process(
        """
for fluid, celsius in (("water", 150), ("r717", 20), ("acetone", 25), ("neon", -246)):
    print(repr(HP_PROP(fluid, "liquid_viscosity", celsius)))
HP_PROP("water", "merit", [5, 19, 60, 106, 373]); HP_TSAT("water", 1e6)
assert "liquid viscosity of Neon is an estimate" in str(HP_WARNINGS())
"""
    )
    celsius = (150, 20, 25, -246)
    expected = [
        fluid.evaluate("liquid_viscosity", t + 273.15) for fluid, t in zip(fluids.values(), celsius, strict=True)
    ]
    assert list(map(float, printed.split())) == expected


def test_only_the_newest_states_are_kept(folder, monkeypatch):
    monkeypatch.setattr(cache, "_MOST_STATES", 10)
    cache.remembered("fluid", lambda: "kept")
    for pressure in range(40):
        cache.remembered(f"state {pressure}", lambda: 1, one_state=True)
        assert len(list(folder.iterdir())) <= 11
    assert cache.remembered("fluid", lambda: "made again") == "kept"
    cache.clear_cache()
    assert not folder.exists()


@pytest.mark.slow
def test_a_warm_cache_gives_the_same_exchangers_streams_and_stall_without_coolprop():
    code = """
from hp_core.container.stress import stall_pressure
from hp_core.properties.fluids import get_fluid
from hp_xl.cases.outcome import solve_range
from hp_xl.kinds import KINDS
for example in KINDS["exchanger"].examples:
    print(solve_range(KINDS["exchanger"].on_example(example.name).example_rows()).results())
print(stall_pressure(get_fluid("R134a"), 420.0, 300.0), stall_pressure(get_fluid("water"), 700.0))
for name in ("ethylene glycol 30%", "Therminol 66", "R32", "SO2 5%; N2 95%"):
    print(HP_STREAMPROP(name, "viscosity", 40))
"""
    command = [sys.executable, "-c", f"from hp_xl.functions import *\n{code}"]
    first = subprocess.run(command, capture_output=True, text=True, check=True, timeout=300).stdout
    assert in_a_new_process(code) == first
