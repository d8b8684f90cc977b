"""Every failure and warning in plain words, with its remedy."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication, QModelIndex, QRect, QSize, QStringListModel, Qt, Signal
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractItemView, QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from dimtruss.checking import can_be_waived
from dimtruss.errors import DimTrussError
from dimtruss.messages import phrase
from dimtruss_ui.desktop.forms.waivers import edit_waivers
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.state.live import Live
from dimtruss_ui.desktop.state.wording import explained, labelled
from dimtruss_ui.desktop.translation import filled, place_in_words
from dimtruss_ui.desktop.widgets.data_table import Index, paint_placeholder
from dimtruss_ui.desktop.widgets.theme import colour, icon

_INDENT, _PAD = 32, 5
_WRAP = int(Qt.TextFlag.TextWordWrap)


class Entry(NamedTuple):
    state: str
    message: str
    remedy: str
    place: str
    key: str = ""
    grid: int | None = None
    """Of a roof, where it is worst."""


def refused_entries(document: Document) -> list[Entry]:
    message = QCoreApplication.translate("Problems", "{}: what you typed is not in the calculation.")
    entries = []
    for place, problem, label in document.refusals:
        name = phrase("“{name}”", name=label) if label else place_in_words(place, document.entry_names)
        entries.append(Entry("fails", filled(message, name), problem, place))
    return entries


def entries_of(document: Document) -> list[Entry]:
    if document.result is None:
        error = document.error
        assert error is not None
        cause = explained(document, DimTrussError(error.place, error.cause, ""))
        return [
            *refused_entries(document),
            Entry("fails", cause, labelled(document, error.remedy), error.place),
        ]
    result, words, translate = document.result, partial(labelled, document), QCoreApplication.translate
    entries = refused_entries(document)
    for notice in result.missing:
        message = filled(translate("Problems", "Missing: {}"), words(notice.message))
        waive = (
            translate("Problems", "Right-click here for a waiver, with your reason.")
            if can_be_waived(notice)
            else ""
        )
        entries.append(
            Entry("fails", message, f"{words(notice.remedy)} {waive}".strip(), notice.place, notice.code)
        )
    roof = document.roof
    for grid, own in roof.failures if roof else ((None, own) for own in result.failures):
        entries.append(Entry("fails", words(own.message), words(own.remedy), own.place, own.key, grid))
    for waiver in result.waived:
        what = " ".join(words(notice.message) for notice in waiver.notices)
        message = filled(translate("Problems", "Waived: {}"), what)
        entries.append(Entry("warning", message, f"“{waiver.reason}”", "waivers", waiver.code))
    for notice in result.by_others:
        message = filled(translate("Problems", "For others to provide: {}"), words(notice.message))
        entries.append(Entry("warning", message, words(notice.remedy), notice.place))
    return entries + [Entry("warning", words(n.message), words(n.remedy), n.place) for n in result.advice]


class _TwoParagraphs(QStyledItemDelegate):
    def __init__(self, view: ProblemsPanel) -> None:
        super().__init__(view)
        self._view = view

    def _heights(self, entry: Entry) -> list[int]:
        room = QRect(0, 0, self._view.viewport().width() - _INDENT - _PAD, 0)
        measure = self._view.fontMetrics().boundingRect
        return [measure(room, _WRAP, text).height() if text else 0 for text in (entry.message, entry.remedy)]

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(_INDENT, sum(self._heights(self._view.entries[index.row()])) + 2 * _PAD + 2)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        entry, box = self._view.entries[index.row()], option.rect
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(box, colour("selection"))
        elif option.state & QStyle.StateFlag.State_MouseOver:
            painter.fillRect(box, colour("window"))
        icon(entry.state, entry.state).paint(painter, QRect(box.left() + 8, box.top() + _PAD, 16, 16))
        text = box.adjusted(_INDENT, _PAD, -_PAD, 0)
        painter.setPen(colour("text"))
        painter.drawText(text, _WRAP, entry.message)
        painter.setPen(colour("muted"))
        painter.drawText(text.adjusted(0, self._heights(entry)[0] + 1, 0, 0), _WRAP, entry.remedy)
        painter.setPen(colour("grid"))
        painter.drawLine(box.bottomLeft(), box.bottomRight())
        painter.restore()


class ProblemsPanel(QListView):
    place_wanted = Signal(str, str)
    """A part's id or a key of the file, and the check's key if it has one."""
    working_wanted = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.entries: list[Entry] = []
        self._lines = QStringListModel(self)
        self.setModel(self._lines)
        self.setItemDelegate(_TwoParagraphs(self))
        self.setAccessibleName(self.tr("Problems"))
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setWordWrap(True)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_Hover)
        copy = QAction(icon("copy"), self.tr("Copy all"), self)
        copy.setShortcut(QKeySequence.StandardKey.Copy)
        copy.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        copy.triggered.connect(self._copy)
        waive = QAction(self.tr("Waivers…"), self)
        waive.triggered.connect(self._waive)
        self.addActions([copy, waive])
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.clicked.connect(self._go)
        self.activated.connect(self._open)
        Live(self, document, self._refresh, whole=True)
        document.refusals_changed.connect(self._refresh)

    def show_first(self, state: str) -> None:
        row = next((row for row, entry in enumerate(self.entries) if entry.state == state), 0)
        self.scrollTo(self._lines.index(row), QAbstractItemView.ScrollHint.PositionAtTop)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.entries:
            paint_placeholder(self, self.tr("Nothing fails, and there are no warnings."))

    def _refresh(self) -> None:
        if (entries := entries_of(self._document)) != self.entries:
            scroll, self.entries = self.verticalScrollBar().value(), entries
            self._lines.setStringList([f"{entry.message} {entry.remedy}".strip() for entry in entries])
            self.verticalScrollBar().setValue(scroll)

    def _go(self, index: QModelIndex) -> None:
        entry = self.entries[index.row()]
        if entry.grid:
            self._document.look_at(entry.grid)
        self.place_wanted.emit(entry.place, entry.key)

    def _open(self, index: QModelIndex) -> None:
        place = self.entries[index.row()].place
        self._go(index)
        if place in self._document.selection:
            self.working_wanted.emit()

    def _waive(self) -> None:
        row = self.currentIndex().row()
        edit_waivers(self._document, self, self.entries[row].key if row >= 0 else "")

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText("\n".join(self._lines.stringList()))
