"""`hpxl serve`"""

import signal
import sys

import click

from hp_core.common.errors import InputError


@click.command("serve")
def command() -> None:
    """Calculate for an Excel that may not start Python itself.

    Some organisations forbid Office to start other programs. Leave this running while you use Excel.
    """
    if sys.platform != "win32":
        raise InputError("this is only for Excel on Windows")
    from hp_xl.hosts.excel import installation, server

    settings = installation.current_settings()
    if server.is_served(settings):
        raise InputError("hpxl serve is running already")
    # The server waits inside Windows, where Python's own handler would not hear Ctrl+C.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    click.echo("Calculating for Excel. Leave this window open; Ctrl+C ends it.")
    server.serve(settings)
