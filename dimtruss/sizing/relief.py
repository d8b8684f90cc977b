"""What other braces could do for the parts that just fail.

A brace's width and its row of bolts set the joints' offsets, and its stiffness draws moment and force. Each
can help one part and harm the next, so the panels that are near their limit are watched too.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from dimtruss.arrays import Bools, Floats, Ints
from dimtruss.checking.joint_checks import holes_across
from dimtruss.project.geometry import SAME_NODE_MM
from dimtruss.sizing.failures import Failure
from dimtruss.sizing.influence import sizes_of
from dimtruss.sizing.objective import FAILING
from dimtruss.sizing.trials import Trial
from dimtruss.truss.parts import Brace, Joint, Panel
from dimtruss.truss.truss import Truss

# Relief aims this far below the target.
_SPARE = 0.002
_WATCHED_FROM, _MOST_WATCHED = 0.95, 12
# A channel's web resists about a fifth as much shear as its section does tension.
_SHEAR_WEIGHT = 5.0
_MOST_MOVES, _OF_THE_WATCHED = 100, 0.3
_LEAST_GAIN, _LEAST_PRICE = 3e-4, 0.05


class Reliefs:
    """Of those failures in their order, and then of the watched panels; in logarithms of the utilisations."""

    def __init__(self, trial: Trial, failures: Sequence[Failure], watching: bool = True) -> None:
        space, self._trial, self._panels = trial.space, trial, trial.panels
        used = self._panels.used.max(axis=1)
        worst_first = np.argsort(-used, kind="stable").tolist()
        row_of = {self._panels.parts[row]: row for row in reversed(worst_first)}
        rows = [row_of.get(own.part.id) if own.key == "stability" else None for own in failures]
        near = [row for row in worst_first if used[row] > _WATCHED_FROM * space.target and row not in rows]
        watched = near[:_MOST_WATCHED] if watching else []
        self.excess: Floats = np.log(
            np.array([*(own.utilisation for own in failures), *used[watched]]) / space.target
        )
        self._of_panels = np.array([row is not None for row in (*rows, *watched)])
        self._rows = np.array([row for row in (*rows, *watched) if row is not None], dtype=np.intp)
        self._columns = self._panels.used[self._rows].argmax(axis=1)
        groups = np.eye(len(space.brace_groups))[
            [space.group_of_brace[brace.id] for brace in space.truss.braces]
        ]
        self._added = [own @ groups for own in _added_to_panels(trial, self._rows, self._columns)]
        self._others = [
            _of_stress(trial, own) @ groups for own, row in zip(failures, rows, strict=True) if row is None
        ]

    def changes(self, picks: Ints) -> Floats:
        """Options × excesses. Each option has a kind for each brace group."""
        groups, changes = np.arange(picks.shape[1]), np.zeros((len(picks), len(self.excess)))
        if self._others:
            changes[:, ~self._of_panels] = np.array(self._others)[:, picks, groups].sum(axis=2).T
        if self._added:
            changes[:, self._of_panels] = self._buckling(
                [own[:, :, picks, groups].sum(axis=3) for own in self._added]
            )
        return changes

    def single_changes(self, kinds: Ints, groups: Ints) -> Floats:
        """Likewise, of changing only one group in each option."""
        changes = np.zeros((len(kinds), len(self.excess)))
        if self._others:
            changes[:, ~self._of_panels] = np.array(self._others)[:, kinds, groups].T
        if self._added:
            changes[:, self._of_panels] = self._buckling([own[:, :, kinds, groups] for own in self._added])
        return changes

    def _buckling(self, added: list[Floats]) -> Floats:
        after = self._panels.with_added(self._rows, self._columns[:, None], [own[..., None] for own in added])
        ratios = after[:, :, 0] / self._panels.used[self._rows, self._columns]
        return np.asarray(np.log(np.nan_to_num(ratios, nan=1.0).clip(1e-3, 1e3)))

    def cheapest(
        self, costs: Floats, picks: list[int], to_spend: float = FAILING, margin: float = 0.0
    ) -> tuple[list[int], Floats]:
        """Changes one group at a time, the most relief for the money first. Gives the excesses that are left.

        `costs` are kinds × groups. The moments of several changes add, but their reliefs do not.
        """
        now, each = np.array(picks), np.arange(len(picks))
        dearer = costs - np.nan_to_num(costs[now, each], posinf=0)
        kinds, groups = np.nonzero((costs < FAILING) & (dearer < to_spend) & _spare_the_chords(self._trial))
        if len(kinds) > _MOST_MOVES:
            eased = np.minimum(self.single_changes(kinds, groups), 0) @ np.where(
                self.excess > 0, 1, _OF_THE_WATCHED
            )
            kept = np.argsort(eased / np.maximum(dearer[kinds, groups], _LEAST_PRICE), kind="stable")[
                :_MOST_MOVES
            ]
            kinds, groups = kinds[kept], groups[kept]
        while True:
            options = np.tile(now, (len(kinds) + 1, 1))
            options[range(len(kinds)), groups] = kinds
            left = self.excess + self.changes(options)
            over = np.maximum(left + margin + _SPARE, 0).sum(axis=1)
            gain, price = (
                over[-1] - over[:-1],
                costs[kinds, groups] - np.nan_to_num(costs[now[groups], groups], posinf=0),
            )
            worth = np.where(
                (price < to_spend) & (gain > _LEAST_GAIN), gain / np.maximum(price, _LEAST_PRICE), 0
            )
            if not worth.any():
                return now.tolist(), left[-1]
            to_spend -= max(price[worth.argmax()], 0)
            now = options[worth.argmax()]


def _spare_the_chords(trial: Trial) -> Bools:
    """Kinds × brace groups: whether the chords' net sections have room for its holes."""
    space = trial.space
    most = np.full(len(space.brace_groups), np.inf)
    for joint in trial.result.joints:
        if check := joint.checks.get("chord_net_section"):
            width = min(own.area / own.channel.t for own in joint.part.sections) - holes_across(joint.part)
            spare = width * max(1 - check.utilisation / space.target, 0)
            for brace in joint.part.braces:
                group = space.group_of_brace[brace.id]
                most[group] = min(most[group], brace.type.holes_across + spare)
    return np.array([kind.holes_across for kind in trial.brace_kinds])[:, None] <= most


def _effects(trial: Trial, influences: Floats, column: int, loads: Floats) -> Floats:
    """… × kinds × braces, from `influences` of … × loads × braces. `loads` are in that combination."""
    influence, effects = trial.influence, np.einsum("...lb,lkb->...kb", influences, loads)
    if trial.space.beside_posts:
        posts, braces, ends = np.array(trial.space.beside_posts).T
        couples = (
            trial.space.arms[braces, ends]
            * influence.sizes.ea[braces, 0]
            * influence.deformations[2, braces, column]
        )
        per_mm = (influences[..., ends, braces] * couples) @ np.eye(loads.shape[2])[posts]
        effects += per_mm[..., None, :] * (
            sizes_of(tuple(trial.brace_kinds)).half_width - influence.sizes.half_width.T
        )
    return np.asarray(effects)


def _loads(trial: Trial, columns: list[int]) -> Floats:
    """Those combinations × loads × kinds × braces."""
    influence = trial.influence
    response = influence.response(sizes_of(tuple(trial.brace_kinds)), influence.deformations[:, :, columns])
    return np.moveaxis(response.loads, 3, 0)


def _added_to_panels(trial: Trial, rows: Ints, columns: Ints) -> list[Floats]:
    """For each row in its combination, (N, V, M at the start, M at the end) × elements × kinds × braces."""
    different = sorted(set(columns.tolist()))
    loads = dict(zip(different, _loads(trial, different), strict=True))
    influence, added = trial.influence, []
    further = influence.further(sizes_of(tuple(trial.brace_kinds)))[..., 0]
    for row, column in zip(rows.tolist(), columns.tolist(), strict=True):
        elements = trial.panels.elements(row)
        added.append(_effects(trial, influence.on_chords[:, elements], column, loads[column]))
        for end, brace, per_mm in influence.shifts(elements):
            added[-1][2 + end, -end, :, brace] += per_mm[column] * further[:, brace]
    return added


def _of_stress(trial: Trial, failure: Failure) -> Floats:
    """Kinds × braces. The part's largest stress stands for the utilisation."""
    analysis, truss, influence = trial.result.analysis, trial.result.truss, trial.influence
    name, check = (
        failure.brace if failure.brace in analysis.elements else failure.part.id,
        failure.part.checks.get(failure.key),
    )
    if not check or not (elements := analysis.elements.get(name, [])):
        return np.zeros((len(trial.brace_kinds), len(truss.braces)))
    forces, section, column = trial.result.inputs.forces, analysis.sections[elements[0]], check.column
    before = np.array([own[elements, column] for own in (forces.n0, forces.v0, forces.m0, forces.m1)])
    if isinstance(part := truss.parts[name], Brace):
        number, modulus = truss.braces.index(part), section.wz_lips_com
        foot, head, strain = influence.on_braces[:, number] / part.type.count
        ei, ea = influence.sizes.ei[number], influence.sizes.ea[number]
        influences = np.stack([ea * strain, 0 * strain, ei * foot, ei * head])[:, None]
    else:
        number, modulus, influences = None, section.wy_com, influence.on_chords[:, elements]
    shear = _SHEAR_WEIGHT if "shear" in failure.key and number is None else 0.0

    def stress(own: Floats) -> Floats:
        n, v, m0, m1 = abs(own).max(axis=1)
        return np.asarray(n + shear * v + np.maximum(m0, m1) * section.area / modulus + 1e-9)

    after = before[:, :, None, None] + _effects(trial, influences, column, _loads(trial, [column])[0])
    changes = np.log(stress(after) / stress(before))
    if number is not None:
        # What its own kind does is in its estimate.
        changes[:, number] = 0
    return np.asarray(changes)


def joints_of(truss: Truss, name: str) -> list[Joint]:
    part = truss.parts[name]
    if isinstance(part, Brace):
        return [joint for joint in truss.joints if part in joint.braces]
    if isinstance(part, Panel):
        near = (joint for joint in truss.joints if joint.chord == part.chord)
        return [joint for joint in near if part.start - SAME_NODE_MM <= joint.s <= part.end + SAME_NODE_MM]
    return [part] if isinstance(part, Joint) else [part.joint] if part.joint else []
