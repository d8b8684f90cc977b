"""How the braces' moments follow the chords' sections: a stiffer chord turns their ends less."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from dimtruss.analysis.solution import Solution, mix_cases
from dimtruss.analysis.solver import solve
from dimtruss.arrays import Floats
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.sections import SectionProperties
from dimtruss.sizing.space import SearchSpace

_PROBE = 1.5
# Where two causes of a small moment cancel, the measured exponent means nothing.
_EXPONENTS = (-0.3, 1.0)


def end_curvatures(solution: Solution, first_brace: int, weights: Floats | None) -> tuple[Floats, Floats]:
    """Braces × scenarios, at the feet and at the heads, as if each were rigidly joined.

    Without `weights`, the scenarios are the cases.
    """
    own = slice(first_brace, None)
    foot, head = (solution.displacements[nodes] for nodes in solution.frame.ends[own].T)
    if weights is not None:
        foot, head = mix_cases(foot, weights), mix_cases(head, weights)
    (ux, uy), length = solution.direction[own].T[:, :, None], solution.length[own, None]
    sway = ((head[:, 1] - foot[:, 1]) * ux - (head[:, 0] - foot[:, 0]) * uy) / length
    turns = foot[:, 2] - sway, head[:, 2] - sway
    return -(4 * turns[0] + 2 * turns[1]) / length, (2 * turns[0] + 4 * turns[1]) / length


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
