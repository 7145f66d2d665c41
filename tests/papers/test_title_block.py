import pytest

from hp_core.common.errors import InputError

from ..support import solve


@pytest.mark.parametrize(
    ("rows", "name", "tag"),
    [
        ({"tag": "E-204"}, "E-204", "E-204"),
        ({"title": "Preheater"}, "Preheater", "Preheater"),
        ({"tag": "E-204", "title": "Preheater"}, "Preheater", "E-204"),
        ({"name": "Preheater", "Tag": "E-204"}, "Preheater", "E-204"),
        ({"name": "Preheater", "equipment_tag": "E-204"}, "Preheater", "E-204"),
    ],
)
def test_a_case_may_have_a_title_and_a_tag(rows, name, tag):
    outcome = solve("three-fluid", **rows)
    assert (outcome.value(outcome.kind.readable["name"]), outcome.title_block()["Tag"]) == (name, tag)


def test_a_row_repeated_under_another_label_names_both():
    with pytest.raises(InputError, match=r'"title" is repeated; it is also at .*, as "name"'):
        solve("three-fluid", name="One", title="Two")
