"""The canvas with its tool bar and its choice of view."""

from __future__ import annotations

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolBar, QToolButton, QVBoxLayout, QWidget

from dimtruss import editing
from dimtruss_ui.desktop.canvas.actions import CanvasActions, Row, fill
from dimtruss_ui.desktop.canvas.canvas import Canvas
from dimtruss_ui.desktop.canvas.situations import SituationChooser
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.widgets.theme import icon


class CanvasPanel(QWidget):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self.canvas = Canvas(document, self)
        self.chooser = SituationChooser(self.canvas)
        self.commands = CanvasActions(self.canvas, self.chooser)
        self.tool_bar, self.view_bar = self._tool_bar(), self._view_bar()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        for widget in (self.tool_bar, self.canvas, self.view_bar):
            column.addWidget(widget)
        self.setFocusProxy(self.canvas)

    def _tool_bar(self) -> QToolBar:
        commands = self.commands
        bar = _bar(
            self.tr("Drawing tools"), [*commands.tools, *commands.row("| flip double delete | mirror snap")]
        )
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        bar.addWidget(gap)
        bar.addAction(commands["axes"])
        labels = QToolButton()
        labels.setIcon(icon("labels"))
        labels.setToolTip(self.tr("Values, names and dimensions"))
        labels.setAccessibleName(labels.toolTip())
        labels.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        labels.setMenu(fill(QMenu(labels), commands.row("values names dimensions | larger smaller")))
        labels.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        labels.setStyleSheet("QToolButton::menu-indicator { image: none; }")
        bar.addWidget(labels)
        bar.addAction(commands["fit"])
        return bar

    def _view_bar(self) -> QToolBar:
        bar = _bar(self.tr("Views"), [*self.commands.views, None])
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        for action in self.commands.views:
            bar.widgetForAction(action).setMinimumWidth(28)
        bar.addWidget(self.chooser)
        return bar

    def actions_by_menu(self) -> dict[str, Row]:
        commands = self.commands
        shown = "| next previous | axes values names dimensions larger smaller | in out fit closer"
        return {
            "edit": commands.row("all alike kinds | move flip double delete"),
            "draw": [*commands.tools, *commands.row("| mirror snap")],
            "view": [*commands.views, *commands.row(shown)],
        }

    def show_part(self, item: str) -> None:
        """Select it and bring it into view. What is no part, such as a key of the file, is ignored."""
        document, kind = self._document, editing.kind_of(item)
        in_result = document.result is not None and item in document.result.parts
        if in_result or (kind != "span" and editing.exists(document.project, item)):
            document.select([item])
            self.canvas.show_case_of(item)
            self.canvas.bring_into_view(item)


def _bar(title: str, actions: Row) -> QToolBar:
    bar = QToolBar(title)
    bar.setIconSize(QSize(20, 20))
    fill(bar, actions)
    return bar
