"""The strings that name what can be selected, and where each such item is.

An item is a part's id, or `support:0`, `purlin:3`, `restraint:2`, `corner:top:1`, `end:D4:top`,
`load:CASE:POINT` or `splice:0`. The last two count in the file's order, the others from the left.
All of this works on an unsound project too.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias, cast

from dimtruss.errors import DimTrussError, InputError
from dimtruss.messages import by_reader, phrase
from dimtruss.project.geometry import CHORDS, SAME_NODE_MM, Chord, Geometry, Point
from dimtruss.project.project import Project
from dimtruss.truss.layout import geometry_of
from dimtruss.truss.parts import Splice
from dimtruss.truss.topology import Topology, places_of
from dimtruss.truss.truss import build_truss

Kind: TypeAlias = Literal[
    "panel", "post", "diagonal", "joint", "splice", "span",
    "support", "purlin", "restraint", "corner", "load", "end",
]  # fmt: skip
BRACES: tuple[Kind, ...] = ("post", "diagonal")
MEMBERS: tuple[Kind, ...] = ("panel", *BRACES)
# Wide enough for the feet of posts that all lean one way, as under a monopitch roof.
MIRROR_REACH_MM = 300.0

_PATTERNS: tuple[tuple[Kind, Chord | None, str], ...] = (
    ("panel", "top", r"T\d+|O[LR]"),
    ("panel", "bottom", r"B\d+|BO[LR]"),
    ("post", None, r"P\d+"),
    ("diagonal", None, r"D\d+"),
    ("joint", "top", r"TJ\d+(\.\d+)?"),
    ("joint", "bottom", r"BJ\d+(\.\d+)?"),
    ("splice", "top", r"TS\d+"),
    ("splice", "bottom", r"BS\d+"),
    ("splice", None, r"splice:(?P<index>\d+)"),
    ("support", "bottom", r"support:(?P<index>\d+)"),
    ("purlin", "top", r"purlin:(?P<index>\d+)"),
    ("restraint", "bottom", r"restraint:(?P<index>\d+)"),
    ("corner", None, r"corner:(?P<chord>top|bottom):(?P<index>\d+)"),
    ("load", None, r"load:(?P<case>\d+):(?P<index>\d+)"),
    ("end", None, r"end:(?P<id>[PD]\d+):(?P<chord>top|bottom)"),
)


class Item(NamedTuple):
    kind: Kind
    id: str
    """The item's own text; for a brace's end, the brace's id."""
    chord: Chord | None = None
    number: int | None = None
    case: int = 0


class Place(NamedTuple):
    chord: Chord | None
    """None for a post or a diagonal."""
    point: Point


KIND_NAMES = {
    "brace": phrase("brace"),
    "corner": phrase("corner"),
    "end": phrase("end of a brace"),
    "load": phrase("load"),
    "post": phrase("post"),
    "purlin": phrase("purlin"),
    "restraint": phrase("restraint"),
    "splice": phrase("splice"),
    "support": phrase("support"),
}


def item_name(item: str) -> str:
    """For a message. A designer knows a part by its id, but never sees one such as `corner:top:1`."""
    kind, colon, _ = item.partition(":")
    return by_reader(item, KIND_NAMES[kind]) if colon and kind in KIND_NAMES else item


@lru_cache(maxsize=4096)
def parse(item: str) -> Item:
    """What has no other form is a span or an overhang of the deflection check."""
    for kind, chord, pattern in _PATTERNS:
        if match := re.fullmatch(pattern, item):
            found = match.groupdict()
            number = int(found["index"]) if "index" in found else None
            on = cast("Chord | None", found.get("chord", chord))
            return Item(kind, found.get("id", item), on, number, int(found.get("case", 0)))
    return Item("span", item)


def kind_of(item: str) -> Kind:
    return parse(item).kind


def position(project: Project, item: str) -> Point:
    """On the axis, before any joint offset; for a member, its middle."""
    return place_of(project, item).point


def place_of(project: Project, item: str) -> Place:
    found = _find(project, item)
    if found is None:
        raise InputError(item_name(item), phrase("the truss has no such part"), phrase("Select it again."))
    return found


def exists(project: Project, item: str) -> bool:
    """A span counts as there: only a design's result names the spans."""
    try:
        return kind_of(item) == "span" or _find(project, item) is not None
    except DimTrussError:
        return False


def items_of_kind(project: Project, kind: Kind, chord: Chord | None = None) -> tuple[str, ...]:
    return tuple(item for item, place in _places(project, kind).items() if chord in (None, place.chord))


def positions(project: Project, kind: Kind, chord: Chord) -> dict[str, Point]:
    """Of every item of that kind on the chord."""
    return {item: place.point for item, place in _places(project, kind).items() if place.chord == chord}


def mirror_x(project: Project, x_mm: float) -> float:
    """The mirror stands midway between the end supports."""
    geometry = geometry_of(project)
    xs = [support.x_mm for support in geometry.supports]
    if len(xs) < 2:
        xs = [x for x, _ in geometry.bottom_chord_mm]
    return min(xs) + max(xs) - x_mm


def mirror_image(project: Project, item: str) -> str | None:
    """The like item on the other side; the item itself in the middle; None where there is none."""
    parsed = parse(item)
    if parsed.kind == "span":
        return None
    if parsed.kind == "end":
        brace = mirror_image(project, parsed.id)
        return None if brace is None else f"end:{brace}:{parsed.chord}"
    chord, (x, _) = place_of(project, item)
    wanted, places = mirror_x(project, x), _places(project, parsed.kind)
    like = {
        other: place.point[0]
        for other, place in places.items()
        if place.chord == chord and parse(other).case == parsed.case
    }
    lean = _lean(project, item)
    # Crossed diagonals share their middle, and a diagonal's image leans the other way.
    misses = {
        other: abs(at - wanted) + (SAME_NODE_MM if lean and lean * _lean(project, other) > 0 else 0)
        for other, at in like.items()
        if abs(at - wanted) <= MIRROR_REACH_MM
    }
    return min(misses, key=misses.__getitem__, default=None)


def chosen(project: Project, items: Iterable[str], kinds: Iterable[Kind], mirror: bool = False) -> list[str]:
    """Those of `items` that are of these kinds, each once, and with `mirror` their images after them."""
    wanted = set(kinds)
    found = [item for item in ((items,) if isinstance(items, str) else items) if kind_of(item) in wanted]
    for item in found:
        place_of(project, item)
    images = [image for item in found if (image := mirror_image(project, item))] if mirror else []
    return list(dict.fromkeys(found + images))


def added(before: Project, after: Project) -> tuple[str, ...]:
    """What an edit added, without what came along with it, such as a new post's purlin."""
    kinds: tuple[Kind, ...] = (
        "support", "post", "diagonal", "corner", "purlin", "restraint", "load", "splice",
    )  # fmt: skip
    for kind in kinds:
        old, new = _places(before, kind), _places(after, kind)
        if len(after.splices) > len(before.splices) if kind == "splice" else len(new) > len(old):
            known = {(*place, _lean(before, item)) for item, place in old.items()}
            return tuple(item for item, place in new.items() if (*place, _lean(after, item)) not in known)
    return ()


def renamed(before: Project, after: Project, item: str) -> str:
    """What a diagonal, or its end, is called after it was moved: it may have passed another."""
    at = parse(item)
    if kind_of(at.id) != "diagonal":
        return item
    old, new = (places_of(geometry_of(project)) for project in (before, after))
    was = old.lines[old.ids.index(at.id)]
    misses = {
        name: abs(line.top_x_mm - was.top_x_mm) + abs(line.bottom_x_mm - was.bottom_x_mm)
        for name, line in zip(new.ids, new.lines, strict=True)
        if kind_of(name) == "diagonal" and (line == was or line not in old.lines)
    }
    return item.replace(at.id, min(misses, key=misses.__getitem__, default=at.id))


@lru_cache(maxsize=4)
def built_splices(project: Project) -> dict[str, Splice] | None:
    """None while the truss cannot be built."""
    with suppress(DimTrussError):
        return {splice.id: splice for splice in build_truss(project).splices}
    return None


def splice_number(project: Project, item: str) -> int | None:
    """The index in `project.splices`; None for a splice that is wholly automatic."""
    place_of(project, item)
    splice = (built_splices(project) or {}).get(item)
    if splice is None:
        return parse(item).number
    return None if splice.setting is None else project.splices.index(splice.setting)


def _lean(project: Project, item: str) -> float:
    if kind_of(item) != "diagonal":
        return 0.0
    topology = places_of(geometry_of(project))
    line = topology.lines[topology.ids.index(item)]
    return line.top_x_mm - line.bottom_x_mm


def _find(project: Project, item: str) -> Place | None:
    parsed = parse(item)
    if parsed.kind == "splice" and parsed.number is not None:
        return _own_splices(project).get(item)
    return _places(project, parsed.kind).get(item)


def _on(topology: Topology, chord: Chord, x: float) -> Place:
    axis = topology.axes[chord]
    return Place(chord, (x, axis.point(axis.s_at(x))[1]))


def _own_splices(project: Project) -> dict[str, Place]:
    topology = places_of(geometry_of(project))
    return {f"splice:{i}": _on(topology, own.chord, own.x_mm) for i, own in enumerate(project.splices)}


def _places(project: Project, kind: Kind) -> dict[str, Place]:
    if kind == "splice":
        splices = built_splices(project)
        if splices is None:
            return _own_splices(project)
        return {item: Place(splice.chord, splice.point) for item, splice in splices.items()}
    if kind == "load":
        topology = places_of(geometry_of(project))
        return {
            f"load:{number}:{index}": _on(topology, point.chord, 1000 * point.x_m)
            for number, case in enumerate(project.load_cases)
            for index, point in enumerate(case.points)
        }
    return _shape_places(geometry_of(project), kind)


@lru_cache(maxsize=64)
def _shape_places(geometry: Geometry, kind: Kind) -> dict[str, Place]:
    topology = places_of(geometry)
    axes, braces = topology.axes, dict(zip(topology.ids, topology.lines, strict=True))
    if kind == "panel":
        return {
            panel.id: Place(chord, axes[chord].point((panel.start + panel.end) / 2))
            for chord in CHORDS
            for panel in topology.panels[chord]
        }
    if kind == "joint":
        return {j.id: Place(c, axes[c].point(j.s)) for c in CHORDS for j in topology.joints[c]}
    if kind == "corner":
        return {f"corner:{c}:{i}": Place(c, xy) for c in CHORDS for i, xy in enumerate(geometry.corners(c))}
    if kind == "end":
        return {
            f"end:{id_}:{c}": _on(topology, c, line.x_on(c)) for id_, line in braces.items() for c in CHORDS
        }
    if kind in BRACES:
        ends = {
            id_: [_on(topology, chord, line.x_on(chord)).point for chord in CHORDS]
            for id_, line in braces.items()
            if kind_of(id_) == kind
        }
        return {id_: Place(None, ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)) for id_, (a, b) in ends.items()}
    xs = {
        "support": [support.x_mm for support in geometry.supports],
        "purlin": list(geometry.purlins_x_mm),
        "restraint": list(geometry.restraints_x_mm),
    }.get(kind, [])
    chord: Chord = "top" if kind == "purlin" else "bottom"
    return {f"{kind}:{index}": _on(topology, chord, x) for index, x in enumerate(sorted(xs))}
