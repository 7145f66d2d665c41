"""What Calc's menu and Excel's ribbon tab offer. A host sends back an entry's key, and nothing else of it."""

from collections.abc import Iterator
from dataclasses import dataclass

from hp_core.common.errors import InputError
from hp_xl.cases.kind import Kind
from hp_xl.kinds import KINDS

TITLE = "Heat pipes"
NEW, REPORT, CHECK = "new", "report", "check"


@dataclass(frozen=True)
class Entry:
    """A submenu if it has `entries`. `arguments` are those of `hpxl new`, or a file's ending and its command."""

    key: str
    label: str
    help: str
    arguments: tuple[str, ...] = ()
    entries: tuple["Entry", ...] = ()

    @property
    def action(self) -> str:
        return self.key.partition(".")[0]


def menu() -> tuple[Entry, ...]:
    as_it_stands = "of this workbook as it stands, saved or not. It is written beside the workbook, under a new name."
    return (
        _templates("si"),
        _templates("us"),
        Entry(f"{REPORT}.pdf", "Report as PDF", f"Make a PDF report {as_it_stands}", ("report.pdf", "report")),
        Entry(
            f"{REPORT}.xlsx", "Report as workbook", f"Make a report workbook {as_it_stands}", ("report.xlsx", "report")
        ),
        Entry(
            f"{REPORT}.datasheet",
            "Datasheet",
            f"Make a vendor's PDF datasheet {as_it_stands}",
            ("datasheet.pdf", "export", "datasheet"),
        ),
        Entry(
            f"{REPORT}.drawing",
            "Drawing as DXF",
            f"Make a dimensioned drawing {as_it_stands}",
            ("drawing.dxf", "export", "drawing"),
        ),
        Entry(CHECK, "Check the installation", "Say what is installed, what is wrong and what to do."),
    )


def choices(entries: tuple[Entry, ...]) -> Iterator[Entry]:
    for entry in entries:
        yield from choices(entry.entries) if entry.entries else [entry]


def chosen(key: str) -> Entry:
    for entry in choices(menu()):
        if entry.key == key:
            return entry
    raise InputError("the add-in is from another version of heatpipe-xl; close this program and run hpxl install")


def _templates(units: str) -> Entry:
    kinds = sorted(KINDS.items.values(), key=lambda kind: kind.title)
    entries = tuple(_template(kind, units) for kind in kinds)
    return Entry(f"{NEW}.{units}", f"New in {units.upper()} units", "Open a template as a new workbook.", (), entries)


def _template(kind: Kind, units: str) -> Entry:
    key, arguments = f"{NEW}.{units}.{kind.name}", (kind.name, "--units", units)
    if not kind.examples:
        return Entry(key, kind.title, kind.summary, arguments)
    examples = (
        Entry(
            f"{key}.{example.name.replace(' ', '-')}",
            f"Example: {example.name}",
            example.summary,
            (*arguments, "--example", example.name),
        )
        for example in kind.examples
    )
    full = Entry(f"{key}.template", "Template", kind.summary, arguments)
    return Entry(key, kind.title, kind.summary, entries=(full, *examples))
