"""A workbook's XML, edited as text.

A round trip through an XML library renames namespace prefixes that Excel refers to by name, and one
through a workbook library drops what it does not know. Editing in place keeps every other byte.
"""

import codecs
import html
import posixpath
import re
from dataclasses import dataclass
from urllib.parse import unquote
from xml.parsers import expat

from hp_core.common.errors import InputError

ADD_IN_FILE = "heatpipe_xl.xlam"  # the name by which a workbook links to our Excel add-in
WORKBOOK = "xl/workbook.xml"
PREFIX = r"(?:[\w.\-]+:)?"
ATTRIBUTES = r"""(?:\s+[\w:.\-]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*"""

_ATTRIBUTE = re.compile(r"""([\w:.\-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def element(name: str) -> re.Pattern[str]:
    """Matches an element that does not nest, as the groups tag, attributes and body (None if it has none)."""
    return re.compile(rf"<(?P<tag>{PREFIX}{name})(?P<attributes>{ATTRIBUTES})(?:/>|>(?P<body>.*?)</(?P=tag)\s*>)", re.S)


def attributes_of(text: str) -> dict[str, str]:
    return {name: html.unescape(double or single) for name, double, single in _ATTRIBUTE.findall(text)}


def with_attribute(text: str, name: str, value: str | None) -> str:
    """The attributes `text` with one of them set, or removed if `value` is None."""
    if name in text:
        text = re.sub(rf"""\s+{name}\s*=\s*(?:"[^"]*"|'[^']*')""", "", text)
    return text if value is None else f'{text.rstrip()} {name}="{value}"'


def with_body(match: re.Match[str], body: str) -> str:
    """The element that `element` matched, holding `body`."""
    return f"<{match['tag']}{match['attributes']}>{body}</{match['tag']}>"


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def escape_value(text: str) -> str:
    """A cell's text. Characters that XML cannot hold take the file format's own _xHHHH_ form."""
    return escape(_NOT_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", text))


@dataclass(frozen=True)
class Relationship:
    kind: str
    target: str  # a part's path, or an outside address


class Package:
    """The parts of one workbook. `name` is for messages."""

    def __init__(self, parts: dict[str, bytes], name: str):
        self.parts = parts
        self.name = name

    def damaged(self, why: str) -> InputError:
        return InputError(f"{self.name} is damaged: {why}")

    def read(self, path: str) -> str:
        if path not in self.parts:
            raise self.damaged(f"it has no {path}")
        content = self.parts[path]
        declared = re.match(rb"""<\?xml[^>]*encoding=["']([\w\-]+)""", content)
        wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        try:
            text = content.decode("utf-16" if wide else declared[1].decode() if declared else "utf-8-sig")
            text = re.sub(r"""\A(<\?xml[^>]*encoding=["'])(?!(?i:utf-8))[\w\-]+""", r"\1UTF-8", text)
            expat.ParserCreate().Parse(text, True)
        except (ValueError, LookupError, expat.ExpatError):
            raise self.damaged(f"{path} is not well-formed XML") from None
        if "<![CDATA[" in text or "<!--" in text:
            text = re.sub(r"<!\[CDATA\[(.*?)\]\]>|<!--.*?-->", lambda match: escape(match[1] or ""), text, flags=re.S)
        return text

    def write(self, path: str, text: str) -> None:
        self.parts[path] = text.encode()

    def relationships(self, path: str) -> dict[str, Relationship]:
        """What the part at `path` refers to, by id."""
        if relationships_path(path) not in self.parts:
            return {}
        found = {}
        for match in element("Relationship").finditer(self.read(relationships_path(path))):
            given = attributes_of(match["attributes"])
            target = given.get("Target", "")
            if given.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", posixpath.dirname(path), target)).lstrip("/")
                target = target if target in self.parts else unquote(target)
            found[given.get("Id", "")] = Relationship(given.get("Type", "").rpartition("/")[2], target)
        return found


def relationships_path(path: str) -> str:
    folder, name = posixpath.split(path)
    return f"{folder}/_rels/{name}.rels"


def relationship_id(attributes: dict[str, str]) -> str:
    return next((value for name, value in attributes.items() if name.endswith(":id")), "")
