"""Fields made of several widgets: pictures to choose from, tick lists, notes and the logo."""

from __future__ import annotations

import base64
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QEvent, QObject, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import (
    QButtonGroup,
    QCheckBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QPlainTextEdit,
    QPushButton,
    QSizePolicy,
    QToolButton,
    QWidget,
)

from dimtruss.errors import DimTrussError, FileError
from dimtruss.files import read_bytes
from dimtruss.project import LARGEST_LOGO_BYTES
from dimtruss_ui.desktop.translation import in_words
from dimtruss_ui.desktop.widgets.fields import Commit
from dimtruss_ui.desktop.widgets.prompts import choose_to_open
from dimtruss_ui.desktop.widgets.theme import icon


class Picker(QWidget):
    """Has the `commit`, `set_value` and `problem_changed` of the entry fields."""

    problem_changed = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.commit: Commit | None = None
        self._value: Any = None
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.setSpacing(4)

    def set_value(self, value: Any) -> None:
        self._value = value

    def _offer(self, value: Any) -> bool:
        try:
            if self.commit and value != self._value:
                self.commit(value)
        except DimTrussError as error:
            self.problem_changed.emit(in_words(error))
            return False
        self.problem_changed.emit("")
        return True


class PicturePicker(Picker):
    """One of `choices`, each drawn by the icon `PREFIX-VALUE`."""

    def __init__(self, prefix: str, choices: Sequence[tuple[str, str]], width: int) -> None:
        super().__init__()
        self.buttons: dict[str, QToolButton] = {}
        self._row.setContentsMargins(0, 0, 0, 2)
        self._group = QButtonGroup(self)
        for number, (value, label) in enumerate(choices):
            button = self.buttons[value] = QToolButton()
            button.setText(label)
            button.setCheckable(True)
            button.setIcon(icon(f"{prefix}-{value}"))
            button.setIconSize(QSize(width, width * 3 // 8))
            button.setProperty("role", "card")
            button.setProperty("tight", True)
            button.setMinimumWidth(self.fontMetrics().horizontalAdvance(label) + 6)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
            button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            self._group.addButton(button, number)
            self._row.addWidget(button, 1)
        self._group.idClicked.connect(self._clicked)

    def set_value(self, value: Any) -> None:
        super().set_value(value)
        if value in self.buttons:
            self.buttons[value].setChecked(True)

    def _clicked(self, number: int) -> None:
        self._offer(list(self.buttons)[number])
        self.set_value(self._value)


class TickList(Picker):
    """A tuple of the choices that are ticked."""

    def __init__(self, lines: int, choices: Sequence[tuple[str, str]] = ()) -> None:
        super().__init__()
        self.list = QListWidget()
        self.list.setFixedHeight(lines * (self.fontMetrics().height() + 4) + 4)
        self._choices: list[tuple[str, str]] = []
        self._row.addWidget(self.list)
        self.setFocusProxy(self.list)
        self.set_choices(choices)
        self.list.itemChanged.connect(self._ticked)

    def set_choices(self, choices: Sequence[tuple[str, str]]) -> None:
        if list(choices) != self._choices:
            self._choices = list(choices)
            self.list.clear()
            for _, label in choices:
                item = QListWidgetItem(label)
                item.setCheckState(Qt.CheckState.Unchecked)
                item.setSizeHint(QSize(0, self.fontMetrics().height() + 4))
                self.list.addItem(item)

    def set_value(self, value: Any) -> None:
        super().set_value(value)
        self.list.blockSignals(True)
        for number, (choice, _) in enumerate(self._choices):
            state = Qt.CheckState.Checked if choice in (value or ()) else Qt.CheckState.Unchecked
            self.list.item(number).setCheckState(state)
        self.list.blockSignals(False)

    def _ticked(self) -> None:
        states = (self.list.item(number).checkState() for number in range(self.list.count()))
        pairs = zip(self._choices, states, strict=True)
        self._offer(tuple(value for (value, _), state in pairs if state == Qt.CheckState.Checked))
        self.set_value(self._value)


class TickGrid(Picker):
    """A tuple of the names that are ticked, of a few short ones."""

    def __init__(self, names: Sequence[str], columns: int) -> None:
        super().__init__()
        self.boxes = {name: QCheckBox(name) for name in names}
        self._row.addLayout(grid := QGridLayout())
        for number, box in enumerate(self.boxes.values()):
            grid.addWidget(box, *divmod(number, columns))
            box.clicked.connect(self._ticked)
        self.setFocusProxy(self.boxes[names[0]])

    def set_value(self, value: Any) -> None:
        super().set_value(value)
        for name, box in self.boxes.items():
            box.setChecked(name in value)

    def _ticked(self) -> None:
        self._offer(tuple(name for name, box in self.boxes.items() if box.isChecked()))
        self.set_value(self._value)


class NotesField(Picker):
    """Several lines of text. Commits on losing the focus, and in a pause in the typing."""

    def __init__(self) -> None:
        super().__init__()
        self.editor = QPlainTextEdit()
        self.editor.setTabChangesFocus(True)
        self.editor.setFixedHeight(7 * self.fontMetrics().height())
        self.editor.installEventFilter(self)
        self._row.addWidget(self.editor)
        self.setFocusProxy(self.editor)
        self._pause = QTimer(self, singleShot=True, interval=1500)
        self._pause.timeout.connect(self.finish)
        self.editor.textChanged.connect(self._pause.start)

    def set_value(self, value: Any) -> None:
        if value not in (self._value, self.editor.toPlainText()):
            self.editor.setPlainText(value)
            self._pause.stop()
        super().set_value(value)

    def finish(self) -> None:
        self._pause.stop()
        self._offer(self.editor.toPlainText())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut and self._pause.isActive():
            self.finish()
        return False


class LogoField(Picker):
    """A picture in base64."""

    def __init__(self) -> None:
        super().__init__()
        self.picture = QLabel()
        self.picture.setProperty("role", "muted")
        self.choose = QPushButton(self.tr("Choose…"))
        self.choose.setAutoDefault(False)
        self.choose.clicked.connect(self._choose)
        self.remove = QToolButton()
        self.remove.setIcon(icon("remove"))
        self.remove.setToolTip(self.tr("Remove the logo"))
        self.remove.clicked.connect(self._remove)
        self._row.addWidget(self.picture, 1)
        self._row.addWidget(self.choose)
        self._row.addWidget(self.remove)

    def set_value(self, value: Any) -> None:
        if value == self._value:
            return
        super().set_value(value)
        self.remove.setEnabled(bool(value))
        pixmap = QPixmap()
        if pixmap.loadFromData(base64.b64decode(value)):
            ratio = self.devicePixelRatioF()
            modes = Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
            pixmap = pixmap.scaled(QSize(140, 48) * ratio, *modes)
            pixmap.setDevicePixelRatio(ratio)
            self.picture.setPixmap(pixmap)
        else:
            self.picture.setText(self.tr("Damaged") if value else self.tr("None"))

    def _choose(self) -> None:
        path = choose_to_open(self, self.tr("Choose a logo"), f"{self.tr('Pictures')} (*.png *.jpg *.jpeg)")
        if path is None:
            return
        try:
            data = read_bytes(path, LARGEST_LOGO_BYTES)
            if not QPixmap().loadFromData(data):
                raise FileError(
                    path.name, self.tr("this is not a picture"), self.tr("Choose a PNG or a JPEG.")
                )
        except DimTrussError as error:
            self.problem_changed.emit(in_words(error))
        else:
            self._offer(base64.b64encode(data).decode())

    def _remove(self) -> None:
        self._offer("")
