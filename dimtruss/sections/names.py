"""Names of sections and steels, as people type them."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from dimtruss.errors import InputError
from dimtruss.messages import phrase

_COUNT = re.compile(r"([0-9])\s*[x×*]\s*(\S.*)", re.IGNORECASE)
_STANDARD = re.compile(r"c[\s-]*([0-9]{2,4})\s*[/x×*\s-]\s*([0-9])(?:[.,]([0-9]{1,3}))?", re.IGNORECASE)


SECTION = phrase("section")
"""The place of an error in a name that no key holds."""


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())


def _canonical(name: str) -> str:
    if match := _STANDARD.fullmatch(name):
        return f"C{int(match[1])}/{int(match[2])}.{(match[3] or '').rstrip('0') or '0'}"
    return name


@lru_cache(maxsize=4096)
def parse_section_name(text: str, place: str = SECTION) -> tuple[str, int]:
    """The name in its usual form, and the number of channels: `2×c100/2` gives `("C100/2.0", 2)`."""
    name, count = _tidy(text), 1
    if match := _COUNT.fullmatch(name):
        name, count = match[2], int(match[1])
    if not name:
        raise InputError(place, phrase("the section has no name"), phrase('Give one, such as "C150/2.0".'))
    if count not in (1, 2):
        raise InputError(
            place,
            phrase('"{text}" asks for {count} channels', text=text, count=count),
            phrase('Give one channel, or a pair as "2x{name}".', name=name),
        )
    return _canonical(name), count


@lru_cache(maxsize=16384)
def name_key(name: str) -> str:
    """The same for every way of typing one name."""
    return _canonical(_tidy(name)).casefold().replace(" ", "").replace(",", ".").replace("×", "x")


def nearest_names(name: str, names: Iterable[str], count: int = 3) -> list[str]:
    by_key = {name_key(known): known for known in names}
    return [by_key[key] for key in difflib.get_close_matches(name_key(name)[:80], by_key, count, 0.0)]


def sizes_in_name(name: str) -> tuple[float, float] | None:
    """The depth and the thickness that a name such as C150/2.5 states."""
    match = _STANDARD.fullmatch(name)
    return (float(match[1]), float(f"{match[2]}.{match[3] or 0}")) if match else None


def name_of_sizes(h: float, b1: float, b2: float, c: float, t: float) -> str:
    """For a section that is in no catalogue."""
    return f"C{h:g}×{b1:g}/{b2:g}×{c:g}×{t:g}"
