"""A line across the top of the window, for what needs reading but should not stop the work."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton

from dimtruss_ui.desktop.widgets.fields import plain_label


class Banner(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "banner")
        self.label = plain_label(wrap=True)
        self.buttons: list[QPushButton] = []
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(12, 5, 8, 5)
        self._row.addWidget(self.label, 1)
        self.hide()

    def say(self, text: str, answers: Sequence[tuple[str, Callable[[], object]]] = ()) -> None:
        """Without `answers`, it has a button that puts it away."""
        for button in self.buttons:
            button.hide()
            button.deleteLater()
        self.buttons = []
        for label, slot in answers or [(self.tr("Close"), self.hide)]:
            self.buttons.append(button := QPushButton(label))
            button.clicked.connect(slot)
            self._row.addWidget(button)
        self.label.setText(text)
        self.show()
