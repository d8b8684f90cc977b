"""Entry fields. What is typed stays where it was typed until it is accepted, or given up with Escape.

Each field is given `commit`, which it calls with the user's new value. If that raises a `DimTrussError`, the
field is marked with it. `set_value` shows the model's value, and never commits.
"""

from __future__ import annotations

import html
import re
from collections.abc import Callable, Iterable
from typing import Any

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QComboBox,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QSizePolicy,
    QStyle,
    QStyleOptionComboBox,
    QToolTip,
    QVBoxLayout,
    QWidget,
)

from dimtruss.errors import DimTrussError
from dimtruss.messages import shown
from dimtruss_ui.desktop.translation import in_words, number_text, typed_value
from dimtruss_ui.desktop.widgets.theme import colour

Commit = Callable[[Any], object]
MIXED = object()
"""For `set_value`, where the selected things differ."""


def plain_tip(text: str) -> str:
    """A tooltip that wraps, and shows any text as text."""
    return f"<qt>{html.escape(shown(text)).replace(chr(10), '<br>')}</qt>" if text else ""


class PlainLabel(QLabel):
    """Shows any text as text, and the engine's in the user's language."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)

    def setText(self, text: str) -> None:
        super().setText(shown(text))


class ElidedLabel(PlainLabel):
    """One line that never widens its panel, and ends in "…" where it has no room."""

    def __init__(self, role: str) -> None:
        super().__init__()
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
        with QPainter(self) as painter:
            painter.drawText(self.rect(), self.alignment(), text)


def plain_label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    """Roles: title, heading, muted, passes, warning, fails."""
    label = PlainLabel()
    label.setText(text)
    label.setWordWrap(wrap)
    label.setProperty("role", role)
    return label


def captioned(caption: QLabel, figure: QLabel) -> QVBoxLayout:
    """One over the other, as tightly as their lines allow."""
    column = QVBoxLayout()
    column.setSpacing(0)
    column.setAlignment(Qt.AlignmentFlag.AlignVCenter)
    for label in (caption, figure):
        label.setFixedHeight(label.fontMetrics().height() + 1)
        column.addWidget(label)
    return column


def restyle(widget: QWidget, name: str, value: object) -> None:
    """Set a property that the style sheet reads."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)
        widget.update()


class TextField(QLineEdit):
    """Commits on Enter and on losing the focus. With `optional`, an empty field commits None."""

    problem_changed = Signal(str)
    """Why the text is refused; empty once it is not."""

    def __init__(
        self, commit: Commit | None = None, *, unit: str = "", optional: bool = False, placeholder: str = ""
    ) -> None:
        super().__init__()
        self.commit = commit
        self.problem = ""
        self._unit = unit
        self._optional = optional
        self._placeholder = placeholder
        self._value: Any = None
        self._shown = ""
        self._committing = False
        self.setMaxLength(100_000)
        # A file that is dropped here is for the window to open.
        self.setAcceptDrops(False)
        self.setPlaceholderText(placeholder)
        if unit:
            self.setTextMargins(0, 0, self.fontMetrics().horizontalAdvance(unit) + 5, 0)
        self.editingFinished.connect(self.finish)

    def value(self) -> Any:
        """The last that was accepted."""
        return self._value

    def set_value(self, value: Any) -> None:
        """While the value stays the same, so does text that is refused or half typed."""
        if value != self._value or (not self.problem and self.text() == self._shown):
            self._value = value
            self.revert()

    def set_placeholder(self, text: str) -> None:
        """What an empty field stands for, such as the annex's value."""
        self._placeholder = text
        self.setPlaceholderText(self.tr("various") if self._value is MIXED else text)

    def revert(self) -> None:
        self._shown = "" if self._value is None or self._value is MIXED else self._format(self._value)
        if self.text() != self._shown:
            self.setText(self._shown)
            self.setCursorPosition(0)
        self.set_placeholder(self._placeholder)
        self.mark("")

    def finish(self) -> None:
        """Commit what has been typed."""
        if self._committing:
            return
        if self.text() == self._shown:
            self.mark("")
            return
        before, typed = self._value, self.text()
        # A commit may open a question, which takes the focus and so finishes the editing again.
        self._committing = True
        try:
            value = None if self._optional and not typed.strip() else self._parse(typed.strip())
            self._value = value
            if self.commit:
                self.commit(value)
        except DimTrussError as error:
            self._value = before
            self.mark(in_words(error))
        else:
            self.revert()
        finally:
            self._committing = False

    def mark(self, problem: str) -> None:
        if problem != self.problem:
            self.problem = problem
            restyle(self, "invalid", bool(problem))
            self.setAccessibleDescription(problem)
            self.problem_changed.emit(problem)

    def _parse(self, text: str) -> Any:
        return text

    def _format(self, value: Any) -> str:
        return str(value)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            untouched = self.text() == self._shown
            keys = event.matches
            if untouched and (keys(QKeySequence.StandardKey.Undo) or keys(QKeySequence.StandardKey.Redo)):
                # With nothing typed, undo belongs to the project.
                event.ignore()
                return False
            if not untouched and event.key() == Qt.Key.Key_Escape:
                event.accept()
                return True
        if event.type() == QEvent.Type.ToolTip and self.problem and isinstance(event, QHelpEvent):
            QToolTip.showText(event.globalPos(), plain_tip(self.problem), self)
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.text() != self._shown:
            self.revert()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._unit:
            with QPainter(self) as painter:
                painter.setPen(colour("muted" if self.isEnabled() else "disabled"))
                right = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                painter.drawText(self.rect().adjusted(0, 0, -6, 0), right, self._unit)

    def sizeHint(self) -> QSize:
        return QSize(110, super().sizeHint().height())


def finish_typing() -> None:
    """Commit what is half typed: a shortcut or a tool button does not take the focus away."""
    focused = QApplication.focusWidget()
    if isinstance(focused, TextField):
        focused.finish()
    elif isinstance(focused, QLineEdit | QPlainTextEdit):
        # Notes and the cells of tables commit on losing it.
        focused.clearFocus()
        focused.setFocus()


class NumberField(TextField):
    """Takes a decimal comma or point, and its own unit after the number. Optional ones take "auto"."""

    def __init__(
        self,
        commit: Commit | None = None,
        *,
        unit: str = "",
        optional: bool = False,
        placeholder: str = "",
        whole: bool = False,
        decimals: int = 6,
    ) -> None:
        super().__init__(commit, unit=unit, optional=optional)
        self._whole = whole
        self._decimals = decimals
        self.set_placeholder(placeholder or (self.tr("auto") if optional else ""))

    def _parse(self, text: str) -> Any:
        if self._optional and text.lower() in ("auto", self.tr("auto")):
            return None
        return self._number(text)

    def _number(self, text: str) -> float:
        return typed_value(text.removesuffix(self._unit), self._whole)

    def _format(self, value: Any) -> str:
        return number_text(value, self._decimals)


class NumbersField(NumberField):
    """A tuple of numbers, parted by spaces, semicolons, plus signs or a comma with a space after it."""

    def _parse(self, text: str) -> Any:
        if self._optional and text.lower() in ("auto", self.tr("auto")):
            return None
        parting = r"[\s;,]+" if self._whole else r"(?:,\s|[\s;]|(?<=\d)\+|\+(?=\s))+"
        return tuple(self._number(part) for part in re.split(parting, text.removesuffix(self._unit)) if part)

    def _format(self, value: Any) -> str:
        return "; ".join(number_text(number, self._decimals) for number in value)


class ComboBox(QComboBox):
    """The wheel scrolls past it unless it has the focus, and a long entry does not widen its panel."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(4)
        self.setMaxVisibleItems(20)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()

    def initStyleOption(self, option: QStyleOptionComboBox) -> None:
        """An entry that has no room ends in "…", and not in the middle of a letter."""
        super().initStyleOption(option)
        field = QStyle.SubControl.SC_ComboBoxEditField
        room = self.style().subControlRect(QStyle.ComplexControl.CC_ComboBox, option, field, self).width() + 1
        option.currentText = self.fontMetrics().elidedText(
            option.currentText, Qt.TextElideMode.ElideRight, room
        )

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()


class ChoiceField(ComboBox):
    """One of `choices`, each a value with its label. A value that is not among them is shown as well."""

    problem_changed = Signal(str)

    def __init__(self, choices: Iterable[tuple[Any, str]] = (), commit: Commit | None = None) -> None:
        super().__init__()
        self.commit = commit
        self.problem = ""
        self._value: Any = None
        self._values: list[Any] = []
        self._choices: list[tuple[Any, str]] = []
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.set_choices(choices)
        self.activated.connect(self._chosen)

    def set_choices(self, choices: Iterable[tuple[Any, str]]) -> None:
        if (listed := list(choices)) != self._choices:
            self._choices = listed
            self._values = [value for value, _ in listed]
            self.clear()
            self.addItems([shown(label) for _, label in listed])
            self.set_value(self._value)

    def value(self) -> Any:
        return self._value

    def set_value(self, value: Any) -> None:
        if value != self._value:
            self.mark("")
        self._value = value
        if value not in self._values and value is not None and value is not MIXED:
            self._values.append(value)
            self.addItem(str(value))
        self.setPlaceholderText(self.tr("various") if value is MIXED else "")
        self.setCurrentIndex(self._values.index(value) if value in self._values else -1)

    def mark(self, problem: str) -> None:
        if problem != self.problem:
            self.problem = problem
            restyle(self, "invalid", bool(problem))
            self.problem_changed.emit(problem)

    def _chosen(self, index: int) -> None:
        before, self._value = self._value, self._values[index]
        self.mark("")
        try:
            if self.commit and self._value != before:
                self.commit(self._value)
        except DimTrussError as error:
            self.set_value(before)
            self.mark(in_words(error))


class FlagField(QCheckBox):
    problem_changed = Signal(str)

    def __init__(self, text: str = "", commit: Commit | None = None) -> None:
        super().__init__(text)
        self.commit = commit
        self.clicked.connect(self._clicked)

    def value(self) -> bool:
        return self.isChecked()

    def set_value(self, value: Any) -> None:
        states = Qt.CheckState
        self.setCheckState(
            states.PartiallyChecked if value is MIXED else states.Checked if value else states.Unchecked
        )
        self.setTristate(value is MIXED)

    def _clicked(self) -> None:
        self.setTristate(False)
        self.problem_changed.emit("")
        try:
            if self.commit:
                self.commit(self.isChecked())
        except DimTrussError as error:
            self.setChecked(not self.isChecked())
            self.problem_changed.emit(in_words(error))


class ProblemLabel(PlainLabel):
    """Says, under a field, why its value is refused."""

    def __init__(self, field: TextField | ChoiceField | FlagField) -> None:
        super().__init__()
        self.setWordWrap(True)
        self.setProperty("role", "fails")
        self.hide()
        field.problem_changed.connect(self._say)

    def _say(self, problem: str) -> None:
        self.setText(problem)
        self.setVisible(bool(problem))
