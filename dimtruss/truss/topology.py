"""Which brace meets which joint, and what everything is called. Sections play no part in this."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from dimtruss.errors import GeometryError
from dimtruss.messages import phrase
from dimtruss.project.geometry import CHORDS, SAME_NODE_MM, BraceLine, Chord, Geometry
from dimtruss.truss.axis import Axis
from dimtruss.truss.soundness import check_chords, check_counts, check_places, metres

# Braces that end this near each other make one joint, whose short pieces get the joint's checks.
JOINT_REACH_MM = 400.0
JOINT_REACH_OF_PANEL = 0.3


class JointPlace(NamedTuple):
    id: str
    s: float
    post: int | None
    braces: tuple[int, ...]
    """Indices into `Topology.lines`, the post included."""


class PanelPlace(NamedTuple):
    id: str
    start: float
    end: float
    left: int | None
    """Index of the joint at that end; None at the tip of an overhang."""
    right: int | None


@dataclass(frozen=True, eq=False)
class Topology:
    geometry: Geometry
    axes: dict[Chord, Axis]
    ids: tuple[str, ...]
    lines: tuple[BraceLine, ...]
    """The posts from left to right, then the diagonals."""
    post_count: int
    stations: dict[Chord, list[float]]
    """Where each brace meets the chord, before any offset."""
    joints: dict[Chord, list[JointPlace]]
    panels: dict[Chord, list[PanelPlace]]
    support_posts: tuple[int, ...]
    pinned: tuple[bool, ...]


def topology_of(geometry: Geometry) -> Topology:
    """Raises a `GeometryError` unless the parts make a truss."""
    return _found_sound(places_of(geometry))


@lru_cache(maxsize=16)
def _found_sound(topology: Topology) -> Topology:
    geometry = topology.geometry
    check_counts(geometry)
    check_places(geometry, topology.axes, dict(zip(topology.ids, topology.lines, strict=True)))
    posts = list(topology.lines[: topology.post_count])
    _check_posts(posts)
    _check_supports(sorted(support.x_mm for support in geometry.supports), posts)
    check_twins(topology)
    return topology


@lru_cache(maxsize=16)
def places_of(geometry: Geometry) -> Topology:
    """Names the parts even of a truss that is unsound, so that it can be edited until it is sound."""
    check_chords(geometry)
    if not geometry.posts:
        raise GeometryError(
            "geometry.posts", phrase("the truss has no posts"), phrase("Keep a post on each support.")
        )
    axes = {chord: Axis(geometry.corners(chord)) for chord in CHORDS}
    posts, diagonals = (sorted(lines, key=numbering_key) for lines in (geometry.posts, geometry.diagonals))
    lines = (*posts, *diagonals)
    feet = [post.bottom_x_mm for post in posts]
    supported = {
        post: support.kind == "pinned"
        for support in sorted(geometry.supports, key=lambda support: support.x_mm)
        if (post := _post_on(feet, support.x_mm)) is not None
    }
    stations = {chord: [axes[chord].s_at(line.x_on(chord)) for line in lines] for chord in CHORDS}
    joints = {chord: _joints(chord, stations[chord], len(posts)) for chord in CHORDS}
    return Topology(
        geometry=geometry,
        axes=axes,
        ids=_numbered("P", 0, len(posts)) + _numbered("D", 1, len(diagonals)),
        lines=lines,
        post_count=len(posts),
        stations=stations,
        joints=joints,
        panels={chord: _panels(chord, axes[chord], joints[chord], stations[chord]) for chord in CHORDS},
        support_posts=tuple(supported),
        pinned=tuple(supported.values()),
    )


@lru_cache(maxsize=64)
def _numbered(prefix: str, first: int, count: int) -> tuple[str, ...]:
    """The same strings each time, which makes every later look-up by id quick."""
    return tuple(f"{prefix}{number}" for number in range(first, first + count))


def numbering_key(line: BraceLine) -> tuple[float, float]:
    return line.top_x_mm + line.bottom_x_mm, line.top_x_mm


def _check_posts(posts: list[BraceLine]) -> None:
    for index, (left, right) in enumerate(pairwise(posts)):
        if min(right.top_x_mm - left.top_x_mm, right.bottom_x_mm - left.bottom_x_mm) <= SAME_NODE_MM:
            raise GeometryError(
                phrase("{first} and {second}", first=f"P{index}", second=f"P{index + 1}"),
                phrase("the posts overlap, meet or cross near {position}", position=metres(left.top_x_mm)),
                phrase("Move them apart, or delete one."),
            )


def _post_on(feet: list[float], x: float) -> int | None:
    index = bisect_left(feet, x - SAME_NODE_MM)
    return index if index < len(feet) and feet[index] <= x + SAME_NODE_MM else None


def _check_supports(places: list[float], posts: list[BraceLine]) -> None:
    feet, before = [post.bottom_x_mm for post in posts], None
    for x in places:
        index = _post_on(feet, x)
        if index is None:
            raise GeometryError(
                "geometry.supports",
                phrase("no post stands on the support at {position}", position=metres(x)),
                phrase("Move the support to the foot of a post, or add a post there."),
            )
        if index == before:
            raise GeometryError(
                "geometry.supports",
                phrase("post P{number} has two supports", number=index),
                phrase("Delete one."),
            )
        before = index


def _joints(chord: Chord, stations: list[float], post_count: int) -> list[JointPlace]:
    prefix = "TJ" if chord == "top" else "BJ"
    posts = stations[:post_count]
    at_post: list[list[int]] = [[index] for index in range(post_count)]
    between: dict[int, list[list[int]]] = {}
    for brace in sorted(range(post_count, len(stations)), key=stations.__getitem__):
        s = stations[brace]
        right = bisect_left(posts, s)
        if right < post_count and posts[right] == s:
            at_post[right].append(brace)
            continue
        reach = JOINT_REACH_MM
        if 0 < right < post_count:
            reach = max(SAME_NODE_MM, min(reach, JOINT_REACH_OF_PANEL * (posts[right] - posts[right - 1])))
        if right < post_count and posts[right] - s <= reach:
            at_post[right].append(brace)
        elif right > 0 and s - posts[right - 1] <= reach:
            at_post[right - 1].append(brace)
        else:
            groups = between.setdefault(max(right - 1, 0), [])
            if groups and s - stations[groups[-1][0]] <= reach:
                groups[-1].append(brace)
            else:
                groups.append([brace])
    ids = _numbered(prefix, 0, post_count)
    joints = [JointPlace(ids[i], posts[i], i, tuple(braces)) for i, braces in enumerate(at_post)]
    joints += [
        JointPlace(f"{prefix}{post}.{count}", (stations[ends[0]] + stations[ends[-1]]) / 2, None, tuple(ends))
        for post, groups in between.items()
        for count, ends in enumerate(groups, 1)
    ]
    return sorted(joints, key=lambda joint: joint.s)


def check_twins(topology: Topology) -> None:
    ids, joints = topology.ids, topology.joints
    heads = {brace: joint.id for joint in joints["top"] for brace in joint.braces}
    for joint in joints["bottom"]:
        seen: dict[str, int] = {}
        for brace in joint.braces:
            twin = seen.setdefault(heads[brace], brace)
            if twin != brace:
                raise GeometryError(
                    phrase("{first} and {second}", first=ids[twin], second=ids[brace]),
                    phrase(
                        "the braces overlap: both run from {top_joint} to {bottom_joint}",
                        top_joint=heads[brace],
                        bottom_joint=joint.id,
                    ),
                    phrase("Delete one. To strengthen a brace, double it."),
                )


def _panels(chord: Chord, axis: Axis, joints: list[JointPlace], stations: list[float]) -> list[PanelPlace]:
    prefix, overhang = ("T", "O") if chord == "top" else ("B", "BO")
    ids = _numbered(prefix, 1, len(joints) - 1)
    panels = [
        PanelPlace(ids[index], left.s, right.s, index, index + 1)
        for index, (left, right) in enumerate(pairwise(joints))
    ]
    if min(stations) > SAME_NODE_MM:
        panels.insert(0, PanelPlace(f"{overhang}L", 0.0, joints[0].s, None, 0))
    if max(stations) < axis.length - SAME_NODE_MM:
        panels.append(PanelPlace(f"{overhang}R", joints[-1].s, axis.length, len(joints) - 1, None))
    return panels
