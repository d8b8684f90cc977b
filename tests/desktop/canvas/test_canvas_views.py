"""Looking at the truss: zoom and pan, the views with their numbers, and the small pictures."""

from itertools import combinations

import pytest
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QNativeGestureEvent, QPointingDevice
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from dimtruss import design, editing
from dimtruss_reports.scene import Circle, Text, utilisation_colour
from dimtruss_reports.scene.placing import Patch
from dimtruss_ui.desktop.canvas import CanvasPanel, JointCloseUp, TrussPreview
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.widgets.theme import theme
from tests.desktop.canvas_driving import (
    at,
    card,
    click_item,
    drag,
    enter,
    key,
    move,
    open_canvas,
    scroll,
    texts,
)
from tests.desktop.driving import click
from tests.editing.trusses import example, flat, pitched

CTRL = Qt.ControlModifier


def colours_along(canvas, start, end):
    image, (a, b) = canvas.grab().toImage(), (at(canvas, start), at(canvas, end))
    pixels = ((a + (b - a) * step / 40) * image.devicePixelRatio() for step in range(41))
    return [image.pixelColor(int(pixel.x()), int(pixel.y())) for pixel in pixels]


def test_wheel_pinch_and_keys_zoom_at_the_pointer(qtbot):
    _, canvas, _ = open_canvas(qtbot, flat())
    fitted, pixel = canvas.viewport, at(canvas, (3000, 1200))
    pinch = (
        Qt.ZoomNativeGesture,
        QPointingDevice.primaryPointingDevice(),
        2,
        pixel,
        pixel,
        pixel,
        0.2,
        QPointF(),
    )
    for zoom in (
        lambda: scroll(canvas, pixel),
        lambda: scroll(canvas, pixel, (0, 30), (0, 15), Qt.ScrollUpdate, CTRL),
        lambda: QApplication.sendEvent(canvas, QNativeGestureEvent(*pinch)),
        lambda: key("+"),
    ):
        scale = canvas.viewport.scale
        zoom()
        assert canvas.viewport.scale > scale and canvas.viewport.point(pixel) == pytest.approx((3000, 1200))
    key("f")
    assert canvas.viewport == fitted


@pytest.mark.parametrize("turn", [120_000, -120_000])
def test_the_zoom_has_limits_at_which_it_still_paints(qtbot, turn):
    _, canvas, _ = open_canvas(qtbot, flat())
    scroll(canvas, at(canvas, "TJ2"), (0, turn))
    assert 1e-4 < canvas.viewport.scale < 100 and not canvas.grab().isNull()


@pytest.mark.parametrize("how", ["middle", "right", "space", "fingers"])
def test_panning(qtbot, how):
    panel, canvas, document = open_canvas(qtbot, flat())
    start, by = at(canvas, "P2"), QPointF(40, -30)
    if how == "fingers":
        scroll(canvas, start, (80, -60), (40, -30), Qt.ScrollUpdate)
    elif how == "space":
        QTest.keyPress(canvas, Qt.Key_Space)
        drag(canvas, start, start + by)
        QTest.keyRelease(canvas, Qt.Key_Space)
    else:
        drag(canvas, start, start + by, Qt.MiddleButton if how == "middle" else Qt.RightButton)
    assert at(canvas, "P2") == start + by
    assert document.undo_stack.count() == 0 and not panel.commands.menu.isVisible()


def test_a_fitted_view_follows_the_span_and_a_zoomed_one_stays(qtbot):
    _, canvas, document = open_canvas(qtbot, pitched())
    document.apply(lambda _: pitched(24), "Span")
    assert canvas.rect().contains(at(canvas, (24000, 0)).toPoint())
    key("+")
    viewport = canvas.viewport
    document.undo_stack.undo()
    assert canvas.viewport == viewport


def test_a_part_is_brought_into_view(qtbot):
    panel, canvas, document = open_canvas(qtbot, flat())
    scroll(canvas, at(canvas, "TJ0"), (0, 1200))
    panel.show_part("D8")
    assert document.selection == ("D8",) and canvas.rect().contains(at(canvas, "D8").toPoint())
    panel.show_part("layout.spans_m")
    assert document.selection == ("D8",)


@pytest.mark.parametrize("name", ["hall-24m", "two-span"])
def test_every_view_fits_and_no_labels_overlap(qtbot, name):
    panel, canvas, _ = open_canvas(qtbot, example(name), 750)
    key("n")
    for number, action in enumerate(panel.commands.views, 1):
        key(str(number), CTRL)
        assert action.isChecked() and not canvas.grab().isNull()
        drawn, seen = canvas.drawing.flat(canvas.viewport.scale), canvas.viewport.box(QRectF(canvas.rect()))
        box = drawn.bounds()
        assert seen.grown(1).holds(box[:2]) and seen.grown(1).holds(box[2:])
        patches = [Patch.of(text, drawn.em) for text in texts(canvas)]
        assert len(patches) > 10 and not any(a.overlaps(b) for a, b in combinations(patches, 2))
    for bar in (panel.tool_bar, panel.view_bar):
        assert all(bar.widgetForAction(action).isVisible() for action in bar.actions())


@pytest.mark.parametrize("mode", ["light", "dark"])
def test_a_slender_post_shows_its_colour_from_afar(qtbot, mode):
    _, canvas, document = open_canvas(qtbot, example("hall-24m"))
    theme().set_mode(mode)
    post = document.result.parts["P6"]
    seen = colours_along(canvas, post.part.point(400, 0), post.part.point(700, 0))
    assert QColor(utilisation_colour(post.utilisation, post.passes, mode == "dark")) in seen


def test_a_broken_rule_is_striped_crossed_and_explained(qtbot):
    project = flat()
    _, canvas, document = open_canvas(qtbot, editing.set_offset(project, ["BJ4"], 20))
    broken = [p for p in document.result.parts.values() if p.failed_rules and p.utilisation <= 1]
    assert broken and all("✕" in text.text for text in texts(canvas) if text.item == broken[0].id)
    move(canvas, broken[0].id)
    assert broken[0].failed_rules[0].statement in card(canvas)
    document.apply(lambda p: editing.set_section(p, ["T4"], "C100/1.0"), "Section")
    lightness = [colour.lightness() for colour in colours_along(canvas, (4900, 1200), (5600, 1200))]
    assert not document.result.parts["T4"].passes and max(lightness) - min(lightness) > 60


def test_the_axis_model_gives_the_offsets_and_is_remembered(qtbot):
    project = flat()
    _, canvas, _ = open_canvas(qtbot, project.but(layout=project.layout.but(eccentricity_mm=140)))
    key("a")
    assert "140" in [text.text for text in texts(canvas) if text.role == "offset"]
    another = CanvasPanel(Document(project))
    qtbot.addWidget(another)
    assert another.canvas.display.axes


def test_hovering_gives_the_numbers_of_the_view(qtbot):
    """3 kN/m over 12 m and 2 kN at 3 m: the reactions are 18 + 1.5 and 18 + 0.5 kN."""
    _, canvas, document = open_canvas(qtbot, flat())
    move(canvas, "T4")
    part = document.result.parts["T4"]
    assert canvas.hovered == "T4" and "2 × C200/2.5" in card(canvas) and part.governing.title in card(canvas)
    key("3", CTRL)
    move(canvas, "T4")
    force = float(card(canvas).split("= −")[1].split()[0])
    assert force == pytest.approx((3 * 12**2 / 8 + 0.5 * 6) / 1.2, rel=0.04)
    key("7", CTRL)
    move(canvas, "support:0")
    assert "Upward = 19.5 kN" in card(canvas) and "↑ 18.5 kN" in [text.text for text in texts(canvas)]
    key("2", CTRL)
    move(canvas, "purlin:3")
    assert "↓ 4.50 kN" in card(canvas)
    move(canvas, (5000, 2500))
    assert card(canvas) == ""


def test_a_combination_is_found_by_searching_and_outlasts_an_edit(qtbot):
    panel, canvas, document = open_canvas(qtbot, example("hall-24m"))
    key("5", CTRL)
    assert panel.chooser.currentText() == "ULS envelope"
    click(panel.chooser)
    assert panel.chooser.list.count() > 400
    enter("uls 12")
    assert canvas.drawing.situation.title.startswith("ULS 12:") and not panel.chooser.popup.isVisible()
    document.apply(lambda project: editing.flip(project, ["D5"]), "Flip")
    assert panel.chooser.currentText().startswith("ULS 12:")
    panel.commands["next"].trigger()
    assert panel.chooser.currentText().startswith("ULS 13:")


def test_the_governing_combination_follows_the_selection(qtbot):
    panel, canvas, document = open_canvas(qtbot, example("hall-24m"))
    key("3", CTRL)
    click_item(canvas, "T5")
    click(panel.chooser)
    enter("governs the selection")
    seen = set()
    for item in ("T5", "B5", "D8"):
        click_item(canvas, item)
        seen.add(governing := document.result.parts[item].governing.combination)
        assert canvas.drawing.situation.names == (governing,) and governing in panel.chooser.currentText()
    assert len(seen) > 1


def test_every_view_paints_without_loads_and_without_a_result(qtbot):
    panel, canvas, document = open_canvas(qtbot, flat().but(load_cases=()))
    for sound in (True, False):
        for action in panel.commands.views:
            action.trigger()
            move(canvas, "B2" if sound else "P2")
            assert card(canvas) and not canvas.grab().isNull()
            assert sound or (not texts(canvas) and not panel.chooser.isEnabled())
        document.apply(lambda project: editing.delete(project, ["support:0"]), "Delete")


def test_no_two_commands_share_a_key(qtbot):
    _, canvas, _ = open_canvas(qtbot, flat())
    keys = [shortcut.toString() for action in canvas.actions() for shortcut in action.shortcuts()]
    assert len(keys) == len(set(keys)) and all(keys)


def test_the_close_up_shows_the_selected_joint_or_splice(qtbot):
    project = editing.add_splice(flat(), "bottom", 5250)
    document = Document(editing.set_offset(project, ["BJ3"], 140))
    picture = JointCloseUp(document)
    qtbot.addWidget(picture)
    picture.resize(290, 240)
    assert picture.flat() is None
    document.select(["T1", "BJ3"])
    marks = picture.flat().marks
    assert "140" in [mark.text for mark in marks if isinstance(mark, Text)]
    assert sum(isinstance(mark, Circle) for mark in marks) == 4
    document.select(["BS1"])
    assert picture.subject() == "BS1" and "plate" in {mark.role for mark in picture.flat().marks}
    document.apply(lambda p: editing.delete(p, ["support:0"]), "Delete")
    assert picture.flat() is None and not picture.grab().isNull()


def test_the_preview_draws_every_member_or_says_why_not(qtbot):
    result = design(flat())
    preview = TrussPreview(result)
    qtbot.addWidget(preview)
    assert {mark.item for mark in preview.flat().marks} >= {member.id for member in result.members}
    preview.set_result(None, "The span is too short.")
    assert preview.flat() is None and not preview.grab().isNull()


def test_a_load_added_in_the_view_of_loads_is_shown_with_its_case(qtbot):
    panel, canvas, document = open_canvas(qtbot, flat())
    key("2", CTRL)
    key("l")
    click_item(canvas, (4500, 1200))
    assert panel.chooser.currentText() == "Point loads"
    assert [text.text for text in texts(canvas) if text.item in document.selection] == ["1.00"]
