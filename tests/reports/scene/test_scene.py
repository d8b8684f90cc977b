import math
import subprocess
import sys
from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dimtruss import design
from dimtruss.project.file.saving import from_toml as read
from dimtruss.sections import STATES
from dimtruss_reports import scene as sc
from dimtruss_reports.scene.placing import Patch, spread
from dimtruss_reports.scene.primitives import Ordinates
from dimtruss_reports.scene_pdf import Figure
from tests.reports.shop.trusses import FILES, designed


def width(text):
    return 0.62 * len(text)


def texts(flat):
    return [mark for mark in flat.marks if isinstance(mark, sc.Text)]


def views(result):
    truss, loading = result.truss, result.loading
    ultimate = sc.Situation.envelope(loading)
    yield sc.outlines(truss, result.plates) + sc.fixings(truss) + sc.dimensions(truss) + sc.ids(truss)
    yield sc.axes(truss) + sc.offset_values(truss) + sc.sketch(truss.geometry)
    yield sc.utilisation(result, real=False, names=True)
    yield sc.deflection(result, sc.Situation.envelope(loading, "service")) + sc.reactions(result, ultimate)
    for force in "NVM":
        yield sc.backdrop(truss) + sc.forces(result, ultimate, force)
    for situation in (sc.Situation.case(loading, len(loading.cases) - 1), ultimate):
        yield sc.backdrop(truss) + sc.loads(result, situation)
    for part in (*truss.splices, truss.joints[0]):
        yield sc.close_up(result, part.id)
    yield sc.section(truss.panels[0].section, next(iter(STATES)))


@pytest.mark.parametrize("ems", [40, 200])
def test_no_two_labels_overlap_in_any_view(ems):
    for scene in views(designed("two spans")):
        flat = sc.fit(scene, ems, ems, width)
        assert texts(flat)
        assert max(flat.bounds().width, flat.bounds().height) <= ems * flat.em
        assert not any(a.overlaps(b) for a, b in combinations([Patch.of(t, flat.em) for t in texts(flat)], 2))


def test_turned_patches_overlap_only_where_they_share_area():
    def slanted(x):
        return Patch(x, 0, 10, 1, math.sqrt(0.5), math.sqrt(0.5))

    # Two strips 2 wide at 45° touch when they are 2·√2 apart along x.
    assert slanted(0).overlaps(slanted(2.8))
    assert not slanted(0).overlaps(slanted(2.9))


def test_priority_decides_and_a_required_label_moves_away():
    labels = [sc.Label(text, ((0, 0),), ((0, 1),), priority=len(text)) for text in ("a", "bbb", "cc")]
    assert [text.text for text in texts(sc.flatten(sc.Scene(labels=labels), 1, width))] == ["bbb"]
    required = [label._replace(required=True) for label in labels]
    assert len(texts(sc.flatten(sc.Scene(labels=required), 1, width))) == 3


@given(st.lists(st.floats(-1e4, 1e4), min_size=1, max_size=40))
def test_spread_keeps_the_pitch_and_the_middle(wanted):
    places = spread(sorted(wanted), 50)
    assert all(b - a >= 50 - 1e-6 for a, b in pairwise(places))
    assert np.mean(places) == pytest.approx(np.mean(wanted), abs=1e-6)


def test_crowded_ordinates_keep_clear_of_each_other_at_a_corner():
    points = tuple((step, step) for step in range(12))
    scene = sc.Scene(ordinates=[Ordinates((0, 0), points, along, 0, -1) for along in (0, 1)])
    patches = [Patch.of(text, 10) for text in texts(sc.flatten(scene, 10, width))]
    assert len(patches) == 24
    assert not any(a.overlaps(b) for a, b in combinations(patches, 2))


def test_every_part_and_fixing_can_be_picked():
    result = designed("two spans")
    scene = sc.utilisation(result) + sc.fixings(result.truss)
    items = {mark.item for mark in (*scene.shapes, *scene.symbols)}
    assert items >= {*result.truss.parts, "support:2", "purlin:20", "restraint:8"}


def test_a_failure_is_marked_by_more_than_colour():
    result = designed("failing")
    failing = {name for name in result.truss.parts if not result.parts[name].passes}
    assert failing
    assert {
        label.item for label in sc.utilisation(result, values=False).labels if "✕" in label.text
    } == failing
    assert sc.style_of("failure").width > 2 * sc.style_of("use_full").width


@pytest.mark.parametrize(
    ("used", "passes", "role"),
    [
        (1.0, True, "use_full"),
        (1.0001, True, "failure"),
        (0.1, False, "failure"),
        (math.nan, True, "failure"),
    ],
)
def test_the_scale_never_shows_a_failure_as_a_pass(used, passes, role):
    assert sc.utilisation_role(used, passes) == role


# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
SIGHTS = {
    "normal": np.eye(3),
    "protan": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deutan": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritan": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}


@pytest.mark.parametrize("dark", [False, True])
@pytest.mark.parametrize("sight", SIGHTS)
def test_the_bands_differ_for_the_colour_blind(sight, dark):
    def seen(band):
        linear = (np.array([*bytes.fromhex(sc.style_of(band.role, dark).fill[1:])]) / 255) ** 2.2
        return (SIGHTS[sight] @ linear).clip(0, 1) ** (1 / 2.2)

    assert min(np.linalg.norm(seen(a) - seen(b)) for a, b in combinations(sc.BANDS, 2)) > 0.2


def test_a_sagging_moment_is_drawn_below_the_chord():
    result = designed("passing")
    scene = sc.forces(result, sc.Situation.case(result.loading, 0), "M")
    sagging = [shape for shape in scene.shapes if shape.item == "B6" and shape.role == "positive"]
    assert sagging
    assert all(y <= 1e-9 for shape in sagging for _, y in shape.points)


def test_a_point_load_is_drawn_as_its_own_item_and_needs_no_service_combination():
    own = """[[load_cases]]
    name = "Hoist"
    kind = "uls"
    points = [{ chord = "bottom", x_m = 9, down_kn = 12.5 }]"""
    result = design(read(FILES["passing"].split("[building]")[0] + own))
    scene = sc.loads(result, sc.Situation.case(result.loading, 0))
    assert [(arrow.item, arrow.point, arrow.angle) for arrow in scene.symbols] == [
        ("load:0:0", (9000, 0), -90)
    ]
    assert [label.text for label in scene.labels] == ["12.50"]
    assert not sc.deflection(result, sc.Situation.envelope(result.loading, "service")).labels


def test_a_figure_at_a_stated_scale_has_that_size():
    square = sc.Scene([sc.Shape(((0, 0), (2540, 0), (2540, 2540)), "chord")])
    assert Figure(square, 500, 500, scale=100).points_per_mm * 2540 == pytest.approx(72)


def test_scenes_need_no_drawing_library():
    code = "import sys, dimtruss_reports.scene; print({'reportlab', 'ezdxf', 'PySide6'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
