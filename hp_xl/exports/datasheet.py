"""What a vendor's datasheet says, for a pipe or an exchanger."""

from dataclasses import dataclass

from hp_core.common.cautions import silenced
from hp_core.common.errors import InputError
from hp_core.common.words import name_rows
from hp_core.container.compatibility import PASSIVATION, compatibility_note, treatment
from hp_core.container.proof import PROOF_FACTOR, proof_pressure
from hp_core.container.stress import Loading
from hp_core.exchanger.rating import rate
from hp_core.properties.fluid import Fluid
from hp_core.properties.fluid_facts import FLUID_FACTS
from hp_xl import units
from hp_xl.calls.inputs import BUILT, CHARGED, PROCESS
from hp_xl.cases.kind import PASS, in_unit
from hp_xl.cases.outcome import Outcome
from hp_xl.sheets.content import Front, front_of, input_line, printed, result_line, with_unit
from hp_xl.sheets.drawings.bundles import overall
from hp_xl.sheets.drawings.sizes import Sizes
from hp_xl.units.dimension import Dimension
from hp_xl.units.quantities import format_quantity

Rows = list[tuple[str, str]]

_FINS = "{0}_fin_height {0}_fin_thickness {0}_fin_density"
_FIN_ROWS = f"fin_type fin_material {_FINS.format('hot')} {_FINS.format('cold')}"  # a bundle has them in one line


@dataclass(frozen=True)
class _Form:
    """The results that follow the inputs declared for each block. In `test`, {name} is a result or an input."""

    process: str
    construction: str
    test: str


_FORMS = {
    "wicked": _Form(
        "max_power governing_limit margin temperature_drop",
        "mass",
        "Run it at {duty}, with the vapour at {temperature} and an adverse tilt of {adverse_tilt}. It must not dry "
        "out; the calculated drop from wall to wall is {temperature_drop}.",
    ),
    "wickless": _Form(
        "max_power governing_limit margin tubes",
        "mass",
        "Run it at {duty}, with the vapour at {vapour_temperature} and inclined at {inclination}. The calculated "
        "drop from wall to wall is {wall_temperature_drop}.",
    ),
    "cooler": _Form(
        "source_temperature thermal_resistance pipe_duty pipe_limit margin",
        "",
        "Run the cooler at {power} in surroundings at {ambient_temperature}. The calculated source temperature is "
        "{source_temperature}.",
    ),
    "gas-loaded": _Form(
        "vapour_temperature blocked_length",
        "",
        "Run it at {duty} with the sink at {sink_temperature}. The calculated vapour temperature is "
        "{vapour_temperature}, with {blocked_length} of the condenser cold.",
    ),
    "exchanger": _Form(
        "duty hot_outlet_temperature cold_outlet_temperature hot_pressure_drop cold_pressure_drop effectiveness "
        "coldest_wall",
        "pipes",
        "At the flows and inlets above, the calculated duty is {duty}, with the hot stream leaving at "
        "{hot_outlet_temperature}.",
    ),
    "wrap-around": _Form(
        "dry_air_flow entering_humidity precool reheat supply_temperature load_saved effectiveness face_velocity "
        "pressure_drop",
        "pipes coil_height level_tolerance",
        "At the air flow and states above, the calculated precool is {precool} and the reheat {reheat}.",
    ),
}
_LEFT_OUT_AT_0 = ("allowance", "fouling", "bend_angle", "volume", "other_length", "mill_tolerance", "velocity")
# Neither gauge nor absolute in itself: the words beside it say which.
_PRESSURE = Dimension("pressure", {"bar": 1e5, "psi": units.PRESSURE_DIFFERENCE.unit("psi").scale}, us="psi")
_LABELS = {"temperature": "Vapour temperature", "charge_per_pipe": "Charge of each pipe", "tubes": "Pipes needed"}


@dataclass
class Datasheet:
    front: Front
    hold: str  # why it must not be ordered from; blank for a PASS
    left: dict[str, Rows]
    right: dict[str, Rows]
    tests: Rows


def datasheet_of(outcome: Outcome, system: str = "si", source: str = "") -> Datasheet:
    form, sizes = _FORMS.get(outcome.kind.name), Sizes(outcome, system)
    if form is None:
        raise InputError(f"a datasheet is for the kinds {', '.join(_FORMS)}; this case is {outcome.kind.name}")
    if any(sizes[name] is None for name in ("material", "outer_diameter", "wall_thickness")):
        raise InputError("a datasheet needs real pipes: give this case a material and the sizes of its tube")
    front, pressures = front_of(outcome, system, source), _pressures(sizes)
    bundle = outcome.kind.name == "exchanger"
    stop = "NOT FOR ORDER" if front.status == "FAIL" else "CHECK BEFORE ORDERING"
    sheet = Datasheet(
        front,
        "" if front.status == PASS else f"{stop}: this design is {front.status}, not a PASS.",
        {PROCESS: _block(sizes, PROCESS, form.process), CHARGED: _charge(sizes)},
        {
            BUILT: _block(sizes, BUILT, form.construction, _FIN_ROWS if bundle else ""),
            "Pressure": list(pressures.items()),
        },
        [
            *_passivation(sizes),
            (
                "Proof",
                f"Each pipe, before charging, with liquid at room temperature and {pressures['Test pressure']}: "
                f"{PROOF_FACTOR} times the design pressure, raised by the allowable stress cold over hot. "
                "No leak and no lasting change of shape. The code that applies overrides this.",
            ),
            (
                "Leak",
                "Each pipe with helium, after the proof test and after sealing. The vendor states the rate reached.",
            ),
            ("Charge", "Weigh each pipe before and after charging, and record the charge."),
            (
                "Gas",
                "Warm each sealed pipe at its evaporator. "
                + ("Record the length that stays cold." if sizes["gas_amount"] else "Its far end must not stay cold."),
            ),
            ("Performance", form.test.format_map(_Worded(sizes)) + " Agree the tolerance before ordering."),
        ],
    )
    if bundle:
        sheet.right[BUILT] += _fins(sizes) + _faces(sizes) + _hot_bypass(sizes)
        _add_frost_control(sheet, sizes)
        if summer := _summer(sizes):
            sheet.left = {PROCESS: sheet.left[PROCESS], "In summer": summer} | sheet.left
    return sheet


def _block(sizes: Sizes, block: str, results: str = "", elsewhere: str = "") -> Rows:
    declared = (name for name, item in sizes.outcome.kind.inputs.items() if item.sheet == block)
    return _rows(sizes, " ".join([*(name for name in declared if name not in elsewhere.split()), results]))


def _fins(sizes: Sizes) -> Rows:
    unit, sides = units.SIZE.shown(sizes.system).name, {}
    for side in ("Hot", "Cold"):
        height, thickness, density = map(sizes.__getitem__, _FINS.format(side.lower()).split())
        sides[f"{side} fins"] = "not given" if f"{side.lower()}_area_per_pipe" in sizes.outcome.case.given else "none"
        if thickness and density and height != 0:
            metal = (sizes["fin_material"] or sizes["material"]).name
            high = f"{sizes.length(height)} {unit} high, " if height else ""
            each = f"{high}{sizes.length(thickness)} {unit} thick, {sizes.fins(density)}"
            sides[f"{side} fins"] = f"{sizes['fin_type']}, {metal}, {each}"
    hot, cold = sides.values()
    return [("Fins, both sides", hot)] if hot == cold else list(sides.items())


def _faces(sizes: Sizes) -> Rows:
    if not (sizes["longitudinal_pitch"] and sizes["transverse_pitch"]):
        return []
    across, deep = overall(sizes, sizes["longitudinal_pitch"])
    unit = units.SIZE.shown(sizes.system).name
    rows = [
        (f"{side} face", f"{sizes.length(sizes[length])} {unit} along the pipes × {sizes.length(across)} {unit}")
        for side, length in (("Hot", "evaporator_length"), ("Cold", "condenser_length"))
    ]
    return [*rows, ("Depth", f"{sizes.length(deep)} {unit}; face and depth are overall")]


def _hot_bypass(sizes: Sizes) -> Rows:
    if not any(finding.code == "bypass-needed" for finding in sizes.outcome.findings):
        return []
    hottest = _Worded(sizes)["max_temperature"]
    return [("Hot bypass", f"Required: a damper or valve, to keep the pipes under {hottest} if the cold stream stops")]


def _summer(sizes: Sizes) -> Rows:
    if sizes["summer_duty"] is None:
        return []
    rows = [("Duty", _Worded(sizes)["summer_duty"] + ", from the cold duct to the hot" * (sizes["summer_duty"] < 0))]
    for side in ("hot", "cold"):
        stream, inlet, outlet = (
            (_rows(sizes, f"summer_{side}_{name} {side}_{name}") or [("", "as above")])[0][1]
            for name in ("stream", "inlet_temperature", "outlet_temperature")
        )
        rows.append((f"{side.capitalize()} duct", f"{stream}; in at {inlet}, out at {outlet}"))
    kept = "volume" if sizes["hot_volume_flow"] and sizes["cold_volume_flow"] else ""
    return [*rows, ("Flows", f"The same {kept or 'given'} flows, with no bypass"), *_rows(sizes, "summer_inclination")]


def _add_frost_control(sheet: Datasheet, sizes: Sizes) -> None:
    """The case's figures are with the control at work, but a coil is rated and tested without it."""
    control, words, model = sizes["frost_control"], _Worded(sizes), sizes.outcome.solution.model
    if control not in ("bypass", "preheat") or model is None:
        return
    acts = bool(sizes[f"frost_{control}"])
    if control == "bypass":
        size = f", for at least {words['frost_bypass']} of its flow" * acts
        sheet.right[BUILT].append(("Bypass damper", f"Required: modulating, on the cold stream{size}"))
        at_work = f"{words['frost_bypass']} of the cold stream bypassed"
    else:
        size = f", of at least {words['frost_preheat']}" * acts
        sheet.right[BUILT].append(("Preheater", f"Required: on the cold stream{size}"))
        at_work = f"{words['frost_preheat']} of preheat"
    if not acts:
        return
    with silenced():
        full = rate(model.bundle, model.hot, model.cold)

    def shown(name: str, value: float) -> str:
        dimension = sizes.outcome.kind.results[name].type
        assert isinstance(dimension, Dimension)
        return _quantity(value, dimension, sizes.system)

    sheet.left[PROCESS].insert(0, ("Frost control", f"These figures are with {at_work}"))
    sheet.tests[-1] = (
        "Performance",
        f"At the full flows and the inlets above, with no {control} and before frost builds up, the calculated duty is "
        f"{shown('duty', full.duty)}, with the hot stream leaving at {shown('hot_outlet_temperature', full.hot_outlet)}"
        f" and pressure drops of {shown('hot_pressure_drop', full.hot_pressure_drop)} (hot) and "
        f"{shown('cold_pressure_drop', full.cold_pressure_drop)} (cold). In service, with {at_work}, it is "
        f"{words['duty']}. Agree the tolerance before ordering.",
    )


def _fluids(sizes: Sizes) -> list[Fluid]:
    return [sizes["fluid"], *(sizes["row_fluids"] or {}).values()]


def _provisos(sizes: Sizes) -> dict[str, str]:
    """What is known against each pair of fluid and wall."""
    material = sizes["material"]
    notes = {f"{fluid.name} with {material.name}": compatibility_note(fluid, material) for fluid in _fluids(sizes)}
    return {pair: note for pair, note in notes.items() if note}


def _passivation(sizes: Sizes) -> Rows:
    return [
        (
            "Passivation",
            f"Required for {fluid.name} with {sizes['material'].name}: passivate the inside of each pipe, or add an "
            "inhibitor to its charge. The vendor states the process, and shows from a life test "
            "that it keeps hydrogen from forming.",
        )
        for fluid in dict.fromkeys(_fluids(sizes))
        if treatment(fluid, sizes["material"]) == PASSIVATION
    ]


class _Worded(dict[str, str]):
    def __init__(self, sizes: Sizes):
        self._sizes = sizes

    def __missing__(self, name: str) -> str:
        return next((text for _, text in _rows(self._sizes, name, zeros=True)), "(not calculated)")


def _rows(sizes: Sizes, names: str, zeros: bool = False) -> Rows:
    outcome, rows = sizes.outcome, []
    for name in names.split():
        value, kind = sizes[name], outcome.kind
        if value is None or (not zeros and isinstance(value, float) and value == 0 and name.endswith(_LEFT_OUT_AT_0)):
            continue
        if name in kind.results and outcome.solution.values.get(name) is not None:
            line = result_line(outcome, kind.results[name], sizes.system)
        elif name in kind.inputs:
            line = input_line(outcome, kind.inputs[name], sizes.system)
        else:
            continue
        rows.append((_LABELS.get(name, line.label), with_unit(line)))
    return rows


def _quantity(value: float, dimension: Dimension, system: str) -> str:
    return format_quantity(value, dimension.shown(system))


def _charge(sizes: Sizes) -> Rows:
    outcome, fluids = sizes.outcome, _fluids(sizes)
    rows = [("Fluid", fluids[0].name)]
    table = outcome.kind.table.get("rows")
    numbered = dict(enumerate(outcome.rows(table) if table else [], 1))
    if table and any(row["charge"] for row in numbered.values()):
        column, rows = table.column["charge"], []
        unit = column.unit(sizes.system)
        for name in dict.fromkeys(row["fluid"] for row in numbered.values()):
            found = {number: row["charge"] for number, row in numbered.items() if row["fluid"] == name}
            # A row that is frozen or past its critical point has no charge, and must keep its place.
            figures = [printed(in_unit(charge, column, unit)) or "?" for charge in found.values()]
            amounts = figures[0] if len(set(figures)) == 1 else f"row by row: {'; '.join(figures)}"
            each = f"{amounts} {column.unit_name(sizes.system)} a pipe" if amounts != "?" else "charge not calculated"
            rows.append((name_rows(found).capitalize(), f"{name}, {each}"))
        rows += [("Row 1", "At the hot inlet; mark each pipe's row")] * (len(numbered) > 1)
    else:
        rows += _rows(sizes, "charge charge_per_pipe") or [("Charge", "Not calculated; the maker states it")]
    rows += _block(sizes, CHARGED)
    rating = [text for _, text in _rows(sizes, "compatibility")]
    if verdicts := rating + [f"{pair}: {note}" for pair, note in _provisos(sizes).items()]:
        rows.append(("Compatibility", "; ".join(verdicts)))
    for family in dict.fromkeys(each.family for each in fluids):
        if facts := FLUID_FACTS.get(family):
            rows.append((f"Hazards of {family}", f"Fire: {facts.flammability}. Toxicity: {facts.toxicity}."))
    return rows


def _pressures(sizes: Sizes) -> dict[str, str]:
    material, hottest = sizes["material"], sizes["max_temperature"]
    inside, design, allowed = sizes["max_pressure"], sizes["design_pressure"], sizes["allowable_stress"]
    with silenced():
        if design is None:
            loading = (
                Loading.sealed(sizes["fluid"], material, hottest)
                if inside is None
                else Loading(material, hottest, inside)
            )
            inside, design, allowed = loading.vapour_pressure, loading.design_pressure, loading.allowable_stress
        test = proof_pressure(float(design), material, float(allowed))

    def shown(pressure: float) -> str:
        return _quantity(pressure, _PRESSURE, sizes.system)

    return {
        "Design temperature": _rows(sizes, "max_temperature")[0][1],
        "Greatest pressure inside": f"{shown(inside)} absolute",
        "Design pressure": f"{shown(design)} across the wall, and full vacuum",
        "Test pressure": f"{shown(test)} gauge",
    }
