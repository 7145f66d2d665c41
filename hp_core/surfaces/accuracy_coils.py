"""Plate fins."""

from hp_core.common.accuracy import Error, Model

_PLAIN = "Air across staggered tubes, with plain, dry fins at a pitch of 1.1 to 8.5 mm"
_SMALL = f"{_PLAIN}. Re 300 to 20,000, and collars of 6.9 to 13.6 mm"
_LARGE = f"{_PLAIN}. Re 500 to 24,700, and collars up to 19.5 mm. Under 16 mm it is joined to Wang, Chi and Chang's"
_WAVY = "Air across staggered tubes, with dry herringbone fins. Re 1,000 to 10,000, and collars of 7.6 to 16.9 mm"

# Both are keyed by the surface's kind.
PLATE_FILMS = {
    "small": Model(
        "Film coefficient, plain plate fins (Wang, Chi and Chang)",
        _SMALL,
        measured=Error(0.0, 0.10, "two second-hand points of one of Kays and London's surfaces"),
    ),
    "large": Model("Film coefficient, plain plate fins on large tubes (Gray and Webb)", _LARGE),
    "wavy": Model("Film coefficient, wavy plate fins (Wang, Hwang and Lin)", _WAVY),
}
PLATE_DROPS = {
    "small": Model("Pressure drop, plain plate fins (Wang, Chi and Chang)", _SMALL),
    "large": Model(
        "Pressure drop, plain plate fins on large tubes (Gray and Webb)", _LARGE, note="Its constants are from memory."
    ),
    "wavy": Model("Pressure drop, wavy plate fins (Wang, Hwang and Lin)", _WAVY),
}
PLATE_EFFICIENCY = Model(
    "Fin efficiency and contact, plate fins (Schmidt)",
    "Plates of one thickness, with an even film",
    note="The contact resistance is a typical value unless you give it.",
)
