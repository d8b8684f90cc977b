"""Boxes and the marks in them. x runs right and y down, from the left end of a box's baseline.

Boxes never change, so those that a report needs over and over are made once and shared. A message
equals its English, so whatever is remembered is keyed by the text as it is shown.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from dimtruss.messages import shown

Face: TypeAlias = Literal["regular", "italic", "bold"]
Ink: TypeAlias = Literal["text", "muted", "rule", "band", "accent", "pass", "warn", "fail"]
"""What a mark means. The painter chooses the colour."""
Measure: TypeAlias = Callable[[str, Face], float]
"""The width of a text at a size of 1."""

ASCENT, DESCENT = 0.8, 0.22


class Run(NamedTuple):
    text: str
    size: float
    face: Face
    ink: Ink


class Stroke(NamedTuple):
    points: tuple[tuple[float, float], ...]
    thickness: float
    ink: Ink


class Shade(NamedTuple):
    """A filled rectangle, placed by its top left corner."""

    width: float
    height: float
    ink: Ink


Imprint: TypeAlias = Run | Stroke | Shade


class Box(NamedTuple):
    width: float
    ascent: float
    descent: float
    items: tuple[tuple[float, float, Imprint | Box], ...] = ()
    keep: bool = False
    """As a row of a page, it stays with the next row."""

    @property
    def height(self) -> float:
        return self.ascent + self.descent

    def marks(self, x: float = 0.0, y: float = 0.0) -> Iterator[tuple[float, float, Imprint]]:
        """Every mark in the order of painting, with the baseline starting at (x, y)."""
        # A stack, since recursion would hand each mark up through every box around it.
        waiting: list[tuple[float, float, Imprint | Box]] = [(x, y, self)]
        while waiting:
            x, y, item = waiting.pop()
            if isinstance(item, Box):
                for dx, dy, inner in item.items[::-1]:
                    waiting.append((x + dx, y + dy, inner))
            else:
                yield x, y, item

    def padded(self, above: float = 0.0, below: float = 0.0) -> Box:
        return Box(self.width, self.ascent + above, self.descent + below, self.items, self.keep)

    def kept(self) -> Box:
        return self._replace(keep=True)


class Pen(NamedTuple):
    """How text is set."""

    measure: Measure
    size: float
    face: Face = "regular"
    ink: Ink = "text"

    def but(self, scale: float = 1.0, face: Face | None = None, ink: Ink | None = None) -> Pen:
        return Pen(self.measure, self.size * scale, face or self.face, ink or self.ink)

    def width(self, text: str) -> float:
        return self.measure(shown(text), self.face) * self.size

    def text(self, text: str) -> Box:
        return _text_box(shown(text), self)


@lru_cache(maxsize=4096)
def _text_box(text: str, pen: Pen) -> Box:
    mark = Run(text, pen.size, pen.face, pen.ink)
    return Box(
        pen.measure(text, pen.face) * pen.size, ASCENT * pen.size, DESCENT * pen.size, ((0.0, 0.0, mark),)
    )


def gap(width: float) -> Box:
    return Box(width, 0.0, 0.0)


def placed(*boxes: tuple[float, float, Box]) -> Box:
    """Boxes, each with the x and y of its baseline, as one."""
    width = ascent = descent = 0.0
    for x, y, box in boxes:
        # Called for every box of a report, where `max` would take twice as long.
        if x + box.width > width:
            width = x + box.width
        if box.ascent - y > ascent:
            ascent = box.ascent - y
        if box.descent + y > descent:
            descent = box.descent + y
    return Box(width, ascent, descent, boxes)


def beside(boxes: Iterable[Box]) -> Box:
    """Left to right on one baseline."""
    x, items = 0.0, []
    for box in boxes:
        items.append((x, 0.0, box))
        x += box.width
    return placed(*items)


def stacked(boxes: Iterable[Box], space: float = 0.0) -> Box:
    """One under another. The baseline is that of the first."""
    items: list[tuple[float, float, Box]] = []
    for box in boxes:
        y = items[-1][1] + items[-1][2].descent + space + box.ascent if items else 0.0
        items.append((0.0, y, box))
    return placed(*items)


def shaded(box: Box, width: float, ink: Ink = "band", inset: float = 0.0) -> Box:
    """The box on a band of the given width."""
    items = (0.0, -box.ascent, Shade(width, box.height, ink)), (inset, 0.0, box)
    return Box(width, box.ascent, box.descent, items, box.keep)


def underlined(box: Box, width: float, thickness: float, ink: Ink = "rule") -> Box:
    line = Stroke(((0.0, 0.0), (width, 0.0)), thickness, ink)
    return Box(width, box.ascent, box.descent, ((0.0, 0.0, box), (0.0, box.descent, line)), box.keep)
