"""A composition in two columns of cells, or in a line of text."""

import re

from hp_core.common.errors import InputError
from hp_core.common.names import name_key, quoted
from hp_xl import units
from hp_xl.calls.cells import Grid, is_blank
from hp_xl.calls.inputs import Input
from hp_xl.units.quantities import read_quantity


def read_composition(cells: Grid) -> dict[str, float]:
    """Compounds and their amounts. Empty rows are passed over, and a blank amount is none."""
    amounts: dict[str, float] = {}
    for row in cells:
        if all(map(is_blank, row)):
            continue
        if len(row) != 2 or is_blank(row[0]):
            raise InputError("a composition is two columns: each compound's name, and its amount")
        name = str(row[0]).strip()
        if name in amounts:
            raise InputError(f"{quoted(name)} is in the composition twice")
        amounts[name] = Input(f"the amount of {name}", units.FRACTION, "", 0.0).read(row[1])
    return amounts


def read_shares(body: str) -> tuple[dict[str, float], bool]:
    """Compounds and their shares in a line of text, and whether it ends "by mass"."""
    parts = [part.strip() for part in re.split(r";|,(?=\s*[^\W\d])", body) if part.strip()]
    basis = name_key(parts.pop()) if parts and name_key(parts[-1]) in ("bymass", "bymoles", "byvolume") else ""
    shares: dict[str, float] = {}
    for part in parts:
        pair = re.fullmatch(r"(.+?)[\s=:]+([-+\d.,eE]+\s*(?:%|ppmv?)?)", part)
        if not pair or pair[1] in shares:
            raise InputError(f'{quoted(part)} must be a compound and its share, each compound once, as in "N2 72%"')
        number, unit = read_quantity(pair[2], units.FRACTION)
        shares[pair[1]] = float(unit.to_core(number))
    return shares, basis == "bymass"
