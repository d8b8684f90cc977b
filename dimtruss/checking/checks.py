"""The one result type of every check, and how a formula is run over parts × combinations."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from dimtruss.checking.check_kinds import CHECK_KINDS, CheckKind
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

    def utilisations(self) -> dict[str, Value]:
        with np.errstate(all="ignore"):
            return self.formula(*self.inputs)

    def working(self, key: str, row: int, column: int) -> Working:
        """Runs the same formula again on that one case, this time recording it."""
        with np.errstate(all="ignore"):
            result = self.formula(*(traced(bundle, row, column) for bundle in self.inputs))[key]
        kind = CHECK_KINDS[key]
        context = f"{self.parts[row]}, {self.describe(row)}. Combination: {self.combinations[column]}"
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


def run_batches(batches: Sequence[Batch]) -> dict[str, dict[str, Check]]:
    """For each part's id, its checks by key."""
    found: dict[str, dict[str, Check]] = {}
    for batch in batches:
        if not batch.parts:
            continue
        shape = (len(batch.parts), len(batch.combinations))
        rows, own = np.arange(shape[0]), [found.setdefault(part, {}) for part in batch.parts]
        for key, values in batch.utilisations().items():
            table = values if np.shape(values) == shape else np.broadcast_to(values, shape)
            columns = table.argmax(axis=1)  # NaN counts as the largest.
            worst = table[rows, columns]
            worst = np.where(np.isfinite(worst), np.maximum(worst, 0.0), math.inf)
            for row, (checks, value, column) in enumerate(
                zip(own, worst.tolist(), columns.tolist(), strict=True)
            ):
                if key not in checks or value > checks[key].utilisation:
                    checks[key] = Check(key, value, batch, row, column)
    return found
