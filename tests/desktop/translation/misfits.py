"""Finds text that has no room, windows too large for a small laptop, and shortcut letters used twice."""

import re
from collections import Counter

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QMenu,
    QMenuBar,
    QScrollArea,
    QStyle,
    QStyleOptionComboBox,
    QTabBar,
    QToolBar,
    QWidget,
)

from dimtruss_ui.desktop.widgets.fields import ElidedLabel

SCREEN = QSize(1366, 728)  # Less the task bar.
ROOM = QSize(1366, 700)  # Less the title bar too.
_LONG_LIST = 50
"""So many entries are load combinations, whose names have no limit."""


def misfits(window):
    """A line for each, among the widgets on view."""
    on_view = [widget for widget in window.findChildren(QWidget) if widget.isVisible()]
    on_view = [widget for widget in on_view if widget.window() is window]
    found = {f"{type(widget).__name__}: {text}" for widget in on_view for text in _cut_short(widget)}
    size = window.size().expandedTo(window.minimumSize())
    if size.boundedTo(ROOM) != size:
        found.add(f"{window.windowTitle()} takes {size.width()} × {size.height()}")
    captions = [widget.text() for widget in on_view if _takes_a_letter(widget)]
    for bar in window.findChildren(QMenuBar):
        captions += [action.text() for action in bar.actions()]
    for tabs in (widget for widget in on_view if isinstance(widget, QTabBar)):
        captions += map(tabs.tabText, range(tabs.count()))
    # Those without a title are Qt's, for what a bar has no room for.
    menus = (menu for menu in window.findChildren(QMenu) if menu.title())
    for texts in (captions, *([action.text() for action in menu.actions()] for menu in menus)):
        found.update(_shared_letters(texts))
    return found


def _takes_a_letter(widget):
    return isinstance(widget, QAbstractButton) or (isinstance(widget, QLabel) and widget.buddy())


def _shared_letters(texts):
    marks = {text: re.search(r"&(\w)", text.replace("&&", "")) for text in texts}
    letters = {text: mark[1].casefold() for text, mark in marks.items() if mark}
    uses = Counter(letters.values())
    return [f"shortcut letter: {text}" for text, letter in letters.items() if uses[letter] > 1]


def _cut_short(widget):
    measure = widget.fontMetrics().horizontalAdvance
    layout = None if isinstance(widget, QToolBar | QAbstractButton) else widget.layout()
    if layout and (over := layout.minimumSize().width() - widget.width()) > 0:
        yield f"its contents are {over} px too wide"
    if isinstance(widget, QLabel) and widget.text():
        if not (isinstance(widget, ElidedLabel) or _label_fits(widget)):
            yield widget.text()
    elif isinstance(widget, QAbstractButton) and widget.text() and not isinstance(widget.parent(), QTabBar):
        if _button_width(widget) > widget.width():
            yield widget.text()
    elif isinstance(widget, QComboBox) and widget.count() < _LONG_LIST:
        room = _combo_room(widget)
        yield from (text for text in map(widget.itemText, range(widget.count())) if measure(text) > room)
    elif isinstance(widget, QLineEdit) and widget.placeholderText():
        margins = widget.textMargins()
        if measure(widget.placeholderText()) > widget.width() - margins.left() - margins.right() - 14:
            yield widget.placeholderText()
    elif isinstance(widget, QTabBar) and widget.sizeHint().width() > widget.width():
        yield " | ".join(map(widget.tabText, range(widget.count())))
    elif isinstance(widget, QToolBar) and widget.orientation() == Qt.Horizontal:
        if widget.sizeHint().width() > widget.width():
            yield " | ".join(action.iconText() for action in widget.actions())
    elif isinstance(widget, QHeaderView) and widget.orientation() == Qt.Horizontal:
        yield from _headings_cut_short(widget)
    elif (
        isinstance(widget, QScrollArea) and (over := widget.widget().width() - widget.viewport().width()) > 0
    ):
        yield f"{type(widget.widget()).__name__} is {over} px too wide"


def _label_fits(label):
    if not label.wordWrap():
        return label.sizeHint().width() <= label.width()
    words = re.split(r"[ \n/–-]", label.text()) if label.textFormat() == Qt.PlainText else [""]
    widest = max(map(label.fontMetrics().horizontalAdvance, words))
    return widest <= label.width() and label.heightForWidth(label.width()) <= label.height()


def _button_width(button):
    if button.property("tight") or (button.inherits("QToolButton") and button.icon().isNull()):
        return button.fontMetrics().size(Qt.TextShowMnemonic, button.text()).width()
    return button.sizeHint().width()


def _combo_room(box):
    option = QStyleOptionComboBox()
    box.initStyleOption(option)
    return box.style().subControlRect(QStyle.CC_ComboBox, option, QStyle.SC_ComboBoxEditField, box).width()


def _headings_cut_short(header):
    shown = [index for index in range(header.count()) if not header.isSectionHidden(index)]
    titles = [str(header.model().headerData(index, Qt.Horizontal) or "") for index in shown]
    for index, title in zip(shown, titles, strict=True):
        if title and header.fontMetrics().size(0, title).width() + 12 > header.sectionSize(index):
            yield title
    if (over := header.length() - header.width()) > 0:
        yield f"{' | '.join(titles)} is {over} px too wide"
