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
    start, end, qx, qy, end_qy = np.fromiter(chain(starts, ends, *sizes), float).reshape(5, -1)

    # Between two cuts every case is linear and lies in one bay: qx, and qy = a + b·x.
    cuts, purlins = np.array(sorted({*starts, *ends, *places})), np.array(places)
    terms = [qx, qy]
    if has_drift := sizes[1] != sizes[2]:
        rate = (end_qy - qy) / (end - start)
        terms = [qx, qy - rate * start, rate]
    length, middle = cuts[1:] - cuts[:-1], (cuts[:-1] + cuts[1:]) / 2
    # Each term begins at its strip's start, and is taken off again at its end.
    rows = np.arange(len(terms) * len(cases)).repeat([len(case.strips) for case in cases] * len(terms))
    cells, values = rows.reshape(len(terms), -1) * len(cuts), np.concatenate(terms)
    size = len(terms) * len(cases) * len(cuts)
    begun, ended = (np.bincount((cells + cuts.searchsorted(x)).ravel(), values, size) for x in (start, end))
    sums = (begun - ended).reshape(len(terms), len(cases), -1).cumsum(axis=2)[:, :, :-1] * length

    bay = purlins[1:-1].searchsorted(cuts[:-1], side="right")
    width = (purlins[1:] - purlins[:-1])[bay]
    share = (middle - purlins[bay]) / width
    whole = sums[:2]
    if has_drift:
        whole[1] += sums[2] * middle
    right = whole * share
    if has_drift:
        right[1] += sums[2] * length**2 / 12 / width
    if not all(x in first_at for x, _ in corners):
        # Where a bay spans a corner, the horizontal load acts off the line between its purlins.
        xs, ys = np.array(corners).T
        heights = np.interp(purlins, xs, ys)
        lift = np.interp(middle, xs, ys) - heights[bay] - share * (heights[1:] - heights[:-1])[bay]
        right[1] -= whole[0] * lift / width
    # Each purlin is a cut, so every bay has some of those stretches.
    firsts = bay.searchsorted(np.arange(len(places) - 1))
    shared = np.zeros((2, len(cases), len(places)))
    shared[:, :, :-1] = np.add.reduceat(whole - right, firsts, axis=2)
    shared[:, :, 1:] += np.add.reduceat(right, firsts, axis=2)
    forces[:, [first_at[x] for x in places]] = shared.transpose(1, 2, 0)
    return forces
