"""What a release promises, as lines of "what: its names".

To record a release, run `python -m tests.released.listing FOLDER` in its checkout, and copy its templates there.
"""

import ast
import inspect
import sys
import warnings
from functools import cached_property
from importlib import import_module
from pathlib import Path

import click

PACKAGES = ("hp_bridge", "hp_core", "hp_xl")


def parsed(lines):
    return {what: names.split() for what, _, names in (line.partition(":") for line in lines)}


def flags(command, path):
    yield f"{' '.join(path)}: {' '.join(option for parameter in command.params for option in parameter.opts)}"
    if isinstance(command, click.Group):
        for name in command.list_commands(None):
            yield from flags(command.get_command(None, name), [*path, name])


def public_names():
    """Of the functions, the kinds and the command."""
    for function in import_module("hp_xl.functions").CATALOGUE.values():
        yield f"{function.name}: {' '.join(item.name + '?' * (not item.required) for item in function.inputs)}"
    for kind in import_module("hp_xl.kinds").KINDS.items.values():
        yield f"{kind.name} labels: {' '.join(kind.inputs)}"
        yield f"{kind.name} results: {' '.join(kind.results)}"
        for table in kind.tables:
            yield f"{kind.name} table {table.name}: {' '.join(column.name for column in table.columns)}"
    yield from flags(import_module("hp_xl.cli").hpxl, ["hpxl"])


def arguments(function):
    """Each with ? if it is optional, after = if it must be named, and after * or ** if it gathers the rest."""
    marks = {"VAR_POSITIONAL": "*", "VAR_KEYWORD": "**", "KEYWORD_ONLY": "="}
    return [
        marks.get(each.kind.name, "") + name + "?" * (each.default is not each.empty)
        for name, each in inspect.signature(function).parameters.items()
    ]


def _declared(source):
    """The names that a module defines, or imports in order to pass them on."""
    for node in ast.parse(source).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.ImportFrom):
            yield from (alias.name for alias in node.names if alias.asname == alias.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign) and node.value is not None:
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            yield from (each.id for target in targets for each in ast.walk(target) if _is_stored(each))


def _is_stored(node):
    return isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)


def modules():
    """Each module that imports here, with its names."""
    for package in PACKAGES:
        folder = Path(import_module(package).__file__).parent
        for path in sorted(folder.rglob("*.py")):
            name = ".".join(path.relative_to(folder.parent).with_suffix("").parts).removesuffix(".__init__")
            try:
                module = import_module(name)
            except ImportError:  # it runs only inside LibreOffice
                continue
            names = [*_declared(path.read_bytes()), *vars(module).get("__all__", ())]
            yield module, [each for each in dict.fromkeys(names) if not each.startswith("_")]


def signatures(module, names):
    """Of the functions and classes that it defines. A class's members follow it, and a property has only a dot."""
    for name in names:
        value, path = getattr(module, name), f"{module.__name__} {name}"
        if not (inspect.isfunction(value) or inspect.isclass(value)) or value.__module__ != module.__name__:
            continue
        if inspect.isfunction(value) or {"__init__", "__new__"} & set(vars(value)):
            yield f"{path}: {' '.join(arguments(value))}"
        for member, held in vars(value).items() if inspect.isclass(value) else ():
            if member.startswith("_"):
                continue
            if isinstance(held, property | cached_property):
                yield f"{path}.{member}: ."
            elif inspect.isfunction(held) or isinstance(held, classmethod | staticmethod):
                yield f"{path}.{member}: {' '.join(arguments(getattr(value, member)))}"


def record(folder):
    with warnings.catch_warnings(action="ignore"):
        found = list(modules())
    files = {
        "names.txt": public_names(),
        "modules.txt": (f"{module.__name__}: {' '.join(names)}" for module, names in found),
        "signatures.txt": (line for each in found for line in signatures(*each)),
    }
    folder.mkdir(exist_ok=True)
    for name, lines in files.items():
        (folder / name).write_text("".join(f"{line.rstrip()}\n" for line in lines), encoding="utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]))
