"""The first page: a new truss, the recent files and the examples."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent, QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QHBoxLayout,
    QLabel,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from dimtruss.examples import Example, examples
from dimtruss_ui.desktop.fields import plain_label, plain_tip
from dimtruss_ui.desktop.forms.form import scrolling
from dimtruss_ui.desktop.new_truss import NewTruss
from dimtruss_ui.desktop.project_files import recent_files
from dimtruss_ui.desktop.theme import colour, icon

_MOST_RECENT_SHOWN = 5


class Link(QAbstractButton):
    """A name over a line that says more, both cut to fit."""

    def __init__(self, name: str, detail: str) -> None:
        super().__init__()
        self.name, self._detail = name, detail
        self.setAccessibleName(name)
        self.setToolTip(plain_tip(f"{name}\n{detail}"))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setFixedHeight(2 * self.fontMetrics().height() + 10)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        box, cut = self.rect().adjusted(6, 4, -6, -4), self.fontMetrics().elidedText
        with QPainter(self) as painter:
            if self.underMouse() or self.hasFocus():
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(colour("hover"))
                painter.drawRoundedRect(self.rect(), 4, 4)
            for text, role, side in (
                (self.name, "accent", Qt.AlignmentFlag.AlignTop),
                (self._detail, "muted", Qt.AlignmentFlag.AlignBottom),
            ):
                painter.setPen(colour(role))
                painter.drawText(box, side, cut(text, Qt.TextElideMode.ElideRight, box.width()))


def _button(action: QAction) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(action)
    button.setIconSize(QSize(18, 18))
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    button.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    return button


class StartPage(QWidget):
    file_wanted = Signal(Path)
    example_wanted = Signal(Example)

    def __init__(self, actions: Sequence[QAction], back: QAction, tools: Sequence[QAction]) -> None:
        super().__init__()
        tr = self.tr
        side = QVBoxLayout()
        side.setSpacing(2)
        logo = QLabel()
        logo.setPixmap(icon("app").pixmap(QSize(40, 40), self.devicePixelRatioF()))
        title = QHBoxLayout()
        title.setSpacing(10)
        title.addWidget(logo)
        title.addWidget(plain_label("DimTruss", "title"), 1)
        side.addLayout(title)
        side.addSpacing(4)
        side.addWidget(plain_label(tr("Cold-formed roof trusses to Eurocode 3"), "muted", wrap=True))
        side.addSpacing(10)
        self.back_button = _button(back)
        for button in (self.back_button, *map(_button, actions)):
            side.addWidget(button)
        workbench = QHBoxLayout()
        for tool, name in zip(
            tools, (tr("Catalogue"), tr("Section"), tr("Member"), tr("Tests")), strict=True
        ):
            tool.setIconText(name)
            workbench.addWidget(button := _button(tool))
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
            button.setProperty("role", "card")
        side.addLayout(workbench)
        self._recent = QVBoxLayout()
        self._no_recent = plain_label(tr("Files that you open or save appear here."), "muted", wrap=True)
        self.recent_links: list[Link] = []
        self.example_links: dict[str, Link] = {}
        side.addSpacing(14)
        side.addWidget(plain_label(tr("Recent files"), "heading"))
        side.addWidget(self._no_recent)
        side.addLayout(self._recent)
        side.addSpacing(14)
        side.addWidget(plain_label(tr("Examples"), "heading"))
        for example in examples():
            link = self.example_links[example.name] = Link(example.title, example.description or example.name)
            link.clicked.connect(lambda _=False, example=example: self.example_wanted.emit(example))
            side.addWidget(link)
        side.addStretch()
        column = QWidget()
        column.setLayout(side)
        column.setFixedWidth(290)

        self.new_truss = NewTruss()
        main = QVBoxLayout()
        main.setContentsMargins(0, 14, 0, 8)
        main.addWidget(plain_label(tr("New truss"), "subtitle"))
        main.addWidget(self.new_truss)
        content = QWidget()
        content.setMaximumSize(1500, 800)
        row = QHBoxLayout(content)
        row.setContentsMargins(14, 6, 24, 6)
        row.setSpacing(18)
        row.addWidget(column)
        row.addLayout(main, 1)
        area = scrolling(content)
        area.setAlignment(Qt.AlignmentFlag.AlignCenter)
        area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(area)

    def showEvent(self, event: QShowEvent) -> None:
        for link in self.recent_links:
            link.hide()
            link.deleteLater()
        self.recent_links = []
        for path in recent_files()[:_MOST_RECENT_SHOWN]:
            link = Link(path.name, str(path.parent))
            link.clicked.connect(lambda _=False, path=path: self.file_wanted.emit(path))
            self._recent.addWidget(link)
            self.recent_links.append(link)
        self._no_recent.setVisible(not self.recent_links)
