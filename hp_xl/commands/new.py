from pathlib import Path

import click

from hp_core.common.errors import InputError
from hp_xl.cases.conversion import in_units
from hp_xl.cases.kind import Kind
from hp_xl.files.csv_output import case_csv
from hp_xl.files.output import check_target, write_whole
from hp_xl.hosts.naming import named_for, program_option
from hp_xl.kinds import KINDS
from hp_xl.shipped import shipped_template


def _built(kind: Kind) -> bytes:
    from hp_xl.sheets.template import template_with_values  # slow to import, and the shipped templates need none of it

    return template_with_values(kind)


def _listing() -> str:
    lines = [
        f"{name}: {', '.join(example.name for example in kind.examples)}" if kind.examples else name
        for name, kind in KINDS.items.items()
    ]
    return "The kinds, and their examples:\n\n\b\n" + "\n".join(lines)


@click.command(epilog=_listing())
@click.argument("kind")
@click.argument("file", required=False, type=click.Path(path_type=Path))
@click.option("--force", is_flag=True, help="Replace an existing file.")
@click.option("--example", metavar="NAME", help="Open on this job, with the rows that it does not use folded away.")
@click.option(
    "--units",
    type=click.Choice(["si", "us"], case_sensitive=False),
    help="Convert the inputs, and show the results so.",
)
@program_option
def command(
    kind: str, file: Path | None, force: bool, example: str | None, units: str | None, program: str | None
) -> None:
    """Write a fresh template, KIND.xlsx or NAME.xlsx unless FILE is given. A FILE ending in .csv gets the case."""
    declared = KINDS[kind] if example is None else KINDS[kind].on_example(example)
    declared = in_units(declared, units or declared.system)
    file = file or Path(f"{(declared.chosen or declared).name.replace(' ', '-')}.xlsx")
    check_target(file, overwrite=force)
    if file.suffix.lower() == ".csv":
        content = case_csv(declared.example_rows())
    elif file.suffix.lower() == ".xlsx":
        content = shipped_template(declared.name).read_bytes() if declared is KINDS[kind] else _built(declared)
        content = named_for(program, content)
    else:
        raise InputError(f"{file.name} must end in .xlsx or .csv")
    write_whole(file, content, overwrite=force)
    click.echo(f"Wrote {file}")
