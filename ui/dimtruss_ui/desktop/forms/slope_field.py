"""A slope, in percent or in degrees as the user typed it."""

from __future__ import annotations

import math
import re
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QToolButton

from dimtruss.project import SLOPE_KEYS, Layout
from dimtruss_ui.desktop.translation import number_text
from dimtruss_ui.desktop.widgets.fields import NumberField, plain_tip

_UNIT = re.compile(r"\s*(?:(?P<degrees>[°º˚]|d(?:eg(?:rees?)?)?|f(?:ok?)?)|%)$", re.IGNORECASE)


class TypedSlope(NamedTuple):
    number: float
    in_degrees: bool

    @classmethod
    def of(cls, layout: Layout, in_percent: str) -> TypedSlope | None:
        """`in_percent` is the slope's key."""
        in_degrees = in_percent in layout.unsaved_keys()
        number = getattr(layout, SLOPE_KEYS[in_percent] if in_degrees else in_percent)
        return None if number is None else cls(number, in_degrees)

    def as_keys(self, in_percent: str) -> dict[str, float]:
        return {SLOPE_KEYS[in_percent] if self.in_degrees else in_percent: self.number}

    def in_the_other_unit(self) -> float:
        if self.in_degrees:
            return 100 * math.tan(math.radians(self.number))
        return math.degrees(math.atan(self.number / 100))


class SlopeField(NumberField):
    """A number alone is in the unit on view. A click on the unit shows the other, and changes nothing."""

    def __init__(self, optional: bool = False, placeholder: str = "") -> None:
        super().__init__(optional=optional, placeholder=placeholder)
        self.unit_button = button = QToolButton(self)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        button.setCursor(Qt.CursorShape.PointingHandCursor)
        button.setProperty("role", "unit")
        button.setAccessibleName(self.tr("Percent or degrees"))
        button.setToolTip(
            plain_tip(self.tr("Click for percent or degrees. Or type the unit: 15° or 15 deg."))
        )
        button.setFixedWidth(self.fontMetrics().horizontalAdvance("deg") + 12)
        button.clicked.connect(self._switch)
        self.setTextMargins(0, 0, button.width(), 0)
        self.show_unit(in_degrees=False)

    def show_unit(self, in_degrees: bool) -> None:
        self.in_degrees = in_degrees
        self.unit_button.setText(self.tr("deg") if in_degrees else "%")

    def set_value(self, value: Any) -> None:
        if value and value != self._value:
            self.show_unit(value.in_degrees)
        super().set_value(value)

    def _switch(self) -> None:
        """A number that is being typed stays, and gets the new unit."""
        is_untouched = self.text() == self._shown
        self.show_unit(not self.in_degrees)
        self.setFocus()
        if is_untouched:
            self.revert()
            self.selectAll()
        else:
            self.finish()

    def _parse(self, text: str) -> Any:
        if text.lower().endswith(own_word := self.tr("deg")):
            text = text[: -len(own_word)] + "°"
        unit = _UNIT.search(text)
        number = super()._parse(text[: unit.start()] if unit else text)
        in_degrees = bool(unit["degrees"]) if unit else self.in_degrees
        self.show_unit(in_degrees)
        return None if number is None else TypedSlope(number, in_degrees)

    def _format(self, value: Any) -> str:
        if value.in_degrees == self.in_degrees:
            return number_text(value.number)
        return number_text(value.in_the_other_unit(), 2)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        width = self.unit_button.width()
        self.unit_button.setGeometry(self.width() - width - 2, 2, width, self.height() - 4)
