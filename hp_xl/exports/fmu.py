"""An FMI unit that carries its case."""

from hp_core.common.errors import InputError
from hp_xl.cases.outcome import Outcome
from hp_xl.exchangers import as_built
from hp_xl.files.csv_output import case_csv

_SCRIPT = """\
from hp_bridge import fmu
from hp_xl import exchangers


class HeatPipeExchanger(fmu.ExchangerSlave):
    def load(self, resources):
        return exchangers.load_exchanger(resources / "case.csv")
"""


def fmu_bytes(outcome: Outcome) -> bytes:
    try:
        from hp_bridge.fmu import build_fmu
    except ModuleNotFoundError:
        raise InputError(
            "an FMU needs pythonfmu: install heatpipe-xl with its fmu extra, or pip install pythonfmu"
        ) from None
    case = case_csv(outcome.kind.with_example(as_built(outcome)).example_rows())
    return build_fmu("heat_pipe_exchanger", _SCRIPT, {"case.csv": case})
