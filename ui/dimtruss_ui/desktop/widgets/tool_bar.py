"""A tool bar that gives up its words before it gives up a tool."""

from __future__ import annotations

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QToolBar, QToolButton


class ShrinkingToolBar(QToolBar):
    def __init__(self) -> None:
        super().__init__()
        self._labelled: list[QToolButton] = []

    def label(self, actions: Iterable[QAction]) -> None:
        """These show their names beside their icons. Where room is short, the last lose them first."""
        buttons = map(self.widgetForAction, actions)
        self._labelled = [button for button in buttons if isinstance(button, QToolButton)]
        self._name_first(len(self._labelled))

    def resizeEvent(self, event: QResizeEvent) -> None:
        for count in reversed(range(len(self._labelled) + 1)):
            self._name_first(count)
            if self.sizeHint().width() <= self.width():
                break
        super().resizeEvent(event)

    def _name_first(self, count: int) -> None:
        styles = Qt.ToolButtonStyle
        for place, button in enumerate(self._labelled):
            style = styles.ToolButtonTextBesideIcon if place < count else styles.ToolButtonIconOnly
            button.setToolButtonStyle(style)
        if layout := self.layout():
            layout.invalidate()
