import pytest
from pytest import approx

from tests.loads.roofs import case, hall, loading_of, names, notices, pitched, profile

NO_INSIDE = {"wind_cpi": [0]}
FLAT = {"slope_percent": 0}


def zones(loading, name):
    return "".join(dict.fromkeys(strip.zone for strip in case(loading, name).strips))


def test_a_duopitch_has_four_cases_a_side_and_two_along_for_each_internal_pressure():
    assert len(names(loading_of(hall()), "wind")) == (4 + 4 + 2) * 2


def test_zones_across_a_duopitch():
    loading = loading_of(hall(pitched(15), {"length_m": 10, "from_gable_m": 1}))  # e = 10 m
    assert profile(loading, "Wind left min/min cpi +0.2") == [
        (0, 1, "F", -1.1), (1, 10, "H", -0.5), (10, 11, "J", -1.2), (11, 20, "I", -0.6),
    ]  # fmt: skip
    assert profile(loading, "Wind right max/min cpi -0.3") == [
        (0, 9, "I", -0.1), (9, 10, "J", -0.7), (10, 19, "H", 0.5), (19, 20, "F", 0.5),
    ]  # fmt: skip


def test_suction_on_a_slope_pulls_square_to_it():
    loading = loading_of(hall(pitched(30), {"from_gable_m": 30}, NO_INSIDE))
    left, right = case(loading, "Wind along min cpi +0").strips
    assert (left.qx, left.qy) == approx((-2 / 3**0.5, 2))
    assert (right.qx, right.qy) == approx((2 / 3**0.5, 2))


def test_a_flat_roof_has_zone_i_both_ways():
    loading = loading_of(hall(FLAT, {"from_gable_m": 30}, NO_INSIDE))  # e = 14 m
    front = [(0, 1.4, "G", -1.2), (1.4, 7, "H", -0.7)]
    assert profile(loading, "Wind left min/min cpi +0") == [*front, (7, 20, "I", -0.2)]
    assert profile(loading, "Wind left min/max cpi +0") == [*front, (7, 20, "I", 0.2)]
    assert profile(loading, "Wind along max cpi +0") == [(0, 20, "I", 0.2)]
    assert len(names(loading, "wind")) == 6


@pytest.mark.parametrize(("slope", "expected"), [(8.7, "FHI"), (8.8, "FHJI")])
def test_a_roof_under_five_degrees_is_flat(slope, expected):
    assert zones(loading_of(hall({"slope_percent": slope})), "Wind left min/min cpi +0.2") == expected


@pytest.mark.parametrize(
    ("distance", "edge", "upward"),
    [(None, "F", "FG"), (0, "F", "FG"), (3.5, "F", "FG"), (3.7, "F", "H"), (5.9, "F", "H"), (6.1, "G", "H"),
     (9.9, "G", "H"), (10.1, "G", "I"), (50.1, "G", "H"), (54.1, "F", "H"), (60, "F", "FG")],
)  # fmt: skip
def test_the_strip_takes_the_worst_zone_that_it_touches(distance, edge, upward):
    """e = 16 m, so the zones end 1.6, 4 and 8 m from a gable; the strip reaches 2 m each way."""
    loading = loading_of(hall(building={"from_gable_m": distance}))
    assert zones(loading, "Wind left min/min cpi +0.2")[0] == edge
    assert zones(loading, "Wind along min cpi +0.2") == upward
    if upward != "I":
        assert zones(loading, "Wind along max cpi +0.2") == "I"


def test_a_short_building_has_no_zone_i():
    loading = loading_of(hall(building={"length_m": 8, "from_gable_m": 4}))
    assert [zones(loading, name) for name in names(loading, "wind") if "along" in name] == ["H", "H"]


def test_a_monopitch_meets_the_wind_with_either_eave_whichever_way_it_rises():
    project = hall(pitched(15, "monopitch"), loads=NO_INSIDE)
    rising = loading_of(project)
    assert [s[2:] for s in profile(rising, "Wind left min cpi +0")] == [("F", -0.9), ("H", -0.3)]
    assert [s[2:] for s in profile(rising, "Wind right min cpi +0")] == [("H", -0.9), ("F", -2.5)]
    assert profile(rising, "Wind along min cpi +0") == [
        (0, 5, "F", -1.6),
        (5, 15, "G", -1.9),
        (15, 20, "F", -2.4),
    ]
    falling = loading_of(project, top_chord_mm=((0, 1200 + 20000 * (2 - 3**0.5)), (20000, 1200)))
    assert [s[2:] for s in profile(falling, "Wind left min cpi +0")] == [("F", -2.5), ("H", -0.9)]
    assert [s[3] for s in profile(falling, "Wind along min cpi +0")] == [-2.4, -1.9, -1.6]


def test_the_walls_pressure_acts_under_an_overhang():
    loading = loading_of(hall(FLAT | {"overhangs_m": [1, 1]}, {"from_gable_m": 30}))
    assert profile(loading, "Wind left min/min cpi +0.2") == [
        (-1, 0, "G", -2.0), (0, 0.4, "G", -1.4), (0.4, 6, "H", -0.9), (6, 20, "I", -0.4), (20, 21, "I", 0.3),
    ]  # fmt: skip
    assert [s[3] for s in profile(loading, "Wind along min cpi +0.2")] == [0.6, -0.4, 0.6]


def test_only_a_windward_parapet_eases_the_suction():
    loading = loading_of(hall(FLAT, {"parapet_height_m": 0.7, "parapet_edges": ["left"]}))
    assert [loading.cpe[key]["F"][0] for key in ("from_left", "from_right", "along")] == approx(
        [-1.2, -1.8, -1.8]
    )


def test_the_reference_height_is_the_parapets_top_and_at_least_z_min():
    def q_p(terrain, **building):
        wind = {"wind_qp_kn_m2": None, "wind_vb_m_s": 25, "terrain": terrain}
        return loading_of(hall(FLAT, building, wind)).qp_kn_m2

    assert q_p("II", parapet_height_m=1) == approx(q_p("II", eaves_height_m=8))
    assert q_p("IV", eaves_height_m=4) == q_p("IV", eaves_height_m=10) < q_p("IV", eaves_height_m=11)
    assert q_p("II", eaves_height_m=10) == approx(2.35 * 0.625 * 0.625, rel=2e-3)  # c_e of figure 4.2


def test_unequal_slopes_take_their_own_pitches():
    ridge = 20000 / (1 + 3**0.5)
    loading = loading_of(
        hall(loads=NO_INSIDE), top_chord_mm=((0, 1000), (ridge, 1000 + ridge), (20000, 1000))
    )
    assert [s[3] for s in profile(loading, "Wind left min/min cpi +0")] == [0, 0, -0.5, -0.4]
    assert [s[3] for s in profile(loading, "Wind right min/min cpi +0")] == [-0.2, -0.3, -0.2, -0.5]
    assert "45.0° and 30.0°" in notices(loading)["unequal_pitches"]


def test_corners_in_line_do_not_change_the_roof():
    plain = loading_of(hall())
    drawn = loading_of(hall(), top_chord_mm=((0, 1200), (4000, 1600), (10000, 2200), (20000, 1200)))
    assert drawn.purlin_forces == approx(plain.purlin_forces, abs=1e-6)
    assert not drawn.notices


@pytest.mark.parametrize(
    ("project", "corners", "named"),
    [
        (hall(building={"canopy": True}), None, "canopy"),
        (hall(pitched(46)), None, "over 45°"),
        (hall(), ((0, 3000), (10000, 1200), (20000, 3000)), "valley"),
        (hall(), ((0, 1200), (4000, 3000), (16000, 3000), (20000, 1200)), "more corners"),
    ],
)
def test_what_is_not_covered_is_named_and_gets_no_wind(project, corners, named):
    loading = loading_of(project, **({"top_chord_mm": corners} if corners else {}))
    assert not names(loading, "wind")
    assert named in notices(loading)["wind_not_covered"]
    assert names(loading, "snow")


@pytest.mark.parametrize(
    ("building", "loads", "code", "generated"),
    [
        ({}, {"wind_qp_kn_m2": None}, "no_wind", False),
        ({"eaves_height_m": None}, {}, "no_wind", False),
        ({}, {"wind_qp_kn_m2": None, "wind_vb_m_s": 25}, "no_terrain", True),
        ({"spacing_m": 0.4}, {}, "small_wind_area", True),
    ],
)
def test_gaps_in_the_wind_data_are_warned_of(building, loads, code, generated):
    loading = loading_of(hall((), building, loads))
    assert list(notices(loading)) == [code]
    assert bool(names(loading, "wind")) == generated


def test_without_a_length_the_truss_may_stand_anywhere():
    unknown = loading_of(hall(building={"length_m": None, "from_gable_m": 30}))
    assert unknown.cases == loading_of(hall()).cases


def test_wind_on_the_walls_is_declared_as_left_out():
    assert any("walls" in line and "not generated" in line for line in loading_of(hall()).assumptions)
