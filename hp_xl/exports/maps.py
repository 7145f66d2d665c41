"""A performance map as a workbook or a CSV file."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import product

import numpy as np

from hp_bridge.performance_map import MOST_POINTS, Axes, Point
from hp_bridge.table_fitting import usual_ranges
from hp_core.common.errors import InputError
from hp_core.common.names import quoted
from hp_core.exchanger.rating import Exchanger
from hp_core.properties.streams.stream import Stream
from hp_xl import units
from hp_xl.calls.inputs import TEXT, Input
from hp_xl.cases.kind import Result, ResultTable, as_cells
from hp_xl.files.csv_output import csv_bytes
from hp_xl.sheets import page as styles
from hp_xl.sheets.page import book_bytes, new_book
from hp_xl.sheets.table_pages import table_page, write_headings
from hp_xl.units.dimension import Dimension
from hp_xl.units.quantities import split_quantity

_TYPES = {
    "flow": units.MASS_FLOW,
    "temperature": units.TEMPERATURE,
    "wall": units.TEMPERATURE,
    "duty": units.POWER,
    "ua": units.CONDUCTANCE,
    "drop": units.PRESSURE_DIFFERENCE,
    "effectiveness": units.NUMBER,
    "margin": units.NUMBER,
    "condensate": units.MASS_FLOW,
    "fraction": units.NUMBER,
}
_MAP = ResultTable(
    "map",
    "Performance map",
    tuple(
        Result(name, _TYPES.get(name.rpartition("_")[2], TEXT), title="UA" * (name == "ua")) for name in Point._fields
    ),
    0,
    note="UA is the duty over the LMTD of the bundle's own arrangement. The margin is the least of any row, as a "
    "fraction. A fault is a pipe past its limit, a wall too weak or too cold, frost, or boiling that is not "
    "meant. A gas's condensate is drained, and its water fraction is by mass.",
)


def read_axis(text: str, name: str, dimension: Dimension, design: float, stream: Stream | None = None) -> list[float]:
    """ "A; B; C", or "FROM:TO:COUNT". A flow may be a percentage of the design's, or a volume flow of `stream`."""

    def value(word: str) -> float:
        if word.strip().endswith("%") and dimension is units.MASS_FLOW:
            return design * split_quantity(word)[0] / 100
        if stream is not None and dimension is units.MASS_FLOW:
            unit = re.sub(r"^[\s\d.+-]*", "", word).strip()
            volumes = (units.NORMAL_FLOW, stream.with_normal_flow), (units.VOLUME_FLOW, stream.with_volume_flow)
            for measure, with_flow in volumes if unit and not dimension.find(unit) else ():
                if measure.find(unit):
                    return with_flow(Input(name, measure, "").read(word)).mass_flow
        return Input(name, dimension, "").read(word)

    if ":" not in text:
        if re.search(r"\d,\d", text):
            raise InputError(f'{name} is {quoted(text)}; separate the values with semicolons, as in "1.5; 2"')
        return [value(word) for word in re.split("[;,]", text)]
    parts = text.split(":")
    if len(parts) != 3 or not parts[2].strip().isdecimal() or not 2 <= float(parts[2]) <= MOST_POINTS:
        raise InputError(f'{name} is {quoted(text)}; a range is FROM:TO:COUNT, as in "50%:120%:8"')
    return np.linspace(value(parts[0]), value(parts[1]), int(parts[2])).tolist()


def read_axes(texts: Mapping[str, str | None], exchanger: Exchanger, usual: Iterable[Sequence[float]]) -> Axes:
    """From the options hot_flow, cold_flow, hot_inlet and cold_inlet; `usual` are for those left out."""
    axes = []
    for (what, side), default in zip(product(("flow", "inlet"), ("hot", "cold")), usual, strict=True):
        stream, text = getattr(exchanger, side), texts[f"{side}_{what}"]
        measure = (units.MASS_FLOW, stream.mass_flow) if what == "flow" else (units.TEMPERATURE, stream.temperature)
        axes.append(default if text is None else read_axis(text, f"--{side}-{what}", *measure, stream))
    return Axes(*axes)


def read_ranges(texts: Mapping[str, str | None], exchanger: Exchanger) -> list[tuple[float, float]]:
    """The ends of a table's axes, from "FROM:TO" or from a map's values."""
    listed = {name: text and (text.replace(":", ";") if text.count(":") == 1 else text) for name, text in texts.items()}
    return [(min(axis), max(axis)) for axis in read_axes(listed, exchanger, usual_ranges(exchanger))]


def map_csv(points: Sequence[Point]) -> bytes:
    headings = []
    for column in _MAP.columns:
        unit = column.unit_name()
        headings.append(f"{column.name} ({unit})" if unit else column.name)
    return csv_bytes([headings, *as_cells(_MAP.columns, points)[1:]])


def map_workbook(points: Sequence[Point], subject: str) -> bytes:
    book = new_book()
    page = table_page(book, _MAP, _MAP.columns, [point._asdict() for point in points], widest=90)
    page.banner(3, subject, styles.NOTE)
    write_headings(page, 4, _MAP.columns, "si")
    for row, cells in enumerate(as_cells(_MAP.columns, points)[1:], 6):
        for place, (column, cell) in enumerate(zip(_MAP.columns, cells, strict=True), 1):
            page.put(row, place, cell, styles.VALUE if column.numeric else styles.HELP)
    page.sheet.freeze_panes = "E6"
    return book_bytes(book)
