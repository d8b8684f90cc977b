"""What the truss asks of the building: reactions and restraint forces."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator

import numpy as np

from dimtruss.analysis.scenarios import Scenarios
from dimtruss.arrays import Floats
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.results import Extreme, Reaction, RestraintForce
from dimtruss.project.geometry import CHORDS, SAME_NODE_MM, Chord
from dimtruss.ties import TIE_FORCE_N, largest_in_blocks, largest_of
from dimtruss.truss.soundness import metres

RESTRAINT_SHARE = 0.01


def reactions(analysed: AnalysedTruss) -> tuple[Reaction, ...]:
    """Their extremes are over the ultimate combinations and those for the anchors."""
    analysis, combinations = analysed.analysis, analysed.loading.combinations
    rows = np.concatenate([combinations.ultimate, combinations.anchor])
    scenarios = Scenarios.of(combinations, rows, analysis.releases) if len(rows) else analysed.ultimate
    fx, fy = analysis.with_pulls.reactions[analysis.support_nodes, :2].transpose(1, 0, 2)
    fx_min, fx_max = _extremes(fx, scenarios, -1), _extremes(fx, scenarios, 1)
    fy_min, fy_max = _extremes(fy, scenarios, -1), _extremes(fy, scenarios, 1)
    found = []
    for support, post in enumerate(analysed.truss.support_posts):
        unfactored = zip(analysed.loading.cases, analysis.reactions[support].T.tolist(), strict=True)
        found.append(
            Reaction(
                support=support,
                point=post.foot.point,
                pinned=analysed.truss.topology.pinned[support],
                by_case={case.name: (x, y) for case, (x, y) in unfactored},
                fx_min=fx_min[support],
                fx_max=fx_max[support],
                fy_min=fy_min[support],
                fy_max=fy_max[support],
            )
        )
    return tuple(found)


def _extremes(by_case: Floats, scenarios: Scenarios, sense: int) -> list[Extreme]:
    """For each support, the greatest force if `sense` is 1, and the least if it is −1."""
    compared = by_case * sense / TIE_FORCE_N
    largest = largest_in_blocks(block.mixed(compared) for block in scenarios.blocks(len(by_case)))
    forces = largest.values * sense * TIE_FORCE_N + 0.0
    return [
        Extreme(force, scenarios.names[column])
        for force, column in zip(forces.tolist(), largest.columns.tolist(), strict=True)
    ]


def restraint_forces(analysed: AnalysedTruss) -> tuple[RestraintForce, ...]:
    return tuple(restraint for chord in CHORDS for restraint in _along(analysed, chord))


def _along(analysed: AnalysedTruss, chord: Chord) -> Iterator[RestraintForce]:
    """Each takes its share of the largest compression between its two neighbours."""
    truss, analysis, axial = analysed.truss, analysed.analysis, analysed.axial_range
    compression = np.maximum(-2 * axial.least, 0)
    elements = analysis.elements_of(chord)
    starts = [analysis.stations[element] for element in elements]
    joints = [joint for joint in truss.joints if joint.chord == chord]
    joint_stations = [joint.s for joint in joints]
    held = [-math.inf, *truss.held_at[chord], math.inf]
    for before, station, after in zip(held, held[1:], held[2:], strict=False):
        first = max(bisect_right(starts, before + SAME_NODE_MM) - 1, 0)
        last = max(bisect_left(starts, after - SAME_NODE_MM), first + 1)
        worst = largest_of(elements[first:last], compression.__getitem__)
        force = float(compression[worst])
        joint = joints[min(bisect_left(joint_stations, station - SAME_NODE_MM), len(joints) - 1)]
        at_joint, point = abs(joint.s - station) <= SAME_NODE_MM, truss.axes[chord].point(station)
        yield RestraintForce(
            chord=chord,
            point=point,
            place=joint.id if at_joint else metres(point[0]),
            on_support=at_joint and joint.is_on_a_support,
            chord_force=force,
            force=RESTRAINT_SHARE * force,
            combination=analysed.ultimate.names[axial.least_in[worst]] if force else "",
        )
