"""A workbook's names, tables and sheets, and the cells that INDIRECT and OFFSET reach among them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from hp_core.common.cautions import caution
from hp_core.common.names import quoted
from hp_xl.calls.cells import Cell, column_letters
from hp_xl.recalc.addresses import LAST_COLUMN, LAST_ROW, Area, Place, parse_area, sheet_title
from hp_xl.recalc.excel.values import REF, Fault, require, to_integer
from hp_xl.recalc.syntax import Node, parse
from hp_xl.recalc.tables import Table
from hp_xl.recalc.unsupported import Unsupported

Names = Mapping[tuple[int | None, str], str]  # (sheet, or None for the workbook; name in lower case): definition
Reference = tuple[int, Area]

_STEP = r"(\d+|\[-?\d+\]|)"
_R1C1 = re.compile(rf"(?:R{_STEP})?(?:C{_STEP})?", re.IGNORECASE)


@dataclass
class Scope:
    """`sheets` and `tables` go by name in lower case. `extents` is each sheet's last row and column in use."""

    names: Names = field(default_factory=dict)
    sheets: Mapping[str, int] = field(default_factory=dict)
    tables: Mapping[str, Table] = field(default_factory=dict)
    extents: Mapping[int, tuple[int, int]] = field(default_factory=dict)

    def definition(self, name: Node, sheet: int) -> str | None:
        scope = sheet if name.sheet in ("", "[0]!") else self.sheets.get(sheet_title(name.sheet))
        if scope is None:
            return None
        return self.names.get((scope, name.text.lower())) or self.names.get((None, name.text.lower()))

    def table_cells(self, node: Node, row: int) -> str | None:
        title, opening, rest = node.text.partition("[")
        table = self.tables.get(title.lower())
        return table.reference(opening + rest, row) if table else None

    def indirect(self, place: Place, text: str, a1: bool) -> Reference:
        if re.match(r"'?[^!]*\[[^!]*\][^!]*!", text):
            raise Unsupported("INDIRECT to another workbook needs a spreadsheet program")
        if text != text.strip():
            raise Unsupported(f"spreadsheet programs differ on INDIRECT with the spaces in {quoted(text)}")
        prefix, mark, cells = text.rpartition("!")
        if not a1 and (converted := _from_r1c1(cells, place)):
            text = prefix + mark + converted
        try:
            node = parse(text)
        except Unsupported:
            raise Fault(REF) from None
        require(a1 or converted or node.kind != "area", REF)
        if node.kind in ("name", "table"):
            in_table = self.table_cells(node, place[1])
            node = parse(in_table or self.definition(node, place[0]) or REF)
            if node.kind != "error" and not in_table and (node.kind != "area" or is_relative(node.text)):
                raise Unsupported(f"INDIRECT to {quoted(text)}, which is not a fixed range, is not supported")
        elif node.kind == "span":
            raise Unsupported(f"INDIRECT to {quoted(text)} is not supported; give the sheet once and then the cells")
        sheet = self.sheets.get(sheet_title(node.sheet)) if node.sheet else place[0]
        area = parse_area(node.text) if node.kind == "area" else None
        if sheet is None or area is None:
            raise Fault(REF)
        return sheet, area

    def in_use(self, area: Area) -> Area:
        """A whole column or row, as far as a little beyond the last cell that any sheet uses."""
        rows, columns = (max(sizes) + 1 for sizes in zip(*self.extents.values(), strict=True))
        if area.shape[0] == LAST_ROW:
            area = area._replace(bottom=min(rows, LAST_ROW))
        elif area.shape[1] == LAST_COLUMN:
            area = area._replace(right=min(columns, LAST_COLUMN))
        else:
            return area
        caution(True, "INDIRECT or OFFSET gives a whole column or row, whose empty end is left out here")
        return area


def is_relative(cells: str) -> bool:
    return cells.count("$") < len(re.findall(r"[A-Za-z]+|\d+", cells))


def offset(base: Area, rows: Cell, columns: Cell, height: Cell = None, width: Cell = None) -> Area:
    top, left = base.top + to_integer(rows), base.left + to_integer(columns)
    down, across = (
        old if new is None else to_integer(new) for old, new in zip(base.shape, (height, width), strict=True)
    )
    if down < 0 or across < 0:
        raise Unsupported("spreadsheet programs differ on OFFSET with a negative height or width")
    area = Area(top, left, top + down - 1, left + across - 1)
    require(1 <= top <= area.bottom <= LAST_ROW and 1 <= left <= area.right <= LAST_COLUMN, REF)
    return area


def _from_r1c1(text: str, place: Place) -> str | None:
    """
    >>> _from_r1c1("R2C2:R[1]C", (0, 5, 3)), _from_r1c1("C2", (0, 5, 3))
    ('B2:C6', 'B:B')
    """

    def number(step: str, own: int) -> int:
        found = int(step) if step.isdecimal() else own + int(step.strip("[]") or 0)
        if found < 1 and not step.isdecimal():
            raise Unsupported("spreadsheet programs differ on an R1C1 reference that steps off the sheet")
        require(found >= 1, REF)
        return found

    corners = []
    for corner in text.split(":"):
        if not corner or not (match := _R1C1.fullmatch(corner)):
            return None
        row, column = match.groups()
        letters = "" if column is None else column_letters(number(column, place[2]) - 1)
        corners.append(letters + ("" if row is None else str(number(row, place[1]))))
    return f"{corners[0]}:{corners[-1]}"
