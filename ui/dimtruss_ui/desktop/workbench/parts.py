"""Small pieces that the workbench's windows share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QBoxLayout,
    QFormLayout,
    QHBoxLayout,
    QHeaderView,
    QLayout,
    QScrollArea,
    QTextEdit,
    QVBoxLayout,
    QWidget,
)

from dimtruss.errors import Notice
from dimtruss.messages import shown
from dimtruss.project import Project
from dimtruss_ui.desktop.widgets import prompts
from dimtruss_ui.desktop.widgets.data_table import Column, DataTable, Row
from dimtruss_ui.desktop.widgets.fields import (
    ChoiceField,
    ProblemLabel,
    TextField,
    finish_typing,
    plain_label,
)
from dimtruss_ui.desktop.widgets.theme import theme

_SIDE_WIDTH_LINES = 18
_SIDE_WIDTH_DIGITS = 38
_MOST_ROWS = 8


class BenchWindow(QWidget):
    """A window of its own, which leaves the main one usable."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.resize(QSize(1320, 680).boundedTo(self.screen().availableSize() - QSize(20, 50)))
        QShortcut(QKeySequence("Ctrl+W"), self).activated.connect(self.close)

    def take_project(self, project: Project | None) -> None:
        """Told whenever the open project or the catalogue may have changed."""

    def may_leave(self) -> bool:
        """Asked before the program ends. False if the user would rather stay."""
        return True

    def come_forward(self) -> None:
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        self.raise_()
        self.activateWindow()

    def offer_to_save(self, headline: str, save: Callable[[], bool]) -> bool:
        """Whether the changes were saved or given up."""
        self.come_forward()
        text = self.tr("They are lost if you do not.")
        answer = prompts.ask(self, headline, text, [self.tr("Save"), self.tr("Don’t save")])
        return answer == 1 or (answer == 0 and save())


class Notices(QTextEdit):
    """Warnings, all on view up to a few lines, and then with a scroll bar. Hidden while there are none."""

    def __init__(self, most_lines: int = 5) -> None:
        super().__init__()
        self._most_lines = most_lines
        self.setReadOnly(True)
        self.setTabChangesFocus(True)
        self.setAccessibleName(self.tr("Warnings"))
        self.document().documentLayout().documentSizeChanged.connect(self._fit)
        theme().changed.connect(self._dress)
        self._dress()
        self.hide()

    def show_notices(self, notices: Iterable[Notice | str]) -> None:
        lines = dict.fromkeys(map(str, notices))
        self.setPlainText("\n".join(f"⚠ {shown(line)}" for line in lines))
        self.setVisible(bool(lines))

    def _dress(self) -> None:
        colours = theme().colours
        self.setStyleSheet(
            f"QTextEdit {{ color: {colours.warning}; background: {colours.warning_fill}; border: none }}"
        )

    def _fit(self) -> None:
        most = self._most_lines * self.fontMetrics().lineSpacing() + 2 * self.document().documentMargin()
        self.setFixedHeight(round(min(self.document().size().height(), most)) + 2)


class FieldRows(QFormLayout):
    """Labelled fields, each with the reason for a refusal under it."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._problems: dict[QWidget, ProblemLabel] = {}
        self.setContentsMargins(0, 0, 0, 0)
        self.setVerticalSpacing(4)
        self.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.setLabelAlignment(Qt.AlignmentFlag.AlignLeft)

    def add(self, title: str, field: TextField | ChoiceField, beside: bool = True) -> None:
        field.setAccessibleName(title)
        label = plain_label(title)
        label.setBuddy(field)
        if beside:
            # The same in every form, so that the fields of forms under one another line up.
            label.setMinimumWidth(label.fontMetrics().horizontalAdvance("0" * 17))
            self.addRow(label, field)
        else:
            self.addRow(label)
            self.addRow(field)
        self._problems[field] = problem = ProblemLabel(field)
        self.addRow(problem)
        self.setRowVisible(problem, False)
        field.problem_changed.connect(self._show_problems)

    def _show_problems(self) -> None:
        for problem in self._problems.values():
            self.setRowVisible(problem, bool(problem.text()))


class ShortTable(DataTable):
    """As high as its rows, up to a limit."""

    def __init__(self, name: str, columns: Sequence[Column]) -> None:
        super().__init__(name, columns)
        if columns[-1].decimals is not None:
            # A stretched column of figures would stand far from the others.
            self.horizontalHeader().setStretchLastSection(False)
            self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)

    def set_rows(self, rows: Iterable[Row], placeholder: str = "") -> None:
        super().set_rows(rows, placeholder)
        header = self.horizontalHeader()
        header.ensurePolished()
        body = min(len(self.rows), _MOST_ROWS) * self.verticalHeader().defaultSectionSize()
        self.setFixedHeight(body + (0 if header.isHidden() else header.sizeHint().height()) + 4)


def typing_is_accepted(window: QWidget) -> bool:
    """Takes what is half typed. A field that is refused gets the focus."""
    finish_typing()
    fields = (field for field in window.findChildren(TextField) if field.isVisibleTo(window))
    refused = next((field for field in fields if field.problem), None)
    if refused:
        refused.setFocus()
    return refused is None


Item = QWidget | QLayout | tuple[QWidget | QLayout, int] | None


def _filled(layout: QBoxLayout, items: Iterable[Item]) -> QBoxLayout:
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(8)
    for item in items:
        part, stretch = item if isinstance(item, tuple) else (item, 0)
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QWidget):
            layout.addWidget(part, stretch)
        else:
            layout.addLayout(part, stretch)
    return layout


def row(*items: Item) -> QBoxLayout:
    """An item may come with its stretch. None is a spring."""
    return _filled(QHBoxLayout(), items)


def column(*items: Item) -> QBoxLayout:
    return _filled(QVBoxLayout(), items)


def holder(layout: QLayout, top: int = 0) -> QWidget:
    widget = QWidget()
    layout.setContentsMargins(0, top, 0, 0)
    widget.setLayout(layout)
    return widget


def side_panel(*items: Item) -> QScrollArea:
    """The column of inputs, which scrolls on a low screen."""
    area, content = QScrollArea(), holder(column(*items))
    content.setContentsMargins(0, 0, 4, 0)
    area.setWidget(content)
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    metrics = area.fontMetrics()
    usual = max(_SIDE_WIDTH_LINES * metrics.height(), metrics.horizontalAdvance("0" * _SIDE_WIDTH_DIGITS))
    needed = content.minimumSizeHint().width() + area.verticalScrollBar().sizeHint().width()
    area.setFixedWidth(max(usual, needed))
    return area


def fix_width(widget: QWidget, lines: int) -> None:
    """To so many heights of a line, or to what its contents need if that is more."""
    widget.setFixedWidth(max(lines * widget.fontMetrics().height(), widget.minimumSizeHint().width()))


def fill(window: QWidget, layout: QLayout) -> None:
    layout.setContentsMargins(12, 10, 12, 10)
    window.setLayout(layout)
