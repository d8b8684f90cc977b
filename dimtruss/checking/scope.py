"""Warnings for whatever lies outside the tested range, and what the design assumes or leaves out."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

from dimtruss.checking.deflection import slip_factor, tested_slip_factor
from dimtruss.checking.forces import Design
from dimtruss.errors import Notice
from dimtruss.model.geometry import CHORDS, SAME_NODE_MM, Chord
from dimtruss.model.parts import Splice
from dimtruss.model.stirrups import hung_post
from dimtruss.model.truss import Truss, has_station

TESTED_SPANS_M = (12, 24)
TESTED_SLOPES_PERCENT = (3, 30)
TESTED_YIELD_MPA = 460
LEAST_HARDENING = 1.1
_JUDGE = "It is calculated all the same; the checking engineer should judge it."

ASSUMPTIONS = (
    "Linear analysis of a plane frame on the members' axes, with gross sections. The two channels of a pair "
    "share their forces equally and do not act as one section.",
    "Chords are continuous. Braces are rigidly joined, or pinned where a flange has one bolt. "
    "Joint offsets are short chord elements.",
    "Bolts are fitted: each hole has the diameter of its bolt.",
    "Purlins hold the top chord sideways. Only the supports and the stated restraints hold the bottom chord. "
    "A brace is taken as held out of plane at both chords.",
    "Purlin loads and reactions enter through the posts and act at the chords' axes. The sheeting holds the "
    "purlins against sliding down the slope; a warning says where the posts' heads alone could not.",
    "The slip factor covers the give of the joints in service, not their bedding-in at first loading.",
)
NOT_DESIGNED = (
    "purlins and their cleats",
    "bracing members and restraints",
    "the support gusset and the anchors",
    "web crippling under loads between joints",
    "lifting and erection",
    "fire, fatigue and earthquake",
)


def listing(names: list[str], most: int = 8) -> str:
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")


def scope_notices(design: Design) -> Iterator[Notice]:
    truss = design.truss
    yield from _range(truss)
    yield from _loads_between_joints(design)
    yield from _bays_without_diagonal(truss)
    yield from _details(design)
    for section in {id(section): section for section in design.analysis.sections}.values():
        yield from section.notices
    if not len(design.loading.combinations.service):
        yield Notice(
            "deflection_not_checked",
            "Deflection is not checked, as there is no service combination.",
            'Add [loads], or a load case of kind "sls".',
        )


def _range(truss: Truss) -> Iterator[Notice]:
    least, most = TESTED_SPANS_M
    for left, right in pairwise(truss.support_posts):
        span = round((right.foot.point[0] - left.foot.point[0]) / 1000, 3)
        if not least <= span <= most:
            message = (
                f"The span of {span:g} m lies outside the {least} to {most} m for which the "
                "method was developed."
            )
            yield Notice("span_out_of_range", message, _JUDGE, "layout.spans_m")
    least, most = TESTED_SLOPES_PERCENT
    for slope in sorted({round(100 * abs(dy / dx), 2) for dx, dy in truss.axes["top"].directions}):
        if not least <= slope <= most:
            message = (
                f"The slope of {slope:g} % lies outside the {least} to {most} % for which the "
                "method was developed."
            )
            yield Notice("slope_out_of_range", message, _JUDGE, "layout.slope_percent")
    steel = truss.pieces[0].section.steel
    if steel.f_yb > TESTED_YIELD_MPA:
        message = (
            f"The yield strength of {steel.f_yb:g} MPa is above the {TESTED_YIELD_MPA} MPa of the tests."
        )
        yield Notice("steel_out_of_range", message, _JUDGE, "design.steel")
    if round(steel.f_u / steel.f_yb, 9) < LEAST_HARDENING:
        message = (
            f"The ultimate strength of {steel.name} is under {LEAST_HARDENING:g} times its yield strength "
            "(EN 1993-1-1 3.2.2). The bolted joints rely on a ductile sheet."
        )
        yield Notice("steel_not_ductile", message, "Use a more ductile grade.", "design.steel")


def _loads_between_joints(design: Design) -> Iterator[Notice]:
    truss = design.truss
    reaches: list[tuple[Chord, float, float]] = [("top", x, x) for x in truss.geometry.purlins_x_mm]
    for case in design.loading.cases:
        reaches += [(point.chord, point.x, point.x) for point in case.points]
        reaches += [(line.chord, line.start_x, line.end_x) for line in case.lines if not line.ceiling]
    loaded: set[str] = set()
    postless: list[str] = []
    for chord in CHORDS:
        axis = truss.axes[chord]
        # The purlin at an overhang's tip is part of the system.
        seats = sorted([0.0, axis.length, *(place.s for place in truss.topology.joints[chord])])
        for start, end in {(axis.s_at(a), axis.s_at(b)) for on, a, b in reaches if on == chord}:
            if end > start or not has_station(seats, start):
                loaded.update(
                    p.id for p in truss.panels if p.chord == chord and p.start < end and start < p.end
                )
        points = sorted(axis.s_at(a) for on, a, b in reaches if on == chord and a == b)
        joints = truss.topology.joints[chord]
        postless += [joint.id for joint in joints if joint.post is None and has_station(points, joint.s)]
    if postless:
        yield Notice(
            "load_without_post",
            f"A load acts at {listing(postless)}, where no post takes it. Web crippling is not checked.",
            "Add a post, or check the chord's web under the load.",
            postless[0],
        )
    if loaded:
        panels = [panel.id for panel in truss.panels if panel.id in loaded]
        yield Notice(
            "load_between_joints",
            f"A load acts between the joints of {listing(panels)}. Bending and shear are checked; "
            "web crippling is not.",
            "Move the load to a joint, or check the chord's web under it.",
            panels[0],
        )


def _bays_without_diagonal(truss: Truss) -> Iterator[Notice]:
    """Neighbouring braces that share no joint leave a four-sided opening."""
    topology = truss.topology
    heads, feet = (
        {brace: number for number, joint in enumerate(topology.joints[chord]) for brace in joint.braces}
        for chord in CHORDS
    )
    for left, right in pairwise(sorted(heads, key=lambda brace: (heads[brace], feet[brace]))):
        if heads[right] > heads[left] and feet[right] > feet[left]:
            yield Notice(
                "panel_without_diagonal",
                f"The panel between {topology.ids[left]} and {topology.ids[right]} has no diagonal, so its "
                "chords carry the shear in bending. That was not tested, and the give of the joints is not "
                "in its forces.",
                "Add a diagonal, or bring the two to one joint.",
                topology.ids[left],
            )


def _end_plate_notice(design: Design, splice: Splice) -> Notice:
    message = f"End plates at {splice.id}: the welds are not designed."
    remedy = "Weld each channel all round at full strength."
    if post := hung_post(splice):
        row, forces = design.analysis.chord_elements + design.truss.braces.index(post), design.forces
        most = post.type.count * max(abs(n[row]).max(initial=0.0) for n in (forces.n0, forces.n1))
        message += f" Nor is the stirrup in which {post.id} ends, short of the plates."
        remedy += (
            f" Check the stirrup and its weld for {math.ceil(most / 100) / 10:g} kN along the post, and to "
            "hold the post as the chord would."
        )
    if splice.chord == "top" and has_station(design.truss.held_at["top"], splice.s):
        message += " The purlin there needs a seat, which is neither designed nor drawn."
        remedy += f" Weld the seat to {'the plate that has the stirrup' if post else 'one plate'}."
    return Notice("end_plate_welds", message, remedy, splice.id)


def _details(design: Design) -> Iterator[Notice]:
    truss, settings = design.truss, design.project.design
    if plated := [joint.id for joint in truss.joints if joint.web_plate]:
        message = f"Web plates at {listing(plated)}: this detail was not tested."
        yield Notice("web_plates", message, _JUDGE, plated[0])
    if settings.ridge_joint == "web_only":
        yield Notice(
            "web_only",
            "The ridge joint and splices connect only the webs (web_only). In the tests that detail failed "
            "below its design load, so the chords are checked with their full eccentricity.",
            'Prefer "web_and_flanges".',
            "design.ridge_joint",
        )
    elif stepped := [splice.id for splice in truss.splices if not splice.connects_flanges]:
        yield Notice(
            "web_only",
            f"At {listing(stepped)} the chord changes depth, so only the webs are connected. In the tests "
            "that detail failed below its design load, so that chord is checked with its full eccentricity.",
            "Keep one depth along a chord.",
            stepped[0],
        )
    if slip_factor(design) < (tested := tested_slip_factor(design)):
        message = f"The slip factor of {slip_factor(design):g} is below the {tested:g} that the tests gave."
        yield Notice("low_slip_factor", message, "Deflections may be underestimated.", "design.slip_factor")
    for splice in truss.splices:
        if splice.kind == "end_plates":
            yield _end_plate_notice(design, splice)
    for piece in truss.pieces:
        if piece.length > 1000 * settings.transport_length_m + SAME_NODE_MM:
            message = (
                f"Chord piece {piece.id} is {piece.length / 1000:.2f} m long, more than the transport length."
            )
            yield Notice("too_long", message, "Add a splice.", "design.transport_length_m")
    for chord in CHORDS:
        seats = [place.s for place in truss.topology.joints[chord]]
        for splice in truss.splices:
            if splice.chord == chord and splice.reason == "corner" and not has_station(seats, splice.s):
                message = (
                    f"The {chord} chord turns a corner at {splice.id} with no brace there. "
                    "That was not tested."
                )
                yield Notice("unbraced_corner", message, "Put a post at the corner.", splice.id)
