import json
import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

from dimtruss.errors import DimTrussError, InputError
from dimtruss.project.load_inputs import annex_folder, annex_names, find_annex
from dimtruss.trace import evaluate
from dimtruss.truss.layout import geometry_of
from tests.loads.roofs import SELF_WEIGHT_N, any_hall, case, hall, loading_of, names, notices, profile


def only(**loads):
    return hall(loads=None, load_cases=[{"name": "Mine", "kind": "uls", **loads}])


def test_the_lever_rule_on_a_partial_load():
    loading = loading_of(only(areas=[{"start_m": 2, "end_m": 3, "down_kn_m2": 1}]))
    assert loading.purlin_forces[0, :, 1] == approx([0, -3000, -1000, *[0] * 8])


def test_a_line_load_goes_through_the_purlins_in_whatever_order_they_are():
    loading = loading_of(only(line_kn_m=1), purlins_x_mm=(20000, 0, 5000))
    assert loading.purlin_forces[0, :, 1] == approx([-7500, -2500, -10000])


def test_the_users_loads_in_global_axes():
    mine = loading_of(
        only(
            points=[{"chord": "bottom", "x_m": 3, "down_kn": 2, "right_kn": 1}],
            lines=[{"chord": "bottom", "start_m": 4, "down_kn_m": 0.5}, {"end_m": 2, "right_kn_m": -1}],
            areas=[{"chord": "bottom", "end_m": 5, "down_kn_m2": 0.1}],
        )
    ).cases[0]
    assert mine.points == (("bottom", 3000, 1000, -2000),)
    assert [line[:5] for line in mine.lines] == [
        ("bottom", 4000, 20000, 0, -0.5), ("top", 0, 2000, -1, 0), ("bottom", 0, 5000, 0, -0.4),
    ]  # fmt: skip
    assert (mine.total_fx, mine.total_fy, mine.strips) == (-1000, -12000, ())


@pytest.mark.parametrize(
    ("area", "total_kn"),
    [
        ({"down_kn_m2": 1, "per": "slope"}, (0, -40 * 1.01**0.5)),
        ({"normal_kn_m2": 1}, (4, -40)),
        ({"right_kn_m2": 1}, (40, 0)),
    ],
)
def test_area_loads_on_the_left_slope(area, total_kn):
    assert loading_of(only(areas=[area | {"end_m": 10}])).purlin_forces[0].sum(axis=0) / 1000 == approx(
        total_kn
    )


def test_the_imposed_load_is_patterned_on_a_continuous_truss():
    loading = loading_of(hall({"shape": "monopitch", "spans_m": [10, 10, 10]}))
    loaded = [[strip[0] for strip in profile(loading, name)] for name in names(loading, "imposed")]
    assert loaded == [[0, 10, 20], [0, 20], [10], [0, 10], [10, 20]]


@pytest.mark.parametrize(
    "overhangs, starts",
    [([2, 1], [[-2, 0, 10], [0], [-2, 10], [-2, 0], [0, 10]]), ([0, 1], [[0, 10], [0], [10]])],
)
def test_the_imposed_load_comes_and_goes_on_overhangs(overhangs, starts):
    loading = loading_of(hall({"shape": "monopitch", "spans_m": [10], "overhangs_m": overhangs}))
    assert [[strip[0] for strip in profile(loading, name)] for name in names(loading, "imposed")] == starts


def test_a_users_case_keeps_its_name():
    loading = loading_of(hall(load_cases=[{"name": "Snow", "kind": "snow", "line_kn_m": 1}]))
    assert not case(loading, "Snow").generated
    assert case(loading, "Snow (generated)").total_fy == approx(-80000)


@settings(max_examples=30, deadline=None)
@given(any_hall())
def test_totals_are_pressure_times_area(project):
    layout, loads, spacing = project.layout, project.loads, project.building.spacing_m
    between_walls = sum(layout.spans_m) * spacing
    plan = between_walls + sum(layout.overhangs_m) * spacing
    expected = {
        "Self-weight": SELF_WEIGHT_N / 1000,
        "Roofing": 0.25 * plan * math.hypot(1, layout.slope_percent / 100),
        "Imposed": 0.4 * plan,
        "Snow": 0.8 * loads.snow_sk_kn_m2 * plan,
    } | ({"Ceiling": loads.ceiling_kn_m2 * between_walls} if loads.ceiling_kn_m2 else {})
    loading = loading_of(project)
    assert {name: -case(loading, name).total_fy / 1000 for name in expected} == approx(expected)
    for name in names(loading, "wind"):
        strips = case(loading, name).strips
        assert sum(s.end_x - s.start_x for s in strips) / 1000 * spacing == approx(plan)
        assert all(a.end_x == approx(b.start_x) for a, b in pairwise(strips))
        if name.endswith("+0.2"):
            twin = case(loading, name.replace("+0.2", "-0.3"))
            lift = (case(loading, name).total_fy - twin.total_fy) / 1000
            assert lift == approx(0.5 * loading.qp_kn_m2 * between_walls)


@settings(max_examples=20, deadline=None)
@given(any_hall())
def test_purlins_keep_force_and_moment_wherever_they_stand(project):
    geometry = geometry_of(project)
    xs, ys = np.array(geometry.top_chord_mm).T
    purlins = xs[0] + (xs[-1] - xs[0]) * np.array([0.07, 0.2, 0.43, 0.71, 0.96])
    loading = loading_of(project, purlins_x_mm=tuple(purlins))
    shares = np.array([1 - 3**-0.5, 1 + 3**-0.5]) / 2  # Gauss's points integrate the pressures exactly.
    for each, forces in zip(loading.cases, loading.purlin_forces, strict=True):
        expected = np.zeros(3)
        for s in each.strips:
            x, qy = s.start_x + shares * (s.end_x - s.start_x), s.qy + shares * (s.end_qy - s.qy)
            moment = qy * x - s.qx * np.interp(x, xs, ys)
            expected += (s.end_x - s.start_x) * np.array([s.qx, qy.mean(), moment.mean()])
        moment = forces[:, 1] @ purlins - forces[:, 0] @ np.interp(purlins, xs, ys)
        assert [*forces.sum(axis=0), moment] == approx(expected, rel=1e-9, abs=1e-3)


@settings(max_examples=15, deadline=None)
@given(any_hall())
def test_every_generated_pressure_has_a_working_that_adds_up(project):
    loading = loading_of(project)
    workings = loading.workings()
    for line in (line for each in workings for line in each.steps):
        assert evaluate(line.substituted) == approx(line.value, rel=1e-3, abs=1e-9)
    for each in workings:
        symbols = [line.symbol for line in each.inputs + each.steps]
        assert len(symbols) == len(set(symbols)), each.title
    shown = {round(line.value, 9) for each in workings for line in each.inputs + each.steps}
    for strip in (strip for each in loading.cases for strip in each.strips):
        # A drift that runs over a corner is cut there, at a value between its ends.
        assert round(strip.pressure_kn_m2, 9) in shown or strip.qy != strip.end_qy
    json.dumps(loading.as_dict(), allow_nan=False)


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (hall(loads={"snow_sk_kn_m2": 125}), r"loads.snow_sk_kn_m2.*mean 1.25 kN/m²"),
        (hall(loads={"roof_kn_m2": 25}), r"loads.roof_kn_m2.*mean 0.25 kN/m²"),
        (hall(loads={"wind_qp_kn_m2": 660}), r"mean 0.66 kN/m²"),
        (hall(loads={"wind_vb_m_s": 90}), r"mean 25 m/s"),
        (hall(building={"spacing_m": 4000}), r"building.spacing_m.*mean 4 m"),
        (hall(building={"eaves_height_m": 600}), r"mean 6 m"),
        (hall(building={"from_gable_m": 12000}), r"mean 12 m"),
        (hall(building={"from_gable_m": 61}), r"beyond the far gable"),
        (hall(building=None), r"building.spacing_m"),
        (hall(loads={"annex": "XX"}), r"loads.annex.*EN, HU"),
        (only(points=[{"x_m": 4500}]), r"load_cases\[0\].points\[0\].x_m.*mean 4.5"),
        (only(lines=[{"start_m": 5, "end_m": 5}]), r"right of start_m"),
        (only(lines=[{"chord": "bottom", "through_purlins": True}]), r"no purlins"),
        (only(points=[{"x_m": 1}] * 2000, lines=[{}]), r"limit is 2000"),
    ],
)
def test_bad_input_is_refused_with_the_way_out(project, message):
    with pytest.raises(InputError, match=message):
        loading_of(project)


def test_an_unusual_value_is_warned_of():
    assert "mean 5 kN" in notices(loading_of(only(points=[{"x_m": 2, "down_kn": 5000}])))["unusual_value"]
    assert "unusually small" in notices(loading_of(hall(loads={"wind_vb_m_s": 2.6})))["unusual_value"]


def test_too_few_purlins():
    assert "roof_beyond_purlins" in notices(loading_of(hall(), purlins_x_mm=(0, 10000)))
    with pytest.raises(DimTrussError, match="two or more purlins"):
        loading_of(hall(), purlins_x_mm=(0,))


def test_the_project_overrides_its_own_annex_which_hides_the_users_file():
    def imposed(annexes=(), **loads):
        return profile(loading_of(hall(loads={"annex": "at"} | loads, annexes=annexes)), "Imposed")[0][3]

    annex_folder().mkdir(parents=True)
    (annex_folder() / "AT.toml").write_text('title = "Österreich"\r\nimposed_kn_m2 = 0.5', "utf-16")
    assert annex_names() == ("AT", "EN", "HU")
    assert find_annex("AT").gamma_q == 1.5
    carried = [{"name": "AT", "imposed_kn_m2": 0.6}]
    assert (imposed(), imposed(carried), imposed(carried, imposed_kn_m2=0.7)) == (0.5, 0.6, 0.7)


def test_a_misspelt_key_in_an_annex_file_is_named():
    annex_folder().mkdir(parents=True)
    (annex_folder() / "AT.toml").write_text("gama_q = 1.6")
    with pytest.raises(DimTrussError, match=r"AT.toml, gama_q.*gamma_q"):
        find_annex("AT")
