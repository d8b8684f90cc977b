"""Straight lines as an array of shape (lines, 2 ends, 2 coordinates), in mm, and how they meet."""

import numpy as np

from dimtruss.arrays import Floats

GAP_MM = 60.0
"""A line that stops this far short of another still meets it."""
OVERSHOOT_MM = 300.0
"""A line that runs this far past another still ends on it."""
SAME_PLACE_MM = 30.0
STRAIGHT_MM = 8.0


def lengths(lines: Floats) -> Floats:
    return np.asarray(np.hypot(*(lines[..., 1, :] - lines[..., 0, :]).T))


def local(points: Floats, line: Floats) -> tuple[Floats, Floats]:
    """How far each point lies along the line from its start, and how far to its left."""
    dx, dy = (line[1] - line[0]) / lengths(line)
    x, y = points[..., 0] - line[0, 0], points[..., 1] - line[0, 1]
    return x * dx + y * dy, y * dx - x * dy


def lie_on(points: Floats, line: Floats) -> Floats:
    """1 for each point that is on the line, within drawing slips, and 0 for the others."""
    along, aside = local(points, line)
    within = (along > -OVERSHOOT_MM) & (along < lengths(line) + OVERSHOOT_MM)
    return (within & (np.abs(aside) <= SAME_PLACE_MM)).astype(float)


def crossings(lines: Floats, line: Floats) -> tuple[Floats, Floats]:
    """Where each of `lines`, prolonged, crosses `line`: the distance along `line`, and along itself.

    Both are NaN for lines that are nearly parallel.
    """
    along, aside = local(lines, line)
    own = lengths(lines)
    rise = aside[:, 0] - aside[:, 1]
    share = aside[:, 0] / np.where(np.abs(rise) > 0.01 * own, rise, np.nan)
    return along[:, 0] + share * (along[:, 1] - along[:, 0]), share * own


def ends_there(lines: Floats, own: Floats) -> Floats:
    """Which end of each line, 0 or 1, lies at the distance `own` along it. NaN where neither does."""
    length = lengths(lines)
    past = np.minimum(own, length - own)
    near = (past >= -GAP_MM) & (past <= np.minimum(OVERSHOOT_MM, length / 3))
    return np.where(near, own > length / 2, np.nan)


def merged(lines: Floats) -> Floats:
    """Pieces, overlaps and duplicates joined into whole straight lines, each running to the right."""
    lines = lines[np.argsort(-lengths(lines), kind="stable")]
    free = np.ones(len(lines), dtype=bool)
    whole = []
    for index, line in enumerate(lines):
        if not free[index]:
            continue
        free[index] = False
        points, grown = line, True
        while grown:
            along, aside = local(lines, line)
            start, end = along.min(axis=1), along.max(axis=1)
            touching = free & (end > -GAP_MM) & (start < lengths(line) + GAP_MM)
            grown = False
            for other in np.flatnonzero(touching & (np.abs(aside).max(axis=1) < 4 * STRAIGHT_MM)):
                union = np.vstack([points, lines[other]])
                reach = local(union, line)[0]
                longer = union[[reach.argmin(), reach.argmax()]]
                if np.abs(local(union, longer)[1]).max() <= STRAIGHT_MM:
                    points, line, grown, free[other] = union, longer, True, False
        whole.append(line if line[0, 0] <= line[1, 0] else line[::-1])
    return np.array(whole)


def simplified(points: Floats, slip: float) -> Floats:
    """A polyline without the corners that are only drawing slips (Douglas and Peucker)."""
    kept, stretches = {0, len(points) - 1}, [(0, len(points) - 1)]
    while stretches:
        first, last = stretches.pop()
        aside = np.abs(local(points[first:last], points[[first, last]])[1])
        if aside.max() > slip:
            corner = first + int(aside.argmax())
            kept.add(corner)
            stretches += [(first, corner), (corner, last)]
    return points[sorted(kept)]
