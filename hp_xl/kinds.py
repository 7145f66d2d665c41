"""The kinds of case that the topics declare."""

from importlib import import_module

from hp_core.common.names import Names
from hp_xl.cases.kind import Kind
from hp_xl.moves import keep_old_paths
from hp_xl.topics import modules_named

_DECLARED: list[Kind] = sorted((import_module(name).KIND for name in modules_named("kind")), key=lambda kind: kind.name)

KINDS = Names(
    "kind",
    {kind.name: kind for kind in _DECLARED},
    {alias: kind.name for kind in _DECLARED for alias in kind.aliases},
)

keep_old_paths(__name__)
