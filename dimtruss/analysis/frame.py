"""A plane frame and its load cases, as arrays. N and mm; x right, y up, moments anticlockwise."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from dimtruss.arrays import Bools, Floats, Ints
from dimtruss.messages import phrase


@dataclass(frozen=True, eq=False)
class Frame:
    """n nodes joined by m straight Euler-Bernoulli members. Several members may share a name."""

    nodes: Floats  # (n, 2) x, y
    ends: Ints  # (m, 2) start node, end node
    ea: Floats  # (m,)
    ei: Floats  # (m,)
    releases: Bools  # (m, 2) a hinge at the start, at the end
    fixed: Bools  # (n, 3) held in x, in y, against rotation
    member_names: Sequence[str]
    node_names: Sequence[str] = ()
    springs: Mapping[int, float] = field(default_factory=dict)  # by node: its support's stiffness in x, N/mm
    rotation_springs: Mapping[int, float] = field(default_factory=dict)  # likewise, in Nmm/rad
    may_overlap: bool = False  # members on one line are not looked for: they are meant, or ruled out

    def all_springs(self) -> list[tuple[int, int, float]]:
        """Each as its node, its freedom and its stiffness."""
        by_freedom = {0: self.springs, 2: self.rotation_springs}
        return [(node, own, k) for own, springs in by_freedom.items() for node, k in springs.items()]

    def axes(self) -> tuple[Floats, Floats]:
        """Each member's length (m,) and unit vector from start to end (m, 2); (0, 0) if it has no length."""
        starts, ends = self.nodes.take(self.ends.T, axis=0)
        span = ends - starts
        length = np.hypot(span[:, 0], span[:, 1])
        return length, span / np.where(length > 0, length, 1.0)[:, None]

    def hinged_nodes(self) -> Bools:
        """(n,) True where every member end is released, so that the node has no rotation of its own."""
        hinged = np.ones(len(self.nodes), dtype=np.bool_)
        hinged[self.ends[~self.releases]] = False
        return hinged

    def describe_node(self, node: int) -> str:
        """A node as a message names it: by its name, or else by where it is."""
        if node < len(self.node_names) and self.node_names[node]:
            return self.node_names[node]
        x, y = self.nodes[node]
        return phrase("the node at x = {x:.0f} mm, y = {y:.0f} mm", x=x, y=y)


@dataclass(frozen=True)
class MemberPointLoad:
    """A force in global axes, `at` mm from the member's start."""

    case: int
    member: int
    at: float
    fx: float
    fy: float


@dataclass(frozen=True)
class PartialLoad:
    """A line load in global axes, per mm of the member's length, from `start` to `end` mm along it."""

    case: int
    member: int
    start: float
    end: float
    qx: float
    qy: float


@dataclass(frozen=True, eq=False)
class FrameLoads:
    """c load cases on one frame."""

    nodal: Floats  # (c, n, 3) Fx, Fy, M
    uniform: Floats  # (c, m, 2) qx, qy in global axes, per mm of the member's length
    points: Sequence[MemberPointLoad] = ()
    partials: Sequence[PartialLoad] = ()


def on_plan(load: Floats | float, direction: Floats) -> Floats:
    """A load per mm on plan as a load per mm along members whose unit vectors are `direction` (..., 2)."""
    return load * np.abs(direction[..., 0])
