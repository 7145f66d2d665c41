"""The kinds that a case may have. The topics declare them, and hp_xl/__init__.py hands them down."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from hp_core.common.names import Names

if TYPE_CHECKING:
    from hp_xl.cases.kind import Kind


class KnownKinds:
    """Reads as `hp_xl.kinds.KINDS` does, but loads no kind until one is asked for."""

    load: Callable[[], Names["Kind"]]

    @cached_property
    def _kinds(self) -> Names["Kind"]:
        return self.load()

    @property
    def items(self) -> dict[str, "Kind"]:
        return self._kinds.items

    def get(self, text: str) -> "Kind | None":
        return self._kinds.get(text)

    def __getitem__(self, text: str) -> "Kind":
        return self._kinds[text]


KINDS = KnownKinds()
