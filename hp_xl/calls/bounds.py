"""The most that we accept. Each is far above real use, and is checked before the work starts."""

from hp_core.common.errors import InputError

FILE_BYTES = 50_000_000
UNPACKED_BYTES = 400_000_000
FILE_CELLS = 2_000_000
ARRAY_ELEMENTS = 10_000_000


def check_cells(count: int, file_name: str) -> None:
    if count > FILE_CELLS:
        raise InputError(f"{file_name} has more than the limit of {FILE_CELLS:,} cells")
