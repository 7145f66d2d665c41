"""This package's lines in the table of moves."""

from hp_core.common.moves import MOVES as MOVES
from hp_core.common.moves import RETIRED
from hp_core.common.moves import keep_old_paths as keep_old_paths

_RECALC = "addresses charts corrections elementwise engine failures formula sheet_xml tables translation unsupported"
_CALLS = "bounds catalogue cells descriptions inputs journal problems ranges"
_WITH_FUNCTIONS = "fitting fluids general kutateladze selection simulators streams three_fluid wickless"
_WITH_A_KIND = "exchanger fitting kutateladze selection three_fluid wicked wickless"
_PATHS = {
    **{name: f"calls.{name}" for name in _CALLS.split()},
    **{f"functions.{name}": f"topics.{name}.functions" for name in _WITH_FUNCTIONS.split()},
    **{f"kinds.{name}": f"topics.{name}.kind" for name in _WITH_A_KIND.split()},
    **{f"hosts.headless.{name}": f"recalc.{name}" for name in _RECALC.split()},
    "hosts.headless.workbook": "recalc.workbook",
    "hosts.error_values": "calls.error_values",
    "hosts.formula_text": "recalc.formula_text",
    "hosts.repair": "recalc.repair",
    "hosts.workbook_xml": "files.workbook_xml",
    "bank_inputs": "topics.two_stream.inputs",
    "cases.build_sheet": "topics.wickless.build_sheet",
    "cases.envelope_rows": "topics.container.rows",
    "cases.exchanger_bundle": "topics.exchanger.bundle",
    "cases.exchanger_rows": "topics.exchanger.rows",
    "cases.exchanger_thesis": "topics.exchanger.thesis",
    "cases.state_rows": "topics.fluids.rows",
    "cases.stream_filling": "topics.simulators.stream_filling",
    "cases.wicked_rows": "topics.wicked.rows",
    "cases.wickless_rows": "topics.wickless.rows",
    "compositions": "topics.streams.compositions",
    "design_tables": "topics.wicked.design_tables",
    "fit_data": "topics.fitting.fit_data",
    "fluid_inputs": "topics.fluids.inputs",
    "fluid_table": "topics.fluids.fluid_table",
    "functions.cases": "topics.general.functions_cases",
    "functions.exchangers": "topics.two_stream.functions_exchangers",
    "functions.exploring": "topics.wicked.functions_exploring",
    "functions.films": "topics.two_stream.functions_films",
    "functions.materials": "topics.container.functions_materials",
    "functions.wicked": "retired.wicked_functions",
    "functions.wicks": "topics.wicked.functions_wicks",
    "kinds.exchanger_lmtd": "topics.two_stream.kind",
    "kinds.rig": "topics.fitting.kind_rig",
    "kutateladze_inputs": "topics.kutateladze.inputs",
    "law_text": "topics.fitting.law_text",
    "pipe_inputs": "topics.container.inputs",
    "selection_tables": "topics.selection.tables",
    "stream_inputs": "topics.streams.inputs",
    "stream_table_layout": "topics.simulators.stream_table_layout",
    "stream_tables": "topics.simulators.stream_tables",
    "substance_text": "topics.streams.substance_text",
    "wick_inputs": "topics.wicked.inputs",
    "wickless_inputs": "topics.wickless.inputs",
}
MOVES.update({f"hp_xl.{old}": f"hp_xl.{new}" for old, new in _PATHS.items()})
_TOPICS_THAT_JUDGED = "container.rows exchanger.bundle exchanger.plant wickless.outside_case wrap_around.pipes"
_JUDGED = ("cases.kind", *(f"topics.{name}" for name in _TOPICS_THAT_JUDGED.split()))
RETIRED.update({f"hp_xl.{name}": "hp_xl.retired.verdicts" for name in _JUDGED})
