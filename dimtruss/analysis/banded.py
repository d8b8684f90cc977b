"""The stiffness matrix as a narrow band: numbering, assembly, factorisation and substitution."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from dimtruss.analysis.frame import Frame
from dimtruss.analysis.lapack import load_lapack
from dimtruss.arrays import Bools, Floats, Ints

_LAPACK = load_lapack()
_ROW, _COLUMN = np.tril_indices(6)


@dataclass(frozen=True, eq=False)
class Equations:
    """Which equation each movement has. All held movements share the number `count`, one past the last."""

    count: int
    of_node: Ints  # (n, 3)
    of_element: Ints  # (e, 6)

    @cached_property
    def _in_the_band(self) -> tuple[Ints, Ints, int]:
        """Which cells of the elements' matrices count, the place of each in the band, and its width."""
        row, column = self.of_element[:, _ROW], self.of_element[:, _COLUMN]
        high, low = np.maximum(row, column), np.minimum(row, column)
        free = high < self.count
        offset = (high - low)[free]
        width = int(offset.max(initial=0)) + 1
        cells = 36 * np.arange(len(row))[:, None] + 6 * _ROW + _COLUMN
        return cells[free], low[free] * width + offset, width

    @cached_property
    def _movements(self) -> Ints:
        """Each equation's, counted through the nodes."""
        return self.of_node.ravel().argsort()[: self.count]

    @cached_property
    def probe(self) -> Floats:
        """As a column."""
        return probe(self.count)[:, None]

    def assemble(self, matrices: Floats) -> Floats:
        """Element matrices (e, 6, 6) summed into LAPACK's lower band, (width, count)."""
        cells, places, width = self._in_the_band
        band = np.bincount(places, matrices.take(cells), self.count * width)
        return band.astype(np.float64, copy=False).reshape(self.count, width).T

    def collect(self, by_node: Floats) -> Floats:
        """(n, 3, c) as (count, c)."""
        return by_node.reshape(self.of_node.size, by_node.shape[2]).take(self._movements, axis=0)

    def spread(self, values: Floats) -> Floats:
        """(count, c) as (n, 3, c), zero where held."""
        return np.concatenate([values, np.zeros((1, values.shape[1]))]).take(self.of_node, axis=0)


def number_equations(frame: Frame, held: Bools) -> Equations:
    """Number the movements that `held` (n, 3) leaves free, neighbours close together."""
    return _numbered(frame.ends, held, _remotest(frame))


def remembered_equations(frame: Frame, held: Bools) -> Equations:
    """The same, for a frame whose nodes have only moved a little since it was last numbered."""
    return _remembered(frame.ends.astype(np.intp).tobytes(), held.tobytes(), _remotest(frame))


@lru_cache(maxsize=16)
def _remembered(ends: bytes, held: bytes, root: int) -> Equations:
    return _numbered(
        np.frombuffer(ends, np.intp).reshape(-1, 2),
        np.frombuffer(held, np.bool_).reshape(-1, 3),
        root,
    )


def _remotest(frame: Frame) -> int:
    x, y = (frame.nodes - frame.nodes[0]).T
    return int((x * x + y * y).argmax())


def _numbered(ends: Ints, held: Bools, root: int) -> Equations:
    order = np.array(_node_order(ends, root, len(held)))
    free = ~held[order]
    count = int(np.count_nonzero(free))
    of_node = np.empty(held.shape, dtype=np.intp)
    of_node[order] = np.where(free, np.cumsum(free).reshape(-1, 3) - 1, count)
    return Equations(count, of_node, of_node[ends].reshape(-1, 6))


def _node_order(ends: Ints, first: int, count: int) -> list[int]:
    """Breadth first from one end of the frame (Cuthill and McKee): the band is as wide as a cross-cut."""
    neighbours: list[list[int]] = [[] for _ in range(count)]
    for start, end in ends.tolist():
        neighbours[start].append(end)
        neighbours[end].append(start)
    seen = [False] * len(neighbours)
    order: list[int] = []
    for root in (first, *range(count)):
        if seen[root]:
            continue
        seen[root] = True
        queue = [root]
        for node in queue:
            for other in neighbours[node]:
                if not seen[other]:
                    seen[other] = True
                    queue.append(other)
        order += queue
    return order


def factorise(band: Floats) -> Floats | None:
    """The Cholesky factor, or None if the matrix is not positive definite."""
    factor, info = _LAPACK.dpbtrf(band, lower=1)
    return None if info else np.asarray(factor, dtype=np.float64)


def substitute(factor: Floats, loads: Floats) -> Floats:
    """The movements (count, c) under `loads` (count, c)."""
    if not loads.size:
        return loads
    return np.asarray(_LAPACK.dpbtrs(factor, loads, lower=1)[0], dtype=np.float64)


def probe(count: int) -> Floats:
    """Fixed numbers with no pattern: as loads, they stir every way in which a frame can move."""
    return np.asarray(np.sin(np.square(np.arange(1.0, count + 1))))
