"""Collects all that a person could read in a window: what its widgets hold, and what they paint."""

import html
import re

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QPainter
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QComboBox,
    QGraphicsTextItem,
    QGraphicsView,
    QStatusBar,
    QTabBar,
    QTextBrowser,
    QWidget,
)

from dimtruss_ui.desktop.widgets.working_view import WorkingView

_PROPERTIES = (
    "text",
    "title",
    "windowTitle",
    "toolTip",
    "statusTip",
    "iconText",
    "placeholderText",
    "plainText",
    "accessibleName",
    "accessibleDescription",
)


class Reader:
    def __init__(self, monkeypatch):
        self.texts = set()
        draw = QPainter.drawText

        def draw_and_note(painter, *arguments):
            # A working is painted a letter at a time, and so is read as text.
            device = painter.device()
            if not (isinstance(device, QWidget) and getattr(device.parent(), "workings", None)):
                self.note(arguments[-1])
            return draw(painter, *arguments)

        monkeypatch.setattr(QPainter, "drawText", draw_and_note)

    def note(self, *texts):
        for text in texts:
            if isinstance(text, str):
                self.texts.update(html.unescape(re.sub(r"</?[a-z][^>]*>", "\n", text)).splitlines())

    def read(self, top):
        """Of hidden widgets too, but only those on view are up to date, and paint."""
        QApplication.processEvents()
        top.grab()
        actions = (action for action in top.findChildren(QAction) if action.associatedObjects())
        for holder in (top, *top.findChildren(QWidget), *actions):
            if not isinstance(holder, QTextBrowser):
                self.note(*map(holder.property, _PROPERTIES), *_contents(holder))


def _contents(widget):
    if isinstance(widget, QComboBox):
        yield from map(widget.itemText, range(widget.count()))
    elif isinstance(widget, QTabBar):
        yield from map(widget.tabText, range(widget.count()))
    elif isinstance(widget, QStatusBar):
        yield widget.currentMessage()
    elif isinstance(widget, WorkingView):
        yield widget.text()
    elif isinstance(widget, QGraphicsView):
        yield from (item.toPlainText() for item in widget.items() if isinstance(item, QGraphicsTextItem))
    elif isinstance(widget, QAbstractItemView) and widget.isVisible() and not widget.inherits("QHeaderView"):
        model = widget.model()
        for column in range(model.columnCount() if widget.inherits("QTableView") else 1):
            yield model.headerData(column, Qt.Horizontal, Qt.DisplayRole)
            for row in range(model.rowCount()):
                yield from (model.index(row, column).data(role) for role in (Qt.DisplayRole, Qt.ToolTipRole))
