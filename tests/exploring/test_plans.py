import pytest

from dimtruss import editing
from dimtruss.errors import InputError
from dimtruss.exploring import Ranges, Variant, plan_search, plan_span_table, values_of
from dimtruss.project.file.saving import from_toml
from dimtruss.truss.layout import geometry_of
from tests.exploring.sheds import BARE, LINE_LOAD, SITE, drawn, only, shed


def test_the_defaults_lie_around_the_projects_own_layout():
    plan = plan_search(shed(), Ranges())
    assert plan.ranges == Ranges((600, 800, 1000), (1.6, 2, 2.7), ("pratt", "warren"), (2.5, 3, 3.5))
    assert plan.own == Variant("pratt", 800, 2, 3)
    assert plan.own in plan.variants


def test_panel_limits_that_give_the_same_truss_are_sized_once():
    # Half the span is 4 m: two panels for any limit from 2 m up to 4 m, and three for 1.5 m and 1.9 m.
    project = shed()
    project = project.but(layout=project.layout.but(max_panel_m=2.5))
    plan = plan_search(project, only(panels_m=(1.5, 1.9, 2, 2.5, 3)))
    assert [variant.max_panel_m for variant in plan.variants] == [1.5, 2.5]
    assert [variant.panel_m(project) for variant in plan.variants] == pytest.approx([4 / 3, 2], abs=1e-4)
    assert (plan.repeats, plan.own) == (3, plan.variants[1])


def test_a_layout_outside_the_ranges_is_not_added():
    plan = plan_search(shed(), only(depths_mm=(600,)))
    assert (len(plan.variants), plan.own) == (1, None)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"depths_mm": (800, 1.2)}, "1200 mm"),
        ({"panels_m": (1500,)}, "1.5 m"),
        ({"spacings_m": (3, 3500)}, "3.5 m"),
        ({"spacings_m": (0, 3)}, "too small"),
        ({"patterns": ("waren",)}, "warren"),
        ({"depths_mm": tuple(range(500, 700)), "spacings_m": tuple(range(1, 30))}, "5800 layouts"),
    ],
)
def test_bad_ranges_are_refused_before_anything_is_sized(changes, words):
    with pytest.raises(InputError, match=words):
        plan_search(shed(), only(**changes))


def test_a_range_reaches_its_last_value_without_round_off():
    assert values_of("1.1:1.4:0.1", float) == (1.1, 1.2, 1.3, 1.4)
    assert values_of("1:2:0.6", float) == (1, 1.6)


@pytest.mark.parametrize("text", ["1:2", "2:1:1", "1:2:0", "1:2:1e-300", "1:inf:1", "1:2:3:4"])
def test_what_is_no_range_is_refused(text):
    with pytest.raises(InputError):
        values_of(text, float)


def test_without_a_building_there_is_no_spacing():
    project = from_toml(BARE + LINE_LOAD)
    plan = plan_search(project, Ranges())
    assert {variant.spacing_m for variant in plan.variants} == {None}
    assert (len(plan.ranges.depths_mm), len(plan.ranges.patterns)) == (5, 3)
    assert "no spacing" in plan.notes[0]
    with pytest.raises(InputError, match="no spacing"):
        plan_search(project, only())
    with pytest.raises(InputError, match="building"):
        plan_span_table(project, Ranges())


def test_loads_that_do_not_follow_the_spacing_hold_it_still_unless_the_user_insists():
    project = from_toml(BARE + SITE + LINE_LOAD)
    assert plan_search(project, Ranges()).ranges.spacings_m == (3,)
    assert "same at every spacing" in " ".join(plan_search(project, only(spacings_m=(4,))).notes)


def test_an_edited_truss_takes_part_beside_the_generated_ones():
    edited = editing.flip(shed(), ["D1"])
    plan = plan_search(edited, only())
    as_drawn, generated = plan.variants
    assert plan.own == as_drawn
    assert geometry_of(as_drawn.applied_to(edited)) == edited.geometry
    assert geometry_of(generated.applied_to(edited)) == geometry_of(shed())
    assert "unedited" in " ".join(plan.notes)


def test_a_drawn_truss_varies_only_in_spacing():
    plan = plan_search(drawn(), Ranges())
    assert [(v.pattern, v.spacing_m) for v in plan.variants] == [("drawn", 2.5), ("drawn", 3), ("drawn", 3.5)]
    for planner in (plan_search, plan_span_table):
        with pytest.raises(InputError, match="drawn"):
            planner(drawn(), only())


def test_a_point_load_stays_at_the_ridge():
    project = editing.add_point_load(shed(), "top", 4000, down_kn=3)
    changed = Variant("howe", 1000, 1.5, 3, span_m=12).applied_to(project)
    assert [(load.x_m, load.down_kn) for load in changed.load_cases[0].points] == [(6, 3)]


def test_in_a_span_table_depths_and_other_spans_follow_the_span():
    project = shed()
    project = project.but(layout=project.layout.but(spans_m=(8, 4)))
    plan = plan_span_table(project, Ranges(spans_m=(16,), spacings_m=(4,), snow_kn_m2=(0,)))
    assert [variant.end_depth_mm for variant in plan.variants] == [1200, 1600, 2000]
    changed = plan.variants[0].applied_to(project)
    assert (changed.layout.spans_m, changed.building.spacing_m, changed.loads.snow_sk_kn_m2) == (
        (16, 8),
        4,
        0,
    )


@pytest.mark.parametrize("changes", [{"snow_kn_m2": (125,)}, {"spans_m": (0,)}, {"spans_m": (18000,)}])
def test_a_span_table_refuses_slips_of_unit(changes):
    with pytest.raises(InputError):
        plan_span_table(shed(), Ranges(**changes))
