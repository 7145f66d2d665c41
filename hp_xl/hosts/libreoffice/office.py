"""Finding LibreOffice, and running it without a window on one user profile."""

import contextlib
import os
import secrets
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import platformdirs

from hp_core.common.errors import InputError

_PATIENCE = 180  # seconds: LibreOffice can hang
SYSTEM_PYTHON = Path("/usr/bin/python3")
PYTHON_REMEDY = "install the package python3-uno (Debian, Ubuntu) or libreoffice-pyuno (Fedora, openSUSE)"


class OfficeError(InputError):
    """LibreOffice could not do what was asked."""


@dataclass(frozen=True)
class Office:
    """`profile` is what LibreOffice calls the user installation: the folder that holds `user`."""

    soffice: Path
    profile: Path

    @property
    def in_use(self) -> bool:
        return (self.profile / ".lock").exists()

    def convert(self, source: Path, form: str, folder: Path) -> Path:
        """Load `source` and save it in `folder` as "xlsx", "ods", "csv" or "pdf"."""
        said = run([*self._headless(), "--convert-to", form, "--outdir", folder, source.absolute()])
        converted = folder / f"{source.stem}.{form}"
        if not converted.exists():
            raise OfficeError(f"LibreOffice could not convert {source.name}: {said}")
        return converted

    def unopkg(self, *arguments: str | Path) -> None:
        run([self.soffice.with_stem("unopkg"), *arguments, self._profile_option()])

    def run_script(self, script: Path, *arguments: str) -> str:
        """Start LibreOffice on a named pipe, and run a script that is given the pipe's name and closes it."""
        python = self.uno_python()
        if python is None:
            raise OfficeError(f"LibreOffice has no Python support; {PYTHON_REMEDY}")
        pipe = f"hpxl-{secrets.token_hex(8)}"
        with _started([*self._headless(), f"--accept=pipe,name={pipe};urp;"], subprocess.DEVNULL) as office:
            try:
                return run([python, "-B", script, pipe, *arguments])
            finally:
                with contextlib.suppress(subprocess.TimeoutExpired):
                    office.wait(20)

    def uno_python(self) -> Path | None:
        """LibreOffice's own Python or, where a Linux distribution packages it, the system's."""
        folder = self.soffice.parent
        for python in folder / "python.exe", folder / "python", folder.parent / "Resources/python":
            if python.is_file():
                return python
        with contextlib.suppress(OfficeError):
            run([SYSTEM_PYTHON, "-I", "-c", "import uno, unohelper"])
            return SYSTEM_PYTHON
        return None

    def _headless(self) -> list[str | Path]:
        return [self.soffice, self._profile_option(), "--headless", "--norestore"]

    def _profile_option(self) -> str:
        return f"-env:UserInstallation={self.profile.as_uri()}"


def find_office(profile: Path | None = None) -> Office | None:
    """This machine's LibreOffice, on `profile` or on the one that it uses when started plainly."""
    soffice = next((path.resolve() for path in _likely_programs() if path.is_file()), None)
    if soffice is None:
        return None
    name = "libreoffice" if sys.platform not in ("win32", "darwin") else "LibreOffice"
    usual = platformdirs.user_config_path(name, appauthor=False, roaming=True) / "4"
    return Office(soffice, (profile or usual).resolve())


def _likely_programs() -> Iterator[Path]:
    # On Windows the .com file waits and reports, where the .exe does neither.
    program = "soffice.com" if sys.platform == "win32" else "soffice"
    if sys.platform == "darwin":
        # Before the PATH, where Homebrew puts a script that has no unopkg beside it.
        for folder in Path("/Applications"), Path.home() / "Applications":
            yield folder / "LibreOffice.app/Contents/MacOS" / program
    if on_path := shutil.which(program):
        yield Path(on_path)
    if sys.platform == "win32":
        for variable in "PROGRAMW6432", "PROGRAMFILES", "PROGRAMFILES(X86)":
            if variable in os.environ:
                yield Path(os.environ[variable], "LibreOffice/program", program)
    else:
        yield from sorted(Path("/opt").glob("libreoffice*/program/soffice"), reverse=True)


def run(command: Sequence[str | Path]) -> str:
    """What the command printed. That goes to a file: a pipe would stay open as long as any child lives."""
    name = Path(command[0]).name
    with tempfile.TemporaryFile() as output:
        with _started(command, output.fileno()) as process:
            try:
                status = process.wait(_PATIENCE)
            except subprocess.TimeoutExpired:
                raise OfficeError(f"{name} did not finish in {_PATIENCE} s") from None
        output.seek(0)
        said = output.read().decode(errors="replace").strip()
    if status:
        raise OfficeError(f"{name} failed with status {status}: {said[-600:]}")
    return said


@contextlib.contextmanager
def _started(command: Sequence[str | Path], output: int) -> Iterator[subprocess.Popen[bytes]]:
    """A process that does not outlive the block. soffice is a launcher, so its children go with it."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    if sys.platform == "linux":
        # A distribution's LibreOffice takes the first python3 on the PATH for its own, and aborts if that lacks UNO.
        environment["PATH"] = f"{SYSTEM_PYTHON.parent}:{environment.get('PATH', os.defpath)}"
    try:
        process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, env=environment, start_new_session=True
        )
    except OSError as error:
        raise OfficeError(f"cannot run {command[0]}: {error.strerror}") from None
    try:
        yield process
    finally:
        if process.poll() is None:
            if sys.platform == "win32":
                subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True)
            else:
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
