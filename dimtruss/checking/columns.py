"""The shapes that the formulas take: a row for each part, and a column for each scenario."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields
from functools import lru_cache

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.eurocode.bolts import Bolt, BoltValues
from dimtruss.eurocode.inputs import SectionValues
from dimtruss.sections import SectionProperties
from dimtruss.sections.values import section_values


def column(values: Sequence[float]) -> Floats:
    """One value for each row, which holds in every scenario."""
    return np.array(values)[:, None]


def bolt_columns(bolts: Sequence[Bolt]) -> BoltValues:
    table = np.array([bolt.values for bolt in bolts]).reshape(len(bolts), len(fields(BoltValues)))
    return BoltValues(*table.T[:, :, None])


def section_columns(sections: Sequence[SectionProperties]) -> SectionValues:
    return _section_columns(tuple(sections))


@lru_cache(maxsize=64)
def _section_columns(sections: tuple[SectionProperties, ...]) -> SectionValues:
    values = {section: section_values(section) for section in set(sections)}
    table = np.array([values[section] for section in sections])
    return SectionValues(*table.reshape(len(sections), len(fields(SectionValues))).T[:, :, None])


def reduce_rows(reduce: np.ufunc, values: Floats, groups: Sequence[Sequence[int]]) -> Floats:
    """One row for each group of rows. Most groups have a single row, so the loop is short."""
    result = values[[group[0] for group in groups]]
    for place in range(1, max(map(len, groups), default=0)):
        longer = [index for index, group in enumerate(groups) if len(group) > place]
        result[longer] = reduce(result[longer], values[[groups[index][place] for index in longer]])
    return result


def larger_in_size(first: Floats, second: Floats) -> Floats:
    return np.where(abs(first) >= abs(second), first, second)
