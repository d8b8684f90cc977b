"""Tables whose columns take the width that their content needs, and wrap where there is too little."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from dimtruss.messages import shown
from dimtruss_reports.typeset.boxes import Box, Face, Ink, Pen, placed, shaded, stacked, underlined
from dimtruss_reports.typeset.prose import LEADING, lines_of

_MOST_LINES = 12  # A taller row is cut into several, so that a page can end inside it.
_HEADING, _INSET, _BETWEEN = 0.94, 0.35, 0.8  # In ems.


@dataclass(frozen=True)
class PrintedColumn:
    title: str
    """The program's own text: symbols get subscripts, and a newline starts a line."""
    align: float = 0.0


class Styled(NamedTuple):
    text: str
    ink: Ink = "text"
    face: Face = "regular"
    symbols: bool = False


Cell: TypeAlias = str | Styled | Box


def right(title: str) -> PrintedColumn:
    return PrintedColumn(title, 1.0)


def table_rows(
    columns: Sequence[PrintedColumn | str], cells: Sequence[Sequence[Cell]], pen: Pen, width: float
) -> tuple[Box | None, list[Box]]:
    """The heading, unless no column has a title, and the rows."""
    heads = _heads(columns)
    em, head_pen = pen.size, pen.but(_HEADING)
    inset, between = _INSET * em, _BETWEEN * em
    widths = _widths(heads, cells, pen, _room(heads, pen, width))
    between += (_room(heads, pen, width) - sum(widths)) / (len(heads) - 1) if len(heads) > 2 else 0.0
    lefts = [inset + sum(widths[:i]) + i * between for i in range(len(heads))]

    def set_row(row: Sequence[Cell], pen: Pen) -> list[Box]:
        lines = [_lines(cell, pen, w, head.align) for cell, w, head in zip(row, widths, heads, strict=True)]
        parts = []
        for start in range(0, max(map(len, lines)), _MOST_LINES):
            chunks = (stacked(own[start : start + _MOST_LINES], LEADING * em) for own in lines)
            parts.append(placed(*((x, 0.0, chunk) for x, chunk in zip(lefts, chunks, strict=True))))
        return parts

    rows = []
    for row in cells:
        *parts, last = (part.padded(0.19 * em, 0.11 * em) for part in set_row(row, pen))
        rows += [*parts, underlined(last, width, 0.03 * em)]
    if not any(head.title for head in heads):
        return None, rows
    heading = stacked(set_row([Styled(head.title, symbols=True) for head in heads], head_pen))
    return underlined(shaded(heading.padded(0.3 * em, 0.3 * em), width), width, 0.06 * em, "muted"), rows


def fits_unwrapped(
    columns: Sequence[PrintedColumn | str], cells: Sequence[Sequence[Cell]], pen: Pen, width: float
) -> bool:
    """Whether each cell has one line. The titles may have more."""
    heads = _heads(columns)
    return sum(_least_widths(heads, cells, pen)) <= _room(heads, pen, width)


def _heads(columns: Sequence[PrintedColumn | str]) -> list[PrintedColumn]:
    return [
        PrintedColumn(shown(c)) if isinstance(c, str) else PrintedColumn(shown(c.title), c.align)
        for c in columns
    ]


def _room(heads: list[PrintedColumn], pen: Pen, width: float) -> float:
    return width - (2 * _INSET + _BETWEEN * (len(heads) - 1)) * pen.size


def _least_widths(heads: list[PrintedColumn], cells: Sequence[Sequence[Cell]], pen: Pen) -> list[float]:
    return [
        max([_widest_word(head.title, pen.but(_HEADING)), *(_width(row[i], pen) for row in cells)])
        for i, head in enumerate(heads)
    ]


def _widths(
    heads: list[PrintedColumn], cells: Sequence[Sequence[Cell]], pen: Pen, room: float
) -> list[float]:
    """Titles wrap first; then the widest columns give way; and only then is a word cut."""
    head_pen, least = pen.but(_HEADING), _least_widths(heads, cells, pen)
    titles = [max(map(head_pen.width, head.title.split("\n"))) for head in heads]
    wished = list(map(max, least, titles))
    if sum(wished) <= room:
        return wished
    if sum(least) <= room:
        share = (room - sum(least)) / (sum(wished) - sum(least))
        return [low + share * (high - low) for low, high in zip(least, wished, strict=True)]
    words = [
        max([_widest_word(head.title, head_pen), *(_widest_word(row[i], pen) for row in cells)])
        for i, head in enumerate(heads)
    ]
    floors = [min(word, room / 4) for word in words]  # A user's endless word must not starve the others.
    return _capped(least, floors if sum(floors) <= room else [0.0] * len(heads), room)


def _capped(widths: list[float], floors: list[float], room: float) -> list[float]:
    """The widest all come down to one width, but none below its floor."""

    def under(cap: float) -> list[float]:
        return [max(floor, min(width, cap)) for width, floor in zip(widths, floors, strict=True)]

    low, high = 0.0, room
    while high - low > 0.001:
        middle = (low + high) / 2
        low, high = (middle, high) if sum(under(middle)) <= room else (low, middle)
    return under(low)


def _widest_word(cell: Cell, pen: Pen) -> float:
    if isinstance(cell, Box):
        return cell.width
    text, own = (cell, pen) if isinstance(cell, str) else (cell.text, pen.but(face=cell.face))
    return max(map(own.width, shown(text).replace("\n", " ").split(" ")))


def _width(cell: Cell, pen: Pen) -> float:
    if isinstance(cell, Box):
        return cell.width
    return pen.width(cell) if isinstance(cell, str) else pen.but(face=cell.face).width(cell.text)


def _lines(cell: Cell, pen: Pen, width: float, align: float) -> list[Box]:
    if isinstance(cell, Box):
        return [placed((align * (width - cell.width), 0.0, cell))]
    if isinstance(cell, str):
        return lines_of(cell, pen, width, align) if cell else [Box(0.0, 0.0, 0.0)]
    return lines_of(cell.text, pen.but(face=cell.face, ink=cell.ink), width, align, cell.symbols)
