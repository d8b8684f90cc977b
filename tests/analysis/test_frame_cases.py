"""Faults that users have met in frame programs, each against its closed form or PyNite."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from dimtruss.analysis.frame import Frame, FrameLoads, MemberPointLoad, PartialLoad, on_plan
from dimtruss.analysis.solver import solve
from dimtruss.errors import GeometryError, MechanismError
from tests.references import (
    CLAMP,
    EI,
    PIN,
    ROLLER,
    both_ends,
    make_frame,
    make_loads,
    pynite_differences,
    random_frame,
    warren_truss,
)

HINGES = [[(0, 1)], [(1, 0)], [(0, 1), (1, 0)]]


def hinged_beams(hinges):
    return make_frame([(0, 0), (5000, 0), (10000, 0)], [(0, 1), (1, 2)], {0: CLAMP, 2: CLAMP}, hinges)


def beam(x, y=0.0):
    return make_frame([(0, 0), (x, y)], [(0, 1)], {0: PIN, 1: ROLLER})


@pytest.mark.parametrize("hinges", HINGES)
def test_clamped_beams_hinged_to_each_other(hinges):
    frame = hinged_beams(hinges)
    solution = solve(frame, make_loads(frame, uniform={0: (0, -9), 1: (0, -9)}))
    assert_allclose(solution.reactions[[0, 2], 1:, 0], [[45e3, 112.5e6], [45e3, -112.5e6]])
    assert_allclose(solution.extreme_moment(), -112.5e6)


@pytest.mark.parametrize("hinges", HINGES)
def test_load_at_the_hinge(hinges):
    frame = hinged_beams(hinges)
    solution = solve(frame, make_loads(frame, nodal={1: (0, -1e3, 0)}))
    assert_allclose(solution.displacements[1, 1, 0], -1e3 * 5000**3 / (6 * EI))


@pytest.mark.parametrize("order", [(0, 1, 2), (0, 2, 1), (1, 0, 2), (1, 2, 0), (2, 0, 1), (2, 1, 0)])
def test_a_chord_keeps_its_moment_at_a_pinned_brace(order):
    ends = np.array([(0, 1), (1, 2), (3, 1)])[list(order)]
    nodes = [(0, 0), (2000, 0), (4000, 0), (2000, -1000)]
    frame = make_frame(nodes, ends, {0: PIN, 2: ROLLER, 3: PIN}, both_ends([order.index(2)]))
    loads = make_loads(frame, uniform={order.index(0): (0, -5), order.index(1): (0, -5)})
    solution = solve(frame, loads)
    assert solution.forces[2, order.index(1), 0] == pytest.approx(-5 * 2000**2 / 8, rel=0.02)
    assert max(pynite_differences(frame, loads, solution).values()) < 1e-10


def test_king_post_truss_with_every_end_pinned():
    nodes = [(0, 0), (4000, 0), (8000, 0), (4000, 3000)]
    ends = [(0, 1), (1, 2), (0, 3), (3, 2), (1, 3)]
    frame = make_frame(nodes, ends, {0: PIN, 2: ROLLER}, both_ends(range(5)))
    solution = solve(frame, make_loads(frame, nodal={1: (0, -6e3, 0)}))
    assert_allclose(solution.forces[0, :, 0], [4e3, 4e3, -5e3, -5e3, 6e3])
    assert not solution.forces[1:3].any()


def test_two_line_loads_on_a_sloping_member_add_up():
    frame = beam(4000, 3000)
    first, second = (0, 1000, 4000, 1.0, -2.0), (0, 0, 2500, -0.5, -3.0)
    partials = [
        PartialLoad(0, *first),
        PartialLoad(1, *second),
        PartialLoad(2, *first),
        PartialLoad(2, *second),
    ]
    solution = solve(frame, make_loads(frame, partials=partials, cases=3))
    for result in (solution.forces, solution.reactions, solution.displacements):
        assert_allclose(result[..., 2], result[..., 0] + result[..., 1], atol=1e-6)
    assert solution.reactions[:, 1, 2].sum() == pytest.approx(2 * 3000 + 3 * 2500)


def test_line_load_along_the_axis():
    frame = make_frame([(0, 0), (3000, 4000)], [(0, 1)], {0: CLAMP})
    solution = solve(frame, make_loads(frame, uniform={0: (1.2, 1.6)}))
    assert_allclose(solution.reactions[0, :, 0], [-6e3, -8e3, 0], atol=1e-5)
    assert_allclose(solution.internal_forces([0, 0.25, 1])[0, 0, :, 0], [1e4, 7.5e3, 0], atol=1e-6)


def test_mirrored_reversed_and_shuffled():
    frame, loads = warren_truss(6, cases=3)
    random = np.random.default_rng(1)
    members, nodes = random.permutation(len(frame.ends)), random.permutation(len(frame.nodes))
    mirrored = Frame(
        frame.nodes[nodes] * (-1, 1),
        np.argsort(nodes)[frame.ends[members, ::-1]],
        frame.ea[members],
        frame.ei[members],
        frame.releases[members, ::-1],
        frame.fixed[nodes],
        [frame.member_names[member] for member in members],
    )
    other = solve(
        mirrored, FrameLoads(loads.nodal[:, nodes] * (-1, 1, -1), loads.uniform[:, members] * (-1, 1))
    )
    expected = solve(frame, loads).internal_forces([1, 0.7, 0])[:, members]
    for ours, theirs, sign in zip(other.internal_forces([0, 0.3, 1]), expected, (1, -1, 1), strict=True):
        assert_allclose(ours, sign * theirs, atol=1e-8 * np.abs(theirs).max())


def test_load_on_a_support():
    frame = beam(4000)
    solution = solve(frame, make_loads(frame, nodal={0: (300, -1000, 2e6)}))
    assert_allclose(solution.reactions[:, :, 0], [[-300, 1500, 0], [0, -500, 0]])


def test_one_element_shows_its_mid_span_moment_in_a_combination():
    frame = beam(6000)
    loads = FrameLoads(np.zeros((2, 2, 3)), np.array([[[0, -2.0]], [[0, -3.0]]]))
    combined = solve(frame, loads).combined([[1.35, 1.5]])
    assert_allclose(combined.extreme_moment(), (1.35 * 2 + 1.5 * 3) * 6000**2 / 8)


def test_a_loaded_member_split_in_two():
    supports = {0: CLAMP, 1: PIN}
    whole = make_frame([(0, 0), (4000, 3000)], [(0, 1)], supports)
    halves = make_frame([(0, 0), (4000, 3000), (1200, 900)], [(0, 2), (2, 1)], supports)
    assert_allclose(
        solve(halves, make_loads(halves, uniform={0: (1, -4), 1: (1, -4)})).reactions[:2],
        solve(whole, make_loads(whole, uniform={0: (1, -4)})).reactions,
    )


def test_a_mechanism_at_coordinates_that_are_not_round():
    nodes = [(0.137, 0.291), (3001.713, 17.77), (1499.3, 1203.9), (4517.31, 1333.7), (5903.1, 41.3)]
    ends = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 1)]
    frame = make_frame(nodes, ends, {0: PIN, 1: ROLLER, 4: PIN}, both_ends(range(6)))
    solve(frame, make_loads(frame))
    loose = replace(frame, fixed=frame.fixed & (np.arange(5) != 4)[:, None])
    with pytest.raises(MechanismError) as error:
        solve(loose, make_loads(loose))
    assert sorted(error.value.place.split(", ")) == ["M3", "M4", "M5"]


@pytest.mark.parametrize("at", [0, -1e-12, 1e-12, 3000, 3000 - 1e-12, 3000 + 1e-12])
def test_point_loads_at_the_ends(at):
    frame = make_frame([(0, 0), (3000, 0)], [(0, 1)], {0: CLAMP})
    solution = solve(frame, make_loads(frame, points=[MemberPointLoad(0, 0, at, 0, -1e3)]))
    assert len(solution.length) == 1
    assert_allclose(solution.reactions[0, :, 0], [0, 1e3, 1e3 * at], atol=1e-6)
    assert_allclose(solution.internal_forces([0, 0.5, 1])[1], 1e3 * round(at / 3000), atol=1e-6)


@pytest.mark.parametrize("x", [4000, -4000])
def test_load_on_plan(x):
    frame = beam(x, 4000)
    solution = solve(frame, make_loads(frame, uniform={0: (0, on_plan(-1.0, frame.axes()[1][0]))}))
    assert solution.reactions[:, 1].sum() == pytest.approx(4e3)


def test_solving_again_after_an_edit_gives_identical_results():
    frame, loads = random_frame(3)
    first = solve(frame, loads)
    solve(replace(frame, nodes=frame.nodes * 1.1), loads)
    again = solve(frame, loads)
    for result in ("forces", "displacements", "reactions"):
        assert_array_equal(getattr(again, result), getattr(first, result))


def test_short_elements_beside_long_ones():
    frame, loads = warren_truss(3, eccentricity=20)
    assert max(pynite_differences(frame, loads, solve(frame, loads)).values()) < 1e-8


@pytest.mark.parametrize("second", [(2, 3), (3, 2), (1, 0), (0, 2)])
@pytest.mark.parametrize("angle", [0, 0.3, np.pi / 2, 2.5])
def test_overlapping_members_are_named(second, angle):
    nodes = np.outer([0, 2000, 1500.7, 3000], [np.cos(angle), np.sin(angle)]) + 17.3
    frame = make_frame(nodes, [(0, 1), second], {0: CLAMP})
    with pytest.raises(GeometryError, match="M0 and M1: they overlap"):
        solve(frame, make_loads(frame))


def test_a_member_of_no_length_is_named():
    frame = make_frame([(0, 0), (2000, 0), (2000, 0)], [(0, 1), (1, 2)], {0: CLAMP})
    with pytest.raises(GeometryError, match="M1: it has no length"):
        solve(frame, make_loads(frame))
