"""Single pipes: their length and their cross-section."""

import math
from typing import Any

from hp_core.common.words import quantity
from hp_core.container.section import Section
from hp_xl.sheets.drawings.sizes import Sizes
from hp_xl.sheets.drawings.views import COLD, HOT, METAL, WHITE, WICK, Drawing, Size, View, chain, stadium
from hp_xl.sheets.figure import Circle, Path, Point, Shape, box
from hp_xl.topics.wicked.inputs import read_wick

_MOST_FINS = 40  # drawn on one length of tube


def single_pipe(s: Sizes) -> Drawing:
    lengths = s["evaporator_length"], s["adiabatic_length"], s["condenser_length"]
    side = _side_view(s, lengths, s["flattened_thickness"] or s["outer_diameter"])
    notes = [_tube_note(s), *_forming_notes(s)]
    for end, part, start, length in (
        ("source", "evaporator", 0.0, lengths[0]),
        ("sink", "condenser", lengths[0] + lengths[1], lengths[2]),
    ):
        if height := s[f"{end}_fin_height"]:
            reach, density = s["outer_diameter"] / 2 + height, s[f"{end}_fin_density"]
            side.shapes[:0] = _fins(start, length, reach, density)
            sizes = f"{s.length(height)} high, {s.length(s[f'{end}_fin_thickness'])} thick, {s.fins(density)}"
            notes.append(f"Round fins on the {part}: {sizes}.")
    if s["inclination"] is not None:
        notes.append(s.mounting("evaporator"))
    elif s["adverse_tilt"]:
        notes.append(f"Adverse tilt {s.degrees('adverse_tilt')} (positive with the evaporator on top).")
    section, wick_notes = _cross_section(s)
    return Drawing([side, section], notes + wick_notes, s.system)


def cooler(s: Sizes) -> Drawing:
    """In plan, with the pipes drawn straight."""
    heated, between, cooled = s["evaporator_length"], s["unheated_length"], s["condenser_length"]
    count, width, across = round(s["pipes"]), s["pipe_width"], s["pipes_width"]
    source = s["source_width"], s["source_length"] or s["source_width"]
    reach, end = max(s["fin_width"] or 0, 1.2 * across) / 2, heated + between + cooled
    plan = View(f"Plan: {count} pipe{'s' * (count > 1)} from source to sink", 0.68)
    plan.shapes.append(Path(box(heated + between, -reach, end, reach), fill=COLD))
    plan.shapes.append(
        Path(box((heated - source[1]) / 2, -source[0] / 2, (heated + source[1]) / 2, source[0] / 2), fill=HOT)
    )
    for place in range(count):
        top = across * (place / count - 0.5)
        plan.shapes.append(Path(box(0, top, end, top + width), fill=METAL))
    plan.sizes += chain("below", [(length, s.length(length)) for length in (heated, between, cooled)])
    plan.sizes.append(Size("left", -across / 2, across / 2, s.length(across)))
    notes = [f"Source {s.length(source[0])} × {s.length(source[1])}.", _tube_note(s), *_forming_notes(s)]
    if s["fin_width"]:
        plan.sizes.append(Size("right", -reach, reach, s.length(2 * reach)))
        fins = f"{s.length(s['fin_width'])} × {s.length(s['fin_depth'])} × {s.length(s['fin_thickness'])}"
        notes.append(f"Fins {fins}, at a pitch of {s.length(s['fin_pitch'])}.")
    if s["base_thickness"]:
        notes.append(f"The base, {s.length(s['base_thickness'])} thick, is not drawn.")
    if s["legs"] > 1:
        notes.append("One of each pipe's two legs is drawn; the other mirrors it.")
    section, wick_notes = _cross_section(s)
    return Drawing([plan, section], notes + wick_notes, s.system)


def gas_loaded(s: Sizes) -> Drawing:
    core, condenser, blocked, rest = s["vapour_diameter"], s["condenser_length"], s["blocked_length"], s["other_length"]
    rest = rest or 0.0
    side = View("The vapour space at the duty", 0.68, slender=True)
    front, end = rest + condenser - blocked, rest + condenser
    for start, stop, fill in ((0, rest, WHITE), (rest, front, COLD), (front, end, METAL)):
        if stop > start:
            side.shapes.append(Path(box(start, -core / 2, stop, core / 2), fill=fill))
    side.sizes += chain("above", [(rest, f"other {s.length(rest)}"), (condenser, f"condenser {s.length(condenser)}")])
    side.sizes.append(Size("below", front, end, f"gas {s.length(blocked)}"))
    section = View("Section", 0.32, [Circle((0, 0), core / 2, fill=WHITE)])
    section.sizes.append(Size("above", -core / 2, core / 2, f"vapour Ø{s.length(core)}"))
    notes = ["Grey is the length that the gas blocks."]
    if (outer := s["outer_diameter"]) and s["wall_thickness"]:
        bore = Circle((0, 0), outer / 2 - s["wall_thickness"], fill=WICK)
        section.shapes[:0] = [Circle((0, 0), outer / 2, fill=METAL), bore]
        section.sizes.append(Size("below", -outer / 2, outer / 2, f"Ø{s.length(outer)}"))
        notes.append(_tube_note(s))
    if volume := s["reservoir_volume"]:
        size = quantity(volume / 0.0254**3, "in³") if s.system == "us" else quantity(volume * 1e6, "cm³")
        notes.append(f"A reservoir of {size} joins the condenser's far end; its shape is the maker's choice.")
    return Drawing([side, section], notes, s.system)


def _tube_note(s: Sizes) -> str:
    material = f"{s['material'].name} " if s["material"] else ""
    caps = f", caps {s.length(s['cap_thickness'])} thick" if s["cap_thickness"] else ""
    return f"Tube: {material}Ø{s.length(s['outer_diameter'])}, wall {s.length(s['wall_thickness'])}{caps}."


def _forming_notes(s: Sizes) -> list[str]:
    notes = [f"Flattened to {s.length(s['flattened_thickness'])}."] if s["flattened_thickness"] else []
    if s["bend_angle"]:
        radius = f" at a radius of {s.length(s['bend_radius'])}" if s["bend_radius"] else ""
        notes.append(f"Drawn straight; its bends total {s.degrees('bend_angle')}{radius}.")
    return notes


def _side_view(s: Sizes, lengths: tuple[float, float, float], height: float) -> View:
    view, start = View("Side view", 0.68, slender=True, inclination=s["inclination"]), 0.0
    for length, fill in zip(lengths, (HOT, WHITE, COLD), strict=True):
        if length > 0:
            view.shapes.append(Path(box(start, -height / 2, start + length, height / 2), fill=fill))
        start += length
    names = "evaporator", "adiabatic", "condenser"
    view.sizes += chain(
        "below", [(size, f"{name} {s.length(size)}") for name, size in zip(names, lengths, strict=True)]
    )
    view.sizes.append(Size("above", 0, start, f"{s.length(start)} between the caps"))
    return view


def _fins(start: float, length: float, reach: float, per_metre: float) -> list[Shape]:
    count = max(1, min(_MOST_FINS, round(length * per_metre)))
    places = (start + length * (step + 0.5) / count for step in range(count))
    return [Path(((x, -reach), (x, reach)), "FINS", width=0.13) for x in places]


def _outline(section: Section, fill: str, layer: str = "OUTLINE") -> Shape:
    if section.flat:
        return Path(stadium(float(section.height), float(section.flat)), layer, fill)
    return Circle((0.0, 0.0), float(section.height) / 2, layer, fill)


def _cross_section(s: Sizes) -> tuple[View, list[str]]:
    outside = Section.of(s["outer_diameter"], s["flattened_thickness"])
    bore, width, height = outside.inset(s["wall_thickness"]), float(outside.width), float(outside.height)
    view, mark = View("Section", 0.32, [_outline(outside, METAL)]), "" if outside.flat else "Ø"
    view.sizes.append(Size("below", -width / 2, width / 2, mark + s.length(width)))
    inside = float(bore.width)
    view.sizes.append(Size("above", -inside / 2, inside / 2, f"bore {mark}{s.length(inside)}"))
    if outside.flat:
        view.sizes.append(Size("left", -height / 2, height / 2, s.length(height)))
    if s["wick"] is None:
        view.shapes.append(_outline(bore, WHITE))
        return view, ["The bore has fine inner grooves, not drawn."] * (s["inner_surface"] == "grooved")
    wick: Any = read_wick(s["wick"])
    core, structure = bore.inset(wick.thickness), s["wick"].partition(":")[0]
    note = f"Wick: {structure}, {s.length(wick.thickness)} thick."
    if hasattr(wick, "pitch"):
        count = max(1, int(bore.inset(wick.depth / 2).perimeter / wick.pitch + 0.01))
        view.shapes.append(Path(_grooved(core, count, _groove(wick)), "WICK", WHITE, width=0.13))
        note = f"{count} grooves, {s.length(wick.width)} wide at the opening and {s.length(wick.depth)} deep"
        for name, words in (("root_width", "at the root"), ("channel_diameter", "across the channel")):
            note += f", {s.length(getattr(wick, name))} {words}" if hasattr(wick, name) else ""
        note += "; the bore is at their roots."
    else:
        view.shapes += [_outline(bore, WICK), _outline(core, WHITE, "WICK")]
    if hasattr(wick, "arteries"):
        count, size = round(wick.arteries), wick.artery_diameter
        for place in range(count):
            centre = _round_section(core, (place + 0.5) / count, 0.0, -size / 2)
            view.shapes.append(Circle(centre, size / 2, "WICK", WICK))
        note += f" Arteries: {count} of Ø{s.length(size)}."
    side = float(core.height)
    view.sizes.append(Size("right", -side / 2, side / 2, f"core {mark}{s.length(side)}"))
    return view, [note]


def _groove(wick: Any) -> list[Point]:
    """One wall of a groove, from its opening down: half its width, and the depth there."""
    half = wick.width / 2
    if not hasattr(wick, "channel_diameter"):
        return [(half, 0.0), (getattr(wick, "root_width", wick.width) / 2, wick.depth)]
    radius = wick.channel_diameter / 2
    neck = math.asin(half / radius)
    angles = (neck + (math.pi - neck) * step / 8 for step in range(9))
    return [(half, 0.0), *((radius * math.sin(a), wick.depth - radius * (1 + math.cos(a))) for a in angles)]


def _grooved(core: Section, count: int, wall: list[Point]) -> tuple[Point, ...]:
    profile = [*((-half, depth) for half, depth in wall), *reversed(wall)]
    points = [_round_section(core, place / count, *point) for place in range(count) for point in profile]
    return (*points, points[0])


def _round_section(section: Section, share: float, along: float, outward: float) -> Point:
    """A point off the outline, at a share of the way round it."""
    radius, flat = float(section.height) / 2, float(section.flat)
    distance = share * float(section.perimeter)
    side, distance = (1, distance) if share < 0.5 else (-1, distance - float(section.perimeter) / 2)
    angle = max(distance - flat, 0.0) / radius
    x, reach = min(distance, flat) - flat / 2, radius + outward
    return (
        side * (x + reach * math.sin(angle) + along * math.cos(angle)),
        side * (along * math.sin(angle) - reach * math.cos(angle)),
    )
