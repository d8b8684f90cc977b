"""Cuts a chord into pieces: at its corners, where the user says, where its section changes, and for transport."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from dimtruss.errors import GeometryError
from dimtruss.model.axis import Axis
from dimtruss.model.geometry import SAME_NODE_MM, Chord
from dimtruss.model.parts import Panel, Piece, Splice
from dimtruss.model.project import Project, SpliceSetting
from dimtruss.model.soundness import metres
from dimtruss.sections import SectionProperties

AT_CORNER_MM = 50.0
# Corners flatter than this, in radians, are only points on a straight line.
_STRAIGHT = 1e-4


@dataclass
class _Cut:
    s: float
    reason: Literal["corner", "section", "transport", "user"]
    setting: SpliceSetting | None = None


@dataclass(frozen=True)
class ChordCuts:
    """The splices that do not depend on the chord's length, and the section that runs between them."""

    cuts: list[_Cut]
    changes: list[float]
    sections: list[SectionProperties]

    def section_at(self, s: float) -> SectionProperties:
        return self.sections[bisect_right(self.changes, s)]


def fixed_cuts(project: Project, chord: Chord, axis: Axis, panels: list[Panel]) -> ChordCuts:
    cuts = [
        _Cut(s, "corner")
        for s, (a, b) in zip(axis.stations[1:-1], pairwise(axis.directions), strict=True)
        if abs(a[0] * b[1] - a[1] * b[0]) > _STRAIGHT
    ]
    for setting in project.splices:
        if setting.chord == chord:
            _add_user_cut(cuts, setting, axis, panels)
    changes: list[float] = []
    sections = [panels[0].section]
    for left, right in pairwise(panels):
        if left.section.channel != right.section.channel:
            changes.append(_section_change(cuts, left, right, changes[-1] if changes else -1.0, panels))
            sections.append(right.section)
    return ChordCuts(sorted(cuts, key=lambda cut: cut.s), changes, sections)


def _add_user_cut(cuts: list[_Cut], setting: SpliceSetting, axis: Axis, panels: list[Panel]) -> None:
    s, place = axis.s_at(setting.x_mm), f"splices, {setting.chord} chord at {metres(setting.x_mm)}"
    near = next((cut for cut in cuts if abs(cut.s - s) <= AT_CORNER_MM), None)
    if near is not None:
        if near.setting is not None:
            raise GeometryError(place, "two splices are given at this place", "Delete one.")
        near.setting = setting
    elif any(panel.clear_start + SAME_NODE_MM < s < panel.clear_end - SAME_NODE_MM for panel in panels):
        cuts.append(_Cut(s, "user", setting))
    else:
        raise GeometryError(
            place, "the splice lies in a joint or off the chord", "Move it into a panel, or delete it."
        )


def _section_change(cuts: list[_Cut], left: Panel, right: Panel, after: float, panels: list[Panel]) -> float:
    """A splice in either panel carries the change. With none, the heavier section runs through the joint."""
    near = [cut.s for cut in cuts if max(after, left.clear_start) < cut.s < right.clear_end]
    if near:
        return min(near, key=lambda s: abs(s - left.end))
    left_is_lighter = left.section.mass_kg_per_mm < right.section.mass_kg_per_mm
    if right.overhang or (left_is_lighter and not left.overhang):
        s = (max(after, left.clear_start) + left.clear_end) / 2
    else:
        following = panels[panels.index(right) + 1 :][:1]
        shared = any(panel.section.channel != right.section.channel for panel in following)
        s = right.clear_start + (right.clear_end - right.clear_start) * (0.3 if shared else 0.5)
    cuts.append(_Cut(s, "section"))
    return s


def _transport_cuts(
    start: float, end: float, longest: float, panels: list[Panel], supports: list[float]
) -> list[_Cut]:
    """The fewest, in the middles of panels, as near as can be to the quarter points, where forces are low."""
    if end - start <= longest:
        return []
    middles = [
        (p.clear_start + p.clear_end) / 2 for p in panels if start < p.clear_start and p.clear_end < end
    ]
    places = [start, *middles, end]
    best: list[tuple[int, float, int]] = [(0, 0.0, 0)]
    for index, s in enumerate(places[1:], 1):
        span = min(max(bisect_right(supports, s), 1), len(supports) - 1)
        share = (s - supports[span - 1]) / (supports[span] - supports[span - 1])
        # Rounded, so that mirrored places tie and the choice does not flicker during a drag.
        cost = round(abs(abs(share - 0.5) - 0.25), 2)
        first = min(bisect_left(places, s - longest), index - 1)
        count, total, before = min((*best[i][:2], i) for i in range(first, index))
        best.append((count + 1, round(total + cost, 2), before))
    cuts, index = [], best[-1][2]
    while index:
        cuts.append(_Cut(places[index], "transport"))
        index = best[index][2]
    return cuts[::-1]


def cut_chord(
    project: Project,
    axis: Axis,
    panels: list[Panel],
    fixed: ChordCuts,
    ends: tuple[float, float],
    supports_x: list[float],
) -> tuple[list[Splice], list[Piece]]:
    chord, design = panels[0].chord, project.design
    supports = [axis.s_at(x) for x in supports_x]
    cuts = list(fixed.cuts)
    for start, end in pairwise([ends[0], *(cut.s for cut in fixed.cuts), ends[1]]):
        cuts += _transport_cuts(start, end, 1000 * design.transport_length_m, panels, supports)
    cuts.sort(key=lambda cut: cut.s)
    letter = chord[0].upper()
    pieces = [
        Piece(f"{letter}C{number}", chord, start, end, fixed.section_at((start + end) / 2))
        for number, (start, end) in enumerate(pairwise([ends[0], *(cut.s for cut in cuts), ends[1]]), 1)
    ]
    splices = []
    for number, (cut, (left, right)) in enumerate(zip(cuts, pairwise(pieces), strict=True), 1):
        # Flange plates need the flanges of both pieces in one plane.
        level = left.section.channel.h == right.section.channel.h
        flanges = design.ridge_joint == "web_and_flanges" and level
        name, point = f"{letter}S{number}", axis.point(cut.s)
        splices.append(
            Splice(name, chord, cut.s, point, cut.reason, left.section, right.section, flanges, cut.setting)
        )
    return splices, pieces
