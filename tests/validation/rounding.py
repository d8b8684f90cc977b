"""Numbers for a generated page, which must compare equal on machines whose last digits differ.

A number that lies within a hair of a rounding boundary is written with both of its readings. `final` keeps
the first, and `matches` accepts either; every other digit of the page must be exact.
"""

import math
import re

_HAIR = 0.02  # of a unit of the last printed digit
_READINGS = re.compile("⟦(.*?)¦(.*?)⟧")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_BOUNDS = (1e-9, 1e-6, 1e-4, 1e-3, 1e-2, 1e-1)


def _either(write, value, unit):
    readings = list(dict.fromkeys(write(value + shift * _HAIR * unit) for shift in (0, -1, 1)))
    return readings[0] if len(readings) == 1 else f"⟦{readings[0]}¦{readings[1]}⟧"


def plain(value, decimals):
    """With a hyphen for a minus, as SVG needs."""
    return _either(lambda x: f"{x:z.{decimals}f}", value, 10.0**-decimals)


def fixed(value, decimals=2):
    return plain(value, decimals).replace("-", "−")


def percent(share, decimals=1):
    signed = _either(
        lambda x: f"{x:{'+' if round(x, decimals) else 'z'}.{decimals}f}", 100 * share, 10.0**-decimals
    )
    return f"{signed} %".replace("-", "−")


def _power(exponent):
    return f"10{str(exponent).translate(_SUPERSCRIPTS)}"


def like(reference, value):
    """`value` to four figures of `reference`, and in its power of ten."""
    size = math.floor(math.log10(abs(reference)))
    power = 3 * (size // 3) if size >= 4 else 0
    return fixed(value / 10**power, max(0, 3 - size + power)) + (f"·{_power(power)}" if power else "")


def under(value):
    """Round-off has no digits worth printing, only a size."""
    return f"under {_power(round(math.log10(next(bound for bound in _BOUNDS if value < bound))))}"


def final(text):
    return _READINGS.sub(r"\1", text)


def matches(text, stored):
    first, *rest = _READINGS.split(text)
    pattern = re.escape(first)
    for one, other, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        pattern += f"(?:{re.escape(one)}|{re.escape(other)}){re.escape(after)}"
    return re.fullmatch(pattern, stored) is not None
