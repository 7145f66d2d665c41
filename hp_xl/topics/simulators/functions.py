"""Simulators' streams, and an exchanger at other conditions"""

from typing import Any

from hp_core.common.cautions import report
from hp_core.common.errors import InputError
from hp_core.common.names import options
from hp_core.exchanger.rating import NO_LOAD_MARGIN
from hp_core.properties.streams.composition import mass_of, substance_of
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.cells import Cell, Grid
from hp_xl.calls.inputs import TABLE, TEXT, Input, one_of
from hp_xl.cases.outcome import range_block
from hp_xl.files.sheet import Sheet
from hp_xl.topics.exchanger.model import exchanger_of
from hp_xl.topics.general.functions_cases import CASE, solved
from hp_xl.topics.simulators.stream_filling import filled_case
from hp_xl.topics.simulators.stream_tables import TableStream, mixture_text
from hp_xl.topics.streams.compositions import read_composition
from hp_xl.topics.streams.functions import TEMPERATURE
from hp_xl.topics.streams.inputs import PRESSURE

_ITEMS = {"temperature": units.TEMPERATURE, "pressure": units.PRESSURE, "mass_flow": units.MASS_FLOW}
_TABLE = Input("table", TABLE, "A stream table from Aspen Plus, HYSYS or DWSIM, with its names and units")
_TABLE_EXAMPLE: Grid = [
    ["Stream Name", "Units", "FLUE", "AIR"],
    ["Temperature", "C", 220, 25],
    ["Pressure", "bar", 1.01, 1.03],
    ["Mass Flows", "kg/hr", 7200, 6800],
    ["Mole Fractions", None, None, None],
    ["N2", None, 0.72, 0.79],
    ["O2", None, 0.03, 0.21],
    ["CO2", None, 0.08, 0],
    ["H2O", None, 0.17, 0],
]
_CASE_EXAMPLE: Grid = [
    ["kind", "exchanger"],
    ["hot stream", "air"],
    ["hot inlet temperature", 180],
    ["hot mass flow", 1.5],
    ["cold stream", "air"],
    ["cold inlet temperature", 20],
    ["cold mass flow", 1.5],
    ["rows", 8],
    ["pipes per row", 10],
    ["fluid", "water"],
    ["material", "copper"],
    ["outer diameter", "25 mm"],
    ["evaporator length", 1],
    ["condenser length", 1],
]
_COMPOUNDS = (
    Input("compounds", TABLE, "A column of compounds' names"),
    Input("amounts", TABLE, "A column of their molar flows in mol/s"),
)
_COMPOUNDS_EXAMPLE = ([["Nitrogen"], ["Oxygen"], ["Water"]], [[79], [21], [2]])


@cell_function(
    _TABLE,
    Input("name", TEXT, "The stream's name in the table"),
    Input(
        "item",
        one_of(options("item", "stream", *_ITEMS, aliases={"composition": "stream"})),
        "stream, temperature, pressure or mass_flow",
    ),
    Input("unit", TEXT, "The unit wanted; SI with °C if left out", None),
    returns=TABLE,
    example=(_TABLE_EXAMPLE, "FLUE", "mass_flow"),
)
def HP_STREAM(table: Grid, name: str, item: str, unit: str | None) -> Cell:
    """One stream's composition, temperature, pressure or mass flow from a pasted stream table, for a case's cell."""
    stream = TableStream([Sheet(table)], name)
    return (
        stream.substance if item == "stream" else float(_ITEMS[item].unit(unit or "").from_core(getattr(stream, item)))
    )


@cell_function(
    CASE,
    _TABLE,
    Input("hot", TEXT, "The hot stream's name in the table", None),
    Input("cold", TEXT, "The cold stream's name in the table", None),
    returns=TABLE,
    example=(_CASE_EXAMPLE, _TABLE_EXAMPLE, "FLUE", "AIR"),
)
def HP_STREAMCASE(case: Grid, table: Grid, **names: str | None) -> Grid:
    """A case with its hot and cold streams filled from a stream table, to give to HP_RESULT or HP_CHECK."""
    rows = filled_case(range_block(case), [Sheet(table)], names).example_rows()
    return [["" if cell is None else cell for cell in row] for row in rows]


def _moles(compounds: Grid, amounts: Grid) -> dict[str, float]:
    if len(compounds) != len(amounts):
        raise InputError("compounds and amounts must have the same number of rows")
    return read_composition([[*name, *amount] for name, amount in zip(compounds, amounts, strict=True)])


@cell_function(*_COMPOUNDS, TEMPERATURE, PRESSURE, returns=TEXT, example=(*_COMPOUNDS_EXAMPLE, 25))
def HP_MIXTURE(compounds: Grid, amounts: Grid, temperature: float, pressure: float) -> str:
    """A simulator's compounds as text for any stream argument: a gas, a pure fluid or glycol in water."""
    return mixture_text(substance_of(_moles(compounds, amounts)), temperature, pressure)


@cell_function(*_COMPOUNDS, returns=units.MASS_FLOW, vectorised=False, example=_COMPOUNDS_EXAMPLE)
def HP_MIXTUREFLOW(compounds: Grid, amounts: Grid) -> float:
    """The mass flow of a simulator's compounds."""
    return mass_of(_moles(compounds, amounts))


@cell_function(
    CASE,
    Input("hot_flow", units.MASS_FLOW, "The hot stream's mass flow"),
    Input("hot_inlet", units.TEMPERATURE, "Its inlet temperature"),
    Input("cold_flow", units.MASS_FLOW, "The cold stream's mass flow"),
    Input("cold_inlet", units.TEMPERATURE, "Its inlet temperature"),
    returns=units.NUMBER,
    columns=("duty", "hot_outlet", "cold_outlet", "hot_pressure_drop", "cold_pressure_drop", "margin"),
    vectorised=False,
    example=(_CASE_EXAMPLE, 1.0, 180, 1.5, 10),
)
def HP_OFFDESIGN(case: Grid, **inlets: Any) -> tuple[Any, ...]:
    """A case's bundle at other flows and inlets, in a row: duty, both outlets, both pressure drops, least margin."""
    exchanger = exchanger_of(solved(case))
    for stream in (exchanger.hot, exchanger.cold):
        stream.medium.require_known("a pressure drop", "density", "viscosity")
    rating = exchanger.rate(**inlets)
    report(rating.findings)
    outlets = map(units.TEMPERATURE.cell_unit.from_core, (rating.hot_outlet, rating.cold_outlet))
    margin = min(rating.least_margin, NO_LOAD_MARGIN)
    return rating.duty, *outlets, rating.hot_pressure_drop, rating.cold_pressure_drop, margin
