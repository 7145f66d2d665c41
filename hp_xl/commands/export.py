from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from hp_bridge.performance_map import map_points, usual_axes
from hp_bridge.table import Table
from hp_core.common.errors import InputError
from hp_xl.cases.outcome import Outcome, solve_file
from hp_xl.exchangers import exchanger_of
from hp_xl.exports.paper_commands import datasheet, drawing
from hp_xl.files.output import check_target, free_name, write_whole

_AXES = 'Values as "A; B; C" or "FROM:TO:COUNT"'
_RANGE = 'The range of the table as "FROM:TO"'


@click.group()
def command() -> None:
    """Write a datasheet or a drawing for a vendor, or an exchanger for a process simulator."""


command.add_command(datasheet)
command.add_command(drawing)


def _export(name: str) -> Callable[[Any], Any]:
    def declare(function: Any) -> Any:
        function = click.option("--force", is_flag=True, help="Replace an existing file.")(function)
        function = click.option("-o", "--output", type=click.Path(path_type=Path))(function)
        return command.command(name)(click.argument("case", type=click.Path(path_type=Path, readable=False))(function))

    return declare


def _write(
    case: Path, output: Path | None, force: bool, endings: tuple[str, ...], make: Callable[[Outcome, Path], bytes]
) -> None:
    """`endings` start with the default name's."""
    output = output or free_name(Path(case.stem + endings[0]))
    check_target(output, overwrite=force, inputs=[case])
    suffixes = [Path("name" + ending).suffix for ending in endings]
    if output.suffix.lower() not in suffixes:
        raise InputError(f"{output.name} must end in {' or '.join(suffixes)}")
    outcome = solve_file(case)
    write_whole(output, make(outcome, output), overwrite=force, inputs=[case])
    for line in outcome.remarks(notes=False):
        click.echo(line, err=True)
    click.echo(f"At its design point, {outcome.verdict()}\nWrote {output}")


def _axes(form: str) -> Callable[[Any], Any]:
    def declare(function: Any) -> Any:
        for name, words in (
            ("--cold-inlet", "Likewise."),
            ("--hot-inlet", f"{form}, in °C or with a unit."),
            ("--cold-flow", "Likewise."),
            ("--hot-flow", f"{form}, in kg/s, with a unit such as Nm³/h, or in % of the design's."),
        ):
            function = click.option(name, help=words)(function)
        return function

    return declare


def _say(description: list[str], warnings: list[str]) -> None:
    click.echo("\n".join(description))
    for warning in warnings:
        click.echo(f"Warning: {warning}", err=True)


def _fitted(outcome: Outcome, ranges: dict[str, str | None]) -> Table:
    from hp_bridge.table_fitting import fit_table
    from hp_xl.exports.maps import read_ranges

    exchanger = exchanger_of(outcome)
    table = fit_table(exchanger, read_ranges(ranges, exchanger))
    _say(table.description(), table.warnings())
    return table


def _refuse_ranges(ranges: dict[str, str | None], cure: str) -> None:
    if any(text is not None for text in ranges.values()):
        raise InputError(f"ranges are for a fitted table, and this export runs the row model at any state; {cure}")


@_export("map")
@_axes(_AXES)
def _map(case: Path, output: Path | None, force: bool, **ranges: str | None) -> None:
    """UA, effectiveness, pressure drops and least margin over flows and inlets, as .xlsx or .csv."""
    from hp_xl.exports.maps import map_csv, map_workbook, read_axes

    def make(outcome: Outcome, path: Path) -> bytes:
        exchanger = exchanger_of(outcome)
        points = list(map_points(exchanger, read_axes(ranges, exchanger, usual_axes(exchanger))))
        if unsound := sum(point.status in ("fault", "error") for point in points):
            click.echo(
                f"Warning: {unsound} of {len(points)} points have a fault or an error; see their notes", err=True
            )
        subject = f"{case.name}: {exchanger.bundle.rows} rows of {exchanger.bundle.pipes_per_row} pipes."
        return map_csv(points) if path.suffix.lower() == ".csv" else map_workbook(points, subject)

    _write(case, output, force, ("-map.xlsx", ".csv"), make)


@_export("dwsim")
@click.option("--hot-molar-mass", type=float, help="In g/mol, for an oil or a stream of constant properties.")
@click.option("--cold-molar-mass", type=float, help="Likewise.")
@click.option("--live", is_flag=True, help="Run the row model in the workbook, which then needs the add-in.")
@_axes(_RANGE)
def _dwsim(
    case: Path,
    output: Path | None,
    force: bool,
    hot_molar_mass: float | None,
    cold_molar_mass: float | None,
    live: bool,
    **ranges: str | None,
) -> None:
    """A workbook of plain formulas for DWSIM's Spreadsheet unit."""
    from hp_xl.exports import dwsim, dwsim_layout, dwsim_plain

    def make(outcome: Outcome, _: Path) -> bytes:
        masses = {"hot": hot_molar_mass, "cold": cold_molar_mass}
        if live:
            _refuse_ranges(ranges, "leave out --live")
            return dwsim.dwsim_workbook(outcome, masses)
        dwsim_layout.require_exportable(exchanger_of(outcome), masses)
        table = _fitted(outcome, ranges)
        if wet := int(table.changes_phase.sum()):
            click.echo(
                f"Warning: a stream condenses or boils at {wet} of the table's {table.ranks.size} points; at and "
                "near them the workbook gives DWSIM no outlet temperatures",
                err=True,
            )
        return dwsim_plain.plain_workbook(table, masses)

    _write(case, output, force, ("-dwsim.xlsx",), make)


@_export("fmu")
@click.option("--native", is_flag=True, help="A fitted table in binaries for Windows and Linux, which need no Python.")
@_axes(_RANGE)
def _fmu(case: Path, output: Path | None, force: bool, native: bool, **ranges: str | None) -> None:
    """An FMI 2.0 co-simulation unit."""
    from hp_bridge.native_fmu import native_fmu, require_compiler
    from hp_xl.exports.fmu import fmu_bytes

    def make(outcome: Outcome, _: Path) -> bytes:
        if native:
            require_compiler()
            return native_fmu(_fitted(outcome, ranges))
        _refuse_ranges(ranges, "add --native")
        return fmu_bytes(outcome)

    _write(case, output, force, (".fmu",), make)


@_export("energyplus")
@click.option("--name", default="Heat pipes", help="Of the object, and the start of its nodes' and tables' names.")
@click.option("--supply", type=click.Choice(["cold", "hot"]), default="cold", help="The duct of the outdoor air.")
@_axes(_RANGE)
def _energyplus(case: Path, output: Path | None, force: bool, name: str, supply: str, **ranges: str | None) -> None:
    """An air-to-air heat exchanger with its curves, to paste into an EnergyPlus model."""
    from hp_bridge.energyplus import air_to_air, dry_exchanger
    from hp_xl.exports.maps import read_ranges
    from hp_xl.topics.exchanger.streams import summer_streams

    def make(outcome: Outcome, _: Path) -> bytes:
        exchanger = exchanger_of(outcome)
        spans = read_ranges(ranges, dry_exchanger(exchanger))
        made = air_to_air(exchanger, name, supply, spans, summer_streams(outcome.case))
        _say(made.description, made.warnings)
        return made.text.encode()

    _write(case, output, force, (".idf",), make)
