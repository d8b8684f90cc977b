"""The one result type of every check, and how a formula is run over parts × combinations."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from dimtruss.analysis.scenarios import Scenarios
from dimtruss.arrays import Floats
from dimtruss.checking.check_kinds import CHECK_KINDS, RULE_TITLES, CheckKind
from dimtruss.messages import by_reader, phrase
from dimtruss.ties import RunningLargest, exceeds, largest_of
from dimtruss.trace import Value, Working, traced, working

Formula: TypeAlias = Callable[..., dict[str, Value]]
"""Gives its utilisations by the check's key."""
_BUFFER_CELLS = 256


@contextmanager
def working_on_tables() -> Iterator[None]:
    """A formula may divide by zero in a branch that it drops.

    And numpy would copy each row's own numbers into a buffer as long as several rows, which is slower.
    """
    with np.errstate(all="ignore"):
        # Leaving the block restores the size.
        np.setbufsize(_BUFFER_CELLS)
        yield


@dataclass(frozen=True, eq=False)
class Batch:
    """A formula with its inputs, as arrays of rows × combinations. Several rows may serve one part."""

    formula: Formula
    inputs: Mapping[str, Any]
    """Dataclasses of `quantity` fields, by the names of the formula's arguments."""
    parts: Sequence[str]
    describe: Callable[[int], str]
    """What a row is, such as its section."""
    combinations: Sequence[str]
    braces: Sequence[str] = ()
    """Where a joint's rows are the ends of braces: which."""
    inputs_at: Callable[[int], Mapping[str, Any]] | None = None
    """Gives one column's inputs anew. It stands for `inputs` where those are too many to keep."""
    kinds: Mapping[str, CheckKind] | None = None
    """By key, where they are worded otherwise than in `CHECK_KINDS`."""

    def kind_of(self, key: str) -> CheckKind:
        return (self.kinds or {}).get(key, CHECK_KINDS[key])

    def with_inputs(self, **others: Any) -> Batch:
        return replace(self, inputs={**self.inputs, **others})

    def utilisations(self) -> dict[str, Value]:
        with working_on_tables():
            return self.formula(**self.inputs)

    def working(self, key: str, row: int, column: int) -> Working:
        """Runs the same formula again on that one case, this time recording it."""
        inputs = self.inputs_at(column) if self.inputs_at else self.inputs
        with np.errstate(all="ignore"):
            result = self.formula(**{name: traced(bundle, row, column) for name, bundle in inputs.items()})
        kind = self.kind_of(key)
        context = phrase(
            "{part}, {details}. Combination: {combination}",
            part=self.parts[row],
            details=self.describe(row),
            combination=self.combinations[column],
        )
        return working(kind.title, result[key], context=context, notes=(kind.note,) if kind.note else ())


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
        return self.batch.kind_of(self.key)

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
        return f"Check({self.part}, {self.key}, {self.utilisation})"


class Rule(NamedTuple):
    """A detailing rule: it passes or fails, and has no utilisation."""

    key: str
    passes: bool
    statement: str
    """What was found, with the numbers."""
    remedy: str = ""
    brace: str = ""
    """The brace at fault, where a joint or a splice fails the rule on its account."""

    @property
    def title(self) -> str:
        """Its key for a script, and words for a designer."""
        return by_reader(self.key, RULE_TITLES[self.key])


def worst_of(checks: Iterable[Check]) -> Check:
    return largest_of(checks, lambda check: check.utilisation)


class WorstCases(NamedTuple):
    """Of one check, for each row of a batch."""

    key: str
    batch: Batch
    utilisations: list[float]
    columns: list[int]

    def check(self, row: int) -> Check:
        return Check(self.key, self.utilisations[row], self.batch, row, self.columns[row])


@working_on_tables()
def run_in_blocks(
    scenarios: Scenarios, most_rows: int, batches_under: Callable[[Scenarios], Sequence[Batch]]
) -> list[WorstCases]:
    """Runs the batches on a few scenarios at a time, and keeps only the worst of each row."""
    largest = None
    for block in scenarios.blocks(most_rows):
        batches = {number: batch for number, batch in enumerate(batches_under(block)) if batch.parts}
        if not batches:
            return []
        keys, tables = zip(*map(_utilisation_table, batches.values()), strict=True)
        if largest is None:
            largest = RunningLargest(*tables)
        else:
            largest.add(*tables)
        del tables

    def inputs_at(number: int, column: int) -> Mapping[str, Any]:
        return batches_under(scenarios.between(column, column + 1))[number].inputs

    if block is not scenarios:
        batches = {
            number: replace(
                batch, inputs={}, inputs_at=partial(inputs_at, number), combinations=scenarios.names
            )
            for number, batch in batches.items()
        }
    assert largest is not None
    return _by_key(batches.values(), keys, largest)


@working_on_tables()
def run(*batches: Batch) -> dict[str, dict[str, Check]]:
    """As `by_part`, for batches of few combinations."""
    found = []
    for batch in (batch for batch in batches if batch.parts):
        keys, table = _utilisation_table(batch)
        found += _by_key([batch], [keys], RunningLargest(table))
    return by_part(found)


def _utilisation_table(batch: Batch) -> tuple[list[str], Floats]:
    """The keys of the checks, and their utilisations one below the other."""
    by_key, shape = batch.formula(**batch.inputs), (len(batch.parts), len(batch.combinations))
    if len(by_key) == 1 and getattr(only := next(iter(by_key.values())), "shape", ()) == shape:
        return list(by_key), only
    table = np.empty((len(by_key), *shape))
    for number, values in enumerate(by_key.values()):
        table[number] = values
    return list(by_key), table.reshape(-1, len(batch.combinations))


def _by_key(batches: Iterable[Batch], keys: Iterable[list[str]], largest: RunningLargest) -> list[WorstCases]:
    # A check that gives no number fails.
    utilisations = np.where(np.isfinite(largest.values), np.maximum(largest.values, 0.0), math.inf).tolist()
    columns, found, start = largest.columns.tolist(), [], 0
    for batch, own_keys in zip(batches, keys, strict=True):
        for key in own_keys:
            stop = start + len(batch.parts)
            found.append(WorstCases(key, batch, utilisations[start:stop], columns[start:stop]))
            start = stop
    return found


def worst_rows(parts: Sequence[str], utilisations: Sequence[float]) -> dict[str, int]:
    """For each part's id, the worst of its rows."""
    worst: dict[str, int] = {}
    for row, part in enumerate(parts):
        if part not in worst or exceeds(utilisations[row], utilisations[worst[part]]):
            worst[part] = row
    return worst


def by_part(found: Iterable[WorstCases]) -> dict[str, dict[str, Check]]:
    """For each part's id, the worst of its rows in each check."""
    checks: dict[str, dict[str, Check]] = defaultdict(dict)
    for key, batch, utilisations, columns in found:
        for part, row in worst_rows(batch.parts, utilisations).items():
            check, own = Check(key, utilisations[row], batch, row, columns[row]), checks[part]
            if key not in own or exceeds(check.utilisation, own[key].utilisation):
                own[key] = check
    return dict(checks)


def every_row(found: Iterable[WorstCases]) -> Iterator[Check]:
    for cases in found:
        yield from map(cases.check, range(len(cases.utilisations)))
