"""The tools that add something where the pointer is."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QCoreApplication

from dimtruss import editing
from dimtruss.project import CHORDS, Chord, Point, Project
from dimtruss.truss import check_chords, geometry_of
from dimtruss_reports.scene import Scene
from dimtruss_ui.desktop.canvas.dragging import Aim
from dimtruss_ui.desktop.canvas.snapping import Snap, joint_snaps, snapped, x_snaps, y_snaps
from dimtruss_ui.desktop.canvas.views import bare_scene

translate = QCoreApplication.translate
_TO_JOINT_PX = 14.0


@dataclass(frozen=True)
class Tool:
    kind: editing.Kind
    title: str
    key: str
    hint: str
    add: Callable[[Project, list[Aim], bool], Project]
    """Of the project, the places pointed at, and whether to mirror."""
    chord: Chord | None = None
    """None: whichever is nearer."""
    second_hint: str = ""
    """Only a tool that takes a point on each chord has one."""

    def aim(self, project: Project, point: Point, scale: float, snap: bool, first: Aim | None) -> Aim:
        geometry, (x, y) = geometry_of(project), point
        check_chords(geometry)
        nearer = min(CHORDS, key=lambda chord: abs(geometry.y_on(chord, x) - y))
        chord = CHORDS[first.chord == "top"] if first else self.chord or nearer
        corners = geometry.corners(chord)
        x = min(max(x, corners[0][0]), corners[-1][0])
        if not snap:
            return Aim(chord, Snap(round(x)), Snap(round(y)) if self.kind == "corner" else None)
        to_x = snapped(x, x_snaps(project, self.kind, chord), scale)
        if self.kind in ("diagonal", "support", "restraint", "corner"):
            joint = snapped(x, joint_snaps(project, chord), scale, _TO_JOINT_PX)
            to_x = joint if joint.sources else to_x
        to_y = snapped(y, y_snaps(project, chord, to_x.value), scale) if self.kind == "corner" else None
        return Aim(chord, to_x, to_y)


def _diagonal(project: Project, aims: list[Aim], mirror: bool) -> Project:
    ends = {aim.chord: aim.x.value for aim in aims}
    return editing.add_brace(project, ends["top"], ends["bottom"], mirror=mirror)


def _corner(project: Project, aims: list[Aim], mirror: bool) -> Project:
    chord, x, y = aims[0]
    return editing.add_corner(project, chord, x.value, y.value if y else None, mirror=mirror)


def tools() -> list[Tool]:
    return [
        Tool(
            "diagonal",
            translate("Canvas", "Draw diagonal"),
            "D",
            translate("Canvas", "Click a joint, or a place on a chord, to start the diagonal."),
            _diagonal,
            second_hint=translate("Canvas", "Click where it meets the other chord."),
        ),
        Tool(
            "post",
            translate("Canvas", "Add post"),
            "P",
            translate("Canvas", "Click in a panel to divide it with a post."),
            lambda p, aims, mirror: editing.add_post(p, aims[0].x.value, aims[0].chord, mirror=mirror),
        ),
        Tool(
            "support",
            translate("Canvas", "Add support"),
            "S",
            translate("Canvas", "Click the foot of a post, or between two to add a post as well."),
            lambda p, aims, mirror: editing.add_support(p, aims[0].x.value, mirror=mirror),
            "bottom",
        ),
        Tool(
            "purlin",
            translate("Canvas", "Add purlin"),
            "U",
            translate("Canvas", "Click the top chord. A purlin loads it and holds it sideways."),
            lambda p, aims, mirror: editing.add_purlin(p, aims[0].x.value, mirror=mirror),
            "top",
        ),
        Tool(
            "restraint",
            translate("Canvas", "Add restraint"),
            "R",
            translate("Canvas", "Click where the bottom chord is held sideways."),
            lambda p, aims, mirror: editing.add_restraint(p, aims[0].x.value, mirror=mirror),
            "bottom",
        ),
        Tool(
            "splice",
            translate("Canvas", "Add splice"),
            "I",
            translate("Canvas", "Click a chord between two joints."),
            lambda p, aims, mirror: editing.add_splice(p, aims[0].chord, aims[0].x.value, mirror=mirror),
        ),
        Tool(
            "corner",
            translate("Canvas", "Add corner"),
            "C",
            translate("Canvas", "Click where a chord is to change its direction."),
            _corner,
        ),
        Tool(
            "load",
            translate("Canvas", "Add point load"),
            "L",
            translate("Canvas", "Click a chord to add 1 kN, then set its size under Selection."),
            lambda p, aims, mirror: editing.add_point_load(p, aims[0].chord, aims[0].x.value, mirror=mirror),
        ),
    ]


def point_of(project: Project, aim: Aim) -> Point:
    return aim.x.value, aim.y.value if aim.y else geometry_of(project).y_on(aim.chord, aim.x.value)


def additions(before: Project, after: Project) -> Scene:
    """What an edit would add to the drawing."""
    old, new = bare_scene(before), bare_scene(after)
    lines = {shape.points for shape in old.shapes}
    symbols = {(symbol.kind, symbol.point) for symbol in old.symbols}
    return Scene(
        [shape for shape in new.shapes if shape.points not in lines],
        symbols=[symbol for symbol in new.symbols if (symbol.kind, symbol.point) not in symbols],
    )
