"""The lever rule: roof loads become forces at the purlins, with their sum and their moment kept."""

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.errors import GeometryError
from dimtruss.loads.cases import LoadCase
from dimtruss.messages import phrase
from dimtruss.project.geometry import Point


def purlin_forces(cases: tuple[LoadCase, ...], corners: tuple[Point, ...], at: tuple[float, ...]) -> Floats:
    """Cases × purlins × (x, y), in N. Roofing beyond the outer purlins is a cantilever from the last two."""
    forces = np.zeros((len(cases), len(at), 2))
    table = np.array([(index, *strip[:5]) for index, case in enumerate(cases) for strip in case.strips])
    if not len(table):
        return forces
    purlins, order = np.unique(at, return_index=True)
    if len(purlins) < 2:
        raise GeometryError(
            "geometry.purlins_x_mm",
            phrase("roof loads need two or more purlins to reach the truss"),
            phrase("Add purlins."),
        )
    case, start, end, qx, qy, end_qy = table.T
    xs, ys = np.array(corners).T

    # Between two cuts every case is linear and lies in one bay: qx, and qy = a + b·x.
    cuts = np.unique(np.concatenate([start, end, purlins]))
    rate = (end_qy - qy) / (end - start)
    terms = np.column_stack([qx, qy - rate * start, rate])
    changes = np.zeros((len(cases), len(cuts), 3))
    rows = case.astype(np.intp)
    np.add.at(changes, (rows, cuts.searchsorted(start)), terms)
    np.subtract.at(changes, (rows, cuts.searchsorted(end)), terms)
    level, a, b = changes.cumsum(axis=1)[:, :-1].transpose(2, 0, 1)

    length, middle = np.diff(cuts), (cuts[:-1] + cuts[1:]) / 2
    bay = np.clip(purlins.searchsorted(middle) - 1, 0, len(purlins) - 2)
    width = np.diff(purlins)[bay]
    share = (middle - purlins[bay]) / width
    heights = np.interp(purlins, xs, ys)
    # Not zero where a bay spans a corner: the horizontal load then acts off the line between its purlins.
    lift = np.interp(middle, xs, ys) - heights[bay] - share * np.diff(heights)[bay]

    whole = np.stack([level * length, (a + b * middle) * length], axis=-1)
    right = whole * share[:, None]
    right[..., 1] += (b * length**3 / 12 - whole[..., 0] * lift) / width
    bays, firsts = np.unique(bay, return_index=True)
    forces[:, order[bays]] += np.add.reduceat(whole - right, firsts, axis=1)
    forces[:, order[bays + 1]] += np.add.reduceat(right, firsts, axis=1)
    return forces
