from PySide6.QtCore import Qt

import dimtruss
from dimtruss import editing
from dimtruss.truss import geometry_of
from tests.desktop import canvas_driving as on_canvas
from tests.desktop.driving import activate, click, field_of, open_example, type_into


def test_a_slope_stays_in_the_unit_that_was_typed(window):
    field, document = field_of(open_example(window), "layout.slope_percent"), window.document
    for typed, key, shown in (
        ("15 deg", "slope_degrees = 15", ("15", "deg")),
        ("15 fok", "slope_degrees = 15", ("15", "deg")),
        ("12", "slope_degrees = 12", ("12", "deg")),
        ("12%", "slope_percent = 12", ("12", "%")),
    ):
        type_into(field, typed)
        assert key in dimtruss.to_toml(document.project) and (field.text(), field.unit_button.text()) == shown
    before = document.project
    click(field.unit_button)
    assert field.text() == "6.84" and document.project is before
    type_into(field, "95")
    assert "71.5" in field.problem and document.project is before
    type_into(field, "7")
    assert document.project.layout.slope_degrees == 7
    document.undo_stack.undo()
    assert (field.text(), field.unit_button.text()) == ("12", "%")


def test_the_shapes_outlast_a_change_of_span_and_go_with_the_duopitch(window):
    open_example(window)
    for key, typed in (
        ("slope_percent", "20"),
        ("right_slope_percent", "10"),
        ("bottom_slope_percent", "3d"),
        ("cantilevers_m.1", "3"),
        ("spans_m", "15"),
    ):
        type_into(field_of(window, f"layout.{key}"), typed)
    geometry, form = geometry_of(window.document.project), window.workspace.truss_form
    assert [round(x) for x, _ in geometry.bottom_chord_mm] == [0, 5000, 18000]
    assert f"{window.document.result.spread.with_slip_mm:.1f} mm" in form._spread.text()
    type_into(form.field("layout.cantilevers_m.1"), "")
    form.field("layout.shape").commit("parallel")
    layout = window.document.project.layout
    assert (layout.right_slope_percent, layout.bottom_slope_degrees, layout.cantilevers_m) == (None,) * 3
    assert not form.field("layout.ridge_m").isVisible()


def test_one_click_deepens_a_shallow_heel(window):
    open_example(window)
    heel = window.notes.heel
    for _ in range(2):
        assert not heel.isVisible()
        type_into(field_of(window, "layout.end_depth_mm"), "120")
        offer = heel.buttons[0].text()
        click(heel.buttons[0])
        assert offer == f"Make the end depth {window.document.project.layout.end_depth_mm:g} mm"
        assert not any(clash.of_chords for clash in window.document.result.truss.clashes)


def test_a_moved_load_is_told_of_and_a_clicked_corner_is_deleted(window):
    document, note = open_example(window).document, window.notes.loads
    document.apply(lambda project: editing.add_point_load(project, "bottom", 9000), "")
    canvas, (x, y) = window.workspace.canvas_panel.canvas, editing.position(document.project, "corner:top:1")
    activate(window)
    on_canvas.drag(canvas, (x, y), (x + 500, y), release=False)
    assert "Moves “Point loads” from x = 9 to" in on_canvas.card(canvas) and not note.isVisible()
    on_canvas.let_go(canvas, (x + 500, y))
    assert note.isVisible() and "“Point loads” from x = 9 to 9." in note.label.text()
    click(note.buttons[0])
    assert document.project.load_cases[-1].points[0].x_m == 9 and not note.isVisible()
    for _ in range(2):
        document.undo_stack.undo()
    type_into(field_of(window, "layout.spans_m"), "21")
    assert "from x = 9 to 10.5 m" in note.label.text()
    document.undo_stack.undo()
    assert not note.isVisible()
    document.select(())
    on_canvas.click_item(canvas, (x, y))
    canvas.setFocus()
    on_canvas.key(Qt.Key_Delete)
    assert len(geometry_of(document.project).top_chord_mm) == 2
