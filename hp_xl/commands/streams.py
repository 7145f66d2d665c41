from pathlib import Path

import click

from hp_core.common.cautions import collect_cautions
from hp_core.common.errors import InputError
from hp_xl.cases.outcome import only_block, solve_range
from hp_xl.cases.reader import blocks_in_file
from hp_xl.files.csv_output import case_csv
from hp_xl.files.output import check_target, free_name, write_whole
from hp_xl.files.tables import TableFile
from hp_xl.topics.simulators.stream_filling import filled_case


@click.command()
@click.argument("table", type=click.Path(path_type=Path, readable=False))
@click.argument("case", type=click.Path(path_type=Path, readable=False))
@click.option("--hot", help="The hot stream's name in the table.")
@click.option("--cold", help="The cold stream's name in the table.")
@click.option("--keep-composition", is_flag=True, help="Take only temperature, pressure and flow from the table.")
@click.option("-o", "--output", type=click.Path(path_type=Path), help="The new case, .xlsx or .csv.")
@click.option("--force", is_flag=True, help="Replace an existing file.")
def command(
    table: Path, case: Path, hot: str | None, cold: str | None, keep_composition: bool, output: Path | None, force: bool
) -> None:
    """Fill a case's streams from a stream table saved from Aspen Plus, HYSYS or DWSIM.

    The case itself is left alone. The new one is CASE-streams.xlsx or .csv unless -o is given.
    """
    output = output or free_name(Path(f"{case.stem}-streams{'.csv' if case.suffix.lower() == '.csv' else '.xlsx'}"))
    check_target(output, overwrite=force, inputs=[table, case])
    if output.suffix.lower() not in (".xlsx", ".csv"):
        raise InputError(f"{output.name} must end in .xlsx or .csv")
    block = only_block(blocks_in_file(case), case.name)
    with collect_cautions() as warnings:
        filled = filled_case(block, TableFile(table).calculated(), {"hot": hot, "cold": cold}, not keep_composition)
    for warning in warnings:
        click.echo(f"Warning: {warning}", err=True)
    try:
        outcome = solve_range(filled.example_rows())
        verdict = "\n".join([outcome.verdict(), *outcome.remarks(notes=False)])
    except InputError as error:
        verdict = f"The new case needs attention: {error}"
    if output.suffix.lower() == ".csv":
        content = case_csv(filled.example_rows())
    else:
        from hp_xl.sheets.template import template_with_values

        content = template_with_values(filled)
    write_whole(output, content, overwrite=force, inputs=[table, case])
    click.echo(f"{verdict}\nWrote {output}")
