"""A whole workbook, recalculated: only the values stored beside its formulas change."""

import html
import io
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from hp_core.common.errors import InputError
from hp_xl.calls import bounds
from hp_xl.calls.cells import Cell, CellError
from hp_xl.files.archive import pack_workbook, unpack_workbook
from hp_xl.files.workbook_xml import WORKBOOK, Package, attributes_of, element, relationship_id
from hp_xl.functions import CATALOGUE
from hp_xl.recalc import trust
from hp_xl.recalc.addresses import Area, Place, address, parse_reference
from hp_xl.recalc.charts import refresh_charts
from hp_xl.recalc.engine import Engine, is_built_in, new_workbook
from hp_xl.recalc.failures import Diagnosis, Failure
from hp_xl.recalc.links import add_sheet, stored_sheets
from hp_xl.recalc.sheet_xml import Formula, Sheet
from hp_xl.recalc.stored import UNREPEATABLE, differences
from hp_xl.recalc.tables import Table, read_tables
from hp_xl.recalc.translation import Translation, Translator, refusal

_YES = ("1", "true")
_DATA_TABLE = "a what-if data table needs a spreadsheet program; give the function a range of values instead"
_MOST_DIFFERENCES = 10
_MOST_PASSES = 10
_HIDDEN_ROWS = CellError("#N/A", "SUBTOTAL and AGGREGATE over hidden rows need a spreadsheet program")


@dataclass(frozen=True)
class Recalculated:
    """`concerns` takes a sheet's name, a row and a column, and gives what is amiss there or in what feeds it."""

    content: bytes
    failures: list[Failure]
    warnings: list[str]
    concerns: Callable[[str, int, int], list[str]] = field(default=lambda *cell: [], compare=False, repr=False)


def recalculate(content: bytes, name: str) -> Recalculated:
    """The workbook `content` with every formula's value stored. `name` is for messages."""
    package = Package(unpack_workbook(content, name), name)
    book = _Book(package)
    diagnosis = book.calculate()
    for (number, row, column), value in diagnosis.values.items():
        book.sheets[number].store((row, column), value)
    for sheet in book.sheets.values():
        if sheet.formulas:
            package.write(sheet.path, sheet.xml())
    refresh_charts(package, lambda reference: book.line_of_cells(reference, diagnosis.values))
    with zipfile.ZipFile(io.BytesIO(content)) as original:
        comment = original.comment
    return Recalculated(pack_workbook(package.parts, comment), book.failures, book.warnings(), book.concerns)


class _Book:
    def __init__(self, package: Package):
        self._package = package
        self._xml = package.read(WORKBOOK)
        self.sheets: dict[int, Sheet] = {}
        self._tables: dict[str, Table] = {}
        related = package.relationships(WORKBOOK)
        for number, match in enumerate(element("sheet").finditer(self._xml)):
            given = attributes_of(match["attributes"])
            part = related.get(relationship_id(given))
            if part is None:
                raise package.damaged(f"the sheet {given.get('name')} is missing")
            if part.kind == "worksheet":
                self.sheets[number] = Sheet(package, given.get("name", ""), part.target)
                self._tables |= read_tables(package, self.sheets[number].name, part.target)
        self._numbers = {sheet.name.lower(): number for number, sheet in self.sheets.items()}
        self._names: dict[tuple[int | None, str], str] = {}
        for match in element("definedName").finditer(self._xml):
            given = attributes_of(match["attributes"])
            scope = int(given["localSheetId"]) if given.get("localSheetId", "").isdecimal() else None
            self._names[scope, given.get("name", "").lower()] = html.unescape(match["body"] or "").strip()
        self._as_displayed = self._setting("calcPr", "fullPrecision") in ("0", "false")
        self._translations: dict[Place, Translation] = {}
        # The engine's copy has no links, and no names: the formulas have them written in full.
        self._copy = Package(dict(package.parts), package.name)
        self._copy.write(WORKBOOK, element("definedNames").sub("", element("externalReferences").sub("", self._xml)))
        self._copy.write("xl/styles.xml", "<styleSheet></styleSheet>")  # or it rounds what is styled as a date
        self._links: dict[str, str] = {}
        self._all_sheets = dict(self.sheets)
        for link, xml in stored_sheets(package).items():
            number = -1 - len(self._links)
            title = self._links[link] = f"_linked_{-number}"
            self._copy.write(path := f"xl/worksheets/{title}.xml", xml)
            add_sheet(self._copy, title, path)
            self._all_sheets[number] = Sheet(self._copy, title, path)

    def _setting(self, tag: str, name: str) -> str:
        match = element(tag).search(self._xml)
        return attributes_of(match["attributes"]).get(name, "") if match else ""

    def _formulas(self) -> Iterator[tuple[Place, Formula]]:
        for number, sheet in self.sheets.items():
            for (row, column), formula in sheet.formulas.items():
                yield (number, row, column), formula

    def calculate(self) -> Diagnosis:
        titles = {number: sheet.name for number, sheet in self._all_sheets.items()}
        numbers = {title.lower(): number for number, title in titles.items()}
        shapes = {place: formula.area.shape for place, formula in self._formulas() if formula.kind != "spill"}
        from_1904 = self._setting("workbookPr", "date1904") in _YES
        for _ in range(_MOST_PASSES):
            extents = {number: sheet.extent() for number, sheet in self._all_sheets.items()}
            translator = Translator(is_built_in, self._names, numbers, self._tables, True, extents, self._links)
            content = self._engine_copy(translator)
            try:
                self._engine = Engine(new_workbook(content, from_1904), titles, shapes, translator.scope, from_1904)
                self._engine.calculate()
            except Exception as error:  # The engine's errors share no narrower class.
                raise InputError(f"cannot recalculate {self._package.name}: {error}") from None
            values = self._values()
            # Whole columns are cut off at the last row in use, which a spill may have moved.
            cut = any(each.uses & {trust.WHOLE, "INDIRECT"} for each in self._translations.values())
            if not cut or all(sheet.extent() == extents[number] for number, sheet in self.sheets.items()):
                break
        else:
            raise InputError(f"cannot recalculate {self._package.name}: its spills grow without end")
        self._cycles = self._engine.workbook.last_cycle_telemetry()
        self._diagnosis = Diagnosis(self._engine, self.sheets, values)
        self._refused = dict(self._refusals(self._diagnosis))
        self._diagnosis.withhold(self._refused)
        return self._diagnosis

    def _engine_copy(self, translator: Translator) -> bytes:
        for number, sheet in self.sheets.items():
            done: dict[tuple[str, str, int, tuple[int, int]], Translation] = {}
            texts = {}
            for position, formula in sheet.formulas.items():
                shape = formula.area.shape if formula.kind == "fixed array" else (1, 1)
                row = position[0] if "[" in formula.text else 0  # a table's "this row"
                key = formula.kind, formula.text, row, shape
                if formula.kind == "data table":
                    done[key] = refusal(_DATA_TABLE, number)
                elif key not in done:
                    done[key] = translator.translate(formula.text, number, position[0], formula.kind == "single", shape)
                self._translations[number, *position] = done[key]
                texts[position] = done[key].text
            self._copy.write(sheet.path, sheet.with_formulas(texts))
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:  # Uncompressed: it is read once, at once.
            for path, part in self._copy.parts.items():
                if not path.startswith("xl/externalLinks/"):
                    archive.writestr(path, part)
        return buffer.getvalue()

    def _values(self) -> dict[Place, Cell]:
        values: dict[Place, Cell] = {}
        for place, formula in self._formulas():
            number, row, column = place
            sheet = self.sheets[number]
            values[place] = first = self._engine.value(sheet.name, row, column)
            if formula.kind == "single":
                continue
            blocked = first == CellError("#SPILL!")
            if formula.kind == "spill":
                notes = self._engine.notes.get(place)
                height, width = notes.shape if notes and not blocked else (1, 1)
                sheet.resize_spill((row, column), Area(row, column, row + height - 1, column + width - 1))
            for cell in formula.area.cells():
                values.setdefault((number, *cell), first if blocked else self._engine.value(sheet.name, *cell))
        return values

    def _refusals(self, diagnosis: Diagnosis) -> Iterator[tuple[Place, CellError]]:
        """The formulas whose value here need not be the one that a spreadsheet program gives."""
        failed = {
            place: value
            for place in self._translations
            if isinstance(value := diagnosis.values[place], CellError) and value.reason
        }
        yield from failed.items()
        fed = diagnosis.graph.downstream(failed)
        for place, translation in self._translations.items():
            notes = self._engine.notes.get(place)
            if notes and notes.refusal and place not in fed:
                yield place, notes.refusal
            elif translation.skips_hidden_rows and any(
                area.top <= row <= area.bottom
                for number, area in diagnosis.references(place)
                for row in self.sheets[number].hidden_rows()
            ):
                yield place, _HIDDEN_ROWS

    def line_of_cells(self, text: str, values: dict[Place, Cell]) -> list[Cell] | None:
        """The cells of a reference, or of a name for one, if they are a single row or column."""
        sheet, _, name = text.rpartition("!")
        scope = self._numbers.get(sheet.strip("'").lower())
        reference = parse_reference(
            self._names.get((scope, name.lower())) or self._names.get((None, name.lower())) or text
        )
        if not reference or reference[0] not in self._numbers:
            return None
        number, area = self._numbers[reference[0]], reference[1]
        if min(area.shape) > 1 or max(area.shape) > bounds.FILE_CELLS // 2:
            return None
        on_sheet = self.sheets[number].name
        return [values.get((number, *cell), self._engine.value(on_sheet, *cell)) for cell in area.cells()]

    @cached_property
    def failures(self) -> list[Failure]:
        return self._diagnosis.failures()

    @cached_property
    def _causes(self) -> dict[tuple[str, str], str]:
        return {(each.sheet, each.address): each.reason for each in self.failures if not each.inherited}

    @cached_property
    def _differences(self) -> dict[Place, str]:
        stored = {(number, *cell): value for number, s in self.sheets.items() for cell, value in s.stored.items()}
        unrepeatable = UNREPEATABLE | CATALOGUE.keys()
        changing = [place for place, each in self._translations.items() if not each.uses.isdisjoint(unrepeatable)]
        return differences(stored, self._diagnosis.values, [*changing, *self._refused], self._diagnosis.graph)

    def concerns(self, sheet: str, row: int, column: int) -> list[str]:
        graph, cell = self._diagnosis.graph, (self._numbers[sheet.lower()], row, column)
        if cell not in graph.formula_at:
            return []
        causes = self._causes if isinstance(self._diagnosis.values[cell], CellError) else {}
        found: dict[str, Place] = {}
        for formula in graph.upstream(cell):
            owner = self.sheets[formula[0]]
            for place in graph.cells_of(formula):
                if message := causes.get((owner.name, address(*place[1:]))) or self._differences.get(place):
                    found.setdefault(message, place)
            for message in self._cell_warnings(formula, owner.formulas[formula[1:]]):
                found.setdefault(message, formula)
        return [*(f"{graph.name(place)}: {message}" for message, place in found.items()), *self._book_warnings()]

    def warnings(self) -> list[str]:
        """Each message once, after the first cell that it concerns."""
        places: dict[str, list[Place]] = {}
        for place, formula in self._formulas():
            for message in self._cell_warnings(place, formula):
                places.setdefault(message, []).append(place)
        found = []
        for message, ((number, row, column), *others) in places.items():
            more = f" and {len(others):,} more" if others else ""
            found.append(f"{self.sheets[number].name}!{address(row, column)}{more}: {message}")
        for place, message in islice(self._differences.items(), _MOST_DIFFERENCES):
            found.append(f"{self.sheets[place[0]].name}!{address(*place[1:])}: {message}")
        if self._differences:
            count = len(self._differences)
            found.append(
                f"{count:,} {'cell differs' if count == 1 else 'cells differ'} from the value that the file held; "
                "unless inputs were changed without recalculating, trust a spreadsheet program"
            )
        found += self._book_warnings()
        if any(path.startswith("xl/pivotTables/") for path in self._package.parts):
            found.append("pivot tables were not refreshed")
        return found

    def _book_warnings(self) -> Iterator[str]:
        if self._cycles.capped_sccs:
            yield "a circular reference did not settle within the workbook's limit of iterations"
        elif self._cycles.iterated_sccs:
            yield "circular references were iterated from zero, to the workbook's own tolerance"
        if self._as_displayed:
            yield 'the workbook asks for "precision as displayed"; it was calculated at full precision'

    def _cell_warnings(self, place: Place, formula: Formula) -> Iterator[str]:
        translation = self._translations[place]
        if place not in self._refused:
            yield from trust.doubts_about(translation.uses)
        if translation.reads_links:
            yield "values from another workbook are those stored in this file; they were not refreshed"
        if translation.reads_ranges and self._diagnosis.values[place] == CellError("#VALUE!"):
            yield "it has a range where one value is wanted, and is not an array formula; enter it as one"
        if notes := self._engine.notes.get(place):
            yield from dict.fromkeys(notes.warnings)
            (height, width), (rows, columns) = notes.shape, formula.area.shape
            if formula.kind != "spill" and (height > rows or width > columns):
                yield f"the result is {height} by {width} cells, but the formula was entered in {rows} by {columns}"
