"""What the truss asks of the building: reactions and restraint forces."""

from __future__ import annotations

from bisect import bisect_left, bisect_right

import numpy as np

from dimtruss.analysis.scenarios import Scenarios
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.results import Extreme, Reaction, RestraintForce
from dimtruss.project.geometry import CHORDS, SAME_NODE_MM
from dimtruss.ties import TIE_FORCE_N, largest_in_blocks, largest_of
from dimtruss.truss.parts import Brace
from dimtruss.truss.soundness import metres

RESTRAINT_SHARE = 0.01
_SENSES = np.array([-1.0, 1.0])


def reactions(design: AnalysedTruss) -> tuple[Reaction, ...]:
    analysis, combinations = design.analysis, design.loading.combinations
    rows = np.concatenate([combinations.ultimate, combinations.anchor])
    scenarios = Scenarios.of(combinations, rows, analysis.releases) if len(rows) else design.ultimate
    by_case = analysis.with_pulls.reactions[analysis.support_nodes, :2]
    # For each support: the least and the greatest in x, and then in y.
    signed = (by_case[:, :, None] * _SENSES[:, None] / TIE_FORCE_N).reshape(4 * len(by_case), -1)
    largest = largest_in_blocks(block.mixed(signed) for block in scenarios.blocks(len(signed)))
    values = (largest.values.reshape(-1, 2) * _SENSES * TIE_FORCE_N + 0.0).reshape(-1, 4).tolist()
    found = []
    for index, post in enumerate(design.truss.support_posts):
        names = (scenarios.names[column] for column in largest.columns[4 * index : 4 * index + 4])
        extremes = map(Extreme, values[index], names)
        forces = {
            case.name: (fx, fy)
            for case, (fx, fy) in zip(design.loading.cases, analysis.reactions[index].T.tolist(), strict=True)
        }
        found.append(Reaction(index, post.foot.point, design.truss.topology.pinned[index], forces, *extremes))
    return tuple(found)


def restraint_forces(design: AnalysedTruss) -> tuple[RestraintForce, ...]:
    truss, analysis, axial = design.truss, design.analysis, design.axial_range
    compression = np.maximum(-2 * axial.least, 0)
    found = []
    for chord in CHORDS:
        elements = [i for i, p in enumerate(analysis.parts) if not isinstance(p, Brace) and p.chord == chord]
        starts = [analysis.stations[element] for element in elements]
        joints = [joint for joint in truss.joints if joint.chord == chord]
        stations = [joint.s for joint in joints]
        held = [-np.inf, *truss.held_at[chord], np.inf]
        for before, s, after in zip(held, held[1:], held[2:], strict=False):
            first = max(bisect_right(starts, before + SAME_NODE_MM) - 1, 0)
            last = max(bisect_left(starts, after - SAME_NODE_MM), first + 1)
            worst = largest_of(elements[first:last], compression.__getitem__)
            joint = joints[min(bisect_left(stations, s - SAME_NODE_MM), len(joints) - 1)]
            at_joint, point = abs(joint.s - s) <= SAME_NODE_MM, truss.axes[chord].point(s)
            force = float(compression[worst])
            found.append(
                RestraintForce(
                    chord=chord,
                    point=point,
                    place=joint.id if at_joint else metres(point[0]),
                    on_support=chord == "bottom" and at_joint and bool(joint.post and joint.post.on_support),
                    chord_force=force,
                    force=RESTRAINT_SHARE * force,
                    combination=design.ultimate.names[axial.least_in[worst]] if force else "",
                )
            )
    return tuple(found)
