import sys
import threading

import pytest
from PySide6.QtTest import QTest

from dimtruss import editing
from dimtruss.errors import InputError
from dimtruss.project.file.saving import from_toml
from dimtruss_ui.desktop.shell.faults import FaultHandler
from dimtruss_ui.desktop.shell.recovery import recovery_folder
from dimtruss_ui.desktop.state import document as documents
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.widgets.jobs import run_job
from tests.desktop.driving import answering, button, example, field_of, open_example, press, type_into


@pytest.fixture
def document():
    return Document(from_toml(example("hall-18m").text))


def deepened(depth):
    return lambda project: project.but(layout=project.layout.but(end_depth_mm=depth))


def test_a_drag_is_one_step(document):
    first = document.project
    document.begin_drag("Drag")
    for depth in (1300, 1400, -1):
        document.drag(deepened(depth))
    assert document.settled_project is first
    document.end_drag()
    assert (document.undo_stack.count(), document.result.project.layout.end_depth_mm) == (1, 1400)
    document.undo_stack.undo()
    assert document.project is document.result.project is first


def test_an_undo_step_keeps_only_what_changed(document):
    document.apply(lambda project: editing.move(project, "P2", 3100), "Move")
    before = document.project.geometry.posts
    document.apply(lambda project: editing.move(project, "P2", 3200), "Move")
    after = document.project.geometry.posts
    assert [number for number, post in enumerate(after) if post is not before[number]] == [2]


def test_a_cancelled_drag_and_a_refused_edit_leave_no_trace(document):
    first, messages = document.project, []
    document.message.connect(messages.append)
    document.begin_drag("Drag")
    document.drag(deepened(1500))
    document.cancel_drag()
    assert not document.apply(deepened(-1), "Deepen")
    assert (document.project, document.undo_stack.count()) == (first, 0)
    assert messages[0].startswith("“End depth”: ")


def test_parts_that_are_gone_leave_the_selection(document):
    document.select(["T1", "T12", "purlin:12", "support:1"])
    document.apply(lambda p: p.but(layout=p.layout.but(spans_m=[9], bottom_restraints=[])), "Shorten")
    assert document.selection == ("T1", "support:1")


def test_an_unexpected_error_gives_a_dialog_and_keeps_the_work(window, monkeypatch):
    open_example(window)
    monkeypatch.setattr(sys, "__excepthook__", lambda *_: None)
    monkeypatch.setattr(sys, "excepthook", FaultHandler(window, window.files.autosave).caught)
    with monkeypatch.context() as broken, answering(button("OK", "ZeroDivisionError")):
        broken.setattr(documents, "design", lambda project: 1 / 0)
        type_into(field_of(window, "layout.slope_percent"), "12")
    assert window.document.result is None
    assert '"slope_percent": 12' in next(recovery_folder().glob("*.json")).read_text()
    press(window, "Ctrl+Z")
    assert window.document.result.project.layout.slope_percent == 10


def test_a_job_runs_beside_the_window_and_can_be_cancelled(window):
    threads = []

    def work(progress):
        threads.append(threading.current_thread())
        while True:
            progress(0.5, "Half way")
            threading.Event().wait(0.001)

    def cancel(dialog):
        while dialog.stage.text() != "Half way":
            QTest.qWait(5)
        assert dialog.bar.value() == dialog.bar.maximum() / 2
        button("Cancel")(dialog)

    with answering(cancel, jobs=True):
        assert run_job(window, "Work", work) is None
    assert threads[0] is not threading.main_thread() and not threads[0].is_alive()


def test_a_jobs_error_reaches_its_caller(window):
    def work(progress):
        raise InputError("sizing.stock", "it is empty", "")

    with pytest.raises(InputError, match="stock"):
        run_job(window, "Work", work)
