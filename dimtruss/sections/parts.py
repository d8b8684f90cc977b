"""A section as a sum of thin parts."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Literal, NamedTuple

from dimtruss.sections.channel import Channel
from dimtruss.trace import Value, quantity, step

Direction = Literal["y", "z"]


@dataclass(frozen=True)
class Sizes:
    h: Value = quantity("h", "mm", "outside depth")
    b1: Value = quantity("b_1", "mm", "narrow flange, outside")
    b2: Value = quantity("b_2", "mm", "wide flange, outside")
    c: Value = quantity("c", "mm", "lip, outside")
    t_nom: Value = quantity("t_nom", "mm", "nominal thickness")
    r: Value = quantity("r", "mm", "inner radius")

    @classmethod
    def of(cls, channel: Channel) -> Sizes:
        return cls(channel.h, channel.b1, channel.b2, channel.c, channel.t_nom, channel.r)


class Midline(NamedTuple):
    """Widths between the points where the flats' mid-lines meet. `c` is None without lips."""

    h: Value
    b: tuple[Value, Value]
    c: Value | None
    r: Value


def midline_of(sizes: Sizes) -> Midline:
    t = sizes.t_nom
    less = t if sizes.c else t / 2
    return Midline(
        step("h_p", sizes.h - t, "mm", "web, on the mid-line"),
        (
            step("b_p1", sizes.b1 - less, "mm", "narrow flange, on the mid-line"),
            step("b_p2", sizes.b2 - less, "mm", "wide flange, on the mid-line"),
        ),
        step("c_p", sizes.c - t / 2, "mm", "lip, on the mid-line") if sizes.c else None,
        sizes.r,
    )


class PlatePart(NamedTuple):
    """An area with its centroid, and the square of its radius of gyration in each direction."""

    area: Value
    y: Value
    z: Value
    spread_y: Value = 0
    spread_z: Value = 0
    length: Value = 0
    """Of a flat."""


def flat(tag: str, meaning: str, along: Direction, length: Value, t: Value, y: Value, z: Value) -> PlatePart:
    """A flat part whose middle is at (y, z)."""
    area = step(f"A_{tag}", t * length, "mm²", meaning)
    spread = length**2 / 12
    if along == "y":
        return PlatePart(area, step(f"y_{tag}", y, "mm"), z, spread, 0, length)
    return PlatePart(area, y, step(f"z_{tag}", z, "mm"), 0, spread, length)


def total(values: Iterable[Value]) -> Value:
    """A sum that does not start with "0 +" in a working."""
    return reduce(operator.add, values)


def _is_nil(value: Value) -> bool:
    return type(value) is int and value == 0


def area_of(parts: Sequence[PlatePart]) -> Value:
    return total(part.area for part in parts)


def first_moment(parts: Sequence[PlatePart], direction: Direction) -> Value:
    moments = [part.area * at for part in parts if not _is_nil(at := getattr(part, direction))]
    return total(moments or [0])


def second_moment(parts: Sequence[PlatePart], direction: Direction, area: Value, centre: Value) -> Value:
    """About the centroid, which lies at `centre`. Distances in z give I_y."""
    terms = []
    for part in parts:
        at, spread = getattr(part, direction), getattr(part, f"spread_{direction}")
        squares = ([] if _is_nil(at) else [at**2]) + ([] if _is_nil(spread) else [spread])
        if squares:
            terms.append(part.area * total(squares))
    return total(terms) - area * centre**2
