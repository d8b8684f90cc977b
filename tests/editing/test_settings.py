import pytest

from dimtruss import design
from dimtruss import editing as e
from dimtruss.editing.section_options import options_for
from dimtruss.errors import InputError
from dimtruss.project.project import MemberSetting
from tests.editing.trusses import flat, pitched


def test_a_few_members_get_settings_of_their_own():
    after = e.set_section(flat(), ["T4", "TJ1"], "2 x c200/3", mirror=True)
    assert after.members == tuple(MemberSetting(id=id_, section="C200/3.0") for id_ in ("T4", "T5"))
    assert "C200/3.0" in [own.name for own in after.catalogue]
    assert e.set_section(after, ["T4", "T5"], None) == flat()


def test_a_whole_group_rewrites_the_general_choice():
    after = e.set_section(flat(), e.items_of_kind(flat(), "diagonal"), "C120/2.5")
    after = e.set_section(after, e.items_of_kind(flat(), "panel", "top"), "C250/2.0")
    assert (after.sections.diagonals, after.sections.top_chord, after.members) == ("C120/2.5", "C250/2.0", ())


def test_another_depth_takes_all_braces_along_at_the_nearest_thickness():
    after = e.set_section(flat(), ["D4"], "C200/3.0")
    sections = e.member_sections(after)
    assert [sections[m] for m in ("P0", "P1", "D1", "D3", "D4")] == [
        "2xC200/2.5", "C200/1.5", "2xC200/2.0", "C200/1.0", "C200/3.0",
    ]  # fmt: skip
    assert design(after).truss.brace_depth == 200


def test_doubling_toggles_and_leaves_support_posts_pairs():
    doubled = e.double(flat(), ["D1", "D2", "P0"])
    assert [e.member_sections(doubled)[m] for m in ("D1", "D2")] == ["2xC120/2.0"] * 2
    single = e.member_sections(e.double(doubled, ["D1", "D2", "P0"]))
    assert [single[m] for m in ("D1", "D2", "P0")] == ["C120/2.0", "C120/2.0", "2xC120/2.5"]
    with pytest.raises(InputError, match="always two"):
        e.double(flat(), ["P0"])


def test_settings_reach_the_design_and_reset_takes_them_all_back():
    items = ["D2", "T2", "BJ2", "TS1"]
    after = e.set_bolt_count(e.set_bolts(pitched(), items, "m12 8,8"), items, 3)
    after = e.set_web_plate(e.set_offset(e.set_locked(after, items, True), items, 170), items, 2)
    after = e.set_splice(after, items, plate_mm=8, web_rows=2)
    parts = design(after).truss.parts
    assert (parts["D2"].type.bolt.name, parts["D2"].type.bolts) == ("M12 8.8", 3)
    assert parts["BJ2"].offsets == pytest.approx((170,))
    assert parts["BJ2"].web_plate.plate.thickness == 2
    assert (parts["TS1"].setting.plate_mm, parts["TS1"].setting.web_rows) == (8, 2)
    assert e.reset(after, items) == pitched()


def test_a_value_equal_to_the_general_one_is_not_written():
    assert e.set_bolt_count(e.set_bolts(flat(), ["D1"], "M14 8.8"), ["D1"], 2) == flat()


@pytest.mark.parametrize(
    ("edit", "item", "value"),
    [
        (e.set_section, "T1", "C999/1"),
        (e.set_bolts, "D1", "M15"),
        (e.set_bolt_count, "D1", 0),
        (e.set_offset, "TJ1", -5),
        (e.set_web_plate, "TJ1", float("nan")),
        (e.set_support_kind, "support:0", "fixed"),
    ],
)
def test_bad_values_are_refused(edit, item, value):
    with pytest.raises(InputError):
        edit(flat(), [item], value)


def test_the_sections_form_overrules_only_the_changed_group():
    first = e.set_bolt_count(e.set_section(flat(), ["T2", "D2"], "C120/1.0"), ["D2"], 3)
    after = e.change_sections(first, first.sections.but(diagonals="C120/2.5"))
    assert after.members == (
        MemberSetting(id="T2", section="C120/1.0"),
        MemberSetting(id="D2", bolts_per_flange=3),
    )


def test_one_entry_of_another_depth_in_the_form_takes_all_braces_along():
    first = e.set_section(flat(), ["P2"], "C120/1.0")
    after = e.change_sections(first, first.sections.but(diagonals=["2xC120/2.0", "C150/2.0", "C120/1.2"]))
    assert after.sections.diagonals == ("2xC150/2.0", "C150/2.0", "C150/1.2")
    assert (after.sections.support_posts, after.members[0].section) == ("2xC150/2.5", "C150/1.0")


def test_candidates_keep_the_depth_and_a_support_post_is_a_pair():
    names = [candidate.name for candidate in options_for(flat(), ["P0"])]
    assert names == [f"2xC120/{t}" for t in (1.0, 1.2, 1.5, 2.0, 2.5)]
    assert len(options_for(flat(), ["D1"], other_depths=True)) == 60


def relaid(project, **changes):
    return e.change_layout(project, project.layout.but(**changes))


@pytest.mark.parametrize(
    ("before", "spans", "after"),
    [
        ((2, 4, 6), [18], (2, 4, 6, 8, 10)),
        ((2, 4, 6), [6], (2,)),
        ((2, 4, 6), [6, 9], (2, 6, 8)),
        ((1, 3, 5, 7), [18], (1, 3, 5, 7, 9, 11)),
        ((1, 2, 3, 4, 5, 6, 7), [6], (1, 2, 3)),
        ((4,), [18], (6,)),
        ((), [18], ()),
    ],
)
def test_restraints_keep_their_rhythm_or_their_place(before, spans, after):
    assert relaid(relaid(flat(), bottom_restraints=before), spans_m=spans).layout.bottom_restraints == after


def test_every_second_post_survives_any_span_and_back():
    first = pitched(18)
    for span in (7, 10, 13.5, 20, 25):
        assert relaid(relaid(first, spans_m=[span]), spans_m=[18]).layout == first.layout


def test_a_new_span_keeps_settings_loads_and_splices_in_their_relative_places():
    first = e.set_web_plate(e.set_section(flat(), ["T4", "T5"], "C200/3.0"), ["BJ8"], 2)
    after = relaid(e.add_splice(first, "bottom", 3750), spans_m=[24])
    assert [own.id for own in after.members] == ["T7", "T8", "T9", "T10"]
    assert [own.id for own in after.joints] == ["BJ16"]
    assert after.load_cases[0].points[0].x_m == 6
    assert after.splices[0].x_mm == 8250
    assert after.sections == first.sections


def test_the_ridges_splice_follows_the_ridge_or_goes_with_it():
    first = e.set_splice(pitched(), ["TS1"], plate_mm=8)
    assert [own.x_mm for own in relaid(first, spans_m=[15]).splices] == [7500]
    assert relaid(first, shape="monopitch").splices == ()


def test_a_load_that_is_off_the_chord_is_not_put_right_in_silence():
    first = flat()
    first = first.but(load_cases=[first.load_cases[0].but(points=[{"x_m": 3000, "down_kn": 1}])])
    for after in (relaid(first, spans_m=[15]), e.move(first, "P8", 11800)):
        assert after.load_cases == first.load_cases


def test_only_a_change_of_shape_discards_the_edited_geometry():
    edited = e.move(flat(), "P1", 1700)
    assert not e.discards_geometry(flat(), flat().layout.but(spans_m=[15]))
    assert e.discards_geometry(edited, edited.layout.but(spans_m=[15]))
    assert relaid(edited, spans_m=[15]).geometry is None
    kept = edited.layout.but(eccentricity_mm=120, bottom_restraints=[1, 4], pinned_supports=[1])
    assert not e.discards_geometry(edited, kept)
    geometry = design(e.change_layout(edited, kept)).truss.geometry
    assert geometry.restraints_x_mm == (1700, 6000)
    assert [support.kind for support in geometry.supports] == ["sliding", "pinned"]


def test_a_layout_can_be_mended():
    broken = flat().but(layout=flat().layout.but(bottom_restraints=[40]))
    assert relaid(broken, bottom_restraints=[2, 4, 6]) == flat()
    with pytest.raises(InputError, match="no post 40"):
        relaid(flat(), bottom_restraints=[40])


def test_a_new_span_does_not_squeeze_a_stretch_of_load_onto_one_post():
    first = flat()
    case = first.load_cases[0].but(lines=[{"start_m": 3, "end_m": 4.5, "down_kn_m": 1}])
    for changes, ends in (({"spans_m": [8], "max_panel_m": 2.7}, (2, 3)), ({"max_panel_m": 2}, (3, 4.5))):
        after = e.change_layout(first.but(load_cases=[case]), first.layout.but(**changes))
        assert [(line.start_m, line.end_m) for line in after.load_cases[0].lines] == [ends]
