"""Bolt lengths, packs, and the post at end plates."""

import math
from collections import Counter

import pytest

from dimtruss import design
from dimtruss.fabrication import parts_list
from dimtruss.fabrication.bolts import stock_length
from dimtruss.project.file.saving import from_toml
from tests.reports.shop.trusses import FILES, designed


def hall(*changes, more=""):
    text = FILES["passing"] + more
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return design(from_toml(text))


def with_end_plates(*changes):
    return hall(*changes, more='[design]\nridge_type = "end_plate"\n')


# M10 needs 8.4 + 2 × 2 + 2 × 1.5 = 15.4 besides the grip, M14 21.8 and M20 29.
@pytest.mark.parametrize(
    ("diameter", "grip", "length"), [(10, 4.6, 20), (10, 4.7, 25), (14, 2, 30), (14, 24, 50), (20, 42, 80)]
)
def test_a_bolt_is_the_shortest_that_leaves_two_turns(diameter, grip, length):
    assert stock_length(diameter, grip) == length


@pytest.mark.parametrize("name", FILES)
def test_the_bolts_by_length_are_those_of_the_design(name):
    result, counted = designed(name), Counter()
    for bolts in parts_list(result).bolts:
        counted[bolts.bolt.name] += bolts.number
    assert counted == result.bolts


def test_grips_are_the_steel_that_is_clamped():
    short, long = parts_list(with_end_plates()).bolts
    # From a 2 mm brace on the 2 mm chord, to that brace in the 6 mm stirrup; and two 12 mm end plates.
    assert (short.name, short.grips) == ("M14×30 8.8", (4, 8))
    assert (long.name, long.grips, long.used_for) == ("M14×50 8.8", (24, 24), ("TS1",))


def test_the_ridge_post_has_packs_as_thick_as_the_web_that_it_misses():
    (pack,) = (plate for plate in parts_list(designed("passing")).plates if plate.kind == "pack")
    assert (pack.count, pack.cut.thickness, pack.cut.size, pack.used_for) == (2, 2.5, (84, 42), ["TS1"])
    assert [(hole.x, hole.y) for hole in pack.cut.holes] == [(21, 21), (63, 21)]


@pytest.mark.parametrize("panel", ["B1", "B12"])
def test_the_thinner_chord_has_packs_with_its_holes(panel):
    result = hall(more=f'[[members]]\nid = "{panel}"\nsection = "C200/2.5"\n')
    (splice,) = (own for own in result.splices if own.part.reason == "section")
    (pack,) = (plate for plate in splice.plates if plate.kind == "pack")
    assert (pack.count, pack.thickness) == (2, 0.5)
    assert len(pack.holes) == splice.hardware.rows * splice.hardware.columns
    assert min(x for x, _ in pack.holes) == pytest.approx(3 * 14)
    on_the_left = {x < splice.part.point[0] for x, _ in pack.side_holes}
    assert on_the_left == {splice.part.left.channel.t_nom == 2}


@pytest.mark.parametrize("slope", [5, 10, 30])
@pytest.mark.parametrize("post", ["C120/2.0", "2xC120/2.0"])
def test_the_ridge_post_stops_under_end_plates_with_its_bolts_in_the_stirrup(slope, post):
    result = with_end_plates(
        ("slope_percent = 10", f"slope_percent = {slope}"),
        ('posts = ["2xC120/2.0", "C120/2.0"]', f'posts = "{post}"'),
    )
    ridge, post = result.parts["TS1"], result.truss.parts["P6"]
    plates, stirrup = ridge.plates
    xs, ys = zip(*stirrup.side_outlines[0], strict=True)
    underside = min(y for outline in plates.side_outlines for _, y in outline)
    assert max(ys) == pytest.approx(underside)
    assert max(y for outline in post.outlines() for _, y in outline) < underside - stirrup.thickness
    chord_at_its_corner = ridge.part.point[1] - math.hypot(100, slope) - slope / 100 * (max(xs) - 9000)
    assert max(ys) < chord_at_its_corner
    for x, y in post.holes("top"):
        assert min(xs) + 1.2 * 14 < x < max(xs) - 1.2 * 14 and min(ys) + 3 * 14 - 1e-6 <= y < max(ys)
    assert len(stirrup.holes) == post.type.bolts_at_one_end
    # Bent to a U, the blank has its last holes 3 d from the tips of the legs, where the post has them.
    assert min(x for x, _ in stirrup.holes) == pytest.approx(min(y for _, y in post.holes("top")) - min(ys))
    assert ridge.passes and "post_stub" not in result.parts["TJ6"].checks


def test_the_warning_names_what_is_not_designed_and_the_force_for_it():
    result = with_end_plates()
    (warning,) = (str(notice) for notice in result.warnings if notice.code == "end_plate_welds")
    post = result.parts["P6"]
    force = math.ceil(max(-post.n_min, post.n_max) / 100) / 10
    assert all(words in warning for words in ("welds", "stirrup", "P6", "seat", f"{force:g} kN"))


def test_a_diagonal_that_runs_into_end_plates_fails():
    result = with_end_plates(("[layout]", '[layout]\npattern = "howe"\neccentricity_mm = 30'))
    broken = [rule.statement for rule in result.parts["TS1"].rules if not rule.passes]
    assert len(broken) == 2 and all("into the end plates" in statement for statement in broken)
