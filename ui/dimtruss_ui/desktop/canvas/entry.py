"""The small form in which a coordinate is typed."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QEvent, QObject, QPointF, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QLayout, QWidget

from dimtruss.errors import DimTrussError
from dimtruss_ui.desktop.translation import in_words
from dimtruss_ui.desktop.widgets.fields import NumberField, plain_label, restyle

Place = Callable[[float, float | None], None]
_WIDTH_PX = 250


class _Coordinate(NumberField):
    """After an @, the number is a distance from `origin`."""

    origin = 0.0

    def _parse(self, text: str) -> Any:
        return self.origin + super()._parse(text[1:]) if text.startswith("@") else super()._parse(text)


class CoordinateEntry(QFrame):
    def __init__(self, canvas: QWidget) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self._place: Place | None = None
        self.x_field, self.y_field = (_Coordinate(unit="mm", decimals=1) for _ in range(2))
        self.note = plain_label(wrap=True)
        self.note.setFixedWidth(_WIDTH_PX)
        self._y_label = plain_label("y")
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setAutoFillBackground(True)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.setCursor(Qt.CursorShape.ArrowCursor)
        grid = QGridLayout(self)
        grid.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        for column, widget in enumerate((plain_label("x"), self.x_field, self._y_label, self.y_field)):
            grid.addWidget(widget, 0, column)
        grid.addWidget(self.note, 1, 0, 1, 4)
        for name, field in zip("xy", (self.x_field, self.y_field), strict=True):
            field.setAccessibleName(name)
            field.installEventFilter(self)
        self.hide()

    def open(self, beside: QPointF, x: float, y: float | None, typed: str, place: Place) -> None:
        """`place` may refuse with a `DimTrussError`, which leaves the form open."""
        self._place = place
        for field, value in ((self.x_field, x), (self.y_field, y or 0.0)):
            field.origin = value
            field.set_value(value)
            field.revert()
        self._y_label.setVisible(y is not None)
        self.y_field.setVisible(y is not None)
        self._say(self.tr("Or @250, for 250 mm further."), "muted")
        self.show()
        self._keep_inside(round(beside.x()) + 16, round(beside.y()) + 16)
        self.x_field.setFocus()
        self.x_field.selectAll()
        if typed:
            self.x_field.insert(typed)

    def dismiss(self) -> None:
        if self._place:
            self._place = None
            if self.x_field.hasFocus() or self.y_field.hasFocus():
                self._canvas.setFocus()
            self.hide()

    def _say(self, text: str, role: str) -> None:
        self.note.setText(text)
        restyle(self.note, "role", role)

    def _keep_inside(self, x: int, y: int) -> None:
        self.adjustSize()
        room = self._canvas.size() - self.size()
        self.move(max(0, min(x, room.width() - 4)), max(0, min(y, room.height() - 4)))

    def _confirm(self) -> None:
        fields = [field for field in (self.x_field, self.y_field) if not field.isHidden()]
        for field in fields:
            field.finish()
        problem = next((field.problem for field in fields if field.problem), "")
        if self._place and not problem:
            try:
                self._place(self.x_field.value(), self.y_field.value() if len(fields) > 1 else None)
            except DimTrussError as error:
                problem = in_words(error)
                self.x_field.mark(problem)
            else:
                self.dismiss()
        self._say(problem, "fails")
        self._keep_inside(self.x(), self.y())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                self._confirm()
                return True
            if event.key() == Qt.Key.Key_Escape:
                self.dismiss()
                return True
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Keys that a field leaves alone are not for the canvas behind it."""
