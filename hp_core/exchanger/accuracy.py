"""Exchangers."""

from hp_core.common.accuracy import Error, Model
from hp_core.exchanger.bundle import MOST_ROWS
from hp_core.surfaces import accuracy_coils
from hp_core.surfaces.banks import Bank
from hp_core.surfaces.tube_flow import LAMINAR_BELOW, TURBULENT_FROM

_ONE_BANK = "one of Kays and London's banks in air"
_ZUKAUSKAS = "Re 10 to 1,000,000, and Pr 0.7 to 500"
_GADDIS = "Re 1 to 300,000, pitches of 1.25 to 3 diameters, and five rows or more. No ducts or transitions"
_HIGH_FIN = "Re 5,000 to 50,000. No ducts or transitions"
_SLOW_IN_LINE = "Under Re 5000 the flow can stay laminar, and it is unsafe"
_SINGLE_PHASE = "Single-phase streams, evenly spread, with no leakage or heat loss"


def _whole_set(points: int, bias: str, worst: str) -> str:
    """The whole set is not shipped, so the few points that the tests hold stand guard over these figures too."""
    return f"over all {points} of their points for such banks, {bias} on average and {worst}"


# Both are keyed by the bank's own name for its method, and by whether it is staggered.
BANK_FILMS = {
    ("Zukauskas", True): Model(
        "Film coefficient, bare staggered tubes (Zukauskas)",
        _ZUKAUSKAS,
        measured=Error(0.02, 0.04, _ONE_BANK),
        reported=_whole_set(89, "+1%", "−22% at worst"),
    ),
    ("Zukauskas", False): Model(
        "Film coefficient, bare tubes in line (Zukauskas)",
        f"{_ZUKAUSKAS}. {_SLOW_IN_LINE}",
        measured=Error(0.10, 1.58, _ONE_BANK),
        reported=_whole_set(21, "+36%", "+158% at worst, near Re 1000, but +10% to +18% from Re 5000"),
    ),
    ("Briggs and Young", True): Model(
        "Film coefficient, staggered round fins (Briggs and Young)",
        "Air at Re 1,000 to 18,000, and four rows or more. Tubes of 11.1 to 40.9 mm at a pitch of 24.5 to 111 mm. "
        "Fins 1.4 to 16.6 mm high and 0.33 to 2.02 mm thick, at a pitch of 1.3 to 4.06 mm",
        measured=Error(-0.24, -0.05, _ONE_BANK),
        reported=_whole_set(38, "+3%", "+60% at worst, on one bank whose copy is in doubt (the others average −8%)"),
    ),
    ("VDI (Schmidt)", False): Model(
        "Film coefficient, round fins in line (VDI)", f"Air at Re 1,000 to 100,000. {_SLOW_IN_LINE}"
    ),
}
BANK_DROPS = {
    ("Gaddis and Gnielinski", True): Model(
        "Pressure drop, bare staggered tubes (Gaddis and Gnielinski)",
        _GADDIS,
        measured=Error(0.20, 0.28, _ONE_BANK),
        reported=_whole_set(89, "+20%", "+40% at worst"),
    ),
    ("Gaddis and Gnielinski", False): Model(
        "Pressure drop, bare tubes in line (Gaddis and Gnielinski)",
        _GADDIS,
        measured=Error(-0.17, 0.72, _ONE_BANK),
        reported=_whole_set(38, "+1%", "+90% at worst"),
    ),
    ("ESDU's high-fin correlation", True): Model(
        "Pressure drop, staggered round fins (ESDU)",
        _HIGH_FIN,
        measured=Error(0.04, 0.13, _ONE_BANK),
        reported=_whole_set(55, "+11%", "+29% at worst"),
    ),
    ("ESDU's high-fin correlation", False): Model(
        "Pressure drop, round fins in line (ESDU)", _HIGH_FIN, note="It is taken as if staggered, which overstates it."
    ),
}
FIN_EFFICIENCY = Model(
    "Fin efficiency, round fins",
    "Dry, round fins of one thickness, with an even film and perfect contact with the tube",
)
TUBE_FILM = Model(
    "Film coefficient in a tube (Hausen, Gnielinski)",
    f"Laminar under Re {LAMINAR_BELOW:,.0f}, or turbulent from Re {TURBULENT_FROM:,.0f} to 5,000,000 at Pr 0.5 to "
    "2000. Between the two it is interpolated",
    note="An annulus is treated as a round tube, which is rough in laminar flow.",
)
ROWS = Model(
    "Row-by-row exchanger",
    f"Streams evenly spread, with no leakage or heat loss. Up to {MOST_ROWS} rows, each with one vapour temperature",
)
THESIS = Model(
    "Thesis method",
    "One pipe between the streams' mean temperatures, in counterflow. The end rows are not checked",
    program=Error(0.0, 0.0, "the repaired thesis program, in three cases"),
)
EFFECTIVENESS = Model(
    "Effectiveness and LMTD", f"{_SINGLE_PHASE}. One overall coefficient, and each stream at its mean heat capacity"
)
THREE_FLUID = Model(
    "Three-fluid exchanger", f"{_SINGLE_PHASE}. Even conductances, and each stream at its mean heat capacity"
)
THREE_FLUID_DROP = Model(
    "Pressure drop in a tube or an annulus (Petukhov)",
    "Smooth, straight and clean, with fully developed flow at the mean temperature. No nozzles, bends or headers",
    note="Laminar flow round two tubes is treated as in an annulus, which is rough.",
)
THREE_FLUID_TEST = Model(
    "Three-fluid figures from measured outlets", "A steady test. They are definitions, and as good as your readings"
)


def bank_film_model(bank: Bank) -> Model:
    return accuracy_coils.PLATE_FILMS[bank.plates.kind] if bank.plates else BANK_FILMS[bank.film_method, bank.staggered]


def bank_drop_model(bank: Bank) -> Model:
    return (
        accuracy_coils.PLATE_DROPS[bank.plates.kind]
        if bank.plates
        else BANK_DROPS[bank.pressure_drop_method, bank.staggered]
    )


def fin_model(bank: Bank) -> Model:
    return accuracy_coils.PLATE_EFFICIENCY if bank.plates else FIN_EFFICIENCY
