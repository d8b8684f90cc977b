"""Keeps a widget up to date with the document, at no cost while it is hidden."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QWidget

from dimtruss_ui.desktop.state.document import Document

DRAG_REFRESH_MS = 300


class Live(QObject):
    """Calls `refresh` on each change, or when the widget is next shown. In a drag, a few times a second."""

    def __init__(
        self, widget: QWidget, document: Document, refresh: Callable[[], None], selection: bool = False
    ) -> None:
        super().__init__(widget)
        self._widget = widget
        self._document = document
        self._refresh = refresh
        self._stale = True
        self._timer = QTimer(self, singleShot=True, interval=DRAG_REFRESH_MS)
        self._timer.timeout.connect(self.catch_up)
        document.changed.connect(self._changed)
        if selection:
            document.selection_changed.connect(self._changed)
        widget.installEventFilter(self)

    def catch_up(self) -> None:
        self._timer.stop()
        if self._stale:
            self._stale = False
            self._refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self.catch_up()
        return False

    def _changed(self) -> None:
        self._stale = True
        if not self._widget.isVisible():
            return
        if not self._document.dragging or self._document.result is None:
            self.catch_up()
        elif not self._timer.isActive():
            self._timer.start()
