"""Picks the largest so that every machine picks the same.

Mirrored parts and combinations tie but for rounding, which differs between processors and libraries. Of those
that tie, the first is taken. A utilisation over 1 never ties with one that passes.
"""

import math
from collections.abc import Callable, Iterable
from typing import TypeVar

import numpy as np

from dimtruss.arrays import Floats, Ints

TIE = 1e-8
# Forces are compared in this unit, in which their rounding errors tie. A power of two costs no digit.
TIE_FORCE_N = 1024.0
_JUST_OVER_ONE = math.nextafter(1.0, 2.0)
Item = TypeVar("Item")


def least_that_ties(largest: Floats) -> Floats:
    least = np.minimum(largest * (1 - TIE), largest * (1 + TIE)) - TIE
    return np.where(largest > 1, np.maximum(least, _JUST_OVER_ONE), least)


def first_largest(table: Floats) -> Ints:
    """The column in each row. NaN counts as the largest."""
    return RunningLargest(table).columns


def exceeds(value: float, other: float) -> bool:
    """By more than a tie."""
    return value > other and (value - other > TIE * (1 + abs(other)) or other <= 1 < value)


def largest_of(items: Iterable[Item], size: Callable[[Item], float]) -> Item:
    listed = list(items)
    sizes = list(map(size, listed))
    largest = max(sizes)
    return next(item for item, own in zip(listed, sizes, strict=True) if not exceeds(largest, own))


class RunningLargest:
    """`first_largest` of a table that comes in blocks of columns, from left to right.

    A block may be given as several, which lie one below the other.
    """

    def __init__(self, *first_block: Floats) -> None:
        self._seen = first_block[0].shape[1]
        starts = np.arange(max(map(len, first_block))) * self._seen
        # `argmax` stops at a NaN as `max` does, and is several times as quick.
        largest = np.concatenate(
            [part.take(starts[: len(part)] + part.argmax(axis=1)) for part in first_block]
        )
        least, any_unworkable = least_that_ties(largest)[:, None], np.count_nonzero(np.isnan(largest))
        columns, values, row = [], [], 0
        for part in first_block:
            tying = part >= least[row : row + len(part)]
            if any_unworkable:
                tying |= np.isnan(part)
            columns.append(tying.argmax(axis=1))
            values.append(part.take(starts[: len(part)] + columns[-1]))
            row += len(part)
        self.columns: Ints = np.concatenate(columns)
        self.values: Floats = np.concatenate(values)

    def add(self, *block: Floats) -> None:
        new = RunningLargest(*block)
        larger = (least_that_ties(new.values) > self.values) | np.isnan(new.values)
        larger &= ~np.isnan(self.values)
        self.columns = np.where(larger, new.columns + self._seen, self.columns)
        self.values = np.where(larger, new.values, self.values)
        self._seen += block[0].shape[1]


def largest_in_blocks(blocks: Iterable[Floats]) -> RunningLargest:
    rest = iter(blocks)
    largest = RunningLargest(next(rest))
    for block in rest:
        largest.add(block)
    return largest
