"""A case with its hot and cold streams taken from a simulator's table."""

from collections.abc import Mapping, Sequence
from typing import Any

from hp_core.common.errors import InputError
from hp_xl.calls.problems import Problems
from hp_xl.cases.kind import Kind
from hp_xl.cases.locate import Block
from hp_xl.cases.reader import given_entries, kind_of
from hp_xl.files.sheet import Sheet
from hp_xl.topics.simulators.stream_tables import TableStream
from hp_xl.topics.streams.inputs import FLOWS, property_rows


def filled_case(
    block: Block, table: Sequence[Sheet], names: Mapping[str, str | None], composition: bool = True
) -> Kind:
    """The block's kind, with the filled case as its example. `names` are the table's streams, by side."""
    kind = kind_of(block)
    entries: dict[str, Any] = given_entries(block)
    wanted = {side: name for side, name in names.items() if name is not None}
    if not wanted:
        raise InputError("name the hot stream, the cold stream or both")
    problems = Problems()
    for side, name in wanted.items():
        if f"{side}_stream" not in kind.inputs:
            raise InputError(f"a case of the kind {kind.name} has no {side} stream")
        # The old stream's other flows and constant properties would contradict the new one.
        stale = [f"{side}_{flow.name}" for flow in FLOWS] + [item.name for item in property_rows(side) if composition]
        with problems.at(""):
            entries = {key: entry for key, entry in entries.items() if key not in stale}
            entries |= TableStream(table, name).entries(side, composition)
    problems.raise_if_any()
    return kind.with_example(entries)
