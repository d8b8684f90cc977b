"""What drawings are made of.

Points are in model mm, with y upward, and angles in degrees, anticlockwise. What keeps its size on paper
or screen is measured in ems: 1 em is the size of the ordinary text. `item` is the owner's selection item.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from dimtruss.messages import numeral
from dimtruss.project import Point
from dimtruss_reports.scene.styles import Role

SymbolKind: TypeAlias = Literal[
    "pinned", "sliding", "purlin", "restraint", "splice", "arrow", "dot", "node", "cross", "failure",
    "fixed", "spring", "hinge",
]  # fmt: skip
ABOVE, BELOW, LEFT, RIGHT, ON = (0.0, 1.0), (0.0, -1.0), (-1.0, 0.0), (1.0, 0.0), (0.0, 0.0)


class Shape(NamedTuple):
    """A polygon or, if it is not closed, a polyline, which is never filled."""

    points: tuple[Point, ...]
    role: Role
    item: str = ""
    closed: bool = True


class Circle(NamedTuple):
    centre: Point
    diameter: float
    role: Role = "hole"
    item: str = ""


class Text(NamedTuple):
    """One line, already worded for its reader, placed by its middle. `width` and `size` are in ems."""

    text: str
    centre: Point
    width: float
    role: Role = "label"
    item: str = ""
    angle: float = 0.0
    size: float = 1.0
    masked: bool = False
    """To be drawn on a patch of the background, as it lies over lines."""
    align: Literal[-1, 0, 1] = 0
    """The end that stays put in a font of another width: the left, neither or the right."""


class Label(NamedTuple):
    """Text that goes to the first free place among its anchors and sides, or is left out."""

    text: str
    anchors: tuple[Point, ...]
    sides: tuple[Point, ...] = (ABOVE, BELOW)
    """Unit vectors from an anchor toward the text; `ON` centres it there."""
    role: Role = "label"
    item: str = ""
    priority: float = 0.0
    angle: float = 0.0
    gap: float = 0.3
    """In ems, from the anchor."""
    clearance: float = 0.0
    """In model mm, added to the gap: half the width of the part that the anchor lies in."""
    size: float = 1.0
    required: bool = False
    """Never left out: with no free place it moves away, on a leader."""
    masked: bool = False


class Symbol(NamedTuple):
    """An arrow points along `angle` and ends at `point`; with a negative size it starts there instead."""

    kind: SymbolKind
    point: Point
    role: Role
    item: str = ""
    angle: float = 0.0
    size: float = 1.0
    lift: float = 0.0
    """In ems, upward from `point`."""


class Dimension(NamedTuple):
    """The distance from `start` to `end` along `direction`. Its line lies `offset` ems left of `base`."""

    start: Point
    end: Point
    direction: Point
    base: Point
    offset: float
    item: str = ""
    required: bool = False

    @property
    def length(self) -> float:
        (ax, ay), (bx, by), (dx, dy) = self.start, self.end, self.direction
        return abs((bx - ax) * dx + (by - ay) * dy)


class Ordinates(NamedTuple):
    """Distances of points from `origin`, along x (0) or y (1), written in a row beyond `edge`."""

    origin: Point
    points: tuple[Point, ...]
    along: Literal[0, 1]
    edge: float
    """The other coordinate, where the part ends."""
    side: Literal[-1, 1]


class Bounds(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> Bounds:
        xs, ys = zip(*(list(points) or [(0.0, 0.0)]), strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    def grown(self, margin: float) -> Bounds:
        return Bounds(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def holds(self, point: Point) -> bool:
        return self.left <= point[0] <= self.right and self.bottom <= point[1] <= self.top


@dataclass
class Scene:
    """Scenes add up; later shapes lie over earlier ones."""

    shapes: list[Shape] = field(default_factory=list)
    circles: list[Circle] = field(default_factory=list)
    symbols: list[Symbol] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    ordinates: list[Ordinates] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def __add__(self, other: Scene) -> Scene:
        return Scene(
            self.shapes + other.shapes,
            self.circles + other.circles,
            self.symbols + other.symbols,
            self.dimensions + other.dimensions,
            self.ordinates + other.ordinates,
            self.labels + other.labels,
        )

    def between(self, left: float, right: float) -> Scene:
        """The parts that reach into a stretch of x, whole, and the dimensions that lie within it."""

        def inside(*points: Point) -> bool:
            return min(x for x, _ in points) <= right and max(x for x, _ in points) >= left

        return Scene(
            [shape for shape in self.shapes if inside(*shape.points)],
            [circle for circle in self.circles if inside(circle.centre)],
            [symbol for symbol in self.symbols if inside(symbol.point)],
            [size for size in self.dimensions if all(map(inside, (size.start, size.end, size.base)))],
            [row for row in self.ordinates if inside(row.origin)],
            [label for label in self.labels if inside(label.anchors[0])],
        )

    def bounds(self) -> Bounds:
        """Of the shapes and the symbols' points. Text and symbols reach a few ems further."""
        points = [point for shape in self.shapes for point in shape.points]
        return Bounds.around(points + [symbol.point for symbol in self.symbols])


def moved(point: Point, direction: Point, distance: float) -> Point:
    return point[0] + distance * direction[0], point[1] + distance * direction[1]


def left_of(direction: Point) -> Point:
    return -direction[1], direction[0]


def opposite(direction: Point) -> Point:
    return -direction[0], -direction[1]


def line(points: Iterable[Point], role: Role, item: str = "") -> Shape:
    return Shape(tuple(points), role, item, False)


def rectangle(box: Bounds, role: Role, item: str = "") -> Shape:
    left, bottom, right, top = box
    return Shape(((left, bottom), (right, bottom), (right, top), (left, top)), role, item)


def millimetres(length: float) -> str:
    """To a tenth, which is left out where it is nil."""
    return numeral(f"{length:z.1f}".removesuffix(".0").replace("-", "−"))


def fixed(value: float, decimals: int = 0) -> str:
    """With a true minus sign, and none on a zero. Rounding errors do not decide which way a half goes."""
    return numeral(f"{round(float(value), decimals + 6):z.{decimals}f}".replace("-", "−"))


def signed(value: float, decimals: int = 1) -> str:
    """A force or a movement, which has a tenth unless told otherwise."""
    return fixed(value, decimals)
