"""`hpxl export datasheet` and `hpxl export drawing`."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from hp_core.common.cautions import collect_cautions
from hp_core.common.errors import InputError
from hp_xl.cases.outcome import Outcome, solve_file
from hp_xl.files.output import check_target, free_name, write_whole


def _options(function: Any) -> Any:
    for option in (
        click.option("--force", is_flag=True, help="Replace an existing file."),
        click.option("--units", type=click.Choice(["si", "us"], case_sensitive=False), help="By default, the case's."),
        click.option("-o", "--output", type=click.Path(path_type=Path)),
        click.argument("case", type=click.Path(path_type=Path, readable=False)),
    ):
        function = option(function)
    return function


def _write(
    case: Path, output: Path, units: str | None, force: bool, makers: dict[str, Callable[[Outcome, str], bytes]]
) -> None:
    """`makers` are by the file's ending."""
    check_target(output, overwrite=force, inputs=[case])
    if output.suffix.lower() not in makers:
        raise InputError(f"{output.name} must end in {' or '.join(makers)}")
    outcome = solve_file(case)
    system = units or outcome.system
    with collect_cautions() as unprintable:
        content = makers[output.suffix.lower()](outcome, system)
    write_whole(output, content, overwrite=force, inputs=[case])
    for line in (*outcome.remarks(system, notes=False), *(f"Warning: {warning}" for warning in unprintable)):
        click.echo(line, err=True)
    click.echo(f"{outcome.verdict(system)}\nWrote {output}")


@click.command()
@_options
def datasheet(case: Path, output: Path | None, units: str | None, force: bool) -> None:
    """One page of PDF to send to a vendor, for a pipe or an exchanger."""
    from hp_xl.exports.datasheet import datasheet_of
    from hp_xl.exports.pdf.datasheet import datasheet_pdf

    output = output or free_name(Path(f"{case.stem}-datasheet.pdf"))
    _write(
        case,
        output,
        units,
        force,
        {".pdf": lambda outcome, system: datasheet_pdf(datasheet_of(outcome, system, case.name))},
    )


@click.command()
@_options
def drawing(case: Path, output: Path | None, units: str | None, force: bool) -> None:
    """A dimensioned drawing of the case, as .svg, .dxf or .pdf."""
    from hp_xl.exports.drawing_files import dxf_bytes, svg_bytes
    from hp_xl.exports.pdf.datasheet import drawing_pdf
    from hp_xl.sheets.content import Front, front_of
    from hp_xl.sheets.drawings import DRAWINGS, drawing_of
    from hp_xl.sheets.drawings.views import Drawing

    def drawn(outcome: Outcome, system: str) -> tuple[Drawing, Front]:
        found = drawing_of(outcome, system)
        if found is None and outcome.kind.name in DRAWINGS:
            raise InputError("this case has no sizes to draw; describe it by its pipes or tubes")
        if found is None:
            raise InputError(f"a drawing is for the kinds {', '.join(DRAWINGS)}; this case is {outcome.kind.name}")
        return found, front_of(outcome, system, case.name)

    makers: dict[str, Callable[[Outcome, str], bytes]] = {
        ".svg": lambda outcome, system: svg_bytes(*drawn(outcome, system)),
        ".dxf": lambda outcome, system: dxf_bytes(*drawn(outcome, system)),
        ".pdf": lambda outcome, system: drawing_pdf(drawn(outcome, system)[1]),
    }
    _write(case, output or free_name(Path(f"{case.stem}-drawing.svg")), units, force, makers)
