"""A truss on several pinned supports, once they have given way.

Such a truss leans on their thrust, which a spread of a few millimetres releases. So it is also analysed with
only one of them holding: the first, and then the last. Either state is the held one, plus a pull at each
support that cancels its horizontal reaction.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from dimtruss.analysis.frame import FrameLoads
from dimtruss.analysis.solver import Solution, solve
from dimtruss.arrays import Floats


@dataclass(frozen=True, eq=False)
class Release:
    holding: int
    """The number of the one support that still holds the truss horizontally."""
    pulls: Floats
    """Pulls × load cases, in N."""

    @property
    def remark(self) -> str:
        """Follows the name of a combination."""
        return f", held at support {self.holding} only"


def release(
    held: Solution, pinned: Sequence[int], nodes: Sequence[int]
) -> tuple[Solution, tuple[Release, ...]]:
    """`held` with a further case for each pull of 1 N, and the releases. `pinned` index `nodes`."""
    first, *others = (nodes[support] for support in pinned)
    fixed, count = held.frame.fixed.copy(), len(others)
    fixed[others, 0] = False
    unit = np.zeros((count, len(fixed), 3))
    unit[range(count), others, 0] = 1.0
    loads = FrameLoads(unit, np.zeros((count, len(held.frame.ends), 2)))
    pulled = solve(replace(held.frame, fixed=fixed), loads)
    # It is the support that pulls.
    pulled.reactions[others, 0, range(count)] = 1.0

    to_first = -held.reactions[others, 0]
    to_last = to_first.copy()
    to_last[-1] += held.reactions[[first, *others], 0].sum(axis=0)
    both = replace(
        held,
        forces=np.concatenate([held.forces, pulled.forces], axis=2),
        displacements=np.concatenate([held.displacements, pulled.displacements], axis=2),
        reactions=np.concatenate([held.reactions, pulled.reactions], axis=2),
    )
    return both, (Release(pinned[0], to_first), Release(pinned[-1], to_last))
