"""The sheets of DWSIM's Spreadsheet unit, as its documentation describes them.

DWSIM writes its streams on Input, has the workbook recalculated, and reads Output. Stream 1 is the hot
one and stream 2 the cold; any others pass through unchanged.
"""

from collections.abc import Mapping
from typing import Any

from hp_core.common.errors import InputError, require_positive
from hp_core.exchanger.performance import performance
from hp_core.exchanger.rating import Exchanger
from hp_core.properties.streams.composition import compounds_of
from hp_xl.recalc import recalculate
from hp_xl.sheets import page as styles
from hp_xl.sheets.page import Live, Page, book_bytes

COLUMNS = {"hot": "B", "cold": "C"}
FIRST, LAST = 12, 150  # the compounds' rows
NAMES = f"Input!$A${FIRST}:$A${LAST}"
FLOWS = {side: f"Input!${letter}${FIRST}:${letter}${LAST}" for side, letter in COLUMNS.items()}
RESULTS = (
    ("duty", "kW", ""),
    ("effectiveness", "", "Q/Qmax"),
    ("margin", "", "The least of any row; below 0 a row is past its limit"),
    ("coldest_wall", "K", "In the hot duct"),
)
CHANGED = ("kg/s", "Above 0 the outlets are refused: DWSIM cannot take it")
REFUSED = "There are no outlet temperatures, because DWSIM cannot take a change of phase"
_WIDTHS = (24, 14, 14, 14, 14, 3, 24, 14, 8, 60)


def require_exportable(exchanger: Exchanger, molar_masses: Mapping[str, float | None]) -> None:
    """`molar_masses`, in g/mol by side, are for a stream that is not made of compounds that we know."""
    streams = exchanger.hot, exchanger.cold
    rating = performance(exchanger.bundle, *streams)
    if rating.condensate or rating.steam_flow or any(s.vessel or s.vapour_fraction is not None for s in streams):
        raise InputError(
            "a stream condenses or boils in this case, and DWSIM's Spreadsheet unit takes back only temperatures and "
            "pressures, so the condensate and the latent heat would be lost; use `hpxl export fmu` or `hpxl export map`"
        )
    for side, stream in zip(COLUMNS, streams, strict=True):
        stream.medium.require_known(f"the {side} outlet's pressure", "density", "viscosity")
        if (molar_mass := molar_masses[side]) is not None:
            require_positive(f"the {side} molar mass", molar_mass)
        elif not compounds_of(stream.substance):
            raise InputError(
                f"DWSIM passes only molar flows, and {stream.substance.name} has no molar mass of its own; "
                f"give the one that your flowsheet uses with --{side}-molar-mass"
            )


def stream_sheets(book: Any, exchanger: Exchanger, molar_masses: Mapping[str, float | None]) -> tuple[Page, Page]:
    """Input at the design point, and an Output that passes everything through."""
    given, taken = _stream_sheet(book, "Input"), _stream_sheet(book, "Output")
    compounds: dict[str, int] = {}
    for column, side in enumerate(COLUMNS, 2):
        stream, molar_mass = getattr(exchanger, side), molar_masses[side]
        moles = {f"{side} stream": 1000 / molar_mass} if molar_mass else compounds_of(stream.substance) or {}
        for row, value in ((5, side), (6, stream.temperature), (7, stream.pressure)):
            given.put(row, column, value, styles.VALUE)
        for compound, amount in moles.items():
            row = compounds.setdefault(compound, FIRST + len(compounds))
            given.put(row, 1, compound)
            given.put(row, column, amount * stream.mass_flow, styles.VALUE)
    for row in (5, 6, 7, *range(FIRST, LAST + 1)):
        for column in range(1 if row >= FIRST else 2, 6):
            cell, style = f"Input!{'ABCDE'[column - 1]}{row}", styles.PLAIN if column == 1 else styles.VALUE
            taken.put(row, column, Live(f'=IF({cell}="","",{cell})'), style).number_format = (
                "0.000" if row != 7 else "0"
            )
    taken.sheet.print_area = "A1:J40"
    return given, taken


def calculated(book: Any, wet: bool = False) -> bytes:
    """Where it opens on a `wet` state, its outlets are errors on purpose."""
    recalculated = recalculate(book_bytes(book), "the DWSIM workbook")
    if recalculated.failures and not wet:
        raise InputError(f"the DWSIM workbook does not calculate: {recalculated.failures[0].reason}")
    return recalculated.content


def _stream_sheet(book: Any, title: str) -> Page:
    page = Page(book, title, _WIDTHS, landscape=True)
    page.banner(1, f"Heat-pipe exchanger: {title.lower()} streams", styles.TITLE)
    page.banner(
        2,
        "For DWSIM's Spreadsheet unit. Stream 1 is hot and stream 2 is cold.",
        styles.NOTE,
    )
    for column, heading in enumerate(
        ("", "Stream 1", "Stream 2", "Stream 3", "Stream 4", "", "Parameter", "Value", "Unit", "Note"), 1
    ):
        if column != 6:
            page.put(4, column, heading, styles.COLUMN_HEADING if column in (2, 3, 4, 5, 8) else styles.HEADING)
    for row, label in enumerate(
        ("Name", "Temperature (K)", "Pressure (Pa)", "Enthalpy (kJ/kg)")[: 4 if title == "Input" else 3], 5
    ):
        page.put(row, 1, label)
    page.put(FIRST - 1, 1, "Molar flows (mol/s)", styles.SECTION, 5)
    return page


def parameter(page: Page, row: int, name: str, value: Any, unit: str, note: str) -> Any:
    """Returns the value's cell."""
    page.put(row, 7, name.replace("_", " "))
    page.put(row, 8, value, styles.VALUE).number_format = "0.000" if isinstance(value, Live) else "0"
    page.put(row, 9, unit)
    page.put(row, 10, note, styles.HELP)
    return page.sheet.cell(row, 8)
