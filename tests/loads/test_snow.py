import pytest
from pytest import approx

from tests.loads.roofs import case, hall, loading_of, names, notices, pitched, profile

FLAT = {"slope_percent": 0}


def snow(loading, name="Snow"):
    return profile(loading, name)[0][3]


@pytest.mark.parametrize(("degrees", "load"), [(10, 1), (30, 1), (45, 0.5), (60, 0), (65, 0)])
def test_snow_slides_off_a_steep_roof_unless_it_is_held(degrees, load):
    assert snow(loading_of(hall(pitched(degrees)))) == load
    assert snow(loading_of(hall(pitched(degrees), loads={"snow_guards": True}))) == 1
    assert snow(loading_of(hall(pitched(degrees), {"parapet_height_m": 0.3}))) == 1


def test_a_duopitch_has_three_arrangements_however_low_and_a_monopitch_one():
    assert names(loading_of(hall({"slope_percent": 2})), "snow") == [
        "Snow",
        "Snow half left",
        "Snow half right",
    ]
    assert names(loading_of(hall({"shape": "monopitch"})), "snow") == ["Snow"]


def test_exposure_and_heat_scale_the_snow():
    assert snow(loading_of(hall(loads={"snow_ce": 1.2, "snow_ct": 0.5}))) == 0.6


@pytest.mark.parametrize(("altitude", "s_k"), [(120, 1.25), (400, 1.25), (800, 2.25)])
def test_hungarian_snow_follows_the_altitude(altitude, s_k):
    loading = loading_of(hall(loads={"annex": "HU", "snow_sk_kn_m2": None, "altitude_m": altitude}))
    assert snow(loading) == approx(0.8 * s_k)
    assert snow(loading, "Exceptional snow") == approx(1.6 * s_k)


@pytest.mark.parametrize(("height", "mu", "length"), [(1, 1.6, 5), (3, 2, 6), (8, 2, 15)])
def test_the_drift_behind_a_parapet(height, mu, length):
    loading = loading_of(hall(FLAT, {"parapet_height_m": height}))
    drift, rest = case(loading, "Snow drift left").strips
    assert (drift.end_x, drift.pressure_kn_m2, drift.end_pressure_kn_m2) == approx(
        (1000 * length, 1.25 * mu, 1)
    )
    assert (rest.end_x, rest.pressure_kn_m2) == (20000, 1)
    total = -4000 * (20 + (1.25 * mu - 1) * length / 2)
    assert case(loading, "Snow drift right").total_fy == approx(total)


def test_a_low_parapet_gathers_no_drift():
    assert names(loading_of(hall(FLAT, {"parapet_height_m": 0.5})), "snow") == ["Snow"]


def test_drifts_that_meet_are_cut_off_and_not_added():
    loading = loading_of(hall(FLAT | {"spans_m": [8]}, {"parapet_height_m": 1}))
    left, right = case(loading, "Snow drift both").strips
    assert (left.end_x, left.end_pressure_kn_m2, right.pressure_kn_m2) == approx((4000, 1.2, 1.2))


@pytest.mark.parametrize(("distance", "load"), [(None, 1.6), (2, 1.6), (57, 1.4), (6, 1.025), (7, None)])
def test_a_truss_near_the_gable_lies_under_its_drift(distance, load):
    loading = loading_of(hall(FLAT, {"parapet_height_m": 1, "from_gable_m": distance}))
    name = "Snow drift gable"
    assert (snow(loading, name) if name in names(loading, "snow") else None) == load


def test_a_valley_keeps_its_snow_and_is_warned_of():
    loading = loading_of(hall(), top_chord_mm=((0, 11200), (10000, 1200), (20000, 11200)))
    assert snow(loading) == 1
    assert "valley" in notices(loading)["snow_not_covered"]


@pytest.mark.parametrize(
    ("loads", "codes"),
    [
        ({"snow_sk_kn_m2": None}, ["no_snow"]),
        ({"snow_sk_kn_m2": 0}, []),
        ({"snow_sk_kn_m2": None, "annex": "HU"}, ["no_altitude"]),
        ({"altitude_m": 1600}, ["high_site"]),
    ],
)
def test_gaps_in_the_snow_data_are_warned_of(loads, codes):
    assert list(notices(loading_of(hall(loads=loads)))) == codes
