"""Where a line of text may end, on a page or on a drawing."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

_BINDING_SPACE = re.compile(
    r"""
      (?<=\d)\ (?=(?:[cm]?m[²³⁴]?|k?N|kNm|kg|MPa|db)\b|%|[A-Z])  # A number, and its unit or load case
    | (?<=[A-ZÁ]{2})\ (?=\d) | (?<=cpi)\    # EN 1993, ULS 12, cpi +0.2
    | (?<=M\d\d)\ (?=\d)                    # A bolt and its grade
    | \ (?=[×=]\ ) | (?<=\ [×=])\           # 2 × M12, t = 4
    | (?<=\d\.)\ (?=[a-zá])                 # A Hungarian ordinal and its noun
    | (?<!\.)\ (?=‡) | (?<=\.\ ‡)\          # The mark stays with what it marks, or explains
    | (?<=:)\ (?=\d+[.,]\d+$)               # The utilisation that ends a title
    """,
    re.VERBOSE,
)
_BOUND = "\0"


def unbroken(line: str, fits: Callable[[str], bool]) -> Iterator[str]:
    """Its words, with those that belong together as one wherever they fit a line."""
    for group in _BINDING_SPACE.sub(_BOUND, line).split(" "):
        if _BOUND not in group:
            yield group
        elif fits(whole := group.replace(_BOUND, " ")):
            yield whole
        else:
            yield from group.split(_BOUND)
