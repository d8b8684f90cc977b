"""What a frame and its loads must satisfy before they are analysed."""

import numpy as np

from dimtruss.analysis.frame import Frame, FrameLoads
from dimtruss.arrays import Floats, Ints
from dimtruss.errors import GeometryError, InputError
from dimtruss.messages import phrase

NO_LENGTH = 1e-3  # mm
SAME_LINE = 0.05  # mm between two axes
PARALLEL = 1e-3  # radians


def check_frame(frame: Frame) -> tuple[Floats, Floats]:
    """Raise unless every member has a length, a stiffness and a line of its own. Gives the frame's `axes`."""
    if not len(frame.ends):
        raise GeometryError(phrase("frame"), phrase("it has no members"), phrase("Add chords and braces."))
    if not np.isfinite(frame.nodes).all():
        node = int(np.argmin(np.isfinite(frame.nodes).all(axis=1)))
        raise GeometryError(
            frame.describe_node(node), phrase("its position is not a number"), phrase("Give it a position.")
        )
    stiff = (frame.ea > 0) & (frame.ei > 0) & np.isfinite(frame.ea + frame.ei)
    if not stiff.all():
        name = frame.member_names[int(np.argmin(stiff))]
        raise InputError(
            name, phrase("its stiffness is not a positive number"), phrase("Check its section and steel.")
        )
    length, direction = frame.axes()
    if length.min() < NO_LENGTH:
        name = frame.member_names[int(np.argmin(length))]
        raise GeometryError(name, phrase("it has no length"), phrase("Move one of its ends, or delete it."))
    if not frame.may_overlap:
        _check_overlaps(frame, length, direction)
    return length, direction


def check_loads(frame: Frame, loads: FrameLoads) -> None:
    """Raise unless every nodal and uniform load is a number, and every nodal moment has a way to go."""
    if not np.isfinite(loads.uniform).all():
        member = int(np.argmin(np.isfinite(loads.uniform).all(axis=(0, 2))))
        raise InputError(
            frame.member_names[member], phrase("a load on it is not a number"), phrase("Check the loads.")
        )
    if not np.isfinite(loads.nodal).all():
        node = int(np.argmin(np.isfinite(loads.nodal).all(axis=(0, 2))))
        raise InputError(
            frame.describe_node(node), phrase("a load on it is not a number"), phrase("Check the loads.")
        )


def _check_overlaps(frame: Frame, length: Floats, direction: Floats) -> None:
    first, second = _neighbours(frame)
    along = direction[:, 0] + 1j * direction[:, 1]
    turn = along[second] * along[first].conj()
    parallel = np.abs(turn.imag) < PARALLEL
    first, second, turn = first[parallel], second[parallel], turn[parallel]

    # The second member's ends in the axes of the first: real along it, imaginary across.
    start = (frame.nodes[:, 0] + 1j * frame.nodes[:, 1])[frame.ends[:, 0]]
    near = (start[second] - start[first]) * along[first].conj()
    far = near + turn * length[second]
    low = np.maximum(np.minimum(near.real, far.real), 0.0)
    high = np.minimum(np.maximum(near.real, far.real), length[first])
    gap = near.imag + ((low + high) / 2 - near.real) * turn.imag / turn.real
    shared = np.where(np.abs(gap) < SAME_LINE, high - low, 0.0)
    if shared.max(initial=0.0) > NO_LENGTH:
        worst = int(np.argmax(shared))
        names = [frame.member_names[member] for member in sorted((first[worst], second[worst]))]
        raise GeometryError(
            phrase("{first} and {second}", first=names[0], second=names[1]),
            phrase("they overlap for {length:.4g} mm", length=shared[worst]),
            phrase("Move or delete one of them."),
        )


def _neighbours(frame: Frame) -> tuple[Ints, Ints]:
    """Pairs of members that share a stretch of the frame's long axis: a few for each member of a truss."""
    x, y = frame.nodes.T
    starts, ends = (x if x.max() - x.min() >= y.max() - y.min() else y)[frame.ends.T]
    low, high = np.minimum(starts, ends), np.maximum(starts, ends)
    order = low.argsort()
    stop = low[order].searchsorted(high[order] + SAME_LINE, side="right")
    first, second = expand_ranges(np.arange(1, len(order) + 1), stop)
    return order[first], order[second]


def expand_ranges(start: Ints, stop: Ints) -> tuple[Ints, Ints]:
    """Every (i, j) with start[i] <= j < stop[i]."""
    count = stop - start
    owner = np.arange(len(count)).repeat(count)
    return owner, np.arange(len(owner)) + (stop - count.cumsum())[owner]
