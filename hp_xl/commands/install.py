"""`hpxl install`"""

import platform
from pathlib import Path

import click

from hp_core.common.errors import InputError
from hp_xl.hosts.choice import NONE_FOUND, ON_A_MAC, WITHOUT_A_HOST, chosen_hosts, host_options, on_each


@click.command("install")
@host_options
def command(host: str | None, profile: Path | None, excel_folder: Path | None) -> None:
    """Add the HP_* functions to Excel and LibreOffice Calc.

    They are added for this user, and run in this Python environment. Close the program first.
    Run it again after upgrading heatpipe-xl or moving the environment.
    """
    if platform.system() == "Darwin":
        click.echo(ON_A_MAC)
    hosts = chosen_hosts(host, profile, excel_folder)
    if not hosts:
        raise InputError(f"{NONE_FOUND}; {WITHOUT_A_HOST}")
    on_each(hosts, lambda each: each.installation.install(each.place))
    click.echo('Try =HP_PROP("water","pressure",100) in a cell, or make a template with: hpxl new wicked')
