"""Numbers written as text, with a decimal point or a decimal comma."""

import re
from collections.abc import Iterable

_EXPONENT = r"(?:[eE][+-]?[0-9]{1,3})?"


def _pattern(decimal: str, group: str) -> re.Pattern[str]:
    whole = f"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{group} '][0-9]{{3}})+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+){_EXPONENT}")


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_PLAIN = str.maketrans("−–’", "--'")


def readings(text: str, unit: str = "") -> dict[str, float]:
    """What the text means under each decimal mark that can read it. It may end in its column's unit."""
    text = " ".join(text.translate(_PLAIN).split()).lstrip("'")
    if unit and text.casefold().endswith(unit):
        text = text[: -len(unit)].rstrip()
    found = {}
    for mark, pattern in _PATTERNS.items():
        if len(text) <= 40 and pattern.fullmatch(text):
            groups = " '" + ("," if mark == "." else ".")
            found[mark] = float("".join(c for c in text if c not in groups).replace(",", "."))
    return found


def decimal_mark(all_readings: Iterable[dict[str, float]], delimiter: str | None) -> str | None:
    """The mark that the table's unambiguous numbers use, or None if they do not settle it."""
    marks = {mark for found in all_readings if len(found) == 1 for mark in found}
    if not marks and delimiter == ",":
        return "."
    return marks.pop() if len(marks) == 1 else None
