"""The roof in plan: what can be picked, where things lie, and that a long roof stays legible."""

from itertools import combinations

import pytest

import dimtruss
from dimtruss.designing import roof_of
from dimtruss.project.file.saving import project_from
from dimtruss_reports import scene
from dimtruss_reports.fonts import text_width
from dimtruss_reports.scene.placing import Patch
from dimtruss_reports.scene.roof_loads import wind_zones
from tests.reports.roofs import CRANE, ROOFS, roof

COLOURED = scene.PlanOptions(coloured=True, values=True)


def test_every_truss_girder_and_restraint_can_be_picked():
    items = {shape.item for shape in scene.plan_of_roof(roof()).shapes}
    assert {"grid:1", "grid:4", "bearing:2:1", "W1", "W2", "R1"} <= items
    assert {scene.grid_of(item) for item in items} == {None, 1, 2, 3, 4}


def test_only_what_fails_is_red_and_crossed():
    plan = scene.plan_of_roof(roof("failing"), COLOURED)
    failing = {f"grid:{own.grid.number}" for own in roof("failing").grids if own.result.verdict == "fails"}
    assert "grid:2" in failing
    assert {s.item for s in plan.shapes if s.role == "failure" and s.item.startswith("grid")} == failing
    assert {own.item for own in plan.labels if "✕" in own.text and own.item.startswith("grid")} == failing


@pytest.mark.parametrize("direction", scene.WIND_DIRECTIONS)
def test_the_wind_zones_cover_the_roof_once(direction):
    areas = [(z.xs[1] - z.xs[0]) * (z.ys[1] - z.ys[0]) for z in wind_zones(roof(), direction)]
    assert sum(areas) == pytest.approx(6000 * 10500)


@pytest.mark.parametrize(
    ("name", "directions"), [("left", ["left"]), ("along", ["first_gable", "last_gable"])]
)
def test_each_truss_is_loaded_by_zones_that_are_drawn_over_its_strip(name, directions):
    zones = [zone for direction in directions for zone in wind_zones(roof(), direction)]
    for own in roof().grids:
        near, far = (1000 * own.grid.y_m + side * 500 * own.grid.strip_m for side in (-1, 1))
        strips = [
            s for case in own.own_loads.cases if case.name.startswith(f"Wind {name}") for s in case.strips
        ]
        assert strips
        for strip in strips:
            over = (z for z in zones if z.ys[0] < far and z.ys[1] > near and z.name == strip.zone)
            assert any(z.xs[0] - 1 <= strip.start_x and strip.end_x <= z.xs[1] + 1 for z in over)


@pytest.mark.parametrize("direction", ["left", "right", "first_gable", "last_gable"])
def test_each_zones_letter_lies_in_that_zone(direction):
    drawn = scene.plan_wind_zones(roof(), direction)
    for shape, label in zip(drawn.shapes, drawn.labels, strict=True):
        for ends, place in zip(zip(*shape.points, strict=True), label.anchors[0], strict=True):
            assert min(ends) < place < max(ends), label.text


def test_a_roof_without_wind_has_no_zones():
    assert not scene.plan_wind_zones(roof("failing"), "left").shapes


def test_a_load_is_drawn_on_its_own_grid_only():
    loads = scene.plan_loads(roof(), CRANE)
    assert [symbol.point for symbol in loads.symbols] == [scene.in_plan(3000, 3500)]
    assert [label.text for label in loads.labels] == [f"{CRANE}: 8 kN"]


@pytest.mark.parametrize("bays", [1, 200])
def test_no_labels_overlap_and_the_end_grids_keep_their_numbers(bays):
    long = roof_of(dimtruss.design(project_from(ROOFS["failing"] | {"roof": {"bays_m": [3] * bays}})))
    flat = scene.fit(scene.plan_of_roof(long, COLOURED), 85, 40, text_width)
    texts = [mark for mark in flat.marks if isinstance(mark, scene.Text)]
    assert {"1", str(bays + 1)} <= {text.text for text in texts}
    assert not any(Patch.of(a, flat.em).overlaps(Patch.of(b, flat.em)) for a, b in combinations(texts, 2))
