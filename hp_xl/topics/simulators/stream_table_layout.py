"""Where a stream's rows are in a table from Aspen Plus, HYSYS or DWSIM.

Rows are found by their labels, and tables and units by what their cells hold, never by position: the layouts are known
only from descriptions.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from hp_core.common.errors import InputError
from hp_core.common.names import name_key, quoted, unknown_name
from hp_xl import units
from hp_xl.files.sheet import Sheet, split_heading

NO_VALUE = ("***", "<empty>")  # HYSYS marks a compound that a stream lacks with stars
DIMENSIONS = {
    "temperature": units.TEMPERATURE,
    "pressure": units.PRESSURE,
    "mass flow": units.MASS_FLOW,
    "molar flow": units.MOLAR_FLOW,
}
_HEADER = re.compile(r"(material)?streams?(name|id|no|number)?|name|object")
_DESCRIPTIONS = {"description", "from", "to", "phase", "streamclass"}  # rows of words that name no stream
_UNIT_HEADERS = {"", "unit", "units"}
_LABELS = {
    "temperature": r"temp(eratur[ea]?)?",
    "pressure": r"pres(sure|sion|ion)?|druck",
    "mass flow": r"(total)?massflow(s|rate)?|massenstrom",
    "molar flow": r"(total)?mol(e|ar)flow(s|rate)?",
    "vapour fraction": r"(molar|mole|mass)?vap(our)?(phase)?(molar|mole|mass)?frac(tion)?|molarfractionvapour(phase)?",
    "mole fractions": r"mol(e|ar)frac(tion)?s?(mixture)?|compositions?",
    "mass fractions": r"massfrac(tion)?s?(mixture)?",
}
# One compound to a row: "Comp Mole Frac (Nitrogen)", or "Molar Fraction (Mixture) / Nitrogen".
_COMPOUND_ROW = re.compile(
    r"(?:master )?(?:comp )?(mole|molar|mass) frac(?:tion)?\s*"
    r"(?:\((?:mixture|overall)\)\s*[/:-]?\s*(\S.*)"
    r"|\((?!vapou?r|\w* ?liquid|solid|mixture|overall)(.+)\)"
    r"|[/:-]\s*(\S.*))",
    re.I,
)
# Aspen Plus repeats its labels for each phase, below these.
_PHASE_SECTION = re.compile(r"(vapour|liquid\d?|\w+liquid|solid)phase|(ci|nc)\w*substream")


@dataclass(frozen=True)
class Row:
    """One stream's cell in a labelled row."""

    sheet: Sheet
    index: int
    column: int
    label: str
    unit: str

    @property
    def text(self) -> str:
        return self.sheet.text(self.index, self.column)

    @property
    def address(self) -> str:
        return self.sheet.address(self.index, self.column)

    @property
    def quantity(self) -> str | None:
        return _quantity(self.label)

    @property
    def compound(self) -> tuple[str, str] | None:
        """The basis, mole or mass, and the compound, of a row whose label names both."""
        if not (match := _COMPOUND_ROW.fullmatch(self.label)):
            return None
        name = next(filter(None, match.groups()[1:])).removesuffix("()").strip()
        return "mass" if match[1].lower() == "mass" else "mole", name


class _Part(NamedTuple):
    """The rows under one header. The labels are in the first of the `columns`."""

    header: int
    rows: range
    columns: range


def stream_rows_in(sheets: Sequence[Sheet], name: str) -> list[Row]:
    """From every part of the table: a long one goes on under another header, and HYSYS's on another sheet."""
    known: list[str] = []
    parts = []
    for sheet in sheets:
        for part in _parts(sheet):
            names = _stream_names(sheet, part)
            known += names.values()
            columns = [c for c, text in names.items() if text == name]
            columns = columns or [c for c, text in names.items() if text.casefold() == name.casefold()]
            parts += [list(_rows(sheet, part, column, names)) for column in columns]
    if not known:
        raise InputError('no stream table was found: it needs the streams\' names above a row labelled "Temperature"')
    if not parts:
        raise unknown_name("the stream", name, known)
    _require_one_state(parts, name)
    return [row for rows in parts for row in rows]


def _require_one_state(parts: list[list[Row]], name: str) -> None:
    """Two runs of a flowsheet, side by side or on two sheets, have the same streams."""
    for rows in parts:  # a second table whose header was not found
        temperatures = [row for row in rows if row.quantity == "temperature"]
        if again := next((row for row in temperatures[1:] if row.unit == temperatures[0].unit), None):
            raise InputError(
                f"the stream {quoted(name)} has a temperature twice: see {temperatures[0].address} and "
                f"{again.address}; put the streams' names above each table"
            )
    for quantity in DIMENSIONS:
        found = [row for rows in parts if (row := next((r for r in rows if r.quantity == quantity and r.text), None))]
        if other := next((row for row in found if row.text != found[0].text), None):
            raise InputError(
                f"the stream {quoted(name)} is in the table twice: see {found[0].address} and {other.address}"
            )


def _parts(sheet: Sheet) -> Iterator[_Part]:
    """Tables may stand side by side, each with its own labels, and one under another."""
    labelled = [
        (r, c, quantity)
        for r, cells in enumerate(sheet.rows)
        for c, cell in enumerate(cells)
        if isinstance(cell, str)
        and ((quantity := _quantity(label := _words(sheet, r, c))) or _COMPOUND_ROW.fullmatch(label))
    ]
    if not labelled:
        return
    lefts = sorted({labelled[0][1], *(c for _, c, quantity in labelled if quantity == "temperature")})
    for left, right in pairwise([*lefts, max(map(len, sheet.rows))]):
        columns, first = range(left, right), next(r for r, c, _ in labelled if c == left)
        headers = [r for r in range(len(sheet.rows)) if _is_header(sheet, r, columns, r > first)]
        if first and (not headers or headers[0] > first):
            headers.insert(0, max(range(first), key=lambda r: len(_names(sheet, r, columns))))
        for header, end in pairwise([*headers, len(sheet.rows)]):
            yield _Part(header, range(header + 1, end), columns)


def _is_header(sheet: Sheet, row: int, columns: range, further: bool) -> bool:
    """A `further` table may begin under any label or none, in any language."""
    label, names = _words(sheet, row, columns[0]), _names(sheet, row, columns).values()
    if not names or _quantity(label) or _COMPOUND_ROW.fullmatch(label) or name_key(label) in _DESCRIPTIONS:
        return False
    if _HEADER.fullmatch(name_key(label)) or not further:
        return bool(_HEADER.fullmatch(name_key(label)))
    after_gap = not any(sheet.text(row - 1, c) for c in columns)
    worded = not any(_is_figure(name) for name in names) and not all(map(_is_unit, names))
    if not label:
        return worded or (after_gap and not all(map(_is_unit, names)))
    return worded and (after_gap or _quantity(_words(sheet, row + 1, columns[0])) is not None)


def _is_figure(text: str) -> bool:
    return text in NO_VALUE or re.fullmatch(r"[-+−]?[\d.,' ]*\d([eE][-+]?\d+)?( .*|%)?|#.*", text) is not None


def _is_unit(text: str) -> bool:
    return any(dimension.find(text) for dimension in DIMENSIONS.values())


def _rows(sheet: Sheet, part: _Part, column: int, names: dict[int, str]) -> Iterator[Row]:
    for r in part.rows:
        label = _words(sheet, r, part.columns[0])
        if _PHASE_SECTION.fullmatch(name_key(label)):
            return
        # Each stream may have a column of units of its own, so the nearest counts.
        others = sorted(
            (c for c in part.columns[1:] if c not in names and sheet.text(r, c)),
            key=lambda c: _away(c, column, part, names),
        )
        if label:
            yield Row(sheet, r, column, label, sheet.text(r, others[0]) if others else _split_label(label)[1])


def _away(unit_column: int, column: int, part: _Part, names: dict[int, str]) -> tuple[bool, int]:
    """Units stand before their streams if a column is left between the labels and the first stream."""
    before = min(names) > part.columns[0] + 1
    return (unit_column < column) != before, abs(unit_column - column)


def _names(sheet: Sheet, row: int, columns: range) -> dict[int, str]:
    texts = {c: _words(sheet, row, c) for c in range(columns[0] + 1, min(columns.stop, len(sheet.rows[row])))}
    return {c: text for c, text in texts.items() if name_key(text) not in _UNIT_HEADERS}


def _stream_names(sheet: Sheet, part: _Part) -> dict[int, str]:
    """Without the heading of a column that holds units."""
    measured = [
        (r, DIMENSIONS[q]) for r in part.rows if (q := _quantity(_words(sheet, r, part.columns[0]))) in DIMENSIONS
    ]
    return {
        c: name
        for c, name in _names(sheet, part.header, part.columns).items()
        if not any((text := sheet.text(r, c)) and not _is_figure(text) and unit.find(text) for r, unit in measured)
    }


def _words(sheet: Sheet, row: int, column: int) -> str:
    return " ".join(sheet.text(row, column).split()).rstrip(": ")


def _quantity(label: str) -> str | None:
    return _split_label(label)[0]


@lru_cache(maxsize=4096)
def _split_label(label: str) -> tuple[str | None, str]:
    """The quantity that a label names, and the unit in it.

    >>> _split_label("Temp C"), _split_label("Mass flow, kg/h"), _split_label("Pressure drop")
    (('temperature', 'C'), ('mass flow', 'kg/h'), (None, ''))
    """
    unit = _bracketed_unit(label)
    if quantity := _named(label) or (_named(split_heading(label)[0]) if unit else None):
        return quantity, unit
    for gap in re.finditer(r" in | ?[,/:] ?|[ _]", label[:40]):
        quantity, after = _named(label[: gap.start()]), label[gap.end() :]
        if quantity in DIMENSIONS and after and DIMENSIONS[quantity].find(after):
            return quantity, after
    return None, unit


def _named(words: str) -> str | None:
    key = name_key(words)
    return next((name for name, pattern in _LABELS.items() if re.fullmatch(pattern, key)), None)


def _bracketed_unit(label: str) -> str:
    unit = split_heading(label)[1]
    return "" if re.match(r"vapou?r|.*liquid|solid", unit, re.I) else unit
