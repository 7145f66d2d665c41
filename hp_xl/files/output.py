"""Output is written whole or not at all, never over an input, and over another file only when asked."""

import os
import secrets
from collections.abc import Iterable
from pathlib import Path

from hp_core.common.errors import InputError


def check_target(path: Path, *, overwrite: bool = False, inputs: Iterable[Path] = ()) -> None:
    """Refuse a path that must not be written. Cheap, so call it before long work too."""
    try:
        if not path.exists():
            if not path.parent.is_dir():
                raise InputError(f"cannot write {path}: there is no folder {path.parent}")
            return
        if path.is_dir():
            raise InputError(f"cannot write {path}: it is a folder; give a file name")
        if any(source.exists() and path.samefile(source) for source in inputs):
            raise InputError(f"{path} is the input; choose another name for the output")
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from None
    if not overwrite:
        raise InputError(f"{path} already exists; choose another name, or pass --force to replace it")


def write_whole(path: Path, content: bytes, *, overwrite: bool = False, inputs: Iterable[Path] = ()) -> None:
    check_target(path, overwrite=overwrite, inputs=inputs)
    draft = path.with_name(f".hpxl-{secrets.token_hex(6)}.part")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        hint = " (is it open in another program?)" if isinstance(error, PermissionError) else ""
        raise InputError(f"cannot write {path}: {error.strerror or error}{hint}") from None
    finally:
        if draft.exists():
            draft.unlink()


def free_name(path: Path) -> Path:
    """`path`, or name-2, name-3 and so on if it is taken."""
    candidate, number = path, 1
    while candidate.exists():
        number += 1
        candidate = path.with_stem(f"{path.stem}-{number}")
    return candidate
