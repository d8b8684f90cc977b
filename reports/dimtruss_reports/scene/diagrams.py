"""Diagrams of forces, deflections and reactions. Each is laid over `backdrop(truss)`."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

from dimtruss.analysis import Force, Situation, deflected_shape, force_diagram, reaction_ranges
from dimtruss.checking import DesignResult
from dimtruss.messages import numeral, phrase
from dimtruss.project import Point
from dimtruss.truss import Brace, Joint, Truss
from dimtruss_reports.scene.elevation import part_label
from dimtruss_reports.scene.primitives import (
    ABOVE,
    BELOW,
    LEFT,
    ON,
    RIGHT,
    Label,
    Scene,
    Shape,
    Symbol,
    line,
    moved,
    opposite,
    signed,
)
from dimtruss_reports.scene.styles import Role

UNITS: dict[Force, str] = {"N": "kN", "V": "kN", "M": "kNm"}
_SHOWN: dict[Force, tuple[float, int]] = {"N": (1e3, 1), "V": (1e3, 1), "M": (1e6, 2)}


def drawing_height(truss: Truss) -> float:
    """Of the largest ordinate of a diagram, in model mm."""
    return 0.3 * sum(brace.length for brace in truss.braces) / len(truss.braces)


def _lobes(values: list[float], sign: int) -> Iterator[list[tuple[float, float]]]:
    """The runs of one sign, as (share of the length, value)."""
    lobe: list[tuple[float, float]] = []
    step = 1 / (len(values) - 1)
    for index, (a, b) in enumerate(pairwise(values)):
        if a * sign > 0 and not lobe:
            lobe.append((index * step, a))
        if (a * sign > 0) != (b * sign > 0):
            lobe.append(((index + a / (a - b)) * step, 0.0))
        if b * sign > 0:
            lobe.append(((index + 1) * step, b))
        elif lobe:
            yield lobe
            lobe = []
    if lobe:
        yield lobe


def forces(result: DesignResult, situation: Situation, force: Force, magnify: float = 1.0) -> Scene:
    """Values are in `UNITS`. M lies on the side in tension; compression lies above a chord."""
    truss, analysis = result.truss, result.analysis
    diagram, (unit, decimals) = force_diagram(analysis, situation, force), _SHOWN[force]
    largest = max(abs(peak.value) for pair in diagram.peaks.values() for peak in pair)
    least_shown = unit * 10.0**-decimals / 2
    scale = magnify * (0.6 if force == "N" else 1) * drawing_height(truss) / max(largest, 20 * least_shown)
    side = 1 if force == "V" else -1
    normals = [(-side * dy, side * dx) for dx, dy in diagram.directions.tolist()]
    scene = Scene()
    signs: tuple[tuple[int, Role], ...] = ((-1, "negative"), (1, "positive"))
    starts, ends = diagram.points[:, 0].tolist(), diagram.points[:, -1].tolist()
    for (sign, role), rows in zip(signs, (diagram.least, diagram.greatest), strict=True):
        for owner, values, (x, y), end, (nx, ny) in zip(
            analysis.parts, (rows * scale).tolist(), starts, ends, normals, strict=True
        ):
            dx, dy = end[0] - x, end[1] - y
            for lobe in _lobes(values, sign):
                closed = [(lobe[0][0], 0.0), *lobe, (lobe[-1][0], 0.0)]
                points = tuple((x + r * dx + h * nx, y + r * dy + h * ny) for r, h in closed)
                scene.shapes.append(Shape(points, role, owner.id))
    for name, pair in diagram.peaks.items():
        part = truss.parts[name]
        for (sign, role), peak in zip(signs, pair, strict=True):
            size = sign * peak.value
            if size < least_shown or (isinstance(part, Joint) if force == "N" else size < 0.03 * largest):
                continue
            text, out = signed(peak.value / unit, decimals), normals[peak.element]
            out = out if sign > 0 else opposite(out)
            label = Label(text, (moved(peak.point, out, size * scale),), (out, RIGHT, LEFT), gap=0.1)
            if force == "N":
                beside = (ON,) if isinstance(part, Brace) else (out,)
                label = part_label(truss, part, text)._replace(sides=beside, clearance=size * scale)
            # Each part's larger value comes before any part's smaller one.
            governs = size >= max(abs(other.value) for other in pair)
            priority = (governs and force == "N") + size / largest / (2 if isinstance(part, Brace) else 1)
            scene.labels.append(label._replace(role=role, item=name, priority=priority, masked=True))
    return scene


def deflection(result: DesignResult, situation: Situation, magnify: float = 1.0) -> Scene:
    """The elastic shape, with the vertical movement in mm, upward positive, along the bottom chord."""
    analysis, truss = result.analysis, result.truss
    shape = deflected_shape(analysis, situation)
    largest = float(abs(shape.movements).max())
    drawn = shape.points + shape.movements * (magnify * drawing_height(truss) / max(largest, 0.1))
    curves: list[list[Point]] = [[(x, y) for x, y in curve] for curve in drawn.tolist()]
    scene = Scene([line(c, "deflected", part.id) for c, part in zip(curves, analysis.parts, strict=True)])
    rises = shape.movements[:, :, 1]

    def value(element: int, place: int, priority: float, ending: str = "") -> None:
        part, rise = analysis.parts[element], float(rises[element, place])
        side = ABOVE if not isinstance(part, Brace) and part.chord == "top" else BELOW
        if abs(rise) >= 0.05:
            anchors = (curves[element][place],)
            scene.labels.append(
                Label(signed(rise) + ending, anchors, (side,), "deflected", part.id, priority)
            )

    element, place = divmod(int(abs(rises[: analysis.chord_elements]).argmax()), rises.shape[1])
    value(element, place, math.inf, " mm")
    for brace in truss.braces:
        if brace.kind == "post":
            element = analysis.elements[brace.id][0]
            value(element, 0, abs(rises[element, 0]))
    for panel in truss.panels:
        if panel.overhang:
            tip = 0 if panel.start <= 0 else -1
            value(analysis.elements[panel.id][tip], tip, largest)
    return scene


def reactions(result: DesignResult, situation: Situation) -> Scene:
    """What the supports exert on the truss, in kN. Of an envelope's two senses, the arrow is the larger."""
    scene = Scene()
    ranges = reaction_ranges(result.analysis, situation).tolist()
    for index, (post, (across, up)) in enumerate(zip(result.truss.support_posts, ranges, strict=True)):
        item, point = f"support:{index}", post.foot.point
        lines = [
            text
            for force, text in (
                (up[1], numeral(f"↑ {up[1] / 1000:.1f} kN")),
                (-up[0], phrase("↓ {force:.1f} kN uplift", force=-up[0] / 1000)),
                (across[1], numeral(f"→ {across[1] / 1000:.1f} kN")),
                (-across[0], numeral(f"← {-across[0] / 1000:.1f} kN")),
            )
            if force >= 50
        ]
        seat = moved(point, BELOW, post.foot.extension)
        for row, text in enumerate(lines or [numeral("0.0 kN")]):
            gap = 4.2 + 1.25 * row
            scene.labels.append(Label(text, (seat,), (BELOW,), "reaction", item, 90, gap=gap, required=True))
        if max(map(abs, up)) >= 50:
            angle, size = (90.0, 0.7) if up[1] >= -up[0] else (-90.0, -0.7)
            scene.symbols.append(Symbol("arrow", seat, "reaction", item, angle, size, lift=-1.9))
    return scene
