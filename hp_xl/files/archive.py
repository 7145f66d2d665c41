"""Opening a user's file, or zipped workbook, within the size limits and with errors in words."""

import io
import re
import zipfile
import zlib
from pathlib import Path

from hp_core.common.errors import InputError
from hp_xl.calls import bounds

ZIP_SIGNATURE = b"PK"
OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
EARLY_XLS = (b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00", b"\x09\x08")  # bare, with no OLE file
_MARKUP = re.compile(rb"<(html|table|(ss:)?workbook)\b", re.I)  # what many programs export as .xls


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder, not a file")
        with path.open("rb") as file:
            content = file.read(bounds.FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"there is no file {path}") from None
    except OSError as error:
        hint = " (is it open in another program?)" if isinstance(error, PermissionError) else ""
        raise InputError(f"cannot read {path}: {error.strerror or error}{hint}") from None
    if len(content) > bounds.FILE_BYTES:
        raise InputError(f"{path.name} is larger than the limit of {bounds.FILE_BYTES // 10**6} MB")
    if not content:
        raise InputError(f"{path.name} is empty")
    return content


def unpack_workbook(content: bytes, name: str) -> dict[str, bytes]:
    """The parts of an .xlsx or .xlsm file, by their path in the archive."""
    if content.startswith((OLE_SIGNATURE, *EARLY_XLS)):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise InputError(f"{name} is protected by a password; save a copy without one")
        raise InputError(f"{name} is in the old .xls format; save it as .xlsx")
    if _MARKUP.search(content[:4000].replace(b"\0", b"")) and name.lower().endswith(".xls"):
        raise InputError(f"{name} is a web page or XML that Excel opens as .xls; open it there and save it as .xlsx")
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            # zipfile reads no more than a member's declared size, so the declared sizes bind.
            if sum(member.file_size for member in archive.infolist()) > bounds.UNPACKED_BYTES:
                raise InputError(f"{name} unpacks to more than the limit of {bounds.UNPACKED_BYTES // 10**6} MB")
            parts = {member.filename: archive.read(member) for member in archive.infolist() if not member.is_dir()}
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError, OSError):
        raise InputError(f"{name} is damaged or is not an .xlsx workbook") from None
    if "xl/workbook.xml" not in parts:
        form = "an .ods" if "content.xml" in parts else "an .xlsb" if "xl/workbook.bin" in parts else ""
        raise InputError(f"{name} is {form} file; save it as .xlsx" if form else f"{name} is not an .xlsx workbook")
    xml_parts = [part for path, part in parts.items() if path.endswith((".xml", ".rels"))]
    # No spreadsheet program writes a DTD, and its entities can expand without bound.
    if any(b"<!DOCTYPE" in part or "<!DOCTYPE".encode("utf-16-le") in part for part in xml_parts):
        raise InputError(f"{name} holds an XML document type declaration, which no workbook needs")
    bounds.check_cells(sum(part.count(b"<c ") + part.count(b"<c>") + part.count(b":c ") for part in xml_parts), name)
    return parts


def pack_workbook(parts: dict[str, bytes], comment: bytes = b"") -> bytes:
    """The same parts always give the same bytes."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.comment = comment
        for path, part in parts.items():
            archive.writestr(zipfile.ZipInfo(path), part, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
