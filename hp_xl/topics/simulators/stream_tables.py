"""A stream's state, flow and composition from a table of Aspen Plus, HYSYS or DWSIM."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from hp_core.common.cautions import caution
from hp_core.common.errors import InputError
from hp_core.common.names import name_key, quoted
from hp_core.properties.streams.composition import mass_of, moles_of, substance_of
from hp_core.properties.streams.medium import Substance
from hp_core.properties.streams.stream import Stream
from hp_xl import units
from hp_xl.calls.inputs import Input
from hp_xl.files.sheet import Sheet
from hp_xl.topics.simulators.stream_table_layout import DIMENSIONS, NO_VALUE, Row, stream_rows_in
from hp_xl.topics.streams.substance_text import describe_substance
from hp_xl.units.dimension import Dimension


class TableStream:
    """One stream of a table. Each part is read, and can fail, only when it is asked for."""

    def __init__(self, sheets: Sequence[Sheet], name: str):
        self.name = " ".join(name.split())
        self._rows = stream_rows_in(sheets, self.name)
        self._check_one_phase()

    def _first(self, quantity: str) -> Row | None:
        return next((row for row in self._rows if row.quantity == quantity), None)

    def _is_filled(self, quantity: str) -> bool:
        row = self._first(quantity)
        return row is not None and bool(row.text)

    def _number(self, row: Row, dimension: Dimension, default: float | None = None) -> float:
        item = Input(f"{row.label} of {self.name}", dimension, "")
        unit = "" if dimension is units.FRACTION and not dimension.find(row.unit) else row.unit
        if not unit and dimension is not units.FRACTION and row.text[-1:].isdigit():
            raise InputError(f"{row.address}: {quoted(row.label)} has no unit; copy the table with its units")
        cell, doubts = row.sheet.with_doubts(row.index, row.column)
        for doubt in doubts:
            caution(True, doubt, "reading")
        if row.text in NO_VALUE:
            cell = None
        try:
            return (item if default is None else item.optional(default)).read(cell, unit, row.sheet.decimal_mark)
        except InputError as error:
            raise InputError(f"{row.address}: {error}") from None

    def _value(self, quantity: str) -> float:
        row = self._first(quantity)
        if row is None:
            raise InputError(f'the stream table has no "{quantity.title()}" row for {quoted(self.name)}')
        return self._number(row, DIMENSIONS.get(quantity, units.FRACTION))

    @property
    def temperature(self) -> float:
        return self._value("temperature")

    @property
    def pressure(self) -> float:
        return self._value("pressure")

    @property
    def vapour_fraction(self) -> float | None:
        return self._value("vapour fraction") if self._is_filled("vapour fraction") else None

    def _check_one_phase(self) -> None:
        fraction = self.vapour_fraction
        caution(
            fraction is None,
            f"the table gives no vapour fraction for {quoted(self.name)}, so it is taken as one phase",
            "vapour-fraction-assumed",
        )
        if fraction is not None and min(abs(fraction), abs(fraction - 1)) > 1e-6:
            sign = f"vapour fraction {fraction:.4g}"
        elif any(name_key(row.label) == "phase" and name_key(row.text) == "mixed" for row in self._rows):
            sign = 'its phase is "Mixed"'
        else:
            return
        raise InputError(
            f"the stream {quoted(self.name)} is two-phase ({sign}); the exchanger takes single-phase streams"
        )

    def _listed_under(self, quantity: str) -> dict[str, float]:
        """The compounds in the rows under a heading such as "Mass Fractions" or "Mole Flows"."""
        heading = self._first(quantity)
        if heading is None:
            return {}
        dimension, amounts = DIMENSIONS.get(quantity, units.FRACTION), {}
        for row in self._rows[self._rows.index(heading) + 1 :]:
            row = replace(row, unit=row.unit or heading.unit)
            if (
                row.quantity
                or row.sheet is not heading.sheet
                or not dimension.find(row.unit)
                or re.search(r"\b(flows?|frac\w*|weight|mw|total)\b", row.label, re.I)
            ):
                break
            amounts[row.label] = self._number(row, dimension, 0.0)
        return amounts

    @property
    def moles(self) -> dict[str, float]:
        """Of each compound, on any scale."""
        fractions = {"mole": self._listed_under("mole fractions"), "mass": self._listed_under("mass fractions")}
        for row in self._rows:
            if named := row.compound:
                basis, compound = named
                fractions[basis].setdefault(compound, self._number(replace(row, unit=""), units.FRACTION, 0.0))
        for basis, shares in fractions.items():
            total = sum(shares.values())
            if total and min(abs(total - 1), abs(total / 100 - 1)) > 0.005:
                raise InputError(
                    f"the {basis} fractions of {quoted(self.name)} add up to {total:.4g}; is a compound's row missing?"
                )
            if total:
                return shares if basis == "mole" else moles_of(shares)
        for quantity in ("molar flow", "mass flow"):
            if flows := self._listed_under(quantity):
                if self._is_filled(quantity) and abs(sum(flows.values()) - self._value(quantity)) > 0.005 * self._value(
                    quantity
                ):
                    raise InputError(
                        f"the compounds' flows in {quoted(self.name)} do not make its total; is a row missing?"
                    )
                return flows if quantity == "molar flow" else moles_of(flows)
        raise InputError(
            f"the stream table has no composition for {quoted(self.name)}: "
            f'it needs "Mole Fractions" or "Mass Fractions" rows'
        )

    @property
    def mass_flow(self) -> float:
        if self._is_filled("mass flow"):
            given = self._value("mass flow")
            with suppress(InputError):  # only a cross-check: the molar flow or the composition may be missing
                implied = self._mass_from_moles()
                caution(
                    abs(implied - given) > 0.02 * given,
                    f"the stream {quoted(self.name)} has a mass flow of {{given}}, which is used, "
                    f"but its molar flow makes {{implied}}",
                    "flows-disagree",
                    given=(given, "kg/s"),
                    implied=(implied, "kg/s"),
                )
            return given
        if flows := self._listed_under("mass flow"):
            return sum(flows.values())
        if not self._is_filled("molar flow"):
            return self._value("mass flow")
        return self._mass_from_moles()

    def _mass_from_moles(self) -> float:
        moles = self.moles
        return self._value("molar flow") * mass_of(moles) / sum(moles.values())

    @property
    def substance(self) -> str:
        moles, state = self.moles, (self.temperature, self.pressure, self.vapour_fraction)
        try:
            return mixture_text(substance_of(moles), *state)
        except InputError as error:
            raise error.led_by(f"the stream {quoted(self.name)}: ") from None

    def entries(self, side: str, composition: bool = True) -> dict[str, Any]:
        """As rows of a case."""
        found = {
            "inlet_temperature": (float(units.TEMPERATURE.cell_unit.from_core(self.temperature)), "°C"),
            "pressure": (self.pressure, "Pa"),
            "mass_flow": (self.mass_flow, "kg/s"),
        }
        rounded: dict[str, Any] = {name: (float(f"{number:.12g}"), unit) for name, (number, unit) in found.items()}
        return {
            f"{side}_{name}": entry
            for name, entry in (rounded | ({"stream": self.substance} if composition else {})).items()
        }


def mixture_text(
    substance: Substance, temperature: float, pressure: float, vapour_fraction: float | None = None
) -> str:
    """Refused where we would take it for another phase than the simulator does."""
    medium = Stream(substance, 0.0, temperature, pressure).medium
    if (
        vapour_fraction is not None
        and medium.phase in ("liquid", "gas")
        and (medium.phase == "gas") != (vapour_fraction > 0.5)
    ):
        raise InputError(
            f"its vapour fraction is {vapour_fraction:g}, but here these compounds make a {medium.phase} at its state"
        )
    return describe_substance(substance, medium.phase != "gas")
