"""A pass is earned: what is missing leaves a design incomplete, until it is supplied or waived."""

import json
import re
from pathlib import Path
from typing import get_args

import pytest

import dimtruss
from dimtruss import InputError, design, editing, size
from dimtruss.project.project import WaivableCode
from dimtruss.truss.layout import geometry_of
from tests.checking.trusses import HELD, STRONG, case, point, truss, with_geometry
from tests.manual.pages import code_words, section, text
from tests.roof.roofs import roof

BUILDING = {"spacing_m": 2, "length_m": 30, "eaves_height_m": 5}
LOADS = {"roof_kn_m2": 0.2, "snow_sk_kn_m2": 1.0, "wind_vb_m_s": 22, "terrain": "III"}
OWN_WIND = {"name": "Uplift", "kind": "wind", "areas": [{"normal_kn_m2": -0.8}]}
OWN_SNOW = {"name": "Drift", "kind": "snow", "additive": True, "areas": [{"end_m": 4, "down_kn_m2": 0.3}]}
KINKED = [(0, 1000), (3000, 1450), (6000, 1600), (12000, 1000)]
TROUGH = [(0, 1600), (6000, 1000), (12000, 1600)]


def hall(building=None, loads=None, top=None, **tables):
    """It passes as it stands. A value of None takes its key away."""
    building, loads = BUILDING | (building or {}), LOADS | (loads or {})
    project = truss(
        layout=HELD, sections=STRONG, building=building, loads=loads, **{"load_cases": []} | tables
    )
    return with_geometry(project, top_chord_mm=top) if top else project


def codes(project):
    return {notice.code for notice in design(project).missing}


def _without_a_diagonal():
    light = hall({"spacing_m": 1})
    return with_geometry(light, diagonals=[d for n, d in enumerate(geometry_of(light).diagonals) if n != 3])


SLIDING = truss(
    5,
    {"shape": "monopitch", "spans_m": [6], "slope_percent": 20, "end_depth_mm": 700, "max_panel_m": 3},
    {"posts": "C100/1.0"},
)
SLENDER = {"name": "Wide", "h_mm": 200, "b1_mm": 60, "b2_mm": 85, "c_mm": 20, "t_mm": 2.5, "r_mm": 3}
ROUND = {"name": "Round", "h_mm": 200, "b1_mm": 70, "b2_mm": 70, "c_mm": 22, "t_mm": 2, "r_mm": 12.5}
LACKS = {
    "no_roofing": hall(loads={"roof_kn_m2": 0}),
    "no_snow": hall(loads={"snow_sk_kn_m2": None}),
    "no_altitude": hall({"spacing_m": 1.2}, {"annex": "HU", "snow_sk_kn_m2": None}),
    "high_site": hall({"spacing_m": 0.9}, {"annex": "HU", "snow_sk_kn_m2": None, "altitude_m": 1510}),
    "snow_not_covered": hall(loads={"wind_vb_m_s": 0}, top=KINKED),
    "no_wind": hall({"eaves_height_m": None}),
    "no_terrain": hall(loads={"terrain": None}),
    "wind_not_covered": hall({"canopy": True}),
    "small_wind_area": hall({"spacing_m": 0.8}),
    "no_generated_loads": truss(load_cases=[case("permanent", line_kn_m=1), case("snow", line_kn_m=2)]),
    "deflection_not_checked": truss(load_cases=[case(line_kn_m=4)]),
    "load_between_joints": truss(1, {"purlin_spacing_m": 1.1}, {"top_chord": "Round"}, catalogue=[ROUND]),
    "load_without_post": editing.delete(
        truss(1, {"pattern": "warren"}, {"top_chord": "Round"}, catalogue=[ROUND]), ["P2"]
    ),
    "panel_without_diagonal": _without_a_diagonal(),
    "unbraced_corner": with_geometry(truss(1), bottom_chord_mm=[(0, 0), (5300, -60), (12000, 0)]),
    "too_many_pins": truss(1, {"spans_m": [3] * 4, "pinned_supports": [0, 1, 2, 3, 4]}),
    "no_gable_wind": roof(loads={"wind_vb_m_s": 0}, load_cases=[case("wind", line_kn_m=-0.5)]),
    "no_wall_wind": hall(loads={"wind_vb_m_s": 0}, columns={}, load_cases=[OWN_WIND]),
    "girders_too_far": roof({"braced_bays": [2]}),
    "purlins_lift": roof({"purlins": "continuous", "bays_m": [3, 3, 0.6]}, loads={"wind_vb_m_s": 0}),
    "no_eaves_purlin": with_geometry(
        roof(loads={"wind_vb_m_s": 0, "snow_sk_kn_m2": 0.3}, sections={"top_chord": "C200/2.5"}),
        purlins_x_mm=[1500, 3000, 4500, 6000, 7500, 9000],
    ),
    "restraint_not_fixed": with_geometry(roof(), restraints_x_mm=[3187.5, 6000]),
    "section_limits": truss(catalogue=[SLENDER], sections={"bottom_chord": "Wide"}),
    "steel_not_ductile": truss(
        steels=[{"name": "Hard", "fy_mpa": 400, "fu_mpa": 420}], design={"steel": "Hard"}
    ),
}


def test_the_hall_passes_and_every_code_that_can_be_waived_has_a_case():
    assert design(hall()).verdict == "passes"
    assert set(LACKS) == set(get_args(WaivableCode))


@pytest.mark.parametrize("code", LACKS)
def test_what_is_missing_prevents_a_pass_until_it_is_waived(code):
    result = design(LACKS[code])
    assert (result.verdict, result.passes, codes(LACKS[code])) == ("incomplete", False, {code})
    assert result.problems[0].key == code and result.problems[0].remedy and not result.failures
    data = json.loads(json.dumps(dimtruss.summary(result)))
    assert (data["verdict"], data["passes"], data["missing"]) == (
        "incomplete",
        False,
        [*map(str, result.missing)],
    )

    waived = dimtruss.from_toml(dimtruss.to_toml(LACKS[code].but(waivers=[{"code": code, "reason": "Why"}])))
    assert design(waived).passes and "“Why”" in str(design(waived).waived[0])
    assert code in {n["code"] for n in dimtruss.summary(design(waived))["notices"] if n["waiver"] == "Why"}


def test_a_failure_outranks_what_is_missing_and_cannot_be_waived():
    project = hall({"spacing_m": 12, "canopy": True})
    assert design(project).verdict == "fails" and codes(project) == {"wind_not_covered"}
    assert design(project.but(waivers=[{"code": "wind_not_covered", "reason": "Indoors"}])).verdict == "fails"


def test_a_waiver_needs_a_reason_and_a_code_that_can_be_waived():
    for waiver in (
        {"code": "no_wind", "reason": " "},
        {"code": "no_wind"},
        {"code": "no_loads", "reason": "x"},
    ):
        with pytest.raises(InputError, match=r"waivers\[0\]"):
            hall(waivers=[waiver])


def test_a_waiver_covers_only_its_own_code_and_an_idle_one_is_pointed_out():
    result = design(LACKS["no_snow"].but(waivers=[{"code": "no_wind", "reason": "Indoors"}]))
    assert result.verdict == "incomplete" and not result.waived
    assert "idle_waiver" in {notice.code for notice in result.advice}


def test_a_stated_zero_is_complete():
    assert design(
        hall({"eaves_height_m": None}, {"snow_sk_kn_m2": 0, "wind_vb_m_s": 0, "terrain": None})
    ).passes


def test_own_cases_supply_the_wind_and_the_drift():
    assert codes(hall(top=KINKED)) == {"wind_not_covered", "snow_not_covered"}
    assert codes(hall(top=KINKED, load_cases=[OWN_WIND])) == {"snow_not_covered"}
    result = design(hall(top=KINKED, load_cases=[OWN_WIND, OWN_SNOW]))
    assert result.passes and any("own wind cases" in notice.remedy for notice in result.advice)
    at_purlins = case("wind", points=[point(1.5 * n, -2) for n in range(9)])
    assert not codes(hall({"canopy": True}, load_cases=[at_purlins]))


@pytest.mark.parametrize(
    "loads",
    [
        {},
        {"additive": True, "points": [point(0, 0, right_kn=5)]},
        {"areas": [{"right_kn_m2": 0.5}]},
        {"points": [point(6, -3)]},
        {"additive": True, "areas": [{"normal_kn_m2": -1}]},
        {"areas": [{"end_m": 6, "normal_kn_m2": -1}]},
        {"lines": [{"chord": "bottom", "down_kn_m": -1}]},
    ],
)
def test_a_case_that_leaves_the_roof_bare_does_not_stand_for_the_wind(loads):
    assert "wind_not_covered" in codes(hall({"canopy": True}, load_cases=[case("wind", **loads)]))


def test_cases_that_never_act_together_do_not_add_up_to_the_whole_roof():
    halves = [
        {"name": name, "kind": "snow", "areas": [{end: 6, "down_kn_m2": 1}]}
        for name, end in (("Left", "end_m"), ("Right", "start_m"))
    ]
    (notice,) = design(hall(loads={"snow_sk_kn_m2": None}, load_cases=halves)).missing
    assert notice.code == "no_snow" and "whole roof" in notice.remedy


def test_a_drift_must_be_spread_and_lie_in_the_trough():
    def trough(**loads):
        return codes(hall(loads={"wind_vb_m_s": 0}, top=TROUGH, load_cases=[case("snow", **loads)]))

    assert trough(additive=True, points=[point(6, 1)]) == {"snow_not_covered"}
    assert trough(additive=True, areas=[{"end_m": 3, "down_kn_m2": 1}]) == {"snow_not_covered"}
    assert trough(areas=[{"start_m": 4, "end_m": 8, "down_kn_m2": 1}]) == {"snow_not_covered"}
    assert not trough(additive=True, areas=[{"start_m": 4, "end_m": 8, "down_kn_m2": 1}])


def test_empty_cases_supply_nothing():
    assert codes(truss(load_cases=[case(), case("sls")])) == {"no_loads"}
    assert codes(truss(load_cases=[case(line_kn_m=2), case("sls")])) == {"deflection_not_checked"}


def test_plant_does_not_stand_for_the_roofing():
    bare = {"roof_kn_m2": 0}
    assert codes(hall(loads=bare, load_cases=[case("permanent", points=[point(3, 2)])])) == {"no_roofing"}
    assert not codes(hall(loads=bare, load_cases=[case("permanent", line_kn_m=0.4)]))


def test_own_cases_of_every_kind_are_complete_without_a_site():
    cases = [case(kind, line_kn_m=load) for kind, load in (("permanent", 1), ("snow", 2), ("wind", -1))]
    assert codes(truss(layout=HELD, load_cases=cases)) == {"no_generated_loads"}
    assert design(truss(layout=HELD, load_cases=[*cases, case("imposed", line_kn_m=1)])).passes


def _pressures(project, name):
    (found,) = (own for own in design(project).loading.cases if own.name == name)
    places = range(50, 12000, 100)
    return [next(s.pressure_kn_m2 for s in found.strips if s.start_x <= x < s.end_x) for x in places]


def test_a_chosen_standard_roof_gives_the_pressures_of_that_roof():
    kinked = hall({"roof_shape": "duopitch"}, top=KINKED)
    result, plain = design(kinked), design(hall())
    assert result.passes and "standard_roof_chosen" in {notice.code for notice in result.advice}
    assert [own.name for own in result.loading.cases] == [own.name for own in plain.loading.cases]
    for own in plain.loading.cases:
        if own.kind in ("snow", "wind"):
            assert _pressures(kinked, own.name) == pytest.approx(_pressures(hall(), own.name))


def test_a_standard_roof_stands_neither_for_a_trough_nor_for_a_canopy():
    assert codes(hall({"roof_shape": "monopitch"}, top=TROUGH)) == {"snow_not_covered"}
    assert "wind_not_covered" in codes(hall({"roof_shape": "duopitch"}, top=TROUGH))
    assert codes(hall({"roof_shape": "duopitch", "canopy": True})) == {"wind_not_covered"}
    assert dimtruss.summary(design(hall({"roof_shape": "monopitch"}))) == dimtruss.summary(design(hall()))


def test_one_added_corner_neither_passes_nor_lets_sizing_strip_the_restraints():
    project = editing.add_corner(hall(), "top", 3000, 1400)
    assert design(project).verdict == "incomplete"
    sizing = size(project)
    assert (sizing.passes, sizing.verdict, sizing.project, sizing.changes) == (
        False,
        "incomplete",
        project,
        (),
    )
    assert "No wind" in sizing.message


def test_the_given_kinked_roof_lacks_its_wind_and_is_not_sized():
    project = dimtruss.load(Path(__file__).parents[1] / "data" / "verdict" / "kinked-roof.dimtruss")
    assert "wind_not_covered" in codes(project) and size(project).project == project


def test_with_the_wind_waived_sizing_keeps_its_restraints():
    sizing = size(LACKS["no_wind"].but(waivers=[{"code": "no_wind", "reason": "Indoors"}]))
    assert sizing.passes and sizing.project.layout.bottom_restraints == (2, 4, 6)


def test_a_truss_that_lacks_only_a_check_is_sized_and_stays_incomplete():
    sizing = size(LACKS["deflection_not_checked"])
    assert (sizing.found, sizing.passes, sizing.verdict) == (True, False, "incomplete") and sizing.changes


def test_the_layout_search_ranks_nothing_while_a_load_is_missing():
    ranges = {"depths_mm": [1000, 1200], "panels_m": [1.5], "patterns": ["pratt"], "spacings_m": [2]}
    layouts = dimtruss.explore(LACKS["no_wind"], workers=1, **ranges)
    assert {(layout.verdict, layout.figures) for layout in layouts} == {("incomplete", None)}


def test_sliding_purlins_are_left_to_others_with_a_force_and_no_utilisation():
    result = design(SLIDING)
    (notice,) = result.by_others
    assert result.passes and notice.code == "purlins_slide" and "utilisation" not in notice.message
    # A purlin carries 5 kN/m over 3 m, and its post stands square to the slope.
    assert float(re.search(r"([\d.]+) kN", notice.message)[1]) == pytest.approx(15 * 0.2 / 1.02, abs=0.1)


def test_a_hung_load_off_the_posts_leaves_its_fixing_to_others():
    result = design(hall(load_cases=[case("permanent", points=[point(2.4, 1, "bottom")])]))
    assert result.passes and [notice.code for notice in result.by_others] == ["load_between_joints"]


def test_the_manual_gives_every_code_of_a_design_its_place():
    sources = [
        Path(dimtruss.__file__).parent / name for name in ("checking", "loads", "project", "truss", "roof")
    ]
    files = [file for folder in sources for file in folder.rglob("*.py")]
    call = re.compile(r'(?:Notice|\.warn|\.lacks)\(\s*"(\w+)"')
    found = {code for file in files for code in call.findall(file.read_text("utf-8"))}
    assert len(found) > 30 and found - code_words(text("verdict.md")) == set()
    for code, project in LACKS.items():
        heading = {"missing_load": "Missing loads", "missing_check": "Missing checks"}
        assert code in code_words(section("verdict.md", heading[design(project).missing[0].concern]))
