"""Joint eccentricities: moves each diagonal along the chord until the outlines clear each other.

Points are complex numbers here, and the two chords share one array: bottom ends first, then top ends.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from dimtruss.arrays import Floats, Ints
from dimtruss.errors import GeometryError
from dimtruss.messages import by_reader, phrase
from dimtruss.project.geometry import SAME_NODE_MM, Chord
from dimtruss.project.keys import key_by_id
from dimtruss.truss.topology import JointPlace, Topology

CLEARANCE_MM = 5.0
# A diagonal that moved further would run into the next joint's.
MOST_OFFSET_OF_PANEL = 0.45
_SETTLED_MM = 1e-3
_MOST_PASSES = 40
_NO_BRACE = -1
_AROUND_MM = np.array([[-1.0], [0.0], [1.0]])
ENDS: tuple[Chord, Chord] = ("bottom", "top")

Complexes = NDArray[np.complex128]
_Offsets = tuple[tuple[str, float | None], ...]


class _Chords:
    """Looks up points on both chords in one call."""

    def __init__(self, topology: Topology) -> None:
        bottom, top = topology.axes["bottom"], topology.axes["top"]
        count, reach = len(topology.lines), 1e4
        self.shift = np.array([0.0, bottom.length + 3 * reach]).repeat(count)
        stations, corners = [], []
        for axis, shift in ((bottom, 0.0), (top, float(self.shift[-1]))):
            for s in (-reach, *axis.stations[1:-1], axis.length + reach):
                stations.append(s + shift)
                corners.append(complex(*axis.point(s)))
        self.stations, self.corners = np.array(stations), np.array(corners)

    def points(self, s: Floats) -> Complexes:
        return np.asarray(np.interp(s + self.shift, self.stations, self.corners))


def place_ends(
    topology: Topology, half_width: Sequence[float], reach: Sequence[float], given: dict[str, float | None]
) -> tuple[Floats, Complexes]:
    """The station and the point of every brace end, as arrays of (foot, head) × braces.

    `reach` is how far a brace runs past the chord's axis; `given` maps each joint to its offset, if stated.
    """
    return _placed(topology, tuple(half_width), tuple(reach), tuple(given.items()))


@lru_cache(maxsize=16)
def _as_drawn(topology: Topology, given: _Offsets) -> tuple[_Chords, Floats, Complexes, Complexes, Floats]:
    """Before any offset: each end's station, point and chord's direction; and the ends that must move."""
    chords = _Chords(topology)
    nominal = np.array(topology.stations["bottom"] + topology.stations["top"])
    before, points, after = chords.points(nominal + _AROUND_MM)
    along = after - before
    along /= abs(along)
    at_feet, at_heads = (_upward(points) / along.reshape(2, -1)).real
    moves = _moves(topology, [at_feet.tolist(), (-at_heads).tolist()], dict(given))
    return chords, nominal, points, along, np.array(moves).reshape(-1, 5).T.copy()


@lru_cache(maxsize=64)
def _placed(
    topology: Topology, half_widths: tuple[float, ...], reaches: tuple[float, ...], given: _Offsets
) -> tuple[Floats, Complexes]:
    """Remembered, as sizing tries many chords and thicknesses on braces of the same outlines."""
    chords, nominal, points, along, moves = _as_drawn(topology, given)
    half_width, reach, count = np.array(half_widths), np.array(reaches), len(topology.lines)
    s = nominal.copy()
    if moves.size:
        (end, neighbour), (side, stated, room) = moves[:2].astype(np.intp), moves[2:]
        alone = neighbour == _NO_BRACE
        brace, other = end % count, neighbour % count
        width, overrun = half_width[brace], reach[brace]
        needed = np.where(alone, CLEARANCE_MM / 2, half_width[other] + CLEARANCE_MM)
        start, tangent, middle = nominal[end], along[end], points[end]
        is_stated = ~np.isnan(stated)
        any_alone, any_stated = alone.any(), is_stated.any()
        offset = np.zeros(len(end))
        for _ in range(_MOST_PASSES):
            upward = _upward(points)
            line, beside = upward[other], points[neighbour]
            if any_alone:
                line, beside = np.where(alone, 1j * tangent, line), np.where(alone, middle, beside)
            # Times this, a vector has its real part along the neighbour and its imaginary part across it.
            turn = line.conj()
            rate, own = (tangent * turn).imag, upward[brace] * turn
            distance = ((points[end] - beside) * turn).imag * (side * np.sign(rate))
            spare = distance - overrun * abs(own.imag) - width * abs(own.real) - needed
            wanted = offset - spare / np.maximum(abs(rate), 0.2)
            if any_stated:
                from_neighbour = np.where(alone, stated / 2, side * (s[neighbour] - start) + stated)
                wanted = np.where(is_stated, from_neighbour, wanted)
            before, offset = offset, np.minimum(np.maximum(wanted, 0.0), room)
            s[end] = start + side * offset
            points = chords.points(s)
            if not np.count_nonzero(abs(offset - before) >= _SETTLED_MM):
                break
    s.flags.writeable = points.flags.writeable = False
    return s.reshape(2, count), points.reshape(2, count)


def _upward(points: Complexes) -> Complexes:
    """Along each brace, the unit vector from its foot to its head."""
    count = len(points) // 2
    span = points[count:] - points[:count]
    return span / abs(span)


def _moves(topology: Topology, leans: list[list[float]], given: dict[str, float | None]) -> list[float]:
    """For each end that must move: itself, its neighbour, its side, its stated offset and its room.

    It moves away from that neighbour, which is `_NO_BRACE` for the middle of a joint without a post.
    `leans` say how far each brace leans to the right, as seen from each chord.
    """
    moves: list[float] = []
    for row, (chord, own_leans) in enumerate(zip(ENDS, leans, strict=True)):
        joints, stations, first = topology.joints[chord], topology.stations[chord], row * len(topology.lines)
        places = [-np.inf, *[joint.s for joint in joints], np.inf]
        for index, joint in enumerate(joints, 1):
            _, s, post, braces = joint
            for group in _meeting(braces, stations):
                upright, centre = 0.0, _NO_BRACE
                if post is not None and post in group:
                    group.remove(post)
                    upright, centre = own_leans[post], first + post
                if len(group) > 1:
                    group.sort(key=lambda brace: abs(own_leans[brace] - upright))
                stacks = {-1: [centre], 1: [centre]}
                for brace in group:
                    side = 1 if own_leans[brace] > upright else -1
                    stack, room = stacks[side], MOST_OFFSET_OF_PANEL * abs(places[index + side] - s)
                    offset = _stated(joint, given[joint.id], room / len(stack))
                    moves += first + brace, stack[-1], side, offset, room
                    stack.append(first + brace)
    return moves


def _meeting(at_joint: tuple[int, ...], stations: list[float]) -> list[list[int]]:
    """The groups of braces that are drawn to one point. An end drawn apart from the rest stays put."""
    if len(at_joint) == 1:
        return []
    braces = sorted(at_joint, key=stations.__getitem__)
    if stations[braces[-1]] - stations[braces[0]] <= SAME_NODE_MM:
        return [braces]
    steps = np.cumsum(np.diff([stations[brace] for brace in braces], prepend=0) > SAME_NODE_MM)
    groups = ([brace for _, brace in group] for _, group in groupby(zip(steps, braces, strict=True), _first))
    return [group for group in groups if len(group) > 1]


def _first(pair: tuple[int, int]) -> int:
    return pair[0]


def _stated(joint: JointPlace, offset: float | None, room: float) -> float:
    if offset is None:
        return np.nan
    if offset > room:
        raise GeometryError(
            by_reader(
                phrase("eccentricity_mm at {joint}", joint=joint.id),
                key_by_id("joints", joint.id, "eccentricity_mm"),
            ),
            phrase("an offset of {offset:g} mm takes the diagonal too near the next joint", offset=offset),
            phrase("Use at most {room} mm, or leave it out to get the least that fits.", room=int(room)),
        )
    return offset


def gaps_between(first: Ints, second: Ints, ends: Complexes, half_width: Floats, reach: Floats) -> Floats:
    """How far apart the outlines of pairs of braces are; negative where they overlap.

    `ends` and `reach` are (foot, head) × braces. Two rectangles are apart if a side of either separates them.
    """
    span = ends[1] - ends[0]
    direction = span / abs(span)
    centre = (ends[0] + ends[1] + direction * (reach[1] - reach[0])) / 2
    half_length = (abs(span) + reach[0] + reach[1]) / 2
    own, other = np.concatenate([first, second]), np.concatenate([second, first])
    apart, turn = (centre[other] - centre[own]) / direction[own], direction[other] / direction[own]
    cos, sin = abs(turn.real), abs(turn.imag)
    lengthwise = abs(apart.real) - half_length[own] - half_length[other] * cos - half_width[other] * sin
    sideways = abs(apart.imag) - half_width[own] - half_length[other] * sin - half_width[other] * cos
    return np.asarray(np.maximum(lengthwise, sideways).reshape(2, -1).max(axis=0))
