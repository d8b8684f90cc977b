"""Joint eccentricities: moves each diagonal along the chord until the outlines clear each other.

Points are complex numbers here, and the two chords share one array: bottom ends first, then top ends.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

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


class _Move(NamedTuple):
    end: int
    neighbour: int
    """The end that it moves away from; `_NO_BRACE` for the middle of a joint without a post."""
    side: int
    given: float
    room: float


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
def _as_drawn(
    topology: Topology, given: _Offsets
) -> tuple[_Chords, Floats, Complexes, Complexes, list[_Move]]:
    """Before any offset: each end's station, point and chord's direction; and the ends that must move."""
    chords = _Chords(topology)
    nominal = np.array(topology.stations["bottom"] + topology.stations["top"])
    before, points, after = chords.points(nominal + _AROUND_MM)
    along = after - before
    along /= abs(along)
    return chords, nominal, points, along, _moves(topology, _inward(points) / along, dict(given))


@lru_cache(maxsize=64)
def _placed(
    topology: Topology, half_widths: tuple[float, ...], reaches: tuple[float, ...], given: _Offsets
) -> tuple[Floats, Complexes]:
    """Remembered, as sizing tries many chords and thicknesses on braces of the same outlines."""
    chords, nominal, points, along, moves = _as_drawn(topology, given)
    half_width, reach, count = np.array(half_widths), np.array(reaches), len(topology.lines)
    s = nominal.copy()
    if moves:
        table = np.array(list(zip(*moves, strict=True)))
        (end, neighbour), (side, stated, room) = table[:2].astype(np.intp), table[2:]
        alone = neighbour == _NO_BRACE
        width, overrun = half_width[end % count], reach[end % count]
        needed = np.where(alone, CLEARANCE_MM / 2, half_width[neighbour % count] + CLEARANCE_MM)
        start, tangent, middle = nominal[end], along[end], points[end]
        is_stated = ~np.isnan(stated)
        any_alone, any_stated = alone.any(), is_stated.any()
        now = start
        for _ in range(_MOST_PASSES):
            inward = _inward(points)
            normal, beside = 1j * inward[neighbour], points[neighbour]
            if any_alone:
                normal, beside = np.where(alone, tangent, normal), np.where(alone, middle, beside)
            # Times this, a vector has its real part along the normal, away from the neighbour.
            turn = normal.conj()
            rate = (tangent * turn).real
            turn *= side * np.sign(rate)
            own = inward[end] * turn
            distance = ((points[end] - beside) * turn).real
            spare = distance - overrun * abs(own.real) - width * abs(own.imag) - needed
            offset = side * (now - start) - spare / np.maximum(abs(rate), 0.2)
            if any_stated:
                from_neighbour = np.where(alone, stated / 2, side * (s[neighbour] - start) + stated)
                offset = np.where(is_stated, from_neighbour, offset)
            moved = start + side * np.minimum(np.maximum(offset, 0.0), room)
            change = abs(moved - now).max()
            s[end] = now = moved
            points = chords.points(s)
            if change < _SETTLED_MM:
                break
    s.flags.writeable = points.flags.writeable = False
    return s.reshape(2, count), points.reshape(2, count)


def _inward(points: Complexes) -> Complexes:
    """At each end, the unit vector toward the other end."""
    count = len(points) // 2
    upward = points[count:] - points[:count]
    upward /= abs(upward)
    return np.concatenate([upward, -upward])


def _moves(topology: Topology, inward: Complexes, given: dict[str, float | None]) -> list[_Move]:
    """`inward` is relative to the chord, so its real part says how far a brace leans to the right."""
    leans = inward.real.tolist()
    moves = []
    for row, chord in enumerate(ENDS):
        joints, first = topology.joints[chord], row * len(topology.lines)
        for index, joint in enumerate(joints):
            if len(joint.braces) == 1:
                continue
            gaps = {
                -1: joint.s - joints[index - 1].s if index else np.inf,
                1: joints[index + 1].s - joint.s if index + 1 < len(joints) else np.inf,
            }
            for group in _meeting(joint, topology.stations[chord]):
                post = first + joint.post if joint.post is not None and joint.post in group else _NO_BRACE
                upright = 0.0 if post == _NO_BRACE else leans[post]
                inner = {-1: post, 1: post}
                stacked = {-1: 0, 1: 0}
                diagonals = [first + brace for brace in group if first + brace != post]
                if len(diagonals) > 1:
                    diagonals.sort(key=lambda end: abs(leans[end] - upright))
                for end in diagonals:
                    side = 1 if leans[end] > upright else -1
                    stacked[side] += 1
                    room = MOST_OFFSET_OF_PANEL * gaps[side]
                    offset = _stated(joint, given[joint.id], room / stacked[side])
                    moves.append(_Move(end, inner[side], side, offset, room))
                    inner[side] = end
    return moves


def _meeting(joint: JointPlace, stations: list[float]) -> list[list[int]]:
    """The groups of braces that are drawn to one point. An end drawn apart from the rest stays put."""
    braces = sorted(joint.braces, key=stations.__getitem__)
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
