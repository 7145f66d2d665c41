"""Exchangers whose streams condense or boil."""

from hp_core.common.accuracy import Model

WET_ROWS = Model(
    "Wet rows (Colburn and Hougen; Braun)",
    "Water from a gas that is under 99% steam, with a Lewis number of 1. The pressure drop is the dry surface's",
    note="It is within 2% of the same balance integrated along the gas's path, and for aluminium fins within 4% "
    "of a partly wet fin's own equation. Against that equation the duty of steel fins is up to 6% too high and that "
    "of stainless ones up to 9%, and their condensate is up to 21% out either way. Water between the fins raises the "
    "real pressure drop.",
)
FROST_ONSET = Model(
    "Onset of frost",
    "A clean coil in steady running, with each row at one temperature",
    note="A real coil's coldest corner frosts first, which the frost margin allows for.",
)
BOILING = Model(
    "Boiling outside the pipes (Cooper), and its critical flux (Zuber)",
    "Nucleate pool boiling of a pure fluid, up to half of the critical flux. No subcooled boiling",
    note="In the row where boiling begins, the coefficient is taken at the whole row's mean flux, and not at that of "
    "the part that boils. With the wall held at one temperature, that made the row's duty 18% too low in a check.",
)
CONDENSING = Model(
    "Condensing outside the pipes (Nusselt)", "A laminar film of a pure fluid on an upright tube, with no gas in it"
)
FUEL_SAVED = Model(
    "Fuel saved", "All of the recovered heat is used, and it falls in proportion to the firing at the same load"
)
