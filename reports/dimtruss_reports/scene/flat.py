"""Turns a scene, at one scale, into shapes, circles and lines of text: all that a renderer must draw.

A drag changes little from one frame to the next, so the last symbols and dimensions are remembered.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from dimtruss.messages import shown
from dimtruss.project import Point
from dimtruss_reports.scene.placing import Patch, Placer, TextWidth, reading_angle, spread
from dimtruss_reports.scene.primitives import (
    Bounds,
    Circle,
    Dimension,
    Label,
    Ordinates,
    Scene,
    Shape,
    Symbol,
    Text,
    left_of,
    line,
    millimetres,
    moved,
    opposite,
)
from dimtruss_reports.scene.symbols import symbol_parts

Mark: TypeAlias = Shape | Circle | Text
_ORDINATE_PITCH_EMS = 1.25
_DIMENSION_PRIORITY = 50.0


class PlacedDimension(NamedTuple):
    """For a renderer with dimensions of its own. `marks` stand for it in all others."""

    start: Point
    end: Point
    through: Point
    """A point on the dimension line; for an ordinate, the end of its leader."""
    angle: float
    """Of the measured direction."""
    ordinate: bool
    text: Text
    lines: tuple[Shape, ...]


@dataclass(frozen=True)
class Flat:
    """In model mm, and in the order of drawing."""

    em: float
    body: list[Shape | Circle]
    """The scene's own shapes and circles."""
    dimensions: list[PlacedDimension]
    notes: list[Mark]
    """Symbols, leaders and labels."""

    @property
    def annotations(self) -> list[Mark]:
        """All that depends on the scale."""
        lines = [shape for dimension in self.dimensions for shape in dimension.lines]
        return [*lines, *self.notes, *(dimension.text for dimension in self.dimensions)]

    @property
    def marks(self) -> list[Mark]:
        return [*self.body, *self.annotations]

    def bounds(self) -> Bounds:
        return Bounds.around(point for mark in self.marks for point in _extent(mark, self.em))


def _extent(mark: Mark, em: float) -> tuple[Point, ...]:
    if isinstance(mark, Shape):
        return mark.points
    if isinstance(mark, Text):
        return Patch.of(mark, em).corners()
    return moved(mark.centre, (1, 1), mark.diameter / 2), moved(mark.centre, (1, 1), -mark.diameter / 2)


def flatten(scene: Scene, em: float, text_width: TextWidth, within: Bounds | None = None) -> Flat:
    """`em` is the size of ordinary text in model mm. Labels anchored outside `within` are skipped.

    The labels are worded here, in the language being spoken.
    """
    placer = Placer(em, text_width)
    notes: list[Mark] = []
    for symbol in scene.symbols:
        notes += symbol_parts(symbol, em)
        if symbol.kind != "node":
            placer.take(_room_of(symbol, em))
    dimensions = [placed for row in scene.ordinates for placed in _ordinates(row, placer)]
    waiting: list[tuple[Label, Dimension | None]] = [(label, None) for label in scene.labels]
    waiting += [(_figure(dimension, em), dimension) for dimension in scene.dimensions]
    texts: list[Mark] = []
    for label, dimension in sorted(waiting, key=lambda pair: _turn(pair[0])):
        if within and not dimension and not within.holds(label.anchors[0]):
            continue
        placed = placer.place(label)
        if placed and isinstance(text := placed[-1], Text):
            notes += placed[:-1]
            if dimension:
                dimensions.append(_dimension(dimension, text, em))
            else:
                texts.append(text)
    return Flat(em, [*scene.shapes, *scene.circles], dimensions, notes + texts)


@lru_cache(maxsize=512)
def _room_of(symbol: Symbol, em: float) -> Patch:
    box = Bounds.around(point for part in symbol_parts(symbol, em) for point in _extent(part, em))
    return Patch(*box.centre, box.width / 2, box.height / 2)


def _feet(dimension: Dimension, em: float) -> list[Point]:
    """Where the extension lines meet the dimension line, in the order of its direction."""
    (dx, dy), base = dimension.direction, dimension.base
    through = moved(base, (-dy, dx), dimension.offset * em)
    along = sorted((x - base[0]) * dx + (y - base[1]) * dy for x, y in (dimension.start, dimension.end))
    return [moved(through, (dx, dy), distance) for distance in along]


@lru_cache(maxsize=128)
def _figure(dimension: Dimension, em: float) -> Label:
    (first, last), direction, length = _feet(dimension, em), dimension.direction, dimension.length
    text = millimetres(length if dimension.required else round(length))
    angle = reading_angle(direction)
    above = left_of((math.cos(math.radians(angle)), math.sin(math.radians(angle))))
    anchors: tuple[Point, ...] = (moved(first, direction, length / 2),)
    beside = (0.32 * len(text) + 0.5) * em
    tight = length < 0.62 * len(text) * em
    if tight and dimension.required:
        anchors = (moved(last, direction, beside), moved(first, direction, -beside), *anchors)
    return Label(
        text,
        anchors,
        (above, opposite(above)) if dimension.required else (above,),
        "dimension",
        dimension.item,
        _DIMENSION_PRIORITY + math.log1p(length),
        angle,
        gap=0.1,
        required=dimension.required,
        masked=dimension.required or tight,
    )


@lru_cache(maxsize=128)
def _dimension(dimension: Dimension, text: Text, em: float) -> PlacedDimension:
    (dx, dy), item = dimension.direction, dimension.item
    feet = _feet(dimension, em)
    lines = [
        line((moved(feet[0], (dx, dy), -0.4 * em), moved(feet[1], (dx, dy), 0.4 * em)), "dimension", item)
    ]
    ends = sorted((dimension.start, dimension.end), key=lambda point: point[0] * dx + point[1] * dy)
    for end, foot in zip(ends, feet, strict=True):
        away = (foot[1] - end[1]) * dx - (foot[0] - end[0]) * dy
        out = (-dy, dx) if away >= 0 else (dy, -dx)
        reach = moved(end, out, min(0.3 * em, abs(away))), moved(foot, out, 0.4 * em)
        tick = (moved(foot, (dx - dy, dy + dx), step * em) for step in (-0.25, 0.25))
        lines += [line(reach, "dimension", item), line(tick, "edge", item)]
    angle = math.degrees(math.atan2(dy, dx))
    return PlacedDimension(dimension.start, dimension.end, feet[0], angle, False, text, tuple(lines))


def _ordinates(row: Ordinates, placer: Placer) -> list[PlacedDimension]:
    """One for each distinct distance, from the point nearest the row; crowded figures fan out."""
    em, along = placer.em, row.along

    def at(first: float, second: float) -> Point:
        return (second, first) if along else (first, second)

    nearest: dict[str, Point] = {}
    for point in sorted(row.points, key=lambda point: row.side * point[1 - along]):
        nearest[shown(millimetres(abs(point[along] - row.origin[along])))] = point
    figures = sorted(nearest.items(), key=lambda pair: pair[1][along])
    wanted = [point[along] for _, point in figures]
    # A column of figures fans out upward only, clear of the row that lies below the part.
    places = spread(wanted, _ORDINATE_PITCH_EMS * em, min(wanted) if along else -math.inf)
    widest = max((abs(to - point[along]) for (_, point), to in zip(figures, places, strict=True)), default=0)
    knee = row.edge + row.side * 0.6 * em
    end = knee + row.side * max(0.8 * em, min(widest / 2, 3 * em))
    placed = []
    for (figure, point), place in zip(figures, places, strict=True):
        width, tip = placer.text_width(figure), at(place, end + row.side * 0.3 * em)
        centre = at(place, end + row.side * (width / 2 + 0.5) * em)
        text = Text(figure, centre, width, "dimension", angle=0.0 if along else 90.0)
        placer.take(Patch.of(text, em))
        leader = line((point, at(point[along], knee), at(place, end), tip), "dimension")
        placed.append(PlacedDimension(row.origin, point, tip, 90.0 * along, True, text, (leader,)))
    return placed


def fit(scene: Scene, width: float, height: float, text_width: TextWidth) -> Flat:
    """The scene as large as it fits, annotations included, in a box of that many ems."""
    box = scene.bounds()
    em = max(box.width / width, box.height / height, 1e-6)
    flat = flatten(scene, em, text_width)
    for _ in range(12):
        taken = flat.bounds()
        excess = max(taken.width / width, taken.height / height) / em
        if excess <= 1:
            break
        em *= excess * 1.01
        flat = flatten(scene, em, text_width)
    return flat


def _turn(label: Label) -> tuple[bool, float]:
    """Mirrored labels tie but for rounding, which differs between machines."""
    return not label.required, -float(f"{label.priority:.7g}")
