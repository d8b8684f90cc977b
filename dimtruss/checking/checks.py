"""The one result type of every check, and how a formula is run over parts × combinations."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from dimtruss.analysis.scenarios import Scenarios
from dimtruss.arrays import Floats
from dimtruss.checking.check_kinds import CHECK_KINDS, CheckKind
from dimtruss.messages import phrase
from dimtruss.ties import RunningLargest, exceeds, largest_of
from dimtruss.trace import Value, Working, traced, working


@dataclass(frozen=True, eq=False)
class Batch:
    """A formula with its inputs, as arrays of rows × combinations. Several rows may serve one part."""

    formula: Callable[..., dict[str, Value]]
    inputs: tuple[Any, ...]
    """Dataclasses of `quantity` fields."""
    parts: Sequence[str]
    describe: Callable[[int], str]
    """What a row is, such as its section."""
    combinations: Sequence[str]
    braces: Sequence[str] = ()
    """Where a joint's rows are the ends of braces: which."""
    inputs_at: Callable[[int], tuple[Any, ...]] | None = None
    """Gives one column's inputs anew. It stands for `inputs` where those are too many to keep."""

    def utilisations(self) -> dict[str, Value]:
        with np.errstate(all="ignore"):
            return self.formula(*self.inputs)

    def working(self, key: str, row: int, column: int) -> Working:
        """Runs the same formula again on that one case, this time recording it."""
        inputs = self.inputs_at(column) if self.inputs_at else self.inputs
        with np.errstate(all="ignore"):
            result = self.formula(*(traced(bundle, row, column) for bundle in inputs))[key]
        kind = CHECK_KINDS[key]
        context = phrase(
            "{parts}, {row}. Combination: {combinations}",
            parts=self.parts[row],
            row=self.describe(row),
            combinations=self.combinations[column],
        )
        return working(kind.title, result, context=context, notes=(kind.note,) if kind.note else ())


class Check(NamedTuple):
    """One check of one part, in the combination that governs it."""

    key: str
    utilisation: float
    """Infinite where the check could not be worked out."""
    batch: Batch
    row: int
    column: int

    @property
    def kind(self) -> CheckKind:
        return CHECK_KINDS[self.key]

    @property
    def title(self) -> str:
        return self.kind.title

    @property
    def part(self) -> str:
        return self.batch.parts[self.row]

    @property
    def brace(self) -> str:
        """The brace whose end it checks, or empty."""
        return self.batch.braces[self.row] if self.batch.braces else ""

    @property
    def passes(self) -> bool:
        return self.utilisation <= 1

    @property
    def combination(self) -> str:
        return self.batch.combinations[self.column]

    def working(self) -> Working:
        return self.batch.working(self.key, self.row, self.column)

    def __repr__(self) -> str:
        return phrase(
            "Check({part}, {key}, {utilisation})", part=self.part, key=self.key, utilisation=self.utilisation
        )


class Rule(NamedTuple):
    """A detailing rule: it passes or fails, and has no utilisation."""

    key: str
    passes: bool
    statement: str
    """What was found, with the numbers."""
    remedy: str = ""
    brace: str = ""
    """The brace at fault, where a joint or a splice fails the rule on its account."""


def worst_of(checks: Iterable[Check]) -> Check:
    return largest_of(checks, lambda check: check.utilisation)


def run_in_blocks(
    scenarios: Scenarios, parts: int, batches_under: Callable[[Scenarios], list[Batch]]
) -> list[Check]:
    """The worst case of each row in each of its checks. `parts` bounds the rows, and so sets the blocks."""
    worst: dict[int, tuple[list[str], RunningLargest]] = {}
    for block in scenarios.blocks(parts):
        batches = batches_under(block)
        for number, batch in enumerate(batches):
            if not batch.parts:
                continue
            keys, table = _utilisation_table(batch)
            if number in worst:
                worst[number][1].add(table)
            else:
                worst[number] = keys, RunningLargest(table)

    def inputs_at(number: int, column: int) -> tuple[Any, ...]:
        return batches_under(scenarios.between(column, column + 1))[number].inputs

    if block is not scenarios:
        batches = [
            replace(batch, inputs=(), inputs_at=partial(inputs_at, number), combinations=scenarios.names)
            for number, batch in enumerate(batches)
        ]
    return [check for number, found in worst.items() for check in _checks(batches[number], *found)]


def _utilisation_table(batch: Batch) -> tuple[list[str], Floats]:
    """The keys of the checks, and their utilisations one below the other."""
    by_key = batch.utilisations()
    table = np.empty((len(by_key), len(batch.parts), len(batch.combinations)))
    for own, values in zip(table, by_key.values(), strict=True):
        own[:] = values
    return list(by_key), table.reshape(-1, len(batch.combinations))


def _checks(batch: Batch, keys: list[str], worst: RunningLargest) -> Iterator[Check]:
    values = np.where(np.isfinite(worst.values), np.maximum(worst.values, 0.0), math.inf)
    by_key = zip(keys, values.reshape(len(keys), -1), worst.columns.reshape(len(keys), -1), strict=True)
    for key, own_values, own_columns in by_key:
        for row, (value, column) in enumerate(zip(own_values.tolist(), own_columns.tolist(), strict=True)):
            yield Check(key, value, batch, row, column)


def by_part(checks: Iterable[Check]) -> dict[str, dict[str, Check]]:
    """For each part's id, the worst of its rows in each check."""
    found: dict[str, dict[str, Check]] = {}
    for check in checks:
        own = found.setdefault(check.batch.parts[check.row], {})
        before = own.get(check.key)
        if before is None or exceeds(check.utilisation, before.utilisation):
            own[check.key] = check
    return found
