"""How the braces' moments follow the chords' sections: a stiffer chord turns their ends less."""

from __future__ import annotations

from dataclasses import dataclass, replace

from typing import NamedTuple
import numpy as np
from dimtruss.analysis.frame import FrameLoads
from dimtruss.analysis.truss_frame import TrussAnalysis

from dimtruss.analysis.solution import Solution, mix_cases
from dimtruss.analysis.solver import solve
from dimtruss.arrays import Floats
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.sections import SectionProperties
from dimtruss.sizing.space import SearchSpace

SENSES = np.array([1.0, -1.0])
"""A brace's curvature at its foot and at its head turns the node these ways."""
_PROBE = 1.5
# Where two causes of a small moment cancel, the measured exponent means nothing.
_EXPONENTS = (-0.3, 1.0)


def end_curvatures(solution: Solution, first_brace: int, weights: Floats | None) -> tuple[Floats, Floats]:
    """Braces × scenarios, at the feet and at the heads, as if each were rigidly joined. None gives the cases."""
    own = slice(first_brace, None)
    foot, head = (solution.displacements[nodes] for nodes in solution.frame.ends[own].T)
    if weights is not None:
        foot, head = mix_cases(foot, weights), mix_cases(head, weights)
    (ux, uy), length = solution.direction[own].T[:, :, None], solution.length[own, None]
    sway = ((head[:, 1] - foot[:, 1]) * ux - (head[:, 0] - foot[:, 0]) * uy) / length
    turns = foot[:, 2] - sway, head[:, 2] - sway
    return -(4 * turns[0] + 2 * turns[1]) / length, (2 * turns[0] + 4 * turns[1]) / length


class Influence(NamedTuple):
    """Of a unit moment on the node at each brace's end. The ends are numbered foot, head, foot, head, …"""

    curvatures: Floats
    """Ends × ends."""
    chord_moments: Floats
    """Chord elements × (start, end) × ends, in one channel."""


def influence_of(analysis: TrussAnalysis) -> Influence:
    frame, first = analysis.solution.frame, analysis.chord_elements
    nodes = frame.ends[first:].ravel()
    moments = np.zeros((len(nodes), len(frame.nodes), 3))
    moments[range(len(nodes)), nodes, 2] = 1
    unit = solve(frame, FrameLoads(moments, np.zeros((len(nodes), len(frame.ends), 2))))
    _, shear, moment = unit.forces[:3, :first]
    at_ends = np.stack([moment, moment + shear * unit.length[:first, None]], axis=1)
    return Influence(by_end(end_curvatures(unit, first, None)), at_ends / 2)


def by_end(curvatures: tuple[Floats, Floats]) -> Floats:
    return np.stack(curvatures, axis=1).reshape(2 * len(curvatures[0]), -1)


@dataclass(frozen=True, eq=False)
class Turning:
    """Chord groups × brace groups: a brace's moment goes as each chord's I^−by_inertia · A^−by_area."""

    by_inertia: Floats
    by_area: Floats

    def log_ratio(self, group: int, before: SectionProperties, after: SectionProperties) -> Floats:
        """Of each brace group's moment."""
        bending = self.by_inertia[group] * np.log(before.i_y / after.i_y)
        return np.asarray(bending + self.by_area[group] * np.log(before.area / after.area))


def turning_of(space: SearchSpace, analysed: AnalysedTruss) -> Turning:
    """Measured by solving the frame again with each chord group stiffer."""
    analysis, frame = analysed.analysis, analysed.analysis.solution.frame

    def largest(solution: Solution) -> Floats:
        ends = end_curvatures(solution, analysis.chord_elements, analysed.ultimate.factors)
        return space.by_brace_group(abs(np.hstack(ends)).max(axis=1)) + 1e-12

    before = largest(analysis.solution)
    chords = analysis.parts[: analysis.chord_elements]
    groups = np.array([space.groups_of_part[part.id][0] for part in chords] + [-1] * len(space.truss.braces))
    exponents = []
    for group in range(len(space.chord_groups)):
        factor = np.where(groups == group, _PROBE, 1.0)
        probes = replace(frame, ei=frame.ei * factor), replace(frame, ea=frame.ea * factor)
        after = np.array([largest(solve(probe, analysis.solution.loads)) for probe in probes])
        exponents.append(np.log(before / after) / np.log(_PROBE))
    by_inertia, by_area = np.clip(exponents, *_EXPONENTS).transpose(1, 0, 2)
    return Turning(by_inertia, by_area)
