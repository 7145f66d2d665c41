"""The per-user folder that holds fitted fluids and streams' properties. Everything in it can be made again."""

import hashlib
import json
import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from hp_core.common.progress import working

_PREFIX = "hpxl-fluid-"
_STATE_PREFIX = f"{_PREFIX}state-"
_MOST_STATES = 400
_MOST_BYTES = 2_000_000
# No folder, no home, no platformdirs or no permission: each only means working without a cache.
_UNUSABLE = (OSError, ValueError, RuntimeError, ImportError)


def cache_folder() -> Path:
    """The environment variable HPXL_CACHE, or else the system's place for this user's caches."""
    if chosen := os.environ.get("HPXL_CACHE"):
        return Path(chosen)
    from platformdirs import user_cache_path

    return user_cache_path("heatpipe-xl", appauthor=False)


def clear_cache() -> None:
    """Delete our files, and the folder if that empties it. HPXL_CACHE may name a folder that holds others."""
    folder = cache_folder()
    for path in folder.glob(f"{_PREFIX}*"):
        with suppress(OSError):
            path.unlink()
    with suppress(OSError):
        folder.rmdir()


def remembered(entry: str, make: Callable[[], Any], one_state: bool = False) -> Any:
    """What `make` returns (anything JSON can hold), from the cache if a sound copy is there.

    A file opens with a checksum of its contents, its entry's name and the versions that made it,
    so one that is damaged, renamed or from another installation is made again.
    Entries for `one_state`, such as a pressure, have no end, so only the newest of them are kept.
    """
    key = f"{entry}\n{_versions()}\n".encode()
    file_name = (_STATE_PREFIX if one_state else _PREFIX) + _checksum(key)[:24].decode()
    with suppress(*_UNUSABLE):
        path = cache_folder() / file_name
        if path.is_file() and path.stat().st_size <= _MOST_BYTES:
            checksum, _, content = path.read_bytes().partition(b"\n")
            if checksum == _checksum(key + content):
                return json.loads(content)
    with working("Reading properties from CoolProp" if one_state else f"First use: reading {entry} from CoolProp"):
        content = json.dumps(make()).encode()
    with suppress(*_UNUSABLE):
        _write_whole(cache_folder() / file_name, _checksum(key + content) + b"\n" + content)
        if one_state:
            _forget_old_states()
    return json.loads(content)


def _forget_old_states() -> None:
    with os.scandir(cache_folder()) as entries:
        states = [entry for entry in entries if entry.name.startswith(_STATE_PREFIX)]
    if len(states) > _MOST_STATES:
        for entry in sorted(states, key=lambda entry: entry.stat().st_mtime_ns)[: -_MOST_STATES // 2]:
            Path(entry).unlink(missing_ok=True)


def _checksum(content: bytes) -> bytes:
    return hashlib.sha256(content).hexdigest().encode()


def _write_whole(path: Path, content: bytes) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    draft = path.with_name(f"{path.name}.{os.urandom(6).hex()}.part")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@cache
def _versions() -> str:
    """Those of the libraries, found without importing them, and of our own fitting code."""
    from importlib import metadata

    from hp_core import __version__

    versions = [__version__]
    for library in ("CoolProp", "thermo", "chemicals"):
        with suppress(metadata.PackageNotFoundError):
            versions.append(f"{library} {metadata.version(library)}")
    # An install from a repository changes the code more often than the version number.
    with suppress(OSError):
        code = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.rglob("*.py")))
        versions.append(_checksum(code).decode())
    return ", ".join(versions)
