"""A brace whose own bolts fail is shown as failing, and its bolts can be changed from its joint."""

import pytest

from dimtruss import design, editing
from dimtruss.editing.choices import choices_of
from dimtruss.project.file.saving import from_toml
from dimtruss_reports import scene
from dimtruss_ui.desktop.shell.recovery import Work
from tests.desktop.canvas_driving import card, click_item, move
from tests.desktop.driving import click, pick, press
from tests.exploring.sheds import BARE, LINE_LOAD

JOINT, BRACES = "TJ1", ["P1", "D2"]


def with_bolts(project, braces, bolts, count):
    return editing.set_bolt_count(editing.set_bolts(project, braces, bolts), braces, count)


@pytest.fixture(scope="module")
def weak():
    """Both braces of the joint are strong enough themselves, and the bolts of neither are."""
    project = from_toml(BARE.replace("max_panel_m = 2", "max_panel_m = 1") + LINE_LOAD.replace("= 4", "= 10"))
    project = editing.set_section(project, editing.items_of_kind(project, "panel"), "C200/3.0")
    braces = [*editing.items_of_kind(project, "post"), *editing.items_of_kind(project, "diagonal")]
    project = with_bolts(editing.set_section(project, braces, "C100/2.0"), BRACES, "M8 4.6", 1)
    result = design(project)
    assert [brace.id for brace in result.parts[JOINT].part.braces] == BRACES
    for brace in BRACES:
        assert result.parts[brace].utilisation < 1
        assert any(
            c.key == "bolt_shear" and c.part == JOINT and not c.passes for c in result.brace_ends[brace]
        )
    return project


@pytest.fixture
def space(window, weak):
    window.files.begin(Work(weak, None, ""), saved=True)
    return window.workspace


@pytest.mark.parametrize("real", [True, False])
def test_both_braces_of_the_joint_are_drawn_as_failing(weak, real):
    result = design(weak)
    drawn = scene.utilisation(result, real)
    for brace in BRACES:
        worst = max(check.utilisation for check in result.brace_ends[brace])
        assert {shape.role for shape in drawn.shapes if shape.item == brace} == {"failure"}
        (label,) = (label.text for label in drawn.labels if label.item == brace)
        assert label.endswith("✕") and float(label.split()[0]) == pytest.approx(worst, abs=0.011)
    assert "failure" not in {shape.role for shape in drawn.shapes if shape.item == "P2"}


def test_a_rule_that_a_joint_fails_on_a_braces_account_marks_that_brace(weak):
    result = design(with_bolts(weak, BRACES, "M20 8.8", 8))
    blamed = {rule.brace for joint in result.joints for rule in joint.failed_rules} - {""}
    assert any(result.parts[brace].passes for brace in blamed)
    assert blamed <= set(scene.failing_parts(result))


@pytest.mark.parametrize("brace", BRACES)
def test_the_reading_the_panel_and_the_tables_say_why(space, brace):
    canvas = space.canvas_panel.canvas
    move(canvas, brace)
    assert "✕" in card(canvas) and "Bolts in shear at" in card(canvas)
    click_item(canvas, brace)
    summary = space.properties.summary
    assert summary.badge.property("badge") == "fails" and "Bolts in shear at" in summary.governing.text()
    assert f"{brace} fails where it is bolted" in summary.trouble.text() and JOINT in summary.trouble.text()
    assert next(row.state for row in space.results.table.rows if row.key == brace) == "fails"
    space.show_working()
    assert f"Bolts in shear at {JOINT}" in [row.cells[0] for row in space.working.checks.rows]


def test_no_section_gets_a_tick_while_the_braces_bolts_fail(qtbot, window, space):
    window.document.select(["D2"])
    chooser = space.properties.chooser
    qtbot.waitUntil(lambda: not chooser.busy, timeout=60_000)
    assert {row.state for row in chooser.table.rows} - {"fails"} == {"warning"}


def test_selecting_what_fails_takes_the_braces_too(window, space):
    space.canvas_panel.commands["failing"].trigger()
    selected = window.document.selection
    assert {JOINT, *BRACES} <= set(selected) and "P2" not in selected
    window.document.select(())
    space.side.setCurrentWidget(space.properties)
    click(space.properties.buttons["worst"])
    assert window.document.selection == selected


def test_a_joints_panel_mends_the_bolts_of_each_brace_in_a_step_each(window, space, weak):
    document = window.document
    document.select([JOINT])
    post, diagonal = space.properties.joint_bolts.rows
    assert [row.name.text() for row in (post, diagonal)] == BRACES
    assert all("✕" in row.state.text() and "Bolts in shear" in row.state.text() for row in (post, diagonal))
    pick(diagonal.bolts, "M12 8.8")
    pick(diagonal.count, "2")
    chosen = choices_of(document.project)
    assert (chosen["D2"].bolts, chosen["P1"].bolts) == ("M12 8.8", "M8 4.6")
    assert "✕" not in diagonal.state.text() and "✕" in post.state.text()
    assert document.undo_stack.count() == 2 and document.selection == (JOINT,)
    for _ in range(2):
        press(window, "Ctrl+Z")
    assert document.project == weak and diagonal.bolts.currentText() == "M8 4.6"


def test_the_bolts_are_those_of_the_selected_joint_alone(window, space):
    bolts = space.properties.joint_bolts
    for joint in window.document.result.joints:
        window.document.select([joint.id])
        assert [row.brace for row in bolts.rows if row.isVisible()] == [b.id for b in joint.part.braces]
    for items in (["TJ1", "TJ2"], ["D2"]):
        window.document.select(items)
        assert not bolts.isVisible()
