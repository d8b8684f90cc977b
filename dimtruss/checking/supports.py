"""What the truss asks of the building: reactions and restraint forces."""

from __future__ import annotations

from bisect import bisect_left, bisect_right

import numpy as np

from dimtruss.checking.forces import Design
from dimtruss.checking.results import Extreme, Reaction, RestraintForce
from dimtruss.model.geometry import CHORDS, SAME_NODE_MM
from dimtruss.model.parts import Brace
from dimtruss.model.soundness import metres

RESTRAINT_SHARE = 0.01


def reactions(design: Design) -> tuple[Reaction, ...]:
    combinations, by_case = design.loading.combinations, design.analysis.reactions
    names = [*design.forces.names, *(combinations.names[index] for index in combinations.anchor.tolist())]
    combined = by_case @ np.hstack([design.forces.factors, combinations.factors[combinations.anchor].T])
    found = []
    for index, post in enumerate(design.truss.support_posts):
        extremes = [
            Extreme(float(values[at]), names[at])
            for values in combined[index]
            for at in (values.argmin(), values.argmax())
        ]
        forces = {
            case.name: (fx, fy)
            for case, (fx, fy) in zip(design.loading.cases, by_case[index].T.tolist(), strict=True)
        }
        found.append(Reaction(index, post.foot.point, design.truss.topology.pinned[index], forces, *extremes))
    return tuple(found)


def restraint_forces(design: Design) -> tuple[RestraintForce, ...]:
    truss, analysis, f = design.truss, design.analysis, design.forces
    least = np.minimum(f.n0, f.n1)
    governing, compression = least.argmin(axis=1), np.maximum(-2 * least.min(axis=1), 0)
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
            worst = max(elements[first:last], key=compression.__getitem__)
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
                    combination=f.names[governing[worst]] if force else "",
                )
            )
    return tuple(found)
