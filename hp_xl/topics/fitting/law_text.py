"""A power law as one readable line, so that a fit in one cell can drive a design in another.

Ku = 0.012 * Bo^1.2 * (Le/D)^-0.5; scatter 12%; Bo from 0.5 to 3; Le/D from 20 to 150
"""

import re

from hp_core.common.errors import InputError
from hp_core.common.names import name_key, quoted
from hp_core.fitting.power_law import PowerLaw
from hp_xl.units import FRACTION
from hp_xl.units.quantities import read_quantity

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_FORM = '"Ku = 0.01 * Bo^1.2 * (Le/D)^-0.5"'


def describe_law(law: PowerLaw) -> str:
    factors = [f"{name if name.isidentifier() else f'({name})'}^{power:.8g}" for name, power in law.exponents.items()]
    parts = [" * ".join([f"{law.target} = {law.coefficient:.8g}", *factors])]
    if law.scatter is not None:
        parts.append(f"scatter {100 * law.scatter:.4g}%")
    parts += [f"{name} from {low:.5g} to {high:.5g}" for name, (low, high) in law.ranges.items()]
    return "; ".join(parts)


def read_law(text: str) -> PowerLaw:
    equation, *notes = (part.strip() for part in text.split(";"))
    head = re.fullmatch(rf"([^=]+?)\s*=\s*({_NUMBER})(.*)", equation)
    factor = rf"\s*\*\s*(?:\(([^()]+)\)|([^*()]+?))\s*\^\s*({_NUMBER})"
    factors = re.findall(factor, head[3]) if head else []
    exponents = {(bracketed or bare).strip(): float(power) for bracketed, bare, power in factors}
    if not head or re.sub(factor, "", head[3]).strip() or len(exponents) < len(factors) or float(head[2]) <= 0:
        raise InputError(f"{quoted(equation)} is not a law of the form {_FORM}, with each variable once")
    scatter, ranges = None, {}
    for note in filter(None, notes):
        span = re.fullmatch(rf"(.+?) from ({_NUMBER}) to ({_NUMBER})", note)
        if span and span[1] in exponents:
            ranges[span[1]] = (float(span[2]), float(span[3]))
        elif note.startswith("scatter"):
            scatter = _value(note.removeprefix("scatter"))
        else:
            raise InputError(f"{quoted(note)} is neither a scatter nor the range of one of the law's variables")
    return PowerLaw(head[1], float(head[2]), exponents, scatter, ranges)


def read_groups(text: str) -> dict[str, float]:
    """Named values, as in "We 0.02; Co 1.5" or "We = 0.02; Co = 1.5"."""
    values: dict[str, float] = {}
    for part in filter(None, (part.strip() for part in text.split(";"))):
        pair = re.fullmatch(r"(.+?)[\s=:]+(\S+)", part)
        if not pair or name_key(pair[1]) in map(name_key, values):
            raise InputError(f'{quoted(part)} must be a name and a number, each name once, as in "We 0.02; Co 1.5"')
        values[pair[1]] = _value(pair[2])
    return values


def _value(text: str) -> float:
    number, unit = read_quantity(text, FRACTION)
    return float(unit.to_core(number))
