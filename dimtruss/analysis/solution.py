"""The forces and movements of a solved frame, at its nodes and inside its elements."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from dimtruss.analysis.frame import Frame, FrameLoads
from dimtruss.arrays import Floats, Ints

# OpenBLAS shares a larger product among threads, and on a busy machine waits for them many times as long.
ONE_THREAD = 2**18  # multiplications
_ELEMENTS_AT_A_TIME = 256
# Strain and curvature integrated from the straight line between the ends: no end rotation is needed.
# At a fraction r of the length, the factors of 1, r, r², r³ and r⁴ in the shape that is given by:
_SHAPES = np.array(
    [
        [1, -1, 0, 0, 0],  # the start's movement
        [0, 1, 0, 0, 0],  # the end's
        [0, -1 / 6, 0, 1 / 6, 0],  # V0·L³/EI
        [0, -1 / 2, 1 / 2, 0, 0],  # M0·L²/EI
        [0, 1 / 2, -1 / 2, 0, 0],  # qx·L²/EA
        [0, -1 / 24, 0, 0, 1 / 24],  # qy·L⁴/EI
    ]
).T


def mix_cases(values: Floats, weights: Floats, out: Floats | None = None) -> Floats:
    """`values` (..., c) @ `weights` (c, k), in pieces small enough to stay on one thread.

    `out` takes the result, with one row for each row of `values`.
    """
    rows = values.reshape(math.prod(values.shape[:-1]), len(weights))
    mixed = np.empty((len(rows), weights.shape[1])) if out is None else out
    step = max(ONE_THREAD // max(weights.size, 1), 8)
    for first in range(0, len(rows), step):
        np.matmul(rows[first : first + step], weights, out=mixed[first : first + step])
    return mixed.reshape(*values.shape[:-1], weights.shape[1])


@dataclass(frozen=True, eq=False)
class Solution:
    """e elements and n nodes under c cases.

    Local x runs from an element's start to its end, and local y is a quarter turn anticlockwise from it.
    N is positive in tension, M is positive when it stretches the local −y side, and V = dM/dx:

        N(x) = N0 − qx·x      V(x) = V0 + qy·x      M(x) = M0 + V0·x + qy·x²/2

    `fractions` are places along the elements from 0 to 1: (p,) for all alike, or one row for each.
    """

    frame: Frame  # split at the loads; the original nodes keep their numbers
    loads: FrameLoads  # on the split frame: nodal and uniform only
    member: Ints  # (e,) the parent member
    start: Floats  # (e,) mm along the parent
    length: Floats  # (e,)
    direction: Floats  # (e, 2)
    forces: Floats  # (5, e, c) N0, V0, M0, qx, qy
    displacements: Floats  # (n, 3, c); the rotation is zero where every member end is released
    reactions: Floats  # (n, 3, c) on the frame; zero where free

    def combined(self, factors: ArrayLike) -> "Solution":
        """The solution for k combinations, from `factors` (k, c)."""
        weights = np.ascontiguousarray(np.transpose(factors), dtype=np.float64)
        loads = (values.transpose(1, 2, 0) for values in (self.loads.nodal, self.loads.uniform))
        parts = (*loads, self.forces, self.displacements, self.reactions)
        counts = [math.prod(part.shape[:-1]) for part in parts]
        rows = [part.reshape(count, len(weights)) for part, count in zip(parts, counts, strict=True)]
        # One block, which the allocator keeps for the next call. It would hand five back to the system, and
        # fetching their pages again takes longer than the product.
        mixed = np.split(mix_cases(np.concatenate(rows), weights), np.cumsum(counts[:-1]))
        nodal, uniform, forces, displacements, reactions = (
            values.reshape(*part.shape[:-1], weights.shape[1])
            for values, part in zip(mixed, parts, strict=True)
        )
        return replace(
            self,
            loads=FrameLoads(nodal.transpose(2, 0, 1), uniform.transpose(2, 0, 1)),
            forces=forces,
            displacements=displacements,
            reactions=reactions,
        )

    def mixed(self, weights: Floats) -> "Solution":
        """Its results for `weights` (c, k). Unlike `combined`, it leaves `loads` as they are."""
        return replace(
            self,
            forces=mix_cases(self.forces, weights),
            displacements=mix_cases(self.displacements, weights),
            reactions=mix_cases(self.reactions, weights),
        )

    def first(self, cases: int) -> "Solution":
        """Its first cases, in the same memory."""
        return replace(
            self,
            forces=self.forces[..., :cases],
            displacements=self.displacements[..., :cases],
            reactions=self.reactions[..., :cases],
        )

    def vertical_deflections(self, fractions: Floats, count: int) -> Floats:
        """(e, p, c) of the first `count` elements."""
        moved = np.empty((count, len(fractions), self.forces.shape[2]))
        for start in range(0, count, _ELEMENTS_AT_A_TIME):
            elements = np.arange(start, min(start + _ELEMENTS_AT_A_TIME, count))
            moved[elements] = self._moved(fractions, elements, axis=1)
        return moved

    def internal_forces(self, fractions: ArrayLike) -> Floats:
        """(3, e, p, c) N, V and M."""
        x = (self.length[:, None] * np.asarray(fractions, dtype=np.float64))[:, :, None]
        n, v, m, qx, qy = self.forces[:, :, None]
        return np.stack([n - qx * x, v + qy * x, m + (v + qy * (x / 2)) * x])

    def deflections(self, fractions: ArrayLike, elements: ArrayLike | None = None) -> Floats:
        """(2, e, p, c) global ux and uy, of all elements or of those that `elements` picks."""
        pick = np.arange(len(self.length)) if elements is None else np.asarray(elements)
        return np.stack([self._moved(fractions, pick, axis) for axis in (0, 1)])

    def _moved(self, fractions: ArrayLike, pick: Ints, axis: int) -> Floats:
        """(e, p, c) along x, which is axis 0, or along y."""
        shapes = np.asarray(fractions, dtype=np.float64)[..., None] ** np.arange(5) @ _SHAPES
        length, (cos, sin) = self.length[pick], self.direction.take(pick, axis=0).T
        along, across = (sin, cos) if axis else (cos, -sin)
        squared = length * length
        bend = across * squared / self.frame.ei[pick]
        scales = np.array([bend * length, bend, along * squared / self.frame.ea[pick], bend * squared])
        amounts = np.empty((6, len(length), self.forces.shape[2]))
        amounts[:2] = self.displacements[:, axis].take(self.frame.ends.take(pick, axis=0).T, axis=0)
        np.multiply(self.forces[1:].take(pick, axis=1), scales[:, :, None], out=amounts[2:])
        return np.asarray(shapes @ amounts.transpose(1, 0, 2))

    def extreme_moment(self) -> Floats:
        """(e, c) the moment of largest size in each element, with its sign: at an end or where V = 0."""
        _, v, m, _, qy = self.forces
        length = self.length[:, None]
        v_end = v + qy * length
        m_end = m + (v + v_end) * (length / 2)
        peak = m - np.divide(v * v, 2 * qy, out=np.zeros_like(m), where=v * v_end < 0)
        larger = np.where(np.abs(m_end) > np.abs(peak), m_end, peak)
        return np.asarray(np.where(np.abs(m) > np.abs(larger), m, larger))
