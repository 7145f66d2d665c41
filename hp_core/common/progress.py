"""Long work says how far it has got. Nothing is shown unless a watcher is set, as `hpxl` does on a terminal."""

from collections.abc import Callable, Iterable, Iterator, Sized
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from typing import TypeAlias, TypeVar

T = TypeVar("T")
# The block in which some work is done. It gives what to call after each step.
Work: TypeAlias = AbstractContextManager[Callable[[], None]]
# It takes the work's name, and the number of its steps if that is known.
Watcher: TypeAlias = Callable[[str, int | None], Work]

_watcher: ContextVar[Watcher | None] = ContextVar("progress", default=None)


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def working(name: str, steps: int | None = None) -> Work:
    watcher = _watcher.get()
    return watcher(name, steps) if watcher else nullcontext(lambda: None)


def tracked(items: Iterable[T], name: str, steps: int | None = None) -> Iterator[T]:
    with working(name, len(items) if isinstance(items, Sized) else steps) as advance:
        for item in items:
            yield item
            advance()
