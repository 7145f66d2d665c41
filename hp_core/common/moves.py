"""The table of what has moved since a release. An old path gives the same thing, with a DeprecationWarning."""

import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType
from typing import Any

_FOLDERS = {  # from, to: the modules
    ("", "common."): "accuracy bessel cautions constants errors findings names numerics progress references splines",
    ("", "container."): "compatibility envelope proof section",
    ("", "pipe."): "bounds governing vapour",
    ("", "properties."): "operating_range",
    ("", "surfaces."): "vibration",
    ("exchanger.", "surfaces."): "accuracy_coils banks fins plate_fins tube_flow",
    ("exchanger.", "two_stream."): "effectiveness mean_difference tubular",
    ("fitting.", "wickless."): "rig",
    ("surroundings.", "surfaces."): "accuracy convection soil",
}
_PATHS = {
    **{old + name: new + name for (old, new), names in _FOLDERS.items() for name in names.split()},
    "accuracy_container": "container.accuracy",
    "accuracy_vapour": "pipe.accuracy",
    "checks": "retired.checks",
    "exchanger.advice": "retired.advice",
    "exchanger.three_fluid": "three_fluid.rating",
    "exchanger.three_fluid_tubes": "three_fluid.tubes",
    "exchanger.two_stream": "two_stream.rating",
    "surroundings": "surfaces",
}
# Each module that is gone, and the one that stands for it. hp_xl adds its own lines to both tables.
MOVES = {f"hp_core.{old}": f"hp_core.{new}" for old, new in _PATHS.items()}
# Each module that is still there, and the one that has the names which have left it.
RETIRED = {"hp_core.container": "hp_core.container.stress"} | {
    f"hp_core.{name}": "hp_core.retired.advice"
    for name in ("common.findings", "exchanger.face_flow", "exchanger.rating", "exchanger.sizing", "wicked.remedies")
}


def _moved(old: str) -> ModuleType:
    # Level 3 is the user's own line, where Python shows the warning by default.
    warnings.warn(f"{old} has moved to {MOVES[old]}", DeprecationWarning, stacklevel=3)
    module = sys.modules[old] = import_module(MOVES[old])
    parent, _, name = old.rpartition(".")
    setattr(sys.modules[parent], name, module)
    return module


class _OldPaths:
    """A finder and loader for `sys.meta_path`."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVES else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        _moved(module.__name__)


def keep_old_paths(package: str, missing: str = "module {package!r} has no attribute {name!r}") -> None:
    """Let the modules and names that have left `package` still be imported from it, and be its attributes."""

    def attribute(name: str) -> Any:
        path = f"{package}.{name}"
        if path in MOVES:
            return _moved(path)
        if name.isidentifier() and not name.startswith("_"):
            # Importing one module used to bring others, such as hp_xl.kinds, that now load later.
            if find_spec(path):
                return import_module(path)
            if package in RETIRED and hasattr(home := import_module(RETIRED[package]), name):
                warnings.warn(f"{path} has moved to {home.__name__}", DeprecationWarning, stacklevel=2)
                return getattr(home, name)
        raise AttributeError(missing.format(package=package, name=name))

    names = vars(sys.modules[package])
    names["__getattr__"] = attribute
    names.setdefault("__path__", [])  # Python looks for a module only under a package


# First, or a module under a package's old path would be found on disk and loaded a second time.
sys.meta_path.insert(0, _OldPaths())
