"""Coolers."""

from hp_core.common.accuracy import Error, Model

COOLER_ERROR = Error(-0.35, -0.35, "Celsia's simulation of one tower cooler, most of whose sizes had to be assumed")
SPREADING = Model(
    "Spreading in a base (Lee, Song, Au and Moran)",
    "An even source at the centre of an evenly cooled plate, both nearly square",
    note="It is 1% under to 15% over an exact series, in six plates.",
)
SHARING = Model(
    "A whole cooler, and the sharing among its pipes",
    "Like pipes side by side, centred on the source and joined to one sink. The base is thin",
    rated=COOLER_ERROR,
    note="The interface, the joints and the share of a pipe that the base heats are typical values.",
)
FIN_STACK = Model(
    "Stack of plate fins (Stephan; Schmidt)",
    "Laminar air, all of it ducted between flat fins, on one row of pipes",
    note="Air that leaks round the stack makes it worse. The fan and the pressure drop are not modelled.",
)
