"""What other braces at its joints could do for a part that just fails.

A brace's width and its row of bolts set the joints' offsets, and its stiffness draws moment. Either can help
or harm, so each is measured by solving the frame again with a small change.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from dimtruss.analysis.frame import Frame, FrameLoads
from dimtruss.analysis.solver import solve
from dimtruss.arrays import Floats
from dimtruss.project.geometry import SAME_NODE_MM
from dimtruss.sizing.failures import Failure
from dimtruss.sizing.objective import FAILING
from dimtruss.sizing.trials import Trial
from dimtruss.truss.parts import Brace, BraceType, Joint, Panel
from dimtruss.truss.truss import Truss

_STIFFER = 0.1
_FURTHER_MM = 1.0
# Relief aims this far below the target.
_SPARE = 0.002


class _Slopes(NamedTuple):
    """Of the logarithm of a part's stress, for one brace."""

    brace: int
    by_inertia: float
    by_area: float
    """By the logarithms of these two."""
    by_width: float
    by_overrun: float
    """By these two in mm: its half-width, and how far it runs past the chord's axis."""
    by_clamping: float
    """From pinned ends to rigid ones."""


class Reliefs:
    """The slopes hardly change with the other parts, so each part's are measured once."""

    def __init__(self) -> None:
        self._slopes: dict[tuple[str, str], list[_Slopes]] = {}

    def changes(self, trial: Trial, failure: Failure) -> Floats:
        """Kinds × brace groups: the share by which that failure's utilisation would change."""
        space, kinds = trial.space, tuple(trial.brace_kinds)
        if (key := (failure.brace or failure.part.id, failure.key)) not in self._slopes:
            self._slopes[key] = _measured(trial, failure)
        inertia, area, width, overrun = sizes_of_each(kinds)
        changes = np.zeros((len(kinds), len(space.brace_groups)))
        for slopes in self._slopes[key]:
            brace = trial.result.truss.braces[slopes.brace]
            now = _sizes(brace.type)
            change = slopes.by_width * (width - now[2]) + slopes.by_overrun * (overrun - now[3])
            if brace.id != failure.brace:
                if now[0]:
                    change += np.where(
                        inertia > 0, slopes.by_inertia * (inertia / now[0] - 1), -slopes.by_clamping
                    )
                else:
                    change += slopes.by_clamping * inertia / (brace.type.count * brace.type.section.i_z)
                change += slopes.by_area * (1 - now[1] / area)
            changes[:, space.group_of_brace[brace.id]] += change
        return changes


def cheapest_relief(
    costs: Floats, changes: Floats, excess: Floats, picks: list[int], to_spend: float = FAILING
) -> tuple[list[int], Floats]:
    """Changes one group at a time, the most relief for the money first. Gives the excesses that are left.

    `costs` are kinds × groups, and `changes` has such a table for each excess.
    """
    groups = np.arange(len(picks))
    while True:
        own = changes[:, picks, groups]
        left = excess + own.sum(axis=1)
        after = left[:, None, None] + changes - own[:, None]
        gain = np.maximum(left + _SPARE, 0).sum() - np.maximum(after + _SPARE, 0).sum(axis=0)
        dearer = costs - np.nan_to_num(costs[picks, groups], posinf=0)
        may = (costs < FAILING) & (dearer < to_spend) & (gain > 1e-4)
        worth = np.where(may, gain / np.maximum(dearer, 0.05), 0)
        if not worth.any():
            return picks, left
        kind, group = np.unravel_index(worth.argmax(), worth.shape)
        to_spend -= max(dearer[kind, group], 0)
        picks = [*picks[:group], int(kind), *picks[group + 1 :]]


@lru_cache(maxsize=64)
def sizes_of_each(kinds: tuple[BraceType, ...]) -> Floats:
    return np.array([_sizes(kind) for kind in kinds]).T


def _sizes(kind: BraceType) -> tuple[float, float, float, float]:
    inertia = kind.count * kind.section.i_z if kind.bolts > 1 else 0.0
    return inertia, kind.count * kind.section.area, kind.half_width, kind.bolt_reach + kind.end_distance


def joints_of(truss: Truss, name: str) -> list[Joint]:
    part = truss.parts[name]
    if isinstance(part, Brace):
        return [joint for joint in truss.joints if part in joint.braces]
    if isinstance(part, Panel):
        near = (joint for joint in truss.joints if joint.chord == part.chord)
        return [joint for joint in near if part.start - SAME_NODE_MM <= joint.s <= part.end + SAME_NODE_MM]
    return [part] if isinstance(part, Joint) else [part.joint] if part.joint else []


def _measured(trial: Trial, failure: Failure) -> list[_Slopes]:
    stress, truss, analysis = _Stress(trial, failure), trial.result.truss, trial.result.analysis
    frame = analysis.solution.frame
    joints = joints_of(truss, failure.brace if failure.brace in truss.parts else failure.part.id)
    # A brace carries part of its moment over to its other end, so the next joints count too.
    nearest = {brace for joint in joints for brace in joint.braces}
    joints = [joint for joint in truss.joints if not nearest.isdisjoint(joint.braces)]
    braces = list(dict.fromkeys(brace for joint in joints for brace in joint.braces))
    by_width, by_overrun = dict.fromkeys(braces, 0.0), dict.fromkeys(braces, 0.0)
    for joint in joints:
        for brace in joint.braces:
            offset = brace.end(joint.chord).s - joint.s
            if not trial.space.arms[truss.braces.index(brace), int(joint.chord == "top")]:
                continue
            nodes = frame.nodes.copy()
            node = frame.ends[analysis.elements[brace.id][0], int(joint.chord == "top")]
            nodes[node] += (
                np.sign(offset) * _FURTHER_MM * np.array(truss.axes[joint.chord].direction(joint.s))
            )
            slope = stress.change(replace(frame, nodes=nodes)) / _FURTHER_MM
            cos, sin = map(abs, brace.direction)
            by_width[brace] += slope * sin
            by_overrun[brace] += slope * cos
            if joint.post:
                by_width[joint.post] += slope
    found = []
    for brace in braces:
        own, factor = analysis.elements[brace.id], np.ones(len(frame.ends))
        factor[own] += _STIFFER
        rigid, pinned = frame.releases.copy(), frame.releases.copy()
        rigid[own], pinned[own] = False, True
        was_pinned = brace.type.bolts == 1
        as_rigid = stress.change(replace(frame, releases=rigid)) if was_pinned else 0.0
        as_pinned = 0.0 if was_pinned else stress.change(replace(frame, releases=pinned))
        stiffer = stress.change(replace(frame, ei=frame.ei * factor, releases=rigid)) - as_rigid
        slopes = _Slopes(
            brace=truss.braces.index(brace),
            by_inertia=stiffer / _STIFFER,
            by_area=stress.change(replace(frame, ea=frame.ea * factor)) / _STIFFER,
            by_width=by_width[brace],
            by_overrun=by_overrun[brace],
            by_clamping=as_rigid - as_pinned,
        )
        found.append(slopes)
    return found


class _Stress:
    """Stands for one failure's utilisation, in the combination that governs it."""

    def __init__(self, trial: Trial, failure: Failure) -> None:
        analysis, truss = trial.result.analysis, trial.result.truss
        name = failure.brace if failure.brace in analysis.elements else failure.part.id
        self._elements: Sequence[int] = analysis.elements.get(name, [])
        check, loads = failure.part.checks.get(failure.key), analysis.solution.loads
        factors = trial.result.inputs.ultimate.factors[:, check.column if check else 0]
        nodal, uniform = (np.tensordot(factors, own, 1)[None] for own in (loads.nodal, loads.uniform))
        self._loads = FrameLoads(nodal, uniform)
        self._of_shear = "shear" in failure.key and not failure.brace
        self._of_buckling = failure.key == "stability"
        if self._elements:
            section = analysis.sections[self._elements[0]]
            modulus = section.wz_lips_com if isinstance(truss.parts[name], Brace) else section.wy_com
            self._per_moment = section.area / modulus
            self._before = self._under(analysis.solution.frame)

    def _under(self, frame: Frame) -> float:
        forces = solve(frame, self._loads).internal_forces([0.0, 1.0])[:, self._elements]
        n, v, m = abs(forces).max(axis=(1, 2, 3))
        if self._of_buckling:
            # Between the ends, a moment counts as in Table B.3 of EN 1993-1-1.
            moments = forces[2].ravel()
            larger, smaller = sorted((moments[0], moments[-1]), key=abs, reverse=True)
            m *= max(0.6 + 0.4 * smaller / larger, 0.4) if larger else 1
        return float(n + m * self._per_moment + (_SHEAR_WEIGHT * v if self._of_shear else 0)) + 1e-9

    def change(self, frame: Frame) -> float:
        return float(np.log(self._under(frame) / self._before)) if self._elements else 0.0


# A channel's web resists about a fifth as much shear as its section does tension.
_SHEAR_WEIGHT = 5.0
