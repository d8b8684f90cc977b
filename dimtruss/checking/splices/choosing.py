"""Chooses a splice's parts on the few scenarios likely to govern it, and proves them on all."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import fields
from functools import lru_cache, partial, reduce
from typing import TypeAlias, TypeVar

import numpy as np

from dimtruss.analysis.scenarios import Scenarios
from dimtruss.arrays import Floats, Ints
from dimtruss.checking.checks import Batch, Check, by_part, every_row, run_in_blocks
from dimtruss.checking.columns import per_row
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.splices.sides import Side, side_forces
from dimtruss.eurocode.splices import SpliceForces
from dimtruss.ties import largest_in_blocks
from dimtruss.trace import Value

# With fewer than two in line, a splice is a hinge, and the chord is analysed as continuous.
LEAST_IN_LINE = 2
_BY_SCENARIO = [item.name for item in fields(SpliceForces) if item.name != "chi"]
Hardware = TypeVar("Hardware")
Candidates: TypeAlias = tuple[float, ...] | range


def first_that_passes(utilisations: Sequence[Value], target: float) -> list[int]:
    """For each splice, the index of the first candidate within the target; else within 1, or the best.

    Between them, the utilisations are scenarios × sides × candidates.
    """
    by_side = reduce(np.maximum, utilisations).max(axis=0)
    chosen = []
    # NaN never passes.
    for own in np.fmin(np.maximum(by_side[::2], by_side[1::2]), np.inf).tolist():
        best = min(own)
        limit = target if best <= target else max(1.0, best)
        chosen.append(next(index for index, utilisation in enumerate(own) if utilisation <= limit))
    return chosen


def picked(candidates: Sequence[Candidates], indices: Sequence[int]) -> tuple[float, ...]:
    """One for each splice. Past its last candidate, that one is repeated."""
    return tuple([own[min(index, len(own) - 1)] for own, index in zip(candidates, indices, strict=True)])


def on_both_sides(values: Sequence[float]) -> Value:
    """From a value for each splice to one for each side."""
    if values.count(values[0]) == len(values):
        return per_row(values[:1])
    return np.array(values, bool if isinstance(values[0], bool) else float).repeat(2)[:, None]


@lru_cache(maxsize=64)
def for_both_sides(*choices: tuple[Candidates, ...]) -> list[Floats]:
    """For each choice, from each splice's candidates to sides × candidates.

    All are padded with their last candidate to one length, so that they can be tried in one run.
    """
    longest = max(len(candidates) for choice in choices for candidates in choice)
    tables = []
    for choice in choices:
        padded = [[*candidates, *[candidates[-1]] * (longest - len(candidates))] for candidates in choice]
        tables.append(np.array(padded, dtype=float).repeat(2, axis=0))
        tables[-1].flags.writeable = False
    return tables


class _ForcesOnSides:
    def __init__(self, analysed: AnalysedTruss, sides: Sequence[Side]) -> None:
        self.analysed, self.sides = analysed, sides
        self._whole: SpliceForces | None = None

    def under(self, scenarios: Scenarios) -> SpliceForces:
        if scenarios is not self.analysed.ultimate:
            return side_forces(self.analysed.under(scenarios), self.sides)
        self._whole = self._whole or side_forces(self.analysed, self.sides)
        return self._whole

    def extremes(self) -> Ints:
        """Sides × 4: the scenarios of the most tension, compression, moment and shear."""
        forces = (self.under(block.ultimate) for block in self.analysed.blocks())
        ranked = largest_in_blocks(np.concatenate([f.n, -f.n, abs(f.m), f.v_cut]) for f in forces)
        return ranked.columns.reshape(4, -1).T

    def at(self, columns: Ints) -> SpliceForces:
        """Each side in its own row of scenarios, as scenarios × sides × 1, to go with the candidates."""
        sides = np.arange(len(columns))
        if self._whole:
            cells = (sides * len(self.analysed.ultimate) + columns.T)[..., None]
            by_name = {name: getattr(self._whole, name).take(cells) for name in _BY_SCENARIO}
            return SpliceForces(chi=self._whole.chi, **by_name)
        found, start = np.empty((len(_BY_SCENARIO), *columns.T.shape)), 0
        for block in self.analysed.ultimate.blocks(self.analysed.element_count):
            in_block = columns.T - start
            within = (in_block >= 0) & (in_block < len(block))
            if within.any():
                forces, cells = self.under(block), (sides * len(block) + in_block)[within]
                found[:, within] = [getattr(forces, name).take(cells) for name in _BY_SCENARIO]
            start += len(block)
        return SpliceForces(chi=forces.chi, **dict(zip(_BY_SCENARIO, found[..., None], strict=True)))


def choose_and_check(
    analysed: AnalysedTruss,
    sides: Sequence[Side],
    choose: Callable[[SpliceForces], Hardware],
    batches: Callable[[Hardware, SpliceForces, Sequence[str]], list[Batch]],
    given: Hardware | None,
) -> tuple[Hardware, dict[str, dict[str, Check]]]:
    """Chooses again with any scenario that was left out and then fails."""
    forces, target = _ForcesOnSides(analysed, sides), analysed.project.sizing.target_utilisation

    def batches_under(hardware: Hardware, scenarios: Scenarios) -> list[Batch]:
        return batches(hardware, forces.under(scenarios), scenarios.names)

    if given is not None:
        found = run_in_blocks(analysed.ultimate, analysed.element_count, partial(batches_under, given))
        return given, by_part(found)
    columns = forces.extremes()
    while True:
        hardware = choose(forces.at(columns))
        found = run_in_blocks(analysed.ultimate, analysed.element_count, partial(batches_under, hardware))
        over = every_row(cases for cases in found if max(cases.utilisations) > target)
        missed = [own for own in over if own.utilisation > target and own.column not in columns[own.row]]
        if not missed:
            return hardware, by_part(found)
        columns = np.hstack([columns, columns[:, :1]])
        for check in missed:
            columns[check.row, -1] = check.column
