"""Look-up of names as people type them."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Generic, TypeVar

from hp_core.common.errors import InputError

T = TypeVar("T")

_US_SPELLINGS = {"vapor": "vapour", "aluminum": "aluminium", "cesium": "caesium"}
# As a name key. One digit or letter away is another substance, not a slip of the pen.
_REFRIGERANT = re.compile(r"(r|rc|re|hfc|hfo|hcfc|hcfo|cfc|freon)\d{2,4}[a-z]{0,4}")


@lru_cache(maxsize=4096)
def name_key(text: str) -> str:
    """A name without its letter case, spacing, punctuation or US spelling.

    >>> name_key(" Vapor_Pressure: ") == name_key("vapour pressure")
    True
    """
    key = re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())
    for american, british in _US_SPELLINGS.items():
        key = key.replace(american, british)
    return key


def quoted(text: object) -> str:
    """A user's text, short enough and on one line for a message."""
    line = " ".join(str(text).split())
    return f'"{line}"' if len(line) <= 60 else f'"{line[:57]}..."'


def is_refrigerant(text: str) -> bool:
    """Whether it is written as a refrigerant's number.

    >>> is_refrigerant("R-1234ze(E)"), is_refrigerant("water"), is_refrigerant("304")
    (True, False, False)
    """
    return bool(_REFRIGERANT.fullmatch(name_key(text)))


def nearest(text: str, names: Iterable[str], cutoff: float = 0.7) -> str | None:
    by_key = {name_key(name): name for name in names}
    by_key = {key: name for key, name in by_key.items() if key == name_key(text) or not is_refrigerant(name)}
    matches = difflib.get_close_matches(name_key(text[:200]), by_key, n=1, cutoff=cutoff)
    return by_key[matches[0]] if matches else None


def unknown_name(what: str, text: str, names: Iterable[str]) -> InputError:
    """The error for a name that is not among `names`, with the nearest one that is."""
    names = list(dict.fromkeys(names))
    message = f"{what} {quoted(text)} is not known"
    if is_refrigerant(text) and any(map(is_refrigerant, names)):
        return InputError(f"{message}; check its number, since a refrigerant with a like number is another substance")
    guess = nearest(text, names)
    if guess:
        message += f'; did you mean "{guess}"?'
    if len(names) <= 16 or not guess:
        message += " Choose from " if guess else "; choose from "
        message += ", ".join(names[:24]) + (", ..." if len(names) > 24 else "")
    return InputError(message)


class Names(Generic[T]):
    """Things found by name or alias, however it is typed. `what` names the argument in errors."""

    def __init__(self, what: str, items: Mapping[str, T], aliases: Mapping[str, str] | None = None):
        self.what = what
        self.items = dict(items)
        self._by_key = {name_key(alias): items[name] for alias, name in (aliases or {}).items()}
        self._by_key.update({name_key(name): item for name, item in items.items()})

    def get(self, text: str) -> T | None:
        return self._by_key.get(name_key(text))

    def __getitem__(self, text: str) -> T:
        try:
            return self._by_key[name_key(text)]
        except KeyError:
            raise unknown_name(self.what, text, self.items) from None


def options(what: str, *names: str, aliases: Mapping[str, str] | None = None) -> Names[str]:
    """A closed list of words, such as the methods of a function.

    >>> options("method", "levy", "busse")[" Busse"]
    'busse'
    """
    return Names(what, {name: name for name in names}, aliases)
