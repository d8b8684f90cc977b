"""Spares a formula the cases of a table in which it would only repeat itself."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import is_dataclass
from typing import Any

import numpy as np

from dimtruss.arrays import Ints
from dimtruss.trace.terms import Value

# Picking cases out, and putting the results back, pays only if it spares this many, and most of the table.
LEAST_SPARED = 3000
MOST_PICKED = 0.25


def sparingly(varies: Value, formula: Callable[..., Sequence[Value]], *inputs: Any) -> Sequence[Value]:
    """`formula(*inputs)`, if any one case of a row can stand for all of that row in which `varies` is false.

    It then runs on one such case of each row, and on those that vary. `inputs` are values or bundles.
    """
    if type(varies) is not np.ndarray or varies.ndim != 2:
        return formula(*inputs)
    (rows, columns), own = varies.shape, varies.ravel().nonzero()[0]
    if varies.size - len(own) < LEAST_SPARED or len(own) > MOST_PICKED * varies.size:
        return formula(*inputs)
    cells = np.concatenate([np.arange(0, varies.size, columns) + varies.argmin(axis=1), own])
    picking = _Picking(varies.shape, cells)
    tables = []
    for picked in formula(*map(picking.of, inputs)):
        values = picked if np.ndim(picked) else np.full(len(cells), picked)
        table = values[:rows].repeat(columns)
        table[own] = values[rows:]
        tables.append(table.reshape(varies.shape))
    return tables


class _Picking:
    def __init__(self, shape: tuple[int, ...], cells: Ints) -> None:
        self.shape, self.cells, self.rows = shape, cells, cells // shape[1]

    def of(self, value: Any) -> Any:
        if type(value) is not np.ndarray:
            return _PickedBundle(self, value) if is_dataclass(value) else value
        if value.shape == (self.shape[0], 1):
            return value.take(self.rows)
        return (value if value.shape == self.shape else np.broadcast_to(value, self.shape)).take(self.cells)


class _PickedBundle:
    """A formula reads few of a bundle's fields, so each is picked when it is first read."""

    def __init__(self, picking: _Picking, bundle: Any) -> None:
        self._picking, self._bundle = picking, bundle

    def __getattr__(self, name: str) -> Any:
        value = self.__dict__[name] = self._picking.of(getattr(self._bundle, name))
        return value
