"""The roof as the loads see it: recognised from the top chord, whether generated, edited or imported."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple, Self

from dimtruss.errors import GeometryError
from dimtruss.loads.cases import Direction, RoofStrip
from dimtruss.messages import phrase
from dimtruss.project.geometry import SAME_NODE_MM, Point

# Drawings are rounded, so slopes that differ by less than this (0.1°) are one plane.
SAME_SLOPE = 0.002


class Slope(NamedTuple):
    start: float
    end: float
    gradient: float

    @property
    def degrees(self) -> float:
        return _pitch_degrees(self.gradient)


@lru_cache(maxsize=64)
def _pitch_degrees(gradient: float) -> float:
    """Every table asks for it, and rounding is slow."""
    return round(abs(math.degrees(math.atan(gradient))), 9)


def slopes_of(corners: tuple[Point, ...]) -> tuple[Slope, ...]:
    if len(corners) < 2 or any(x1 <= x0 for (x0, _), (x1, _) in pairwise(corners)):
        raise GeometryError(
            "geometry", phrase("a chord does not run from left to right"), phrase("Put its corners in order.")
        )
    return tuple(Slope(x0, x1, (y1 - y0) / (x1 - x0)) for (x0, y0), (x1, y1) in pairwise(corners))


def strips_on(
    slopes: tuple[Slope, ...],
    start: float,
    end: float,
    pressure: float,
    direction: Direction,
    width_m: float,
    zone: str = "",
    end_pressure: float | None = None,
) -> list[RoofStrip]:
    """A pressure between two places, cut at the corners. kN/m² times m is N/mm."""
    strips = []
    for left, right, gradient in slopes:
        if right <= start or end <= left or end <= start:
            continue
        left, right = start if start > left else left, end if end < right else right
        first = last = pressure
        if end_pressure is not None:
            rate = (end_pressure - pressure) / (end - start)
            first, last = pressure + rate * (left - start), pressure + rate * (right - start)
        if direction == "normal":
            x, y = gradient * width_m, -width_m
        elif direction == "right":
            x, y = width_m, 0.0
        else:
            x, y = 0.0, -(math.hypot(1, gradient) if direction == "slope" else 1.0) * width_m
        strips.append(RoofStrip(left, right, x * first, y * first, y * last, direction, first, last, zone))
    return strips


@dataclass(frozen=True)
class Roof:
    corners: tuple[Point, ...]
    supports: tuple[float, ...]
    """The outer two stand on the walls."""
    slopes: tuple[Slope, ...]

    @classmethod
    def of(cls, corners: tuple[Point, ...], supports: tuple[float, ...]) -> Self:
        if not supports:
            raise GeometryError(
                "geometry.supports", phrase("the truss has no supports"), phrase("Add two or more.")
            )
        return cls(corners, tuple(sorted(supports)), slopes_of(corners))

    @property
    def start(self) -> float:
        return self.corners[0][0]

    @property
    def end(self) -> float:
        return self.corners[-1][0]

    @property
    def has_overhang(self) -> bool:
        return self.start < self.supports[0] or self.end > self.supports[-1]

    @cached_property
    def planes(self) -> tuple[Slope, ...]:
        """The slopes, with those that lie in line joined."""
        planes = [self.slopes[0]]
        for slope in self.slopes[1:]:
            if abs(slope.gradient - planes[-1].gradient) < SAME_SLOPE:
                planes[-1] = planes[-1]._replace(end=slope.end)
            else:
                planes.append(slope)
        return tuple(planes)

    @cached_property
    def shape(self) -> Literal["monopitch", "duopitch", "valley", "folded"]:
        """A level roof is a monopitch. A valley is any corner that points downward."""
        gradients = [plane.gradient for plane in self.planes]
        if len(gradients) == 1:
            return "monopitch"
        if any(right > left for left, right in pairwise(gradients)):
            return "valley"
        return "duopitch" if len(gradients) == 2 and gradients[0] >= 0 >= gradients[1] else "folded"

    @property
    def troughs(self) -> tuple[float, ...]:
        """Where it has fallen and then rises again, so that snow gathers."""
        sloping = [plane for plane in self.planes if plane.gradient]
        return tuple((a.end + b.start) / 2 for a, b in pairwise(sloping) if a.gradient < 0 < b.gradient)

    def as_monopitch(self) -> Self:
        return self.of((self.corners[0], self.corners[-1]), self.supports)

    def as_duopitch(self) -> Self | None:
        """From each end to the highest point. None if that is an end."""
        top = max(y for _, y in self.corners)
        highest = [x for x, y in self.corners if y >= top - SAME_NODE_MM]
        if highest[0] == self.start or highest[-1] == self.end:
            return None
        return self.of(
            (self.corners[0], ((highest[0] + highest[-1]) / 2, top), self.corners[-1]), self.supports
        )

    @cached_property
    def steepest_degrees(self) -> float:
        return max(plane.degrees for plane in self.planes)

    def rise_m(self, x: float) -> float:
        """How far the roof at `x` lies above the roof at the left support."""
        low, high = sorted((self.supports[0], x))
        rise = sum(s.gradient * max(0.0, min(s.end, high) - max(s.start, low)) for s in self.slopes)
        return (rise if x >= self.supports[0] else -rise) / 1000
