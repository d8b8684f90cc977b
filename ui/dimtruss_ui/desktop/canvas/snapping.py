"""Where a point near the pointer is meant to be."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication

from dimtruss import editing
from dimtruss.project import CHORDS, SAME_NODE_MM, Chord, Point, Project
from dimtruss.truss import Axis, geometry_of
from dimtruss_ui.desktop.translation import filled

translate = QCoreApplication.translate
REACH_PX = 5.0
_GRID_PX = 2.0
_DISTINCT_MM = 20.0


class Snap(NamedTuple):
    value: float
    reason: str = ""
    """Empty for a free position."""
    sources: tuple[Point, ...] = ()
    """What it lines up with."""


def round_step(least: float) -> float:
    """The first of 1, 5, 10, 50, 100 … mm that is at least that long."""
    decade = 10.0 ** max(0, math.floor(math.log10(least)))
    return next(step for step in (decade, 5 * decade, 10 * decade) if step >= least)


def snapped(value: float, candidates: Iterable[Snap], scale: float, reach_px: float = REACH_PX) -> Snap:
    """The nearest candidate within reach, or else the grid. Of two at nearly one place, the earlier wins."""
    best = None
    for candidate in candidates:
        miss = abs(candidate.value - value)
        if miss * scale <= reach_px and (
            best is None
            or (miss < abs(best.value - value) and abs(candidate.value - best.value) * scale > 1.5)
        ):
            best = candidate
    step = round_step(_GRID_PX / scale)
    return best or Snap(round(value / step) * step, filled(translate("Canvas", "grid of {:g} mm"), step))


def joint_snaps(project: Project, chord: Chord) -> list[Snap]:
    joints = editing.positions(project, "joint", chord).items()
    return [Snap(point[0], filled(translate("Canvas", "at {}"), item), (point,)) for item, point in joints]


def peers(project: Project, kind: editing.Kind, chord: Chord) -> list[Point]:
    """What an item of that kind is spaced against, from left to right."""
    points = list(
        editing.positions(project, kind if kind in ("purlin", "restraint") else "joint", chord).values()
    )
    return sorted(
        points + list(editing.positions(project, "support", chord).values())
        if kind == "restraint"
        else points
    )


def x_snaps(
    project: Project, kind: editing.Kind, chord: Chord, own: float | None = None, mirrored: bool = False
) -> list[Snap]:
    """For an item that stands at `own`, or for a new one. With `mirrored`, its image moves too."""
    moving = [] if own is None else [own, editing.mirror_x(project, own)] if mirrored else [own]

    def stays(x: float) -> bool:
        return all(abs(x - other) > SAME_NODE_MM for other in moving)

    like = [point for point in peers(project, kind, chord) if stays(point[0])]
    found = [] if own is None else [Snap(own, translate("Canvas", "where it was"))]
    if kind not in ("splice", "post"):
        found += [snap for snap in joint_snaps(project, chord) if stays(snap.value)]
    found.append(Snap(editing.mirror_x(project, 0) / 2, translate("Canvas", "in the middle")))
    even = translate("Canvas", "evenly spaced")
    found += [Snap((a[0] + b[0]) / 2, even, (a, b)) for a, b in pairwise(like)]
    twins = like if kind not in ("splice", "load") else list(editing.positions(project, kind, chord).values())
    images = [(editing.mirror_x(project, point[0]), point) for point in twins if stays(point[0])]
    found += [
        Snap(x, translate("Canvas", "mirror position"), (point,))
        for x, point in images
        if all(abs(x - twin[0]) > _DISTINCT_MM for twin in twins if stays(twin[0]))
    ]
    if own is not None and kind in ("joint", "corner", "end"):
        # A brace stands upright where its two ends are in line.
        other: Chord = CHORDS[chord == "top"]
        geometry = geometry_of(project)
        for brace in (*geometry.posts, *geometry.diagonals):
            if abs(brace.x_on(chord) - own) <= SAME_NODE_MM:
                x = brace.x_on(other)
                found.append(Snap(x, translate("Canvas", "upright"), ((x, geometry.y_on(other, x)),)))
    return found


def y_snaps(project: Project, chord: Chord, x: float, index: int | None = None) -> list[Snap]:
    """For the chord's corner with that index, or for a new one, once it stands at `x`."""
    corners = geometry_of(project).corners(chord)
    others = tuple(corner for number, corner in enumerate(corners) if number != index)
    axis = Axis(corners if index in (0, len(corners) - 1) else others)
    found = [Snap(axis.point(axis.s_at(x))[1], translate("Canvas", "in line with the chord"))]
    if index is not None:
        found.append(Snap(corners[index][1], translate("Canvas", "same height")))
    return found + [Snap(y, translate("Canvas", "level"), ((at, y),)) for at, y in others]
