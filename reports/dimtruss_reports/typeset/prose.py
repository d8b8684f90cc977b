"""Text, wrapped. Nothing in it is markup; only on request are symbols such as `c_pi` set as mathematics."""

from __future__ import annotations

import re
from functools import lru_cache

from dimtruss.messages import Language, language_spoken, shown
from dimtruss_reports.typeset.boxes import DESCENT, Box, Pen, beside, placed, stacked
from dimtruss_reports.typeset.line_breaks import unbroken
from dimtruss_reports.typeset.maths import symbol

LEADING = 0.18
_SYMBOL = re.compile(r"(?<![\w.])([^\W\d_]_[^\W_]+(?:,[^\W_]+)*)(?!\w)")


def wrapped(text: str, pen: Pen, width: float) -> list[str]:
    """The lines of a text. A word wider than the line is cut, never clipped."""
    lines = []
    for part in shown(text).splitlines() or [""]:
        line = ""
        part = (
            "".join(letter if letter >= " " else " " for letter in part) if not part.isprintable() else part
        )
        if pen.width(part) <= width:
            lines.append(part)
            continue
        used, space = 0.0, pen.width(" ")
        for word in unbroken(part, lambda words: pen.width(words) <= width):
            size = pen.width(word)
            if line and used + space + size <= width:
                line, used = f"{line} {word}", used + space + size
                continue
            if line:
                lines.append(line)
            *whole, line = _cut(word, pen, width) if size > width else [word]
            lines += whole
            used = pen.width(line)
        lines.append(line)
    return lines


def _cut(word: str, pen: Pen, width: float) -> list[str]:
    pieces, used = [""], 0.0
    for letter in word:
        size = pen.width(letter)
        if pieces[-1] and used + size > width:
            pieces.append("")
            used = 0.0
        pieces[-1] += letter
        used += size
    return pieces


def with_symbols(text: str, pen: Pen) -> Box:
    """One line of the program's own text, never a user's: `c_pi` gets its subscript."""
    return _with_symbols(shown(text), pen, language_spoken())


@lru_cache(maxsize=512)
def _with_symbols(text: str, pen: Pen, language: Language) -> Box:
    """`language` only keys the cache: one symbol has other subscripts in each."""
    if "_" not in text:
        return pen.text(text)
    runs = _SYMBOL.split(text)
    line = beside(symbol(run, pen) if index % 2 else pen.text(run) for index, run in enumerate(runs) if run)
    return line._replace(descent=DESCENT * pen.size)  # Subscripts hang into the leading.


def lines_of(text: str, pen: Pen, width: float, align: float = 0.0, symbols: bool = False) -> list[Box]:
    """A box for each line. `align` is 0 for left, 0.5 for centred and 1 for right."""
    lines = [with_symbols(line, pen) if symbols else pen.text(line) for line in wrapped(text, pen, width)]
    return [placed((align * (width - line.width), 0.0, line)) for line in lines] if align else lines


def paragraph(text: str, pen: Pen, width: float, align: float = 0.0, symbols: bool = False) -> Box:
    return _paragraph(shown(text), pen, width, align, symbols, language_spoken())


@lru_cache(maxsize=1024)
def _paragraph(text: str, pen: Pen, width: float, align: float, symbols: bool, language: Language) -> Box:
    lines = lines_of(text, pen, width, align, symbols)
    return lines[0] if len(lines) == 1 else stacked(lines, LEADING * pen.size)


def shortened(text: str, pen: Pen, width: float) -> str:
    """One line that fits, ending in an ellipsis if something is left out."""
    line = " ".join(shown(text).split())
    if pen.width(line) <= width:
        return line
    return _cut(line, pen, width - pen.width("…"))[0].rstrip() + "…"
