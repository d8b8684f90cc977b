"""Loads that reach a chord where no post takes them. The frame has them; the chord's web is not checked."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.loaded_ends import ON_POST_MM, SHORT_LINE_MM
from dimtruss.errors import Concern, Notice
from dimtruss.messages import listing, phrase
from dimtruss.project.geometry import CHORDS, SAME_NODE_MM, Chord
from dimtruss.truss.truss import Truss

# In N/mm. Less than this, on a long stretch, is far below what cripples a pair of the thinnest webs.
_CRIPPLING_LINE_LOAD = 20.0


class _Places(NamedTuple):
    panels: list[str]
    joints: list[str]
    """Of diagonals alone."""


def loads_off_posts(design: AnalysedTruss) -> Iterator[Notice]:
    truss, cases = design.truss, design.loading.cases
    points: dict[Chord, set[tuple[float, float]]] = {
        chord: {(p.x, ON_POST_MM) for case in cases for p in case.points if p.chord == chord}
        for chord in CHORDS
    }
    # The purlin at an overhang's tip is part of the system.
    tips = (truss.geometry.top_chord_mm[0][0], truss.geometry.top_chord_mm[-1][0])
    purlins = (x for x in truss.geometry.purlins_x_mm if min(abs(x - tip) for tip in tips) > SAME_NODE_MM)
    points["top"] |= {(x, SAME_NODE_MM) for x in purlins}
    for line in (line for case in cases for line in case.lines if line.chord == "top"):
        if line.end_x - line.start_x <= SHORT_LINE_MM or abs(line.qy) > _CRIPPLING_LINE_LOAD:
            middle = (line.start_x + line.end_x) / 2
            points["top"] |= {
                (x, ON_POST_MM) for x in (line.start_x, (line.start_x + middle) / 2, middle, line.end_x)
            }

    on_top, hung = (_places(truss, chord, points[chord]) for chord in CHORDS)
    crippling = phrase("or check the chord's web under it yourself and waive this.")
    yield from _notices(on_top, phrase("Web crippling under it is not checked."), crippling, "missing_check")
    fixing = phrase("or bolt it to the webs of both channels: their flanges cannot carry it.")
    yield from _notices(hung, phrase("Its fixing is not designed."), fixing, "by_others")
    if panels := _under_line_loads(design):
        yield Notice(
            "load_between_joints",
            phrase(
                "A line load acts directly on {panels}. Bending and shear are checked; its fixing is not "
                "designed.",
                panels=listing(panels),
            ),
            phrase("Fix it to both channels alike, so that it does not twist them."),
            panels[0],
            "by_others",
        )


def _notices(places: _Places, unchecked: str, remedy: str, concern: Concern) -> Iterator[Notice]:
    if joints := places.joints:
        message = phrase(
            "A load acts at {joints}, where no post takes it. {unchecked}",
            joints=listing(joints),
            unchecked=unchecked,
        )
        yield Notice(
            "load_without_post", message, phrase("Add a post, {remedy}", remedy=remedy), joints[0], concern
        )
    if panels := places.panels:
        message = phrase(
            "A load acts between the joints of {panels}. Bending and shear are checked. {unchecked}",
            panels=listing(panels),
            unchecked=unchecked,
        )
        yield Notice(
            "load_between_joints",
            message,
            phrase("Move the load to a post, {remedy}", remedy=remedy),
            panels[0],
            concern,
        )


def _places(truss: Truss, chord: Chord, loads: Iterable[tuple[float, float]]) -> _Places:
    """Each load is its x, and how near a joint it must be to count as on it."""
    joints = [joint for joint in truss.joints if joint.chord == chord]
    panels = [panel for panel in truss.panels if panel.chord == chord]
    xs, starts = [joint.point[0] for joint in joints], [panel.start for panel in panels]
    in_panels, at_joints = [], []
    for x, within in sorted(loads):
        near = joints[bisect_left(xs, x - within) : bisect_right(xs, x + within)]
        if not near:
            in_panels.append(panels[bisect_right(starts, truss.axes[chord].s_at(x), 1) - 1].id)
        elif not any(joint.post for joint in near):
            at_joints.append(near[0].id)
    return _Places(list(dict.fromkeys(in_panels)), list(dict.fromkeys(at_joints)))


def _under_line_loads(design: AnalysedTruss) -> list[str]:
    axes = design.truss.axes
    stretches = {
        (line.chord, axes[line.chord].s_at(line.start_x), axes[line.chord].s_at(line.end_x))
        for case in design.loading.cases
        for line in case.lines
        if not line.ceiling
    }
    return [
        panel.id
        for panel in design.truss.panels
        if any(
            chord == panel.chord and panel.start < end and start < panel.end
            for chord, start, end in stretches
        )
    ]
