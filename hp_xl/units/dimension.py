"""A kind of quantity, its units, and the many ways in which people spell them."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cached_property, lru_cache
from typing import NamedTuple

from hp_core.common.errors import InputError
from hp_core.common.names import quoted
from hp_core.common.numerics import Real


class Unit(NamedTuple):
    name: str
    scale: float
    offset: float = 0.0

    def to_core(self, value: Real) -> Real:
        return value * self.scale + self.offset

    def from_core(self, value: Real) -> Real:
        return (value - self.offset) / self.scale


_WORDS = {
    synonym: word
    for word, synonyms in {
        "m": "meter meters metre metres",
        "mm": "millimeter millimeters millimetre millimetres",
        "cm": "centimeter centimeters centimetre centimetres",
        "μm": "um micron microns",
        "in": "inch inches",
        "ft": "foot feet",
        "m2": "sqm",
        "m3": "cum",
        "ft2": "sqft",
        "ft3": "cuft",
        "s": "sec second seconds",
        "h": "hr hrs hour hours",
        "d": "day days",
        "yr": "y year years",
        "lb": "lbm lbs",
        "t": "tonne tonnes",
        "l": "litre litres liter liters",
        "w": "watt watts",
        "kmol": "kgmol kgmole kmole",
        "lbmol": "lbmole",
        "c": "celsius centigrade degc oc",
        "f": "fahrenheit degf of",
        "k": "kelvin degk",
        "r": "rankine degr",
        "deg": "degree degrees",
        "rad": "radian radians",
        "%": "percent pct",
        "/": "per",
        "δ": "delta",
    }.items()
    for synonym in synonyms.split()
}


@lru_cache(maxsize=4096)
def unit_key(spelling: str) -> str:
    """One form for the spellings of a unit.

    >>> {unit_key(text) for text in ("W/(m²·K)", "W/m^2/K", "W/m2-K", "W m-2 K-1", "[w/sqm-K]")}
    {'w/m2k'}
    """
    # A code page with no degree sign, such as Thai, saves a question mark in its place.
    text = re.sub(r"\?(?=[CF]\b)", "°", spelling).replace("º", "°").replace("˚", "°").replace("∆", "Δ")
    text = unicodedata.normalize("NFKC", text).lower().replace("−", "-").replace("°", " deg ")
    text = re.sub(r"\^|\*\*", "", text)
    text = re.sub(r"([a-z]+)-(\d)", lambda power: f"/{power[1]}{power[2].strip('1')}", text)
    words = [_WORDS.get(word, word) for word in re.findall(r"/|[^\s/()\[\]{}·⋅*._-]+", text)]
    if len(words) > 1:
        words = [word for word in words if word != "deg"]
    above, slash, below = "".join(words).partition("/")
    return (above or (slash and "1")) + slash + below.replace("/", "")


class Dimension:
    """`units` maps "name|other spelling" to a factor, or (factor, offset), to the core's unit.

    The first is the unit of a bare number in a cell. `si` and `us` are what a report shows.
    `words` may stand for a value in the first unit.
    """

    def __init__(
        self,
        name: str,
        units: Mapping[str, float | tuple[float, float]],
        si: str | None = None,
        us: str | None = None,
        words: Mapping[str, float] | None = None,
    ):
        self.name, self.words = name, words or {}
        self._spellings: dict[str, Unit] = {}
        for spellings, size in units.items():
            names = spellings.split("|")
            unit = Unit(names[0], *size) if isinstance(size, tuple) else Unit(names[0], float(size))
            self._spellings.update(dict.fromkeys(names, unit))
        self.units = tuple(dict.fromkeys(self._spellings.values()))
        self.cell_unit = self.units[0]
        self._shown = {"si": si or self.cell_unit.name, "us": us or si or self.cell_unit.name}

    def __repr__(self) -> str:
        return f"<{self.name}>"

    @cached_property
    def _by_key(self) -> dict[str, list[Unit]]:
        found: dict[str, list[Unit]] = {}
        for spelling, unit in self._spellings.items():
            key = unit_key(spelling)
            # Inside a compound unit a degree is a difference, so °C is K and °R is °F.
            twins = {key, re.sub("k$", "c", key), re.sub("f$", "r", key)} if "/" in key else {key}
            if key.startswith(("k/", "f/")):
                twins.add({"k": "c", "f": "r"}[key[0]] + key[1:])
            for twin in twins:
                if unit not in found.setdefault(twin, []):
                    found[twin].append(unit)
        return found

    def find(self, spelling: str) -> Unit | None:
        if spelling in self._spellings:
            return self._spellings[spelling]
        if len(spelling) > 40:
            return None
        key = unit_key(spelling)
        if not key:
            return self.cell_unit if spelling.strip(" []()") in ("", "-") else None
        matches = self._by_key.get(key, [])
        typed = spelling.strip(" [(")
        # Milli and mega differ only in case, so it counts unless the whole unit is in one case.
        if (
            typed[:1] in "mM"
            and not (typed.isupper() or typed.islower())
            and key.startswith(("mw", "mpa", "mm", "mn", "mj"))
        ):
            matches = [unit for unit in matches if unit.name[0] == typed[0]]
        return matches[0] if len(matches) == 1 else None

    def unit(self, spelling: str) -> Unit:
        unit = self.find(spelling)
        if unit is None:
            known = ", ".join(unit.name or "no unit" for unit in self.units)
            raise InputError(f"{quoted(spelling)} is not a unit of {self.name}; use {known}")
        return unit

    def shown(self, system: str) -> Unit:
        """The unit in which a report in "si" or "us" units shows this, spelt as its trade spells it."""
        return self._spellings[self._shown[system]]._replace(name=self._shown[system])
