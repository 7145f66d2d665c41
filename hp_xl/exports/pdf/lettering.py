"""Fonts for any script: finding one for each character, measuring text and breaking it into lines."""

import os
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from fontTools.ttLib import TTLibError

from hp_core.common.cautions import caution
from hp_xl.sheets.figure import POINT
from hp_xl.sheets.fonts import BOLD, REGULAR, SPARES, font_bytes

FONT_SETTING = "HPXL_FONT"
_WINDOWS_FONTS = ("msyh.ttc", "YuGothR.ttc", "malgun.ttf", "Nirmala.ttf", "Nirmala.ttc", "LeelawUI.ttf", "mmrtext.ttf")
_OTHER_FONTS = (
    "/System/Library/Fonts/Supplemental/Arial Unicode.ttf",
    "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc",
    "/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf",
    "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
)
_CONTROLS = re.compile("[\0-\t\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# Scripts whose letters join, stack or run from the right, and loose accents.
NEEDS_SHAPING = re.compile("[\u0300-\u036f\u0590-\u109f\u1780-\u18af\ufb1d-\ufdff\ufe70-\ufefc]")


class Lettering:
    """The fonts of one document. A spare one is loaded only when a character needs it."""

    def __init__(self, pdf: Any, folder: Path):
        self._pdf, self._folder = pdf, folder
        pdf.add_font("text", "", self._unpacked(REGULAR))
        pdf.add_font("text", "B", self._unpacked(BOLD))
        self._spares: list[str] = []
        self._untried = self._candidates()
        self._widths: dict[bool, dict[str, float]] = {False: {}, True: {}}
        self._missing: dict[str, None] = {}

    def _unpacked(self, code: str) -> Path:
        path = self._folder / f"{code}.ttf"
        path.write_bytes(font_bytes(code))
        return path

    def _candidates(self) -> Iterator[Path]:
        yield from map(self._unpacked, SPARES)
        windows = Path(os.environ.get("WINDIR", "C:/Windows"), "Fonts")
        paths = Path(os.environ.get(FONT_SETTING, "")), *(windows / name for name in _WINDOWS_FONTS)
        yield from (path for path in (*paths, *map(Path, _OTHER_FONTS)) if path.is_file())

    def _font_with(self, character: str, bold: bool = False) -> Any:
        while True:
            for name in ("textB" if bold else "text", *self._spares):
                if ord(character) in self._pdf.fonts[name].cmap:
                    return self._pdf.fonts[name]
            if (path := next(self._untried, None)) is None:
                return None
            with suppress(TTLibError, ValueError, OSError):  # not a font that we can use; the warning follows
                self._pdf.add_font(name := f"spare{len(self._spares)}", "", path)
                self._spares.append(name)
                self._pdf.set_fallback_fonts(self._spares, exact_match=False)

    def printable(self, text: str) -> str:
        """A character that no font has is written as its code, and noted."""
        text = _CONTROLS.sub(" ", text)
        if text.isascii():
            return text
        for character in dict.fromkeys(text):
            if character != "\n" and self._font_with(character) is None:
                unseen = unicodedata.category(character) == "Cf" or "\ufe00" <= character <= "\ufe0f"
                text = text.replace(character, "" if unseen else f"[U+{ord(character):04X}]")
                self._missing |= {} if unseen else {character: None}
        return text

    def warn_of_missing(self) -> None:
        names = [f"U+{ord(each):04X} {unicodedata.name(each, 'unnamed')}" for each in self._missing]
        listed = ", ".join(names[:8]) + f" and {len(names) - 8} more" * (len(names) > 8)
        caution(
            bool(names),
            f"no font here has {listed}, so the PDF shows the code in its place; "
            f"set {FONT_SETTING} to the file of a font that has it",
            "missing-font",
        )

    def width(self, text: str, size: float, bold: bool = False) -> float:
        known = self._widths[bold]
        for character in set(text) - known.keys():
            font = self._font_with(character, bold)
            mark = font is None or unicodedata.category(character) == "Mn"
            known[character] = 0.0 if mark else font.cw[ord(character)] / 1000
        return sum(map(known.__getitem__, text)) * size * POINT

    def lines(self, text: str, room: float, size: float, bold: bool = False) -> list[str]:
        """Broken at spaces, or between letters where a word is longer than the line."""
        lines = []
        for paragraph in self.printable(text).split("\n"):
            line = ""
            for word in paragraph.split(" "):
                if line and self.width(f"{line} {word}", size, bold) > room:
                    lines.append(line)
                    line = ""
                line = f"{line} {word}" if line else word
                while len(line) > 1 and self.width(line[:400], size, bold) > room:
                    cut = next(n for n in range(2, len(line) + 1) if self.width(line[:n], size, bold) > room) - 1
                    lines.append(line[:cut])
                    line = line[cut:]
            lines.append(line)
        return lines
