"""From an exchanger case's rows to the core's bundle."""

from dataclasses import replace

from hp_core.common.cautions import caution, silenced
from hp_core.common.errors import require, require_positive, require_whole
from hp_core.container.envelope import Envelope, candidate_envelopes
from hp_core.exchanger.bundle import Bundle, Side, Wicked, Wickless, usual_pitches
from hp_core.exchanger.casing import Casing
from hp_core.exchanger.sizing import Goal, charged_bundle, size_bundle, stall_loading
from hp_core.exchanger.walls import acid_minimum
from hp_core.properties.fluid import Fluid
from hp_core.properties.materials import Material
from hp_core.properties.streams.stream import Stream
from hp_core.surfaces.fins import TYPICAL_CONTACT, TYPICAL_WAVE, AnyFins, PlateFins
from hp_core.wicked.limits import Methods
from hp_core.wickless.inside import InsideMethod
from hp_xl.cases.case import Case
from hp_xl.moves import keep_old_paths
from hp_xl.topics.container.rows import wall_material, wall_rules
from hp_xl.topics.exchanger.plant_rows import ACCEPTED
from hp_xl.topics.two_stream.inputs import FIN_SIZES, make_fins


def fill_ratio(case: Case) -> float:
    if case["pool_height"] is None or not case["evaporator_length"]:
        return case["fill_ratio"]
    require_positive("pool_height", case["pool_height"], "m")
    return case["pool_height"] / case["evaporator_length"]


def read_casing(case: Case, hot: Stream) -> Casing:
    hottest = case["max_temperature"]
    bypassed = hottest is not None and hottest < hot.temperature
    return Casing(wall_rules(case), hottest, bypassed, case["min_temperature"])


def stalled_envelope(case: Case, fluids: list[Fluid], hot: Stream) -> Envelope:
    """The tube with the cold stream stopped, before its charge is known; a blank wall is sized for that."""
    casing = read_casing(case, hot)
    with silenced():
        loading = stall_loading(fluids, wall_material(case), casing.stall_temperature(hot.temperature), casing.rules)
        return candidate_envelopes(
            loading, *case.pick("outer_diameter", "wall_thickness", "inner_diameter", "tube_series")
        )[0]


def _side(case: Case, side: str, length: float, material: Material, temperature: float) -> Side:
    fins = _fins(case, side, material, temperature)
    if fins and case["fin_conductivity"] is None:
        fins = replace(fins, metal=(case.get("fin_material", material), temperature))
    return Side(length, fins, *case.pick(f"{side}_film_coefficient", f"{side}_area_per_pipe", f"{side}_fouling"))


def _fins(case: Case, side: str, material: Material, temperature: float) -> AnyFins | None:
    height, thickness, density = case.pick(*(f"{side}_{size.name}" for size in FIN_SIZES))
    if height == 0 or not any((height, thickness, density)):
        return None
    conductivity = case.get("fin_conductivity", case.get("fin_material", material).conductivity(temperature))
    if case["fin_type"] == "round":
        require(
            height is not None,
            f"{side}_fin_height is blank: round fins need their height, and plates need fin_type plate or wavy",
            about=f"{side}_fin_height fin_type",
        )
        fins = make_fins(height, thickness, density, conductivity)
        return fins and replace(fins, contact_resistance=case.get("fin_contact_resistance", 0.0))
    require(
        height is None,
        f"plate fins have no height, so leave {side}_fin_height blank; the pitches set their size",
        about=f"{side}_fin_height",
    )
    require(
        thickness is not None and density is not None,
        f"plate fins need {side}_fin_thickness and {side}_fin_density",
        about=f"{side}_fin_thickness {side}_fin_density",
    )
    require(
        case["transverse_pitch"] is not None,
        "plate fins need the transverse_pitch, which sets their size",
        about="transverse_pitch",
    )
    wave = case.get("fin_wave_angle", TYPICAL_WAVE) if case["fin_type"] == "wavy" else 0.0
    return PlateFins(thickness, density, conductivity, case.get("fin_contact_resistance", TYPICAL_CONTACT), wave)


def _fin_material(case: Case, sides: list[Side]) -> Material | None:
    if not any(side.fins or side.area for side in sides):
        return None
    caution(
        case["fin_material"] is None and case["fin_conductivity"] is not None,
        "the fins' temperature limit is taken as the wall's; if they are of another metal, give the fin material",
        "fin-material-assumed",
    )
    return case["fin_material"]


def _interior(case: Case) -> Wickless | Wicked:
    if case["wick"] is not None:
        methods = Methods(nucleation_radius=case["nucleation_radius"], max_flux=case["max_heat_flux"])
        return Wicked(case["wick"], case["adverse_tilt"], methods)
    method = InsideMethod.choose(*case.pick("inside_method", "boiling_constant", "boiling_exponent"))
    grooved = case["inner_surface"] == "grooved"
    method = replace(method, groove_area=case["groove_area_ratio"]) if grooved else method
    return Wickless(case["inclination"], fill_ratio(case), method, case["flooding_method"], grooved)


def sized_bundle(
    case: Case, hot: Stream, cold: Stream, goal: Goal, minimum_wall: float | None = None
) -> tuple[Bundle, Envelope]:
    row_fluids = case.get("row_fluids", {})
    rows, width = case.pick("rows", "pipes_per_row")
    for name, count in (("rows", rows), ("pipes_per_row", width)):
        require_whole(name, 1 if count is None else count)
    envelope = stalled_envelope(case, [case["fluid"], *row_fluids.values()], hot)
    material, tube = envelope.loading.material, envelope.tube
    mean = (hot.temperature + cold.acting_temperature) / 2
    sides = [
        _side(case, side, case[length], material, mean)
        for side, length in (("hot", "evaporator_length"), ("cold", "condenser_length"))
    ]
    staggered = case["layout"] == "staggered"
    tallest = max(float(side.fins.height) if side.fins else 0.0 for side in sides)
    transverse, longitudinal = usual_pitches(tube.outer_diameter, tallest, staggered, case["transverse_pitch"])
    casing = replace(
        read_casing(case, hot),
        fin_material=_fin_material(case, sides),
        support_spacing=case["support_spacing"],
        margin=goal.margin,
        condensing=case["condensation"] == ACCEPTED,
        acid_margin=case["acid_margin"],
    )
    minimum_wall = minimum_wall or case["minimum_wall_temperature"]
    bundle = Bundle(
        rows=int(rows or 1),
        pipes_per_row=int(width or 1),
        outer_diameter=tube.outer_diameter,
        wall_thickness=tube.wall_thickness,
        material=material,
        fluid=case["fluid"],
        hot=sides[0],
        cold=sides[1],
        transverse_pitch=transverse,
        longitudinal_pitch=case.get("longitudinal_pitch", longitudinal),
        staggered=staggered,
        counterflow=case["arrangement"] == "counterflow",
        adiabatic_length=case["adiabatic_length"],
        interior=_interior(case),
        row_fluids=row_fluids,
        minimum_wall=minimum_wall or acid_minimum(casing, hot),
        casing=replace(casing, minimum_by_acid=minimum_wall is None),
    )
    bundle, envelope = charged_bundle(
        bundle, envelope, hot, cold, lambda trial: size_bundle(trial, hot, cold, goal, rows is None, width is None)
    )
    caution(
        max(row_fluids, default=0) > bundle.rows,
        f"row fluids names rows beyond the last, which is row {bundle.rows}",
        "unused-input",
    )
    return bundle, envelope


keep_old_paths(__name__)
