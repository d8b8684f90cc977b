"""Close-ups of a joint or a splice, as if the near channel of the chord were taken off."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from dimtruss.checking import DesignResult
from dimtruss.messages import numeral, phrase
from dimtruss.project import SAME_NODE_MM, Chord, Point
from dimtruss.truss import Brace, ChordHole, Joint, Plate, Splice, Truss
from dimtruss_reports.scene.elevation import half_depth, outward, piece_edges, plate_outlines
from dimtruss_reports.scene.placing import reading_angle
from dimtruss_reports.scene.primitives import (
    LEFT,
    Circle,
    Dimension,
    Label,
    Scene,
    Shape,
    left_of,
    line,
    moved,
    opposite,
)

if TYPE_CHECKING:
    from dimtruss.fabrication import BuiltTruss, PartsList

_PAST_BOLTS_MM = 130.0
_PAST_CHORD_MM = 90.0
_LABEL_ROOM_MM = 80.0  # More of the chord before a splice, for its web plate's label to lie on.


def close_up(result: DesignResult | BuiltTruss, name: str, parts: PartsList | None = None) -> Scene:
    """Of the joint or the splice with that id; at a corner, of both.

    With `parts` it is for the shop: large, so the braces' bolts are dimensioned too, and with marks in
    place of ids.
    """
    truss, part = result.truss, result.truss.parts[name]
    if not isinstance(part, Joint | Splice):
        raise ValueError(f"{name} is neither a joint nor a splice")
    splice = part if isinstance(part, Splice) else next((s for s in truss.splices if s.joint is part), None)
    joint = part if isinstance(part, Joint) else part.joint
    owners, axis = {each.id for each in (joint, splice) if each}, truss.axes[part.chord]
    plates = [plate for plate in result.plates if plate.owner in owners]
    holes = [hole for hole in result.chord_holes if hole.owner in owners]
    stations = [part.s, *(hole.s for hole in holes)]
    start, end = min(stations) - _PAST_BOLTS_MM, max(stations) + _PAST_BOLTS_MM
    scene = _chord(truss, part, start - _LABEL_ROOM_MM * bool(splice), end)
    braces = joint.braces if joint else ()
    # A plate's own bolts are dimensioned along the chord, and a brace's along the brace.
    of_braces = [axis.locate(hole)[0] for brace in braces for hole in brace.holes(part.chord)]
    own = [h for h in holes if h.face == "web" and all(abs(h.s - s) > 1e-6 for s in of_braces)]
    for index, brace in enumerate(braces):
        scene += _stub(truss, part, brace, parts.brace_marks[brace.id] if parts else brace.id)
        outer = not plates and index in (0, len(braces) - 1)
        if parts and (outer or brace.end(part.chord).inset):
            scene.dimensions += _from_the_cut(brace, part.chord, on_left=outer and index < len(braces) - 1)
    scene += Scene(plate_outlines(plates).shapes) + _bolts(truss, braces, part, own, holes)
    scene.shapes += [bolt for plate in plates if plate.kind == "end_plate" for bolt in _through(plate)]
    along = [*(brace.end(part.chord).s for brace in braces), *(hole.s for hole in own)]
    scene += _chain(truss, part, braces, sorted([*along, *([splice.s] if splice else [])]))
    if own:
        last = max(hole.s for hole in own)
        rows = sorted(hole.offset for hole in own if hole.s > last - SAME_NODE_MM)
        across, beside = left_of(axis.direction(last)), axis.point(min(end, _last_cut(truss, part)) + 15)
        if len(rows) > 1:
            low, high = axis.point(last, rows[0]), axis.point(last, rows[-1])
            scene.dimensions.append(Dimension(low, high, across, beside, -2.0, name, True))
    marks = parts.plate_marks if parts else {}
    scene.labels += [_plate_label(truss, part, p, marks.get(p, "")) for p in plates if p.side_outlines]
    return scene


def _last_cut(truss: Truss, part: Joint | Splice) -> float:
    return max(piece.end for piece in truss.pieces if piece.chord == part.chord)


def _bolts(
    truss: Truss, braces: Sequence[Brace], part: Joint | Splice, own: list[ChordHole], holes: list[ChordHole]
) -> Scene:
    """A bolt through a flange is seen from the side, as a stroke."""
    axis = truss.axes[part.chord]
    circles = [Circle(at, b.type.bolt.diameter, "hole", b.id) for b in braces for at in b.holes(part.chord)]
    circles += [Circle(axis.point(hole.s, hole.offset), hole.diameter, "hole", hole.owner) for hole in own]
    strokes = []
    for hole in holes:
        if hole.face != "web":
            face = half_depth(truss, part.chord, hole.s) * (1 if hole.face == "upper_flange" else -1)
            ends = (axis.point(hole.s, face + reach * hole.diameter) for reach in (-1, 1))
            strokes.append(line(ends, "member", hole.owner))
    return Scene(strokes, circles)


def _through(plate: Plate) -> list[Shape]:
    """The rows of bolts through a pair of end plates, from the side."""
    low, beside, _, high = plate.side_outlines[0]
    up, across = ((b[0] - low[0], b[1] - low[1]) for b in (high, beside))
    rows = (moved(low, up, y / math.dist(low, high)) for y in sorted({y for _, y in plate.holes}))
    return [line((moved(row, across, reach) for reach in (-2.5, 2.5)), "member", plate.owner) for row in rows]


def _plate_label(truss: Truss, part: Joint | Splice, plate: Plate, mark: str) -> Label:
    axis = truss.axes[part.chord]
    stations, offsets = zip(*map(axis.locate, plate.side_outlines[0]), strict=True)
    size = numeral(f"t = {plate.thickness:g}")
    text = phrase("{count} × {plate}, {size}", count=plate.count, plate=mark or phrase("plate"), size=size)
    if plate.kind == "stirrup":
        corner = min(plate.side_outlines[0][2:])
        text = phrase("{mark} stirrup, {size}", mark=mark, size=size).strip()
        return Label(text, (corner,), (LEFT,), "plate", plate.owner, 5, required=True, masked=True)
    s = min(stations)
    along = axis.direction(s)
    if plate.kind == "flange_plate":
        up = 1 if offsets[0] > 0 else -1
        s = max(stations) if up == outward(part.chord) else s
        along = axis.direction(s)
        anchor = axis.point(s, up * (half_depth(truss, part.chord, s) + 2 * plate.thickness + 10))
        side = along if up == outward(part.chord) else opposite(along)
    else:
        anchor, side = axis.point(s, half_depth(truss, part.chord, s) * 0.45), opposite(along)
    angle = reading_angle(along)
    return Label(text, (anchor,), (side,), "plate", plate.owner, 5, angle, required=True, masked=True)


def broken_strip(edge: list[Point], other: list[Point], cut: tuple[bool, bool]) -> tuple[Point, ...]:
    """An outline from two long edges. An end that is not really cut gets a break's zigzag."""

    def zigzag(a: Point, b: Point) -> list[Point]:
        span = (b[0] - a[0], b[1] - a[1])
        steps = ((0.22, 0.0), (0.26, 0.06), (0.32, -0.06), (0.36, 0.0))
        return [moved(moved(a, span, along), left_of(span), aside) for along, aside in steps]

    last, first = [] if cut[1] else zigzag(edge[-1], other[-1]), [] if cut[0] else zigzag(edge[0], other[0])
    return (*edge, *last, *reversed(other), *reversed(first))


def _chord(truss: Truss, part: Joint | Splice, start: float, end: float) -> Scene:
    axis, scene = truss.axes[part.chord], Scene()
    pieces = [p for p in truss.pieces if p.chord == part.chord and p.start < end and p.end > start]
    for piece in pieces:
        first, last = max(start, piece.start), min(end, piece.end)
        edges = piece_edges(truss, piece, first, last)
        scene.shapes.append(Shape(broken_strip(*edges, (first == piece.start, last == piece.end)), "chord"))
        if piece is not pieces[0] and piece.section is pieces[0].section:
            continue
        s, side = (first, -1) if piece is pieces[0] and first > piece.start else (last, 1)
        up, along = outward(part.chord), axis.direction(s)
        out = left_of(along) if up > 0 else opposite(left_of(along))
        anchor = axis.point(s + side * 20, up * piece.section.channel.h / 2)
        text = f"2 × {piece.section.channel.name}"
        scene.labels.append(Label(text, (anchor,), (out,), angle=reading_angle(along), required=True))
    reach = max(start, pieces[0].start) - 15, min(end, pieces[-1].end) + 15
    scene.shapes.append(line(axis.parallel(*reach, 0), "axis"))
    return scene


def _chain(truss: Truss, part: Joint | Splice, braces: Sequence[Brace], stations: list[float]) -> Scene:
    """Dimensions along the chord, outside it and past the posts. At a chord's end they start from the cut."""
    axis, up = truss.axes[part.chord], outward(part.chord)
    pieces = [piece for piece in truss.pieces if piece.chord == part.chord]
    before = [s for s in (pieces[0].start,) if 0 < stations[0] - s < _PAST_BOLTS_MM]
    after = [s for s in (pieces[-1].end,) if 0 < s - stations[-1] < _PAST_BOLTS_MM]
    clear = max([half_depth(truss, part.chord, part.s) + 25, *(b.end(part.chord).extension for b in braces)])
    scene = Scene()
    for a, b in pairwise([*before, *stations, *after]):
        if b - a > SAME_NODE_MM:
            along, base = axis.direction((a + b) / 2), axis.point((a + b) / 2, up * clear)
            scene.dimensions.append(
                Dimension(axis.point(a), axis.point(b), along, base, up * 2.0, part.id, True)
            )
    return scene


def _from_the_cut(brace: Brace, chord: Chord, on_left: bool) -> list[Dimension]:
    kind, end = brace.type, brace.end(chord)
    inward = opposite(brace.direction) if chord == "top" else brace.direction
    bolts = (end.inset + index * kind.pitch - kind.bolt_reach for index in range(kind.bolts))
    along = [*([0.0] if end.inset else []), -end.extension, *bolts]
    side, offset = (1, 0.8) if on_left else (-1, -1.6)
    base = moved(end.point, left_of(brace.direction), side * kind.half_width)
    points = [moved(end.point, inward, distance) for distance in along]
    return [Dimension(a, b, brace.direction, base, offset, brace.id, True) for a, b in pairwise(points)]


def _stub(truss: Truss, part: Joint | Splice, brace: Brace, name: str) -> Scene:
    """The end of a brace, with its section and its bolts."""
    chord, kind, end = part.chord, brace.type, brace.end(part.chord)
    inward = opposite(brace.direction) if chord == "top" else brace.direction
    tx, ty = truss.axes[chord].direction(end.s)
    sin = max(abs(tx * inward[1] - ty * inward[0]), 0.4)
    length = min((half_depth(truss, chord, end.s) + _PAST_CHORD_MM) / sin, brace.length / 2)
    length = max(length, end.inset + kind.bolt_reach + kind.end_distance + 40) if end.inset else length
    scene = Scene()
    for foot_web, head_web, head_lip, foot_lip in brace.outlines():
        cuts = (head_web, head_lip) if chord == "top" else (foot_web, foot_lip)
        web, lip = ([cut, moved(cut, inward, end.extension + length)] for cut in cuts)
        scene.shapes += [
            Shape(broken_strip(web, lip, (True, False)), "brace", brace.id),
            line(web, "member", brace.id),
        ]
    tip, far = moved(end.point, inward, -end.extension), moved(end.point, inward, length)
    scene.shapes.append(line((moved(tip, inward, -10), moved(far, inward, 10)), "axis", brace.id))
    bolts = f"{kind.bolts_at_one_end} × {kind.bolt.name}"
    if kind.bolts > 1:
        bolts = phrase("{bolts} at {pitch:g}", bolts=bolts, pitch=kind.pitch)
    lines = [f"{name} {kind.name}", bolts]
    up = -outward(chord)
    anchor = moved(far, (0.0, up), kind.half_width * abs(inward[0]))
    for row, text in enumerate(lines[::-up]):
        label = Label(text, (anchor,), ((0.0, up),), item=brace.id, gap=0.8 + 1.2 * row, required=True)
        scene.labels.append(label._replace(priority=100 - row))
    return scene
