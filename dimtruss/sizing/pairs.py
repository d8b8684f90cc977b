"""What two braces at one joint would do if both were changed, with the moments shared out anew.

The other estimates hold the chords' rotations. That is far out where a large force acts across an offset, as
at a heel: a stiffer post turns the joint less and a shorter row of bolts closes the offset, so two braces can
pass together that each fail alone. Here each change acts as moments on the nodes of the trial's own frame.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import replace
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from dimtruss.analysis.frame import FrameLoads
from dimtruss.analysis.solver import solve
from dimtruss.arrays import Floats, Ints
from dimtruss.checking.columns import column
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.panel_checks import stability_batch
from dimtruss.eurocode.material import E
from dimtruss.project.geometry import SAME_NODE_MM, Chord
from dimtruss.sizing.brace_estimates import MOMENT_SHARES
from dimtruss.sizing.relief import sizes_of_each
from dimtruss.sizing.space import Candidate
from dimtruss.sizing.trials import Trial
from dimtruss.sizing.turning import SENSES, by_end, end_curvatures
from dimtruss.truss.parts import Joint

Pair = tuple[int, int]
"""Two braces that meet, as indices into the truss's list."""

# A kind is left out if it is this far over without any moment, or dearer than this many that are not.
_HOPELESS, _MOST_KINDS = 1.03, 40


class Change(NamedTuple):
    dearer: float
    worst: float
    """The highest utilisation expected of what it is to mend, or makes worse."""
    candidate: Candidate


class Pairs:
    def __init__(self, trial: Trial, analysed: AnalysedTruss | None = None) -> None:
        """`analysed` is the trial with other restraints."""
        self._alone: Chord | None = None
        self.trial, self.space, self.truss = trial, trial.space, trial.result.truss
        self._analysed = analysed = analysed or trial.result.inputs
        self._estimate = trial.braces(trial.family.braces)
        self._groups = [self.space.group_of_brace[brace.id] for brace in self.truss.braces]
        self._picks = [self._estimate.kinds.index(trial.candidate.braces[group]) for group in self._groups]
        self._sizes = sizes_of_each(tuple(self._estimate.kinds))
        self._numbers = {brace.id: number for number, brace in enumerate(self.truss.braces)}
        analysis = analysed.analysis
        first = analysis.chord_elements
        self._bending, self._chord_moments = trial.influence
        self._curvatures = by_end(end_curvatures(analysis.with_pulls, first, analysed.ultimate.weights))
        self._axial = analysed.forces.n0[first:] * column([brace.type.count for brace in self.truss.braces])
        self._stability = stability_batch(analysed)
        self._used = np.broadcast_to(
            self._stability.utilisations()["stability"], self._stability.inputs["forces"].n.shape
        )

    def beside_any_chord(self, chord: Chord) -> Pairs:
        """For what that chord could do if the other one were the best for it."""
        other = copy(self)
        other._alone = chord
        return other

    def at(self, joints: Iterable[Joint]) -> Iterator[Pair]:
        """Once for each two groups."""
        seen = set()
        for joint in joints:
            for first, second in combinations((self._numbers[brace.id] for brace in joint.braces), 2):
                groups = frozenset((self._groups[first], self._groups[second]))
                if len(groups) == 2 and groups not in seen:
                    seen.add(groups)
                    yield first, second

    def changes(self, pair: Pair, to_spend: float, limit: float, mended: str = "") -> Iterator[Change]:
        """The cheapest first, of those expected within `limit`. Both braces are to pass, and the `mended` part."""
        picks, dearer = self._affordable(pair, to_spend)
        if not len(picks):
            return
        braces = [self.truss.braces[brace] for brace in pair]
        joints = [joint for joint in self.truss.joints if any(own in joint.braces for own in braces)]
        near = sorted({self._numbers[brace.id] for joint in joints for brace in joint.braces})
        ends = [2 * brace + end for brace in near for end in (0, 1)]
        moments = self._moments(pair, picks, joints, ends)
        worst = self._of_braces(pair, picks, near, ends, moments, mended)
        if not len(kept := np.flatnonzero(worst <= limit)):
            return
        worst = np.maximum(worst[kept], self._of_panels(joints, ends, moments[kept], mended))
        for place in np.flatnonzero(worst <= limit).tolist():
            kinds = list(self.trial.candidate.braces)
            for brace, pick in zip(pair, picks[kept[place]].tolist(), strict=True):
                kinds[self._groups[brace]] = self._estimate.kinds[pick]
            candidate = self.trial.candidate._replace(braces=tuple(kinds))
            yield Change(float(dearer[kept[place]]), float(worst[place]), candidate)

    def _affordable(self, pair: Pair, to_spend: float) -> tuple[Ints, Floats]:
        """Options × 2 kinds, and what each option adds to the cost."""
        kinds, dearer = [], []
        for brace in pair:
            costs = self._estimate.costs[:, self._groups[brace]]
            bare = self._utilisation(brace, np.arange(len(costs)), np.zeros((1, 2)))
            may = np.flatnonzero(np.isfinite(costs) & (bare <= _HOPELESS * self.space.target))
            kinds.append(may[np.argsort(costs[may], kind="stable")[:_MOST_KINDS]])
            dearer.append(costs[kinds[-1]] - costs[self._picks[brace]])
        both = np.add.outer(*dearer).ravel()
        order = np.argsort(both, kind="stable")[: int((both < to_spend).sum())]
        return np.stack(np.meshgrid(*kinds, indexing="ij"), axis=-1).reshape(-1, 2)[order], both[order]

    def _moments(self, pair: Pair, picks: Ints, joints: list[Joint], ends: list[int]) -> Floats:
        """Options × those ends × combinations: what the change puts on each node."""
        inertia, _, width, overrun = self._sizes[:, picks] - self._sizes[:, None, [self._picks[b] for b in pair]]
        moments = np.zeros((len(picks), len(ends), self._axial.shape[1]))
        for joint in joints:
            for brace in joint.braces:
                if not self.space.arms[self._numbers[brace.id], int(joint.chord == 'top')]:
                    continue
                number, (x, y), further = self._numbers[brace.id], brace.direction, np.zeros(len(picks))
                for place, changed in enumerate(pair):
                    if changed == number:
                        further += width[:, place] * abs(y) + overrun[:, place] * abs(x)
                    elif self.truss.braces[changed] is joint.post:
                        further += width[:, place]
                end = int(joint.chord == "top")
                arm = self.space.arms[number, end]
                moments[:, ends.index(2 * number + end)] = np.outer(further * arm, self._axial[number])
        own = [2 * brace + end for brace in pair for end in (0, 1)]
        stiffer = E * np.repeat(inertia, 2, axis=1) * np.tile(SENSES, 2)
        unheld = self._curvatures[own] + self._bending[np.ix_(own, ends)] @ moments
        holding = np.eye(4) - self._bending[np.ix_(own, own)] * stiffer[:, None]
        moments[:, [ends.index(end) for end in own]] += stiffer[:, :, None] * (np.linalg.inv(holding) @ unheld)
        return moments

    def _of_braces(self, pair: Pair, picks: Ints, near: list[int], ends: list[int], moments: Floats, mended: str) -> Floats:
        # A moment matters with the force that it accompanies.
        weights = np.repeat(abs(self._axial[near]), 2, axis=0)
        before = self._curvatures[ends]
        after = abs((before + self._bending[np.ix_(ends, ends)] @ moments) * weights).max(axis=2)
        shares = (after / (abs(before * weights).max(axis=1) + 1e-30)).reshape(len(picks), -1, 2)
        sizes = abs(before * weights).max(axis=1).reshape(-1, 2) + 1e-30
        worst = np.zeros(len(picks))
        for place, brace in enumerate(near):
            if brace in pair:
                used = self._utilisation(brace, picks[:, pair.index(brace)], shares[:, place], sizes[place])
            elif not self._alone and all(self._groups[brace] != self._groups[own] for own in pair):
                now = np.array([self._picks[brace]])
                used = self._utilisation(brace, now, shares[:, place], sizes[place])
                if self.truss.braces[brace].id != mended:
                    used = self._if_worse(used, self._utilisation(brace, now, np.ones((1, 2))))
            else:
                continue
            worst = np.maximum(worst, used)
        return worst

    def _if_worse(self, used: Floats, before: Floats) -> Floats:
        """What fails already counts only by how much worse it gets."""
        return np.asarray(used - np.maximum(before - self.space.target, 0))

    def _utilisation(self, brace: int, kinds: Ints, shares: Floats, sizes: Floats | float = 1.0) -> Floats:
        """With those shares of the trial's curvatures at its foot and its head, which have those sizes."""
        estimate, group, (low, high) = self._estimate, self._groups[brace], MOMENT_SHARES

        def at_share(both: Floats, share: Floats) -> Floats:
            first, second = both[:, kinds, group]
            return np.asarray(first + (second - first) * (share - low) / (high - low))

        # The estimate has the curvatures that each kind would leave by itself.
        alone = estimate.turned[kinds, brace]
        worst = at_share(estimate.whatever_the_chords, (shares * sizes).max(axis=1) / (alone * sizes).max(axis=1))
        shares = shares / alone
        for own, section, bolted in zip(
            self.space.chord_groups, self.trial.candidate.chords, self.space.braces_on, strict=True
        ):
            if group in bolted and self._alone in (None, own.chord):
                force = at_share(estimate.bolt_forces[own.chord], shares[:, int(own.chord == "top")])
                bearing = estimate.bearing(own.chord, section)[kinds, group]
                worst = np.maximum(worst, np.maximum(force, 1) / bearing)
        return worst

    def _of_panels(self, joints: list[Joint], ends: list[int], moments: Floats, mended: str) -> Floats:
        """The buckling of the panels at those joints, by the check's own formula."""
        batch, analysed = self._stability, self._analysed
        near = {
            panel.id
            for panel in self.truss.panels
            for joint in joints
            if self._alone in (None, panel.chord) and panel.chord == joint.chord and panel.start - SAME_NODE_MM <= joint.s <= panel.end + SAME_NODE_MM
        }
        rows = np.array([row for row, part in enumerate(batch.parts) if part in near])
        used, axial = self._used[rows], batch.inputs["forces"].n[rows]
        columns = np.stack([used.argmax(axis=1), axial.argmin(axis=1), axial.argmax(axis=1)], axis=1)
        inputs = {name: _cells(bundle, rows, columns) for name, bundle in batch.inputs.items()}
        start, end, largest = np.zeros((3, len(moments), *columns.shape))
        for place, (row, own) in enumerate(zip(rows.tolist(), columns, strict=True)):
            elements, forces = analysed.analysis.elements[batch.parts[row]], analysed.forces
            added = np.einsum("esn,onc->esoc", self._chord_moments[elements][:, :, ends], moments[:, :, own])
            m0, m1, inside = (m[elements][:, None, own] for m in (forces.m0, forces.m1, forces.m_inside))
            at_start, at_end = m0 + added[:, 0], m1 + added[:, 1]
            turns = ~np.isclose(inside, m0) & ~np.isclose(inside, m1)
            between = np.where(turns, inside + added.mean(axis=1), 0)
            start[:, place], end[:, place] = at_start[0], at_end[-1]
            largest[:, place] = abs(np.concatenate([at_start, at_end, between])).max(axis=0)
        inputs["forces"] = replace(inputs["forces"], m=largest)
        inputs["panel"] = replace(inputs["panel"], m_start=start, m_end=end)
        after = batch.with_inputs(**inputs).utilisations()["stability"].max(axis=2)
        before = np.where([batch.parts[row] == mended for row in rows], 0, used.max(axis=1))
        return np.asarray(self._if_worse(after, before).max(axis=1))


def _cells(bundle: Any, rows: Ints, columns: Ints) -> Any:
    """Those rows of a formula's input, each in its own columns."""

    def picked(values: Floats) -> Floats:
        own_rows = rows[:, None] if len(values) > 1 else np.zeros((1, 1), dtype=np.intp)
        return values[own_rows, columns if values.shape[1] > 1 else 0]

    tables = {name: picked(value) for name, value in vars(bundle).items() if np.ndim(value) == 2}
    return replace(bundle, **tables) if tables else bundle
