"""The heat-pipe exchanger as an FMI 2.0 co-simulation unit. It needs the `fmu` extra.

The model is steady: its outputs follow its inputs at once, whatever the step.
"""

import math
import sys
import tempfile
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, SubElement

from pythonfmu import Fmi2Causality, Fmi2Slave, Fmi2Variability, FmuBuilder, Integer, Real, String

from hp_bridge import outlets
from hp_bridge.fmi_variables import INPUTS, OUTPUTS, UNITS, unit_definitions
from hp_bridge.fmu_exit import release_before_exit
from hp_bridge.table import BAD_INPUT, FAULT, OK, WARNING
from hp_core import __version__
from hp_core.common.errors import require
from hp_core.exchanger.rating import NO_LOAD_MARGIN, Exchanger, rate


class ExchangerSlave(Fmi2Slave):
    """A unit's own script subclasses this, and says how to `load` its exchanger from its resources."""

    description = "A heat-pipe exchanger, rated row by row by heatpipe-xl"
    version = __version__

    def __init__(self, **kwargs: Any):
        super().__init__(**kwargs)
        release_before_exit(Path(self.resources).parent / "binaries" / "linux64" / f"{type(self).__name__}.so")
        self._inputs = dict.fromkeys(INPUTS, 0.0)
        self._load_failure = ""
        try:
            self._exchanger = self.load(Path(self.resources))
        except Exception as error:  # The host would learn only that instantiation failed, and not why.
            self._load_failure = f"the unit's case cannot be loaded: {error}"
        else:
            for name, (side, key, _) in INPUTS.items():
                self._inputs[name] = float(getattr(getattr(self._exchanger, side), key))
        self._outputs: dict[str, Any] = {}
        for name in INPUTS:
            read, write = partial(self._inputs.get, name), partial(self._set, name)
            self.register_variable(Real(name, causality=Fmi2Causality.input, getter=read, setter=write))
        for name in OUTPUTS:
            self.register_variable(Real(name, causality=Fmi2Causality.output, getter=partial(self._get, name)))
        for kind, name, words in (
            (Integer, "status", "0 ok, 1 warning, 2 past a limit, frost, unmeant boiling or a cold wall, 3 bad input"),
            (String, "message", "The reasons for the status"),
        ):
            flags = {"causality": Fmi2Causality.output, "variability": Fmi2Variability.discrete}
            self.register_variable(kind(name, description=words, getter=partial(self._get, name), **flags))
        for name in outlets.UNITS:  # last, so that the others keep their value references
            self.register_variable(Real(name, causality=Fmi2Causality.output, getter=partial(self._get, name)))

    def load(self, resources: Path) -> Exchanger:
        raise NotImplementedError

    def do_step(self, current_time: float, step_size: float) -> bool:
        return True

    def _set(self, name: str, value: float) -> None:
        if value != self._inputs[name]:
            self._inputs[name] = value
            self._outputs = {}

    def _get(self, name: str) -> Any:
        if not self._outputs:
            try:
                self._outputs = self._rated()
            except Exception as error:  # Any exception that reaches the host is fatal to it.
                self._outputs = self._passing_through(str(error))
        return self._outputs[name]

    def _rated(self) -> dict[str, Any]:
        require(not self._load_failure, self._load_failure)
        hot, cold = (
            replace(
                getattr(self._exchanger, side).at(
                    self._inputs[f"{side}_mass_flow"], self._inputs[f"{side}_inlet_temperature"]
                ),
                pressure=self._inputs[f"{side}_pressure"],
            )
            for side in ("hot", "cold")
        )
        rating = rate(self._exchanger.bundle, hot, cold)
        drops = (0.0 if math.isnan(drop) else drop for drop in (rating.hot_pressure_drop, rating.cold_pressure_drop))
        figures = (
            rating.duty,
            rating.hot_outlet,
            rating.cold_outlet,
            *drops,
            min(rating.least_margin, NO_LOAD_MARGIN),
            rating.coldest_wall,
        )
        status = FAULT if rating.faults else WARNING if rating.warnings else OK
        found = dict(zip(OUTPUTS, figures, strict=True)) | outlets.outlet_figures(rating, hot, cold)
        return found | {"status": status, "message": " | ".join(rating.warnings)}

    def _passing_through(self, message: str) -> dict[str, Any]:
        passed: dict[str, Any] = dict.fromkeys(OUTPUTS | outlets.UNITS, 0.0)
        for side in outlets.SIDES:
            if not self._load_failure:
                passed |= outlets.stream_figures(side, getattr(self._exchanger, side))
            passed[f"{side}_outlet_temperature"] = self._inputs[f"{side}_inlet_temperature"]
            passed[f"{side}_outlet_mass_flow"] = self._inputs[f"{side}_mass_flow"]
        return passed | {"status": BAD_INPUT, "message": message}

    def to_xml(self, model_options: Any = None) -> Element:
        """With units, and the initial unknowns without which `fmpy validate` fails."""
        require(not self._load_failure, self._load_failure)
        root = super().to_xml(model_options or {})
        root.insert(1, unit_definitions())
        for variable in root.iterfind("ModelVariables/ScalarVariable[Real]"):
            variable[0].set("unit", UNITS[variable.get("name")])
        structure = root.find("ModelStructure")
        initial = SubElement(structure, "InitialUnknowns")
        for output in structure.find("Outputs"):
            SubElement(initial, "Unknown", output.attrib)
        return root


def build_fmu(module: str, script: str, resources: Mapping[str, bytes]) -> bytes:
    """`script` is the source of the module that subclasses ExchangerSlave."""
    search_path = list(sys.path)
    try:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            for file, content in {f"{module}.py": script.encode(), **resources}.items():
                (folder / file).write_bytes(content)
            built = FmuBuilder.build_FMU(folder / f"{module}.py", folder / "out", [folder / file for file in resources])
            return built.read_bytes()
    finally:
        # The builder imports the script and leaves its traces behind.
        sys.path[:] = search_path
        sys.modules.pop(module, None)
