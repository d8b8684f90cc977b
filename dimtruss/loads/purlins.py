"""The lever rule: roof loads become forces at the purlins, with their sum and their moment kept."""

from itertools import chain, islice

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.errors import GeometryError
from dimtruss.loads.cases import LoadCase
from dimtruss.messages import phrase
from dimtruss.project.geometry import Point


def purlin_forces(cases: tuple[LoadCase, ...], corners: tuple[Point, ...], at: tuple[float, ...]) -> Floats:
    """Cases × purlins × (x, y), in N. Roofing beyond the outer purlins is a cantilever from the last two."""
    forces = np.zeros((len(cases), len(at), 2))
    strips = [strip for case in cases for strip in case.strips]
    if not strips:
        return forces
    # Of purlins at one place, the first takes the load.
    first_at = {x: number for number, x in reversed(list(enumerate(at)))}
    places = sorted(first_at)
    if len(places) < 2:
        raise GeometryError(
            "geometry.purlins_x_mm",
            phrase("roof loads need two or more purlins to reach the truss"),
            phrase("Add purlins."),
        )
    starts, ends, *sizes = islice(zip(*strips, strict=True), 5)
    table = np.fromiter(chain(starts, ends, *sizes), float).reshape(5, -1)
    start, end, qx, qy, end_qy = table
    case = np.arange(len(cases)).repeat([len(own.strips) for own in cases])
    purlins, (xs, ys) = np.array(places), np.array(corners).T

    # Between two cuts every case is linear and lies in one bay: qx, and qy = a + b·x.
    cuts = np.array(sorted({*starts, *ends, *places}))
    rate = (end_qy - qy) / (end - start)
    cells = (case * len(cuts) + cuts.searchsorted(table[:2])).ravel()
    terms = np.array([qx, qy - rate * start, rate])
    # Each term begins at its strip's start, and is taken off again at its end.
    changes = [
        np.bincount(cells, own, len(cases) * len(cuts)) for own in np.concatenate([terms, -terms], axis=1)
    ]
    level, a, b = np.concatenate(changes).reshape(3, len(cases), -1).cumsum(axis=2)[:, :, :-1]

    length, middle = cuts[1:] - cuts[:-1], (cuts[:-1] + cuts[1:]) / 2
    bay = purlins[1:-1].searchsorted(cuts[:-1], side="right")
    width = (purlins[1:] - purlins[:-1])[bay]
    share = (middle - purlins[bay]) / width
    heights = np.interp(purlins, xs, ys)
    # Not zero where a bay spans a corner: the horizontal load then acts off the line between its purlins.
    lift = np.interp(middle, xs, ys) - heights[bay] - share * (heights[1:] - heights[:-1])[bay]

    whole = np.array([level, a + b * middle]) * length
    right = whole * share
    right[1] += (b * (length**3 / 12) - whole[0] * lift) / width
    # Each purlin is a cut, so every bay has some of those stretches.
    firsts = bay.searchsorted(np.arange(len(places) - 1))
    shared = np.zeros((2, len(cases), len(places)))
    shared[:, :, :-1] = np.add.reduceat(whole - right, firsts, axis=2)
    shared[:, :, 1:] += np.add.reduceat(right, firsts, axis=2)
    forces[:, [first_at[x] for x in places]] = shared.transpose(1, 2, 0)
    return forces
