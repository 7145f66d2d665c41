"""Which hosts `hpxl install`, `uninstall` and `doctor` work on."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

import click

from hp_core.common.errors import InputError

NONE_FOUND = "neither Excel for Windows nor LibreOffice was found"
WITHOUT_A_HOST = "hpxl report and hpxl recalc need neither"
ON_A_MAC = "On a Mac, use LibreOffice or hpxl report. Excel for Mac needs xlwings Lite, in which we have never run"
_TITLES = {"excel": "Excel", "libreoffice": "LibreOffice"}
_FOLDER = click.Path(file_okay=False, path_type=Path)


@dataclass(frozen=True)
class Host:
    """`place` is where the add-in goes, if not in the usual place."""

    name: str
    place: Path | None

    @property
    def title(self) -> str:
        return _TITLES[self.name]

    @property
    def installation(self) -> ModuleType:
        """It has available(), and install, uninstall and diagnose, which take the place."""
        return import_module(f"hp_xl.hosts.{self.name}.installation")


def host_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """The options whose values go to `chosen_hosts`."""
    for option in (
        click.option("--excel-folder", type=_FOLDER, help="Excel, with the add-in in this start-up folder."),
        click.option("--profile", type=_FOLDER, help="LibreOffice, with this private profile folder."),
        click.option(
            "--host",
            type=click.Choice(list(_TITLES), case_sensitive=False),
            help="Only this program. Without options, every one that is found.",
        ),
    ):
        command = option(command)
    return command


def chosen_hosts(host: str | None, profile: Path | None, excel_folder: Path | None) -> list[Host]:
    hosts = [Host("excel", excel_folder), Host("libreoffice", profile)]
    named = [each for each in hosts if each.place or each.name == host]
    return named or [each for each in hosts if each.installation.available()]


def on_each(hosts: list[Host], action: Callable[[Host], list[str]]) -> None:
    """Print what `action` did for each host. A failure in one does not stop the others."""
    failures = []
    for host in hosts:
        try:
            for line in action(host):
                click.echo(f"{host.title}: {line}")
        except (InputError, OSError) as error:
            failures.append(f"{host.title}: {error}")
    if failures:
        raise InputError("\n".join(failures))
