"""How the deflections would follow the members' areas, by virtual work."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from dimtruss.analysis.frame import FrameLoads
from dimtruss.analysis.solver import solve
from dimtruss.arrays import Floats, Ints
from dimtruss.checking.outcome import DesignResult
from dimtruss.eurocode.material import E
from dimtruss.sizing.space import SearchSpace
from dimtruss.truss.parts import Brace

_MOST_ON_THE_FRONT = 300


@dataclass(frozen=True, eq=False)
class Stiffness:
    """A zone's utilisation is `rest` + Σ `shares` / area, summed over the chord and brace groups."""

    rest: Floats
    shares: Floats
    """Zones × groups."""

    def used(self, areas: list[Floats], picks: list[int]) -> Floats:
        chosen = np.array([area[pick] for area, pick in zip(areas, picks, strict=True)])
        return np.asarray(self.rest + self.shares @ (1 / chosen))


def stiffness_of(space: SearchSpace, result: DesignResult) -> Stiffness:
    analysis, zones, service = result.analysis, result.deflections, result.inputs.service
    solution, frame = analysis.with_pulls, analysis.solution.frame
    count = len(space.chord_groups) + len(space.brace_groups)
    if not zones:
        return Stiffness(np.zeros(0), np.zeros((0, count)))
    factors = service.weights[:, [zone.governing.column for zone in zones]]
    moved, xs = solution.displacements[:, 1] @ factors, frame.nodes[:, 0]
    unit = np.zeros((len(zones), len(xs), 3))
    for index, zone in enumerate(zones):
        node = np.argmax(abs(moved[:, index]) * ((zone.start_x - 1 <= xs) & (xs <= zone.end_x + 1)))
        unit[index, node, 1] = np.sign(moved[node, index])
    virtual = solve(frame, FrameLoads(unit, np.zeros((len(zones), len(frame.ends), 2)))).forces[0]
    per_mm = np.array([zone.utilisation / max(zone.elastic_mm, 1e-12) for zone in zones])
    work = (solution.forces[0] @ factors) * virtual * solution.length[:, None] / E * per_mm
    groups = [
        len(space.chord_groups) + space.group_of_brace[part.id]
        if isinstance(part, Brace)
        else space.groups_of_part[part.id][0]
        for part in analysis.parts
    ]
    shares = np.zeros((count, len(zones)))
    np.add.at(shares, groups, work)
    now = (work / (frame.ea[:, None] / E)).sum(axis=0)
    return Stiffness(np.array([zone.utilisation for zone in zones]) - now, shares.T)


def cheapest_within(costs: list[Floats], loads: list[Floats], limit: float) -> list[int]:
    """One option from each list, for the least cost with the sum of `loads` within `limit`, or else least.

    Adds the lists one by one, keeping only the sums that no other beats in both cost and load.
    """
    stiffest = [
        int(np.argmin(np.where(np.isfinite(c), own, np.inf))) for c, own in zip(costs, loads, strict=True)
    ]
    least_loads = [own[pick] for own, pick in zip(loads, stiffest, strict=True)]
    if sum(least_loads) >= limit:
        return stiffest
    cost, load, picks = np.zeros(1), np.zeros(1), np.zeros((1, 0), dtype=np.intp)
    still_to_come = np.cumsum([0.0, *reversed(least_loads)])
    for own_costs, own_loads, least in zip(costs, loads, still_to_come[-2::-1], strict=True):
        options = _front(own_costs, own_loads)
        cost, load = (np.add.outer(a, b[options]).ravel() for a, b in ((cost, own_costs), (load, own_loads)))
        kept = _front(cost, load)
        kept = kept[load[kept] + least <= max(limit, load[kept[-1]] + least)]
        if len(kept) > _MOST_ON_THE_FRONT:
            kept = kept[np.linspace(0, len(kept) - 1, _MOST_ON_THE_FRONT).astype(int)]
        picks = np.column_stack([picks[kept // len(options)], options[kept % len(options)]])
        cost, load = cost[kept], load[kept]
    return [int(pick) for pick in picks[0]]


def _front(cost: Floats, load: Floats) -> Ints:
    order = np.lexsort((load, cost))
    order = order[np.isfinite(cost[order])]
    lowest = np.minimum.accumulate(load[order])
    return np.asarray(order[np.concatenate([[True], lowest[1:] < lowest[:-1]])])
