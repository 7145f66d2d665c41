"""The `hpxl` command."""

import gc
import pkgutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from importlib import import_module
from typing import Any

import click

from hp_core import InputError, __version__
from hp_core.common.progress import watched_by
from hp_xl import commands
from hp_xl.commands import BAD_INPUT


@contextmanager
def _progress_on_a_terminal() -> Iterator[None]:
    """On standard error, and wiped when the work ends. rich is imported only once there is something to show."""
    bars: Any = None

    @contextmanager
    def show(name: str, steps: int | None) -> Iterator[Callable[[], None]]:
        nonlocal bars
        if bars is None:
            from rich.console import Console
            from rich.progress import Progress

            bars = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
        mine, task = bars, bars.add_task(name, total=steps)
        mine.start()
        try:
            yield lambda: mine.advance(task)
        finally:
            mine.remove_task(task)
            if not mine.tasks:
                mine.stop()
                bars = None

    try:
        with watched_by(show) if sys.stderr and sys.stderr.isatty() else nullcontext():
            yield
    finally:
        if bars is not None:  # an error left its work unfinished
            bars.stop()


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        return import_module(f"{commands.__name__}.{cmd_name}").command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with _progress_on_a_terminal():
                return super().invoke(ctx)
        except InputError as error:
            click.echo(f"hpxl: {error}", err=True)
            ctx.exit(BAD_INPUT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="heatpipe-xl")
def hpxl() -> None:
    """Heat pipe design in a spreadsheet."""


def main() -> None:
    gc.set_threshold(50_000)  # or the collector walks through the modules again and again as they load
    for stream in (sys.stdout, sys.stderr):
        # A Windows console or pipe may have no way to write ° or Δ.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    try:
        hpxl(prog_name="hpxl")
    finally:
        if "CoolProp" not in sys.modules:  # which would report its objects as leaked
            gc.freeze()  # spares the collections at exit, which are a tenth of a short command
