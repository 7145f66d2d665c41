"""The process that calculates for the add-in: a request a line on standard input, until that closes."""

import json
import math
import sys
from typing import Any

from hp_core.common.errors import InputError
from hp_xl.calls import journal
from hp_xl.calls.cells import Cell, CellError, Grid
from hp_xl.functions import CATALOGUE
from hp_xl.hosts.libreoffice.addin.link import REPLY_MARK
from hp_xl.hosts.libreoffice.arguments import is_one_cell, read_any, read_text


def calculate(request: dict[str, Any]) -> Grid:
    name, arguments = request["function"], request["arguments"]
    function = CATALOGUE.get(name)
    try:
        if function is None or len(arguments) > len(function.inputs):
            raise InputError("the LibreOffice extension is from another version of heatpipe-xl; run hpxl install")
        cells = [
            read_text(item, value, request["third"]) if place in request["as_text"] else read_any(item, value)
            for place, (item, value) in enumerate(zip(function.inputs, arguments, strict=False))
        ]
    except InputError as error:
        shown = [value[0][0] if is_one_cell(value) else value for value in arguments]
        journal.ERRORS.add(name, shown, str(error))
        return [[CellError(reason=str(error))]]
    return function.in_cells(cells)


def _for_addin(cell: Cell) -> Any:
    if isinstance(cell, CellError):
        return {"error": cell.code}
    if cell is None or isinstance(cell, str):
        return cell or ""
    return float(cell) if math.isfinite(cell) else {"error": "#NUM!"}


def main() -> None:
    replies = sys.stdout.buffer
    for line in sys.stdin.buffer:
        grid = [[_for_addin(cell) for cell in row] for row in calculate(json.loads(line))]
        # The first line break ends any unfinished line that a library has printed.
        replies.write(b"\n" + REPLY_MARK + json.dumps(grid).encode() + b"\n")
        replies.flush()


if __name__ == "__main__":
    main()
