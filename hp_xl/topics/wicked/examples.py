"""The wicked cases that a template can open on."""

from typing import Any

from hp_xl.cases.kind import Example

ORDINARY: dict[str, Any] = {
    "fluid": "water",
    "material": "copper",
    "temperature": 70,
    "duty": 40,
    "evaporator_length": (50, "mm"),
    "adiabatic_length": (100, "mm"),
    "condenser_length": (100, "mm"),
    "adverse_tilt": 10,
    "tube_series": "metric",
    "wick": "any",
}
PROCESSOR: dict[str, Any] = {
    "fluid": "water",
    "material": "copper",
    "temperature": 60,
    "duty": 22,
    "evaporator_length": (30, "mm"),
    "adiabatic_length": (150, "mm"),
    "condenser_length": (60, "mm"),
    "adverse_tilt": 0,
    "max_temperature": 105,
    "outer_diameter": (6, "mm"),
    "flattened_thickness": (3, "mm"),
    "bend_angle": 180,
    "wick": "stock",
}
SPACECRAFT: dict[str, Any] = {
    "fluid": "ammonia",
    "material": "aluminium 6063",
    "temperature": 20,
    "duty": 100,
    "evaporator_length": (0.3, "m"),
    "adiabatic_length": (0.9, "m"),
    "condenser_length": (0.3, "m"),
    "gravity": (0, "g"),
    "max_temperature": 80,
    "outer_diameter": (12.7, "mm"),
    "wall_thickness": (1, "mm"),
    "wick": "trapezoidal",
    "groove_width": (0.5, "mm"),
    "groove_depth": (1.2, "mm"),
    "groove_pitch": (1.1, "mm"),
    "groove_root_width": (0.8, "mm"),
    "outside_pressure": 0,
}
CHI: dict[str, Any] = {
    "result_units": "US",
    "fluid": "water",
    "material": "copper",
    "temperature": (400, "°F"),
    "duty": (100, "Btu/h"),
    "evaporator_length": (2, "ft"),
    "adiabatic_length": (0, "ft"),
    "condenser_length": (2, "ft"),
    "adverse_tilt": (3.583, "deg"),
    "outer_diameter": (0.75, "in"),
    "wall_thickness": (0.049, "in"),
    "wick": "screen",
    "mesh": (250, "1/in"),
    "wire_diameter": (0.0016, "in"),
    "layers": 24,
    "method": "chi",
}

EXAMPLES = (
    Example(
        "design",
        "The example designs the tube and the wick for a duty.",
        ORDINARY,
        ("max_temperature", "design_margin", "outer_diameter", "wall_thickness"),
    ),
    Example("chi", "The example is Chi's, checked by his textbook's methods.", CHI | {"max_temperature": (400, "°F")}),
    Example(
        "processor pipe",
        "The example is a usual 6 mm sintered pipe, flattened to 3 mm, with two right-angle bends.",
        PROCESSOR,
        ("design_margin", "wall_thickness", "bend_radius", "heated_fraction"),
    ),
    Example(
        "spacecraft",
        "The example is a grooved aluminium and ammonia pipe in orbit, with typical grooves.",
        SPACECRAFT,
        ("adverse_height", "design_margin", "channel_diameter"),
    ),
)
