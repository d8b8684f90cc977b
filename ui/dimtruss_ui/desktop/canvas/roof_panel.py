"""The picture of the roof, with the choice of the grid over it and of the view under it."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QToolBar, QVBoxLayout, QWidget

from dimtruss_reports.scene import WIND_DIRECTIONS
from dimtruss_ui.desktop.canvas.roof_scenes import RoofLook
from dimtruss_ui.desktop.canvas.roof_view import RoofView
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.state.grids import marks_of
from dimtruss_ui.desktop.state.live import Live
from dimtruss_ui.desktop.translation import filled
from dimtruss_ui.desktop.widgets.fields import ChoiceField, plain_tip
from dimtruss_ui.desktop.widgets.theme import icon


class RoofPanel(QWidget):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self.view = RoofView(document)
        self.looks: dict[RoofLook, QAction] = {}
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        for widget in (self._grid_bar(), self.view, self._look_bar()):
            column.addWidget(widget)
        Live(self, document, self._refresh)

    def _grid_bar(self) -> QToolBar:
        bar = QToolBar(self.tr("Grids"))
        bar.setIconSize(QSize(20, 20))
        self.grid = ChoiceField(commit=self._document.look_at)
        self.grid.setAccessibleName(self.tr("The truss on view"))
        self.grid.setToolTip(plain_tip(self.tr("The truss on view. An edit of it changes its whole type.")))
        self.previous = self._step(self.tr("Previous grid"), "chevron-left", "Ctrl+PgUp", -1)
        self.next = self._step(self.tr("Next grid"), "chevron-right", "Ctrl+PgDown", 1)
        bar.addAction(self.previous)
        bar.addWidget(self.grid)
        bar.addAction(self.next)
        return bar

    def _step(self, text: str, picture: str, keys: str, by: int) -> QAction:
        action = QAction(icon(picture), text, self)
        action.setShortcut(QKeySequence(keys))
        action.setToolTip(f"{text}  ({action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)})")
        action.triggered.connect(lambda: self._document.look_at(self._document.grid + by))
        return action

    def _look_bar(self) -> QToolBar:
        bar, group = QToolBar(self.tr("Views of the roof")), QActionGroup(self)
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        titles: dict[RoofLook, str] = {
            "plan": self.tr("Plan"),
            "isometric": self.tr("3D"),
            "loads": self.tr("Own loads"),
            "wind": self.tr("Wind"),
        }
        for look, title in titles.items():
            action = self.looks[look] = QAction(title, self, checkable=True, checked=look == self.view.look)
            action.triggered.connect(partial(self._show, look))
            bar.addAction(group.addAction(action))
        directions = WIND_DIRECTIONS | {
            "first_gable": self.tr("Wind on the first gable", "a narrow field"),
            "last_gable": self.tr("Wind on the last gable", "a narrow field"),
        }
        self.wind = ChoiceField(directions.items(), self.view.show_wind)
        self.wind.set_value(self.view.wind)
        self.wind.setAccessibleName(self.tr("Direction of the wind"))
        self._wind_place = bar.addWidget(self.wind)
        self._wind_place.setVisible(False)
        return bar

    def _show(self, look: RoofLook, _checked: bool = True) -> None:
        self._wind_place.setVisible(look == "wind")
        self.view.show_look(look)

    def _refresh(self) -> None:
        marks, grid = marks_of(self._document.project), self._document.grid
        text = self.tr("Grid {} of {}, type {}")
        self.grid.set_value(None)
        self.grid.set_choices((n, filled(text, n, len(marks), mark)) for n, mark in enumerate(marks, 1))
        self.grid.set_value(grid if marks else None)
        self.previous.setEnabled(bool(marks) and grid > 1)
        self.next.setEnabled(grid < len(marks))
