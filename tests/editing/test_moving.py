import math

import pytest

from dimtruss import design
from dimtruss import editing as e
from dimtruss.errors import DimTrussError, GeometryError
from dimtruss.project.load_inputs import LineLoad
from dimtruss.truss.layout import geometry_of
from tests.editing.trusses import flat, pitched


def x_of(project, item):
    return e.position(project, item)[0]


def test_a_joint_takes_its_diagonal_restraint_and_load_along():
    moved = e.move(flat(), "BJ2", 3200)
    for item in ("end:P2:bottom", "end:D2:bottom", "restraint:0", "load:0:0"):
        assert x_of(moved, item) == pytest.approx(3200)
    assert x_of(moved, "TJ2") == x_of(moved, "purlin:2") == 3000


def test_a_post_moves_both_its_joints_and_its_purlin():
    moved = e.move(flat(), "P3", 4300)
    assert [x_of(moved, item) for item in ("TJ3", "BJ3", "purlin:3", "end:D4:top")] == [4300] * 4


def test_a_support_takes_the_end_of_the_truss_along_each_chords_slope():
    moved = e.move(pitched(), "support:0", -500)
    assert e.position(moved, "corner:top:0") == pytest.approx((-500, 1150))
    assert e.position(moved, "corner:bottom:0") == (-500, 0)
    assert design(moved).reactions[0].point == pytest.approx((-500, 0))


def test_a_diagonals_end_moves_alone():
    moved = e.move(flat(), "end:D2:top", 2200)
    assert x_of(moved, "TJ1") == 1500
    assert x_of(moved, "TJ1.1") == 2200


def test_the_ridge_takes_its_post_purlin_and_splice_along():
    moved = e.move(e.set_splice(pitched(), ["TS1"], plate_mm=8), "corner:top:1", 6400, 2300)
    assert e.position(moved, "TJ4") == pytest.approx((6400, 2300))
    assert x_of(moved, "BJ4") == x_of(moved, "purlin:4") == moved.splices[0].x_mm == 6400


def test_a_chords_end_makes_an_overhang_with_a_purlin_and_takes_it_back():
    longer = e.move(flat(), "corner:top:0", -800)
    assert e.exists(longer, "OL")
    assert geometry_of(longer).purlins_x_mm[:2] == (-800, 0)
    assert e.move(longer, "corner:top:0", -20) == flat()


def test_mirrored_moves_keep_the_truss_symmetric_and_never_meet():
    assert x_of(e.move(flat(), "P1", 1700, mirror=True), "P7") == 10300
    eaves = e.move(pitched(), "corner:top:0", -600, 1000, mirror=True)
    assert e.position(eaves, "corner:top:2") == (12600, 1000)
    squeezed = e.move(e.delete(flat(), ["P4", "D4", "D5"]), "P3", 9000, mirror=True, clamp=True)
    assert (x_of(squeezed, "P3"), x_of(squeezed, "P4")) == (5950, 6050)


def test_a_move_stops_at_the_neighbour_or_says_how_far_it_can_go():
    assert x_of(e.move(flat(), "TJ2", 9000, clamp=True), "TJ2") == 4400
    with pytest.raises(GeometryError, match="right of x = 4400 mm"):
        e.move(flat(), "TJ2", 9000)


def test_the_chords_are_kept_apart():
    with pytest.raises(GeometryError, match="would meet"):
        e.move(pitched(), "corner:top:1", 6000, -400)
    assert e.position(e.move(pitched(), "corner:top:1", 6000, -400, clamp=True), "corner:top:1")[1] > 50


@pytest.mark.parametrize("value", [math.nan, math.inf, 1e300])
def test_what_is_no_coordinate_is_refused(value):
    with pytest.raises(DimTrussError):
        e.move(pitched(), "corner:top:0", value, clamp=True)
    with pytest.raises(DimTrussError):
        e.move(pitched(), "corner:top:1", 6000, value, clamp=True)
    with pytest.raises(DimTrussError):
        e.add_purlin(pitched(), value)


def test_typing_the_shown_coordinate_back_drops_the_geometry():
    first = pitched()
    first = e.change_layout(first, first.layout.but(spans_m=[23]))
    moved = e.move(first, "BJ3", x_of(first, "BJ3") + 200)
    assert moved.geometry is not None
    assert e.move(moved, "BJ3", round(x_of(first, "BJ3"), 1)) == first


def test_an_automatic_splice_that_is_moved_becomes_the_users():
    first = pitched(18)
    moved = e.move(first, "BS1", 6900)
    assert [(own.chord, own.x_mm) for own in moved.splices] == [("bottom", 6900)]
    assert moved.geometry is None
    assert [s.part.reason for s in design(moved).splices if s.part.chord == "bottom"] == ["user"]


def test_a_splice_stays_clear_of_the_joints():
    spliced = e.add_splice(flat(), "bottom", 3750)
    with pytest.raises(GeometryError, match="in a joint"):
        e.move(spliced, "BS1", 4490)
    assert design(e.move(spliced, "BS1", 4490, clamp=True)).splices


def test_a_line_load_that_ran_to_the_chords_end_still_does():
    first = flat()
    case = first.load_cases[0].but(lines=[LineLoad(start_m=6, end_m=12, down_kn_m=1)])
    for x in (11500, 12500):
        (line,) = e.move(first.but(load_cases=[case]), "P8", x).load_cases[0].lines
        assert (line.start_m, line.end_m) == (6, x / 1000)


def test_a_shift_moves_each_item_once():
    moved = e.shift(flat(), ["P2", "TJ2", "purlin:2", "P3", "D1"], 1450 - 100)
    assert [x_of(moved, item) for item in ("TJ2", "BJ2", "purlin:2", "P3")] == [4350, 4350, 4350, 5850]
    both = e.shift(flat(), ["P7", "P1"], 100, mirror=True)
    assert (x_of(both, "P1"), x_of(both, "P7")) == (1600, 10400)


def test_diagonals_shift_together_and_stop_together():
    def heads(project):
        return sorted(line.top_x_mm for line in geometry_of(project).diagonals)

    first, *_ = before = heads(flat())
    assert first == 0
    moved = heads(e.shift(flat(), ["D2", "D3"], 200, mirror=True))
    assert [now - was for now, was in zip(moved, before, strict=True)] == [0, 200, 200, 0, 0, -200, -200, 0]
    assert e.shift(flat(), ["D1", "D2"], -200, clamp=True) == flat()
    with pytest.raises(GeometryError, match="cannot go"):
        e.shift(flat(), ["D1", "D2"], -200)
