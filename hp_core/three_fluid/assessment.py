"""What there is to say of a three-fluid exchanger."""

from collections.abc import Iterator, Sequence

from hp_core.common.cautions import assessment
from hp_core.common.findings import Finding, Remedy, fault, warning
from hp_core.common.numerics import Array
from hp_core.properties.streams.stream import Stream

SIDES = ("hot", "cold_1", "cold_2")


@assessment
def assess(
    streams: Sequence[Stream],
    profile: Array,
    drops: Sequence[float | None] = (None,) * 3,
    duty: float = 0.0,
    wanted: float | None = None,
) -> Iterator[Finding]:
    """`profile` has the three temperatures all along it, because a cold stream can be hottest in the middle."""
    for side, stream, along, drop in zip(SIDES, streams, profile.T, drops, strict=True):
        name, changes = side.replace("_", " "), list(stream.on_reaching(side, along))
        yield from (*changes, *stream.on_acid())
        stream.check_mean_capacity(side, along[abs(along - stream.temperature).argmax()])
        for change in (
            () if changes else stream.medium.phase_changes(f"a wall of the {name} stream", profile, "may come near")
        ):
            yield warning("wall-changes-phase", True, change)
        text = f"the {name} stream loses over half of its absolute pressure to friction; check its pressure, or widen "
        yield warning("large-drop", (drop or 0.0) > stream.pressure / 2, text + "its passage")
    if wanted is not None and duty < wanted * (1 - 1e-9):
        text, larger = "it passes {duty} of the {asked} asked for", Remedy("more surface", more="length ua_1 ua_2")
        yield fault("duty-missed", True, text, larger, duty=(duty / 1e3, "kW"), asked=(wanted / 1e3, "kW"))
