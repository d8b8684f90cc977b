"""How a member is made up and loaded. The first channel lies on its web: x is its z, and y its y."""

from __future__ import annotations

from dimtruss.members import ARRANGEMENTS, MemberResistance
from dimtruss.messages import phrase
from dimtruss.project import Point
from dimtruss.sections import Channel
from dimtruss_reports.scene.primitives import (
    ABOVE,
    BELOW,
    LEFT,
    RIGHT,
    Bounds,
    Label,
    Scene,
    Shape,
    Symbol,
    line,
    millimetres,
    rectangle,
)

KEY = phrase(
    "Ochre: what brings in the load. Green: screws or bolts. Dot: the load. G: one channel's centroid."
)
_STOCKY = Channel("", 100, 38, 54, 16, 1, 3)
_GAP = 0.03  # Of the depth: sheets that touch are drawn this far apart.


def _make_up(channel: Channel, key: str, gap: float, load: float) -> tuple[Scene, float]:
    """The cross-section, and the height of the load in it. `load` is its height in one channel."""
    first = [(z, y) for y, z in channel.midline(3)]
    depth, flange = channel.h - channel.t_nom, channel.b2 - channel.t_nom
    walls: list[list[Point]] = [first]
    plates: list[Bounds] = []
    fasteners: list[tuple[Point, Point]] = []
    left, right, far = 0.0, depth, (channel.b1 + channel.b2) / 2 - channel.t_nom

    def on_web(y: float, side: int) -> None:
        plates.append(Bounds.around(((0.2 * depth, y + side * gap), (0.8 * depth, y + 2 * side * gap))))
        reach = (y - side * gap, y + side * (4 if key == "ic-column" else 3) * gap)
        fasteners.extend(((share * depth, reach[0]), (share * depth, reach[1])) for share in (0.33, 0.67))

    def on_flanges(low: float, high: float, *heights: float) -> None:
        for edge, inner, side in ((left, 0.0, -1), (right, depth, 1)):
            plates.append(Bounds.around(((edge + side * gap, low), (edge + 2 * side * gap, high))))
            fasteners.extend(((inner - 2 * side * gap, y), (edge + 3 * side * gap, y)) for y in heights)

    if key in ("cc", "double-c"):
        # Turned about, each channel's narrow flange lies inside the other's wide one.
        left = -gap
        walls.append([(depth - x - gap, far - y) for x, y in first])
    elif key in ("cu", "uc"):
        left, right, far = -gap, depth + gap, flange + gap
        walls.append([(left, 0.2 * flange), (left, far), (right, far), (right, 0.2 * flange)])
        fasteners += [
            ((x - 1.5 * gap, flange / 2), (x + 1.5 * gap, flange / 2)) for x in (left / 2, right - gap / 2)
        ]
    between = {"ic-column": 3 * gap, "ic-brace": gap}.get(key, 0.0)
    if between:
        walls.append([(x, -y - between) for x, y in first])

    if key == "compression-c":
        plates.append(Bounds(0, 0, depth, flange).grown(2 * gap))
    elif key == "brace":
        on_flanges(min(0, load - gap), max(flange, load + gap), load)
    elif key == "ic-brace":
        on_flanges(-flange - between, flange, load, -load - between)
    if key == "uc" or key == "double-c":
        on_web(far, 1)
    if key not in ("compression-c", "uc") and not ARRANGEMENTS[key].bolted:
        on_web(0.0, -1)
    if key in ("c", "cc"):
        on_flanges(0.0, flange, flange / 2)

    shapes: list[Shape] = [rectangle(box, "plate") for box in plates]
    shapes += [line(wall, "member") for wall in walls] + [line(ends, "reaction") for ends in fasteners]
    held = [Symbol("restraint", (depth, flange / 2), "restraint")] if key == "hat-c" else []
    height = -between / 2 if between else {"uc": far, "double-c": far / 2}.get(key, load)
    return Scene(shapes, symbols=held), height


def thumbnail(arrangement: str) -> Scene:
    """With a stocky channel and wide gaps, to be legible when small. All come out at one scale."""
    scene, _ = _make_up(_STOCKY, arrangement, 2 * _GAP * _STOCKY.h, _STOCKY.b1 / 2)
    x, y = scene.bounds().centre
    return scene + Scene([line([(x + side * 72, y + side * 62)], "ghost") for side in (-1, 1)])


def member_sketch(result: MemberResistance) -> Scene:
    """The cross-section to scale, over the member, which is not."""
    member, p = result.member, result.properties
    depth = member.channel.h - member.channel.t_nom
    scene, height = _make_up(member.channel, member.arrangement, _GAP * depth, p.y_g - result.eccentricity)
    centroid, load = (p.z_g, p.y_g), (p.z_g, height)
    scene.symbols += [Symbol("cross", centroid, "label"), Symbol("dot", load, "load", size=0.8)]
    scene.labels.append(Label("G", (centroid,), (RIGHT, ABOVE), gap=0.8, required=True))
    if not ARRANGEMENTS[member.arrangement].fitted and result.eccentricity:
        text = "e = " + millimetres(result.eccentricity)
        between = (p.z_g, (p.y_g + height) / 2)
        scene.labels.append(Label(text, (between, centroid), (LEFT, RIGHT), "load", gap=0.8, required=True))
    axis = min(scene.bounds().bottom, height) - 0.2 * depth
    bar = Bounds(0.1 * depth, axis - 0.02 * depth, 0.9 * depth, axis + 0.02 * depth)
    scene.shapes.append(rectangle(bar, "chord"))
    for x, angle in ((bar.left, 0), (bar.right, 180)):
        scene.symbols.append(Symbol("arrow", (x, axis), "load", angle=angle, size=0.7))
    length = "L = " + millimetres(member.length) + " mm"
    scene.labels.append(Label(length, ((depth / 2, bar.bottom),), (BELOW,), "dimension", required=True))
    return scene
