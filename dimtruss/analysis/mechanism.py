"""Decide from geometry alone whether a frame is a mechanism, and name what moves.

The real stiffness cannot settle it: a 1 mm element is 1e12 times stiffer in bending than a 10 m one, so its
round-off is as large as the other's stiffness. Here every constraint has the same weight instead.
"""

import numpy as np

from dimtruss.analysis.banded import Equations, factorise, substitute
from dimtruss.analysis.frame import Frame
from dimtruss.arrays import Floats
from dimtruss.errors import MechanismError
from dimtruss.messages import listing, phrase

FREE = 3e-8  # deformation per unit of movement, below which nothing resists
SHIFTS = (1e-14, 1e-12, 1e-10)  # the first that lets a singular matrix be factorised is used
ITERATIONS = 8
MOST_NAMES = 6


def check_stable(frame: Frame, equations: Equations, deformation: Floats, length: Floats) -> None:
    """Raise if some movement deforms no element. `deformation` (e, 3, 6) gives stretch and end rotations."""
    constraints = _constraints(frame, deformation, length)
    band = equations.assemble(constraints.transpose(0, 2, 1) @ constraints)
    springs = frame.all_springs()
    sprung, freedoms = [node for node, _, _ in springs], [freedom for _, freedom, _ in springs]
    band[0, equations.of_node[sprung, freedoms]] += 1.0
    for shift in SHIFTS:
        band[0] += shift
        if (factor := factorise(band)) is not None:
            break
    else:
        return
    mode = equations.probe
    for _ in range(ITERATIONS):
        mode = substitute(factor, mode)
        mode /= np.abs(mode).max()
    movement = equations.spread(mode)
    strain = constraints @ movement[frame.ends].reshape(-1, 6, 1)
    if (
        np.square(strain).sum() + np.square(movement[sprung, freedoms]).sum()
        < FREE**2 * np.square(mode).sum()
    ):
        raise _describe(frame, movement[:, :2, 0])


def _constraints(frame: Frame, deformation: Floats, length: Floats) -> Floats:
    """(e, 3, 6): each element's stretch, sway and bend, all as lengths, with entries of order one."""
    typical = length.mean()
    rigid = ~frame.releases
    rows = np.empty_like(deformation)
    rows[:, 0] = deformation[:, 0]
    rows[:, 1] = (deformation[:, 1:] * rigid[:, :, None]).sum(axis=1) * length[:, None] / 2
    rows[:, 2] = (deformation[:, 1] - deformation[:, 2]) * (rigid[:, :1] & rigid[:, 1:]) * typical
    rows[:, :, 2::3] /= typical
    rows /= np.maximum(np.abs(rows).max(axis=2, keepdims=True), 1.0)
    return rows


def _describe(frame: Frame, translation: Floats) -> MechanismError:
    travel = np.hypot(translation[:, 0], translation[:, 1])
    node = int(np.argmax(travel))
    by_member = travel[frame.ends].max(axis=1)
    moving = [int(m) for m in np.argsort(-by_member, kind="stable") if by_member[m] > 1e-4 * travel[node]]
    if not moving:
        return MechanismError(
            frame.describe_node(node), phrase("no member holds it"), phrase("Connect it, or delete it.")
        )
    way = (
        phrase("sideways") if abs(translation[node, 0]) > abs(translation[node, 1]) else phrase("up and down")
    )
    names = list(dict.fromkeys(frame.member_names[member] for member in moving))
    place = listing(names, MOST_NAMES)
    if _is_rigid_motion(frame.nodes, translation):
        return MechanismError(
            place,
            phrase(
                "the whole structure is a mechanism: it can move {direction} without resistance",
                direction=way,
            ),
            phrase("Support it at two points or more, and hold one of them horizontally."),
        )
    return MechanismError(
        place,
        phrase(
            "this part is a mechanism: {node} can move {direction} without resistance",
            node=frame.describe_node(node),
            direction=way,
        ),
        phrase("Add a brace or a support that holds it, or remove a hinge."),
    )


def _is_rigid_motion(nodes: Floats, translation: Floats) -> bool:
    arm = (nodes - nodes.mean(axis=0)) @ np.array([[0.0, 1.0], [-1.0, 0.0]])
    relative = translation - translation.mean(axis=0)
    turn = (arm * relative).sum() / np.square(arm).sum()
    return bool(np.abs(relative - turn * arm).max() < 1e-4 * np.abs(translation).max())
