"""What the window offers when no design passes."""

import pytest

from dimtruss_ui.desktop.shell.recovery import Work
from tests.desktop.driving import answering, button, click, press
from tests.exploring.sheds import drawn, overloaded, with_a_barred_bolt


@pytest.fixture
def failing(window):
    window.files.begin(Work(overloaded(), None, ""), saved=True)
    return window


def adopt_the_first(dialog):
    click(dialog.adopt_buttons[0])


def has_an_offer(dialog):
    return not dialog.job.running or any(one.isVisible() for one in dialog.adopt_buttons)


def test_one_click_adopts_a_change_and_one_undo_takes_it_back(failing):
    document, before = failing.document, failing.document.project
    with answering(adopt_the_first, ready=has_an_offer):
        press(failing, "F5")
    assert document.result.passes and "in place of" in failing.statusBar().currentMessage()
    changes = failing.workspace.changes
    assert changes.isVisible() and changes.table.rows[0].cells[2] in (
        "End depth",
        "Longest panel",
        "Truss spacing",
    )
    assert len(changes.table.rows) > 1, "and the members that sizing changed with it"
    press(failing, "Ctrl+Z")
    assert document.project == before and document.undo_stack.count() == 1


@pytest.mark.long
def test_an_adopted_offer_is_not_given_as_the_best_and_tells_of_a_lock(window):
    project = with_a_barred_bolt(drawn().but(building=overloaded(12).building))
    window.files.begin(Work(project, None, ""), saved=True)
    with answering(adopt_the_first, ready=has_an_offer):
        press(window, "F5")
    said = window.workspace.changes.message.text()
    assert "in place of" in said and "not proved" in said and "The lock on D1 keeps M14" in said


def test_a_new_truss_can_start_from_one(window):
    with answering(adopt_the_first, ready=has_an_offer):
        window.sizing.create(overloaded())
    assert window.editing and window.document.result.passes


def test_a_search_that_is_stopped_says_so_and_changes_nothing(failing):
    def stop_and_leave(dialog):
        click(dialog.stop_button)
        dialog.job.stop()
        assert "Stopped" in dialog.status.text() and dialog.isVisible()
        button("Cancel")(dialog)

    with answering(stop_and_leave):
        press(failing, "F5")
    assert failing.document.undo_stack.count() == 0
