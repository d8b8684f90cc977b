"""Tiles of drawing and text for A3 sheets. Paper is in mm, with y upward."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from dimtruss.messages import shown
from dimtruss.project import Point
from dimtruss_reports.fonts import BOLD, REGULAR, text_width
from dimtruss_reports.scene import Bounds, Flat, Mark, Role, Scene, Text, flatten, style_of
from dimtruss_reports.scene.primitives import line
from dimtruss_reports.typeset.line_breaks import unbroken
from dimtruss_reports.typeset.wording import continued

A3 = Bounds(0, 0, 420, 297)
FRAME = Bounds(14, 7, 413, 290)
TITLE_HEIGHT = 26.0
AREA = Bounds(FRAME.left + 3, FRAME.bottom + TITLE_HEIGHT + 3, FRAME.right - 3, FRAME.top - 3)
EM = 3.0
"""The size of ordinary text."""
LINE = 1.4 * EM
SMALL = 0.9
"""Of tables and notes, against ordinary text."""
GAP = 5.0
COLUMN = (AREA.width - 2 * GAP) / 3
_ROW = 1.35 * SMALL * EM
_CAPTION_MM = 45.0
SCALES = (
    2,
    5,
    10,
    20,
    25,
    30,
    40,
    50,
    75,
    100,
    125,
    150,
    200,
    250,
    300,
    400,
    500,
    750,
    1000,
    2000,
    5000,
    10000,
)


class View(NamedTuple):
    """A model point p lies at `origin` + p / `scale` on the paper. Text and sketches have a scale of 1."""

    flat: Flat
    scale: int
    origin: Point


class Tile(NamedTuple):
    """It hangs from its top left corner, at (0, 0)."""

    views: tuple[View, ...]
    width: float
    height: float
    mark: str = ""
    """Of the part that it draws, for the sheet's title."""

    def at(self, x: float, y: float) -> list[View]:
        return [view._replace(origin=(view.origin[0] + x, view.origin[1] + y)) for view in self.views]


def drawn(scene: Scene, scale: int) -> Tile:
    flat = flatten(scene, EM * scale, text_width)
    box = flat.bounds()
    return Tile(
        (View(flat, scale, (-box.left / scale, -box.top / scale)),), box.width / scale, box.height / scale
    )


def largest_scale(scenes: Sequence[Scene], height: float, largest: int) -> int:
    """At which each of the scenes fits the width of a sheet, and that height."""
    boxes = [scene.bounds() for scene in scenes]
    least = max([largest, *(max(box.width / AREA.width, box.height / height) for box in boxes)])
    for scale in SCALES:
        tiles = (drawn(scene, scale) for scene in scenes)
        if scale >= least and all(tile.width <= AREA.width and tile.height <= height for tile in tiles):
            return scale
    return SCALES[-1]


def detail_scale(scenes: Sequence[Scene]) -> int:
    return largest_scale(scenes, AREA.height - _CAPTION_MM, 5)


def on_paper(marks: list[Mark], width: float = 0.0, height: float = 0.0) -> Tile:
    return Tile((View(Flat(EM, [], [], marks), 1, (0.0, 0.0)),), width, height)


def width_of(text: str, role: Role = "label", size: float = 1.0) -> float:
    return text_width(shown(text), BOLD if style_of(role).bold else REGULAR) * size * EM


def written(
    text: str, x: float, y: float, role: Role = "label", size: float = 1.0, align: Literal[-1, 0, 1] = -1
) -> Text:
    width = width_of(text, role, size)
    return Text(shown(text), (x - align * width / 2, y), width / EM, role, size=size, align=align)


def wrapped(text: str, width: float, role: Role = "label", size: float = 1.0) -> list[str]:
    """Broken at spaces, and inside a word only where it is longer than a line."""
    lines = [""]
    for word in unbroken(" ".join(shown(text).split()), lambda words: width_of(words, role, size) <= width):
        if lines[-1] and width_of(f"{lines[-1]} {word}", role, size) > width:
            lines.append("")
        lines[-1] += " " if lines[-1] else ""
        if width_of(word, role, size) <= width:
            lines[-1] += word
            continue
        for letter in word:
            if width_of(lines[-1] + letter, role, size) > width:
                lines.append("")
            lines[-1] += letter
    return lines


def paragraph(text: str, width: float, role: Role = "label", size: float = 1.0) -> Tile:
    lines, pitch = wrapped(text, width, role, size), LINE * size
    texts = [written(each, 0, -(row + 0.5) * pitch, role, size) for row, each in enumerate(lines)]
    return on_paper([*texts], max(text.width for text in texts) * EM, len(lines) * pitch)


def heading(text: str, width: float = AREA.width, role: Role = "mark") -> Tile:
    return paragraph(text, width, role, 1.2)


def stack(*tiles: Tile, gap: float = 1.0) -> Tile:
    views, depth = [], 0.0
    for tile in tiles:
        views += tile.at(0, -depth)
        depth += tile.height + gap
    return Tile((*views,), max(tile.width for tile in tiles), depth - gap)


def beside(*tiles: Tile, gap: float = GAP) -> Tile:
    views, reach = [], 0.0
    for tile in tiles:
        views += tile.at(reach, 0)
        reach += tile.width + gap
    return Tile((*views,), reach - gap, max(tile.height for tile in tiles))


def columns(tiles: Iterable[Tile], height: float = AREA.height) -> list[Tile]:
    """Stacked, as many to a column as fit."""
    found: list[Tile] = []
    for tile in tiles:
        if found and found[-1].height + tile.height + 1 <= height:
            found[-1] = stack(found[-1], tile)
        else:
            found.append(tile)
    return found


def table(
    header: Sequence[str],
    rows: Sequence[Sequence[str]],
    aligns: str,
    width: float = 0.0,
    height: float = AREA.height,
) -> list[Tile]:
    """In even parts that fill `width` side by side, and fit `height` with a title. `aligns` has < or >."""
    widths = [
        max([width_of(title, "mark", SMALL), *(width_of(row[index], size=SMALL) for row in rows)]) + 2.4
        for index, title in enumerate(header)
    ]
    if not rows:
        return []
    across = max(1, int((width + GAP) / (sum(widths) + GAP)))
    most = max(4, int(height / _ROW) - 3)
    deep = max(4, math.ceil(len(rows) / max(across, math.ceil(len(rows) / most))))
    tiles, first = [], 0
    while first < len(rows):
        end = _end_of_part(rows, first, deep, most)
        tiles.append(_table(header, rows[first:end], aligns, widths))
        first = end
    return tiles


def _runs_on(rows: Sequence[Sequence[str]], index: int) -> bool:
    """Whether that row is a further line of the one above."""
    return index < len(rows) and not rows[index][0]


def _end_of_part(rows: Sequence[Sequence[str]], first: int, deep: int, most: int) -> int:
    """After about `deep` rows, and between two entries unless one is longer than `most`."""
    lengths = (*range(deep, most + 1), *range(deep - 1, 0, -1))
    return first + next((length for length in lengths if not _runs_on(rows, first + length)), deep)


def with_lines(cells: Sequence[str], lines: Sequence[str]) -> list[list[str]]:
    """A table's row whose last cell takes several lines."""
    return [[*([""] * len(cells) if index else cells), text] for index, text in enumerate(lines)]


def in_lines(names: Sequence[str], width: float) -> list[str]:
    """A list for a table's cell, broken only between its names."""
    lines: list[str] = []
    for name in map(shown, names):
        if lines and width_of(f"{lines[-1]}, {name},", size=SMALL) <= width:
            lines[-1] += f", {name}"
        else:
            lines.append(name)
    return [*(text + "," for text in lines[:-1]), *lines[-1:]]


def titled(title: str, tiles: Sequence[Tile]) -> list[Tile]:
    return [stack(heading(continued(title) if index else title), tile) for index, tile in enumerate(tiles)]


def captioned(picture: Tile, title: str, texts: Sequence[str], least_width: float) -> Tile:
    width = max(picture.width, least_width)
    notes = (paragraph(text, width, size=SMALL) for text in texts if text)
    return stack(stack(heading(title, width), *notes, gap=0), picture, gap=2)


def _table(header: Sequence[str], rows: Sequence[Sequence[str]], aligns: str, widths: list[float]) -> Tile:
    marks: list[Mark] = []
    for number, row in enumerate((header, *rows)):
        left, y = 0.0, -(number + 0.5) * _ROW
        role: Role = "label" if number else "mark"
        for cell, align, width in zip(row, aligns, widths, strict=True):
            if cell and align == "<":
                marks.append(written(cell, left + 1.2, y, role, SMALL))
            elif cell:
                marks.append(written(cell, left + width - 1.2, y, role, SMALL, 1))
            left += width
        if not (number and _runs_on(rows, number)):
            marks.append(line(((0, y - _ROW / 2), (left, y - _ROW / 2)), "ghost" if number else "edge"))
    return on_paper(marks, sum(widths), (len(rows) + 1) * _ROW)


def rows_of(tiles: Iterable[Tile]) -> Iterator[Tile]:
    """Side by side, as many as fit the width of a sheet."""
    row: list[Tile] = []
    for tile in tiles:
        if row and sum(each.width + GAP for each in row) + tile.width > AREA.width:
            yield beside(*row)
            row = []
        row.append(tile)
    if row:
        yield beside(*row)
