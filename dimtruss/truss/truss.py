"""The truss as it would be built: a project's geometry with its sections, offsets, plates and pieces."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from dimtruss.errors import InputError, Notice
from dimtruss.eurocode.bolts import find_bolt
from dimtruss.messages import by_reader, phrase
from dimtruss.project.geometry import CHORDS, SAME_NODE_MM, Chord, Geometry
from dimtruss.project.keys import key_by_id
from dimtruss.project.project import Project
from dimtruss.truss.assignment import Assignment, assign
from dimtruss.truss.axis import Axis
from dimtruss.truss.chord_overlap import chord_clashes
from dimtruss.truss.column_parts import Column, columns_under
from dimtruss.truss.layout import geometry_of
from dimtruss.truss.offsets import ENDS, gaps_between, place_ends
from dimtruss.truss.parts import Brace, BraceEnd, ChordHole, Clash, Joint, Panel, Piece, Splice
from dimtruss.truss.segments import Segment, segments_along
from dimtruss.truss.splicing import ChordCuts, corner_in, cut_chord, fixed_cuts, kinks
from dimtruss.truss.stirrups import stopped_short
from dimtruss.truss.topology import Topology, topology_of
from dimtruss.truss.web_plates import END_D, as_gusset, lay_out_web_plate

GRAVITY = 9.81
PURLIN_SEAT_MM = 100.0
# Past its last restraint a chord is a cantilever whose root turns, so twice its length is too little.
FREE_END_FACTOR = 2.7
# A splice is designed after the analysis, so the analysis takes it to weigh as much as this length of chord.
SPLICE_ALLOWANCE_MM = 1000.0


@dataclass(frozen=True, eq=False)
class Truss:
    geometry: Geometry
    topology: Topology
    braces: tuple[Brace, ...]
    """The posts from left to right, then the diagonals."""
    panels: tuple[Panel, ...]
    """The top chord's, then the bottom chord's; so too the joints, pieces and splices."""
    joints: tuple[Joint, ...]
    pieces: tuple[Piece, ...]
    splices: tuple[Splice, ...]
    held_at: dict[Chord, list[float]]
    """The stations at which each chord is held sideways."""
    clashes: tuple[Clash, ...]
    notices: tuple[Notice, ...]
    columns: tuple[Column, ...] = ()
    """One under each support, or none."""

    @property
    def axes(self) -> dict[Chord, Axis]:
        return self.topology.axes

    @property
    def support_posts(self) -> list[Brace]:
        return [self.braces[index] for index in self.topology.support_posts]

    @property
    def pinned(self) -> tuple[bool, ...]:
        """For each support. None slides on a column."""
        return (True,) * len(self.columns) or self.topology.pinned

    @property
    def brace_depth(self) -> float:
        """Also the gap between the chords' webs."""
        return self.braces[0].type.section.channel.h

    @cached_property
    def parts(self) -> dict[str, Brace | Panel | Joint | Splice]:
        parts: tuple[Brace | Panel | Joint | Splice, ...] = (
            *self.panels, *self.braces, *self.joints, *self.splices,
        )  # fmt: skip
        return {part.id: part for part in parts}

    @cached_property
    def segments(self) -> list[Segment]:
        """The top chord's, then the bottom chord's."""
        top, bottom = (
            segments_along(chord, self.panels, self.pieces, self.held_at[chord]) for chord in CHORDS
        )
        return top + bottom

    def brace_stations(self, chord: Chord) -> list[float]:
        """Where each brace meets that chord."""
        return _stations_on(chord, self.braces)

    def held_elsewhere(self, chord: Chord, stations: list[float]) -> Truss:
        """With that chord held sideways at other stations. That changes no force."""
        panels = []
        for panel in self.panels:
            if panel.chord == chord:
                free, at_ends = free_length(stations, panel.start, panel.end, self.axes[chord].length)
                at_ends = at_ends and not panel.overhang
                panels.append(replace(panel, restraint_length=free, restrained_at_its_ends=at_ends))
            else:
                panels.append(panel)
        return replace(self, panels=tuple(panels), held_at={**self.held_at, chord: stations})

    def eccentricity_factor(self, chord: Chord) -> float:
        """k of the modified chord eccentricity."""
        connected = [splice.connects_flanges for splice in self.splices if splice.chord == chord]
        return 0.5 if connected and all(connected) else 1.0

    @cached_property
    def eccentricity_factors(self) -> dict[Chord, float]:
        return {chord: self.eccentricity_factor(chord) for chord in CHORDS}

    def fittings_kg(self, chord: Chord) -> float:
        """What the analysis spreads along a chord besides its panels: its ends, web plates and splices."""
        pieces = [piece for piece in self.pieces if piece.chord == chord]
        past_ends = [(pieces[0], -pieces[0].start), (pieces[-1], pieces[-1].end - self.axes[chord].length)]
        mass = sum(2 * piece.section.mass_kg_per_mm * length for piece, length in past_ends)
        for joint in self.joints:
            if joint.chord == chord and (plate := joint.web_plate):
                mass += plate.plate.mass_kg + plate.bolt_count * plate.bolt.mass_kg
        for splice in self.splices:
            if splice.chord == chord:
                mass += (splice.left.mass_kg_per_mm + splice.right.mass_kg_per_mm) * SPLICE_ALLOWANCE_MM
        return mass

    @cached_property
    def brace_weights_n(self) -> list[float]:
        """Each with its bolts."""
        return [
            GRAVITY * (b.mass_kg + 2 * b.type.bolts_at_one_end * b.type.bolt.mass_kg) for b in self.braces
        ]

    @cached_property
    def self_weight_n(self) -> float:
        """With its columns."""
        chords, columns = 0.0, sum(column.mass_kg for column in self.columns)
        for chord in CHORDS:
            cuts = [0.0, *(s.s for s in self.splices if s.chord == chord), self.axes[chord].length]
            pieces = [piece for piece in self.pieces if piece.chord == chord]
            for piece, (start, end) in zip(pieces, pairwise(cuts), strict=True):
                chords += 2 * piece.section.mass_kg_per_mm * (end - start)
        return GRAVITY * (chords + columns + sum(map(self.fittings_kg, CHORDS))) + sum(self.brace_weights_n)

    def joint_holes(self, joint: Joint) -> list[ChordHole]:
        """Those in the chord. Between two pieces, a post's bolts miss it."""
        axis = self.axes[joint.chord]
        gaps = [splice for splice in self.splices if splice.joint is joint]
        holes = [
            ChordHole(joint.chord, s, "web", offset, brace.type.bolt.diameter, joint.id)
            for brace in joint.braces
            for s, offset in map(axis.locate, brace.holes(joint.chord))
            if not any(gap.misses_chord(brace) for gap in gaps)
        ]
        return holes + list(joint.web_plate.chord_holes if joint.web_plate else ())


def build_truss(project: Project) -> Truss:
    geometry = geometry_of(project)
    topology = topology_of(geometry)
    assignment = assign(project, topology)
    offsets, plates = _joint_settings(project, topology)
    purlins = sorted(map(topology.axes["top"].s_at, geometry.purlins_x_mm))
    supports_x = [topology.lines[post].bottom_x_mm for post in topology.support_posts]
    held_at: dict[Chord, list[float]] = {
        "top": purlins,
        "bottom": sorted(map(topology.axes["bottom"].s_at, {*supports_x, *geometry.restraints_x_mm})),
    }
    braces, clashes = _braces(topology, assignment, offsets, purlins)
    if project.design.ridge_type == "end_plate":
        _stop_posts_short(braces, topology, assignment)
    panels, joints, pieces, splices = [], [], [], []
    for chord in CHORDS:
        stations = _stations_on(chord, braces)
        ordered = [sorted(joint.braces, key=stations.__getitem__) for joint in topology.joints[chord]]
        extents = [(stations[own[0]], stations[own[-1]]) for own in ordered]
        own_panels = _panels(chord, topology, assignment, extents, held_at[chord])
        cuts = fixed_cuts(project, chord, topology.axes[chord], own_panels)
        own_joints = _joints(project, chord, topology, braces, ordered, extents, cuts, plates)
        axis = topology.axes[chord]
        ends = (
            min(0, _covered(own_joints[0], axis, -1)),
            max(axis.length, _covered(own_joints[-1], axis, 1)),
        )
        own_splices, own_pieces = cut_chord(project, axis, own_panels, own_joints, cuts, ends, supports_x)
        panels += own_panels
        joints += own_joints
        pieces += own_pieces
        splices += own_splices
    return Truss(
        geometry=geometry,
        topology=topology,
        braces=tuple(braces),
        panels=tuple(panels),
        joints=tuple(joints),
        pieces=tuple(pieces),
        splices=tuple(splices),
        held_at=held_at,
        clashes=(*clashes, *chord_clashes(topology.axes, joints, pieces)),
        notices=assignment.notices,
        columns=columns_under(project, geometry, [braces[post] for post in topology.support_posts]),
    )


def _stations_on(chord: Chord, braces: Sequence[Brace]) -> list[float]:
    return [brace.head.s for brace in braces] if chord == "top" else [brace.foot.s for brace in braces]


def _joint_settings(project: Project, topology: Topology) -> tuple[dict[str, float | None], dict[str, float]]:
    general = project.layout.eccentricity_mm if project.layout else None
    offsets = {joint.id: general for chord in CHORDS for joint in topology.joints[chord]}
    plates = {}
    for setting in project.joints:
        if setting.id not in offsets:
            raise InputError(
                key_by_id("joints", setting.id),
                phrase('the truss has no joint "{joint}"', joint=setting.id),
                by_reader(
                    phrase("Correct the id, or delete this [[joints]] table."),
                    phrase("Correct the id in the project's file, or delete the setting there."),
                ),
            )
        if setting.eccentricity_mm is not None:
            offsets[setting.id] = setting.eccentricity_mm
        if setting.web_plate_mm is not None:
            plates[setting.id] = setting.web_plate_mm
    return offsets, plates


def has_station(stations: Sequence[float], s: float) -> bool:
    """Whether a sorted list has a station at `s`."""
    index = bisect_left(stations, s - SAME_NODE_MM)
    return index < len(stations) and stations[index] <= s + SAME_NODE_MM


def _braces(
    topology: Topology, assignment: Assignment, offsets: dict[str, float | None], purlins: list[float]
) -> tuple[list[Brace], list[Clash]]:
    types = assignment.braces
    half_width = [kind.half_width for kind in types]
    reach = [kind.bolt_reach + kind.end_distance for kind in types]
    stations, points = place_ends(topology, half_width, reach, offsets)
    top, bottom = (max([section.channel.h for section in assignment.panels[chord]]) for chord in CHORDS)
    below, above = reach.copy(), reach.copy()
    for post in range(topology.post_count):
        if has_station(purlins, topology.stations["top"][post]):
            above[post] = max(reach[post], top / 2 + PURLIN_SEAT_MM)
    for post in topology.support_posts:
        below[post] = max(reach[post], bottom / 2)

    feet, heads = (
        map(BraceEnd, zip(xs, ys, strict=True), along, past)
        for xs, ys, along, past in zip(
            points.real.tolist(), points.imag.tolist(), stations.tolist(), (below, above), strict=True
        )
    )
    braces = []
    for index, (name, foot, head) in enumerate(zip(topology.ids, feet, heads, strict=True)):
        length = math.dist(foot.point, head.point)
        direction = ((head.point[0] - foot.point[0]) / length, (head.point[1] - foot.point[1]) / length)
        on_support = index in topology.support_posts
        kind: Literal["post", "diagonal"] = "post" if index < topology.post_count else "diagonal"
        braces.append(Brace(name, kind, types[index], foot, head, length, direction, on_support))

    order = stations.argsort(axis=1, kind="stable")
    first, second = order[:, :-1].ravel(), order[:, 1:].ravel()
    gaps = gaps_between(first, second, points, np.array(half_width), np.array([below, above]))
    clashes = []
    for pair in (~(gaps >= 0)).nonzero()[0]:
        row, a, b = pair // (len(braces) - 1), first[pair], second[pair]
        here, there = (abs(points[end, a] - points[end, b]) for end in (row, 1 - row))
        neighbours_there_too = {a, b} in map(set, zip(order[1 - row], order[1 - row, 1:], strict=False))
        # Braces that are neighbours along both chords clash at the end where they are nearer.
        if here <= there or not neighbours_there_too:
            joint = next(joint for joint in topology.joints[ENDS[row]] if b in joint.braces)
            clashes.append(Clash(joint.id, braces[a].id, braces[b].id, -float(gaps[pair])))
    return braces, clashes


def _stop_posts_short(braces: list[Brace], topology: Topology, assignment: Assignment) -> None:
    """Those at a corner, where end plates are in their way. A post must still reach its support."""
    for chord in CHORDS:
        depth = max(section.channel.h for section in assignment.panels[chord])
        for s, kink in kinks(topology.axes[chord]).items():
            for index, post in enumerate(braces[: topology.post_count]):
                if abs(post.end(chord).s - s) <= SAME_NODE_MM and not (post.on_support and chord == "bottom"):
                    end = stopped_short(post.end(chord), post.type, depth, kink)
                    braces[index] = replace(post, head=end) if chord == "top" else replace(post, foot=end)


def free_length(held: list[float], start: float, end: float, chord_length: float) -> tuple[float, bool]:
    """The longest stretch between restraints that a panel lies in, and whether that is just the panel."""
    first = bisect_right(held, start + SAME_NODE_MM)
    last = bisect_left(held, end - SAME_NODE_MM, first)
    free = 0.0
    for after in range(first, last + 1):
        if after == 0:
            stretch = FREE_END_FACTOR * held[0]
        elif after == len(held):
            stretch = FREE_END_FACTOR * (chord_length - held[-1])
        else:
            stretch = held[after] - held[after - 1]
        free = stretch if after == first else max(free, stretch)
    return free, first == last and has_station(held, start) and has_station(held, end)


def _panels(
    chord: Chord,
    topology: Topology,
    assignment: Assignment,
    joints: list[tuple[float, float]],
    held: list[float],
) -> list[Panel]:
    """`joints` are where each begins and ends."""
    panels, length = [], topology.axes[chord].length
    places = topology.panels[chord]
    for (name, start, end, left, right), section in zip(places, assignment.panels[chord], strict=True):
        free, at_ends = free_length(held, start, end, length)
        overhang, beside = left is None or right is None, 0.0
        if overhang:
            inward = places[min(1, len(places) - 1) if left is None else max(len(places) - 2, 0)]
            beside = inward.end - inward.start
        clear = start if left is None else joints[left][1], end if right is None else joints[right][0]
        panels.append(
            Panel(name, chord, start, end, *clear, section, overhang, free, at_ends and not overhang, beside)
        )
    return panels


def _joints(
    project: Project,
    chord: Chord,
    topology: Topology,
    braces: list[Brace],
    ordered: list[list[int]],
    extents: list[tuple[float, float]],
    cuts: ChordCuts,
    plates: dict[str, float],
) -> list[Joint]:
    axis, joints = topology.axes[chord], []
    for place, own, (start, end) in zip(topology.joints[chord], ordered, extents, strict=True):
        meeting = tuple(map(braces.__getitem__, own))
        left, right = cuts.section_at(start - SAME_NODE_MM), cuts.section_at(end + SAME_NODE_MM)
        plate = None
        if place.id in plates:
            bolt = find_bolt(project.design.bolts)
            section = min(left, right, key=lambda s: s.channel.h)
            plate = lay_out_web_plate(place.id, chord, axis, meeting, section, bolt, plates[place.id])
            if corner_in(start, end, cuts):
                plate = as_gusset(plate, project.design.ridge_type)
        post = None if place.post is None else braces[place.post]
        sections = (left,) if left is right else (left, right)
        joints.append(
            Joint(place.id, chord, place.s, axis.point(place.s), post, meeting, start, end, sections, plate)
        )
    return joints


def _covered(joint: Joint, axis: Axis, side: int) -> float:
    """How far the chord must run past an end joint, so that no bolt is within 3d of its cut end."""
    needed = [
        side * axis.locate(hole)[0] + END_D * brace.type.bolt.diameter
        for brace in joint.braces
        for hole in brace.holes(joint.chord)
    ]
    if joint.web_plate:
        needed.append(joint.web_plate.end if side > 0 else -joint.web_plate.start)
    return side * max(needed)
