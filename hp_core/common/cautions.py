"""Warnings that travel with a result: a correlation outside its range, an estimated property.

They are gathered by context rather than returned, so that one raised deep in a property model
reaches the report without every formula on the way having to pass it up.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar, Token

from hp_core.common.errors import fill_first
from hp_core.common.numerics import Mask, Real, anywhere

_listener: ContextVar[list[str] | None] = ContextVar("cautions", default=None)


class Unsafe(str):
    """A warning that a correlation is used where it is known to err on the unsafe side. It bars a plain PASS."""


def caution(when: Mask, message: str, **values: tuple[Real, str]) -> None:
    """Record `message` once if `when` holds anywhere; {name} shows the first such element."""
    if when is False:
        return
    heard = _listener.get()
    if heard is None or not anywhere(when):
        return
    if values:
        message = type(message)(fill_first(message, values, when))
    if message not in heard:
        heard.append(message)


def listening() -> bool:
    """Whether a warning would be heard, for one that is costly to work out."""
    return _listener.get() is not None


class collect_cautions:
    """Gather the warnings raised inside a `with` block. An outer block does not hear them.

    >>> with collect_cautions() as heard:
    ...     caution(True, "the film's Reynolds number is {re}", re=(12.0, ""))
    >>> heard
    ["the film's Reynolds number is 12"]
    """

    _token: Token[list[str] | None]

    def __enter__(self) -> list[str]:
        heard: list[str] = []
        self._token = _listener.set(heard)
        return heard

    def __exit__(self, *exception: object) -> None:
        _listener.reset(self._token)


@contextmanager
def silenced() -> Iterator[None]:
    """For a solver's trial points and a chart's sweep, whose warnings are not the answer's."""
    token = _listener.set(None)
    try:
        yield
    finally:
        _listener.reset(token)
