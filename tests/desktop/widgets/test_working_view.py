import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from dimtruss_ui.desktop.widgets.theme import theme
from dimtruss_ui.desktop.widgets.working_view import WorkingView
from tests.reports.trusses import designed


def workings(part):
    return [check.working() for check in designed("short").parts[part].checks.values()]


@pytest.fixture
def view(qtbot):
    view = WorkingView()
    qtbot.addWidget(view)
    view.show_workings(workings("T2"))
    view.resize(900, 400)
    with qtbot.waitActive(view):
        view.show()
    view.grab()
    return view


def test_it_rewraps_to_its_width(view):
    wide = view.verticalScrollBar().maximum()
    view.resize(380, 400)
    view.grab()
    assert view.verticalScrollBar().maximum() > 1.3 * wide > 0
    assert max(row.width for row in view.rows()) <= view.viewport().width()
    assert view.horizontalScrollBar().maximum() == 0


def test_new_numbers_keep_the_place_and_other_checks_start_at_the_top(view, qtbot):
    qtbot.keyClick(view, Qt.Key.Key_PageDown)
    place = view.verticalScrollBar().value()
    view.show_workings(workings("T3"))
    view.grab()
    assert view.verticalScrollBar().value() == place > 0
    view.show_workings(workings("TJ1"))
    assert view.verticalScrollBar().value() == 0


def test_it_copies_as_text(view, qtbot):
    view.setFocus()
    qtbot.keyClick(view, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    assert "f_d = f_yb / γ_M0 = 350 / 1 = 350 MPa" in QGuiApplication.clipboard().text()


@pytest.mark.parametrize("mode", ["light", "dark"])
def test_the_text_stands_out_in_either_theme(view, qapp, mode):
    theme().set_mode(mode)
    qapp.processEvents()
    image = view.viewport().grab().toImage()
    paper = image.pixelColor(2, 2).lightness()
    title = [image.pixelColor(x, y).lightness() for x in range(10, 100) for y in range(10, 30)]
    assert (paper > 128) == (mode == "light")
    assert max(abs(ink - paper) for ink in title) > 150


def test_nothing_old_stays_on_view(view):
    view.show_workings([], "Select a part.")
    assert (view.rows(), view.text(), view.copy_action.isEnabled()) == ([], "", False)
    assert view.verticalScrollBar().maximum() == 0
