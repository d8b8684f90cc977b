"""The layout generator, the ids, the lists of sections and the joints' offsets."""

import math
from itertools import pairwise, product

import numpy as np
import pytest

from dimtruss.errors import DimTrussError
from dimtruss.truss.layout import geometry_of
from dimtruss.truss.truss import build_truss
from tests.checking.trusses import truss


def generated(**layout):
    return geometry_of(truss(layout=layout))


@pytest.mark.parametrize(
    "shape, top, bottom",
    [
        ("duopitch", [(-500, 950), (10_000, 2000), (21_000, 900)], 0),
        ("monopitch", [(-500, 950), (21_000, 3100)], 0),
        ("parallel", [(-500, 950), (21_000, 3100)], 2000),
    ],
)
def test_one_roof_covers_all_spans_and_overhangs(shape, top, bottom):
    geometry = generated(shape=shape, spans_m=[12, 8], overhangs_m=[0.5, 1])
    assert np.allclose(geometry.top_chord_mm, top)
    assert np.allclose(geometry.bottom_chord_mm, [(0, 0), (20_000, bottom)])
    assert [(s.x_mm, s.kind) for s in geometry.supports] == [
        (0, "pinned"),
        (12_000, "sliding"),
        (20_000, "sliding"),
    ]
    assert list(geometry.purlins_x_mm) == [-500, *(post.top_x_mm for post in geometry.posts), 21_000]


def test_each_stretch_has_the_fewest_equal_panels():
    heads = [post.top_x_mm for post in generated(spans_m=[12, 6]).posts]
    assert np.diff(heads) == pytest.approx([1500] * 12)
    heads = [post.top_x_mm for post in generated(spans_m=[12, 8]).posts]
    assert np.diff(heads) == pytest.approx([10_000 / 7] * 7 + [1000] * 2 + [8000 / 6] * 6)


@pytest.mark.parametrize("second, ridge", [(12.6, 12_000), (12.7, 12_350)])
def test_a_ridge_very_near_a_support_moves_onto_it(second, ridge):
    assert generated(spans_m=[12, second]).top_chord_mm[1][0] == pytest.approx(ridge)


@pytest.mark.parametrize(
    "pattern, span", [("pratt", "\\\\\\///"), ("howe", "///\\\\\\"), ("warren", "\\/\\/\\/")]
)
def test_patterns_start_anew_in_each_span(pattern, span):
    diagonals = generated(pattern=pattern, spans_m=[9, 9]).diagonals
    assert "".join("\\" if d.top_x_mm < d.bottom_x_mm else "/" for d in diagonals) == 2 * span


@pytest.mark.parametrize("shape", ["duopitch", "monopitch", "parallel"])
def test_posts_are_square_to_the_top_chord_but_at_supports_and_ridge(shape):
    built = build_truss(truss(layout={"shape": shape}))
    for post in built.braces[:9]:
        upright = post.id in ("P0", "P8") or (post.id == "P4" and shape == "duopitch")
        square_to = (1, 0) if upright else built.axes["top"].direction(post.head.s)
        assert np.dot(post.direction, square_to) == pytest.approx(0, abs=1e-12)


def test_a_post_stands_upright_where_its_foot_would_move_over_a_third_of_a_panel():
    shifts = [post.bottom_x_mm - post.top_x_mm for post in generated(slope_percent=30).posts[:4]]
    assert shifts == pytest.approx([0, 0.3 * 1450, 0, 0])


def test_ids_run_from_left_to_right():
    built = build_truss(truss(layout={"spans_m": [3], "overhangs_m": [0.5, 0.5]}))
    assert " ".join(built.parts) == "OL T1 T2 OR B1 B2 P0 P1 P2 D1 D2 TJ0 TJ1 TJ2 BJ0 BJ1 BJ2 TS1"
    assert [built.parts[name].point[0] for name in ("TJ0", "BJ1", "TJ2")] == pytest.approx([0, 1500, 3000])


def test_lists_of_sections_run_from_each_support_to_mid_span():
    listed = ["2xC100/2.0", "C100/1.5", "C100/1.0"]
    built = build_truss(truss(layout={"spans_m": [12, 6]}, sections={"posts": listed, "diagonals": listed}))
    places = [
        (*listed, "2xC100/2.0").index(brace.type.name) for brace in built.braces if not brace.on_support
    ]
    assert places[:10] == [0, 1, 2, 2, 2, 1, 0, 0, 1, 0]
    assert places[10:] == [0, 1, 2, 2, 2, 2, 1, 0, 0, 1, 1, 0]


def test_restraints_stand_at_the_feet_of_their_posts():
    built = build_truss(truss(layout={"bottom_restraints": [2]}))
    assert [built.parts[f"B{i}"].restraint_length for i in (1, 2, 3, 8)] == pytest.approx(
        [3130, 3130, 8870, 8870]
    )


@pytest.mark.parametrize(
    "changes, named",
    [
        ({"layout": {"bottom_restraints": [9]}}, "layout.bottom_restraints"),
        ({"layout": {"pinned_supports": [2]}}, "layout.pinned_supports"),
        ({"layout": {"eccentricity_mm": 900}}, "eccentricity_mm"),
        ({"members": [{"id": "D9", "section": "C100/2.0"}]}, "members.D9"),
        ({"members": [{"id": "D2", "section": "C120/2.0"}]}, "members.D2"),
        ({"joints": [{"id": "BJ9", "web_plate_mm": 2}]}, "joints.BJ9"),
        ({"splices": [{"chord": "bottom", "x_mm": 6000}]}, "splices"),
    ],
)
def test_what_makes_no_truss_is_refused_by_name(changes, named):
    with pytest.raises(DimTrussError, match=named):
        build_truss(truss(**changes))


def to_segment(point, start, end):
    along = np.clip(np.dot(point - start, end - start) / np.dot(end - start, end - start), 0, 1)
    return math.dist(point, start + along * (end - start))


def least_distance(first, second):
    """Between two braces' outlines, each fitted either way round."""

    def both_ways(brace):
        for outline in map(np.array, brace.outlines()):
            foot, across = np.array(brace.foot.point), np.array([-brace.direction[1], brace.direction[0]])
            yield from (outline, outline - 2 * np.outer((outline - foot) @ across, across))

    return min(
        to_segment(corner, edges[index - 1], edges[index])
        for pair in product(both_ways(first), both_ways(second))
        for corners, edges in (pair, pair[::-1])
        for corner in corners
        for index in range(4)
    )


@pytest.mark.parametrize("pattern", ["pratt", "howe", "warren"])
@pytest.mark.parametrize("diagonals, bolts, slope", [("C100/1.2", 2, 5), ("2xC100/2.0", 3, 25)])
def test_the_default_offset_leaves_exactly_five_millimetres(pattern, diagonals, bolts, slope):
    layout = {"pattern": pattern, "slope_percent": slope, "spans_m": [6]}
    built = build_truss(
        truss(layout=layout, sections={"diagonals": diagonals}, design={"bolts_per_flange": bolts})
    )
    gaps = [least_distance(*pair) for joint in built.joints for pair in pairwise(joint.braces)]
    assert gaps == pytest.approx([5] * 8, abs=0.01)
    assert not built.clashes


def test_a_given_offset_moves_the_diagonal_along_the_chord_and_clashes_below_contact():
    def with_offset(offset):
        return build_truss(truss(joints=[{"id": "TJ1", "eccentricity_mm": offset}]))

    (least,) = build_truss(truss()).parts["TJ1"].offsets
    touching, overlapping = with_offset(least - 4.5), with_offset(least - 5.5)
    assert touching.parts["TJ1"].offsets == pytest.approx([least - 4.5])
    assert touching.parts["P1"].head.point == pytest.approx((1500, 1150))
    assert not touching.clashes and [clash.joint for clash in overlapping.clashes] == ["TJ1"]
