"""Excel's side of `hpxl install`, `uninstall` and `doctor`. With `folder`, the add-in is only written there."""

import os
import subprocess
import sys
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from hp_core.common.errors import InputError
from hp_xl.files.archive import read_bytes
from hp_xl.files.output import write_whole
from hp_xl.hosts.excel import ADD_IN_FILE, UDF_MODULE, addin, obstacles, registry, server
from hp_xl.hosts.finding import Finding

# The VBA declares the interface of this version's library.
XLWINGS_VERSION = "0.37.8"

_REINSTALL = "close Excel and run hpxl install"
_PIP = f"unpack the zip again, or run: python -m pip install --force-reinstall xlwings=={XLWINGS_VERSION} pyOpenVBA"
_AFRESH = "unpack the zip again or install heatpipe-xl again with pip, then run hpxl install"
_TRIAL = f"from {UDF_MODULE} import HP_CONVERT; print(HP_CONVERT(2, 'm', 'mm'))"


def available() -> bool:
    if sys.platform != "win32":
        return False
    import winreg

    try:
        winreg.OpenKey(winreg.HKEY_CLASSES_ROOT, "Excel.Application").Close()
    except OSError:
        return False
    return True


def install(folder: Path | None = None) -> list[str]:
    problem = obstacles.store_python() or _packages()
    if not problem.ok:
        raise InputError(f"{problem.text}; {problem.remedy}")
    path, settings, version = _add_in_path(folder), current_settings(), _version(folder)
    _require_closed(folder)
    content = addin.build(settings)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {path.parent}: {error.strerror or error}") from None
    write_whole(path, content, overwrite=True)
    lines = [f"Wrote {path}, which starts {settings.interpreter}"]
    if version:
        registry.register(version, path)
    lines += _remove([other for other in _places(folder) if other != path])
    return [*lines, "Excel loads it when it next starts" + (", if that is a start-up folder" if folder else "")]


def uninstall(folder: Path | None = None) -> list[str]:
    _require_closed(folder)
    listed = folder is None and registry.unregister()
    return _remove(_places(folder)) + ["Took it off Excel's list of add-ins"] * listed


def diagnose(folder: Path | None = None) -> list[Finding]:
    findings = _parts(folder)
    if all(finding.ok for finding in findings):
        findings.append(_real_call() if sys.platform == "win32" else _trial())
    return findings


def diagnose_from_excel(add_in: Path) -> list[Finding]:
    """For the add-in that asks. Its question is the real call: a second would wait for this very server."""
    usual = "APPDATA" in os.environ and add_in in _places(None)
    return [*_parts(None if usual else add_in.parent), Finding(True, "Python answers Excel"), _trial()]


def _parts(folder: Path | None) -> list[Finding]:
    findings = [*obstacles.in_python(), _packages()]
    if all(finding.ok for finding in findings):
        findings += _add_in(_add_in_path(folder))
        if version := _version(folder):
            findings += [_listing(version), *obstacles.in_excel(version)]
    return findings


def installed_add_in() -> Path | None:
    """The add-in that Excel loads on this computer."""
    return next((path for path in _places(None) if path.exists()), None) if "APPDATA" in os.environ else None


def current_settings() -> addin.Settings:
    library = _library()
    windowless = Path(sys.executable).with_name("pythonw.exe")
    interpreter = str(windowless) if windowless.exists() else sys.executable
    return addin.Settings(interpreter, str(library.parent) if library else sys.prefix, XLWINGS_VERSION)


def _version(folder: Path | None) -> str | None:
    """The Excel to register the add-in with."""
    return None if folder else registry.excel_version()


def _places(folder: Path | None) -> list[Path]:
    """Among the installed add-ins, and in XLSTART."""
    if folder:
        return [folder / ADD_IN_FILE]
    if "APPDATA" not in os.environ:
        raise InputError("Excel's folders were not found: this add-in is for Windows")
    return [Path(os.environ["APPDATA"], "Microsoft", place, ADD_IN_FILE) for place in ("AddIns", "Excel/XLSTART")]


def _add_in_path(folder: Path | None) -> Path:
    # XLSTART needs no registering, but an Excel that another program starts loads nothing from it.
    return _places(folder)[0 if _version(folder) else -1]


def _require_closed(folder: Path | None) -> None:
    # Excel holds the add-in open, and writes its own list of add-ins back when it ends.
    if folder is None and obstacles.excel_is_open():
        raise InputError("close Excel and try again; if it has no window, end it in Task Manager")


def _remove(paths: list[Path]) -> list[str]:
    present = [path for path in paths if path.exists()]
    for path in present:
        try:
            path.unlink()
        except OSError as error:
            raise InputError(f"cannot remove {path}: {error.strerror or error}; close Excel and try again") from None
    return [f"Removed {path}" for path in present]


def _library() -> Path | None:
    """xlwings' DLL, which only its Windows wheels have."""
    found = (Path(str(file.locate())).resolve() for file in metadata.files("xlwings") or [] if file.suffix == ".dll")
    return next((path for path in found if path.name.startswith("xlwings") and path.exists()), None)


def _packages() -> Finding:
    try:
        version = metadata.version("xlwings")
        metadata.version("pyOpenVBA")
    except metadata.PackageNotFoundError as error:
        return Finding(False, f"The package {error.name} is not installed", _PIP)
    if version != XLWINGS_VERSION:
        return Finding(False, f"xlwings is version {version}, and the add-in needs {XLWINGS_VERSION}", _PIP)
    # Excel may be of either kind, whatever Python is.
    if sys.platform == "win32" and not all(Path(current_settings().library(bits)).exists() for bits in (32, 64)):
        return Finding(False, "xlwings' DLL is missing", _PIP)
    return Finding(True, f"xlwings {version} is installed")


def _add_in(path: Path) -> Iterator[Finding]:
    if not path.exists():
        yield Finding(False, f"There is no add-in {path}", _REINSTALL)
        return
    try:
        content = read_bytes(path)
        interpreter = addin.read_settings(content).interpreter
    except InputError as error:
        yield Finding(False, f"The add-in cannot be read: {error}", _REINSTALL)
        return
    if interpreter != current_settings().interpreter:
        state = "another Python environment" if Path(interpreter).is_file() else "a Python that is gone"
        yield Finding(False, f"The add-in starts {state}, {interpreter}", _REINSTALL)
    elif content != addin.build(current_settings()):
        yield Finding(False, "The add-in is from another version of heatpipe-xl, or was changed", _REINSTALL)
    else:
        yield Finding(True, f"The add-in {path} is up to date")
    # Windows marks a downloaded file in this hidden stream, and Excel then blocks its macros.
    if Path(f"{path}:Zone.Identifier").exists():
        yield Finding(False, "The add-in is marked as downloaded, so Excel blocks it", _REINSTALL)


def _listing(version: str) -> Finding:
    path, in_xlstart = _places(None)
    # Excel lists an add-in in its own folder by name alone.
    listed = [path.parent / each for each in registry.registered(version)]
    if len(listed) + in_xlstart.exists() > 1:
        return Finding(False, "Excel is told to load the add-in twice", _REINSTALL)
    if listed != [path]:
        text = f"Excel loads another copy, {listed[0]}" if listed else "The add-in is not ticked in Excel's list"
        return Finding(False, text, _REINSTALL)
    return Finding(True, f"Excel {version} lists it as an installed add-in")


def _real_call() -> Finding:
    settings = current_settings()
    try:
        served = server.is_served(settings)
        if obstacles.excel_may_not_start_python() and not served:
            remedy = "run hpxl serve (Serve, in the zip), and leave its window open while you use Excel"
            return Finding(False, "Microsoft Defender forbids Excel to start another program, such as Python", remedy)
        answer = server.call(settings, served, "HP_CONVERT", 2.0, "m", "mm")
    except InputError as error:
        cause = _trial()
        return Finding(False, f"A call through xlwings' DLL failed: {error}", _AFRESH) if cause.ok else cause
    if answer != 2000:
        return Finding(False, f"A call through xlwings' DLL gave {answer!r} for 2 m in mm", _AFRESH)
    return Finding(True, f"{'hpxl serve' if served else 'Python'} answers through xlwings' DLL and COM, as for Excel")


def _trial() -> Finding:
    """The functions in a new Python, which can say why they do not load."""
    try:
        command = [sys.executable, "-P", "-c", _TRIAL]
        run = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=120, check=False)
    except (OSError, subprocess.TimeoutExpired) as error:
        return Finding(False, f"Python did not start: {error}", _AFRESH)
    if run.stdout.strip() != b"[[2000.0]]":
        last_line = (run.stderr or run.stdout).decode(errors="replace").strip().rpartition("\n")[2]
        return Finding(False, f"The functions do not load under xlwings: {last_line}", _AFRESH)
    return Finding(True, "The functions load under xlwings and answer")
