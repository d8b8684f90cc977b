"""Cuts a chord into pieces: at corners, where the user says, at changes of section, and for transport."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Literal

from dimtruss.errors import GeometryError
from dimtruss.messages import phrase
from dimtruss.project.geometry import CHORD_NAMES, SAME_NODE_MM, Chord
from dimtruss.project.project import Project, SpliceSetting
from dimtruss.sections import SectionProperties
from dimtruss.truss.axis import Axis
from dimtruss.truss.parts import Joint, Panel, Piece, Splice
from dimtruss.truss.soundness import metres

AT_CORNER_MM = 50.0
HALF_GAP_MM = 3.0
END_PLATE_MM = 12.0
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


def kinks(axis: Axis) -> dict[float, float]:
    """Half the change of direction at each corner, by its station: in radians, positive at a ridge."""
    return {
        s: math.atan2(ay * bx - ax * by, ax * bx + ay * by) / 2
        for s, ((ax, ay), (bx, by)) in zip(axis.stations[1:-1], pairwise(axis.directions), strict=True)
        if abs(ax * by - ay * bx) > _STRAIGHT
    }


def fixed_cuts(project: Project, chord: Chord, axis: Axis, panels: list[Panel]) -> ChordCuts:
    cuts = [_Cut(s, "corner") for s in kinks(axis)]
    for setting in project.splices:
        if setting.chord == chord:
            _add_user_cut(cuts, setting, axis, panels)
    changes: list[float] = []
    sections = [panels[0].section]
    for left, right in pairwise(panels):
        if left.section is not right.section and left.section.channel != right.section.channel:
            changes.append(_section_change(cuts, left, right, changes[-1] if changes else -1.0, panels))
            sections.append(right.section)
    return ChordCuts(sorted(cuts, key=lambda cut: cut.s), changes, sections)


def _place_of(setting: SpliceSetting) -> str:
    return phrase(
        "splices, {chord} at {position}", chord=CHORD_NAMES[setting.chord], position=metres(setting.x_mm)
    )


def _add_user_cut(cuts: list[_Cut], setting: SpliceSetting, axis: Axis, panels: list[Panel]) -> None:
    s = axis.s_at(setting.x_mm)
    near = next((cut for cut in cuts if abs(cut.s - s) <= AT_CORNER_MM), None)
    if near is not None:
        if near.setting is not None:
            raise GeometryError(
                _place_of(setting), phrase("two splices are given at this place"), phrase("Delete one.")
            )
        near.setting = setting
    elif any(panel.clear_start + SAME_NODE_MM < s < panel.clear_end - SAME_NODE_MM for panel in panels):
        cuts.append(_Cut(s, "user", setting))
    else:
        raise GeometryError(
            _place_of(setting),
            phrase("the splice lies in a joint or off the chord"),
            phrase("Move it into a panel, or delete it."),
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
        shared = any(panel.section.mass_kg_per_mm > right.section.mass_kg_per_mm for panel in following)
        s = right.clear_start + (right.clear_end - right.clear_start) * (1 / 3 if shared else 1 / 2)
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
    return [_Cut(s, "transport") for s in _best_places((start, *middles, end), longest, tuple(supports))]


@lru_cache(maxsize=64)
def _best_places(places: tuple[float, ...], longest: float, supports: tuple[float, ...]) -> list[float]:
    """`places` begin and end with the chord's own ends."""
    centre = (supports[0] + supports[-1]) / 2
    # For each place: the fewest pieces up to it, their cost and its index; and the cut before it.
    best = [(0, 0, 0)]
    previous = [0]
    for index, s in enumerate(places[1:], 1):
        span = bisect_right(supports, s, 1, len(supports) - 1)
        share = (s - supports[span - 1]) / (supports[span] - supports[span - 1])
        # Rounded, so that mirrored places tie and the choice does not flicker during a drag.
        cost = round(100 * abs(abs(share - 0.5) - 0.25)) * 10**6 + round(abs(s - centre))
        first = bisect_left(places, s - longest, 0, index - 1)
        count, total, before = min(best[first:index])
        best.append((count + 1, total + cost, index))
        previous.append(before)
    cuts: list[float] = []
    index = previous[-1]
    while index:
        cuts.insert(0, places[index])
        index = previous[index]
    return _mirrored(cuts, places, longest)


def _mirrored(cuts: list[float], places: tuple[float, ...], longest: float) -> list[float]:
    """As many cuts, placed symmetrically where that can be done, so that the end pieces are alike."""
    half, total = len(cuts) // 2, places[0] + places[-1]
    for kept in (cuts[:half], cuts[len(cuts) - half :]):
        images = [s for cut in kept for s in places if abs(s + cut - total) <= AT_CORNER_MM]
        both = sorted({*kept, *images})
        lengths = [b - a for a, b in pairwise([places[0], *both, places[-1]])]
        if len(both) == len(cuts) and max(lengths) <= longest:
            return both
    return cuts


def cut_chord(
    project: Project,
    axis: Axis,
    panels: list[Panel],
    joints: list[Joint],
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
    letter, splices = chord[0].upper(), []
    for number, cut in enumerate(cuts, 1):
        left, right = fixed.section_at(cut.s - SAME_NODE_MM), fixed.section_at(cut.s + SAME_NODE_MM)
        splices.append(_splice(project, f"{letter}S{number}", axis, joints, cut, left, right))
    mitres = [0.0, *(math.degrees(s.kink) if s.kind == "end_plates" else 0.0 for s in splices), 0.0]
    starts = [ends[0], *(splice.s + splice.setback for splice in splices)]
    stops = [*(splice.s - splice.setback for splice in splices), ends[1]]
    sections = [fixed.sections[0], *(splice.right for splice in splices)]
    pieces = [
        Piece(f"{letter}C{index + 1}", chord, start, stop, section, *mitres[index : index + 2])
        for index, (start, stop, section) in enumerate(zip(starts, stops, sections, strict=True))
    ]
    return splices, pieces


def corner_in(joint_start: float, joint_end: float, fixed: ChordCuts) -> bool:
    return any(joint_start - SAME_NODE_MM <= cut.s <= joint_end + SAME_NODE_MM for cut in fixed.cuts)


def _splice(
    project: Project,
    name: str,
    axis: Axis,
    joints: list[Joint],
    cut: _Cut,
    left: SectionProperties,
    right: SectionProperties,
) -> Splice:
    chord, design = joints[0].chord, project.design
    kind: Literal["plates", "gusset", "end_plates"] = "plates"
    joint, kink, setback = None, 0.0, HALF_GAP_MM
    if cut.reason == "corner":
        if not joints[0].end + SAME_NODE_MM < cut.s < joints[-1].start - SAME_NODE_MM:
            raise GeometryError(
                name,
                phrase(
                    "the {chord} turns a corner at or past its last joint, at {position}",
                    chord=CHORD_NAMES[chord],
                    position=metres(axis.point(cut.s)[0]),
                ),
                phrase("Keep an overhang in line with its chord, or add a brace beyond the corner."),
            )
        kink = kinks(axis)[cut.s]
        joint = next((j for j in joints if j.start - SAME_NODE_MM <= cut.s <= j.end + SAME_NODE_MM), None)
        if design.ridge_type == "end_plate":
            kind = "end_plates"
            setback = ((cut.setting and cut.setting.plate_mm) or END_PLATE_MM) / math.cos(kink)
        else:
            # Square cuts, clear of each other and of the post, whose bolts go through the gusset alone.
            kind = "gusset"
            setback += max(left.channel.h, right.channel.h) / 2 * math.tan(abs(kink))
            if joint and (post := joint.post) and abs(joint.s - cut.s) <= post.type.half_width:
                setback += abs(joint.s - cut.s) + post.type.half_width / math.cos(kink)
    # Flange plates need the flanges of both pieces in one plane.
    level = left.channel.h == right.channel.h or kind == "end_plates"
    flanges = design.ridge_joint == "web_and_flanges" and level
    return Splice(
        name,
        chord,
        cut.s,
        axis.point(cut.s),
        cut.reason,
        left,
        right,
        flanges,
        cut.setting,
        kind,
        joint,
        kink,
        setback,
    )
