"""The shapes that the formulas take: a row for each part, and a column for each scenario."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields
from functools import lru_cache

import numpy as np

from dimtruss.arrays import Floats, Ints
from dimtruss.eurocode.bolts import Bolt, BoltValues
from dimtruss.eurocode.inputs import SectionValues
from dimtruss.sections import SectionProperties
from dimtruss.sections.values import section_values
from dimtruss.trace import Value


def column(values: Sequence[float]) -> Floats:
    """One value for each row, which holds in every scenario."""
    return np.array(values)[:, None]


def per_row(values: Sequence[float]) -> Value:
    """As `column`, for a formula; but one number if all rows share it, which is much quicker to work with."""
    if values and values.count(values[0]) == len(values):
        # numpy's numbers divide by zero as its arrays do.
        return values[0] if isinstance(values[0], bool) else np.float64(values[0])
    return column(values) if values and isinstance(values[0], bool) else np.array(values, float)[:, None]


def rows_of(table: Floats, rows: Sequence[int] | Ints) -> Floats:
    return table.take(rows, axis=0)


def bolt_columns(bolts: Sequence[Bolt]) -> BoltValues:
    values = [bolt.values for bolt in bolts]
    if not values:
        return BoltValues(*np.empty((len(fields(BoltValues)), 0, 1)))
    return BoltValues(*map(per_row, zip(*values, strict=True)))


def section_columns(sections: Sequence[SectionProperties]) -> SectionValues:
    return _section_columns(tuple(sections))


@lru_cache(maxsize=64)
def _section_columns(sections: tuple[SectionProperties, ...]) -> SectionValues:
    values = {section: section_values(section) for section in set(sections)}
    table = np.array([values[section] for section in sections])
    return SectionValues(*table.reshape(len(sections), len(fields(SectionValues))).T[:, :, None])


class RowGroups:
    """Groups of a table's rows. Most have a single row, so the loop over their further places is short."""

    def __init__(self, groups: Sequence[Sequence[int]]) -> None:
        self.groups = groups
        self.firsts: Ints = np.array([group[0] for group in groups], dtype=np.intp)
        self.lasts: Ints = np.array([group[-1] for group in groups], dtype=np.intp)
        # For each further place: the groups that reach it, and their rows there.
        self._further: list[tuple[Ints, Ints]] = []
        for place in range(1, max(map(len, groups), default=0)):
            longer = [index for index, group in enumerate(groups) if len(group) > place]
            self._further.append((np.array(longer), np.array([groups[index][place] for index in longer])))

    def reduced(self, reduce: np.ufunc, values: Floats) -> Floats:
        """One row for each group."""
        result = values.take(self.firsts, axis=0)
        for longer, rows in self._further:
            if len(longer) == len(result):
                reduce(result, values.take(rows, axis=0), out=result)
            else:
                result[longer] = reduce(result.take(longer, axis=0), values.take(rows, axis=0))
        return result


_row_groups = lru_cache(maxsize=64)(RowGroups)


def reduce_rows(reduce: np.ufunc, values: Floats, groups: Sequence[Sequence[int]]) -> Floats:
    """One row for each group of rows."""
    return _row_groups(tuple(map(tuple, groups))).reduced(reduce, values)


def larger_in_size(first: Floats, second: Floats) -> Floats:
    return np.where(abs(first) >= abs(second), first, second)
