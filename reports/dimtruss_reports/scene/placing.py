"""Places labels so that none overlaps another, or a symbol."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from dimtruss.messages import shown
from dimtruss.project import Point
from dimtruss_reports.scene.primitives import ON, Bounds, Label, Shape, Text, line, moved
from dimtruss_reports.scene.styles import style_of

TextWidth: TypeAlias = Callable[[str], float]
"""The width of a line of regular text, in ems."""

LINE_EMS = 1.1
_PAD_EMS = 0.15
_BOLD_WIDER = 1.14
_COLUMN_EMS = 6.0
_LEADER_TURNS = tuple(map(math.radians, (0, 30, -30, 60, -60)))


class Patch(NamedTuple):
    """A turned rectangle, by its middle and its half sizes."""

    x: float
    y: float
    half_width: float
    half_height: float
    cos: float = 1.0
    sin: float = 0.0

    @classmethod
    def of(cls, text: Text, em: float) -> Patch:
        angle = math.radians(text.angle)
        sizes = text.width * em / 2, LINE_EMS * text.size * em / 2
        return cls(*text.centre, *sizes, math.cos(angle), math.sin(angle))

    def reach(self, dx: float, dy: float) -> float:
        """From the middle, along a unit vector."""
        _, _, a, b, cos, sin = self
        return a * abs(dx * cos + dy * sin) + b * abs(dy * cos - dx * sin)

    def bounds(self) -> Bounds:
        x, y, a, b, cos, sin = self
        across, up = a * abs(cos) + b * abs(sin), a * abs(sin) + b * abs(cos)
        return Bounds(x - across, y - up, x + across, y + up)

    def overlaps(self, other: Patch) -> bool:
        x, y = other.x - self.x, other.y - self.y
        for one, two in ((self, other), (other, self)):
            cos, sin = one.cos, one.sin
            if abs(y * cos - x * sin) >= one.half_height + two.reach(-sin, cos):
                return False
            if abs(x * cos + y * sin) >= one.half_width + two.reach(cos, sin):
                return False
        return True

    def corners(self) -> tuple[Point, ...]:
        x, y, a, b, cos, sin = self
        return tuple(
            (x + u * cos - v * sin, y + u * sin + v * cos) for u, v in ((-a, -b), (a, -b), (a, b), (-a, b))
        )


class Placer:
    """Remembers what is taken. `em` is the size of the text in model mm."""

    def __init__(self, em: float, text_width: TextWidth) -> None:
        self.em, self.text_width = em, text_width
        self._columns: defaultdict[int, list[tuple[Bounds, Patch]]] = defaultdict(list)

    def _columns_of(self, box: Bounds) -> range:
        width = _COLUMN_EMS * self.em
        return range(int(box.left // width), int(box.right // width) + 1)

    def take(self, patch: Patch) -> None:
        box = patch.bounds()
        for column in self._columns_of(box):
            self._columns[column].append((box, patch))

    def _is_free(self, patch: Patch) -> bool:
        left, bottom, right, top = box = patch.bounds()
        for column in self._columns_of(box):
            for (x0, y0, x1, y1), other in self._columns[column]:
                if y0 <= top and y1 >= bottom and x0 <= right and x1 >= left and patch.overlaps(other):
                    return False
        return True

    def place(self, label: Label) -> list[Text | Shape]:
        """The text, after its leader if it needs one; nothing where there is no room."""
        em, angle = self.em, math.radians(label.angle)
        words = shown(label.text)
        width = self.text_width(words) * label.size * (_BOLD_WIDER if style_of(label.role).bold else 1)
        sizes = (width / 2 + _PAD_EMS) * em, LINE_EMS * label.size * em / 2
        turn = math.cos(angle), math.sin(angle)
        blank = Patch(0.0, 0.0, *sizes, *turn)
        for anchor, side, extra in self._places(label):
            start = label.clearance + label.gap * em + extra
            centre = moved(anchor, side, start + blank.reach(*side))
            patch = Patch(*centre, *sizes, *turn)
            if self._is_free(patch):
                self.take(patch)
                masked = label.masked or side == ON or extra > 0
                text = Text(words, centre, width, label.role, label.item, label.angle, label.size, masked)
                return [line((anchor, centre), "dimension", label.item), text] if extra else [text]
        return []

    def _places(self, label: Label) -> Iterator[tuple[Point, Point, float]]:
        for anchor in label.anchors:
            for side in label.sides:
                yield anchor, side, 0.0
        away = [math.atan2(y, x) for x, y in label.sides if x or y] or [math.pi / 2]
        extra = 0.0
        while label.required:
            extra += 1.2 * self.em
            for turn in _LEADER_TURNS:
                for angle in away:
                    yield label.anchors[0], (math.cos(angle + turn), math.sin(angle + turn)), extra


def reading_angle(direction: Point) -> float:
    """Of text along a line, so that it reads from below or from the right."""
    angle = math.degrees(math.atan2(direction[1], direction[0]))
    return angle - 180 if angle > 100 else angle + 180 if angle <= -80 else angle


def spread(wanted: list[float], pitch: float, least: float = -math.inf) -> list[float]:
    """The nearest places to the sorted `wanted` that keep their order and lie at least `pitch` apart."""
    groups: list[tuple[float, int]] = []
    for index, place in enumerate(wanted):
        total, count = place - index * pitch, 1
        while groups and groups[-1][0] / groups[-1][1] > total / count:
            before = groups.pop()
            total, count = total + before[0], count + before[1]
        groups.append((total, count))
    starts = [max(total / count, least) for total, count in groups for _ in range(count)]
    return [start + index * pitch for index, start in enumerate(starts)]
