"""All the problems of a file, gathered so that they can be mended in one go."""

from collections.abc import Iterator
from contextlib import contextmanager

from hp_core.common.errors import InputError
from hp_core.common.words import joined

_MOST_SHOWN = 40


class Problems:
    def __init__(self) -> None:
        self._found: list[str] = []
        self._cells: list[str] = []

    def add(self, address: str, message: str, also: str = "") -> None:
        """An address may go on after a comma, as in "B7, data row 2". `also` is another cell that is at fault."""
        self._cells += [each.partition(",")[0] for each in (address, also) if each]
        self._found.append(joined(": ", (address, message)) if address else message)
        if len(self._found) > _MOST_SHOWN:
            self._found[-1] = "and perhaps more: checking stopped here"
            self.raise_if_any()

    @contextmanager
    def at(self, address: str) -> Iterator[None]:
        """Note an InputError raised in the block, and go on."""
        try:
            yield
        except _Several as error:
            self._cells += () if address else error.cells
            for message in error.messages:
                self.add(address, message)
        except InputError as error:
            self.add(address, error.words)

    def raise_if_any(self) -> None:
        if self._found:
            raise _Several(self._found, self._cells)


class _Several(InputError):
    def __init__(self, messages: list[str], cells: list[str]):
        lines = messages if len(messages) == 1 else [f"{len(messages)} problems:", *messages]
        super().__init__(joined("\n  ", lines))
        self.messages, self.cells = messages, tuple(dict.fromkeys(cells))
