"""Which program `hpxl repair` and `hpxl new` write our functions' names for."""

import click

from hp_core.common.errors import InputError

EXCEL, LITE, ANY = "excel", "lite", "any"
TITLES = {EXCEL: "Excel on this computer", LITE: "xlwings Lite", ANY: "LibreOffice, or Excel for Windows anywhere"}

program_option = click.option(
    "--for",
    "program",
    type=click.Choice(list(TITLES), case_sensitive=False),
    help="Name the functions for Excel on this computer, for xlwings Lite (Mac and web), "
    "or for any LibreOffice or Excel for Windows.",
)


def add_in_for(program: str) -> str | None:
    """The path to link the calls to, if that program wants one."""
    if program != EXCEL:
        return None
    from hp_xl.hosts.excel.installation import installed_add_in

    if (path := installed_add_in()) is None:
        raise InputError("Excel's add-in is not on this computer: run hpxl install first, or use --for any")
    return str(path)


def named_for(program: str | None, workbook: bytes) -> bytes:
    """A template, which holds the plain names, with that program's."""
    if program in (None, ANY):
        return workbook
    from hp_xl.recalc.repair import repair

    return repair(workbook, "the template", add_in_for(program), lite=program == LITE).content


def likely_program(workbook: bytes, name: str) -> str:
    """One that keeps the workbook calculating wherever it does so on this computer."""
    from hp_xl.hosts.excel import installation as excel
    from hp_xl.hosts.libreoffice import installation as libreoffice
    from hp_xl.recalc.repair import calls_in

    calls = calls_in(workbook, name)
    if excel.installed_add_in():
        # LibreOffice cannot follow a link, and Excel may not bind a plain name on a protected sheet.
        return EXCEL if any(call.book for call in calls) or not libreoffice.available() else ANY
    return LITE if any(call.is_lite for call in calls) and not libreoffice.available() else ANY
