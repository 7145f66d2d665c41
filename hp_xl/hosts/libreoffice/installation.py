"""LibreOffice's side of `hpxl install`, `uninstall` and `doctor`. `profile` is a private profile's folder."""

import json
import tempfile
from collections.abc import Iterator
from pathlib import Path

from hp_core.common.errors import InputError
from hp_xl.hosts.finding import Finding
from hp_xl.hosts.libreoffice import python_path
from hp_xl.hosts.libreoffice.addin.link import Link, WorkerError
from hp_xl.hosts.libreoffice.deployment import add_extension, deployed_folder, remove_extension
from hp_xl.hosts.libreoffice.extension import SETTINGS_PART, extension_parts, worker_command
from hp_xl.hosts.libreoffice.office import PYTHON_REMEDY, Office, OfficeError, find_office

_NOT_FOUND = "LibreOffice was not found"
_FIND_REMEDY = "install it, or put the folder of its soffice program on the PATH"
_REINSTALL = "close LibreOffice and run hpxl install"
_TRIAL = '=HP_CONVERT(2,"m","mm")'


def available() -> bool:
    return find_office() is not None


def install(profile: Path | None = None) -> list[str]:
    office = find_office(profile)
    if office is None:
        raise OfficeError(f"{_NOT_FOUND}; {_FIND_REMEDY}")
    _insist(_python_support(office))
    _insist(_worker(worker_command()))
    add_extension(office)
    done = [f"Added the extension to the profile {office.profile}"]
    if python_path.is_needed(office):
        try:
            done.append(f"Wrote {python_path.write(office)}, so that LibreOffice starts with this environment active")
        except InputError as error:
            done.append(f"Do not start LibreOffice with this environment active: {error}")
    return [*done, _insist(_trial(office))]


def uninstall(profile: Path | None = None) -> list[str]:
    office = find_office(profile)
    if office is None:
        return []
    done = []
    if deployed_folder(office):
        remove_extension(office)
        done.append(f"Removed the extension from the profile {office.profile}")
    return done + [f"Removed {path}" for path in python_path.remove(office)]


def diagnose(profile: Path | None = None) -> list[Finding]:
    office = find_office(profile)
    if office is None:
        return [Finding(False, _NOT_FOUND, _FIND_REMEDY)]
    findings = list(_parts(office))
    if office.in_use:
        findings.append(Finding(True, "LibreOffice is running, so no trial workbook was calculated"))
    elif all(finding.ok for finding in findings):
        findings.append(_trial(office))
    if environment := python_path.fatal_environment(office):
        text = f"With the extension, Calc aborts if started from a shell in which {environment} is active"
        findings.append(Finding(False, text, "run hpxl install from that environment, or start Calc from the desktop"))
    return findings


def _parts(office: Office) -> Iterator[Finding]:
    yield Finding(True, f"LibreOffice is {office.soffice}")
    yield _python_support(office)
    folder = deployed_folder(office)
    if folder is None:
        yield Finding(False, f"The extension is not in the profile {office.profile}", _REINSTALL)
        return
    try:
        command = json.loads((folder / SETTINGS_PART).read_bytes())["worker"]
        current = all((folder / path).read_bytes() == part for path, part in extension_parts().items())
    except (OSError, ValueError, KeyError):
        yield Finding(False, f"The extension in {folder} is damaged or from another version", _REINSTALL)
        return
    if command[0] != worker_command()[0]:
        yield Finding(False, f"The extension uses another Python environment, {command[0]}", _REINSTALL)
    elif not current:
        yield Finding(False, "The extension is from another version of heatpipe-xl", _REINSTALL)
    else:
        yield Finding(True, f"The extension in the profile {office.profile} is up to date")
    yield _worker(command)


def _python_support(office: Office) -> Finding:
    if office.uno_python() is None:
        return Finding(False, "LibreOffice has no Python support", PYTHON_REMEDY)
    return Finding(True, "LibreOffice has Python support")


def _worker(command: list[str]) -> Finding:
    link = Link(command, patience=60)
    try:
        link.ask({"function": "HP_ERRORS", "arguments": [], "as_text": []})
    except WorkerError as error:
        remedy = "install heatpipe-xl again with pip, then run hpxl install"
        return Finding(False, f"The worker does not answer: {error}", remedy)
    finally:
        link.close()
    return Finding(True, f"The worker answers from {command[0]}")


def _trial(office: Office) -> Finding:
    import openpyxl

    remedy = "check that Calc is installed and that heatpipe-xl is enabled under Tools > Extension Manager"
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = _TRIAL
    with tempfile.TemporaryDirectory() as folder:
        workbook.save(path := Path(folder, "trial.xlsx"))
        try:
            shown = office.convert(path, "csv", Path(folder)).read_text(errors="replace").strip()
        except OfficeError as error:
            return Finding(False, f"Calc did not open a trial workbook: {error}", remedy)
    if shown != "2000":
        return Finding(False, f"Calc gave {shown} for {_TRIAL}", remedy)
    return Finding(True, f"Calc gave 2000 for {_TRIAL}")


def _insist(finding: Finding) -> str:
    if not finding.ok:
        raise OfficeError(f"{finding.text}; {finding.remedy}")
    return finding.text
