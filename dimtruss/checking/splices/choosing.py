"""Chooses a splice's parts on the few scenarios likely to govern it, and proves them on all."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import fields, replace
from functools import partial
from typing import TypeVar

import numpy as np

from dimtruss.analysis.scenarios import Scenarios
from dimtruss.arrays import Floats, Ints
from dimtruss.checking.checks import Batch, Check, by_part, run_in_blocks
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.splices.sides import Side, side_forces
from dimtruss.eurocode.splices import SpliceForces
from dimtruss.ties import largest_in_blocks
from dimtruss.trace import Value

# With fewer than two in line, a splice is a hinge, and the chord is analysed as continuous.
LEAST_IN_LINE = 2
_BY_SCENARIO = [item.name for item in fields(SpliceForces) if item.name != "chi"]
Hardware = TypeVar("Hardware")


def first_that_passes(utilisations: Sequence[Value], target: float) -> list[int]:
    """For each splice, the first candidate within the target; else the first within 1, or the best."""
    worst = np.max([values.max(axis=-1) for values in utilisations], axis=0)
    worst = np.nan_to_num(worst.reshape(len(worst), -1, 2).max(axis=-1), nan=np.inf)
    limit = np.where(worst.min(axis=0) <= target, target, np.maximum(1.0, worst.min(axis=0)))
    return [int(index) for index in (worst <= limit).argmax(axis=0)]


def for_both_sides(candidates: Sequence[Sequence[float]]) -> Floats:
    """Each splice's list, padded with its last entry to the longest."""
    longest = max(map(len, candidates))
    padded = np.array([[*own, *[own[-1]] * (longest - len(own))] for own in candidates], dtype=float)
    return np.repeat(padded.T, 2, axis=1)[:, :, None]


class _ForcesOnSides:
    def __init__(self, design: AnalysedTruss, sides: Sequence[Side]) -> None:
        self.design, self.sides = design, sides
        self._whole: SpliceForces | None = None

    def under(self, scenarios: Scenarios) -> SpliceForces:
        if scenarios is not self.design.ultimate:
            return side_forces(self.design.under(scenarios), self.sides)
        self._whole = self._whole or side_forces(self.design, self.sides)
        return self._whole

    def extremes(self) -> Ints:
        """Sides × 4: the scenarios of the most tension, compression, moment and shear."""
        forces = (self.under(block.ultimate) for block in self.design.blocks())
        ranked = largest_in_blocks(np.vstack([f.n, -f.n, abs(f.m), f.v_cut]) for f in forces)
        return ranked.columns.reshape(4, -1).T

    def at(self, columns: Ints) -> SpliceForces:
        """Each side in its own row of scenarios."""
        picked, start = {name: np.empty(columns.shape) for name in _BY_SCENARIO}, 0
        for block in self.design.blocks():
            rows, places = np.nonzero((start <= columns) & (columns < start + len(block.ultimate)))
            if len(rows):
                forces = self.under(block.ultimate)
                for name, values in picked.items():
                    values[rows, places] = getattr(forces, name)[rows, columns[rows, places] - start]
            start += len(block.ultimate)
        return replace(forces, **picked)


def choose_and_check(
    design: AnalysedTruss,
    sides: Sequence[Side],
    choose: Callable[[SpliceForces], Hardware],
    batches: Callable[[Hardware, SpliceForces, Sequence[str]], list[Batch]],
) -> tuple[Hardware, dict[str, dict[str, Check]]]:
    """Chooses again with any scenario that was left out and then fails."""
    forces, target = _ForcesOnSides(design, sides), design.project.sizing.target_utilisation

    def batches_under(hardware: Hardware, scenarios: Scenarios) -> list[Batch]:
        return batches(hardware, forces.under(scenarios), scenarios.names)

    columns = forces.extremes()
    while True:
        hardware = choose(forces.at(columns))
        checks = run_in_blocks(design.ultimate, design.element_count, partial(batches_under, hardware))
        missed = [c for c in checks if c.utilisation > target and c.column not in columns[c.row]]
        if not missed:
            return hardware, by_part(checks)
        columns = np.hstack([columns, columns[:, :1]])
        for check in missed:
            columns[check.row, -1] = check.column
