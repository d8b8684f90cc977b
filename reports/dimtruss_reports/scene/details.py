"""Close-ups of a joint or a splice, as if the near channel of the chord were taken off."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

from dimtruss.checking.outcome import DesignResult
from dimtruss.model.geometry import SAME_NODE_MM, Point
from dimtruss.model.parts import Brace, Joint, Splice
from dimtruss.model.truss import Truss
from dimtruss_reports.scene.elevation import half_depth, outward, plate_outlines
from dimtruss_reports.scene.primitives import (
    ABOVE,
    BELOW,
    LEFT,
    RIGHT,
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

_PAST_MM = 70.0


def close_up(result: DesignResult, name: str, names: Mapping[str, str] | None = None) -> Scene:
    """Of the joint or splice with that id. `names` replaces the ids of braces and chord pieces."""
    truss, part = result.truss, result.truss.parts[name]
    if not isinstance(part, Joint | Splice):
        raise ValueError(f"{name} is neither a joint nor a splice")
    chord, axis = part.chord, truss.axes[part.chord]
    together = {name} | {
        other.id
        for other in (*truss.joints, *truss.splices)
        if other.chord == chord and _meet(result, part, other)
    }
    joints = [joint for joint in truss.joints if joint.id in together]
    plates = [plate for plate in result.plates if plate.owner in together]
    holes = [hole for hole in result.chord_holes if hole.owner in together]
    stations = [part.s, *(hole.s for hole in holes)]
    stations += [axis.locate(p)[0] for plate in plates for outline in plate.side_outlines for p in outline]
    start, end = min(stations) - 2 * _PAST_MM, max(stations) + 2 * _PAST_MM
    scene = _chord(truss, part, start, end, names or {})
    for joint in joints:
        scene += _joint(truss, joint, names or {})
    scene += plate_outlines(plates)
    for hole in holes:
        if hole.face == "web":
            scene.circles.append(Circle(axis.point(hole.s, hole.offset), hole.diameter, "hole", hole.owner))
        else:
            face = half_depth(truss, chord, hole.s) * (1 if hole.face == "upper_flange" else -1)
            ends = (axis.point(hole.s, face + reach * hole.diameter) for reach in (-1.2, 1.2))
            scene.shapes.append(line(ends, "member", hole.owner))
    scene.circles = list({(round(c.centre[0], 2), round(c.centre[1], 2)): c for c in scene.circles}.values())
    if isinstance(part, Splice):
        own = [hole for hole in holes if hole.owner == name and hole.face == "web"]
        columns = sorted({part.s, *(round(hole.s, 3) for hole in own)})
        scene += _chain(truss, part, columns, 5.0 if joints else 2.0)
        last = [hole for hole in own if hole.s > columns[-1] - SAME_NODE_MM]
        rows = [axis.point(hole.s, hole.offset) for hole in sorted(last, key=lambda hole: hole.offset)]
        across = left_of(axis.direction(end))
        scene.dimensions += [
            Dimension(a, b, across, axis.point(end), -2.0, name, True) for a, b in pairwise(rows)
        ]
    return scene


def _meet(result: DesignResult, one: Joint | Splice, other: Joint | Splice) -> bool:
    """Whether a joint lies within the reach of a splice's bolts."""
    if isinstance(one, Splice) == isinstance(other, Splice):
        return False
    splice, joint = (one, other) if isinstance(one, Splice) else (other, one)
    stations = [splice.s, *(h.s for s in result.splices if s.id == splice.id for h in s.chord_holes)]
    return min(stations) - _PAST_MM <= joint.s <= max(stations) + _PAST_MM


def _strip(edge: list[Point], other: list[Point], cut: tuple[bool, bool]) -> tuple[Point, ...]:
    """An outline from two long edges. An end that is not really cut gets a break's zigzag."""

    def zigzag(a: Point, b: Point) -> list[Point]:
        span = (b[0] - a[0], b[1] - a[1])
        steps = ((0.4, 0.0), (0.46, 0.08), (0.54, -0.08), (0.6, 0.0))
        return [moved(moved(a, span, along), left_of(span), aside) for along, aside in steps]

    last, first = [] if cut[1] else zigzag(edge[-1], other[-1]), [] if cut[0] else zigzag(other[0], edge[0])
    return (*edge, *last, *reversed(other), *first)


def _chord(truss: Truss, part: Joint | Splice, start: float, end: float, names: Mapping[str, str]) -> Scene:
    axis, scene = truss.axes[part.chord], Scene()
    pieces = [p for p in truss.pieces if p.chord == part.chord and p.start < end and p.end > start]
    for piece in pieces:
        first, last, half = max(start, piece.start), min(end, piece.end), piece.section.channel.h / 2
        edges = axis.parallel(first, last, -half), axis.parallel(first, last, half)
        scene.shapes.append(Shape(_strip(*edges, (first == piece.start, last == piece.end)), "chord"))
        text = f"{names.get(piece.id, '')} 2 × {piece.section.channel.name}".strip()
        s, side = (first, RIGHT) if piece is pieces[0] and first > piece.start else (last, LEFT)
        anchor = moved(axis.point(s, outward(part.chord) * half), side, -1)
        away = ABOVE if part.chord == "top" else BELOW
        scene.labels.append(Label(text, (anchor,), (away,), gap=0.7, required=True))
    reach = max(start, pieces[0].start) - 20, min(end, pieces[-1].end) + 20
    scene.shapes.append(line(axis.parallel(*reach, 0), "axis"))
    return scene


def _joint(truss: Truss, joint: Joint, names: Mapping[str, str]) -> Scene:
    scene = Scene()
    for brace in joint.braces:
        scene += _stub(truss, joint, brace, names.get(brace.id, brace.id))
    return scene + _chain(truss, joint, [brace.end(joint.chord).s for brace in joint.braces], 2.0)


def _chain(truss: Truss, part: Joint | Splice, stations: list[float], offset: float) -> Scene:
    """Dimensions along the chord, outside it and past the posts."""
    axis, up = truss.axes[part.chord], outward(part.chord)
    posts = [j.post for j in truss.joints if j.chord == part.chord and j.post and abs(j.s - part.s) < 500]
    clear = max([half_depth(truss, part.chord, part.s), *(post.end(part.chord).extension for post in posts)])
    return Scene(
        dimensions=[
            Dimension(
                axis.point(a),
                axis.point(b),
                axis.direction((a + b) / 2),
                axis.point((a + b) / 2, up * clear),
                up * offset,
                part.id,
                required=True,
            )
            for a, b in pairwise(stations)
            if b - a > SAME_NODE_MM
        ]
    )


def _stub(truss: Truss, joint: Joint, brace: Brace, name: str) -> Scene:
    """The end of a brace, with its bolts dimensioned from the cut."""
    kind, end = brace.type, brace.end(joint.chord)
    inward = opposite(brace.direction) if joint.chord == "top" else brace.direction
    tx, ty = truss.axes[joint.chord].direction(end.s)
    sin = max(abs(tx * inward[1] - ty * inward[0]), 0.3)
    length = min((half_depth(truss, joint.chord, end.s) + 2 * _PAST_MM) / sin, brace.length / 2)
    scene = Scene()
    for foot_web, head_web, head_lip, foot_lip in brace.outlines():
        cuts = (head_web, head_lip) if joint.chord == "top" else (foot_web, foot_lip)
        web, lip = ([cut, moved(cut, inward, end.extension + length)] for cut in cuts)
        scene.shapes.append(Shape(_strip(web, lip, (True, False)), "brace", brace.id))
    tip, far = moved(end.point, inward, -end.extension), moved(end.point, inward, length)
    scene.shapes.append(line((moved(tip, inward, -10), moved(far, inward, 10)), "axis", brace.id))
    for row, text in enumerate((f"{name} {kind.name}", f"{kind.bolts_at_one_end} × {kind.bolt.name}")):
        up = -outward(joint.chord)
        gap = 0.8 + 1.2 * (row if up < 0 else 1 - row)
        anchor = moved(far, inward, kind.half_width)
        scene.labels.append(Label(text, (anchor,), ((0.0, up),), item=brace.id, gap=gap, required=True))
    return scene
