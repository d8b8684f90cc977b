"""What two braces at one joint would do if both were changed, with the moments shared out anew.

At a heel a large force acts across an offset. A stiffer post turns the joint less and a shorter row of bolts
closes the offset, so two braces can pass together that each fail alone.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from copy import copy
from itertools import combinations
from typing import NamedTuple

import numpy as np

from dimtruss.arrays import Floats, Ints
from dimtruss.project.geometry import SAME_NODE_MM, Chord
from dimtruss.sizing.brace_estimates import MOMENT_SHARES
from dimtruss.sizing.buckling_panels import BucklingPanels
from dimtruss.sizing.influence import sizes_of
from dimtruss.sizing.space import Candidate
from dimtruss.sizing.trials import Trial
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
    def __init__(self, trial: Trial, panels: BucklingPanels | None = None) -> None:
        """`panels` are the trial's with other restraints."""
        self.trial, self.space, self.truss = trial, trial.space, trial.result.truss
        self._panels, self._influence = panels or trial.panels, trial.influence
        self._alone: Chord | None = None
        self._estimate = trial.braces(trial.family.braces)
        self._groups = [self.space.group_of_brace[brace.id] for brace in self.truss.braces]
        self._picks = [self._estimate.kinds.index(trial.candidate.braces[group]) for group in self._groups]
        self._sizes = sizes_of(tuple(self._estimate.kinds))
        self._further = self._influence.further(self._sizes)[..., 0]
        self._numbers = {brace.id: number for number, brace in enumerate(self.truss.braces)}
        self._axial = self._influence.deformations[2] * self._influence.sizes.ea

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
        """The cheapest first, of those expected within `limit`. The `mended` part is to pass too."""
        picks, dearer = self._affordable(pair, to_spend)
        if not len(picks):
            return
        braces = [self.truss.braces[brace] for brace in pair]
        joints = [joint for joint in self.truss.joints if any(own in joint.braces for own in braces)]
        near = sorted({self._numbers[brace.id] for joint in joints for brace in joint.braces})
        rows = self._rows_at(joints)
        used, axial, own = self._panels.used[rows], self._panels.axial[rows], self._axial[near]
        of_rows = np.stack([used.argmax(axis=1), axial.argmin(axis=1), axial.argmax(axis=1)], axis=1)
        columns = np.unique([*of_rows.ravel(), *own.argmin(axis=1), *own.argmax(axis=1)])
        loads = self._loads(pair, picks, near, columns)
        worst = self._of_braces(pair, picks, near, columns, loads, mended)
        if not len(kept := np.flatnonzero(worst <= limit)):
            return
        loads = loads[kept][:, :, np.searchsorted(columns, of_rows)]
        further = {brace: self._further[own, brace] for brace, own in zip(pair, picks[kept].T, strict=True)}
        worst = np.maximum(worst[kept], self._of_panels(rows, of_rows, near, loads, further, mended))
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

    def _on_braces(self, braces: list[int], loaded: list[int]) -> Floats:
        """A matrix from the three loads of each of those that are loaded to each brace's deformations."""
        block = self._influence.on_braces[:, braces][..., loaded]
        return block.transpose(1, 0, 3, 2).reshape(3 * len(braces), 3 * len(loaded))

    def _deformations(self, braces: list[int], columns: Ints) -> Floats:
        return (
            self._influence.deformations[:, braces][..., columns]
            .transpose(1, 0, 2)
            .reshape(3 * len(braces), -1)
        )

    def _loads(self, pair: Pair, picks: Ints, near: list[int], columns: Ints) -> Floats:
        """Options × the three loads of each near brace × combinations."""
        both, now, arms = list(pair), self._influence.sizes, self.space.arms
        further = np.zeros((len(picks), len(near), 3))
        for brace, kinds in zip(pair, picks.T, strict=True):
            further[:, near.index(brace), :2] += self._further[kinds, brace, None] * arms[brace]
            wider = self._sizes.half_width[kinds, 0] - now.half_width[brace]
            for post, other, end in self.space.beside_posts:
                if post == brace:
                    further[:, near.index(other), end] += wider * arms[other, end]
        loads = further.reshape(len(picks), -1, 1) * np.repeat(self._axial[near][:, columns], 3, axis=0)
        ei, ea = (self._sizes.ei[picks] - now.ei[both]), (self._sizes.ea[picks] - now.ea[both])
        stiffer = np.concatenate([ei, ei, ea], axis=2).reshape(-1, 6, 1)
        unheld = self._deformations(both, columns) + self._on_braces(both, near) @ loads
        holding = np.eye(6) - stiffer * self._on_braces(both, both)
        own = [3 * near.index(brace) + place for brace in pair for place in range(3)]
        loads[:, own] += np.linalg.solve(holding, stiffer * unheld)
        return np.asarray(loads)

    def _of_braces(
        self, pair: Pair, picks: Ints, near: list[int], columns: Ints, loads: Floats, mended: str
    ) -> Floats:
        # A moment matters with the force that it accompanies.
        bending = [row for row in range(3 * len(near)) if row % 3 < 2]
        weights, before = (
            np.repeat(self._axial[near][:, columns], 2, axis=0),
            self._deformations(near, columns)[bending],
        )
        after = abs((before + self._on_braces(near, near)[bending] @ loads) * weights).max(axis=2)
        sizes = abs(before * weights).max(axis=1).reshape(-1, 2) + 1e-30
        shares = after.reshape(len(picks), -1, 2) / sizes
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
        worst = at_share(
            estimate.whatever_the_chords, (shares * sizes).max(axis=1) / (alone * sizes).max(axis=1)
        )
        shares = shares / alone
        for own, section, bolted in zip(
            self.space.chord_groups, self.trial.candidate.chords, self.space.braces_on, strict=True
        ):
            if group in bolted and self._alone in (None, own.chord):
                force = at_share(estimate.bolt_forces[own.chord], shares[:, int(own.chord == "top")])
                bearing = estimate.bearing(own.chord, section)[kinds, group]
                worst = np.maximum(worst, np.maximum(force, 1) / bearing)
        return worst

    def _rows_at(self, joints: list[Joint]) -> Ints:
        """Of the panels that end at those joints."""
        beside = {
            panel.id
            for panel in self.truss.panels
            for joint in joints
            if self._alone in (None, panel.chord)
            and panel.chord == joint.chord
            and panel.start - SAME_NODE_MM <= joint.s <= panel.end + SAME_NODE_MM
        }
        return np.flatnonzero([part in beside for part in self._panels.parts])

    def _of_panels(
        self,
        rows: Ints,
        columns: Ints,
        near: list[int],
        loads: Floats,
        further: dict[int, Floats],
        mended: str,
    ) -> Floats:
        """Their buckling. `loads` are options × loads × rows × each row's columns."""
        if not len(rows):
            return np.zeros(len(loads))
        panels = self._panels
        on_chords = self._influence.on_chords[..., near].swapaxes(2, 3).reshape(4, -1, 3 * len(near))
        added = []
        for place, row in enumerate(rows.tolist()):
            elements = panels.elements(row)
            added.append(np.tensordot(on_chords[:, elements], loads[:, :, place], (2, 1)))
            for end, brace, per_mm in self._influence.shifts(elements):
                if brace in further:
                    added[-1][2 + end, -end] += np.outer(further[brace], per_mm[columns[place]])
        after = panels.with_added(rows, columns, added).max(axis=2)
        before = np.where([panels.parts[row] == mended for row in rows], 0, panels.used[rows].max(axis=1))
        return np.asarray(self._if_worse(after, before).max(axis=1))
