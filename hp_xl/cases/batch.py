"""Many cases, where a bad one does not stop the rest."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from hp_core.common.errors import InputError
from hp_xl.cases.locate import Block
from hp_xl.cases.outcome import Outcome, solve_block
from hp_xl.cases.reader import blocks_in_file


@dataclass
class Run:
    """One case, or one file that could not be read. After `solve` it has an outcome or an error."""

    title: str
    source: Path
    block: Block | None = None
    outcome: Outcome | None = None
    error: str = ""
    report: str = ""  # the name of its own report, once written

    def solve(self) -> None:
        if self.block is None:
            return
        try:
            self.outcome = solve_block(self.block)
        except InputError as error:
            self.error = str(error)


def gather(paths: Sequence[Path]) -> list[Run]:
    runs = []
    for path in paths:
        try:
            blocks = blocks_in_file(path)
        except InputError as error:
            runs.append(Run(path.name, path, error=str(error)))
            continue
        for block in blocks:
            title = block.title if block.in_table else path.name if len(blocks) == 1 else f"{path.name} {block.title}"
            runs.append(Run(title, path, block))
    return runs
