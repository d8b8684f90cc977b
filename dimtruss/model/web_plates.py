"""Lays out the web plates of a joint."""

import math

from dimtruss.eurocode.bolts import Bolt
from dimtruss.model.axis import Axis
from dimtruss.model.geometry import Chord
from dimtruss.model.parts import Brace, ChordHole, Plate, WebPlate
from dimtruss.sections import Channel, SectionProperties

PITCH_D = 3.0
EDGE_D = 1.5
END_D = 3.0


def web_flat(channel: Channel) -> float:
    """The depth of the web between its bends."""
    return channel.h - 2 * (channel.t_nom + channel.r)


def lay_out_web_plate(
    joint: str,
    chord: Chord,
    axis: Axis,
    braces: tuple[Brace, ...],
    section: SectionProperties,
    bolt: Bolt,
    thickness: float,
) -> WebPlate:
    """It covers the flat of the web, and reaches two columns of bolts past the outer braces."""
    channel, d = section.channel, bolt.diameter
    depth, pitch = web_flat(channel), PITCH_D * d
    rows = max(1, 1 + math.floor((depth - 2 * EDGE_D * d) / pitch))
    offsets = [(row - (rows - 1) / 2) * pitch for row in range(rows)]

    def clear_of(brace: Brace, side: int) -> float:
        """The first station at which a column of bolt heads misses the brace."""
        s = brace.end(chord).s
        (tx, ty), (ux, uy) = axis.direction(s + side), brace.direction
        sin, cos = max(abs(tx * uy - ty * ux), 0.1), abs(tx * ux + ty * uy)
        return s + side * (offsets[-1] * cos + brace.type.half_width + EDGE_D * d) / sin

    left, right = min(clear_of(brace, -1) for brace in braces), max(clear_of(brace, 1) for brace in braces)
    holes = tuple(
        ChordHole(chord, s, "web", offset, d, joint)
        for s in (left - pitch, left, right, right + pitch)
        for offset in offsets
    )
    start, end = left - pitch - END_D * d, right + pitch + END_D * d
    outline = axis.band(start, end, depth)
    seen = [axis.point(hole.s, hole.offset) for hole in holes]
    seen += [hole for brace in braces for hole in brace.holes(chord)]
    (x, y), (dx, dy) = outline[0], axis.direction(start)

    def flat(points: list[tuple[float, float]]) -> tuple[tuple[float, float], ...]:
        return tuple(((px - x) * dx + (py - y) * dy, (py - y) * dx - (px - x) * dy) for px, py in points)

    plate = Plate(
        "web_plate",
        joint,
        section.steel.name,
        thickness,
        2,
        flat([*outline]),
        flat(seen),
        d,
        (outline,),
        (*seen,),
    )
    coating = channel.t_nom - channel.t
    edge = min(END_D * d, depth / 2 - offsets[-1])
    return WebPlate(plate, thickness - coating, depth, start, end, bolt, rows, pitch, edge, holes)
