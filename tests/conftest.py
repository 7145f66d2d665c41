import atexit
import gc
import os
import shutil
import tempfile

import pytest
from hypothesis import HealthCheck, settings

from .hosts.libreoffice import libreoffice

__all__ = ["libreoffice"]

# An empty cache of fitted fluids for each run, which its parallel workers and its subprocesses share.
if "HPXL_TEST_CACHE" not in os.environ:
    os.environ["HPXL_TEST_CACHE"] = tempfile.mkdtemp(prefix="hpxl-test-cache-")
    atexit.register(shutil.rmtree, os.environ["HPXL_TEST_CACHE"], ignore_errors=True)
os.environ["HPXL_CACHE"] = os.environ["HPXL_TEST_CACHE"]
# Our arrays are small, and the workers already fill the cores.
for threads in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
    os.environ.setdefault(threads, "1")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: needs LibreOffice, wine or a simulator, or is a long sweep")
    # The tests call correlations bare, far out of their ranges. Those that care ask for the warning.
    config.addinivalue_line("filterwarnings", "ignore::hp_core.HeatPipeWarning")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "libreoffice" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.slow)


def pytest_collection_finish():
    # Or the garbage collector walks through every imported library again and again while a workbook is read.
    gc.freeze()
    gc.set_threshold(50_000)


def pytest_unconfigure():
    gc.unfreeze()  # or CoolProp reports leaks at exit


def pytest_sessionfinish(session):
    """.ci/run sets HPXL_TEST_NO_SKIPS, because there a skipped test is one that nobody runs."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("HPXL_TEST_NO_SKIPS") and reporter and reporter.stats.get("skipped"):
        reporter.write_line("\nFAILED: no test may be skipped here", red=True)
        session.exitstatus = session.exitstatus or pytest.ExitCode.TESTS_FAILED
