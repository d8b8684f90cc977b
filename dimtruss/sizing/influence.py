"""How a trial's frame answers to another kind of brace, without being solved again.

A brace has three deformations: its curvature at the foot and at the head, and its strain. To each belongs a
load on its nodes: a moment at the foot, one at the head, and a pull between them. A stiffer brace acts as
such loads on the frame as it was, and so does its force across a longer offset.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from dimtruss.analysis.frame import FrameLoads
from dimtruss.analysis.solution import mix_cases
from dimtruss.analysis.solver import solve
from dimtruss.arrays import Floats
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.eurocode.material import E
from dimtruss.sizing.space import SearchSpace
from dimtruss.sizing.turning import end_curvatures
from dimtruss.truss.parts import BraceType


class KindSizes(NamedTuple):
    """Of whole braces; each is kinds × 1."""

    ei: Floats
    """0 if it is pinned."""
    ea: Floats
    half_width: Floats
    overrun: Floats
    """How far it runs past the chord's axis."""


@lru_cache(maxsize=128)
def sizes_of(kinds: tuple[BraceType, ...]) -> KindSizes:
    rows = [
        (
            E * kind.count * kind.section.i_z * (kind.bolts > 1),
            E * kind.count * kind.section.area,
            kind.half_width,
            kind.bolt_reach + kind.end_distance,
        )
        for kind in kinds
    ]
    return KindSizes(*np.array(rows).T[:, :, None])


class Response(NamedTuple):
    """If each brace alone were of each kind. Both are 3 × kinds × braces × combinations."""

    deformations: Floats
    loads: Floats


class Influence:
    def __init__(self, space: SearchSpace, analysed: AnalysedTruss) -> None:
        analysis, braces, weights = analysed.analysis, analysed.truss.braces, analysed.ultimate.weights
        frame, first, count = analysis.solution.frame, analysis.chord_elements, len(braces)
        self._analysed, self._arms = analysed, space.arms
        self._moving = {
            frame.ends[first + brace, end]: brace for brace, end in np.argwhere(space.arms).tolist()
        }
        self.sizes = sizes_of.__wrapped__(tuple(brace.type for brace in braces))
        self._cos, self._sin = abs(analysis.solution.direction[first:]).T[:, :, None]
        (feet, heads), each = frame.ends[first:].T, np.arange(count)
        nodal = np.zeros((3, count, len(frame.nodes), 3))
        # The senses are those in which a brace's own deformations load its nodes.
        nodal[0, each, feet, 2], nodal[1, each, heads, 2] = 1, -1
        nodal[2, each, feet, :2] = analysis.solution.direction[first:]
        nodal[2, each, heads, :2] = -analysis.solution.direction[first:]
        unit = solve(
            frame, FrameLoads(nodal.reshape(3 * count, -1, 3), np.zeros((3 * count, len(frame.ends), 2)))
        )
        strains = unit.forces[0, first:] / self.sizes.ea
        self.on_braces = np.stack([*end_curvatures(unit, first, None), strains]).reshape(3, count, 3, count)
        """Deformations × braces, under a unit of loads × braces."""
        axial, shear, moment = unit.forces[:3, :first] / 2
        in_chords = np.stack([axial, shear, moment, moment + shear * unit.length[:first, None]])
        self.on_chords = in_chords.reshape(4, first, 3, count)
        """Likewise (N, V, M at the start, M at the end) × chord elements, in one channel."""
        strains = mix_cases(analysis.with_pulls.forces[0, first:], weights) / self.sizes.ea
        self.deformations = np.stack([*end_curvatures(analysis.with_pulls, first, weights), strains])
        """3 × braces × combinations, as they are."""
        self._own = self.on_braces[:, each, :, each].transpose(1, 2, 0)[..., None]

    def further(self, kinds: KindSizes) -> Floats:
        """Kinds × braces × 1. A longer row of bolts or a wider section needs this much more offset."""
        overrun, width = (
            kinds.overrun[:, None] - self.sizes.overrun,
            kinds.half_width[:, None] - self.sizes.half_width,
        )
        return np.asarray(overrun * self._cos + width * self._sin)

    def shifts(self, elements: list[int]) -> Iterator[tuple[int, int, Floats]]:
        """A further offset moves a panel's end along its moments.

        Gives which end, the brace that moves it, and the moment per mm in each combination.
        """
        ends, forces = self._analysed.analysis.solution.frame.ends, self._analysed.forces
        first, last = elements[0], elements[-1]
        for end, (node, per_mm) in enumerate(
            ((ends[first, 0], forces.v0[first]), (ends[last, 1], -forces.v1[last]))
        ):
            if node in self._moving:
                yield end, self._moving[node], per_mm

    def shorter(self, kinds: KindSizes) -> Floats:
        """Likewise, what that takes off its length."""
        return np.asarray(self.further(kinds) * self._cos * np.count_nonzero(self._arms, axis=1)[:, None])

    def response(self, kinds: KindSizes, deformations: Floats) -> Response:
        """`deformations` are its own in some combinations, which may differ from brace to brace."""
        own, further = self._own, self.further(kinds)
        couples = [further * (arm[:, None] * self.sizes.ea * deformations[2]) for arm in self._arms.T]
        ea, ei = kinds.ea[:, None] - self.sizes.ea, kinds.ei[:, None] - self.sizes.ei
        # Its bending does little to its strain, so that is found first.
        foot, head, strain = (
            deformations[i] + own[i, 0] * couples[0] + own[i, 1] * couples[1] for i in range(3)
        )
        strain = strain / (1 - own[2, 2] * ea)
        pull = ea * strain
        foot, head = foot + own[0, 2] * pull, head + own[1, 2] * pull
        a, b, c, d = 1 - own[0, 0] * ei, -own[0, 1] * ei, -own[1, 0] * ei, 1 - own[1, 1] * ei
        determinant = a * d - b * c
        foot, head = (d * foot - b * head) / determinant, (a * head - c * foot) / determinant
        return Response(
            np.stack([foot, head, strain]), np.stack([couples[0] + ei * foot, couples[1] + ei * head, pull])
        )
