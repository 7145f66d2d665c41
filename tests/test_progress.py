import json
import os
import subprocess
import sys
from contextlib import contextmanager, suppress

import pytest

from hp_bridge.performance_map import Axes, map_points
from hp_core.common.progress import watched_by
from hp_core.properties.cache import remembered
from hp_core.selection import rank_fluids

from .exchanger.helpers import preheater
from .support import run


def test_first_uses_rankings_and_maps_tell_a_watcher(tmp_path, monkeypatch):
    model, seen = preheater(), {}
    rank_fluids(300, 310)
    monkeypatch.setenv("HPXL_CACHE", str(tmp_path))

    @contextmanager
    def watcher(name, steps):
        done = []
        yield lambda: done.append(1)
        seen[name] = steps, len(done)

    with watched_by(watcher):
        remembered("fluid Neon", lambda: 1)
        assert seen.pop("First use: reading fluid Neon from CoolProp")
        remembered("fluid Neon", lambda: 1)
        assert not seen
        ranked = rank_fluids(300, 310)
        list(map_points(model, Axes([3, 4], [4], [500], [290])))
    assert seen["Fluids"][0] == seen["Fluids"][1] >= len(ranked)
    assert seen["Map points"] == (2, 2)


if sys.platform != "win32":

    @pytest.mark.parametrize("terminal", [True, False])
    def test_a_batch_shows_progress_only_on_a_terminal_and_never_in_its_json(tmp_path, terminal):
        cases = [tmp_path / name for name in ("a.csv", "b.csv")]
        for case in cases:
            run("new", "kutateladze", case)
        screen, device = os.openpty() if terminal else os.pipe()
        command = [sys.executable, "-m", "hp_xl", "report", *cases, "--json"]
        with (tmp_path / "out").open("w") as out:
            process = subprocess.Popen(command, stdout=out, stderr=device, env=os.environ | {"TERM": "xterm"})
        os.close(device)
        shown = b""
        with suppress(OSError):  # how a terminal says that it has closed
            while more := os.read(screen, 4096):
                shown += more
        os.close(screen)
        assert process.wait() == 0
        assert json.loads((tmp_path / "out").read_text())
        assert b"Cases" in shown if terminal else not shown
