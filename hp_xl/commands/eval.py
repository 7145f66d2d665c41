"""hpxl eval"""

import click

from hp_core.common.cautions import collect_cautions
from hp_core.common.errors import InputError
from hp_xl.calls.cells import Cell, CellError
from hp_xl.hosts.console import piped_text


# A formula may start with a minus sign.
@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("formula")
def command(formula: str) -> None:
    """Print the value of one formula.

    For example: hpxl eval 'HP_PROP("water", "pressure", 60)'

    With - for the formula, it is read from standard input, where no shell changes its quotes.
    """
    from hp_xl.recalc import evaluate_formula

    with collect_cautions() as warnings:
        grid = evaluate_formula(piped_text() if formula == "-" else formula)
    errors = [cell for row in grid for cell in row if isinstance(cell, CellError)]
    if len(errors) == sum(map(len, grid)):
        raise InputError(errors[0].reason)
    for row in grid:
        click.echo("\t".join(map(_shown, row)))
    for message in dict.fromkeys([*(f"{e.code}: {e.reason}" for e in errors), *(f"warning: {w}" for w in warnings)]):
        click.echo(message, err=True)


def _shown(cell: Cell) -> str:
    if isinstance(cell, bool):
        return str(cell).upper()
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell or "")
