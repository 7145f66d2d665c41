import json
import re
from pathlib import Path
from typing import Any

import click

from hp_core.common.cautions import collect_cautions
from hp_core.common.errors import InputError
from hp_core.common.progress import tracked
from hp_xl.cases.batch import Run, gather
from hp_xl.cases.kind import FINDINGS, in_unit
from hp_xl.cases.outcome import Outcome
from hp_xl.commands import BAD_INPUT
from hp_xl.files.output import check_target, free_name, write_whole
from hp_xl.units.wording import in_system


@click.command()
@click.argument("files", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False))
@click.option("-o", "--output", type=click.Path(path_type=Path), help="The report, or the summary of many cases.")
@click.option("--json", "as_json", is_flag=True, help="Print the results in cell units; write a file only with -o.")
@click.option("--tables", is_flag=True, help="With --json, print the case's tables too.")
@click.option("--units", type=click.Choice(["si", "us"], case_sensitive=False), help="By default, the case's.")
@click.option("--each", type=click.Path(path_type=Path), help="With many cases, a folder for each one's own report.")
@click.option("--force", is_flag=True, help="Replace an existing file.")
def command(
    files: tuple[Path, ...],
    output: Path | None,
    as_json: bool,
    tables: bool,
    units: str | None,
    each: Path | None,
    force: bool,
) -> None:
    """Make a report from a case (.xlsx or .csv): a workbook, or with -o NAME.pdf a PDF.

    Several files, or a table with one case a row, give a summary of all the cases. Without -o the
    workbook is NAME-report.xlsx in the current folder, numbered if that name is taken.
    """
    ending = output.suffix.lower() if output else ".xlsx"
    if output:
        if ending not in (".xlsx", ".pdf"):
            check_target(output, overwrite=True, inputs=files)
            raise InputError(f"the report is a workbook or a PDF, so {output.name} must end in .xlsx or .pdf")
        force = force or (ending == ".xlsx" and _is_untouched_report(output))
        check_target(output, overwrite=force, inputs=files)
    runs = gather(files)
    blocks = [run.block for run in runs if run.block]
    inputs = [*files, *(b.folder / str(b.data_file.value).strip() for b in blocks if b.folder and b.data_file)]
    many = len(runs) > 1 or bool(each) or any(run.block and run.block.in_table for run in runs)
    if many:
        _solve_all(runs, each, units, ending)
    else:
        runs[0].solve()
        if runs[0].outcome is None:
            raise InputError(runs[0].error if runs[0].block is None else f"{files[0].name}: {runs[0].error}")
    if output or not as_json:
        output = output or free_name(Path(f"{files[0].stem if len(files) == 1 else 'cases'}-report.xlsx"))
        write_whole(output, _written(runs, many, units, ending), overwrite=force, inputs=inputs)
    if as_json:
        printed = [{"case": run.title, **_as_json(run, tables)} for run in runs] if many else _as_json(runs[0], tables)
        click.echo(json.dumps(printed, indent=2))
    else:
        _print_verdicts(runs, many, units)
        click.echo(f"Wrote {output}")
    if failed := [run for run in runs if run.outcome is None]:
        click.echo(
            f"hpxl: {len(failed)} of {len(runs)} cases have errors; first {failed[0].title}: {failed[0].error}",
            err=True,
        )
        raise SystemExit(BAD_INPUT)


def _is_untouched_report(path: Path) -> bool:
    """A report that nobody has saved since we wrote it holds no one's work."""
    from hp_xl.sheets.report import UNTOUCHED

    try:
        with path.open("rb") as file:
            file.seek(-len(UNTOUCHED), 2)
            return file.read() == UNTOUCHED
    except OSError:
        return False


def _solve_all(runs: list[Run], folder: Path | None, units: str | None, ending: str) -> None:
    if folder:
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
    for number, run in enumerate(tracked(runs, "Cases"), 1):
        run.solve()
        if folder and run.outcome:
            stem = re.sub(r"[^\w-]+", "-", run.title.removesuffix(run.source.suffix))[:60].strip("-")
            path = free_name(folder / f"{stem or number}-report{ending}")
            write_whole(path, _written([run], False, units, ending))
            run.report = path.name


def _written(runs: list[Run], many: bool, units: str | None, ending: str) -> bytes:
    """Cases that ask for different units are summed up in SI."""
    if ending == ".pdf":
        from hp_xl.exports.pdf.report import report_pdf as report
        from hp_xl.exports.pdf.report import summary_pdf as summary
    else:
        from hp_xl.sheets.report import report_bytes as report
        from hp_xl.sheets.summary import summary_bytes as summary

    asked = {run.outcome.system for run in runs if run.outcome}
    system, outcome = units or (asked.pop() if len(asked) == 1 else "si"), runs[0].outcome
    with collect_cautions() as unprintable:
        content = summary(runs, system) if many or outcome is None else report(outcome, system, runs[0].source.name)
    for warning in unprintable:
        click.echo(f"Warning: {warning}", err=True)
    return content


def _as_json(run: Run, tables: bool) -> dict[str, Any]:
    outcome: Outcome | None = run.outcome
    if outcome is None:
        return {"error": run.error}
    printed: dict[str, Any] = {"kind": outcome.kind.name, "results": outcome.results()}
    printed["warnings"] = [in_system(each, outcome.system) for each in outcome.warnings]
    printed["findings"] = outcome.rows(FINDINGS)
    printed["remedies"] = [{"set": trial.entries, "status": trial.status} for trial in outcome.remedies]
    if tables:
        printed["tables"] = {
            table.name: [{name: in_unit(value, table.column[name]) for name, value in row.items()} for row in rows]
            for table in outcome.kind.tables
            if (rows := outcome.rows(table))
        }
    return printed


def _print_verdicts(runs: list[Run], many: bool, units: str | None) -> None:
    for run in runs:
        words = run.outcome.verdict(units) if run.outcome else f"ERROR: {run.error}"
        click.echo(f"{run.title}: {words}" if many else words)
        if run.outcome and not many:
            for line in run.outcome.remarks(units):
                click.echo(line)
