"""What a workshop needs to make any sealed pipe. {name} stands for a result with its unit."""

from hp_core.common.constants import ATMOSPHERE, ZERO_CELSIUS
from hp_core.common.words import Words
from hp_core.container.compatibility import COMPATIBLE, compatibility, compatibility_note
from hp_core.container.envelope import Envelope
from hp_core.container.proof import PROOF_FACTOR
from hp_core.container.stress import ROOM_TEMPERATURE
from hp_core.properties.fluid import Fluid
from hp_core.properties.fluid_facts import FLUID_FACTS
from hp_xl.calls.inputs import TEXT
from hp_xl.cases.kind import PASS, Result, ResultTable

BUILD_SHEET = ResultTable(
    "build_sheet",
    "Build sheet",
    (Result("item", TEXT), Result("detail", TEXT)),
    0,
    note="For one pipe. A sealed pipe is a pressure vessel: have the design checked against the code that applies.",
    worded=True,
)
Rows = list[tuple[str, str]]
_WIDEST_FILL_TUBE, _WIDEST_FILL_BORE = 6.35e-3, 1.6e-3
_VACUUM_RIG = "evacuate the pipe and fill it from a weighed charge bottle"


def measured(amount: float, unit: str, thousandth: str) -> str:
    """In the unit that a workshop would use.

    >>> measured(14.47, "kg", "g"), measured(0.1532, "kg", "g")
    ('14.47 kg', '153.2 g')
    """
    return Words("{amount}", amount=(amount * 1e3, thousandth) if amount < 0.99995 else (amount, unit))


def weighed(charge: float) -> str:
    """As the result shows it, unless that would be thousands of grams."""
    return "{charge}" if charge < 1 else measured(charge, "kg", "g")


def millimetres(metres: float) -> str:
    return Words("{size}", size=(metres * 1e3, "mm"))


def _charging(fluid: Fluid, envelope: Envelope) -> tuple[str, str]:
    """How to prepare the fluid, and how to get it in."""
    if fluid.is_liquid_metal:
        return (
            "Use the purest grade. Keep it under dry argon or vacuum throughout, away from air and water.",
            "A liquid metal is charged by a specialist, by vacuum distillation or in a glove box. Never boil it off.",
        )
    if fluid.critical_temperature <= ROOM_TEMPERATURE + 15 or (
        fluid.freezing_temperature < ROOM_TEMPERATURE and fluid.saturation(ROOM_TEMPERATURE).pressure > ATMOSPHERE
    ):
        return (
            "Use a pure, dry grade, and purge the lines with it.",
            f"It boils below room temperature, so {_VACUUM_RIG}, with the pipe chilled. Do not vent it.",
        )
    vacuum = f"{_VACUUM_RIG} or, after degassing twice, from a burette."
    preparing = "Use distilled, deionised water." if fluid.family == "water" else "Distil it and dry it."
    if envelope.loading.vapour_pressure < ATMOSPHERE:
        return preparing, f"Leave no air: {vacuum} Do not boil it off: it would be sealed above {{max_temperature}}."
    if fluid.family == "water":
        return (
            preparing,
            f"Drive out all the air. Either overfill and boil off to the charge's weight with the fill tube open, "
            f"in an oil bath that is no hotter than {{max_temperature}}, or {vacuum}",
        )
    return preparing, f"Leave no air: {vacuum} Boiling off in an oil bath needs a fume hood and no flame nearby."


def cut_list(envelope: Envelope, length: str = "{length} long") -> Rows:
    material = envelope.loading.material.name
    # The cap must keep a rim to weld, and the fill tube a wall to crimp.
    fill = min(_WIDEST_FILL_TUBE, round(2 / 3 * envelope.tube.inner_diameter, 4))
    bore = min(_WIDEST_FILL_BORE, fill / 2)
    return [
        (
            "Cut: tube",
            Words(
                f"1 of {material}, {{tube}}: {{outer_diameter}} outside, wall {{wall_thickness}}, {{cut}}.", cut=length
            ),
        ),
        (
            "Cut: caps",
            f"2 of {material}, {envelope.cap}, {{outer_diameter}} across, {{cap_thickness}} thick. "
            "Lipped, fillet or lap joints, not plain butt joints. Drill one for the fill tube.",
        ),
        (
            "Cut: fill tube",
            Words(
                f"1 of {material}, at most {{fill}} outside and {{bore}} bore.",
                fill=millimetres(fill),
                bore=millimetres(bore),
            ),
        ),
    ]


def hold(status: str) -> Rows:
    return [("Do not build yet", f"The design's verdict is {status}; see the report.")] * (status != PASS)


def safety(fluid: Fluid, envelope: Envelope) -> Rows:
    material = envelope.loading.material
    rows = [
        (
            "Design pressure",
            "{design_pressure} across the wall, at {max_temperature}. "
            "Once it is sealed, its body must never be hotter than that: in a store, in a stall, or while anything "
            "is soldered or welded to it.",
        ),
    ]
    if facts := FLUID_FACTS.get(fluid.family):
        rows.append(("Hazards", f"Fire: {facts.flammability}. Toxicity: {facts.toxicity}. Read the safety data sheet."))
    rating, note = compatibility(fluid, material), compatibility_note(fluid, material)
    if rating != COMPATIBLE or note:
        rows.append(("Compatibility", f"{fluid.name} with {material.name}: {'; '.join(filter(None, (rating, note)))}."))
    return rows


def steps(
    fluid: Fluid,
    envelope: Envelope,
    temperature: float,
    test: str,
    lining: Rows | None = None,
    forming: Rows | None = None,
) -> Rows:
    """Numbered. `lining` is done to the open tube, and `forming` to the sealed one."""
    preparing, charging = _charging(fluid, envelope)
    if temperature > ZERO_CELSIUS + 200:
        preparing += " Degas it by freezing under vacuum."
    joining = "Join the caps and the fill tube by TIG or electron beam, without flux."
    if envelope.loading.material.name == "Pyrex":
        joining = "Fuse the caps and the fill tube to the tube with a flame, then anneal."
    rows = [
        (
            "Clean",
            "Degrease every part, remove particles, deoxidise, rinse and dry. Use agents that are allowed today.",
        ),
        *(lining or []),
        ("Prepare the fluid", preparing),
        ("Weld", joining),
        (
            "Leak test",
            "Before charging, test with helium and prove the strength as the code requires: typically at "
            f"{PROOF_FACTOR} times the design pressure, and more if the metal is weaker hot than cold.",
        ),
        ("Charge", charging),
        (
            "Seal",
            "Crimp the fill tube and cut it. Weld only its tip, beyond the crimp, with the crimp held in a cold clamp "
            "so that the body stays under {max_temperature}. Weigh the pipe to confirm the charge.",
        ),
        *(forming or []),
        ("Test", f"{test} A cold end on the condenser means that gas is left inside."),
    ]
    return [(f"{number}. {name}", detail) for number, (name, detail) in enumerate(rows, 1)]
