"""Lays out the web plates of a joint."""

import math
from collections.abc import Sequence
from dataclasses import replace

from dimtruss.errors import InputError
from dimtruss.eurocode.bolts import Bolt
from dimtruss.messages import by_reader, phrase
from dimtruss.project.geometry import Chord, Point
from dimtruss.project.keys import key_by_id
from dimtruss.sections import Channel, SectionProperties
from dimtruss.truss.axis import Axis
from dimtruss.truss.parts import Brace, ChordHole, Plate, WebPlate

PITCH_D = 3.0
EDGE_D = 1.5
END_D = 3.0


def web_flat(channel: Channel) -> float:
    """The depth of the web between its bends."""
    return channel.h - 2 * (channel.t_nom + channel.r)


def plate_rows(channel: Channel, d: float) -> tuple[int, float]:
    """As many rows of bolts as a web plate has room for, and the least edge distance that leaves."""
    depth, pitch = web_flat(channel), PITCH_D * d
    rows = max(1, 1 + math.floor((depth - 2 * EDGE_D * d) / pitch))
    return rows, min(END_D * d, (depth - (rows - 1) * pitch) / 2)


def clear_of(braces: Sequence[Brace], chord: Chord, axis: Axis, side: int, reach: float, d: float) -> float:
    """The first station on that side where bolt heads up to `reach` off the axis miss the braces."""
    stations = []
    for brace in braces:
        s = brace.end(chord).s
        (tx, ty), (ux, uy) = axis.direction(s + side), brace.direction
        sin, cos = max(abs(tx * uy - ty * ux), 0.1), abs(tx * ux + ty * uy)
        stations.append(side * s + (reach * cos + brace.type.half_width + EDGE_D * d) / sin)
    return side * max(stations)


def laid_flat(points: Sequence[Point], origin: Point, direction: Point) -> tuple[Point, ...]:
    """From the truss's axes to a plate's own."""
    (x, y), (dx, dy) = origin, direction
    return tuple(((px - x) * dx + (py - y) * dy, (py - y) * dx - (px - x) * dy) for px, py in points)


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
    rows, edge = plate_rows(channel, d)
    offsets = [(row - (rows - 1) / 2) * pitch for row in range(rows)]

    left, right = (clear_of(braces, chord, axis, side, offsets[-1], d) for side in (-1, 1))
    holes = tuple(
        ChordHole(chord, s, "web", offset, d, joint)
        for s in (left - pitch, left, right, right + pitch)
        for offset in offsets
    )
    start, end = left - pitch - END_D * d, right + pitch + END_D * d
    outline = axis.band(start, end, depth)
    seen = [axis.point(hole.s, hole.offset) for hole in holes]
    seen += [hole for brace in braces for hole in brace.holes(chord)]
    cut, drilled = (laid_flat(points, outline[0], axis.direction(start)) for points in (outline, seen))
    plate = Plate("web_plate", joint, section.steel.name, thickness, 2, cut, drilled, d, (outline,), (*seen,))
    coating = channel.t_nom - channel.t
    return WebPlate(plate, thickness - coating, depth, start, end, bolt, rows, pitch, edge, holes)


def as_gusset(plate: WebPlate, ridge_type: str) -> WebPlate:
    """At a corner the gusset covers the web. It is made at least as strong, and does the plate's work."""
    if ridge_type == "end_plate":
        raise InputError(
            key_by_id("joints", plate.plate.owner, "web_plate_mm"),
            phrase("a web plate cannot cross the end plates of a ridge"),
            by_reader(
                phrase('Use ridge_type = "gusset", or a thicker chord.'),
                phrase("Choose a gusset under {@design.ridge_type}, or a thicker chord."),
            ),
        )
    return replace(plate, plate=replace(plate.plate, count=0), chord_holes=())
