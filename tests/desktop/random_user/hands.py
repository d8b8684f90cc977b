"""Mouse and keys, sent to a window as the system sends them, so that focus, popups and modality are real.

A gesture is a generator of events. Each is a function that the caller runs, since it may not return
until a dialog that it opens has been answered.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QDeadlineTimer, QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QContextMenuEvent, QDragEnterEvent, QDropEvent, QKeySequence, QWindow
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QScrollArea
from shiboken6 import isValid

LEFT, RIGHT, MIDDLE, NO_KEYS = Qt.LeftButton, Qt.RightButton, Qt.MiddleButton, Qt.NoModifier
MODIFIERS = (NO_KEYS, NO_KEYS, NO_KEYS, Qt.ControlModifier, Qt.ShiftModifier)
_PATIENCE_MS = 10_000


class Move(NamedTuple):
    name: str
    gesture: Callable
    weight: float = 1


def _on_window(widget, point):
    window = widget.window()
    return window.windowHandle(), widget.mapTo(window, widget.rect().center() if point is None else point)


def _scroll_to(widget):
    area = widget.parentWidget()
    while area is not None:
        if isinstance(area, QScrollArea) and area.widget().isAncestorOf(widget):
            centre = widget.mapTo(area.widget(), widget.rect().center())
            area.ensureVisible(centre.x(), centre.y(), 0, widget.height() // 2)
        area = area.parentWidget()


def nothing():
    """The event for letting the program have a turn."""


def until(done, complaint):
    """For what Qt does a moment later, by a timer of its own."""
    deadline = QDeadlineTimer(_PATIENCE_MS)
    while not done():
        assert not deadline.hasExpired(), complaint
        yield nothing


def _keyboard():
    return (QApplication.activePopupWidget() or QApplication.activeWindow()).windowHandle()


class Hands:
    def __init__(self):
        self._held = None

    def let_go(self):
        held, self._held = self._held, None
        if held and isValid(held[0]):
            QTest.mouseRelease(*held)
        elif held:
            # Its window has gone. QTest would go on telling every other that the button is down.
            elsewhere = QWindow()
            elsewhere.resize(10, 10)
            QTest.mouseRelease(elsewhere, held[1])

    def _hold(self, window, button, keys, point):
        self._held = window, button, keys, point
        QTest.mousePress(*self._held)

    def hover(self, widget, point=None):
        yield partial(_scroll_to, widget)
        yield partial(QTest.mouseMove, *_on_window(widget, point))

    def click(self, widget, point=None, button=LEFT, keys=NO_KEYS):
        yield from self.hover(widget, point)
        window, place = _on_window(widget, point)
        yield partial(self._hold, window, button, keys, place)
        yield self.let_go

    def double_click(self, widget, point=None):
        yield from self.hover(widget, point)
        window, place = _on_window(widget, point)
        yield partial(QTest.mouseDClick, window, LEFT, NO_KEYS, place)

    def drag(self, widget, start, end, button=LEFT, keys=NO_KEYS, key_on_the_way=""):
        yield from self.hover(widget, start)
        window, start = _on_window(widget, start)
        end = _on_window(widget, end)[1]
        yield partial(self._hold, window, button, keys, start)
        for place in ((start + end) / 2, end):
            self._held = window, button, keys, place
            yield partial(QTest.mouseMove, window, place)
        if key_on_the_way:
            yield from self.press(key_on_the_way)
        yield self.let_go

    def wheel(self, widget, point, turn):
        yield from self.hover(widget, point)
        window, place = _on_window(widget, point)
        yield partial(QTest.wheelEvent, window, QPointF(place), QPoint(0, 120 * turn))

    def press(self, keys):
        chord = QKeySequence(keys)[0]
        yield partial(QTest.keyClick, _keyboard(), chord.key(), chord.keyboardModifiers())

    def press_menu_key(self):
        """The system makes this event of the key, and QTest does not."""
        event = QContextMenuEvent(QContextMenuEvent.Keyboard, QPoint(), QPoint())
        yield partial(QApplication.sendEvent, _keyboard(), event)

    def type(self, text):
        def every_character():
            for character in text:
                QTest.keyClick(_keyboard(), character)

        yield every_character

    def drop(self, window, path):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(str(path))])
        for kind in (QDragEnterEvent, QDropEvent):
            event = kind(QPointF(5, 5), Qt.CopyAction, data, LEFT, NO_KEYS)
            yield partial(QApplication.sendEvent, window, event)
