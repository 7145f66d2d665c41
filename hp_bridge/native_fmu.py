"""The fitted table as an FMI 2.0 unit that needs no Python. The `native` extra brings the compiler for it."""

import io
import os
import subprocess
import sys
import tempfile
import uuid
import zipfile
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from hp_bridge import fmi_variables, outlets
from hp_bridge.table import BAD_INPUT, NEGLIGIBLE, OUTSIDE, STATUSES, Node, Table
from hp_core import __version__
from hp_core.common.errors import InputError, require

MODEL = "HeatPipeExchanger"
_TARGETS = {"linux64": ("x86_64-linux-none", "so"), "win64": ("x86_64-windows-gnu", "dll")}
_REALS = {name: unit for name, unit in fmi_variables.UNITS.items() if name != "latent_duty"}


def require_compiler() -> None:
    require(
        find_spec("ziglang") is not None,
        "a native FMU needs a C compiler: install heatpipe-xl with its native extra, or pip install ziglang",
    )


def compile_c(folder: Path, source: str, target: str, output: str, *options: str) -> bytes:
    """Without the target's C library, which would take minutes to build. `options` start with zig's command."""
    require_compiler()
    command = [sys.executable, "-m", "ziglang", *options, "-target", target, "-O", "ReleaseSmall"]
    command += ["-fno-compiler-rt", f"-femit-bin={output}", "-cflags", "-ffreestanding", "-fno-builtin", "--", source]
    caches = dict.fromkeys(("ZIG_GLOBAL_CACHE_DIR", "ZIG_LOCAL_CACHE_DIR"), str(folder / "cache"))
    done = subprocess.run(command, cwd=folder, env=os.environ | caches, capture_output=True, check=False)
    if done.returncode:
        raise InputError(f"the compiler failed for {target}: {done.stderr.decode(errors='replace')[-600:]}")
    return (folder / output).read_bytes()


def native_fmu(table: Table) -> bytes:
    header = _header(table)
    guid = f"{{{uuid.uuid5(uuid.NAMESPACE_OID, header)}}}"
    sources = {
        "table.h": f'{header}static const char GUID[] = "{guid}";\n'.encode(),
        "unit.c": Path(__file__).with_suffix(".c").read_bytes(),
    }
    parts = {"modelDescription.xml": _model_description(table, guid)}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        for file, content in sources.items():
            (Path(name) / file).write_bytes(content)
            parts[f"sources/{file}"] = content
        for platform, (target, ending) in _TARGETS.items():
            binary = f"{MODEL}.{ending}"
            parts[f"binaries/{platform}/{binary}"] = compile_c(
                Path(name), "unit.c", target, binary, "build-lib", "-dynamic"
            )
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in parts.items():
            archive.writestr(path, content)
    return buffer.getvalue()


def _starts(table: Table) -> list[float]:
    return [float(getattr(getattr(table.exchanger, side), key)) for side, key, _ in fmi_variables.INPUTS.values()]


def _literal(value: Any) -> str:
    if isinstance(value, str):  # by bytes, so that no text of a user's can end the string
        plain = (chr(b) if b < 128 and (chr(b).isalnum() or chr(b) in " ,.:") else f"\\{b:03o}" for b in value.encode())
        return f'"{"".join(plain)}"'
    if isinstance(value, Sequence):
        return "{" + ", ".join(map(_literal, value)) + "}\n"
    return repr(int(value) if isinstance(value, int) else float(value))


def _header(table: Table) -> str:
    streams = table.exchanger.hot, table.exchanger.cold
    references = {name: place for place, name in enumerate(_REALS)}
    constants = {name.upper(): place for name, place in references.items()}
    constants |= {f"NODE_{name.upper()}": place for place, name in enumerate(Node._fields)}
    constants |= {"REALS": len(_REALS), "INPUTS": len(fmi_variables.INPUTS), "COLUMNS": len(Node._fields)}
    constants |= {"DIRECTION": table.direction, "BAD_INPUT": BAD_INPUT, "OUTSIDE": OUTSIDE}
    wet = [table.when_wet(*finding) for finding in table.findings] if table.wet_below else [(0, "")]
    declared = {
        "double NEGLIGIBLE": NEGLIGIBLE,
        "double STARTS[]": _starts(table),
        "double PRESSURES[]": [stream.pressure for stream in streams],
        "double WATER[]": [outlets.stream_figures("", stream)["_outlet_water_fraction"] for stream in streams],
        "int GAS[]": table.gases,
        **{
            f"int OUTLET_{short}[]": [references[f"{side}_outlet_{name}"] for side in outlets.SIDES]
            for short, name in (("FLOW", "mass_flow"), ("WATER", "water_fraction"), ("VAPOUR", "vapour_fraction"))
        },
        "int COUNTS[]": table.ranks.shape,
        f"double NODES[][{max(table.ranks.shape)}]": table.axes,
        "double BOUNDS[][2]": table.bounds,
        "double VALUES[][COLUMNS]": np.reshape(table.values, (table.ranks.size, -1)).tolist(),
        "int RANKS[]": table.ranks.ravel().tolist(),
        "int STATUSES[]": [status for status, _ in table.findings],
        "char *const MESSAGES[]": [message for _, message in table.findings],
        "double WET_BELOW": table.wet_below or 0.0,
        "int WET_STATUSES[]": [status for status, _ in wet],
        "char *const WET_MESSAGES[]": [message for _, message in wet],
        "char *const OUTSIDE_REASONS[]": table.outside_reasons,
    }
    lines = [f"enum {{ {name} = {value} }};" for name, value in constants.items()]
    lines += [f"static const {name} = {_literal(value).strip()};" for name, value in declared.items()]
    return "\n".join(lines) + "\n"


def _model_description(table: Table, guid: str) -> bytes:
    root = Element(
        "fmiModelDescription",
        fmiVersion="2.0",
        modelName=MODEL,
        guid=guid,
        description=" ".join(["A heat-pipe exchanger.", *table.description()]),
        generationTool=f"heatpipe-xl {__version__}",
    )
    SubElement(root, "CoSimulation", modelIdentifier=MODEL, canHandleVariableCommunicationStepSize="true")
    root.append(fmi_variables.unit_definitions())
    variables, starts = SubElement(root, "ModelVariables"), _starts(table)
    for place, (name, unit) in enumerate(_REALS.items()):
        start = {"start": repr(starts[place])} if place < len(starts) else {}
        causality = "input" if start else "output"
        variable = SubElement(variables, "ScalarVariable", name=name, valueReference=str(place), causality=causality)
        SubElement(variable, "Real", start, unit=unit)
    discrete = ("Integer", "status", STATUSES), ("String", "message", "The reasons for the status")
    for place, (kind, name, words) in enumerate(discrete, len(_REALS)):
        flags = {"name": name, "valueReference": str(place), "causality": "output", "variability": "discrete"}
        SubElement(SubElement(variables, "ScalarVariable", flags, description=words), kind)
    structure = SubElement(root, "ModelStructure")
    for group in ("Outputs", "InitialUnknowns"):
        unknowns = SubElement(structure, group)
        for place in range(len(starts), len(variables)):
            SubElement(unknowns, "Unknown", index=str(place + 1))
    indent(root)
    return tostring(root, "UTF-8", xml_declaration=True)
