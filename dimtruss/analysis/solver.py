"""First-order elastic analysis of a plane frame: every load case on one banded factorisation.

Each element has three deformations (its stretch, and the rotation of each end from the line between the ends)
and three basic forces to match (N at mid-length, and the two anticlockwise end moments).
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dimtruss.analysis.banded import Equations, factorise, number_equations, substitute
from dimtruss.analysis.frame import Frame, FrameLoads
from dimtruss.analysis.mechanism import check_stable
from dimtruss.analysis.solution import Solution
from dimtruss.analysis.soundness import check_frame, check_loads
from dimtruss.analysis.splitting import split
from dimtruss.arrays import Bools, Floats, Ints
from dimtruss.errors import GeometryError, MechanismError
from dimtruss.messages import phrase

__all__ = ["Solution", "solve"]

# Limits on the lowest eigenvalue of the scaled stiffness. Results are in error by about 1e-16 over it.
NEEDS_REFINING = 1e-9
MAY_BE_MECHANISM = 1e-12
SETTLED = 1e-7  # the last correction, relative to the movements
MOST_REFINEMENTS = 40

_QUARTER_TURN = np.array([-1.0, 1.0])  # × (y, x)
# By release: none, at the start, at the end, both.
_BENDING = np.array([[[4, 2], [2, 4]], [[0, 0], [0, 3]], [[3, 0], [0, 0]], [[0, 0], [0, 0]]], float)  # × EI/L
_CLAMPING = np.array([[-1 / 12, 1 / 12], [0, 1 / 8], [-1 / 8, 0], [0, 0]])  # × qy·L²


@dataclass(frozen=True, eq=False)
class _Elements:
    ends: Ints  # (e, 2)
    deformation: Floats  # (e, 3, 6) deformations from end movements
    response: Floats  # (e, 3, 6) basic forces from end movements
    clamping: Floats  # (e, 2) end moments under a unit qy with the nodes held
    to_local: Floats  # (e, 2, 2) qx, qy from a line load in global axes
    load_transfer: Floats  # (e, 6, 2) what qx, qy put on the held nodes

    def basic_forces(self, movements: Floats) -> Floats:
        """(e, 3, c) from the nodes' movements (n, 3, c)."""
        return self.response @ movements.take(self.ends, axis=0).reshape(
            len(self.ends), 6, movements.shape[2]
        )

    def end_forces(self, basic: Floats) -> Floats:
        """(e, 6, c) what the nodes exert on each element, in global axes, to hold its basic forces."""
        return self.deformation.transpose(0, 2, 1) @ basic


def solve(
    frame: Frame, loads: FrameLoads, numbering: Callable[[Frame, Bools], Equations] = number_equations
) -> Solution:
    """Analyse all cases. Raises MechanismError for a loose part, GeometryError for an impossible one."""
    length, direction = check_frame(frame)
    check_loads(frame, loads)
    mesh = split(frame, loads)
    if mesh.frame is not frame:
        length, direction = mesh.frame.axes()
    frame, loads = mesh.frame, mesh.loads
    elements = _elements(frame, length, direction)
    equations = numbering(frame, _held(frame, loads))

    # Few cases load the elements themselves.
    loaded = np.flatnonzero(loads.uniform.any(axis=(1, 2)))
    local = elements.to_local @ np.ascontiguousarray(loads.uniform[loaded].transpose(1, 2, 0))
    nodal = loads.nodal.transpose(1, 2, 0).astype(np.float64, order="C")
    nodal[:, :, loaded] += _sum_at_nodes(elements.load_transfer @ local, frame.ends, len(frame.nodes))

    movements, basic = _respond(frame, elements, equations, length, nodal)
    reactions = _reactions(frame, elements, basic, nodal)
    for node, freedom, stiffness in frame.all_springs():
        reactions[node, freedom] = -stiffness * movements[node, freedom]
    forces = np.zeros((5, len(length), len(loads.nodal)))
    forces[3:, :, loaded] = local.transpose(1, 0, 2)
    n, v, m, qx, qy = forces
    at_start = basic[:, 1] + elements.clamping[:, :1] * qy
    at_end = basic[:, 2] + elements.clamping[:, 1:] * qy
    span, half = length[:, None], length[:, None] / 2
    n[:] = basic[:, 0] + qx * half
    v[:] = (at_start + at_end) / span - qy * half
    m[:] = -at_start
    return Solution(frame, loads, mesh.member, mesh.start, length, direction, forces, movements, reactions)


def _elements(frame: Frame, length: Floats, direction: Floats) -> _Elements:
    across = direction[:, ::-1] * _QUARTER_TURN
    deformation = np.zeros((len(length), 3, 6))
    deformation[:, 0, 3:5] = direction
    deformation[:, 1:, 3:5] = (across / -length[:, None])[:, None]
    deformation[:, :, :2] = -deformation[:, :, 3:5]
    deformation[:, 1, 2] = deformation[:, 2, 5] = 1.0
    release = frame.releases[:, 0] + 2 * frame.releases[:, 1]
    stiffness = np.zeros((len(length), 3, 3))
    stiffness[:, 0, 0] = frame.ea / length
    stiffness[:, 1:, 1:] = _BENDING.take(release, axis=0) * (frame.ei / length)[:, None, None]
    clamping = _CLAMPING.take(release, axis=0) * np.square(length)[:, None]
    to_local = np.concatenate([direction, across], axis=1).reshape(-1, 2, 2)
    transfer = np.zeros((len(length), 6, 2))
    transfer[:, :2] = transfer[:, 3:5] = to_local.transpose(0, 2, 1) * (length / 2)[:, None, None]
    transfer[:, :, 1] -= (clamping[:, None] @ deformation[:, 1:])[:, 0]
    return _Elements(frame.ends, deformation, stiffness @ deformation, clamping, to_local, transfer)


def _held(frame: Frame, loads: FrameLoads) -> Bools:
    """The supports, and the rotation of each pure hinge, which nothing resists and nothing depends on."""
    spinning = frame.hinged_nodes() & ~frame.fixed[:, 2]
    if not spinning.any():
        return frame.fixed
    twisted = spinning & loads.nodal[:, :, 2].any(axis=0)
    if twisted.any():
        raise MechanismError(
            frame.describe_node(int(np.argmax(twisted))),
            phrase("a moment acts on it, but every member is hinged there"),
            phrase("Remove the moment, or one of the hinges."),
        )
    held = frame.fixed.copy()
    held[:, 2] |= spinning
    return held


def _sum_at_nodes(end_forces: Floats, ends: Ints, nodes: int) -> Floats:
    """(e, 6, c) summed into (n, 3, c)."""
    cases = end_forces.shape[-1]
    slots = ends.reshape(-1, 1) * (3 * cases) + np.arange(3 * cases)
    total = np.bincount(slots.ravel(), end_forces.ravel(), nodes * 3 * cases)
    return total.astype(np.float64, copy=False).reshape(nodes, 3, cases)


def _respond(
    frame: Frame, elements: _Elements, equations: Equations, length: Floats, nodal: Floats
) -> tuple[Floats, Floats]:
    """The movements (n, 3, c) and basic forces (e, 3, c) under loads at the nodes."""
    band = equations.assemble(elements.deformation.transpose(0, 2, 1) @ elements.response)
    for node, freedom, stiffness in frame.all_springs():
        band[0, equations.of_node[node, freedom]] += stiffness
    factor = factorise(band)
    softness = 0.0 if factor is None else _lowest_eigenvalue(band, factor, equations)
    if not softness > MAY_BE_MECHANISM:
        check_stable(frame, equations, elements.deformation, length)
    if factor is None:
        raise _too_uneven(frame, length)
    movements = equations.spread(substitute(factor, equations.collect(nodal)))
    basic = elements.basic_forces(movements)
    if softness > NEEDS_REFINING:
        return movements, basic
    # Forces are corrected by increments, since those of a very short element drown in the total movements.
    for _ in range(MOST_REFINEMENTS):
        residual = nodal - _sum_at_nodes(elements.end_forces(basic), frame.ends, len(nodal))
        for node, freedom, stiffness in frame.all_springs():
            residual[node, freedom] -= stiffness * movements[node, freedom]
        correction = equations.spread(substitute(factor, equations.collect(residual)))
        movements += correction
        basic += elements.basic_forces(correction)
        if (np.abs(correction).max(axis=(0, 1)) <= SETTLED * np.abs(movements).max(axis=(0, 1))).all():
            return movements, basic
    raise _too_uneven(frame, length)


def _lowest_eigenvalue(band: Floats, factor: Floats, equations: Equations) -> float:
    """Of the stiffness scaled by its diagonal, estimated by one step of inverse iteration.

    Small pivots would not do: beside a very stiff element, a mechanism's pivot is far from zero.
    """
    if not equations.count:
        return 1.0
    diagonal = equations.spread(band[:1].T)
    # One scale for x and y, so that the answer does not depend on how the frame is turned.
    diagonal[:, :2] = diagonal[:, :1] + diagonal[:, 1:2]
    scale = np.sqrt(equations.collect(diagonal))
    movement = scale * substitute(factor, scale * equations.probe)
    return float(np.vdot(equations.probe, movement) / np.vdot(movement, movement))


def _reactions(frame: Frame, elements: _Elements, basic: Floats, nodal: Floats) -> Floats:
    supported = frame.fixed[:, 0] | frame.fixed[:, 1] | frame.fixed[:, 2]
    near = (supported.take(frame.ends[:, 0]) | supported.take(frame.ends[:, 1])).nonzero()[0]
    end_forces = elements.deformation.take(near, axis=0).transpose(0, 2, 1) @ basic.take(near, axis=0)
    reactions = _sum_at_nodes(end_forces, frame.ends.take(near, axis=0), len(nodal))
    reactions -= nodal
    reactions[~frame.fixed] = 0.0
    return reactions


def _too_uneven(frame: Frame, length: Floats) -> GeometryError:
    stiffest = int(np.argmax(np.maximum(frame.ea / length, 12 * frame.ei / length**3)))
    return GeometryError(
        frame.member_names[stiffest],
        phrase(
            "a piece of it {length:.3g} mm long is so much stiffer than the rest of the frame that the "
            "forces cannot be calculated reliably",
            length=length[stiffest],
        ),
        phrase("Bring its ends together at one node, move them further apart, or brace the frame better."),
    )
