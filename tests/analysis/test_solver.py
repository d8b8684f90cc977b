from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from dimtruss.analysis.banded import number_equations
from dimtruss.analysis.frame import FrameLoads, MemberPointLoad, PartialLoad
from dimtruss.analysis.solver import solve
from dimtruss.errors import InputError
from tests.references import (
    CLAMP,
    EA,
    EI,
    PIN,
    ROLLER,
    both_ends,
    make_frame,
    make_loads,
    pynite_differences,
    random_frame,
    turned,
    warren_truss,
)


@pytest.mark.parametrize("seed", range(20))
def test_random_frames_equal_pynite(seed):
    frame, loads = random_frame(seed)
    assert max(pynite_differences(frame, loads, solve(frame, loads)).values()) < 1e-9


def test_many_cases_on_a_long_truss_equal_each_case_alone():
    frame, loads = warren_truss(12, cases=30)
    together = solve(frame, loads)
    for case in (0, 29):
        alone = solve(frame, FrameLoads(loads.nodal[[case]], loads.uniform[[case]]))
        for ours, theirs in zip(together.forces[..., case], alone.forces[..., 0], strict=True):
            assert_allclose(ours, theirs, atol=1e-8 * np.abs(theirs).max())


@pytest.mark.parametrize("hinges", [[], [(0, 0)], [(0, 1)], both_ends([0])])
def test_deflection_of_one_simply_supported_element(hinges):
    frame = make_frame([(0, 0), (4000, 0)], [(0, 1)], {0: PIN, 1: PIN}, hinges)
    solution = solve(frame, make_loads(frame, uniform={0: (2, -3)}))
    assert_allclose(solution.deflections([0.5]).ravel(), [2 * 4000**2 / 8 / EA, -5 * 3 * 4000**4 / 384 / EI])


def test_a_frame_with_nothing_free():
    frame = make_frame([(0, 0), (4000, 0)], [(0, 1)], {0: CLAMP, 1: CLAMP})
    solution = solve(frame, make_loads(frame, uniform={0: (0, -3)}))
    assert_allclose(solution.internal_forces([0, 0.5, 1])[2].ravel(), [-4e6, 2e6, -4e6])


def test_no_load_cases():
    frame, _ = warren_truss(2, eccentricity=1)
    assert solve(frame, make_loads(frame, cases=0)).forces.shape == (5, len(frame.ends), 0)


def test_deflections_of_chosen_elements_at_their_own_places():
    solution = solve(*random_frame(1))
    everywhere = solution.deflections([0.2, 0.6])
    chosen = solution.deflections([[0.2], [0.6]], [4, 1])
    assert_allclose(chosen[:, :, 0], everywhere[:, [4, 1], [0, 1]])


def test_extreme_moment_is_the_largest_anywhere():
    solution = solve(*random_frame(2, cases=6))
    moments = solution.internal_forces(np.linspace(0, 1, 2001))[2]
    largest = np.take_along_axis(moments, np.abs(moments).argmax(axis=1, keepdims=True), axis=1)[:, 0]
    assert_allclose(solution.extreme_moment(), largest, rtol=1e-6)


def test_a_combination_equals_solving_its_loads():
    combined = solve(*random_frame(4)).combined([[1.35, 1.5], [1.0, -0.9], [0.0, 1.0]])
    direct = solve(combined.frame, combined.loads)
    assert combined.forces.flags.c_contiguous
    assert direct.forces.flags.c_contiguous
    for result in ("forces", "displacements", "reactions"):
        assert_allclose(getattr(combined, result), getattr(direct, result), atol=1e-5)


def test_members_split_at_their_loads():
    frame = make_frame(
        [(0, 0), (3000, 0), (6000, 0)], [(0, 1), (2, 1)], {0: PIN, 2: ROLLER}, [(0, 0), (1, 0)]
    )
    points = [
        MemberPointLoad(0, 1, 700, 0, -1),
        MemberPointLoad(0, 0, 1000.4, 0, -1),
        MemberPointLoad(0, 1, 0.9, 0, -1),
    ]
    solution = solve(
        frame, make_loads(frame, points=points, partials=[PartialLoad(0, 0, 1000, 2999.5, 0, -1)])
    )
    assert solution.member.tolist() == [0, 0, 1, 1]
    assert solution.start.tolist() == [0, 1000, 0, 700]
    assert solution.frame.nodes[:, 0].tolist() == [0, 3000, 6000, 1000, 5300]
    assert solution.frame.releases.tolist() == [[True, False], [False, False]] * 2
    assert solution.frame.member_names == ["M0", "M0", "M1", "M1"]


places = st.builds(lambda at, off: at + off, st.sampled_from([1.0, 2000.0, 4997.0]), st.floats(-1.5, 3.5))


@given(st.lists(places, max_size=4), st.lists(st.tuples(places, places).map(sorted), max_size=4))
def test_crowded_loads_keep_their_force_and_moment(points, stretches):
    frame = make_frame([(0, 0), (4000, 3000)], [(0, 1)], {0: PIN, 1: ROLLER}, both_ends([0]))
    loads = make_loads(
        frame,
        points=[MemberPointLoad(0, 0, at, 300, -1000) for at in points],
        partials=[PartialLoad(0, 0, start, end, 3, -10) for start, end in stretches],
    )
    solution = solve(frame, loads)
    resultants = [(1000, at) for at in points] + [(10 * (b - a), (a + b) / 2) for a, b in stretches]
    weight = sum(force for force, _ in resultants)
    right = sum(force * at * (0.8 + 0.3 * 0.6) for force, at in resultants) / 4000
    assert solution.length.min() > 0.999
    assert_allclose(solution.reactions[:2, :2, 0], [[-0.3 * weight, weight - right], [0, right]], atol=1e-4)


@pytest.mark.parametrize(
    ("loads", "cause"),
    [
        ({"points": [MemberPointLoad(0, 0, 3002, 0, -1)]}, "at 3002 mm does not lie on it"),
        ({"points": [MemberPointLoad(0, 0, np.nan, 0, -1)]}, "does not lie on it"),
        ({"partials": [PartialLoad(0, 0, 2000, 1000, 0, -1)]}, "from 2000 to 1000 mm"),
        ({"points": [MemberPointLoad(0, 0, 5, 0, np.inf)]}, "not a number"),
        ({"uniform": {0: (0, np.nan)}}, "not a number"),
        ({"nodal": {1: (0, np.nan, 0)}}, "x = 3000 mm, y = 0 mm: a load on it is not a number"),
    ],
)
def test_bad_loads_are_refused(loads, cause):
    frame = make_frame([(0, 0), (3000, 0)], [(0, 1)], {0: CLAMP})
    with pytest.raises(InputError, match=cause):
        solve(frame, make_loads(frame, **loads))


@pytest.mark.parametrize("ei", [0.0, -1.0, np.nan, np.inf])
def test_a_bad_stiffness_is_refused(ei):
    frame = make_frame([(0, 0), (3000, 0)], [(0, 1)], {0: CLAMP}, ei=ei)
    with pytest.raises(InputError, match="M0: its stiffness"):
        solve(frame, make_loads(frame))


def test_members_that_cross_or_run_side_by_side_do_not_overlap():
    nodes = [(0, 0), (2000, 0), (0, 5), (2000, 5), (1000, -500), (1000, 500)]
    frame = make_frame(nodes, [(0, 1), (2, 3), (4, 5)], {0: CLAMP, 2: CLAMP, 4: CLAMP})
    assert solve(frame, make_loads(frame, nodal={1: (7, 0, 0)})).forces[0, :, 0] == pytest.approx([7, 0, 0])


@pytest.mark.parametrize("panels", [10, 100])
@pytest.mark.parametrize("angle", [0, 1.0, np.pi / 2])
def test_the_band_is_narrow_at_any_size_order_and_angle(panels, angle):
    frame = turned(warren_truss(panels)[0], angle)
    order = np.random.default_rng(0).permutation(len(frame.nodes))
    frame = replace(
        frame, nodes=frame.nodes[order], ends=np.argsort(order)[frame.ends], fixed=frame.fixed[order]
    )
    band = number_equations(frame, frame.fixed).assemble(np.ones((len(frame.ends), 6, 6)))
    assert len(band) <= 15
