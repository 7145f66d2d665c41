"""Delimited text, in whatever encoding and dialect a spreadsheet or an editor saved it."""

import codecs
import csv
import io
import re

from hp_core.common.errors import InputError
from hp_xl.calls import bounds
from hp_xl.files.sheet import Sheet

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp850", "mac_roman", "cp932", "gbk", "cp949", "cp950", "cp1250")
# Outside ASCII, only the signs in units and fractions can change a result.
_SIGNS = re.compile(
    r"(?<![^\W\d])(?:[°º] ?[CFK]|℃|℉)(?!\w)|(?<=m)[²³]|(?<=ft|in)[²³]|(?<![^\W\d])[µμ](?=m|Pa)|(?<=[\d,;\t ])[¼½¾]"
    r"|(?<=\d)[°\u00a0]"
)


def decode(content: bytes, name: str) -> str:
    encoding = next((encoding for mark, encoding in _MARKED if content.startswith(mark)), None)
    if encoding is None and content[:2000].count(0) > len(content[:2000]) / 5:
        encoding = "utf-16-le" if content[1:2000:2].count(0) > content[:2000:2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        text = "\0" if encoding else _decode_code_page(content)
    if re.search("[\0-\x08\x0e-\x19]", text.rstrip("\0") or "\0"):
        raise InputError(f"{name} is damaged, or is neither a text file nor an .xlsx workbook")
    return text.lstrip("\ufeff").rstrip("\0\x1a")


def _decode_code_page(content: bytes) -> str:
    """A code page leaves no mark, so take the one under which the most units make sense."""
    words = b"".join(re.findall(rb"[\xa1-\xff]{3,}", content))
    # Thai letters start at A1, where Cyrillic has only signs.
    script = "cp874" if len(re.findall(rb"[\xa1-\xbf]", words)) > len(words) / 8 else "cp1251"
    pages = (script, *_CODE_PAGES) if words else _CODE_PAGES
    readings = []
    for page in pages:
        try:
            readings.append(content.decode(page))
        except UnicodeDecodeError:
            continue
    return max(readings, key=lambda text: len(_SIGNS.findall(text[:200_000])))


def read_text_table(content: bytes, name: str) -> Sheet:
    text = decode(content, name)
    if declared := re.match(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _delimiter(text)
    bounds.check_cells(text.count(delimiter) + max(text.count("\n"), text.count("\r")), name)
    # A space after a closing quote is harmless, but strict reading, which catches open quotes, refuses it.
    text = re.sub(f'" +(?=[{re.escape(delimiter)}\r\n]|$)', '"', text)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: list[list[str]] = []
    try:
        rows.extend(reader)
    except csv.Error as error:
        raise InputError(f"{name}, line {len(rows) + 1}: a quotation mark is out of place ({error})") from None
    return Sheet(rows, name, "text", semicolons=delimiter == ";")


def _delimiter(text: str) -> str:
    """The mark that the most lines have. A comma between digits may be a decimal one, so it does not count."""
    unquoted = re.sub(r'(?:^|(?<=[,;\t|\n\r]))"[^"]*"', "", text[:200_000])
    lines = [line for line in unquoted.splitlines() if not line.startswith("#")]
    # Nor does a tab that only pads a cell of a comma file.
    marks = {";": ";", "\t": r"(?<![,\t])\t+(?![,\t]|$)", "|": r"\|", ",": r"(?<!\d),|,(?!\d)"}
    counts = {mark: sum(bool(re.search(pattern, line)) for line in lines) for mark, pattern in marks.items()}
    return max(counts, key=counts.__getitem__) if any(counts.values()) else ","
