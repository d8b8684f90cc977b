import subprocess
import sys

import openpyxl
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from dimtruss import load
from dimtruss_ui.desktop.shell.recovery import recovery_folder
from tests.desktop.driving import (
    answering,
    button,
    click,
    example,
    field_of,
    file_name,
    open_example,
    pick,
    press,
    type_into,
)

EDIT_AND_WAIT = """
import sys
from pathlib import Path
from PySide6.QtCore import QTimer
from dimtruss_ui.desktop.shell import app, project_files
from dimtruss_ui.desktop.shell.window import MainWindow
from tests.desktop.driving import field_of, type_into

def edit():
    window = next(one for one in application.topLevelWidgets() if isinstance(one, MainWindow))
    type_into(field_of(window, "layout.slope_percent"), "13")

project_files.AUTOSAVE_MS = 50
application = app.application()
QTimer.singleShot(0, edit)
app.run(Path(sys.argv[1]))
"""


@pytest.fixture
def path(tmp_path):
    file = tmp_path / "hall.dimtruss"
    file.write_text(example("hall-18m").text, encoding="utf-8")
    return file


@pytest.fixture
def edited(new_window, path):
    window = new_window(path)
    assert not window.isWindowModified()
    type_into(field_of(window, "layout.slope_percent"), "13")
    assert window.isWindowModified()
    return window


def drop(window, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    for kind in (QDragEnterEvent, QDropEvent):
        event = kind(QPointF(600, 300), Qt.CopyAction, data, Qt.LeftButton, Qt.NoModifier)
        QApplication.sendEvent(window, event)
    QTest.qWait(10)
    return event.isAccepted()


def test_save_takes_what_is_half_typed(edited, path):
    type_into(field_of(edited, "layout.end_depth_mm"), "1350", None)
    press(edited, "Ctrl+S")
    assert (load(path).layout.slope_percent, load(path).layout.end_depth_mm) == (13, 1350)
    assert not edited.isWindowModified() and not list(recovery_folder().glob("*"))


@pytest.mark.parametrize(
    ("answer", "closed", "slope"), [("Cancel", False, 10), ("Don’t save", True, 10), ("Save", True, 13)]
)
def test_closing_with_changes_asks(edited, path, answer, closed, slope):
    edited.files.autosave()
    with answering(button(answer, "hall.dimtruss")):
        press(edited, "Ctrl+Q")
    assert (edited.isHidden(), load(path).layout.slope_percent) == (closed, slope)
    assert bool(list(recovery_folder().glob("*.json"))) != closed


def test_undoing_back_to_the_saved_project_leaves_nothing_to_save(edited):
    press(edited, "Ctrl+Z")
    with answering():
        assert edited.close()


@pytest.mark.parametrize("answer", ["Cancel", "Overwrite"])
def test_a_file_that_changed_on_disk_is_not_overwritten_unasked(edited, path, answer):
    path.write_text("# A colleague's version")
    with answering(button(answer, "changed on disk")):
        press(edited, "Ctrl+S")
    assert ("colleague" in path.read_text("utf-8")) == (answer == "Cancel") == edited.isWindowModified()


def test_a_failed_save_says_why_and_keeps_the_window_open(edited, path):
    path.unlink()
    path.parent.rmdir()
    with answering(button("Save"), button("OK", "not saved")):
        assert not edited.close()
    assert edited.isWindowModified() and list(recovery_folder().glob("*.json"))


def test_an_added_extension_does_not_overwrite_in_silence(edited, path):
    other = path.with_name("rev 1.2.dimtruss")
    other.write_text("# Another project")
    with answering(file_name(path.with_name("rev 1.2")), button("Cancel", "already exists")):
        press(edited, "Ctrl+Shift+S")
    assert other.read_text() == "# Another project"


def test_a_bad_file_leaves_the_open_project_alone(new_window, path):
    window = new_window(path)
    path.with_name("bad.dimtruss").write_text("format = 7")
    with answering(file_name(path.with_name("bad.dimtruss")), button("OK", "newer")):
        press(window, "Ctrl+O")
    assert window.files.path == path and window.document.result


def test_a_dropped_file_opens_and_becomes_recent(window, path):
    assert not drop(window, path.with_suffix(".txt"))
    assert drop(window, path) and window.editing
    press(window, "Ctrl+W")
    assert not window.files.is_open
    QApplication.processEvents()
    click(window.start_page.recent_links[0])
    assert window.editing and window.files.path == path


def test_work_is_recovered_after_the_process_is_killed(new_window, path, qtbot, pytestconfig):
    with subprocess.Popen([sys.executable, "-c", EDIT_AND_WAIT, path], cwd=pytestconfig.rootpath) as process:
        try:
            qtbot.waitUntil(lambda: any(recovery_folder().glob("*.json")), timeout=60_000)
            assert not new_window().recovery_banner.isVisible(), "the work's window is still alive"
        finally:
            process.kill()
    window = new_window()
    assert "hall.dimtruss" in window.recovery_banner.label.text()
    assert not new_window().recovery_banner.isVisible(), "only one window may offer it"
    click(window.recovery_banner.buttons[0])
    assert window.isWindowModified() and load(path).layout.slope_percent == 10
    press(window, "Ctrl+S")
    assert load(path).layout.slope_percent == 13 and not list(recovery_folder().glob("*.json"))


def test_damaged_recovery_files_are_passed_over(new_window):
    recovery_folder().mkdir()
    for number, text in enumerate(["", "[]", '{"path": 1}', '{"path": "", "project": {}, "stamp": ""}']):
        (recovery_folder() / f"{number}.json").write_text(text)
    assert not new_window().recovery_banner.isVisible()


def test_a_failing_autosave_is_reported(edited):
    recovery_folder().write_text("A file where the folder should be")
    assert not edited.files.autosave()
    assert "Autosave is not working" in edited.banner.label.text()


def test_a_drawing_is_shown_before_it_is_imported(window, tmp_path):
    import ezdxf

    drawing = ezdxf.new()
    lines = [((0, 0), (12, 0)), ((0, 1), (12, 1)), ((3, 2), (5, 2.2))]
    lines += [((x, 0), (x, 1)) for x in range(0, 13, 2)] + [((x, 1), (x + 2, 0)) for x in range(0, 12, 2)]
    for line in lines:
        drawing.modelspace().add_line(*line)
    drawing.saveas(tmp_path / "roof.dxf")

    def check(dialog):
        assert "spans 12 m" in dialog.understood.item(1).text() + dialog.understood.item(0).text()
        assert "(3, 2) to (5, 2.2)" in dialog.left_out.item(0).text()
        type_into(dialog.supports, "6")
        assert dialog.isVisible()
        click(dialog.import_button)

    with answering(check, ready=lambda dialog: dialog.imported is not None):
        drop(window, tmp_path / "roof.dxf")
    assert [support.x_mm for support in window.document.project.geometry.supports] == [0, 6000, 12000]
    assert window.isWindowModified() and window.workspace.loads_form.isVisible()


def test_lists_are_exported(window, tmp_path):
    open_example(window)

    def order(dialog):
        pick(dialog.kind, "Excel workbook")
        type_into(dialog.trusses, "11", None)
        click(dialog.export_button)

    with answering(order, file_name(tmp_path / "lists")):
        press(window, "Ctrl+E")
    cells = openpyxl.load_workbook(tmp_path / "lists.xlsx").active.values
    assert any("11 trusses" in str(cell) for row in cells for cell in row)
