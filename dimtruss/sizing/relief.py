"""What other braces could do for the parts that just fail.

A brace's width and its row of bolts set the joints' offsets, and its stiffness draws moment and force. Each can
help one part and harm the next, so the panels that are near their limit are watched too.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dimtruss.arrays import Floats, Ints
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


class Reliefs(NamedTuple):
    """In logarithms of the utilisations."""

    excess: Floats
    changes: Floats
    """For each excess, kinds × brace groups."""


def reliefs_of(trial: Trial, failures: Sequence[Failure], watching: bool = True) -> Reliefs:
    """Those failures first, in their order."""
    space, panels = trial.space, trial.panels
    used = panels.used.max(axis=1)
    worst_first = np.argsort(-used, kind="stable").tolist()
    row_of = {panels.parts[row]: row for row in reversed(worst_first)}
    own_rows = [row_of.get(own.part.id) if own.key == "stability" else None for own in failures]
    rows = [row for row in own_rows if row is not None]
    near = [row for row in worst_first if used[row] > _WATCHED_FROM * space.target and row not in rows]
    watched = near[: _MOST_WATCHED * watching]
    of_rows = (
        dict(zip(rows + watched, _of_panels(trial, np.array(rows + watched)), strict=True))
        if rows + watched
        else {}
    )
    by_brace = [
        _of_stress(trial, own) if row is None else of_rows[row]
        for own, row in zip(failures, own_rows, strict=True)
    ] + [of_rows[row] for row in watched]
    groups = np.eye(len(space.brace_groups))[[space.group_of_brace[brace.id] for brace in space.truss.braces]]
    excess = np.log(np.array([*(own.utilisation for own in failures), *used[watched]]) / space.target)
    return Reliefs(excess, np.nan_to_num(np.array(by_brace), posinf=0, neginf=0) @ groups)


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


def _of_panels(trial: Trial, rows: Ints) -> Floats:
    """Rows × kinds × braces, each in the combination that governs it."""
    panels, on_chords = trial.panels, trial.influence.on_chords
    columns = panels.used[rows].argmax(axis=1)
    different = sorted(set(columns.tolist()))
    loads = dict(zip(different, _loads(trial, different), strict=True))
    added = [
        _effects(trial, on_chords[:, panels.elements(row)], column, loads[column])
        for row, column in zip(rows.tolist(), columns.tolist(), strict=True)
    ]
    after = panels.with_added(rows, columns[:, None], [own.reshape(*own.shape[:2], -1, 1) for own in added])
    ratios = after[:, :, 0] / panels.used[rows, columns]
    return np.asarray(np.log(np.maximum(ratios.T, 1e-3)).reshape(len(rows), *added[0].shape[2:]))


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


def joints_of(truss: Truss, name: str) -> list[Joint]:
    part = truss.parts[name]
    if isinstance(part, Brace):
        return [joint for joint in truss.joints if part in joint.braces]
    if isinstance(part, Panel):
        near = (joint for joint in truss.joints if joint.chord == part.chord)
        return [joint for joint in near if part.start - SAME_NODE_MM <= joint.s <= part.end + SAME_NODE_MM]
    return [part] if isinstance(part, Joint) else [part.joint] if part.joint else []
