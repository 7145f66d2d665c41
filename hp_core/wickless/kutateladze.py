"""Published Kutateladze correlations, and users' own fitted laws, for the duty of one tube.

The original papers were not consulted: the forms come from theses and handbooks. The flux is taken on
the heated inside wall, 2N π D Le for an oscillating pipe of N turns and π D Le for a single tube.
"""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from hp_core.common.cautions import caution, collect_findings, report
from hp_core.common.errors import InputError, require, require_positive, require_whole
from hp_core.common.findings import DOUBT, FAULT, Finding, Remedy, fault, ranked
from hp_core.common.names import Names, name_key
from hp_core.common.numerics import Real, exp, magnitude
from hp_core.fitting.power_law import PowerLaw
from hp_core.properties.fluid import Saturation
from hp_core.properties.operating_range import on_useful
from hp_core.wickless import groups
from hp_core.wickless.thermosyphon import UPRIGHT, require_inclination

TESTED_BORES = (0.66e-3, 2.03e-3)
TESTED_EVAPORATORS = (0.05, 0.15)


@dataclass(frozen=True)
class Tube:
    """Each correlation needs only some of this. `given` holds groups by name, and overrides ours."""

    state: Saturation
    inner_diameter: Real
    evaporator_length: Real
    turns: Real | None = None
    total_length: Real | None = None
    inclination: Real = UPRIGHT
    temperature_difference: Real | None = None
    effective_length: Real | None = None
    check_valve_ratio: Real | None = None
    frequency: Real | None = None
    given: Mapping[str, float] = field(default_factory=dict)

    def need(self, name: str) -> Real:
        value = getattr(self, name)
        if value is None:
            raise InputError(f"{name} is blank; this correlation needs it", about=f"{name}")
        require_positive(name, value)
        return value

    def group(self, name: str, duty: Real) -> Real:
        for given_name, value in self.given.items():
            if name_key(given_name) == name_key(name):
                require_positive(name, value)
                return value
        formula = GROUPS.get(name)
        if formula is None:
            raise InputError(f'groups must give a value for {name}, as in "{name} 1.5; ..."', about="groups")
        return formula(self, duty)


GROUPS: Names[Callable[[Tube, Real], Real]] = Names(
    "group",
    {
        "Le/D": lambda tube, duty: tube.evaporator_length / tube.inner_diameter,
        "D/Le": lambda tube, duty: tube.inner_diameter / tube.evaporator_length,
        "Lt/Le": lambda tube, duty: tube.need("total_length") / tube.evaporator_length,
        "N": lambda tube, duty: tube.need("turns"),
        "rho_v/rho_l": lambda tube, duty: groups.density_ratio(tube.state),
        "Pr": lambda tube, duty: tube.state.liquid_prandtl,
        "Prv": lambda tube, duty: tube.state.vapour_prandtl,
        "Bo": lambda tube, duty: groups.bond_number(tube.state, tube.inner_diameter),
        "Fr": lambda tube, duty: groups.froude_number(tube.state, tube.inner_diameter, duty),
        "We": lambda tube, duty: groups.weber_number(tube.state, tube.inner_diameter, duty),
        "Ja": lambda tube, duty: groups.jakob_number(tube.state, tube.need("temperature_difference")),
        "JaT": lambda tube, duty: groups.jakob_number(tube.state),
        "Ka": lambda tube, duty: groups.karman_number(
            tube.state, tube.inner_diameter, tube.need("effective_length"), tube.need("temperature_difference")
        ),
        "Rcv": lambda tube, duty: tube.need("check_valve_ratio"),
        "W": lambda tube, duty: groups.oscillation_number(tube.state, tube.need("frequency")),
        "exp_beta": lambda tube, duty: exp(tube.inclination),
    },
    {
        "ρv/ρl": "rho_v/rho_l",
        "density ratio": "rho_v/rho_l",
        "Prl": "Pr",
        "turns": "N",
        "Bond": "Bo",
        "aspect ratio": "Le/D",
    },
)


@dataclass(frozen=True)
class Correlation:
    """`angles` is the range of inclination, in degrees, that it was made for. A law for "q" gives W/m²."""

    name: str
    law: PowerLaw
    standing: str
    angles: tuple[float, float] | None = None
    oscillating: bool | None = True  # None for a user's law, which is oscillating if it has turns
    doubt: str = ""
    inputs: tuple[str, ...] = ()  # groups that must be given, because their definition is the author's own

    def is_oscillating(self, tube: Tube) -> bool:
        return tube.turns is not None if self.oscillating is None else self.oscillating

    @property
    def range(self) -> str:
        if not self.angles:
            return "the range of its data"
        low, high = self.angles
        angle = f"{low:g}°" if low == high else f"{low:g}° to {high:g}°"
        return (
            f"{angle}; bore 0.66 to 2.03 mm; evaporator 50 to 150 mm"
            if self.oscillating
            else f"{angle}; sizes not stated"
        )


def _law(
    coefficient: float, power: float, exponents: dict[str, float], scatter: float | None, target: str = "Ku"
) -> PowerLaw:
    """a [Π Xᶜ]ᵇ, multiplied out."""
    return PowerLaw(target, coefficient, {name: round(power * value, 10) for name, value in exponents.items()}, scatter)


_VALVES = {"Bo": 2.2, "Fr": 1.42, "JaT": 1.2, "Pr": 1.02, "rho_v/rho_l": 0.98, "Rcv": 1.4, "We": 0.8}
_NANOFLUID = {"Le/D": 2.1, "Pr": 2.2, "Bo": 2.5, "Ja": 2.1, "We": 1.4, "Co": 2.5, "Nu": 2.5, "Ar": -0.5, "Gr": -0.5}
_PUBLISHED, _UNCONFIRMED = "published", "unconfirmed"
_MANEEWAN = "only the vapour's Prandtl number gives it a believable size, so that is used"


def _maneewan(angle: int, coefficient: float, power: float, powers: tuple[float, ...], scatter: float) -> Correlation:
    exponents = dict(zip(("D/Le", "Lt/Le", "rho_v/rho_l", "W", "N"), powers, strict=True)) | {"Prv": -1.2}
    name = f"Maneewan {angle if angle >= 0 else 'top heat'}"
    return Correlation(
        name, _law(coefficient, power, exponents, scatter), _UNCONFIRMED, (angle, angle), doubt=_MANEEWAN
    )


_CORRELATIONS = (
    Correlation(
        "Rittidech 2003",
        _law(0.0052, 0.116, {"D/Le": 4.3, "Lt/Le": 0.1, "N": 0.5, "rho_v/rho_l": -0.2, "Prv": -25}, 0.30),
        _PUBLISHED,
        (0, 0),
    ),
    Correlation(
        "Charoensawan",
        _law(0.54, 1, {"exp_beta": 0.48, "Ka": 0.47, "Pr": 0.27, "Ja": 1.43, "N": -0.27}, None, "q"),
        "published; the form of Ka is unconfirmed",
        (30, 90),
        doubt="it gave 6 to 12 times one measured flux (on an assumed condenser temperature), "
        "and the form of Ka is unconfirmed",
    ),
    Correlation("check valves 2007", _law(0.0004, 0.107, _VALVES | {"Le/D": 0.5}, 0.30), _PUBLISHED, (90, 90)),
    Correlation(
        "check valves 2005",
        _law(0.0001, 0.138, _VALVES | {"Le/D": -0.5}, 0.30),
        _UNCONFIRMED,
        (90, 90),
        doubt="it gives about a twelfth of the 2007 form",
    ),
    _maneewan(90, 22.7, 1.25, (1.2, -0.5, 0.01, 0.001, 0.05), 0.2439),
    _maneewan(0, 0.7, 1.34, (1.0, -0.1, 0.1, 0.01, 0.2), 0.2989),
    _maneewan(-90, 0.019, 1.52, (0.7, -0.1, 0.07, 0.05, 0.3), 0.3029),
    Correlation(
        "Parametthanuwat 2010",
        _law(3.11, 0.13, _NANOFLUID, None),
        _UNCONFIRMED,
        (90, 90),
        oscillating=False,
        doubt="it is for a nanofluid thermosyphon, and its printed Le^2.1/D is read as (Le/D)^2.1",
        inputs=("Ja", "We", "Co", "Nu", "Ar", "Gr"),
    ),
)
CORRELATIONS = Names(
    "correlation",
    {correlation.name: correlation for correlation in _CORRELATIONS},
    {"Rittidech": "Rittidech 2003", "Parametthanuwat": "Parametthanuwat 2010", "check valves": "check valves 2007"},
)


def named_correlation(text: str) -> Correlation:
    # A name's key drops punctuation, which would make −90 into 90.
    if name_key(text) == "maneewan90" and re.search("[-−–—]", text):
        require(
            not re.search(r"[a-z]-90", text, re.I),
            'correlation could be "Maneewan 90" or "Maneewan top heat" (−90°); say which',
        )
        text = "Maneewan top heat"
    return CORRELATIONS[text]


def fitted_correlation(law: PowerLaw) -> Correlation:
    # Letter case and unit matter here: Q is a duty, and a flux may be in kW/m².
    if name_key(law.target) != "ku" and not re.fullmatch(r"q( in W/m\^?[2²])?", law.target):
        raise InputError(
            f"correlation must be a law for Ku, or for the flux q in W/m², not for {law.target}", about="correlation"
        )
    return Correlation("your fitted law", law, "fitted to your data", oscillating=None)


class Prediction(NamedTuple):
    """`gain` is the power with which the duty follows the law's coefficient: above 1 where the groups hold Q."""

    kutateladze: Real
    heat_flux: Real
    area: Real
    duty: Real
    gain: float

    def band(self, scatter: float) -> tuple[Real, Real]:
        """The duty with the law at the low and at the high end of its scatter."""
        require(
            0 <= scatter < 1, "scatter is {value}; it must be from 0 to under 1", about="scatter", value=(scatter, "")
        )
        return self.duty * (1 - scatter) ** self.gain, self.duty * (1 + scatter) ** self.gain


def predict(correlation: Correlation, tube: Tube) -> Prediction:
    require_positive("inner_diameter", tube.inner_diameter, "m")
    require_positive("evaporator_length", tube.evaporator_length, "m")
    require_inclination(tube.inclination)
    given = {name_key(name) for name in tube.given}
    if missing := [name for name in correlation.inputs if name_key(name) not in given]:
        raise InputError(
            f'groups must give {", ".join(missing)} for this correlation, as in "{missing[0]} 1.5; ..."', about="groups"
        )
    law = correlation.law
    oscillating = correlation.is_oscillating(tube)
    area = math.pi * tube.inner_diameter * _heated_length(tube, oscillating)
    reference = groups.reference_flux(tube.state)
    scale = area * (reference if name_key(law.target) == "ku" else 1.0)
    # Fr and We hold Q², so the law is Q = c Qⁿ, which has a closed form.
    power = 2 * sum(c for name, c in law.exponents.items() if name_key(name) in {"fr", "we"} - given)
    require(power < 0.95, "this law rises as fast with the duty as Ku itself does, so it cannot give a duty")
    duty = (scale * law.value({name: tube.group(name, 1.0) for name in law.exponents})) ** (1 / (1 - power))
    require((duty > 0) & (duty < math.inf), "this law gives no finite duty above 0 for this tube")
    law.check_ranges({name: tube.group(name, duty) for name in law.ranges})
    _raise_cautions(correlation, tube, oscillating)
    return Prediction(duty / area / reference, duty / area, area, duty, 1 / (1 - power))


def _heated_length(tube: Tube, oscillating: bool) -> Real:
    if oscillating:
        require_whole("turns", tube.need("turns"))
    heated = tube.evaporator_length * (2 * tube.need("turns") if oscillating else 1)
    if tube.total_length is not None:
        require(
            tube.total_length > heated,
            "total_length is {total}; it is the whole tube's, so it must be more than the {heated} that is heated",
            about="total_length",
            total=(tube.total_length, "m"),
            heated=(heated, "m"),
        )
    return heated


def _raise_cautions(correlation: Correlation, tube: Tube, oscillating: bool) -> None:
    name = correlation.name
    if correlation.doubt:
        caution(
            True,
            f"{name}{' is unconfirmed' if correlation.standing == _UNCONFIRMED else ''}: {correlation.doubt}",
            "correlation-unconfirmed",
        )
    used = set(map(name_key, correlation.law.exponents))
    if unused := [group for group in tube.given if name_key(group) not in used]:
        caution(
            True,
            f"{name} does not use {', '.join(unused)}; its groups are {', '.join(correlation.law.exponents)}",
            "correlation-unused-group",
        )
    if correlation.angles:
        low, high = (math.radians(angle) for angle in correlation.angles)
        caution(
            magnitude(tube.inclination - (low + high) / 2) > (high - low) / 2 + 1e-6,
            f"the inclination is {{angle}}, but {name} was made for {correlation.range.split(';')[0]}",
            "correlation-range",
            angle=(tube.inclination, "rad"),
        )
    if oscillating:
        greatest = groups.greatest_oscillating_bore(tube.state)
        text = "the bore, {bore}, is too wide to oscillate: it must be under {greatest}"
        sizes = {"bore": (1000 * tube.inner_diameter, "mm"), "greatest": (1000 * greatest, "mm")}
        narrower = Remedy("a narrower bore", less="inner_diameter")
        report([fault("no-oscillation", tube.inner_diameter >= greatest, text, narrower, **sizes)])
    if correlation.oscillating:
        for what, size, (low, high) in (
            ("bore", tube.inner_diameter, TESTED_BORES),
            ("evaporator", tube.evaporator_length, TESTED_EVAPORATORS),
        ):
            caution(
                (size < low * (1 - 1e-9)) | (size > high * (1 + 1e-9)),
                f"the {what} is {{size}}, outside the tested {{low}} to {{high}}",
                "correlation-range",
                size=(1000 * size, "mm"),
                low=(1000 * low, "mm"),
                high=(1000 * high, "mm"),
            )


def assess(correlation: Correlation, tube: Tube) -> list[Finding]:
    """A correlation is all that the answer rests on, so whatever it warns of is a doubt."""
    with collect_findings() as heard:
        predict(correlation, tube)
    doubted = [each if each.severity == FAULT else replace(each, weight=DOUBT) for each in heard]
    return ranked([*doubted, *on_useful(tube.state.fluid, tube.state.temperature)])
