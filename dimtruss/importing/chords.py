"""Finds the two chords among a drawing's lines, and the braces between them.

A chord is a smooth run of lines on which many others end. Of all such runs, the truss's are the two
with the most diagonals between them, which tells them from frames, grids and dimension lines.
"""

import math
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.importing.lines import (
    GAP_MM,
    OVERSHOOT_MM,
    SAME_PLACE_MM,
    STRAIGHT_MM,
    crossings,
    ends_there,
    lengths,
    lie_on,
    local,
    merged,
    simplified,
)
from dimtruss.truss.soundness import LEAST_DEPTH_MM

STEEPEST_CHORD = math.radians(60)
SHARPEST_BEND = math.radians(35)
MOST_RUNS = 60


@dataclass(frozen=True, eq=False)
class Outline:
    top: Floats
    bottom: Floats
    """The corners of each chord, from left to right."""
    braces: Floats
    """For each brace its x on the top chord and on the bottom one. A brace may be listed twice."""

    def brace_lines(self) -> Floats:
        ys = [
            np.interp(xs, *chord.T) for xs, chord in zip(self.braces.T, (self.top, self.bottom), strict=True)
        ]
        return np.stack([self.braces, np.transpose(ys)], axis=-1)


def find_outline(lines: Floats) -> Outline | None:
    whole = merged(lines)
    # A post that was merged with the column below it is still found among the lines as drawn.
    candidates = np.vstack([whole, lines])
    runs = [(run, _ends_on(run, candidates)) for run in _runs(whole)]
    best, most = None, (0, 0)
    for (one, on_one), (other, on_other) in combinations(runs, 2):
        braces = np.vstack([np.column_stack([on_one[:, end], on_other[:, 1 - end]]) for end in (0, 1)])
        braces = braces[np.isfinite(braces).all(axis=1)]
        if len(braces) < max(2, most[0]):
            continue
        rise = np.interp(braces[:, 0], *one.T) - np.interp(braces[:, 1], *other.T)
        upright = np.median(rise) > 0
        braces = braces[(rise if upright else -rise) > LEAST_DEPTH_MM]
        apart = np.unique(np.round(braces / GAP_MM), axis=0)
        score = (int((np.abs(apart[:, 0] - apart[:, 1]) > 2).sum()), len(apart))
        if score[0] and score[1] >= 2 and score > most:
            most = score
            best = Outline(one, other, braces) if upright else Outline(other, one, braces[:, ::-1])
    return best


def _ends_on(run: Floats, lines: Floats) -> Floats:
    """For each end of each line, the x at which it meets the run; NaN where it does not."""
    found = np.full((len(lines), 2), np.nan)
    misses = np.full((len(lines), 2), np.inf)
    for piece in map(np.array, pairwise(run)):
        along, own = crossings(lines, piece)
        length = lengths(piece)
        miss = np.maximum(-along, along - length)
        ends = ends_there(lines, own)
        for end in (0, 1):
            better = (ends == end) & (miss <= GAP_MM) & (miss < misses[:, end])
            found[better, end] = piece[0, 0] + (piece[1, 0] - piece[0, 0]) * along[better] / length
            misses[better, end] = miss[better]
    return found


def _runs(whole: Floats) -> list[Floats]:
    """The likeliest chords first, as polylines. No two share a line."""
    angles = np.arctan2(*(whole[:, 1] - whole[:, 0]).T[::-1])
    order = [i for i in np.argsort(whole[:, 1, 0], kind="stable") if abs(angles[i]) < STEEPEST_CHORD]
    flat, angles = whole[order], angles[order]
    contacts = [_contacts(line, whole) for line in flat]
    worth = np.array(contacts) + lengths(flat) * 1e-5
    links: list[list[tuple[int, float, Floats]]] = []
    for index, line in enumerate(flat):
        links.append([])
        reach = flat[:index, 1, 0] > line[0, 0] - GAP_MM
        near = np.hypot(*(flat[:index, 1] - line[0]).T) < 2 * OVERSHOOT_MM
        overlapping = lie_on(flat[:index, 1], line) > 0
        for before in map(
            int, np.flatnonzero(reach & (near | overlapping) & (flat[:index, 0, 0] < line[0, 0]))
        ):
            gain = 1 - abs(angles[index] - angles[before]) / SHARPEST_BEND
            # A steep ridge is a sharp bend between two lines that both carry braces.
            joins = gain > 0 or (contacts[index] and contacts[before])
            if joins and (corner := _corner(flat[before], line)) is not None:
                links[index].append((before, max(gain, 0.0), corner))

    runs: list[Floats] = []
    free = set(range(len(flat)))
    while free and len(runs) < MOST_RUNS:
        best: dict[int, tuple[float, int | None, Floats]] = {}
        for index in sorted(free):
            options = [(best[i][0] + gain, i, corner) for i, gain, corner in links[index] if i in free]
            score, previous, start = max(
                [(0.0, None, flat[index, 0]), *options], key=lambda option: option[0]
            )
            best[index] = score + worth[index], previous, start
        last = max(best, key=lambda index: best[index][0])
        corners = [flat[last, 1]]
        at: int | None = last
        slip = STRAIGHT_MM
        while at is not None:
            free.remove(at)
            piece = flat[at]
            _, at, start = best[at]
            if at is not None:
                # How badly the pieces miss each other shows how small a bend can still be meant.
                slip = max(slip, min(SAME_PLACE_MM, 2 * abs(float(local(flat[at, 1], piece)[1]))))
            if start[0] < corners[-1][0] - 1:
                corners.append(start)
        if len(corners) > 1:
            runs.append(simplified(np.array(corners[::-1]), slip))
    return runs


def _contacts(line: Floats, lines: Floats) -> int:
    """How many lines end on this one, away from its own ends."""
    along, own = crossings(lines, line)
    inside = (along > OVERSHOOT_MM) & (along < lengths(line) - OVERSHOOT_MM)
    return int((inside & np.isfinite(ends_there(lines, own))).sum())


def _corner(left: Floats, right: Floats) -> Floats | None:
    """Where one line hands over to the next, if it does."""
    (along,), own = crossings(right[None], left)
    length = lengths(left)
    gap = math.dist(left[1], right[0])
    # Where nearly parallel lines cross says little, so ends that meet are trusted more.
    if (
        gap > SAME_PLACE_MM / 2
        and -GAP_MM <= length - along <= OVERSHOOT_MM
        and ends_there(right[None], own)[0] == 0
    ):
        return np.asarray(left[0] + (left[1] - left[0]) * along / length)
    if gap <= GAP_MM:
        return np.asarray((left[1] + right[0]) / 2)
    overlap = right[0, 0] < left[1, 0] and lie_on(right[0], left) and lie_on(left[1], right)
    return np.asarray(left[1]) if overlap else None
