"""A channel's elastic buckling by finite strips: critical stress against half-wavelength, and mode shapes."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.errors import InputError, Notice
from dimtruss.messages import joined, phrase
from dimtruss.sections.channel import Channel, Point
from dimtruss.sections.effective import STATES

if TYPE_CHECKING:
    from dimtruss.sections.strips import StripModel

_ARC_STRIPS, _LIP_STRIPS, _FLANGE_STRIPS, _WEB_STRIPS = 4, 2, 4, 8
_LENGTHS_PER_DECADE = 20
# In a local mode the folds stay put: they move by less than this share of the largest displacement.
_STILL_FOLDS = 0.35


@dataclass(frozen=True)
class CriticalPoint:
    """MPa at the most compressed point of the mid-line, and mm."""

    stress: float
    half_wavelength: float
    is_minimum: bool
    """False where the curve has no such minimum, and was read at an estimated half-wavelength."""


@dataclass(frozen=True)
class SignatureCurve:
    action: str
    half_wavelengths: tuple[float, ...]
    stresses: tuple[float, ...]
    local: CriticalPoint
    distortional: CriticalPoint | None
    """None where no edge stiffener is compressed."""
    notices: tuple[Notice, ...]


@dataclass(frozen=True)
class ModeShape:
    stress: float
    half_wavelength: float
    points: tuple[Point, ...]
    displacements: tuple[Point, ...]
    """Of each point, in the section's plane. The largest has the size 1."""

    def displaced(self, amplitude: float) -> tuple[Point, ...]:
        pairs = zip(self.points, self.displacements, strict=True)
        return tuple((y + amplitude * dy, z + amplitude * dz) for (y, z), (dy, dz) in pairs)


def _mesh(channel: Channel) -> tuple[Floats, list[int]]:
    """The nodes, and which of them lie on the bends."""
    flats = [_FLANGE_STRIPS, _WEB_STRIPS, _FLANGE_STRIPS]
    flats = [_LIP_STRIPS, *flats, _LIP_STRIPS] if channel.c else flats
    line = np.array(channel.midline(_ARC_STRIPS))
    per_bend = _ARC_STRIPS + 1 if channel.r else 1
    nodes, folds = [line[0]], []
    for index, (start, end) in enumerate(pairwise(line)):
        flat, on_arc = divmod(index, per_bend)
        # A sliver of a flat would only spoil the conditioning.
        if on_arc or math.dist(start, end) > 0.05 * channel.t:
            count = 1 if on_arc else flats[flat]
            nodes += [start + (end - start) * (i + 1) / count for i in range(count)]
        if index < len(line) - 2:
            folds.append(len(nodes) - 1)
    return np.array(nodes), folds


def strip_nodes(channel: Channel) -> Floats:
    return _mesh(channel)[0]


def reference_stresses(nodes: Floats, action: str) -> Floats:
    """1 at the most compressed node. Bending is about the axes parallel to web and flanges."""
    if action not in STATES:
        raise InputError(
            "action",
            phrase('"{action}" is not known', action=action),
            phrase("Choose one of {choices}.", choices=joined(", ", STATES)),
        )
    if action == "compression":
        return np.ones(len(nodes))
    widths = np.hypot(*np.diff(nodes, axis=0).T)
    at = nodes[:, 1 if action.startswith("major") else 0]
    arm = at - np.average((at[1:] + at[:-1]) / 2, weights=widths)
    stresses: Floats = arm / (arm.max() if action in ("major_wide", "minor_lips") else arm.min())
    return stresses


@lru_cache(maxsize=16)
def strip_model(channel: Channel, action: str) -> StripModel:
    from dimtruss.sections.strips import StripModel

    nodes = strip_nodes(channel)
    return StripModel(nodes, channel.t, reference_stresses(nodes, action))


def _in_plane(mode: Floats) -> Floats:
    moves = mode[:, [0, 2]]
    scaled: Floats = moves / np.hypot(*moves.T).max()
    return scaled


def mode_shape(channel: Channel, action: str, half_wavelength: float) -> ModeShape:
    """The lowest mode at that length. `action` is a key of `STATES`."""
    if not 1 <= half_wavelength <= 1e5:
        raise InputError(
            phrase("half-wavelength"),
            phrase("{half_wavelength:g} mm is out of range", half_wavelength=half_wavelength),
            phrase("Give 1 to 100000 mm."),
        )
    model = strip_model(channel, action)
    stress, mode = model.mode(half_wavelength)
    # Between nodes a strip bends as a cubic; straight lines would draw a local wave as a zigzag.
    x = np.linspace(0, 1, 4, endpoint=False)[None, :, None]
    nodes, moves, turns = model.nodes[:, None], mode[:, None, [0, 2]], mode[:, 3, None, None]
    run, change = np.diff(nodes, axis=0), np.diff(moves, axis=0)
    normal = run[..., ::-1] * [-1, 1]
    chord_turn = (change * normal).sum(axis=2, keepdims=True) / (run**2).sum(axis=2, keepdims=True)
    bow = x * (1 - x) * ((1 - x) * (turns[:-1] - chord_turn) - x * (turns[1:] - chord_turn))
    points = np.vstack([*(nodes[:-1] + x * run), nodes[-1]])
    shape = np.vstack([*(moves[:-1] + x * change + bow * normal), moves[-1]])
    # One sign, so that the picture does not flip from one length to the next.
    shape /= np.hypot(*shape.T).max() * math.copysign(1, shape.flat[np.abs(shape).argmax()])
    return ModeShape(stress, half_wavelength, *(tuple(map(tuple, a.tolist())) for a in (points, shape)))


@lru_cache(maxsize=1024)
def _scan(channel: Channel, action: str) -> tuple[Floats, Floats, list[tuple[CriticalPoint, bool]]]:
    """The curve, and each of its minima with whether its mode is local."""
    model, folds = strip_model(channel, action), _mesh(channel)[1]
    first, size = min(channel.h, channel.b1) / 4, max(channel.h, channel.b2)
    # Far beyond any member's slenderness, rounding swamps the small stiffness that is left.
    last = max(4 * size, min(60 * size, 2000 * first))
    lengths = np.geomspace(first, last, round(_LENGTHS_PER_DECADE * math.log10(last / first)))
    stresses = model.factors(lengths)
    minima = []
    for i in np.flatnonzero((stresses[1:-1] < stresses[:-2]) & (stresses[1:-1] <= stresses[2:])) + 1:
        before, at, after = np.log(stresses[i - 1 : i + 2])
        vertex = (before - after) / (2 * (before - 2 * at + after))
        length = float(lengths[i] * (lengths[1] / lengths[0]) ** vertex)
        stress, mode = model.mode(length, stresses[i])
        is_local = np.hypot(*_in_plane(mode)[folds].T).max() < _STILL_FOLDS
        minima.append((CriticalPoint(stress, length, True), bool(is_local)))
    return lengths, stresses, minima


def _no_minimum(channel: Channel, action: str, local: bool, length: float) -> Notice:
    section, state = channel.name, STATES[action].lower()
    if local:
        message = phrase(
            "{section}, {state}: the signature curve has no local minimum, so it is read at {length:.0f} mm, "
            "the half-wavelength of the widest compressed plate.",
            section=section,
            state=state,
            length=length,
        )
        return Notice("no_local_minimum", message, "", section)
    message = phrase(
        "{section}, {state}: the signature curve has no distortional minimum, so it is read at {length:.0f} "
        "mm, the half-wavelength of the stiffener model.",
        section=section,
        state=state,
        length=length,
    )
    return Notice("no_distortional_minimum", message, "", section)


def read_curve(
    channel: Channel, action: str, stiffener_half_wavelengths: tuple[float, ...]
) -> SignatureCurve:
    """The curve with its two values. The half-wavelengths are the spring model's, one for each stiffener."""
    lengths, stresses, minima = _scan(channel, action)
    notices = []

    def pick(local: bool, estimates: tuple[float, ...]) -> CriticalPoint:
        # Without a stiffener, every minimum is a plate's own.
        found = [point for point, is_local in minima if is_local == local or not stiffener_half_wavelengths]
        if not found:
            model = strip_model(channel, action)
            found = [CriticalPoint(model.mode(length)[0], length, False) for length in estimates]
        point = min(found, key=lambda candidate: candidate.stress)
        if not point.is_minimum:
            notices.append(_no_minimum(channel, action, local, point.half_wavelength))
        return point

    local = pick(True, (_plate_half_wavelength(channel, action),))
    distortional = None
    if stiffener_half_wavelengths:
        distortional = pick(False, stiffener_half_wavelengths)
    return SignatureCurve(
        action, tuple(lengths.tolist()), tuple(stresses.tolist()), local, distortional, tuple(notices)
    )


def _plate_half_wavelength(channel: Channel, action: str) -> float:
    """A hinged plate buckles in square waves under compression, and in waves of ⅔ its width under bending."""
    web, flange = channel.h - channel.t_nom, channel.b2 - channel.t_nom
    if action == "minor_lips":
        return flange
    return max(flange, 2 / 3 * web if action.startswith("major") else web)
