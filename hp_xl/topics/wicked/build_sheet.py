"""What a workshop needs to make a wicked pipe. {name} stands for a result with its unit."""

from hp_core.common.words import Words
from hp_core.wicked.design import Design
from hp_core.wicked.wicks import Annular, Artery, Packed, Screen, Sintered, Wick
from hp_xl.cases.kind import Columns, columns_of
from hp_xl.topics.container.build_sheet import BUILD_SHEET, Rows, cut_list, hold, millimetres, safety, steps, weighed

_TEST = (
    "Run it at {duty} with the vapour at {temperature} and an adverse tilt of {adverse_tilt}: expect "
    "{temperature_drop} from wall to wall, and dry-out near {max_power}."
)


def _length(design: Design) -> str:
    heated, between, cooled = (millimetres(float(length)) for length in design.pipe.lengths)
    text = "{whole} long between the caps (evaporator {heated}, adiabatic {between}, condenser {cooled})"
    return Words(text, whole=millimetres(float(design.pipe.length)), heated=heated, between=between, cooled=cooled)


def _lining(wick: Wick) -> str:
    if isinstance(wick, Sintered):
        return (
            "Pack the powder round a centred mandrel that leaves a layer {wick_thickness} thick, sinter it in a "
            "reducing atmosphere or a vacuum, and draw the mandrel. Weigh a sample: its porosity should be {porosity}."
        )
    if isinstance(wick, Packed):
        return "Pack the spheres {wick_thickness} deep, and hold them against the wall with a tube of screen."
    if isinstance(wick, Screen):
        return (
            "Roll {layers} layers of cleaned screen on a mandrel, slide them in and let them spring against the wall. "
            "Hold them there, with a spring if need be: a gap behind the screen brings boiling on early."
        )
    if isinstance(wick, Annular):
        return "Centre the tube of screen to leave a gap of {gap}, and seal its seam and its evaporator end."
    if isinstance(wick, Artery):
        return "Line the wall with screen, fix the arteries against it, and close each one at its evaporator end."
    if wick.vents:
        return "The grooves are extruded or cut with the tube. Keep them clear of burrs and weld metal from end to end."
    return "Fit the wick as in the sample that was measured."


def _forming(design: Design) -> Rows:
    shape, rows = design.requirement.shape, []
    if shape.bend_angle:
        rows.append(("Bend", "Bend it through {bend_angle} in all, at a radius of no less than {bend_radius}."))
    if shape.flattened_thickness is not None:
        rows.append(("Flatten", "Press it to {flattened_thickness}; it spreads to {flattened_width}."))
    return rows


def build_sheet(design: Design, status: str) -> Columns:
    state, envelope = design.requirement.state, design.envelope
    charge = weighed(float(design.pipe.charge(state)))
    rows = [
        *hold(status),
        *cut_list(envelope, _length(design)),
        ("Wick", "{wick}."),
        (
            "Charge",
            Words(
                f"{{weighed}} of {state.fluid.name}, which just soaks the wick at {{temperature}}. "
                "Less starves the evaporator; any more collects in the condenser.",
                weighed=charge,
            ),
        ),
        *safety(state.fluid, envelope),
        *steps(
            state.fluid,
            envelope,
            float(state.temperature),
            _TEST,
            [("Fit the wick", _lining(design.wick))],
            _forming(design),
        ),
    ]
    return columns_of(BUILD_SHEET.columns, rows)
