"""What the menu's entries do, in any host. The commands lie above the hosts, so each runs as a process."""

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import platformdirs

from hp_core import __version__
from hp_core.common.errors import InputError
from hp_xl.cases.reader import blocks_in_file
from hp_xl.files.output import free_name, write_whole
from hp_xl.hosts.finding import Finding
from hp_xl.hosts.menu import Entry

PATIENCE = 600  # seconds
_MOST_LINES, _LONGEST_LINE = 10, 400  # a message box does not scroll


@dataclass(frozen=True)
class Reply:
    """Words for a message box, and a file to open."""

    ok: bool
    words: str = ""
    file: str = ""


def new_workbook(entry: Entry, scratch: Path) -> Reply:
    """The host opens the file as an unsaved workbook, so the user chooses where it goes."""
    file = scratch / f"{entry.key.removesuffix('.template').rpartition('.')[2]}.xlsx"
    _hpxl(file, "new", *entry.arguments, str(file))
    return Reply(True, file=str(file))


def make_report(entry: Entry, copy: Path, home: str) -> Reply:
    """`copy` is the workbook as it stands, alone in a scratch folder. `home` is its own folder, if it has one."""
    at_home = Path(home).is_absolute() and Path(home).is_dir()
    if at_home:
        _bring_data_files(copy, Path(home))
    ending, *command = entry.arguments
    draft = copy.with_name(f"{copy.stem}-{ending}")
    ok, lines = _hpxl(draft, *command, str(copy), "-o", str(draft))
    target = free_name((Path(home) if at_home and os.access(home, os.W_OK) else _documents()) / draft.name)
    write_whole(target, draft.read_bytes())
    words = f"{_for_a_box(lines)}\n\nThe {Path(ending).stem} is {target}"
    return Reply(ok, words, "" if target.suffix == ".dxf" else str(target))  # which is for a CAD program to open


def checked(findings: list[Finding]) -> Reply:
    problems = [finding for finding in findings if not finding.ok]
    lines = [f"{each.text}." + f"\nTo do: {each.remedy}." * bool(each.remedy) for each in problems or findings]
    state = "needs attention" if problems else "is in order"
    return Reply(not problems, "\n\n".join([f"heatpipe-xl {__version__} {state}.", *lines]))


def view(file: Path) -> Reply:
    """Open a PDF in the user's own viewer."""
    try:
        if sys.platform == "win32":
            os.startfile(file)
        else:
            quiet = subprocess.DEVNULL
            viewer = "open" if sys.platform == "darwin" else "xdg-open"
            # Some viewers return only when they are closed, so only an early end tells of a failure.
            process = subprocess.Popen([viewer, file], stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True)
            if process.wait(3):
                raise OSError
    except subprocess.TimeoutExpired:
        pass
    except OSError:
        raise InputError(f"no program was found that opens a PDF. The file is {file}") from None
    return Reply(True)


def failure(error: Exception) -> Reply:
    reason = str(error) if isinstance(error, InputError | OSError) else f"{type(error).__name__}: {error}"
    return Reply(False, f"That did not work: {reason}")


def _hpxl(output: Path, *arguments: str) -> tuple[bool, list[str]]:
    """Whether all went well, and what was said. A summary is written even if some of its cases have errors."""
    try:
        run = subprocess.run(
            [sys.executable, "-E", "-P", "-X", "utf8", "-m", "hp_xl", *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=PATIENCE,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise InputError(f"it was not finished after {PATIENCE // 60} minutes") from None
    _, found, complaint = run.stderr.partition("hpxl: ")
    # Anything else is a traceback, whose last line names the cause.
    reasons = complaint.splitlines() if found else run.stderr.strip().splitlines()[-1:]
    if not output.exists():
        raise InputError(_for_a_box(reasons) or f"Python stopped with status {run.returncode}")
    said = [line for line in run.stdout.splitlines() if line != f"Wrote {output}"]
    return not run.returncode, (reasons if run.returncode else []) + said


def _for_a_box(lines: list[str]) -> str:
    shown = [line if len(line) <= _LONGEST_LINE else f"{line[:_LONGEST_LINE]}..." for line in lines[:_MOST_LINES]]
    return "\n".join(shown + [f"... and {len(lines) - _MOST_LINES} more lines"] * (len(lines) > _MOST_LINES))


def _bring_data_files(copy: Path, home: Path) -> None:
    """A case may name a file of data in its own folder. Any other path is left for the report to refuse."""
    for name in {str(block.data_file.value).strip() for block in blocks_in_file(copy) if block.data_file}:
        if name == Path(name).name and (home / name).is_file() and not copy.with_name(name).exists():
            shutil.copyfile(home / name, copy.with_name(name))


def _documents() -> Path:
    return folder if (folder := platformdirs.user_documents_path()).is_dir() else Path.home()
