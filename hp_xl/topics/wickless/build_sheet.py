"""What a workshop needs to make a thermosyphon. {name} stands for a result with its unit."""

from hp_core.common.words import Words
from hp_core.wickless.design import Design
from hp_xl.cases.kind import Columns, columns_of
from hp_xl.topics.container.build_sheet import BUILD_SHEET as BUILD_SHEET
from hp_xl.topics.container.build_sheet import Rows, cut_list, hold, measured, safety, steps, weighed

_TEST = "Run it at {duty} with the vapour at {vapour_temperature}: expect {wall_temperature_drop} from wall to wall."


def _fins(design: Design) -> Rows:
    rows = []
    for end, name, part in zip(design.ends, ("source", "sink"), ("evaporator", "condenser"), strict=True):
        if end.tube.fins is not None and end.outside.fin_material is not None:
            count = round(float(end.tube.fins.per_metre) * end.tube.length)
            sizes = f"{{{name}_fin_height}} high and {{{name}_fin_thickness}} thick"
            rows.append((f"Fins: {part}", f"{count:,} round fins of {end.outside.fin_material.name}, {sizes}."))
    return rows


def build_sheet(design: Design, status: str) -> Columns:
    fluid, envelope = design.requirement.fluid, design.envelope
    rows = [
        *hold(status),
        *cut_list(envelope),
        *_fins(design),
        (
            "Charge",
            Words(
                f"{{weighed}} of {fluid.name}, "
                "which is {volume} of liquid at "
                "{filled}. The pool covers {fill_ratio} of the evaporator.",
                weighed=weighed(design.charge),
                volume=measured(design.charge_volume * 1e3, "L", "mL"),
                filled=(design.filling_temperature, "K"),
            ),
        ),
        *safety(fluid, envelope),
        *steps(fluid, envelope, float(design.operation.state.temperature), _TEST),
    ]
    return columns_of(BUILD_SHEET.columns, rows)
