"""The rows that every kind of case has: its name, the units of its results, and a report's title block."""

import datetime

from hp_core.common.names import Names
from hp_xl.calls.inputs import TEXT, Input, Text, one_of

_SERIAL_DAYS = range(30_000, 80_000)  # 1982 to 2119, as a spreadsheet counts days


def _date(text: str) -> str:
    if text.isdecimal() and len(text) == 5 and int(text) in _SERIAL_DAYS:
        return (datetime.date(1899, 12, 30) + datetime.timedelta(int(text))).isoformat()
    return text


NAME = Input("name", TEXT, "Your own title or tag, shown on the report", None, aliases=("title", "tag", "case name"))
UNITS = Input(
    "result_units",
    one_of(Names("result units", {"SI": "si", "US": "us"})),
    "SI or US, for a template's results and charts, the verdict, the warnings and the report; inputs keep their own",
    "SI",
)
TAG = Input("equipment_tag", TEXT, "The tag in the title block, such as E-204; if blank, the name stands there", None)
TITLE_BLOCK = (
    Input("project", TEXT, "The project, for the report's title block", None),
    Input("date", Text(_date), "The date on the report", None),
    Input("revision", TEXT, "The report's revision", None),
    Input("prepared_by", TEXT, "Who made the calculation", None),
    Input("checked_by", TEXT, "Who checked it", None),
    TAG,
)
COMMON = (NAME, UNITS, *TITLE_BLOCK)
