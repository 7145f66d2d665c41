"""The page of findings lists every code in the source, with its severities, and no other."""

import ast
import re
from collections import defaultdict

from hp_core.common.findings import SEVERITIES

from .support import CHECKOUT, in_checkout

pytestmark = in_checkout


def severities_in(node):
    return {each.id.lower() for each in ast.walk(node) if isinstance(each, ast.Name)} & set(SEVERITIES)


def codes_in_the_source():
    found = defaultdict(set)
    for path in (path for package in ("hp_core", "hp_xl", "hp_bridge") for path in (CHECKOUT / package).rglob("*.py")):
        for call in (node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call)):
            if getattr(call.func, "id", "") == "caution":
                code, severities = call.args[2:3], severities_in(call.args[3]) if call.args[3:] else {"warning"}
            elif isinstance(call.func, ast.Name | ast.IfExp) and (severities := severities_in(call.func)):
                code = call.args[:1]
            else:
                continue
            if code and isinstance(code[0], ast.Constant):
                found[code[0].value] |= severities
            elif not code:
                assert "recalc" in path.parts, f"{path.name}:{call.lineno} has no code"
    return found


def test_the_page_has_every_code_and_no_other():
    page = (CHECKOUT / "docs" / "findings.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `([\w-]+)` \| ([\w, ]+) \| \S.* \|$", page, re.M)
    listed, source = {code: set(severities.split(", ")) for code, severities in rows}, codes_in_the_source()
    assert len(listed) == len(rows)
    assert set(listed) == {*source, "other"}
    # A kind may raise a finding's severity, which the source does not show here.
    assert [code for code in source if not source[code] <= listed[code]] == []
