"""Very short elements must neither hide a mechanism nor be taken for one."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from dimtruss.analysis.solver import solve
from dimtruss.errors import GeometryError, MechanismError
from tests.references import CLAMP, EI, PIN, ROLLER, both_ends, make_frame, make_loads, turned, warren_truss

SHORT = [1.0, 2.7, 20.0]
ANGLES = [0.0, 0.0317, 0.9]


@pytest.mark.parametrize("short", SHORT)
@pytest.mark.parametrize("angle", ANGLES)
@pytest.mark.parametrize("panels", [2, 16, 160])
def test_a_sound_truss_solves_and_balances(panels, angle, short):
    frame, loads = warren_truss(panels, short)
    frame = turned(frame, angle)
    solution = solve(frame, loads)
    total = loads.nodal[0, :, :2].sum(axis=0) + solution.length @ loads.uniform[0]
    assert_allclose(solution.reactions[:, :2, 0].sum(axis=0), -total, atol=1e-6 * np.abs(total).max())


@pytest.mark.parametrize("short", SHORT)
@pytest.mark.parametrize("angle", ANGLES)
@pytest.mark.parametrize("panels", [2, 16, 160])
@pytest.mark.parametrize("supports", [(PIN, (0, 0, 0)), (ROLLER, ROLLER), ((0, 0, 0), (0, 0, 0))])
def test_too_few_supports(supports, panels, angle, short):
    frame = turned(warren_truss(panels, short)[0], angle)
    frame.fixed[[0, -1]] = supports
    with pytest.raises(MechanismError, match="the whole structure is a mechanism"):
        solve(frame, make_loads(frame))


@pytest.mark.parametrize("short", SHORT)
@pytest.mark.parametrize("angle", ANGLES)
def test_a_dangling_part_is_named_alone(angle, short):
    frame, _ = warren_truss(16, short)
    count, members = len(frame.nodes), len(frame.ends)
    nodes = [*frame.nodes, frame.nodes[9] - (0.6 * short, 0.8 * short), frame.nodes[9] - (613.7, 977.1)]
    hinges = [*np.argwhere(frame.releases), (members, 0)]
    frame = make_frame(
        nodes, [*frame.ends, (9, count), (count, count + 1)], {0: PIN, count - 1: ROLLER}, hinges
    )
    frame = replace(turned(frame, angle), member_names=[*frame.member_names[:members], "hanger", "hanger"])
    with pytest.raises(MechanismError) as error:
        solve(frame, make_loads(frame))
    assert error.value.place == "hanger"


@pytest.mark.parametrize("short", SHORT)
@pytest.mark.parametrize("angle", ANGLES)
def test_three_hinges_in_line(angle, short):
    nodes = [(0, 0), (1500, 0), (1500 + short, 0), (3100.3, 0)]
    frame = turned(make_frame(nodes, [(0, 1), (1, 2), (2, 3)], {0: PIN, 3: PIN}, [(1, 1)]), angle)
    with pytest.raises(MechanismError, match="this part is a mechanism"):
        solve(frame, make_loads(frame))


@pytest.mark.parametrize("short", SHORT)
@pytest.mark.parametrize("length", [1500, 12000])
def test_a_short_element_at_the_tip_of_a_cantilever(length, short):
    frame = make_frame([(0, 0), (length - short, 0), (length, 0)], [(0, 1), (1, 2)], {0: CLAMP})
    solution = solve(frame, make_loads(frame, nodal={2: (0, -1e3, 0)}))
    assert_allclose(solution.displacements[2, 1, 0], -1e3 * length**3 / (3 * EI), rtol=1e-7)
    assert_allclose(solution.forces[1], 1e3, rtol=1e-7)


def test_a_shallow_arch_is_no_mechanism():
    frame = make_frame([(0, 0), (3000, 1), (6000, 0)], [(0, 1), (1, 2)], {0: PIN, 2: PIN}, both_ends([0, 1]))
    assert_allclose(solve(frame, make_loads(frame, nodal={1: (0, -2, 0)})).forces[0], -3000, rtol=1e-6)


def test_stiffnesses_too_far_apart_give_an_error_and_no_numbers():
    frame = make_frame([(0, 0), (12000, 0), (12000.002, 0)], [(0, 1), (1, 2)], {0: CLAMP})
    with pytest.raises(GeometryError, match=r"M1: .* cannot be calculated reliably"):
        solve(frame, make_loads(frame, nodal={2: (0, -1e3, 0)}))


def test_a_node_that_no_member_meets():
    frame = make_frame([(0, 0), (3000, 0), (50, 50)], [(0, 1)], {0: CLAMP})
    with pytest.raises(MechanismError, match="J3: no member holds it"):
        solve(replace(frame, node_names=["J1", "J2", "J3"]), make_loads(frame))


def test_a_moment_on_a_pure_hinge():
    frame = make_frame([(0, 0), (3000, 0)], [(0, 1)], {0: PIN, 1: ROLLER}, both_ends([0]))
    with pytest.raises(MechanismError, match="every member is hinged"):
        solve(frame, make_loads(frame, nodal={1: (0, 0, 5)}))
