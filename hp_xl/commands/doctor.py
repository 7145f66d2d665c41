"""`hpxl doctor`"""

import platform
import sys
from pathlib import Path

import click

from hp_core import __version__
from hp_core.common.errors import InputError
from hp_core.properties.cache import cache_folder
from hp_xl.hosts.choice import NONE_FOUND, ON_A_MAC, WITHOUT_A_HOST, Host, chosen_hosts, host_options
from hp_xl.hosts.finding import Finding


@click.command("doctor")
@host_options
def command(host: str | None, profile: Path | None, excel_folder: Path | None) -> None:
    """Say what is installed, what is wrong and what to do.

    The exit status is 1 if anything is wrong.
    """
    click.echo(f"heatpipe-xl {__version__} on Python {platform.python_version()}, {sys.executable}")
    click.echo(f"Fluid properties are cached in {cache_folder()}")
    if platform.system() == "Darwin":
        click.echo(ON_A_MAC)
    hosts = chosen_hosts(host, profile, excel_folder)
    healthy = [_show(each.title, _diagnose(each)) for each in hosts] or [
        _show("Spreadsheets", [Finding(False, NONE_FOUND, f"install one for live formulas; {WITHOUT_A_HOST}")])
    ]
    if not all(healthy):
        sys.exit(1)


def _diagnose(host: Host) -> list[Finding]:
    try:
        return host.installation.diagnose(host.place)
    except (InputError, OSError) as error:
        return [Finding(False, str(error))]


def _show(title: str, findings: list[Finding]) -> bool:
    click.echo(f"\n{title}")
    for finding in findings:
        click.echo(f"  {'ok' if finding.ok else 'PROBLEM':9}{finding.text}")
        if finding.remedy:
            click.echo(f"  {'to do':9}{finding.remedy}")
    return all(finding.ok for finding in findings)
