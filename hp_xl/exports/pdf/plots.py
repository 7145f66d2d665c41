"""A report's charts, as figures."""

import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

from hp_core.common import words
from hp_xl.calls.cells import Cell
from hp_xl.cases.kind import Result, ResultTable
from hp_xl.sheets.charts import series_colours
from hp_xl.sheets.content import Plot, printed
from hp_xl.sheets.figure import INK, Circle, Figure, Label, Path, Point, box

_WIDTH, _HEIGHT = 180.0, 76.0
_LEFT, _RIGHT, _TOP, _BOTTOM = 20.0, 136.0, 9.0, 64.0
_GRID = "E0E0E0"
_POINT_COLOURS = ("E69F00", "009E73", "D55E00", "CC79A7")


@dataclass(frozen=True)
class _Axis:
    ticks: list[float]
    start: float
    end: float
    log: bool

    def __call__(self, value: float) -> float:
        low, high, at = (math.log(each) if self.log else each for each in (self.ticks[0], self.ticks[-1], value))
        return self.start + (self.end - self.start) * (at - low) / (high - low)


def ticks(values: Sequence[float], log: bool = False) -> list[float]:
    """Round numbers that enclose the values.

    >>> ticks([3, 97]), ticks([12, 340], log=True)
    ([0.0, 20.0, 40.0, 60.0, 80.0, 100.0], [10.0, 20.0, 50.0, 100.0, 200.0, 500.0])
    """
    low, high = min(values), max(values)
    if log:
        first, last = math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)) + 1
        steps = (1, 2, 5) if high < 500 * low else (1,)
        rounds = [step * 10.0**power for power in range(first, last + 1) for step in steps]
        below = max(each for each in rounds if each <= low)
        return [each for each in rounds if below <= each <= min(r for r in rounds if r >= high and r > below)]
    if high - low <= 1e-9 * abs(high):
        low, high = low - (abs(low) / 10 or 1), high + (abs(high) / 10 or 1)
    power = 10.0 ** math.floor(math.log10((high - low) / 7))
    step = next(power * each for each in (1, 2, 5, 10) if (high - low) / (power * each) <= 7)
    return [count * step for count in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


def _tick_text(value: float) -> str:
    return words.figure(value, extra=6)  # ticks may be close together


def _titled(title: str, column: Result, system: str) -> str:
    return f"{title} ({unit})" if (unit := column.unit_name(system)) else title


def plot_figure(plot: Plot, table: ResultTable, system: str) -> Figure | None:
    """None if it has no point to draw."""
    spec = plot.spec
    figure = Figure(_WIDTH, _HEIGHT, [Label((_WIDTH / 2, 4.5), spec.title, size=10, bold=True)])
    y_title = _titled(spec.y_title, table.column[spec.series[0]], system)
    if spec.style == "bars":
        return _bars(figure, plot, y_title, table.column[spec.series[0]].unit_name(system))

    def point(x: Cell, y: Cell) -> list[Point]:
        if not isinstance(x, int | float) or not isinstance(y, int | float):
            return []
        return [] if (spec.log_x and x <= 0) or (spec.log_y and y <= 0) else [(x, y)]

    series = {name: [point(row[spec.x], row[name]) for row in plot.points] for name in spec.series}
    marks = {legend: point(*plot.mark[2 * n : 2 * n + 2]) for n, (legend, *_) in enumerate(spec.points)}
    every = [each for found in (*(row for rows in series.values() for row in rows), *marks.values()) for each in found]
    if not every:
        return None
    across = _Axis(ticks([x for x, _ in every], spec.log_x), _LEFT, _RIGHT, spec.log_x)
    up = _Axis(ticks([y for _, y in every], spec.log_y), _BOTTOM, _TOP, spec.log_y)
    _frame(figure, across, up, _titled(table.column[spec.x].label, table.column[spec.x], system), y_title)
    legend_y = _TOP + 2

    def add(name: str, runs: list[list[Point]], colour: str, style: str) -> None:
        nonlocal legend_y
        key = [(_RIGHT + 3, legend_y), (_RIGHT + 9, legend_y)][style == "points" :]
        for run in (*([(across(x), up(y)) for x, y in run] for run in runs if run), key):
            if style == "points" or len(run) == 1:
                figure.shapes += [Circle(at, 0.9, fill=colour, colour=colour) for at in run]
            elif style == "guide":
                figure.shapes.append(Path(tuple(run), colour="333333", width=0.3, dashed=True))
            else:
                figure.shapes.append(Path(tuple(run), colour=colour, width=0.55))
        for line in textwrap.wrap(name, 21):
            figure.shapes.append(Label((_RIGHT + 11, legend_y), line, 0))
            legend_y += 3.4
        legend_y += 1.2

    for (name, rows), colour in zip(series.items(), series_colours(spec), strict=True):
        runs: list[list[Point]] = [[]]
        for found in rows:
            runs[-1] += found
            runs += [] if found else [[]]
        if any(runs):
            add(table.column[name].label, runs, colour, "guide" if name in spec.guides else spec.style)
    if spec.path:
        add("Path", [[each for found in marks.values() for each in found]], INK, "lines")
    for place, (legend, found) in enumerate(marks.items()):
        if found:
            add(legend, [found], _POINT_COLOURS[place % 4] if spec.path else INK, "points")
    return figure


def _frame(figure: Figure, across: _Axis, up: _Axis, x_title: str, y_title: str) -> None:
    for tick in across.ticks:
        figure.shapes.append(Path(((across(tick), _TOP), (across(tick), _BOTTOM)), colour=_GRID, width=0.15))
        figure.shapes.append(Label((across(tick), _BOTTOM + 3), _tick_text(tick)))
    for tick in up.ticks[:: 1 + len(up.ticks) // 14]:
        figure.shapes.append(Path(((_LEFT, up(tick)), (_RIGHT, up(tick))), colour=_GRID, width=0.15))
        figure.shapes.append(Label((_LEFT - 1.5, up(tick)), _tick_text(tick), 1))
    figure.shapes += [
        Path(box(_LEFT, _TOP, _RIGHT, _BOTTOM), width=0.2),
        Label(((_LEFT + _RIGHT) / 2, _BOTTOM + 8), x_title, bold=True),
        Label((2.5, (_TOP + _BOTTOM) / 2), y_title, upright=True, bold=True),
    ]


def _bars(figure: Figure, plot: Plot, title: str, unit: str) -> Figure | None:
    spec, colours = plot.spec, series_colours(plot.spec)
    bars = [
        (printed(row[spec.x]) + f" ({name.replace('_', ' ')})" * (len(spec.series) > 1), value, colour)
        for row in plot.points[:40]
        for name, colour in zip(spec.series, colours, strict=True)
        if isinstance(value := row[name], int | float)
    ]
    if not bars:
        return None
    names = [textwrap.shorten(name, 52, placeholder="…") for name, _, _ in bars]
    left, bottom = 8 + 1.5 * max(map(len, names)), _TOP + 5.5 * len(bars)
    axis = _Axis(ticks([0, *(value for _, value, _ in bars)]), left, 165.0, False)
    for tick in axis.ticks:
        figure.shapes.append(Path(((axis(tick), _TOP), (axis(tick), bottom)), colour=_GRID, width=0.15))
        figure.shapes.append(Label((axis(tick), bottom + 3), _tick_text(tick)))
    for place, (name, (_, value, colour)) in enumerate(zip(names, bars, strict=True)):
        y = _TOP + 5.5 * (place + 0.5)
        figure.shapes += [
            Path(box(axis(0), y - 1.8, axis(value), y + 1.8), fill=colour, colour=colour, width=0.05),
            Label((left - 2, y), name, 1),
            Label((axis(max(value, 0)) + 1.5, y), printed(value, unit), 0),
        ]
    figure.shapes.append(Label(((left + 165) / 2, bottom + 8), title, bold=True))
    figure.height = bottom + 12
    return figure
